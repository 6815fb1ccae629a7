/* Reads what is to be cut out; see hf-onecut(1). */
#ifndef HF_ONECUT_SHAPE_FILE_H
#define HF_ONECUT_SHAPE_FILE_H

#include "onecut/shape.h"

/* Fills an empty shape from an SVG or from lines of corners. `text` is from hf_input_slurp.
 * Free the shape either way. */
hf_status hf_shape_read(hf_shape *shape, const char *text, hf_notes *notes, hf_error *error);

/* Replaces `paper` by the pairs of numbers in a text, as they follow the word "paper". */
hf_status hf_paper_read(hf_xys *paper, const char *text, hf_error *error);

#endif
