#include "draw/strokes.h"

#include "draw/style.h"
#include "export/edges.h"

const char *hf_letter_colour(char letter)
{
    switch (letter) {
    case HF_MOUNTAIN:
        return "#ff0000";
    case HF_VALLEY:
        return "#0000ff";
    case HF_UNASSIGNED:
        return "#ff00ff";
    case HF_FLAT:
        return "#ffff00";
    default:
        return "#000000";
    }
}

void hf_put_stroke(hf_canvas *canvas, char letter, double pen, bool dashed)
{
    const char *plain = letter == HF_FLAT ? HF_INK_FAINT : "#000000";
    hf_put(canvas, " stroke=\"%s\"", dashed ? plain : hf_letter_colour(letter));
    if (dashed && letter == HF_MOUNTAIN)
        hf_put(canvas, " stroke-dasharray=\"%f %f %f %f\"", 7 * pen, 2.5 * pen, pen / 4, 2.5 * pen);
    else if (dashed && letter == HF_VALLEY)
        hf_put(canvas, " stroke-dasharray=\"%f %f\"", 3.5 * pen, 3.5 * pen);
    else if (dashed && letter == HF_UNASSIGNED)
        hf_put(canvas, " stroke-dasharray=\"%f %f\"", pen / 4, 2.5 * pen);
}

/* Flat-Folder wants F grey, and obeys the first declaration; CSS obeys the last. */
void hf_put_stroke_style(hf_canvas *canvas, char letter)
{
    hf_put(canvas, " style=\"%sstroke:%s\"", letter == HF_FLAT ? "stroke:gray;" : "",
           hf_letter_colour(letter));
}

/* Widths and dashes are in pens. */
static const struct {
    const char *name, *colour;
    double width, opacity;
    double dash, gap; /* a gap of 0 for a solid band */
} bands[] = {[HF_BAND_FREE] = {"free", HF_INK_FREE, 4.5, 1, 0.01, 6.5},
             [HF_BAND_CUT] = {"cut", HF_INK_CUT, 3.6, 0.55, 0, 0},
             [HF_BAND_FAULT] = {"faults", HF_INK_FAULT, 3.85, 0.6, 0, 0},
             [HF_BAND_FLIPPED] = {"flipped", HF_INK_FLIPPED, 6, 1, 0, 0},
             [HF_BAND_DROPPED] = {"dropped", HF_INK_DROPPED, 2, 1, 2, 4}};

void hf_put_band(hf_canvas *canvas, hf_band band, double pen)
{
    /* A band must catch the eye in a dense pattern too. */
    pen = hf_max(pen, HF_THINNEST_BORDER);
    hf_put(canvas, " stroke=\"%s\" stroke-width=\"%f\"", bands[band].colour,
           bands[band].width * pen);
    if (bands[band].opacity < 1)
        hf_put(canvas, " opacity=\"%g\"", bands[band].opacity);
    if (bands[band].gap > 0)
        hf_put(canvas, " stroke-dasharray=\"%f %f\"", bands[band].dash * pen,
               bands[band].gap * pen);
}

void hf_start_band(hf_canvas *canvas, hf_band band, double pen)
{
    hf_put(canvas, "<g class=\"%s\"", bands[band].name);
    hf_put_band(canvas, band, pen);
    hf_put(canvas, ">\n");
}
