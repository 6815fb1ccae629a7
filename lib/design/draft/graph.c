#include "design/draft/private.h"

/* Places are rounded for their keys to this many times `near`, which seldom parts equal ones. */
#define KEY_CELL 16
/* The work of looking at a cell or at what it holds. */
#define STEPS_PER_ENTRY 3

static int clamp_cell(double coordinate, int count)
{
    return coordinate < 0 ? 0 : coordinate >= count ? count - 1 : (int)coordinate;
}

static int column_of(const hf_graph *graph, double x)
{
    return clamp_cell((x - graph->low.x) / graph->cell, graph->columns);
}

static int row_of(const hf_graph *graph, double y)
{
    return clamp_cell((y - graph->low.y) / graph->cell, graph->rows);
}

bool hf_graph_start(hf_graph *graph, hf_xy low, hf_xy high, int edges)
{
    const hf_xy extent = hf_sub(high, low);
    graph->low = low;
    graph->cell = hf_max(sqrt(2 * extent.x * extent.y / edges), (extent.x + extent.y) / edges);
    graph->columns = 1 + (int)(extent.x / graph->cell);
    graph->rows = 1 + (int)(extent.y / graph->cell);
    graph->edge_cells = HF_NEW(int, (long)graph->columns * graph->rows);
    graph->node_cells = HF_NEW(int, (long)graph->columns * graph->rows);
    return graph->edge_cells && graph->node_cells && HF_PUSH(graph->entries, (hf_cell_entry){0});
}

static bool enter(hf_graph *graph, int *cell, int item)
{
    if (!HF_PUSH(graph->entries, (hf_cell_entry){item, *cell}))
        return false;
    *cell = graph->entries.n - 1;
    return true;
}

int hf_graph_add_node(hf_graph *graph, hf_xy at, int star)
{
    int *cell = &graph->node_cells[row_of(graph, at.y) * graph->columns + column_of(graph, at.x)];
    return enter(graph, cell, graph->nodes.n) &&
                   HF_PUSH(graph->nodes, (hf_node){at, star, -1, false})
               ? graph->nodes.n - 1
               : -1;
}

/* Enters an edge in every cell that it comes near, row by row. */
static bool enter_edge(hf_graph *graph, hf_xy a, hf_xy b, int edge)
{
    const double margin = 2 * graph->near, rise = b.y - a.y;
    const int last = row_of(graph, hf_max(a.y, b.y) + margin);
    for (int row = row_of(graph, hf_min(a.y, b.y) - margin); row <= last; row++) {
        double from = 0, to = 1;
        if (fabs(rise) > margin) {
            const double bottom = graph->low.y + row * graph->cell - a.y;
            from = hf_min(1, hf_max(0, (bottom - margin) / rise));
            to = hf_min(1, hf_max(0, (bottom + graph->cell + margin) / rise));
        }
        const double x1 = a.x + from * (b.x - a.x), x2 = a.x + to * (b.x - a.x);
        const int end = column_of(graph, hf_max(x1, x2) + margin);
        for (int column = column_of(graph, hf_min(x1, x2) - margin); column <= end; column++)
            if (!enter(graph, &graph->edge_cells[row * graph->columns + column], edge))
                return false;
    }
    return true;
}

bool hf_graph_add_edge(hf_graph *graph, hf_graph_edge edge)
{
    hf_node *a = &graph->nodes.at[edge.a], *b = &graph->nodes.at[edge.b];
    a->star = hf_star_with(&graph->stars, a->star, edge.arm);
    b->star = hf_star_with(&graph->stars, b->star, hf_arm_reversed(edge.arm));
    return !graph->stars.failed && enter_edge(graph, a->at, b->at, graph->edges.n) &&
           HF_PUSH(graph->edges, edge);
}

void hf_graph_fix(hf_graph *graph)
{
    graph->given_nodes = graph->nodes.n;
    graph->given_edges = graph->edges.n;
    graph->given_entries = graph->entries.n;
    for (int i = 0; i < graph->nodes.n; i++)
        graph->nodes.at[i].given_star = graph->nodes.at[i].star;
}

static void drop_later_entries(const hf_graph *graph, int *cell)
{
    while (*cell >= graph->given_entries)
        *cell = graph->entries.at[*cell].next;
}

void hf_graph_reset(hf_graph *graph)
{
    for (int cell = 0; cell < graph->columns * graph->rows; cell++) {
        drop_later_entries(graph, &graph->edge_cells[cell]);
        drop_later_entries(graph, &graph->node_cells[cell]);
    }
    graph->nodes.n = graph->given_nodes;
    graph->edges.n = graph->given_edges;
    graph->entries.n = graph->given_entries;
    for (int i = 0; i < graph->nodes.n; i++)
        graph->nodes.at[i].star = graph->nodes.at[i].given_star;
    graph->stars.steps += graph->given_edges;
}

uint64_t hf_end_key(const hf_graph *graph, hf_xy place, int direction)
{
    const hf_xy cell = hf_scale(hf_sub(place, graph->low), 1 / (KEY_CELL * graph->near));
    /* An offset keeps round coordinates off the cells' edges. */
    const uint64_t x = (uint64_t)(int64_t)(cell.x + 0.37), y = (uint64_t)(int64_t)(cell.y + 0.37);
    return hf_scramble(hf_scramble(x + ((uint64_t)(direction / 2) << 32)) + y);
}

int hf_graph_split(hf_graph *graph, int edge)
{
    const hf_graph_edge e = graph->edges.at[edge];
    const int half = hf_star_with(
        &graph->stars, e.arm.sign == HF_PAPER_LEFT ? HF_BORDER_STAR : HF_INNER_STAR, e.arm);
    return hf_star_with(&graph->stars, half, hf_arm_reversed(e.arm));
}

/* The node at a place, made if there is none. -1 if memory runs out. */
static int node_at(hf_graph *graph, hf_xy at)
{
    const int found = hf_graph_nearest(graph, at, graph->near, false);
    if (found >= 0)
        return found;
    int entry = graph->edge_cells[row_of(graph, at.y) * graph->columns + column_of(graph, at.x)];
    for (; entry; entry = graph->entries.at[entry].next) {
        const int edge = graph->entries.at[entry].item;
        const hf_graph_edge e = graph->edges.at[edge];
        if (hf_segment_distance(at, graph->nodes.at[e.a].at, graph->nodes.at[e.b].at) <=
            graph->near)
            return hf_graph_add_node(graph, at, hf_graph_split(graph, edge));
    }
    return hf_graph_add_node(graph, at, HF_INNER_STAR);
}

bool hf_graph_add(hf_graph *graph, const hf_stroke *strokes, int count)
{
    for (int i = 0; i < count; i++) {
        const int a = node_at(graph, strokes[i].a), b = node_at(graph, strokes[i].b);
        const hf_arm arm = {strokes[i].arm.direction, 0};
        if (a < 0 || b < 0 || !hf_graph_add_edge(graph, (hf_graph_edge){a, b, arm}))
            return false;
    }
    return true;
}

int hf_graph_nearest(hf_graph *graph, hf_xy place, double radius, bool junctions)
{
    const int left = column_of(graph, place.x - radius), right = column_of(graph, place.x + radius);
    const int top = row_of(graph, place.y + radius);
    double least = radius * radius;
    int nearest = -1;
    for (int row = row_of(graph, place.y - radius); row <= top; row++)
        for (int column = left; column <= right; column++)
            for (int entry = graph->node_cells[row * graph->columns + column]; entry;
                 entry = graph->entries.at[entry].next) {
                const int node = graph->entries.at[entry].item;
                const hf_xy gap = hf_sub(graph->nodes.at[node].at, place);
                graph->stars.steps += STEPS_PER_ENTRY;
                if (hf_dot(gap, gap) <= least &&
                    (!junctions ||
                     hf_star_is_junction(&graph->stars, graph->nodes.at[node].star))) {
                    least = hf_dot(gap, gap);
                    nearest = node;
                }
            }
    return nearest;
}

static void cast_in_cell(hf_graph *graph, int cell, hf_xy from, hf_xy unit, hf_hit *hit)
{
    const double near = graph->near;
    for (int entry = graph->edge_cells[cell]; entry; entry = graph->entries.at[entry].next) {
        const int edge = graph->entries.at[entry].item;
        const hf_graph_edge *e = &graph->edges.at[edge];
        const hf_xy a = graph->nodes.at[e->a].at, b = graph->nodes.at[e->b].at;
        const double to_a = hf_ray_passing(from, unit, a, near);
        const double to_b = hf_ray_passing(from, unit, b, near);
        const double across = hf_ray_crossing(from, unit, a, b, near);
        graph->stars.steps += STEPS_PER_ENTRY;
        if (hf_min(to_a, to_b) < hit->distance + near)
            *hit = (hf_hit){hf_min(to_a, to_b), to_a < to_b ? e->a : e->b, -1};
        else if (across < hit->distance - near)
            *hit = (hf_hit){across, -1, edge};
    }
}

/* Walks the cells along the ray (Amanatides and Woo). */
hf_hit hf_graph_cast(hf_graph *graph, hf_xy from, hf_xy unit, double most)
{
    hf_hit hit = {INFINITY, -1, -1};
    int column = column_of(graph, from.x), row = row_of(graph, from.y);
    const int right = unit.x > 0, up = unit.y > 0;
    const hf_xy wall = {graph->low.x + (column + right) * graph->cell - from.x,
                        graph->low.y + (row + up) * graph->cell - from.y};
    hf_xy next = {unit.x != 0 ? wall.x / unit.x : INFINITY,
                  unit.y != 0 ? wall.y / unit.y : INFINITY};
    while (column >= 0 && column < graph->columns && row >= 0 && row < graph->rows) {
        cast_in_cell(graph, row * graph->columns + column, from, unit, &hit);
        graph->stars.steps += STEPS_PER_ENTRY;
        if (hf_min(hit.distance, most) + graph->near < hf_min(next.x, next.y))
            break;
        if (next.x < next.y) {
            column += 2 * right - 1;
            next.x += graph->cell / fabs(unit.x);
        } else {
            row += 2 * up - 1;
            next.y += graph->cell / fabs(unit.y);
        }
    }
    return hit;
}

void hf_graph_free(hf_graph *graph)
{
    hf_stars_free(&graph->stars);
    free(graph->nodes.at);
    free(graph->edges.at);
    free(graph->edge_cells);
    free(graph->node_cells);
    free(graph->entries.at);
    free(graph->failures.slots);
}
