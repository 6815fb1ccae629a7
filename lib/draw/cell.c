#include "draw/cell.h"

#include "draw/faults.h"
#include "draw/folded.h"
#include "draw/marks.h"
#include "draw/pattern.h"
#include "draw/steps.h"

/* Round a view that stands alone and has no labels: enough for the border's ink. */
#define BARE_MARGIN 4
/* Steps and refusals name vertices, so these are numbered unasked, if there are no more than this.
 */
#define MOST_UNASKED_LABELS 100
#define SCALE_NOTE_HEIGHT 12

static bool annotate(hf_figure *figure, const hf_view *view, const hf_ints *faults)
{
    const hf_sheet *sheet = figure->sheet;
    bool ok = true;
    hf_draw_faults(figure, view, faults);
    if (figure->options->labels || sheet->steps.n > 0 || faults->n > 0) {
        hf_placement placement;
        hf_placement_start(&placement, figure, view);
        if (sheet->steps.n > 0)
            hf_draw_steps(figure, view, &placement);
        if (figure->options->labels || sheet->paper.n <= MOST_UNASKED_LABELS)
            ok = hf_draw_labels(figure, view, &placement);
    }
    return ok && (figure->options->views != HF_VIEW_BOTH || hf_draw_marks(figure, view));
}

static bool draw_view(hf_figure *figure, const hf_view *view, hf_xy corner, const hf_ints *faults)
{
    const bool pattern = view == &figure->pattern;
    hf_put(figure->canvas, "<g class=\"%s\" transform=\"translate(%f %f)\">\n",
           pattern ? "pattern" : "folded", corner.x, corner.y);
    const bool ok = (pattern ? hf_draw_pattern(figure) : hf_draw_folded(figure)) &&
                    (figure->options->views == HF_VIEW_PLOTTER || annotate(figure, view, faults));
    hf_put(figure->canvas, "</g>\n");
    return ok;
}

static bool draw_alone(hf_figure *figure, const hf_view *view, hf_xy *size)
{
    const bool overhangs = figure->options->labels || figure->sheet->steps.n > 0 ||
                           (view == &figure->folded && figure->sheet->cuts.n > 0);
    const double margin = overhangs ? HF_MARGIN : BARE_MARGIN;
    *size = (hf_xy){view->size.x + 2 * margin, view->size.y + 2 * margin};
    return draw_view(figure, view, (hf_xy){margin, margin}, &(hf_ints){0});
}

/* Says under the folded form what the eye cannot tell. */
static void draw_scale_note(hf_figure *figure, hf_xy at)
{
    const double factor = figure->folded.scale / figure->pattern.scale;
    hf_put(figure->canvas,
           "<text x=\"%f\" y=\"%f\" font-size=\"11\" text-anchor=\"middle\" fill=\"" HF_INK_FAINT
           "\">folded",
           at.x, at.y);
    if (figure->sheet->dimension > 3)
        hf_put(figure->canvas, " in %d dimensions, projected", figure->sheet->dimension);
    if (figure->options->back)
        hf_put(figure->canvas, ", from the back");
    if (fabs(factor - 1) > HF_DEFAULT_TOLERANCE)
        hf_put(figure->canvas, ", scale &#xd7;%g", factor);
    hf_put(figure->canvas, "</text>\n");
}

static bool draw_both(hf_figure *figure, hf_xy *size)
{
    const double height = hf_max(figure->pattern.size.y, figure->folded.size.y) + 2 * HF_MARGIN;
    const double width = HF_PANEL + 2 * HF_MARGIN;
    const hf_xy left = {width / 2, height / 2}, right = {1.5 * width, height / 2};
    hf_ints faults = {0};
    const bool ok =
        hf_faults_find(figure, &faults) &&
        draw_view(figure, &figure->pattern, hf_along(left, figure->pattern.size, -0.5), &faults) &&
        draw_view(figure, &figure->folded, hf_along(right, figure->folded.size, -0.5), &faults);
    free(faults.at);
    draw_scale_note(figure, (hf_xy){right.x, right.y + figure->folded.size.y / 2 + HF_MARGIN + 4});
    *size = (hf_xy){2 * width, height + SCALE_NOTE_HEIGHT};
    return ok;
}

bool hf_draw_cell(hf_canvas *canvas, const hf_sheet *sheet, int number,
                  const hf_draw_options *options, hf_cell *cell)
{
    hf_figure figure = {.sheet = sheet, .options = options, .canvas = canvas, .number = number};
    const hf_view *only = hf_is_bare(options) ? &figure.pattern : &figure.folded;
    const bool ok = hf_figure_start(&figure) &&
                    (options->views == HF_VIEW_BOTH ? draw_both(&figure, &cell->size)
                                                    : draw_alone(&figure, only, &cell->size));
    if (ok && sheet->steps.n > 0 && options->views != HF_VIEW_PLOTTER) {
        cell->size.x = hf_max(cell->size.x, HF_PANEL + 2 * HF_MARGIN);
        cell->size.y += hf_draw_step_key(&figure, cell->size.y, cell->size.x);
    }
    cell->shows = figure.shows;
    hf_figure_end(&figure);
    return ok && !canvas->failed;
}
