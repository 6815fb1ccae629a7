#include "valid/label.h"

#include <stdio.h>

hf_label hf_point_label(const hf_sheet *sheet, int point)
{
    hf_label label;
    const char *kind = point < sheet->boundary ? "vertex" : "point";
    if (sheet->lines.at[point])
        snprintf(label.text, sizeof label.text, "%s %d (line %ld)", kind, point + 1,
                 sheet->lines.at[point]);
    else
        snprintf(label.text, sizeof label.text, "%s %d", kind, point + 1);
    return label;
}

hf_label hf_region_label(const hf_sheet *sheet, int region)
{
    hf_label label = {"the paper"};
    if (hf_is_face(sheet, region))
        snprintf(label.text, sizeof label.text, "face %d", region + 1);
    else if (hf_region_count(sheet) > 1 || hf_region_line(sheet, region))
        snprintf(label.text, sizeof label.text, "open region %d",
                 region - sheet->faces.spans.n + 1);
    return label;
}

long hf_region_line(const hf_sheet *sheet, int region)
{
    return hf_is_face(sheet, region) ? sheet->faces.spans.at[region].line
                                     : sheet->opens.spans.at[region - sheet->faces.spans.n].line;
}
