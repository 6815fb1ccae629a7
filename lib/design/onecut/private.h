/* What only the files of this module share. */
#ifndef HF_DESIGN_ONECUT_PRIVATE_H
#define HF_DESIGN_ONECUT_PRIVATE_H

#include "design/onecut.h"

/* ---- shape.c ---- */

/* Questions about a prepared shape. */

/* The corner after this one in its outline. */
int hf_shape_next(const hf_shape *shape, int corner);

/* True if a place is in the shape; either answer on an outline. */
bool hf_shape_contains(const hf_shape *shape, hf_xy place);

/* The point of the outlines that is nearest to a place. */
hf_xy hf_shape_nearest(const hf_shape *shape, hf_xy place);

static inline double hf_shape_distance(const hf_shape *shape, hf_xy place)
{
    return hf_distance(hf_shape_nearest(shape, place), place);
}

/* The least t above `after` at which from + t way crosses the border; HUGE_VAL for none. */
double hf_border_crossing(const hf_shape *shape, hf_xy from, hf_xy way, double after);

/* Adds the parts of a crease that are on the paper; its letter is M, V or U. */
hf_status hf_shape_add_crease(const hf_shape *shape, hf_xy a, hf_xy b, char letter,
                              hf_drawing *creases, hf_error *error);

/* The side of the paper that leaves its corner i ends here. */
static inline hf_xy hf_paper_next(const hf_shape *shape, int i)
{
    return shape->paper.at[(i + 1) % shape->paper.n];
}

/* The t at which from + t way meets the segment ab; HUGE_VAL if that line passes it by. */
double hf_ray_hit(hf_xy from, hf_xy way, hf_xy a, hf_xy b);

/* ---- ridges.c ---- */

/* The straight skeleton on both sides of the outlines. */

/* An arc of the skeleton. Each face beside it has the unit normal of the side that swept it, and
 * the arc reflects one onto the other. */
typedef struct {
    int a, b;
    hf_xy left, right;
} hf_ridge;

/* All zeros is empty. The shape's corners are the first nodes, and there is one wherever an arc
 * crosses the paper's border. */
typedef struct {
    hf_xys nodes;
    HF_LIST(hf_ridge) arcs;
} hf_ridges;

/* Replaces the ridges by the skeleton, which reaches at least as far as the paper. Events within
 * `snap` of each other count as one. Fails as hf_straight_skeleton does.
 *
 * `bevels` is NULL, or has a number for each corner. One above 0 gives the corner a side of no
 * length, which grows on its reflex side, with a normal that share of the way from the normal of
 * one neighbour to the other's. Such a skeleton folds as well as the plain one. */
hf_status hf_ridges_find(hf_ridges *ridges, const hf_shape *shape, const double *bevels,
                         double snap, hf_budget *budget, hf_error *error);

/* Makes `reversed` a copy of some loops, each running the other way. False if memory runs out. */
bool hf_loops_reverse(hf_rings *reversed, const hf_rings *loops);

/* ---- perpendiculars.c ---- */

/* The perpendiculars of Demaine, Demaine and Lubiw. One leaves a node of the skeleton at right
 * angles to the outline of the face that it enters, and is reflected through each arc that it
 * crosses, until it meets a node or the paper's border. All of it folds onto one line, at right
 * angles to the cut.
 *
 * The creases at a node fold flat if and only if the perpendiculars there that stay unfolded are
 * even in number. A node on the border is bound by no such rule. If two or more perpendiculars
 * enter the paper there, it gets one more, of no length, that costs nothing to fold. */

typedef enum {
    HF_AT_NODE,
    HF_AT_BORDER,
    HF_ENDLESS /* it was not followed to its end: it may spiral for ever */
} hf_perpendicular_end;

/* It starts at a node. Its darts are its two directions: 2 p forward and 2 p + 1 back. */
typedef struct {
    int start, n; /* in `bends` */
    hf_perpendicular_end end;
    double border; /* the hf_outline_position of an end there */
    /* For each dart that arrives at a node: the dart that leaves it next clockwise, and so has the
     * same corridor on its left. Otherwise -1. */
    int next[2];
} hf_perpendicular_path;

/* All zeros is empty. */
typedef struct {
    hf_ridges ridges;
    HF_LIST(hf_perpendicular_path) paths;
    hf_xys bends;
} hf_perpendiculars;

/* Finds the skeleton as hf_ridges_find does, and follows the perpendiculars from each node on the
 * paper at which any may have to fold. One that passes within `snap` of a node ends there. Replaces
 * `traced`. HF_GAVE_UP if the budget runs out, or if rounding has left them inconsistent. */
hf_status hf_perpendiculars_trace(hf_perpendiculars *traced, const hf_shape *shape,
                                  const double *bevels, double snap, hf_budget *budget,
                                  hf_error *error);
void hf_perpendiculars_free(hf_perpendiculars *traced);

/* ---- corridors.c ---- */

/* Which perpendiculars to fold.
 *
 * Perpendiculars part the paper into corridors, each of which folds like an accordion to a strip.
 * Seen along the cut's normal, the strips form a tree whose nodes are the connected sets of
 * perpendiculars. A corridor leaves a node either to the left or to the right, and a perpendicular
 * is folded where the corridors on its two sides leave the same way.
 *
 * Rooting the tree always gives a layer order, provided that no corridor is circular.
 * Other choices have fewer creases, and may or may not. */

typedef enum {
    HF_ROOTED,  /* from a root */
    HF_TRIMMED, /* the same, less folds that only serve corridors which the border has parted */
    HF_SPARSE,  /* no corridor can be turned round to save a crease */
    HF_CORRIDOR_RULES
} hf_corridor_rule;

typedef struct {
    int flags;             /* in `folded`: where its flags start, one for each perpendicular */
    double cost;           /* about the creases that it adds to the skeleton */
    hf_corridor_rule rule; /* the first that gives it */
    bool asymmetric;       /* it lacks a symmetry of the shape and the paper */
} hf_corridor_fold;

/* All zeros is empty. */
typedef struct {
    HF_LIST(hf_corridor_fold) choices; /* all different, the cheapest first */
    hf_chars folded;
} hf_corridor_folds;

/* Lists ways to fold the corridors, none of which folds an endless perpendicular.
 * False if memory runs out; free both lists either way. */
bool hf_corridor_folds_list(hf_corridor_folds *folds, const hf_perpendiculars *traced,
                            const hf_shape *shape, double snap);

/* A quick guess at the creases of the skeleton and a good choice, in which endless perpendiculars
 * count as far as they were followed. */
typedef struct {
    double plain;
    double wary; /* with much more for each circular corridor */
} hf_crease_estimate;

/* False if memory runs out. */
bool hf_corridor_estimate(const hf_perpendiculars *traced, const hf_shape *shape,
                          hf_crease_estimate *estimate);

/* ---- discs.c ---- */

/* Disc packing, after Bern, Demaine, Eppstein and Hayes, but on the outlines alone.
 *
 * Discs that do not overlap cover the outlines, with one centred on each corner. The outlines then
 * fold onto a star-shaped tree, with a leaf for each disc and the centre where two discs touch, and
 * the universal molecule for that tree fills the paper on both sides. Its perpendiculars are short,
 * whatever the shape; and if there is one outline, it has a layer order. */

/* Some 3,000 creases, whose layers take tens of seconds to order. */
#define HF_MAX_DISCS 160

typedef struct {
    int side;     /* the corner that its side of the outline leaves */
    double along; /* from that corner; 0 for the corner's own disc */
    hf_xy centre;
    double radius;
} hf_disc;
typedef HF_LIST(hf_disc) hf_discs;

/* Replaces `discs` by the best of some random packings, in the order of the outlines; or by none,
 * if each needed more than HF_MAX_DISCS. False if memory runs out. */
bool hf_discs_pack(hf_discs *discs, const hf_shape *shape, hf_random *random, hf_budget *budget);

/* Adds the creases of the universal molecules inside and outside the shape, as far as they are on
 * the paper; they make a flap of each disc. Fails as hf_universal_molecule does. */
hf_status hf_discs_draw(hf_drawing *creases, const hf_shape *shape, const hf_discs *discs,
                        hf_budget *budget, hf_error *error);

/* ---- bevels.c ---- */

/* A fallback for when perpendiculars spiral, or when their corridors have no layer order. Where
 * they go depends chaotically on the skeleton, so a few bevels (ridges.c) send them elsewhere. */

/* Hill climbing: changes the bevels, one at a time, so that the pattern needs fewer creases. It
 * stops when the budget is spent or nothing has helped for long, and fails only without memory. */
hf_status hf_bevels_improve(double *bevels, const hf_shape *shape, bool avoid_circular,
                            hf_random *random, hf_budget *budget, hf_error *error);

/* ---- candidates.c ---- */

/* Crease patterns that bring the outlines onto one line, and may or may not have a layer order. */

/* It has either creases, or the discs from which hf_discs_draw makes them, which is slow. */
typedef struct {
    hf_drawing creases;
    hf_discs discs;
    double snap; /* within which its lines meet */
    double cost; /* about its number of creases, and more if it is less natural */
    bool rooted; /* see corridors.c: it has a layer order unless a corridor is circular */
    bool bevelled;
} hf_cut_candidate;

/* All zeros is empty. */
typedef HF_LIST(hf_cut_candidate) hf_cut_candidates;

/* These add nothing where the method fails, and fail only if memory runs out. */

/* Adds the best few ways to fold one skeleton (see hf_ridges_find), provided that the best of them
 * costs less than `most`. */
hf_status hf_offer_skeleton(hf_cut_candidates *list, const hf_shape *shape, const double *bevels,
                            double snap, double most, hf_budget *budget, hf_error *error);

/* Adds a disc packing. */
hf_status hf_offer_discs(hf_cut_candidates *list, const hf_shape *shape, hf_random *random,
                         hf_budget *budget, hf_error *error);

/* The cost of the cheapest; HUGE_VAL for an empty list. */
double hf_cheapest_cost(const hf_cut_candidates *list);

/* Removes the cheapest from a list that is not empty, and hands it over. */
hf_cut_candidate hf_take_cheapest(hf_cut_candidates *list);

void hf_cut_candidate_free(hf_cut_candidate *candidate);
void hf_cut_candidates_free(hf_cut_candidates *list);

/* ---- align.c ---- */

/* From creases to a folded sheet whose outlines, and nothing else, lie on y = 0. */

/* Moving each end of a crease by the snap opens gaps of some times that. */
#define HF_SNAPS_PER_GAP 8

/* Replaces the sheet by the paper folded along some creases, with the shape above y = 0 and the
 * rest below. The outlines are flat creases, and each of their sides has a cut record. Places
 * within `snap` count as one. HF_NO if the creases do not fold so. */
hf_status hf_fold_onto_cut(hf_sheet *sheet, const hf_shape *shape, const hf_drawing *creases,
                           double snap, hf_error *error);

/* ---- onecut.c ---- */

/* As hf_fold_and_cut, by the plain skeleton alone. */
hf_status hf_fold_cheapest(const hf_shape *shape, double tolerance, hf_budget *budget,
                           hf_sheet *sheet, hf_error *error);

/* ---- chains.c ---- */

/* Polygons that stand for a shape's outlines and stay within reach of them. Each corner is tied to
 * a sample of the drawn outline, and each side must be in reach of the samples between its ends.
 * A shape with a mirror line is modelled on one side of it. */

typedef struct {
    hf_xy at;
    int sample, chain;
} hf_model_corner;

typedef struct {
    int first, n; /* its samples */
    bool half;    /* it starts and ends on the mirror line; any other is closed */
} hf_model_chain;

typedef struct {
    hf_xy at;
    double room; /* within which the polygon must pass it */
} hf_model_sample;

typedef struct {
    HF_LIST(hf_model_sample) samples;
    HF_LIST(hf_model_chain) chains;
    HF_LIST(hf_model_corner) corners; /* by chain, in order */
    double reach;
    bool mirrored; /* in the places p with normal . p = offset */
    hf_xy normal;
    double offset;
} hf_outline_model;

/* Starts with the corners of a prepared shape. False if memory runs out; free it either way. */
bool hf_model_start(hf_outline_model *model, const hf_shape *shape, double reach);
void hf_model_free(hf_outline_model *model);

/* The next corner of the chain, or with a step of -1 the one before; -1 if there is none. */
int hf_model_next(const hf_outline_model *model, int corner, int step);

/* Both make their change in any case, and say whether the model is still within reach. */
bool hf_model_move(hf_outline_model *model, int corner, hf_xy to);
bool hf_model_drop(hf_outline_model *model, int corner);

/* Replaces the outlines of a shape that has its paper, and prepares it. */
hf_status hf_model_shape(const hf_outline_model *model, hf_shape *shape, hf_error *error);

#endif
