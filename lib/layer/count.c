#include "layer/count.h"

#include "layer/parts.h"
#include "layer/search.h"

/* Counting learns nothing from a conflict. Once it has met a part with no solution, a search that
 * does learn goes first into each part of this many variables or more. */
enum { WORTH_A_SEARCH = 64 };

/* A part being counted: the sum, over the two values of its branch variable, of the product of
 * the counts of the parts that this leaves. */
typedef struct {
    hf_part part;
    int tried;       /* values of the branch variable */
    int trail;       /* its length before the branch */
    int first, next; /* the parts left are the splitter's from `first` on */
    hf_big sum, product;
} frame;

/* A part, and which of its solutions is wanted, from 0. */
typedef struct {
    hf_part part;
    hf_big index;
} wish;

typedef struct {
    hf_formula *formula;
    hf_splitter splitter;
    frame *frames; /* one for each variable; they keep their numbers' memory */
    int depth;
    wish *wishes; /* likewise */
    int wish_count;
    bool wary; /* some part had no solution */
    hf_big size;
    hf_error *error;
} counter;

/* Sets a literal of a part and appends the parts that this leaves; `alive` is false at a
 * conflict. */
static bool branch(counter *c, hf_part part, int literal, bool *alive)
{
    hf_reason conflict;
    hf_assign(c->formula, literal, (hf_reason){0, -1});
    *alive = hf_propagate(c->formula, &conflict);
    return !*alive || hf_split_parts(&c->splitter, part.start, part.end);
}

static bool enter(counter *c, hf_part part)
{
    frame *f = &c->frames[c->depth++];
    f->part = part;
    f->tried = 0;
    f->trail = c->formula->assigned;
    f->first = f->next = c->splitter.parts.n;
    return hf_big_set(&f->sum, 0) && hf_big_set(&f->product, 0);
}

/* One move of the top frame. A frame that ends multiplies its count into the one below it. */
static bool advance(counter *c, hf_big *product)
{
    frame *f = &c->frames[c->depth - 1];
    if (f->product.n > 0 && f->next < c->splitter.parts.n) {
        const hf_part part = c->splitter.parts.at[f->next++];
        hf_big known;
        return hf_recall(&c->splitter, part.signature, &known)
                   ? hf_big_multiply(&f->product, &known)
                   : enter(c, part);
    }
    hf_undo(c->formula, f->trail);
    f->next = c->splitter.parts.n = f->first;
    if (!hf_big_add(&f->sum, &f->product))
        return false;
    if (f->tried < 2) {
        bool alive;
        return branch(c, f->part, 2 * f->part.branch + f->tried++, &alive) &&
               hf_big_set(&f->product, alive);
    }
    c->depth--;
    c->wary |= f->sum.n == 0;
    return hf_remember(&c->splitter, f->part.signature, &f->sum) &&
           hf_big_multiply(c->depth ? &f[-1].product : product, &f->sum);
}

/* Looks ahead into a frame just entered, and ends it if it has no solution. */
static hf_status scout(counter *c, frame *f)
{
    const int count = f->part.end - f->part.start;
    if (c->wary && count >= WORTH_A_SEARCH) {
        const hf_status status =
            hf_search(c->formula, c->splitter.order + f->part.start, count, c->error);
        hf_undo(c->formula, f->trail);
        if (status == HF_GAVE_UP)
            return status;
        if (status == HF_NO)
            f->tried = 2;
    }
    return hf_budget_check(c->formula->budget, c->error);
}

/* Sets `product` to that of the counts of the splitter's parts from `first` to before `end`. */
static hf_status count_parts(counter *c, int first, int end, hf_big *product)
{
    bool ok = hf_big_set(product, 1);
    for (int i = first; ok && i < end && product->n > 0; i++) {
        const hf_part part = c->splitter.parts.at[i];
        hf_big known;
        ok = hf_recall(&c->splitter, part.signature, &known) ? hf_big_multiply(product, &known)
                                                             : enter(c, part);
        while (ok && c->depth > 0) {
            frame *top = &c->frames[c->depth - 1];
            if (top->tried == 0 && scout(c, top) != HF_OK)
                return HF_GAVE_UP;
            ok = advance(c, product);
        }
    }
    return ok ? HF_OK : hf_no_memory(c->error);
}

/* Turns the splitter's parts into wishes, whose indices are the digits of `index` when each
 * part's count is the base of its digit. */
static hf_status share_out(counter *c, hf_big *index)
{
    for (int i = 0; i < c->splitter.parts.n; i++) {
        const hf_status status = count_parts(c, i, i + 1, &c->size);
        if (status != HF_OK)
            return status;
        wish *w = &c->wishes[c->wish_count++];
        w->part = c->splitter.parts.at[i];
        if (!hf_big_divide(index, &c->size, &w->index))
            return hf_no_memory(c->error);
    }
    c->splitter.parts.n = 0;
    return HF_OK;
}

/* Sets a part's branch variable as the wanted solution has it. Those with it true come first. */
static hf_status grant(counter *c, hf_part part, hf_big *index)
{
    const int trail = c->formula->assigned;
    bool alive;
    if (!branch(c, part, 2 * part.branch, &alive))
        return hf_no_memory(c->error);
    if (alive) {
        const hf_status status = count_parts(c, 0, c->splitter.parts.n, &c->size);
        if (status != HF_OK || hf_big_compare(index, &c->size) < 0)
            return status;
        hf_big_subtract(index, &c->size);
    }
    hf_undo(c->formula, trail);
    c->splitter.parts.n = 0;
    return branch(c, part, 2 * part.branch + 1, &alive) ? HF_OK : hf_no_memory(c->error);
}

static hf_status pick(counter *c, const hf_big *number)
{
    hf_big index = {0};
    if (!hf_big_add(&index, number))
        return hf_no_memory(c->error);
    hf_big_subtract(&index, &(hf_big){(int[]){1}, 1, 1});
    hf_status status = share_out(c, &index);
    while (status == HF_OK && c->wish_count > 0) {
        wish *w = &c->wishes[--c->wish_count];
        const hf_big spent = index;
        index = w->index;
        w->index = spent;
        status = grant(c, w->part, &index);
        if (status == HF_OK)
            status = share_out(c, &index);
    }
    free(index.at);
    return status;
}

hf_status hf_count_solutions(hf_formula *formula, hf_big *total, const hf_big *number,
                             hf_error *error)
{
    const int n = formula->n;
    counter c = {
        .formula = formula, .frames = HF_NEW(frame, n), .wishes = HF_NEW(wish, n), .error = error};
    const bool ready = c.frames && c.wishes && hf_splitter_start(&c.splitter, formula) &&
                       hf_split_parts(&c.splitter, 1, n);
    hf_status status = ready ? count_parts(&c, 0, c.splitter.parts.n, total) : hf_no_memory(error);
    if (status == HF_OK && number && number->n > 0 && hf_big_compare(number, total) <= 0)
        status = pick(&c, number);
    for (int i = 0; ready && i < n; i++) {
        free(c.frames[i].sum.at);
        free(c.frames[i].product.at);
        free(c.wishes[i].index.at);
    }
    free(c.frames);
    free(c.wishes);
    free(c.size.at);
    hf_splitter_free(&c.splitter);
    return status;
}
