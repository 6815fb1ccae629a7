/* Counts the solutions of a formula exactly, by backtracking with component caching, and picks one
 * by its number. Both start from a formula with no variable set. */
#ifndef HF_SAT_COUNT_H
#define HF_SAT_COUNT_H

#include "base/big.h"
#include "sat/formula.h"

/* Sets `total`. If `number` is not NULL and lies in 1 .. total, also leaves that solution in the
 * formula's values; different numbers give different solutions. */
hf_status hf_sat_count(hf_formula *formula, hf_big *total, const hf_big *number, hf_error *error);

#endif
