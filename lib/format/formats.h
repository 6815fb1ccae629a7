/* The files that designers exchange, each read into an empty drawing from text that
 * hf_input_slurp made; see hf-formats(5). Free the drawing either way. */
#ifndef HF_FORMAT_FORMATS_H
#define HF_FORMAT_FORMATS_H

#include "format/strokes.h"
#include "pattern/drawing.h"

typedef struct {
    long frame;          /* of a FOLD file; -1 takes the first pattern */
    bool keep_auxiliary; /* read auxiliary lines as unassigned creases */
    hf_colour_rules colours;
    /* How the caller's user sets those three. Each ends the messages that it concerns; or NULL. */
    const char *frame_hint, *auxiliary_hint, *colour_hint;
} hf_read_options;

/* Tells the formats apart by content. */
hf_status hf_read_drawing(hf_drawing *drawing, const char *text, const hf_read_options *options,
                          hf_notes *notes, hf_error *error);

#endif
