#include "layer/sat.h"

/* Conflicts before the first restart; each later run is an eighth longer. */
enum { FIRST_RUN = 64 };

/* A learnt clause is a run of ints: its size, the next clause that watches its first literal,
 * the next that watches its second, then its literals. Offset 0 is no clause. */
enum { SIZE, NEXT, LITERALS = 3 };

/* Variables stand in a queue; those of the latest conflict move to its front. */
typedef struct {
    int older, newer; /* 0 at the ends */
    long stamp;       /* grows toward the front */
    int level;
    int watchers[2]; /* the first clause that watches each of its literals */
    bool negated;    /* the value it had last */
    bool seen;
} variable;

/* Where a decision level starts. */
typedef struct {
    int trail, preferred;
} level_start;

/* The reason that a learnt clause gives is {0, its offset}. */
typedef struct {
    hf_formula *formula;
    variable *variables;
    int front, cursor;   /* every variable newer than the cursor is set */
    level_start *starts; /* of each level after 0 */
    hf_ints preferred;
    int next_preferred; /* those before it are set */
    int level, watched;
    hf_ints clauses;
    int *learnt, learnt_n;
} solver;

static void move_to_front(solver *s, int v)
{
    variable *all = s->variables;
    if (v == s->front)
        return;
    all[all[v].older].newer = all[v].newer;
    all[all[v].newer].older = all[v].older;
    all[v].older = s->front;
    all[v].newer = 0;
    all[v].stamp = all[s->front].stamp + 1;
    all[s->front].newer = v;
    s->front = v;
}

static void backtrack(solver *s, int level)
{
    if (level >= s->level)
        return;
    const int keep = s->starts[level].trail;
    s->next_preferred = s->starts[level].preferred;
    for (int i = keep; i < s->formula->assigned; i++) {
        const int v = s->formula->trail[i] / 2;
        s->variables[v].negated = s->formula->trail[i] & 1;
        if (s->variables[v].stamp > s->variables[s->cursor].stamp)
            s->cursor = v;
    }
    hf_formula_undo(s->formula, keep);
    s->watched = keep;
    s->level = level;
}

static void watch(solver *s, int clause, int slot)
{
    const int literal = s->clauses.at[clause + LITERALS + slot];
    int *head = &s->variables[literal / 2].watchers[literal & 1];
    s->clauses.at[clause + NEXT + slot] = *head;
    *head = clause;
}

/* Visits the learnt clauses that watch a literal which has become false. */
static bool visit_watchers(solver *s, int literal, hf_sat_reason *conflict)
{
    const unsigned char *values = s->formula->values;
    int *place = &s->variables[literal / 2].watchers[literal & 1];
    while (*place) {
        const int offset = *place;
        int *clause = s->clauses.at + offset, *literals = clause + LITERALS;
        const int slot = literals[1] == literal, other = literals[!slot];
        int k = 2;
        while (values[other] != 1 && k < clause[SIZE] && values[literals[k]] == 0)
            k++;
        s->formula->budget->steps += k;
        if (values[other] != 1 && k < clause[SIZE]) {
            literals[slot] = literals[k];
            literals[k] = literal;
            *place = clause[NEXT + slot];
            watch(s, offset, slot);
            continue;
        }
        if (values[other] == 0) {
            *conflict = (hf_sat_reason){0, offset};
            return false;
        }
        if (values[other] == HF_UNSET)
            hf_formula_assign(s->formula, other, (hf_sat_reason){0, offset});
        place = &clause[NEXT + slot];
    }
    return true;
}

static bool propagate(solver *s, hf_sat_reason *conflict)
{
    hf_formula *formula = s->formula;
    const int start = s->watched;
    bool ok = true;
    while (ok && s->watched < formula->assigned)
        ok = hf_formula_propagate(formula, conflict) &&
             visit_watchers(s, formula->trail[s->watched++] ^ 1, conflict);
    for (int i = start; i < formula->assigned; i++)
        s->variables[formula->trail[i] / 2].level = s->level;
    return ok;
}

/* Points `literals` at those of a reason, of either sign, and returns their count. */
static int literals_of(const solver *s, hf_sat_reason reason, int buffer[4], const int **literals)
{
    if (reason.variable == 0) {
        *literals = s->clauses.at + reason.link + LITERALS;
        return s->clauses.at[reason.link + SIZE];
    }
    buffer[0] = 2 * reason.variable;
    for (int k = 0; k < 3; k++)
        buffer[k + 1] = s->formula->links[reason.link].others[k];
    *literals = buffer;
    return buffer[3] < 0 ? 3 : 4;
}

/* Marks a reason's variables; those of older levels join the clause. Returns how many do not. */
static int mark(solver *s, hf_sat_reason reason, int implied)
{
    int buffer[4], pending = 0;
    const int *literals;
    const int n = literals_of(s, reason, buffer, &literals);
    for (int k = 0; k < n; k++) {
        const int v = literals[k] / 2;
        if (v == implied || s->variables[v].seen || s->variables[v].level == 0)
            continue;
        s->variables[v].seen = true;
        move_to_front(s, v);
        if (s->variables[v].level == s->level)
            pending++;
        else
            s->learnt[s->learnt_n++] = literals[k] ^ s->formula->values[literals[k]];
    }
    return pending;
}

/* Resolves back to the first unique implication point: the newest literal of this level that all
 * paths to the conflict pass. That literal comes first in the clause, and one of the newest older
 * level second. */
static void analyse(solver *s, hf_sat_reason conflict)
{
    s->learnt_n = 1;
    int pending = mark(s, conflict, 0);
    for (int i = s->formula->assigned - 1; pending > 0; i--) {
        const int v = s->formula->trail[i] / 2;
        if (!s->variables[v].seen)
            continue;
        s->variables[v].seen = false;
        s->learnt[0] = s->formula->trail[i] ^ 1;
        if (--pending > 0)
            pending += mark(s, s->formula->reasons[v], v);
    }
    for (int k = 1; k < s->learnt_n; k++) {
        const int literal = s->learnt[k];
        s->variables[literal / 2].seen = false;
        if (s->variables[literal / 2].level > s->variables[s->learnt[1] / 2].level) {
            s->learnt[k] = s->learnt[1];
            s->learnt[1] = literal;
        }
    }
}

static bool learn(solver *s, hf_sat_reason conflict)
{
    analyse(s, conflict);
    backtrack(s, s->learnt_n > 1 ? s->variables[s->learnt[1] / 2].level : 0);
    const int offset = s->clauses.n, header[LITERALS] = {s->learnt_n};
    if (!HF_APPEND(s->clauses, header, LITERALS) || !HF_APPEND(s->clauses, s->learnt, s->learnt_n))
        return false;
    for (int slot = 0; s->learnt_n > 1 && slot < 2; slot++)
        watch(s, offset, slot);
    hf_formula_assign(s->formula, s->learnt[0], (hf_sat_reason){0, offset});
    return true;
}

/* The first unset preferred literal; else the newest unset variable as it was last; else 0. */
static int next_decision(solver *s)
{
    const unsigned char *values = s->formula->values;
    for (; s->next_preferred < s->preferred.n; s->next_preferred++)
        if (values[s->preferred.at[s->next_preferred]] == HF_UNSET)
            return s->preferred.at[s->next_preferred];
    while (s->cursor && values[2L * s->cursor] != HF_UNSET)
        s->cursor = s->variables[s->cursor].older;
    return s->cursor ? 2 * s->cursor + s->variables[s->cursor].negated : 0;
}

/* Opens a decision level. False if every variable is set. */
static bool decide(solver *s)
{
    const int literal = next_decision(s);
    if (!literal)
        return false;
    s->starts[s->level++] = (level_start){s->formula->assigned, s->next_preferred};
    hf_formula_assign(s->formula, literal, (hf_sat_reason){0, -1});
    return true;
}

static hf_status run(solver *s, hf_error *error)
{
    for (long length = FIRST_RUN, left = length;;) {
        hf_sat_reason conflict;
        const bool consistent = propagate(s, &conflict);
        if (!consistent && s->level == 0)
            return HF_NO;
        if ((!consistent || hf_budget_spent(s->formula->budget)) &&
            hf_budget_check(s->formula->budget, error) != HF_OK)
            return HF_GAVE_UP;
        if (!consistent) {
            left--;
            if (!learn(s, conflict))
                return hf_no_memory(error);
        } else if (left <= 0) {
            length += length / 8;
            left = length;
            backtrack(s, 0);
        } else if (!decide(s))
            return HF_OK;
    }
}

hf_status hf_sat_solve(hf_formula *formula, const int *variables, int count, hf_ints preferred,
                       hf_error *error)
{
    solver s = {.formula = formula,
                .variables = HF_NEW(variable, formula->n),
                .starts = HF_NEW(level_start, count),
                .preferred = preferred,
                .learnt = HF_NEW(int, count),
                .watched = formula->assigned};
    const bool ready = s.variables && s.starts && s.learnt && HF_PUSH(s.clauses, 0);
    for (int i = 0; ready && i < count; i++) {
        const int v = variables ? variables[i] : i + 1;
        s.variables[v] = (variable){.older = s.front, .stamp = i + 1};
        s.variables[s.front].newer = v;
        s.front = s.cursor = v;
    }
    const hf_status status = ready ? run(&s, error) : hf_no_memory(error);
    free(s.variables);
    free(s.starts);
    free(s.learnt);
    free(s.clauses.at);
    return status;
}
