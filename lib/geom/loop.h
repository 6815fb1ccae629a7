/* The boundary of one region, indexed so that a search need not visit every vertex.
 *
 * Vertices sit in slots, counterclockwise. A partition only ever empties a run of slots or puts
 * a new point in an old slot, so slots keep their order. Runs of HF_RUN slots are the leaves of a
 * binary tree whose nodes hold bounding boxes, on the paper and in the image; see geom/near.h for
 * what they rule out. A loop of few runs has no boxes and is scanned whole. */
#ifndef HF_GEOM_LOOP_H
#define HF_GEOM_LOOP_H

#include "sheet/sheet.h"

#define HF_RUN 8

typedef struct {
    hf_xy at;
    int point; /* -1 once the slot is empty */
    int previous, next;
} hf_slot;

typedef struct {
    double low, high;
} hf_range;

/* A node's boxes, as ranges: of the sides that leave its vertices, of its vertices, and then of
 * each coordinate of their images. An empty node has low > high. */
enum { HF_BOX_SIDES = 0, HF_BOX_PAPER = 2, HF_BOX_IMAGE = 4 };

/* All zeros is ready for hf_loop_load, which reuses memory. */
typedef struct {
    const hf_sheet *sheet;
    int n;     /* vertices left */
    int first; /* the slot of one of them */
    HF_LIST(hf_slot) slots;
    /* For each run, x, y and each image coordinate as HF_RUN values in a row; NaN if empty. */
    hf_reals columns;
    int leaves; /* a power of two, or 0 for no boxes; node 1 is the root, leaves + r is run r */
    int height; /* leaves = 2^height */
    HF_LIST(hf_range) boxes;
} hf_loop;

static inline const double *hf_loop_image(const hf_loop *loop, int slot)
{
    return hf_image(loop->sheet, loop->slots.at[slot].point);
}

static inline double *hf_loop_columns(const hf_loop *loop, int run)
{
    return loop->columns.at + (size_t)run * HF_RUN * (size_t)(loop->sheet->dimension + 2);
}

static inline hf_range *hf_loop_box(const hf_loop *loop, int node)
{
    return loop->boxes.at + (size_t)node * (size_t)(loop->sheet->dimension + HF_BOX_IMAGE);
}

/* Slot i gets corner i. The sheet may gain points later. False if memory runs out. */
bool hf_loop_load(hf_loop *loop, const hf_sheet *sheet, hf_ring ring);
void hf_loop_free(hf_loop *loop);

/* Empties the slots after `from` and before `to`, which become neighbours. */
void hf_loop_cut(hf_loop *loop, int from, int to);

/* Puts another point in a slot. */
void hf_loop_move(hf_loop *loop, int slot, int point);

/* Appends the points from one slot round to another, both included. */
bool hf_loop_list(const hf_loop *loop, int from, int to, hf_ints *points);

#endif
