#include "holes/holes.h"

typedef struct {
    hf_pattern *pattern;
    hf_holes *holes;
    hf_cycles cycles;
    bool *listed; /* for each face */
    bool *walked; /* for each side */
} tracer;

/* Lists the faces of a hole, by breadth-first search from one of them. */
static bool gather(tracer *t, int first)
{
    const hf_pattern *pattern = t->pattern;
    hf_ints *faces = &t->holes->faces.corners;
    const int start = faces->n;
    bool ok = HF_PUSH(*faces, first);
    t->listed[first] = true;
    for (int i = start; ok && i < faces->n; i++)
        HF_EACH_SIDE (side, pattern, faces->at[i]) {
            const int other = hf_face_across(pattern, side);
            if (!hf_inside_hole(pattern, side) || t->listed[other])
                continue;
            t->listed[other] = true;
            ok = ok && HF_PUSH(*faces, other);
        }
    return ok && HF_PUSH(t->holes->faces.spans, (hf_span){start, faces->n - start, 0});
}

static bool walk_rim(tracer *t, int side)
{
    const hf_pattern *pattern = t->pattern;
    for (; !t->walked[side];
         side = hf_rim_next(&pattern->sheet, &pattern->mesh, pattern->group, side)) {
        t->walked[side] = true;
        if (!hf_cycles_walk(&t->cycles, side))
            return false;
    }
    return true;
}

static bool trace(tracer *t)
{
    const hf_pattern *pattern = t->pattern;
    hf_rings *faces = &t->holes->faces;
    bool ok = true;
    for (int f = 0; ok && f < hf_pattern_faces(pattern); f++)
        ok = pattern->group[f] == HF_CLOSED || t->listed[f] || gather(t, f);
    for (int i = 0; ok && i < faces->corners.n; i++)
        HF_EACH_SIDE (side, pattern, faces->corners.at[i])
            ok = ok && (hf_inside_hole(pattern, side) || walk_rim(t, side));
    return ok && hf_rings_copy(&t->holes->rims, &t->cycles.outer);
}

/* Opens all that can be reached across these sides, which it uses as its stack. */
static bool flood(hf_pattern *pattern, hf_ints *sides)
{
    while (sides->n) {
        const int face = hf_face_across(pattern, sides->at[--sides->n]);
        if (face < 0 || pattern->group[face] == HF_OPEN)
            continue;
        pattern->group[face] = HF_OPEN;
        HF_EACH_SIDE (side, pattern, face)
            if (!HF_PUSH(*sides, side))
                return false;
    }
    return true;
}

static int count_open(const hf_pattern *pattern)
{
    int count = 0;
    for (int f = 0; f < hf_pattern_faces(pattern); f++)
        count += pattern->group[f] == HF_OPEN;
    return count;
}

bool hf_holes_trace(hf_holes *holes, hf_pattern *pattern)
{
    bool ok = true;
    for (int before = -1; ok && before != count_open(pattern);) {
        tracer t = {.pattern = pattern,
                    .holes = holes,
                    .listed = HF_NEW(bool, hf_pattern_faces(pattern)),
                    .walked = HF_NEW(bool, pattern->mesh.n)};
        before = count_open(pattern);
        hf_rings_clear(&holes->faces);
        ok = t.listed && t.walked &&
             hf_cycles_start(&t.cycles, &pattern->sheet.paper, pattern->mesh.sides) && trace(&t) &&
             flood(pattern, &t.cycles.islands.corners);
        hf_cycles_free(&t.cycles);
        free(t.listed);
        free(t.walked);
    }
    return ok;
}

void hf_holes_free(hf_holes *holes)
{
    hf_rings_free(&holes->rims);
    hf_rings_free(&holes->faces);
}

int hf_worst_defect_in(const hf_pattern *pattern, hf_ring faces)
{
    const hf_closure *closures = pattern->closures;
    int worst = -1;
    for (int i = 0; i < faces.n; i++)
        HF_EACH_SIDE (side, pattern, faces.at[i]) {
            const int p = pattern->mesh.sides[side].from;
            if (closures[p].defect && (worst < 0 || closures[p].degrees > closures[worst].degrees))
                worst = p;
        }
    return worst;
}
