#include "layer/ordering.h"

#include "layer/contact.h"
#include "layer/reduce.h"
#include "layer/search.h"

static hf_status suspect(hf_ordering *ordering, int variable)
{
    const hf_pair pair = ordering->scene.pairs.at[variable];
    ordering->suspects = (hf_pair){hf_member_piece(&ordering->scene, pair.a)->face,
                                   hf_member_piece(&ordering->scene, pair.b)->face};
    return HF_NO;
}

static bool tie_patches(hf_classes *classes, const hf_scene *scene)
{
    if (scene->pieces->n == scene->pieces->sheet->faces.spans.n)
        return true;
    hf_contacts contacts = {0};
    const bool ok = hf_contacts_list(scene, &contacts);
    for (int i = 1; ok && i < contacts.n; i++)
        if (hf_same_faces(contacts.at[i - 1], contacts.at[i]))
            hf_classes_equate(classes, contacts.at[i - 1].literal, contacts.at[i].literal);
    free(contacts.at);
    return ok;
}

/* Numbers the open classes from 1 and builds the formula on them. */
static bool renumber(hf_ordering *ordering, hf_classes *classes, hf_constraints *remaining,
                     hf_budget *budget)
{
    int *literals = ordering->literals = HF_NEW(int, ordering->scene.pairs.n);
    if (!literals)
        return false;
    int n = 0;
    for (int v = 0; v < ordering->scene.pairs.n; v++) {
        const int name = hf_class_of(classes, 2 * v);
        literals[v] = name == 2 * v ? 2 * n++ : literals[name / 2] ^ (name & 1);
    }
    for (int c = 0; c < remaining->n; c++)
        for (int *x = remaining->at[c].literals, i = 0; i < 4 && x[i] >= 0; i++)
            x[i] = literals[x[i] / 2] ^ (x[i] & 1);
    return hf_formula_build(&ordering->formula, n, remaining, budget);
}

static hf_status make_formula(hf_ordering *ordering, hf_grain grain, hf_budget *budget,
                              hf_error *error)
{
    hf_classes classes = {0};
    hf_constraints remaining = {0};
    const bool ready = hf_classes_start(&classes, &ordering->scene) &&
                       (grain == HF_ORDER_EACH_PATCH || tie_patches(&classes, &ordering->scene));
    hf_status status =
        ready ? hf_reduce(&classes, &ordering->rules, &remaining, error) : hf_no_memory(error);
    if (status == HF_NO)
        suspect(ordering, classes.clash);
    if (status == HF_OK && !renumber(ordering, &classes, &remaining, budget))
        status = hf_no_memory(error);
    ordering->triples = classes.triples;
    hf_classes_free(&classes);
    free(remaining.at);
    return status;
}

hf_status hf_ordering_build(hf_ordering *ordering, const hf_pieces *pieces, const hf_ints *faces,
                            hf_grain grain, hf_budget *budget, hf_error *error)
{
    *ordering = (hf_ordering){0};
    const hf_status status = hf_scene_build(&ordering->scene, pieces, faces, error);
    if (status != HF_OK)
        return status;
    if (!hf_rules_build(&ordering->rules, &ordering->scene))
        return hf_no_memory(error);
    if (ordering->rules.crossings.n == 0)
        return make_formula(ordering, grain, budget, error);
    const hf_pair crossing = ordering->rules.crossings.at[0];
    ordering->suspects = (hf_pair){pieces->at[crossing.a].face, pieces->at[crossing.b].face};
    return HF_NO;
}

void hf_ordering_free(hf_ordering *ordering)
{
    hf_scene_free(&ordering->scene);
    hf_rules_free(&ordering->rules);
    hf_formula_free(&ordering->formula);
    free(ordering->literals);
}

hf_status hf_ordering_solve(hf_ordering *ordering, hf_error *error)
{
    hf_formula *formula = &ordering->formula;
    const hf_status status = hf_search(formula, NULL, formula->n - 1, error);
    if (status != HF_NO)
        return status;
    int variable = 1;
    while (ordering->literals[variable] / 2 != formula->trail[formula->assigned - 1] / 2)
        variable++;
    return suspect(ordering, variable);
}
