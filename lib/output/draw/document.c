#include "output/draw/private.h"

#include <errno.h>

#include "geom/isometry.h"

/* Round a view that stands alone and has no labels: enough for the border's ink. */
#define BARE_MARGIN 4
/* Steps and refusals name vertices, so these are numbered unasked, if there are no more than this.
 */
#define MOST_UNASKED_LABELS 100
#define SCALE_NOTE_HEIGHT 12

static bool annotate(hf_figure *figure, const hf_view *view)
{
    const hf_sheet *sheet = figure->sheet;
    bool ok = true;
    hf_draw_band(figure, view, &figure->faults, HF_BAND_FAULT, HF_THICKEST_PEN);
    const bool numbered = figure->options->labels || sheet->steps.n > 0 || figure->faults.n > 0;
    const bool bends = figure->options->bends && view == &figure->pattern;
    const bool named = figure->flaps.n && figure->options->view == HF_VIEW_BOTH;
    if (numbered || bends || named) {
        hf_placement placement;
        hf_placement_start(&placement, figure, view);
        if (named)
            hf_draw_flap_names(figure, view, &placement);
        if (bends)
            hf_draw_bends(figure, &placement);
        if (sheet->steps.n > 0)
            hf_draw_steps(figure, view, &placement);
        if (figure->options->labels || (numbered && sheet->paper.n <= MOST_UNASKED_LABELS))
            ok = hf_draw_labels(figure, view, &placement);
    }
    return ok && (figure->options->view != HF_VIEW_BOTH || named || hf_draw_marks(figure, view));
}

static bool draw_view(hf_figure *figure, const hf_view *view, hf_xy corner)
{
    const bool pattern = view == &figure->pattern;
    hf_put(figure->canvas, "<g class=\"%s\" transform=\"translate(%f %f)\">\n",
           pattern ? "pattern" : "folded", corner.x, corner.y);
    const bool ok = (pattern ? hf_draw_pattern(figure) : hf_draw_folded(figure)) &&
                    (figure->options->view == HF_VIEW_PLOTTER || annotate(figure, view));
    hf_put(figure->canvas, "</g>\n");
    return ok;
}

static bool draw_alone(hf_figure *figure, const hf_view *view, hf_xy *size)
{
    const bool overhangs = figure->options->labels || figure->options->bends ||
                           figure->options->spread || figure->sheet->steps.n > 0 ||
                           (view == &figure->folded && figure->sheet->cuts.n > 0);
    const double margin = overhangs ? HF_MARGIN : BARE_MARGIN;
    *size = (hf_xy){view->size.x + 2 * margin, view->size.y + 2 * margin};
    return draw_view(figure, view, (hf_xy){margin, margin});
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
    const bool ok =
        hf_faults_find(figure) &&
        draw_view(figure, &figure->pattern, hf_along(left, figure->pattern.size, -0.5)) &&
        draw_view(figure, &figure->folded, hf_along(right, figure->folded.size, -0.5));
    draw_scale_note(figure, (hf_xy){right.x, right.y + figure->folded.size.y / 2 + HF_MARGIN + 4});
    const hf_xy room = {figure->flaps.n ? 0.8 * width : 0,
                        hf_max(height, figure->flaps.n ? 0.7 * width : 0)};
    *size = (hf_xy){2 * width + room.x, room.y + SCALE_NOTE_HEIGHT};
    return ok && (!figure->flaps.n || hf_draw_stick_figure(figure, (hf_xy){2 * width, 0}, room));
}

/* Draws the sheet with this number in its document, valid or not. False if memory runs out. */
static bool draw_cell(hf_canvas *canvas, const hf_sheet *sheet, int number,
                      const hf_draw_options *options, hf_cell *cell)
{
    hf_figure figure = {.sheet = sheet, .options = options, .canvas = canvas, .number = number};
    const hf_view *only = hf_is_bare(options) ? &figure.pattern : &figure.folded;
    const bool ok = hf_figure_start(&figure) &&
                    (options->view == HF_VIEW_BOTH ? draw_both(&figure, &cell->size)
                                                   : draw_alone(&figure, only, &cell->size));
    if (ok && sheet->steps.n > 0 && options->view != HF_VIEW_PLOTTER) {
        cell->size.x = hf_max(cell->size.x, HF_PANEL + 2 * HF_MARGIN);
        cell->size.y += hf_draw_step_key(&figure, cell->size.y, cell->size.x);
    }
    cell->shows = figure.shows;
    hf_figure_end(&figure);
    return ok && !canvas->failed;
}

/* Bytes of finished cells to hold in memory. */
#define MOST_HELD (4 << 20)
/* Origami Simulator merges points within 3 user units, so the bare pattern has small ones. */
#define PATTERN_ZOOM 25
/* Pixels. Renderers refuse much larger images; the drawing is scaled down to this. */
#define LARGEST_IMAGE 8000.0
/* Pixels: a caption's row, the mean width of its letters, and the gap between cells. */
#define CAPTION_HEIGHT 26
#define CAPTION_LETTER 8.5
#define GUTTER 20
/* The width over the height that a grid aims at, to fill a screen. */
#define GRID_ASPECT 1.5

/* All in whole pixels. */
typedef struct {
    int columns, rows;
    int width, height; /* from one cell to the next */
    int caption;       /* the height of one; 0 for none */
} grid;

static double zoom_of(const hf_document *document)
{
    return hf_is_bare(&document->options) ? PATTERN_ZOOM : 1;
}

/* A name too long for its cell loses its start, since the sheets of a series differ at the end. */
static void draw_caption(hf_canvas *canvas, const hf_document *document, const hf_sheet *sheet)
{
    const bool both = document->options.view == HF_VIEW_BOTH;
    const char *name = hf_sheet_name(sheet), *start = name + strlen(name);
    for (int left = (int)((both ? 2 : 1) * HF_PANEL / CAPTION_LETTER); left > 0 && start > name;) {
        start--;
        const bool continues_character = (*start & 0xc0) == 0x80;
        left -= !continues_character;
    }
    hf_put(canvas,
           "<text class=\"caption\" x=\"%f\" y=\"%f\" font-size=\"%f\" fill=\"" HF_INK_TEXT "\">%s",
           both ? HF_MARGIN : 4.0, -4.0, both ? 16.0 : 14.0, start > name ? "&#x2026;" : "");
    hf_put_text(canvas, start);
    if (!*name)
        hf_put(canvas, "sheet %d", document->count + 1);
    hf_put(canvas, "</text>\n");
}

static hf_status spill_failure(hf_error *error)
{
    return HF_FAIL(error, HF_BAD, 0, "cannot keep the drawing in a temporary file: %s",
                   strerror(errno));
}

/* A failed write stays in ferror, so a spill with a gap in it is never used. */
static hf_status spill(hf_document *document, hf_error *error)
{
    hf_chars *text = &document->cells.text;
    if (!document->spill)
        document->spill = tmpfile();
    if (!document->spill ||
        fwrite(text->at, 1, (size_t)text->n, document->spill) < (size_t)text->n ||
        fflush(document->spill))
        return spill_failure(error);
    text->n = 0;
    return HF_OK;
}

hf_status hf_document_add(hf_document *document, hf_sheet *sheet, hf_listener *listener)
{
    hf_error *error = &listener->error;
    hf_canvas *canvas = &document->cells, *caption = document->count ? canvas : &document->caption;
    if (canvas->text.n > MOST_HELD && spill(document, error))
        return HF_BAD;
    if (sheet->creases.n == 0 && sheet->faces.spans.n > 1 && !hf_creases_complete(sheet))
        return hf_no_memory(error);
    if (!document->count && document->options.size == 0 && sheet->unit > 0)
        document->options.size = sheet->unit * hf_longer_side(sheet);
    const int start = canvas->text.n;
    canvas->zoom = caption->zoom = zoom_of(document);
    if (sheet->name.n) {
        hf_put(canvas, "<title>");
        hf_put_text(canvas, hf_sheet_name(sheet));
        hf_put(canvas, "</title>\n");
    }
    if (document->options.view != HF_VIEW_PLOTTER)
        draw_caption(caption, document, sheet);
    hf_cell cell = {0};
    const bool drawn = draw_cell(canvas, sheet, document->count + 1, &document->options, &cell);
    hf_put(canvas, "\f");
    if (!drawn || canvas->failed || caption->failed) {
        caption->text.n = 0;
        canvas->text.n = start;
        canvas->failed = caption->failed = false;
        return hf_no_memory(error);
    }
    if (document->count == 0)
        document->named = sheet->name.n > 0;
    document->count++;
    document->all.size.x = hf_max(document->all.size.x, cell.size.x);
    document->all.size.y = hf_max(document->all.size.y, cell.size.y);
    document->all.shows |= cell.shows;
    if (cell.shows & HF_SHOWS_PAINTERS)
        hf_tell(listener, sheet->line,
                "too many faces overlap to hide them exactly; painted them far to near");
    return HF_OK;
}

static grid lay_out(const hf_document *document)
{
    const bool several = document->count > 1;
    const bool captioned = several || (document->named && document->options.view == HF_VIEW_BOTH);
    const hf_xy size = document->all.size;
    grid g = {.caption = captioned ? CAPTION_HEIGHT : 0};
    /* Sizes are rounded up, but not for round-off. */
    g.width = (int)(hf_max(size.x, several ? HF_PANEL : 0) + 0.99) + several * GUTTER;
    g.height = (int)(size.y + 0.99) + g.caption + several * GUTTER;
    const double columns = document->columns
                               ? (double)document->columns
                               : sqrt(GRID_ASPECT * document->count * g.height / g.width) + 0.5;
    g.columns = (int)hf_max(hf_min(columns, document->count), 1);
    g.rows = (document->count - 1) / g.columns + 1;
    return g;
}

/* Returns the document's height. The legend grows with a grid, to stay legible beside it. */
static double draw_foot(hf_canvas *canvas, const hf_document *document, grid g)
{
    double height = (double)g.rows * g.height;
    if (document->options.view == HF_VIEW_BOTH) {
        const double growth = hf_max(hf_max(g.columns, g.rows / 2.0) / GRID_ASPECT, 1);
        const double scale = hf_min(growth, g.columns);
        hf_put(canvas,
               "<g class=\"legend\" transform=\"translate(0 %f) scale(%g)\" font-size=\"12\">\n",
               height, scale);
        height += scale * hf_draw_legend(canvas, document->all.shows, document->options.dashed,
                                         g.columns / scale * g.width);
        hf_put(canvas, "</g>\n");
    }
    hf_put(canvas, "</svg>\n");
    return height;
}

static void draw_head(hf_canvas *canvas, const hf_document *document, hf_xy size)
{
    const double millimetres = document->options.size / HF_PANEL;
    const double scale =
        millimetres > 0 ? millimetres : hf_min(LARGEST_IMAGE / hf_max(size.x, size.y), 1);
    const char *unit = millimetres > 0 ? "mm" : "";
    hf_put(canvas,
           "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g%s\" height=\"%g%s\" "
           "viewBox=\"0 0 %f %f\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" "
           "font-family=\"Helvetica, Arial, sans-serif\">\n",
           size.x * scale, unit, size.y * scale, unit, size.x, size.y);
    hf_describe_picture(canvas, document->all.shows);
    if (!hf_is_bare(&document->options))
        hf_put(canvas, "<rect width=\"%f\" height=\"%f\" fill=\"#ffffff\"/>\n", size.x, size.y);
}

/* Where the copy of the cells stands. */
typedef struct {
    const hf_document *document;
    grid grid;
    FILE *file;
    int cell;
    bool open;
} copier;

static void write_text(const hf_chars *text, FILE *file)
{
    if (text->n > 0)
        fwrite(text->at, 1, (size_t)text->n, file);
}

static void open_cell(copier *copy)
{
    const grid g = copy->grid;
    const long zoom = (long)copy->document->cells.zoom,
               inset = copy->document->count > 1 ? GUTTER / 2 : 0;
    fprintf(copy->file, "<g class=\"sheet\" transform=\"translate(%ld %ld)\">\n",
            zoom * ((long)(copy->cell % g.columns) * g.width + inset),
            zoom * ((long)(copy->cell / g.columns) * g.height + inset + g.caption));
    if (inset && copy->document->options.view == HF_VIEW_BOTH)
        fprintf(copy->file, "<rect y=\"%d\" width=\"%d\" height=\"%d\" stroke=\"#dddddd\"/>\n",
                -g.caption, g.width - GUTTER, g.height - GUTTER);
    if (copy->cell == 0 && g.caption)
        write_text(&copy->document->caption.text, copy->file);
    copy->open = true;
}

/* Copies any stretch of the waiting text, putting each cell in its place. */
static void copy_cells(copier *copy, const char *text, size_t length)
{
    for (const char *end = text + length; text < end;) {
        if (!copy->open)
            open_cell(copy);
        const char *stop = memchr(text, '\f', (size_t)(end - text));
        fwrite(text, 1, (size_t)((stop ? stop : end) - text), copy->file);
        if (!stop)
            return;
        fputs("</g>\n", copy->file);
        copy->cell++;
        copy->open = false;
        text = stop + 1;
    }
}

static bool copy_spill(copier *copy, FILE *spilt)
{
    char block[BUFSIZ];
    for (size_t length = sizeof block; length == sizeof block && !ferror(copy->file);) {
        length = fread(block, 1, sizeof block, spilt);
        copy_cells(copy, block, length);
    }
    return !ferror(spilt);
}

hf_status hf_document_write(hf_document *document, FILE *file, hf_error *error)
{
    if (document->count == 0)
        return HF_OK;
    if (document->spill && (ferror(document->spill) || fseek(document->spill, 0, SEEK_SET)))
        return HF_FAIL(error, HF_BAD, 0, "the temporary file is incomplete; nothing written");
    copier copy = {document, lay_out(document), file, 0, false};
    hf_canvas head = {.zoom = zoom_of(document)}, foot = head;
    const double height = draw_foot(&foot, document, copy.grid);
    draw_head(&head, document, (hf_xy){(double)copy.grid.columns * copy.grid.width, height});
    hf_status status = head.failed || foot.failed ? hf_no_memory(error) : HF_OK;
    if (status == HF_OK) {
        write_text(&head.text, file);
        if (document->spill && !copy_spill(&copy, document->spill))
            status = spill_failure(error);
    }
    if (status == HF_OK) {
        copy_cells(&copy, document->cells.text.at, (size_t)document->cells.text.n);
        write_text(&foot.text, file);
    }
    free(head.text.at);
    free(foot.text.at);
    return status;
}

void hf_document_free(hf_document *document)
{
    free(document->cells.text.at);
    free(document->caption.text.at);
    if (document->spill)
        fclose(document->spill);
}
