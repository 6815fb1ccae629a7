#include "design/draft/private.h"

/* A copy is in sight of one of at most this many unsound vertices. */
#define MOST_EYES 32
#define STEPS_PER_LINE 80L

/* What lies beyond a sound vertex of the draft is intact, and may differ by design. */
static bool may_end_at(hf_graph *graph, hf_xy place)
{
    const int node = hf_graph_nearest(graph, place, 2 * graph->near, HF_JUNCTION);
    return node < 0 || !hf_node_star(graph, node)->sound || hf_node_star(graph, node)->border;
}

/* Whether a place is in sight of one of these, and on the paper. */
static bool in_sight(hf_graph *graph, const hf_xys *eyes, hf_xy place)
{
    for (int i = 0; i < eyes->n; i++) {
        const hf_xy run = hf_sub(place, eyes->at[i]);
        const double length = hf_length(run);
        const hf_crease_direction way = {.unit = hf_scale(run, 1 / hf_max(length, graph->near))};
        hf_site end;
        const double reach = hf_graph_cast(graph, eyes->at[i], &way, INFINITY, &end);
        if (reach > length + graph->near && reach < INFINITY)
            return true;
    }
    return false;
}

static void list_copies(hf_graph *graph, const hf_analogy *analogy, const hf_xys *eyes,
                        hf_edits *copies)
{
    for (int i = 0; i < graph->edges.n; i++) {
        if (!hf_edge_is_crease(graph, i))
            continue;
        const hf_xy middle = hf_analogy_source(
            analogy, hf_midpoint(hf_edge_end(graph, i, 0), hf_edge_end(graph, i, 1)));
        const hf_xy off = hf_sub(middle, graph->low);
        graph->stars.steps += STEPS_PER_LINE;
        if (hf_min(off.x, off.y) < 0 || off.x > graph->columns * graph->cell ||
            off.y > graph->rows * graph->cell ||
            hf_graph_site(graph, middle).star != HF_EMPTY_STAR || !in_sight(graph, eyes, middle))
            continue;
        const hf_edit copy = hf_edge_copy(graph, analogy, i);
        if (may_end_at(graph, copy.a) && may_end_at(graph, copy.b))
            graph->stars.failed |= !HF_PUSH(*copies, copy);
    }
}

void hf_copy_all(hf_editor *editor, const hf_analogy *analogies, int count)
{
    enum { MOST_ROUNDS = 12 };
    hf_graph *graph = &editor->graph;
    hf_edits copies = {0};
    hf_xys eyes = {0};
    for (int round = 0, before = -1; round < MOST_ROUNDS && editor->edits.n > before; round++) {
        before = editor->edits.n;
        eyes.n = copies.n = 0;
        for (int i = 0; i < editor->due.n && eyes.n < MOST_EYES; i++)
            if (!hf_node_star(graph, editor->due.at[i])->sound)
                graph->stars.failed |= !HF_PUSH(eyes, graph->nodes.at[editor->due.at[i]].at);
        for (int k = 0; k < count && eyes.n; k++)
            list_copies(graph, &analogies[k], &eyes, &copies);
        for (int i = 0; i < copies.n; i++) {
            copies.at[i].a = hf_graph_settle(graph, copies.at[i].a);
            copies.at[i].b = hf_graph_settle(graph, copies.at[i].b);
            hf_edit_try(editor, &copies.at[i]);
        }
    }
    free(copies.at);
    free(eyes.at);
}
