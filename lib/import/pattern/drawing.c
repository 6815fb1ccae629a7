#include "import/pattern.h"

hf_place_text hf_format_place(hf_xy place, double size)
{
    const double resolution = size * 1e-6;
    double reach = size;
    int digits = 6;
    for (; digits < 17 && reach < hf_max(fabs(place.x), fabs(place.y)); digits++)
        reach *= 10;
    hf_place_text place_text;
    snprintf(place_text.text, sizeof place_text.text, "(%.*g, %.*g)", digits,
             fabs(place.x) <= resolution ? 0 : place.x, digits,
             fabs(place.y) <= resolution ? 0 : place.y);
    return place_text;
}

hf_line hf_line_lettered(int a, int b, char letter)
{
    if (letter == 'B' || letter == 'C' || letter == HF_FLAT)
        return (hf_line){a, b, letter == HF_FLAT ? HF_GUIDE : HF_BORDER, HF_FLAT,
                         .cut = letter == 'C'};
    return (hf_line){a,
                     b,
                     HF_FOLD,
                     (hf_kind)letter,
                     letter == HF_MOUNTAIN ? -180 : 180,
                     .open = letter == HF_UNASSIGNED};
}

hf_status hf_drawing_add_line(hf_drawing *drawing, hf_xy a, hf_xy b, char letter, hf_error *error)
{
    const int n = drawing->points.n;
    if (drawing->lines.n >= HF_MAX_DRAWN_LINES)
        return HF_FAIL(error, HF_BAD, 0, "more than %d lines", HF_MAX_DRAWN_LINES);
    return HF_PUSH(drawing->points, a) && HF_PUSH(drawing->points, b) &&
                   HF_PUSH(drawing->lines, hf_line_lettered(n, n + 1, letter))
               ? HF_OK
               : hf_no_memory(error);
}

bool hf_drawing_set_title(hf_drawing *drawing, const char *title)
{
    enum { LONGEST = 200 }; /* bytes; a title is a caption, and stands in every message */
    int length = 0;
    while (title[length] && (length < LONGEST || (title[length] & 0xc0) == 0x80))
        length++;
    drawing->title.n = 0;
    if (!HF_APPEND(drawing->title, title, length + 1))
        return false;
    drawing->title.at[--drawing->title.n] = '\0';
    return true;
}

bool hf_drawing_copy_lines(hf_drawing *to, const hf_drawing *from)
{
    return HF_APPEND(to->points, from->points.at, from->points.n) &&
           HF_APPEND(to->lines, from->lines.at, from->lines.n);
}

bool hf_drawing_copy_line(hf_drawing *to, const hf_drawing *from, hf_line line)
{
    const hf_xy ends[] = {from->points.at[line.a], from->points.at[line.b]};
    line.a = to->points.n;
    line.b = line.a + 1;
    return HF_APPEND(to->points, ends, 2) && HF_PUSH(to->lines, line);
}

bool hf_drawing_add_polygon(hf_drawing *drawing, const hf_xys *corners, hf_role role)
{
    const int first = drawing->points.n, n = corners->n;
    bool ok = HF_APPEND(drawing->points, corners->at, n);
    for (int i = 0; ok && i < n; i++)
        ok = HF_PUSH(drawing->lines,
                     (hf_line){first + i, first + (i + 1) % n, role, .kind = HF_FLAT});
    return ok;
}

bool hf_drawing_bordered(const hf_drawing *drawing)
{
    for (int i = 0; i < drawing->lines.n; i++)
        if (drawing->lines.at[i].role == HF_BORDER)
            return true;
    return false;
}

bool hf_drawing_clockwise(const hf_drawing *drawing)
{
    int votes = 0;
    for (int f = 0; f < drawing->faces.spans.n; f++)
        votes += hf_ring_area2(drawing->points.at, hf_ring_at(&drawing->faces, f)) < 0 ? 1 : -1;
    return votes > 0;
}

double hf_drawing_size(const hf_drawing *drawing)
{
    const hf_ints *corners = &drawing->faces.corners;
    hf_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < corners->n; i++)
        hf_enclose(&low, &high, drawing->points.at[corners->at[i]]);
    for (int i = 0; i < drawing->lines.n; i++) {
        hf_enclose(&low, &high, drawing->points.at[drawing->lines.at[i].a]);
        hf_enclose(&low, &high, drawing->points.at[drawing->lines.at[i].b]);
    }
    return low.x <= high.x ? hf_distance(low, high) : 0;
}

void hf_drawing_free(hf_drawing *drawing)
{
    free(drawing->title.at);
    free(drawing->author.at);
    free(drawing->points.at);
    free(drawing->lines.at);
    hf_rings_free(&drawing->faces);
    hf_rings_free(&drawing->blanks);
    free(drawing->images.at);
    free(drawing->layers.at);
    *drawing = (hf_drawing){0};
}

/* SVG's opacity gives hundredths or thousandths of 180 degrees; FOLD gives decimals. */
double hf_angle_rounding(const hf_line *lines, int n)
{
    static const double units[] = {1.8, 1, 0.18, 0.1, 0.018, 0.01, 0.001, 0.0001};
    bool flat = true;
    for (int i = 0; i < n; i++)
        flat = flat && (lines[i].angle == 0 || fabs(lines[i].angle) == 180);
    for (size_t k = 0; !flat && k < sizeof units / sizeof *units; k++) {
        bool fits = true;
        for (int i = 0; fits && i < n; i++)
            fits = fabs(remainder(lines[i].angle, units[k])) < units[k] / 10000;
        if (fits)
            return units[k];
    }
    return 0;
}
