/* Whether one vertex folds flat by itself. The search asks this of millions of vertices that it
 * only imagines, so it allocates nothing; layer/vertex.h prepares a sheet's real vertices once, to
 * judge many colourings of them. */
#ifndef HF_FINISH_VERTEX_H
#define HF_FINISH_VERTEX_H

#include <stdbool.h>

#define HF_MAX_DEGREE 128

/* The creases round a vertex, in rising order of angle within one turn. */
typedef struct {
    int n;
    double degrees[HF_MAX_DEGREE];
    int signs[HF_MAX_DEGREE]; /* 1 valley, -1 mountain, 0 either */
} hf_fan;

/* Kawasaki's theorem: the degrees by which every other sector misses 180 in all, for an even n. */
double hf_fan_misfit(const hf_fan *fan);

/* True if the vertex passes Kawasaki's test within `slack` degrees, and some choice of the open
 * signs folds flat. The smallest sectors are crimped away until Maekawa's theorem decides. */
bool hf_fan_folds(const hf_fan *fan, double slack);

/* The same for a vertex on the border, whose fan starts and ends with the border's sides and may
 * pass 360 degrees. It folds like a strip: by crimps and by folding its ends in. */
bool hf_border_fan_folds(const hf_fan *fan, double slack);

/* Makes `to` the fan with one more crease, whose angle is in [0, 360) as the others' are. */
void hf_fan_add(hf_fan *to, const hf_fan *from, double degrees, int sign);

/* For an odd n: the angle in [0, 360) of the crease after crease i that satisfies Kawasaki's
 * theorem, or -1 if it would not lie more than `slack` inside that sector. */
double hf_fan_completion(const hf_fan *fan, int i, double slack);

#endif
