/* The steps that a sheet offers, as its chord, bend and inset records. */
#ifndef HF_STEP_LIST_H
#define HF_STEP_LIST_H

#include "step/margins.h"

#define HF_DEFAULT_SAMPLES 8

typedef enum { HF_VALLEY_SIDE, HF_MOUNTAIN_SIDE, HF_EITHER_SIDE } hf_cone_side;

/* Which steps to list. With no vertex and no edge: every chord and bend. */
typedef struct {
    int samples; /* the turns round each cone, above 2D */
    int region;  /* only in this open region; -1 for all */
    int vertex;  /* only the bends at this point; -1 for any */
    bool has_beta;
    double beta;
    hf_cone_side side;
    int edge[2]; /* only the insets on the side between these points; -1 for any */
    bool has_apex;
    hf_xy apex;
    bool first_only; /* any step after the first may be left out */
    long limit;      /* the most to list; HF_GAVE_UP if there are more */
} hf_step_filter;

/* The filter that passes everything. */
hf_step_filter hf_every_step(void);

/* Replaces the steps of a valid sheet: chords first, then the rest, best first. Each can be
 * taken. HF_NO says why a vertex or edge that was asked for has none. */
hf_status hf_steps_list(hf_sheet *sheet, const hf_margins *margins, const hf_step_filter *filter,
                        hf_progress *progress, hf_error *error);

#endif
