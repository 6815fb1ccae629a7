#include "import/holes.h"

#include "geom/valid.h"
#include "import/fold.h"

/* Folds the paper's border where it runs along a hole, and no face says how.
 *
 * From a point with a known image, the border is walked at full length in a direction that pulls
 * it away from no known point; Kirszbraun's and Brehm's theorems say that there is one.
 * Of those, the one that goes farthest is taken, and a kink is added where it ends. That is the
 * search for the paper's split point, along a line that is given on the paper. It needs no test of
 * visibility: on convex paper no two points move apart, whether or not they see each other. */

/* Of many critical points, as along a straight rim, a few already fix the directions in space. */
enum { MOST_PAIRED = 12 };

/* In units of the noise: the stretch that a step may add to a critical pair, which is also the
 * shortest step; and the stretch beyond which a pair is not critical but pulled apart. */
enum { STEP_STRETCH = 4, MOST_STRETCH = 8 };
/* A step along less than one part in this many of what is left of a side would leave a sliver. */
enum { SLIVER = 100 };

/* The directions that keep a critical point from being pulled away make a cone about it. */
typedef struct {
    hf_xyz axis;
    double cosine, sine;
} cone;

typedef struct {
    hf_pattern *pattern;
    const hf_folded_face *faces;
    hf_budget *budget;
    double noise;
    HF_LIST(hf_mapped) known; /* the points that have their images */
    HF_LIST(cone) cones;
    hf_mapped here;
    hf_xy way;      /* a unit vector along the side */
    double left;    /* of the side */
    hf_xyz heading; /* the image of `way`: the best so far, or the last taken */
    double reach;   /* how far it goes */
} walker;

/* How far the walk can go with this image of its direction. */
static double reach_of(const walker *w, hf_xyz heading)
{
    double reach = w->left;
    int i = 0;
    for (; i < w->known.n && reach > w->reach; i++) {
        const hf_xy on_paper = hf_sub(w->known.at[i].paper, w->here.paper);
        const hf_xyz folded = hf_sub3(w->known.at[i].image, w->here.image);
        const double length = hf_length(on_paper), span = hf_length3(folded);
        const double closing = 2 * (hf_dot(w->way, on_paper) - hf_dot3(heading, folded));
        const double slack = length - span > w->noise ? length - span : STEP_STRETCH * w->noise;
        /* A point that is too far already is out of sight, or else the hole fails its test. */
        if (span - length <= MOST_STRETCH * w->noise && closing * reach > slack * (length + span))
            reach = slack * (length + span) / closing;
    }
    w->budget->steps += i;
    return reach;
}

static void consider(walker *w, hf_xyz heading)
{
    const double reach = reach_of(w, heading);
    if (reach > w->reach + w->noise) {
        w->reach = reach;
        w->heading = heading;
    }
}

/* The two directions on a cone that go `lean` along `toward`, a unit vector across its axis. */
static void consider_on(walker *w, cone c, hf_xyz toward, double lean)
{
    lean = hf_max(-c.sine, hf_min(c.sine, lean));
    const double rest = sqrt(c.sine * c.sine - lean * lean);
    const hf_xyz base = hf_along3(hf_scale3(c.axis, c.cosine), toward, lean);
    consider(w, hf_along3(base, hf_cross3(c.axis, toward), rest));
    consider(w, hf_along3(base, hf_cross3(c.axis, toward), -rest));
}

static hf_xyz across(hf_xyz v, hf_xyz axis)
{
    return hf_along3(v, axis, -hf_dot3(v, axis));
}

/* The best direction is straight on, or lies on one cone, or in space on two. */
static void consider_cones(walker *w)
{
    for (int i = 0; i < w->cones.n; i++) {
        const cone c = w->cones.at[i];
        /* Any direction across the axis serves, if it is not made from one nearly along it. */
        const hf_xyz up =
            across(fabs(c.axis.z) < 0.9 ? (hf_xyz){0, 0, 1} : (hf_xyz){1, 0, 0}, c.axis);
        consider_on(w, c, hf_unit3(up), 0);
        for (int k = 0; !w->pattern->flat && k < i && k < MOST_PAIRED; k++) {
            const cone other = w->cones.at[k];
            const hf_xyz toward = across(other.axis, c.axis);
            const double length = hf_length3(toward);
            if (length > HF_ROUNDOFF)
                consider_on(w, c, hf_scale3(toward, 1 / length),
                            (other.cosine - c.cosine * hf_dot3(c.axis, other.axis)) / length);
        }
    }
}

static bool find_cones(walker *w)
{
    w->cones.n = 0;
    for (int i = 0; i < w->known.n; i++) {
        const hf_xy on_paper = hf_sub(w->known.at[i].paper, w->here.paper);
        const hf_xyz folded = hf_sub3(w->known.at[i].image, w->here.image);
        const double length = hf_length(on_paper), span = hf_length3(folded);
        if (span > 0 && length > w->noise && length - span <= w->noise &&
            span - length <= MOST_STRETCH * w->noise &&
            !HF_PUSH(w->cones,
                     (cone){hf_scale3(folded, 1 / span), hf_dot(w->way, on_paper) / length,
                            fabs(hf_cross(w->way, on_paper)) / length}))
            return false;
    }
    return true;
}

/* The heading that keeps the crease on the rim before this side as it was drawn. */
static bool drawn_heading(const walker *w, int before, hf_xyz *heading)
{
    const int twin = w->pattern->mesh.sides[before].twin;
    if (twin < 0)
        return false;
    const hf_motion motion =
        hf_fold_across(w->pattern, &w->faces[hf_face_across(w->pattern, before)].motion, twin);
    *heading = hf_motion_turn(&motion, hf_lift(w->way));
    return true;
}

/* Sets the heading and its reach. A drawn crease is kept unless that would leave a sliver. */
static bool steer(walker *w, int before)
{
    hf_xyz drawn;
    w->reach = 0;
    if (before >= 0 && drawn_heading(w, before, &drawn))
        consider(w, drawn);
    if (w->reach > w->left / SLIVER)
        return true;
    if (hf_length3(w->heading) > 0)
        consider(w, w->heading);
    if (!find_cones(w))
        return false;
    consider_cones(w);
    if (!w->cones.n && w->reach == 0)
        consider(w, hf_lift(w->way));
    return true;
}

/* Sets `arrived` if the side could be folded. */
static bool walk_side(walker *w, int side, int before, bool *arrived)
{
    hf_pattern *pattern = w->pattern;
    const int to = pattern->mesh.sides[side].to;
    const bool fixed = hf_closed_faces_at(pattern, to) > 0;
    const hf_xy start = hf_side_start(pattern, side), end = hf_side_end(pattern, side);
    const int most_kinks = 4 * w->known.n + 64; /* far more than any walk that ends has needed */
    w->left = hf_distance(start, end);
    w->here = (hf_mapped){start, pattern->images[pattern->mesh.sides[side].from]};
    w->way = (hf_xy){(end.x - start.x) / w->left, (end.y - start.y) / w->left};
    *arrived = true;
    for (int kinks = 0; kinks < most_kinks && !hf_budget_spent(w->budget); kinks++) {
        if (fixed && w->left - hf_distance3(w->here.image, pattern->images[to]) <= w->noise)
            return true;
        if (!steer(w, kinks ? -1 : before))
            return false;
        const bool at_end = w->left - w->reach <= w->noise;
        if (at_end && !fixed) {
            pattern->images[to] = hf_along3(w->here.image, w->heading, w->left);
            return HF_PUSH(w->known, (hf_mapped){end, pattern->images[to]});
        }
        if (at_end || w->reach <= STEP_STRETCH * w->noise)
            break;
        w->left -= w->reach;
        w->here = (hf_mapped){hf_along(end, w->way, -w->left),
                              hf_along3(w->here.image, w->heading, w->reach)};
        if (!HF_PUSH(w->known, w->here) ||
            !HF_PUSH(pattern->kinks, (hf_kink){side, w->here.paper, w->here.image}))
            return false;
    }
    *arrived = false;
    return true;
}

/* Gives an image to each point of a rim that has no closed face, and appends the kinks. Lengths
 * below `noise` mean nothing. Sets `stuck` to a side that it could not fold, or to -1.
 * False if memory runs out. */
static bool border_fold(hf_pattern *pattern, const hf_folded_face *faces, hf_ring rim, double noise,
                        hf_budget *budget, int *stuck)
{
    const hf_side *sides = pattern->mesh.sides;
    walker w = {.pattern = pattern, .faces = faces, .budget = budget, .noise = noise};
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
        ok = sides[side].twin >= 0 || walk_side(&w, side, rim.at[(k - 1) % rim.n], &arrived);
        *stuck = arrived ? -1 : side;
    }
    free(w.known.at);
    free(w.cones.at);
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
        ok = faces;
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
