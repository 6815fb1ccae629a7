/* Chooses the faces to open so that the rest of a pattern folds and every hole is valid.
 *
 * Each defect must be a corner of an open face. Faces that touch many are opened first; a site that
 * is not sound then grows at the points to blame; and last each site is made smaller (shrink.h). */
#ifndef HF_IMPORT_MEND_H
#define HF_IMPORT_MEND_H

#include "base/progress.h"
#include "import/defects.h"
#include "import/site.h"

/* Adds to the open faces of the site's holes. HF_NO if only holes that leave no fold standing will
 * do; HF_GAVE_UP once the site has taken its limit of steps. */
hf_status hf_mend(hf_site *site, const hf_defects *defects, hf_progress *progress, hf_error *error);

#endif
