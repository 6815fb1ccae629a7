/* SVG pictures of the pattern and the folded form. */
#ifndef HF_OUTPUT_DRAW_H
#define HF_OUTPUT_DRAW_H

#include "base/sheet.h"

/* ---- inline ---- */

/* What the user chooses about a picture, and the measures and colours that its parts share.
 * Lengths are in pixels at the picture's natural size, with y running down. */

/* The longer side of the paper, and the most that a folded form may take. */
#define HF_PANEL 400
/* Around a view, for marks and labels. */
#define HF_MARGIN 30
/* The width of a crease in a sparse pattern, and that of a changed one in pens. */
#define HF_THICKEST_PEN 1.3
#define HF_BOLD 2.2
/* The eye cannot part what is nearer than this. */
#define HF_SAME_PLACE 0.1
/* However fine the creases, the outline must stand out. */
#define HF_THINNEST_BORDER 0.5

#define HF_INK_TEXT "#333333"
#define HF_INK_FAINT "#8c8c8c"

#define HF_INK_STEP "#13803c"
#define HF_INK_FAULT "#ff8a00"
#define HF_INK_FREE "#e3a400"
#define HF_INK_CUT "#00a37a"
#define HF_INK_FLIPPED "#ffd21f"
#define HF_INK_MOVED "#17b556"
#define HF_INK_DROPPED "#555555"
#define HF_RGB_FOLD 0x2b3f4cU
#define HF_RGB_OPEN 0xffe9a0U
#define HF_RGB_FLAP 0xf9cecbU
#define HF_RGB_RIVER 0xe4eef8U
#define HF_RGB_STUB 0xd9d9d9U
#define HF_RGB_FRONT 0xfffaecU
#define HF_RGB_BACK 0x45a3bdU

/* True for the views that other programs and machines read: the pattern with no background. */
static inline bool hf_is_bare(const hf_draw_options *options)
{
    return options->view == HF_VIEW_PATTERN || options->view == HF_VIEW_PLOTTER;
}

/* What a picture has in it that needs explaining; a set is an unsigned with these bits. */
typedef enum {
    HF_SHOWS_MOUNTAIN = 1 << 0,
    HF_SHOWS_VALLEY = 1 << 1,
    HF_SHOWS_UNASSIGNED = 1 << 2,
    HF_SHOWS_ASSIGNABLE = 1 << 3, /* unassigned, in no more than three dimensions */
    HF_SHOWS_OPEN = 1 << 4,
    HF_SHOWS_SIDES = 1 << 5, /* the paper's front and back */
    HF_SHOWS_STEPS = 1 << 6,
    HF_SHOWS_FAULT = 1 << 7,
    HF_SHOWS_PAINTERS = 1 << 8, /* faces painted far to near, as hiding exactly cost too much */
    HF_SHOWS_FLAT = 1 << 9,
    HF_SHOWS_FREE = 1 << 10,
    HF_SHOWS_CUT = 1 << 11,
    HF_SHOWS_ADDED = 1 << 12,
    HF_SHOWS_FLIPPED = 1 << 13,
    HF_SHOWS_DROPPED = 1 << 14,
    HF_SHOWS_FLAPS = 1 << 15,
    HF_SHOWS_MOVED = 1 << 16,
    HF_SHOWS_TROUBLE = 1 << 17,
    HF_SHOWS_RIVERS = 1 << 18,
    HF_SHOWS_STUBS = 1 << 19
} hf_shows;

/* ---- canvas.c ---- */

/* SVG text that gathers in memory, so that a drawing that fails can be thrown away whole.
 * Running out of memory only sets `failed`; the owner looks once, at the end. */

typedef struct {
    hf_chars text; /* has no NUL */
    double zoom;   /* user units to the pixel */
    int lines;     /* in the path that hf_put_line has open */
    bool failed;
} hf_canvas;

/* Appends markup. Knows only %s, %d, %x (a colour, as #rrggbb), %f (a length in pixels, which is
 * zoomed), %e (the same, exact enough to be read back) and %g (any other real). The same in any
 * locale. */
void hf_put(hf_canvas *canvas, const char *format, ...) HF_PRINTF(2, 3);

/* Appends UTF-8 as character data, whatever it holds. */
void hf_put_text(hf_canvas *canvas, const char *text);

/* Appends a corner to path data; index 0 starts an outline. */
void hf_put_corner(hf_canvas *canvas, int index, hf_xy at);

/* Adds a segment to a run of paths that take their style from the group around them. */
void hf_put_line(hf_canvas *canvas, hf_xy from, hf_xy to);

/* Ends such a run, and its group. */
void hf_end_lines(hf_canvas *canvas);

/* Closes an element that starts at `before` and whose content starts at `inside`, both offsets in
 * the text; or takes it back, if it has no content. */
void hf_close_unless_empty(hf_canvas *canvas, int before, int inside, const char *end_tag);

/* The colour a share of the way from one to another. */
unsigned hf_blend(unsigned from, unsigned to, double share);

/* ---- document.c ---- */

/* The picture of one sheet: its views side by side, with its top left corner at the origin. */

typedef struct {
    hf_xy size;
    unsigned shows;
} hf_cell;

/* One SVG document for any number of sheets, as a grid with captions.
 *
 * The document's size comes first in it but is known last, so finished cells wait: in memory
 * while they are few, then in a temporary file. Nothing is written until all is ready. */

/* Ready once `options` is set and the rest is zeros. */
typedef struct {
    hf_draw_options options;
    long columns; /* of the grid; 0 to choose */
    int count;
    hf_cell all;       /* the largest size of a cell, and all that they show */
    hf_canvas cells;   /* each ends with a form feed, which the markup never holds */
    hf_canvas caption; /* of the first sheet, which may turn out to need none */
    bool named;        /* the first sheet has a name */
    FILE *spill;       /* the cells before those in memory */
} hf_document;

/* Draws a sheet, after measuring its creases if it lists none. A failure leaves the document as it
 * was. */
hf_status hf_document_add(hf_document *document, hf_sheet *sheet, hf_listener *listener);

/* Writes the document, or nothing if the document is empty. A failed write shows in ferror(file).
 */
hf_status hf_document_write(hf_document *document, FILE *file, hf_error *error);

void hf_document_free(hf_document *document);

#endif
