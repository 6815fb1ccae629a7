/* Bend lines (Lemma 4): the single creases that satisfy one vertex v between u and w.
 *
 * Their images form a cone, which an angle called the turn goes round. Turns 0 and 180 are the
 * two lines in the corner's own plane, the only ones in 2D. In 3D, turns between 0 and 180 make
 * the crease a valley and the others a mountain. */
#ifndef HF_STEP_BEND_H
#define HF_STEP_BEND_H

#include "base/random.h"
#include "geom/near.h"
#include "step/margins.h"

/* Unit directions on the paper and in the image. */
typedef struct {
    hf_xy paper;
    double image[HF_MAX_DIMENSION];
} hf_ray;

typedef struct {
    int dimension;
    hf_xy theta, phi; /* cosine and sine of half the angle on the paper, and in the image */
    hf_xy bisector;   /* on the paper, pointing inward */
    /* Orthonormal in the image: the bisector, the way across to u, and a way out of their plane
     * (zero in 2D). Where phi is zero `across` is a free choice, as is `out` above 3D. */
    double middle[HF_MAX_DIMENSION], across[HF_MAX_DIMENSION], out[HF_MAX_DIMENSION];
} hf_corner;

/* False if the vertex has no bend line, its neighbours not being contractive. */
bool hf_corner_set(hf_corner *corner, const hf_loop *loop, int slot, const hf_margins *margins);

/* The same for any three places, counterclockwise round the region. */
bool hf_corner_between(hf_corner *corner, const hf_place uvw[3], int dimension,
                       const hf_margins *margins);

/* The bend line at a turn, given as its cosine and sine. */
void hf_bend_line(const hf_corner *corner, hf_xy turn, hf_ray *ray);

/* Settles the corner's free choices in favour of an image direction, and returns the turn that
 * comes nearest to it. */
hf_xy hf_corner_aim(hf_corner *corner, const double *direction);

/* Settles them at random, and returns a random turn. */
hf_xy hf_corner_random(hf_corner *corner, hf_random *random);

/* The paper's beta for a direction on the paper: the degrees from the side toward u. */
double hf_bend_beta(const hf_corner *corner, hf_xy direction);

/* The least and greatest beta of the corner's bend lines. */
hf_range hf_beta_range(const hf_corner *corner);

/* The turn between 0 and 180 for a beta, which is first brought into range. */
hf_xy hf_beta_turn(const hf_corner *corner, double beta);

#endif
