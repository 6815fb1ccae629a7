#include "valid/draft.h"

#include "geom/crease.h"

static hf_status check_drawn(const hf_sheet *sheet, hf_drawn drawn, hf_error *error)
{
    if (!sheet->opens.spans.n)
        return HF_FAIL(error, HF_NO, drawn.line,
                       "a drawn line belongs in an open region, and the sheet has none");
    if (hf_distance(drawn.a, drawn.b) == 0)
        return HF_FAIL(error, HF_NO, drawn.line, "the drawn line has no length");
    if (!hf_kind_fits((hf_crease){.kind = drawn.kind, .angle = drawn.angle}, sheet->dimension))
        return HF_FAIL(error, HF_NO, drawn.line,
                       "the drawn line's kind %c does not go with %g degrees", (char)drawn.kind,
                       drawn.angle);
    return HF_OK;
}

/* `taken` marks the vertices whose next edge some free record covers. */
static hf_status check_free(const hf_sheet *sheet, hf_point_pair edge, double limit, bool *taken,
                            hf_error *error)
{
    const int n = sheet->boundary, a = edge.a + 1, b = edge.b + 1;
    const hf_xy *paper = sheet->paper.at;
    if (a > n || b > n || a == b)
        return HF_FAIL(error, HF_NO, edge.line,
                       "free %d %d does not name two vertices of the outline", a, b);
    for (int v = edge.a; v != edge.b; v = (v + 1) % n) {
        if (taken[v])
            return HF_FAIL(error, HF_NO, edge.line, "free %d %d overlaps another free record", a,
                           b);
        if (hf_segment_distance(paper[v], paper[edge.a], paper[edge.b]) > limit)
            return HF_FAIL(error, HF_NO, edge.line,
                           "free %d %d is not straight: from the one to the other, the outline "
                           "passes vertex %d",
                           a, b, v + 1);
        taken[v] = true;
    }
    return HF_OK;
}

hf_status hf_draft_records_check(const hf_sheet *sheet, hf_error *error)
{
    hf_status status = HF_OK;
    for (int i = 0; !status && i < sheet->drawn.n; i++)
        status = check_drawn(sheet, sheet->drawn.at[i], error);
    if (status || !sheet->free_edges.n)
        return status;
    const double limit = hf_max(hf_sheet_tolerance(sheet), 1e-12) * hf_sheet_size(sheet);
    bool *taken = HF_NEW(bool, sheet->boundary);
    if (!taken)
        return hf_no_memory(error);
    for (int i = 0; !status && i < sheet->free_edges.n; i++)
        status = check_free(sheet, sheet->free_edges.at[i], limit, taken, error);
    free(taken);
    return status;
}
