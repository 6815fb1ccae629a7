#include "draw/placement.h"

#include "base/trig.h"

/* What it costs a label to cover a cell with a line or a label in it, to stand one circle farther
 * out, and to leave the page. */
enum { LINE = 1, LABEL = 12, CIRCLE_COST = 5, OFF_PAGE = 1000 };
/* The candidate places round a point. */
enum { DIRECTIONS = 12, CIRCLES = 4 };
/* Pixels between a point and its label, and from one circle of places to the next. */
#define GAP 5.0
#define CIRCLE_STEP 11.0
/* With more sides than this, every place has lines in it. */
#define MOST_SIDES 5000

static int cell(double at)
{
    return (int)hf_max(0, hf_min((at + HF_MARGIN) / HF_PLACEMENT_CELL, HF_PLACEMENT_CELLS - 1));
}

static void occupy(hf_placement *placement, hf_xy at, hf_xy half, unsigned char cost)
{
    for (int y = cell(at.y - half.y); y <= cell(at.y + half.y); y++)
        for (int x = cell(at.x - half.x); x <= cell(at.x + half.x); x++)
            if (placement->crowding[y][x] < cost)
                placement->crowding[y][x] = cost;
}

static int crowding(const hf_placement *placement, hf_xy at, hf_xy half)
{
    const bool fits = at.x - half.x > -HF_MARGIN && at.x + half.x < placement->size.x + HF_MARGIN &&
                      at.y - half.y > -HF_MARGIN && at.y + half.y < placement->size.y + HF_MARGIN;
    int sum = fits ? 0 : OFF_PAGE;
    for (int y = cell(at.y - half.y); y <= cell(at.y + half.y); y++)
        for (int x = cell(at.x - half.x); x <= cell(at.x + half.x); x++)
            sum += placement->crowding[y][x];
    return sum;
}

void hf_placement_avoid(hf_placement *placement, hf_xy from, hf_xy to)
{
    const int steps = 1 + (int)(hf_distance(from, to) / HF_PLACEMENT_CELL);
    for (int i = 0; i <= steps; i++)
        occupy(placement, hf_along(from, hf_sub(to, from), (double)i / steps), (hf_xy){0, 0}, LINE);
}

void hf_placement_start(hf_placement *placement, const hf_figure *figure, const hf_view *view)
{
    *placement = (hf_placement){.size = view->size};
    for (int s = 0; s < figure->mesh.n && figure->mesh.n <= MOST_SIDES; s++)
        hf_placement_avoid(placement, hf_view_xy(view, figure->mesh.sides[s].from),
                           hf_view_xy(view, figure->mesh.sides[s].to));
    for (int p = 0; p < figure->sheet->paper.n; p++)
        occupy(placement, hf_view_xy(view, p), (hf_xy){1, 1}, LABEL);
}

hf_xy hf_placement_find(hf_placement *placement, hf_canvas *canvas, hf_xy at, hf_xy half,
                        hf_xy toward)
{
    const double start = hf_angle(toward.y, toward.x);
    hf_xy best = at, leader = at;
    double least = INFINITY;
    for (int i = 0; i < DIRECTIONS; i++) {
        const hf_xy way = hf_heading(start + 360.0 * i / DIRECTIONS);
        const double leaning = 0.5 * (i < DIRECTIONS - i ? i : DIRECTIONS - i);
        const double edge = 1 / hf_max(fabs(way.x) / half.x, fabs(way.y) / half.y);
        for (int circle = 0; circle < CIRCLES && leaning + circle * CIRCLE_COST < least; circle++) {
            const hf_xy middle = hf_along(at, way, GAP + circle * CIRCLE_STEP + edge);
            const double cost = crowding(placement, middle, half) + leaning + circle * CIRCLE_COST;
            if (cost < least) {
                least = cost;
                best = middle;
                leader = circle ? hf_along(middle, way, -edge) : at;
            }
        }
    }
    occupy(placement, best, half, LABEL);
    if (hf_distance(at, leader) > 0)
        hf_put(canvas,
               "<path stroke=\"" HF_INK_FAINT "\" stroke-width=\"%f\" d=\"M%f %fL%f %f\"/>\n", 0.5,
               at.x, at.y, leader.x, leader.y);
    return best;
}

bool hf_placement_claim(hf_placement *placement, hf_xy at, hf_xy half)
{
    const bool free = crowding(placement, at, half) < 2 * LABEL;
    if (free)
        occupy(placement, at, half, LABEL);
    return free;
}
