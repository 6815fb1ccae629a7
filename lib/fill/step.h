/* One step of the paper's algorithm: a bend line, its split point, and the partition. */
#ifndef HF_FILL_STEP_H
#define HF_FILL_STEP_H

#include "geom/isometry.h"

/* ---- margins.c ---- */

/* The method's thresholds, as lengths on the paper.
 *
 * The tolerance only decides what is accepted. What counts as critical follows the noise in the
 * input, so that exact input gets an exact fill. A step adds no error of its own to first order:
 * a diagonal is cut only if its own slack is small, and a bend line keeps the two angles at its
 * corner, so a side that is off by s leaves a new side off by at most s. */

typedef struct {
    double size;
    double rounding;    /* what the coordinates cannot resolve */
    double round_scale; /* a power of ten: this many round numbers to the unit of length */
    double critical;    /* the slack up to which a pair is critical */
    double clearance;   /* by which a new side must miss the rest of the boundary */
    double accuracy;    /* the stretch that a fill should stay within */
    double limit;       /* the stretch that it must stay within */
} hf_margins;

/* Validates the sheet, and sets the margins from its worst stretch. */
hf_status hf_margins_measure(hf_margins *margins, const hf_sheet *sheet, hf_budget *setup,
                             hf_error *error);

/* The same margins with `critical` and `clearance` scaled, as far as the limit allows. */
hf_margins hf_margins_scaled(const hf_margins *margins, double factor);

/* The round number that a coordinate misses only by rounding, if any: 1 for 1.0000000000000002. */
double hf_round_off(const hf_margins *margins, double coordinate);

/* Does that to each coordinate of a place and its image. */
void hf_round_place(const hf_margins *margins, hf_xy *paper, double *image, int dimension);

/* ---- bend.c ---- */

/* Bend lines (Lemma 4): the single creases that satisfy one vertex v between u and w.
 *
 * Their images form a cone, which an angle called the turn goes round. Turns 0 and 180 are the
 * two lines in the corner's own plane, the only ones in 2D. In 3D, turns between 0 and 180 make
 * the crease a valley and the others a mountain. */

/* Unit directions on the paper and in the image. */
typedef struct {
    hf_xy paper;
    double image[HF_MAX_DIMENSION];
} hf_ray;

typedef struct {
    int dimension;
    hf_xy theta, phi; /* cosine and sine of half the angle on the paper, and in the image */
    hf_xy bisector;   /* on the paper, pointing inward */
    /* Orthonormal in the image: the bisector, the way across to u, and a way out of their plane
     * (zero in 2D). Where phi is zero `across` is a free choice, as is `out` above 3D. */
    double middle[HF_MAX_DIMENSION], across[HF_MAX_DIMENSION], out[HF_MAX_DIMENSION];
} hf_corner;

/* False if the vertex has no bend line, its neighbours not being contractive. */
bool hf_corner_set(hf_corner *corner, const hf_loop *loop, int slot, const hf_margins *margins);

/* The same for any three places, counterclockwise round the region. */
bool hf_corner_between(hf_corner *corner, const hf_place uvw[3], int dimension,
                       const hf_margins *margins);

/* The bend line at a turn, given as its cosine and sine. */
void hf_bend_line(const hf_corner *corner, hf_xy turn, hf_ray *ray);

/* Settles the corner's free choices at random, and returns a random turn. */
hf_xy hf_corner_random(hf_corner *corner, hf_random *random);

/* ---- chord.c ---- */

/* True if p lies strictly inside the angle at `corner`, which opens counterclockwise from the
 * way to `next` round to the way to `previous`. */
bool hf_within_corner(hf_xy previous, hf_xy corner, hf_xy next, hf_xy p);

/* ---- split.c ---- */

/* How far a point can travel along a ray, on the paper and in the image at once, before a vertex
 * that it sees would be pulled away from it (Lemma 5).
 *
 * The squared slack to a vertex is linear in the distance t travelled, so each vertex has one t
 * at which it turns critical. A hidden vertex sets no bound: when it comes into view it grazes a
 * reflex corner, and the triangle inequality through that corner covers it. */

/* Ties beyond this many are left to be found as critical diagonals. */
#define HF_MOST_TIES 48

typedef struct {
    double t;
    hf_xy at;
    double image[HF_MAX_DIMENSION];
    int ties;
    int tie[HF_MOST_TIES]; /* slots of vertices that are critical with the point, seen or not */
} hf_reach;

static inline hf_place hf_reach_tip(const hf_reach *reach)
{
    return (hf_place){reach->at, reach->image};
}

/* Split points and split ends (Lemmas 5 and 6), and the move that a step comes down to. */

/* One step, in the slots of a loop. A chord joins `slot` to `end`. A bend makes the triangles on
 * the two sides at `slot`, with their apex at the reach, and joins that to `end` unless it is -1.
 */
typedef struct {
    hf_step_kind kind;
    int slot, end;
    hf_reach reach; /* its ties are the vertices that may serve as split end */
} hf_move;

/* Finds the split point on a bend line at a vertex. False if it has none. */
bool hf_split_point(const hf_loop *loop, int slot, const hf_ray *ray, const hf_margins *margins,
                    hf_move *move);

/* Tidies the split point and picks a split end. False if the move's new sides would not be clear of
 * the boundary. */
bool hf_split_end(const hf_loop *loop, const hf_margins *margins, hf_move *move);

/* Draws a bend back to a share of the way to its split point, which leaves it with no end.
 * False if its new sides would not be clear of the boundary. */
bool hf_split_short(const hf_loop *loop, const hf_ray *ray, double fraction,
                    const hf_margins *margins, hf_move *move);

/* True if the triangle from a side to an apex lies inside the loop, clear of the rest of it. */
bool hf_apex_clear(const hf_loop *loop, int slot, hf_xy apex, const hf_margins *margins);

/* ---- inset.c ---- */

/* Edge insetting: one triangle folded inward from a side, which gives the vertices at its ends
 * more than one crease. The triangle may swing about the side's image; an angle called the turn
 * says how far. At 0 and 180, the only turns in 2D, it lies in the plane of a next side. */

/* Puts the apex over the middle of the side that leaves a slot, as far in as it stays valid, or
 * half as far if that is on the boundary. False if there is no room. */
bool hf_inset_deepest(const hf_loop *loop, int slot, hf_xy turn, const hf_margins *margins,
                      hf_reach *apex);

/* Sets the image of the apex at apex->at. */
void hf_inset_image(const hf_loop *loop, int slot, hf_xy turn, hf_reach *apex);

/* A vertex that sees the apex and is pulled away from it by more than `most`, or -1. */
int hf_inset_pulled(const hf_loop *loop, int slot, hf_place apex, double most);

/* ---- work.c ---- */

/* A fill in progress, and the partition that a move makes of it (Lemmas 8 to 11).
 *
 * New points and faces go straight into the sheet, whose open regions this leaves alone. What is
 * still to fill is the loop, when it has vertices, and the pending rings. The larger part of a
 * partition stays in the loop and the smaller is copied out, so copying costs n log n in all. */

/* The faces at a point, newest first, as a chain through the faces' corners. */
typedef struct {
    int face, earlier;
} hf_corner_link;

typedef struct {
    hf_sheet *sheet;
    hf_margins margins;
    hf_loop loop;
    hf_rings pending;
    double worst; /* the stretch of the faces made */
    hf_ints scratch;
    hf_ints latest; /* for each point, its newest corner, or -1 */
    HF_LIST(hf_corner_link) links;
} hf_work;

/* Functions that return bool return false when memory runs out. */

/* End it either way. */
bool hf_work_start(hf_work *work, hf_sheet *sheet, const hf_margins *margins);
void hf_work_end(hf_work *work);

/* Takes on a region: as a face if it is rigid already, else as a pending ring. */
bool hf_work_add(hf_work *work, hf_ring ring);

/* Moves the last pending ring into the loop. */
bool hf_work_resume(hf_work *work);

/* Empties the loop by hf_work_add. */
bool hf_work_suspend(hf_work *work);

/* Makes a move in the loop. Afterwards loop.first is where the move was made. */
bool hf_work_partition(hf_work *work, const hf_move *move);

/* Makes the triangle from the side that leaves a slot to an apex, and suspends the rest. */
bool hf_work_inset(hf_work *work, int slot, hf_place apex);

/* Drops all that is left to fill, and the points and faces that came later. */
void hf_work_undo(hf_work *work, hf_given before);

/* ---- choose.c ---- */

/* Which step to take (Lemma 7 says that there is one): a critical diagonal if one is at hand,
 * else the bend that promises the fewest creases. */

/* All zeros is the default. */
typedef struct {
    hf_random *random; /* NULL for no chance at all */
    /* With `random`: the most that is added to a bend's score, in which 1 is about a crease. */
    double jitter;
    bool whole_cone;  /* with `random`: above 2D, any turn and not only the four square ones */
    bool noisy_input; /* with `random`: see noisy.c */
} hf_style;

/* How good a bend looks; higher is better. */
double hf_bend_score(const hf_work *work, const hf_move *move);

/* Finds a move in the loop, comparing the bends at about `breadth` vertices near loop.first.
 * A breadth of 0 takes the first sound one, which is what a very large hole can afford.
 * False if no vertex offers one, even with the margins relaxed as far as the tolerance allows. */
bool hf_choose(const hf_work *work, const hf_style *style, int breadth, hf_move *move);

/* ---- patch.c ---- */

/* A patch of a sheet's regions, grown one region at a time so that it stays a simple polygon. */

typedef struct {
    const hf_sheet *sheet;
    hf_mesh mesh;
    int given_points; /* these may not end up inside a patch */
    int number;       /* of the current patch, from 1 */
    int *owner;       /* for each region, its patch, or 0 */
    int *mark;        /* for each point, the last patch that had it */
    hf_ints members;  /* the current patch's regions */
    hf_ints points;   /* and its points */
} hf_patch;

/* False if memory runs out; end it either way. Nothing later allocates, but for the outline. */
bool hf_patch_start(hf_patch *patch, const hf_sheet *sheet, int given_points);
void hf_patch_end(hf_patch *patch);

/* Starts another patch with one face that is in none. */
void hf_patch_seed(hf_patch *patch, int face);

/* The face across side i of a face, if it is in no patch; else -1. */
int hf_patch_neighbour(const hf_patch *patch, int face, int i);

/* Adds such a face if it meets the patch along one chain of sides and nowhere else. */
bool hf_patch_join(hf_patch *patch, int face);

/* Appends the patch's outline to `rings`. False if memory runs out. */
bool hf_patch_outline(hf_patch *patch, hf_rings *rings);

/* ---- merge.c ---- */

/* Tidies new faces: joins those that lie unfolded on each other's side, and drops the points that
 * this leaves inside a face or in the middle of a straight crease. */

/* For a sheet whose regions tile it, and in which only faces and open regions name new points.
 * Those are renumbered. False if memory runs out. */
bool hf_merge_faces(hf_sheet *sheet, hf_given given, const hf_margins *margins);

/* Drops the new points that a sheet no longer needs: those that no region lists, and those that
 * only two regions list and that lie on the line through their neighbours. The rest are renumbered.
 * False if memory runs out. */
bool hf_prune_points(hf_sheet *sheet, hf_given given, const hf_margins *margins);

/* ---- list.c ---- */

/* The steps that a sheet offers, as its chord, bend and inset records. */

#define HF_DEFAULT_SAMPLES 8

typedef enum { HF_VALLEY_SIDE, HF_MOUNTAIN_SIDE, HF_EITHER_SIDE } hf_cone_side;

/* Which steps to list. With no vertex and no edge: every chord and bend. */
typedef struct {
    int samples; /* the turns round each cone, above 2D */
    int region;  /* only in this open region; -1 for all */
    int vertex;  /* only the bends at this point; -1 for any */
    bool has_beta;
    double beta;
    hf_cone_side side;
    int edge[2]; /* only the insets on the side between these points; -1 for any */
    bool has_apex;
    hf_xy apex;
    bool first_only; /* any step after the first may be left out */
    long limit;      /* the most to list; HF_GAVE_UP if there are more */
} hf_step_filter;

/* The filter that passes everything. */
hf_step_filter hf_every_step(void);

/* Replaces the steps of a valid sheet: chords first, then the rest, best first. Each can be
 * taken. HF_NO says why a vertex or edge that was asked for has none. */
hf_status hf_steps_list(hf_sheet *sheet, const hf_margins *margins, const hf_step_filter *filter,
                        hf_budget *setup, hf_error *error);

/* ---- take.c ---- */

/* The last thing done to any sheet that was changed, before it is written: completes the crease
 * records, drops the steps and layers that new faces outdate, and validates. A sheet that fails is
 * the solver's failure, so that is HF_GAVE_UP and never HF_NO. */
hf_status hf_verify_fill(hf_sheet *sheet, hf_budget *setup, hf_error *error);

/* One step, taken on a whole sheet. */

/* Partitions a valid sheet by its first step, or by the best there is if it lists none, and drops
 * the list. Open regions that are rigid become faces. The new faces are neither merged nor given
 * creases. A fraction below 1 stops a bend or an inset short. HF_NO refuses the step. */
hf_status hf_step_take(hf_sheet *sheet, const hf_margins *margins, double fraction,
                       hf_error *error);

/* Validates a sheet, takes one step on it, merges and finishes. A finished sheet stays as it is. */
hf_status hf_split(hf_sheet *sheet, double fraction, hf_budget *setup, hf_error *error);

/* Refuses a valid sheet that lists a step that cannot be taken. */
hf_status hf_steps_check(const hf_sheet *sheet, hf_budget *setup, hf_error *error);

/* Notes each of these rim records that a sheet no longer keeps. Fails only if memory runs out. */
hf_status hf_tell_rim_changes(hf_listener *listener, const hf_creases *rims, const hf_sheet *after);

#endif
