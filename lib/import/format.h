/* A reader for each file format. */
#ifndef HF_IMPORT_FORMAT_H
#define HF_IMPORT_FORMAT_H

#include "base/text.h"
#include "import/pattern.h"

/* ---- strokes.c ---- */

/* The user's meaning for one colour: B, M, V, F, U or HF_AUXILIARY. */
typedef struct {
    unsigned rgb;
    char letter;
} hf_colour_rule;
typedef HF_LIST(hf_colour_rule) hf_colour_rules;

/* The letter of a line that is no crease. */
#define HF_AUXILIARY 'A'

/* Appends a rule written as COLOUR=LETTER. */
hf_status hf_colour_rules_add(hf_colour_rules *rules, const char *text, hf_error *error);

/* ---- formats.c ---- */

/* The files that designers exchange, each read into an empty drawing from text that
 * hf_input_slurp made; see hf-formats(5). Free the drawing either way. */

typedef struct {
    long frame;          /* of a FOLD file; -1 takes the first pattern */
    bool keep_auxiliary; /* read auxiliary lines as unassigned creases */
    hf_colour_rules colours;
} hf_read_options;

/* Tells the formats apart by content. */
hf_status hf_read_drawing(hf_drawing *drawing, const char *text, const hf_read_options *options,
                          hf_notes *notes, hf_error *error);

/* ---- source.c ---- */

/* The line reader of .cp and OBJ: a text as rows of fields. */

/* Start with {.next = text}, and go on while *next; end with free(copy.at). */
typedef struct {
    const char *next;
    long line;
    hf_chars copy;
    hf_row row;
} hf_rows;

/* Makes the next line the row. */
hf_status hf_rows_advance(hf_rows *rows, hf_error *error);

/* Reads the rest of the row as `least` to `most` coordinates; those missing are 0. `form` shows
 * in a message what the row should be. */
hf_status hf_rows_numbers(hf_rows *rows, double *numbers, int least, int most, const char *form,
                          hf_error *error);

/* ---- svg_outlines.c ---- */

/* An SVG as shapes to cut out, not as a crease pattern. `text` is from hf_input_slurp. */

bool hf_is_svg(const char *text);

/* Fills empty lists with the closed paths that are painted, as rings of `points`, in the root's
 * user units with y down. Open paths that meet end to end are joined. No corner repeats the one
 * before it; rings run either way, and may cross or nest. Curves are sampled, which sets `curved`.
 * A picture with no ring is refused. */
hf_status hf_svg_outlines(const char *text, hf_xys *points, hf_rings *rings, bool *curved,
                          hf_notes *notes, hf_error *error);

#endif
