#include "output/draw/private.h"

/* Of the eye, in degrees: a view in which no face of a box is seen edge on. */
#define AZIMUTH 25
#define ELEVATION 35

/* A bend line's arrow is at most this share of the sheet's size, and stops short of any side. */
#define LONGEST_ARROW 0.16
#define ARROW_REACH 0.6
/* Past this many pairs of a step and a side, arrows are not shortened. */
#define MOST_ARROW_TESTS 2e7
/* A bare outline in space gets a shadow to show its depth, unless its posts would hide it. */
#define MOST_SHADOWED 200
/* A coordinate that varies by less than this share of the size is only noise. */
#define FLAT_DEPTH 1e-6
/* Of the power method; the axes need only be good, not best. */
#define AXIS_ROUNDS 12
/* Beyond this, a folded form is a dot, and all that more would show is round-off. */
#define MOST_MAGNIFIED 1e4

typedef struct {
    double at[3][HF_MAX_DIMENSION];
} axes;

/* An image less that of the first vertex. */
static void offset(const hf_sheet *sheet, const double *image, double *arm)
{
    for (int k = 0; k < sheet->dimension; k++)
        arm[k] = image[k] - sheet->images.at[k];
}

/* The direction in which the outline spreads most, across the axes already chosen. Inner points
 * play no part, so all the fills of one boundary are seen from the same side. */
static void spread_axis(const hf_sheet *sheet, axes *chosen, int which)
{
    const int d = sheet->dimension;
    double *axis = chosen->at[which], mean[HF_MAX_DIMENSION] = {0}, arm[HF_MAX_DIMENSION];
    for (int v = 0; v < sheet->boundary; v++) {
        offset(sheet, hf_image(sheet, v), arm);
        for (int k = 0; k < d; k++)
            mean[k] += arm[k] / sheet->boundary;
    }
    /* Any start will do that is not at right angles to the answer; this one has no pattern. */
    for (int k = 0; k < d; k++)
        axis[k] = hf_heading(1 + 37.0 * (k + 1) * (which + 1)).x;
    for (int round = 0; round < AXIS_ROUNDS; round++) {
        double next[HF_MAX_DIMENSION] = {0};
        for (int v = 0; v < sheet->boundary; v++) {
            offset(sheet, hf_image(sheet, v), arm);
            const double along = hf_image_dot(arm, axis, d) - hf_image_dot(mean, axis, d);
            for (int k = 0; k < d; k++)
                next[k] += along * (arm[k] - mean[k]);
        }
        /* Adding the old axis keeps one even where the outline has no spread left. */
        hf_normalise(next, d);
        for (int k = 0; k < d; k++)
            axis[k] = next[k] + axis[k] / 8;
        for (int other = 0; other < which; other++)
            hf_reject(axis, chosen->at[other], d);
        hf_normalise(axis, d);
    }
}

/* How many of the image's coordinates it takes to hold all that varies. An open region
 * may yet leave the plane. */
static int dimensions_used(const hf_sheet *sheet)
{
    const double noise = FLAT_DEPTH * hf_sheet_size(sheet);
    int used = sheet->dimension > 2 && sheet->opens.spans.n > 0 ? 3 : 2;
    for (int p = 0; p < sheet->paper.n; p++)
        for (int k = used; k < sheet->dimension; k++)
            if (fabs(hf_image(sheet, p)[k] - sheet->images.at[k]) > noise)
                used = k + 1;
    return used;
}

static hf_xyz project(const axes *onto, const double *vector, int d)
{
    return (hf_xyz){hf_image_dot(onto->at[0], vector, d), hf_image_dot(onto->at[1], vector, d),
                    hf_image_dot(onto->at[2], vector, d)};
}

static double arrow_length(const hf_figure *figure, int from, hf_xy way, double longest)
{
    const hf_xy *paper = figure->sheet->paper.at;
    if ((double)figure->sheet->steps.n * figure->mesh.n > MOST_ARROW_TESTS)
        return longest / 4;
    for (int s = 0; s < figure->mesh.n; s++) {
        const hf_side side = figure->mesh.sides[s];
        const hf_xy a = hf_sub(paper[side.from], paper[from]);
        const hf_xy b = hf_sub(paper[side.to], paper[from]);
        const double right = hf_cross(a, way), left = hf_cross(way, b);
        if (right >= 0 && left >= 0 && right + left > 0 && hf_cross(a, b) > 0)
            longest = hf_min(longest, ARROW_REACH * hf_cross(a, b) / (right + left));
    }
    return longest;
}

/* A vector on the paper as the eye sees it, with y up. */
static hf_xyz seen(const hf_figure *figure, hf_xy way)
{
    const hf_xy signs = hf_paper_signs(figure->sheet, figure->options);
    return (hf_xyz){signs.x * way.x, signs.y * way.y, 0};
}

static hf_xyz on_paper(const hf_figure *figure, hf_xy at)
{
    return seen(figure, hf_sub(at, figure->sheet->paper.at[0]));
}

/* A chord's tip is its middle, a bend's the end of its arrow, and an inset's its apex. */
static void place_tip(hf_figure *figure, const axes *onto, int index, double longest)
{
    const hf_sheet *sheet = figure->sheet;
    const hf_step step = sheet->steps.at[index];
    const int tip = sheet->paper.n + index, d = sheet->dimension;
    hf_xyz *paper = figure->pattern.points, *folded = figure->folded.points;
    double arm[HF_MAX_DIMENSION], way[2] = {step.paper.x, step.paper.y};
    if (step.kind == HF_CHORD) {
        paper[tip] = hf_scale3(hf_along3(paper[step.a], paper[step.b], 1), 0.5);
        folded[tip] = hf_scale3(hf_along3(folded[step.a], folded[step.b], 1), 0.5);
    } else if (step.kind == HF_INSET) {
        offset(sheet, sheet->step_images.at + step.image, arm);
        paper[tip] = on_paper(figure, step.paper);
        folded[tip] = project(onto, arm, d);
    } else {
        for (int k = 0; k < d; k++)
            arm[k] = sheet->step_images.at[step.image + k];
        hf_normalise(arm, d);
        hf_normalise(way, 2);
        const double length = arrow_length(figure, step.a, (hf_xy){way[0], way[1]}, longest);
        paper[tip] = hf_along3(paper[step.a], seen(figure, (hf_xy){way[0], way[1]}), length);
        folded[tip] = hf_along3(folded[step.a], project(onto, arm, d), length);
    }
}

/* Leaves both views in the sheet's unit, with y up, and the folded form in three dimensions. */
static void place_in_space(hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    const int used = dimensions_used(sheet);
    figure->folded.flat = used == 2;
    axes onto = {{{1, 0, 0}, {0, sheet->y_down ? -1 : 1, 0}, {0, 0, used == 3}}};
    for (int which = 0; used > 3 && which < 3; which++)
        spread_axis(sheet, &onto, which);
    for (int k = 0; figure->options->back && k < sheet->dimension; k++) {
        onto.at[0][k] = -onto.at[0][k];
        onto.at[2][k] = -onto.at[2][k];
    }
    for (int p = 0; p < sheet->paper.n; p++) {
        double arm[HF_MAX_DIMENSION];
        offset(sheet, hf_image(sheet, p), arm);
        figure->pattern.points[p] = on_paper(figure, sheet->paper.at[p]);
        figure->folded.points[p] = project(&onto, arm, sheet->dimension);
    }
    const double longest = LONGEST_ARROW * hf_sheet_size(sheet);
    for (int i = 0; i < sheet->steps.n; i++)
        place_tip(figure, &onto, i, longest);
}

static void cast_shadow(hf_figure *figure)
{
    hf_view *view = &figure->folded;
    double ground = view->points[0].z;
    for (int v = 0; v < figure->sheet->boundary; v++)
        ground = hf_min(ground, view->points[v].z);
    view->shadow = view->n;
    for (int v = 0; v < figure->sheet->boundary; v++)
        view->points[view->n++] = (hf_xyz){view->points[v].x, view->points[v].y, ground};
}

static void turn_to_eye(hf_view *view, const hf_draw_options *options)
{
    const hf_xy round = hf_heading(options->has_azimuth ? options->azimuth : AZIMUTH);
    const hf_xy rise = hf_heading(options->has_elevation ? options->elevation : ELEVATION);
    const hf_xyz eye = {round.y * rise.x, -round.x * rise.x, rise.y};
    const hf_xyz right = {round.x, round.y, 0}, up = hf_cross3(eye, right);
    for (int i = 0; i < view->n; i++) {
        const hf_xyz at = view->points[i];
        view->points[i] = (hf_xyz){hf_dot3(at, right), hf_dot3(at, up), hf_dot3(at, eye)};
    }
}

/* Turns y down and moves the points' box to the origin. Returns its longer side. */
static double fit_to_origin(hf_view *view)
{
    hf_xy low = hf_view_xy(view, 0), high = low;
    for (int i = 1; i < view->n; i++)
        hf_enclose(&low, &high, hf_view_xy(view, i));
    for (int i = 0; i < view->n; i++) {
        view->points[i].x -= low.x;
        view->points[i].y = high.y - view->points[i].y;
    }
    view->size = hf_sub(high, low);
    return hf_max(hf_max(view->size.x, view->size.y), HF_MIN_SIZE);
}

static void enlarge(hf_view *view, double scale)
{
    for (int i = 0; i < view->n; i++)
        view->points[i] = hf_scale3(view->points[i], scale);
    view->size = hf_scale(view->size, scale);
    view->scale = scale;
}

/* The largest round factor up to `most`. */
static double round_factor(double most)
{
    static const double round[] = {9, 8, 7, 6, 5, 4, 3, 2.5, 2, 1.5, 1.25, 1};
    double decade = MOST_MAGNIFIED;
    most = hf_min(most * (1 + HF_DEFAULT_TOLERANCE), MOST_MAGNIFIED);
    while (decade > most)
        decade /= 10;
    int i = 0;
    while (round[i] * decade > most)
        i++;
    return round[i] * decade;
}

bool hf_camera_place(hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    hf_view *pattern = &figure->pattern, *folded = &figure->folded;
    pattern->flat = true;
    pattern->n = folded->n = sheet->paper.n + sheet->steps.n;
    pattern->points = HF_NEW(hf_xyz, pattern->n);
    folded->points = HF_NEW(hf_xyz, (long)folded->n + MOST_SHADOWED);
    if (!pattern->points || !folded->points)
        return false;
    place_in_space(figure);
    if (!folded->flat && sheet->faces.spans.n == 0 && sheet->paper.n <= MOST_SHADOWED)
        cast_shadow(figure);
    if (!folded->flat)
        turn_to_eye(folded, figure->options);
    enlarge(pattern, HF_PANEL / fit_to_origin(pattern));
    const double most = HF_PANEL / fit_to_origin(folded) / pattern->scale;
    const bool alone = figure->options->view == HF_VIEW_FOLDED;
    enlarge(folded, pattern->scale * (alone ? hf_min(most, MOST_MAGNIFIED) : round_factor(most)));
    return true;
}
