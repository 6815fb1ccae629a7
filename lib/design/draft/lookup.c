#include "design/draft/private.h"

/* The work of looking at a cell or at what it holds. */
#define STEPS_PER_ENTRY 5

#define EACH_ENTRY(entry, graph, cell)                                                             \
    for (int(entry) = (graph)->cells[cell]; (entry); (entry) = (graph)->entries.at[entry].next)

int hf_graph_nearest(hf_graph *graph, hf_xy place, double radius, hf_node_filter filter)
{
    const int left = hf_grid_column(graph, place.x - radius);
    const int right = hf_grid_column(graph, place.x + radius);
    const int top = hf_grid_row(graph, place.y + radius);
    double least = radius * radius;
    int nearest = -1;
    for (int row = hf_grid_row(graph, place.y - radius); row <= top; row++)
        for (int column = left; column <= right; column++)
            EACH_ENTRY (entry, graph, hf_grid_cell(graph, column, row, true)) {
                const int node = graph->entries.at[entry].item, star = graph->nodes.at[node].star;
                const hf_xy gap = hf_sub(graph->nodes.at[node].at, place);
                const double square = hf_dot(gap, gap);
                graph->stars.steps += STEPS_PER_ENTRY;
                if (square > least || star == HF_EMPTY_STAR ||
                    (filter == HF_OTHER_JUNCTION && square == 0) ||
                    (filter != HF_ANY_NODE && !hf_star_is_junction(&graph->stars, star)))
                    continue;
                least = square;
                nearest = node;
            }
    return nearest;
}

hf_xy hf_graph_settle(hf_graph *graph, hf_xy place)
{
    const int node = hf_graph_nearest(graph, place, 2 * graph->near, HF_ANY_NODE);
    return node < 0 ? place : graph->nodes.at[node].at;
}

hf_site hf_graph_site(hf_graph *graph, hf_xy place)
{
    const int node = hf_graph_nearest(graph, place, graph->near, HF_ANY_NODE);
    if (node >= 0)
        return hf_node_site(graph, node);
    const int column = hf_grid_column(graph, place.x), row = hf_grid_row(graph, place.y);
    double least = graph->near;
    int nearest = -1;
    EACH_ENTRY (entry, graph, hf_grid_cell(graph, column, row, false)) {
        const int edge = graph->entries.at[entry].item;
        const double distance = graph->edges.at[edge].gone
                                    ? INFINITY
                                    : hf_segment_distance(place, hf_edge_end(graph, edge, 0),
                                                          hf_edge_end(graph, edge, 1));
        graph->stars.steps += STEPS_PER_ENTRY;
        nearest = distance < least ? edge : nearest;
        least = hf_min(least, distance);
    }
    if (nearest < 0)
        return (hf_site){place, -1, -1, HF_EMPTY_STAR};
    /* On the edge, so that the border stays straight. */
    const hf_xy a = hf_edge_end(graph, nearest, 0), run = hf_sub(hf_edge_end(graph, nearest, 1), a);
    const hf_xy foot = hf_along(a, run, hf_dot(hf_sub(place, a), run) / hf_dot(run, run));
    return hf_edge_site(graph, nearest, least > HF_ROUNDOFF * graph->size ? foot : place);
}

/* How far along a ray it crosses the segment ab; or infinity. A segment through the ray's start
 * does not count, however shallow their angle. */
static double crossing(hf_xy from, hf_xy unit, hf_xy a, hf_xy b, double near)
{
    const hf_xy p = hf_sub(a, from), q = hf_sub(b, from), side = hf_sub(q, p);
    const double left = hf_cross(unit, p), right = hf_cross(unit, q);
    if (left * right >= 0)
        return INFINITY;
    const double area = hf_cross(p, q), distance = area / (right - left);
    return distance > 0 && area * area > near * near * hf_dot(side, side) / 4 ? distance : INFINITY;
}

typedef struct {
    hf_xy from;
    const hf_crease_direction *way;
    double distance;
    int node, edge;
} probe;

static void cast_in_cell(hf_graph *graph, int cell, probe *p)
{
    const double near = graph->near, width = near + p->way->slack * HF_DEGREE * graph->size;
    EACH_ENTRY (entry, graph, cell) {
        const int edge = graph->entries.at[entry].item;
        graph->stars.steps += STEPS_PER_ENTRY;
        if (graph->edges.at[edge].gone)
            continue;
        const hf_xy a = hf_edge_end(graph, edge, 0), b = hf_edge_end(graph, edge, 1);
        const double left = hf_cross(p->way->unit, hf_sub(a, p->from)),
                     right = hf_cross(p->way->unit, hf_sub(b, p->from));
        if (hf_min(left, right) > width || hf_max(left, right) < -width)
            continue;
        const double to_a = hf_ray_passing(p->from, p->way, a, near);
        const double to_b = hf_ray_passing(p->from, p->way, b, near);
        const double to_end = hf_min(to_a, to_b);
        if (to_end < p->distance + (p->node < 0 ? near : 0)) {
            p->distance = to_end;
            p->node = graph->edges.at[edge].ends[to_b < to_a];
        } else if (to_end == INFINITY) {
            const double across = crossing(p->from, p->way->unit, a, b, near);
            if (across < p->distance - (p->node < 0 ? 0 : near))
                *p = (probe){p->from, p->way, across, -1, edge};
        }
    }
}

/* Walks the cells along the ray (Amanatides and Woo). */
static void cast(hf_graph *graph, probe *p, double most)
{
    const hf_xy unit = p->way->unit;
    int column = hf_grid_column(graph, p->from.x), row = hf_grid_row(graph, p->from.y);
    const int right = unit.x > 0, up = unit.y > 0;
    const hf_xy wall = {graph->low.x + (column + right) * graph->cell - p->from.x,
                        graph->low.y + (row + up) * graph->cell - p->from.y};
    hf_xy next = {unit.x != 0 ? wall.x / unit.x : INFINITY,
                  unit.y != 0 ? wall.y / unit.y : INFINITY};
    while (column >= 0 && column < graph->columns && row >= 0 && row < graph->rows) {
        cast_in_cell(graph, hf_grid_cell(graph, column, row, false), p);
        graph->stars.steps += STEPS_PER_ENTRY;
        if (hf_min(p->distance, most) + graph->near < hf_min(next.x, next.y))
            break;
        if (next.x < next.y) {
            column += 2 * right - 1;
            next.x += graph->cell / fabs(unit.x);
        } else {
            row += 2 * up - 1;
            next.y += graph->cell / fabs(unit.y);
        }
    }
}

double hf_graph_cast(hf_graph *graph, hf_xy from, const hf_crease_direction *way, double most,
                     hf_site *end)
{
    probe p = {from, way, INFINITY, -1, -1};
    cast(graph, &p, most);
    if (p.distance < INFINITY)
        *end = p.node >= 0 ? hf_node_site(graph, p.node)
                           : hf_edge_site(graph, p.edge, hf_along(from, way->unit, p.distance));
    return p.distance;
}

bool hf_graph_sees(hf_graph *graph, hf_xy from, hf_xy to)
{
    const double length = hf_distance(from, to);
    if (length <= graph->near)
        return true;
    const hf_crease_direction way = {.unit = hf_scale(hf_sub(to, from), 1 / length)};
    probe p = {from, &way, INFINITY, -1, -1};
    cast(graph, &p, length);
    return p.distance >= length - 2 * graph->near;
}
