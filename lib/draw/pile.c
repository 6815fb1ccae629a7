#include "draw/pile.h"

#include <limits.h>

/* Degrees. Faces at a sharper fold may lie within the tolerance of each other. */
#define SHUT_ANGLE 170
/* The faces that one search for a chain may reach. */
#define CHAIN_REACH 256

typedef struct {
    int upper, lower;
} cover;
typedef HF_LIST(cover) covers;

static bool add_cover(covers *list, const bool *front, hf_layer layer)
{
    const bool nearer = (layer.side > 0) == front[layer.g];
    return HF_PUSH(*list, nearer ? (cover){layer.f, layer.g} : (cover){layer.g, layer.f});
}

static bool list_covers(covers *list, const hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    const hf_side *sides = figure->mesh.sides;
    bool *front = HF_NEW(bool, sheet->faces.spans.n), ok = front;
    for (int f = 0; ok && f < sheet->faces.spans.n; f++)
        front[f] = hf_shows_front(figure, f);
    for (int i = 0; ok && i < sheet->layers.n; i++)
        ok = add_cover(list, front, sheet->layers.at[i]);
    for (int i = 0; ok && i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        const int s = hf_mesh_find(&figure->mesh, crease.a, crease.b);
        if (crease.kind == HF_UNASSIGNED || fabs(crease.angle) < SHUT_ANGLE || s < 0 ||
            sides[s].twin < 0)
            continue;
        const hf_layer layer = {sides[s].region, sides[sides[s].twin].region,
                                crease.kind == HF_VALLEY ? 1 : -1, 0};
        if (hf_is_face(sheet, layer.f) && hf_is_face(sheet, layer.g))
            ok = add_cover(list, front, layer);
    }
    free(front);
    return ok;
}

/* A counting sort: `first` has two spare places, and moves down one as `under` fills. */
static void index_covers(hf_pile *pile, const covers *list, int faces)
{
    for (int i = 0; i < list->n; i++)
        pile->first[list->at[i].upper + 2]++;
    for (int f = 0; f < faces; f++)
        pile->first[f + 2] += pile->first[f + 1];
    for (int i = 0; i < list->n; i++)
        pile->under[pile->first[list->at[i].upper + 1]++] = list->at[i].lower;
    for (int f = 0; f < faces; f++)
        qsort(pile->under + pile->first[f], (size_t)(pile->first[f + 1] - pile->first[f]),
              sizeof *pile->under, hf_compare_ints);
}

/* Ranks faces as a depth-first search leaves them. `path` and `next` have a place for each. */
static void rank_faces(hf_pile *pile, int faces, int *path, int *next)
{
    enum { UNSEEN = -2, ON_PATH = -1 };
    for (int f = 0; f < faces; f++) {
        pile->rank[f] = UNSEEN;
        next[f] = pile->first[f];
    }
    for (int root = 0, ranked = 0; root < faces; root++) {
        path[0] = root;
        for (int depth = pile->rank[root] == UNSEEN; depth > 0;) {
            const int f = path[depth - 1];
            pile->rank[f] = ON_PATH;
            if (next[f] == pile->first[f + 1]) {
                pile->rank[f] = ranked++;
                depth--;
                continue;
            }
            const int lower = pile->under[next[f]++];
            pile->cyclic |= pile->rank[lower] == ON_PATH;
            if (pile->rank[lower] == UNSEEN)
                path[depth++] = lower;
        }
    }
}

bool hf_pile_build(hf_pile *pile, const hf_figure *figure)
{
    const int faces = figure->sheet->faces.spans.n;
    covers list = {0};
    bool ok = list_covers(&list, figure);
    *pile = (hf_pile){.first = HF_NEW(int, faces + 2L),
                      .under = HF_NEW(int, list.n),
                      .rank = HF_NEW(int, faces),
                      .seen = HF_NEW(long, faces)};
    int *scratch = HF_NEW(int, 2L * faces);
    ok = ok && pile->first && pile->under && pile->rank && pile->seen && scratch;
    if (ok) {
        index_covers(pile, &list, faces);
        rank_faces(pile, faces, scratch, scratch + faces);
    }
    free(scratch);
    free(list.at);
    return ok;
}

void hf_pile_free(hf_pile *pile)
{
    free(pile->first);
    free(pile->under);
    free(pile->rank);
    free(pile->seen);
}

static bool lies_on(const hf_pile *pile, int upper, int lower)
{
    return bsearch(&lower, pile->under + pile->first[upper],
                   (size_t)(pile->first[upper + 1] - pile->first[upper]), sizeof lower,
                   hf_compare_ints);
}

/* The length of the shortest chain down from one face to another; INT_MAX if none is found. */
static int chain_length(hf_pile *pile, int upper, int lower)
{
    int queue[CHAIN_REACH], length[CHAIN_REACH], n = 1;
    queue[0] = upper;
    length[0] = 1;
    pile->seen[upper] = ++pile->searches;
    for (int i = 0; i < n; i++) {
        if (lies_on(pile, queue[i], lower))
            return length[i];
        for (int k = pile->first[queue[i]]; k < pile->first[queue[i] + 1] && n < CHAIN_REACH; k++) {
            pile->work++;
            if (pile->seen[pile->under[k]] == pile->searches)
                continue;
            pile->seen[pile->under[k]] = pile->searches;
            queue[n] = pile->under[k];
            length[n++] = length[i] + 1;
        }
    }
    return INT_MAX;
}

bool hf_pile_covers(hf_pile *pile, int face, int other)
{
    if (pile->cyclic) {
        const bool over = lies_on(pile, face, other);
        if (over != lies_on(pile, other, face))
            return over;
        const int down = chain_length(pile, face, other), up = chain_length(pile, other, face);
        if (down != up)
            return down < up;
    }
    return pile->rank[face] > pile->rank[other];
}
