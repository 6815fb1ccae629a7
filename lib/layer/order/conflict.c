#include "layer/order/private.h"

/* Most conflicts lie among this many faces round the witnesses. */
enum { FIRST_GUESS = 12 };
/* Steps of search for one trial: a part that is hard to refute is no good as an explanation. */
#define TRIAL_LIMIT 5000000L

typedef struct {
    const hf_pieces *pieces;
    hf_order_unit unit;
    hf_budget *budget;
    bool failed; /* memory ran out */
} narrowing;

bool hf_all_faces(const hf_sheet *sheet, hf_ints *faces)
{
    faces->n = 0;
    for (int f = 0; f < sheet->faces.spans.n; f++)
        if (!HF_PUSH(*faces, f))
            return false;
    return true;
}

hf_status hf_conflict_holds(const hf_pieces *pieces, const hf_ints *faces, hf_order_unit unit,
                            hf_budget *budget)
{
    hf_budget search = hf_budget_part(budget, TRIAL_LIMIT);
    const hf_order_request request = {pieces, faces, unit, budget, &search, NULL};
    hf_pair witnesses;
    hf_error error = {0};
    const hf_status status = hf_order_exists(&request, &witnesses, &error);
    budget->steps += search.steps;
    return status == HF_GAVE_UP ? HF_OK : status;
}

static bool in_conflict(narrowing *work, int *faces, int n)
{
    if (work->failed || hf_budget_spent(work->budget))
        return false;
    const hf_status status =
        hf_conflict_holds(work->pieces, &(hf_ints){faces, n, n}, work->unit, work->budget);
    work->failed = status == HF_NO_MEMORY;
    return status == HF_NO;
}

/* `waiting` marks the faces that are not yet in the queue. */
static void enqueue(hf_ints *queue, bool *waiting, int face)
{
    if (waiting[face])
        queue->at[queue->n++] = face;
    waiting[face] = false;
}

/* Reorders the faces by how many creases part them from the witnesses. */
static void nearest_first(const hf_pieces *pieces, hf_pair witnesses, hf_ints *faces, int *spare,
                          bool *waiting)
{
    hf_ints queue = {spare, 0, faces->n};
    for (int i = 0; i < faces->n; i++)
        waiting[faces->at[i]] = true;
    enqueue(&queue, waiting, witnesses.a);
    enqueue(&queue, waiting, witnesses.b);
    for (int i = 0; i < queue.n; i++) {
        const hf_span last = pieces->rings.spans.at[pieces->first[queue.at[i] + 1] - 1];
        const int first = pieces->rings.spans.at[pieces->first[queue.at[i]]].start;
        for (int corner = first; corner < last.start + last.n; corner++) {
            if (pieces->hinge_at[corner] < 0)
                continue;
            const hf_hinge *hinge = &pieces->hinges.at[pieces->hinge_at[corner]];
            enqueue(&queue, waiting, pieces->at[hinge->left].face);
            enqueue(&queue, waiting, pieces->at[hinge->right].face);
        }
    }
    for (int i = 0; i < faces->n; i++)
        enqueue(&queue, waiting, faces->at[i]);
    hf_copy_items(faces->at, 0, spare, faces->n, sizeof *spare);
}

/* Tries doing without each run of this length, the farthest first. */
static void delete_runs(narrowing *work, hf_ints *faces, int length, int *rest)
{
    for (int end = faces->n; end > 0 && !hf_budget_spent(work->budget); end -= length) {
        const int start = end > length ? end - length : 0;
        int n = 0;
        for (int i = 0; i < faces->n; i++)
            if (i < start || i >= end)
                rest[n++] = faces->at[i];
        if (in_conflict(work, rest, n)) {
            memcpy(faces->at, rest, (size_t)n * sizeof *rest);
            faces->n = n;
        }
    }
}

bool hf_conflict_minimise(const hf_pieces *pieces, hf_order_unit unit, hf_pair witnesses,
                          hf_ints *faces, hf_budget *budget)
{
    int *spare = HF_NEW(int, faces->n);
    bool *waiting = HF_NEW(bool, pieces->sheet->faces.spans.n);
    narrowing work = {pieces, unit, budget, !spare || !waiting};
    if (spare && waiting) {
        nearest_first(pieces, witnesses, faces, spare, waiting);
        for (int n = FIRST_GUESS; n < faces->n; n *= 2)
            if (in_conflict(&work, faces->at, n))
                faces->n = n;
        for (int length = faces->n / 2; length > 1;) {
            length = (length + 1) / 2;
            delete_runs(&work, faces, length, spare);
        }
        HF_SORT(*faces, hf_compare_ints);
    }
    free(spare);
    free(waiting);
    return !work.failed;
}

int hf_conflict_centre(const hf_sheet *sheet, const hf_ints *faces)
{
    int *counts = HF_NEW(int, sheet->paper.n), centre = -1;
    for (int i = 0; counts && i < faces->n; i++) {
        const hf_ring ring = hf_ring_at(&sheet->faces, faces->at[i]);
        for (int k = 0; k < ring.n; k++) {
            counts[ring.at[k]]++;
            centre = centre < 0 || counts[ring.at[k]] > counts[centre] ? ring.at[k] : centre;
        }
    }
    free(counts);
    return centre;
}

/* As many face numbers as fit in a message. */
enum { MOST_NAMED = 40 };

typedef struct {
    char text[14 * MOST_NAMED + 32]; /* an int and a separator for each, then the tail */
    size_t length;
} phrase;

static void append(phrase *p, const char *before, int number, const char *after)
{
    p->length += (size_t)snprintf(p->text + p->length, sizeof p->text - p->length, "%s%d%s", before,
                                  number, after);
}

static int by_faces(const void *first, const void *second)
{
    const hf_pair *a = first, *b = second;
    return a->a != b->a ? a->a - b->a : a->b - b->b;
}

hf_status hf_explain_crossings(const hf_pieces *pieces, hf_rules *rules, hf_error *error)
{
    hf_pair *pairs = rules->crossings.at;
    for (int i = 0; i < rules->crossings.n; i++) {
        const int f = pieces->at[pairs[i].a].face, g = pieces->at[pairs[i].b].face;
        pairs[i] = f < g ? (hf_pair){f, g} : (hf_pair){g, f};
    }
    HF_SORT(rules->crossings, by_faces);
    phrase list = {0};
    int count = 0;
    for (int i = 0; i < rules->crossings.n; i++) {
        if ((i > 0 && by_faces(&pairs[i - 1], &pairs[i]) == 0) || ++count > MOST_NAMED / 2)
            continue;
        append(&list, i ? ", " : "", pairs[i].a + 1, "");
        append(&list, " and ", pairs[i].b + 1, "");
    }
    if (count > MOST_NAMED / 2)
        append(&list, ", and ", count - MOST_NAMED / 2, " more pairs");
    return HF_FAIL(error, HF_NO, pieces->sheet->faces.spans.at[pairs[0].a].line,
                   "the paper passes through itself: these faces cross: %s", list.text);
}

static hf_status name_faces(const hf_sheet *sheet, const hf_ints *faces, hf_xy *place,
                            hf_error *error)
{
    const int centre = hf_conflict_centre(sheet, faces);
    if (centre < 0)
        return hf_no_memory(error);
    *place = sheet->paper.at[centre];
    phrase list = {0};
    for (int i = 0; i < faces->n && i < MOST_NAMED; i++)
        append(&list, i == 0 ? "" : i + 1 < faces->n ? ", " : " and ", faces->at[i] + 1, "");
    if (faces->n > MOST_NAMED)
        append(&list, " and ", faces->n - MOST_NAMED, " more");
    return HF_FAIL(error, HF_NO, sheet->faces.spans.at[faces->at[0]].line,
                   "no layer order: the layer constraints fail: however faces %s are stacked, the "
                   "paper passes through itself or an M or V is reversed; look round (%g, %g)",
                   list.text, place->x, place->y);
}

static hf_status name_vertex(const hf_sheet *sheet, const hf_flat_vertices *vertices, int v,
                             int others, hf_xy *place, hf_error *error)
{
    const hf_ring creases = hf_vertex_creases(vertices, v);
    int mountains = 0, valleys = 0;
    for (int i = 0; i < creases.n; i++) {
        mountains += sheet->creases.at[creases.at[i]].kind == HF_MOUNTAIN;
        valleys += sheet->creases.at[creases.at[i]].kind == HF_VALLEY;
    }
    const int unassigned = creases.n - mountains - valleys;
    phrase counts = {0}, more = {0};
    append(&counts, "", mountains, " M");
    append(&counts, unassigned ? ", " : " and ", valleys, " V");
    if (unassigned)
        append(&counts, " and ", unassigned, " U");
    if (others)
        append(&more, "; ", others, others == 1 ? " more vertex fails" : " more vertices fail");
    const bool maekawa = abs(abs(mountains - valleys) - 2) > unassigned;
    *place = sheet->paper.at[vertices->points.at[v]];
    return HF_FAIL(error, HF_NO, sheet->creases.at[creases.at[0]].line,
                   "no layer order: the %s at (%g, %g) break %s%s", counts.text, place->x, place->y,
                   maekawa ? "Maekawa's rule, by which M and V differ in number by two"
                           : "the big-little-big rule, by which a sector smaller than its "
                             "neighbours lies between an M and a V",
                   more.text);
}

/* HF_OK if every vertex can be folded by itself. */
static hf_status explain_vertices(const hf_pieces *pieces, hf_xy *place, hf_error *error)
{
    hf_flat_vertices vertices;
    hf_status status = hf_flat_vertices_find(&vertices, pieces) ? HF_OK : hf_no_memory(error);
    int first = 0, failing = 0;
    for (int v = 0; !status && v < vertices.points.n; v++)
        if (hf_vertex_flips(&vertices, v, pieces->sheet->creases.at, NULL) > 0 && failing++ == 0)
            first = v;
    if (failing)
        status = name_vertex(pieces->sheet, &vertices, first, failing - 1, place, error);
    hf_flat_vertices_free(&vertices);
    return status;
}

hf_status hf_explain_conflict(hf_ordering *ordering, hf_budget *budget, hf_xy *place,
                              hf_ints *faces, hf_error *error)
{
    const hf_pieces *pieces = ordering->graph.pieces;
    const hf_sheet *sheet = pieces->sheet;
    faces->n = 0;
    if (ordering->rules.crossings.n > 0) {
        const hf_pair pair = ordering->rules.crossings.at[0];
        *place = sheet->paper.at[hf_ring_at(&sheet->faces, ordering->witnesses.a).at[0]];
        return HF_PUSH(*faces, pieces->at[pair.a].face) && HF_PUSH(*faces, pieces->at[pair.b].face)
                   ? hf_explain_crossings(pieces, &ordering->rules, error)
                   : hf_no_memory(error);
    }
    const hf_status status = explain_vertices(pieces, place, error);
    for (int f = 0; status == HF_NO && f < sheet->faces.spans.n; f++)
        if (hf_polygon_contains(sheet->paper.at, hf_ring_at(&sheet->faces, f), *place) &&
            !HF_PUSH(*faces, f))
            return hf_no_memory(error);
    if (status)
        return status;
    return hf_all_faces(sheet, faces) && hf_conflict_minimise(pieces, HF_ORDER_EACH_PATCH,
                                                              ordering->witnesses, faces, budget)
               ? name_faces(sheet, faces, place, error)
               : hf_no_memory(error);
}
