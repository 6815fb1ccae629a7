/* A tree for a boundary that lies on a line: the merge tree of its walk along that line. It hangs
 * from one end of the line, and each turn away from that end starts a new branch.
 *
 * The line's own molecule lets the paper join wherever it meets, and may have no layer order. The
 * molecule on this tree has one, as any on a rooted tree has; but corners may be too close for it.
 */
#ifndef HF_MOLECULE_MERGE_TREE_H
#define HF_MOLECULE_MERGE_TREE_H

#include "molecule/axis.h"

/* Puts the axis of a line on that tree, rooted at the line's high end for 1 or its low end for -1.
 * Where a side passes from one branch to another, the loop gains a corner. False if memory runs
 * out. */
bool hf_axis_use_merge_tree(hf_region_axis *axis, int root, double snap);

#endif
