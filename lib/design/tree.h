/* Uniaxial bases from packed trees. */
#ifndef HF_DESIGN_TREE_H
#define HF_DESIGN_TREE_H

#include "base/sheet.h"
#include "base/text.h"
#include "geom/isometry.h"

/* ---- packing.c ---- */

/* A designer's packing: a tree, the place of each leaf's tip, and the paper. See hf-tree(1). */

/* The search for a base takes time for about the fourth power of these. */
#define HF_MAX_TREE_NODES 200
#define HF_MAX_PAPER_CORNERS 64

/* A tree with lengths, and the path between any two of its nodes. All zeros is empty. The tables
 * are those of the last hf_tree_measure. */
typedef struct {
    int nodes;
    HF_LIST(hf_tree_edge) edges;
    hf_reals distances;  /* nodes by nodes */
    hf_ints first_edges; /* likewise: the edge by which a path leaves its first node */
} hf_metric_tree;

/* A place on the paper that folds to a node of the tree. */
typedef struct {
    int node;
    hf_xy at;
    long line; /* 0 for a tip that was added */
} hf_tip;
typedef HF_LIST(hf_tip) hf_tips;

/* All zeros is empty. */
typedef struct {
    hf_metric_tree tree;
    hf_chars names; /* of the nodes in order, each with its NUL */
    hf_tips tips;
    hf_xys paper;
    long paper_line;    /* 0 if the paper is the polygon of the tips */
    double scale, unit; /* as the file gives them, the unit in millimetres; or 0 */

    /* Set by hf_packing_prepare, which also leaves the paper counterclockwise with no straight
     * corner, and the tree measured. */
    double size;
    double noise; /* a length: what rounded numbers may add to a distance, or take from it */
    bool convex;
    hf_reals geodesics; /* between the paper's corners, if it is not convex */
} hf_packing;

/* Reads the lines of a file into an empty packing, up to the next tree. HF_BAD for a line that
 * cannot be read. */
hf_status hf_packing_read(hf_packing *packing, hf_input *input, hf_error *error);

/* HF_NO unless the edges form one tree, every leaf has a tip, and the tips lie apart on a simple
 * polygon of paper. The tolerance is the sheet's. */
hf_status hf_packing_prepare(hf_packing *packing, double tolerance, hf_error *error);

/* The largest factor on the tree's lengths at which it fits. */
double hf_packing_largest_scale(const hf_packing *packing);

/* Multiplies the tree's lengths. HF_NO if two tips are then too close by more than the noise,
 * naming the pairs and the largest scale. */
hf_status hf_packing_scale(hf_packing *packing, double scale, hf_error *error);

void hf_packing_free(hf_packing *packing);

/* ---- base.c ---- */

/* From a packing to the problem of a whole uniaxial base. */

/* Some seconds of search, of which a tree of a dozen leaves needs a small part. */
#define HF_BASE_LIMIT 1000000000L
/* A flap that is longer by this much can still be turned back on itself at the tip. */
#define HF_DEFAULT_GROWTH 0.25

typedef struct {
    double growth; /* the share of its length by which an edge may be lengthened */
    bool has_tolerance;
    double tolerance; /* the sheet's */
} hf_base_options;

/* Replaces the sheet by the axial polygons of a prepared and scaled packing. Of the ways tried to
 * take up spare paper and to lay the flaps, it is the simplest whose molecules paper can fold and
 * whose flaps are free. Notes tell how the tree was changed; with NULL for those, only the effort
 * is set. HF_GAVE_UP if none turns up; but if only the order of layers was left undecided for one,
 * that is written, with a note. */
hf_status hf_base_problem(const hf_packing *packing, const hf_base_options *options,
                          hf_budget *budget, hf_sheet *sheet, hf_effort *effort, hf_notes *notes,
                          hf_error *error);

/* ---- pack.c ---- */

/* From a stick figure to its packing. */

#define HF_PACK_LIMIT 6000000000L

typedef struct {
    hf_base_options base;
    int count;
    uint64_t seed;
} hf_pack_options;

typedef struct {
    hf_packing packing; /* with its scale, but not scaled */
    hf_effort effort;   /* of its base */
} hf_packed;

typedef HF_LIST(hf_packed) hf_packed_list;

/* Fills an empty list with up to `count` packings of a figure as it was read, best first. Each has
 * a base. Free them either way. */
hf_status hf_pack(hf_packing *figure, const hf_pack_options *options, hf_budget *budget,
                  hf_packed_list *results, hf_error *error);

/* On a rectangle, moves the tips of a prepared packing within the rounding that their digits show,
 * so that those which nearly touch at its largest scale do. Fails only for lack of memory. */
hf_status hf_packing_tighten(hf_packing *packing, hf_budget *budget, hf_error *error);

/* As lines for hf_packing_read. The paper must be a rectangle. */
void hf_packing_write(const hf_packing *packing, FILE *file);

#endif
