/* Tidies new faces: joins those that lie unfolded on each other's side, and drops the points that
 * this leaves inside a face or in the middle of a straight crease. */
#ifndef HF_STEP_MERGE_H
#define HF_STEP_MERGE_H

#include "step/margins.h"

/* How many of a sheet's points and faces were given. They come first and never change. */
typedef struct {
    int points, faces;
} hf_given;

static inline hf_given hf_given_of(const hf_sheet *sheet)
{
    return (hf_given){sheet->paper.n, sheet->faces.spans.n};
}

/* For a sheet whose regions tile it, and in which only faces and open regions name new points.
 * Those are renumbered. False if memory runs out. */
bool hf_merge_faces(hf_sheet *sheet, hf_given given, const hf_margins *margins);

#endif
