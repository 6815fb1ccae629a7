/* A folded form that the file gives. */
#ifndef HF_IMPORT_FORM_H
#define HF_IMPORT_FORM_H

#include "import/folding.h"

/* Takes the drawing's images as the folding, makes the faces that are not rigid blank, and gives
 * each crease between the others the angle that it has. A fold that is shut keeps its letter.
 * HF_NO if an edge changes its length. */
hf_status hf_form_adopt(hf_pattern *pattern, const hf_drawing *drawing, hf_holes *holes,
                        hf_folding *folding, hf_notes *notes, hf_error *error);

/* True if the drawing has an M or a V, and most of its faces clockwise. FOLD's letters are as seen
 * from the side on which the faces run counterclockwise. Where that is the back, the mirror image
 * is the form for which the same letters are true from the front. */
bool hf_form_mirrored(const hf_pattern *pattern, const hf_drawing *drawing);

#endif
