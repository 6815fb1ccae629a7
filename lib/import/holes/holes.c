#include "import/holes.h"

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

/* `loose` gives, for each face, 1 + a loose fold in it, or 0. */
static hf_defect_label explain(const hf_pattern *pattern, hf_ring faces, const int *loose)
{
    const int worst = hf_worst_defect_in(pattern, faces);
    hf_defect_label label = {""};
    if (pattern->group[faces.at[0]] >= HF_UNSOLVED && !pattern->unfolded)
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
            dropped += !pattern->confined && pattern->mesh.sides[side].twin > side &&
                       pattern->lines[side].role == HF_FOLD && pattern->chosen[faces.at[i]] &&
                       pattern->chosen[hf_face_across(pattern, side)];
    hf_xy inside;
    if (hf_place_inside(sheet->paper.at, hf_ring_at(&sheet->faces, faces.at[0]), &inside) ==
        HF_NO_MEMORY)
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
    const hf_ring all = {holes->faces.corners.at, holes->faces.corners.n};
    for (int i = 0; !status && i < (pattern->unfolded ? 1 : holes->faces.spans.n); i++)
        status = report(pattern, pattern->unfolded ? all : hf_ring_at(&holes->faces, i), loose,
                        notes, error);
    free(loose);
    return status;
}
