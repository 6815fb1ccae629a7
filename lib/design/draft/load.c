#include "design/draft/private.h"

/* Editors' files are good to about 1e-11 of the size, and rays add to that. */
#define LEAST_NEAR 1e-8
/* Two places that should agree may differ by this many times the noise seen at one vertex. */
#define NOISE_FACTOR 4
/* A vertex that misses Kawasaki's theorem by more degrees lacks a crease, however small it is. */
#define MOST_NOISE_DEGREES 1

/* One end of a line. */
typedef struct {
    int point, line;
    double degrees, length;
} line_end;
typedef HF_LIST(line_end) line_ends;

static int by_point_and_angle(const void *left, const void *right)
{
    const line_end *a = left, *b = right;
    if (a->point != b->point)
        return a->point - b->point;
    return a->degrees != b->degrees ? (a->degrees > b->degrees ? 1 : -1) : a->line - b->line;
}

static int longest_first(const void *left, const void *right)
{
    const line_end *a = left, *b = right;
    if (a->length != b->length)
        return a->length < b->length ? 1 : -1;
    return a->line != b->line ? a->line - b->line : a->point - b->point;
}

static bool list_ends(const hf_drawing *drawing, line_ends *ends)
{
    for (int i = 0; i < drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i];
        if (line.role != HF_FOLD && line.role != HF_BORDER)
            continue;
        const hf_xy run = hf_sub(drawing->points.at[line.b], drawing->points.at[line.a]);
        const double back = hf_angle(run.y, run.x) + 180, length = hf_length(run);
        if (!HF_PUSH(*ends, (line_end){line.a, i, back < 180 ? back + 180 : back - 180, length}) ||
            !HF_PUSH(*ends, (line_end){line.b, i, back, length}))
            return false;
    }
    return true;
}

/* How far the shortest crease at a vertex must move to satisfy Kawasaki's theorem; 0 if the vertex
 * is on the border or plainly lacks a crease. */
static double vertex_noise(const hf_drawing *drawing, const line_end *ends, int n)
{
    hf_fan fan = {.n = n};
    double shortest = INFINITY;
    if (n % 2 || n > HF_MAX_DEGREE)
        return 0;
    for (int i = 0; i < n; i++) {
        if (drawing->lines.at[ends[i].line].role == HF_BORDER)
            return 0;
        fan.degrees[i] = ends[i].degrees;
        shortest = hf_min(shortest, ends[i].length);
    }
    const double misfit = hf_fan_misfit(&fan);
    return misfit < MOST_NOISE_DEGREES ? misfit * HF_DEGREE * shortest : 0;
}

/* How far a line's end lies off the nearest multiple of 22.5 or 15 degrees, which `multiple` gets.
 */
static double system_offset(line_end end, double *multiple)
{
    *multiple = hf_nearest_system_angle(end.degrees);
    return fabs(end.degrees - *multiple) * HF_DEGREE * end.length;
}

/* Rounding keeps a symmetric vertex flat-foldable, but no irrational slope survives it. So if most
 * lines that are not at a multiple of 45 degrees just miss such a slope, their misses are noise. */
static double slope_noise(const hf_graph *graph, const line_ends *ends, double tolerance)
{
    double noise = 0, multiple;
    int misses = 0, others = 0;
    for (int i = 0; i < ends->n; i++) {
        const double offset = system_offset(ends->at[i], &multiple);
        const bool close = offset <= tolerance * graph->size;
        if (close && remainder(multiple, 45) == 0)
            continue;
        const bool miss = close && offset > LEAST_NEAR * graph->size;
        misses += miss;
        others += !miss;
        noise = miss ? hf_max(noise, offset) : noise;
    }
    return misses > others ? noise : 0;
}

/* Sets `near` and `mean`. */
static void measure(hf_graph *graph, const hf_drawing *drawing, line_ends *ends, double tolerance)
{
    double noise = slope_noise(graph, ends, tolerance), total = 0;
    int count = 0;
    HF_SORT(*ends, by_point_and_angle);
    for (int first = 0, i = 0; i < ends->n; i++) {
        if (drawing->lines.at[ends->at[i].line].role == HF_FOLD) {
            total += ends->at[i].length;
            count++;
        }
        if (i + 1 < ends->n && ends->at[i + 1].point == ends->at[i].point)
            continue;
        const double here = vertex_noise(drawing, ends->at + first, i + 1 - first);
        noise = here <= tolerance * graph->size ? hf_max(noise, here) : noise;
        first = i + 1;
    }
    graph->mean = count ? total / count : graph->size;
    graph->near =
        hf_max(LEAST_NEAR * graph->size, hf_min(NOISE_FACTOR * noise, tolerance * graph->size));
}

/* Long lines come first and fix the directions, since a short one's is less certain. */
static bool add_line(hf_graph *graph, const hf_line *line, line_end end, const int *node_of,
                     bool coloured)
{
    hf_directions *directions = &graph->stars.directions;
    int direction =
        hf_direction_find(directions, end.degrees, graph->near / end.length / HF_DEGREE);
    double multiple;
    if (direction < 0)
        direction = hf_direction_add(
            directions, system_offset(end, &multiple) <= graph->near ? multiple : end.degrees);
    const int sign = line->role == HF_BORDER ? HF_PAPER_LEFT
                     : !coloured             ? 0
                                 : (line->kind == HF_VALLEY) - (line->kind == HF_MOUNTAIN);
    return direction >= 0 && hf_graph_add_edge(graph, (hf_graph_edge){node_of[line->a] - 1,
                                                                      node_of[line->b] - 1,
                                                                      {direction, sign}});
}

/* Numbers the nodes from 1 in `node_of`, the border's first. */
static bool add_nodes(hf_graph *graph, const hf_drawing *drawing, const line_ends *ends,
                      int *node_of)
{
    for (int star = HF_BORDER_STAR; star >= HF_INNER_STAR; star--)
        for (int i = 0; i < ends->n; i++) {
            const int point = ends->at[i].point;
            const bool border = drawing->lines.at[ends->at[i].line].role == HF_BORDER;
            if (node_of[point] || border != (star == HF_BORDER_STAR))
                continue;
            node_of[point] = 1 + hf_graph_add_node(graph, drawing->points.at[point], star);
            if (!node_of[point])
                return false;
        }
    return true;
}

/* Of the creases between junctions; the others are parts of longer ones. */
static double shortest_crease(const hf_graph *graph)
{
    double least = graph->mean;
    for (int i = 0; i < graph->edges.n; i++) {
        const hf_node a = graph->nodes.at[graph->edges.at[i].a];
        const hf_node b = graph->nodes.at[graph->edges.at[i].b];
        if (hf_star_is_junction(&graph->stars, a.star) &&
            hf_star_is_junction(&graph->stars, b.star))
            least = hf_min(least, hf_distance(a.at, b.at));
    }
    return least;
}

static bool load(hf_graph *graph, const hf_drawing *drawing, line_ends *ends, int *node_of,
                 bool coloured)
{
    hf_xy low = drawing->points.at[ends->at[0].point], high = low;
    for (int i = 0; i < ends->n; i++)
        hf_enclose(&low, &high, drawing->points.at[ends->at[i].point]);
    bool ok = hf_stars_start(&graph->stars, 2 * graph->near / graph->mean / HF_DEGREE) &&
              hf_graph_start(graph, low, high, ends->n / 2) &&
              add_nodes(graph, drawing, ends, node_of);
    HF_SORT(*ends, longest_first);
    for (int i = 0; ok && i < ends->n; i++) {
        const hf_line *line = &drawing->lines.at[ends->at[i].line];
        if (ends->at[i].point == line->a)
            ok = add_line(graph, line, ends->at[i], node_of, coloured);
    }
    hf_graph_fix(graph);
    graph->shortest = shortest_crease(graph);
    return ok;
}

bool hf_graph_load(hf_graph *graph, const hf_drawing *drawing, double tolerance, bool coloured)
{
    *graph = (hf_graph){.size = hf_drawing_size(drawing)};
    line_ends ends = {0};
    int *node_of = HF_NEW(int, drawing->points.n);
    bool ok = node_of && list_ends(drawing, &ends) && ends.n;
    if (ok) {
        measure(graph, drawing, &ends, tolerance);
        ok = load(graph, drawing, &ends, node_of, coloured);
    }
    free(node_of);
    free(ends.at);
    return ok;
}
