/* Walks round a group of faces, which are those with one value in an array `group`. The array has
 * an entry for each region of the mesh. */
#ifndef HF_GEOM_RIM_H
#define HF_GEOM_RIM_H

#include "sheet/mesh.h"

/* The side after this one in its face. */
static inline int hf_side_after(const hf_sheet *sheet, const hf_mesh *mesh, int side)
{
    const hf_span span = sheet->faces.spans.at[mesh->sides[side].region];
    return side + 1 < span.start + span.n ? side + 1 : span.start;
}

/* True unless the side has the same group on both hands. */
static inline bool hf_on_rim(const hf_mesh *mesh, const int *group, int side)
{
    const hf_side s = mesh->sides[side];
    return s.twin < 0 || group[mesh->sides[s.twin].region] != group[s.region];
}

/* For a side on a rim, the next one, keeping the group on the left. */
static inline int hf_rim_next(const hf_sheet *sheet, const hf_mesh *mesh, const int *group,
                              int side)
{
    side = hf_side_after(sheet, mesh, side);
    while (!hf_on_rim(mesh, group, side))
        side = hf_side_after(sheet, mesh, mesh->sides[side].twin);
    return side;
}

#endif
