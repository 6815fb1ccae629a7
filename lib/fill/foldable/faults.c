#include "fill/foldable/private.h"

#include "layer/order.h"

/* A crossing as long as the sheet's size counts as this many short ones. */
#define LENGTH_WEIGHT 20
/* Steps of search for the layers of one fill. One that needs more counts as in conflict. */
#define FILL_LIMIT 30000000L

typedef struct {
    hf_fold_checker *checker;
    hf_faults *faults;
    hf_pieces pieces;
    hf_ints faces;    /* those still judged */
    hf_ints conflict; /* the latest one */
} fault_search;

static hf_status begin(fault_search *q, hf_fold_checker *checker, const hf_sheet *sheet,
                       hf_faults *faults)
{
    *q = (fault_search){.checker = checker, .faults = faults};
    faults->amount = 0;
    faults->blamed.n = 0;
    const hf_status status = hf_pieces_build(&q->pieces, sheet, HF_KEEP_THIN_FACES, checker->error);
    hf_budget_take(checker->budget, HF_STEPS_PER_PIECE * q->pieces.n);
    return status || hf_all_faces(sheet, &q->faces) ? status : hf_no_memory(checker->error);
}

static hf_status end(fault_search *q, hf_status status)
{
    hf_pieces_free(&q->pieces);
    free(q->faces.at);
    free(q->conflict.at);
    return status;
}

/* Leaves `conflict` empty if the faces have an order. It holds them all if the search gave up, or
 * if there is no call to `minimise` it. */
static hf_status next_conflict(fault_search *q, bool minimise)
{
    hf_budget *budget = q->checker->budget, search = hf_budget_part(budget, FILL_LIMIT);
    const hf_order_request request = {&q->pieces, &q->faces, HF_ORDER_WHOLE_FACES,
                                      budget,     &search,   NULL};
    hf_pair witnesses;
    const hf_status status = hf_order_exists(&request, &witnesses, q->checker->error);
    const bool spent = !hf_budget_take(budget, search.steps) || hf_budget_spent(&search);
    q->conflict.n = 0;
    if (status == HF_OK || status == HF_NO_MEMORY || (status == HF_GAVE_UP && !spent))
        return status;
    bool ok = HF_APPEND(q->conflict, q->faces.at, q->faces.n);
    if (ok && status == HF_NO && minimise) {
        hf_budget part = hf_budget_part(budget, HF_MINIMISE_LIMIT);
        ok = hf_conflict_minimise(&q->pieces, HF_ORDER_WHOLE_FACES, witnesses, &q->conflict, &part);
        hf_budget_take(budget, part.steps);
    }
    return ok ? HF_OK : hf_no_memory(q->checker->error);
}

/* Both lists rise. Given faces stay, since any number of conflicts may lean on them. */
static void set_conflict_aside(fault_search *q)
{
    int n = 0, k = 0;
    for (int i = 0; i < q->faces.n; i++) {
        const int face = q->faces.at[i];
        const bool involved = k < q->conflict.n && q->conflict.at[k] == face;
        k += involved;
        if (!involved || face < q->checker->given.faces)
            q->faces.at[n++] = face;
    }
    q->faces.n = n < q->faces.n ? n : 0;
}

static hf_status count_conflicts(fault_search *q, double enough)
{
    while (q->faults->amount <= enough) {
        const hf_status status = next_conflict(q, q->faults->amount + 1 <= enough);
        if (status || q->conflict.n == 0)
            return status;
        q->faults->amount++;
        if (!HF_APPEND(q->faults->blamed, q->conflict.at, q->conflict.n))
            return hf_no_memory(q->checker->error);
        set_conflict_aside(q);
    }
    return HF_OK;
}

static hf_status weigh_crossings(fault_search *q)
{
    const hf_pieces *pieces = &q->pieces;
    hf_budget *budget = q->checker->budget;
    hf_overlap_graph graph;
    hf_rules rules = {0};
    const hf_status status =
        hf_overlap_graph_build(&graph, pieces, NULL, budget, q->checker->error);
    bool ok = status || hf_rules_build(&rules, &graph);
    const double size = hf_sheet_size(pieces->sheet);
    for (int i = 0; ok && i < rules.crossings.n; i++) {
        const hf_pair pair = rules.crossings.at[i];
        q->faults->amount += 1 + LENGTH_WEIGHT * hf_pierced_length(pieces, pair.a, pair.b) / size;
        ok = HF_PUSH(q->faults->blamed, pieces->at[pair.a].face) &&
             HF_PUSH(q->faults->blamed, pieces->at[pair.b].face);
    }
    hf_rules_free(&rules);
    hf_overlap_graph_free(&graph);
    if (!ok)
        return hf_no_memory(q->checker->error);
    /* With the budget spent, the search for an order finds a fault. */
    return hf_budget_spent(budget) ? HF_OK : status;
}

static bool blame_thin_faces(fault_search *q)
{
    for (int p = 0; p < q->pieces.n; p++) {
        if (!hf_piece_too_thin(&q->pieces.at[p]))
            continue;
        q->faults->amount++;
        if (!HF_PUSH(q->faults->blamed, q->pieces.at[p].face))
            return false;
    }
    return true;
}

hf_status hf_find_conflicts(hf_fault_finder *checker, const hf_sheet *fill, const hf_ints *faces,
                            double enough, hf_faults *faults)
{
    fault_search q;
    hf_status status = begin(&q, (hf_fold_checker *)checker, fill, faults);
    if (!status && faces) {
        q.faces.n = 0;
        status = HF_APPEND(q.faces, faces->at, faces->n) ? HF_OK : hf_no_memory(q.checker->error);
    }
    if (!status && !q.pieces.flat)
        status = weigh_crossings(&q);
    if (!status && faults->amount == 0)
        status = count_conflicts(&q, enough);
    if (!status && !blame_thin_faces(&q))
        status = hf_no_memory(q.checker->error);
    return end(&q, status);
}

/* The rim record of a hinge between a given face and a new one, or NULL. */
static const hf_crease *rim_of(const fault_search *q, const hf_creases *rims, const hf_hinge *hinge)
{
    const int given = q->checker->given.faces;
    if (hinge->crease < 0 ||
        (q->pieces.at[hinge->left].face < given && q->pieces.at[hinge->right].face < given))
        return NULL;
    return hf_crease_between(rims, hinge->from, hinge->to);
}

static bool blame_change(fault_search *q, const hf_hinge *hinge)
{
    q->faults->amount++;
    return HF_PUSH(q->faults->blamed, q->pieces.at[hinge->left].face) &&
           HF_PUSH(q->faults->blamed, q->pieces.at[hinge->right].face);
}

/* Of the rim creases that still have their M or V: one in the conflict, else any, else NULL. */
static const hf_hinge *rim_to_loosen(const fault_search *q, const hf_creases *rims)
{
    const hf_hinge *any = NULL;
    for (int h = 0; h < q->pieces.hinges.n; h++) {
        const hf_hinge *hinge = &q->pieces.hinges.at[h];
        if (!rim_of(q, rims, hinge))
            continue;
        const hf_crease crease = q->pieces.sheet->creases.at[hinge->crease];
        if (!hf_crease_is_flippable(crease))
            continue;
        if (hf_ints_have(&q->conflict, q->pieces.at[hinge->left].face) &&
            hf_ints_have(&q->conflict, q->pieces.at[hinge->right].face))
            return hinge;
        any = hinge;
    }
    return any;
}

hf_status hf_loosen_rims(hf_fold_checker *checker, hf_sheet *sheet, const hf_creases *rims,
                         double enough, hf_faults *faults)
{
    fault_search q;
    hf_status status = begin(&q, checker, sheet, faults);
    for (int h = 0; !status && h < q.pieces.hinges.n; h++) {
        const hf_hinge *hinge = &q.pieces.hinges.at[h];
        const hf_crease *rim = rim_of(&q, rims, hinge);
        if (rim && !hf_rim_kept(*rim, sheet->creases.at[hinge->crease]) && !blame_change(&q, hinge))
            status = hf_no_memory(checker->error);
    }
    while (!status && faults->amount <= enough) {
        status = next_conflict(&q, faults->amount < enough);
        const hf_hinge *hinge = status || q.conflict.n == 0 ? NULL : rim_to_loosen(&q, rims);
        if (q.conflict.n && hf_budget_spent(checker->budget))
            faults->amount = INFINITY;
        if (!hinge || hf_budget_spent(checker->budget))
            break;
        sheet->creases.at[hinge->crease].kind = HF_UNASSIGNED;
        if (!blame_change(&q, hinge) || !HF_APPEND(faults->blamed, q.conflict.at, q.conflict.n))
            status = hf_no_memory(checker->error);
    }
    return end(&q, status);
}

hf_status hf_find_rim_changes(hf_fault_finder *checker, const hf_sheet *fill, const hf_ints *faces,
                              double enough, hf_faults *faults)
{
    hf_fold_checker *self = (hf_fold_checker *)checker;
    const hf_status status = hf_find_conflicts(checker, fill, faces, 0, faults);
    if (faults->amount > 0)
        faults->amount = INFINITY;
    if (status || faults->amount > 0 || faces || !fill->rims.n)
        return status;
    if (!hf_sheet_copy(&self->creased, fill) || !hf_creases_complete(&self->creased))
        return hf_no_memory(self->error);
    return hf_loosen_rims(self, &self->creased, &fill->rims, enough, faults);
}
