/* Reading, checking and writing sheets, and what all jobs share. */
#include "jobs/private.h"

#include "fill/loose.h"
#include "fill/step.h"
#include "geom/valid.h"
#include "layer/order.h"
#include "output/draw.h"
#include "output/export.h"

/* With a limit, the setup gets about a second, and so many steps for each of the search's. */
#define LEAST_SETUP 200000000L
#define SETUP_PER_SEARCH 10

void hf_budgets_start(hf_budgets *budgets, long limit, long usual, hf_listener *listener)
{
    const long steps = limit > 0 ? limit : limit ? 0 : usual;
    const bool bounded = limit && steps < LONG_MAX / 2 / SETUP_PER_SEARCH;
    budgets->search = (hf_budget){0, steps, &budgets->setup, NULL};
    budgets->setup = (hf_budget){0, bounded ? LEAST_SETUP + SETUP_PER_SEARCH * steps : LONG_MAX,
                                 &budgets->setup, listener};
}

void hf_results_add(hf_results *results, hf_sheet *sheet)
{
    hf_listener *listener = results->listener;
    assert(!results->enough);
    results->enough = !listener->result || !listener->result(listener, sheet);
    if (!listener->result) {
        results->first = *sheet;
        *sheet = (hf_sheet){0};
    }
}

void hf_results_end(hf_results *results, hf_sheet *sheet)
{
    if (!results->first.paper.n)
        return;
    hf_sheet_free(sheet);
    *sheet = results->first;
}

hf_sheet *hf_sheet_new(void)
{
    return HF_NEW(hf_sheet, 1);
}

void hf_sheet_delete(hf_sheet *sheet)
{
    if (sheet)
        hf_sheet_free(sheet);
    free(sheet);
}

/* How many of a table's spare columns are axes: the most with which the sheet is valid, or else
 * those with which it stretches least. */
static hf_status count_axes(const hf_sheet *sheet, const hf_reader *reader, int *axes,
                            hf_error *error)
{
    hf_sheet wide = {0};
    double least = INFINITY;
    hf_status status = HF_NO;
    for (int n = *axes; status == HF_NO && n >= 0; n--) {
        double worst = INFINITY;
        status = hf_reader_widen(reader, sheet, n, &wide)
                     ? hf_check_geometry(&wide, &worst, NULL, error)
                     : hf_no_memory(error);
        if (!status || worst < least) {
            least = worst;
            *axes = n;
        }
    }
    hf_sheet_free(&wide);
    return hf_unless_no_memory(status);
}

hf_status hf_read(hf_sheet *sheet, hf_reader *reader, hf_listener *listener)
{
    hf_error *error = &listener->error;
    hf_status status = hf_reader_next(reader, sheet, error);
    if (status)
        return status;
    hf_spare_columns spare = hf_reader_spare_columns(reader);
    if (spare.axes)
        status = count_axes(sheet, reader, &spare.axes, error);
    if (!status && spare.axes) {
        hf_sheet narrow = *sheet;
        *sheet = (hf_sheet){0};
        status = hf_reader_widen(reader, &narrow, spare.axes, sheet) ? HF_OK : hf_no_memory(error);
        hf_sheet_free(&narrow);
    }
    for (int k = spare.axes; !status && k < spare.n; k++)
        if (*spare.names[k].text)
            hf_tell(listener, 0, "passed over the column '%s': it is not a coordinate",
                    spare.names[k].text);
    return status;
}

/* A sheet with free edges, pins or islands is valid if they can be folded so as to make it so. */
hf_status hf_validate(const hf_sheet *sheet, const hf_validate_options *options,
                      hf_listener *listener)
{
    hf_error *error = &listener->error;
    const bool verbose = options && options->verbose;
    hf_sheet tight = {0};
    hf_budgets budgets;
    double worst = 0;
    bool loose = false;
    hf_budgets_start(&budgets, 0, 0, listener);
    hf_status status = hf_sheet_is_loose(sheet, &loose) && (!loose || hf_sheet_copy(&tight, sheet))
                           ? HF_OK
                           : hf_no_memory(error);
    if (!status && loose)
        status = hf_tighten_best(&tight, NULL, &(hf_budget){.limit = HF_LAYER_LIMIT}, error);
    if (!status)
        status = hf_check_geometry(loose ? &tight : sheet, verbose ? &worst : NULL, &budgets.setup,
                                   error);
    status = status ? status : hf_steps_check(sheet, &budgets.setup, error);
    status = status ? status : hf_layers_check(sheet, error);
    if (!status && verbose)
        hf_tell(
            listener, sheet->line,
            "valid: dimension %d, vertices %d, points %d, faces %d, open regions %d, creases %d, "
            "layers %d, worst stretch %.2g",
            sheet->dimension, sheet->boundary, sheet->paper.n - sheet->boundary,
            sheet->faces.spans.n, sheet->opens.spans.n, sheet->creases.n, sheet->layers.n, worst);
    hf_sheet_free(&tight);
    return status;
}

hf_status hf_export(hf_sheet *sheet, FILE *file, const hf_export_options *options,
                    hf_listener *listener)
{
    options = options ? options : &(const hf_export_options){0};
    hf_budgets budgets;
    hf_notes notes = {0};
    hf_budgets_start(&budgets, 0, 0, listener);
    const hf_status status =
        hf_export_sheet(sheet, options, &budgets.setup, file, &notes, &listener->error);
    notes.n = status ? 0 : notes.n;
    hf_tell_notes(listener, &notes);
    if (!status && (options->format == HF_AS_DXF || options->format == HF_AS_CSV) &&
        options->size == 0 && sheet->unit == 0)
        hf_tell(listener, 0, "took the sheet's unit for a millimetre; --size scales the paper");
    return status;
}

hf_status hf_draw(hf_sheet *sheet, FILE *file, const hf_draw_options *options,
                  hf_listener *listener)
{
    hf_document document = {.options = options ? *options : (hf_draw_options){0}};
    if (!sheet->paper.n)
        return HF_FAIL(&listener->error, HF_BAD, 0, "the sheet is empty");
    hf_status status = hf_document_add(&document, sheet, listener);
    status = status ? status : hf_document_write(&document, file, &listener->error);
    hf_document_free(&document);
    return status;
}
