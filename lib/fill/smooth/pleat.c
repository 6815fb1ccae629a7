#include "fill/smooth/private.h"

/* Rulings of one corner, each solution from each of the two arcs that may meet there. */
enum { MOST_AT_A_CORNER = 4 };
enum { STEPS_PER_STATE = 60 };

/* What one side of the strip passes through: a corner of the ring, or some point on its rulings. */
typedef struct {
    int corner;
    int count; /* of rulings; 0 for the corner itself */
    const hf_ruling *rulings[MOST_AT_A_CORNER];
} station;
typedef HF_LIST(station) stations;

/* The strip up to a rung across it. */
typedef struct {
    int at[2]; /* stations */
    hf_mapped ends[2];
    hf_xyz normal; /* of the last triangle; zero before the first */
    double cost;
    int previous, moved; /* a state, and the side that has advanced since */
} state;

typedef struct {
    const hf_smoothing *job;
    hf_ring ring;
    stations sides[2];
    HF_LIST(state) states;
} marcher;

/* Lists the corners from one to another, going `step` round the ring: all of them as they are, or
 * else those in between that have rulings, and then the last. */
static bool add_stations(const marcher *m, const hf_rulings *rulings, int from, int to, int step,
                         stations *list)
{
    for (int corner = from; corner != to;) {
        corner = (corner + step + m->ring.n) % m->ring.n;
        station s = {.corner = corner};
        for (int i = 0; rulings && corner != to && i < rulings->list.n; i++)
            if (rulings->list.at[i].corner == corner &&
                hf_ruling_usable(m->job, &rulings->list.at[i]) && s.count < MOST_AT_A_CORNER)
                s.rulings[s.count++] = &rulings->list.at[i];
        if ((!rulings || corner == to || s.count > 0) && !HF_PUSH(*list, s))
            return false;
    }
    return true;
}

/* Where a side goes next, if both new sides of the triangle are critical. */
static bool next_point(const marcher *m, const state *s, int side, hf_mapped *point)
{
    const station *next = &m->sides[side].at[s->at[side] + 1];
    const hf_mapped own = s->ends[side], other = s->ends[!side];
    if (next->count == 0) {
        *point = hf_mapped_corner(m->job->sheet, m->ring, next->corner);
        return hf_max(fabs(hf_mapped_slack(*point, own)), fabs(hf_mapped_slack(*point, other))) <=
               hf_unfaired_slack(m->job);
    }
    double least = INFINITY;
    for (int i = 0; i < next->count; i++) {
        const hf_ruling *r = next->rulings[i];
        const double t = hf_mapped_reach(r->start, r->way, other);
        if (t <= 0 || t > 2 * r->reach)
            continue;
        const hf_mapped candidate = hf_mapped_along(r->start, r->way, t);
        const double slack = fabs(hf_mapped_slack(candidate, own));
        if (slack < least) {
            least = slack;
            *point = candidate;
        }
    }
    return least <= hf_unfaired_slack(m->job);
}

/* Appends the state one triangle on, or improves the one in the row that ends in the same triangle.
 */
static bool advance(marcher *m, int index, int side, int row)
{
    const state from = m->states.at[index];
    state to = from;
    m->job->budget->steps += STEPS_PER_STATE;
    if (from.at[side] + 1 == m->sides[side].n || !next_point(m, &from, side, &to.ends[side]))
        return true;
    const double rung = hf_distance(from.ends[0].paper, from.ends[1].paper);
    const double area = hf_cross(hf_sub(to.ends[side].paper, from.ends[0].paper),
                                 hf_sub(from.ends[1].paper, from.ends[0].paper));
    const bool closes = hf_distance(to.ends[0].paper, to.ends[1].paper) == 0;
    if (rung > 0 && !closes && area <= 0)
        return true;
    if (rung > 0 && !closes)
        to.normal = hf_mapped_normal(from.ends[0], to.ends[side], from.ends[1]);
    if (hf_length3(from.normal) > 0)
        to.cost += rung * hf_normals_angle(from.normal, to.normal);
    to.at[side]++;
    to.previous = index;
    to.moved = side;
    /* A row rises in its first station, but for the last few states. */
    for (int i = m->states.n - 1; i >= row && m->states.at[i].at[0] >= to.at[0] - 1; i--) {
        state *same = &m->states.at[i];
        if (same->at[0] != to.at[0] || same->moved != side)
            continue;
        if (to.cost < same->cost)
            *same = to;
        return true;
    }
    return HF_PUSH(m->states, to);
}

/* Each row of states has one triangle more than the last. Sets the state that closes the strip. */
static hf_status march(marcher *m, int *last)
{
    const hf_mapped start = hf_mapped_corner(m->job->sheet, m->ring, m->sides[0].at[0].corner);
    m->states.n = 0;
    if (!HF_PUSH(m->states, (state){.ends = {start, start}, .previous = -1}))
        return HF_NO_MEMORY;
    int row = 0;
    for (int left = m->sides[0].n + m->sides[1].n - 2; left > 0; left--) {
        const int end = m->states.n;
        for (int i = row; i < end; i++)
            if (!advance(m, i, 1, end) || !advance(m, i, 0, end))
                return HF_NO_MEMORY;
        row = end;
        if (row == m->states.n || hf_budget_spent(m->job->budget))
            return HF_NO;
    }
    *last = row;
    for (int i = row; i < m->states.n; i++)
        *last = m->states.at[i].cost < m->states.at[*last].cost ? i : *last;
    return HF_OK;
}

static bool read_crease(const marcher *m, int last, int side, hf_crease_points *points)
{
    const stations *list = &m->sides[side];
    int first = list->n, count = 0;
    for (int i = list->n - 1; i >= 0; i--)
        if (list->at[i].count > 0) {
            first = i;
            count++;
        }
    if (!HF_RESERVE(*points, count))
        return false;
    points->n = count;
    for (const state *s = &m->states.at[last]; s->previous >= 0; s = &m->states.at[s->previous])
        if (list->at[s->at[side]].count > 0)
            points->at[s->at[side] - first] = (hf_crease_point){s->ends[side], 1};
    return true;
}

/* The strip's first triangle has a corner at the start of one crease, and its last at the end of
 * one. */
static bool list_sides(marcher *m, const hf_rulings *rulings, const hf_curved_crease creases[2],
                       int opening, int closing)
{
    bool ok = true;
    for (int side = 0; ok && side < 2; side++) {
        const int step = side ? -1 : 1, start = creases[opening].from;
        stations *list = &m->sides[side];
        list->n = 0;
        ok = HF_PUSH(*list, (station){.corner = start}) &&
             add_stations(m, NULL, start, creases[side].from, step, list) &&
             add_stations(m, rulings, creases[side].from, creases[side].to, step, list) &&
             add_stations(m, NULL, creases[side].to, creases[closing].to, step, list);
    }
    return ok;
}

hf_status hf_trace_pleat(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings,
                         const int ends[4], hf_curved_crease creases[2])
{
    creases[0].from = ends[0];
    creases[0].to = ends[1];
    creases[1].from = ends[3];
    creases[1].to = ends[2];
    marcher m = {.job = job, .ring = ring};
    hf_status status = HF_NO;
    double least = INFINITY;
    for (int choice = 0, last = 0; status != HF_NO_MEMORY && choice < 4; choice++) {
        const hf_status found = list_sides(&m, rulings, creases, choice % 2, choice / 2)
                                    ? march(&m, &last)
                                    : HF_NO_MEMORY;
        if (found == HF_NO || (found == HF_OK && m.states.at[last].cost >= least))
            continue;
        const bool ok = !found && read_crease(&m, last, 0, &creases[0].points) &&
                        read_crease(&m, last, 1, &creases[1].points);
        least = ok ? m.states.at[last].cost : least;
        status = ok ? HF_OK : HF_NO_MEMORY;
    }
    free(m.sides[0].at);
    free(m.sides[1].at);
    free(m.states.at);
    return status;
}
