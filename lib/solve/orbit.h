/* Fills one open region, keeping its symmetries and a system of angles, and copies that fill. */
#ifndef HF_SOLVE_ORBIT_H
#define HF_SOLVE_ORBIT_H

#include "front/search.h"
#include "solve/reopen.h"

/* How to search: see hf_front_request. */
typedef struct {
    int parts; /* of the system of angles; 0 for none */
    int width;
    double jitter, shortest;
} hf_orbit_search;

/* For a sheet whose one open region, with its copies under the orbit's moves, is all that is left
 * to fill. Makes it a raw fill, with HF_FRONT_FOUND; or else leaves it of no further use. The
 * filler must have random numbers. */
hf_front_result hf_fill_orbit(hf_sheet *sheet, const hf_filler *filler, const hf_orbit *orbit,
                              const hf_orbit_search *search, hf_budget *budget);

/* hf_merge_faces for faces that were welded together; HF_FRONT_MISSED if rounding made that fail.
 */
hf_front_result hf_merge_welded(hf_sheet *sheet, const hf_filler *filler);

#endif
