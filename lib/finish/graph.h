/* A draft as a plane graph that rays can be cast in, and to which finished repairs are added.
 *
 * Edges sit in the cells of a uniform grid. An edge that a later one ends on is not split: the
 * vertex there has its arms all the same, and is found as an end of the later edge. */
#ifndef HF_FINISH_GRAPH_H
#define HF_FINISH_GRAPH_H

#include "finish/stars.h"

typedef struct {
    hf_xy at;
    int star;
    int given_star; /* as the draft has it; -1 for a node that a repair added */
    bool intended;  /* bare, but so is its counterpart: no crease was lost there */
} hf_node;

typedef struct {
    int a, b;
    hf_arm arm; /* as it leaves a; an edge of the border has the paper on its left */
} hf_graph_edge;

/* A crease that a search adds. */
typedef struct {
    hf_xy a, b;
    hf_arm arm; /* as it leaves a */
} hf_stroke;
typedef HF_LIST(hf_stroke) hf_strokes;

typedef struct {
    int item, next;
} hf_cell_entry;

typedef struct {
    hf_stars stars;
    HF_LIST(hf_node) nodes;
    HF_LIST(hf_graph_edge) edges;
    int given_nodes, given_edges, given_entries;
    double size;
    double near;           /* places this close are the same */
    double shortest, mean; /* of the draft's creases */
    hf_xy low;
    double cell;
    int columns, rows;
    int *edge_cells, *node_cells; /* the first entry of each cell, from 1 */
    HF_LIST(hf_cell_entry) entries;
    hf_table failures; /* by the key of an end: 1 less than the conflicts that it was next to; and
 by their keys, the repairs that were blamed */
} hf_graph;

/* What a ray meets first: a node, or else the inside of an edge. */
typedef struct {
    double distance; /* infinite if there is nothing */
    int node, edge;  /* -1 for neither */
} hf_hit;

/* Lays a grid for about this many edges over a box. `near` and the stars are set already.
 * Like the next, false if memory runs out. Free the graph either way. */
bool hf_graph_start(hf_graph *graph, hf_xy low, hf_xy high, int edges);
void hf_graph_free(hf_graph *graph);

/* Returns the node's number, or -1 if memory runs out. */
int hf_graph_add_node(hf_graph *graph, hf_xy at, int star);

/* Also gives both ends their arm. */
bool hf_graph_add_edge(hf_graph *graph, hf_graph_edge edge);

/* Makes what the graph has now the draft. */
void hf_graph_fix(hf_graph *graph);

/* Takes away all that was added since. */
void hf_graph_reset(hf_graph *graph);

/* Adds strokes that cross nothing. False if memory runs out. */
bool hf_graph_add(hf_graph *graph, const hf_stroke *strokes, int count);

/* A key for the end of a line, the same for both ways along it. */
uint64_t hf_end_key(const hf_graph *graph, hf_xy place, int direction);

/* The star of a new vertex inside an edge. */
int hf_graph_split(hf_graph *graph, int edge);

/* The nearest node, or the nearest of the junctions, within `radius`; or -1. */
int hf_graph_nearest(hf_graph *graph, hf_xy place, double radius, bool junctions);

/* Looks no farther than it must to see `most` along a unit vector. */
hf_hit hf_graph_cast(hf_graph *graph, hf_xy from, hf_xy unit, double most);

/* How far along a ray it crosses the inside of the segment ab, clear of its ends; or infinity. */
static inline double hf_ray_crossing(hf_xy from, hf_xy unit, hf_xy a, hf_xy b, double near)
{
    const hf_xy p = hf_sub(a, from), q = hf_sub(b, from);
    const double left = hf_cross(unit, p), right = hf_cross(unit, q);
    if (hf_min(left, right) >= -near || hf_max(left, right) <= near)
        return INFINITY;
    /* A segment through the ray's start does not count, however shallow their angle. */
    const double area = hf_cross(p, q), distance = area / (right - left);
    const hf_xy side = hf_sub(q, p);
    return distance > 0 && area * area > near * near * hf_dot(side, side) ? distance : INFINITY;
}

/* How far along a ray it passes through a place other than its start; or infinity. */
static inline double hf_ray_passing(hf_xy from, hf_xy unit, hf_xy place, double near)
{
    const hf_xy p = hf_sub(place, from);
    const double distance = hf_dot(unit, p);
    return fabs(hf_cross(unit, p)) <= near && distance > near ? distance : INFINITY;
}

#endif
