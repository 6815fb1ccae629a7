#include "design/draft/private.h"

#define STEPS_PER_CORNER 20

/* A key for the side of a face that starts with a half edge, and ends at the next junction. */
static uint64_t side_key(const hf_graph *graph, int half)
{
    const bool given = hf_half_arm(graph, half).given;
    while (hf_half_onward(graph, half) >= 0)
        half = hf_half_onward(graph, half);
    return hf_place_key(graph, graph->nodes.at[hf_half_end(graph, half)].at) + given;
}

/* A key for the two sides between which a direction leaves a node; 0 unless the node is sound. */
static uint64_t sector_key(const hf_graph *graph, int node, double degrees)
{
    const hf_star *star = node < 0 ? NULL : hf_node_star(graph, node);
    if (!star || !star->sound)
        return 0;
    const hf_arm *arms = hf_star_arms(&graph->stars, graph->nodes.at[node].star);
    int next = 0;
    while (next < star->n && hf_arm_direction(&graph->stars, arms[next])->degrees < degrees)
        next++;
    const int a = arms[(next + star->n - 1) % star->n].direction,
              b = arms[next % star->n].direction;
    uint64_t key = 0;
    HF_EACH_HALF (half, graph, node)
        if (hf_half_arm(graph, half).direction == a || hf_half_arm(graph, half).direction == b)
            key += side_key(graph, half);
    return key;
}

static bool is_edited(const hf_graph *graph, int node)
{
    HF_EACH_HALF (half, graph, node)
        if (graph->edges.at[half / 2].edit >= 0)
            return true;
    return false;
}

static bool add_face(hf_nogoods *nogoods, hf_graph *graph, const hf_domain *domain,
                     const hf_xy *paper, hf_ring face)
{
    for (int i = 0; i < face.n; i++) {
        const hf_xy at = paper[face.at[i]],
                    ahead = hf_unit(hf_sub(paper[hf_ring_next(face, i)], at));
        const hf_xy back = hf_unit(hf_sub(paper[face.at[(i + face.n - 1) % face.n]], at));
        const hf_xy inward = hf_along(ahead, back, 1);
        const int node = hf_graph_nearest(graph, at, HF_GAP_REACH * graph->size, HF_JUNCTION);
        if (node < 0 || hf_cross(ahead, back) < HF_DEGREE)
            continue;
        const double degrees = fmod(hf_angle(inward.y, inward.x) + 360, 360);
        const hf_face_corner corner = {graph->nodes.at[node].at, degrees,
                                       sector_key(graph, node, degrees), is_edited(graph, node)};
        const hf_xy place = hf_graph_settle(graph, hf_domain_place(domain, corner.at));
        const int mask =
            hf_nogoods_at(nogoods, graph, place) | 1 << nogoods->list.n % HF_NOGOOD_BITS;
        if (!HF_PUSH(nogoods->corners, corner) ||
            !hf_table_put(&nogoods->by_place, hf_place_key(graph, place), mask))
            return false;
    }
    return true;
}

bool hf_nogood_add(hf_nogoods *nogoods, hf_graph *graph, const hf_domain *domain,
                   const hf_sheet *sheet, const hf_ints *faces)
{
    const int start = nogoods->corners.n;
    for (int i = 0; i < faces->n; i++)
        if (!add_face(nogoods, graph, domain, sheet->paper.at,
                      hf_ring_at(&sheet->faces, faces->at[i])))
            return false;
    return nogoods->corners.n == start ||
           HF_PUSH(nogoods->list, (hf_span){start, nogoods->corners.n - start, 0});
}

void hf_nogoods_free(hf_nogoods *nogoods)
{
    free(nogoods->corners.at);
    free(nogoods->list.at);
    free(nogoods->by_place.slots);
}

int hf_nogoods_at(const hf_nogoods *nogoods, const hf_graph *graph, hf_xy place)
{
    const int mask = hf_table_get(&nogoods->by_place, hf_place_key(graph, place));
    return mask < 0 ? 0 : mask;
}

/* A corner that is missing moves to the front, since it will mostly be missing next time too. */
static bool has_corners(hf_graph *graph, hf_face_corner *corners, int n)
{
    for (int i = 0; i < n; i++) {
        const hf_face_corner corner = corners[i];
        const int node = hf_graph_nearest(graph, corner.at, graph->near, HF_ANY_NODE);
        graph->stars.steps += STEPS_PER_CORNER;
        if (sector_key(graph, node, corner.degrees) != corner.key) {
            corners[i] = corners[0];
            corners[0] = corner;
            return false;
        }
    }
    return true;
}

int hf_nogoods_held(hf_nogoods *nogoods, hf_graph *graph, int mask)
{
    int held = 0;
    for (int i = 0; mask && i < nogoods->list.n; i++)
        held += (mask >> i % HF_NOGOOD_BITS & 1) &&
                has_corners(graph, nogoods->corners.at + nogoods->list.at[i].start,
                            nogoods->list.at[i].n);
    return held;
}

void hf_nogood_corner(hf_nogoods *nogoods, hf_graph *graph, hf_random *random, hf_xy *place)
{
    double best = 0;
    for (int i = 0; i < nogoods->list.n; i++) {
        const hf_span span = nogoods->list.at[i];
        hf_face_corner *corners = nogoods->corners.at + span.start;
        if (!has_corners(graph, corners, span.n))
            continue;
        for (int k = 0; k < span.n; k++) {
            const double rank = hf_random_real(random) + corners[k].edited;
            *place = rank > best ? corners[k].at : *place;
            best = hf_max(best, rank);
        }
    }
}
