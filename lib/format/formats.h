/* The files that designers exchange, each read into an empty drawing from text that
 * hf_input_slurp made. Free the drawing either way. */
#ifndef HF_FORMAT_FORMATS_H
#define HF_FORMAT_FORMATS_H

#include "pattern/drawing.h"

/* Tells the formats apart by content. `frame` picks a FOLD frame; -1 takes the first pattern. */
hf_status hf_drawing_read(hf_drawing *drawing, const char *text, long frame, hf_notes *notes,
                          hf_error *error);

hf_status hf_read_fold(hf_drawing *drawing, const char *text, long frame, hf_notes *notes,
                       hf_error *error);
hf_status hf_read_cp(hf_drawing *drawing, const char *text, hf_error *error);
hf_status hf_read_opx(hf_drawing *drawing, const char *text, hf_error *error);
hf_status hf_read_obj(hf_drawing *drawing, const char *text, hf_error *error);

/* How every reader refuses a folded form that comes without its crease pattern. */
#define HF_LONE_FORM "a folded form without its crease pattern"

#endif
