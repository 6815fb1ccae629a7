/* From a tree or a shape to a sheet; see hf-tree(1) and hf-onecut(1). */
#include "jobs/private.h"

#include "base/text.h"
#include "design/onecut.h"
#include "design/tree.h"

/* Paper round a shape: enough to hold while cutting; more paper has more creases. */
#define DEFAULT_MARGIN 0.1
/* How far the outline of a curved shape moves unasked. */
#define DEFAULT_WITHIN 0.01
/* In millimetres: the longer side of paper that has no unit, and the shortest crease that a person
 * can fold. Scissors go through only so many layers. */
#define USUAL_SIDE 200.0
#define FINEST_CREASE 1.0
#define MOST_LAYERS_CUT 32
#define MOST_CREASES 400

static hf_status name_sheet(hf_sheet *sheet, const char *name, hf_error *error)
{
    return hf_sheet_set_name(sheet, name ? name : "") ? HF_OK : hf_no_memory(error);
}

/* Reads a name such as A4, or a size such as 15cm or 20x30cm, in millimetres. False for any other.
 */
static bool read_paper_size(const char *text, hf_xy *size)
{
    static const struct {
        const char *name;
        hf_xy size;
    } known[] = {{"a2", {420, 594}},        {"a3", {297, 420}},         {"a4", {210, 297}},
                 {"a5", {148, 210}},        {"a6", {105, 148}},         {"letter", {215.9, 279.4}},
                 {"legal", {215.9, 355.6}}, {"tabloid", {279.4, 431.8}}};
    const hf_word word = hf_word_trim(hf_word_from(text));
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (hf_word_is(word, known[i].name)) {
            *size = known[i].size;
            return true;
        }
    const int cross = (int)strcspn(word.at, "xX");
    if (cross >= word.n)
        return hf_length_read(word, &size->x) && hf_length_read(word, &size->y);
    const hf_word height = {word.at + cross + 1, word.n - cross - 1};
    const int digits = (int)strspn(height.at, HF_DIGITS ".");
    double unit, count;
    if (!hf_length_read(height, &size->y) || hf_length_read((hf_word){word.at, cross}, &size->x))
        return hf_length_read(height, &size->y);
    if (!hf_length_read((hf_word){height.at + digits, height.n - digits}, &unit) ||
        !hf_number_read(word.at, (size_t)cross, &count))
        return false;
    size->x = count * unit;
    return size->x > 0 && size->x < HF_MAX_COORDINATE;
}

/* Turns the paper to lie as some points do, and returns the factor by which they fit on it. */
static double fit_on_paper(const hf_xys *points, hf_xy *paper, hf_xy *low, hf_xy *high)
{
    hf_bound(points->at, points->n, low, high);
    const hf_xy extent = hf_sub(*high, *low);
    if ((extent.x - extent.y) * (paper->x - paper->y) < 0)
        *paper = (hf_xy){paper->y, paper->x};
    return hf_min(paper->x / extent.x, paper->y / extent.y);
}

static void tell_effort(hf_listener *listener, hf_effort effort, double unit, bool cut,
                        const char *remedy)
{
    const double side = unit > 0 ? effort.side * unit : USUAL_SIDE;
    const double shortest = effort.creases ? side * effort.shortest / effort.side : side;
    const bool hard = shortest < FINEST_CREASE || effort.creases > MOST_CREASES ||
                      (cut && effort.layers > MOST_LAYERS_CUT);
    hf_tell(listener, 0,
            "to fold: %d crease%s, the shortest %.*f mm on paper of %.0f mm, and %d layer%s%s%s%s",
            effort.creases, hf_plural(effort.creases), shortest < 0.1 ? 3 : 1, shortest, side,
            effort.layers, hf_plural(effort.layers), cut ? " to cut" : "",
            hard ? "; that is beyond a person: " : "", hard ? remedy : "");
}

/* ---- Trees ---- */

static hf_base_options base_options(const hf_tree_options *options)
{
    return (hf_base_options){options->has_grow ? options->grow : HF_DEFAULT_GROWTH,
                             options->has_tolerance,
                             options->has_tolerance ? options->tolerance : HF_DEFAULT_TOLERANCE};
}

static hf_status read_tree(hf_packing *packing, hf_input *input, const char *paper, hf_xy *size,
                           hf_error *error)
{
    if (paper && !read_paper_size(paper, size))
        return HF_FAIL(error, HF_BAD, 0,
                       "--paper needs a name such as A4 or letter, or a size such as 15cm or "
                       "20x30cm; not \"%.60s\"",
                       paper);
    return hf_packing_read(packing, input, error);
}

static hf_status lay_out_base(hf_sheet *sheet, hf_input *input, const hf_tree_options *options,
                              hf_listener *listener)
{
    const hf_base_options base = base_options(options);
    hf_error *error = &listener->error;
    hf_packing packing = {0};
    hf_notes notes = {0};
    hf_budgets budgets;
    hf_effort effort;
    hf_xy paper, low, high;
    hf_budgets_start(&budgets, options->limit, HF_BASE_LIMIT, listener);
    hf_sheet_clear(sheet);
    hf_status status = read_tree(&packing, input, options->paper, &paper, error);
    status = status ? status : hf_packing_prepare(&packing, base.tolerance, error);
    double scale = options->scale > 0 ? options->scale : packing.scale > 0 ? packing.scale : 1;
    if (!status && options->fit &&
        !(status = hf_packing_tighten(&packing, &budgets.search, error))) {
        scale = hf_packing_largest_scale(&packing);
        hf_tell(listener, 0, "the largest scale that fits is %.9g", scale);
    }
    status = status ? status : hf_packing_scale(&packing, scale, error);
    status = status
                 ? status
                 : hf_base_problem(&packing, &base, &budgets.search, sheet, &effort, &notes, error);
    status = status ? status : name_sheet(sheet, options->name, error);
    notes.n = status ? 0 : notes.n;
    hf_tell_notes(listener, &notes);
    if (!status) {
        sheet->unit =
            options->paper ? fit_on_paper(&packing.paper, &paper, &low, &high) : packing.unit;
        tell_effort(listener, effort, sheet->unit, false,
                    "take larger paper, or remove the corner lines and let --pack place the tips");
    }
    hf_packing_free(&packing);
    return status;
}

hf_status hf_tree(hf_sheet *sheet, FILE *file, const hf_tree_options *options,
                  hf_listener *listener)
{
    hf_input input = {.file = file};
    hf_results results = {.listener = listener};
    hf_status status = HF_OK;
    while (!status && !input.ended && !results.enough)
        if (!(status = lay_out_base(sheet, &input, options ? options : &(const hf_tree_options){0},
                                    listener)))
            hf_results_add(&results, sheet);
    hf_results_end(&results, sheet);
    return status;
}

/* The paper keeps its place and its longer side, and so do any tips that are placed. */
static bool take_paper(hf_packing *figure, hf_xy size)
{
    hf_xy low = {0, 0}, high = {1, 1};
    if (figure->paper.n)
        fit_on_paper(&figure->paper, &size, &low, &high);
    figure->unit =
        figure->paper.n ? hf_max(size.x, size.y) / hf_max(high.x - low.x, high.y - low.y) : 1;
    high = hf_along(low, size, 1 / figure->unit);
    const hf_xy corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    figure->paper.n = 0;
    figure->paper_line += !figure->paper_line;
    return HF_APPEND(figure->paper, corners, 4);
}

hf_status hf_tree_pack(FILE *packed, FILE *file, const hf_tree_options *options,
                       hf_listener *listener)
{
    options = options ? options : &(const hf_tree_options){0};
    const hf_pack_options pack = {base_options(options),
                                  options->count > 0 ? (int)options->count : 1, options->seed};
    hf_error *error = &listener->error;
    hf_packing figure = {0};
    hf_packed_list results = {0};
    hf_budgets budgets;
    hf_xy paper;
    hf_budgets_start(&budgets, options->limit, HF_PACK_LIMIT, listener);
    hf_input input = {.file = file};
    hf_status status = read_tree(&figure, &input, options->paper, &paper, error);
    if (!status && !input.ended)
        hf_tell(listener, input.line, "packed only the first tree of the file");
    if (!status && options->paper && !take_paper(&figure, paper))
        status = hf_no_memory(error);
    status = status ? status : hf_pack(&figure, &pack, &budgets.search, &results, error);
    for (int i = 0; i < results.n; i++) {
        if (!status && options->count)
            fprintf(packed, "tree %d\n", i + 1);
        if (!status) {
            hf_packing_write(&results.at[i].packing, packed);
            tell_effort(listener, results.at[i].effort, figure.unit, false,
                        "take larger paper, another --seed, or fewer leaves");
        }
        hf_packing_free(&results.at[i].packing);
    }
    free(results.at);
    hf_packing_free(&figure);
    return status;
}

/* ---- Shapes ---- */

/* Scales the shape to millimetres, in the middle of real paper with a margin all round. */
static bool put_on_paper(hf_shape *shape, hf_xy paper)
{
    const double margin = DEFAULT_MARGIN * hf_min(paper.x, paper.y);
    hf_xy room = {paper.x - 2 * margin, paper.y - 2 * margin}, low, high;
    const double factor = fit_on_paper(&shape->points, &room, &low, &high);
    paper = (hf_xy){room.x + 2 * margin, room.y + 2 * margin};
    for (int i = 0; factor < INFINITY && i < shape->points.n; i++)
        shape->points.at[i] = hf_along(hf_scale(paper, 0.5),
                                       hf_sub(shape->points.at[i], hf_midpoint(low, high)), factor);
    shape->paper.n = 0;
    return HF_PUSH(shape->paper, (hf_xy){0, 0}) && HF_PUSH(shape->paper, paper);
}

/* `paper` replaces the file's own, and so do a `real` size and a margin. */
static hf_status read_shape(hf_shape *shape, FILE *file, const hf_xys *paper, const hf_xy *real,
                            double margin, hf_listener *listener)
{
    hf_error *error = &listener->error;
    hf_chars text = {0};
    hf_notes notes = {0};
    hf_status status = hf_input_slurp(file, &text, error);
    status = status ? status : hf_shape_read(shape, text.at, &notes, error);
    hf_tell_notes(listener, &notes);
    free(text.at);
    if (!status && (paper->n || real || margin > 0)) {
        shape->paper.n = 0;
        shape->paper_line = 0;
        if (!HF_APPEND(shape->paper, paper->at, paper->n) ||
            (real && shape->points.n && !put_on_paper(shape, *real)))
            return hf_no_memory(error);
    }
    return status;
}

static hf_status fold_shape(hf_shape *shape, const hf_onecut_options *options, hf_sheet *sheet,
                            hf_listener *listener)
{
    const double tolerance = options->has_tolerance ? options->tolerance : HF_DEFAULT_TOLERANCE;
    const double within = options->within > 0 ? options->within
                          : shape->curved     ? DEFAULT_WITHIN
                                              : 0;
    hf_error *error = &listener->error;
    hf_budgets budgets;
    hf_budgets_start(&budgets, options->limit, HF_ONECUT_LIMIT, listener);
    shape->curved = within > 0;
    const hf_status status =
        hf_shape_prepare(shape, options->margin > 0 ? options->margin : DEFAULT_MARGIN, error);
    if (status)
        return status;
    if (within > options->within)
        hf_tell(listener, 0, "one straight cut makes no curve, so took --within %g", within);
    return within > 0
               ? hf_fold_and_cut_within(shape, within, tolerance, &budgets.search, sheet, error)
               : hf_fold_and_cut(shape, tolerance, &budgets.search, sheet, error);
}

hf_status hf_onecut(hf_sheet *sheet, FILE *file, const hf_onecut_options *options,
                    hf_listener *listener)
{
    options = options ? options : &(const hf_onecut_options){0};
    hf_error *error = &listener->error;
    hf_xys paper = {0};
    hf_shape shape = {0};
    hf_effort effort;
    hf_xy size;
    const bool real = options->paper && read_paper_size(options->paper, &size);
    hf_status status =
        options->paper && !real ? hf_paper_read(&paper, options->paper, error) : HF_OK;
    if (!status && file) {
        hf_sheet_clear(sheet);
        status = read_shape(&shape, file, &paper, real ? &size : NULL, options->margin, listener);
        status = status ? status : fold_shape(&shape, options, sheet, listener);
        status = status ? status : name_sheet(sheet, options->name, error);
        if (!status && !hf_effort_measure(sheet, &effort))
            status = hf_no_memory(error);
        sheet->unit = real;
        if (!status)
            tell_effort(listener, effort, sheet->unit, true,
                        shape.curved ? "take a larger --within, or a simpler shape"
                                     : "let the outline move, with --within 0.01");
    }
    hf_shape_free(&shape);
    free(paper.at);
    return status;
}
