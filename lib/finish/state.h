/* A repair under way: the strokes drawn so far, and the vertices that they touch. The graph under
 * it does not change. A state is rebuilt from the moves that led to it. */
#ifndef HF_FINISH_STATE_H
#define HF_FINISH_STATE_H

#include "finish/fault.h"

/* The most strokes that one move draws. */
#define HF_MOVE_STROKES 5

/* A vertex in a state, or one that may join it. */
typedef struct {
    hf_xy at;
    int star;
    int node;  /* in the graph, or -1 */
    int index; /* in the state, or -1 */
} hf_state_vertex;

/* A state's totals. */
typedef struct {
    double cost;  /* of the strokes */
    double need;  /* of the unsound vertices */
    int unsound;  /* the repair is finished when there are none */
    int strokes;  /* how many */
    uint64_t key; /* of the lines drawn, however they are cut into strokes */
} hf_tally;

/* Strokes from some of a state's vertices to one end. */
typedef struct {
    hf_tally after;
    int parent; /* the move before, for the search that keeps them */
    int n;
    hf_state_vertex end; /* with its new star */
    struct {
        int index, star; /* the new one */
        hf_arm arm;
    } from[HF_MOVE_STROKES];
} hf_stroke_move;

/* All zeros is ready for hf_state_start. */
typedef struct {
    HF_LIST(hf_state_vertex) vertices;
    hf_strokes strokes;
    hf_tally tally;
} hf_state_of_repair;

/* Functions that return bool return false when memory runs out. */

/* No strokes; the fault's nodes, then its border's. */
bool hf_state_start(hf_state_of_repair *state, hf_graph *graph, const hf_fault *fault);
bool hf_state_apply(hf_state_of_repair *state, const hf_stroke_move *move);
void hf_state_free(hf_state_of_repair *state);

/* The vertex at a place, in the state or else in the graph. False if there is none. */
bool hf_state_vertex_at(const hf_state_of_repair *state, hf_graph *graph, hf_xy place,
                        hf_state_vertex *vertex);

/* How far a ray goes before it meets a line or a vertex; infinity if it meets none. `end` gets the
 * vertex there, which is in neither the state nor the graph if the ray would split a line. */
double hf_state_cast(const hf_state_of_repair *state, hf_graph *graph, hf_xy from, int direction,
                     hf_state_vertex *end);

/* The distance from a place to the nearest junction, or `most` if that is less. */
double hf_state_clearance(const hf_state_of_repair *state, hf_graph *graph, hf_xy place,
                          double most);

#endif
