#include "output/draw/private.h"

/* A view has no room for more badges, nor the key for more entries. The best steps come first. */
#define MOST_BADGES 99
#define BADGE_RADIUS 6.5
#define ARROW_HEAD 6.0
#define KEY_COLUMN 200.0
#define KEY_ROW 17.0

static void put_badge(hf_canvas *canvas, hf_xy at, int index)
{
    hf_put(canvas, "<circle cx=\"%f\" cy=\"%f\" r=\"%f\" fill=\"" HF_INK_STEP "\"/>", at.x, at.y,
           BADGE_RADIUS);
    hf_put(canvas,
           "<text x=\"%f\" y=\"%f\" font-size=\"%f\" text-anchor=\"middle\" fill=\"#ffffff\">%d"
           "</text>\n",
           at.x, at.y + 3.1, 8.5, index + 1);
}

/* The start of the step's record, and where it stood in the input. */
static void put_record(hf_canvas *canvas, hf_step step)
{
    if (step.kind == HF_BEND)
        hf_put(canvas, "bend %d %g&#xb0;", step.a + 1, round(step.beta * 10) / 10);
    else
        hf_put(canvas, "%s %d %d", step.kind == HF_CHORD ? "chord" : "inset", step.a + 1,
               step.b + 1);
    if (step.line)
        hf_put(canvas, ", line %g", (double)step.line);
}

static void put_arrow(hf_canvas *canvas, hf_xy from, hf_xy tip)
{
    const double length = hf_distance(from, tip);
    const hf_xy back = hf_scale(hf_sub(from, tip), ARROW_HEAD / hf_max(length, 2 * ARROW_HEAD));
    const hf_xy base = hf_along(tip, back, 1), across = hf_quarter_turn(back);
    const hf_xy left = hf_along(base, across, 0.3), right = hf_along(base, across, -0.3);
    hf_put(canvas, "fill=\"" HF_INK_STEP "\" d=\"M%f %fL%f %fM%f %fL%f %fL%f %fZ\"", from.x, from.y,
           base.x, base.y, tip.x, tip.y, left.x, left.y, right.x, right.y);
}

static void draw_step(hf_figure *figure, const hf_view *view, hf_placement *placement, int index)
{
    hf_canvas *canvas = figure->canvas;
    const hf_step step = figure->sheet->steps.at[index];
    const hf_xy a = hf_view_xy(view, step.a),
                tip = hf_view_xy(view, figure->sheet->paper.n + index);
    const hf_xy b = step.kind == HF_BEND ? tip : hf_view_xy(view, step.b);
    hf_put(canvas, "<path ");
    if (step.kind == HF_BEND)
        put_arrow(canvas, a, tip);
    else if (step.kind == HF_CHORD)
        hf_put(canvas, "stroke-dasharray=\"%f %f\" d=\"M%f %fL%f %f\"", 5.0, 4.0, a.x, a.y, b.x,
               b.y);
    else
        hf_put(canvas, "fill=\"" HF_INK_STEP "\" fill-opacity=\"0.15\" d=\"M%f %fL%f %fL%f %f\"",
               a.x, a.y, tip.x, tip.y, b.x, b.y);
    hf_put(canvas, "><title>%d: ", index + 1);
    put_record(canvas, step);
    hf_put(canvas, "</title></path>\n");
    if (index < MOST_BADGES) {
        hf_placement_avoid(placement, a, tip);
        hf_placement_avoid(placement, tip, b);
    }
}

void hf_draw_steps(hf_figure *figure, const hf_view *view, hf_placement *placement)
{
    const hf_sheet *sheet = figure->sheet;
    figure->shows |= HF_SHOWS_STEPS;
    hf_put(figure->canvas, "<g class=\"steps\" stroke=\"" HF_INK_STEP "\" stroke-width=\"%f\">\n",
           sheet->steps.n > MOST_BADGES / 2 ? 0.7 : 1.1);
    for (int i = 0; i < sheet->steps.n; i++)
        draw_step(figure, view, placement, i);
    hf_put(figure->canvas, "</g>\n<g class=\"badges\">\n");
    for (int i = 0; i < sheet->steps.n && i < MOST_BADGES; i++) {
        const hf_xy a = hf_view_xy(view, sheet->steps.at[i].a), half = {BADGE_RADIUS, BADGE_RADIUS};
        hf_xy at = hf_view_xy(view, sheet->paper.n + i);
        /* Chords often cross at their middles. */
        if (sheet->steps.at[i].kind == HF_CHORD)
            at = hf_along(at, hf_sub(a, at), 0.3);
        const bool on_line =
            sheet->steps.at[i].kind == HF_CHORD && hf_placement_claim(placement, at, half);
        if (!on_line)
            at = hf_placement_find(placement, figure->canvas, at, half, hf_sub(at, a));
        put_badge(figure->canvas, at, i);
    }
    hf_put(figure->canvas, "</g>\n");
}

double hf_draw_step_key(hf_figure *figure, double top, double width)
{
    const int all = figure->sheet->steps.n, listed = all < MOST_BADGES ? all : MOST_BADGES;
    const int columns = (int)hf_max((width - 2 * HF_MARGIN) / KEY_COLUMN, 1);
    const int entries = listed + (all > listed), rows = (entries + columns - 1) / columns;
    hf_put(figure->canvas, "<g class=\"key\" font-size=\"%f\" fill=\"" HF_INK_TEXT "\">\n", 11.0);
    for (int i = 0; i < entries; i++) {
        const int column = i / rows;
        const hf_xy at = {HF_MARGIN + BADGE_RADIUS + column * KEY_COLUMN,
                          top + (i % rows + 0.5) * KEY_ROW};
        hf_put(figure->canvas, "<text x=\"%f\" y=\"%f\">", at.x + 2 * BADGE_RADIUS, at.y + 4);
        if (i < listed)
            put_record(figure->canvas, figure->sheet->steps.at[i]);
        else
            hf_put(figure->canvas, "and %d more", all - listed);
        hf_put(figure->canvas, "</text>");
        if (i < listed)
            put_badge(figure->canvas, at, i);
    }
    hf_put(figure->canvas, "</g>\n");
    return (rows + 0.5) * KEY_ROW;
}
