/* The moves that lead on from a state. A ray leaves a vertex in a direction that lowers its need,
 * or that an analogy suggests. A move draws one ray as far as the first line that it meets, or as
 * far as its counterpart goes; or it draws several rays to their crossing. */
#ifndef HF_FINISH_MOVES_H
#define HF_FINISH_MOVES_H

#include "base/queue.h"
#include "finish/analogy.h"
#include "finish/scope.h"
#include "finish/state.h"

typedef struct {
    int index; /* of its vertex in the state */
    hf_arm arm;
    int star;     /* of that vertex, with the arm */
    bool needed;  /* it leaves an unsound vertex */
    bool leading; /* every move has such a ray */
    hf_xy from, unit;
    double reach;
    hf_state_vertex end;
    double cost, rate; /* for the stroke, and for each unit of its length */
    double copied,
        thrift;      /* the length of its counterpart, and the share of the cost up to there */
    double handicap; /* added to the cost in a restart */
} hf_stroke_ray;

/* Set the first four; the rest is zeros. */
typedef struct {
    hf_graph *graph;
    const hf_scope *scope;
    const hf_analogies *analogies;
    const double *bounds; /* for each number of strokes: moves of this cost and need are dropped */
    HF_LIST(hf_stroke_ray) rays;
    hf_queue ranking;
    HF_LIST(hf_stroke_move) moves;
} hf_mover;

/* Functions that return bool return false when memory runs out. */

/* Replaces `moves` by all those from the state. */
bool hf_moves_list(hf_mover *mover, const hf_state_of_repair *state);

/* Replaces `moves` by one that copies a stroke by the analogy, or by none if none is left. */
bool hf_moves_copy(hf_mover *mover, const hf_state_of_repair *state, const hf_analogy *analogy);

void hf_mover_free(hf_mover *mover);

#endif
