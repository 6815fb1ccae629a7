/* Curved folds. */
#ifndef HF_FILL_SMOOTH_H
#define HF_FILL_SMOOTH_H

#include "base/sheet.h"

/* ---- smooth.c ---- */

/* Fills a region whose boundary was sampled from a smooth surface in 3D with that surface:
 * developable patches, which meet along curved creases. This is the paper's second open problem.
 *
 * The rulings from the boundary give the creases (rulings.c, trace.c, pleat.c). The creases
 * cut the region into patches, and each is spanned by critical diagonals (patches.c). */

/* Replaces each open region of a valid sheet by faces, if some of its boundary is smooth, it has
 * such a fill that changes no distance by more than `most` and the budget allows; the others stay
 * open. The fill is as exact as the samples permit. Its faces have no crease records yet, and must
 * not be merged, since their folds can be as shallow as noise. Fails only if memory runs out. */
hf_status hf_fill_smoothly(hf_sheet *sheet, double most, hf_budget *budget, hf_error *error);

#endif
