/* The image of each point of a pattern, from its fold angles. */
#ifndef HF_IMPORT_FOLDING_H
#define HF_IMPORT_FOLDING_H

#include "import/site.h"

/* All zeros is empty. */
typedef struct {
    hf_xyz *images; /* for each point; meaningless for one inside a hole */
    hf_kinks kinks;
} hf_folding;

/* Folds every face; or with a `site`, the closed faces of its holes, all of whose sites are sound.
 * The largest face stays where it is. Replaces what the folding held; false if memory runs out. */
bool hf_folding_find(hf_folding *folding, const hf_pattern *pattern, hf_site *site);
void hf_folding_free(hf_folding *folding);

#endif
