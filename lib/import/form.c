#include "import/form.h"

#include "geom/crease.h"
#include "geom/rigid.h"

bool hf_form_mirrored(const hf_pattern *pattern, const hf_drawing *drawing)
{
    int votes = 0;
    for (int f = 0; f < hf_pattern_faces(pattern); f++)
        votes += pattern->reversed[f] ? 1 : -1;
    for (int i = 0; votes > 0 && i < drawing->lines.n; i++)
        if (drawing->lines.at[i].kind == HF_MOUNTAIN || drawing->lines.at[i].kind == HF_VALLEY)
            return true;
    return false;
}

static bool take_images(hf_pattern *pattern, const hf_drawing *drawing, hf_folding *folding)
{
    const hf_xyz *given = drawing->images.at;
    const double mirror = hf_form_mirrored(pattern, drawing) ? -1 : 1;
    const int corner = pattern->mesh.sides[0].from;
    hf_sheet *sheet = &pattern->sheet;
    pattern->flat = true;
    for (int s = 0; s < pattern->mesh.n; s++)
        pattern->flat = pattern->flat && fabs(given[pattern->mesh.sides[s].from].z -
                                              given[corner].z) <= HF_ROUNDING * pattern->size;
    sheet->dimension = pattern->flat ? 2 : 3;
    folding->images = HF_NEW(hf_xyz, sheet->paper.n);
    bool ok = folding->images;
    for (int p = 0; ok && p < sheet->paper.n; p++) {
        const double image[] = {given[p].x, given[p].y, mirror * given[p].z + 0.0};
        folding->images[p] = (hf_xyz){image[0], image[1], image[2]};
        ok = HF_APPEND(sheet->images, image, sheet->dimension);
    }
    return ok;
}

static hf_status open_bent_faces(const hf_pattern *pattern, int first_blank, hf_holes *holes,
                                 hf_error *error)
{
    const hf_sheet *sheet = &pattern->sheet;
    hf_strain worst = {0, 0, 0};
    for (int f = 0; f < hf_pattern_faces(pattern); f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        const hf_strain side = hf_side_strain(sheet, face);
        const double limit = pattern->tolerance;
        worst = fabs(side.stretch) > fabs(worst.stretch) ? side : worst;
        if (f >= first_blank || fabs(hf_face_strain(sheet, face, limit, limit).stretch) > limit)
            holes->state[f] = HF_BLANK;
    }
    if (fabs(worst.stretch) <= pattern->tolerance)
        return HF_OK;
    const double length = hf_distance(sheet->paper.at[worst.a], sheet->paper.at[worst.b]);
    return HF_FAIL(error, HF_NO, 0,
                   "the edge from %s to %s is %.6g long on the paper but %.6g in the "
                   "folded form; to accept that, -t must be above %.2g",
                   hf_spot_at(sheet->paper.at[worst.a], pattern->size).text,
                   hf_spot_at(sheet->paper.at[worst.b], pattern->size).text, length,
                   length + worst.stretch, fabs(worst.stretch) / pattern->size);
}

/* The line as the form has it. */
static hf_line measured_line(hf_line given, hf_crease crease)
{
    const bool lettered = given.kind == HF_MOUNTAIN || given.kind == HF_VALLEY;
    if (crease.kind == HF_UNASSIGNED && lettered)
        return hf_line_lettered(0, 0, (char)given.kind);
    hf_line line = hf_line_lettered(0, 0, (char)crease.kind);
    line.angle = crease.angle;
    return line;
}

hf_status hf_form_adopt(hf_pattern *pattern, const hf_drawing *drawing, hf_holes *holes,
                        hf_folding *folding, hf_notes *notes, hf_error *error)
{
    hf_status status = take_images(pattern, drawing, folding)
                           ? open_bent_faces(pattern, drawing->faces.spans.n, holes, error)
                           : hf_no_memory(error);
    if (status)
        return status;
    hf_protractor protractor;
    int changed = 0, first = 0;
    status = hf_protractor_start(&protractor, &pattern->sheet) ? HF_OK : hf_no_memory(error);
    for (int s = 0; !status && s < pattern->mesh.n; s++) {
        const hf_side side = pattern->mesh.sides[s];
        if (side.twin < s || holes->state[side.region] || holes->state[hf_face_across(pattern, s)])
            continue;
        const hf_line given = pattern->lines[s];
        const hf_line line = measured_line(given, hf_crease_measure(&protractor, s));
        if (given.role != HF_SEAM && given.kind != HF_UNASSIGNED && given.kind != line.kind)
            first = changed++ ? first : s;
        pattern->lines[s] = pattern->lines[side.twin] = line;
    }
    hf_protractor_end(&protractor);
    if (status || !changed)
        return status;
    return hf_note(
        notes, error,
        "the folded form overrules the letter of %d crease%s; the first runs from %s to %s",
        changed, hf_plural(changed),
        hf_spot_at(pattern->sheet.paper.at[pattern->mesh.sides[first].from], pattern->size).text,
        hf_spot_at(pattern->sheet.paper.at[pattern->mesh.sides[first].to], pattern->size).text);
}
