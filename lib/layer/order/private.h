/* What only the files of this module share. */
#ifndef HF_LAYER_ORDER_PRIVATE_H
#define HF_LAYER_ORDER_PRIVATE_H

#include "layer/order.h"

/* ---- pieces.c ---- */

/* Where a point of space lies in a plane, seen from above. */
static inline hf_xy hf_plane_place(const hf_motion *plane, hf_xyz point)
{
    return hf_drop_z(hf_motion_unmove(plane, point));
}

/* How far a point of space lies above a plane. */
static inline double hf_plane_height(const hf_motion *plane, hf_xyz point)
{
    return hf_motion_unmove(plane, point).z;
}

/* Appends the pairs of these pieces whose boxes in space come within the resolution of each other.
 * False if memory runs out. */
bool hf_near_pairs(const hf_pieces *pieces, const int *members, int n, hf_pairs *pairs);

/* ---- overlap.c ---- */

/* Whether the interiors of pieces meet. The resolution is already taken off them, so no test here
 * has a threshold of its own. All pieces in one call share a plane, unless it says otherwise. */

/* Where two interiors overlap. All zeros is ready for use. */
typedef struct {
    hf_xys corners;
    hf_clipper clipper;
} hf_intersection;

/* Gives every piece its interior, from its places and the resolution. False if memory runs out. */
bool hf_interiors_build(hf_pieces *pieces);

/* True if the interiors of two pieces overlap. */
bool hf_pieces_overlap(const hf_pieces *pieces, int a, int b);

/* True if the segment pq enters a piece's interior. */
bool hf_piece_entered(const hf_pieces *pieces, int piece, hf_xy p, hf_xy q);

/* True if each of two pieces of different planes runs through the other's interior. */
bool hf_pieces_pierce(const hf_pieces *pieces, int a, int b);

/* ---- graph.c ---- */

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

/* An overlap graph's variables as the sheet sees them: by face, and from the front of the paper. */

/* A piece of face f overlaps one of face g > f; the literal says `layer f g 1`. */
typedef struct {
    int f, g, literal;
} hf_contact;
typedef HF_LIST(hf_contact) hf_contacts;

/* Fills an empty list with one contact for each variable, in order of f, then g.
 * False if memory runs out. */
bool hf_contacts_list(const hf_overlap_graph *graph, hf_contacts *contacts);

/* What a layer record says of a piece of each of its faces; -1 unless those overlap. */
static inline int hf_layer_literal(const hf_overlap_graph *graph, hf_layer layer, int p, int q)
{
    const int a = graph->member[p], b = graph->member[q];
    if (a < 0 || b < 0 || !hf_overlap(graph, a, b))
        return -1;
    return hf_above(graph, a, b) ^ ((layer.side > 0) != graph->pieces->at[q].up);
}

static inline bool hf_same_faces(hf_contact a, hf_contact b)
{
    return a.f == b.f && a.g == b.g;
}

/* ---- rules.c ---- */

/* The literal "this hinge is a valley", or -1 unless it is folded shut within the graph. */
int hf_valley(const hf_overlap_graph *graph, const hf_hinge *hinge);

/* ---- overlap.c ---- */

/* What is known of an overlap graph's order, kept so that transitivity is cheap: three pieces that
 * cover a common point cannot lie each above the next in a cycle. Three that do not, can. */

typedef struct {
    const hf_overlap_graph *graph;
    uint64_t *above, *below; /* matrices: row a has the members known to lie above a, or below */
    hf_intersection intersection;
    hf_pair intersection_of;
    bool failed; /* memory ran out, and hf_relation_shared has said false since */
} hf_relation;

/* Nothing known. False if memory runs out; free the relation either way. */
bool hf_relation_start(hf_relation *relation, const hf_overlap_graph *graph);
void hf_relation_free(hf_relation *relation);

/* The members that a literal orders, the upper one first. */
static inline hf_pair hf_relation_order(const hf_relation *relation, int literal)
{
    const hf_pair pair = relation->graph->pairs.at[literal / 2];
    return literal & 1 ? (hf_pair){pair.b, pair.a} : pair;
}

/* Records that a literal is true. */
static inline void hf_relation_record(hf_relation *relation, int literal)
{
    const hf_pair order = hf_relation_order(relation, literal);
    relation->below[hf_matrix_word(relation->graph, order.a, order.b)] |= hf_bit(order.b);
    relation->above[hf_matrix_word(relation->graph, order.b, order.a)] |= hf_bit(order.a);
}

/* True if three members that overlap in pairs cover a common point. Quickest when many calls in a
 * row have the same pair. */
bool hf_relation_shared(hf_relation *relation, hf_pair pair, int third);

/* ---- reduce.c ---- */

/* An overlap graph's variables in classes that are known to be equal or opposite: union-find with
 * parities. Most of a real pattern's rules say just that, so this settles most of it without
 * search.
 *
 * A class is named by its lowest variable; the class of variable 0 is all that is settled, and
 * the relation holds the same. */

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

/* From rules and transitivity to the small formula that search must solve, in polynomial time. */

/* The most constraints left for search, which take about 100 bytes each. */
#define HF_MAX_CONSTRAINTS 20000000

/* Merges classes as far as single constraints demand, and lists the constraints that remain, each
 * once, on the names of classes. HF_NO, which fills no error, comes with `clash` set. */
hf_status hf_reduce(hf_classes *classes, const hf_rules *rules, hf_sat_constraints *remaining,
                    hf_error *error);

/* ---- ordering.c ---- */

/* The stages of hf_order_exists, for a caller that wants the order. HF_NO is as there. */

typedef struct {
    hf_overlap_graph graph;
    hf_rules rules;
    hf_formula formula;
    int *literals;     /* for each variable of the graph, the formula's literal that equals it */
    hf_ints selectors; /* for each tie that is open, a literal that is true if it is kept */
    hf_pair witnesses; /* two faces at which a conflict showed */
} hf_ordering;

/* Free the ordering either way. */
hf_status hf_ordering_build(hf_ordering *ordering, const hf_order_request *request,
                            hf_error *error);
void hf_ordering_free(hf_ordering *ordering);

/* Finds one order, and leaves it in the formula's values. */
hf_status hf_ordering_solve(hf_ordering *ordering, hf_error *error);

/* Replaces the order found by one that keeps the ties, earlier ones before later. If that takes
 * over `effort` steps, the order stays as it was. Fails only if memory runs out. */
hf_status hf_ordering_keep_ties(hf_ordering *ordering, long effort, hf_error *error);

/* The formula's literal that equals one of the overlap graph. */
static inline int hf_ordering_literal(const hf_ordering *ordering, int literal)
{
    return ordering->literals[literal / 2] ^ (literal & 1);
}

/* The value of an overlap graph's literal in the order found. */
static inline bool hf_ordering_holds(const hf_ordering *ordering, int literal)
{
    return ordering->formula.values[hf_ordering_literal(ordering, literal)] == 1;
}

/* ---- vertex.c ---- */

/* Flat foldability of single vertices (Hull). A run of equal sectors that are smaller than their
 * neighbours can be crimped just if its creases are as evenly M and V as their number allows; an
 * odd number leave one crease, of the majority. That is the big-little-big rule. Once all sectors
 * are equal, M and V must differ by two: Maekawa's rule. The runs depend on the angles alone, so
 * each vertex keeps them as a tree, and any M and V are judged by dynamic programming over it. */

/* More flips than any vertex needs. */
enum { HF_NO_FLIPS_SUFFICE = 1 << 16 };

typedef struct {
    hf_ints points;   /* of each vertex */
    hf_rings creases; /* of each vertex, counterclockwise */
    /* Each vertex's runs are runs[first_run[v] .. first_run[v + 1]), the last being the root. A run
     * lists places in the vertex's ring of creases; what it leaves takes the first of them. */
    hf_ints first_run;
    hf_rings runs;
} hf_flat_vertices;

/* The points that have faces all round and whose folds are all shut. Sectors that the resolution
 * cannot tell apart count as equal, which never refuses a vertex that folds. False if memory runs
 * out; free the vertices either way. */
bool hf_flat_vertices_find(hf_flat_vertices *vertices, const hf_pieces *pieces);
void hf_flat_vertices_free(hf_flat_vertices *vertices);

static inline hf_ring hf_vertex_creases(const hf_flat_vertices *vertices, int v)
{
    return hf_ring_at(&vertices->creases, v);
}

/* The fewest M and V to flip so that a vertex folds, a U going either way. `fixed` is NULL, or
 * marks the creases that may not be flipped; the answer may then be HF_NO_FLIPS_SUFFICE. */
int hf_vertex_flips(const hf_flat_vertices *vertices, int v, const hf_crease *creases,
                    const bool *fixed);

/* ---- conflict.c ---- */

/* Whether these faces have an order, with a fixed bound on search and all steps taken from
 * `budget`. HF_OK also if it is undecided. */
hf_status hf_conflict_holds(const hf_pieces *pieces, const hf_ints *faces, hf_order_unit unit,
                            hf_budget *budget);

/* The first of the points that are corners of the most of these faces; -1 if memory runs out. */
int hf_conflict_centre(const hf_sheet *sheet, const hf_ints *faces);

/* The words for why faces have no order. */

/* Lists the pairs of faces that cross, of rules that have some. Returns HF_NO. */
hf_status hf_explain_crossings(const hf_pieces *pieces, hf_rules *rules, hf_error *error);

/* Of an ordering of all faces that has no solution: names the vertex or the faces at fault, sets a
 * place among them on the paper, and returns HF_NO, unless memory runs out. The smaller the budget,
 * the more faces may be named. */
hf_status hf_explain_conflict(hf_ordering *ordering, hf_budget *budget, hf_xy *place,
                              hf_ints *faces, hf_error *error);

/* ---- hitting.c ---- */

/* The fewest flips of M and V that meet a growing set of conditions: an implicit hitting set.
 *
 * A condition is that a vertex folds flat, or a nogood: that some creases do not all keep the kinds
 * with which they were found to conflict. Conditions that share no crease are solved apart, each
 * group by branch and bound with iterative deepening. Every folded state meets every condition, so
 * the count is a lower bound on the flips that the sheet needs. */

typedef struct {
    int vertex; /* -1 for a nogood */
    bool is_new;
} hf_flip_condition;

typedef struct {
    const hf_flat_vertices *vertices;
    hf_creases creases;   /* the caller's, and flipped in place */
    const int *penalties; /* for each crease, from 0 up: ties go to the least sum */
    hf_budget *budget;

    bool *flipped; /* for each crease */
    int count;     /* of those */
    HF_LIST(hf_flip_condition) conditions;
    hf_rings members; /* the creases of each condition */
    hf_chars kinds;   /* for each of those: its kind when the condition was added */
    bool *added;      /* for each vertex */
} hf_hitting_set;

/* Functions that return bool return false when memory runs out. */

/* The first four fields are the caller's, and the rest zero. Free the set either way. */
bool hf_hitting_start(hf_hitting_set *set);
void hf_hitting_free(hf_hitting_set *set);

/* Adds each vertex that does not fold as the creases now are. */
bool hf_hitting_add_vertices(hf_hitting_set *set);

/* Adds a vertex with its creases; or, for the vertex -1, a nogood of creases that are M or V. */
bool hf_hitting_add(hf_hitting_set *set, int vertex, hf_ring creases);

/* Flips the fewest creases that meet all conditions. HF_NO, which fills no error, if that takes
 * more than `most`. HF_GAVE_UP if the budget runs out; `count` is then still a lower
 * bound. */
hf_status hf_hitting_solve(hf_hitting_set *set, int most, hf_error *error);

static inline void hf_crease_flip(hf_crease *crease)
{
    crease->kind = crease->kind == HF_VALLEY ? HF_MOUNTAIN : HF_VALLEY;
    crease->angle = -crease->angle;
}

#endif
