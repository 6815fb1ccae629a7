#include "foldable/faults.h"

#include "geom/crease.h"
#include "layer/conflict.h"
#include "layer/pierce.h"

/* A crossing as long as the sheet's size counts as this many short ones. */
#define LENGTH_WEIGHT 20
/* Steps for the layers of one draft. One that needs more is put aside as one with a conflict. */
#define DRAFT_LIMIT 30000000L

typedef struct {
    hf_judge *judge;
    hf_faults *faults;
    hf_pieces pieces;
    hf_ints faces;    /* those still judged */
    hf_ints conflict; /* the latest one */
} inquiry;

static hf_status begin(inquiry *q, hf_judge *judge, const hf_sheet *sheet, hf_faults *faults)
{
    *q = (inquiry){.judge = judge, .faults = faults};
    faults->changed = faults->blamed.n = 0;
    const hf_status status = hf_pieces_build(&q->pieces, sheet, HF_KEEP_THIN_FACES, judge->error);
    judge->steps += 10L * HF_STEPS_PER_ITEM * q->pieces.n;
    return status || hf_all_faces(sheet, &q->faces) ? status : hf_no_memory(judge->error);
}

static hf_status end(inquiry *q, hf_status status)
{
    hf_pieces_free(&q->pieces);
    free(q->faces.at);
    free(q->conflict.at);
    return status;
}

/* Leaves `conflict` empty if the faces have an order. It holds them all if the search gave up, or
 * if there is no call to `narrow` it. */
static hf_status next_conflict(inquiry *q, bool narrow)
{
    hf_judge *judge = q->judge;
    hf_budget budget = {.limit = DRAFT_LIMIT};
    hf_pair suspects;
    const hf_status status = hf_faces_fold(&q->pieces, &q->faces, HF_ORDER_WHOLE_FACES, &budget,
                                           &suspects, judge->error);
    judge->steps += budget.steps;
    q->conflict.n = 0;
    if (status == HF_OK || (status == HF_GAVE_UP && budget.steps <= budget.limit))
        return status;
    if (!HF_APPEND(q->conflict, q->faces.at, q->faces.n) ||
        (status == HF_NO && narrow &&
         !hf_conflict_narrow(&q->pieces, HF_ORDER_WHOLE_FACES, suspects, &q->conflict,
                             &judge->steps)))
        return hf_no_memory(judge->error);
    return HF_OK;
}

/* Both lists rise. Given faces stay, since any number of conflicts may lean on them. */
static void set_conflict_aside(inquiry *q)
{
    int n = 0, k = 0;
    for (int i = 0; i < q->faces.n; i++) {
        const int face = q->faces.at[i];
        const bool involved = k < q->conflict.n && q->conflict.at[k] == face;
        k += involved;
        if (!involved || face < q->judge->given.faces)
            q->faces.at[n++] = face;
    }
    q->faces.n = n < q->faces.n ? n : 0;
}

static hf_status count_conflicts(inquiry *q, double enough)
{
    while (q->faults->harm <= enough) {
        const hf_status status = next_conflict(q, q->faults->harm + 1 <= enough);
        if (status || q->conflict.n == 0)
            return status;
        q->faults->harm++;
        if (!HF_APPEND(q->faults->blamed, q->conflict.at, q->conflict.n))
            return hf_no_memory(q->judge->error);
        set_conflict_aside(q);
    }
    return HF_OK;
}

static hf_status weigh_crossings(inquiry *q)
{
    const hf_pieces *pieces = &q->pieces;
    hf_scene scene;
    hf_rules rules = {0};
    hf_status status = hf_scene_build(&scene, pieces, NULL, q->judge->error);
    bool ok = status || hf_rules_build(&rules, &scene);
    const double size = hf_sheet_size(pieces->sheet);
    for (int i = 0; ok && i < rules.crossings.n; i++) {
        const hf_pair pair = rules.crossings.at[i];
        q->faults->harm += 1 + LENGTH_WEIGHT * hf_pierced_length(pieces, pair.a, pair.b) / size;
        ok = HF_PUSH(q->faults->blamed, pieces->at[pair.a].face) &&
             HF_PUSH(q->faults->blamed, pieces->at[pair.b].face);
    }
    q->judge->steps += 40L * HF_STEPS_PER_ITEM * scene.n;
    hf_rules_free(&rules);
    hf_scene_free(&scene);
    return ok ? status : hf_no_memory(q->judge->error);
}

static bool blame_thin_faces(inquiry *q)
{
    for (int p = 0; p < q->pieces.n; p++) {
        if (q->pieces.at[p].core_corners > 0)
            continue;
        q->faults->harm++;
        if (!HF_PUSH(q->faults->blamed, q->pieces.at[p].face))
            return false;
    }
    return true;
}

hf_status hf_find_harm(hf_judge *judge, const hf_sheet *draft, double enough, hf_faults *faults)
{
    inquiry q;
    hf_status status = begin(&q, judge, draft, faults);
    faults->harm = 0;
    if (!status && !q.pieces.flat)
        status = weigh_crossings(&q);
    if (!status && faults->harm == 0)
        status = count_conflicts(&q, enough);
    if (!status && !blame_thin_faces(&q))
        status = hf_no_memory(judge->error);
    return end(&q, status);
}

static bool involves(const hf_ints *faces, int face)
{
    for (int i = 0; i < faces->n; i++)
        if (faces->at[i] == face)
            return true;
    return false;
}

static const hf_crease *rim_on(const hf_creases *rims, hf_crease crease)
{
    for (const hf_crease *rim = rims->at; rim < rims->at + rims->n; rim++)
        if ((rim->a == crease.a && rim->b == crease.b) ||
            (rim->a == crease.b && rim->b == crease.a))
            return rim;
    return NULL;
}

/* The rim record of a hinge between a given face and a new one, or NULL. */
static const hf_crease *rim_of(const inquiry *q, const hf_creases *rims, const hf_hinge *hinge)
{
    const int given = q->judge->given.faces;
    if (hinge->crease < 0 ||
        (q->pieces.at[hinge->left].face < given && q->pieces.at[hinge->right].face < given))
        return NULL;
    return rim_on(rims, q->pieces.sheet->creases.at[hinge->crease]);
}

static bool blame_change(inquiry *q, const hf_hinge *hinge)
{
    q->faults->changed++;
    return HF_PUSH(q->faults->blamed, q->pieces.at[hinge->left].face) &&
           HF_PUSH(q->faults->blamed, q->pieces.at[hinge->right].face);
}

/* Of the rim creases that still have their M or V: one in the conflict, else any, else NULL. */
static const hf_hinge *rim_to_loosen(const inquiry *q, const hf_creases *rims)
{
    const hf_hinge *any = NULL;
    for (int h = 0; h < q->pieces.hinges.n; h++) {
        const hf_hinge *hinge = &q->pieces.hinges.at[h];
        if (!rim_of(q, rims, hinge))
            continue;
        const hf_crease crease = q->pieces.sheet->creases.at[hinge->crease];
        const hf_crease loose = {.kind = HF_UNASSIGNED, .angle = crease.angle};
        if (crease.kind == HF_UNASSIGNED || !hf_kind_fits(loose, 3))
            continue;
        if (involves(&q->conflict, q->pieces.at[hinge->left].face) &&
            involves(&q->conflict, q->pieces.at[hinge->right].face))
            return hinge;
        any = hinge;
    }
    return any;
}

hf_status hf_loosen_rims(hf_judge *judge, hf_sheet *sheet, const hf_creases *rims, int enough,
                         hf_faults *faults)
{
    inquiry q;
    hf_status status = begin(&q, judge, sheet, faults);
    for (int h = 0; !status && h < q.pieces.hinges.n; h++) {
        const hf_hinge *hinge = &q.pieces.hinges.at[h];
        const hf_crease *rim = rim_of(&q, rims, hinge);
        if (rim && !hf_rim_kept(*rim, sheet->creases.at[hinge->crease]) && !blame_change(&q, hinge))
            status = hf_no_memory(judge->error);
    }
    while (!status && faults->changed <= enough) {
        status = next_conflict(&q, faults->changed < enough);
        const hf_hinge *hinge = status || q.conflict.n == 0 ? NULL : rim_to_loosen(&q, rims);
        if (!hinge)
            break;
        sheet->creases.at[hinge->crease].kind = HF_UNASSIGNED;
        if (!blame_change(&q, hinge) || !HF_APPEND(faults->blamed, q.conflict.at, q.conflict.n))
            status = hf_no_memory(judge->error);
    }
    return end(&q, status);
}
