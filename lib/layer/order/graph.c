#include "layer/order/private.h"

/* What a member and a variable take to find, set up and read off, in the steps of base/common.h. */
enum { STEPS_PER_MEMBER = 40, STEPS_PER_VARIABLE = 20 };

typedef struct {
    hf_grouped piece; /* by plane, and then by its least x; first, for sorting */
    hf_xy low, high;
} entry;
typedef HF_LIST(entry) entries;

static bool list_members(hf_overlap_graph *graph, const hf_ints *faces, entries *list)
{
    const hf_pieces *pieces = graph->pieces;
    for (int i = 0; i < (faces ? faces->n : pieces->sheet->faces.spans.n); i++) {
        const int face = faces ? faces->at[i] : i;
        for (int p = pieces->first[face]; p < pieces->first[face + 1]; p++) {
            const hf_piece *piece = &pieces->at[p];
            if (!hf_piece_too_thin(piece) &&
                !HF_PUSH(*list, (entry){{piece->plane, p, piece->low.x}, piece->low, piece->high}))
                return false;
        }
    }
    HF_SORT(*list, hf_compare_grouped);
    graph->n = list->n;
    graph->piece = HF_NEW(int, list->n);
    graph->member = HF_NEW(int, pieces->n);
    graph->rows = HF_NEW(hf_bit_row, list->n);
    if (!graph->piece || !graph->member || !graph->rows)
        return false;
    for (int p = 0; p < pieces->n; p++)
        graph->member[p] = -1;
    for (int m = 0; m < list->n; m++) {
        graph->piece[m] = list->at[m].piece.item;
        graph->member[list->at[m].piece.item] = m;
        graph->rows[m].first = graph->rows[m].last = m / 64;
    }
    return true;
}

/* Sweep and prune along x. */
static hf_status find_pairs(hf_overlap_graph *graph, const entries *list, hf_error *error)
{
    if (!HF_PUSH(graph->pairs, (hf_pair){0, 0}))
        return hf_no_memory(error);
    for (int a = 0; a < list->n; a++) {
        const entry p = list->at[a];
        const int before = graph->pairs.n;
        int b = a + 1;
        for (; b < list->n; b++) {
            const entry *q = &list->at[b];
            if (q->piece.group != p.piece.group || q->low.x >= p.high.x)
                break;
            if (q->low.y >= p.high.y || p.low.y >= q->high.y ||
                !hf_pieces_overlap(graph->pieces, p.piece.item, q->piece.item))
                continue;
            if (!HF_PUSH(graph->pairs, (hf_pair){a, b}))
                return hf_no_memory(error);
            graph->rows[a].last = b / 64;
            if (a / 64 < graph->rows[b].first)
                graph->rows[b].first = a / 64;
        }
        const long found = graph->pairs.n - before;
        if (!hf_budget_take(graph->budget, STEPS_PER_MEMBER + b - a + STEPS_PER_VARIABLE * found))
            return hf_budget_check(graph->budget, error);
        if (graph->pairs.n > HF_MAX_OVERLAPS)
            return HF_FAIL(error, HF_GAVE_UP, graph->pieces->sheet->line,
                           "undecided: more than %d pairs of faces overlap", HF_MAX_OVERLAPS);
    }
    return HF_OK;
}

static bool fill_matrix(hf_overlap_graph *graph)
{
    for (int m = 0; m < graph->n; m++) {
        graph->rows[m].base = graph->words - graph->rows[m].first;
        graph->words += graph->rows[m].last - graph->rows[m].first + 1;
    }
    graph->overlaps = HF_NEW(uint64_t, graph->words);
    graph->ranks = HF_NEW(int, graph->words);
    if (!graph->overlaps || !graph->ranks)
        return false;
    /* In this order a word gets its bits from the lowest up. */
    for (int v = 1; v < graph->pairs.n; v++) {
        const hf_pair pair = graph->pairs.at[v];
        const long word = hf_matrix_word(graph, pair.a, pair.b);
        graph->ranks[word] = v - hf_bit_count(graph->overlaps[word]);
        graph->overlaps[word] |= hf_bit(pair.b);
        graph->overlaps[hf_matrix_word(graph, pair.b, pair.a)] |= hf_bit(pair.a);
    }
    return true;
}

hf_status hf_overlap_graph_build(hf_overlap_graph *graph, const hf_pieces *pieces,
                                 const hf_ints *faces, hf_budget *budget, hf_error *error)
{
    *graph = (hf_overlap_graph){.pieces = pieces, .budget = budget};
    entries list = {0};
    const hf_status status =
        list_members(graph, faces, &list) ? find_pairs(graph, &list, error) : hf_no_memory(error);
    free(list.at);
    return status != HF_OK || fill_matrix(graph) ? status : hf_no_memory(error);
}

void hf_overlap_graph_free(hf_overlap_graph *graph)
{
    free(graph->piece);
    free(graph->member);
    free(graph->pairs.at);
    free(graph->rows);
    free(graph->overlaps);
    free(graph->ranks);
}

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
