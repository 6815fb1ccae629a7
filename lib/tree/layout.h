/* A packing on its way to a base: its tree may be lengthened, and gain stubs with tips of their
 * own.
 *
 * No two tips are ever nearer on the paper than on the tree. Where they are as near, the path
 * between them is active (Lang's word): it must fold onto the axis. A layout is complete when
 * active paths run all round the border and leave no gap too wide at any inner tip, so that they
 * divide the paper into polygons. Active paths never cross, by the four-point condition on tree
 * distances. */
#ifndef HF_TREE_LAYOUT_H
#define HF_TREE_LAYOUT_H

#include "geom/motion.h"
#include "tree/packing.h"

/* A share of the size. A feature shorter than this, 4 mm on a 15 cm square, is hard to fold. */
#define HF_FINE_FEATURE 0.02
/* Given and added. Bounds the search, and the arrays that it keeps on the stack. */
#define HF_MAX_TIPS 400

/* All zeros is ready for hf_layout_start, which reuses memory. */
typedef struct {
    const hf_packing *packing;
    hf_metric_tree tree;           /* the packing's nodes and edges come first */
    hf_tips tips;                  /* likewise */
    HF_LIST(hf_motion) symmetries; /* of the paper, the tips and the tree, but for the identity */
    double snap;                   /* a slack up to which a path is active */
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

/* Keeps only the symmetry with this number, if it is a mirror; else none. */
void hf_layout_keep_mirror(hf_layout *layout, int number);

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

#endif
