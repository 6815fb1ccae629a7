/* Which faces of a pattern are open, and the holes that they make together. */
#ifndef HF_IMPORT_HOLES_H
#define HF_IMPORT_HOLES_H

#include "import/loops.h"
#include "import/pattern.h"

typedef enum {
    HF_CLOSED,
    HF_OPENED, /* to mend the pattern; joins its open neighbours */
    HF_LOOSE,  /* a line ends in it; like the next */
    HF_CHOSEN, /* by the user; joins them too, and is never closed again */
    HF_BLANK   /* a region of its own, as the file has it */
} hf_state;

typedef struct {
    const hf_pattern *pattern;
    hf_state *state; /* for each face */
    hf_loops rims;   /* as last traced */
    bool *walked;    /* for each side; all false between calls */
} hf_holes;

/* Starts with every face closed. False if memory runs out; free it either way. */
bool hf_holes_start(hf_holes *holes, const hf_pattern *pattern);
void hf_holes_free(hf_holes *holes);

/* True if the side has one and the same hole on both hands. */
bool hf_holes_swallow(const hf_holes *holes, int side);

/* Sets `rims` to the edges of the holes that these open faces make. The list must hold the whole
 * of each hole. A hole is a simple polygon unless it has islands. */
bool hf_holes_trace(hf_holes *holes, const hf_ints *faces);

/* Opens the islands that were last traced, and appends their faces. */
bool hf_holes_flood(hf_holes *holes, hf_ints *faces);

/* Floods all islands, and traces every hole. */
bool hf_holes_trace_all(hf_holes *holes);

#endif
