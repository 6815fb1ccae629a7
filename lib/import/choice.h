/* The holes that the user chooses. */
#ifndef HF_IMPORT_CHOICE_H
#define HF_IMPORT_CHOICE_H

#include "import/holes.h"

/* HF_BAD unless the corners make a simple polygon. */
hf_status hf_window_check(const hf_xys *window, hf_error *error);

/* Adds a window's sides to a drawing that is still to be arranged. False without memory. */
bool hf_window_draw(hf_drawing *drawing, const hf_xys *window);

/* Opens the faces inside a window that was drawn, whose sides may have moved by `reach`. */
hf_status hf_choose_window(hf_holes *holes, const hf_xys *window, double reach, hf_error *error);

/* Opens the face at a place, or all that meet there. */
hf_status hf_choose_place(hf_holes *holes, hf_xy place, hf_error *error);

#endif
