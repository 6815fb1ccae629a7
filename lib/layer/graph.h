/* Which pieces overlap, among those of some faces: the unknowns of a layer order.
 *
 * The pieces of an overlap graph are its members, numbered from 0 by plane and then from left to
 * right. Each overlapping pair of members a < b is a variable, true when a lies above b. Variables
 * are numbered from 1 in order of a, then b; variable 0 is always false. A literal is 2 * variable,
 * plus 1 for its negation: so 0 is false and 1 is true.
 *
 * A matrix has a bit for each ordered pair of members. A row holds only the words from its
 * member's first overlap to its last, which in that numbering are few. */
#ifndef HF_LAYER_GRAPH_H
#define HF_LAYER_GRAPH_H

#include <assert.h>

#include "base/bits.h"
#include "base/budget.h"
#include "layer/pieces.h"

/* The most overlapping pairs, which take about 200 bytes each. */
#define HF_MAX_OVERLAPS 20000000

/* Columns 64 w .. 64 w + 63 are at matrix[base + w], for first <= w <= last. */
typedef struct {
    long base;
    int first, last;
} hf_bit_row;

typedef struct {
    const hf_pieces *pieces;
    hf_budget *budget; /* for this graph and all that is derived from it before search */
    int n;
    int *piece;     /* of each member */
    int *member;    /* of each piece; -1 if it is left out */
    hf_pairs pairs; /* of each variable */
    hf_bit_row *rows;
    long words;         /* in a matrix */
    uint64_t *overlaps; /* a matrix */
    int *ranks;         /* for each word: the variable that its lowest bit would be */
} hf_overlap_graph;

/* Of the faces listed, or of all if `faces` is NULL. Pieces with no interior are left out.
 * Free the graph either way. */
hf_status hf_overlap_graph_build(hf_overlap_graph *graph, const hf_pieces *pieces,
                                 const hf_ints *faces, hf_budget *budget, hf_error *error);
void hf_overlap_graph_free(hf_overlap_graph *graph);

static inline const hf_piece *hf_member_piece(const hf_overlap_graph *graph, int member)
{
    return &graph->pieces->at[graph->piece[member]];
}

/* The place in a matrix of the word for two members that overlap. */
static inline long hf_matrix_word(const hf_overlap_graph *graph, int a, int b)
{
    return graph->rows[a].base + b / 64;
}

/* The words that two rows both hold; `base` is not set. */
static inline hf_bit_row hf_shared_words(const hf_overlap_graph *graph, int a, int b)
{
    const hf_bit_row p = graph->rows[a], q = graph->rows[b];
    return (hf_bit_row){0, p.first > q.first ? p.first : q.first,
                        p.last < q.last ? p.last : q.last};
}

static inline bool hf_overlap(const hf_overlap_graph *graph, int a, int b)
{
    return b / 64 >= graph->rows[a].first && b / 64 <= graph->rows[a].last &&
           (graph->overlaps[hf_matrix_word(graph, a, b)] & hf_bit(b));
}

/* The literal "a lies above b", for members that overlap. */
static inline int hf_above(const hf_overlap_graph *graph, int a, int b)
{
    assert(hf_overlap(graph, a, b));
    const int low = a < b ? a : b, high = a < b ? b : a;
    const long word = hf_matrix_word(graph, low, high);
    return 2 * (graph->ranks[word] + hf_bit_count(graph->overlaps[word] & (hf_bit(high) - 1))) +
           (a > b);
}

#endif
