#include "fill/search/private.h"

/* Mostly from the oldest members, so that the patch is round and has points inside it. */
static void grow(hf_patch *patch, int first_new, int size, hf_random *random)
{
    for (int m = 0; m < patch->members.n && patch->members.n < size; m++) {
        int *members = patch->members.at;
        const int waiting = patch->members.n - m;
        const int pick = m + hf_random_below(random, waiting < 4 ? waiting : 4);
        const int member = members[pick], sides = patch->sheet->faces.spans.at[member].n;
        members[pick] = members[m];
        members[m] = member;
        const int start = hf_random_below(random, sides);
        for (int i = 0; i < sides && patch->members.n < size; i++) {
            const int face = hf_patch_neighbour(patch, member, (start + i) % sides);
            if (face >= first_new)
                hf_patch_join(patch, face);
        }
    }
}

/* The face onto which a congruence carries another, or -1. */
static int face_copy(const hf_patch *patch, const hf_welder *welder, const hf_congruence *move,
                     int face)
{
    const hf_sheet *sheet = patch->sheet;
    const hf_ring ring = hf_ring_at(&sheet->faces, face);
    const int a = hf_welder_find(welder, hf_congruence_place(move, sheet->paper.at[ring.at[0]]));
    const int b = hf_welder_find(welder, hf_congruence_place(move, sheet->paper.at[ring.at[1]]));
    if (a < 0 || b < 0)
        return -1;
    const int side = hf_congruence_reflects(move) ? hf_mesh_find(&patch->mesh, b, a)
                                                  : hf_mesh_find(&patch->mesh, a, b);
    const int copy = side < 0 ? -1 : patch->mesh.sides[side].region;
    return copy >= 0 && sheet->faces.spans.at[copy].n == ring.n ? copy : -1;
}

/* Marks the copies of the patch's faces. False if one has no copy among the new faces. */
static bool mark_copies(const hf_patch *patch, const hf_welder *welder, const hf_congruences *moves,
                        int first_new, int *marks)
{
    for (int g = 0; g < moves->n; g++)
        for (int m = 0; m < patch->members.n; m++) {
            const int copy = face_copy(patch, welder, &moves->at[g], patch->members.at[m]);
            if (copy < first_new)
                return false;
            marks[copy] = 1;
        }
    return true;
}

/* Adds all the marked faces that are connected to the patch. False if some cannot join it. */
static bool absorb(hf_patch *patch, const int *marks)
{
    bool refused = true;
    for (int before = 0; refused && before < patch->members.n;) {
        before = patch->members.n;
        refused = false;
        for (int m = 0; m < patch->members.n; m++)
            for (int i = 0; i < patch->sheet->faces.spans.at[patch->members.at[m]].n; i++) {
                const int face = hf_patch_neighbour(patch, patch->members.at[m], i);
                refused |= face >= 0 && marks[face] && !hf_patch_join(patch, face);
            }
    }
    return !refused;
}

/* Widens the patch to a whole component of its orbit, and marks the orbit; or empties it. */
static bool close_orbit(hf_patch *patch, const hf_filler *filler, hf_orbit *orbit, int *marks)
{
    hf_welder welder;
    bool ok = hf_welder_start(&welder, patch->sheet, &filler->margins);
    if (!ok || !mark_copies(patch, &welder, &orbit->moves, filler->given.faces, marks) ||
        !absorb(patch, marks))
        patch->members.n = 0;
    for (int g = 1; ok && patch->members.n && g < orbit->moves.n; g++) {
        const int copy = face_copy(patch, &welder, &orbit->moves.at[g], patch->members.at[0]);
        assert(copy >= 0 && marks[copy]);
        if (patch->owner[copy])
            ok = HF_PUSH(orbit->stabiliser, orbit->moves.at[g]);
    }
    hf_welder_end(&welder);
    return ok;
}

bool hf_reopen(hf_sheet *sheet, const hf_filler *filler, int face, int size, hf_orbit *orbit)
{
    hf_patch patch;
    const bool alone = orbit->moves.n < 2;
    int *marks = alone ? NULL : HF_NEW(int, sheet->faces.spans.n);
    orbit->stabiliser.n = 0;
    bool ok = hf_patch_start(&patch, sheet, filler->given.points) && (alone || marks) &&
              HF_PUSH(orbit->stabiliser, HF_NO_MOVE);
    if (ok) {
        hf_patch_seed(&patch, face);
        grow(&patch, filler->given.faces, size, filler->style.random);
        ok = alone || close_orbit(&patch, filler, orbit, marks);
    }
    if (ok && patch.members.n) {
        ok = hf_patch_outline(&patch, &sheet->opens);
        hf_rings_drop(&sheet->faces, alone ? patch.owner : marks);
        ok = ok && hf_prune_points(sheet, filler->given, &filler->margins);
    }
    hf_patch_end(&patch);
    free(marks);
    return ok;
}

/* What the paper's algorithm costs for each corner, and welding and merging for each face. */
#define STEPS_PER_CORNER 2000L
#define STEPS_PER_FACE 300L

/* Makes the polygons the sheet's open regions. */
static bool open_polygons(hf_sheet *sheet, const hf_margins *margins, const hf_polygons *polygons)
{
    hf_welder welder;
    bool ok = hf_welder_start(&welder, sheet, margins);
    hf_rings_clear(&sheet->opens);
    for (int i = 0; ok && i < polygons->corners.n; i++) {
        const int point = hf_weld_point(&welder, sheet, polygons->corners.at[i]);
        ok = point >= 0 && HF_PUSH(sheet->opens.corners, point);
    }
    ok = ok && HF_APPEND(sheet->opens.spans, polygons->spans.at, polygons->spans.n);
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
            found =
                hf_on_outline(sheet, side.from, side.to) || hf_on_window(sheet, side.from, side.to)
                    ? found
                    : GAPPED;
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
                              hf_beam beam, hf_budget *budget)
{
    const int first = sheet->faces.spans.n;
    if (beam.parts || orbit->stabiliser.n > 1) {
        const hf_front_request request = {.sheet = sheet,
                                          .ring = hf_ring_at(&sheet->opens, 0),
                                          .group = &orbit->stabiliser,
                                          .margins = &filler->margins,
                                          .beam = beam,
                                          .loose = filler->style.whole_cone,
                                          .random = filler->style.random,
                                          .budget = budget};
        hf_polygons polygons = {0};
        hf_front_result result = hf_front_search(&request, &polygons);
        if (result == HF_FRONT_FOUND && !open_polygons(sheet, &filler->margins, &polygons))
            result = HF_FRONT_NO_MEMORY;
        free(polygons.corners.at);
        free(polygons.spans.at);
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
    if (beam.parts || orbit->moves.n > 1)
        return hf_merge_welded(sheet, filler);
    return hf_merge_faces(sheet, filler->given, &filler->margins) ? HF_FRONT_FOUND
                                                                  : HF_FRONT_NO_MEMORY;
}
