#include "draw/depth_order.h"

#include <assert.h>
#include <limits.h>

/* Degrees. Faces at a sharper fold may lie within the tolerance of each other. */
#define SHUT_ANGLE 170
/* The faces that one search for a chain may reach; a real chain is a few layers long. */
#define CHAIN_REACH 256

typedef struct {
    int upper, lower;
} overlap;
typedef HF_LIST(overlap) overlaps;

static bool add_overlap(overlaps *list, const bool *front, hf_layer layer)
{
    const bool nearer = (layer.side > 0) == front[layer.g];
    return HF_PUSH(*list, nearer ? (overlap){layer.f, layer.g} : (overlap){layer.g, layer.f});
}

static bool list_overlaps(overlaps *list, const hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    const hf_side *sides = figure->mesh.sides;
    const bool *front = figure->front;
    bool ok = true;
    for (int i = 0; ok && i < sheet->layers.n; i++)
        ok = add_overlap(list, front, sheet->layers.at[i]);
    for (int i = 0; ok && i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        const int s = hf_mesh_find(&figure->mesh, crease.a, crease.b);
        if (crease.kind == HF_UNASSIGNED || fabs(crease.angle) < SHUT_ANGLE || s < 0 ||
            sides[s].twin < 0)
            continue;
        const hf_layer layer = {sides[s].region, sides[sides[s].twin].region,
                                crease.kind == HF_VALLEY ? 1 : -1, 0};
        if (hf_is_face(sheet, layer.f) && hf_is_face(sheet, layer.g))
            ok = add_overlap(list, front, layer);
    }
    return ok;
}

/* A counting sort: `first` has two spare places, and moves down one as `under` fills. */
static void index_overlaps(hf_depth_order *order, const overlaps *list, int faces)
{
    for (int i = 0; i < list->n; i++)
        order->first[list->at[i].upper + 2]++;
    for (int f = 0; f < faces; f++)
        order->first[f + 2] += order->first[f + 1];
    for (int i = 0; i < list->n; i++)
        order->under[order->first[list->at[i].upper + 1]++] = list->at[i].lower;
    for (int f = 0; f < faces; f++)
        qsort(order->under + order->first[f], (size_t)(order->first[f + 1] - order->first[f]),
              sizeof *order->under, hf_compare_ints);
}

/* Ranks faces as a depth-first search leaves them. `path` and `next` have a place for each. */
static void rank_faces(hf_depth_order *order, int faces, int *path, int *next)
{
    enum { UNSEEN = -2, ON_PATH = -1 };
    for (int f = 0; f < faces; f++) {
        order->rank[f] = UNSEEN;
        next[f] = order->first[f];
    }
    for (int root = 0, ranked = 0; root < faces; root++) {
        path[0] = root;
        for (int depth = order->rank[root] == UNSEEN ? 1 : 0; depth > 0;) {
            const int f = path[depth - 1];
            order->rank[f] = ON_PATH;
            if (next[f] == order->first[f + 1]) {
                order->rank[f] = ranked++;
                depth--;
                continue;
            }
            const int lower = order->under[next[f]++];
            order->cyclic |= order->rank[lower] == ON_PATH;
            if (order->rank[lower] == UNSEEN)
                path[depth++] = lower;
        }
    }
}

bool hf_depth_order_build(hf_depth_order *order, const hf_figure *figure)
{
    const int faces = figure->sheet->faces.spans.n;
    overlaps list = {0};
    bool ok = list_overlaps(&list, figure);
    *order = (hf_depth_order){.first = HF_NEW(int, faces + 2L),
                              .under = HF_NEW(int, list.n),
                              .rank = HF_NEW(int, faces),
                              .seen = HF_NEW(long, faces)};
    int *scratch = HF_NEW(int, 2L * faces);
    ok = ok && order->first && order->under && order->rank && order->seen && scratch;
    if (ok) {
        index_overlaps(order, &list, faces);
        rank_faces(order, faces, scratch, scratch + faces);
    }
    free(scratch);
    free(list.at);
    return ok;
}

void hf_depth_order_free(hf_depth_order *order)
{
    free(order->first);
    free(order->under);
    free(order->rank);
    free(order->seen);
}

static bool lies_on(const hf_depth_order *order, int upper, int lower)
{
    return bsearch(&lower, order->under + order->first[upper],
                   (size_t)(order->first[upper + 1] - order->first[upper]), sizeof lower,
                   hf_compare_ints);
}

/* The length of the shortest chain down from one face to another, by breadth-first search;
 * INT_MAX if none is found. */
static int chain_length(hf_depth_order *order, int upper, int lower)
{
    int queue[CHAIN_REACH], length[CHAIN_REACH], n = 1;
    queue[0] = upper;
    length[0] = 1;
    order->seen[upper] = ++order->searches;
    for (int i = 0; i < n; i++) {
        if (lies_on(order, queue[i], lower))
            return length[i];
        for (int k = order->first[queue[i]]; k < order->first[queue[i] + 1] && n < CHAIN_REACH;
             k++) {
            order->work++;
            if (order->seen[order->under[k]] == order->searches)
                continue;
            order->seen[order->under[k]] = order->searches;
            queue[n] = order->under[k];
            length[n++] = length[i] + 1;
        }
    }
    return INT_MAX;
}

bool hf_depth_order_covers(hf_depth_order *order, int face, int other)
{
    assert(face != other);
    if (order->cyclic) {
        const bool over = lies_on(order, face, other);
        if (over != lies_on(order, other, face))
            return over;
        const int down = chain_length(order, face, other), up = chain_length(order, other, face);
        if (down != up)
            return down < up;
    }
    return order->rank[face] > order->rank[other];
}
