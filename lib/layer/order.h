/* The order of the layers: faces are cut into pieces, their overlaps give constraints, and
 * layer/sat.h solves those. */
#ifndef HF_LAYER_ORDER_H
#define HF_LAYER_ORDER_H

#include "geom/isometry.h"
#include "geom/plane.h"
#include "layer/sat.h"

/* ---- inline ---- */

/* Soft constraints on the directions of unassigned creases. */

/* Stands in a tie for a crease that is a valley. */
enum { HF_A_VALLEY = -1 };

/* Crease records a and b should be folded the same way, or else opposite ways. */
typedef struct {
    int a, b;
    bool opposite;
} hf_tie;
typedef HF_LIST(hf_tie) hf_ties;

/* ---- pieces.c ---- */

/* The faces of a folded sheet as convex pieces, joined by hinges and sorted into planes.
 *
 * Two convex pieces overlap in one patch at most, so one truth value orders them. A hinge is a
 * crease, or a seam between two pieces of one face. A 2D sheet has one plane.
 *
 * Nothing finer than the `resolution` is trusted. A piece's interior is what lies deeper in it than
 * that, and pieces overlap or cross only where their interiors do; so those that merely touch never
 * do. */

typedef struct {
    int a, b;
} hf_pair;
typedef HF_LIST(hf_pair) hf_pairs;

/* The points p with inward . p > offset. */
typedef struct {
    hf_xy inward;
    double offset;
} hf_half_plane;

typedef struct {
    int face, plane;
    bool up;                        /* the paper's front looks along the plane's normal */
    int border, borders;            /* the first and the count, of those that bound the interior */
    int interior, interior_corners; /* likewise; a piece with no interior is too thin to judge */
    hf_xy low, high;                /* the interior's bounding box */
} hf_piece;

typedef struct {
    int from, to;    /* points */
    int left, right; /* pieces, as on the paper */
    int crease;      /* the sheet's record; -1 for a seam */
} hf_hinge;

typedef struct {
    const hf_sheet *sheet;
    double resolution; /* a length */
    bool near_noise;   /* the resolution was made so fine that a conflict may be only noise */
    bool flat;         /* all in one plane */
    int n;
    hf_piece *at;
    int *first;     /* face f has the pieces first[f] .. first[f + 1] - 1 */
    hf_rings rings; /* each piece's points, counterclockwise on the paper */
    hf_xy *places;  /* for each corner in `rings`: its image, in its piece's plane */
    int *hinge_at;  /* for each corner in `rings`: the hinge that leaves it, or -1 */
    HF_LIST(hf_hinge) hinges;
    hf_motions planes; /* each takes z = 0 to the plane, and "above" is toward its ez */
    HF_LIST(hf_half_plane) borders;
    hf_xys interiors;
} hf_pieces;

static inline bool hf_piece_too_thin(const hf_piece *piece)
{
    return piece->interior_corners == 0;
}

/* Whether a thin face makes the resolution finer, or loses its interior. */
typedef enum { HF_KEEP_THIN_FACES, HF_DROP_THIN_FACES } hf_thin_policy;

/* Building a piece takes about as long as this many steps of search. */
#define HF_STEPS_PER_PIECE 200L

/* Of a valid sheet, which must outlive them; open regions are left out. Gives up on a sheet that
 * uses more than three dimensions. Free the pieces either way. */
hf_status hf_pieces_build(hf_pieces *pieces, const hf_sheet *sheet, hf_thin_policy policy,
                          hf_error *error);
void hf_pieces_free(hf_pieces *pieces);

/* ---- overlap.c ---- */

/* The length of the segment along which two pieces pass through each other; 0 if they do not. */
double hf_pierced_length(const hf_pieces *pieces, int a, int b);

/* ---- graph.c ---- */

/* Which pieces overlap, among those of some faces: the unknowns of a layer order.
 *
 * The pieces of an overlap graph are its members, numbered from 0 by plane and then from left to
 * right. Each overlapping pair of members a < b is a variable, true when a lies above b. Variables
 * are numbered from 1 in order of a, then b; variable 0 is always false. A literal is 2 * variable,
 * plus 1 for its negation: so 0 is false and 1 is true.
 *
 * A matrix has a bit for each ordered pair of members. A row holds only the words from its
 * member's first overlap to its last, which in that numbering are few. */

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

/* ---- rules.c ---- */

/* What keeps paper from passing through itself along a hinge, as equations on an overlap graph's
 * literals.
 *
 * Seen along its line, a hinge is two rays a and b. So is another hinge on that line, or a piece
 * that the line runs through: rays c and d. They do not cross if c and d lie on the same side of
 * the pair a, b; that is, going round the line, if an even number of
 *     a before c,  b before c,  a before d,  b before d
 * are true. Rays that coincide take their order from a variable, and the others from geometry.
 * In one plane this yields the taco-taco, taco-tortilla and tortilla-tortilla constraints of
 * Akitaya, Demaine and Ku. Their fourth, transitivity, is too large to list: see reduce.c.
 */

/* An even number of the literals are true. */
typedef struct {
    int literals[4];
    int hinge;
    int piece; /* that has ray c; -1 if the rule is the hinge's own M or V */
} hf_rule;

typedef struct {
    HF_LIST(hf_rule) list;
    hf_pairs crossings; /* of pieces that cross whatever the order; may repeat */
} hf_rules;

/* False if memory runs out; free the rules either way. Some are missing if the graph's budget has
 * run out. */
bool hf_rules_build(hf_rules *rules, const hf_overlap_graph *graph);
void hf_rules_free(hf_rules *rules);

/* ---- ordering.c ---- */

/* The layer order of some faces of a sheet, from the geometry down to a formula.
 *
 * Leaving faces out only drops constraints; so if some faces have no order, the sheet has none. */

/* Faces that are not convex may overlap in several patches. Paper can stack each patch its own
 * way, but layer records give two faces one order. */
typedef enum { HF_ORDER_EACH_PATCH, HF_ORDER_WHOLE_FACES } hf_order_unit;

typedef struct {
    const hf_pieces *pieces;
    const hf_ints *faces; /* NULL for all */
    hf_order_unit unit;
    hf_budget *setup, *search; /* for geometry and reduction, and for the rest; may be one */
    const hf_ties *ties;       /* may be NULL */
} hf_order_request;

/* Whether the faces have an order at all. HF_NO fills no error: it sets `witnesses`, two faces at
 * which a conflict showed, and conflict.c goes on. */
hf_status hf_order_exists(const hf_order_request *request, hf_pair *witnesses, hf_error *error);

/* ---- conflict.c ---- */

/* Narrows a conflict down to a few faces that have no order even on their own. */

/* Steps that minimising a conflict deserves: one that is not the smallest is still a true one. */
#define HF_MINIMISE_LIMIT 500000000L

/* Replaces a list by the numbers of all faces. False if memory runs out. */
bool hf_all_faces(const hf_sheet *sheet, hf_ints *faces);

/* `faces` has no order, and the conflict showed at the witnesses. Leaves a part of it, in rising
 * order, that has none either and from which, if the budget allows, no face can be spared
 * (deletion-based minimisation). False if memory runs out. */
bool hf_conflict_minimise(const hf_pieces *pieces, hf_order_unit unit, hf_pair witnesses,
                          hf_ints *faces, hf_budget *budget);

/* ---- check.c ---- */

/* Holds a sheet's layer records against the constraints, one by one and without search. */

/* For a sheet that hf_check_geometry accepts. HF_OK at once if it has no layer record. HF_NO if one
 * is missing, stands for faces that lie apart, contradicts another or an M or V, or makes the paper
 * pass through itself. */
hf_status hf_layers_check(const hf_sheet *sheet, hf_error *error);

/* ---- layer.c ---- */

/* Layer orders of a finished, valid sheet: flat, or in 3D with some faces lying on each other.
 *
 * The M and V given are kept; layer records already there play no part. HF_NO names the vertex that
 * breaks a rule, or faces that cross or conflict. HF_GAVE_UP says what was left undecided. A
 * failure changes nothing. */

/* Some seconds of search. */
#define HF_LAYER_LIMIT 1000000000L

typedef struct {
    hf_budget *budget;   /* all steps are taken from it, ... */
    long most;           /* ... and at most so many for the search proper, unless this is 0 */
    bool search_only;    /* the geometry, which takes polynomial time, draws on its setup budget */
    const hf_ties *ties; /* kept where an order allows, earlier ones before later; may be NULL */
    hf_ints *conflict;   /* unless NULL, gets the faces of a conflict that has been explained */
    bool complete;       /* the layer records that are there hold; implies `terse` */
    bool terse;          /* HF_NO need not say why, which can cost more than the answer */
} hf_layer_options;

/* Gives the sheet a layer record for each pair of faces that overlap, and turns each U into M or
 * V. `state` is NULL for any folded state, or else the number of one, from 1. */
hf_status hf_layers_find(hf_sheet *sheet, const hf_big *state, const hf_layer_options *options,
                         hf_error *error);

/* Whether there is a layer order, at less cost. With HF_NO, a `place` that is not NULL is set to a
 * point of the paper at the conflict; without one, the error does not say where. */
hf_status hf_layers_exist(const hf_sheet *sheet, const hf_layer_options *options, hf_xy *place,
                          hf_error *error);

/* Sets `count` to the number of folded states; HF_NO if that is 0. */
hf_status hf_layers_count(const hf_sheet *sheet, hf_big *count, const hf_layer_options *options,
                          hf_error *error);

/* ---- flips.c ---- */

/* The fewest M and V to flip so that a finished, valid sheet has a layer order. Only creases that
 * are folded shut can be flipped, and each crease record counts as one. Among equally few, those
 * are chosen that the pattern's symmetries and straight lines speak against. */

/* All zeros is ready for use; free(flips.creases.at) ends it. */
typedef struct {
    hf_ints creases; /* records, in rising order */
    bool fewest;     /* it is proved that fewer will not do */
} hf_flips;

/* Finds flips, none if the sheet folds as it is. HF_NO if no M and V fold it, or if that takes more
 * than `most` flips, which may be INT_MAX. */
hf_status hf_flips_find(const hf_sheet *sheet, int most, hf_budget *budget, hf_flips *flips,
                        hf_error *error);

/* As hf_layers_find; but if there is no order, first makes such flips and appends a change record
 * for each. A failure changes nothing. */
hf_status hf_layers_mend(hf_sheet *sheet, const hf_layer_options *options, hf_flips *flips,
                         hf_error *error);

#endif
