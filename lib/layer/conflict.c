#include "layer/conflict.h"

#include <string.h>

/* Most conflicts lie among this many faces round the suspects. */
enum { FIRST_GUESS = 12 };
/* Listing a triple takes about as long as this many steps of search. */
#define STEPS_PER_TRIPLE 4
/* Steps for one trial and for all: a conflict that is not the smallest is still a true one. */
#define TRIAL_LIMIT 5000000L
#define NARROWING_LIMIT 500000000L

typedef struct {
    const hf_pieces *pieces;
    hf_grain grain;
    long steps;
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

hf_status hf_faces_fold(const hf_pieces *pieces, const hf_ints *faces, hf_grain grain,
                        hf_budget *budget, hf_pair *suspects, hf_error *error)
{
    hf_ordering ordering;
    hf_status status = hf_ordering_build(&ordering, pieces, faces, grain, budget, error);
    if (status == HF_OK)
        status = hf_ordering_solve(&ordering, error);
    *suspects = ordering.suspects;
    const long items = (long)ordering.scene.n + ordering.scene.pairs.n + ordering.rules.list.n;
    if (status != HF_GAVE_UP)
        budget->steps += HF_STEPS_PER_ITEM * items + STEPS_PER_TRIPLE * ordering.triples;
    hf_ordering_free(&ordering);
    return status;
}

static bool in_conflict(narrowing *work, int *faces, int n)
{
    if (work->failed || work->steps > NARROWING_LIMIT)
        return false;
    hf_budget budget = {.limit = TRIAL_LIMIT};
    hf_pair suspects;
    hf_error error;
    const hf_status status = hf_faces_fold(work->pieces, &(hf_ints){faces, n, n}, work->grain,
                                           &budget, &suspects, &error);
    work->steps += budget.steps;
    work->failed = status == HF_GAVE_UP && budget.steps <= budget.limit;
    return status == HF_NO;
}

/* `waiting` marks the faces that are not yet in the queue. */
static void enqueue(hf_ints *queue, bool *waiting, int face)
{
    if (waiting[face])
        queue->at[queue->n++] = face;
    waiting[face] = false;
}

/* Reorders the faces by how many creases part them from the suspects. */
static void nearest_first(const hf_pieces *pieces, hf_pair suspects, hf_ints *faces, int *spare,
                          bool *waiting)
{
    hf_ints queue = {spare, 0, faces->n};
    for (int i = 0; i < faces->n; i++)
        waiting[faces->at[i]] = true;
    enqueue(&queue, waiting, suspects.a);
    enqueue(&queue, waiting, suspects.b);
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
static void spare_runs(narrowing *work, hf_ints *faces, int length, int *rest)
{
    for (int end = faces->n; end > 0; end -= length) {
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

bool hf_conflict_narrow(const hf_pieces *pieces, hf_grain grain, hf_pair suspects, hf_ints *faces,
                        long *steps)
{
    int *spare = HF_NEW(int, faces->n);
    bool *waiting = HF_NEW(bool, pieces->sheet->faces.spans.n);
    narrowing work = {pieces, grain, 0, !spare || !waiting};
    if (spare && waiting) {
        nearest_first(pieces, suspects, faces, spare, waiting);
        for (int n = FIRST_GUESS; n < faces->n; n *= 2)
            if (in_conflict(&work, faces->at, n))
                faces->n = n;
        for (int length = faces->n / 2; length > 1;) {
            length = (length + 1) / 2;
            spare_runs(&work, faces, length, spare);
        }
        HF_SORT(*faces, hf_compare_ints);
    }
    *steps += work.steps;
    free(spare);
    free(waiting);
    return !work.failed;
}
