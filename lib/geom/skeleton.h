/* The straight skeleton, and the wavefront that sweeps it out. */
#ifndef HF_GEOM_SKELETON_H
#define HF_GEOM_SKELETON_H

#include "base/sheet.h"

/* ---- skeleton.c ---- */

/* The straight skeleton (Aichholzer and Aurenhammer) of the area to the left of some loops. */

/* All zeros is empty. The skeleton's arcs are the sides that two faces share. */
typedef struct {
    hf_xys nodes;     /* the given points under their own numbers, then the new nodes */
    hf_reals heights; /* for each node, when the wavefront reached it; 0 for a given point */
    /* Face i is what side i swept, counterclockwise, starting with that side's two ends. Side i
     * leaves loops->corners.at[i]. A face lists every node on its sides. */
    hf_rings faces;
    long steps;   /* taken; this and the next tell why it gave up, if it did */
    bool tangled; /* by rounding */
} hf_skeleton;

typedef struct {
    double height; /* where the wavefront stops and closes the faces; HUGE_VAL if it is enclosed */
    double snap;   /* parts of the wavefront this near meet, so that tied events share one node */
    long limit;    /* steps: looks at a pair of vertices, of which there are about n^3 */
} hf_skeleton_options;

/* The loops are simple and do not touch, and each moves to its left: so a counterclockwise loop
 * shrinks, and a clockwise one, a hole or the outside of a shape, grows. A straight corner sends
 * out an arc at right angles. HF_GAVE_UP at the limit, or if rounding tangles
 * the wavefront, when another `snap` may do. Free the skeleton either way. */
hf_status hf_straight_skeleton(const hf_xys *points, const hf_rings *loops,
                               hf_skeleton_options options, hf_skeleton *skeleton, hf_error *error);

void hf_skeleton_free(hf_skeleton *skeleton);

/* ---- wavefront.c ---- */

/* Closed loops whose edges all move to their left at unit speed, and the faces that they sweep.
 *
 * Ties are the rule in origami, so there are no kinds of event. The front moves to the next time
 * at which anything collides, and is then repaired as a whole: vertices within `snap` of each
 * other or of an edge become one node, edges that lie face to face cancel, and at each node the
 * edges that are left are joined in their angular order. Between repairs the loops do not cross. */

/* Where an edge of the front set out. Each source sweeps one face, under the same number. */
typedef struct {
    hf_xy origin, direction;
    int chord; /* the same for all sources along one chord, on both sides; else -1 */
} hf_wavefront_source;

/* A vertex, with the edge that leaves it. */
typedef struct {
    hf_xy at, velocity;
    int previous, next;
    int source;
    int node; /* where it set out */
} hf_wavefront_vertex;

typedef struct {
    hf_xy at;
    double height;
    int source; /* one whose face has this node */
    int alias;  /* the earlier node that it was merged into, or itself */
} hf_wavefront_node;

/* A side of a source's face, counterclockwise. */
typedef struct {
    int source, from, to;
} hf_wavefront_side;

typedef struct {
    double height, snap;
    double straight; /* the sine of a turn that is too small to matter across the whole front */
    long steps_left;
    int stalls; /* how many more times in a row it may move by less than the snap */
    bool tangled;
    int given; /* nodes, which are never merged */
    HF_LIST(hf_wavefront_vertex) vertices;
    HF_LIST(hf_wavefront_source) sources;
    HF_LIST(hf_wavefront_node) nodes;
    HF_LIST(hf_wavefront_side) sides;
} hf_wavefront;

/* Functions that return bool, but for hf_wavefront_sees, return false when memory runs out. */

/* Vertex i and source i are corner i of the loops. End it either way. */
bool hf_wavefront_start(hf_wavefront *front, const hf_xys *points, const hf_rings *loops,
                        hf_skeleton_options options);
void hf_wavefront_end(hf_wavefront *front);

/* Of the edge that leaves a vertex. */
static inline hf_xy hf_wavefront_direction(const hf_wavefront *front, int vertex)
{
    return front->sources.at[front->vertices.at[vertex].source].direction;
}

/* 1 for a convex vertex, 0 for a straight one, -1 for a reflex one. */
int hf_wavefront_turn(const hf_wavefront *front, int vertex);

/* How long until the next collision, or `most` if that is sooner. */
double hf_wavefront_next_collision(hf_wavefront *front, double most);

/* Moves on by no more than that, and repairs the front, which renumbers its vertices. */
hf_status hf_wavefront_advance(hf_wavefront *front, double delay, hf_error *error);

/* True if, after a delay, the segment between two vertices lies clear inside the front. */
bool hf_wavefront_sees(hf_wavefront *front, int a, int b, double delay);

/* Cuts along a chord, with a straight vertex at each of the `stops`, which are rising distances
 * from a. Appends a source for each piece from a to b, then one for each from b to a. */
bool hf_wavefront_split(hf_wavefront *front, int a, int b, const hf_reals *stops);

/* Gives a reflex vertex a straight vertex on either hand. Appends the sources of the two edges
 * that grow between them: the one that enters the vertex, then the one that leaves it. */
bool hf_wavefront_widen(hf_wavefront *front, int vertex);

/* For skeleton.c: ends a vertex's arc where the vertex is. */
bool hf_wavefront_stop(hf_wavefront *front, int vertex);

/* The failure for a front that has lost its invariant near a place. */
hf_status hf_wavefront_tangled(hf_wavefront *front, hf_xy place, hf_error *error);

/* ---- skeleton.c ---- */

/* Stops what is left of the front and lists the faces; one that swept nothing has no corners.
 * `sources`, unless NULL, gets for each node the number of a face that has it. */
hf_status hf_wavefront_faces(hf_wavefront *front, hf_skeleton *skeleton, hf_ints *sources,
                             hf_error *error);

#endif
