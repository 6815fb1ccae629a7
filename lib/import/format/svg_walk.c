#include "import/format/private.h"

/* Groups and <use> elements within one another. */
#define MOST_DEPTH (2 * HF_MAX_NESTING)
/* Styling looks at each byte of a plain file about once. It may look at this many times the
 * decoded text, and at enough besides for the copies that <use> may draw. */
#define MOST_PASSES 50
#define FREE_BYTES (200L * HF_MAX_SVG_COPIES)
#define BLACK hf_word_from("#000")

enum { OPACITY = HF_SVG_PROPERTIES, DISPLAY, TRANSFORM, ORIGIN, CLIP, MASK, ALL_PROPERTIES };

static const char *const PROPERTY_NAMES[ALL_PROPERTIES + 1] = {
    "stroke",           "stroke-opacity",
    "stroke-dasharray", "fill",
    "fill-opacity",     "fill-rule",
    "stroke-width",     "color",
    "visibility",       "data-assignment",
    "data-fold-angle",  "data-foldAngle",
    "opacity",          "display",
    "transform",        "transform-origin",
    "clip-path",        "mask",
};

typedef struct {
    const char *id;
    int element;
} named_element;

/* A container, whose content from `next` to `end` is still to be drawn. */
typedef struct {
    hf_svg_shape own;
    int next, end;
    bool clipped; /* it has a clipping path or a mask, or a group around it has */
} container;

typedef struct {
    const hf_xml *xml;
    hf_svg_visitor *visitor;
    hf_css css;
    HF_LIST(named_element) ids; /* sorted */
    HF_LIST(container) stack;
    hf_svg_outline outline;
    long allowance, copies;
    int clipped; /* shapes that were visited whole all the same */
    int images;
    hf_error *error;
} walker;

/* `name` is the value of the stroke or the fill, and `share` the property of its opacity. */
static hf_svg_paint paint_of(const hf_svg_shape *shape, hf_word name, hf_svg_property share)
{
    if (hf_word_is(name, "currentcolor"))
        name = shape->style[HF_SVG_COLOR].text.n ? shape->style[HF_SVG_COLOR].text : BLACK;
    if (!name.n || hf_word_is(name, "none") || hf_word_is(name, "transparent"))
        return (hf_svg_paint){0};
    hf_colour colour = {0, 1};
    double opacity = 1;
    const bool known = hf_colour_read(name, &colour);
    if (!hf_opacity_read(shape->style[share].text, &opacity))
        opacity = 1;
    return (hf_svg_paint){name, known, colour.rgb,
                          opacity * shape->opacity * (known ? colour.alpha : 1)};
}

static int compare_ids(const void *left, const void *right)
{
    const named_element *a = left, *b = right;
    const int order = strcmp(a->id, b->id);
    return order ? order : a->element - b->element;
}

static bool list_ids(walker *w)
{
    for (int e = 0; e < w->xml->elements.n; e++) {
        const char *id = hf_xml_value(w->xml, e, "id");
        if (id && !HF_PUSH(w->ids, (named_element){id, e}))
            return false;
    }
    HF_SORT(w->ids, compare_ids);
    return true;
}

/* Narrows a <use> to the first element with the id that it names. */
static hf_status find_target(const walker *w, container *use)
{
    const char *link = hf_xml_value(w->xml, use->own.element, "href");
    const hf_word name =
        hf_word_from(link ? link : hf_xml_value(w->xml, use->own.element, "xlink:href"));
    int low = *name.at == '#' ? 0 : w->ids.n;
    HF_BISECT(low, w->ids.n, middle, strcmp(w->ids.at[middle].id, name.at + 1) < 0);
    if (low == w->ids.n || strcmp(w->ids.at[low].id, name.at + 1) != 0)
        return HF_FAIL_AT_ELEMENT(w->error, w->xml, use->own.element,
                                  "<use> refers to \"%s\", which is not in this file%s",
                                  hf_word_excerpt(name).text,
                                  *name.at == '#' ? "" : "; nothing is fetched");
    use->next = w->ids.at[low].element;
    use->end = use->next + 1;
    use->own.copied = true;
    return HF_OK;
}

/* Narrows a <switch> to its first child that needs no extension. */
static void choose_branch(walker *w, container *choice)
{
    for (; choice->next < choice->end && hf_xml_value(w->xml, choice->next, "requiredExtensions");
         choice->next = hf_xml_after(w->xml, choice->next))
        w->allowance -= w->xml->elements.at[choice->next].size;
    if (choice->next < choice->end)
        choice->end = choice->next + 1;
}

/* Turns a copy of the parent's state into the element's own. */
static hf_status apply_style(walker *w, container *c, bool *shown)
{
    hf_css_value values[ALL_PROPERTIES];
    hf_svg_shape *own = &c->own;
    hf_css_cascade(&w->css, w->xml, own->element, PROPERTY_NAMES, values, &w->allowance);
    for (int i = 0; i < HF_SVG_PROPERTIES; i++) {
        if (values[i].text.n && !hf_word_is(values[i].text, "inherit"))
            own->style[i] = values[i];
        w->allowance -= own->style[i].text.n;
    }
    if (w->allowance < 0)
        return HF_FAIL_AT_ELEMENT(
            w->error, w->xml, own->element,
            "the styles and copies take more work than the file's size allows");
    *shown = !hf_word_is(values[DISPLAY].text, "none");
    if (!*shown)
        return HF_OK;
    double opacity = 1;
    if (hf_opacity_read(values[OPACITY].text, &opacity))
        own->opacity *= opacity;
    for (int i = CLIP; i <= MASK; i++)
        c->clipped |= values[i].text.n && !hf_word_is(values[i].text, "none");
    const hf_word origin = values[ORIGIN].text;
    if (values[TRANSFORM].text.n && origin.n && strspn(origin.at, "0px% ") < (size_t)origin.n)
        return HF_FAIL_AT_ELEMENT(w->error, w->xml, own->element, "transform-origin is not read");
    return hf_svg_transform(w->xml, own->element, values[TRANSFORM].text, &own->space, w->error);
}

static hf_status visit_shape(walker *w, container *c)
{
    static const char *const invisible[] = {"hidden", "collapse", NULL};
    hf_svg_shape *own = &c->own;
    if (hf_word_among(own->style[HF_SVG_VISIBILITY].text, invisible))
        return HF_OK;
    const hf_word fill = own->style[HF_SVG_FILL].text, pen = own->style[HF_SVG_STROKE_WIDTH].text;
    const char *digits = pen.at;
    double width = 1;
    if (!pen.n || !hf_number_take(&digits, &width) || width != 0)
        own->stroke = paint_of(own, own->style[HF_SVG_STROKE].text, HF_SVG_STROKE_OPACITY);
    own->fill = paint_of(own, fill.n ? fill : BLACK, HF_SVG_FILL_OPACITY);
    const bool image = hf_xml_is(w->xml, own->element, "image");
    w->images += image;
    if (image || !w->visitor->wants(w->visitor, own))
        return HF_OK;
    const hf_status status =
        hf_svg_trace(w->xml, c->own.element, &c->own.space, &w->outline, w->error);
    w->copies += c->own.copied ? w->outline.points.n : 0;
    w->clipped += c->clipped;
    return status ? status : w->visitor->visit(w->visitor, &c->own, &w->outline);
}

/* Visits a shape, or puts a container on the stack. */
static hf_status enter(walker *w, const container *parent, int element)
{
    static const char *const shapes[] = {"line",   "path",    "polyline", "polygon", "rect",
                                         "circle", "ellipse", "image",    NULL};
    static const char *const groups[] = {"g", "a", "svg", "use", "switch", NULL};
    const hf_xml *xml = w->xml;
    const hf_word name = hf_xml_name(xml, element);
    const int use = hf_xml_is(xml, parent->own.element, "use") ? parent->own.element : -1;
    const bool shape = hf_word_among(name, shapes), symbol = use >= 0 && hf_word_is(name, "symbol");
    if ((w->copies += parent->own.copied) > HF_MAX_SVG_COPIES)
        return HF_FAIL_AT_ELEMENT(w->error, xml, element,
                                  "<use> draws more than %d elements and points",
                                  HF_MAX_SVG_COPIES);
    if (!shape && !symbol && !hf_word_among(name, groups))
        return HF_OK;
    container c = *parent;
    c.own.element = element;
    c.next = element + 1;
    c.end = hf_xml_after(xml, element);
    bool shown = false;
    hf_status status = apply_style(w, &c, &shown);
    if (status || !shown || shape)
        return status || !shown ? status : visit_shape(w, &c);
    if (w->stack.n == MOST_DEPTH)
        return HF_FAIL_AT_ELEMENT(w->error, xml, element,
                                  "<use> refers to itself, or is nested more than %d deep",
                                  MOST_DEPTH);
    if (hf_word_is(name, "switch"))
        choose_branch(w, &c);
    else if (hf_word_is(name, "use"))
        status = find_target(w, &c);
    if (!status && (symbol || hf_word_is(name, "svg") || hf_word_is(name, "use")))
        status = hf_svg_enter(xml, element, use, &c.own.space, w->error);
    return status || HF_PUSH(w->stack, c) ? status : hf_no_memory(w->error);
}

hf_status hf_svg_walk(const hf_xml *xml, hf_svg_visitor *visitor, const hf_source *source)
{
    /* A browser gives a picture with no size 300 by 150 pixels. */
    const container page = {
        .own = {.element = -1, .opacity = 1, .space = {{{1, 0}, {0, 1}, {0, 0}}, {300, 150}}}};
    walker w = {.xml = xml,
                .visitor = visitor,
                .error = source->error,
                .allowance = FREE_BYTES + MOST_PASSES * ((long)xml->strings.n + xml->elements.n)};
    hf_status status =
        hf_css_read(&w.css, xml) && list_ids(&w) ? enter(&w, &page, 0) : hf_no_memory(w.error);
    while (!status && w.stack.n) {
        container *top = &w.stack.at[w.stack.n - 1];
        const int element = top->next;
        if (element >= top->end) {
            w.stack.n--;
            continue;
        }
        top->next = hf_xml_after(xml, element);
        status = enter(&w, top, element);
    }
    status = hf_remark(source, status, "passed over", w.css.unread, "CSS rule",
                       " for strokes: only types, classes and ids select");
    status = hf_remark(source, status, "read", w.clipped, "clipped shape", " whole");
    status = hf_remark(source, status, "left out", w.images, "image", "");
    free(w.css.rules.at);
    free(w.ids.at);
    free(w.stack.at);
    free(w.outline.points.at);
    free(w.outline.polylines.at);
    return status;
}
