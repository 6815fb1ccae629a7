#include "design/draft/private.h"

/* What an edit costs, in new creases. The weights were tuned on damaged real designs, by how often
 * the cheapest edits gave the designer's lines. Flips and removals have their prices in finish.c.
 */

/* For each new crease, and for each mean crease length of it. A few creases of any design are far
 * longer than the mean, so the length that counts levels off at so many means. */
#define COST_CREASE 1.0
#define COST_LENGTH 0.7
#define LONGEST 3.3
/* In place of those, for one that continues a loose end. */
#define COST_CONTINUATION 0.2
#define COST_CONTINUED_LENGTH 0.25
/* For a new vertex on a new crease, inside a face, and on the border. */
#define COST_SPLIT 1.0
#define COST_NEW_INNER 0.2
#define COST_NEW_BORDER 1.5
/* For one on a crease of the draft, and on a marked border. A lost crease would have left a vertex
 * there, so a copy saves nothing of these. */
#define COST_CROSSING 3.0
#define COST_UNMARKED 4.0
/* For one that is nearer to another than the draft's shortest crease is long, or half that. */
#define COST_CROWDED 0.5
#define COST_CRAMPED 6.0
/* For a crease to a vertex that folds already; a copy pays it only if that is as it was drawn. */
#define COST_DISTURB 1.3
/* Saved by a crease to a bare vertex; a copy of a new crease saves only the share that it pays. */
#define SAVING_BARE 0.7
#define SAVING_BARE_BORDER 1.3
/* The share of its cost that a crease saves, times the square of an analogy's fit, if its
 * counterpart is in the draft, or is new too. */
#define SAVING_ANALOGY 0.8
#define SAVING_SELF_ANALOGY 0.9
/* Saved besides by a copy of a given line, times the 16th power of the fit. So a symmetric draft
 * gets all of its mirror image, and not just enough to fold. */
#define SAVING_SYMMETRY 0.6
/* The share of its need that is credited for a vertex of another fault. */
#define SAVING_OTHER_FAULT 0.7
/* For extending a loose end to a vertex; for trimming or moving any other end; for aiming. */
#define COST_GAP 0.1
#define COST_JOIN 0.6
#define COST_AIM 1.0
/* The share of its price for each piece after the first of a straight line that is changed. */
#define FURTHER_PIECE 0.15
#define STEPS_PER_COPY 25
#define STEPS_PER_EDIT 40

hf_editor_mark hf_editor_save(const hf_editor *editor)
{
    return (hf_editor_mark){hf_graph_save(&editor->graph), editor->edits.n, editor->changes.n,
                            editor->due.n, editor->tally};
}

void hf_editor_undo(hf_editor *editor, hf_editor_mark mark)
{
    hf_graph_undo(&editor->graph, mark.graph);
    editor->edits.n = mark.edits;
    editor->changes.n = mark.changes;
    editor->due.n = mark.due;
    editor->tally = mark.tally;
}

void hf_editor_free(hf_editor *editor)
{
    hf_graph_free(&editor->graph);
    free(editor->edits.at);
    free(editor->changes.at);
    free(editor->due.at);
    hf_nogoods_free(&editor->nogoods);
}

uint64_t hf_end_key(const hf_graph *graph, hf_xy place, int direction)
{
    return hf_scramble(hf_place_key(graph, place) + (uint64_t)(direction / 2));
}

/* Keys of ends cancel along a line. */
uint64_t hf_edit_key(const hf_graph *graph, const hf_edit *edit)
{
    const int direction = edit->arm.direction;
    const uint64_t key =
        hf_end_key(graph, edit->b, direction) - hf_end_key(graph, edit->a, direction);
    return (direction % 2 ? -key : key) * (2U * edit->kind + 1 + 16U * (unsigned)edit->arm.fold);
}

static void count(hf_editor *editor, hf_tally *tally, hf_xy place, int star, int sign)
{
    hf_graph *graph = &editor->graph;
    if (hf_star_of(&graph->stars, star)->sound || !hf_domain_has(&editor->domain, place))
        return;
    tally->need += sign * hf_star_need(&graph->stars, star);
    tally->unsound += sign;
    tally->residual ^= hf_scramble(hf_place_key(graph, place) + (uint64_t)star);
}

static void enlist(hf_editor *editor, int node)
{
    if (hf_is_due(editor, node))
        return;
    editor->graph.nodes.at[node].slot = editor->due.n;
    editor->graph.stars.failed |= !HF_PUSH(editor->due, node);
}

void hf_make_due(hf_editor *editor, int node)
{
    const hf_node n = editor->graph.nodes.at[node];
    if (!hf_is_due(editor, node))
        count(editor, &editor->tally, n.at, n.star, 1);
    enlist(editor, node);
}

/* A node that was not due had no part in the tally; what it needed is a saving for another fault.
 */
void hf_tally_change(hf_editor *editor, hf_tally *tally, hf_site site, int star)
{
    if (hf_is_due(editor, site.node))
        count(editor, tally, site.at, site.star, -1);
    else if (hf_domain_has(&editor->domain, site.at))
        tally->cost -= SAVING_OTHER_FAULT * hf_star_need(&editor->graph.stars, site.star);
    count(editor, tally, site.at, star, 1);
}

const hf_copy *hf_copy_along(const hf_stars *stars, const hf_copies *copies, hf_arm arm)
{
    const hf_crease_direction *way = hf_arm_direction(stars, arm);
    for (int i = 0; i < copies->n; i++) {
        const hf_arm other = copies->at[i].arm;
        if (other.fold == arm.fold && (!arm.fold || other.sign == arm.sign) &&
            (other.direction == arm.direction ||
             (stars->directions.others.n &&
              hf_direction_is(&stars->directions, other.direction, way->degrees, way->slack))))
            return &copies->at[i];
    }
    return NULL;
}

void hf_copies_list(hf_editor *editor, hf_xy place, hf_copies *copies)
{
    hf_graph *graph = &editor->graph;
    copies->n = 0;
    for (int i = 0; i < editor->analogies.n; i++) {
        const hf_analogy *analogy = &editor->analogies.at[i];
        const hf_xy there = hf_analogy_place(analogy, place);
        const int node = hf_graph_nearest(graph, there, 2 * graph->near, HF_ANY_NODE);
        const double square = analogy->fit * analogy->fit,
                     eighth = square * square * square * square;
        if (node < 0)
            continue;
        HF_EACH_HALF (half, graph, node) {
            const bool given = graph->edges.at[half / 2].edit < 0;
            const hf_xy middle =
                hf_midpoint(graph->nodes.at[node].at, graph->nodes.at[hf_half_end(graph, half)].at);
            /* A line that is its own counterpart shows nothing. */
            if (hf_arm_is_border(hf_half_arm(graph, half)) || copies->n == HF_MAX_DEGREE ||
                hf_analogy_fixes(analogy, middle, graph->near))
                continue;
            const hf_copy copy = {
                hf_analogy_arm(analogy, &graph->stars, hf_half_arm(graph, half)),
                hf_distance(graph->nodes.at[node].at, graph->nodes.at[hf_half_end(graph, half)].at),
                1 - square * (given ? SAVING_ANALOGY : SAVING_SELF_ANALOGY),
                given * SAVING_SYMMETRY * eighth * eighth};
            const hf_copy *known = hf_copy_along(&graph->stars, copies, copy.arm);
            graph->stars.steps += STEPS_PER_COPY;
            if (!known || copy.thrift - copy.bonus < known->thrift - known->bonus)
                copies->at[known ? known - copies->at : copies->n++] = copy;
        }
    }
}

double hf_end_price(hf_editor *editor, hf_site site, const hf_copy *copy)
{
    hf_graph *graph = &editor->graph;
    const hf_star *star = hf_star_of(&graph->stars, site.star);
    const double thrift = copy ? copy->thrift : 1;
    if (site.node >= 0 && hf_node_bare(graph, site.node))
        return (copy && copy->bonus == 0 ? thrift : 1) *
               (star->border ? -SAVING_BARE_BORDER : -SAVING_BARE);
    if (site.node >= 0) {
        const int given = graph->nodes.at[site.node].given_star;
        return COST_DISTURB *
               (star->sound && !star->border && given >= 0 && (!copy || given == site.star));
    }
    const int junction = hf_graph_nearest(graph, site.at, graph->shortest, HF_JUNCTION);
    const double depth = hf_domain_depth(&editor->domain, site.at);
    const double clearance =
        graph->near +
        hf_min(junction < 0 ? INFINITY : hf_distance(site.at, graph->nodes.at[junction].at),
               depth > editor->domain.near ? 2 * depth : INFINITY);
    const double crowding = clearance < graph->shortest / 2 ? COST_CRAMPED
                            : clearance < graph->shortest   ? COST_CROWDED
                                                            : 0;
    if (star->border ? graph->marked : star->n && graph->edges.at[site.edge].edit < 0)
        return thrift * crowding + (star->border ? COST_UNMARKED : COST_CROSSING);
    return thrift * (crowding + (star->border ? COST_NEW_BORDER
                                 : star->n    ? COST_SPLIT
                                              : COST_NEW_INNER));
}

static bool continues(hf_stars *stars, hf_site site, hf_arm arm)
{
    if (site.node < 0 || hf_star_of(stars, site.star)->n != 1)
        return false;
    const int star = hf_star_with(stars, site.star, arm);
    return hf_star_of(stars, star)->sound;
}

double hf_crease_price(hf_editor *editor, hf_site from, hf_site to, hf_arm arm, const hf_copy *copy)
{
    hf_stars *stars = &editor->graph.stars;
    const double means = hf_distance(from.at, to.at) / editor->graph.mean;
    const double length = means / (1 + means / LONGEST);
    const double price = continues(stars, from, arm) || continues(stars, to, hf_arm_reversed(arm))
                             ? COST_CONTINUATION + COST_CONTINUED_LENGTH * length
                             : COST_CREASE + hf_arm_cost(stars, arm) + COST_LENGTH * length;
    return (copy ? copy->thrift * price - copy->bonus : price) + hf_end_price(editor, from, copy);
}

/* The copy that covers a new crease, as either of its ends sees it; of length 0 if there is none.
 */
static hf_copy best_copy(hf_editor *editor, const hf_edit *edit)
{
    const double length = hf_distance(edit->a, edit->b) - 2 * editor->graph.near;
    hf_copy best = {.thrift = 1};
    for (int end = 0; end < 2; end++) {
        hf_copies copies;
        hf_copies_list(editor, end ? edit->b : edit->a, &copies);
        const hf_copy *copy = hf_copy_along(&editor->graph.stars, &copies,
                                            end ? hf_arm_reversed(edit->arm) : edit->arm);
        if (copy && copy->length >= length && copy->thrift - copy->bonus < best.thrift - best.bonus)
            best = *copy;
    }
    return best;
}

/* Whether the line on the other hand of a node was changed in the same way. */
static bool follows_change(const hf_editor *editor, const hf_edit *edit)
{
    const hf_stars *stars = &editor->graph.stars;
    const hf_crease_direction *way = hf_arm_direction(stars, edit->arm);
    for (int i = 0; i < editor->edits.n; i++) {
        const hf_edit *e = &editor->edits.at[i];
        const hf_xy ends[] = {e->a, e->b};
        for (int k = 0; k < 4 && e->kind == edit->kind && e->arm.sign == edit->arm.sign; k++)
            if (!hf_compare_places(&ends[k % 2], k < 2 ? &edit->a : &edit->b) &&
                hf_direction_is(&stars->directions, e->arm.direction ^ (k == 0 || k == 3),
                                way->degrees, way->slack))
                return true;
    }
    return false;
}

static double change_price(hf_editor *editor, const hf_edit *edit, hf_site to)
{
    const hf_stars *stars = &editor->graph.stars;
    if (edit->kind == HF_AIM)
        return COST_AIM;
    if (edit->kind == HF_TRIM)
        return COST_JOIN;
    if (edit->kind == HF_JOIN) {
        const hf_xy unit = hf_unit(hf_sub(edit->b, edit->a)), move = hf_sub(edit->to, edit->b);
        const bool extends = hf_star_of(stars, to.star)->n == 1 && hf_dot(unit, move) > 0 &&
                             fabs(hf_cross(unit, move)) <= 2 * editor->graph.near;
        return (extends ? COST_GAP : COST_JOIN) + hf_arm_cost(stars, edit->arm) / 2;
    }
    if (edit->kind == HF_FLIP)
        return stars->prices.flip;
    /* A line that has a counterpart is less likely to be stray. */
    const double lost = 1 - best_copy(editor, edit).thrift;
    return stars->prices.remove * (lost + (follows_change(editor, edit) ? FURTHER_PIECE : 1));
}

/* Makes a node of a place, which is due from then on. */
static int node_at(hf_editor *editor, hf_xy place)
{
    const hf_site site = hf_graph_site(&editor->graph, place);
    const int node = hf_graph_node(&editor->graph, site);
    if (node >= 0) {
        hf_tally_change(editor, &editor->tally, site, site.star);
        enlist(editor, node);
    }
    return node;
}

/* The given half edge from one node to another, or -1. */
static int given_half(const hf_graph *graph, int a, int b)
{
    HF_EACH_HALF (half, graph, a)
        if (hf_half_end(graph, half) == b && graph->edges.at[half / 2].arm.given)
            return half;
    return -1;
}

static void count_ends(hf_editor *editor, const int *nodes, int n, int sign)
{
    for (int i = 0; i < n; i++) {
        const hf_node node = editor->graph.nodes.at[nodes[i]];
        count(editor, &editor->tally, node.at, node.star, sign);
    }
}

/* The edit whose counterpart is this one. */
static hf_edit copy_of(hf_graph *graph, const hf_analogy *analogy, const hf_edit *edit)
{
    hf_edit copy = {edit->kind, hf_graph_settle(graph, hf_analogy_source(analogy, edit->a)),
                    hf_graph_settle(graph, hf_analogy_source(analogy, edit->b)),
                    .arm = hf_analogy_arm(analogy, &graph->stars, edit->arm)};
    if (edit->kind == HF_JOIN)
        copy.to = hf_graph_settle(graph, hf_analogy_source(analogy, edit->to));
    if (edit->kind != HF_ADD)
        copy.arm.sign = edit->arm.sign;
    return copy;
}

hf_edit hf_edge_copy(hf_graph *graph, const hf_analogy *analogy, int edge)
{
    graph->stars.steps += STEPS_PER_EDIT;
    return copy_of(graph, analogy,
                   &(hf_edit){HF_ADD, hf_edge_end(graph, edge, 0), hf_edge_end(graph, edge, 1),
                              .arm = graph->edges.at[edge].arm});
}

static void log_change(hf_editor *editor, const hf_edit *e, hf_graph_edge edge)
{
    if (edge.edit != HF_DRAWN || e->kind == HF_AIM ||
        (e->kind == HF_FLIP && e->arm.sign == edge.arm.sign))
        return;
    const hf_change change = e->kind == HF_FLIP ? (hf_change){HF_FLIPPED, e->a, e->b}
                             : e->kind == HF_REMOVE
                                 ? (hf_change){HF_DROPPED, e->a, e->b}
                                 : (hf_change){HF_MOVED, e->b, e->kind == HF_TRIM ? e->a : e->to};
    editor->graph.stars.failed |= !HF_PUSH(editor->changes, change);
}

/* With `checked`, false if the edit does not fit; the caller then undoes what was begun. */
static bool make_one(hf_editor *editor, const hf_edit *edit, bool checked)
{
    hf_graph *graph = &editor->graph;
    const bool joins = edit->kind == HF_JOIN;
    int nodes[3];
    nodes[0] = node_at(editor, edit->a);
    nodes[1] = node_at(editor, edit->b);
    nodes[2] = joins ? node_at(editor, edit->to) : nodes[1];
    const int a = nodes[0], b = nodes[2];
    graph->stars.steps += STEPS_PER_EDIT;
    if (graph->stars.failed || a == b || (joins && b == nodes[1]))
        return false;
    count_ends(editor, nodes, 2 + joins, -1);
    const int half = edit->kind == HF_ADD ? -1 : given_half(graph, a, nodes[1]);
    const int origin = half < 0 ? editor->edits.n : graph->edges.at[half / 2].edit;
    if (half >= 0) {
        log_change(editor, edit, graph->edges.at[half / 2]);
        hf_graph_remove_edge(graph, half / 2);
    }
    bool fits = edit->kind == HF_ADD || half >= 0;
    if (fits && edit->kind != HF_REMOVE && edit->kind != HF_TRIM) {
        fits = !checked || edit->kind == HF_FLIP ||
               (hf_star_admits(&graph->stars, graph->nodes.at[a].star, edit->arm.direction) &&
                hf_star_admits(&graph->stars, graph->nodes.at[b].star, edit->arm.direction ^ 1) &&
                (!joins || hf_graph_sees(graph, graph->nodes.at[a].at, graph->nodes.at[b].at)));
        hf_graph_add_edge(graph, a, b, edit->arm, origin);
    }
    count_ends(editor, nodes, 2 + joins, 1);
    return fits;
}

/* Makes an edit and its images. Those of a line along a mirror coincide in pairs. */
static bool make(hf_editor *editor, const hf_edit *edit, bool checked)
{
    hf_graph *graph = &editor->graph;
    const hf_analogies *group = &editor->domain.group;
    hf_xy middles[HF_MAX_SYMMETRIES + 1];
    bool fits = make_one(editor, edit, checked);
    middles[0] = hf_midpoint(edit->a, edit->b);
    for (int i = 0; fits && i < group->n; i++) {
        int same = 0;
        middles[i + 1] = hf_analogy_source(&group->at[i], middles[0]);
        while (hf_distance(middles[same], middles[i + 1]) > 2 * graph->near)
            same++;
        if (same > i) {
            const hf_edit image = copy_of(graph, &group->at[i], edit);
            fits = make_one(editor, &image, checked);
        }
    }
    editor->tally.key += hf_edit_key(graph, edit);
    graph->stars.failed |= !HF_PUSH(editor->edits, *edit);
    return fits && !graph->stars.failed;
}

void hf_edit_make(hf_editor *editor, const hf_edit *edit)
{
    make(editor, edit, false);
}

static bool try_piece(hf_editor *editor, const hf_edit *edit)
{
    const hf_site from = hf_graph_site(&editor->graph, edit->a);
    const hf_site to = hf_graph_site(&editor->graph, edit->b);
    hf_edit priced = *edit;
    if (edit->kind == HF_ADD) {
        const hf_copy best = best_copy(editor, edit), *copy = best.length > 0 ? &best : NULL;
        priced.price =
            hf_crease_price(editor, from, to, edit->arm, copy) + hf_end_price(editor, to, copy);
    } else {
        priced.price = change_price(editor, edit, to);
    }
    const int changes = editor->changes.n;
    if (!make(editor, &priced, true))
        return false;
    /* Each drawn line that it changes, on any side of a mirror, is a mistake of its own. */
    priced.price *= hf_max(1, editor->changes.n - changes);
    editor->edits.at[editor->edits.n - 1] = priced;
    editor->tally.cost += priced.price;
    return true;
}

/* A given line may also lie square across a mirror line, as its own image. */
static bool in_domain(const hf_editor *editor, const hf_edit *edit)
{
    const hf_domain *domain = &editor->domain;
    return edit->kind == HF_ADD ? hf_domain_has(domain, edit->a) && hf_domain_has(domain, edit->b)
                                : hf_domain_has(domain, hf_midpoint(edit->a, edit->b));
}

/* A new crease may pass through nodes that other edits have made; it is then made piece by piece.
 */
bool hf_edit_try(hf_editor *editor, const hf_edit *edit)
{
    hf_graph *graph = &editor->graph;
    const hf_editor_mark mark = hf_editor_save(editor);
    hf_edit piece = *edit;
    for (bool last = false; !last; piece.a = piece.b) {
        const double length = hf_distance(piece.a, edit->b) - 2 * graph->near;
        const hf_crease_direction way = {.unit = hf_unit(hf_sub(edit->b, piece.a))};
        hf_site end = {.node = -1};
        last = edit->kind != HF_ADD || length <= 0 ||
               hf_graph_cast(graph, piece.a, &way, length, &end) >= length;
        piece.b = last ? edit->b : end.at;
        if ((!last && end.node < 0) || !in_domain(editor, &piece) ||
            !hf_may_change(editor->sheet, piece.kind == HF_JOIN ? piece.to : piece.a, piece.b,
                           graph->near) ||
            !try_piece(editor, &piece)) {
            hf_editor_undo(editor, mark);
            return false;
        }
    }
    return true;
}
