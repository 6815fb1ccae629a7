/* A folded form that the file gives. */
#ifndef HF_FOLD_FORM_H
#define HF_FOLD_FORM_H

#include "pattern/pattern.h"

/* Takes the drawing's images, leaves its blanks and the faces that are not rigid unsolved, and
 * gives each crease between the others the angle that it has. A fold that is shut keeps its letter.
 * HF_NO if an edge changes its length. */
hf_status hf_form_adopt(hf_pattern *pattern, const hf_drawing *drawing, hf_notes *notes,
                        hf_error *error);

/* Carries an adopted form over to a pattern made by cutting up its faces, with the same points
 * first. An unsolved region of which some part was chosen is chosen whole. False without memory. */
bool hf_form_transfer(hf_pattern *cut, const hf_pattern *whole);

#endif
