#include "design/draft/private.h"

/* Not its middle, where a crease that crosses a mirror line has a node of the graph. */
static hf_xy place_on(const hf_sheet *sheet, int crease)
{
    const hf_xy a = sheet->paper.at[sheet->creases.at[crease].a];
    return hf_along(a, hf_sub(sheet->paper.at[sheet->creases.at[crease].b], a), 1 / HF_PI);
}

/* Allocates, for each edge, the sheet's flat crease that has its place there, from 1; or 0. */
static int *find_creases(hf_graph *graph, const hf_sheet *sheet)
{
    int *creases = HF_NEW(int, graph->edges.n);
    for (int i = 0; creases && i < sheet->creases.n; i++) {
        const int edge = hf_graph_site(graph, place_on(sheet, i)).edge;
        if (edge >= 0 && fabs(sheet->creases.at[i].angle) == 180)
            creases[edge] = i + 1;
    }
    return creases;
}

/* The other edge with a crease to which an analogy takes an edge's; or -1. */
static int counterpart(hf_graph *graph, const hf_sheet *sheet, const int *creases, int edge,
                       const hf_analogy *analogy)
{
    if (!creases[edge])
        return -1;
    const hf_xy place = hf_analogy_place(analogy, place_on(sheet, creases[edge] - 1));
    const int other = hf_graph_site(graph, place).edge;
    return other >= 0 && other != edge && creases[other] ? other : -1;
}

static bool tie(hf_graph *graph, const hf_sheet *sheet, const int *creases, int edge,
                const hf_analogy *analogy, hf_ties *ties)
{
    const int other = counterpart(graph, sheet, creases, edge, analogy);
    if (other < 0)
        return true;
    const hf_kind kind = sheet->creases.at[creases[other] - 1].kind;
    return HF_PUSH(*ties, (hf_tie){creases[edge] - 1,
                                   kind == HF_UNASSIGNED ? creases[other] - 1 : HF_A_VALLEY,
                                   kind == HF_MOUNTAIN});
}

bool hf_search_ties(hf_draft_search *search, const hf_sheet *sheet, hf_ties *ties)
{
    hf_graph *graph = &search->editor.graph;
    const hf_analogies *symmetries = &search->editor.domain.group;
    int *creases = find_creases(graph, sheet);
    bool ok = creases;
    for (int edge = 0; ok && edge < graph->edges.n; edge++) {
        const int edit = graph->edges.at[edge].edit;
        for (int k = 0; ok && edit != HF_DRAWN && k < symmetries->n; k++)
            ok = tie(graph, sheet, creases, edge, &symmetries->at[k], ties);
        if (ok && edit >= 0 && search->origins.at[edit].analogy.fit > 0)
            ok = tie(graph, sheet, creases, edge, &search->origins.at[edit].analogy, ties);
    }
    free(creases);
    return ok;
}

bool hf_search_asymmetry(hf_draft_search *search, const hf_sheet *sheet, hf_ints *faces)
{
    hf_graph *graph = &search->editor.graph;
    const hf_analogies *symmetries = &search->editor.domain.group;
    int *creases = find_creases(graph, sheet);
    bool *ends = HF_NEW(bool, sheet->paper.n), ok = creases && ends, meant = false;
    for (int edge = 0; ok && edge < graph->edges.n; edge++)
        for (int k = 0; k < symmetries->n; k++) {
            const int other = counterpart(graph, sheet, creases, edge, &symmetries->at[k]);
            if (other < 0)
                continue;
            const hf_crease crease = sheet->creases.at[creases[edge] - 1],
                            image = sheet->creases.at[creases[other] - 1];
            if (crease.kind != HF_VALLEY || image.kind != HF_MOUNTAIN)
                continue;
            ends[crease.a] = ends[crease.b] = ends[image.a] = ends[image.b] = true;
            meant = meant || (graph->edges.at[edge].edit == HF_DRAWN &&
                              graph->edges.at[other].edit == HF_DRAWN);
        }
    for (int f = 0; ok && !meant && f < sheet->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        int i = 0;
        while (i < face.n && !(ends[face.at[i]] && ends[hf_ring_next(face, i)]))
            i++;
        ok = i == face.n || HF_PUSH(*faces, f);
    }
    free(creases);
    free(ends);
    return ok;
}
