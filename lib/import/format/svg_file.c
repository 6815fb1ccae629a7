#include "import/format/private.h"

#define COLOUR_HINT "; --colour COLOUR=KIND says what a colour means"

/* Programs that draw more than the crease pattern in an SVG, and where each puts the pattern. */

typedef enum {
    HF_SVG_PLAIN,
    HF_SVG_ORIEDITA,    /* g#crease-pattern, beside text and folded figures */
    HF_SVG_FLAT_FOLDER, /* its picture of the screen */
    HF_SVG_HF_GROUPED,  /* hf-svg, with lines that are known only by their groups */
    HF_SVG_HF_LABELLED  /* hf-svg, with data-assignment on each line */
} hf_svg_dialect;

static bool is_group(const hf_xml *xml, int element, const char *name)
{
    return hf_xml_is(xml, element, "g") && hf_css_has_class(xml, element, hf_word_from(name));
}

static bool is_flat_folder_group(const hf_xml *xml, int element)
{
    return hf_xml_has(xml, element, "id", "flat_e_flat") ||
           hf_xml_has(xml, element, "id", "flat_e_folded");
}

/* The folded form has a border too. */
static bool is_line_group(const hf_xml *xml, int element)
{
    return (is_group(xml, element, "creases") || is_group(xml, element, "border")) &&
           is_group(xml, hf_xml_parent(xml, element), "pattern");
}

static hf_svg_dialect recognise(const hf_xml *xml)
{
    hf_svg_dialect dialect = HF_SVG_PLAIN;
    bool sheet = false, panel = false, folded_figure = false;
    for (int e = 0; e < xml->elements.n; e++) {
        if (hf_xml_value(xml, e, "data-assignment"))
            return HF_SVG_HF_LABELLED;
        if (hf_xml_has(xml, e, "id", "crease-pattern"))
            dialect = HF_SVG_ORIEDITA;
        if (is_flat_folder_group(xml, e))
            dialect = HF_SVG_FLAT_FOLDER;
        folded_figure = folded_figure || hf_xml_has(xml, e, "id", "folded-figure-0");
        sheet = sheet || is_group(xml, e, "sheet");
        panel = panel || is_group(xml, e, "creases") || is_group(xml, e, "folded");
    }
    return sheet && panel ? HF_SVG_HF_GROUPED : folded_figure ? HF_SVG_ORIEDITA : dialect;
}

/* What someone has drawn on or beside hf-svg's pattern, in an editor, belongs to the pattern. */
static bool holds_pattern(const hf_xml *xml, hf_svg_dialect dialect, int element, bool parent_does)
{
    if (dialect == HF_SVG_ORIEDITA)
        return (parent_does || element == 0) &&
               !hf_starts(hf_word_from(hf_xml_value(xml, element, "id")).at, "folded-figure");
    if (dialect == HF_SVG_FLAT_FOLDER)
        return parent_does || is_flat_folder_group(xml, element);
    if (dialect == HF_SVG_PLAIN || element == 0)
        return true;
    if (dialect == HF_SVG_HF_LABELLED ? hf_xml_value(xml, element, "data-assignment") != NULL
                                      : is_line_group(xml, element))
        return true;
    const int parent = hf_xml_parent(xml, element);
    if (!hf_xml_value(xml, element, "class") && !hf_xml_is(xml, element, "defs") &&
        (is_group(xml, parent, "pattern") || is_line_group(xml, parent)))
        return true;
    return parent_does && !is_group(xml, element, "sheet") && !is_group(xml, element, "legend");
}

/* The picture's title, or that of its only sheet; may be "". */
static const char *svg_title(const hf_xml *xml)
{
    const char *title = "";
    int sheets = 0;
    for (int e = 1; e < xml->elements.n; e = hf_xml_after(xml, e)) {
        if (hf_xml_is(xml, e, "title"))
            return hf_xml_content(xml, e);
        if (is_group(xml, e, "sheet") && !sheets++)
            for (int child = e + 1; child < hf_xml_after(xml, e) && !*title;
                 child = hf_xml_after(xml, child))
                title = hf_xml_is(xml, child, "title") ? hf_xml_content(xml, child) : "";
    }
    return sheets == 1 ? title : "";
}

/* SVG as a crease pattern: each stroke's colour gives its kind, and its opacity the fold angle. */

/* In hf-svg's unlabelled pictures, the stroke-opacity of a crease of no angle. */
#define GROUPED_LEAST_OPACITY 0.3
/* Oriedita's valleys in its black and white style. */
#define ORIEDITA_GRAY 0xa2a2a2U

typedef struct {
    hf_svg_visitor visitor;
    hf_source *source;
    hf_xml xml;
    hf_svg_dialect dialect;
    bool *in_pattern; /* for each element */
    bool assigned;    /* some line is a mountain or a valley */
    hf_ints green;    /* lines that Flat-Folder would take for unassigned */
    bool pure; /* Oriedita wrote some stroke as "red" or "blue", so any other is an auxiliary line's
                  own colour */
    int elsewhere; /* stroked shapes that are not in the pattern */
    int unstroked;
    hf_name_count unknown; /* lines in colours of no known meaning */
} reader;

/* What one shape's lines are. */
typedef struct {
    char letter;
    double angle;       /* from 0 to 180 */
    const char *angles; /* NULL, or one for each line, with the last repeating */
    hf_word paint;
    bool unknown, green;
} meaning;

static bool wants(hf_svg_visitor *self, const hf_svg_shape *shape)
{
    reader *r = (reader *)self;
    r->elsewhere += !r->in_pattern[shape->element] && shape->stroke.name.n;
    if (!r->in_pattern[shape->element])
        return false;
    if (shape->stroke.name.n || shape->style[HF_SVG_ASSIGNMENT].text.n)
        return true;
    /* A fill in a line's colour may be a stroke that an editor has turned into its outline. */
    const hf_colour_family family = hf_colour_family_of(shape->fill.rgb);
    r->unstroked += shape->fill.opacity > 0 && family != HF_GRAY && family != HF_OTHER_COLOUR;
    return false;
}

/* Gray is a crease that lies flat to Flat-Folder, which reads <line>, but an auxiliary line to
 * ORIPA, which writes each as a <path>. */
static char gray_letter(const reader *r, const hf_svg_shape *shape, unsigned rgb)
{
    if (r->dialect == HF_SVG_ORIEDITA)
        return rgb == ORIEDITA_GRAY ? HF_VALLEY : HF_AUXILIARY;
    const char *path = hf_xml_value(&r->xml, shape->element, "d");
    return r->source->options->keep_auxiliary || (path && !strpbrk(path, "zZ")) ? HF_AUXILIARY
                                                                                : HF_FLAT;
}

static char dash_letter(hf_word list)
{
    hf_dashes dashes = {.shortest = INFINITY};
    double length;
    int count = 0;
    for (const char *at = list.at; list.n && at < list.at + list.n && hf_number_take(&at, &length);
         at += strspn(at, "pxtmcine%, \t\n"))
        hf_dashes_add(&dashes, length, count++ % 2);
    if (count % 2) /* an odd list repeats, with its dashes as gaps */
        hf_dashes_add(&dashes, dashes.longest, true);
    return hf_dash_letter(dashes);
}

static void read_colour(const reader *r, const hf_svg_shape *shape, unsigned rgb, meaning *m)
{
    hf_colour_family family = hf_colour_family_of(rgb);
    if (r->pure && (family == HF_RED || family == HF_BLUE) && rgb != 0xff0000 && rgb != 0xff)
        family = HF_OTHER_COLOUR;
    if (family == HF_BLACK)
        m->letter = dash_letter(shape->style[HF_SVG_DASHES].text);
    else if (family == HF_GRAY)
        m->letter = gray_letter(r, shape, rgb);
    else if (family == HF_RED || family == HF_BLUE || r->dialect != HF_SVG_ORIEDITA)
        m->letter = HF_FAMILY_LETTERS[family];
    /* Flat-Folder sees a stroke only in a style attribute, so any other green is a cut. */
    m->green = m->letter == 'C' && shape->style[HF_SVG_STROKE].in_style;
    m->letter = (char)(m->green ? HF_UNASSIGNED : m->letter);
    m->unknown = family == HF_OTHER_COLOUR;
}

/* A label is believed, unless someone has since painted the line red or blue. */
static void read_label(const hf_svg_shape *shape, meaning *m)
{
    const hf_word label = shape->style[HF_SVG_ASSIGNMENT].text;
    const bool painted = m->letter == HF_MOUNTAIN || m->letter == HF_VALLEY;
    if (label.n != 1 || !strchr("BCMVFU", *label.at))
        return;
    const bool refolded = painted && *label.at != HF_MOUNTAIN && *label.at != HF_VALLEY;
    *m = (meaning){.letter = (char)(painted ? m->letter : *label.at),
                   .angle = refolded ? 180 : m->angle,
                   .angles = refolded ? NULL : m->angles};
}

static meaning meaning_of(const reader *r, const hf_svg_shape *shape)
{
    const hf_svg_paint paint = shape->stroke;
    const double least = r->dialect == HF_SVG_HF_GROUPED ? GROUPED_LEAST_OPACITY : 0;
    meaning m = {.letter = HF_AUXILIARY, .angle = 180, .paint = paint.name, .unknown = true};
    char rule = 0;
    if (paint.name.n)
        m.angle *= hf_max((paint.opacity - least) / (1 - least), 0);
    if (paint.known && !(rule = hf_colour_rules_find(&r->source->options->colours, paint.rgb)))
        read_colour(r, shape, paint.rgb, &m);
    if (rule)
        return (meaning){.letter = rule, .angle = m.angle};
    for (int key = HF_SVG_OTHER_FOLD_ANGLE; key >= HF_SVG_FOLD_ANGLE; key--)
        m.angles = shape->style[key].text.n ? shape->style[key].text.at : m.angles;
    read_label(shape, &m);
    return m;
}

static hf_status add_line(reader *r, meaning *m, hf_xy a, hf_xy b)
{
    if (m->angles && hf_number_take(&m->angles, &m->angle)) {
        m->angle = hf_min(fabs(m->angle), 180);
        m->angles += strspn(m->angles, HF_MARKUP_BLANKS);
    }
    if (a.x == b.x && a.y == b.y)
        return HF_OK;
    if (m->unknown)
        hf_count_name(&r->unknown, m->paint);
    if (m->green && !HF_PUSH(r->green, r->source->drawing->lines.n))
        return hf_no_memory(r->source->error);
    const bool folds = m->letter == HF_MOUNTAIN || m->letter == HF_VALLEY;
    r->assigned |= folds;
    const hf_status status =
        hf_source_add_line(r->source, a, b, (char)(folds && m->angle == 0 ? HF_FLAT : m->letter));
    hf_lines *lines = &r->source->drawing->lines;
    if (!status && folds && m->angle > 0)
        lines->at[lines->n - 1].angle = m->letter == HF_MOUNTAIN ? -m->angle : m->angle;
    return status;
}

static hf_status visit(hf_svg_visitor *self, const hf_svg_shape *shape,
                       const hf_svg_outline *outline)
{
    reader *r = (reader *)self;
    meaning m = meaning_of(r, shape);
    /* An unseen frame is no line. But opacity is also the angle of a fold, and Origami Simulator
     * writes it so on every <line>, the border's too. */
    if (shape->stroke.opacity == 0 && !shape->style[HF_SVG_ASSIGNMENT].text.n &&
        m.letter != HF_MOUNTAIN && m.letter != HF_VALLEY &&
        !hf_xml_is(&r->xml, shape->element, "line"))
        return HF_OK;
    /* Oriedita's circles mark vertices, or help to construct them. */
    if (r->dialect == HF_SVG_ORIEDITA && hf_xml_is(&r->xml, shape->element, "circle"))
        m.letter = HF_AUXILIARY;
    hf_status status = HF_OK;
    for (int i = 0; !status && i < outline->polylines.n; i++) {
        const hf_polyline line = outline->polylines.at[i];
        const hf_xy *corners = outline->points.at + line.start;
        /* Flat-Folder reads no curves, so a green one is a cut. */
        const hf_curve curve = {line.curve, hf_xml_name(&r->xml, shape->element).at - 1,
                                line.curve_start, .letter = (char)(m.green ? 'C' : m.letter)};
        if (curve.name)
            status = hf_source_add_curve(r->source, curve, corners, line.n, line.closed);
        for (int k = 0; !status && !curve.name && k < line.n - !line.closed; k++)
            status = add_line(r, &m, corners[k], corners[(k + 1) % line.n]);
    }
    return status;
}

/* A designer may have meant opacity only as a look. hf-svg means its angles. */
static hf_status report_partial_folds(const reader *r)
{
    const hf_drawing *drawing = r->source->drawing;
    int count = 0, first = 0;
    for (int i = 0; i < drawing->lines.n; i++)
        if (drawing->lines.at[i].role == HF_FOLD && fabs(drawing->lines.at[i].angle) < 180 &&
            !count++)
            first = i;
    if (!count || r->dialect == HF_SVG_HF_GROUPED || r->dialect == HF_SVG_HF_LABELLED)
        return HF_OK;
    const hf_xy start = drawing->points.at[drawing->lines.at[first].a];
    return hf_note(r->source->notes, r->source->error,
                   "took %d line%s for partly folded, by opacity; the first, from (%g, %g), folds "
                   "by %.4g degrees",
                   count, hf_plural(count), start.x, start.y, fabs(drawing->lines.at[first].angle));
}

static hf_status report(const reader *r)
{
    const hf_source *s = r->source;
    for (int i = 0; r->assigned && i < r->green.n; i++) {
        hf_line *line = &s->drawing->lines.at[r->green.at[i]];
        *line = hf_line_lettered(line->a, line->b, 'C');
    }
    if (!s->drawing->lines.n && !s->auxiliary)
        return HF_FAIL(s->error, HF_BAD, 0,
                       r->dialect == HF_SVG_PLAIN ? "the SVG has no line with a stroke"
                                                  : HF_LONE_FORM);
    hf_status status = hf_remark(s, HF_OK, "took", r->assigned ? 0 : r->green.n, "green line",
                                 " for unassigned, as Flat-Folder does, not for cuts");
    status = status ? status : report_partial_folds(r);
    status = hf_remark(s, status, "left out", r->elsewhere, "shape",
                       " of the folded form, the legend or the marks");
    status = hf_remark(s, status, "left out", r->unstroked, "shape", " with no stroke");
    if (status || !r->unknown.count)
        return status;
    return hf_note(s->notes, s->error,
                   "took %d line%s of no known colour (%s) for auxiliary" COLOUR_HINT,
                   r->unknown.count, hf_plural(r->unknown.count), r->unknown.list);
}

static bool names_red_or_blue(const hf_xml *xml)
{
    for (int e = 0; e < xml->elements.n; e++) {
        const char *style = hf_word_from(hf_xml_value(xml, e, "style")).at;
        if (hf_xml_has(xml, e, "stroke", "red") || hf_xml_has(xml, e, "stroke", "blue") ||
            strstr(style, "stroke:red") || strstr(style, "stroke:blue"))
            return true;
    }
    return false;
}

hf_status hf_read_svg(hf_source *source)
{
    reader r = {.visitor = {wants, visit}, .source = source};
    hf_status status = hf_xml_parse(&r.xml, source->text, source->error);
    if (!status && !((r.in_pattern = HF_NEW(bool, r.xml.elements.n)) &&
                     hf_drawing_set_title(source->drawing, svg_title(&r.xml))))
        status = hf_no_memory(source->error);
    if (!status) {
        r.dialect = recognise(&r.xml);
        for (int e = 0; e < r.xml.elements.n; e++)
            r.in_pattern[e] = holds_pattern(&r.xml, r.dialect, e,
                                            e > 0 && r.in_pattern[hf_xml_parent(&r.xml, e)]);
        r.pure = r.dialect == HF_SVG_ORIEDITA && names_red_or_blue(&r.xml);
        source->drawing->unit = hf_svg_unit(&r.xml);
        status = hf_svg_walk(&r.xml, &r.visitor, source);
    }
    status = hf_source_end_curves(source, status);
    status = status ? status : report(&r);
    source->drawing->y_down = true;
    free(r.in_pattern);
    free(r.green.at);
    hf_xml_free(&r.xml);
    return status;
}
