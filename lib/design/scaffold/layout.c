#include "design/scaffold/private.h"

#include "import/arrange.h"

/* A point within this share of the paper's width from the grid is on it: an SVG from Oriedita has
 * two decimals in 400. */
#define ROUNDING 3e-5
/* The sine of the widest angle between lines that are parallel. */
#define PARALLEL 1e-6

/* The lines in a frame that may be turned by 45 degrees, but not yet scaled. */
typedef struct {
    const hf_drawing *given;
    bool turned;
    hf_xy low, high;
    hf_xy corner; /* some point of the grid */
    double slack;
} frame;

static hf_xy in_frame(const frame *f, int point)
{
    const hf_xy p = f->given->points.at[point];
    return f->turned ? (hf_xy){p.x + p.y, p.y - p.x} : p;
}

static bool is_ridge(hf_line line)
{
    return line.role == HF_FOLD && line.kind == HF_MOUNTAIN;
}

/* Hinges run along the grid and most ridges across it, whichever way the paper lies. */
static bool is_turned(const hf_drawing *given)
{
    const double slack = ROUNDING * hf_drawing_size(given);
    double ridges = 0, hinges = 0; /* lengths that speak for a turned grid, less those against */
    for (int i = 0; i < given->lines.n; i++) {
        const hf_line line = given->lines.at[i];
        const hf_xy d = hf_sub(given->points.at[line.b], given->points.at[line.a]);
        const int slanted =
            (fabs(fabs(d.x) - fabs(d.y)) <= slack) - (hf_min(fabs(d.x), fabs(d.y)) <= slack);
        if (is_ridge(line))
            ridges -= slanted * hf_length(d);
        else if (line.role != HF_BORDER)
            hinges += slanted * hf_length(d);
    }
    return (hinges != 0 ? hinges : ridges) > 0;
}

static frame frame_of(const hf_drawing *given)
{
    frame f = {given, is_turned(given), {INFINITY, INFINITY}, {-INFINITY, -INFINITY}, {0, 0}, 0};
    for (int i = 0; i < given->lines.n; i++) {
        hf_enclose(&f.low, &f.high, in_frame(&f, given->lines.at[i].a));
        hf_enclose(&f.low, &f.high, in_frame(&f, given->lines.at[i].b));
    }
    f.slack = ROUNDING * hf_max(f.high.x - f.low.x, f.high.y - f.low.y);
    /* The corners of a diamond may lie in the middle of squares; hinges never do. */
    f.corner = f.low;
    for (int i = 0; i < given->lines.n; i++) {
        const hf_xy a = in_frame(&f, given->lines.at[i].a), b = in_frame(&f, given->lines.at[i].b);
        if (is_ridge(given->lines.at[i]) || hf_distance(a, b) <= 4 * f.slack)
            continue;
        if (fabs(a.x - b.x) <= f.slack)
            f.corner.x = a.x;
        if (fabs(a.y - b.y) <= f.slack)
            f.corner.y = a.y;
    }
    return f;
}

/* The length of the lines that run in the grid's directions but not on it. */
static double misfit(const frame *f, double unit)
{
    static const hf_xy normals[] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    double length = 0;
    for (int i = 0; i < f->given->lines.n; i++) {
        const hf_xy a = in_frame(f, f->given->lines.at[i].a),
                    b = in_frame(f, f->given->lines.at[i].b);
        for (int k = 0; k < 4; k++)
            if (fabs(hf_dot(hf_sub(b, a), normals[k])) <= f->slack &&
                fabs(remainder(hf_dot(hf_sub(a, f->corner), normals[k]), unit)) > 2 * f->slack)
                length += hf_distance(a, b);
    }
    return length;
}

/* The fewest squares across the paper that fit all lines; 0 if there is no such number. */
static int count_squares(const frame *f, double extent)
{
    for (int squares = 1; squares <= HF_MAX_GRID; squares++)
        if (misfit(f, extent / squares) == 0)
            return squares;
    return 0;
}

/* Rounds a point to the half grid, if it is that near. */
static hf_xy round_point(hf_xy p, double slack)
{
    const hf_xy near = {round(2 * p.x) / 2, round(2 * p.y) / 2};
    return hf_distance(p, near) <= slack ? near : p;
}

static bool scale_to_grid(hf_grid_layout *layout, const frame *f, double unit)
{
    const double slack = 2 * f->slack / unit;
    const hf_xy back = hf_scale(hf_sub(f->corner, f->low), 1 / unit);
    const hf_xy origin =
        hf_along(f->corner, (hf_xy){ceil(back.x - slack), ceil(back.y - slack)}, -unit);
    layout->width = (int)ceil((f->high.x - origin.x) / unit - slack);
    layout->height = (int)ceil((f->high.y - origin.y) / unit - slack);
    layout->origin =
        f->turned ? (hf_xy){(origin.x - origin.y) / 2, (origin.x + origin.y) / 2} : origin;
    layout->across = f->turned ? (hf_xy){unit / 2, unit / 2} : (hf_xy){unit, 0};
    hf_drawing *own = &layout->drawing;
    for (int i = 0; i < f->given->lines.n; i++) {
        const hf_line given = f->given->lines.at[i];
        const hf_role role = given.role == HF_BORDER   ? HF_BORDER
                             : is_ridge(given)         ? HF_FOLD
                             : given.kind == HF_VALLEY ? HF_SEAM
                                                       : HF_GUIDE;
        for (int end = 0; end < 2; end++) {
            const hf_xy p = hf_sub(in_frame(f, end ? given.b : given.a), origin);
            if (!HF_PUSH(own->points, round_point((hf_xy){p.x / unit, p.y / unit}, slack)))
                return false;
        }
        if (!HF_PUSH(own->lines, (hf_line){2 * i, 2 * i + 1, role, .kind = HF_FLAT}))
            return false;
    }
    return true;
}

/* Hinges are exported as auxiliary lines, or else as valleys, like a gadget's axis-parallel
 * creases. All that run along the grid are hinges; no diagonal is. */
static void mark_hinges(hf_drawing *drawing)
{
    for (int i = 0; i < drawing->lines.n; i++) {
        hf_line *line = &drawing->lines.at[i];
        const hf_grid_fit fit =
            hf_grid_fit_of(drawing->points.at[line->a], drawing->points.at[line->b]);
        if (line->role < HF_FOLD && fit != HF_OFF_GRID)
            line->role = fit == HF_ON_GRID_LINE ? HF_GUIDE : HF_SEAM;
    }
}

hf_status hf_grid_layout_read(hf_grid_layout *layout, const hf_drawing *given, int finer,
                              hf_error *error)
{
    *layout = (hf_grid_layout){0};
    const frame f = frame_of(given);
    const hf_xy size = hf_sub(f.high, f.low);
    if (!(hf_min(size.x, size.y) > hf_max(4 * f.slack, HF_MIN_SIZE)))
        return HF_FAIL(error, HF_NO, 0, "the lines of the layout enclose no paper");
    const int squares = finer * count_squares(&f, hf_max(size.x, size.y));
    if (!squares || squares > HF_MAX_GRID)
        return HF_FAIL(
            error, HF_NO, 0,
            "this is no box-pleating layout: its lines lie on no grid of up to %d squares a side",
            HF_MAX_GRID);
    hf_drawing *own = &layout->drawing;
    if (!scale_to_grid(layout, &f, hf_max(size.x, size.y) / squares) ||
        (!hf_drawing_bordered(own) && !hf_drawing_enclose(own, false)))
        return hf_no_memory(error);
    mark_hinges(own);
    return hf_arrange(own, HF_GRID_REACH, NULL, error);
}

hf_xy hf_grid_layout_to_paper(const hf_grid_layout *layout, hf_xy point)
{
    const hf_xy up = hf_quarter_turn(layout->across);
    return hf_along(hf_along(layout->origin, layout->across, point.x), up, point.y);
}

hf_xy hf_grid_layout_from_paper(const hf_grid_layout *layout, hf_xy place)
{
    const hf_xy across = layout->across, d = hf_sub(place, layout->origin);
    return hf_scale((hf_xy){hf_dot(across, d), hf_cross(across, d)}, 1 / hf_dot(across, across));
}

static bool is_whole(double value)
{
    return fabs(remainder(value, 1)) <= HF_GRID_REACH;
}

hf_grid_fit hf_grid_fit_of(hf_xy a, hf_xy b)
{
    const hf_xy d = hf_sub(b, a);
    if ((fabs(d.x) <= HF_GRID_REACH && is_whole(a.x)) ||
        (fabs(d.y) <= HF_GRID_REACH && is_whole(a.y)))
        return HF_ON_GRID_LINE;
    if ((fabs(d.x + d.y) <= HF_GRID_REACH && is_whole(a.x + a.y)) ||
        (fabs(d.x - d.y) <= HF_GRID_REACH && is_whole(a.x - a.y)))
        return HF_ON_DIAGONAL;
    return HF_OFF_GRID;
}

bool hf_parallel(hf_xy a, hf_xy b)
{
    return fabs(hf_cross(a, b)) <= PARALLEL * hf_length(a) * hf_length(b);
}
