/* One SVG document for any number of sheets, as a grid with captions.
 *
 * The document's size comes first in it but is known last, so finished cells wait: in memory
 * while they are few, then in a temporary file. Nothing is written until all is ready. */
#ifndef HF_DRAW_DOCUMENT_H
#define HF_DRAW_DOCUMENT_H

#include <stdio.h>

#include "draw/cell.h"

/* Ready once `options` is set and the rest is zeros. */
typedef struct {
    hf_draw_options options;
    int count;
    hf_cell all;       /* the largest size of a cell, and all that they show */
    hf_canvas cells;   /* each ends with a form feed, which the markup never holds */
    hf_canvas caption; /* of the first sheet, which may turn out to need none */
    bool named;        /* the first sheet has a name */
    FILE *spill;       /* the cells before those in memory */
} hf_document;

/* Draws a sheet, after measuring its creases if it lists none. `painted` tells if that fell back on
 * the painter's algorithm. A failure leaves the document as it was. */
hf_status hf_document_add(hf_document *document, hf_sheet *sheet, bool *painted, hf_error *error);

/* Writes the document, or nothing if the document is empty. A failed write shows in ferror(file).
 */
hf_status hf_document_write(hf_document *document, FILE *file, hf_error *error);

void hf_document_free(hf_document *document);

#endif
