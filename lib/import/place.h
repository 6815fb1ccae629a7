/* Where holes part the paper, the creases do not say how one part lies to another. */
#ifndef HF_IMPORT_PLACE_H
#define HF_IMPORT_PLACE_H

#include "import/site.h"

/* Moves a piece of the collar so that none of its corners is pulled away from a known point that
 * it sees. A search from several starts: if it fails, the verdict names the worst pair.
 * False if memory runs out. */
bool hf_place_piece(hf_site *site, int piece, hf_verdict *verdict);

#endif
