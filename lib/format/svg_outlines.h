/* An SVG as shapes to cut out, not as a crease pattern. `text` is from hf_input_slurp. */
#ifndef HF_FORMAT_SVG_OUTLINES_H
#define HF_FORMAT_SVG_OUTLINES_H

#include "base/notes.h"
#include "sheet/sheet.h"

bool hf_is_svg(const char *text);

/* Appends the closed straight-sided paths, whatever their stroke or fill, as rings of `points`, in
 * the root's user units with y down. No corner repeats the one before it; rings run either way,
 * and may cross or nest. A curve is refused, and so is a picture with no ring. */
hf_status hf_svg_outlines(const char *text, hf_xys *points, hf_rings *rings, hf_notes *notes,
                          hf_error *error);

#endif
