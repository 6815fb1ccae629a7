/* One try at a base: a layout made by a recipe, flattened one way, filled and rated. */
#ifndef HF_TREE_ATTEMPT_H
#define HF_TREE_ATTEMPT_H

#include "molecule/regions.h"
#include "tree/base.h"
#include "tree/layout.h"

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
    double overhang;   /* of the fill: see hf_flaps_check */
    hf_molecule_job job;
    hf_notes failures;
} hf_attempt;

/* Starts a series of tries. Fails only for lack of memory; end it either way. */
hf_status hf_attempt_start(hf_attempt *attempt, const hf_packing *packing,
                           const hf_base_options *options, hf_budget *budget, hf_error *error);
void hf_attempt_end(hf_attempt *attempt);

/* Makes the layout and its polygons. HF_NO if the recipe leads to none. */
hf_status hf_attempt_layout(hf_attempt *attempt, hf_recipe recipe, hf_error *error);

/* Lays the tree along the axis, as tree/flatten.h numbers the ways. Returns the symmetries kept. */
int hf_attempt_flatten(hf_attempt *attempt, int flattening);

/* Makes the problem, and fills it as the solver will. HF_NO unless each polygon gets its tree's
 * molecule and the flaps are free. */
hf_status hf_attempt_fill(hf_attempt *attempt, hf_error *error);

/* About the fill's number of creases, with more for fine faces, for flaps that are not as given,
 * and for keeping none of the packing's symmetries. */
double hf_attempt_cost(const hf_attempt *attempt, int symmetries);

/* The share by which one of the packing's edges has grown, beyond that scale. */
double hf_attempt_growth(const hf_attempt *attempt, hf_tree_edge edge);

#endif
