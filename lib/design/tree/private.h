/* What only the files of this module share. */
#ifndef HF_DESIGN_TREE_PRIVATE_H
#define HF_DESIGN_TREE_PRIVATE_H

#include "design/tree.h"
#include "fill/molecule.h"

/* ---- metric.c ---- */

/* Paths in a tree with lengths. */

/* The point at a distance along the path from one node to another. */
typedef struct {
    int from, to;
    double along;
} hf_path_point;

/* Functions that return bool return false when memory runs out. */

/* Fills the tables, in time for their size. The edges must form a tree. */
bool hf_tree_measure(hf_metric_tree *tree);
/* Multiplies all lengths, and measures the tree. */
bool hf_tree_scale(hf_metric_tree *tree, double factor);
bool hf_tree_copy(hf_metric_tree *to, const hf_metric_tree *from);
void hf_tree_free(hf_metric_tree *tree);

static inline double hf_tree_distance(const hf_metric_tree *tree, int a, int b)
{
    return tree->distances.at[a * tree->nodes + b];
}

/* The edge by which the path from a to b leaves a, for two different nodes. */
static inline int hf_tree_first_edge(const hf_metric_tree *tree, int a, int b)
{
    return tree->first_edges.at[a * tree->nodes + b];
}

/* The node after a on that path. */
static inline int hf_tree_next(const hf_metric_tree *tree, int a, int b)
{
    const hf_tree_edge *edge = &tree->edges.at[hf_tree_first_edge(tree, a, b)];
    return edge->a + edge->b - a;
}

/* The node next to a leaf. */
static inline int hf_tree_flap_base(const hf_metric_tree *tree, int leaf)
{
    return hf_tree_next(tree, leaf, leaf ? 0 : 1);
}

/* How many edges meet at a node. */
int hf_tree_degree(const hf_metric_tree *tree, int node);

/* True for an edge that ends in a leaf. */
static inline bool hf_tree_is_flap(const hf_metric_tree *tree, hf_tree_edge edge)
{
    return hf_tree_degree(tree, edge.a) == 1 || hf_tree_degree(tree, edge.b) == 1;
}

/* The same point on one edge, from its nearer end; or on a node alone, if that is within `snap`. */
hf_path_point hf_tree_locate(const hf_metric_tree *tree, hf_path_point point, double snap);

/* Hangs a new leaf from a point, dividing an edge if need be, and sets `leaf`; for a length within
 * the snap, that is the point's own node. A new edge has line 0. Measures the tree again. */
bool hf_tree_add_leaf(hf_metric_tree *tree, hf_path_point point, double length, double snap,
                      int *leaf);

/* ---- packing.c ---- */

/* As hf_packing_prepare for a stick figure, whose leaves need no tips, on the unit square unless it
 * has paper. */
hf_status hf_figure_prepare(hf_packing *packing, double tolerance, hf_error *error);

/* A node's name in the file. */
static inline const char *hf_packing_name(const hf_packing *packing, int node)
{
    const char *name = packing->names.at;
    for (int i = 0; i < node; i++)
        name += strlen(name) + 1;
    return name;
}

/* ---- paper.c ---- */

/* Places and distances on a packing's paper, which need not be convex. */

/* The part of hf_packing_prepare that concerns the paper. */
hf_status hf_paper_prepare(hf_packing *packing, double tolerance, hf_error *error);

/* The end of that, for a packing with a size: HF_NO unless its paper is a simple polygon. */
hf_status hf_paper_settle(hf_packing *packing, hf_error *error);

double hf_paper_area(const hf_packing *packing);

/* How far round the border a place is: the number of a side plus the share of it. -1 if the place
 * is farther from the border than the noise. */
double hf_paper_border(const hf_packing *packing, hf_xy place);

/* True if a place is on the paper, or within the noise of it. */
bool hf_paper_holds(const hf_packing *packing, hf_xy place);

/* True if the segment between two places on the paper stays on it and passes no corner. */
bool hf_paper_sees(const hf_packing *packing, hf_xy a, hf_xy b);

/* The length of the shortest path on the paper between two of its places. */
double hf_paper_distance(const hf_packing *packing, hf_xy a, hf_xy b);

/* ---- layout.c ---- */

/* A packing on its way to a base: its tree may be lengthened, and gain stubs with tips of their
 * own.
 *
 * No two tips are ever nearer on the paper than on the tree. Where they are as near, the path
 * between them is active (Lang's word): it must fold onto the axis. A layout is complete when
 * active paths run all round the border and leave no gap too wide at any inner tip, so that they
 * divide the paper into polygons. Active paths never cross, by the four-point condition on tree
 * distances. */

/* A share of the size. A feature shorter than this, 4 mm on a 15 cm square, is hard to fold. */
#define HF_FINE_FEATURE 0.02
/* Given and added. Bounds the search, and the arrays that it keeps on the stack. */
#define HF_MAX_TIPS 400

/* All zeros is ready for hf_layout_start, which reuses memory. */
typedef struct {
    const hf_packing *packing;
    hf_metric_tree tree;   /* the packing's nodes and edges come first */
    hf_tips tips;          /* likewise */
    hf_motions symmetries; /* of the paper, the tips and the tree, but for the identity */
    double snap;           /* a slack up to which a path is active */
    /* Set by the caller. The widest gaps between active paths at an inner tip, in degrees: */
    double widest_at_tips, widest_at_stubs;
    int most_tips;
} hf_layout;

/* Functions that return bool, but for hf_layout_active, return false when memory runs out. */

bool hf_layout_start(hf_layout *layout, const hf_packing *packing);
void hf_layout_free(hf_layout *layout);

/* Raises the snap above every slack of up to `most`, and above any want of symmetry. It starts near
 * 0, so that an exact packing gets an exact base. */
void hf_layout_raise_snap(hf_layout *layout, double most);

/* Drops the symmetries that the layout no longer has. */
void hf_layout_check_symmetries(hf_layout *layout);

/* The tip at a place, or -1. */
int hf_layout_tip_at(const hf_layout *layout, hf_xy place);

/* How much farther apart two tips are on the paper than on the tree; HUGE_VAL if they do not see
 * each other, since then the paper's corners stand between them. */
double hf_layout_slack(const hf_layout *layout, int a, int b);

/* True if the path between two tips is active and has no other tip on it. */
bool hf_layout_active(const hf_layout *layout, int a, int b);

/* Replaces `tips` by those on the border, counterclockwise from the paper's first corner. */
bool hf_layout_border(const hf_layout *layout, hf_ints *tips);

/* 0 for a length that is none or is easy to fold, and more the finer it is. */
double hf_layout_fineness(const hf_layout *layout, double length);

/* ---- lengthen.c ---- */

/* Takes up slack by lengthening edges of the tree, which costs no crease. */

typedef struct {
    double most;       /* the share of its length by which an edge may grow */
    bool inner;        /* also make paths active that do not run along the border */
    bool flaps_only;   /* keep the lengths of inner edges */
    bool keep_longest; /* and those of the longest edges */
} hf_lengthening;

/* Makes one path active after another, where that can be done: those along the border first, and
 * the least slack first. Each time the lengths change as little as they can, by least squares, so
 * a symmetric layout stays so. False if memory runs out. */
bool hf_layout_lengthen(hf_layout *layout, hf_lengthening how, hf_budget *budget);

/* ---- stubs.c ---- */

/* Takes up spare paper with stubs: added flaps, each as long as the other tips allow (Lang). */

/* Both add each stub together with its images under the layout's symmetries. With random numbers
 * they may pass over the stub that looks best. HF_NO, with no message, if they find none or run out
 * of steps; HF_NO_MEMORY, with none either, if memory runs out. */

/* Gives a stub to each corner of the paper that has no tip. */
hf_status hf_layout_use_corners(hf_layout *layout, hf_random *random, hf_budget *budget);

/* After that, adds stubs until the layout is complete. */
hf_status hf_layout_complete(hf_layout *layout, hf_random *random, hf_budget *budget);

/* ---- margin.c ---- */

/* Spare paper at the border need not become stubs. The base can be made from a smaller polygon, the
 * core, with the margin round it folded over its sides, and creased along their bisectors. */

/* Shares of the size. */
typedef struct {
    double corners_beyond; /* the core keeps the paper's corners this far from the tips' hull */
    double tips_within;    /* and is dented to pass through the inner tips this near its sides */
} hf_core_shape;

/* Makes `core` the packing on such a polygon. It shares all but its paper and geodesics, which
 * hf_core_free frees in any case. HF_NO if there is no such polygon, or the paper is not convex. */
hf_status hf_core_make(hf_packing *core, const hf_packing *packing, hf_core_shape shape,
                       hf_error *error);
void hf_core_free(hf_packing *core);

/* Replaces `sheet` by a core's flat problem with the faces of its margin round it. That is valid
 * unless the margin's creases cross. False if memory runs out. */
bool hf_margin_add(const hf_packing *packing, const hf_sheet *core, hf_sheet *sheet);

/* ---- flatten.c ---- */

/* Ways to lay a layout's tree along the axis: each edge points left or right. */

/* There is one for each given node, from which all edges then point the same way; paper can fold
 * that in each polygon by itself. Then come some in which each edge points as it does on the paper,
 * along a side or a mirror line or across it. Each of these even numbers is followed by the same
 * with the stubs turned back that would pass the tip of a flap. */
int hf_flattening_count(const hf_layout *layout);

/* True for those from a node with no stub turned back, which are the likeliest to fold. */
bool hf_flattening_is_rooted(const hf_layout *layout, int number);

/* Sets an x for each node, from 0 up. */
void hf_flatten(const hf_layout *layout, int number, double *xs);

/* How many of the layout's symmetries those keep. */
int hf_flattening_symmetries(const hf_layout *layout, const double *xs);

/* ---- polygons.c ---- */

/* The problem that a complete layout poses: its axial polygons as the open regions of a sheet. */

/* Replaces the sheet by one with the layout's tree and a point wherever an active path passes a
 * node. Every image is the origin. False if memory runs out. */
bool hf_layout_polygons(const hf_layout *layout, hf_sheet *sheet);

/* ---- attempt.c ---- */

/* One try at a base: a layout made by a recipe, flattened one way, filled and rated. */

/* How many cores a packing may have, its whole paper first, and how many ways there are to lengthen
 * its tree, of which the first lengthens nothing. */
#define HF_CORES 6
#define HF_LENGTHENINGS 10

/* What becomes of slack that is only the rounding of the packing's numbers. */
typedef enum {
    HF_NOISE_KEPT,     /* it counts as none, so that ties stay ties */
    HF_NOISE_ABSORBED, /* edges are lengthened to take it up; what is left counts as none */
    HF_NOISE_FOLDED    /* what is left is folded away like any slack, however fine the creases */
} hf_noise_policy;

/* All that is needed to make a layout again. Seed 0 leaves nothing to chance. */
typedef struct {
    int core, lengthening, seed;
    hf_noise_policy noise;
} hf_recipe;

typedef struct {
    const hf_packing *packing;
    const hf_base_options *options;
    hf_budget *budget;
    hf_packing cores[HF_CORES];
    int core_count;
    bool symmetric; /* the packing is */
    double largest_scale;

    hf_layout layout;
    double scale;      /* by which its whole tree was enlarged */
    hf_sheet polygons; /* of the layout */
    hf_reals xs;       /* of its nodes */
    hf_sheet problem;  /* those polygons, flattened, with their margin */
    hf_sheet fill;     /* of that, with no crease records */
    double overhang;   /* of the fill: see flaps_check in attempt.c */
    hf_molecule_job job;
    hf_notes failures;
} hf_attempt;

/* Starts a series of tries. Fails only for lack of memory; end it either way. */
hf_status hf_attempt_start(hf_attempt *attempt, const hf_packing *packing,
                           const hf_base_options *options, hf_budget *budget, hf_error *error);
void hf_attempt_end(hf_attempt *attempt);

/* Makes the layout and its polygons. HF_NO if the recipe leads to none. */
hf_status hf_attempt_layout(hf_attempt *attempt, hf_recipe recipe, hf_error *error);

/* Lays the tree along the axis, as flatten.c numbers the ways. Returns the symmetries kept. */
int hf_attempt_flatten(hf_attempt *attempt, int flattening);

/* Makes the problem, and fills it as the solver will. HF_NO unless each polygon gets its tree's
 * molecule and the flaps are free. */
hf_status hf_attempt_fill(hf_attempt *attempt, hf_error *error);

/* About the fill's number of creases, with more for fine faces, for flaps that are not as given,
 * and for keeping none of the packing's symmetries. */
double hf_attempt_cost(const hf_attempt *attempt, int symmetries);

/* The share by which one of the packing's edges has grown, beyond that scale. */
double hf_attempt_growth(const hf_attempt *attempt, hf_tree_edge edge);

/* ---- base.c ---- */

/* Sets `cost` to about the creases of the best base that a few layouts give, with more for what is
 * hard to fold. Leaves it if they give none. Fails only for lack of memory. */
hf_status hf_base_rate(const hf_packing *packing, const hf_base_options *options, hf_budget *budget,
                       double *cost, hf_error *error);

/* ---- twins.c ---- */

/* Sets each node's twin under the mirror symmetry of a measured tree that pairs the most leaves,
 * and returns how many that is. Where branches are alike, their names say which go together. */
int hf_twins_find(const hf_packing *packing, int *twins);

/* ---- optimise.c ---- */

/* The largest scale at which no two tips are nearer on the paper than on the tree (Lang), by an
 * augmented Lagrangian method. It finds a local optimum. */

#define HF_MAX_LEAVES 64

typedef struct {
    hf_xy at[HF_MAX_LEAVES];
    double scale;
} hf_tip_places;

typedef struct {
    int n;
    hf_xy paper; /* the far corner of a rectangle at the origin, whose longer side is 1 */
    bool placed[HF_MAX_LEAVES];
    hf_tip_places given;     /* of the placed tips */
    const hf_motion *mirror; /* NULL, or what takes each tip to its twin */
    int twins[HF_MAX_LEAVES];
    /* For each pair i > j in order: its distance on the tree, up to 1; and its multiplier. */
    double distances[HF_MAX_LEAVES * HF_MAX_LEAVES / 2], weights[HF_MAX_LEAVES * HF_MAX_LEAVES / 2];
} hf_tip_problem;

/* Moves the tips to near an optimum, and sets the scale that they allow. */
void hf_tips_spread(hf_tip_problem *problem, hf_tip_places *places, hf_budget *budget);

/* Makes the pairs touch whose slack is at most `touching`. False without memory. */
bool hf_tips_tighten(const hf_tip_problem *problem, hf_tip_places *places, double touching,
                     hf_budget *budget);

/* Makes an optimum exact, after pushing the loose tips outward with some force. False without
 * memory. */
bool hf_tips_settle(hf_tip_problem *problem, hf_tip_places *places, double push, hf_budget *budget);

#endif
