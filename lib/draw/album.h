/* One SVG document for any number of sheets, as a grid with captions.
 *
 * The document's size comes first in it but is known last, so finished cells wait: in memory
 * while they are few, then in a temporary file. Nothing is written until all is ready. */
#ifndef HF_DRAW_ALBUM_H
#define HF_DRAW_ALBUM_H

#include <stdio.h>

#include "draw/cell.h"

/* Ready once `look` is set and the rest is zeros. */
typedef struct {
    hf_look look;
    int count;
    hf_cell all;       /* the largest size of a cell, and all that they show */
    hf_canvas cells;   /* each ends with a form feed, which the markup never holds */
    hf_canvas caption; /* of the first sheet, which may turn out to need none */
    bool named;        /* the first sheet is */
    FILE *spill;       /* the cells before those in memory */
} hf_album;

/* Draws a sheet, after measuring its creases if it lists none. `rough` tells if that took the
 * cheaper way of hiding faces. A failure leaves the album as it was. */
hf_status hf_album_add(hf_album *album, hf_sheet *sheet, bool *rough, hf_error *error);

/* Writes the document, or nothing if the album is empty. A failed write shows in ferror(file). */
hf_status hf_album_write(hf_album *album, FILE *file, hf_error *error);

void hf_album_free(hf_album *album);

#endif
