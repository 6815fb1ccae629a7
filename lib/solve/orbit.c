#include "solve/orbit.h"

#include "sheet/mesh.h"
#include "symmetry/weld.h"

/* What the paper's algorithm costs for each corner, and welding and merging for each face. */
#define STEPS_PER_CORNER 2000L
#define STEPS_PER_FACE 300L

static hf_front_result find_polygons(const hf_sheet *sheet, const hf_filler *filler,
                                     const hf_orbit *orbit, const hf_orbit_search *search,
                                     hf_budget *budget, hf_polygons *polygons)
{
    const hf_ring ring = hf_ring_at(&sheet->opens, 0);
    hf_angle_system angles;
    if (search->parts &&
        !hf_angle_system_find(sheet, ring, search->parts,
                              HF_FRONT_MARGINS * filler->margins.critical, &angles))
        return HF_FRONT_HOPELESS;
    const hf_front_request request = {.sheet = sheet,
                                      .ring = ring,
                                      .group = &orbit->stabiliser,
                                      .angles = search->parts ? &angles : NULL,
                                      .margins = &filler->margins,
                                      .shortest = search->shortest,
                                      .width = search->width,
                                      .jitter = search->jitter,
                                      .loose = filler->style.whole_cone,
                                      .random = filler->style.random,
                                      .budget = budget};
    return hf_front_search(&request, polygons);
}

/* Makes the polygons the sheet's open regions. */
static bool open_polygons(hf_sheet *sheet, const hf_margins *margins, const hf_polygons *polygons)
{
    hf_welder welder;
    bool ok = hf_welder_start(&welder, sheet, margins);
    hf_rings_clear(&sheet->opens);
    for (int i = 0, start = 0; ok && i < polygons->sizes.n; start += polygons->sizes.at[i++])
        ok = hf_weld_polygon(&welder, sheet, polygons->corners.at + start, polygons->sizes.at[i],
                             &sheet->opens);
    hf_welder_end(&welder);
    return ok;
}

static bool copy_faces(hf_sheet *sheet, const hf_margins *margins, int first,
                       const hf_congruences *moves)
{
    const int end = sheet->faces.spans.n;
    hf_welder welder = {0};
    bool ok = moves->n < 2 || hf_welder_start(&welder, sheet, margins);
    for (int g = 1; ok && g < moves->n; g++)
        ok = hf_weld_faces(&welder, sheet, sheet, first, end, &moves->at[g]);
    hf_welder_end(&welder);
    return ok;
}

typedef enum { SEAMLESS, GAPPED, TANGLED, UNKNOWN } seams;

/* Whether each side is on the outline or has one twin in another face. */
static seams inspect_seams(const hf_sheet *sheet)
{
    hf_mesh mesh;
    seams found = hf_mesh_build(&mesh, sheet) ? SEAMLESS : UNKNOWN;
    for (int s = 0; found < TANGLED && s < mesh.n; s++) {
        const hf_side side = mesh.sides[s];
        if (side.twin < 0)
            found = hf_on_outline(sheet, side.from, side.to) ? found : GAPPED;
        else if (mesh.sides[side.twin].twin != s || mesh.sides[side.twin].region == side.region)
            found = TANGLED;
    }
    hf_mesh_free(&mesh);
    return found;
}

/* A mirror line that crosses a side leaves a point there, which the face beyond does not list. One
 * merging drops the point, and only then can another join the faces on that side. */
hf_front_result hf_merge_welded(hf_sheet *sheet, const hf_filler *filler)
{
    seams found = inspect_seams(sheet);
    if (found == GAPPED)
        found =
            hf_merge_faces(sheet, filler->given, &filler->margins) ? inspect_seams(sheet) : UNKNOWN;
    if (found == SEAMLESS && !hf_merge_faces(sheet, filler->given, &filler->margins))
        found = UNKNOWN;
    return found == SEAMLESS  ? HF_FRONT_FOUND
           : found == UNKNOWN ? HF_FRONT_NO_MEMORY
                              : HF_FRONT_MISSED;
}

hf_front_result hf_fill_orbit(hf_sheet *sheet, const hf_filler *filler, const hf_orbit *orbit,
                              const hf_orbit_search *search, hf_budget *budget)
{
    const int first = sheet->faces.spans.n;
    if (search->parts || orbit->stabiliser.n > 1) {
        hf_polygons polygons = {0};
        hf_front_result result = find_polygons(sheet, filler, orbit, search, budget, &polygons);
        if (result == HF_FRONT_FOUND && !open_polygons(sheet, &filler->margins, &polygons))
            result = HF_FRONT_NO_MEMORY;
        free(polygons.corners.at);
        free(polygons.sizes.at);
        if (result != HF_FRONT_FOUND)
            return result;
    }
    hf_budget_take(budget, STEPS_PER_CORNER * (sheet->opens.corners.n - 3L * sheet->opens.spans.n));
    bool filled = false;
    if (!hf_try_fill(sheet, filler, &filled) ||
        (filled && !copy_faces(sheet, &filler->margins, first, &orbit->moves)))
        return HF_FRONT_NO_MEMORY;
    hf_budget_take(budget, STEPS_PER_FACE * sheet->faces.spans.n);
    if (!filled)
        return HF_FRONT_MISSED;
    if (search->parts || orbit->moves.n > 1)
        return hf_merge_welded(sheet, filler);
    return hf_merge_faces(sheet, filler->given, &filler->margins) ? HF_FRONT_FOUND
                                                                  : HF_FRONT_NO_MEMORY;
}
