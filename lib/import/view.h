/* Lines of sight between any two places in a hole, corners or not. */
#ifndef HF_IMPORT_VIEW_H
#define HF_IMPORT_VIEW_H

#include "import/site.h"

/* True unless the segment clearly leaves the hole with this rim, or passes through a corner that
 * has its image: the triangle inequality through that corner covers such a pair.
 * Linear time, which goes on the site's steps; false at once past its deadline. */
bool hf_view_clear(hf_site *site, hf_ring rim, hf_xy a, hf_xy b);

#endif
