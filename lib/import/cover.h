/* The first guess at the faces to open. */
#ifndef HF_IMPORT_COVER_H
#define HF_IMPORT_COVER_H

#include "import/defects.h"
#include "import/holes.h"

/* True if the point is a corner of an open face. */
bool hf_covered(const hf_holes *holes, int point);

/* Opens faces until every defect is covered: always the one with the most that are not yet, and of
 * those the largest. Faces that no fold parts go together. False if memory runs out. */
bool hf_cover(hf_holes *holes, const hf_defects *defects);

#endif
