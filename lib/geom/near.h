/* The two searches over a loop that the method needs. Each gives what a plain scan would, and
 * skips the runs whose boxes show that they hold nothing.
 *
 * The slack between two points is their distance on the paper less that of their images:
 * positive if they are contractive, zero if critical, negative if expansive. */
#ifndef HF_GEOM_NEAR_H
#define HF_GEOM_NEAR_H

#include "geom/loop.h"

/* A point of the paper with its image. */
typedef struct {
    hf_xy at;
    const double *image;
} hf_place;

static inline hf_place hf_point_place(const hf_sheet *sheet, int point)
{
    return (hf_place){sheet->paper.at[point], hf_image(sheet, point)};
}

static inline hf_place hf_loop_place(const hf_loop *loop, int slot)
{
    return (hf_place){loop->slots.at[slot].at, hf_loop_image(loop, slot)};
}

static inline double hf_slack(hf_place a, hf_place b, int dimension)
{
    return hf_distance(a.at, b.at) - hf_image_distance(a.image, b.image, dimension);
}

/* The slots from `first` up to but not including `end`. */
typedef struct {
    int first, end;
} hf_slots;

/* A search for the vertices outside `skipped` whose slack to `probe` is at most `most`.
 * Between calls the caller may change the probe and `most` so that fewer qualify.
 * With an `anchor`, the search may skip vertices whose slack to the anchor is below `least`. */
typedef struct {
    hf_place probe, anchor;
    double most, least;
    hf_slots skipped;

    const hf_loop *loop;
    int stack[32], depth; /* nodes to visit; or, without boxes, the next run and how many remain */
    int run;
    unsigned found; /* a bit for each slot of the run that may qualify */
} hf_near;

/* Starts a search with no anchor, which takes the runs around `slot` first, unless that is -1. */
void hf_near_start(hf_near *near, const hf_loop *loop, int slot, hf_place probe, double most);

/* The next such slot, or -1. */
int hf_near_next(hf_near *near);

/* A segment whose ends are vertices of the loop, or free points with slot -1. */
typedef struct {
    hf_xy a, b;
    int slot_a, slot_b;
} hf_segment;

/* True if the side that leaves a slot touches the segment anywhere but at a vertex that ends the
 * segment, or if the two come within `clearance` at an end of either. */
bool hf_side_blocks(const hf_loop *loop, int slot, const hf_segment *segment, double clearance);

/* A slot whose side blocks the segment, or -1. */
int hf_loop_blocker(const hf_loop *loop, const hf_segment *segment, double clearance);

#endif
