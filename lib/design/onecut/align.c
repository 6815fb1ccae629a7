#include "design/onecut/private.h"

#include "import/stages.h"

/* The shape's corners and the paper's come first, so they stay where they are. */
static hf_status draw_all(hf_drawing *drawing, const hf_shape *shape, const hf_drawing *creases,
                          hf_error *error)
{
    const hf_xy *corners = shape->points.at;
    hf_status status = HF_OK;
    drawing->y_down = shape->y_down;
    for (int i = 0; !status && i < shape->paper.n; i++)
        status =
            hf_drawing_add_line(drawing, shape->paper.at[i], hf_paper_next(shape, i), 'B', error);
    for (int i = 0; !status && i < shape->points.n; i++)
        status =
            hf_drawing_add_line(drawing, corners[i], corners[hf_shape_next(shape, i)], 'F', error);
    for (int i = 0; !status && i < creases->lines.n; i++)
        status = hf_drawing_add_line(drawing, creases->points.at[creases->lines.at[i].a],
                                     creases->points.at[creases->lines.at[i].b],
                                     (char)creases->lines.at[i].kind, error);
    return status;
}

static int nearest_point(const hf_sheet *sheet, hf_xy place)
{
    int nearest = 0;
    for (int p = 1; p < sheet->paper.n; p++)
        if (hf_distance(sheet->paper.at[p], place) < hf_distance(sheet->paper.at[nearest], place))
            nearest = p;
    return nearest;
}

static bool add_cuts(hf_sheet *sheet, const hf_shape *shape)
{
    if (!HF_RESERVE(sheet->cuts, shape->points.n))
        return false;
    for (int i = 0; i < shape->points.n; i++)
        sheet->cuts.at[sheet->cuts.n++].a = nearest_point(sheet, shape->points.at[i]);
    for (int i = 0; i < shape->points.n; i++)
        sheet->cuts.at[i] =
            (hf_point_pair){sheet->cuts.at[i].a, sheet->cuts.at[hf_shape_next(shape, i)].a, 0};
    return true;
}

static bool on_cut(const hf_shape *shape, hf_xy place, double snap)
{
    return hf_shape_distance(shape, place) <= snap;
}

/* The point of the outlines whose image is farthest from a place. */
static int farthest_on_cut(const hf_sheet *sheet, const hf_shape *shape, hf_xy from, double snap)
{
    int farthest = sheet->cuts.at[0].a;
    for (int p = 0; p < sheet->paper.n; p++)
        if (hf_distance(hf_image_xy(sheet, p), from) >
                hf_distance(hf_image_xy(sheet, farthest), from) &&
            on_cut(shape, sheet->paper.at[p], snap))
            farthest = p;
    return farthest;
}

/* Turns and shifts the image so that the cut runs along y = 0 from the origin, with the paper's
 * border below it. */
static void align(hf_sheet *sheet, const hf_shape *shape, double snap)
{
    const hf_xy one =
        hf_image_xy(sheet, farthest_on_cut(sheet, shape, hf_image_xy(sheet, 0), snap));
    const hf_xy end = hf_image_xy(sheet, farthest_on_cut(sheet, shape, one, snap));
    const hf_xy other = hf_image_xy(sheet, farthest_on_cut(sheet, shape, end, snap));
    const bool forward = hf_cross(hf_sub(other, end), hf_sub(hf_image_xy(sheet, 0), end)) < 0;
    const hf_xy origin = forward ? end : other;
    const hf_xy axis = hf_scale(hf_sub(forward ? other : end, origin), 1 / hf_distance(end, other));
    for (int p = 0; p < sheet->paper.n; p++) {
        const hf_xy offset = hf_sub(hf_image_xy(sheet, p), origin);
        hf_image(sheet, p)[0] = hf_dot(axis, offset);
        hf_image(sheet, p)[1] =
            on_cut(shape, sheet->paper.at[p], snap) ? 0 : hf_cross(axis, offset);
    }
}

static hf_status stray_cut(const hf_shape *shape, hf_xy place, hf_error *error)
{
    return HF_FAIL(error, HF_NO, 0, "the cut would stray from the outline at %s",
                   hf_format_place(place, shape->size).text);
}

/* Heights are linear on a face, and the outlines are sides of faces. So the cut is right if every
 * point off them is strictly on its own side, and no other side joins two points on them. */
static hf_status check_cut(const hf_sheet *sheet, const hf_shape *shape, double snap,
                           hf_error *error)
{
    const hf_xy *paper = sheet->paper.at;
    for (int p = 0; p < sheet->paper.n; p++) {
        const double height = hf_image_xy(sheet, p).y;
        if ((p < sheet->boundary || !on_cut(shape, paper[p], snap)) &&
            !((hf_shape_contains(shape, paper[p]) ? height : -height) > shape->rounding))
            return stray_cut(shape, paper[p], error);
    }
    for (int i = 0; i < sheet->creases.n; i++) {
        const hf_crease *crease = &sheet->creases.at[i];
        const hf_xy middle = hf_midpoint(paper[crease->a], paper[crease->b]);
        if (hf_image_xy(sheet, crease->a).y == 0 && hf_image_xy(sheet, crease->b).y == 0 &&
            !on_cut(shape, middle, snap))
            return stray_cut(shape, middle, error);
    }
    return HF_OK;
}

hf_status hf_fold_onto_cut(hf_sheet *sheet, const hf_shape *shape, const hf_drawing *creases,
                           double snap, hf_error *error)
{
    const hf_folding_options options = {.tolerance = HF_SNAPS_PER_GAP * snap / shape->size,
                                        .must_close = true};
    hf_drawing drawing = {0};
    hf_status status = draw_all(&drawing, shape, creases, error);
    status = status ? status : hf_fold_drawing(&drawing, &options, sheet, NULL, error);
    hf_drawing_free(&drawing);
    if (status)
        return status;
    if (!add_cuts(sheet, shape))
        return hf_no_memory(error);
    align(sheet, shape, snap);
    return check_cut(sheet, shape, snap, error);
}
