#include "fill/step/private.h"

#include "geom/plane.h"

bool hf_patch_start(hf_patch *patch, const hf_sheet *sheet, int given_points)
{
    *patch = (hf_patch){.sheet = sheet,
                        .given_points = given_points,
                        .owner = HF_NEW(int, hf_region_count(sheet)),
                        .mark = HF_NEW(int, sheet->paper.n)};
    return hf_mesh_build(&patch->mesh, sheet) && patch->owner && patch->mark &&
           HF_RESERVE(patch->members, sheet->faces.spans.n) &&
           HF_RESERVE(patch->points, sheet->paper.n);
}

void hf_patch_end(hf_patch *patch)
{
    hf_mesh_free(&patch->mesh);
    free(patch->owner);
    free(patch->mark);
    free(patch->members.at);
    free(patch->points.at);
}

static void add(hf_patch *patch, int face)
{
    const hf_ring ring = hf_ring_at(&patch->sheet->faces, face);
    patch->owner[face] = patch->number;
    patch->members.at[patch->members.n++] = face;
    for (int i = 0; i < ring.n; i++)
        if (patch->mark[ring.at[i]] != patch->number) {
            patch->mark[ring.at[i]] = patch->number;
            patch->points.at[patch->points.n++] = ring.at[i];
        }
}

void hf_patch_seed(hf_patch *patch, int face)
{
    patch->number++;
    patch->members.n = patch->points.n = 0;
    add(patch, face);
}

static int across(const hf_patch *patch, int face, int i)
{
    const int twin = patch->mesh.sides[patch->sheet->faces.spans.at[face].start + i].twin;
    return twin < 0 ? -1 : patch->mesh.sides[twin].region;
}

static bool is_shared(const hf_patch *patch, int face, int i)
{
    const int other = across(patch, face, i);
    return other >= 0 && patch->owner[other] == patch->number;
}

int hf_patch_neighbour(const hf_patch *patch, int face, int i)
{
    const int other = across(patch, face, i);
    return other >= 0 && hf_is_face(patch->sheet, other) && !patch->owner[other] ? other : -1;
}

bool hf_patch_join(hf_patch *patch, int face)
{
    const hf_ring ring = hf_ring_at(&patch->sheet->faces, face);
    int sides = 0, corners = 0;
    bool before = is_shared(patch, face, ring.n - 1);
    for (int i = 0; i < ring.n; i++) {
        const bool after = is_shared(patch, face, i);
        if (before && after && ring.at[i] < patch->given_points)
            return false;
        sides += after;
        corners += patch->mark[ring.at[i]] == patch->number;
        before = after;
    }
    if (!sides || corners != sides + 1)
        return false;
    add(patch, face);
    return true;
}

bool hf_patch_outline(hf_patch *patch, hf_rings *rings)
{
    const hf_mesh *mesh = &patch->mesh;
    int first = -1, n = 0;
    for (int m = 0; m < patch->members.n; m++) {
        const hf_span span = patch->sheet->faces.spans.at[patch->members.at[m]];
        for (int s = span.start; s < span.start + span.n; s++)
            if (hf_on_rim(mesh, patch->owner, s)) {
                first = first < 0 || mesh->sides[s].from < mesh->sides[first].from ? s : first;
                n++;
            }
    }
    if (!HF_RESERVE(rings->corners, rings->corners.n + n) ||
        !HF_PUSH(rings->spans, (hf_span){rings->corners.n, n, 0}))
        return false;
    for (int s = first; n > 0; n--, s = hf_rim_next(patch->sheet, mesh, patch->owner, s))
        rings->corners.at[rings->corners.n++] = mesh->sides[s].from;
    return true;
}
