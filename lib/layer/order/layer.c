#include "layer/order/private.h"

/* Ties are a matter of taste, so they get some tens of milliseconds beyond the setting up. */
#define TIE_LIMIT 20000000L
/* Finding the place of a conflict may cost this many times as much as finding that there is one. */
#define PLACE_EFFORT 20

typedef struct {
    hf_pieces pieces;
    hf_ordering ordering;
    hf_order_request request;
    hf_budget *whole, part;
    bool terse, complete;
    long start; /* the steps spent before this job */
    hf_xy place;
    hf_ints *conflict, own_conflict;
} job;

static hf_status start(job *work, const hf_sheet *sheet, const hf_layer_options *options,
                       hf_error *error)
{
    *work = (job){.whole = options->budget,
                  .terse = options->terse || options->complete,
                  .complete = options->complete};
    work->conflict = options->conflict ? options->conflict : &work->own_conflict;
    work->part = hf_budget_part(work->whole, options->most);
    work->request =
        (hf_order_request){.pieces = &work->pieces,
                           .setup = options->search_only ? work->whole->setup : work->whole,
                           .search = options->most ? &work->part : work->whole};
    work->start = work->request.setup->steps;
    if (sheet->opens.spans.n > 0)
        return HF_FAIL(error, HF_BAD, sheet->opens.spans.at[0].line,
                       "the sheet has an open region, and only a finished one has layers");
    if (!hf_budget_take(work->request.setup, HF_STEPS_PER_PIECE * sheet->faces.spans.n))
        return hf_budget_check(work->request.setup, error);
    return hf_pieces_build(&work->pieces, sheet, HF_KEEP_THIN_FACES, error);
}

static long steps_so_far(const job *work)
{
    return work->request.setup->steps - work->start;
}

static void finish(job *work)
{
    work->whole->steps += work->part.steps;
    free(work->own_conflict.at);
    hf_ordering_free(&work->ordering);
    hf_pieces_free(&work->pieces);
}

/* False if the sheet's layer records contradict each other or what is known. */
static bool assume_records(hf_ordering *ordering)
{
    const hf_overlap_graph *graph = &ordering->graph;
    const hf_pieces *pieces = graph->pieces;
    for (int i = 0; i < pieces->sheet->layers.n; i++) {
        const hf_layer layer = pieces->sheet->layers.at[i];
        for (int p = pieces->first[layer.f]; p < pieces->first[layer.f + 1]; p++)
            for (int q = pieces->first[layer.g]; q < pieces->first[layer.g + 1]; q++) {
                const int truth = hf_layer_literal(graph, layer, p, q);
                if (truth < 0 || hf_ordering_holds(ordering, truth))
                    continue;
                if (hf_ordering_holds(ordering, truth ^ 1))
                    return false;
                hf_formula_assign(&ordering->formula, hf_ordering_literal(ordering, truth),
                                  (hf_sat_reason){0});
            }
    }
    return true;
}

static hf_status solve(job *work, hf_order_unit unit, hf_error *error)
{
    hf_ordering_free(&work->ordering);
    work->request.unit = unit;
    const hf_status status = hf_ordering_build(&work->ordering, &work->request, error);
    if (!status && work->complete && !assume_records(&work->ordering))
        return HF_NO;
    return status == HF_OK ? hf_ordering_solve(&work->ordering, error) : status;
}

/* Looks again at a conflict that noise may have made. HF_NO if it is still there. */
static hf_status confirm_conflict(job *work, hf_error *error)
{
    const hf_sheet *sheet = work->pieces.sheet;
    hf_pieces_free(&work->pieces);
    hf_status status = hf_pieces_build(&work->pieces, sheet, HF_DROP_THIN_FACES, error);
    status = status ? status : solve(work, HF_ORDER_EACH_PATCH, error);
    if (status)
        return status;
    return HF_FAIL(error, HF_GAVE_UP, sheet->line,
                   "undecided: faces conflict, but only in details finer than %.2g, which "
                   "rounding may have made; give more digits",
                   work->pieces.resolution);
}

/* Faces too thin to judge were left out, which can hide a conflict but never makes one. */
static hf_status verdict(job *work, hf_status status, hf_error *error)
{
    if (status == HF_NO && work->pieces.near_noise)
        status = confirm_conflict(work, error);
    const hf_pieces *pieces = &work->pieces;
    const hf_rings *faces = &pieces->sheet->faces;
    for (int p = 0; !status && faces->spans.n > 1 && p < pieces->n; p++)
        if (hf_piece_too_thin(&pieces->at[p]))
            return HF_FAIL(error, HF_GAVE_UP, faces->spans.at[pieces->at[p].face].line,
                           "undecided: face %d is too thin to place, since its image is only good "
                           "to about %.2g; give more digits",
                           pieces->at[p].face + 1, pieces->resolution);
    return status;
}

/* Passes on any status but HF_NO, for which it spends up to `effort` steps on the message. */
static hf_status explain(job *work, hf_status status, long effort, hf_error *error)
{
    if (status != HF_NO)
        return status;
    if (work->terse)
        return HF_FAIL(error, HF_NO, work->pieces.sheet->line, "no layer order");
    hf_budget part = hf_budget_part(work->request.setup, effort);
    status = hf_explain_conflict(&work->ordering, &part, &work->place, work->conflict, error);
    work->request.setup->steps += part.steps;
    return status;
}

static hf_status decide(job *work, hf_error *error)
{
    hf_status status = solve(work, HF_ORDER_WHOLE_FACES, error);
    if (status == HF_NO && work->pieces.n > work->pieces.sheet->faces.spans.n)
        status = solve(work, HF_ORDER_EACH_PATCH, error);
    return verdict(work, status, error);
}

static hf_status find_any(job *work, const hf_ties *ties, hf_error *error)
{
    work->request.ties = ties;
    const hf_status status = explain(work, decide(work, error), HF_MINIMISE_LIMIT, error);
    return status ? status
                  : hf_ordering_keep_ties(&work->ordering, TIE_LIMIT + steps_so_far(work), error);
}

/* One search that learns goes first: it refutes much sooner than counting does. */
static hf_status count_states(job *work, hf_big *count, const hf_big *state, hf_error *error)
{
    hf_status status = verdict(work, solve(work, HF_ORDER_EACH_PATCH, error), error);
    status = explain(work, status, HF_MINIMISE_LIMIT, error);
    count->n = 0;
    if (status != HF_OK)
        return status;
    hf_formula_undo(&work->ordering.formula, 0);
    return hf_sat_count(&work->ordering.formula, count, state, error);
}

static hf_status find_numbered(job *work, const hf_big *state, hf_error *error)
{
    hf_big count = {0};
    hf_chars digits = {0};
    hf_status status = count_states(work, &count, state, error);
    if (status == HF_OK && !hf_big_text(&count, &digits))
        status = hf_no_memory(error);
    if (status == HF_OK && (state->n == 0 || hf_big_compare(state, &count) > 0))
        status =
            HF_FAIL(error, HF_NO, 0, "no such state: they are numbered from 1 to %s", digits.at);
    free(count.at);
    free(digits.at);
    return status;
}

static hf_status check_patches_agree(const hf_ordering *ordering, const hf_contacts *contacts,
                                     hf_error *error)
{
    for (int i = 1; i < contacts->n; i++) {
        const hf_contact a = contacts->at[i - 1], b = contacts->at[i];
        if (hf_same_faces(a, b) &&
            hf_ordering_holds(ordering, a.literal) != hf_ordering_holds(ordering, b.literal))
            return HF_FAIL(error, HF_GAVE_UP,
                           ordering->graph.pieces->sheet->faces.spans.at[a.f].line,
                           "the paper folds with face %d above face %d in one place and below it "
                           "in another, which layer records cannot say; divide one of them by an F "
                           "crease",
                           a.f + 1, a.g + 1);
    }
    return HF_OK;
}

/* Of a crease that is folded shut. A U that stands open by a hair takes the direction that it has.
 */
static bool is_valley(const hf_ordering *ordering, const hf_hinge *hinge)
{
    const int valley = hf_valley(&ordering->graph, hinge);
    if (valley >= 0)
        return hf_ordering_holds(ordering, valley);
    const hf_pieces *pieces = ordering->graph.pieces;
    const hf_sheet *sheet = pieces->sheet;
    const hf_xyz left = hf_face_normal(sheet, hf_ring_at(&pieces->rings, hinge->left));
    const hf_xyz right = hf_face_normal(sheet, hf_ring_at(&pieces->rings, hinge->right));
    const hf_xyz axis = hf_sub3(hf_image_xyz(sheet, hinge->to), hf_image_xyz(sheet, hinge->from));
    return hf_dot3(hf_cross3(right, left), axis) >= 0;
}

static void assign_creases(const hf_ordering *ordering, hf_sheet *sheet)
{
    const hf_pieces *pieces = ordering->graph.pieces;
    for (int h = 0; h < pieces->hinges.n; h++) {
        const hf_hinge *hinge = &pieces->hinges.at[h];
        if (hinge->crease < 0 || sheet->creases.at[hinge->crease].kind != HF_UNASSIGNED)
            continue;
        hf_crease *crease = &sheet->creases.at[hinge->crease];
        const bool valley = is_valley(ordering, hinge);
        crease->kind = valley ? HF_VALLEY : HF_MOUNTAIN;
        crease->angle = valley ? fabs(crease->angle) : -fabs(crease->angle);
    }
}

static hf_status write_order(const hf_ordering *ordering, hf_sheet *sheet, hf_error *error)
{
    hf_contacts contacts = {0};
    const hf_status status =
        hf_contacts_list(&ordering->graph, &contacts) && HF_RESERVE(sheet->layers, contacts.n)
            ? check_patches_agree(ordering, &contacts, error)
            : hf_no_memory(error);
    if (status == HF_OK) {
        sheet->layers.n = 0;
        for (int i = 0; i < contacts.n; i++) {
            const hf_contact contact = contacts.at[i];
            const int side = hf_ordering_holds(ordering, contact.literal) ? 1 : -1;
            if (i == 0 || !hf_same_faces(contacts.at[i - 1], contact))
                sheet->layers.at[sheet->layers.n++] = (hf_layer){contact.f, contact.g, side, 0};
        }
        assign_creases(ordering, sheet);
    }
    free(contacts.at);
    return status;
}

hf_status hf_layers_find(hf_sheet *sheet, const hf_big *state, const hf_layer_options *options,
                         hf_error *error)
{
    job work;
    hf_status status = start(&work, sheet, options, error);
    if (status == HF_OK)
        status = state ? find_numbered(&work, state, error) : find_any(&work, options->ties, error);
    if (status == HF_OK)
        status = write_order(&work.ordering, sheet, error);
    finish(&work);
    return status;
}

hf_status hf_layers_exist(const hf_sheet *sheet, const hf_layer_options *options, hf_xy *place,
                          hf_error *error)
{
    job work;
    hf_status status = start(&work, sheet, options, error);
    work.terse = !place;
    if (status == HF_OK) {
        status = decide(&work, error);
        status = explain(&work, status, PLACE_EFFORT * steps_so_far(&work), error);
    }
    if (status == HF_NO && place)
        *place = work.place;
    finish(&work);
    return status;
}

hf_status hf_layers_count(const hf_sheet *sheet, hf_big *count, const hf_layer_options *options,
                          hf_error *error)
{
    job work;
    hf_status status = start(&work, sheet, options, error);
    if (status == HF_OK)
        status = count_states(&work, count, NULL, error);
    finish(&work);
    return status;
}
