/* ORIPA's .opx: Java objects as XML, in which a property that is zero is left out. */
#include <string.h>

#include "format/formats.h"
#include "text/number.h"
#include "text/xml.h"

enum { TYPE, X0, Y0, X1, Y1, PROPERTIES };

static bool is_line(const hf_xml *xml, int up)
{
    return hf_xml_has(xml, up, "class", "oripa.OriLineProxy");
}

/* At the end of the value of one of a line's properties. */
static hf_status read_property(const hf_xml *xml, double *line, hf_error *error)
{
    static const char *const names[] = {"type", "x0", "y0", "x1", "y1"}, *const blanks = " \t\n";
    const char *number = xml->content.at + strspn(xml->content.at, blanks);
    const size_t length = strcspn(number, blanks);
    for (int i = 0; i < PROPERTIES; i++)
        if (hf_xml_has(xml, 1, "property", names[i]) &&
            (!hf_number_read(number, length, &line[i]) || fabs(line[i]) > HF_MAX_COORDINATE ||
             number[length + strspn(number + length, blanks)]))
            return HF_FAIL_AT(error, xml->text, xml->open[xml->depth - 1],
                              "%s: expected a number of at most %g", names[i], HF_MAX_COORDINATE);
    return HF_OK;
}

static hf_status add_line(hf_drawing *drawing, const double *line, hf_error *error)
{
    for (int type = 1; type <= 4; type++)
        if (line[TYPE] == type)
            return hf_drawing_add_line(drawing, (hf_xy){line[X0], line[Y0]},
                                       (hf_xy){line[X1], line[Y1]}, "BMVU"[type - 1], error);
    return HF_OK;
}

static hf_status end_element(hf_drawing *drawing, const hf_xml *xml, double *line, hf_error *error)
{
    if (hf_xml_is(xml, "object") && is_line(xml, 0)) {
        const hf_status status = add_line(drawing, line, error);
        memset(line, 0, PROPERTIES * sizeof *line);
        return status;
    }
    if (is_line(xml, 2))
        return read_property(xml, line, error);
    if (hf_xml_has(xml, 1, "property", "title") && !hf_drawing_set_title(drawing, xml->content.at))
        return hf_no_memory(error);
    return HF_OK;
}

hf_status hf_read_opx(hf_drawing *drawing, const char *text, hf_error *error)
{
    hf_xml xml = {.text = text, .at = text};
    double line[PROPERTIES] = {0};
    bool oripa = false;
    hf_status status = HF_OK;
    while (!status && !(status = hf_xml_next(&xml, error)) && xml.event != HF_XML_END) {
        oripa = oripa || hf_xml_has(&xml, 0, "class", "oripa.DataSet");
        if (xml.event == HF_XML_CLOSE)
            status = end_element(drawing, &xml, line, error);
    }
    free(xml.content.at);
    if (!status && !oripa && !drawing->lines.n)
        return HF_FAIL(error, HF_BAD, 0, "XML, but not ORIPA's: it has no oripa.DataSet");
    return status;
}
