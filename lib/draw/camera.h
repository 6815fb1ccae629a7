/* From the sheet's coordinates to pixels: a parallel projection, fitted to a panel.
 * Differences are taken first, so neither the unit nor the distance from the origin shows. */
#ifndef HF_DRAW_CAMERA_H
#define HF_DRAW_CAMERA_H

#include "draw/style.h"
#include "geom/construct.h"
#include "sheet/mesh.h"

/* The points of a view are the sheet's, then the tip of each listed step, then any shadows.
 * x and y run from 0 to the view's size, y downward; z grows toward the eye, in the same unit. */
typedef struct {
    hf_xyz *points;
    int n;
    hf_xy size;
    double scale; /* pixels to the sheet's unit */
    bool flat;    /* all lies in the plane of the picture */
    int shadow;   /* the point under the first vertex, with the others after it; 0 for none */
    bool *hidden; /* of each of the sheet's points; NULL if none is */
} hf_view;

/* Fills two views that are all zeros. False if memory runs out; free their points either way. */
bool hf_camera_place(const hf_sheet *sheet, const hf_mesh *mesh, const hf_draw_options *options,
                     hf_view *pattern, hf_view *folded);

/* What the paper's x and y are multiplied by to run right and up in the picture. */
static inline hf_xy hf_paper_signs(const hf_sheet *sheet, const hf_draw_options *options)
{
    return (hf_xy){options->back ? -1 : 1, sheet->y_down ? -1 : 1};
}

static inline hf_xy hf_view_xy(const hf_view *view, int point)
{
    return hf_drop_z(view->points[point]);
}

#endif
