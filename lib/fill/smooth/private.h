/* What only the files of this module share. */
#ifndef HF_FILL_SMOOTH_PRIVATE_H
#define HF_FILL_SMOOTH_PRIVATE_H

#include "fill/smooth.h"
#include "geom/isometry.h"

/* ---- rulings.c ---- */

/* The rulings that leave the smooth arcs of a region's boundary, and where each must end.
 *
 * A ruling is a bend line. While it stays on the surface that the boundary was sampled from, it is
 * contractive with every vertex; where that surface has a crease, it turns critical with the far
 * end of the ruling beyond. So the split points of the rulings lie on the curved creases. */

/* A region to be filled smoothly. */
typedef struct {
    hf_sheet *sheet;
    double rounding; /* what the coordinates cannot resolve */
    double noise;    /* the most that a given side changes its length, and no less than rounding */
    double most;     /* the stretch that the fill must stay within */
    double slack;    /* up to which a pair counts as critical, for now; at most `most` */
    int fairing;     /* the radius for trace.c, for now */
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

/* ---- trace.c ---- */

/* Joins the split points of rulings into a curved crease. */

typedef struct {
    hf_mapped at;
    double uncertainty; /* positive, and in proportion to its likely error */
} hf_crease_point;
typedef HF_LIST(hf_crease_point) hf_crease_points;

/* A polyline across a region, each of whose sides is critical. */
typedef struct {
    int from, to;            /* corners of the ring */
    hf_crease_points points; /* between them */
} hf_curved_crease;

/* Walks both ways from one ruling's split point, each time to the nearest that lies ahead and is
 * critical with the last, until a sharp corner is the nearest. Sets `walks[r]` to seed + 1 for each
 * ruling r that it passes. HF_NO if the walk breaks off; HF_NO_MEMORY if memory runs out. */
hf_status hf_trace_crease(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                          int seed, int *walks, hf_curved_crease *crease);

/* Takes the jitter out of a curved crease that was found from rounded coordinates. */

enum { HF_MOST_FAIRING = 54 };

/* Local regression (LOESS): a point of the crease is replaced by the value of the cubic that best
 * fits it and the `radius` points on each side, the ends included. A radius under 3 changes
 * nothing. */
hf_mapped hf_faired_point(const hf_curved_crease *crease, const hf_mapped ends[2], int index,
                          int radius);

/* ---- pleat.c ---- */

/* Finds two curved creases that run side by side, where the strip between them meets the boundary
 * only at its ends, so that no ruling from the boundary shows it.
 *
 * Each crease lies on the rulings from its own side, short of their split points. The strip is
 * built a triangle at a time: the next point of one crease is where its ruling turns critical with
 * the last point of the other. Which crease advances when is chosen for the least bending, by
 * dynamic programming over pairs of rulings. */

/* `ends` are four corners in the ring's order. Creases run from ends[0] to ends[1], along that part
 * of the ring, and from ends[3] to ends[2]. HF_NO if the strip does not close; HF_NO_MEMORY if
 * memory runs out. */
hf_status hf_trace_pleat(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                         const int ends[4], hf_curved_crease creases[2]);

/* ---- patches.c ---- */

/* Cuts a region along curved creases into patches, and spans each. */

/* Appends the points and faces of a fill with the job's present settings, with as few creases as it
 * can. HF_NO if it finds none, HF_NO_MEMORY if memory runs out; the sheet is then as it was. */
hf_status hf_fill_patches(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings);

#endif
