#include "layer/conflict.h"

#include <string.h>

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
    return status == HF_GAVE_UP && !error.no_memory ? HF_OK : status;
}

static bool in_conflict(narrowing *work, int *faces, int n)
{
    if (work->failed || hf_budget_spent(work->budget))
        return false;
    const hf_status status =
        hf_conflict_holds(work->pieces, &(hf_ints){faces, n, n}, work->unit, work->budget);
    work->failed = status == HF_GAVE_UP;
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
    memcpy(faces->at, spare, (size_t)faces->n * sizeof *spare);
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
