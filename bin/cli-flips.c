#include "cli-flips.h"

#include <limits.h>

#include "base/common.h"

/* A hint may take about a second. */
#define HINT_LIMIT 200000000L
/* It names no more creases than fit on a screen. */
enum { MOST_SUGGESTED = 20 };

static void name_crease(cli *c, const hf_sheet *sheet, int index, const char *verb, bool to_valley)
{
    const hf_crease crease = sheet->creases.at[index];
    const hf_xy a = sheet->paper.at[crease.a], b = sheet->paper.at[crease.b];
    cli_note(c, crease.line, "%s the crease (%g, %g) to (%g, %g) from %s", verb, a.x, a.y, b.x, b.y,
             to_valley ? "M to V" : "V to M");
}

static const char *how_few(const hf_flips *flips)
{
    return flips->fewest ? ", the fewest possible" : ", though fewer may do";
}

void cli_note_flips(cli *c, const hf_sheet *sheet, const hf_flips *flips)
{
    const int n = flips->creases.n;
    for (int i = 0; i < n; i++) {
        const int index = flips->creases.at[i];
        name_crease(c, sheet, index, "flipped", sheet->creases.at[index].kind == HF_VALLEY);
    }
    if (n > 0)
        cli_note(c, 0, "it folds with %d crease%s flipped%s", n, hf_plural(n), how_few(flips));
}

void cli_suggest_flips(cli *c, const hf_sheet *sheet)
{
    hf_budget budget = {0, HINT_LIMIT, &c->progress};
    hf_flips flips = {0};
    const hf_status status = hf_flips_find(sheet, INT_MAX, &budget, &flips, &c->error);
    const int n = status ? 0 : flips.creases.n;
    for (int i = 0; i < n && i < MOST_SUGGESTED; i++) {
        const int index = flips.creases.at[i];
        name_crease(c, sheet, index, "flip", sheet->creases.at[index].kind == HF_MOUNTAIN);
    }
    if (n > 0)
        cli_note(c, 0, "it would fold with %d crease%s flipped%s; --mend does that", n,
                 hf_plural(n), how_few(&flips));
    else if (status == HF_NO)
        cli_note(c, c->error.line, "%s", c->error.text);
    else if (status == HF_GAVE_UP && !c->error.no_memory)
        cli_note(c, 0, "--mend searches for the fewest M and V to flip");
    else
        cli_ok(c, status);
    free(flips.creases.at);
}
