#include "draw/legend.h"

#include <string.h>

#include "draw/pattern.h"

#define ROW 20.0
#define SAMPLE 24.0
/* Pixels a letter takes at most, on average, in the usual sans-serif fonts. */
#define LETTER 6.6

#define ASSIGNABLE "unassigned (hf-solve --foldable assigns them)"
#define PAINTERS "faces painted far to near; some overlaps may be wrong"

typedef enum { CREASE, PATCH, ARROW, BAND, WORDS } sample;

typedef struct {
    hf_shows shows;
    sample sample;
    const char *words;
    hf_kind kind;
    unsigned colour;
} entry;

static const entry entries[] = {
    {HF_SHOWS_MOUNTAIN, CREASE, "mountain", .kind = HF_MOUNTAIN},
    {HF_SHOWS_VALLEY, CREASE, "valley", .kind = HF_VALLEY},
    {HF_SHOWS_UNASSIGNED, CREASE, "unassigned", .kind = HF_UNASSIGNED},
    {HF_SHOWS_ASSIGNABLE, CREASE, ASSIGNABLE, .kind = HF_UNASSIGNED},
    {HF_SHOWS_OPEN, PATCH, "open region", .colour = HF_RGB_OPEN},
    {HF_SHOWS_SIDES, PATCH, "front", .colour = HF_RGB_FRONT},
    {HF_SHOWS_SIDES, PATCH, "back", .colour = HF_RGB_BACK},
    {HF_SHOWS_STEPS, ARROW, "listed step", .colour = 0},
    {HF_SHOWS_FAULT, BAND, "wrong length or crossing (see hf-validate)", .colour = 0},
    {HF_SHOWS_PAINTERS, WORDS, PAINTERS, .colour = 0}};

static void draw_entry(hf_canvas *canvas, const entry *item, hf_xy at, bool dashed)
{
    if (item->sample == PATCH) {
        hf_put(canvas,
               "<path d=\"M%f %fh%fv11h-%fZ\" fill=\"%x\" stroke=\"" HF_INK_FAINT
               "\" stroke-width=\"0.6\"/>",
               at.x, at.y - 5.5, SAMPLE, SAMPLE, item->colour);
    } else if (item->sample != WORDS) {
        hf_put(canvas, "<path d=\"M%f %fh%f\" stroke-width=\"%s\"", at.x, at.y, SAMPLE,
               item->sample == BAND ? "5" : "1.3");
        if (item->sample == CREASE)
            hf_put_crease_style(canvas, item->kind, 1.3, dashed);
        else
            hf_put(canvas, " stroke=\"%s\"", item->sample == BAND ? HF_INK_FAULT : HF_INK_STEP);
        hf_put(canvas, "/>");
    }
    hf_put(canvas, "<text x=\"%f\" y=\"%f\" fill=\"" HF_INK_TEXT "\">%s</text>\n",
           at.x + (item->sample == WORDS ? 0 : SAMPLE + 7), at.y + 4, item->words);
}

double hf_draw_legend(hf_canvas *canvas, unsigned shows, const hf_draw_options *options,
                      double width)
{
    if (shows & HF_SHOWS_ASSIGNABLE)
        shows &= ~(unsigned)HF_SHOWS_UNASSIGNED;
    hf_xy at = {HF_MARGIN, ROW / 2};
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
        if (!(shows & entries[i].shows))
            continue;
        const double length = SAMPLE + 7 + LETTER * (double)strlen(entries[i].words);
        if (at.x + length > width)
            at = (hf_xy){HF_MARGIN, at.y + ROW};
        draw_entry(canvas, &entries[i], at, options->dashed);
        at.x += length + 18;
    }
    return at.y + ROW;
}

void hf_describe_picture(hf_canvas *canvas, unsigned shows)
{
    if (shows & (HF_SHOWS_ASSIGNABLE | HF_SHOWS_PAINTERS))
        hf_put(canvas, "<desc>%s%s</desc>\n",
               shows & HF_SHOWS_ASSIGNABLE ? "Some creases are " ASSIGNABLE ". " : "",
               shows & HF_SHOWS_PAINTERS ? "Drawn with " PAINTERS "." : "");
}
