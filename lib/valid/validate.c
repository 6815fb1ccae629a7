#include "valid/validate.h"

#include <stdio.h>

#include "valid/draft.h"
#include "valid/label.h"
#include "valid/records.h"
#include "valid/region.h"
#include "valid/tiling.h"

/* Up to this share of the size, rounding is a likely cause: two decimals on a unit square. */
#define MOST_FROM_ROUNDING 2e-2
/* Below this share, the worst stretch is not worth finding among pairs that are not sides. */
#define NEGLIGIBLE 1e-13
/* Nor is it in a region of many sides, below this many times the error in those sides, which are
 * a fair sample of its noise; that lets geom/clusters.h pass over rigid parts of rounded input. */
#define MANY_SIDES 1000
#define NEGLIGIBLE_PER_SIDE_ERROR 8

/* The least number of one digit that is at least `share`. */
static double round_up(double share)
{
    double unit = 1;
    while (share * unit < 1)
        unit *= 10;
    return (floor(share * unit) + 1) / unit;
}

static const char *remedy(const hf_sheet *sheet, int region, bool is_side, double stretch)
{
    if (is_side && stretch < 0)
        return "an edge stays straight, so a fold along it needs a vertex where it bends";
    if (hf_is_face(sheet, region) && stretch < 0)
        return "a face is rigid, so make it an open region or give it a crease";
    return "paper cannot stretch, so bring their images closer";
}

static hf_status refuse(const hf_sheet *sheet, const hf_mesh *mesh, int region, hf_strain strain,
                        hf_error *error)
{
    const int a = strain.a, b = strain.b;
    const bool is_side = hf_mesh_find(mesh, a, b) >= 0 || hf_mesh_find(mesh, b, a) >= 0;
    const double share = fabs(strain.stretch) / hf_sheet_size(sheet);
    char subject[256], advice[96] = "";
    if (is_side)
        snprintf(subject, sizeof subject, "the edge from %s to %s is",
                 hf_point_label(sheet, a).text, hf_point_label(sheet, b).text);
    else
        snprintf(subject, sizeof subject, "%s and %s %s %s, and are", hf_point_label(sheet, a).text,
                 hf_point_label(sheet, b).text,
                 hf_is_face(sheet, region) ? "are corners of" : "see each other across",
                 hf_region_label(sheet, region).text);
    if (share < MOST_FROM_ROUNDING)
        snprintf(advice, sizeof advice,
                 "if the numbers are rounded, a tolerance of %g accepts them; if not, ",
                 round_up(share));
    const int digits = share < 1e-6 ? 17 : 9;
    return HF_FAIL_FOR(
        error, HF_NO, *advice ? HF_MORE_TOLERANCE : HF_NO_REMEDY, sheet->lines.at[a < b ? a : b],
        "%s %.*g %s on the paper but %.*g when folded: %s%s", subject, digits,
        hf_distance(sheet->paper.at[a], sheet->paper.at[b]), is_side ? "long" : "apart", digits,
        hf_image_distance(hf_image(sheet, a), hf_image(sheet, b), sheet->dimension), advice,
        remedy(sheet, region, is_side, strain.stretch));
}

static double floor_for(const hf_sheet *sheet, hf_ring ring, double size)
{
    const double noise = ring.n > MANY_SIDES ? fabs(hf_side_strain(sheet, ring).stretch) : 0;
    return hf_max(NEGLIGIBLE * size, NEGLIGIBLE_PER_SIDE_ERROR * noise);
}

/* Looks at every region before refusing, so that the tolerance it suggests is enough. */
static hf_status check_lengths(const hf_sheet *sheet, const hf_mesh *mesh, double *share,
                               hf_progress *progress, hf_error *error)
{
    const double size = hf_sheet_size(sheet), limit = hf_sheet_tolerance(sheet) * size;
    hf_strain worst = {0, 0, 0};
    int where = 0;
    for (int region = 0; region < hf_region_count(sheet); region++) {
        const hf_ring ring = hf_region_ring(sheet, region);
        hf_strain strain;
        if (hf_is_face(sheet, region))
            strain = hf_face_strain(sheet, ring, limit, INFINITY);
        else if (!hf_region_strain(sheet, ring,
                                   share ? hf_min(limit, floor_for(sheet, ring, size)) : limit,
                                   progress, &strain))
            return hf_no_memory(error);
        if (fabs(strain.stretch) > fabs(worst.stretch)) {
            worst = strain;
            where = region;
        }
    }
    if (share)
        *share = fabs(worst.stretch) / size;
    return fabs(worst.stretch) <= limit ? HF_OK : refuse(sheet, mesh, where, worst, error);
}

hf_status hf_validate(const hf_sheet *sheet, double *worst, hf_progress *progress, hf_error *error)
{
    hf_protractor protractor;
    hf_status status = hf_protractor_start(&protractor, sheet) ? HF_OK : hf_no_memory(error);
    if (!status)
        status = hf_tiling_check(sheet, &protractor.mesh, error);
    if (!status)
        status = check_lengths(sheet, &protractor.mesh, worst, progress, error);
    if (!status)
        status = hf_records_check(&protractor, error);
    hf_protractor_end(&protractor);
    return status ? status : hf_draft_records_check(sheet, error);
}
