/* The first front of a region: the part of it that its symmetries carry onto the whole. */
#ifndef HF_FRONT_DOMAIN_H
#define HF_FRONT_DOMAIN_H

#include "base/random.h"
#include "front/front.h"

/* Sets the rules' size, mirrors, turns and centre, given the rest, and starts the front. `group`
 * lists symmetries of the ring that form a group. Where they leave the image of the centre free,
 * chance places it. False as for hf_front_start. */
bool hf_domain_start(hf_front_rules *rules, const hf_sheet *sheet, hf_ring ring,
                     const hf_congruences *group, hf_random *random, hf_front *front);

#endif
