#include "import/assemble.h"

typedef struct {
    hf_sheet *sheet;
    const hf_holes *holes;
    const hf_pattern *pattern;
    const hf_folding *folding;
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
    return add_point(a, a->pattern->sheet.paper.at[p], a->folding->images[p]);
}

static bool add_outline(assembler *a)
{
    const hf_kinks *kinks = &a->folding->kinks;
    const hf_side *sides = a->pattern->mesh.sides;
    bool ok = true;
    for (int k = kinks->n; k > 0; k--)
        a->kink[sides[kinks->at[k - 1].side].from] = k;
    for (int i = 0; ok && i < a->pattern->outline.n; i++) {
        const int side = a->pattern->outline.at[i], p = sides[side].from;
        ok = copy_point(a, p);
        for (int k = a->kink[p] - 1; ok && k >= 0 && k < kinks->n && kinks->at[k].side == side; k++)
            ok = add_point(a, kinks->at[k].at, kinks->at[k].image);
    }
    a->sheet->boundary = a->sheet->paper.n;
    return ok;
}

static bool add_inner_points(assembler *a)
{
    const hf_mesh *mesh = &a->pattern->mesh;
    for (int s = 0; s < mesh->n; s++)
        if (!a->number[mesh->sides[s].from] && !hf_holes_swallow(a->holes, s))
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
    do {
        if (!HF_PUSH(a->ring, p))
            return false;
        p = (p + 1) % a->sheet->boundary;
    } while (side.twin < 0 && p != a->number[side.to] - 1);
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
    const hf_rings *rims = &a->holes->rims.outer;
    bool ok = true;
    for (int face = 0; face < hf_pattern_faces(a->pattern); face++) {
        if (a->holes->state[face])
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
        if (side.twin < 0 || crease.a > crease.b || hf_holes_swallow(a->holes, s))
            continue;
        const bool rim =
            a->holes->state[side.region] || a->holes->state[hf_face_across(pattern, s)];
        hf_creases *records = rim ? &a->sheet->rims : &a->sheet->creases;
        if (!(rim && line.role == HF_SEAM) && !HF_PUSH(*records, crease))
            return false;
    }
    return true;
}

bool hf_assemble(hf_sheet *sheet, hf_holes *holes, const hf_folding *folding, bool outline)
{
    const int points = holes->pattern->sheet.paper.n;
    assembler a = {sheet, holes, holes->pattern, folding, HF_NEW(int, points), HF_NEW(int, points),
                   {0}};
    hf_sheet_clear(sheet);
    sheet->dimension = a.pattern->flat ? 2 : 3;
    const bool ok = a.number && a.kink && hf_holes_trace_all(holes) && add_outline(&a) &&
                    (outline ? hf_sheet_open_whole(sheet)
                             : add_inner_points(&a) && add_regions(&a) && add_creases(&a));
    free(a.number);
    free(a.kink);
    free(a.ring.at);
    return ok;
}
