/* Takes up slack by lengthening edges of the tree, which costs no crease. */
#ifndef HF_TREE_LENGTHEN_H
#define HF_TREE_LENGTHEN_H

#include "base/budget.h"
#include "tree/layout.h"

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

#endif
