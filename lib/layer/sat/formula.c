#include "layer/sat.h"

static void add_links(hf_formula *formula, hf_sat_constraint constraint)
{
    const int *literals = constraint.literals, n = literals[3] < 0 ? 3 : 4;
    for (int i = 0; i < n; i++) {
        if (literals[i] < 2)
            continue;
        hf_sat_link link = {{0, 0, -1}};
        /* The link sees its own literal as positive. Negating all of three, or two of four, leaves
         * a constraint the same. */
        for (int k = 1; k < n; k++) {
            const bool negate = (literals[i] & 1) && (n == 3 || k == 1);
            link.others[k - 1] = literals[(i + k) % n] ^ negate;
        }
        formula->links[--formula->first[literals[i] / 2]] = link;
    }
}

bool hf_formula_build(hf_formula *formula, int variables, const hf_sat_constraints *constraints,
                      hf_budget *budget)
{
    *formula = (hf_formula){.n = variables,
                            .first = HF_NEW(int, variables + 1L),
                            .links = HF_NEW(hf_sat_link, 4L * constraints->n),
                            .values = HF_NEW(unsigned char, 2L * variables),
                            .reasons = HF_NEW(hf_sat_reason, variables),
                            .trail = HF_NEW(int, variables),
                            .budget = budget};
    if (!formula->first || !formula->links || !formula->values || !formula->reasons ||
        !formula->trail)
        return false;
    memset(formula->values, HF_UNSET, 2 * (size_t)variables);
    formula->values[0] = 0;
    formula->values[1] = 1;
    for (int c = 0; c < constraints->n; c++)
        for (int i = 0; i < 4; i++)
            if (constraints->at[c].literals[i] >= 2)
                formula->first[constraints->at[c].literals[i] / 2]++;
    for (int v = 0; v < variables; v++)
        formula->first[v + 1] += formula->first[v];
    for (int c = 0; c < constraints->n; c++)
        add_links(formula, constraints->at[c]);
    return true;
}

void hf_formula_free(hf_formula *formula)
{
    free(formula->first);
    free(formula->links);
    free(formula->values);
    free(formula->reasons);
    free(formula->trail);
}

/* The literal that a link demands once its own variable has a value; 1 if it demands nothing. */
static inline int demand(const unsigned char *values, const int *others, int own)
{
    const int a = values[others[0]], b = values[others[1]];
    if (others[2] < 0) { /* not all equal: once two agree, the third must differ */
        if (a == own)
            return others[1] ^ own;
        return b == own ? others[0] ^ own : 1;
    }
    /* Even parity: once three are set, the last must equal their sum. */
    const int c = values[others[2]];
    if (a != HF_UNSET && b != HF_UNSET)
        return others[2] ^ !(own ^ a ^ b);
    if (c == HF_UNSET || a == b)
        return 1;
    return a == HF_UNSET ? others[0] ^ !(own ^ b ^ c) : others[1] ^ !(own ^ a ^ c);
}

bool hf_formula_propagate(hf_formula *formula, hf_sat_reason *conflict)
{
    const unsigned char *values = formula->values;
    while (formula->propagated < formula->assigned) {
        const int literal = formula->trail[formula->propagated++], variable = literal / 2;
        const int first = formula->first[variable], end = formula->first[variable + 1];
        formula->budget->steps += 1 + end - first;
        for (int link = first; link < end; link++) {
            const int wanted = demand(values, formula->links[link].others, !(literal & 1));
            if (values[wanted] == HF_UNSET)
                hf_formula_assign(formula, wanted, (hf_sat_reason){variable, link});
            else if (values[wanted] == 0) {
                *conflict = (hf_sat_reason){variable, link};
                return false;
            }
        }
    }
    return true;
}

void hf_formula_undo(hf_formula *formula, int keep)
{
    while (formula->assigned > keep) {
        const int literal = formula->trail[--formula->assigned];
        formula->values[literal] = formula->values[literal ^ 1] = HF_UNSET;
    }
    if (formula->propagated > keep)
        formula->propagated = keep;
}
