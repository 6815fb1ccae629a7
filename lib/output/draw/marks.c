#include "output/draw/private.h"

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

/* More marks than this would hide the outline that they are on. */
#define MOST_MARKS 48
/* Numbers in one label; a longer list of points in one place takes several. */
#define MOST_IN_LABEL 6
/* As shares of the type size, in the usual sans-serif fonts. */
#define DIGIT_WIDTH 0.62
#define COMMA_WIDTH 0.35
/* Pixels. Type shrinks between these as the points grow many. */
#define LARGEST_TYPE 11.0
#define SMALLEST_TYPE 2.0

/* Lists a point by the column and the row of the half pixel that it falls in. Those are offset, or
 * round-off would part points that meet at round coordinates. */
static bool add_pixel(hf_grouped_list *list, const hf_view *view, int point)
{
    const hf_xy at = hf_view_xy(view, point);
    const double offset = 0.371;
    return HF_PUSH(*list, (hf_grouped){(int)(2 * at.x + offset), point, trunc(2 * at.y + offset)});
}

/* How many pixels from this one on are in its place, up to `most`. */
static int run_length(const hf_grouped_list *list, int first, int most)
{
    int n = 1;
    while (n < most && first + n < list->n && list->at[first + n].group == list->at[first].group &&
           list->at[first + n].key == list->at[first].key)
        n++;
    return n;
}

static bool is_hidden(const hf_view *view, int point)
{
    return view->hidden && view->hidden[point];
}

/* Once round a wheel of colours along the outline. */
static unsigned vertex_colour(int vertex, int boundary)
{
    static const unsigned wheel[] = {0xd7263d, 0xf47c20, 0xf2c80f, 0x5cb531, 0x0b8a6a,
                                     0x27b7e6, 0x2748c4, 0x8a3fc9, 0xf07cc0, 0xd7263d};
    const size_t last = sizeof wheel / sizeof *wheel - 1;
    const double place = (double)last * vertex / boundary;
    return hf_blend(wheel[(int)place], wheel[(int)place + 1], place - (int)place);
}

static void draw_mark(hf_figure *figure, hf_xy at, const hf_grouped *members, int n, double radius)
{
    hf_canvas *canvas = figure->canvas;
    const int boundary = figure->sheet->boundary;
    hf_put(canvas, "<circle cx=\"%f\" cy=\"%f\" r=\"%f\" fill=\"%x\" stroke=\"#ffffff\"/>\n", at.x,
           at.y, radius + 0.4, vertex_colour(members[0].item, boundary));
    for (int i = 1; i < n; i++) {
        const hf_xy a = hf_along(at, hf_heading(90 + 360.0 * i / n), radius);
        const hf_xy b = hf_along(at, hf_heading(90 + 360.0 * (i + 1) / n), radius);
        hf_put(canvas, "<path fill=\"%x\" d=\"M%f %fL%f %fA%f %f 0 0 1 %f %fZ\"/>\n",
               vertex_colour(members[i].item, boundary), at.x, at.y, a.x, a.y, radius, radius, b.x,
               b.y);
    }
}

bool hf_draw_marks(hf_figure *figure, const hf_view *view)
{
    const int boundary = figure->sheet->boundary, stride = (boundary - 1) / MOST_MARKS + 1;
    const double radius = boundary > MOST_MARKS / 2 ? 3 : 4;
    hf_grouped_list list = {0};
    bool ok = true;
    for (int v = 0; ok && v < boundary; v += stride)
        ok = is_hidden(view, v) || add_pixel(&list, view, v);
    HF_SORT(list, hf_compare_grouped);
    hf_put(figure->canvas, "<g class=\"marks\" stroke-width=\"%f\">\n", 0.8);
    for (int i = 0, n; i < list.n; i += n) {
        n = run_length(&list, i, MOST_MARKS);
        draw_mark(figure, hf_view_xy(view, list.at[i].item), list.at + i, n, radius + (n > 1));
    }
    hf_put(figure->canvas, "</g>\n");
    free(list.at);
    return ok;
}

static void draw_label(hf_figure *figure, const hf_view *view, hf_placement *placement,
                       const hf_grouped *members, int n, double type)
{
    hf_canvas *canvas = figure->canvas;
    double width = -COMMA_WIDTH;
    bool hidden = true;
    for (int i = 0; i < n; i++) {
        hidden &= is_hidden(view, members[i].item);
        width += COMMA_WIDTH;
        for (int rest = members[i].item + 1; rest > 0; rest /= 10)
            width += DIGIT_WIDTH;
    }
    const hf_xy at = hf_view_xy(view, members[0].item), half = {width * type / 2, 0.42 * type};
    const hf_xy middle =
        hf_placement_find(placement, canvas, at, half, hf_along(at, view->size, -0.5));
    hf_put(canvas, "<text x=\"%f\" y=\"%f\"%s>", middle.x, middle.y + 0.36 * type,
           hidden ? " fill-opacity=\"0.5\"" : "");
    for (int i = 0; i < n; i++)
        hf_put(canvas, "%s%d", i ? "," : "", members[i].item + 1);
    hf_put(canvas, "</text>\n");
}

bool hf_draw_labels(hf_figure *figure, const hf_view *view, hf_placement *placement)
{
    const int count = figure->sheet->paper.n;
    const double type = hf_max(hf_min(LARGEST_TYPE, 40 / sqrt(sqrt(count + 100))), SMALLEST_TYPE);
    hf_grouped_list list = {0};
    bool ok = true;
    for (int p = 0; ok && p < count; p++)
        ok = add_pixel(&list, view, p);
    HF_SORT(list, hf_compare_grouped);
    hf_put(figure->canvas,
           "<g class=\"labels\" font-size=\"%f\" text-anchor=\"middle\" fill=\"#000000\">\n", type);
    for (int i = 0, n; i < list.n; i += n) {
        n = run_length(&list, i, MOST_IN_LABEL);
        draw_label(figure, view, placement, list.at + i, n, type);
    }
    hf_put(figure->canvas, "</g>\n");
    free(list.at);
    return ok;
}

void hf_draw_bends(hf_figure *figure, hf_placement *placement)
{
    const hf_creases *creases = &figure->sheet->creases;
    const double type =
        hf_max(hf_min(LARGEST_TYPE, 30 / sqrt(sqrt(creases->n + 100))), SMALLEST_TYPE);
    hf_put(figure->canvas,
           "<g class=\"bends\" font-size=\"%f\" text-anchor=\"middle\" fill=\"#000000\">\n", type);
    for (int i = 0, number = 0; i < creases->n; i++) {
        const hf_crease crease = creases->at[i];
        if (crease.kind == HF_FLAT)
            continue;
        const hf_xy a = hf_view_xy(&figure->pattern, crease.a),
                    b = hf_view_xy(&figure->pattern, crease.b);
        const hf_xy half = {3 * DIGIT_WIDTH * type, 0.42 * type};
        const double share = (const double[]){0.5, 0.3, 0.7}[number++ % 3];
        const hf_xy at =
            hf_placement_find(placement, figure->canvas, hf_along(a, hf_sub(b, a), share), half,
                              hf_quarter_turn(hf_sub(b, a)));
        hf_put(figure->canvas, "<text x=\"%f\" y=\"%f\">%d: %g&#xb0;</text>\n", at.x,
               at.y + 0.36 * type, number, round(10 * fabs(crease.angle)) / 10);
    }
    hf_put(figure->canvas, "</g>\n");
}
