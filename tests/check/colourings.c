/* Tries every M and V on each small flat sheet of the standard input. The layer solver says which
 * fold; from that table alone follow the fewest flips for the others, and the ties that can be
 * kept. Prints, for each sheet, how many fold and the most flips that any needs. */
#include <limits.h>
#include <stdio.h>

#include "layer/order.h"

enum { MOST_CREASES = 12, TIES = 4, TIE_TRIALS = 40 };

typedef struct {
    hf_sheet sheet;
    bool folds[1 << MOST_CREASES]; /* a bit for each valley */
    int colourings;
    hf_budget budget;
    hf_error error;
} table;

static void require(bool truth, const char *what, int colouring)
{
    if (truth)
        return;
    printf("colouring %d: %s\n", colouring, what);
    exit(1);
}

static void paint(hf_sheet *sheet, int colouring)
{
    for (int c = 0; c < sheet->creases.n; c++) {
        sheet->creases.at[c].kind = colouring >> c & 1 ? HF_VALLEY : HF_MOUNTAIN;
        sheet->creases.at[c].angle = colouring >> c & 1 ? 180 : -180;
    }
}

static int check_flips(table *t, int colouring)
{
    int fewest = INT_MAX, mended = colouring;
    for (int other = 0; other < t->colourings; other++)
        if (t->folds[other] && hf_bit_count((uint64_t)(other ^ colouring)) < fewest)
            fewest = hf_bit_count((uint64_t)(other ^ colouring));
    hf_flips flips = {0};
    paint(&t->sheet, colouring);
    const hf_status status = hf_flips_find(&t->sheet, INT_MAX, &t->budget, &flips, &t->error);
    require(status == (fewest == INT_MAX ? HF_NO : HF_OK), "wrong status", colouring);
    for (int i = 0; i < flips.creases.n; i++)
        mended ^= 1 << flips.creases.at[i];
    if (status == HF_OK)
        require(flips.fewest && flips.creases.n == fewest && t->folds[mended], "not the fewest",
                colouring);
    if (status == HF_OK && fewest > 1)
        require(hf_flips_find(&t->sheet, fewest - 1, &t->budget, &flips, &t->error) == HF_NO,
                "too few flips allowed, yet not refused", colouring);
    free(flips.creases.at);
    return status == HF_OK ? fewest : 0;
}

/* A bit for each tie that is kept, the first being the highest. */
static int kept(const hf_tie *ties, int colouring)
{
    int bits = 0;
    for (int i = 0; i < TIES; i++) {
        const int other = ties[i].b == HF_A_VALLEY ? 1 : colouring >> ties[i].b & 1;
        bits = 2 * bits + (((colouring >> ties[i].a & 1) != other) == ties[i].opposite);
    }
    return bits;
}

static void check_ties(table *t, hf_random *random)
{
    hf_creases *creases = &t->sheet.creases;
    hf_tie ties[TIES];
    for (int i = 0; i < TIES; i++)
        ties[i] = (hf_tie){hf_random_below(random, creases->n),
                           hf_random_below(random, creases->n + 1) - 1, hf_random_below(random, 2)};
    int best = -1, found = 0;
    for (int colouring = 0; colouring < t->colourings; colouring++)
        if (t->folds[colouring] && kept(ties, colouring) > best)
            best = kept(ties, colouring);
    for (int c = 0; c < creases->n; c++)
        creases->at[c].kind = HF_UNASSIGNED;
    const hf_layer_options options = {.budget = &t->budget, .ties = &(hf_ties){ties, TIES, TIES}};
    require(!hf_layers_find(&t->sheet, NULL, &options, &t->error), "ties forbid an order", 0);
    for (int c = 0; c < creases->n; c++)
        found |= (creases->at[c].kind == HF_VALLEY) << c;
    require(t->folds[found] && kept(ties, found) == best, "a tie is needlessly broken", found);
}

/* Short of the steps that an answer takes, there is none. */
static void check_budget(table *t)
{
    hf_budget budget = {.limit = LONG_MAX};
    const hf_layer_options options = {.budget = &budget};
    require(!hf_layers_exist(&t->sheet, &options, NULL, &t->error), "no order", 0);
    const long needed = budget.steps;
    for (int tenths = 0; tenths < 10; tenths++) {
        budget = (hf_budget){.limit = needed * tenths / 10};
        require(hf_layers_exist(&t->sheet, &options, NULL, &t->error) == HF_GAVE_UP,
                "the limit is ignored", 0);
    }
}

static void check_sheet(table *t)
{
    require(t->sheet.creases.n <= MOST_CREASES, "too many creases", 0);
    t->colourings = 1 << t->sheet.creases.n;
    int folding = 0, most = 0;
    for (int colouring = 0; colouring < t->colourings; colouring++) {
        paint(&t->sheet, colouring);
        t->folds[colouring] =
            !hf_layers_exist(&t->sheet, &(hf_layer_options){.budget = &t->budget}, NULL, &t->error);
        folding += t->folds[colouring];
    }
    /* Large tables are sampled, at an odd stride so that every crease varies. */
    for (int colouring = 0; colouring < t->colourings; colouring += 1 + t->colourings / 512 * 2) {
        const int flips = check_flips(t, colouring);
        most = flips > most ? flips : most;
    }
    hf_random random = {1};
    for (int trial = 0; folding && trial < TIE_TRIALS; trial++)
        check_ties(t, &random);
    if (folding)
        check_budget(t);
    printf("%d %d\n", folding, most);
}

int main(void)
{
    static table t = {.budget.limit = LONG_MAX};
    hf_reader *reader = hf_reader_open(stdin);
    while (reader && !hf_reader_done(reader) && !hf_reader_next(reader, &t.sheet, &t.error))
        check_sheet(&t);
    hf_reader_close(reader);
    hf_sheet_free(&t.sheet);
    return 0;
}
