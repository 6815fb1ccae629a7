/* The rulings that leave the smooth arcs of a region's boundary, and where each must end.
 *
 * A ruling is a bend line. While it stays on the surface that the boundary was sampled from, it is
 * contractive with every vertex; where that surface has a crease, it turns critical with the far
 * end of the ruling beyond. So the split points of the rulings lie on the curved creases. */
#ifndef HF_SMOOTH_RULINGS_H
#define HF_SMOOTH_RULINGS_H

#include "base/budget.h"
#include "geom/mapped.h"

/* A region to be filled smoothly. */
typedef struct {
    hf_sheet *sheet;
    double rounding; /* what the coordinates cannot resolve */
    double noise;    /* the most that a given side changes its length, and no less than rounding */
    double most;     /* the stretch that the fill must stay within */
    double slack;    /* up to which a pair counts as critical, for now; at most `most` */
    int fairing;     /* the radius for smooth/fair.h, for now */
    double most_uncertainty; /* rulings with more are passed over, for now */
    hf_budget *budget;
} hf_smoothing;

typedef struct {
    int corner; /* of the ring */
    hf_mapped start, way;
    double reach;       /* to the split point */
    double uncertainty; /* about the error of `way`, in radians */
    double spacing;     /* from there to the nearest split point of a neighbouring corner */
} hf_ruling;

typedef struct {
    /* Those that reach a split point inside the region, in the ring's order. Both of a corner's two
     * solutions are listed, since only the rest of the boundary can tell which is real. */
    HF_LIST(hf_ruling) list;
    hf_ints sharp; /* the corners between the smooth arcs, in order */
    hf_ints kinks; /* those of them at which the paper is plainly folded */
    /* A short arc, or one that runs nearly along the rulings, gives fits far poorer than the
     * rest: those beyond this uncertainty. Infinite if there are none. */
    double outlier_uncertainty;
} hf_rulings;

/* True if some of a ring looks sampled from a curve that bends out of the paper. Linear time. */
bool hf_has_smooth_arc(const hf_smoothing *job, hf_ring ring);

/* Of a simple counterclockwise ring. False if memory runs out; free the rulings either way. */
bool hf_rulings_find(hf_rulings *rulings, const hf_smoothing *job, hf_ring ring);
void hf_rulings_free(hf_rulings *rulings);

static inline hf_mapped hf_ruling_end(const hf_ruling *ruling)
{
    return hf_mapped_along(ruling->start, ruling->way, ruling->reach);
}

static inline bool hf_ruling_usable(const hf_smoothing *job, const hf_ruling *ruling)
{
    return ruling->spacing < INFINITY && ruling->uncertainty <= job->most_uncertainty;
}

/* The slack allowed between the points of a crease as they are found. Fairing takes most of it
 * away. */
static inline double hf_unfaired_slack(const hf_smoothing *job)
{
    enum { FAIRING_GAIN = 8 }; /* about the factor by which it does */
    return job->fairing > 0 ? FAIRING_GAIN * job->slack : job->slack;
}

/* The corner at any position, counted round the ring as often as need be. */
static inline hf_mapped hf_mapped_corner(const hf_sheet *sheet, hf_ring ring, int corner)
{
    return hf_mapped_point(sheet, ring.at[(corner % ring.n + ring.n) % ring.n]);
}

#endif
