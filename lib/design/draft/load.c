#include "design/draft/private.h"
#include "import/fold.h"

/* As a share of the size: editors' files are good to about this, and rays add to it. */
#define LEAST_NEAR 2e-6
/* Two places that should agree may differ by this many times the standard error of one. */
#define NEAR_PER_ERROR 4.5
/* In degrees: the least slack of a vertex. */
#define LEAST_SLACK 0.002
/* A line whose slack is over this many degrees has no say in which directions the draft uses. */
#define MOST_SLACK 6.0

typedef struct {
    hf_graph *graph;
    const hf_drawing *drawing;
    hf_grouped_list ends; /* of the lines: by point, then by angle */
    int *nodes;           /* for each point */
    int *directions;      /* for each line */
} loader;

static hf_xy run_of(const loader *l, int line)
{
    const hf_line drawn = l->drawing->lines.at[line];
    return hf_sub(l->drawing->points.at[drawn.b], l->drawing->points.at[drawn.a]);
}

static double degrees_of(const loader *l, int line)
{
    const hf_xy run = run_of(l, line);
    return fmod(hf_angle(run.y, run.x) + 360, 360);
}

static bool list_ends(loader *l)
{
    for (int i = 0; i < l->drawing->lines.n; i++) {
        const hf_line line = l->drawing->lines.at[i];
        if (line.role >= HF_FOLD &&
            (!HF_PUSH(l->ends, (hf_grouped){line.a, i, degrees_of(l, i)}) ||
             !HF_PUSH(l->ends, (hf_grouped){line.b, i, fmod(degrees_of(l, i) + 180, 360)})))
            return false;
    }
    HF_SORT(l->ends, hf_compare_grouped);
    return l->ends.n;
}

/* The standard error of the points that would explain by how much a vertex misses Kawasaki's
 * theorem; infinite unless it is an inner one with an even number of flat folds. With `snapped`,
 * of its lines' directions in the graph. */
static double vertex_error(const loader *l, const hf_grouped *ends, int n, bool snapped)
{
    hf_fan fan = {.n = n};
    double variance = 0;
    if (n % 2 || n > HF_MAX_DEGREE)
        return INFINITY;
    for (int i = 0; i < n; i++) {
        const hf_line line = l->drawing->lines.at[ends[i].item];
        if (line.role == HF_BORDER || fabs(line.angle) != 180)
            return INFINITY;
        const double axis =
            snapped ? l->graph->stars.directions.list.at[l->directions[ends[i].item]].degrees : 0;
        fan.degrees[i] = ends[i].key + (snapped ? remainder(axis - ends[i].key, 180) : 0);
        variance += 2 / pow(hf_length(run_of(l, ends[i].item)), 2);
    }
    return hf_fan_misfit(&fan) * HF_DEGREE / sqrt(variance);
}

/* A slip spoils a few vertices and noise spoils most, so the median tells them apart. Rounding
 * keeps a symmetric vertex exact, but shows in the digits. */
static bool measure_noise(loader *l)
{
    const double deviations_per_median = 1.5, upper_rank = 0.9, deviations_per_upper = 0.65;
    hf_graph *graph = l->graph;
    const double least = LEAST_NEAR * graph->size, most = HF_SNAP_REACH * graph->size;
    hf_reals errors = {0};
    bool ok = true;
    for (int i = 0, n; ok && i < l->ends.n; i += n) {
        n = hf_group_length(&l->ends, i);
        const double error = vertex_error(l, l->ends.at + i, n, false);
        ok = error > most / 2 || HF_PUSH(errors, error);
    }
    HF_SORT(errors, hf_compare_reals);
    double error = errors.n ? deviations_per_median * errors.at[(errors.n - 1) / 2] : 0;
    if (NEAR_PER_ERROR * error > least / 100)
        error = hf_max(error, deviations_per_upper * errors.at[(int)(upper_rank * errors.n)]);
    const double unit = hf_rounding_unit(l->drawing->points.at, l->drawing->points.n, most);
    const double near = unit > NEAR_PER_ERROR * error / 2 ? 1.5 * unit : NEAR_PER_ERROR * error;
    graph->noisy = near > least / 100;
    graph->near = hf_max(least, hf_min(near, most));
    free(errors.at);
    return ok;
}

double hf_line_slack(const hf_graph *graph, double length)
{
    return graph->noisy ? graph->near / length / HF_DEGREE : 0;
}

/* Long lines come first and fix the directions, since a short one's is less certain. */
static bool snap_lines(loader *l)
{
    hf_directions *directions = &l->graph->stars.directions;
    hf_queue longest = {0};
    bool ok = true;
    for (int i = 0; ok && i < l->drawing->lines.n; i++)
        ok = l->drawing->lines.at[i].role < HF_FOLD ||
             hf_queue_push(&longest, -hf_length(run_of(l, i)), i);
    while (ok && longest.n) {
        const int line = hf_queue_pop(&longest).item;
        const double degrees = degrees_of(l, line), length = hf_length(run_of(l, line));
        const double slack = l->graph->near / length / HF_DEGREE;
        const double multiple = hf_nearest_system_angle(degrees);
        const double own = hf_line_slack(l->graph, length);
        int d = hf_direction_find(directions, degrees, slack);
        if (d < 0 && slack > MOST_SLACK)
            d = hf_direction_uncertain(directions, degrees, slack);
        else if (d < 0)
            d = fabs(degrees - multiple) <= slack ? hf_direction_add(directions, multiple, 0)
                                                  : hf_direction_add(directions, degrees, own);
        ok = d >= 0;
        if (ok)
            directions->list.at[d & ~1].share++;
        l->directions[line] = d;
    }
    free(longest.at);
    return ok;
}

/* Where a vertex closes as drawn but not as snapped, its lines keep their own directions. That may
 * spoil a neighbour in turn. */
static bool unsnap_lines(loader *l)
{
    hf_directions *directions = &l->graph->stars.directions;
    const double most = l->graph->near / NEAR_PER_ERROR * 3;
    for (int i = 0, n; i < l->ends.n; i += n) {
        const hf_grouped *ends = l->ends.at + i;
        n = hf_group_length(&l->ends, i);
        if (vertex_error(l, ends, n, false) > most ||
            vertex_error(l, ends, n, true) <= HF_ROUNDOFF * l->graph->size)
            continue;
        for (int k = 0; k < n; k++) {
            int *d = &l->directions[ends[k].item];
            const double slack = l->graph->near / hf_length(run_of(l, ends[k].item)) / HF_DEGREE;
            if (slack > directions->slack &&
                (*d = hf_direction_uncertain(directions, degrees_of(l, ends[k].item), slack)) < 0)
                return false;
        }
    }
    return true;
}

static void add_lines(loader *l)
{
    hf_graph *graph = l->graph;
    for (int i = 0; i < l->ends.n; i += hf_group_length(&l->ends, i)) {
        const int point = l->ends.at[i].group;
        l->nodes[point] =
            hf_graph_node(graph, (hf_site){l->drawing->points.at[point], -1, -1, HF_EMPTY_STAR});
    }
    for (int i = 0; i < l->drawing->lines.n && !graph->stars.failed; i++) {
        const hf_line line = l->drawing->lines.at[i];
        hf_arm arm = {l->directions[i], 0, HF_PAPER_LEFT, true};
        if (line.role == HF_FOLD) {
            arm.fold = hf_fold_find(&graph->stars, fabs(line.angle), true);
            arm.sign = (line.kind == HF_VALLEY) - (line.kind == HF_MOUNTAIN);
            graph->stars.flat = graph->stars.flat && !arm.fold;
        }
        if (line.role >= HF_FOLD)
            hf_graph_add_edge(graph, l->nodes[line.a], l->nodes[line.b], arm, HF_DRAWN);
    }
    graph->drawn_nodes = graph->nodes.n;
    for (int i = 0; i < graph->nodes.n; i++)
        graph->nodes.at[i].given_star = graph->nodes.at[i].star;
    /* A guide explains the node at which it ends. */
    for (int i = 0; i < l->drawing->lines.n && !graph->stars.failed; i++)
        for (int end = 0; l->drawing->lines.at[i].role < HF_FOLD && end < 2; end++) {
            const int node = l->nodes[end ? l->drawing->lines.at[i].b : l->drawing->lines.at[i].a];
            if (node >= 0)
                graph->nodes.at[node].guided = true;
        }
    for (int i = 0; i < graph->nodes.n; i++)
        graph->marked = graph->marked || (hf_node_bare(graph, i) && hf_node_star(graph, i)->border);
}

/* The shortest is of the creases between junctions; the others are parts of longer ones. */
static void measure_creases(hf_graph *graph)
{
    double total = 0, least = INFINITY;
    int count = 0;
    for (int i = 0; i < graph->edges.n; i++) {
        const hf_node *a = &graph->nodes.at[graph->edges.at[i].ends[0]];
        const hf_node *b = &graph->nodes.at[graph->edges.at[i].ends[1]];
        const bool crease = !hf_arm_is_border(graph->edges.at[i].arm);
        total += crease ? hf_distance(a->at, b->at) : 0;
        count += crease;
        if (hf_star_is_junction(&graph->stars, a->star) &&
            hf_star_is_junction(&graph->stars, b->star))
            least = hf_min(least, hf_distance(a->at, b->at));
    }
    graph->mean = count ? total / count : graph->size;
    graph->shortest = hf_min(least, graph->mean);
}

static bool find_symmetries(hf_graph *graph)
{
    hf_xys corners = {0};
    int node = 0;
    bool ok = true;
    while (node < graph->nodes.n && !hf_node_star(graph, node)->border)
        node++;
    for (int first = node, steps = 0; ok && node < graph->nodes.n && steps < graph->nodes.n;
         steps++) {
        const hf_node here = graph->nodes.at[node];
        int turn = 0;
        HF_EACH_HALF (half, graph, node)
            if (hf_arm_is_border(hf_half_arm(graph, half))) {
                turn ^= hf_half_arm(graph, half).direction;
                node = half % 2 ? node : hf_half_end(graph, half);
            }
        ok = turn == 1 || HF_PUSH(corners, here.at);
        if (node == first)
            break;
    }
    ok = ok &&
         (corners.n < 3 || hf_outline_symmetries(&corners, 2 * graph->near, &graph->symmetries));
    free(corners.at);
    return ok;
}

bool hf_graph_load(hf_graph *graph, const hf_drawing *drawing)
{
    *graph = (hf_graph){.size = hf_drawing_size(drawing)};
    loader l = {graph, drawing, .nodes = HF_NEW(int, drawing->points.n),
                .directions = HF_NEW(int, drawing->lines.n)};
    bool ok = l.nodes && l.directions && list_ends(&l) && measure_noise(&l);
    if (ok) {
        const double rounding = hf_angle_rounding(drawing->lines.at, drawing->lines.n);
        hf_xy low, high;
        hf_bound(drawing->points.at, drawing->points.n, &low, &high);
        memset(l.nodes, -1, (size_t)drawing->points.n * sizeof *l.nodes);
        ok = hf_stars_start(&graph->stars, LEAST_SLACK, hf_max(rounding, LEAST_SLACK)) &&
             hf_graph_start(graph, low, high, l.ends.n / 2) && snap_lines(&l) && unsnap_lines(&l);
    }
    if (ok) {
        add_lines(&l);
        ok = !graph->stars.failed && find_symmetries(graph);
        measure_creases(graph);
    }
    free(l.nodes);
    free(l.directions);
    free(l.ends.at);
    return ok;
}
