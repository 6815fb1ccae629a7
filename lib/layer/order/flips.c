#include "layer/order/private.h"

/* How likely it is that a designer meant each M and V, judged by the rest of the pattern. */

/* What a crease gains by agreeing with one image of itself, and with one continuation. Lines often
 * change from M to V at a vertex by design, so they count for less. Flipping a crease that reaches
 * the border breaks no vertex there, so it can stand in for the one that is really wrong, and is
 * the last resort. */
enum { SYMMETRY_WEIGHT = 8, LINE_WEIGHT = 2, BORDER_WEIGHT = 1 };
/* Outlines with more corners on their circumcircle are tried at this many only. */
enum { MOST_CORNERS = 24 };
/* Places match within this share of the size: coarser than any rounding, finer than any crease. */
#define SAME_PLACE 1e-3
/* Unit vectors whose dot product is below this are opposite, to a quarter of a degree. */
#define OPPOSITE (-0.99999)

typedef struct {
    hf_keyed crease; /* first, for sorting */
    hf_xy middle;    /* from the centre */
} entry;

typedef struct {
    const hf_sheet *sheet;
    hf_xy centre;
    double reach;
    HF_LIST(entry) entries; /* the M and V, by key */
    int *mates;             /* for each entry, its image's crease or -1 */
} index_by_place;

/* A projection on a direction that no grid has, so that few creases share a key. */
static double key_of(hf_xy p)
{
    return 0.8191 * p.x + 0.5719 * p.y;
}

static int crease_at(const index_by_place *index, hf_xy middle)
{
    const double key = key_of(middle);
    int low = 0;
    HF_BISECT(low, index->entries.n, half, index->entries.at[half].crease.key < key - index->reach);
    int found = -1;
    double nearest = index->reach;
    for (; low < index->entries.n && index->entries.at[low].crease.key <= key + index->reach;
         low++) {
        const double gap = hf_distance(index->entries.at[low].middle, middle);
        if (gap < nearest) {
            nearest = gap;
            found = index->entries.at[low].crease.item;
        }
    }
    return found;
}

/* Scores the turn or mirror about the centre that takes one unit vector to another. It counts if it
 * pairs most creases and keeps the kind of three pairs in four, or reverses it. */
static void score_symmetry(const index_by_place *index, hf_xy from, hf_xy to, bool mirror,
                           int *scores)
{
    const hf_crease *creases = index->sheet->creases.at;
    int paired = 0, agreeing = 0;
    for (int i = 0; i < index->entries.n; i++) {
        const entry e = index->entries.at[i];
        const double left = mirror ? -hf_cross(from, e.middle) : hf_cross(from, e.middle);
        const int mate = crease_at(
            index, hf_along(hf_scale(to, hf_dot(from, e.middle)), hf_quarter_turn(to), left));
        index->mates[i] = mate == e.crease.item ? -1 : mate;
        paired += index->mates[i] >= 0;
        agreeing += index->mates[i] >= 0 && creases[mate].kind == creases[e.crease.item].kind;
    }
    const bool keeps = 4 * agreeing >= 3 * paired, reverses = 4 * agreeing <= paired;
    if (2 * paired < index->entries.n || keeps == reverses)
        return;
    for (int i = 0; i < index->entries.n; i++) {
        const int c = index->entries.at[i].crease.item, mate = index->mates[i];
        if (mate >= 0)
            scores[c] += (creases[mate].kind == creases[c].kind) == keeps ? SYMMETRY_WEIGHT
                                                                          : -SYMMETRY_WEIGHT;
    }
}

/* The centroid of the paper, which every symmetry leaves in place. */
static hf_xy centroid(const hf_sheet *sheet)
{
    const hf_xy *paper = sheet->paper.at;
    hf_xy sum = {0, 0};
    double area = 0;
    for (int i = 2; i < sheet->boundary; i++) {
        const hf_xy a = hf_sub(paper[i - 1], paper[0]), b = hf_sub(paper[i], paper[0]);
        sum = hf_along(sum, hf_along(a, b, 1), hf_cross(a, b));
        area += hf_cross(a, b);
    }
    return hf_along(paper[0], sum, 1 / (3 * area));
}

/* A symmetry takes the corner farthest from the centre to one that is as far. */
static void score_symmetries(const index_by_place *index, int *scores)
{
    const hf_sheet *sheet = index->sheet;
    hf_xy farthest = {0, 0};
    for (int i = 0; i < sheet->boundary; i++)
        if (hf_distance(sheet->paper.at[i], index->centre) > hf_length(farthest))
            farthest = hf_sub(sheet->paper.at[i], index->centre);
    const hf_xy from = hf_unit(farthest);
    for (int i = 0, tried = 0; i < sheet->boundary && tried < MOST_CORNERS; i++) {
        const hf_xy arm = hf_sub(sheet->paper.at[i], index->centre);
        if (hf_length(arm) < hf_length(farthest) - index->reach)
            continue;
        tried++;
        score_symmetry(index, from, hf_unit(arm), false, scores);
        score_symmetry(index, from, hf_unit(arm), true, scores);
    }
}

static hf_xy direction(const hf_sheet *sheet, int crease, int point)
{
    const hf_crease c = sheet->creases.at[crease];
    return hf_unit(hf_sub(sheet->paper.at[c.a + c.b - point], sheet->paper.at[point]));
}

static void score_lines(const hf_sheet *sheet, hf_ring around, int point, int *scores)
{
    for (int i = 0; i < around.n; i++)
        for (int k = 0; k < i; k++) {
            const int a = around.at[i], b = around.at[k];
            const hf_kind first = sheet->creases.at[a].kind, second = sheet->creases.at[b].kind;
            if (first == HF_UNASSIGNED || second == HF_UNASSIGNED ||
                hf_dot(direction(sheet, a, point), direction(sheet, b, point)) > OPPOSITE)
                continue;
            scores[a] += first == second ? LINE_WEIGHT : -LINE_WEIGHT;
            scores[b] += first == second ? LINE_WEIGHT : -LINE_WEIGHT;
        }
}

/* Sets, for each crease, a penalty from 0 up for flipping it. It is higher if the crease is folded
 * as its images under the pattern's symmetries are, and as the creases that continue it in a
 * straight line. A symmetry need only hold for most creases. False if memory runs out. */
static bool flip_penalties(const hf_sheet *sheet, const hf_flat_vertices *vertices, int *penalties)
{
    index_by_place index = {.sheet = sheet,
                            .centre = centroid(sheet),
                            .reach = SAME_PLACE * hf_sheet_size(sheet),
                            .mates = HF_NEW(int, sheet->creases.n)};
    bool ok = index.mates != NULL;
    for (int c = 0; ok && c < sheet->creases.n; c++) {
        const hf_crease crease = sheet->creases.at[c];
        const hf_xy a = sheet->paper.at[crease.a], b = sheet->paper.at[crease.b];
        const hf_xy middle = hf_sub(hf_along(a, hf_sub(b, a), 0.5), index.centre);
        penalties[c] = crease.a < sheet->boundary || crease.b < sheet->boundary ? BORDER_WEIGHT : 0;
        if (crease.kind == HF_MOUNTAIN || crease.kind == HF_VALLEY)
            ok = HF_PUSH(index.entries, (entry){{key_of(middle), c}, middle});
    }
    if (ok) {
        HF_SORT(index.entries, hf_compare_keyed);
        score_symmetries(&index, penalties);
    }
    for (int v = 0; v < vertices->points.n; v++)
        score_lines(sheet, hf_vertex_creases(vertices, v), vertices->points.at[v], penalties);
    int least = 0;
    for (int c = 0; c < sheet->creases.n; c++)
        least = penalties[c] < least ? penalties[c] : least;
    for (int c = 0; c < sheet->creases.n; c++)
        penalties[c] -= least;
    free(index.entries.at);
    free(index.mates);
    return ok;
}

/* The exact search gets the steps divided by this; the greedy one, which then takes over, needs
 * few.
 */
#define EXACT_DIVISOR 2
/* The greedy search frees the creases within 1, 2, 4 ... creases of the faults, and past this all.
 */
enum { WIDEST_RADIUS = 8 };
/* Finding the vertices and the penalties takes about this many steps for each crease. */
#define STEPS_PER_CREASE 200L

typedef struct {
    const hf_sheet *given;
    hf_sheet sheet; /* a view of the given one, with creases of its own */
    hf_pieces pieces;
    hf_flat_vertices vertices;
    int *penalties;
    hf_hitting_set set;
    int first_conditions; /* those that the given creases break */
    hf_error *error;
} mender;

static hf_status start(mender *m, const hf_sheet *given, hf_budget *budget, hf_error *error)
{
    *m = (mender){.given = given, .sheet = *given, .error = error};
    m->sheet.creases = (hf_creases){0};
    if (!hf_budget_take(budget, HF_STEPS_PER_PIECE * given->faces.spans.n +
                                    STEPS_PER_CREASE * given->creases.n))
        return hf_budget_check(budget, error);
    if (!HF_APPEND(m->sheet.creases, given->creases.at, given->creases.n))
        return hf_no_memory(error);
    hf_status status = hf_pieces_build(&m->pieces, &m->sheet, HF_KEEP_THIN_FACES, error);
    if (!status && m->pieces.near_noise) { /* no flip for a conflict that noise may have made */
        hf_pieces_free(&m->pieces);
        status = hf_pieces_build(&m->pieces, &m->sheet, HF_DROP_THIN_FACES, error);
    }
    if (status)
        return status;
    m->penalties = HF_NEW(int, given->creases.n);
    m->set = (hf_hitting_set){
        .vertices = &m->vertices, .creases = m->sheet.creases, .penalties = m->penalties};
    return m->penalties && hf_flat_vertices_find(&m->vertices, &m->pieces) &&
                   flip_penalties(given, &m->vertices, m->penalties) && hf_hitting_start(&m->set)
               ? HF_OK
               : hf_no_memory(error);
}

static void finish(mender *m)
{
    hf_hitting_free(&m->set);
    free(m->penalties);
    hf_flat_vertices_free(&m->vertices);
    hf_pieces_free(&m->pieces);
    free(m->sheet.creases.at);
}

static hf_status refuse(const mender *m, const hf_ints *faces)
{
    const int centre = hf_conflict_centre(&m->sheet, faces);
    if (centre < 0)
        return hf_no_memory(m->error);
    return HF_FAIL(m->error, HF_NO, m->sheet.faces.spans.at[faces->at[0]].line,
                   "no layer order with any M and V: the paper passes through itself round (%g, "
                   "%g), so the lines themselves must change",
                   m->sheet.paper.at[centre].x, m->sheet.paper.at[centre].y);
}

static bool has_face(const hf_ints *faces, int face)
{
    return bsearch(&face, faces->at, (size_t)faces->n, sizeof face, hf_compare_ints) != NULL;
}

/* Lists the M and V among conflicting faces that the conflict needs: each is made U in turn, and
 * stays so if the conflict remains. */
static bool list_needed(mender *m, const hf_ints *faces, hf_ints *needed)
{
    hf_crease *creases = m->sheet.creases.at;
    bool ok = true;
    for (int h = 0; ok && h < m->pieces.hinges.n; h++) {
        const hf_hinge hinge = m->pieces.hinges.at[h];
        if (hinge.crease < 0 || !hf_crease_is_flippable(creases[hinge.crease]) ||
            !has_face(faces, m->pieces.at[hinge.left].face) ||
            !has_face(faces, m->pieces.at[hinge.right].face))
            continue;
        const hf_kind kind = creases[hinge.crease].kind;
        creases[hinge.crease].kind = HF_UNASSIGNED;
        const hf_status status =
            hf_conflict_holds(&m->pieces, faces, HF_ORDER_EACH_PATCH, m->set.budget);
        if (status == HF_NO)
            continue;
        creases[hinge.crease].kind = kind;
        ok = status == HF_OK && HF_PUSH(*needed, hinge.crease);
    }
    for (int c = 0; c < m->sheet.creases.n; c++)
        if (hf_crease_is_flippable(m->given->creases.at[c]))
            creases[c].kind = creases[c].angle > 0 ? HF_VALLEY : HF_MOUNTAIN;
    return ok;
}

/* Adds a nogood if the creases as they now are have no layer order. */
static hf_status add_conflict(mender *m)
{
    hf_budget *budget = m->set.budget;
    const hf_order_request request = {&m->pieces, NULL, HF_ORDER_EACH_PATCH, budget, budget, NULL};
    hf_pair witnesses;
    hf_status status = hf_order_exists(&request, &witnesses, m->error);
    if (status != HF_NO)
        return status;
    hf_ints faces = {0}, needed = {0};
    const bool ok =
        hf_all_faces(&m->sheet, &faces) &&
        hf_conflict_minimise(&m->pieces, HF_ORDER_EACH_PATCH, witnesses, &faces, budget) &&
        list_needed(m, &faces, &needed);
    if (ok && needed.n == 0)
        status = refuse(m, &faces);
    else
        status = ok && hf_hitting_add(&m->set, -1, (hf_ring){needed.at, needed.n})
                     ? HF_OK
                     : hf_no_memory(m->error);
    free(faces.at);
    free(needed.at);
    return status;
}

/* Adds the conditions that the current flips break, and flips anew, until they break none. */
static hf_status search_exactly(mender *m, int most)
{
    hf_hitting_set *set = &m->set;
    for (;;) {
        const int known = set->conditions.n;
        hf_status status = hf_hitting_add_vertices(set) ? HF_OK : hf_no_memory(m->error);
        if (!status && set->conditions.n == known)
            status = add_conflict(m);
        if (status || set->conditions.n == known)
            return status;
        if (known == 0)
            m->first_conditions = set->conditions.n;
        status = hf_hitting_solve(set, most, m->error);
        if (status == HF_NO)
            return HF_FAIL(m->error, HF_NO, m->sheet.line,
                           "no layer order with up to %d M or V flipped", most);
        if (status)
            return status;
    }
}

typedef struct {
    int crease, distance, penalty;
    bool suspect; /* the exact search had it flipped when it stopped */
} ranked;

static int safest_first(const void *first, const void *second)
{
    const ranked *a = first, *b = second;
    if (a->suspect != b->suspect)
        return a->suspect - b->suspect;
    if (a->distance != b->distance)
        return b->distance - a->distance;
    return a->penalty != b->penalty ? b->penalty - a->penalty : a->crease - b->crease;
}

/* Sets each point's distance in creases from a known fault, or `radius` if it is no less. */
static void measure_distances(const mender *m, int radius, int *distances)
{
    const hf_creases *creases = &m->sheet.creases;
    for (int p = 0; p < m->sheet.paper.n; p++)
        distances[p] = radius;
    for (int i = 0; i < m->set.conditions.n; i++) {
        const int vertex = m->set.conditions.at[i].vertex;
        const hf_ring members = hf_ring_at(&m->set.members, i);
        if (vertex >= 0 && i < m->first_conditions)
            distances[m->vertices.points.at[vertex]] = 0;
        for (int k = 0; vertex < 0 && k < members.n; k++)
            distances[creases->at[members.at[k]].a] = 0;
    }
    for (bool changed = true; changed;) {
        changed = false;
        m->set.budget->steps += creases->n;
        for (int c = 0; c < creases->n; c++) {
            int *a = &distances[creases->at[c].a], *b = &distances[creases->at[c].b];
            if (abs(*a - *b) < 2)
                continue;
            if (*a < *b)
                *b = *a + 1;
            else
                *a = *b + 1;
            changed = true;
        }
    }
}

/* Makes the creases within a radius of the faults U, each tied to its given kind. */
static bool unassign_near_faults(mender *m, int radius, hf_ties *ties)
{
    HF_LIST(ranked) list = {0};
    int *distances = HF_NEW(int, m->sheet.paper.n);
    bool ok = distances != NULL;
    if (ok)
        measure_distances(m, radius, distances);
    for (int c = 0; ok && c < m->sheet.creases.n; c++) {
        const hf_crease crease = m->given->creases.at[c];
        const int distance = distances[crease.a] + distances[crease.b];
        m->sheet.creases.at[c] = crease;
        if (hf_crease_is_flippable(crease) && (distance < 2 * radius || radius >= m->sheet.paper.n))
            ok = HF_PUSH(list, (ranked){c, distance, m->penalties[c], m->set.flipped[c]});
    }
    HF_SORT(list, safest_first);
    ties->n = 0;
    for (int i = 0; ok && i < list.n; i++) {
        hf_crease *crease = &m->sheet.creases.at[list.at[i].crease];
        ok = HF_PUSH(*ties, (hf_tie){list.at[i].crease, HF_A_VALLEY, crease->kind == HF_MOUNTAIN});
        crease->kind = HF_UNASSIGNED;
    }
    free(list.at);
    free(distances);
    return ok;
}

static void read_flips(mender *m, const hf_ordering *ordering)
{
    for (int h = 0; h < m->pieces.hinges.n; h++) {
        const hf_hinge *hinge = &m->pieces.hinges.at[h];
        const int c = hinge->crease, valley = hf_valley(&ordering->graph, hinge);
        if (c >= 0)
            m->set.flipped[c] =
                valley >= 0 && hf_crease_is_flippable(m->given->creases.at[c]) &&
                hf_ordering_holds(ordering, valley) != (m->given->creases.at[c].kind == HF_VALLEY);
    }
}

/* Keeps the creases one by one, the safest first, wherever a layer order allows, and improves on
 * that by local search. HF_NO, which fills no error, if the radius is too small. */
static hf_status flip_within(mender *m, int radius)
{
    hf_budget *budget = m->set.budget;
    hf_ties ties = {0};
    hf_ordering ordering = {0};
    const hf_order_request request = {&m->pieces, NULL, HF_ORDER_EACH_PATCH, budget, budget, &ties};
    hf_status status = unassign_near_faults(m, radius, &ties)
                           ? hf_ordering_build(&ordering, &request, m->error)
                           : hf_no_memory(m->error);
    if (!status)
        status = hf_ordering_solve(&ordering, m->error);
    if (!status)
        status = hf_ordering_keep_ties(&ordering, LONG_MAX, m->error);
    if (!status)
        status = hf_budget_check(budget, m->error);
    if (!status) {
        hf_budget half = hf_budget_part(budget, (budget->limit - budget->steps) / 2);
        ordering.formula.budget = &half;
        status = hf_sat_maximise(&ordering.formula, &ordering.selectors) ? HF_OK
                                                                         : hf_no_memory(m->error);
        budget->steps += half.steps;
    }
    if (!status)
        read_flips(m, &ordering);
    hf_ordering_free(&ordering);
    free(ties.at);
    return status;
}

static hf_status search_greedily(mender *m)
{
    for (int radius = 1;; radius *= 2) {
        const hf_status status = flip_within(m, radius);
        if (status != HF_NO)
            return status;
        if (radius >= m->sheet.paper.n)
            return HF_FAIL(m->error, HF_NO, m->sheet.line,
                           "no layer order with any M and V, so the lines themselves must change");
        if (radius >= WIDEST_RADIUS)
            radius = m->sheet.paper.n;
    }
}

hf_status hf_flips_find(const hf_sheet *sheet, int most, hf_budget *budget, hf_flips *flips,
                        hf_error *error)
{
    mender m;
    flips->creases.n = 0;
    hf_status status = start(&m, sheet, budget, error);
    if (!status) {
        hf_budget exact = hf_budget_part(budget, (budget->limit - budget->steps) / EXACT_DIVISOR);
        m.set.budget = &exact;
        status = search_exactly(&m, most);
        budget->steps += exact.steps;
        m.set.budget = budget;
        status = status == HF_GAVE_UP ? search_greedily(&m) : status;
    }
    for (int c = 0; !status && c < sheet->creases.n; c++)
        if (m.set.flipped[c] && !HF_PUSH(flips->creases, c))
            status = hf_no_memory(error);
    if (!status && flips->creases.n > most)
        status = HF_FAIL(error, HF_GAVE_UP, sheet->line,
                         "undecided: no layer order with up to %d M or V flipped turned up", most);
    flips->fewest = flips->creases.n == m.set.count;
    finish(&m);
    return status;
}

static void flip_all(hf_sheet *sheet, const hf_flips *flips)
{
    for (int i = 0; i < flips->creases.n; i++)
        hf_crease_flip(&sheet->creases.at[flips->creases.at[i]]);
}

hf_status hf_layers_mend(hf_sheet *sheet, const hf_layer_options *options, hf_flips *flips,
                         hf_error *error)
{
    flips->creases.n = 0;
    flips->fewest = true;
    hf_layer_options terse = *options;
    terse.terse = true;
    hf_status status = hf_layers_find(sheet, NULL, &terse, error);
    if (status != HF_NO)
        return status;
    status = hf_flips_find(sheet, INT_MAX, options->budget, flips, error);
    if (status)
        return status;
    if (!HF_RESERVE(sheet->changes, (long)sheet->changes.n + flips->creases.n))
        return hf_no_memory(error);
    flip_all(sheet, flips);
    status = hf_layers_find(sheet, NULL, options, error);
    if (status)
        flip_all(sheet, flips);
    for (int i = 0; !status && i < flips->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[flips->creases.at[i]];
        sheet->changes.at[sheet->changes.n++] =
            (hf_change){HF_FLIPPED, sheet->paper.at[crease.a], sheet->paper.at[crease.b]};
    }
    return status;
}
