/* From a tree or a shape to a sheet; see hf-tree(1) and hf-onecut(1). */
#include "jobs/private.h"

#include "base/text.h"
#include "design/onecut.h"
#include "design/tree.h"

/* Paper round a shape: enough to hold while cutting; more paper has more creases. */
#define DEFAULT_MARGIN 0.1
/* As a share of the size: 1 mm on A4 paper. */
#define FINE_CREASE 0.003

static hf_status name_sheet(hf_sheet *sheet, const char *name, hf_error *error)
{
    return hf_sheet_set_name(sheet, name ? name : "") ? HF_OK : hf_no_memory(error);
}

hf_status hf_tree(hf_sheet *sheet, FILE *file, const hf_tree_options *options,
                  hf_listener *listener)
{
    options = options ? options : &(const hf_tree_options){0};
    const hf_base_options base = {
        options->has_grow ? options->grow : HF_DEFAULT_GROWTH, options->has_tolerance,
        options->has_tolerance ? options->tolerance : HF_DEFAULT_TOLERANCE};
    hf_error *error = &listener->error;
    hf_packing packing = {0};
    hf_notes notes = {0};
    hf_budgets budgets;
    double scale = options->scale > 0 ? options->scale : 1;
    hf_budgets_start(&budgets, options->limit, HF_BASE_LIMIT, listener);
    hf_sheet_clear(sheet);
    hf_status status = hf_packing_read(&packing, file, error);
    status = status ? status : hf_packing_prepare(&packing, base.tolerance, error);
    if (!status && options->fit) {
        scale = hf_packing_largest_scale(&packing);
        hf_tell(listener, 0, "the largest scale that fits is %.9g", scale);
    }
    status = status ? status : hf_packing_scale(&packing, scale, error);
    status =
        status ? status : hf_base_problem(&packing, &base, &budgets.search, sheet, &notes, error);
    status = status ? status : name_sheet(sheet, options->name, error);
    notes.n = status ? 0 : notes.n;
    hf_tell_notes(listener, &notes);
    hf_packing_free(&packing);
    return status;
}

/* `paper` replaces the file's own, and so does a margin. */
static hf_status read_shape(hf_shape *shape, FILE *file, const hf_xys *paper, double margin,
                            hf_listener *listener)
{
    hf_error *error = &listener->error;
    hf_chars text = {0};
    hf_notes notes = {0};
    hf_status status = hf_input_slurp(file, &text, error);
    status = status ? status : hf_shape_read(shape, text.at, &notes, error);
    hf_tell_notes(listener, &notes);
    free(text.at);
    if (!status && (paper->n || margin > 0)) {
        shape->paper.n = 0;
        shape->paper_line = 0;
        if (!HF_APPEND(shape->paper, paper->at, paper->n))
            return hf_no_memory(error);
    }
    return status ? status : hf_shape_prepare(shape, margin > 0 ? margin : DEFAULT_MARGIN, error);
}

static void note_fine_creases(hf_listener *listener, const hf_sheet *sheet)
{
    const double size = hf_sheet_size(sheet);
    double shortest = size;
    for (int i = 0; i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        if (crease.kind != HF_FLAT)
            shortest =
                hf_min(shortest, hf_distance(sheet->paper.at[crease.a], sheet->paper.at[crease.b]));
    }
    if (shortest < FINE_CREASE * size)
        hf_tell(listener, 0,
                "the shortest crease is only %.2g%% of the size; a shape with parallel sides, "
                "even widths or a mirror line folds more easily",
                100 * shortest / size);
}

hf_status hf_onecut(hf_sheet *sheet, FILE *file, const hf_onecut_options *options,
                    hf_listener *listener)
{
    options = options ? options : &(const hf_onecut_options){0};
    const double tolerance = options->has_tolerance ? options->tolerance : HF_DEFAULT_TOLERANCE;
    hf_error *error = &listener->error;
    hf_xys paper = {0};
    hf_shape shape = {0};
    hf_budgets budgets;
    hf_budgets_start(&budgets, options->limit, HF_ONECUT_LIMIT, listener);
    hf_status status = options->paper ? hf_paper_read(&paper, options->paper, error) : HF_OK;
    if (!status && file) {
        hf_sheet_clear(sheet);
        status = read_shape(&shape, file, &paper, options->margin, listener);
        status =
            status ? status : hf_fold_and_cut(&shape, tolerance, &budgets.search, sheet, error);
        status = status ? status : name_sheet(sheet, options->name, error);
        if (!status)
            note_fine_creases(listener, sheet);
    }
    hf_shape_free(&shape);
    free(paper.at);
    return status;
}
