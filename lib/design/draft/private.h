/* What only the files of this module share. Each section uses only those above it.
 * Functions that return bool return false when memory runs out, unless they answer a question. */
#ifndef HF_DESIGN_DRAFT_PRIVATE_H
#define HF_DESIGN_DRAFT_PRIVATE_H

#include "design/draft.h"
#include "layer/order.h"

/* ---- directions.c ---- */

/* The directions that creases run in, each under one number, so that they compare exactly.
 * Direction d ^ 1 is the opposite of d, and the even one of the two lies in [0, 180). */

typedef struct {
    double degrees; /* in [0, 360) */
    hf_xy unit;
    double slack; /* the degrees by which noise may have turned it */
    double share; /* of the draft's lines that run this way; 0 if it has none */
    int like;     /* the direction whose share it counts toward */
} hf_crease_direction;

/* All zeros but `slack` is empty. */
typedef struct {
    HF_LIST(hf_crease_direction) list;
    hf_ints sorted;  /* the even directions that lines are snapped to, by angle */
    hf_table others; /* the rest, by their rounded angle and slack */
    double slack;    /* the degrees by which any two angles may differ and be the same */
} hf_directions;

/* Of the sorted directions within `slack` of an angle, the one with the largest share; or -1. */
int hf_direction_find(const hf_directions *directions, double degrees, double slack);

/* These two return -1 if memory runs out. */

/* Appends a direction that lines are snapped to. */
int hf_direction_add(hf_directions *directions, double degrees, double slack);

/* A direction for an angle that is known to within `slack`, and is not snapped any further. */
int hf_direction_uncertain(hf_directions *directions, double degrees, double slack);

/* Whether a direction may be at this angle, which is known to within `slack`. */
static inline bool hf_direction_is(const hf_directions *directions, int direction, double degrees,
                                   double slack)
{
    const hf_crease_direction *d = &directions->list.at[direction];
    const double off = fabs(d->degrees - degrees), turns = (int)(off / 360 + 0.5);
    return fabs(off - 360 * turns) <= directions->slack + d->slack + slack;
}

void hf_directions_free(hf_directions *directions);

/* ---- closing.c ---- */

/* Whether the creases at one vertex close up, and which one more would make them. Round an inner
 * vertex their rotations multiply to the identity. If all are folded flat that is Kawasaki's
 * theorem, and geom/plane.h also judges their colours. */

typedef struct {
    hf_fan fan;
    double folds[HF_MAX_DEGREE]; /* the size of each fold angle, in degrees */
    double slack;                /* in degrees, for the whole vertex */
    bool flat, border;
} hf_vertex_folds;

/* One crease at a vertex. */
typedef struct {
    double degrees, fold;
    int sign; /* 1 valley, -1 mountain, 0 either */
} hf_spoke;

/* Makes `to` the vertex with one more crease. */
void hf_vertex_add(hf_vertex_folds *to, const hf_vertex_folds *from, hf_spoke spoke);

bool hf_vertex_closes(const hf_vertex_folds *vertex);

/* Whether one crease after crease i would close an inner vertex up; sets it if so. */
bool hf_vertex_completion(const hf_vertex_folds *vertex, int i, hf_spoke *spoke);

/* ---- stars.c ---- */

/* The star of a vertex: the directions and folds of its creases. Equal stars share one number, so
 * what a vertex needs is worked out once for all that look alike (memoisation). */

/* The estimate for each crease that a vertex still needs, in the units of edits.c. */
#define HF_COST_NEED 1.5

/* A crease as it leaves a vertex. */
typedef struct {
    int direction;
    int fold;   /* the size of its angle, in the stars' `folds`; 0 is 180 degrees */
    int sign;   /* 1 valley, -1 mountain, 0 either; or one of the two below */
    bool given; /* the draft has it, and no edit has changed it */
} hf_arm;

/* The signs of the border's sides, by the hand on which the paper lies. */
enum { HF_PAPER_LEFT = 2, HF_PAPER_RIGHT = -2 };

static inline bool hf_arm_is_border(hf_arm arm)
{
    return abs(arm.sign) == HF_PAPER_LEFT;
}

/* The same line as its other end sees it. */
static inline hf_arm hf_arm_reversed(hf_arm arm)
{
    arm.direction ^= 1;
    arm.sign = hf_arm_is_border(arm) ? -arm.sign : arm.sign;
    return arm;
}

typedef struct {
    uint64_t key;
    int first, n;              /* its arms, in order of angle */
    bool border;               /* it lies on the border, whose sides count as arms */
    bool sound;                /* it folds as it is */
    int need_age, options_age; /* of the results below */
    double lack, need;         /* by new creases alone, and by any edits */
    int first_option, options;
} hf_star;

/* In degrees: a new crease that is nearer than this to another would make a sliver. */
#define HF_LEAST_SECTOR 1.0

/* The star with no arms. */
enum { HF_EMPTY_STAR };

/* What it costs to change a given line; infinite where that is not allowed. */
typedef struct {
    double flip, remove;
} hf_prices;

typedef struct {
    hf_directions directions;
    hf_directions folds; /* at half the angle by which each falls short of flat */
    HF_LIST(hf_star) list;
    HF_LIST(hf_arm) arms, options;
    HF_LIST(hf_arm) usual; /* the draft's commonest arms: the ones that a search tries */
    hf_table by_key;
    hf_prices prices;
    double foreign; /* the cost of a direction or a fold that the draft lacks */
    double detour;  /* what an option may cost over the best */
    int age;        /* results from before those were last changed are stale */
    long steps;
    bool flat;   /* every fold of the draft is */
    bool failed; /* memory ran out, and results since then mean nothing */
} hf_stars;

/* Both slacks are in degrees. Free the stars either way. */
bool hf_stars_start(hf_stars *stars, double slack, double fold_slack);
void hf_stars_free(hf_stars *stars);

static inline const hf_star *hf_star_of(const hf_stars *stars, int star)
{
    return &stars->list.at[star];
}

static inline const hf_arm *hf_star_arms(const hf_stars *stars, int star)
{
    return stars->arms.at + stars->list.at[star].first;
}

static inline const hf_crease_direction *hf_arm_direction(const hf_stars *stars, hf_arm arm)
{
    return &stars->directions.list.at[arm.direction];
}

/* The size of a fold angle in degrees, and the number of one; -1 if it is new and not `add`ed. */
double hf_fold_degrees(const hf_stars *stars, int fold);
int hf_fold_find(hf_stars *stars, double degrees, bool add);

/* The likeliest direction at an angle that is known to within `slack`. */
int hf_direction_snap(hf_stars *stars, double degrees, double slack);

/* The star's arm at such an angle, or NULL. */
const hf_arm *hf_star_arm_at(const hf_stars *stars, int star, double degrees, double slack);

/* Whether the star has no arm in this direction, and paper there. */
bool hf_star_admits(const hf_stars *stars, int star, int direction);

/* Whether the star is sound and no more than a straight line. */
static inline bool hf_star_straight(const hf_stars *stars, int star)
{
    const hf_star *s = hf_star_of(stars, star);
    const hf_arm *arms = hf_star_arms(stars, star);
    return s->n == 2 && s->sound && (!s->border || arms[0].direction == (arms[1].direction ^ 1));
}

/* Whether lines meet at the star: it is neither a loose end nor a point on a straight line. */
static inline bool hf_star_is_junction(const hf_stars *stars, int star)
{
    return hf_star_of(stars, star)->n > 1 && !hf_star_straight(stars, star);
}

/* The star with one more arm; or the same star, if it is at HF_MAX_DEGREE. */
int hf_star_with(hf_stars *stars, int star, hf_arm arm);

/* The star without its arm in this direction. */
int hf_star_without(hf_stars *stars, int star, int direction);

/* On the border it starts at the side that has the paper on its left. */
void hf_star_vertex(const hf_stars *stars, int star, hf_vertex_folds *vertex);

/* ---- needs.c ---- */

/* What a vertex lacks, and the creases that would help it. */

/* Forgets all needs and options, after a change to the shares, the prices or `detour`. */
void hf_needs_refresh(hf_stars *stars);

/* What a new crease costs for its direction and its fold angle. */
double hf_arm_cost(const hf_stars *stars, hf_arm arm);

/* An estimate of the cost of the fewest edits that would let the vertex fold; 0 if it is sound. */
double hf_star_need(hf_stars *stars, int star);

/* Sets the star's `first_option` and `options`: the new arms that lead toward folding. */
void hf_star_list_options(hf_stars *stars, int star);

/* ---- graph.c ---- */

/* A draft as a plane graph that can be edited, and put back as it was. Nodes and edges keep their
 * numbers, and sit in the cells of a uniform grid. Lack of memory sets `stars.failed`. */

typedef struct {
    hf_xy at;
    int star;
    int given_star; /* as the draft has it; -1 for a node that an edit added */
    int first;      /* of its half edges, which are 2 e and 2 e + 1 for edge e; -1 for none */
    int slot;       /* in an editor's `due`, if it is there */
    bool guided;    /* a guide ends there, so it is bare by design */
} hf_node;

/* In place of an edit: the line is the draft's, even if changed; or a symmetry has copied it. */
enum { HF_DRAWN = -1, HF_COPIED = -2 };

typedef struct {
    int ends[2];
    int next[2]; /* the half edge that follows at each end */
    hf_arm arm;  /* as it leaves the first end; an edge of the border has the paper on its left */
    int edit;    /* that added it */
    bool gone;
} hf_graph_edge;

typedef struct {
    int item, next, cell;
} hf_cell_entry;

/* A node's star before a change; or with a star of -1, an edge that was taken out. */
typedef struct {
    int item, star;
} hf_undo_entry;

typedef struct {
    hf_stars stars;
    HF_LIST(hf_node) nodes;
    HF_LIST(hf_graph_edge) edges;
    HF_LIST(hf_undo_entry) log;
    int unsound, drawn_nodes; /* the draft's come first */
    double size;
    double near; /* places this close are the same */
    bool noisy;  /* all of the draft is imprecise, by about that much */
    bool marked; /* its border has a bare vertex, so lost creases leave their ends there */
    double shortest, mean; /* of the draft's creases */
    hf_motions symmetries; /* of the paper */
    hf_xy low;
    double cell;
    int columns, rows;
    int *cells; /* the first entry of each cell, from 1: its edges, then its nodes */
    HF_LIST(hf_cell_entry) entries;
} hf_graph;

typedef struct {
    int nodes, edges, log, entries, unsound;
} hf_graph_mark;

/* A place where a line may end: at a node, inside an edge, or inside a face. */
typedef struct {
    hf_xy at;
    int node, edge; /* -1 for neither */
    int star;       /* that it has, or would have as a node */
} hf_site;

static inline hf_site hf_node_site(const hf_graph *graph, int node)
{
    return (hf_site){graph->nodes.at[node].at, node, -1, graph->nodes.at[node].star};
}

static inline const hf_star *hf_node_star(const hf_graph *graph, int node)
{
    return hf_star_of(&graph->stars, graph->nodes.at[node].star);
}

/* Whether a node of the draft has only a straight line through it: a crease once ended there. */
static inline bool hf_node_bare(const hf_graph *graph, int node)
{
    const hf_node *n = &graph->nodes.at[node];
    return !n->guided && n->star == n->given_star && hf_star_straight(&graph->stars, n->star);
}

/* The arm with which a half edge leaves its node, and the node that it leads to. */
static inline hf_arm hf_half_arm(const hf_graph *graph, int half)
{
    const hf_arm arm = graph->edges.at[half / 2].arm;
    return half % 2 ? hf_arm_reversed(arm) : arm;
}

static inline int hf_half_end(const hf_graph *graph, int half)
{
    return graph->edges.at[half / 2].ends[1 - half % 2];
}

static inline bool hf_edge_is_crease(const hf_graph *graph, int edge)
{
    return !graph->edges.at[edge].gone && !hf_arm_is_border(graph->edges.at[edge].arm);
}

static inline hf_xy hf_edge_end(const hf_graph *graph, int edge, int end)
{
    return graph->nodes.at[graph->edges.at[edge].ends[end]].at;
}

/* The first half edge in a node's list, from this one on, that is not gone; or -1. */
static inline int hf_half_present(const hf_graph *graph, int half)
{
    while (half >= 0 && graph->edges.at[half / 2].gone)
        half = graph->edges.at[half / 2].next[half % 2];
    return half;
}

/* Runs the next statement with `half` on each half edge that leaves a node. */
#define HF_EACH_HALF(half, graph, node)                                                            \
    for (int(half) = hf_half_present(graph, (graph)->nodes.at[node].first); (half) >= 0;           \
         (half) = hf_half_present(graph, (graph)->edges.at[(half) / 2].next[(half) % 2]))

/* The half edge that runs straight on from the end of one, where no other line meets it; or -1. */
int hf_half_onward(const hf_graph *graph, int half);

/* Lays a grid for about this many edges over a box. Free the graph either way. */
bool hf_graph_start(hf_graph *graph, hf_xy low, hf_xy high, int edges);
void hf_graph_free(hf_graph *graph);

hf_graph_mark hf_graph_save(const hf_graph *graph);
void hf_graph_undo(hf_graph *graph, hf_graph_mark mark);

/* Makes a site a node, unless it is one, and returns that; -1 if memory runs out. */
int hf_graph_node(hf_graph *graph, hf_site site);

/* Both also change the stars at the edge's ends. */
void hf_graph_add_edge(hf_graph *graph, int a, int b, hf_arm arm, int edit);
void hf_graph_remove_edge(hf_graph *graph, int edge);

/* The site at a place inside an edge. */
hf_site hf_edge_site(hf_graph *graph, int edge, hf_xy place);

/* A key that places share if they are the same. */
uint64_t hf_place_key(const hf_graph *graph, hf_xy place);

/* The grid's column and row for a coordinate, and the cells of its edges and its nodes. */
int hf_grid_column(const hf_graph *graph, double x);
int hf_grid_row(const hf_graph *graph, double y);

static inline int hf_grid_cell(const hf_graph *graph, int column, int row, bool nodes)
{
    return 2 * (row * graph->columns + column) + nodes;
}

/* ---- lookup.c ---- */

/* What lies at a place of a graph, or along a ray. */

typedef enum { HF_ANY_NODE, HF_JUNCTION, HF_OTHER_JUNCTION } hf_node_filter;

/* The nearest node with arms within `radius`, or -1. Another junction is not at the place. */
int hf_graph_nearest(hf_graph *graph, hf_xy place, double radius, hf_node_filter filter);

/* The place of a node, if one is about as near to a copied place as noise allows; or that place. */
hf_xy hf_graph_settle(hf_graph *graph, hf_xy place);

/* The node or the edge within `near` of a place, or else the place itself. */
hf_site hf_graph_site(hf_graph *graph, hf_xy place);

/* How far a ray goes before it meets a line or a node, which `end` gets; infinity if it meets none
 * within about `most`. The ray is as wide as its slack makes it. */
double hf_graph_cast(hf_graph *graph, hf_xy from, const hf_crease_direction *way, double most,
                     hf_site *end);

/* Whether no line or node lies between two places. */
bool hf_graph_sees(hf_graph *graph, hf_xy from, hf_xy to);

/* How far along a ray it passes through a place other than its start; or infinity. */
static inline double hf_ray_passing(hf_xy from, const hf_crease_direction *way, hf_xy place,
                                    double near)
{
    const hf_xy p = hf_sub(place, from);
    const double distance = hf_dot(way->unit, p), width = near + way->slack * HF_DEGREE * distance;
    return fabs(hf_cross(way->unit, p)) <= width && distance > near ? distance : INFINITY;
}

/* ---- load.c ---- */

/* From a draft's lines to the graph that is searched. */

/* Takes the border and the folds of an arranged drawing whose border runs counterclockwise, and
 * measures their noise. Free the graph either way. */
bool hf_graph_load(hf_graph *graph, const hf_drawing *drawing);

/* The degrees by which the graph's noise may turn a line of this length. */
double hf_line_slack(const hf_graph *graph, double length);

/* ---- domain.c ---- */

/* Motions of the paper that carry lines of the draft onto others, and the domain of its mirrors. */

/* Those of a regular dodecagon. */
#define HF_MAX_SYMMETRIES 24

/* Takes `from` to `to`, and the angle a to turn + hand * a. */
typedef struct {
    hf_xy from, to;
    hf_xy unit; /* at the angle `turn` */
    double turn;
    int hand;   /* -1 for a reflection */
    int sign;   /* -1 if it swaps the mountains and valleys that are not folded flat */
    double fit; /* the share of the vertices round the fault that it matches */
} hf_analogy;

typedef struct {
    hf_analogy at[HF_MAX_SYMMETRIES]; /* best first */
    int n;
} hf_analogies;

hf_analogy hf_analogy_of(const hf_motion *motion);

static inline hf_xy hf_analogy_place(const hf_analogy *analogy, hf_xy place)
{
    const hf_xy p = hf_sub(place, analogy->from), u = analogy->unit;
    return hf_along(hf_along(analogy->to, u, p.x), hf_quarter_turn(u), analogy->hand * p.y);
}

/* Whether a place is its own counterpart. */
static inline bool hf_analogy_fixes(const hf_analogy *analogy, hf_xy place, double near)
{
    return hf_distance(hf_analogy_place(analogy, place), place) <= 2 * near;
}

/* The place that the analogy takes to this one. */
static inline hf_xy hf_analogy_source(const hf_analogy *analogy, hf_xy place)
{
    const hf_xy p = hf_sub(place, analogy->to), u = analogy->unit;
    return hf_along(analogy->from, (hf_xy){hf_dot(u, p), analogy->hand * hf_cross(u, p)}, 1);
}

/* The angle of the arm whose counterpart is this one. */
static inline double hf_analogy_degrees(const hf_analogy *analogy, const hf_stars *stars,
                                        hf_arm arm)
{
    return analogy->hand * (hf_arm_direction(stars, arm)->degrees - analogy->turn);
}

/* The new arm whose counterpart is this one. */
hf_arm hf_analogy_arm(const hf_analogy *analogy, hf_stars *stars, hf_arm arm);

/* The fundamental domain of a draft that has mirror lines. The search keeps to it, and each edit
 * there is made in all its images too. All zeros is the whole paper. */
typedef struct {
    hf_analogies group; /* but for the identity */
    hf_half_plane sides[HF_MAX_SYMMETRIES];
    int mirrors;
    double near;
} hf_domain;

/* A group with no reflection leaves the whole paper. */
void hf_domain_set(hf_domain *domain, const hf_analogies *group, const hf_graph *graph);

/* How far a place is from the nearest mirror line; negative outside the domain. */
static inline double hf_domain_depth(const hf_domain *domain, hf_xy place)
{
    double depth = INFINITY;
    for (int i = 0; i < domain->mirrors; i++)
        depth = hf_min(depth, hf_dot(domain->sides[i].inward, place) - domain->sides[i].offset);
    return depth;
}

static inline bool hf_domain_has(const hf_domain *domain, hf_xy place)
{
    return hf_domain_depth(domain, place) >= -domain->near;
}

/* The image of a place that lies in the domain. */
hf_xy hf_domain_place(const hf_domain *domain, hf_xy place);

/* How far a ray goes before it crosses a mirror line; or infinity. */
double hf_domain_reach(const hf_domain *domain, hf_xy from, const hf_crease_direction *way);

/* The star at a place with one more arm; on a mirror line, with the images of that too. */
int hf_domain_star(const hf_domain *domain, hf_stars *stars, hf_xy place, int star, hf_arm arm);

/* ---- fault.c ---- */

/* A fault: vertices that do not fold and that see each other, directly or through others. One is
 * searched at a time, so that the work follows the damage. */

/* All zeros is empty. */
typedef struct {
    hf_ints nodes; /* nearest to the centre first */
    hf_ints aids;  /* the sound nodes that they see, bare or on the border */
    hf_xy centre;
    double radius;
} hf_fault;

/* Adds to the nodes that a fault has the unsound ones that they see, and finds its aids. */
bool hf_fault_gather(hf_fault *fault, hf_graph *graph, const hf_domain *domain);
void hf_fault_free(hf_fault *fault);

/* The fault's node that is nearest to a place. */
hf_xy hf_fault_nearest(const hf_fault *fault, const hf_graph *graph, hf_xy place);

/* Gives each direction and fold its share of the draft's lines, those near the fault counting for
 * more, and lists the usual arms. */
bool hf_fault_weigh(const hf_fault *fault, hf_graph *graph);

/* Whether an edge's other colour would leave both its ends sound, though one is not; sets them. */
bool hf_find_miscoloured(hf_graph *graph, hf_xy *a, hf_xy *b);

/* ---- gap.c ---- */

/* Where a draft is two finished parts with blank paper between them: sets `band` to the narrowest
 * strip across the whole paper that holds all unsound vertices and is mostly blank. Else empties
 * it. */
bool hf_gap_find(const hf_graph *graph, hf_xys *band);

/* ---- analogy.c ---- */

/* Motions that carry the lines round a fault onto other lines of the draft: its symmetries, and
 * repeats of a motif. What lies there suggests the repair. */

/* Finds others than the `known` ones. */
void hf_analogies_find(hf_analogies *analogies, hf_graph *graph, const hf_fault *fault,
                       const hf_analogies *known);

/* ---- nogoods.c ---- */

/* Faces that had no layer order, each known by its convex corners. A graph that has all those
 * corners at sound vertices, and no line through their sides, mostly has the same conflict, so the
 * search avoids it (nogood learning). */

typedef struct {
    hf_xy at;
    double degrees; /* of its bisector */
    uint64_t key;   /* of the sides on either hand */
    bool edited;    /* an edit made one of the vertex's lines */
} hf_face_corner;

/* All zeros is empty. */
typedef struct {
    HF_LIST(hf_face_corner) corners;
    HF_LIST(hf_span) list; /* the corners of each */
    hf_table by_place;     /* masks */
} hf_nogoods;

/* A mask chooses nogoods: each has one of this many bits, in turn. */
#define HF_NOGOOD_BITS 31

/* Of faces of the sheet that the graph gave. */
bool hf_nogood_add(hf_nogoods *nogoods, hf_graph *graph, const hf_domain *domain,
                   const hf_sheet *sheet, const hf_ints *faces);

void hf_nogoods_free(hf_nogoods *nogoods);

/* The mask of those that have a corner at a place of the domain, or at an image of it. */
int hf_nogoods_at(const hf_nogoods *nogoods, const hf_graph *graph, hf_xy place);

/* Of how many in the mask the graph has all corners. */
int hf_nogoods_held(hf_nogoods *nogoods, hf_graph *graph, int mask);

/* Sets `place` to a random corner of those, at a changed or new line if there is one. */
void hf_nogood_corner(hf_nogoods *nogoods, hf_graph *graph, hf_random *random, hf_xy *place);

/* ---- motifs.c ---- */

/* A crease's motif is its length and the angles at both its ends. Designs repeat a few motifs many
 * times, so a finish with fewer of them is likelier (minimum description length). */

/* What the motifs of a sound graph add to the price of its edits. Only differences count. */
double hf_motifs_price(hf_graph *graph, const hf_domain *domain);

/* ---- edits.c ---- */

/* The changes that finish a draft, and the price of each. An edit names places and not nodes, so
 * it can be made again in a graph that lacks some earlier ones. */

/* The widest gap that needs no leave to close, as a share of the size. */
#define HF_GAP_REACH 0.0075

typedef enum {
    HF_ADD,    /* a new crease from a to b */
    HF_FLIP,   /* the given line from a to b gets its other colour */
    HF_REMOVE, /* it goes */
    HF_TRIM,   /* it goes, being a line's overshoot past a */
    HF_JOIN,   /* its end b moves to `to` */
    HF_AIM     /* it is taken to run in the arm's direction, which the final fit makes true */
} hf_edit_kind;

typedef struct {
    hf_edit_kind kind;
    hf_xy a, b, to;
    hf_arm arm;   /* as it leaves a, afterwards */
    double price; /* when it was last tried */
} hf_edit;

typedef HF_LIST(hf_edit) hf_edits;

/* How widely a search looks. */
typedef struct {
    int width;        /* the states kept for each number of edits */
    int focus;        /* each move has an edit at one of this many vertices */
    int undone;       /* the most edits of the present solution that are taken back first */
    bool from_border; /* rays also leave those vertices of the border that have creases */
    bool reopen;      /* they leave any vertex once all are sound, and no states are merged */
    double detour;    /* see hf_stars */
    double jitter;    /* the range of a random term in the rank of each new crease */
    uint64_t seed;
} hf_scope;

/* The totals of the edits made since a search began. */
typedef struct {
    double cost;
    double need;       /* of the due nodes */
    int unsound;       /* among those; the search is done when there are none */
    uint64_t residual; /* a key for them and their stars */
    uint64_t key;      /* of all edits, however their lines are cut up */
} hf_tally;

/* Set the sheet and load the graph; the rest is zeros. */
typedef struct {
    const hf_sheet *sheet; /* says what may change */
    hf_graph graph;
    hf_edits edits;
    HF_LIST(hf_change) changes; /* that they and their images make to drawn lines */
    hf_ints due; /* the nodes that this search answers for: its fault, and all that it touches */
    hf_tally tally;
    hf_domain domain;
    hf_analogies analogies; /* round the fault */
    hf_nogoods nogoods;
} hf_editor;

typedef struct {
    hf_graph_mark graph;
    int edits, changes, due;
    hf_tally tally;
} hf_editor_mark;

/* A new crease that an analogy suggests at a node. */
typedef struct {
    hf_arm arm;
    double length; /* of its counterpart */
    double thrift; /* the share of its cost that it pays up to there */
    double bonus;
} hf_copy;

typedef struct {
    hf_copy at[HF_MAX_DEGREE];
    int n;
} hf_copies;

hf_editor_mark hf_editor_save(const hf_editor *editor);
void hf_editor_undo(hf_editor *editor, hf_editor_mark mark);
void hf_editor_free(hf_editor *editor);

static inline bool hf_is_due(const hf_editor *editor, int node)
{
    const int slot = node < 0 ? editor->due.n : editor->graph.nodes.at[node].slot;
    return slot < editor->due.n && editor->due.at[slot] == node;
}

/* Makes a node due, and counts it in the tally. */
void hf_make_due(hf_editor *editor, int node);

/* Counts a site's change of star in a tally. */
void hf_tally_change(hf_editor *editor, hf_tally *tally, hf_site site, int star);

/* A key for the end of a line, the same for both ways along it. */
uint64_t hf_end_key(const hf_graph *graph, hf_xy place, int direction);

/* What an edit adds to a tally's key. */
uint64_t hf_edit_key(const hf_graph *graph, const hf_edit *edit);

/* Lists the best copy for each direction from a place. */
void hf_copies_list(hf_editor *editor, hf_xy place, hf_copies *copies);

/* The copy in an arm's direction, or NULL. */
const hf_copy *hf_copy_along(const hf_stars *stars, const hf_copies *copies, hf_arm arm);

/* The price of a new crease but for its far end, and of that end. `copy` may be NULL. */
double hf_crease_price(hf_editor *editor, hf_site from, hf_site to, hf_arm arm,
                       const hf_copy *copy);
double hf_end_price(hf_editor *editor, hf_site site, const hf_copy *copy);

/* The new crease whose counterpart is an edge. */
hf_edit hf_edge_copy(hf_graph *graph, const hf_analogy *analogy, int edge);

/* Makes an edit that is known to fit, and leaves the cost to the caller. */
void hf_edit_make(hf_editor *editor, const hf_edit *edit);

/* Makes an edit and counts its price, if it fits the graph; whether it does. */
bool hf_edit_try(hf_editor *editor, const hf_edit *edit);

/* ---- copy.c ---- */

/* Adds the creases in sight of the fault whose counterparts exist, under each of some analogies
 * and for as long as there are any. */
void hf_copy_all(hf_editor *editor, const hf_analogy *analogies, int count);

/* ---- symmetry.c ---- */

/* Assumes those symmetries of the paper that a newly loaded draft bears out and nowhere
 * contradicts, if a mirror is among them. The copies of its lines then become part of the draft,
 * and the domain is set. Whether it did. */
bool hf_symmetrise(hf_editor *editor, long most_steps);

/* ---- moves.c ---- */

/* The moves that lead on from an editor's state. A ray leaves a vertex in a direction that lowers
 * its need, or that an analogy suggests. A move draws one ray as far as the first line that it
 * meets, or as far as its counterpart goes; or several to their crossing; or changes a given line.
 */

/* The most edits in one move. */
#define HF_MOVE_EDITS 5

typedef struct {
    hf_tally after;
    double jitter; /* the sum of the random terms so far */
    int parent;    /* the move before, for the search that keeps them */
    int first, n;  /* its edits */
} hf_draft_move;

typedef struct {
    hf_site from, end;
    hf_arm arm;
    int star;     /* of its start, with the arm */
    bool needed;  /* it leaves an unsound vertex */
    bool leading; /* every move has such a ray */
    double reach;
    double least, rate; /* what it adds to cost and need at least, and for each unit of length */
    hf_copy copy;       /* of length 0 if there is none */
} hf_draft_ray;

/* Set the first five; the rest is zeros. */
typedef struct {
    hf_editor *editor;
    const hf_fault *fault;
    const hf_scope *scope;
    double bounds[HF_MOVE_EDITS + 1]; /* for each number of edits: on the cost and need together */
    double most_cost;                 /* the same for a whole solution */
    HF_LIST(hf_draft_ray) rays;
    hf_queue ranking;
    HF_LIST(hf_draft_move) moves;
    hf_edits edits;
} hf_mover;

/* Replaces `moves` by all those within the bounds. */
void hf_moves_list(hf_mover *mover);
void hf_mover_free(hf_mover *mover);

/* ---- beam.c ---- */

/* Beam search for the edits that mend one fault. States are compared with others that have as
 * many edits, by their cost and their need together. */

/* The best state so far. One that leaves vertices unsound scores much worse than its cost. */
typedef struct {
    int base; /* the editor's edits before the search */
    hf_edits edits;
    double score;
    const hf_table *tabu; /* the keys of sound graphs that are not wanted */
} hf_best;

/* Keeps the editor's state if it is the best; whether it is. */
bool hf_best_offer(hf_best *best, hf_editor *editor);

/* Searches on from the editor's state, to which it returns. Stops if the budget runs out. */
void hf_beam_search(hf_editor *editor, const hf_fault *fault, const hf_scope *scope, hf_best *best,
                    hf_budget *budget);

/* ---- search.c ---- */

/* Large neighbourhood search for the cheapest edits that leave every vertex sound: it takes back
 * those near a place, and searches there again, in wider and wider scopes. */

/* What is known of each edit of the solution. */
typedef struct {
    int group, round; /* of the search that made it, or last upheld it */
    double doubt;     /* the cost of that group's edits */
    hf_analogy analogy;
} hf_edit_origin;

typedef HF_LIST(hf_edit_origin) hf_edit_origins;

typedef struct {
    hf_edits edits;
    hf_edit_origins origins;
    bool *undone; /* for each edit: it is taken back */
} hf_solution;

/* A whole solution, to be varied. */
typedef struct {
    hf_solution solution;
    double cost; /* by the prices of the whole draft */
    int conflicts, variations;
} hf_tried;

/* Load the editor's graph and set the budget; the rest is zeros. */
typedef struct {
    hf_editor editor;
    hf_budget *budget;
    long limit; /* of that, before any cap; for reports of progress */
    hf_editor_mark draft;
    hf_edit_origins origins;
    HF_LIST(hf_tried) tried;
    hf_fault fault;
    hf_table tabu;
    hf_random random;
    int groups;
    bool doubled;           /* the draft was half of a design, so no cheaper solution is better */
    double cost, most_cost; /* of the present whole solution, and the most that is wanted */
} hf_draft_search;

/* Makes a first solution. It is whole if the graph has no unsound node. */
void hf_search_solve(hf_draft_search *search);

/* Moves on to a new whole solution that costs less than `most_cost`. If none turns up, goes back
 * to the first and returns false. */
bool hf_search_vary(hf_draft_search *search);

void hf_search_free(hf_draft_search *search);

/* ---- assemble.c ---- */

/* An edited draft as a sheet. */

/* A draft, as it was read and as its arranged lines. */
typedef struct {
    const hf_sheet *sheet;
    hf_drawing lines;
} hf_draft;

/* What a sheet may leave open: nothing, whatever does not close up, or a gap, as with --only. */
typedef enum { HF_NO_HOLE, HF_ANY_HOLES, HF_GAP_HOLE } hf_holes_left;

/* Replaces `sheet` by the graph, made exact and folded, with its new flat creases unassigned. It
 * takes the draft's name and comments, and lies as the draft's largest face does. HF_NO if it needs
 * other holes. `gap` may be NULL but for HF_GAP_HOLE. */
hf_status hf_search_assemble(hf_draft_search *search, const hf_draft *draft, hf_holes_left holes,
                             hf_xys *gap, hf_sheet *sheet, hf_notes *notes, hf_error *error);

/* Replaces the change records of that sheet, or of a fill of it. */
bool hf_search_changes(hf_draft_search *search, hf_sheet *sheet);

/* ---- colours.c ---- */

/* The mountains and valleys of an assembled sheet, against those of their counterparts. */

/* Appends the ties that each new crease have the colour of its counterpart. */
bool hf_search_ties(hf_draft_search *search, const hf_sheet *sheet, hf_ties *ties);

/* Appends the faces beside the creases that the domain's symmetries take to the other colour; none
 * if they do so to the drawn lines too. */
bool hf_search_asymmetry(hf_draft_search *search, const hf_sheet *sheet, hf_ints *faces);

#endif
