#include "output/draw/private.h"

#define ASSIGNABLE "unassigned (hf-solve --foldable assigns them)"

#define ROW 20.0
#define SAMPLE 24.0
/* Pixels a letter takes at most, on average, in the usual sans-serif fonts. */
#define LETTER 6.6

#define PAINTERS "faces painted far to near; some overlaps may be wrong"

typedef enum { CREASE, LINE, BOLD, BAND, PATCH, WORDS } sample;

typedef struct {
    hf_shows shows;
    sample sample;
    const char *words;
    char letter;     /* of a crease */
    const char *ink; /* of a line, bold or not */
    hf_band band;
    unsigned fill; /* of a patch */
} entry;

static const entry entries[] = {
    {HF_SHOWS_MOUNTAIN, CREASE, "mountain", .letter = HF_MOUNTAIN},
    {HF_SHOWS_VALLEY, CREASE, "valley", .letter = HF_VALLEY},
    {HF_SHOWS_UNASSIGNED, CREASE, "unassigned", .letter = HF_UNASSIGNED},
    {HF_SHOWS_ASSIGNABLE, CREASE, ASSIGNABLE, .letter = HF_UNASSIGNED},
    {HF_SHOWS_FLAT, LINE, "not folded", .ink = HF_INK_FAINT},
    {HF_SHOWS_ADDED, BOLD, "bold: added", .ink = HF_INK_TEXT},
    {HF_SHOWS_MOVED, BAND, "moved", .band = HF_BAND_MOVED},
    {HF_SHOWS_TROUBLE, BAND, "does not fold", .band = HF_BAND_TROUBLE},
    {HF_SHOWS_FLIPPED, BAND, "flipped", .band = HF_BAND_FLIPPED},
    {HF_SHOWS_DROPPED, BAND, "dropped", .band = HF_BAND_DROPPED},
    {HF_SHOWS_CUT, BAND, "cut", .band = HF_BAND_CUT},
    {HF_SHOWS_FLAPS, PATCH, "flap", .fill = HF_RGB_FLAP},
    {HF_SHOWS_RIVERS, PATCH, "river", .fill = HF_RGB_RIVER},
    {HF_SHOWS_STUBS, PATCH, "added stub", .fill = HF_RGB_STUB},
    {HF_SHOWS_OPEN, PATCH, "open region", .fill = HF_RGB_OPEN},
    {HF_SHOWS_FREE, BAND, "free edge", .band = HF_BAND_FREE},
    {HF_SHOWS_SIDES, PATCH, "front", .fill = HF_RGB_FRONT},
    {HF_SHOWS_SIDES, PATCH, "back", .fill = HF_RGB_BACK},
    {HF_SHOWS_STEPS, LINE, "listed step", .ink = HF_INK_STEP},
    {HF_SHOWS_FAULT, BAND, "wrong length or crossing (see hf-validate)", .band = HF_BAND_FAULT},
    {HF_SHOWS_PAINTERS, WORDS, PAINTERS, .ink = NULL}};

static void draw_stroke(hf_canvas *canvas, const entry *item, hf_xy at, bool dashed)
{
    hf_put(canvas, "<path d=\"M%f %fh%f\"", at.x, at.y, SAMPLE);
    if (item->sample == BAND)
        hf_put_band(canvas, item->band, HF_THICKEST_PEN);
    else
        hf_put(canvas, " stroke-width=\"%f\"",
               (item->sample == BOLD ? HF_BOLD : 1) * HF_THICKEST_PEN);
    if (item->sample == CREASE)
        hf_put_stroke(canvas, item->letter, HF_THICKEST_PEN, dashed);
    else if (item->ink)
        hf_put(canvas, " stroke=\"%s\"", item->ink);
    hf_put(canvas, "/>");
}

static void draw_entry(hf_canvas *canvas, const entry *item, hf_xy at, bool dashed)
{
    if (item->sample == PATCH)
        hf_put(canvas,
               "<path d=\"M%f %fh%fv11h-%fZ\" fill=\"%x\" stroke=\"" HF_INK_FAINT
               "\" stroke-width=\"0.6\"/>",
               at.x, at.y - 5.5, SAMPLE, SAMPLE, item->fill);
    else if (item->sample != WORDS)
        draw_stroke(canvas, item, at, dashed);
    hf_put(canvas, "<text x=\"%f\" y=\"%f\" fill=\"" HF_INK_TEXT "\">%s</text>\n",
           at.x + (item->sample == WORDS ? 0 : SAMPLE + 7), at.y + 4, item->words);
}

double hf_draw_legend(hf_canvas *canvas, unsigned shows, bool dashed, double width)
{
    if (shows & HF_SHOWS_ASSIGNABLE)
        shows &= ~(unsigned)HF_SHOWS_UNASSIGNED;
    hf_xy at = {HF_MARGIN, ROW / 2};
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
        if (!(shows & entries[i].shows))
            continue;
        const entry item = entries[i];
        const double length = SAMPLE + 7 + LETTER * (double)strlen(item.words);
        if (at.x + length > width)
            at = (hf_xy){HF_MARGIN, at.y + ROW};
        draw_entry(canvas, &item, at, dashed);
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
