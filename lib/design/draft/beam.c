#include "design/draft/private.h"

/* A move leads from one level to one of the next few, so they take turns in a ring. */
enum { LEVELS = HF_MOVE_EDITS + 1 };
/* A search makes at most this many edits, and so many more for each unsound vertex. */
#define SPARE_EDITS 30
#define EDITS_PER_VERTEX 4
/* It ends once this many levels have not lowered the least need. */
#define PATIENCE 16
/* A state is dropped if its cost, with this share of its need, passes the best by this margin. */
#define SURE_SHARE 0.3
#define MARGIN 1.0
/* The score of a state that leaves vertices unsound: for that, and for each unit of their need. */
#define COST_UNFINISHED 50.0
#define COST_PER_NEED 3.0
/* Added to the score of a sound state for each nogood that holds. */
#define COST_CONFLICT 6.0
/* Where states have many moves, the beam narrows so that a level takes about this many steps. */
#define STEPS_PER_LEVEL 2e6
#define LEAST_WIDTH 4
#define STEPS_PER_KEPT_MOVE 60

typedef HF_LIST(hf_draft_move) move_list;

/* The moves that lead to states with the same number of edits. */
typedef struct {
    move_list moves;
    hf_edits edits;
    hf_table by_key;
    double bound; /* the beam is full of states that are better than this */
} level;

/* A move on the way to the editor's state, and how to take it back. */
typedef struct {
    int move;
    hf_editor_mark before;
} step;

typedef struct {
    hf_editor *editor;
    const hf_scope *scope;
    hf_best *best;
    hf_mover mover;
    move_list history; /* the moves that were taken; parents are numbered in it */
    hf_edits edits;    /* theirs */
    HF_LIST(step) path;
    hf_ints pending;
    level levels[LEVELS];
    int width;
    bool ok;
} beam;

static double score(const hf_tally *tally)
{
    return tally->cost + (tally->unsound ? COST_UNFINISHED + COST_PER_NEED * tally->need : 0);
}

static bool improves(const hf_best *best, const hf_tally *tally)
{
    return score(tally) < best->score - 1e-9 &&
           hf_table_get(best->tabu, hf_scramble(tally->key)) < 0;
}

/* The tally leaves out the images of the domain, whose colours may differ. */
static bool is_sound(const hf_editor *editor)
{
    for (int i = 0; i < editor->due.n; i++)
        if (!hf_node_star(&editor->graph, editor->due.at[i])->sound)
            return false;
    return true;
}

bool hf_best_offer(hf_best *best, hf_editor *editor)
{
    hf_tally tally = editor->tally;
    if (!improves(best, &tally) || (!tally.unsound && !is_sound(editor)))
        return false;
    if (!tally.unsound)
        tally.cost += COST_CONFLICT * hf_nogoods_held(&editor->nogoods, &editor->graph, INT_MAX);
    if (!improves(best, &tally))
        return false;
    best->score = score(&tally);
    best->edits.n = 0;
    for (int i = best->base; i < editor->edits.n; i++)
        editor->graph.stars.failed |= !HF_PUSH(best->edits, editor->edits.at[i]);
    return true;
}

static double promise(const hf_draft_move *move)
{
    return move->after.cost + move->after.need + move->jitter;
}

/* States that leave the same vertices in the same need have much the same future, so only the
 * cheapest is kept; unless the search is for other solutions than the cheapest. */
static uint64_t key_of(const beam *b, const hf_draft_move *move)
{
    return hf_scramble(b->scope->reopen ? move->after.key : move->after.residual);
}

static int by_promise(const void *left, const void *right)
{
    const hf_draft_move *a = left, *b = right;
    return promise(a) != promise(b) ? hf_compare(promise(a), promise(b)) : a->first - b->first;
}

static int by_parent(const void *left, const void *right)
{
    const hf_draft_move *a = left, *b = right;
    return a->parent != b->parent ? a->parent - b->parent : a->first - b->first;
}

static void narrow(beam *b, level *l)
{
    if (l->moves.n <= b->width)
        return;
    HF_SORT(l->moves, by_promise);
    l->moves.n = b->width;
    l->bound = promise(&l->moves.at[l->moves.n - 1]);
    hf_table_clear(&l->by_key);
    for (int i = 0; i < l->moves.n; i++)
        b->ok = b->ok && hf_table_put(&l->by_key, key_of(b, &l->moves.at[i]), i);
}

static void make_move(beam *b, const hf_draft_move *move, const hf_edits *edits)
{
    for (int i = 0; i < move->n; i++)
        hf_edit_make(b->editor, &edits->at[move->first + i]);
    b->editor->tally.cost = move->after.cost;
}

/* Brings the editor to the state after a move of the history, or to the first for -1. */
static void go_to(beam *b, int move)
{
    for (b->pending.n = 0; b->ok;) {
        const int here = b->path.n ? b->path.at[b->path.n - 1].move : -1;
        if (here == move)
            break;
        if (here > move) {
            hf_editor_undo(b->editor, b->path.at[--b->path.n].before);
        } else {
            b->ok = HF_PUSH(b->pending, move);
            move = b->history.at[move].parent;
        }
    }
    while (b->ok && b->pending.n) {
        const int next = b->pending.at[--b->pending.n];
        b->ok = HF_PUSH(b->path, (step){next, hf_editor_save(b->editor)});
        make_move(b, &b->history.at[next], &b->edits);
    }
}

/* Whether a state may still lead to one that is nearly the best. */
static bool in_reach(const beam *b, const hf_tally *tally)
{
    return tally->cost + SURE_SHARE * tally->need < b->best->score + MARGIN;
}

static bool completes_nogood(beam *b, const hf_draft_move *move)
{
    hf_editor *editor = b->editor;
    int mask = 0;
    for (int i = 0; i < move->n && editor->nogoods.list.n; i++) {
        const hf_edit *edit = &b->mover.edits.at[move->first + i];
        mask |= hf_nogoods_at(&editor->nogoods, &editor->graph, edit->a) |
                hf_nogoods_at(&editor->nogoods, &editor->graph, edit->b);
    }
    if (!mask || hf_nogoods_held(&editor->nogoods, &editor->graph, mask))
        return false;
    const hf_editor_mark mark = hf_editor_save(editor);
    make_move(b, move, &b->mover.edits);
    const bool holds = hf_nogoods_held(&editor->nogoods, &editor->graph, mask);
    hf_editor_undo(editor, mark);
    return holds;
}

static void keep_move(beam *b, hf_draft_move move, int depth)
{
    hf_editor *editor = b->editor;
    if (!in_reach(b, &move.after))
        return;
    if (!move.after.unsound && improves(b->best, &move.after)) {
        const hf_editor_mark mark = hf_editor_save(editor);
        make_move(b, &move, &b->mover.edits);
        hf_best_offer(b->best, editor);
        hf_editor_undo(editor, mark);
    }
    if (!move.after.unsound && !b->scope->reopen)
        return;
    level *l = &b->levels[(depth + move.n) % LEVELS];
    const int known = hf_table_get(&l->by_key, key_of(b, &move)), first = l->edits.n;
    if (promise(&move) >= (known >= 0 ? promise(&l->moves.at[known]) : l->bound) ||
        completes_nogood(b, &move))
        return;
    editor->graph.stars.steps += STEPS_PER_KEPT_MOVE;
    b->ok = b->ok && HF_APPEND(l->edits, b->mover.edits.at + move.first, move.n);
    move.first = first;
    if (b->ok && known >= 0)
        l->moves.at[known] = move;
    else
        b->ok = b->ok && hf_table_put(&l->by_key, key_of(b, &move), l->moves.n) &&
                HF_PUSH(l->moves, move);
    if (l->moves.n >= 2 * b->width)
        narrow(b, l);
}

static void expand(beam *b, int parent, int depth)
{
    const double jitter = parent < 0 ? 0 : b->history.at[parent].jitter;
    go_to(b, parent);
    hf_best_offer(b->best, b->editor);
    for (int n = 0; n < LEVELS; n++)
        b->mover.bounds[n] =
            b->levels[(depth + n) % LEVELS].bound - jitter + n * b->scope->jitter / 2;
    b->mover.most_cost = b->best->score + MARGIN;
    hf_moves_list(&b->mover);
    for (int i = 0; b->ok && i < b->mover.moves.n; i++) {
        hf_draft_move move = b->mover.moves.at[i];
        move.parent = parent;
        move.jitter += jitter;
        keep_move(b, move, depth);
    }
}

/* Charges the budget with the graph's work so far. False once it is spent. */
static bool may_go_on(const beam *b, hf_budget *budget)
{
    hf_stars *stars = &b->editor->graph.stars;
    const bool left = hf_budget_take(budget, stars->steps);
    stars->steps = 0;
    return left && b->ok && !stars->failed;
}

/* Siblings are expanded together, so that the editor has little to undo between them. */
static void expand_level(beam *b, int depth, hf_budget *budget)
{
    level *l = &b->levels[depth % LEVELS];
    HF_SORT(l->moves, by_parent);
    for (int i = 0; i < l->moves.n && may_go_on(b, budget); i++) {
        hf_draft_move move = l->moves.at[i];
        if (!in_reach(b, &move.after))
            continue;
        b->ok = HF_APPEND(b->edits, l->edits.at + move.first, move.n);
        move.first = b->edits.n - move.n;
        b->ok = b->ok && HF_PUSH(b->history, move);
        if (b->ok)
            expand(b, b->history.n - 1, depth);
    }
    l->moves.n = l->edits.n = 0;
    l->bound = INFINITY;
    hf_table_clear(&l->by_key);
}

void hf_beam_search(hf_editor *editor, const hf_fault *fault, const hf_scope *scope, hf_best *best,
                    hf_budget *budget)
{
    beam b = {
        editor,    scope, best, .mover = {editor, fault, .scope = scope}, .width = scope->width,
        .ok = true};
    const long spent = budget->steps;
    const hf_editor_mark start = hf_editor_save(editor);
    const int most = SPARE_EDITS + EDITS_PER_VERTEX * editor->tally.unsound;
    double least = INFINITY;
    for (int i = 0; i < LEVELS; i++)
        b.levels[i].bound = INFINITY;
    if (may_go_on(&b, budget))
        expand(&b, -1, 0);
    for (int depth = 1, last_gain = 0; depth < most && depth - last_gain <= PATIENCE; depth++) {
        level *l = &b.levels[depth % LEVELS];
        const double each = (double)(budget->steps - spent + 1) / (b.history.n + 1);
        b.width = (int)hf_min(scope->width, hf_max(LEAST_WIDTH, STEPS_PER_LEVEL / each));
        narrow(&b, l);
        for (int i = 0; i < l->moves.n; i++)
            if (l->moves.at[i].after.need < least - HF_COST_NEED / 2) {
                least = l->moves.at[i].after.need;
                last_gain = depth;
            }
        expand_level(&b, depth, budget);
    }
    hf_editor_undo(editor, start);
    editor->graph.stars.failed |= !b.ok;
    for (int i = 0; i < LEVELS; i++) {
        free(b.levels[i].moves.at);
        free(b.levels[i].edits.at);
        free(b.levels[i].by_key.slots);
    }
    hf_mover_free(&b.mover);
    free(b.history.at);
    free(b.edits.at);
    free(b.path.at);
    free(b.pending.at);
}
