/* An overlap graph's variables in classes that are known to be equal or opposite: union-find with
 * parities. Most of a real pattern's rules say just that, so this settles most of it without
 * search.
 *
 * A class is named by its lowest variable; the class of variable 0 is all that is settled, and
 * the relation holds the same. */
#ifndef HF_LAYER_CLASSES_H
#define HF_LAYER_CLASSES_H

#include "layer/relation.h"

typedef struct {
    int *parent; /* of each variable: a literal equal to it, of a lower variable if there is one */
    int *next;   /* round each class that is not settled */
    int *settled, settled_n; /* true literals, as they came */
    int followed;            /* how many of those transitivity has seen */
    int merges;
    int clash; /* a variable found equal to its own negation, or 0 */
    hf_relation relation;
} hf_classes;

/* Each variable alone. False if memory runs out; free the classes either way. */
bool hf_classes_start(hf_classes *classes, const hf_overlap_graph *graph);
void hf_classes_free(hf_classes *classes);

/* The literal of the class's name that equals this one. */
static inline int hf_class_of(hf_classes *classes, int literal)
{
    int *parent = classes->parent;
    while (parent[literal / 2] / 2 != literal / 2) {
        const int up = parent[literal / 2];
        parent[literal / 2] = parent[up / 2] ^ (up & 1);
        literal = parent[literal / 2] ^ (literal & 1);
    }
    return literal;
}

/* Makes two literals equal, or else sets `clash`. */
void hf_classes_equate(hf_classes *classes, int a, int b);

/* Settles all that transitivity draws from what is settled, or else sets `clash`. Stops early if
 * the graph's budget runs out. */
void hf_classes_follow(hf_classes *classes);

#endif
