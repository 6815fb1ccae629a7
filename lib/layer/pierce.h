/* Pieces of different planes that pass through each other's insides. */
#ifndef HF_LAYER_PIERCE_H
#define HF_LAYER_PIERCE_H

#include "layer/pieces.h"

/* True if each runs through the other's interior. */
bool hf_pieces_pierce(const hf_pieces *pieces, int a, int b);

/* The length of the segment that two such pieces have in common; 0 for others. */
double hf_pierced_length(const hf_pieces *pieces, int a, int b);

#endif
