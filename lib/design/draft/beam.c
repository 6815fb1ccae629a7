#include "design/draft/private.h"

/* A move leads from one level to one of the next few, so they take turns in a ring. */
enum { LEVELS = HF_MOVE_STROKES + 1 };
/* A repair has at most this many strokes, and so many more for each unsound vertex. */
#define SPARE_STROKES 30
#define STROKES_PER_VERTEX 4
/* The search ends once this many levels have not lowered the least need. */
#define PATIENCE 16
/* A state is dropped if its cost, with this share of its need, passes that of the repairs wanted by
 * this margin. */
#define SURE_SHARE 0.3
#define MARGIN 1.0
#define STEPS_PER_KEPT_MOVE 60

typedef HF_LIST(hf_stroke_move) move_list;

/* The moves that lead to states with the same number of strokes. */
typedef struct {
    move_list moves;
    hf_table by_key;
    double bound; /* the beam is full of states that are better than this */
} level;

typedef struct {
    const hf_beam_job *job;
    hf_repairs *repairs;
    hf_mover mover;
    move_list history; /* the moves that were taken; parents are numbered in it */
    hf_ints path;
    level levels[LEVELS];
    hf_state_of_repair state;
} beam;

static double promise(const hf_stroke_move *move)
{
    return move->after.cost + move->after.need;
}

static int by_promise(const void *left, const void *right)
{
    const hf_stroke_move *a = left, *b = right;
    if (promise(a) != promise(b))
        return promise(a) < promise(b) ? -1 : 1;
    return (a->after.key > b->after.key) - (a->after.key < b->after.key);
}

static bool narrow(level *l, int width)
{
    HF_SORT(l->moves, by_promise);
    if (l->moves.n >= width) {
        l->moves.n = width;
        l->bound = promise(&l->moves.at[width - 1]);
    }
    hf_table_clear(&l->by_key);
    for (int i = 0; i < l->moves.n; i++)
        if (!hf_table_put(&l->by_key, l->moves.at[i].after.key, i))
            return false;
    return true;
}

/* Rebuilds the state that a move of the history leads to, or the first state for -1. */
static bool replay(beam *b, int move)
{
    bool ok = hf_state_start(&b->state, b->job->graph, b->job->fault);
    for (b->path.n = 0; ok && move >= 0; move = b->history.at[move].parent)
        ok = HF_PUSH(b->path, move);
    b->job->graph->stars.steps += 4L * (b->path.n + b->state.vertices.n);
    while (ok && b->path.n)
        ok = hf_state_apply(&b->state, &b->history.at[b->path.at[--b->path.n]]);
    return ok;
}

/* Whether a state may still lead to a repair that is nearly the best. */
static bool in_reach(const beam *b, hf_tally tally)
{
    return tally.cost + SURE_SHARE * tally.need <
           hf_repair_cost(b->repairs, b->job->wanted - 1) + MARGIN;
}

static bool keep_move(beam *b, const hf_stroke_move *move)
{
    if (!in_reach(b, move->after))
        return true;
    const bool blamed = !move->after.unsound && b->job->scope.jitter > 0 &&
                        hf_table_get(&b->job->graph->failures, move->after.key) >= 0;
    if (!move->after.unsound && !blamed &&
        !(replay(b, move->parent) && hf_state_apply(&b->state, move) &&
          hf_repairs_add(b->repairs, &b->state)))
        return false;
    if (!move->after.unsound && !b->job->scope.reopen)
        return true;
    level *l = &b->levels[move->after.strokes % LEVELS];
    const int known = hf_table_get(&l->by_key, move->after.key), width = b->job->scope.width;
    if (known >= 0 && promise(move) < promise(&l->moves.at[known]))
        l->moves.at[known] = *move;
    if (known >= 0 || promise(move) >= l->bound)
        return true;
    b->job->graph->stars.steps += STEPS_PER_KEPT_MOVE;
    return hf_table_put(&l->by_key, move->after.key, l->moves.n) && HF_PUSH(l->moves, *move) &&
           (l->moves.n < 2 * width || narrow(l, width));
}

/* Lists the moves from the state that a move of the history leads to. */
static bool expand(beam *b, int parent)
{
    double bounds[LEVELS];
    if (!replay(b, parent))
        return false;
    for (int n = 0; n < LEVELS; n++)
        bounds[n] = b->levels[(b->state.tally.strokes + n) % LEVELS].bound;
    b->mover.bounds = bounds;
    bool ok = hf_moves_list(&b->mover, &b->state);
    b->mover.bounds = NULL;
    for (int i = 0; ok && i < b->mover.moves.n; i++) {
        b->mover.moves.at[i].parent = parent;
        ok = keep_move(b, &b->mover.moves.at[i]);
    }
    return ok;
}

/* Charges the budget with the graph's work so far. False once it is spent. */
static bool may_go_on(const beam *b)
{
    long *steps = &b->job->graph->stars.steps;
    const bool left = hf_budget_take(b->job->budget, *steps);
    *steps = 0;
    return left;
}

static bool search_levels(beam *b, int most)
{
    const int start = b->state.tally.strokes;
    bool ok = expand(b, b->history.n - 1);
    double least = INFINITY;
    for (int strokes = start + 1, last_gain = start;
         ok && strokes < most && strokes - last_gain <= PATIENCE; strokes++) {
        level *l = &b->levels[strokes % LEVELS];
        ok = narrow(l, b->job->scope.width);
        for (int i = 0; i < l->moves.n; i++)
            if (l->moves.at[i].after.need < least - HF_COST_NEED / 2) {
                least = l->moves.at[i].after.need;
                last_gain = strokes;
            }
        for (int i = 0; ok && i < l->moves.n && may_go_on(b); i++)
            if (in_reach(b, l->moves.at[i].after))
                ok = HF_PUSH(b->history, l->moves.at[i]) && expand(b, b->history.n - 1);
        l->moves.n = 0;
        l->bound = INFINITY;
        hf_table_clear(&l->by_key);
    }
    return ok;
}

/* Takes the moves that copy by an analogy, for as long as there are any. */
static bool copy_all(beam *b, const hf_analogy *analogy, int most)
{
    const double square = analogy->fit * analogy->fit, eighth = square * square * square * square;
    while (b->history.n < most && may_go_on(b)) {
        if (!hf_moves_copy(&b->mover, &b->state, analogy))
            return false;
        if (!b->mover.moves.n)
            break;
        b->mover.moves.at[0].parent = b->history.n - 1;
        b->mover.moves.at[0].after.cost -= HF_SAVING_SYMMETRY * eighth * eighth;
        if (!HF_PUSH(b->history, b->mover.moves.at[0]) ||
            !hf_state_apply(&b->state, &b->mover.moves.at[0]))
            return false;
    }
    return true;
}

static bool search(beam *b, const hf_analogy *analogy)
{
    const int most = SPARE_STROKES + STROKES_PER_VERTEX * b->job->fault->nodes.n;
    if (!replay(b, -1) || (analogy && !copy_all(b, analogy, 2 * most)))
        return false;
    if (!b->state.tally.unsound && !hf_repairs_add(b->repairs, &b->state))
        return false;
    if (analogy && (!b->state.tally.unsound || !b->history.n || b->history.n == 2 * most))
        return true;
    return search_levels(b, most + b->history.n);
}

bool hf_beam_search(const hf_beam_job *job, const hf_analogy *analogy, hf_repairs *repairs)
{
    beam b = {job, repairs,
              .mover = {.graph = job->graph, .scope = &job->scope, .analogies = job->analogies}};
    if (job->graph->stars.detour != job->scope.detour) {
        job->graph->stars.detour = job->scope.detour;
        hf_stars_refresh(&job->graph->stars);
    }
    for (int i = 0; i < LEVELS; i++)
        b.levels[i].bound = INFINITY;
    const bool ok = search(&b, analogy);
    may_go_on(&b);
    for (int i = 0; i < LEVELS; i++) {
        free(b.levels[i].moves.at);
        free(b.levels[i].by_key.slots);
    }
    hf_mover_free(&b.mover);
    hf_state_free(&b.state);
    free(b.history.at);
    free(b.path.at);
    return ok && !job->graph->stars.failed;
}
