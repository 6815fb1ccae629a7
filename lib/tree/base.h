/* From a packing to the problem of a whole uniaxial base. */
#ifndef HF_TREE_BASE_H
#define HF_TREE_BASE_H

#include "base/budget.h"
#include "base/notes.h"
#include "tree/packing.h"

/* Some seconds of search, of which a tree of a dozen leaves needs a small part. */
#define HF_BASE_LIMIT 1000000000L
/* A flap that is longer by this much can still be turned back on itself at the tip. */
#define HF_DEFAULT_GROWTH 0.25

typedef struct {
    double growth; /* the share of its length by which an edge may be lengthened */
    bool has_tolerance;
    double tolerance; /* the sheet's */
} hf_base_options;

/* Replaces the sheet by the axial polygons of a prepared and scaled packing. Of the ways tried to
 * take up spare paper and to lay the flaps, it is the simplest whose molecules paper can fold and
 * whose flaps are free. Notes tell how the tree was changed. HF_GAVE_UP if none turns up;
 * but if only the order of layers was left undecided for one, that is written, with a note. */
hf_status hf_base_problem(const hf_packing *packing, const hf_base_options *options,
                          hf_budget *budget, hf_sheet *sheet, hf_notes *notes, hf_error *error);

#endif
