/* A draft with the chosen repairs, as a sheet. */
#ifndef HF_FINISH_ASSEMBLE_H
#define HF_FINISH_ASSEMBLE_H

#include "finish/plan.h"
#include "layer/tie.h"
#include "pattern/drawing.h"

/* A draft, as it was read and as its arranged lines. */
typedef struct {
    const hf_sheet *sheet;
    hf_drawing lines;
    double near; /* places this close are the same */
} hf_draft;

/* Replaces `sheet` by the draft's lines and the plan's strokes, unassigned, folded. It takes the
 * draft's name and comments, and lies as the draft's largest face does. Where the creases do not
 * close, it has holes if `holes` is set, and else the status is HF_NO. */
hf_status hf_plan_assemble(const hf_plan *plan, hf_draft *draft, bool holes, hf_sheet *sheet,
                           hf_error *error);

/* Appends the ties that each new crease of that sheet have the colour of its counterpart under
 * its fault's best analogy. False if memory runs out. */
bool hf_plan_ties(const hf_plan *plan, const hf_sheet *sheet, hf_ties *ties);

#endif
