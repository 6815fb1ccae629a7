#include "layer/order/private.h"

static hf_status note_witnesses(hf_ordering *ordering, int variable)
{
    const hf_pair pair = ordering->graph.pairs.at[variable];
    ordering->witnesses = (hf_pair){hf_member_piece(&ordering->graph, pair.a)->face,
                                    hf_member_piece(&ordering->graph, pair.b)->face};
    return HF_NO;
}

static bool tie_patches(hf_classes *classes, const hf_overlap_graph *graph)
{
    if (graph->pieces->n == graph->pieces->sheet->faces.spans.n)
        return true;
    hf_contacts contacts = {0};
    const bool ok = hf_contacts_list(graph, &contacts);
    for (int i = 1; ok && i < contacts.n; i++)
        if (hf_same_faces(contacts.at[i - 1], contacts.at[i]))
            hf_classes_equate(classes, contacts.at[i - 1].literal, contacts.at[i].literal);
    free(contacts.at);
    return ok;
}

/* Gives each tie a selector: a new variable, which a parity constraint makes true just when the tie
 * is kept. */
static bool add_ties(hf_ordering *ordering, const hf_ties *ties, int *variables,
                     hf_sat_constraints *constraints)
{
    const hf_pieces *pieces = ordering->graph.pieces;
    int *valleys = HF_NEW(int, pieces->sheet->creases.n); /* formula literals, or -1 */
    if (!valleys)
        return false;
    for (int c = 0; c < pieces->sheet->creases.n; c++)
        valleys[c] = -1;
    for (int h = 0; h < pieces->hinges.n; h++) {
        const hf_hinge *hinge = &pieces->hinges.at[h];
        const int valley = hf_valley(&ordering->graph, hinge);
        if (hinge->crease >= 0 && valley >= 0)
            valleys[hinge->crease] = hf_ordering_literal(ordering, valley);
    }
    bool ok = true;
    for (int i = 0; ok && i < ties->n; i++) {
        const hf_tie tie = ties->at[i];
        const int a = valleys[tie.a], b = tie.b == HF_A_VALLEY ? 1 : valleys[tie.b];
        if (a < 0 || b < 0 || a / 2 == b / 2)
            continue;
        /* If one of the two is a constant, the other or its negation serves. */
        int selector = a ^ b ^ !tie.opposite;
        if (a > 1 && b > 1) {
            selector = 2 * (*variables)++;
            ok = HF_PUSH(*constraints, (hf_sat_constraint){{selector, a, b, !tie.opposite}});
        }
        ok = ok && HF_PUSH(ordering->selectors, selector);
    }
    free(valleys);
    return ok;
}

/* Numbers the open classes from 1 and builds the formula on them. */
static bool renumber(hf_ordering *ordering, hf_classes *classes, hf_sat_constraints *remaining,
                     const hf_order_request *request)
{
    int *literals = ordering->literals = HF_NEW(int, ordering->graph.pairs.n);
    if (!literals)
        return false;
    int n = 0;
    for (int v = 0; v < ordering->graph.pairs.n; v++) {
        const int name = hf_class_of(classes, 2 * v);
        literals[v] = name == 2 * v ? 2 * n++ : literals[name / 2] ^ (name & 1);
    }
    for (int c = 0; c < remaining->n; c++)
        for (int *x = remaining->at[c].literals, i = 0; i < 4 && x[i] >= 0; i++)
            x[i] = hf_ordering_literal(ordering, x[i]);
    if (request->ties && !add_ties(ordering, request->ties, &n, remaining))
        return false;
    return hf_formula_build(&ordering->formula, n, remaining, request->search);
}

static hf_status make_formula(hf_ordering *ordering, const hf_order_request *request,
                              hf_error *error)
{
    hf_classes classes = {0};
    hf_sat_constraints remaining = {0};
    const bool ready =
        hf_classes_start(&classes, &ordering->graph) &&
        (request->unit == HF_ORDER_EACH_PATCH || tie_patches(&classes, &ordering->graph));
    hf_status status =
        ready ? hf_reduce(&classes, &ordering->rules, &remaining, error) : hf_no_memory(error);
    if (status == HF_NO)
        note_witnesses(ordering, classes.clash);
    if (status == HF_OK && !renumber(ordering, &classes, &remaining, request))
        status = hf_no_memory(error);
    hf_classes_free(&classes);
    free(remaining.at);
    return status;
}

hf_status hf_ordering_build(hf_ordering *ordering, const hf_order_request *request, hf_error *error)
{
    *ordering = (hf_ordering){0};
    const hf_pieces *pieces = request->pieces;
    const hf_status status =
        hf_overlap_graph_build(&ordering->graph, pieces, request->faces, request->setup, error);
    if (status != HF_OK)
        return status;
    if (!hf_rules_build(&ordering->rules, &ordering->graph))
        return hf_no_memory(error);
    if (ordering->rules.crossings.n == 0)
        return hf_budget_spent(request->setup) ? hf_budget_check(request->setup, error)
                                               : make_formula(ordering, request, error);
    const hf_pair crossing = ordering->rules.crossings.at[0];
    ordering->witnesses = (hf_pair){pieces->at[crossing.a].face, pieces->at[crossing.b].face};
    return HF_NO;
}

void hf_ordering_free(hf_ordering *ordering)
{
    hf_overlap_graph_free(&ordering->graph);
    hf_rules_free(&ordering->rules);
    hf_formula_free(&ordering->formula);
    free(ordering->literals);
    free(ordering->selectors.at);
}

hf_status hf_ordering_solve(hf_ordering *ordering, hf_error *error)
{
    hf_formula *formula = &ordering->formula;
    const hf_status status = hf_sat_solve(formula, NULL, formula->n - 1, (hf_ints){0}, error);
    if (status != HF_NO)
        return status;
    /* The last variable set belongs to the conflict, unless it is a selector. */
    const int last = formula->trail[formula->assigned - 1] / 2;
    int variable = 1;
    while (variable + 1 < ordering->graph.pairs.n && ordering->literals[variable] / 2 != last)
        variable++;
    return note_witnesses(ordering, variable);
}

hf_status hf_ordering_keep_ties(hf_ordering *ordering, long effort, hf_error *error)
{
    hf_formula *formula = &ordering->formula;
    if (ordering->selectors.n == 0)
        return HF_OK;
    unsigned char *found = HF_NEW(unsigned char, 2L * formula->n);
    if (!found)
        return hf_no_memory(error);
    memcpy(found, formula->values, 2 * (size_t)formula->n);
    hf_budget *whole = formula->budget, part = hf_budget_part(whole, effort);
    formula->budget = &part;
    hf_formula_undo(formula, 0);
    const hf_status status =
        hf_sat_solve(formula, NULL, formula->n - 1, ordering->selectors, error);
    formula->budget = whole;
    whole->steps += part.steps;
    if (status != HF_OK)
        memcpy(formula->values, found, 2 * (size_t)formula->n);
    free(found);
    return hf_budget_spent(&part) ? HF_OK : status;
}

hf_status hf_order_exists(const hf_order_request *request, hf_pair *witnesses, hf_error *error)
{
    hf_ordering ordering;
    hf_status status = hf_ordering_build(&ordering, request, error);
    if (status == HF_OK)
        status = hf_ordering_solve(&ordering, error);
    *witnesses = ordering.witnesses;
    hf_ordering_free(&ordering);
    return status;
}
