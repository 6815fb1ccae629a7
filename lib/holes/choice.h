/* The holes that the user chooses. */
#ifndef HF_HOLES_CHOICE_H
#define HF_HOLES_CHOICE_H

#include "pattern/pattern.h"

/* HF_BAD unless the corners make a simple polygon. */
hf_status hf_window_check(const hf_xys *window, hf_error *error);

/* Opens the faces inside a window whose sides were drawn, and may have moved by `reach`. */
hf_status hf_choose_window(hf_pattern *pattern, const hf_xys *window, double reach,
                           hf_error *error);

/* Opens the face at a place, or all that meet there. */
hf_status hf_choose_place(hf_pattern *pattern, hf_xy place, hf_error *error);

#endif
