/* Which face or open region lies on either hand of each side of a sheet.
 *
 * Regions are the faces, then the open regions. Sides are numbered like the corners they leave:
 * side s < faces.corners.n starts at faces.corners.at[s], and the open regions' sides follow. */
#ifndef HF_SHEET_MESH_H
#define HF_SHEET_MESH_H

#include "sheet/sheet.h"

typedef struct {
    int from, to;
    int region; /* on the left */
    int twin;   /* the same side walked back; -1 if no region has it */
} hf_side;

typedef struct {
    int n;
    hf_side *sides;
    int *first;   /* the sides that leave point p are leaving[first[p] .. first[p + 1]) ... */
    int *leaving; /* ... in order of `to`, then of number */
} hf_mesh;

/* Linear time; works on any sheet, valid or not. False if memory runs out; free it either way. */
bool hf_mesh_build(hf_mesh *mesh, const hf_sheet *sheet);
void hf_mesh_free(hf_mesh *mesh);

/* The first side from one point to another, or -1. */
int hf_mesh_find(const hf_mesh *mesh, int from, int to);

static inline int hf_region_count(const hf_sheet *sheet)
{
    return sheet->faces.spans.n + sheet->opens.spans.n;
}

static inline bool hf_is_face(const hf_sheet *sheet, int region)
{
    return region < sheet->faces.spans.n;
}

static inline hf_ring hf_region_ring(const hf_sheet *sheet, int region)
{
    return hf_is_face(sheet, region) ? hf_ring_at(&sheet->faces, region)
                                     : hf_ring_at(&sheet->opens, region - sheet->faces.spans.n);
}

#endif
