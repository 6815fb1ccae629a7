/* Reads a drawing by its lines alone, whose ends may or may not be meant to meet. */
#ifndef HF_IMPORT_LOOSE_H
#define HF_IMPORT_LOOSE_H

#include "import/reading.h"

/* Arranges the lines and the windows, traces their faces, and makes the reading. */
hf_status hf_read_loose(const hf_drawing *drawing, const hf_import_options *options,
                        hf_reading *reading);

#endif
