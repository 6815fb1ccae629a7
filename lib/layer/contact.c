#include "layer/contact.h"

/* Puts a member's contacts with earlier faces in the next free places of those faces. */
static void place_contacts(const hf_overlap_graph *graph, int member, int *next,
                           hf_contact *contacts)
{
    const hf_piece *piece = hf_member_piece(graph, member);
    const hf_bit_row row = graph->rows[member];
    for (int w = row.first; w <= row.last; w++)
        for (uint64_t rest = graph->overlaps[row.base + w]; rest; rest &= rest - 1) {
            const int other = 64 * w + hf_lowest_bit(rest);
            const int f = hf_member_piece(graph, other)->face;
            if (f < piece->face)
                contacts[next[f]++] =
                    (hf_contact){f, piece->face, hf_above(graph, other, member) ^ !piece->up};
        }
}

/* A counting sort by f. */
bool hf_contacts_list(const hf_overlap_graph *graph, hf_contacts *contacts)
{
    const int faces = graph->pieces->sheet->faces.spans.n;
    int *next = HF_NEW(int, faces + 1L);
    if (!next || !HF_RESERVE(*contacts, graph->pairs.n)) {
        free(next);
        return false;
    }
    for (int v = 1; v < graph->pairs.n; v++) {
        const int f = hf_member_piece(graph, graph->pairs.at[v].a)->face;
        const int g = hf_member_piece(graph, graph->pairs.at[v].b)->face;
        next[(f < g ? f : g) + 1] += f != g;
    }
    for (int f = 0; f < faces; f++)
        next[f + 1] += next[f];
    contacts->n = next[faces];
    for (int p = 0; p < graph->pieces->n; p++)
        if (graph->member[p] >= 0)
            place_contacts(graph, graph->member[p], next, contacts->at);
    free(next);
    return true;
}
