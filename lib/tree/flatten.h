/* Ways to lay a layout's tree along the axis: each edge points left or right. */
#ifndef HF_TREE_FLATTEN_H
#define HF_TREE_FLATTEN_H

#include "tree/layout.h"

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

#endif
