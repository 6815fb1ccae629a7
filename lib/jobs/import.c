/* From a designer's file to a sheet for each pattern in it; see hf-import(1). */
#include "jobs/private.h"

#include "design/blank.h"
#include "design/scaffold.h"
#include "import/arrange.h"
#include "import/format.h"
#include "import/holes.h"
#include "import/stages.h"
#include "layer/order.h"

typedef struct {
    const hf_import_options *options;
    hf_read_options reading;
    hf_folding_options folding;
    hf_budgets budgets;
    hf_drawing drawing;
    hf_drawings parts; /* of it, if it has several */
    hf_results results;
} importer;

/* Appends places written as X,Y and parted by blanks or commas. HF_BAD if the text is not that. */
static hf_status read_places(const char *text, hf_xys *places, hf_error *error)
{
    hf_reals numbers = {0};
    hf_status status = hf_numbers_read(text, &numbers, error);
    status = status || (numbers.n && numbers.n % 2 == 0) ? status : HF_BAD;
    for (int i = 0; !status && i < numbers.n; i += 2)
        status = HF_PUSH(*places, (hf_xy){numbers.at[i], numbers.at[i + 1]}) ? HF_OK
                                                                             : hf_no_memory(error);
    free(numbers.at);
    return status;
}

/* Reads the options that are given as text. */
static hf_status read_choices(importer *m, hf_error *error)
{
    const hf_import_options *o = m->options;
    hf_folding_options *folding = &m->folding;
    hf_status status = HF_OK;
    for (const char *const *hole = o->holes; !status && hole && *hole; hole++) {
        const int before = folding->places.n;
        status = read_places(*hole, &folding->places, error);
        if (status == HF_BAD || (!status && folding->places.n != before + 1))
            return HF_FAIL(error, HF_BAD, 0, "--hole needs X,Y, not \"%s\"", *hole);
    }
    folding->confined = o->only && *o->only;
    if (folding->confined && (o->cuts || o->holes || o->outline))
        return HF_FAIL(error, HF_BAD, 0, "--only does not go with --cut, --hole or --outline");
    if (o->blank && (o->scaffold || o->outline || folding->confined || folding->places.n ||
                     (o->cuts && *o->cuts)))
        return HF_FAIL(error, HF_BAD, 0,
                       "--blank does not go with --scaffold, --only, --cut, --hole or --outline");
    for (const char *const *cut = folding->confined ? o->only : o->cuts; !status && cut && *cut;
         cut++) {
        if (!HF_PUSH(folding->selections, (hf_xys){0}))
            return hf_no_memory(error);
        hf_xys *selection = &folding->selections.at[folding->selections.n - 1];
        status = read_places(*cut, selection, error);
        if (status == HF_BAD)
            return HF_FAIL(error, HF_BAD, 0, "--%s needs 'X,Y X,Y X,Y ...', not \"%s\"",
                           folding->confined ? "only" : "cut", *cut);
        status = status ? status : hf_selection_check(selection, error);
    }
    for (const char *const *colour = o->colours; !status && colour && *colour; colour++)
        status = hf_colour_rules_add(&m->reading.colours, *colour, error);
    return status;
}

static hf_status read_file(importer *m, FILE *file, hf_listener *listener)
{
    hf_error *error = &listener->error;
    hf_chars text = {0};
    hf_notes notes = {0};
    hf_status status = hf_input_slurp(file, &text, error);
    static const char sentinel[] = "AutoCAD Binary DXF";
    if (status == HF_BAD && text.n >= (int)strlen(sentinel) &&
        memcmp(text.at, sentinel, strlen(sentinel)) == 0)
        status = HF_FAIL(error, HF_BAD, 0,
                         "this is binary DXF, which is not read; save it as ASCII DXF");
    status = status ? status : hf_read_drawing(&m->drawing, text.at, &m->reading, &notes, error);
    free(text.at);
    hf_tell_notes(listener, &notes);
    if (!status && !m->drawing.images.n && !hf_lips_mark(&m->drawing))
        status = hf_no_memory(error);
    return status ? status : hf_drawing_split(&m->drawing, m->folding.tolerance, &m->parts, error);
}

/* A pattern without a title takes the caller's name. One of several has its number, from 1, after
 * that. */
static bool name_sheet(const importer *m, int part, hf_sheet *sheet)
{
    char name[512];
    snprintf(name, sizeof name, "%s",
             m->drawing.title.n ? m->drawing.title.at
             : m->options->name ? m->options->name
                                : "");
    const size_t length = strlen(name);
    if (m->parts.n)
        snprintf(name + length, sizeof name - length, "%s%d", length ? "/" : "", part + 1);
    const hf_chars author = m->drawing.author;
    return hf_sheet_set_name(sheet, name) &&
           (!author.n ||
            (HF_APPEND(sheet->comments, HF_AUTHOR, (int)strlen(HF_AUTHOR)) &&
             HF_APPEND(sheet->comments, author.at, author.n) && HF_PUSH(sheet->comments, '\n')));
}

static hf_status import_part(importer *m, int part, hf_listener *listener)
{
    hf_error *error = &listener->error;
    hf_drawing *drawing = m->parts.n ? &m->parts.at[part] : &m->drawing;
    hf_sheet sheet = {0};
    hf_notes notes = {0};
    hf_budget budget = m->budgets.search;
    hf_status status =
        m->options->scaffold ? hf_scaffold_finish(drawing, &budget, &notes, error) : HF_OK;
    if (!status)
        status = m->parts.n ? hf_fold_part(&m->parts, part, &m->folding, &sheet, &notes, error)
                            : hf_fold_drawing(drawing, &m->folding, &sheet, &notes, error);
    hf_tell_notes(listener, &notes);
    if (!status && !name_sheet(m, part, &sheet))
        status = hf_no_memory(error);
    sheet.unit = m->options->unit > 0 ? m->options->unit : m->drawing.unit;
    if (!status)
        hf_results_add(&m->results, &sheet);
    hf_sheet_free(&sheet);
    return status;
}

/* A pattern that fails does not stop the others. The worst failure is returned; the rest are notes.
 */
static hf_status import_parts(importer *m, hf_listener *listener)
{
    hf_status worst = HF_OK;
    hf_error why = {0};
    for (int part = 0; (part < m->parts.n || !part) && worst != HF_NO_MEMORY && !m->results.enough;
         part++) {
        const hf_status status = import_part(m, part, listener);
        const hf_error *lesser = status >= worst ? &why : &listener->error;
        if (status && worst)
            hf_tell(listener, lesser->line, "%s", lesser->text);
        if (status && status >= worst) {
            worst = status;
            why = listener->error;
        }
    }
    listener->error = why;
    return worst;
}

static hf_status import_blank(importer *m, FILE *file, hf_error *error)
{
    hf_chars text = {0};
    hf_loops loops = {0};
    hf_sheet sheet = {0};
    hf_status status = hf_input_slurp(file, &text, error);
    status = status ? status : hf_loops_read(&loops, text.at, error);
    status = status ? status : hf_blank(&loops, &m->budgets.search, &sheet, error);
    if (!status && !name_sheet(m, 0, &sheet))
        status = hf_no_memory(error);
    sheet.unit = m->options->unit;
    if (!status)
        hf_results_add(&m->results, &sheet);
    hf_sheet_free(&sheet);
    free(loops.points.at);
    free(text.at);
    return status;
}

hf_status hf_import(hf_sheet *sheet, FILE *file, const hf_import_options *options,
                    hf_listener *listener)
{
    options = options ? options : &(const hf_import_options){0};
    importer m = {
        .options = options,
        .reading = {.frame = options->has_frame ? options->frame : -1,
                    .keep_auxiliary = options->auxiliary || options->scaffold},
        .folding = {.tolerance = options->has_tolerance ? options->tolerance : HF_DEFAULT_TOLERANCE,
                    .snap = !options->no_snap,
                    .limit = options->limit,
                    .outline = options->outline,
                    .setup = &m.budgets.setup},
        .results = {.listener = listener}};
    hf_budgets_start(&m.budgets, options->limit, options->blank ? HF_BLANK_LIMIT : HF_LAYER_LIMIT,
                     listener);
    hf_status status = read_choices(&m, &listener->error);
    if (!status && file && options->blank)
        status = import_blank(&m, file, &listener->error);
    else if (!status && file && !(status = read_file(&m, file, listener)))
        status = import_parts(&m, listener);
    hf_results_end(&m.results, sheet);
    hf_drawings_free(&m.parts);
    hf_drawing_free(&m.drawing);
    for (int i = 0; i < m.folding.selections.n; i++)
        free(m.folding.selections.at[i].at);
    free(m.folding.selections.at);
    free(m.folding.places.at);
    free(m.reading.colours.at);
    return status;
}
