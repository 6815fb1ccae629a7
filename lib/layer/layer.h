/* Layer orders of a finished, valid sheet: flat, or in 3D with some faces lying on each other.
 *
 * The M and V given are kept; layer records already there play no part. HF_NO names the vertex that
 * breaks a rule, or faces that cross or conflict. HF_GAVE_UP says what was left undecided. A
 * failure changes nothing. */
#ifndef HF_LAYER_LAYER_H
#define HF_LAYER_LAYER_H

#include "base/big.h"
#include "base/budget.h"
#include "base/error.h"
#include "layer/tie.h"
#include "sheet/sheet.h"

/* Some seconds of search. */
#define HF_LAYER_LIMIT 1000000000L

typedef struct {
    hf_budget *budget;   /* all steps are taken from it */
    bool search_only;    /* but for those of the geometry, which take polynomial time */
    const hf_ties *ties; /* kept where an order allows, earlier ones before later; may be NULL */
    bool terse;          /* HF_NO need not say why, which can cost more than the answer */
} hf_layer_options;

/* Gives the sheet a layer record for each pair of faces that overlap, and turns each U into M or
 * V. `state` is NULL for any folded state, or else the number of one, from 1. */
hf_status hf_layers_find(hf_sheet *sheet, const hf_big *state, const hf_layer_options *options,
                         hf_error *error);

/* Whether there is a layer order, at less cost. With HF_NO, a `place` that is not NULL is set to a
 * point of the paper at the conflict; without one, the error does not say where. */
hf_status hf_layers_exist(const hf_sheet *sheet, const hf_layer_options *options, hf_xy *place,
                          hf_error *error);

/* Sets `count` to the number of folded states; HF_NO if that is 0. */
hf_status hf_layers_count(const hf_sheet *sheet, hf_big *count, const hf_layer_options *options,
                          hf_error *error);

#endif
