/* Cuts a region along curved creases into patches, and spans each. */
#ifndef HF_SMOOTH_PATCHES_H
#define HF_SMOOTH_PATCHES_H

#include "base/error.h"
#include "smooth/rulings.h"

/* Appends the points and faces of a fill with the job's present settings, with as few creases as it
 * can. HF_NO if it finds none, HF_GAVE_UP if memory runs out; the sheet is then as it was. */
hf_status hf_fill_patches(const hf_smoothing *job, hf_ring ring, const hf_rulings *rulings);

/* What the sheet had before an attempt. */
typedef struct {
    int points, faces;
} hf_sheet_mark;

static inline hf_sheet_mark hf_sheet_mark_of(const hf_sheet *sheet)
{
    return (hf_sheet_mark){sheet->paper.n, sheet->faces.spans.n};
}

static inline void hf_sheet_undo(hf_sheet *sheet, hf_sheet_mark before)
{
    hf_sheet_keep_points(sheet, before.points);
    hf_rings_keep(&sheet->faces, before.faces);
}

#endif
