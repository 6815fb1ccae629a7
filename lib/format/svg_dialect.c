#include "format/svg_dialect.h"

#include "text/css.h"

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

/* What someone has drawn beside hf-svg's sheets, in an editor, belongs to the pattern. */
static bool holds_pattern(const hf_xml *xml, hf_svg_dialect dialect, int element, bool parent_does)
{
    if (dialect == HF_SVG_ORIEDITA)
        return parent_does || hf_xml_has(xml, element, "id", "crease-pattern");
    if (dialect == HF_SVG_FLAT_FOLDER)
        return parent_does || is_flat_folder_group(xml, element);
    if (dialect == HF_SVG_PLAIN || element == 0)
        return true;
    if (dialect == HF_SVG_HF_LABELLED ? hf_xml_value(xml, element, "data-assignment") != NULL
                                      : is_line_group(xml, element))
        return true;
    return parent_does && !is_group(xml, element, "sheet") && !is_group(xml, element, "legend");
}

hf_svg_dialect hf_svg_find_pattern(const hf_xml *xml, bool *in_pattern)
{
    const hf_svg_dialect dialect = recognise(xml);
    for (int e = 0; e < xml->elements.n; e++)
        in_pattern[e] = holds_pattern(xml, dialect, e, e > 0 && in_pattern[hf_xml_parent(xml, e)]);
    return dialect;
}

const char *hf_svg_title(const hf_xml *xml)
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
