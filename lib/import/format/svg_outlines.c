#include "import/format/private.h"

/* Relative path data adds up rounding, so a path's last corner may miss its first by this share of
 * its size. It is below the tolerance of a sheet that holds the path. */
#define SAME_CORNER HF_DEFAULT_TOLERANCE

typedef struct {
    hf_svg_visitor visitor;
    hf_xml xml;
    hf_xys *points;
    hf_rings *rings;
    hf_ints ring;
    int open, shapes;
    bool background; /* the first shape is a rectangle, not stroked, the size of the page */
    hf_error *error;
} reader;

bool hf_is_svg(const char *text)
{
    return hf_word_is(hf_xml_root_name(text), "svg");
}

static bool wants_all(hf_svg_visitor *self, const hf_svg_shape *shape)
{
    (void)self;
    (void)shape;
    return true;
}

static bool add_ring(reader *r, const hf_xy *corners, int n, bool closed)
{
    hf_xy low = corners[0], high = corners[0];
    for (int i = 1; i < n; i++)
        hf_enclose(&low, &high, corners[i]);
    const double reach = SAME_CORNER * hf_distance(low, high);
    closed = closed || hf_distance(corners[n - 1], corners[0]) <= reach;
    const int start = r->points->n;
    r->ring.n = 0;
    for (int i = 0; closed && i < n; i++)
        if ((!i || hf_distance(corners[i], r->points->at[r->points->n - 1]) > reach) &&
            !(HF_PUSH(r->ring, r->points->n) && HF_PUSH(*r->points, corners[i])))
            return false;
    for (; r->ring.n > 1 && hf_distance(r->points->at[r->points->n - 1], corners[0]) <= reach;
         r->ring.n--)
        r->points->n--;
    if (r->ring.n >= 3)
        return hf_rings_add(r->rings, (hf_ring){r->ring.at, r->ring.n}, 0);
    r->points->n = start;
    r->open += n > 1;
    return true;
}

static bool is_background(const reader *r, const hf_svg_shape *shape, const hf_svg_outline *outline)
{
    if (!hf_xml_is(&r->xml, shape->element, "rect") || hf_svg_paints(shape, HF_SVG_STROKE) ||
        !outline->points.n)
        return false;
    const hf_xy size = hf_sub(outline->points.at[2], outline->points.at[0]);
    const hf_xy page = hf_scale(shape->space.viewport, 1 - SAME_CORNER);
    return size.x >= page.x && size.y >= page.y;
}

static hf_status visit(hf_svg_visitor *self, const hf_svg_shape *shape,
                       const hf_svg_outline *outline)
{
    reader *r = (reader *)self;
    if (outline->curve)
        return HF_FAIL_AT_ELEMENT(
            r->error, &r->xml, shape->element,
            "%s at (%g, %g): one straight cut makes no curve; turn it into straight lines",
            outline->curve, outline->curve_start.x, outline->curve_start.y);
    if (r->points->n > HF_MAX_POINTS - outline->points.n)
        return HF_FAIL(r->error, HF_BAD, 0, "more than %d points", HF_MAX_POINTS);
    if (!r->shapes++)
        r->background = is_background(r, shape, outline);
    /* A fill closes a path, but black is also the fill of a stroked path that names none. */
    const bool filled = hf_svg_paints(shape, HF_SVG_FILL) &&
                        (shape->style[HF_SVG_FILL].text.n || !hf_svg_paints(shape, HF_SVG_STROKE));
    for (int i = 0; i < outline->polylines.n; i++) {
        const hf_polyline line = outline->polylines.at[i];
        if (!add_ring(r, outline->points.at + line.start, line.n, line.closed || filled))
            return hf_no_memory(r->error);
    }
    return HF_OK;
}

static int count_texts(const hf_xml *xml)
{
    int count = 0;
    for (int e = 0; e < xml->elements.n; e++)
        count += hf_xml_is(xml, e, "text");
    return count;
}

static hf_status drop_background(reader *r, int ring, hf_notes *notes)
{
    int *flags = HF_NEW(int, r->rings->spans.n);
    if (!flags)
        return hf_no_memory(r->error);
    flags[ring] = 1;
    hf_rings_drop(r->rings, flags);
    free(flags);
    return hf_note(notes, r->error, "left out the background, a rectangle the size of the page");
}

static hf_status read_outlines(reader *r, hf_notes *notes)
{
    const int first = r->rings->spans.n, texts = count_texts(&r->xml);
    hf_status status = hf_svg_walk(&r->xml, &r->visitor, notes, r->error);
    if (!status && r->background && r->rings->spans.n > first + !texts)
        status = drop_background(r, first, notes);
    if (!status && r->rings->spans.n == first)
        return HF_FAIL(r->error, HF_BAD, 0, "the SVG has no closed path%s",
                       texts ? "; convert its text to paths" : "");
    if (!status && r->open)
        status = hf_note(notes, r->error, "left out %d path%s that enclose%s nothing", r->open,
                         hf_plural(r->open), r->open == 1 ? "s" : "");
    if (!status && texts)
        status = hf_note(notes, r->error, "left out the text; convert it to paths to cut it out");
    return status;
}

hf_status hf_svg_outlines(const char *text, hf_xys *points, hf_rings *rings, hf_notes *notes,
                          hf_error *error)
{
    reader r = {.visitor = {wants_all, visit}, .points = points, .rings = rings, .error = error};
    hf_status status = hf_xml_parse(&r.xml, text, error);
    if (!status)
        status = read_outlines(&r, notes);
    hf_xml_free(&r.xml);
    free(r.ring.at);
    return status;
}
