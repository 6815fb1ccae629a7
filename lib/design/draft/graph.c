#include "design/draft/private.h"

/* Places are rounded for their keys to this many times `near`, which seldom parts equal ones. */
#define KEY_CELL 4
/* The work of adding an edge and taking it back. */
#define STEPS_PER_EDGE 40

static int clamp_cell(double coordinate, int count)
{
    return coordinate < 0 ? 0 : coordinate >= count ? count - 1 : (int)coordinate;
}

uint64_t hf_place_key(const hf_graph *graph, hf_xy place)
{
    const hf_xy cell = hf_scale(hf_sub(place, graph->low), 1 / (KEY_CELL * graph->near));
    /* An offset keeps round coordinates off the cells' edges. */
    return hf_scramble(((uint64_t)(int64_t)(cell.x + 0.37) << 32) +
                       (uint64_t)(int64_t)(cell.y + 0.37));
}

int hf_grid_column(const hf_graph *graph, double x)
{
    return clamp_cell((x - graph->low.x) / graph->cell, graph->columns);
}

int hf_grid_row(const hf_graph *graph, double y)
{
    return clamp_cell((y - graph->low.y) / graph->cell, graph->rows);
}

int hf_half_onward(const hf_graph *graph, int half)
{
    const int node = hf_half_end(graph, half);
    HF_EACH_HALF (next, graph, node)
        if (next != (half ^ 1))
            return hf_star_straight(&graph->stars, graph->nodes.at[node].star) ? next : -1;
    return -1;
}

bool hf_graph_start(hf_graph *graph, hf_xy low, hf_xy high, int edges)
{
    const hf_xy extent = hf_sub(high, low);
    graph->low = low;
    graph->cell = hf_max(sqrt(2 * extent.x * extent.y / edges), (extent.x + extent.y) / edges);
    graph->columns = 1 + (int)(extent.x / graph->cell);
    graph->rows = 1 + (int)(extent.y / graph->cell);
    graph->cells = HF_NEW(int, 2L * graph->columns * graph->rows);
    return graph->cells && HF_PUSH(graph->entries, (hf_cell_entry){0});
}

static void enter(hf_graph *graph, int cell, int item)
{
    if (HF_PUSH(graph->entries, (hf_cell_entry){item, graph->cells[cell], cell}))
        graph->cells[cell] = graph->entries.n - 1;
    else
        graph->stars.failed = true;
}

/* Enters an edge in every cell that it comes near, row by row. */
static void enter_edge(hf_graph *graph, int edge)
{
    const hf_xy a = hf_edge_end(graph, edge, 0), b = hf_edge_end(graph, edge, 1);
    const double margin = 2 * graph->near, rise = b.y - a.y;
    const int last = hf_grid_row(graph, hf_max(a.y, b.y) + margin);
    for (int row = hf_grid_row(graph, hf_min(a.y, b.y) - margin); row <= last; row++) {
        double from = 0, to = 1;
        if (fabs(rise) > margin) {
            const double bottom = graph->low.y + row * graph->cell - a.y;
            from = hf_min(1, hf_max(0, (bottom - margin) / rise));
            to = hf_min(1, hf_max(0, (bottom + graph->cell + margin) / rise));
        }
        const double x1 = a.x + from * (b.x - a.x), x2 = a.x + to * (b.x - a.x);
        const int end = hf_grid_column(graph, hf_max(x1, x2) + margin);
        for (int column = hf_grid_column(graph, hf_min(x1, x2) - margin); column <= end; column++)
            enter(graph, hf_grid_cell(graph, column, row, false), edge);
    }
}

static void attach(hf_graph *graph, int a, int b, hf_arm arm, int edit)
{
    hf_node *nodes = graph->nodes.at;
    const int edge = graph->edges.n;
    graph->stars.steps += STEPS_PER_EDGE;
    if (!HF_PUSH(graph->edges,
                 (hf_graph_edge){{a, b}, {nodes[a].first, nodes[b].first}, arm, edit, false})) {
        graph->stars.failed = true;
        return;
    }
    nodes[a].first = 2 * edge;
    nodes[b].first = 2 * edge + 1;
    enter_edge(graph, edge);
}

static void detach(hf_graph *graph, int edge)
{
    graph->edges.at[edge].gone = true;
    graph->stars.failed |= !HF_PUSH(graph->log, (hf_undo_entry){edge, -1});
}

static void set_star(hf_graph *graph, int node, int star)
{
    graph->stars.failed |= !HF_PUSH(graph->log, (hf_undo_entry){node, graph->nodes.at[node].star});
    graph->unsound += hf_node_star(graph, node)->sound - hf_star_of(&graph->stars, star)->sound;
    graph->nodes.at[node].star = star;
}

hf_site hf_edge_site(hf_graph *graph, int edge, hf_xy place)
{
    /* The halves of a new flat crease may differ in colour, unlike those of a given one. */
    hf_arm arm = graph->edges.at[edge].arm;
    arm.sign = graph->edges.at[edge].edit >= 0 && !arm.fold ? 0 : arm.sign;
    const int half = hf_star_with(&graph->stars, HF_EMPTY_STAR, arm);
    return (hf_site){place, -1, edge, hf_star_with(&graph->stars, half, hf_arm_reversed(arm))};
}

int hf_graph_node(hf_graph *graph, hf_site site)
{
    const int node = graph->nodes.n;
    if (site.node >= 0)
        return site.node;
    if (!HF_PUSH(graph->nodes, (hf_node){site.at, site.star, -1, -1, 0, false})) {
        graph->stars.failed = true;
        return -1;
    }
    const int column = hf_grid_column(graph, site.at.x), row = hf_grid_row(graph, site.at.y);
    enter(graph, hf_grid_cell(graph, column, row, true), node);
    graph->unsound += !hf_node_star(graph, node)->sound;
    if (site.edge >= 0) {
        const hf_graph_edge whole = graph->edges.at[site.edge];
        detach(graph, site.edge);
        attach(graph, whole.ends[0], node, whole.arm, whole.edit);
        attach(graph, node, whole.ends[1], whole.arm, whole.edit);
    }
    return node;
}

void hf_graph_add_edge(hf_graph *graph, int a, int b, hf_arm arm, int edit)
{
    attach(graph, a, b, arm, edit);
    set_star(graph, a, hf_star_with(&graph->stars, graph->nodes.at[a].star, arm));
    set_star(graph, b, hf_star_with(&graph->stars, graph->nodes.at[b].star, hf_arm_reversed(arm)));
}

void hf_graph_remove_edge(hf_graph *graph, int edge)
{
    detach(graph, edge);
    for (int end = 0; end < 2; end++) {
        const int node = graph->edges.at[edge].ends[end];
        const int direction = graph->edges.at[edge].arm.direction ^ end;
        set_star(graph, node,
                 hf_star_without(&graph->stars, graph->nodes.at[node].star, direction));
    }
}

hf_graph_mark hf_graph_save(const hf_graph *graph)
{
    return (hf_graph_mark){graph->nodes.n, graph->edges.n, graph->log.n, graph->entries.n,
                           graph->unsound};
}

void hf_graph_undo(hf_graph *graph, hf_graph_mark mark)
{
    while (graph->log.n > mark.log) {
        const hf_undo_entry entry = graph->log.at[--graph->log.n];
        if (entry.star < 0)
            graph->edges.at[entry.item].gone = false;
        else
            graph->nodes.at[entry.item].star = entry.star;
    }
    while (graph->edges.n > mark.edges) {
        const hf_graph_edge *edge = &graph->edges.at[--graph->edges.n];
        graph->nodes.at[edge->ends[0]].first = edge->next[0];
        graph->nodes.at[edge->ends[1]].first = edge->next[1];
    }
    while (graph->entries.n > mark.entries) {
        const hf_cell_entry entry = graph->entries.at[--graph->entries.n];
        graph->cells[entry.cell] = entry.next;
    }
    graph->nodes.n = mark.nodes;
    graph->unsound = mark.unsound;
}

void hf_graph_free(hf_graph *graph)
{
    hf_stars_free(&graph->stars);
    free(graph->nodes.at);
    free(graph->edges.at);
    free(graph->log.at);
    free(graph->symmetries.at);
    free(graph->cells);
    free(graph->entries.at);
}
