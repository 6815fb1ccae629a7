/* Which faces of a pattern to open, so that the rest folds. */
#ifndef HF_IMPORT_HOLES_H
#define HF_IMPORT_HOLES_H

#include "import/fold.h"

/* ---- holes.c ---- */

/* The holes that a pattern's open faces make. */

/* All zeros is empty. Ring i of each list belongs to hole i. */
typedef struct {
    hf_rings rims; /* sides, counterclockwise round a simple polygon */
    hf_rings faces;
} hf_holes;

/* Opens the faces that a hole goes all round, since a hole must be simple, and lists the holes.
 * False if memory runs out. */
bool hf_holes_trace(hf_holes *holes, hf_pattern *pattern);
void hf_holes_free(hf_holes *holes);

/* True if the side has one and the same hole on both hands. */
static inline bool hf_inside_hole(const hf_pattern *pattern, int side)
{
    return pattern->group[pattern->mesh.sides[side].region] != HF_CLOSED &&
           !hf_on_rim(&pattern->mesh, pattern->group, side);
}

/* Of the defects at the corners of these faces, the one that leaves the largest turn, or -1. */
int hf_worst_defect_in(const hf_pattern *pattern, hf_ring faces);

/* Tells the user what was opened. */

/* A note for each hole: where it is, what it took, and why. Fails only for lack of memory. */
hf_status hf_holes_report(const hf_holes *holes, const hf_pattern *pattern, hf_notes *notes,
                          hf_error *error);

/* ---- choice.c ---- */

/* The holes that the user chooses. */

/* HF_BAD unless the corners make a simple polygon. */
hf_status hf_selection_check(const hf_xys *selection, hf_error *error);

/* Opens the faces inside a selection whose sides were drawn, and may have moved by `reach`. */
hf_status hf_choose_selection(hf_pattern *pattern, const hf_xys *selection, double reach,
                              hf_error *error);

/* Opens the face at a place, or all that meet there. */
hf_status hf_choose_place(hf_pattern *pattern, hf_xy place, hf_error *error);

/* ---- place.c ---- */

/* Moves each group of closed faces that the holes part from the rest, so that no two points of
 * their rims are pulled apart by more than `most`. If it finds no such place, it sets the pattern's
 * shortage. False if memory runs out. */
bool hf_parts_place(hf_pattern *pattern, const hf_holes *holes, hf_folded_face *faces, double most);

/* ---- search.c ---- */

/* Chooses the faces to open so that the rest of a pattern folds and every hole is valid.
 *
 * Each defect must be a corner of an open face, so faces that touch many are opened first. Then,
 * round by round, a hole round which the creases do not close up is joined to another or to the
 * border, and one that is not valid grows at the points to blame. Holes never shrink, so the search
 * ends; with the whole sheet open and unfolded at the worst. */

/* Opens each face with a loose fold in it, and then faces until each defect is a corner of one:
 * a greedy set cover. False if memory runs out. */
bool hf_cover_defects(hf_pattern *pattern);

/* Adds to the open faces, folds the pattern and lists its holes. `most_misfit` is the misfit to
 * accept, as a length. HF_GAVE_UP once the holes that failed have had more sides in all than the
 * budget. */
hf_status hf_holes_search(hf_holes *holes, hf_pattern *pattern, double most_misfit,
                          hf_budget *budget, hf_error *error);

/* Opens every face, unfolded, which is always valid. False if memory runs out. */
bool hf_open_everything(hf_holes *holes, hf_pattern *pattern);

/* ---- assemble.c ---- */

/* A folded pattern with its holes, as a sheet. */

/* Replaces the sheet, or with `outline` gives it the border alone. The closed faces keep their
 * order, and so do the inner points. False if memory runs out. */
bool hf_assemble(hf_sheet *sheet, const hf_pattern *pattern, const hf_holes *holes, bool outline);

#endif
