#include "layer/scene.h"

#include "layer/core.h"

typedef struct {
    int plane, piece;
    hf_xy low, high;
} entry;
typedef HF_LIST(entry) entries;

static int by_plane_then_x(const void *first, const void *second)
{
    const entry *a = first, *b = second;
    if (a->plane != b->plane)
        return a->plane - b->plane;
    return a->low.x != b->low.x ? (a->low.x < b->low.x ? -1 : 1) : a->piece - b->piece;
}

static bool enrol(hf_scene *scene, const hf_ints *faces, entries *list)
{
    const hf_pieces *pieces = scene->pieces;
    for (int i = 0; i < (faces ? faces->n : pieces->sheet->faces.spans.n); i++) {
        const int face = faces ? faces->at[i] : i;
        for (int p = pieces->first[face]; p < pieces->first[face + 1]; p++) {
            const hf_piece *piece = &pieces->at[p];
            if (piece->core_corners > 0 &&
                !HF_PUSH(*list, (entry){piece->plane, p, piece->low, piece->high}))
                return false;
        }
    }
    HF_SORT(*list, by_plane_then_x);
    scene->n = list->n;
    scene->piece = HF_NEW(int, list->n);
    scene->member = HF_NEW(int, pieces->n);
    scene->rows = HF_NEW(hf_row, list->n);
    if (!scene->piece || !scene->member || !scene->rows)
        return false;
    for (int p = 0; p < pieces->n; p++)
        scene->member[p] = -1;
    for (int m = 0; m < list->n; m++) {
        scene->piece[m] = list->at[m].piece;
        scene->member[list->at[m].piece] = m;
        scene->rows[m].first = scene->rows[m].last = m / 64;
    }
    return true;
}

static hf_status find_pairs(hf_scene *scene, const entries *list, hf_error *error)
{
    if (!HF_PUSH(scene->pairs, (hf_pair){0, 0}))
        return hf_no_memory(error);
    for (int a = 0; a < list->n; a++) {
        const entry p = list->at[a];
        for (int b = a + 1; b < list->n; b++) {
            const entry *q = &list->at[b];
            if (q->plane != p.plane || q->low.x >= p.high.x)
                break;
            if (q->low.y >= p.high.y || p.low.y >= q->high.y ||
                !hf_cores_overlap(scene->pieces, p.piece, q->piece))
                continue;
            if (!HF_PUSH(scene->pairs, (hf_pair){a, b}))
                return hf_no_memory(error);
            scene->rows[a].last = b / 64;
            if (a / 64 < scene->rows[b].first)
                scene->rows[b].first = a / 64;
        }
        if (scene->pairs.n > HF_MAX_OVERLAPS)
            return HF_FAIL(error, HF_GAVE_UP, scene->pieces->sheet->line,
                           "undecided: more than %d pairs of faces overlap", HF_MAX_OVERLAPS);
    }
    return HF_OK;
}

static bool fill_matrix(hf_scene *scene)
{
    for (int m = 0; m < scene->n; m++) {
        scene->rows[m].base = scene->words - scene->rows[m].first;
        scene->words += scene->rows[m].last - scene->rows[m].first + 1;
    }
    scene->overlaps = HF_NEW(uint64_t, scene->words);
    scene->ranks = HF_NEW(int, scene->words);
    if (!scene->overlaps || !scene->ranks)
        return false;
    /* In this order a word gets its bits from the lowest up. */
    for (int v = 1; v < scene->pairs.n; v++) {
        const hf_pair pair = scene->pairs.at[v];
        const long word = hf_word_of(scene, pair.a, pair.b);
        scene->ranks[word] = v - hf_bit_count(scene->overlaps[word]);
        scene->overlaps[word] |= hf_bit(pair.b);
        scene->overlaps[hf_word_of(scene, pair.b, pair.a)] |= hf_bit(pair.a);
    }
    return true;
}

hf_status hf_scene_build(hf_scene *scene, const hf_pieces *pieces, const hf_ints *faces,
                         hf_error *error)
{
    *scene = (hf_scene){.pieces = pieces};
    entries list = {0};
    const hf_status status =
        enrol(scene, faces, &list) ? find_pairs(scene, &list, error) : hf_no_memory(error);
    free(list.at);
    return status != HF_OK || fill_matrix(scene) ? status : hf_no_memory(error);
}

void hf_scene_free(hf_scene *scene)
{
    free(scene->piece);
    free(scene->member);
    free(scene->pairs.at);
    free(scene->rows);
    free(scene->overlaps);
    free(scene->ranks);
}
