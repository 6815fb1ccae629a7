/* Disjoint sets of numbers (union-find). `parent` starts with each number as its own parent, and
 * setting one root's parent to another root joins two sets. */
#ifndef HF_BASE_SETS_H
#define HF_BASE_SETS_H

/* The root of a member's set. Halves the path on the way. */
static inline int hf_set_of(int *parent, int member)
{
    while (parent[member] != member) {
        parent[member] = parent[parent[member]];
        member = parent[member];
    }
    return member;
}

#endif
