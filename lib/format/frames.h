/* The frames of a FOLD file: what each inherits, and which hold a pattern and its folded form.
 *
 * Frame 0 is the key frame. A property that is null counts as absent. */
#ifndef HF_FORMAT_FRAMES_H
#define HF_FORMAT_FRAMES_H

#include "format/source.h"

typedef enum {
    HF_FOLD_COORDS,
    HF_FOLD_UNFOLDED, /* where the FOLD library keeps the pattern of a form that it folded */
    HF_FOLD_EDGES,
    HF_FOLD_ASSIGNMENTS,
    HF_FOLD_ANGLES,
    HF_FOLD_FACES,
    HF_FOLD_NEIGHBOURS,
    HF_FOLD_ORDERS,
    HF_FOLD_CLASSES,
    HF_FOLD_UNIT,
    HF_FOLD_KEYS
} hf_fold_key;

/* One frame's properties, its own or inherited: each NULL, or an array but for the last two. */
typedef struct {
    const hf_json_value *at[HF_FOLD_KEYS];
    const hf_json_value *own; /* the frame's object */
    bool folded, creased;     /* it is called a folded form, or a crease pattern */
    int parent;               /* whether or not it inherits; -1 for none */
} hf_fold_frame;

/* The key's name in today's spec. */
const char *hf_fold_key_name(hf_fold_key key);

/* The metres in a frame's unit; 0 if it names no physical one. */
double hf_frame_unit(const hf_json *json, const hf_fold_frame *frame);

/* Finds the pattern and the folded form that goes with it; form is all zeros if there is none.
 * The pattern gets the letters and angles that the form overrides.
 * The options may name either of them. A pattern that is `folded` was all there was. */
hf_status hf_frames_choose(const hf_source *source, const hf_json *json, hf_fold_frame *pattern,
                           hf_fold_frame *form);

#endif
