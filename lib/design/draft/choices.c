#include "design/draft/private.h"

/* In the units of a repair's cost: for changing a fault other than the one to blame. */
#define DISCREPANCY 4
/* The failures in a row before a widening. */
#define PATIENCE 6

static uint64_t key_of(const hf_plan *plan)
{
    uint64_t key = 0;
    for (int i = 0; i < plan->faults.n; i++) {
        const hf_planned_fault *f = &plan->faults.at[i];
        key += f->repairs.list.n ? f->repairs.list.at[f->chosen].key : 0;
    }
    return hf_scramble(key);
}

static void adopt(hf_choices *c, int choice)
{
    for (int i = 0; i < c->plan->faults.n; i++)
        c->plan->faults.at[i].chosen = 0;
    for (c->current = choice; choice > 0; choice = c->list.at[choice].parent)
        c->plan->faults.at[c->list.at[choice].fault].chosen++;
}

static bool enqueue(hf_choices *c, hf_choice choice)
{
    const uint64_t key = key_of(c->plan);
    hf_budget_take(c->plan->budget, c->plan->faults.n);
    return hf_table_get(&c->queued, key) >= 0 ||
           (hf_table_put(&c->queued, key, 0) && HF_PUSH(c->list, choice) &&
            hf_queue_push(&c->queue, choice.penalty, c->list.n - 1));
}

static bool restart(hf_choices *c)
{
    c->list.n = c->queue.n = 0;
    hf_table_clear(&c->queued);
    adopt(c, 0);
    return enqueue(c, (hf_choice){-1, -1, 0});
}

static bool enqueue_successors(hf_choices *c, int blamed)
{
    bool ok = true;
    for (int i = 0; ok && i < c->plan->faults.n; i++) {
        hf_planned_fault *f = &c->plan->faults.at[i];
        if (f->chosen + 1 >= f->repairs.list.n)
            continue;
        const double extra = hf_repair_cost(&f->repairs, f->chosen + 1) -
                             hf_repair_cost(&f->repairs, f->chosen) +
                             (blamed >= 0 && i != blamed ? DISCREPANCY : 0);
        f->chosen++;
        ok = enqueue(c, (hf_choice){c->current, i, c->list.at[c->current].penalty + extra});
        f->chosen--;
    }
    return ok;
}

bool hf_choices_judge(hf_choices *c, int blamed)
{
    c->failures = blamed < 0 ? 0 : c->failures + 1;
    c->blamed = blamed < 0 ? c->blamed : blamed;
    return hf_table_put(&c->verdicts, key_of(c->plan), blamed + 1) && enqueue_successors(c, blamed);
}

/* Widens the fault last blamed, or if that cannot be and nothing is left to try, any. */
static bool widen(hf_choices *c, bool *widened)
{
    hf_plan *plan = c->plan;
    plan->wanted += c->failures;
    c->failures = 0;
    bool ok = !plan->faults.n || hf_plan_widen(plan, c->blamed, widened);
    for (int i = 0; ok && !*widened && !c->queue.n && i < plan->faults.n; i++)
        ok = hf_plan_widen(plan, i, widened);
    return ok && (!*widened || restart(c));
}

bool hf_choices_next(hf_choices *c, bool *found)
{
    bool ok = c->list.n || restart(c);
    *found = false;
    /* The best choice is tried even if finding it took the last step. */
    while (ok && !*found && (!c->verdicts.n || !hf_budget_spent(c->plan->budget))) {
        bool widened = false;
        if (!c->queue.n || c->failures >= PATIENCE)
            ok = widen(c, &widened);
        if (!ok || !c->queue.n)
            break;
        adopt(c, hf_queue_pop(&c->queue).item);
        const int verdict = hf_table_get(&c->verdicts, key_of(c->plan));
        *found = verdict < 0;
        ok = *found || enqueue_successors(c, verdict - 1);
    }
    return ok;
}

void hf_choices_free(hf_choices *c)
{
    free(c->list.at);
    free(c->queue.at);
    free(c->queued.slots);
    free(c->verdicts.slots);
}
