#include "layer/order/private.h"

/* Judging a condition takes about this many steps for each of its creases. */
#define STEPS_PER_MEMBER 4L
/* Once a group has its fewest flips, the steps for finding the set of least penalty. */
#define TIE_BREAK_LIMIT 2000000L
/* The depth of the recursion; no search that deep would end. */
enum { MOST_IN_A_GROUP = 200 };

/* The search in one group of conditions. */
typedef struct {
    hf_hitting_set *set;
    hf_error *error;
    hf_ints group;
    bool *fixed;   /* creases that the current branch has decided */
    long *claimed; /* for each crease, the last node at which a bound counted on it */
    long node;
    hf_ints decided, chosen, best;
    long best_penalty; /* LONG_MAX until there is a solution */
    long deadline;     /* in steps */
} search;

bool hf_hitting_start(hf_hitting_set *set)
{
    set->flipped = HF_NEW(bool, set->creases.n);
    set->added = HF_NEW(bool, set->vertices->points.n);
    return set->flipped && set->added;
}

void hf_hitting_free(hf_hitting_set *set)
{
    free(set->flipped);
    free(set->added);
    free(set->conditions.at);
    free(set->kinds.at);
    hf_rings_free(&set->members);
}

bool hf_hitting_add(hf_hitting_set *set, int vertex, hf_ring creases)
{
    assert(creases.n > 0);
    for (int i = 0; i < creases.n; i++)
        if (!HF_PUSH(set->kinds, (char)set->creases.at[creases.at[i]].kind))
            return false;
    return hf_rings_add(&set->members, creases, 0) &&
           HF_PUSH(set->conditions, (hf_flip_condition){vertex, true});
}

bool hf_hitting_add_vertices(hf_hitting_set *set)
{
    set->budget->steps += STEPS_PER_MEMBER * set->vertices->creases.corners.n;
    for (int v = 0; v < set->vertices->points.n; v++) {
        if (set->added[v] || hf_vertex_flips(set->vertices, v, set->creases.at, NULL) == 0)
            continue;
        set->added[v] = true;
        if (!hf_hitting_add(set, v, hf_vertex_creases(set->vertices, v)))
            return false;
    }
    return true;
}

static void toggle(hf_hitting_set *set, int crease)
{
    hf_crease_flip(&set->creases.at[crease]);
    set->flipped[crease] = !set->flipped[crease];
}

static bool may_flip(const search *s, int crease)
{
    return !s->fixed[crease] && s->set->creases.at[crease].kind != HF_UNASSIGNED;
}

/* The flips that one condition still needs. */
static int need_of(const search *s, int condition)
{
    const hf_hitting_set *set = s->set;
    const hf_ring creases = hf_ring_at(&set->members, condition);
    const int vertex = set->conditions.at[condition].vertex;
    set->budget->steps += STEPS_PER_MEMBER * creases.n;
    if (vertex >= 0)
        return hf_vertex_flips(set->vertices, vertex, set->creases.at, s->fixed);
    const char *kinds = set->kinds.at + set->members.spans.at[condition].start;
    int need = HF_NO_FLIPS_SUFFICE;
    for (int i = 0; i < creases.n; i++) {
        if ((char)set->creases.at[creases.at[i]].kind != kinds[i])
            return 0;
        if (may_flip(s, creases.at[i]))
            need = 1;
    }
    return need;
}

/* The creases of a condition that may be flipped. If no other has claimed one at this node, claims
 * them all and sets `alone`. */
static int claim(search *s, hf_ring creases, bool *alone)
{
    int choices = 0;
    *alone = true;
    for (int i = 0; i < creases.n; i++)
        if (may_flip(s, creases.at[i])) {
            choices++;
            *alone &= s->claimed[creases.at[i]] != s->node;
        }
    for (int i = 0; *alone && i < creases.n; i++)
        s->claimed[creases.at[i]] = s->node;
    return choices;
}

/* A lower bound on the flips still needed: conditions with no crease in common need their own, and
 * one flip serves two vertices at most. Sets the unmet condition with the fewest choices, or -1. */
static long lower_bound(search *s, int *narrowest)
{
    long apart = 0, at_vertices = 0;
    int fewest = INT_MAX;
    *narrowest = -1;
    s->node++;
    for (int i = 0; i < s->group.n; i++) {
        const int condition = s->group.at[i], need = need_of(s, condition);
        if (need == 0)
            continue;
        if (need == HF_NO_FLIPS_SUFFICE)
            return need;
        bool alone;
        const int choices = claim(s, hf_ring_at(&s->set->members, condition), &alone);
        apart += alone ? need : 0;
        at_vertices += s->set->conditions.at[condition].vertex >= 0 ? need : 0;
        if (choices < fewest) {
            fewest = choices;
            *narrowest = condition;
        }
    }
    return apart > (at_vertices + 1) / 2 ? apart : (at_vertices + 1) / 2;
}

/* The crease of least penalty that may be flipped, or -1. */
static int next_choice(const search *s, hf_ring creases)
{
    int best = -1;
    for (int i = 0; i < creases.n; i++) {
        const int c = creases.at[i];
        if (may_flip(s, c) && (best < 0 || s->set->penalties[c] < s->set->penalties[best]))
            best = c;
    }
    return best;
}

static void keep_solution(search *s, long penalty)
{
    if (s->best_penalty == LONG_MAX && s->deadline - TIE_BREAK_LIMIT > s->set->budget->steps)
        s->deadline = s->set->budget->steps + TIE_BREAK_LIMIT;
    s->best_penalty = penalty;
    s->best.n = s->chosen.n;
    hf_copy_items(s->best.at, 0, s->chosen.at, s->chosen.n, sizeof *s->best.at);
}

/* Each branch flips one crease of an unmet condition, and keeps those of the branches before it. */
static void branch(search *s, int depth, long penalty) /* NOLINT(misc-no-recursion) */
{
    int condition;
    if (penalty >= s->best_penalty || s->set->budget->steps > s->deadline ||
        lower_bound(s, &condition) > depth)
        return;
    if (condition < 0) {
        keep_solution(s, penalty);
        return;
    }
    const int decided = s->decided.n;
    for (int c; (c = next_choice(s, hf_ring_at(&s->set->members, condition))) >= 0;) {
        s->fixed[c] = true;
        s->decided.at[s->decided.n++] = c;
        s->chosen.at[s->chosen.n++] = c;
        toggle(s->set, c);
        branch(s, depth - 1, penalty + s->set->penalties[c]);
        toggle(s->set, c);
        s->chosen.n--;
    }
    while (s->decided.n > decided)
        s->fixed[s->decided.at[--s->decided.n]] = false;
}

/* The flips that the group has now were the fewest for its parts, so deepening starts there. */
static hf_status solve_group(search *s, int most)
{
    hf_hitting_set *set = s->set;
    int depth = 0;
    for (int i = 0; i < s->group.n; i++) {
        const hf_ring creases = hf_ring_at(&set->members, s->group.at[i]);
        set->conditions.at[s->group.at[i]].is_new = false;
        for (int k = 0; k < creases.n; k++)
            if (set->flipped[creases.at[k]]) {
                toggle(set, creases.at[k]);
                depth++;
            }
    }
    s->best_penalty = LONG_MAX;
    s->deadline = set->budget->limit;
    for (; set->count <= most; depth++, set->count++) {
        if (depth > MOST_IN_A_GROUP)
            return HF_FAIL(s->error, HF_GAVE_UP, 0,
                           "undecided: too many creases are wrong in one place");
        branch(s, depth, 0);
        if (s->best_penalty < LONG_MAX)
            break;
        if (hf_budget_spent(set->budget))
            return hf_budget_check(set->budget, s->error);
    }
    if (set->count > most)
        return HF_NO;
    assert(s->best.n == depth);
    for (int i = 0; i < s->best.n; i++)
        toggle(set, s->best.at[i]);
    return HF_OK;
}

static int group_of(const hf_hitting_set *set, int *parent, int condition)
{
    return hf_set_of(parent, hf_ring_at(&set->members, condition).at[0]);
}

static hf_status solve_new_groups(search *s, int *parent, int most)
{
    hf_hitting_set *set = s->set;
    for (int c = 0; c < set->creases.n; c++)
        parent[c] = c;
    for (int i = 0; i < set->conditions.n; i++) {
        const hf_ring creases = hf_ring_at(&set->members, i);
        for (int k = 1; k < creases.n; k++)
            parent[hf_set_of(parent, creases.at[k])] = group_of(set, parent, i);
    }
    hf_status status = HF_OK;
    for (int i = 0; !status && i < set->conditions.n; i++) {
        if (!set->conditions.at[i].is_new)
            continue;
        s->group.n = 0;
        for (int k = 0; k < set->conditions.n; k++)
            if (group_of(set, parent, k) == group_of(set, parent, i))
                s->group.at[s->group.n++] = k;
        set->budget->steps += set->conditions.n;
        status = solve_group(s, most);
    }
    return status;
}

hf_status hf_hitting_solve(hf_hitting_set *set, int most, hf_error *error)
{
    const int n = set->creases.n;
    search s = {.set = set, .error = error, .fixed = HF_NEW(bool, n), .claimed = HF_NEW(long, n)};
    int *parent = HF_NEW(int, n);
    const bool ready = parent && s.fixed && s.claimed && HF_RESERVE(s.group, set->conditions.n) &&
                       HF_RESERVE(s.decided, n) && HF_RESERVE(s.chosen, n) && HF_RESERVE(s.best, n);
    const hf_status status = ready ? solve_new_groups(&s, parent, most) : hf_no_memory(error);
    free(parent);
    free(s.fixed);
    free(s.claimed);
    free(s.group.at);
    free(s.decided.at);
    free(s.chosen.at);
    free(s.best.at);
    return status;
}
