#include "holes/report.h"

#include <stdio.h>

#include "fold/closure.h"
#include "geom/inside.h"

/* `loose` gives, for each face, 1 + a loose fold in it, or 0. */
static hf_defect_label explain(const hf_pattern *pattern, hf_ring faces, const int *loose)
{
    const int worst = hf_worst_defect_in(pattern, faces);
    hf_defect_label label = {""};
    if (pattern->group[faces.at[0]] >= HF_UNSOLVED)
        return (hf_defect_label){"the folded form leaves it unsolved"};
    for (int i = 0; i < faces.n; i++)
        if (loose[faces.at[i]] && !pattern->chosen[faces.at[i]]) {
            const hf_line line = pattern->loose.at[loose[faces.at[i]] - 1].line;
            snprintf(label.text, sizeof label.text, "the %c crease from %s to %s hangs loose",
                     line.kind, hf_format_point(pattern, line.a).text,
                     hf_format_point(pattern, line.b).text);
            return label;
        }
    return worst < 0 ? label : hf_defect_describe(pattern, worst);
}

static hf_status report(const hf_pattern *pattern, hf_ring faces, const int *loose, hf_notes *notes,
                        hf_error *error)
{
    const hf_sheet *sheet = &pattern->sheet;
    int dropped = 0;
    for (int i = 0; i < faces.n; i++)
        HF_EACH_SIDE (side, pattern, faces.at[i])
            dropped += pattern->mesh.sides[side].twin > side &&
                       pattern->lines[side].role == HF_FOLD && pattern->chosen[faces.at[i]] &&
                       pattern->chosen[hf_face_across(pattern, side)];
    hf_xy inside;
    if (hf_place_inside(sheet->paper.at, hf_ring_at(&sheet->faces, faces.at[0]), &inside) ==
        HF_GAVE_UP)
        return hf_no_memory(error);
    char loss[64] = "";
    if (dropped)
        snprintf(loss, sizeof loss, ", dropping %d crease%s", dropped, hf_plural(dropped));
    const hf_defect_label cause = explain(pattern, faces, loose);
    return hf_note(notes, error, "opened %d face%s at %s%s%s%s", faces.n, hf_plural(faces.n),
                   hf_format_place(inside, pattern->size).text, loss, *cause.text ? ": " : "",
                   cause.text);
}

hf_status hf_holes_report(const hf_holes *holes, const hf_pattern *pattern, hf_notes *notes,
                          hf_error *error)
{
    int *loose = HF_NEW(int, hf_pattern_faces(pattern));
    if (!loose)
        return hf_no_memory(error);
    for (int i = pattern->loose.n; i > 0; i--)
        if (pattern->loose.at[i - 1].line.role == HF_FOLD)
            loose[pattern->loose.at[i - 1].face] = i;
    hf_status status = HF_OK;
    for (int i = 0; !status && i < holes->faces.spans.n; i++)
        status = report(pattern, hf_ring_at(&holes->faces, i), loose, notes, error);
    free(loose);
    return status;
}
