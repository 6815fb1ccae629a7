/* A designer's packing: a tree, the place of each leaf's tip, and the paper. See hf-tree(1). */
#ifndef HF_TREE_PACKING_H
#define HF_TREE_PACKING_H

#include <stdio.h>

#include "base/error.h"
#include "tree/metric.h"

/* The search for a base takes time for about the fourth power of these. */
#define HF_MAX_TREE_NODES 200
#define HF_MAX_PAPER_CORNERS 64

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
    long paper_line; /* 0 if the paper is the polygon of the tips */

    /* Set by hf_packing_prepare, which also leaves the paper counterclockwise with no straight
     * corner, and the tree measured. */
    double size;
    double noise; /* a length: what rounded numbers may add to a distance, or take from it */
    bool convex;
    hf_reals geodesics; /* between the paper's corners, if it is not convex */
} hf_packing;

/* Reads the lines of a file into an empty packing. HF_BAD for a line that cannot be read. */
hf_status hf_packing_read(hf_packing *packing, FILE *file, hf_error *error);

/* HF_NO unless the edges form one tree, every leaf has a tip, and the tips lie apart on a simple
 * polygon of paper. The tolerance is the sheet's. */
hf_status hf_packing_prepare(hf_packing *packing, double tolerance, hf_error *error);

/* The largest factor on the tree's lengths at which it fits. */
double hf_packing_largest_scale(const hf_packing *packing);

/* Multiplies the tree's lengths. HF_NO if two tips are then too close by more than the noise,
 * naming the pairs and the largest scale. */
hf_status hf_packing_scale(hf_packing *packing, double scale, hf_error *error);

void hf_packing_free(hf_packing *packing);

const char *hf_packing_name(const hf_packing *packing, int node);

#endif
