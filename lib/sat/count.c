#include "sat/count.h"

#include "sat/cdcl.h"
#include "sat/components.h"

/* Counting learns nothing from a conflict. Once it has met a component with no solution, a search
 * that does learn goes first into each component of this many variables or more. */
enum { WORTH_A_SEARCH = 64 };

/* A component being counted: the sum, over the two values of its branch variable, of the product of
 * the counts of the components that this leaves. */
typedef struct {
    hf_sat_component component;
    int tried;       /* values of the branch variable */
    int trail;       /* its length before the branch */
    int first, next; /* the components left are the splitter's from `first` on */
    hf_big sum, product;
} frame;

/* A component, and which of its solutions is wanted, from 0. */
typedef struct {
    hf_sat_component component;
    hf_big index;
} choice;

typedef struct {
    hf_formula *formula;
    hf_sat_splitter splitter;
    frame *frames; /* one for each variable; they keep their numbers' memory */
    int depth;
    choice *choices; /* likewise */
    int choice_count;
    bool met_empty; /* some component had no solution */
    hf_big size;
    hf_error *error;
} counter;

/* Sets a literal of a component and appends the components that this leaves; `alive` is false at a
 * conflict. */
static bool branch(counter *c, hf_sat_component component, int literal, bool *alive)
{
    hf_sat_reason conflict;
    hf_formula_assign(c->formula, literal, (hf_sat_reason){0, -1});
    *alive = hf_formula_propagate(c->formula, &conflict);
    return !*alive || hf_sat_split(&c->splitter, component.start, component.end);
}

static bool enter(counter *c, hf_sat_component component)
{
    frame *f = &c->frames[c->depth++];
    f->component = component;
    f->tried = 0;
    f->trail = c->formula->assigned;
    f->first = f->next = c->splitter.components.n;
    return hf_big_set(&f->sum, 0) && hf_big_set(&f->product, 0);
}

/* One move of the top frame. A frame that ends multiplies its count into the one below it. */
static bool advance(counter *c, hf_big *product)
{
    frame *f = &c->frames[c->depth - 1];
    if (f->product.n > 0 && f->next < c->splitter.components.n) {
        const hf_sat_component component = c->splitter.components.at[f->next++];
        hf_big known;
        return hf_sat_splitter_lookup(&c->splitter, component.hash, &known)
                   ? hf_big_multiply(&f->product, &known)
                   : enter(c, component);
    }
    hf_formula_undo(c->formula, f->trail);
    f->next = c->splitter.components.n = f->first;
    if (!hf_big_add(&f->sum, &f->product))
        return false;
    if (f->tried < 2) {
        bool alive;
        return branch(c, f->component, 2 * f->component.branch + f->tried++, &alive) &&
               hf_big_set(&f->product, alive);
    }
    c->depth--;
    c->met_empty |= f->sum.n == 0;
    return hf_sat_splitter_store(&c->splitter, f->component.hash, &f->sum) &&
           hf_big_multiply(c->depth ? &c->frames[c->depth - 1].product : product, &f->sum);
}

/* Looks ahead into a frame just entered, and ends it if it has no solution. */
static hf_status look_ahead(counter *c, frame *f)
{
    const int count = f->component.end - f->component.start;
    if (c->met_empty && count >= WORTH_A_SEARCH) {
        const hf_status status =
            hf_sat_solve(c->formula, c->splitter.order + f->component.start, count, c->error);
        hf_formula_undo(c->formula, f->trail);
        if (status == HF_GAVE_UP)
            return status;
        if (status == HF_NO)
            f->tried = 2;
    }
    return hf_budget_check(c->formula->budget, c->error);
}

/* Sets `product` to that of the counts of the splitter's components from `first` to before `end`.
 */
static hf_status count_components(counter *c, int first, int end, hf_big *product)
{
    bool ok = hf_big_set(product, 1);
    for (int i = first; ok && i < end && product->n > 0; i++) {
        const hf_sat_component component = c->splitter.components.at[i];
        hf_big known;
        ok = hf_sat_splitter_lookup(&c->splitter, component.hash, &known)
                 ? hf_big_multiply(product, &known)
                 : enter(c, component);
        while (ok && c->depth > 0) {
            frame *top = &c->frames[c->depth - 1];
            if (top->tried == 0 && look_ahead(c, top) != HF_OK)
                return HF_GAVE_UP;
            ok = advance(c, product);
        }
    }
    return ok ? HF_OK : hf_no_memory(c->error);
}

/* Turns the splitter's components into choices, whose indices are the digits of `index` when each
 * component's count is the base of its digit. */
static hf_status split_index(counter *c, hf_big *index)
{
    for (int i = 0; i < c->splitter.components.n; i++) {
        const hf_status status = count_components(c, i, i + 1, &c->size);
        if (status != HF_OK)
            return status;
        choice *w = &c->choices[c->choice_count++];
        w->component = c->splitter.components.at[i];
        if (!hf_big_divide(index, &c->size, &w->index))
            return hf_no_memory(c->error);
    }
    c->splitter.components.n = 0;
    return HF_OK;
}

/* Sets a component's branch variable as the wanted solution has it. Those with it true come first.
 */
static hf_status take_branch(counter *c, hf_sat_component component, hf_big *index)
{
    const int trail = c->formula->assigned;
    bool alive;
    if (!branch(c, component, 2 * component.branch, &alive))
        return hf_no_memory(c->error);
    if (alive) {
        const hf_status status = count_components(c, 0, c->splitter.components.n, &c->size);
        if (status != HF_OK || hf_big_compare(index, &c->size) < 0)
            return status;
        hf_big_subtract(index, &c->size);
    }
    hf_formula_undo(c->formula, trail);
    c->splitter.components.n = 0;
    return branch(c, component, 2 * component.branch + 1, &alive) ? HF_OK : hf_no_memory(c->error);
}

static hf_status pick(counter *c, const hf_big *number)
{
    hf_big index = {0};
    if (!hf_big_add(&index, number))
        return hf_no_memory(c->error);
    hf_big_subtract(&index, &(hf_big){(int[]){1}, 1, 1});
    hf_status status = split_index(c, &index);
    while (status == HF_OK && c->choice_count > 0) {
        choice *w = &c->choices[--c->choice_count];
        const hf_big spent = index;
        index = w->index;
        w->index = spent;
        status = take_branch(c, w->component, &index);
        if (status == HF_OK)
            status = split_index(c, &index);
    }
    free(index.at);
    return status;
}

hf_status hf_sat_count(hf_formula *formula, hf_big *total, const hf_big *number, hf_error *error)
{
    assert(formula->assigned == 0);
    const int n = formula->n;
    counter c = {.formula = formula,
                 .frames = HF_NEW(frame, n),
                 .choices = HF_NEW(choice, n),
                 .error = error};
    const bool ready = c.frames && c.choices && hf_sat_splitter_start(&c.splitter, formula) &&
                       hf_sat_split(&c.splitter, 1, n);
    hf_status status =
        ready ? count_components(&c, 0, c.splitter.components.n, total) : hf_no_memory(error);
    if (status == HF_OK && number && number->n > 0 && hf_big_compare(number, total) <= 0)
        status = pick(&c, number);
    for (int i = 0; ready && i < n; i++) {
        free(c.frames[i].sum.at);
        free(c.frames[i].product.at);
        free(c.choices[i].index.at);
    }
    free(c.frames);
    free(c.choices);
    free(c.size.at);
    hf_sat_splitter_free(&c.splitter);
    return status;
}
