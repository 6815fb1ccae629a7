/* An overlap graph's variables as the sheet sees them: by face, and from the front of the paper. */
#ifndef HF_LAYER_CONTACT_H
#define HF_LAYER_CONTACT_H

#include "layer/graph.h"

/* A piece of face f overlaps one of face g > f; the literal says `layer f g 1`. */
typedef struct {
    int f, g, literal;
} hf_contact;
typedef HF_LIST(hf_contact) hf_contacts;

/* Fills an empty list with one contact for each variable, in order of f, then g.
 * False if memory runs out. */
bool hf_contacts_list(const hf_overlap_graph *graph, hf_contacts *contacts);

static inline bool hf_same_faces(hf_contact a, hf_contact b)
{
    return a.f == b.f && a.g == b.g;
}

#endif
