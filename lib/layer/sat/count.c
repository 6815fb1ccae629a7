#include "layer/sat.h"

/* Splits the unset variables of a formula into components that no open constraint joins, so that
 * their counts multiply; and remembers the count of each component, since search meets most
 * components again. */

/* A 128-bit hash of a component's variables and of what its constraints still demand. */
typedef struct {
    uint64_t low, high;
} wide_hash;

typedef struct {
    int start, end; /* its variables, in the splitter's `order` */
    int branch;     /* the variable to try both ways; depends on nothing but the component */
    wide_hash hash;
} sat_component;

typedef struct {
    wide_hash hash;
    int start, n; /* in `limbs`; start is 0 in an empty slot */
} memo;

typedef struct {
    hf_formula *formula;
    int *order; /* the variables; splitting a component only shuffles its own run */
    int *queue;
    bool *queued;
    HF_LIST(sat_component) components;
    memo *memos;
    int memo_count, memo_slots;
    hf_ints limbs;
} splitter;

/* A constraint with one other variable left propagates at once, so it weighs this much more. */
enum { BINARY_WEIGHT = 8 };
/* The table of counts stays under 200 MB. */
enum { FEWEST_SLOTS = 64, MOST_SLOTS = 1 << 22 };

/* False if memory runs out; free the splitter either way. */
static bool splitter_start(splitter *s, hf_formula *formula)
{
    *s = (splitter){.formula = formula,
                    .order = HF_NEW(int, formula->n),
                    .queue = HF_NEW(int, formula->n),
                    .queued = HF_NEW(bool, formula->n),
                    .memos = HF_NEW(memo, FEWEST_SLOTS),
                    .memo_slots = FEWEST_SLOTS};
    for (int v = 0; s->order && v < formula->n; v++)
        s->order[v] = v;
    return s->order && s->queue && s->queued && s->memos && HF_PUSH(s->limbs, 0);
}

static void splitter_free(splitter *s)
{
    free(s->order);
    free(s->queue);
    free(s->queued);
    free(s->components.at);
    free(s->memos);
    free(s->limbs.at);
}

/* A sum, so that the order of the facts does not matter. */
static inline void add_to_hash(wide_hash *hash, uint64_t fact)
{
    hash->low += hf_scramble(fact + 0x9e3779b97f4a7c15U);
    hash->high += hf_scramble(~fact * 0xd1342543de82ef95U);
}

/* Adds the variables that share an open constraint with this one to the component, and hashes what
 * those constraints demand. Returns how much setting the variable is likely to settle. */
static long visit(splitter *s, sat_component *component, int variable)
{
    const hf_formula *formula = s->formula;
    const int first = formula->first[variable], end = formula->first[variable + 1];
    long weight = 0;
    formula->budget->steps += 1 + end - first;
    add_to_hash(&component->hash, (uint64_t)variable << 32);
    for (int link = first; link < end; link++) {
        const int *others = formula->links[link].others;
        const int n = others[2] < 0 ? 2 : 3;
        int unset = 0, parity = 0, last = 0;
        for (int k = 0; k < n; k++) {
            const int value = formula->values[others[k]], other = others[k] / 2;
            parity ^= value & 1;
            if (value != HF_UNSET)
                continue;
            unset++;
            last = others[k];
            if (!s->queued[other]) {
                s->queued[other] = true;
                s->queue[component->end++] = other;
            }
        }
        if (unset == 0)
            continue;
        weight += unset == 1 ? BINARY_WEIGHT : 1;
        if (unset == n || last / 2 < variable)
            continue;
        if (n == 2)
            add_to_hash(&component->hash,
                        (uint64_t)variable << 32 | (uint64_t)(4 * last + 2 * parity));
        else
            add_to_hash(&component->hash,
                        (uint64_t)link << 32 | (uint64_t)(4 * last + 2 * parity + 1));
    }
    return weight;
}

/* The component of a variable, written to the queue from `start` on. */
static sat_component gather(splitter *s, int variable, int start)
{
    sat_component component = {.start = start, .end = start + 1};
    s->queue[start] = variable;
    s->queued[variable] = true;
    long best = -1;
    for (int i = start; i < component.end; i++) {
        const int v = s->queue[i];
        const long weight = visit(s, &component, v);
        if (weight > best || (weight == best && v < component.branch)) {
            best = weight;
            component.branch = v;
        }
    }
    return component;
}

static int by_branch(const void *a, const void *b)
{
    return ((const sat_component *)a)->branch - ((const sat_component *)b)->branch;
}

/* Appends the components of a run of `order` to `components`, in order of their branch variables.
 */
static bool split(splitter *s, int start, int end)
{
    const int first = s->components.n;
    int low = start, high = end;
    for (int i = start; i < end; i++) {
        const int v = s->order[i];
        if (s->formula->values[2L * v] != HF_UNSET)
            s->queue[--high] = v;
        else if (!s->queued[v]) {
            const sat_component component = gather(s, v, low);
            low = component.end;
            if (!HF_PUSH(s->components, component))
                return false;
        }
    }
    for (int i = start; i < end; i++) {
        s->order[i] = s->queue[i];
        s->queued[s->queue[i]] = false;
    }
    if (s->components.n > first + 1)
        qsort(s->components.at + first, (size_t)(s->components.n - first), sizeof(sat_component),
              by_branch);
    return true;
}

static memo *slot_of(memo *memos, int slots, wide_hash hash)
{
    const uint64_t mask = (uint64_t)slots - 1;
    uint64_t i = hash.low & mask;
    while (memos[i].start && (memos[i].hash.low != hash.low || memos[i].hash.high != hash.high))
        i = (i + 1) & mask;
    return &memos[i];
}

static bool grow_table(splitter *s)
{
    if (s->memo_slots == MOST_SLOTS) {
        memset(s->memos, 0, MOST_SLOTS * sizeof(memo));
        s->memo_count = 0;
        s->limbs.n = 1;
        return true;
    }
    const int slots = 2 * s->memo_slots;
    memo *memos = HF_NEW(memo, slots);
    if (!memos)
        return false;
    for (int i = 0; i < s->memo_slots; i++)
        if (s->memos[i].start)
            *slot_of(memos, slots, s->memos[i].hash) = s->memos[i];
    free(s->memos);
    s->memos = memos;
    s->memo_slots = slots;
    return true;
}

/* Stores a component's count. When too many are stored, all are forgotten. */
static bool store(splitter *s, wide_hash hash, const hf_big *count)
{
    if (2 * s->memo_count >= s->memo_slots && !grow_table(s))
        return false;
    s->memo_count++;
    *slot_of(s->memos, s->memo_slots, hash) = (memo){hash, s->limbs.n, count->n};
    return HF_APPEND(s->limbs, count->at, count->n);
}

/* Counting learns nothing from a conflict. Once it has met a component with no solution, a search
 * that does learn goes first into each component of this many variables or more. */
enum { WORTH_A_SEARCH = 64 };

/* A component being counted: the sum, over the two values of its branch variable, of the product of
 * the counts of the components that this leaves. */
typedef struct {
    sat_component component;
    int tried;       /* values of the branch variable */
    int trail;       /* its length before the branch */
    int first, next; /* the components left are the splitter's from `first` on */
    hf_big sum, product;
} frame;

/* A component, and which of its solutions is wanted, from 0. */
typedef struct {
    sat_component component;
    hf_big index;
} choice;

typedef struct {
    hf_formula *formula;
    splitter splitter;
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
static bool branch(counter *c, sat_component component, int literal, bool *alive)
{
    hf_sat_reason conflict;
    hf_formula_assign(c->formula, literal, (hf_sat_reason){0, -1});
    *alive = hf_formula_propagate(c->formula, &conflict);
    return !*alive || split(&c->splitter, component.start, component.end);
}

static bool enter(counter *c, sat_component component)
{
    frame *f = &c->frames[c->depth++];
    f->component = component;
    f->tried = 0;
    f->trail = c->formula->assigned;
    f->first = f->next = c->splitter.components.n;
    return hf_big_set(&f->sum, 0) && hf_big_set(&f->product, 0);
}

/* Multiplies a component's count into a product if that is stored, and else starts to count it. */
static bool recall_or_enter(counter *c, sat_component component, hf_big *product)
{
    const splitter *s = &c->splitter;
    const memo *known = slot_of(s->memos, s->memo_slots, component.hash);
    if (!known->start)
        return enter(c, component);
    return hf_big_multiply(product, &(hf_big){s->limbs.at + known->start, known->n, known->n});
}

/* One move of the top frame. A frame that ends multiplies its count into the one below it. */
static bool advance(counter *c, hf_big *product)
{
    frame *f = &c->frames[c->depth - 1];
    if (f->product.n > 0 && f->next < c->splitter.components.n)
        return recall_or_enter(c, c->splitter.components.at[f->next++], &f->product);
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
    return store(&c->splitter, f->component.hash, &f->sum) &&
           hf_big_multiply(c->depth ? &c->frames[c->depth - 1].product : product, &f->sum);
}

/* Looks ahead into a frame just entered, and ends it if it has no solution. */
static hf_status look_ahead(counter *c, frame *f)
{
    const int count = f->component.end - f->component.start;
    if (c->met_empty && count >= WORTH_A_SEARCH) {
        const hf_status status = hf_sat_solve(c->formula, c->splitter.order + f->component.start,
                                              count, (hf_ints){0}, c->error);
        hf_formula_undo(c->formula, f->trail);
        if (status && status != HF_NO)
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
        ok = recall_or_enter(c, c->splitter.components.at[i], product);
        while (ok && c->depth > 0) {
            frame *top = &c->frames[c->depth - 1];
            const hf_status status = top->tried ? HF_OK : look_ahead(c, top);
            if (status)
                return status;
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
static hf_status take_branch(counter *c, sat_component component, hf_big *index)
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
    const bool ready =
        c.frames && c.choices && splitter_start(&c.splitter, formula) && split(&c.splitter, 1, n);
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
    splitter_free(&c.splitter);
    return status;
}
