/* The faces of a folded sheet as convex pieces, joined by hinges and sorted into planes.
 *
 * Two convex pieces overlap in one patch at most, so one truth value orders them. A hinge is a
 * crease, or a seam between two pieces of one face. A 2D sheet has one plane.
 *
 * Nothing finer than the `resolution` is trusted. A piece's interior is what lies deeper in it than
 * that, and pieces overlap or cross only where their interiors do; so those that merely touch never
 * do. */
#ifndef HF_LAYER_PIECES_H
#define HF_LAYER_PIECES_H

#include "base/error.h"
#include "layer/plane.h"

typedef struct {
    int a, b;
} hf_pair;
typedef HF_LIST(hf_pair) hf_pairs;

/* The points p with inward . p > offset. */
typedef struct {
    hf_xy inward;
    double offset;
} hf_half_plane;

typedef struct {
    int face, plane;
    bool up;                        /* the paper's front looks along the plane's normal */
    int border, borders;            /* the first and the count, of those that bound the interior */
    int interior, interior_corners; /* likewise; a piece with no interior is too thin to judge */
    hf_xy low, high;                /* the interior's bounding box */
} hf_piece;

typedef struct {
    int from, to;    /* points */
    int left, right; /* pieces, as on the paper */
    int crease;      /* the sheet's record; -1 for a seam */
} hf_hinge;

typedef struct {
    const hf_sheet *sheet;
    double resolution; /* a length */
    bool near_noise;   /* the resolution was made so fine that a conflict may be only noise */
    bool flat;         /* all in one plane */
    int n;
    hf_piece *at;
    int *first;     /* face f has the pieces first[f] .. first[f + 1] - 1 */
    hf_rings rings; /* each piece's points, counterclockwise on the paper */
    hf_xy *places;  /* for each corner in `rings`: its image, in its piece's plane */
    int *hinge_at;  /* for each corner in `rings`: the hinge that leaves it, or -1 */
    HF_LIST(hf_hinge) hinges;
    HF_LIST(hf_motion) planes;
    HF_LIST(hf_half_plane) borders;
    hf_xys interiors;
} hf_pieces;

static inline bool hf_piece_too_thin(const hf_piece *piece)
{
    return piece->interior_corners == 0;
}

#endif
