#include "output/draw/private.h"

#include <stdarg.h>

/* XML parsers refuse attributes of many megabytes, and renderers files of a million elements. */
#define LINES_IN_PATH 1000

static void put_bytes(hf_canvas *canvas, const char *bytes, size_t count)
{
    if (!canvas->failed && count > 0 && !HF_APPEND(canvas->text, bytes, (int)count))
        canvas->failed = true;
}

/* Rounds to so many decimals, and leaves trailing zeros out. */
static void put_number(hf_canvas *canvas, double value, int decimals)
{
    double scaled = fabs(value);
    for (int i = 0; i < decimals; i++)
        scaled *= 10;
    long long rest = (long long)(hf_min(scaled, 1e18) + 0.5);
    const bool negative = value < 0 && rest > 0;
    for (; decimals > 0 && rest % 10 == 0; decimals--)
        rest /= 10;
    char digits[32], *const end = digits + sizeof digits, *at = end;
    do {
        *--at = (char)('0' + rest % 10);
        rest /= 10;
        if (--decimals == 0)
            *--at = '.';
    } while (rest > 0 || decimals >= 0);
    if (negative)
        *--at = '-';
    put_bytes(canvas, at, (size_t)(end - at));
}

static void put_colour(hf_canvas *canvas, unsigned rgb)
{
    char text[7] = "#";
    for (int i = 6; i > 0; i--, rgb >>= 4)
        text[i] = "0123456789abcdef"[rgb & 15];
    put_bytes(canvas, text, sizeof text);
}

void hf_put(hf_canvas *canvas, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    for (const char *mark; (mark = strchr(format, '%')); format = mark + 2) {
        put_bytes(canvas, format, (size_t)(mark - format));
        if (mark[1] == 's') {
            const char *text = va_arg(values, const char *);
            put_bytes(canvas, text, strlen(text));
        } else if (mark[1] == 'd') {
            put_number(canvas, va_arg(values, int), 0);
        } else if (mark[1] == 'x') {
            put_colour(canvas, va_arg(values, unsigned));
        } else if (mark[1] == 'f' || mark[1] == 'e') {
            put_number(canvas, va_arg(values, double) * canvas->zoom, mark[1] == 'f' ? 2 : 9);
        } else {
            put_number(canvas, va_arg(values, double), 5);
        }
    }
    va_end(values);
    put_bytes(canvas, format, strlen(format));
}

void hf_put_text(hf_canvas *canvas, const char *text)
{
    for (; *text; text++) {
        /* XML has no way to write U+FFFE, U+FFFF or most control characters. */
        const bool barred = !strncmp(text, "\xef\xbf\xbe", 3) || !strncmp(text, "\xef\xbf\xbf", 3);
        if (barred || ((unsigned char)*text < ' ' && *text != '\t'))
            hf_put(canvas, "&#xfffd;");
        else if (*text == '&' || *text == '<' || *text == '>')
            hf_put(canvas, "&%s;", *text == '&' ? "amp" : *text == '<' ? "lt" : "gt");
        else
            put_bytes(canvas, text, 1);
        text += barred ? 2 : 0;
    }
}

void hf_put_corner(hf_canvas *canvas, int index, hf_xy at)
{
    hf_put(canvas, "%s%f %f", index ? "L" : "M", at.x, at.y);
}

static void end_path(hf_canvas *canvas)
{
    if (canvas->lines)
        hf_put(canvas, "\"/>\n");
    canvas->lines = 0;
}

void hf_put_line(hf_canvas *canvas, hf_xy from, hf_xy to)
{
    if (canvas->lines == LINES_IN_PATH)
        end_path(canvas);
    if (canvas->lines++ == 0)
        hf_put(canvas, "<path d=\"");
    hf_put_corner(canvas, 0, from);
    hf_put_corner(canvas, 1, to);
}

void hf_end_lines(hf_canvas *canvas)
{
    end_path(canvas);
    hf_put(canvas, "</g>\n");
}

void hf_close_unless_empty(hf_canvas *canvas, int before, int inside, const char *end_tag)
{
    if (canvas->text.n == inside)
        canvas->text.n = before;
    else
        hf_put(canvas, "%s", end_tag);
}

unsigned hf_blend(unsigned from, unsigned to, double share)
{
    unsigned rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const double a = from >> shift & 255, b = to >> shift & 255;
        rgb |= (unsigned)(a + share * (b - a) + 0.5) << shift;
    }
    return rgb;
}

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
    case HF_CUT_LETTER:
        return "#00ff00";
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

/* Widths and dashes are in pens. */
static const struct {
    const char *name, *colour;
    double width, opacity;
    double dash, gap; /* a gap of 0 for a solid band */
} bands[] = {[HF_BAND_FREE] = {"free", HF_INK_FREE, 4.5, 1, 0.01, 6.5},
             [HF_BAND_CUT] = {"cut", HF_INK_CUT, 3.6, 0.55, 0, 0},
             [HF_BAND_FAULT] = {"faults", HF_INK_FAULT, 3.85, 0.6, 0, 0},
             [HF_BAND_FLIPPED] = {"flipped", HF_INK_FLIPPED, 6, 1, 0, 0},
             [HF_BAND_DROPPED] = {"dropped", HF_INK_DROPPED, 2, 1, 2, 4},
             [HF_BAND_MOVED] = {"moved", HF_INK_MOVED, 9, 0.55, 0, 0},
             [HF_BAND_TROUBLE] = {"trouble", HF_INK_FAULT, 13, 0.7, 0.01, 40}};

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
