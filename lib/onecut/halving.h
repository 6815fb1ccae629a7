/* A pattern with a mirror line is easiest to make by folding the paper in half first, and then
 * both layers as one. Each other crease is then a mountain on one half and a valley on the other.
 */
#ifndef HF_ONECUT_HALVING_H
#define HF_ONECUT_HALVING_H

#include "layer/tie.h"
#include "sheet/sheet.h"

/* Appends the ties that ask for this, for each mirror line along which a flat sheet folds onto
 * itself to within `snap`. False if memory runs out. */
bool hf_halving_ties(const hf_sheet *sheet, double snap, hf_ties *ties);

#endif
