#include "design/draft/private.h"

/* Whether the creases leave most of the band between two coordinates along an axis empty, in one
 * strip. */
static bool find_empty_strip(const hf_graph *graph, hf_xy axis, double low, double high,
                             bool *found)
{
    const double least = hf_max((high - low) / 2, HF_GAP_REACH * graph->size);
    hf_keyed_list starts = {0};
    bool ok = true;
    for (int i = 0; ok && i < graph->edges.n; i++)
        ok = hf_arm_is_border(graph->edges.at[i].arm) ||
             HF_PUSH(starts, (hf_keyed){hf_min(hf_dot(axis, hf_edge_end(graph, i, 0)),
                                               hf_dot(axis, hf_edge_end(graph, i, 1))),
                                        i});
    HF_SORT(starts, hf_compare_keyed);
    *found = false;
    for (int i = 0; i < starts.n && low < high; i++) {
        *found = *found || hf_min(starts.at[i].key, high) > low + least;
        for (int end = 0; end < 2; end++)
            low = hf_max(low, hf_dot(axis, hf_edge_end(graph, starts.at[i].item, end)));
    }
    free(starts.at);
    return ok;
}

static bool set_band(const hf_graph *graph, hf_xy axis, double low, double high, hf_xys *band)
{
    const hf_xy along = hf_quarter_turn(axis);
    bool ok = true;
    band->n = 0;
    for (int i = 0; ok && i < 4; i++)
        ok = HF_PUSH(*band, hf_along(hf_scale(axis, i % 3 ? high : low), along,
                                     hf_dot(along, graph->low) + (i < 2 ? -2 : 2) * graph->size));
    return ok;
}

bool hf_gap_find(const hf_graph *graph, hf_xys *band)
{
    hf_xys unsound = {0}, hull = {0};
    double least = INFINITY;
    bool ok = true;
    band->n = 0;
    for (int i = 0; ok && i < graph->nodes.n; i++)
        ok = hf_node_star(graph, i)->sound || HF_PUSH(unsound, graph->nodes.at[i].at);
    ok = ok && (unsound.n < 3 || hf_convex_hull(&unsound, &hull));
    for (int i = 0; ok && hull.n > 2 && i < hull.n; i++) {
        const hf_xy axis = hf_quarter_turn(hf_unit(hf_sub(hull.at[(i + 1) % hull.n], hull.at[i])));
        const double low = hf_dot(axis, hull.at[i]);
        double high = low;
        bool parted = false;
        for (int k = 0; k < hull.n; k++)
            high = hf_max(high, hf_dot(axis, hull.at[k]));
        ok = high - low >= least || (find_empty_strip(graph, axis, low, high, &parted) &&
                                     (!parted || set_band(graph, axis, low, high, band)));
        least = parted ? high - low : least;
    }
    free(unsound.at);
    free(hull.at);
    return ok;
}
