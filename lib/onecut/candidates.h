/* Crease patterns that bring the outlines onto one line, and may or may not have a layer order. */
#ifndef HF_ONECUT_CANDIDATES_H
#define HF_ONECUT_CANDIDATES_H

#include "onecut/corridors.h"
#include "onecut/discs.h"

/* It has either creases, or the discs from which hf_flaps_draw makes them, which is slow. */
typedef struct {
    hf_drawing creases;
    hf_discs discs;
    double snap; /* within which its lines meet */
    double cost; /* about its number of creases, and more if it is less natural */
    bool rooted; /* see corridors.h: it has a layer order unless a corridor is circular */
    bool bevelled;
} hf_cut_candidate;

/* All zeros is empty. */
typedef HF_LIST(hf_cut_candidate) hf_cut_candidates;

/* These add nothing where the method fails, and fail only if memory runs out. */

/* Adds the best few ways to fold one skeleton (see hf_ridges_find), provided that the best of them
 * costs less than `most`. */
hf_status hf_offer_skeleton(hf_cut_candidates *list, const hf_shape *shape, const double *bevels,
                            double snap, double most, hf_budget *budget, hf_error *error);

/* Adds a disc packing. */
hf_status hf_offer_discs(hf_cut_candidates *list, const hf_shape *shape, hf_random *random,
                         hf_budget *budget, hf_error *error);

/* The cost of the cheapest; HUGE_VAL for an empty list. */
double hf_cheapest_cost(const hf_cut_candidates *list);

/* Removes the cheapest from a list that is not empty, and hands it over. */
hf_cut_candidate hf_take_cheapest(hf_cut_candidates *list);

void hf_cut_candidate_free(hf_cut_candidate *candidate);
void hf_cut_candidates_free(hf_cut_candidates *list);

#endif
