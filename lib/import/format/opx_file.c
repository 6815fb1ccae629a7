/* ORIPA's .opx: Java objects as XML, in which a property that is zero is left out. */
#include "import/format/private.h"

enum { TYPE, X0, Y0, X1, Y1, PROPERTIES };

/* True if the element is the value of a property, or of a public field, of this name. Java writes
 * a field as <void method="getField"><string>NAME</string><void method="set">OWNER VALUE. */
static bool is_value_of(const hf_xml *xml, int element, const char *name)
{
    const int parent = hf_xml_parent(xml, element), field = hf_xml_parent(xml, parent);
    if (element > 0 && element == parent + 1)
        return hf_xml_has(xml, parent, "property", name);
    return field >= 0 && element == parent + 2 && parent == field + 2 &&
           hf_xml_has(xml, field, "method", "getField") &&
           strcmp(hf_xml_content(xml, field + 1), name) == 0;
}

static hf_status read_line(hf_source *source, const hf_xml *xml, int object)
{
    static const char *const names[] = {"type", "x0", "y0", "x1", "y1"};
    double line[PROPERTIES] = {0};
    for (int e = object + 1; e < hf_xml_after(xml, object); e++)
        for (int i = 0; i < PROPERTIES; i++)
            if (is_value_of(xml, e, names[i]) &&
                !hf_coordinate_read(hf_word_from(hf_xml_content(xml, e)), &line[i]))
                return HF_FAIL_AT_ELEMENT(source->error, xml, e,
                                          "%s: expected a number of at most %g", names[i],
                                          HF_MAX_COORDINATE);
    const char letter = "ABMVU"[line[TYPE] >= 1 && line[TYPE] <= 4 ? (int)line[TYPE] : 0];
    return hf_source_add_line(source, (hf_xy){line[X0], line[Y0]}, (hf_xy){line[X1], line[Y1]},
                              letter);
}

hf_status hf_read_opx(hf_source *source)
{
    hf_xml xml;
    bool oripa = false;
    hf_status status = hf_xml_parse(&xml, source->text, source->error);
    for (int e = 0; !status && e < xml.elements.n; e++) {
        oripa = oripa || hf_xml_has(&xml, e, "class", "oripa.DataSet");
        if (hf_xml_is(&xml, e, "object") && hf_xml_has(&xml, e, "class", "oripa.OriLineProxy")) {
            status = read_line(source, &xml, e);
            e = hf_xml_after(&xml, e) - 1;
        } else if (is_value_of(&xml, e, "title") &&
                   !hf_drawing_set_title(source->drawing, hf_xml_content(&xml, e)))
            status = hf_no_memory(source->error);
    }
    hf_xml_free(&xml);
    if (!status && !oripa && !source->drawing->lines.n)
        return HF_FAIL(source->error, HF_BAD, 0,
                       "XML, but neither SVG nor ORIPA's: it has no oripa.DataSet");
    source->drawing->y_down = true;
    return status;
}
