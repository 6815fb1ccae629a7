#include "import/holes.h"

bool hf_holes_start(hf_holes *holes, const hf_pattern *pattern)
{
    *holes = (hf_holes){.pattern = pattern,
                        .state = HF_NEW(hf_state, hf_pattern_faces(pattern)),
                        .walked = HF_NEW(bool, pattern->mesh.n)};
    return holes->state && holes->walked &&
           hf_loops_start(&holes->rims, &pattern->sheet.paper, pattern->mesh.sides);
}

void hf_holes_free(hf_holes *holes)
{
    free(holes->state);
    free(holes->walked);
    hf_loops_free(&holes->rims);
    *holes = (hf_holes){0};
}

static bool joins(const hf_holes *holes, int face)
{
    return face >= 0 && holes->state[face] && holes->state[face] != HF_BLANK;
}

bool hf_holes_swallow(const hf_holes *holes, int side)
{
    return joins(holes, holes->pattern->mesh.sides[side].region) &&
           joins(holes, hf_face_across(holes->pattern, side));
}

static bool walk_rim(hf_holes *holes, int side)
{
    const hf_pattern *pattern = holes->pattern;
    while (!holes->walked[side]) {
        holes->walked[side] = true;
        if (!hf_loops_walk(&holes->rims, side))
            return false;
        side = hf_side_after(pattern, side);
        while (hf_holes_swallow(holes, side))
            side = hf_side_after(pattern, pattern->mesh.sides[side].twin);
    }
    return true;
}

bool hf_holes_trace(hf_holes *holes, const hf_ints *faces)
{
    bool ok = true;
    hf_rings_clear(&holes->rims.outer);
    hf_rings_clear(&holes->rims.islands);
    for (int i = 0; i < faces->n; i++)
        HF_EACH_SIDE (side, holes->pattern, faces->at[i])
            ok = ok && (hf_holes_swallow(holes, side) || walk_rim(holes, side));
    for (int i = 0; i < faces->n; i++)
        HF_EACH_SIDE (side, holes->pattern, faces->at[i])
            holes->walked[side] = false;
    return ok;
}

static bool open_across(hf_holes *holes, int side, hf_ints *faces)
{
    const int face = hf_face_across(holes->pattern, side);
    if (face < 0 || joins(holes, face))
        return true;
    holes->state[face] = HF_OPENED;
    return HF_PUSH(*faces, face);
}

bool hf_holes_flood(hf_holes *holes, hf_ints *faces)
{
    const hf_ints *shores = &holes->rims.islands.corners;
    int next = faces->n;
    bool ok = true;
    for (int i = 0; i < shores->n; i++)
        ok = ok && open_across(holes, shores->at[i], faces);
    for (; ok && next < faces->n; next++)
        HF_EACH_SIDE (side, holes->pattern, faces->at[next])
            ok = ok && open_across(holes, side, faces);
    return ok;
}

bool hf_holes_trace_all(hf_holes *holes)
{
    hf_ints faces = {0};
    bool ok = true;
    for (int f = 0; ok && f < hf_pattern_faces(holes->pattern); f++)
        ok = !holes->state[f] || HF_PUSH(faces, f);
    for (int before = -1; ok && before != faces.n;) {
        before = faces.n;
        ok = hf_holes_trace(holes, &faces) && hf_holes_flood(holes, &faces);
    }
    free(faces.at);
    return ok;
}
