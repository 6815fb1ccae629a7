/* The faces of a folded sheet as convex pieces, joined by hinges and sorted into planes.
 *
 * Two convex pieces overlap in one patch at most, so one truth value orders them. A hinge is a
 * crease, or a seam between two pieces of one face. A 2D sheet has one plane.
 *
 * Nothing finer than the `blur` is trusted. A piece's core is what lies deeper in it than that,
 * and pieces overlap or cross only where their cores do; so those that merely touch never do. */
#ifndef HF_LAYER_PIECES_H
#define HF_LAYER_PIECES_H

#include "base/error.h"
#include "sheet/sheet.h"

/* across, along and normal are orthonormal and right-handed. "Above" is toward the normal. */
typedef struct {
    hf_xyz origin, across, along, normal;
} hf_plane;

/* The points p with inward . p > offset. */
typedef struct {
    hf_xy inward;
    double offset;
} hf_border;

typedef struct {
    int face, plane;
    bool up;                /* the paper's front looks along the plane's normal */
    int border, borders;    /* the first and the count, of those that bound the core */
    int core, core_corners; /* likewise; a piece with no core is too thin to judge */
    hf_xy low, high;        /* the core's bounding box */
} hf_piece;

typedef struct {
    int from, to;    /* points */
    int left, right; /* pieces, as on the paper */
    int crease;      /* the sheet's record; -1 for a seam */
} hf_hinge;

typedef struct {
    const hf_sheet *sheet;
    double blur;   /* a length */
    bool strained; /* the blur was made so fine that a conflict may be only noise */
    bool flat;     /* all in one plane */
    int n;
    hf_piece *at;
    int *first;     /* face f has the pieces first[f] .. first[f + 1] - 1 */
    hf_rings rings; /* each piece's points, counterclockwise on the paper */
    hf_xy *places;  /* for each corner in `rings`: its image, in its piece's plane */
    int *hinge_at;  /* for each corner in `rings`: the hinge that leaves it, or -1 */
    HF_LIST(hf_hinge) hinges;
    HF_LIST(hf_plane) planes;
    HF_LIST(hf_border) borders;
    hf_xys cores;
} hf_pieces;

/* Whether a thin face makes the blur finer, or loses its core. */
typedef enum { HF_KEEP_THIN_FACES, HF_TRUST_NO_NOISE } hf_focus;

/* Of a valid sheet, which must outlive them; open regions are left out. Gives up on a sheet that
 * uses more than three dimensions. Free the pieces either way. */
hf_status hf_pieces_build(hf_pieces *pieces, const hf_sheet *sheet, hf_focus focus,
                          hf_error *error);
void hf_pieces_free(hf_pieces *pieces);

/* A face with a piece that has no core, or -1. */
int hf_pieces_too_thin(const hf_pieces *pieces);

/* Where a point of space lies in a plane, seen from above. */
static inline hf_xy hf_plane_place(const hf_plane *plane, hf_xyz point)
{
    const hf_xyz arm = hf_sub3(point, plane->origin);
    return (hf_xy){hf_dot3(arm, plane->across), hf_dot3(arm, plane->along)};
}

/* How far a point of space lies above a plane. */
static inline double hf_plane_height(const hf_plane *plane, hf_xyz point)
{
    return hf_dot3(hf_sub3(point, plane->origin), plane->normal);
}

#endif
