#include "output/export/private.h"

/* Degrees within which two edges count as one line; six-digit coordinates stay within it. */
#define SAME_SLOPE 0.01
/* Degrees. Slopes wrap round here, at an angle that no design uses, rather than at 0. */
#define SLOPE_WRAP 0.371
/* A corner is left out if it misses the line by at most this share of its length: round-off. */
#define STRAIGHT 1e-10

const hf_plot_layer hf_plot_layers[HF_PLOT_LAYERS] = {{HF_MOUNTAIN, "mountains"},
                                                      {HF_VALLEY, "valleys"},
                                                      {HF_UNASSIGNED, "unassigned"},
                                                      {HF_CUT_LETTER, "cuts"},
                                                      {HF_BORDER_LETTER, "border"}};

typedef enum { LOOSE, TURN, THROUGH, TRACED } joint;

typedef struct {
    const hf_edge_graph *graph;
    hf_grouped_list ends; /* by point, then by slope; edge e has 2e, at its point a, and 2e + 1 */
    int *partner;         /* of each end that is not loose */
    joint *joints;        /* of each end */
    hf_ints corners;
} joiner;

static bool list_ends(joiner *j, char letter)
{
    for (int e = 0; e < j->graph->edges.n; e++) {
        const hf_edge edge = j->graph->edges.at[e];
        if (edge.letter != letter || edge.source == HF_FROM_BARE_SIDE)
            continue;
        const hf_xy way = hf_sub(j->graph->points.at[edge.b], j->graph->points.at[edge.a]);
        const double slope = fmod(hf_angle(way.y, way.x) + 360 + SLOPE_WRAP, 180);
        if (!HF_PUSH(j->ends, (hf_grouped){edge.a, 2 * e, slope}) ||
            !HF_PUSH(j->ends, (hf_grouped){edge.b, 2 * e + 1, slope}))
            return false;
    }
    HF_SORT(j->ends, hf_compare_grouped);
    return true;
}

/* Pairs each loose end with the next loose one at its point, if their slopes are near enough. */
static void pair_ends(joiner *j, joint kind)
{
    const hf_grouped *waiting = NULL;
    for (int i = 0; i < j->ends.n; i++) {
        const hf_grouped *next = &j->ends.at[i];
        if (j->joints[next->item] != LOOSE)
            continue;
        if (!waiting || waiting->group != next->group ||
            (kind == THROUGH && next->key - waiting->key > SAME_SLOPE)) {
            waiting = next;
            continue;
        }
        j->partner[waiting->item] = next->item;
        j->partner[next->item] = waiting->item;
        j->joints[waiting->item] = j->joints[next->item] = kind;
        waiting = NULL;
    }
}

/* Adds a corner to the path, in place of the last if that changes nothing. */
static bool extend(joiner *j, hf_reals *angles, int point, double angle)
{
    const hf_xy *at = j->graph->points.at;
    if (j->corners.n > 1 && angles->at[angles->n - 1] == angle) {
        int *last = &j->corners.at[j->corners.n - 1];
        const hf_xy before = at[j->corners.at[j->corners.n - 2]];
        if (hf_segment_distance(at[*last], before, at[point]) <=
            STRAIGHT * hf_distance(before, at[point])) {
            *last = point;
            return true;
        }
    }
    return HF_PUSH(j->corners, point) && HF_PUSH(*angles, angle);
}

static bool trace(joiner *j, hf_grouped start, hf_paths *paths)
{
    j->corners.n = 0;
    bool ok = extend(j, &paths->angles, start.group, 0);
    for (int end = start.item; ok && j->joints[end] != TRACED;) {
        const hf_edge edge = j->graph->edges.at[end / 2];
        const int far = end ^ 1;
        const bool goes_on = j->joints[far] != LOOSE;
        j->joints[end] = j->joints[far] = TRACED;
        ok = extend(j, &paths->angles, far % 2 ? edge.b : edge.a, edge.angle);
        end = goes_on ? j->partner[far] : far;
    }
    return ok && hf_rings_add(&paths->rings, (hf_ring){j->corners.at, j->corners.n}, 0);
}

bool hf_paths_join(hf_paths *paths, const hf_edge_graph *graph, char letter)
{
    joiner j = {graph, .partner = HF_NEW(int, 2L * graph->edges.n),
                .joints = HF_NEW(joint, 2L * graph->edges.n)};
    bool ok = j.partner && j.joints && list_ends(&j, letter);
    if (ok) {
        pair_ends(&j, THROUGH);
        pair_ends(&j, TURN);
    }
    /* Open paths start at their loose ends. What is left is closed, and best starts at a turn. */
    for (joint from = LOOSE; from < TRACED; from++)
        for (int i = 0; ok && i < j.ends.n; i++)
            if (j.joints[j.ends.at[i].item] == from)
                ok = trace(&j, j.ends.at[i], paths);
    assert(!ok || paths->angles.n == paths->rings.corners.n);
    free(j.ends.at);
    free(j.partner);
    free(j.joints);
    free(j.corners.at);
    return ok;
}

void hf_paths_free(hf_paths *paths)
{
    hf_rings_free(&paths->rings);
    free(paths->angles.at);
}
