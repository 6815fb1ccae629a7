/* Holds a sheet's layer records against the constraints, one by one and without search. */
#ifndef HF_LAYER_CHECK_H
#define HF_LAYER_CHECK_H

#include "base/error.h"
#include "sheet/sheet.h"

/* For a sheet that hf_validate accepts. HF_OK at once if it has no layer record. HF_NO if one is
 * missing, stands for faces that lie apart, contradicts another or an M or V, or makes the paper
 * pass through itself. */
hf_status hf_layers_check(const hf_sheet *sheet, hf_error *error);

#endif
