#include "import/fold/private.h"

/* A vertex gives three equations, so it settles no more angles than that. One with more is solved
 * only when no other is left, for the angles nearest to where the search starts. */
#define MOST_SETTLED 3
#define MOST_UNKNOWNS 16
#define STARTS 48
#define ITERATIONS 40
/* In degrees: a crease that comes out flatter is one that the solution leaves unfolded. */
#define LEAST_FOLD 0.5

typedef struct {
    hf_pattern *pattern;
    hf_rings circuit;
    int unknowns[MOST_UNKNOWNS], n; /* sides of the circuit */
    hf_sparse system;
    hf_random random;
    bool ok;
} solver;

/* Replaces the circuit by the one round an inner point; the number of its open angles. */
static int load(solver *s, int point)
{
    int count = 0;
    hf_rings_clear(&s->circuit);
    s->ok = s->ok && hf_circuit_round_point(s->pattern, point, &s->circuit);
    for (int i = 0; s->ok && i < s->circuit.corners.n; i++)
        if (s->pattern->lines[s->circuit.corners.at[i]].open && count++ < MOST_UNKNOWNS)
            s->unknowns[count - 1] = s->circuit.corners.at[i];
    s->n = count;
    return count;
}

/* One step of Gauss and Newton; the degrees that were left over before it. */
static double step(solver *s)
{
    hf_pattern *pattern = s->pattern;
    const hf_ring circuit = hf_ring_at(&s->circuit, 0);
    hf_xyz axes[MOST_UNKNOWNS] = {{0}};
    hf_motion m = HF_IDENTITY;
    for (int i = 0, k = 0; i < circuit.n; i++) {
        const int side = circuit.at[i];
        const hf_xy back =
            hf_unit(hf_sub(hf_side_start(pattern, side), hf_side_end(pattern, side)));
        if (pattern->lines[side].open)
            axes[k++] = hf_motion_turn(&m, hf_lift(back));
        m = hf_fold_across(pattern, &m, side);
    }
    const double turn[] = {(m.ey.z - m.ez.y) / 2, (m.ez.x - m.ex.z) / 2, (m.ex.y - m.ey.x) / 2};
    double change[MOST_UNKNOWNS] = {0};
    s->system.entries.n = s->system.residuals.n = 0;
    for (int row = 0; row < 3; row++) {
        for (int k = 0; k < s->n; k++)
            s->ok = s->ok && hf_sparse_add(&s->system, k,
                                           (const double[]){axes[k].x, axes[k].y, axes[k].z}[row]);
        s->ok = s->ok && HF_PUSH(s->system.residuals, turn[row]);
    }
    const double damping = hf_image_dot(turn, turn, 3) / 4;
    s->ok = s->ok &&
            hf_sparse_solve(&s->system, damping, change, s->n, &(hf_budget){.limit = LONG_MAX});
    for (int k = 0; k < s->n; k++) {
        double *angle = &pattern->lines[s->unknowns[k]].angle;
        *angle = remainder(*angle + change[k] / HF_DEGREE, 360);
    }
    return hf_motion_angle(&m);
}

/* Lower is better: a solution should fold every crease, and as little as it can. It is infinite if
 * it folds one against its letter. */
static double rank(const solver *s)
{
    double sum = 0;
    for (int k = 0; k < s->n; k++) {
        const hf_line line = s->pattern->lines[s->unknowns[k]];
        const bool against =
            line.kind != HF_UNASSIGNED && (line.kind == HF_VALLEY) != (line.angle > 0);
        if (against && fabs(line.angle) > LEAST_FOLD && fabs(line.angle) < 180 - LEAST_FOLD)
            return INFINITY;
        sum +=
            fabs(line.angle) < LEAST_FOLD ? MOST_UNKNOWNS : line.angle * line.angle / (180 * 180);
    }
    return sum;
}

static void settle(hf_pattern *pattern, int side, double angle)
{
    const bool shut = fabs(angle) > 180 - HF_IMPERCEPTIBLE;
    const hf_kind kind = shut                             ? pattern->lines[side].kind
                         : fabs(angle) < HF_IMPERCEPTIBLE ? HF_FLAT
                         : angle > 0                      ? HF_VALLEY
                                                          : HF_MOUNTAIN;
    hf_line line = hf_line_lettered(0, 0, (char)kind);
    line.angle = shut || kind == HF_FLAT ? line.angle : angle;
    pattern->lines[side] = pattern->lines[pattern->mesh.sides[side].twin] = line;
}

/* Settles the open angles of the loaded circuit, if some close it up; how many. */
static int solve(solver *s)
{
    hf_line *lines = s->pattern->lines;
    const double slack = HF_IMPERCEPTIBLE + s->circuit.corners.n * s->pattern->rounding / 2 +
                         s->pattern->tolerance / s->pattern->size / HF_DEGREE;
    double best[MOST_UNKNOWNS] = {0}, least = INFINITY;
    for (int start = 0; s->ok && start < STARTS; start++) {
        for (int k = 0; k < s->n; k++) {
            hf_line *line = &lines[s->unknowns[k]];
            const bool valley = line->kind == HF_UNASSIGNED ? hf_random_below(&s->random, 2)
                                                            : line->kind == HF_VALLEY;
            line->angle = (valley ? 180 : -180) * (start ? hf_random_real(&s->random) : 1);
        }
        double left = INFINITY;
        for (int i = 0; i < ITERATIONS && left > HF_ROUNDOFF; i++)
            left = step(s);
        const double here = left <= slack ? rank(s) : INFINITY;
        for (int k = 0; here < least - HF_IMPERCEPTIBLE && k < s->n; k++)
            best[k] = lines[s->unknowns[k]].angle;
        least = hf_min(least, here);
    }
    for (int k = 0; k < s->n; k++)
        if (least < INFINITY)
            settle(s->pattern, s->unknowns[k], best[k]);
        else
            lines[s->unknowns[k]].angle = lines[s->pattern->mesh.sides[s->unknowns[k]].twin].angle;
    return least < INFINITY ? s->n : 0;
}

/* Only a vertex that has a crease folded part of the way says how the others fold. */
static void enqueue(solver *s, hf_queue *queue, int point)
{
    const hf_pattern *pattern = s->pattern;
    bool partial = false;
    if (pattern->border[point] || pattern->mesh.first[point] == pattern->mesh.first[point + 1])
        return;
    const int unknowns = load(s, point);
    for (int i = 0; s->ok && i < s->circuit.corners.n; i++) {
        const double angle = fabs(pattern->lines[s->circuit.corners.at[i]].angle);
        partial = partial || (angle > 0 && angle < 180);
    }
    if (partial && unknowns && unknowns <= MOST_UNKNOWNS)
        s->ok = hf_queue_push(queue, unknowns > MOST_SETTLED ? unknowns : queue->n * 1e-9, point);
}

hf_status hf_angles_infer(hf_pattern *pattern, hf_notes *notes, hf_error *error)
{
    solver s = {.pattern = pattern, .ok = true};
    hf_queue queue = {0};
    int count = 0;
    for (int p = 0; !pattern->flat && p < pattern->sheet.paper.n; p++)
        if (pattern->closures[p].shift > pattern->tolerance)
            enqueue(&s, &queue, p);
    while (s.ok && queue.n) {
        const int point = hf_queue_pop(&queue).item, solved = load(&s, point) ? solve(&s) : 0;
        count += solved;
        for (int i = pattern->mesh.first[point]; solved && i < pattern->mesh.first[point + 1]; i++)
            enqueue(&s, &queue, pattern->mesh.sides[pattern->mesh.leaving[i]].to);
    }
    hf_rings_free(&s.circuit);
    hf_sparse_free(&s.system);
    free(queue.at);
    if (!s.ok || (count && !hf_closures_measure(pattern)))
        return hf_no_memory(error);
    return count
               ? hf_note(notes, error, "worked out the fold angle%s of %d crease%s from the others",
                         hf_plural(count), count, hf_plural(count))
               : HF_OK;
}
