#include "layer/blame.h"

#include <stdio.h>

#include "layer/conflict.h"

/* As many face numbers as fit in a message. */
enum { MOST_NAMED = 40 };

typedef struct {
    char text[14 * MOST_NAMED + 32];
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

hf_status hf_blame_crossings(const hf_pieces *pieces, hf_rules *rules, hf_error *error)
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

/* The first of the points that are corners of the most of these faces; -1 if memory runs out. */
static int hub_of(const hf_sheet *sheet, const hf_ints *faces)
{
    int *counts = HF_NEW(int, sheet->paper.n), hub = -1;
    for (int i = 0; counts && i < faces->n; i++) {
        const hf_ring ring = hf_ring_at(&sheet->faces, faces->at[i]);
        for (int k = 0; k < ring.n; k++) {
            counts[ring.at[k]]++;
            hub = hub < 0 || counts[ring.at[k]] > counts[hub] ? ring.at[k] : hub;
        }
    }
    free(counts);
    return hub;
}

static hf_status name_conflict(const hf_sheet *sheet, const hf_ints *faces, hf_error *error)
{
    const int hub = hub_of(sheet, faces);
    if (hub < 0)
        return hf_no_memory(error);
    phrase list = {0};
    for (int i = 0; i < faces->n && i < MOST_NAMED; i++)
        append(&list, i == 0 ? "" : i + 1 < faces->n ? ", " : " and ", faces->at[i] + 1, "");
    if (faces->n > MOST_NAMED)
        append(&list, " and ", faces->n - MOST_NAMED, " more");
    return HF_FAIL(error, HF_NO, sheet->faces.spans.at[faces->at[0]].line,
                   "no layer order: however faces %s are stacked, the paper passes through itself "
                   "or an M or V is reversed; look round (%g, %g)",
                   list.text, sheet->paper.at[hub].x, sheet->paper.at[hub].y);
}

hf_status hf_blame(hf_ordering *ordering, hf_error *error)
{
    const hf_pieces *pieces = ordering->scene.pieces;
    if (ordering->rules.crossings.n > 0)
        return hf_blame_crossings(pieces, &ordering->rules, error);
    hf_ints faces = {0};
    long steps = 0;
    const hf_status status =
        hf_all_faces(pieces->sheet, &faces) &&
                hf_conflict_narrow(pieces, HF_ORDER_EACH_PATCH, ordering->suspects, &faces, &steps)
            ? name_conflict(pieces->sheet, &faces, error)
            : hf_no_memory(error);
    free(faces.at);
    return status;
}
