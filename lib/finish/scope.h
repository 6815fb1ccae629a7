/* How widely a search looks. A fault goes through the scopes in turn: first wider and wider beams,
 * then narrow ones whose costs are perturbed (random restarts) and which avoid the strokes that
 * have been found not to fold (guided local search). */
#ifndef HF_FINISH_SCOPE_H
#define HF_FINISH_SCOPE_H

#include <stdbool.h>
#include <stdint.h>

enum { HF_PLAIN_SCOPES = 4, HF_SCOPES = 100 };

typedef struct {
    int width;        /* the states kept for each number of strokes */
    int focus;        /* each move has a ray from one of this many vertices */
    double detour;    /* see hf_stars */
    double spacing;   /* the least distance between junctions, in shortest creases of the draft */
    bool from_border; /* rays also leave those vertices of the border that have creases */
    bool reopen;      /* a finished state goes on, with rays from any vertex */
    bool any_angle;   /* a ray in a direction that the draft lacks may end at a new vertex */
    double jitter;    /* the range of the random cost of a stroke; 0 in a plain scope */
    double discount;  /* the share of the cost of length that is waived: long strokes come late in a
  beam, and in a large hole too late */
    uint64_t seed;
} hf_scope;

/* Scope number n, from 0. */
hf_scope hf_scope_at(int n);

#endif
