#include "import/holes.h"

typedef struct {
    hf_sheet *sheet;
    const hf_holes *holes;
    const hf_pattern *pattern;
    int *number; /* for each point of the pattern, 1 + its number in the sheet; -1 if it is due */
    int *kink;   /* for each point of the outline, 1 + the first kink after it */
    hf_ints ring;
} assembler;

/* Adding zero turns -0 into 0. */
static bool add_point(assembler *a, hf_xy at, hf_xyz image)
{
    return hf_sheet_add_point(a->sheet, (hf_xy){at.x + 0.0, at.y + 0.0},
                              (const double[]){image.x + 0.0, image.y + 0.0, image.z + 0.0}, 0);
}

static bool copy_point(assembler *a, int p)
{
    a->number[p] = a->sheet->paper.n + 1;
    return add_point(a, a->pattern->sheet.paper.at[p], a->pattern->images[p]);
}

static bool add_outline(assembler *a)
{
    const hf_kink *kinks = a->pattern->kinks.at;
    const int count = a->pattern->kinks.n;
    const hf_side *sides = a->pattern->mesh.sides;
    bool ok = true;
    for (int k = count; k > 0; k--)
        a->kink[sides[kinks[k - 1].side].from] = k;
    for (int i = 0; ok && i < a->pattern->outline.n; i++) {
        const int side = a->pattern->outline.at[i], p = sides[side].from;
        ok = copy_point(a, p);
        for (int k = a->kink[p] - 1; ok && k >= 0 && k < count && kinks[k].side == side; k++)
            ok = add_point(a, kinks[k].at, kinks[k].image);
    }
    a->sheet->boundary = a->sheet->paper.n;
    return ok;
}

static bool add_inner_points(assembler *a)
{
    const hf_mesh *mesh = &a->pattern->mesh;
    for (int s = 0; s < mesh->n; s++)
        if (!a->number[mesh->sides[s].from] && !hf_inside_hole(a->pattern, s))
            a->number[mesh->sides[s].from] = -1;
    for (int p = 0; p < a->pattern->sheet.paper.n; p++)
        if (a->number[p] < 0 && !copy_point(a, p))
            return false;
    return true;
}

/* Appends the side's start to the ring, and the kinks on it, which are numbered next. */
static bool follow(assembler *a, int index)
{
    const hf_side side = a->pattern->mesh.sides[index];
    int p = a->number[side.from] - 1;
    assert(p >= 0 && a->number[side.to] > 0);
    do {
        if (!HF_PUSH(a->ring, p))
            return false;
        p = (p + 1) % a->sheet->boundary;
    } while (side.twin < 0 && !a->pattern->on_window[side.from] && p != a->number[side.to] - 1);
    return true;
}

static bool close_ring(assembler *a, hf_rings *to)
{
    const hf_ring ring = {a->ring.at, a->ring.n};
    a->ring.n = 0;
    return hf_rings_add(to, ring, 0);
}

static bool add_regions(assembler *a)
{
    const hf_rings *rims = &a->holes->rims;
    bool ok = true;
    for (int face = 0; face < hf_pattern_faces(a->pattern); face++) {
        if (a->pattern->group[face])
            continue;
        HF_EACH_SIDE (side, a->pattern, face)
            ok = ok && follow(a, side);
        ok = ok && close_ring(a, &a->sheet->faces);
    }
    for (int hole = 0; hole < rims->spans.n; hole++) {
        const hf_ring rim = hf_ring_at(rims, hole);
        for (int i = 0; i < rim.n; i++)
            ok = ok && follow(a, rim.at[i]);
        ok = ok && close_ring(a, &a->sheet->opens);
    }
    for (int w = 0; w < a->pattern->windows.spans.n; w++) {
        const hf_ring window = hf_ring_at(&a->pattern->windows, w);
        for (int i = window.n - 1; i >= 0; i--)
            ok = ok && follow(a, window.at[i]);
        ok = ok && close_ring(a, &a->sheet->windows);
    }
    return ok;
}

static bool add_creases(assembler *a)
{
    const hf_pattern *pattern = a->pattern;
    for (int i = 0; i < pattern->mesh.n; i++) {
        const int s = pattern->mesh.leaving[i];
        const hf_side side = pattern->mesh.sides[s];
        const hf_line line = pattern->lines[s];
        const hf_crease crease = {a->number[side.from] - 1, a->number[side.to] - 1, line.kind,
                                  line.angle, 0};
        if (side.twin < 0 || crease.a > crease.b || hf_inside_hole(a->pattern, s))
            continue;
        const bool rim =
            a->pattern->group[side.region] || a->pattern->group[hf_face_across(pattern, s)];
        hf_creases *records = rim ? &a->sheet->rims : &a->sheet->creases;
        if (!(rim && line.role == HF_SEAM) && !HF_PUSH(*records, crease))
            return false;
    }
    return true;
}

static bool add_drawn(assembler *a, int from, int to, hf_line line)
{
    const hf_xy p = a->pattern->sheet.paper.at[from], q = a->pattern->sheet.paper.at[to];
    return HF_PUSH(
        a->sheet->drawn,
        (hf_drawn){{p.x + 0.0, p.y + 0.0}, {q.x + 0.0, q.y + 0.0}, line.kind, line.angle, 0});
}

/* True for a face that had to be opened, though the user did not choose it. */
static bool is_unfinished(const hf_pattern *pattern, int face)
{
    return (pattern->group[face] == HF_OPEN || pattern->unfolded) &&
           (!pattern->chosen[face] || pattern->confined);
}

static bool add_draft(assembler *a)
{
    const hf_pattern *pattern = a->pattern;
    bool ok = true;
    for (int s = 0; ok && s < pattern->mesh.n; s++) {
        const hf_side side = pattern->mesh.sides[s];
        a->sheet->draft = a->sheet->draft || is_unfinished(pattern, side.region);
        if (side.twin > s && hf_inside_hole(pattern, s) && pattern->lines[s].role != HF_SEAM &&
            (is_unfinished(pattern, side.region) ||
             is_unfinished(pattern, hf_face_across(pattern, s))))
            ok = add_drawn(a, side.from, side.to, pattern->lines[s]);
    }
    /* A straight crease that turns from M to V has lost the line that crossed it there. */
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        const hf_closure closure = pattern->closures[p];
        if (closure.folds == 2 && !closure.maekawa && !closure.defect && a->number[p])
            a->sheet->draft = true;
    }
    for (int i = 0; ok && i < pattern->loose.n; i++) {
        const hf_loose_line loose = pattern->loose.at[i];
        ok = !is_unfinished(pattern, loose.face) ||
             add_drawn(a, loose.line.a, loose.line.b, loose.line);
    }
    return ok;
}

/* A hole that the user chose among sound creases has its border folded by those. */
static bool add_free_edges(assembler *a, int hole)
{
    const hf_pattern *pattern = a->pattern;
    const hf_ring faces = hf_ring_at(&a->holes->faces, hole),
                  rim = hf_ring_at(&a->holes->rims, hole);
    bool guessed = hf_worst_defect_in(pattern, faces) >= 0;
    for (int i = 0; i < faces.n; i++)
        guessed = guessed || is_unfinished(pattern, faces.at[i]);
    for (int i = 0; guessed && i < rim.n; i++) {
        const hf_side side = pattern->mesh.sides[rim.at[i]];
        if (side.twin < 0 && !pattern->on_window[side.from] &&
            !HF_PUSH(a->sheet->free_edges,
                     (hf_point_pair){a->number[side.from] - 1, a->number[side.to] - 1, 0}))
            return false;
    }
    return true;
}

bool hf_assemble(hf_sheet *sheet, const hf_pattern *pattern, const hf_holes *holes, bool outline)
{
    const int points = pattern->sheet.paper.n;
    assembler a = {sheet, holes, pattern, HF_NEW(int, points), HF_NEW(int, points), {0}};
    hf_sheet_clear(sheet);
    sheet->dimension = pattern->flat ? 2 : 3;
    bool ok =
        a.number && a.kink && add_outline(&a) &&
        (outline ? hf_sheet_open_whole(sheet)
                 : add_inner_points(&a) && add_regions(&a) && add_creases(&a) && add_draft(&a));
    for (int hole = 0; ok && hole < holes->rims.spans.n && hole < holes->faces.spans.n; hole++)
        ok = add_free_edges(&a, hole);
    free(a.number);
    free(a.kink);
    free(a.ring.at);
    return ok;
}
