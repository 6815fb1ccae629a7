/* What a repair costs, in new creases. The weights were tuned on damaged real designs, by how often
 * the cheapest repair was the designer's; see FIGURES in hf(7). */
#ifndef HF_FINISH_COSTS_H
#define HF_FINISH_COSTS_H

/* For each stroke, and for each mean crease length of it. */
#define HF_COST_CREASE 1.0
#define HF_COST_LENGTH 0.5
/* In place of those, for a stroke that continues a loose end. */
#define HF_COST_CONTINUATION 0.2
#define HF_COST_CONTINUED_LENGTH 0.25
/* For a direction that the draft hardly uses; half of it where the share is HF_RARE_SHARE. */
#define HF_COST_RARE 1.0
#define HF_RARE_SHARE 0.02
/* For a direction that the draft lacks. */
#define HF_COST_FOREIGN 2.0

/* For a new vertex on a crease, inside a face, and on the border. */
#define HF_COST_SPLIT 1.0
#define HF_COST_NEW_INNER 0.2
#define HF_COST_NEW_BORDER 1.0
/* For one that is nearer to another than the draft's shortest crease is long, or half that. */
#define HF_COST_CROWDED 0.5
#define HF_COST_CRAMPED 6.0
/* For a stroke to a vertex that folds already. */
#define HF_COST_DISTURB 1.3
/* Saved by a stroke to a vertex that has only a straight line through it. */
#define HF_SAVING_BARE 0.7
#define HF_SAVING_BARE_BORDER 1.3
/* The share of its cost that a stroke saves, times the square of an analogy's fit, if its
 * counterpart is in the draft, or is another stroke. */
#define HF_SAVING_ANALOGY 0.8
#define HF_SAVING_SELF_ANALOGY 0.9
/* Saved by each stroke where an analogy is copied whole, times the 16th power of its fit. So a
 * symmetric draft gets all of its mirror image, and not just enough to fold. */
#define HF_SAVING_SYMMETRY 0.6
/* The share of its need that is credited for a vertex of another fault. */
#define HF_SAVING_OTHER_FAULT 0.7

/* In a restart, for each time that a stroke was next to a conflict of layers. */
#define HF_COST_FAILURE 1.2

/* The estimate for each crease that a vertex still needs. */
#define HF_COST_NEED 1.5

#endif
