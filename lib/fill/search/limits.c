#include "fill/search.h"

static double outside(const hf_box *box, hf_xyz p)
{
    return hf_max(hf_max(hf_max(box->low.x - p.x, p.x - box->high.x),
                         hf_max(box->low.y - p.y, p.y - box->high.y)),
                  hf_max(box->low.z - p.z, p.z - box->high.z));
}

static void note(hf_misses *misses, hf_miss *worst, double by, double whole, hf_xy place)
{
    misses->count++;
    misses->amount += by / whole;
    *worst = by > worst->by ? (hf_miss){by, place} : *worst;
}

bool hf_misses_find(const hf_sheet *sheet, const hf_limits *limits, hf_misses *misses,
                    hf_ints *faces)
{
    const double size = hf_sheet_size(sheet), slack = 1e-9 * size;
    hf_protractor protractor;
    bool ok = hf_protractor_start(&protractor, sheet);
    *misses = (hf_misses){0};
    for (int s = 0; ok && s < protractor.mesh.n; s++) {
        const hf_side side = protractor.mesh.sides[s];
        const hf_xy a = sheet->paper.at[side.from], b = sheet->paper.at[side.to];
        const int before = misses->count;
        const double beyond =
            limits->boxed ? outside(&limits->box, hf_image_xyz(sheet, side.from)) : 0;
        const bool measured =
            (limits->min_crease > 0 || limits->max_angle > 0) && hf_is_crease(&protractor, s);
        const double angle = measured ? fabs(hf_crease_measure(&protractor, s).angle) : 0;
        if (beyond > slack)
            note(misses, &misses->box, beyond, size, a);
        if (angle > 0 && hf_distance(a, b) < limits->min_crease - slack)
            note(misses, &misses->length, limits->min_crease - hf_distance(a, b),
                 10 * limits->min_crease, hf_midpoint(a, b));
        if (limits->max_angle > 0 && angle > limits->max_angle + 1e-6)
            note(misses, &misses->angle, angle - limits->max_angle, 720, hf_midpoint(a, b));
        ok = misses->count == before || !faces || !hf_is_face(sheet, side.region) ||
             HF_PUSH(*faces, side.region);
    }
    hf_protractor_end(&protractor);
    return ok;
}

hf_status hf_limits_check(const hf_sheet *sheet, const hf_limits *limits, bool given,
                          hf_error *error)
{
    hf_misses m;
    if (!hf_misses_find(sheet, limits, &m, NULL))
        return hf_no_memory(error);
    const hf_status status = given ? HF_NO : HF_GAVE_UP;
    const char *start = given ? "what is given breaks a limit: it"
                              : "gave up: no fill within the limits turned up; the nearest";
    if (m.box.by > 0)
        return HF_FAIL(error, status, sheet->line,
                       "%s leaves the box by %.3g, at (%g, %g) on the paper", start, m.box.by,
                       m.box.place.x, m.box.place.y);
    if (m.length.by > 0)
        return HF_FAIL(error, status, sheet->line, "%s has a crease of %.3g, at (%g, %g)", start,
                       limits->min_crease - m.length.by, m.length.place.x, m.length.place.y);
    if (m.angle.by > 0)
        return HF_FAIL(error, status, sheet->line, "%s folds by %.4g degrees, at (%g, %g)", start,
                       limits->max_angle + m.angle.by, m.angle.place.x, m.angle.place.y);
    return HF_OK;
}
