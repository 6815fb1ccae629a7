/* What only the files of this module share. */
#ifndef HF_IMPORT_STAGES_PRIVATE_H
#define HF_IMPORT_STAGES_PRIVATE_H

#include "import/stages.h"

/* ---- join.c ---- */

/* Makes a pattern of a drawing: of its own faces if they serve, or else of its lines, whose ends
 * may or may not be meant to meet. */

/* One way to read a drawing. All zeros is empty. */
typedef struct {
    hf_pattern pattern; /* with its closures measured */
    hf_notes notes;
    bool traced;  /* its faces are not the drawing's own */
    double reach; /* within which ends were merged */
    double gap;   /* the widest that this closed */
    bool bent;    /* it bent a line */
    int clashes;  /* lines drawn twice, folded differently */
} hf_reading;

/* Fills an empty reading with the best. Free it either way. */
hf_status hf_read_pattern(hf_reading *best, const hf_drawing *drawing,
                          const hf_folding_options *options, hf_error *error);
void hf_reading_free(hf_reading *reading);

#endif
