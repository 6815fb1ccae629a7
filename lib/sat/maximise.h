/* Local search for a solution that makes as many of some literals true as it can (anytime MaxSAT).
 * A move insists on one literal that is false, then keeps the true ones where it can, and then
 * tries the other false ones. It is kept if no more end up false. */
#ifndef HF_SAT_MAXIMISE_H
#define HF_SAT_MAXIMISE_H

#include "sat/formula.h"

/* Starts from the solution in the formula's values, and leaves one there that is no worse. Stops
 * when moves no longer help, or the budget runs out. False if memory runs out. */
bool hf_sat_maximise(hf_formula *formula, const hf_ints *wanted);

#endif
