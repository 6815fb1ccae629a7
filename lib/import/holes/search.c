#include "import/holes.h"

#include "geom/valid.h"

/* Folds a side of the paper's border, where it runs along a hole and no face says how. It starts so
 * as to keep the crease on the rim before it as that was drawn. */
static bool walk_side(hf_walk *w, hf_pattern *pattern, const hf_folded_face *faces, int side,
                      int before, bool *arrived)
{
    const hf_side own = pattern->mesh.sides[side];
    const int twin = pattern->mesh.sides[before].twin, first = w->known.n;
    const bool fixed = hf_closed_faces_at(pattern, own.to) > 0;
    const hf_mapped start = {hf_side_start(pattern, side), pattern->images[own.from]};
    hf_mapped end = {hf_side_end(pattern, side), pattern->images[own.to]};
    const hf_motion motion =
        twin < 0 ? HF_IDENTITY
                 : hf_fold_across(pattern, &faces[hf_face_across(pattern, before)].motion, twin);
    const hf_xyz drawn = hf_motion_turn(&motion, hf_lift(hf_unit(hf_sub(end.paper, start.paper))));
    bool ok = hf_walk_line(w, start, &end, fixed, twin < 0 ? NULL : &drawn, arrived);
    for (int i = first; ok && i < w->known.n; i++)
        ok = HF_PUSH(pattern->kinks, (hf_kink){side, w->known.at[i].paper, w->known.at[i].image});
    pattern->images[own.to] = end.image;
    return ok && (fixed || !*arrived || HF_PUSH(w->known, end));
}

/* Gives an image to each point of a rim that has no closed face, and appends the kinks. Lengths
 * below `noise` mean nothing. Sets `stuck` to a side that it could not fold, or to -1.
 * False if memory runs out. */
static bool border_fold(hf_pattern *pattern, const hf_folded_face *faces, hf_ring rim, double noise,
                        hf_budget *budget, int *stuck)
{
    const hf_side *sides = pattern->mesh.sides;
    hf_walk w = {.noise = noise, .flat = pattern->flat, .budget = budget};
    int start = 0;
    bool ok = true, arrived = true;
    for (int i = rim.n - 1; ok && i >= 0; i--) {
        const int p = sides[rim.at[i]].from;
        start = sides[rim.at[i]].twin >= 0 ? i : start;
        ok = !hf_closed_faces_at(pattern, p) ||
             HF_PUSH(w.known, (hf_mapped){pattern->sheet.paper.at[p], pattern->images[p]});
    }
    *stuck = -1;
    for (int k = start + 1; ok && arrived && k < start + rim.n; k++) {
        const int side = rim.at[k % rim.n];
        ok = sides[side].twin >= 0 ||
             walk_side(&w, pattern, faces, side, rim.at[(k - 1) % rim.n], &arrived);
        *stuck = arrived ? -1 : side;
    }
    hf_walk_free(&w);
    return ok;
}

/* Each round folds the whole pattern, which counts this many steps for each side. Once the first
 * bound on steps is passed, a hole grows all round instead of at one point; at the second, the
 * search opens everything. They are some 20 and 100 ms, and allow a large pattern some rounds. */
enum {
    STEPS_PER_SIDE = 20,
    FINE_STEPS = 4000000,
    ALL_STEPS = 20000000,
    FINE_ROUNDS = 8,
    ALL_ROUNDS = 24
};

/* Steps for a face that a breadth-first search reaches, and for a side of a hole that is tested. */
enum { STEPS_PER_FACE = 4, STEPS_PER_RIM_SIDE = 10 * STEPS_PER_SIDE };

typedef struct {
    hf_pattern *pattern;
    hf_holes *holes;
    double most_misfit;
    hf_budget work;
    long fine_steps;
    hf_ints to_open;  /* faces, at the end of the round */
    int failed_sides; /* of the holes that failed in this round */
    int failed_point; /* on one of those */
    hf_sheet scratch;
    hf_ints sources; /* for each point of the scratch sheet, the pattern's at or before it */
} searcher;

/* The defects that opening a face would cover, plus less than one half for its area; 0 if none. */
static double cover_score(const hf_pattern *pattern, int face)
{
    const hf_mesh *mesh = &pattern->mesh;
    int count = 0;
    HF_EACH_SIDE (side, pattern, face) {
        const int p = mesh->sides[side].from;
        count += pattern->closures[p].defect &&
                 hf_closed_faces_at(pattern, p) == mesh->first[p + 1] - mesh->first[p];
    }
    const double area =
        hf_ring_area2(pattern->sheet.paper.at, hf_ring_at(&pattern->sheet.faces, face));
    return count ? count + area / (4 * pattern->size * pattern->size) : 0;
}

/* Scores only fall, so a face that still has the one it was queued with is the best. */
bool hf_cover_defects(hf_pattern *pattern)
{
    hf_queue queue = {0};
    bool ok = true;
    for (int i = 0; i < pattern->loose.n; i++)
        if (pattern->loose.at[i].line.role == HF_FOLD)
            pattern->group[pattern->loose.at[i].face] = HF_OPEN;
    for (int face = 0; ok && face < hf_pattern_faces(pattern); face++) {
        const double first = cover_score(pattern, face);
        ok = first == 0 || hf_queue_push(&queue, -first, face);
    }
    while (ok && queue.n) {
        const hf_keyed top = hf_queue_pop(&queue);
        const double now = cover_score(pattern, top.item);
        if (now == -top.key)
            pattern->group[top.item] = HF_OPEN;
        else
            ok = now == 0 || hf_queue_push(&queue, -now, top.item);
    }
    free(queue.at);
    return ok;
}

static bool open_later_at(searcher *s, int point)
{
    HF_EACH_FACE_AT (face, s->pattern, point)
        if (s->pattern->group[face] == HF_CLOSED && !HF_PUSH(s->to_open, face))
            return false;
    return true;
}

/* Two points stay pulled apart while both have a closed face, so one of them must go inside the
 * hole. A point of the free border has none, and the blame passes on to the next that has. */
static bool grow(searcher *s, hf_ring rim, int a, int b)
{
    const hf_pattern *pattern = s->pattern;
    s->failed_sides += rim.n;
    s->failed_point = a;
    for (int k = 0; !hf_closed_faces_at(pattern, b) && pattern->border[b] && k < pattern->outline.n;
         k++)
        b = pattern->mesh.sides[pattern->border[b] - 1].to;
    const int at_a = hf_closed_faces_at(pattern, a), at_b = hf_closed_faces_at(pattern, b);
    if ((at_a || at_b) && s->work.steps < s->fine_steps)
        return open_later_at(s, at_a && (!at_b || at_a <= at_b) ? a : b);
    for (int i = 0; i < rim.n; i++)
        if (!open_later_at(s, pattern->mesh.sides[rim.at[i]].from))
            return false;
    return true;
}

/* Breadth-first search from a circuit that does not close, for the shortest chain of faces to the
 * border or to another such circuit: only those can take up what it leaves over. `owner` has, for
 * each point, 1 + the failed circuit that passes it, or 0; `came_from` is all zeros, and is left
 * so. */
static bool join_circuit(searcher *s, hf_ring circuit, const int *owner, int *came_from,
                         int *joined)
{
    const hf_pattern *pattern = s->pattern;
    const int own = owner[pattern->mesh.sides[circuit.at[0]].from];
    hf_ints queue = {0};
    int goal = -1;
    bool ok = true;
    for (int i = 0; i < circuit.n; i++)
        HF_EACH_FACE_AT (face, pattern, pattern->mesh.sides[circuit.at[i]].from)
            if (ok && pattern->group[face] != HF_CLOSED && !came_from[face]) {
                ok = HF_PUSH(queue, face);
                came_from[face] = face + 1;
            }
    for (int i = 0; ok && goal < 0 && i < queue.n; i++)
        HF_EACH_SIDE (side, pattern, queue.at[i]) {
            const int p = pattern->mesh.sides[side].from, other = hf_face_across(pattern, side);
            const bool absorbs = pattern->border[p] || (owner[p] && owner[p] != own);
            if (goal < 0 && absorbs && pattern->group[queue.at[i]] == HF_CLOSED) {
                goal = queue.at[i];
                *joined = owner[p];
            }
            if (ok && other >= 0 && !came_from[other]) {
                ok = HF_PUSH(queue, other);
                came_from[other] = queue.at[i] + 1;
            }
        }
    for (; ok && goal >= 0 && came_from[goal] != goal + 1; goal = came_from[goal] - 1)
        ok = HF_PUSH(s->to_open, goal);
    for (int i = 0; i < queue.n; i++)
        came_from[queue.at[i]] = 0;
    s->work.steps += (long)STEPS_PER_FACE * queue.n;
    free(queue.at);
    return ok;
}

static bool test_circuits(searcher *s)
{
    const hf_pattern *pattern = s->pattern;
    hf_rings circuits = {0};
    int *owner = HF_NEW(int, pattern->sheet.paper.n),
        *came_from = HF_NEW(int, hf_pattern_faces(pattern));
    bool ok = owner && came_from && hf_circuits_round_holes(pattern, &circuits);
    bool *failed = HF_NEW(bool, circuits.spans.n + 1L); /* by number from 1, and not yet joined */
    ok = ok && failed;
    for (int i = 0; ok && i < circuits.spans.n; i++) {
        const hf_ring circuit = hf_ring_at(&circuits, i);
        failed[i + 1] = hf_circuit_misfit(pattern, circuit) > s->most_misfit;
        for (int k = 0; failed[i + 1] && k < circuit.n; k++) {
            s->failed_point = pattern->mesh.sides[circuit.at[k]].from;
            s->failed_sides++;
            owner[s->failed_point] = i + 1;
        }
    }
    for (int i = 0; ok && i < circuits.spans.n && !hf_budget_spent(&s->work); i++) {
        int joined = 0;
        ok = !failed[i + 1] || join_circuit(s, hf_ring_at(&circuits, i), owner, came_from, &joined);
        failed[joined] = false;
    }
    hf_rings_free(&circuits);
    free(owner);
    free(came_from);
    free(failed);
    return ok;
}

static bool add_corner(searcher *s, hf_xy at, hf_xyz image, int source)
{
    return hf_sheet_add_mapped(&s->scratch, (hf_mapped){at, image}) && HF_PUSH(s->sources, source);
}

/* The paper's test of a valid hole (Lemma 3). The kinks from `first` on lie on this rim. */
static bool measure_strain(searcher *s, hf_ring rim, int first, hf_strain *worst)
{
    const hf_pattern *pattern = s->pattern;
    hf_sheet *sheet = &s->scratch;
    bool ok = true;
    hf_sheet_clear(sheet);
    sheet->dimension = pattern->flat ? 2 : 3;
    s->sources.n = 0;
    for (int i = 0; ok && i < rim.n; i++) {
        const hf_side side = pattern->mesh.sides[rim.at[i]];
        ok = add_corner(s, pattern->sheet.paper.at[side.from], pattern->images[side.from],
                        side.from);
        for (int k = first; ok && side.twin < 0 && k < pattern->kinks.n; k++)
            if (pattern->kinks.at[k].side == rim.at[i])
                ok = add_corner(s, pattern->kinks.at[k].at, pattern->kinks.at[k].image, side.from);
    }
    sheet->boundary = sheet->paper.n;
    s->work.steps += (long)STEPS_PER_RIM_SIDE * rim.n;
    if (!ok || !hf_sheet_open_whole(sheet) ||
        !hf_region_strain(sheet, hf_ring_at(&sheet->opens, 0), s->most_misfit, NULL, worst))
        return false;
    *worst = (hf_strain){s->sources.at[worst->a], s->sources.at[worst->b], fabs(worst->stretch)};
    return true;
}

/* The point of a rim on whose image its closed faces differ most, and by how much. */
static hf_strain measure_misfit(const hf_pattern *pattern, const hf_folded_face *faces, hf_ring rim)
{
    hf_strain worst = {0, 0, 0};
    for (int i = 0; i < rim.n; i++) {
        const int p = pattern->mesh.sides[rim.at[i]].from;
        HF_EACH_FACE_AT (face, pattern, p) {
            const hf_xyz image =
                hf_motion_move(&faces[face].motion, hf_lift(pattern->sheet.paper.at[p]));
            const double misfit = hf_distance3(image, pattern->images[p]);
            if (pattern->group[face] == HF_CLOSED && misfit > worst.stretch)
                worst = (hf_strain){p, p, misfit};
        }
    }
    return worst;
}

/* Tries the hole's share of the border as it is drawn, and then folded to fit. */
static bool test_hole(searcher *s, const hf_folded_face *faces, hf_ring rim)
{
    hf_pattern *pattern = s->pattern;
    const int first_kink = pattern->kinks.n;
    hf_strain worst = measure_misfit(pattern, faces, rim);
    /* Folding the border errs by some times the noise at each kink, and must stay well within the
     * misfit allowed. */
    const double noise =
        hf_max(HF_ROUNDOFF * pattern->size + 4 * worst.stretch, s->most_misfit / 250);
    if (worst.stretch > s->most_misfit)
        return grow(s, rim, worst.a, worst.b);
    int on_border = 0, stuck = -1;
    for (int i = 0; i < rim.n; i++)
        on_border += pattern->mesh.sides[rim.at[i]].twin < 0;
    bool ok = measure_strain(s, rim, first_kink, &worst);
    if (ok && worst.stretch > s->most_misfit && on_border && on_border < rim.n) {
        ok = border_fold(pattern, faces, rim, noise, &s->work, &stuck);
        if (stuck >= 0)
            worst = (hf_strain){pattern->mesh.sides[stuck].from, pattern->mesh.sides[stuck].to,
                                INFINITY};
        else
            ok = ok && measure_strain(s, rim, first_kink, &worst);
    }
    return ok && (worst.stretch <= s->most_misfit || grow(s, rim, worst.a, worst.b));
}

/* Tests the holes, and opens what the failed ones need. */
static bool run_round(searcher *s)
{
    hf_pattern *pattern = s->pattern;
    s->to_open.n = s->failed_sides = 0;
    s->work.steps += (long)STEPS_PER_SIDE * pattern->mesh.n;
    bool ok = hf_holes_trace(s->holes, pattern) && (!s->holes->rims.spans.n || test_circuits(s));
    if (ok && !s->failed_sides) {
        hf_folded_face *faces = hf_pattern_fold(pattern);
        ok = faces &&
             (!pattern->confined || hf_parts_place(pattern, s->holes, faces, s->most_misfit));
        for (int i = 0; ok && i < s->holes->rims.spans.n; i++)
            ok = test_hole(s, faces, hf_ring_at(&s->holes->rims, i));
        free(faces);
    }
    for (int i = 0; i < s->to_open.n; i++)
        pattern->group[s->to_open.at[i]] = HF_OPEN;
    return ok;
}

hf_status hf_holes_search(hf_holes *holes, hf_pattern *pattern, double most_misfit,
                          hf_budget *budget, hf_error *error)
{
    const long round = (long)STEPS_PER_SIDE * pattern->mesh.n;
    searcher s = {.pattern = pattern,
                  .holes = holes,
                  .most_misfit = most_misfit,
                  .work = {.limit = ALL_STEPS + ALL_ROUNDS * round},
                  .fine_steps = FINE_STEPS + FINE_ROUNDS * round};
    bool ok = hf_cover_defects(pattern);
    while (ok) {
        ok = run_round(&s);
        if (!ok || !s.failed_sides || !hf_budget_take(budget, s.failed_sides))
            break;
        hf_report(budget->setup, "finding holes", s.work.steps, s.work.limit);
        if (!s.to_open.n || hf_budget_spent(&s.work)) {
            ok = hf_open_everything(holes, pattern);
            break;
        }
    }
    free(s.to_open.at);
    free(s.sources.at);
    hf_sheet_free(&s.scratch);
    if (ok && hf_budget_spent(budget))
        return HF_FAIL(error, HF_GAVE_UP, 0,
                       "gave up looking for a hole near %s after %ld steps" HF_MORE_STEPS,
                       hf_format_point(pattern, s.failed_point).text, budget->limit);
    return ok ? HF_OK : hf_no_memory(error);
}

bool hf_open_everything(hf_holes *holes, hf_pattern *pattern)
{
    for (int face = 0; face < hf_pattern_faces(pattern); face++)
        pattern->group[face] = pattern->windows.spans.n ? HF_UNSOLVED + face : HF_OPEN;
    pattern->unfolded = true;
    for (int p = 0; p < pattern->sheet.paper.n; p++)
        pattern->images[p] = hf_lift(pattern->sheet.paper.at[p]);
    pattern->kinks.n = 0;
    return hf_holes_trace(holes, pattern);
}
