#include "import/format/private.h"

/* Relative path data adds up rounding, so a path's last corner may miss its first by this share of
 * its size. It is below the tolerance of a sheet that holds the path. */
#define SAME_CORNER HF_DEFAULT_TOLERANCE

/* The fill rule takes time for their square. */
#define MOST_SUBPATHS 1000

typedef struct {
    hf_svg_visitor visitor;
    hf_xml xml;
    hf_xys *points;
    hf_rings *rings;
    hf_ints ring;
    hf_xys loose; /* the ends of the segments of open paths, in pairs */
    bool curved;
    int open, shapes;
    hf_xys background; /* the first shape, if it is the size of the page and not stroked */
    hf_error *error;
} reader;

bool hf_is_svg(const char *text)
{
    return hf_word_is(hf_xml_root_name(text), "svg");
}

static bool is_painted(hf_svg_visitor *self, const hf_svg_shape *shape)
{
    (void)self;
    return shape->stroke.opacity > 0 || shape->fill.opacity > 0;
}

static bool add_ring(reader *r, const hf_xy *corners, int n, bool closed)
{
    hf_xy low, high;
    hf_bound(corners, n, &low, &high);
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
    r->open += closed && n > 1;
    for (int i = 1; !closed && i < n; i++)
        if (!HF_APPEND(r->loose, corners + i - 1, 2))
            return false;
    return true;
}

static bool is_background(const hf_svg_shape *shape, const hf_svg_outline *outline)
{
    if (shape->stroke.opacity > 0 || outline->polylines.n != 1 || outline->points.n > 5)
        return false;
    const hf_xy page = hf_scale(shape->space.viewport, 1 - SAME_CORNER);
    return fabs(hf_outline_area2(outline->points.at, outline->points.n)) >= 2 * page.x * page.y;
}

/* By the nonzero rule, a ring of a path bounds its fill only if the winding number is 0 on one
 * hand. */
static bool is_buried(const hf_svg_outline *outline, int number)
{
    const hf_xy *at = outline->points.at;
    const hf_polyline own = outline->polylines.at[number];
    int winding = 0;
    for (int r = 0; r < outline->polylines.n; r++) {
        const hf_polyline line = outline->polylines.at[r];
        for (int i = 0; r != number && i < line.n; i++) {
            const hf_xy a = at[line.start + i], b = at[line.start + (i + 1) % line.n];
            winding += hf_crosses_ray(at[own.start], a, b) ? (b.y > a.y ? 1 : -1) : 0;
        }
    }
    return winding && winding + (hf_outline_area2(at + own.start, own.n) > 0 ? 1 : -1);
}

static hf_status visit(hf_svg_visitor *self, const hf_svg_shape *shape,
                       const hf_svg_outline *outline)
{
    reader *r = (reader *)self;
    if (r->points->n > HF_MAX_POINTS - outline->points.n)
        return HF_FAIL(r->error, HF_BAD, 0, "more than %d points", HF_MAX_POINTS);
    if (!r->shapes++ && is_background(shape, outline))
        return HF_APPEND(r->background, outline->points.at, outline->points.n)
                   ? HF_OK
                   : hf_no_memory(r->error);
    /* A fill closes a path, but black is also the fill of a stroked path that names none. */
    const bool filled =
        shape->fill.opacity > 0 && (shape->style[HF_SVG_FILL].text.n || shape->stroke.opacity == 0);
    for (int i = 0; i < outline->polylines.n; i++) {
        const hf_polyline line = outline->polylines.at[i];
        r->curved = r->curved || line.curve;
        if (filled && line.n > 2 && outline->polylines.n < MOST_SUBPATHS &&
            !hf_word_is(shape->style[HF_SVG_FILL_RULE].text, "evenodd") && is_buried(outline, i))
            continue;
        if (!add_ring(r, outline->points.at + line.start, line.n,
                      line.closed || (filled && line.n > 2)))
            return hf_no_memory(r->error);
    }
    return HF_OK;
}

/* Joins the segments of open paths end to end, and takes the chains that close. */
static bool join_loose(reader *r)
{
    enum { MOST_ENDS = 20000 };
    hf_xys ends = r->loose, chain = {0};
    hf_xy low, high;
    bool ok = true;
    r->loose = (hf_xys){0};
    if (ends.n)
        hf_bound(ends.at, ends.n, &low, &high);
    while (ok && ends.n && ends.n <= MOST_ENDS) {
        const double reach = SAME_CORNER * hf_distance(low, high);
        chain.n = 0;
        ok = HF_PUSH(chain, ends.at[0]);
        for (int i = 0; ok && i < ends.n &&
                        (chain.n < 3 || hf_distance(chain.at[0], chain.at[chain.n - 1]) > reach);
             i++)
            if (hf_distance(ends.at[i], chain.at[chain.n - 1]) <= reach) {
                ok = HF_PUSH(chain, ends.at[i ^ 1]);
                ends.n -= 2;
                memmove(ends.at + (i & ~1), ends.at + ends.n, 2 * sizeof *ends.at);
                i = -1;
            }
        ok = ok && add_ring(r, chain.at, chain.n, false);
        r->open += r->loose.n > 0;
        r->loose.n = 0;
    }
    r->open += ends.n > 0;
    free(ends.at);
    free(chain.at);
    return ok;
}

static hf_status read_outlines(reader *r, const hf_source *source)
{
    bool texts = false;
    for (int e = 0; e < r->xml.elements.n; e++)
        texts = texts || hf_xml_is(&r->xml, e, "text");
    hf_status status = hf_svg_walk(&r->xml, &r->visitor, source);
    if (!status && !join_loose(r))
        return hf_no_memory(r->error);
    if (!status && r->background.n && (r->rings->spans.n || texts))
        status = hf_note(source->notes, r->error,
                         "left out the background, a rectangle the size of the page");
    else if (!status && r->background.n && !add_ring(r, r->background.at, r->background.n, true))
        return hf_no_memory(r->error);
    if (!status && !r->rings->spans.n)
        return HF_FAIL(r->error, HF_BAD, 0, "the SVG has no closed path%s",
                       texts ? "; convert its text to paths" : "");
    status = hf_remark(source, status, "left out", r->open, "path",
                       r->open == 1 ? " that encloses nothing" : " that enclose nothing");
    return status || !texts ? status
                            : hf_note(source->notes, r->error,
                                      "left out the text; convert it to paths to cut it out");
}

hf_status hf_svg_outlines(const char *text, hf_xys *points, hf_rings *rings, bool *curved,
                          hf_notes *notes, hf_error *error)
{
    reader r = {.visitor = {is_painted, visit}, .points = points, .rings = rings, .error = error};
    hf_status status = hf_xml_parse(&r.xml, text, error);
    status = status ? status : read_outlines(&r, &(hf_source){.notes = notes, .error = error});
    hf_xml_free(&r.xml);
    free(r.ring.at);
    free(r.loose.at);
    free(r.background.at);
    *curved = r.curved;
    return status;
}
