#include "import/fold/private.h"

#include "import/arrange.h"

static bool take_images(hf_pattern *pattern, const hf_drawing *drawing)
{
    const hf_xyz *given = drawing->images.at;
    const double mirror = hf_drawing_clockwise(drawing) ? -1 : 1;
    const int corner = pattern->mesh.sides[0].from;
    hf_sheet *sheet = &pattern->sheet;
    pattern->flat = true;
    for (int s = 0; s < pattern->mesh.n; s++)
        pattern->flat = pattern->flat && fabs(given[pattern->mesh.sides[s].from].z -
                                              given[corner].z) <= HF_ROUNDOFF * pattern->size;
    sheet->dimension = pattern->flat ? 2 : 3;
    bool ok = true;
    for (int p = 0; ok && p < sheet->paper.n; p++) {
        const double image[] = {given[p].x, given[p].y, mirror * given[p].z + 0.0};
        pattern->images[p] = (hf_xyz){image[0], image[1], image[2]};
        ok = HF_APPEND(sheet->images, image, sheet->dimension);
    }
    return ok;
}

static hf_status open_bent_faces(hf_pattern *pattern, int first_blank, hf_error *error)
{
    const hf_sheet *sheet = &pattern->sheet;
    hf_strain worst = {0, 0, 0};
    for (int f = 0; f < hf_pattern_faces(pattern); f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        const hf_strain side = hf_side_strain(sheet, face);
        const double limit = pattern->tolerance;
        worst = fabs(side.stretch) > fabs(worst.stretch) ? side : worst;
        if (f >= first_blank || fabs(hf_face_strain(sheet, face, limit, limit).stretch) > limit)
            pattern->group[f] = HF_UNSOLVED + f;
    }
    if (fabs(worst.stretch) <= pattern->tolerance)
        return HF_OK;
    const double length = hf_distance(sheet->paper.at[worst.a], sheet->paper.at[worst.b]);
    return HF_FAIL(
        error, HF_NO, 0,
        "the edge from %s to %s is %.6g long on the paper but %.6g in the "
        "folded form; to accept that, the tolerance must be above %.2g" HF_MORE_TOLERANCE,
        hf_format_point(pattern, worst.a).text, hf_format_point(pattern, worst.b).text, length,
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

hf_status hf_form_adopt(hf_pattern *pattern, const hf_drawing *drawing, hf_notes *notes,
                        hf_error *error)
{
    hf_status status = take_images(pattern, drawing)
                           ? open_bent_faces(pattern, drawing->faces.spans.n, error)
                           : hf_no_memory(error);
    if (status)
        return status;
    for (int i = 0; i < pattern->loose.n; i++)
        if (pattern->loose.at[i].line.role == HF_FOLD)
            pattern->group[pattern->loose.at[i].face] = HF_OPEN;
    for (int p = 0; p < pattern->sheet.paper.n; p++)
        pattern->closures[p] = (hf_closure){0}; /* the form shows that they close */
    hf_protractor protractor;
    int changed = 0, first = 0;
    status = hf_protractor_start(&protractor, &pattern->sheet) ? HF_OK : hf_no_memory(error);
    for (int s = 0; !status && s < pattern->mesh.n; s++) {
        const hf_side side = pattern->mesh.sides[s];
        const hf_line given = pattern->lines[s];
        if (side.twin < s)
            continue;
        if (pattern->group[side.region] || pattern->group[hf_face_across(pattern, s)]) {
            /* Beside an unsolved region, U says only that the fold is not known. */
            if (given.kind == HF_UNASSIGNED)
                pattern->lines[s] = pattern->lines[side.twin] =
                    (hf_line){.role = HF_SEAM, .kind = HF_FLAT};
            continue;
        }
        const hf_line line = measured_line(given, hf_crease_measure(&protractor, s));
        const bool overruled =
            given.role != HF_SEAM && given.kind != HF_UNASSIGNED && given.kind != line.kind;
        if (overruled && changed++ == 0)
            first = s;
        pattern->lines[s] = pattern->lines[side.twin] = line;
    }
    hf_protractor_end(&protractor);
    if (status || !changed)
        return status;
    return hf_note(
        notes, error,
        "the folded form overrules the letter of %d crease%s; the first runs from %s to %s",
        changed, hf_plural(changed), hf_format_point(pattern, pattern->mesh.sides[first].from).text,
        hf_format_point(pattern, pattern->mesh.sides[first].to).text);
}

/* The image of a place in a face. That of an unsolved region is only known on its sides, so there
 * the nearest side stands in. */
static hf_xyz image_in(const hf_pattern *pattern, int face, hf_xy place)
{
    const hf_sheet *sheet = &pattern->sheet;
    if (pattern->group[face] == HF_CLOSED) {
        const hf_ring ring = hf_ring_at(&sheet->faces, face);
        const hf_motion motion = hf_motion_fit(sheet, ring, hf_face_anchors(sheet->paper.at, ring));
        return hf_motion_move(&motion, hf_lift(place));
    }
    hf_xyz image = {0, 0, 0};
    double least = INFINITY;
    HF_EACH_SIDE (s, pattern, face) {
        const hf_xy a = hf_side_start(pattern, s), b = hf_side_end(pattern, s);
        const hf_xyz from = pattern->images[pattern->mesh.sides[s].from],
                     to = pattern->images[pattern->mesh.sides[s].to];
        const double distance = hf_segment_distance(place, a, b);
        if (distance < least)
            image = hf_along3(from, hf_sub3(to, from), hf_distance(a, place) / hf_distance(a, b));
        least = hf_min(least, distance);
    }
    return image;
}

static bool find_parents(const hf_pattern *cut, const hf_pattern *whole, int *parents)
{
    hf_locator locator;
    bool ok = hf_locator_start(&locator, whole);
    for (int f = 0; ok && f < hf_pattern_faces(cut); f++) {
        hf_xy inside;
        ok = hf_place_inside(cut->sheet.paper.at, hf_ring_at(&cut->sheet.faces, f), &inside) !=
                 HF_NO_MEMORY &&
             hf_locate(&locator, inside, &parents[f]);
        parents[f] = parents[f] < 0 ? 0 : parents[f]; /* a sliver outside; validation judges it */
    }
    hf_locator_end(&locator);
    return ok;
}

bool hf_form_transfer(hf_pattern *cut, const hf_pattern *whole)
{
    int *parents = HF_NEW(int, hf_pattern_faces(cut));
    bool *touched = HF_NEW(bool, hf_pattern_faces(whole));
    const bool ok = parents && touched && find_parents(cut, whole, parents);
    cut->flat = whole->flat;
    for (int f = 0; ok && f < hf_pattern_faces(cut); f++)
        touched[parents[f]] = touched[parents[f]] || cut->chosen[f];
    for (int f = 0; ok && f < hf_pattern_faces(cut); f++) {
        const int parent = parents[f];
        cut->chosen[f] = cut->chosen[f] || (whole->group[parent] != HF_CLOSED && touched[parent]);
        cut->group[f] = cut->chosen[f] ? HF_OPEN : whole->group[parent];
        HF_EACH_SIDE (side, cut, f) {
            const int p = cut->mesh.sides[side].from;
            const bool old = p < whole->sheet.paper.n;
            cut->images[p] =
                old ? whole->images[p] : image_in(whole, parent, cut->sheet.paper.at[p]);
        }
    }
    free(parents);
    free(touched);
    return ok;
}
