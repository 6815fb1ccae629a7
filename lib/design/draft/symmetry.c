#include "design/draft/private.h"

/* A symmetry is considered if more than this share of the lines have their counterpart. */
#define LEAST_PAIRED 0.25
/* Fewer unsound vertices are soon mended without the hypothesis, and may well be all that is left
 * of a line that broke the symmetry, such as a bird base's diagonal. */
#define LEAST_UNSOUND 6

typedef struct {
    hf_editor *editor;
    hf_graph *graph;
    long most_steps;
    bool coloured; /* copies take the colours of their lines */
    hf_analogies group;
} completer;

/* The half edge that leaves a site as a copy does; or -1. */
static int half_along(hf_graph *graph, hf_site site, hf_arm arm)
{
    const hf_crease_direction *way = hf_arm_direction(&graph->stars, arm);
    const hf_arm *found = hf_star_arm_at(&graph->stars, site.star, way->degrees, way->slack);
    if (!found || found->fold != arm.fold || (arm.fold && found->sign != arm.sign))
        return -1;
    if (site.node < 0)
        return 2 * site.edge + (graph->edges.at[site.edge].arm.direction != found->direction);
    HF_EACH_HALF (half, graph, site.node)
        if (hf_half_arm(graph, half).direction == found->direction)
            return half;
    return -1;
}

/* Shortens a copy by the lines that lie along it from either end. Whether any of it is left. */
static bool clip(hf_graph *graph, hf_edit *copy)
{
    for (int end = 0; end < 2; end++) {
        const hf_xy unit = hf_unit(hf_sub(copy->b, copy->a));
        for (int half = half_along(graph, hf_graph_site(graph, copy->a), copy->arm); half >= 0;) {
            const hf_site next = hf_node_site(graph, hf_half_end(graph, half));
            if (!(hf_dot(hf_sub(next.at, copy->a), unit) > 0))
                break; /* noise has turned a short line round */
            copy->a = next.at;
            if (hf_dot(hf_sub(copy->b, copy->a), unit) <= 2 * graph->near)
                return false;
            half = half_along(graph, next, copy->arm);
        }
        *copy = (hf_edit){HF_ADD, copy->b, copy->a, .arm = hf_arm_reversed(copy->arm)};
    }
    return true;
}

static bool is_paired(hf_graph *graph, const hf_analogy *motion)
{
    int creases = 0, paired = 0;
    for (int i = 0; i < graph->edges.n; i++) {
        if (!hf_edge_is_crease(graph, i))
            continue;
        const hf_edit copy = hf_edge_copy(graph, motion, i);
        const hf_site site = hf_graph_site(graph, hf_midpoint(copy.a, copy.b));
        creases++;
        paired += site.edge != i && half_along(graph, site, copy.arm) >= 0;
    }
    return paired > LEAST_PAIRED * creases;
}

/* Whether the draft shows that it has lost a line: an end is at a vertex that is new or lacks a
 * line; or at any vertex, while the other cuts no line. A short gap in a `whole` line is for an
 * edit to close. */
static bool is_missed(hf_graph *graph, const hf_edit *copy, double whole)
{
    const double length = hf_distance(copy->a, copy->b);
    const hf_site ends[] = {hf_graph_site(graph, copy->a), hf_graph_site(graph, copy->b)};
    if (length < whole - 2 * graph->near && length <= HF_GAP_REACH * graph->size)
        return false;
    for (int i = 0; i < 2; i++)
        if (ends[i].node >= 0 && (ends[1 - i].edge < 0 || ends[i].node >= graph->drawn_nodes ||
                                  !hf_node_star(graph, ends[i].node)->sound))
            return true;
    return false;
}

/* Whether an edge has its counterpart, after adding that if it is missed. */
static bool mirror(completer *c, const hf_analogy *motion, int edge)
{
    hf_edit copy = hf_edge_copy(c->graph, motion, edge);
    const double whole = hf_distance(copy.a, copy.b);
    copy.arm.sign = c->coloured ? c->graph->edges.at[edge].arm.sign : copy.arm.sign;
    copy.arm.given = true;
    return !clip(c->graph, &copy) ||
           (is_missed(c->graph, &copy, whole) && hf_edit_try(c->editor, &copy));
}

/* Copies that belong end mostly at vertices that lack a line. Those of a part that differs by
 * design end at sound junctions, or cut the drawn lines. */
static bool belong(const hf_graph *graph, int first_edge)
{
    int balance = 0;
    for (int half = 2 * first_edge; half < 2 * graph->edges.n; half++) {
        const int node = hf_half_end(graph, half);
        if (graph->edges.at[half / 2].edit < 0 || hf_node_star(graph, node)->border)
            continue;
        if (node < graph->drawn_nodes) {
            const hf_star *star = hf_star_of(&graph->stars, graph->nodes.at[node].given_star);
            balance += star->sound && star->n > 2 ? -2 : 1;
            continue;
        }
        bool cuts = false;
        HF_EACH_HALF (other, graph, node)
            cuts = cuts || graph->edges.at[other / 2].edit == HF_DRAWN;
        balance -= cuts;
    }
    return balance >= 0;
}

/* Adds a motion to the group, and copies while any is missed. Whether the draft then has the whole
 * group, by copies that belong. */
static bool extend(completer *c, hf_analogy motion)
{
    const hf_graph *graph = c->graph;
    const int first_edge = graph->edges.n;
    int lacking = 1;
    c->group.at[c->group.n++] = motion;
    for (int before = -1;
         lacking && c->editor->edits.n > before && graph->stars.steps < c->most_steps;) {
        before = c->editor->edits.n;
        lacking = 0;
        for (int i = 0; i < graph->edges.n && !graph->stars.failed; i++)
            for (int k = 0; k < c->group.n && hf_edge_is_crease(graph, i); k++)
                lacking += !mirror(c, &c->group.at[k], i);
    }
    return !lacking && belong(graph, first_edge);
}

/* Of the paper's other symmetries, the one that takes the fewest copies; or -1. */
static int cheapest(completer *c, const hf_ints *taken)
{
    hf_graph *graph = c->graph;
    const hf_editor_mark mark = hf_editor_save(c->editor);
    int best = -1, least = INT_MAX;
    for (int i = 0; i < graph->symmetries.n && least > mark.edits; i++) {
        const hf_analogy motion = hf_analogy_of(&graph->symmetries.at[i]);
        if (hf_ints_have(taken, i) || graph->stars.steps >= c->most_steps ||
            !is_paired(graph, &motion))
            continue;
        if (extend(c, motion) && c->editor->edits.n < least) {
            best = i;
            least = c->editor->edits.n;
        }
        c->group.n--;
        hf_editor_undo(c->editor, mark);
    }
    return best;
}

/* A wrong colour spoils vertices on one side alone. */
static bool is_sound_alike(hf_graph *graph, const hf_analogy *motion)
{
    for (int i = 0; i < graph->nodes.n; i++) {
        const hf_xy place = hf_graph_settle(graph, hf_analogy_place(motion, graph->nodes.at[i].at));
        if (!hf_node_star(graph, i)->sound &&
            hf_star_of(&graph->stars, hf_graph_site(graph, place).star)->sound)
            return false;
    }
    return true;
}

/* Grows the group greedily and sets the domain, or else leaves the draft as it was. */
static bool assume(hf_editor *editor, bool coloured, long most_steps)
{
    completer c = {editor, &editor->graph, most_steps, coloured, .group.n = 0};
    const hf_editor_mark start = hf_editor_save(editor);
    hf_ints taken = {0};
    bool ok = true;
    for (int next; ok && (next = cheapest(&c, &taken)) >= 0;) {
        c.graph->stars.failed |= !HF_PUSH(taken, next);
        ok = !c.graph->stars.failed && extend(&c, hf_analogy_of(&c.graph->symmetries.at[next])) &&
             c.group.n < HF_MAX_SYMMETRIES;
    }
    ok = ok && c.graph->stars.steps < most_steps; /* else the group may lack some products */
    for (int i = 0; i < c.group.n; i++)
        ok = ok && is_sound_alike(c.graph, &c.group.at[i]);
    if (ok)
        hf_domain_set(&editor->domain, &c.group, c.graph);
    if (!editor->domain.mirrors)
        hf_editor_undo(editor, start);
    free(taken.at);
    return editor->domain.mirrors;
}

/* Colours often differ across a mirror line, so they are copied only if the two sides need that to
 * lack the same creases. */
bool hf_symmetrise(hf_editor *editor, long most_steps)
{
    hf_graph *graph = &editor->graph;
    if (graph->unsound < LEAST_UNSOUND ||
        (!assume(editor, false, most_steps) && !assume(editor, true, most_steps)))
        return false;
    for (int i = 0; i < graph->edges.n; i++)
        if (graph->edges.at[i].edit >= 0)
            graph->edges.at[i].edit = HF_COPIED;
    for (int i = graph->drawn_nodes; i < graph->nodes.n; i++)
        graph->nodes.at[i].given_star = graph->nodes.at[i].star;
    editor->edits.n = editor->due.n = 0;
    editor->tally = (hf_tally){0};
    return true;
}
