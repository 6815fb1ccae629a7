/* What only the files of this module share. */
#ifndef HF_DESIGN_DRAFT_PRIVATE_H
#define HF_DESIGN_DRAFT_PRIVATE_H

#include "design/draft.h"
#include "layer/order.h"

/* ---- inline ---- */

/* What a repair costs, in new creases. The weights were tuned on damaged real designs, by how often
 * the cheapest repair was the designer's; see FIGURES in hf(7). */

/* For each stroke, and for each mean crease length of it. */
#define HF_COST_CREASE 1.0
#define HF_COST_LENGTH 0.5
/* In place of those, for a stroke that continues a loose end. */
#define HF_COST_CONTINUATION 0.2
#define HF_COST_CONTINUED_LENGTH 0.25
/* For a direction that the draft hardly uses; half of it where the share is HF_RARE_SHARE. */
#define HF_COST_RARE 1.0
#define HF_RARE_SHARE 0.02
/* For a direction that the draft lacks. */
#define HF_COST_FOREIGN 2.0

/* For a new vertex on a crease, inside a face, and on the border. */
#define HF_COST_SPLIT 1.0
#define HF_COST_NEW_INNER 0.2
#define HF_COST_NEW_BORDER 1.0
/* For one that is nearer to another than the draft's shortest crease is long, or half that. */
#define HF_COST_CROWDED 0.5
#define HF_COST_CRAMPED 6.0
/* For a stroke to a vertex that folds already. */
#define HF_COST_DISTURB 1.3
/* Saved by a stroke to a vertex that has only a straight line through it. */
#define HF_SAVING_BARE 0.7
#define HF_SAVING_BARE_BORDER 1.3
/* The share of its cost that a stroke saves, times the square of an analogy's fit, if its
 * counterpart is in the draft, or is another stroke. */
#define HF_SAVING_ANALOGY 0.8
#define HF_SAVING_SELF_ANALOGY 0.9
/* Saved by each stroke where an analogy is copied whole, times the 16th power of its fit. So a
 * symmetric draft gets all of its mirror image, and not just enough to fold. */
#define HF_SAVING_SYMMETRY 0.6
/* The share of its need that is credited for a vertex of another fault. */
#define HF_SAVING_OTHER_FAULT 0.7

/* In a restart, for each time that a stroke was next to a conflict of layers. */
#define HF_COST_FAILURE 1.2

/* The estimate for each crease that a vertex still needs. */
#define HF_COST_NEED 1.5

/* ---- directions.c ---- */

/* The directions that creases run in, each under one number, so that they compare exactly.
 * Direction d ^ 1 is the opposite of d, and the even one of the two lies in [0, 180). */

typedef struct {
    double degrees; /* in [0, 360) */
    hf_xy unit;
    double share; /* of the draft's lines that run this way; 0 if it has none */
} hf_crease_direction;

/* All zeros but `slack` is empty. */
typedef struct {
    HF_LIST(hf_crease_direction) list;
    hf_ints sorted; /* the even directions, by angle */
    hf_ints usual;  /* those with the largest shares, both ways: the ones that a search tries */
    double slack;   /* the degrees by which two angles may differ and be the same */
} hf_directions;

/* The nearest direction within `slack` degrees of any angle, or -1. */
int hf_direction_find(const hf_directions *directions, double degrees, double slack);

/* The same within the table's own slack, added if there is none. -1 if memory runs out. */
int hf_direction_add(hf_directions *directions, double degrees);

/* Scales the shares to a sum of 1, and lists the usual directions. False if memory runs out. */
bool hf_directions_rank(hf_directions *directions);

void hf_directions_free(hf_directions *directions);

/* ---- stars.c ---- */

/* The star of a vertex: the directions and colours of its creases. Equal stars share one number,
 * so what a vertex needs is worked out once for all that look alike (memoisation). */

/* A crease as it leaves a vertex. */
typedef struct {
    int direction;
    int sign; /* 1 valley, -1 mountain, 0 either; or one of the two below */
} hf_arm;

/* The signs of the border's sides, by the hand on which the paper lies. */
enum { HF_PAPER_LEFT = 2, HF_PAPER_RIGHT = -2 };

/* The same line as its other end sees it. */
static inline hf_arm hf_arm_reversed(hf_arm arm)
{
    return (hf_arm){arm.direction ^ 1, arm.sign == HF_PAPER_LEFT ? HF_PAPER_RIGHT : arm.sign};
}

typedef struct {
    uint64_t key;
    int first, n;              /* its arms, in order of angle */
    bool border;               /* it lies on the border, whose sides count as arms */
    bool sound;                /* it folds flat as it is */
    int need_age, options_age; /* of the two results below */
    double need;
    int first_option, options;
} hf_star;

/* The stars with no arms. */
enum { HF_INNER_STAR, HF_BORDER_STAR };

typedef struct {
    hf_directions directions;
    HF_LIST(hf_star) list;
    HF_LIST(hf_arm) arms, options;
    hf_table by_key;
    int age;       /* results from before the directions were last ranked are stale */
    double detour; /* what an option may cost over the best */
    long steps;
    bool failed; /* memory ran out, and results since then mean nothing */
} hf_stars;

/* `slack` is in degrees. False if memory runs out; free the stars either way. */
bool hf_stars_start(hf_stars *stars, double slack);
void hf_stars_free(hf_stars *stars);

/* Forgets all needs and options, after a change to the directions' shares or to `detour`. */
void hf_stars_refresh(hf_stars *stars);

static inline const hf_arm *hf_star_arms(const hf_stars *stars, int star)
{
    return stars->arms.at + stars->list.at[star].first;
}

/* True if the star has an arm in this direction. */
bool hf_star_has(const hf_stars *stars, int star, int direction);

/* True if the star has no arm in this direction, and paper there. */
bool hf_star_admits(const hf_stars *stars, int star, int direction);

/* True if the star is sound and no more than a straight line. */
bool hf_star_straight(const hf_stars *stars, int star);

/* True if lines meet at the star: it is neither a loose end nor a point on a straight line. */
static inline bool hf_star_is_junction(const hf_stars *stars, int star)
{
    return stars->list.at[star].n > 1 && !hf_star_straight(stars, star);
}

/* The star with one more arm; or the same star, if it has that direction or is at HF_MAX_DEGREE. */
int hf_star_with(hf_stars *stars, int star, hf_arm arm);

/* What a crease costs for running in this direction. */
double hf_direction_cost(const hf_stars *stars, int direction);

/* An estimate of the cost of the fewest creases that would let the vertex fold flat; 0 if sound. */
double hf_star_need(hf_stars *stars, int star);

/* Sets the star's `first_option` and `options`: the arms that lead toward folding flat. */
void hf_star_list_options(hf_stars *stars, int star);

/* ---- graph.c ---- */

/* A draft as a plane graph that rays can be cast in, and to which finished repairs are added.
 *
 * Edges sit in the cells of a uniform grid. An edge that a later one ends on is not split: the
 * vertex there has its arms all the same, and is found as an end of the later edge. */

typedef struct {
    hf_xy at;
    int star;
    int given_star; /* as the draft has it; -1 for a node that a repair added */
    bool intended;  /* bare, but so is its counterpart: no crease was lost there */
} hf_node;

typedef struct {
    int a, b;
    hf_arm arm; /* as it leaves a; an edge of the border has the paper on its left */
} hf_graph_edge;

/* A crease that a search adds. */
typedef struct {
    hf_xy a, b;
    hf_arm arm; /* as it leaves a */
} hf_stroke;
typedef HF_LIST(hf_stroke) hf_strokes;

typedef struct {
    int item, next;
} hf_cell_entry;

typedef struct {
    hf_stars stars;
    HF_LIST(hf_node) nodes;
    HF_LIST(hf_graph_edge) edges;
    int given_nodes, given_edges, given_entries;
    double size;
    double near;           /* places this close are the same */
    double shortest, mean; /* of the draft's creases */
    hf_xy low;
    double cell;
    int columns, rows;
    int *edge_cells, *node_cells; /* the first entry of each cell, from 1 */
    HF_LIST(hf_cell_entry) entries;
    hf_table failures; /* by the key of an end: 1 less than the conflicts that it was next to; and
 by their keys, the repairs that were blamed */
} hf_graph;

/* What a ray meets first: a node, or else the inside of an edge. */
typedef struct {
    double distance; /* infinite if there is nothing */
    int node, edge;  /* -1 for neither */
} hf_hit;

/* Lays a grid for about this many edges over a box. `near` and the stars are set already.
 * Like the next, false if memory runs out. Free the graph either way. */
bool hf_graph_start(hf_graph *graph, hf_xy low, hf_xy high, int edges);
void hf_graph_free(hf_graph *graph);

/* Returns the node's number, or -1 if memory runs out. */
int hf_graph_add_node(hf_graph *graph, hf_xy at, int star);

/* Also gives both ends their arm. */
bool hf_graph_add_edge(hf_graph *graph, hf_graph_edge edge);

/* Makes what the graph has now the draft. */
void hf_graph_fix(hf_graph *graph);

/* Takes away all that was added since. */
void hf_graph_reset(hf_graph *graph);

/* Adds strokes that cross nothing. False if memory runs out. */
bool hf_graph_add(hf_graph *graph, const hf_stroke *strokes, int count);

/* A key for the end of a line, the same for both ways along it. */
uint64_t hf_end_key(const hf_graph *graph, hf_xy place, int direction);

/* The star of a new vertex inside an edge. */
int hf_graph_split(hf_graph *graph, int edge);

/* The nearest node, or the nearest of the junctions, within `radius`; or -1. */
int hf_graph_nearest(hf_graph *graph, hf_xy place, double radius, bool junctions);

/* Looks no farther than it must to see `most` along a unit vector. */
hf_hit hf_graph_cast(hf_graph *graph, hf_xy from, hf_xy unit, double most);

/* How far along a ray it crosses the inside of the segment ab, clear of its ends; or infinity. */
static inline double hf_ray_crossing(hf_xy from, hf_xy unit, hf_xy a, hf_xy b, double near)
{
    const hf_xy p = hf_sub(a, from), q = hf_sub(b, from);
    const double left = hf_cross(unit, p), right = hf_cross(unit, q);
    if (hf_min(left, right) >= -near || hf_max(left, right) <= near)
        return INFINITY;
    /* A segment through the ray's start does not count, however shallow their angle. */
    const double area = hf_cross(p, q), distance = area / (right - left);
    const hf_xy side = hf_sub(q, p);
    return distance > 0 && area * area > near * near * hf_dot(side, side) ? distance : INFINITY;
}

/* How far along a ray it passes through a place other than its start; or infinity. */
static inline double hf_ray_passing(hf_xy from, hf_xy unit, hf_xy place, double near)
{
    const hf_xy p = hf_sub(place, from);
    const double distance = hf_dot(unit, p);
    return fabs(hf_cross(unit, p)) <= near && distance > near ? distance : INFINITY;
}

/* ---- load.c ---- */

/* From a draft's lines to the graph that is searched. */

/* Takes the border and the folds of an arranged drawing whose border runs counterclockwise, and
 * measures their noise, up to `tolerance` times the size. Without `coloured`, every crease may fold
 * either way. False if memory runs out; free the graph either way. */
bool hf_graph_load(hf_graph *graph, const hf_drawing *drawing, double tolerance, bool coloured);

/* ---- fault.c ---- */

/* A fault: vertices that do not fold flat and that see each other, directly or through others.
 * Faults are repaired one at a time, so that the work follows the damage. */

/* All zeros is empty. */
typedef struct {
    hf_ints nodes;
    hf_ints border; /* the nodes of the border that they see */
} hf_fault;

/* Functions that return bool return false when memory runs out. */

/* Replaces the fault by the one that an unsound node belongs to. */
bool hf_fault_gather(hf_fault *fault, hf_graph *graph, int node);
void hf_fault_free(hf_fault *fault);

/* The distance from a place to the fault's nearest node. */
double hf_fault_distance(const hf_fault *fault, const hf_graph *graph, hf_xy place);

/* True if the fault's nearest node sees a place. */
bool hf_fault_sees(const hf_fault *fault, hf_graph *graph, hf_xy place);

/* A given edge whose other colour would leave both its ends sound, though one is not; or -1. */
int hf_miscoloured_edge(hf_graph *graph);

/* Gives each direction its share of the draft's lines, those near the fault counting for more. */
bool hf_fault_weigh_directions(const hf_fault *fault, hf_graph *graph);

/* ---- analogy.c ---- */

/* Motions of the paper that carry the lines round a fault onto other lines of the draft: the
 * symmetries of its intact part, and repeats of a motif. What lies there suggests the repair. */

#define HF_MAX_ANALOGIES 6

/* Takes `from` to `to`, and the angle a to turn + hand * a. */
typedef struct {
    hf_xy from, to;
    hf_xy unit; /* at the angle `turn` */
    double turn;
    int hand;   /* -1 for a reflection */
    double fit; /* the share of the vertices round the fault that it matches */
} hf_analogy;

typedef struct {
    hf_analogy at[HF_MAX_ANALOGIES]; /* best first */
    int n;
} hf_analogies;

void hf_analogies_find(hf_analogies *analogies, hf_graph *graph, const hf_fault *fault);

/* Marks the bare vertices of the fault's border whose counterparts, out of its sight, are bare too.
 */
void hf_analogy_mark_intended(const hf_analogy *analogy, hf_graph *graph, const hf_fault *fault);

static inline hf_xy hf_analogy_place(const hf_analogy *analogy, hf_xy place)
{
    const hf_xy p = hf_sub(place, analogy->from), u = analogy->unit;
    return hf_along(hf_along(analogy->to, u, p.x), (hf_xy){-u.y, u.x}, analogy->hand * p.y);
}

/* The direction that the analogy takes to this one, or -1 if the table has none. */
int hf_analogy_source(const hf_analogy *analogy, const hf_directions *directions, int direction);

/* ---- scope.c ---- */

/* How widely a search looks. A fault goes through the scopes in turn: first wider and wider beams,
 * then narrow ones whose costs are perturbed (random restarts) and which avoid the strokes that
 * have been found not to fold (guided local search). */

enum { HF_PLAIN_SCOPES = 4, HF_SCOPES = 100 };

typedef struct {
    int width;        /* the states kept for each number of strokes */
    int focus;        /* each move has a ray from one of this many vertices */
    double detour;    /* see hf_stars */
    double spacing;   /* the least distance between junctions, in shortest creases of the draft */
    bool from_border; /* rays also leave those vertices of the border that have creases */
    bool reopen;      /* a finished state goes on, with rays from any vertex */
    bool any_angle;   /* a ray in a direction that the draft lacks may end at a new vertex */
    double jitter;    /* the range of the random cost of a stroke; 0 in a plain scope */
    double discount;  /* the share of the cost of length that is waived: long strokes come late in a
  beam, and in a large hole too late */
    uint64_t seed;
} hf_scope;

/* Scope number n, from 0. */
hf_scope hf_scope_at(int n);

/* ---- state.c ---- */

/* A repair under way: the strokes drawn so far, and the vertices that they touch. The graph under
 * it does not change. A state is rebuilt from the moves that led to it. */

/* The most strokes that one move draws. */
#define HF_MOVE_STROKES 5

/* A vertex in a state, or one that may join it. */
typedef struct {
    hf_xy at;
    int star;
    int node;  /* in the graph, or -1 */
    int index; /* in the state, or -1 */
} hf_state_vertex;

/* A state's totals. */
typedef struct {
    double cost;  /* of the strokes */
    double need;  /* of the unsound vertices */
    int unsound;  /* the repair is finished when there are none */
    int strokes;  /* how many */
    uint64_t key; /* of the lines drawn, however they are cut into strokes */
} hf_tally;

/* Strokes from some of a state's vertices to one end. */
typedef struct {
    hf_tally after;
    int parent; /* the move before, for the search that keeps them */
    int n;
    hf_state_vertex end; /* with its new star */
    struct {
        int index, star; /* the new one */
        hf_arm arm;
    } from[HF_MOVE_STROKES];
} hf_stroke_move;

/* All zeros is ready for hf_state_start. */
typedef struct {
    HF_LIST(hf_state_vertex) vertices;
    hf_strokes strokes;
    hf_tally tally;
} hf_state_of_repair;

/* Functions that return bool return false when memory runs out. */

/* No strokes; the fault's nodes, then its border's. */
bool hf_state_start(hf_state_of_repair *state, hf_graph *graph, const hf_fault *fault);
bool hf_state_apply(hf_state_of_repair *state, const hf_stroke_move *move);
void hf_state_free(hf_state_of_repair *state);

/* The vertex at a place, in the state or else in the graph. False if there is none. */
bool hf_state_vertex_at(const hf_state_of_repair *state, hf_graph *graph, hf_xy place,
                        hf_state_vertex *vertex);

/* How far a ray goes before it meets a line or a vertex; infinity if it meets none. `end` gets the
 * vertex there, which is in neither the state nor the graph if the ray would split a line. */
double hf_state_cast(const hf_state_of_repair *state, hf_graph *graph, hf_xy from, int direction,
                     hf_state_vertex *end);

/* The distance from a place to the nearest junction, or `most` if that is less. */
double hf_state_clearance(const hf_state_of_repair *state, hf_graph *graph, hf_xy place,
                          double most);

/* ---- repairs.c ---- */

/* The ways found to repair one fault. */

typedef struct {
    double cost;
    uint64_t key;
    int first, n; /* its strokes */
} hf_repair;

/* All zeros is empty. */
typedef struct {
    HF_LIST(hf_repair) list; /* cheapest first */
    hf_strokes strokes;
} hf_repairs;

/* Adds a finished state, or lowers the cost of the repair that has its lines. False if memory
 * runs out. */
bool hf_repairs_add(hf_repairs *repairs, const hf_state_of_repair *state);

/* The cost of the repair at this place in the list, from 0; infinity if there are fewer. */
static inline double hf_repair_cost(const hf_repairs *repairs, int rank)
{
    return rank < repairs->list.n ? repairs->list.at[rank].cost : INFINITY;
}

void hf_repairs_free(hf_repairs *repairs);

/* ---- moves.c ---- */

/* The moves that lead on from a state. A ray leaves a vertex in a direction that lowers its need,
 * or that an analogy suggests. A move draws one ray as far as the first line that it meets, or as
 * far as its counterpart goes; or it draws several rays to their crossing. */

typedef struct {
    int index; /* of its vertex in the state */
    hf_arm arm;
    int star;     /* of that vertex, with the arm */
    bool needed;  /* it leaves an unsound vertex */
    bool leading; /* every move has such a ray */
    hf_xy from, unit;
    double reach;
    hf_state_vertex end;
    double cost, rate; /* for the stroke, and for each unit of its length */
    double copied,
        thrift;      /* the length of its counterpart, and the share of the cost up to there */
    double handicap; /* added to the cost in a restart */
} hf_stroke_ray;

/* Set the first four; the rest is zeros. */
typedef struct {
    hf_graph *graph;
    const hf_scope *scope;
    const hf_analogies *analogies;
    const double *bounds; /* for each number of strokes: moves of this cost and need are dropped */
    HF_LIST(hf_stroke_ray) rays;
    hf_queue ranking;
    HF_LIST(hf_stroke_move) moves;
} hf_mover;

/* Functions that return bool return false when memory runs out. */

/* Replaces `moves` by all those from the state. */
bool hf_moves_list(hf_mover *mover, const hf_state_of_repair *state);

/* Replaces `moves` by one that copies a stroke by the analogy, or by none if none is left. */
bool hf_moves_copy(hf_mover *mover, const hf_state_of_repair *state, const hf_analogy *analogy);

void hf_mover_free(hf_mover *mover);

/* ---- beam.c ---- */

/* Beam search for the repairs of one fault. States are compared with others that have as many
 * strokes, by their cost and their need together. */

typedef struct {
    hf_graph *graph;
    const hf_fault *fault;
    const hf_analogies *analogies;
    hf_scope scope;
    int wanted; /* repairs: states that cannot beat the last of so many are dropped */
    hf_budget *budget;
} hf_beam_job;

/* Adds what it finds to `repairs`, and stops early if the budget runs out. With an `analogy` it
 * starts from all that this copies, and else from nothing. False if memory runs out. */
bool hf_beam_search(const hf_beam_job *job, const hf_analogy *analogy, hf_repairs *repairs);

/* ---- plan.c ---- */

/* The repairs of all of a draft's faults, and which of them are chosen. Each fault is searched with
 * the others' chosen repairs in place, in wider and wider scopes. */

typedef struct {
    int seed;           /* one of its nodes */
    int scopes;         /* how many it has been searched in */
    hf_analogy analogy; /* its best; with a fit of 0 if it has none */
    hf_repairs repairs;
    int chosen; /* a place in their list; past its end for none */
} hf_planned_fault;

/* Load the graph, and set `budget` and `wanted`; the rest is zeros. */
typedef struct {
    hf_graph graph;
    hf_budget *budget;
    int wanted; /* repairs of each fault */
    HF_LIST(hf_planned_fault) faults;
    hf_fault fault;
} hf_plan;

/* Functions that return bool return false when memory runs out. */

/* Finds the faults and chooses each one's best repair. `whole` says whether all have one. */
bool hf_plan_make(hf_plan *plan, bool *whole);
void hf_plan_free(hf_plan *plan);

/* Searches a fault in its next scope, and chooses its best repair; or clears `widened`. */
bool hf_plan_widen(hf_plan *plan, int fault, bool *widened);

/* The fault whose chosen repair comes nearest to a place, and how near; 0 and infinity for none. */
int hf_plan_nearest(const hf_plan *plan, hf_xy place, double *distance);

/* Names the fault nearest to a conflict of layers, and holds it against that one's nearest strokes.
 */
bool hf_plan_blame(hf_plan *plan, hf_xy place, int *fault);

/* The total cost of the chosen repairs. */
double hf_plan_cost(const hf_plan *plan);

/* The strokes of a fault's chosen repair. */
const hf_stroke *hf_plan_strokes(const hf_plan *plan, int fault, int *count);

/* ---- choices.c ---- */

/* Goes through the ways to choose one repair for each fault, best first. When a choice fails, the
 * fault nearest to the conflict changes its repair first (limited discrepancy search), and a fault
 * that keeps failing is searched in a wider scope. */

/* The choice `parent`, with the next repair for one fault. */
typedef struct {
    int parent, fault;
    double penalty;
} hf_choice;

/* Set `plan`, which is whole; the rest is zeros. */
typedef struct {
    hf_plan *plan;
    HF_LIST(hf_choice) list;
    hf_queue queue;
    hf_table queued;
    hf_table verdicts; /* of the choices handed out: 1 + the fault to blame, or 0 */
    int current;
    int blamed, failures;
} hf_choices;

/* Functions that return bool return false when memory runs out. */

/* Makes the plan's choice one that it has not had before, or clears `found`. */
bool hf_choices_next(hf_choices *choices, bool *found);

/* Says how that one fared: the fault to blame, or -1 if it folds. */
bool hf_choices_judge(hf_choices *choices, int blamed);

void hf_choices_free(hf_choices *choices);

/* ---- assemble.c ---- */

/* A draft with the chosen repairs, as a sheet. */

/* A draft, as it was read and as its arranged lines. */
typedef struct {
    const hf_sheet *sheet;
    hf_drawing lines;
    double near; /* places this close are the same */
} hf_draft;

/* Replaces `sheet` by the draft's lines and the plan's strokes, unassigned, folded. It takes the
 * draft's name and comments, and lies as the draft's largest face does. Where the creases do not
 * close, it has holes if `holes` is set, and else the status is HF_NO. */
hf_status hf_plan_assemble(const hf_plan *plan, hf_draft *draft, bool holes, hf_sheet *sheet,
                           hf_error *error);

/* Appends the ties that each new crease of that sheet have the colour of its counterpart under
 * its fault's best analogy. False if memory runs out. */
bool hf_plan_ties(const hf_plan *plan, const hf_sheet *sheet, hf_ties *ties);

/* ---- finisher.c ---- */

/* What the stages behind finish.c share: the draft, and the finishes found so far. */

typedef struct {
    const hf_problem *problem;
    const hf_finish_options *options;
    hf_budget *budget;
    hf_draft_finishes *finishes;
    hf_error *error;
    int wanted; /* from each search */
    hf_draft draft;
    hf_sheet sheet;   /* the one being tried */
    hf_sheet partial; /* the draft with the repairs that were found, if not all were */
    hf_seen seen;
} hf_finisher;

/* Both fail only if memory runs out. */

/* Moves the sheet being tried into the list, unless that has its creases already. */
hf_status hf_finisher_keep(hf_finisher *finisher, double cost);

/* Searches in the draft's directions within a budget, and keeps the finishes that fold. With `mend`
 * it pays no heed to the given colours, and flips as few as it must afterwards. */
hf_status hf_finisher_search(hf_finisher *finisher, bool mend, hf_budget *budget);

#endif
