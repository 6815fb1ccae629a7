/* Looks for fewer faces that do the work of a site. */
#ifndef HF_IMPORT_SHRINK_H
#define HF_IMPORT_SHRINK_H

#include "import/defects.h"
#include "import/site.h"

/* For the site last judged, which is sound or bare: closes each face that can be spared, and then
 * tries every smaller choice of a few faces, as far as a budget goes. `thorough` says whether it
 * got through them all. False if memory runs out. */
bool hf_shrink(hf_site *site, const hf_defects *defects, bool *thorough);

#endif
