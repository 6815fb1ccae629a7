#include "design/draft/private.h"

/* In the units of edits.c: for each distinct motif, and saved by each wholly new crease. So a
 * crease that repeats a motif costs less than its price, and one that brings a new motif costs
 * more. */
#define COST_MOTIF 0.8
#define SAVING_CREASE 0.5
/* Angles are rounded to a divisor of 11.25 and 15 degrees, and lengths to about this share. */
#define ANGLE_BINS 96
#define LENGTH_BIN 0.02
#define STEPS_PER_ARM 6

/* Adds the arms round the start of a half edge to two keys: for the motif and its mirror image. */
static void add_end(hf_graph *graph, int half, uint64_t keys[2])
{
    hf_stars *stars = &graph->stars;
    const int star = graph->nodes.at[hf_half_end(graph, half ^ 1)].star;
    const double own = hf_arm_direction(stars, hf_half_arm(graph, half))->degrees;
    uint64_t left = 0, right = 0;
    for (int i = 0; i < hf_star_of(stars, star)->n; i++, stars->steps += STEPS_PER_ARM) {
        const hf_arm arm = hf_star_arms(stars, star)[i];
        const double turns = 1 + (hf_arm_direction(stars, arm)->degrees - own) / 360;
        const uint64_t bin = (uint64_t)(ANGLE_BINS * turns + 0.5) % ANGLE_BINS;
        const uint64_t fold = 1 + ANGLE_BINS * (uint64_t)arm.fold;
        left += hf_scramble(fold + bin);
        right += hf_scramble(fold + (ANGLE_BINS - bin) % ANGLE_BINS);
    }
    keys[0] += hf_scramble(left);
    keys[1] += hf_scramble(right);
}

/* Of the crease that starts and ends with these half edges; the same from either end. */
static uint64_t motif_key(hf_graph *graph, int half, int last)
{
    const double length = hf_distance(hf_edge_end(graph, half / 2, half % 2),
                                      graph->nodes.at[hf_half_end(graph, last)].at);
    uint64_t keys[2] = {0, 0};
    add_end(graph, half, keys);
    add_end(graph, last ^ 1, keys);
    return hf_scramble(hf_scramble(keys[0]) + hf_scramble(keys[1]) +
                       (uint64_t)(log(1 + length / graph->near) / LENGTH_BIN));
}

double hf_motifs_price(hf_graph *graph, const hf_domain *domain)
{
    hf_table motifs = {0};
    int new_ends = 0;
    for (int half = 0; half < 2 * graph->edges.n; half++) {
        if (!hf_edge_is_crease(graph, half / 2) || hf_half_onward(graph, half ^ 1) >= 0 ||
            !hf_domain_has(domain, hf_edge_end(graph, half / 2, half % 2)))
            continue;
        int last = half;
        while (hf_half_onward(graph, last) >= 0)
            last = hf_half_onward(graph, last);
        new_ends += graph->edges.at[half / 2].edit >= 0 && graph->edges.at[last / 2].edit >= 0;
        graph->stars.failed |= !hf_table_put(&motifs, motif_key(graph, half, last), 0);
    }
    free(motifs.slots);
    return COST_MOTIF * motifs.n - SAVING_CREASE * new_ends / 2;
}
