/* Ordering a sheet's layers, and what to flip if there is no order. */
#include "jobs/private.h"

#include "base/text.h"
#include "geom/valid.h"
#include "layer/order.h"

/* A hint may take about a second. */
#define HINT_LIMIT 200000000L
/* It names no more creases than fit on a screen. */
enum { MOST_SUGGESTED = 20 };

static void name_crease(hf_listener *listener, const hf_sheet *sheet, int index, const char *verb,
                        bool to_valley)
{
    const hf_crease crease = sheet->creases.at[index];
    const hf_xy a = sheet->paper.at[crease.a], b = sheet->paper.at[crease.b];
    hf_tell(listener, crease.line, "%s the crease (%g, %g) to (%g, %g) from %s", verb, a.x, a.y,
            b.x, b.y, to_valley ? "M to V" : "V to M");
}

static const char *how_few(const hf_flips *flips)
{
    return flips->fewest ? ", the fewest possible" : ", though fewer may do";
}

static void tell_flips(hf_listener *listener, const hf_sheet *sheet, const hf_flips *flips)
{
    const int n = flips->creases.n;
    for (int i = 0; i < n; i++) {
        const int index = flips->creases.at[i];
        name_crease(listener, sheet, index, "flipped", sheet->creases.at[index].kind == HF_VALLEY);
    }
    if (n > 0)
        hf_tell(listener, 0, "it folds with %d crease%s flipped%s", n, hf_plural(n),
                how_few(flips));
}

/* The sheet without its open regions, and with a record for each crease. */
static hf_status copy_faces(const hf_sheet *sheet, hf_sheet *faces, hf_error *error)
{
    if (!hf_sheet_copy(faces, sheet) || !hf_creases_complete(faces))
        return hf_no_memory(error);
    hf_rings_clear(&faces->opens);
    return HF_OK;
}

hf_status hf_suggest_flips(const hf_sheet *sheet, long limit, hf_listener *listener)
{
    hf_error *error = &listener->error;
    hf_budgets budgets;
    hf_budgets_start(&budgets, limit < HINT_LIMIT ? limit : 0, HINT_LIMIT, listener);
    hf_status status = hf_check_geometry(sheet, NULL, &budgets.setup, error);
    if (status)
        return hf_unless_no_memory(status);
    hf_sheet faces = {0};
    hf_flips flips = {0};
    status = copy_faces(sheet, &faces, error);
    status = status ? status : hf_flips_find(&faces, INT_MAX, &budgets.search, &flips, error);
    const int n = status ? 0 : flips.creases.n;
    for (int i = 0; i < n && i < MOST_SUGGESTED; i++) {
        const int index = flips.creases.at[i];
        name_crease(listener, &faces, index, "flip", faces.creases.at[index].kind == HF_MOUNTAIN);
    }
    if (n > 0)
        hf_tell(listener, 0, "it would fold with %d crease%s flipped%s; --mend does that", n,
                hf_plural(n), how_few(&flips));
    else if (status == HF_NO)
        hf_tell(listener, error->line, "%s", error->text);
    else if (status == HF_GAVE_UP)
        hf_tell(listener, 0, "--mend searches for the fewest M and V to flip");
    free(flips.creases.at);
    hf_sheet_free(&faces);
    return hf_unless_no_memory(status);
}

static hf_status mend(hf_sheet *sheet, const hf_layer_options *options, hf_flips *flips,
                      hf_listener *listener)
{
    const hf_status status = hf_layers_mend(sheet, options, flips, &listener->error);
    if (!status)
        tell_flips(listener, sheet, flips);
    return status;
}

hf_status hf_mend_faces(hf_sheet *sheet, hf_budget *budget, hf_listener *listener)
{
    hf_sheet faces = {0};
    hf_flips flips = {0};
    hf_status status = copy_faces(sheet, &faces, &listener->error);
    if (!status && faces.faces.spans.n)
        status = mend(&faces, &(hf_layer_options){.budget = budget}, &flips, listener);
    for (int i = 0; !status && i < flips.creases.n; i++)
        sheet->creases.at[flips.creases.at[i]] = faces.creases.at[flips.creases.at[i]];
    if (!status && flips.creases.n) {
        sheet->changes.n = 0;
        if (!HF_APPEND(sheet->changes, faces.changes.at, faces.changes.n))
            status = hf_no_memory(&listener->error);
    }
    free(flips.creases.at);
    hf_sheet_free(&faces);
    return status;
}

static hf_status print_count(const hf_sheet *sheet, const hf_layer_options *options, FILE *file,
                             hf_error *error)
{
    hf_big count = {0};
    hf_chars digits = {0};
    hf_status status = hf_layers_count(sheet, &count, options, error);
    if (status == HF_OK || status == HF_NO) {
        if (hf_big_text(&count, &digits))
            fprintf(file, "%s\n", digits.at);
        else
            status = hf_no_memory(error);
    }
    free(count.at);
    free(digits.at);
    return status;
}

hf_status hf_order(hf_sheet *sheet, const hf_order_options *options, hf_listener *listener)
{
    options = options ? options : &(const hf_order_options){0};
    const char *state = options->state;
    hf_error *error = &listener->error;
    hf_budgets budgets;
    if (state && state[strspn(state, HF_DIGITS)])
        return HF_FAIL(error, HF_BAD, 0, "a state is a whole number, not '%.60s'", state);
    hf_budgets_start(&budgets, options->limit, HF_LAYER_LIMIT, listener);
    hf_status status = hf_check_geometry(sheet, NULL, &budgets.setup, error);
    if (status)
        return status;
    if (sheet->opens.spans.n)
        return HF_FAIL(error, HF_BAD, sheet->opens.spans.at[0].line,
                       "the sheet has an open region, and only a finished one has layers; fill it "
                       "with hf-solve --foldable");
    const hf_layer_options layers = {.budget = &budgets.search, .search_only = true};
    hf_flips flips = {0};
    hf_big number = {0};
    if (options->mend)
        status = mend(sheet, &layers, &flips, listener);
    else if (options->count)
        status = print_count(sheet, &layers, options->count, error);
    else if (state && !hf_big_read(&number, state))
        status = hf_no_memory(error);
    else
        status = hf_layers_find(sheet, state ? &number : NULL, &layers, error);
    free(flips.creases.at);
    free(number.at);
    return status;
}
