/* SVG pictures of the pattern and the folded form. */
#ifndef HF_OUTPUT_DRAW_H
#define HF_OUTPUT_DRAW_H

#include "base/sheet.h"

/* ---- document.c ---- */

/* SVG text that gathers in memory, so that a drawing that fails can be thrown away whole.
 * Running out of memory only sets `failed`; the owner looks once, at the end. */
typedef struct {
    hf_chars text; /* has no NUL */
    double zoom;   /* user units to the pixel */
    int lines;     /* in the path that hf_put_line has open */
    bool failed;
} hf_canvas;

/* The picture of one sheet: its views side by side, with its top left corner at the origin. */
typedef struct {
    hf_xy size;     /* in pixels */
    unsigned shows; /* what needs explaining, as hf_shows bits */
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
