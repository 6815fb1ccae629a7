/* One file being read, and the reader of each format. */
#ifndef HF_FORMAT_SOURCE_H
#define HF_FORMAT_SOURCE_H

#include "format/formats.h"
#include "text/json.h"

typedef struct {
    const char *text;
    const hf_read_options *options;
    hf_drawing *drawing;
    int auxiliary; /* lines that are no creases, be they kept or not */
    hf_notes *notes;
    hf_error *error;
} hf_source;

/* Adds a line with one of FOLD's letters, or counts one with HF_AUXILIARY. */
hf_status hf_source_add_line(hf_source *source, hf_xy a, hf_xy b, char letter);

/* The arguments of a final "%s%s" that adds a hint to a message, if there is one. */
#define HF_HINT(hint) (hint) ? "; " : "", (hint) ? (hint) : ""

hf_status hf_read_cp(hf_source *source);
hf_status hf_read_opx(hf_source *source);
hf_status hf_read_obj(hf_source *source);
hf_status hf_read_svg(hf_source *source);
hf_status hf_read_fold(hf_source *source, const hf_json *json);
hf_status hf_read_ori(hf_source *source, const hf_json *json);

#endif
