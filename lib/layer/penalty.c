#include "layer/penalty.h"

#include "base/sort.h"
#include "geom/construct.h"

/* What a crease gains by agreeing with one image of itself, and with one continuation. Lines often
 * change from M to V at a vertex by design, so they count for less. Flipping a crease that reaches
 * the border breaks no vertex there, so it can stand in for the one that is really wrong, and is
 * the last resort. */
enum { SYMMETRY_WEIGHT = 8, LINE_WEIGHT = 2, BORDER_WEIGHT = 1 };
/* Outlines with more corners on their circumcircle are tried at this many only. */
enum { MOST_CORNERS = 24 };
/* Places match within this share of the size: coarser than any rounding, finer than any crease. */
#define SAME_PLACE 1e-3
/* Unit vectors whose dot product is below this are opposite, to a quarter of a degree. */
#define OPPOSITE (-0.99999)

typedef struct {
    hf_xy middle; /* from the centre */
    double key;
    int crease;
} entry;

typedef struct {
    const hf_sheet *sheet;
    hf_xy centre;
    double reach;
    HF_LIST(entry) entries; /* the M and V, by key */
    int *mates;             /* for each entry, its image's crease or -1 */
} index_by_place;

/* A projection on a direction that no grid has, so that few creases share a key. */
static double key_of(hf_xy p)
{
    return 0.8191 * p.x + 0.5719 * p.y;
}

static int by_key(const void *first, const void *second)
{
    const entry *a = first, *b = second;
    return a->key != b->key ? hf_compare(a->key, b->key) : a->crease - b->crease;
}

static int crease_at(const index_by_place *index, hf_xy middle)
{
    const double key = key_of(middle);
    int low = 0, high = index->entries.n;
    while (low < high) {
        const int half = (low + high) / 2;
        if (index->entries.at[half].key < key - index->reach)
            low = half + 1;
        else
            high = half;
    }
    int found = -1;
    double nearest = index->reach;
    for (; low < index->entries.n && index->entries.at[low].key <= key + index->reach; low++) {
        const double gap = hf_distance(index->entries.at[low].middle, middle);
        if (gap < nearest) {
            nearest = gap;
            found = index->entries.at[low].crease;
        }
    }
    return found;
}

/* Scores the turn or mirror about the centre that takes one unit vector to another. It counts if it
 * pairs most creases and keeps the kind of three pairs in four, or reverses it. */
static void score_symmetry(const index_by_place *index, hf_xy from, hf_xy to, bool mirror,
                           int *scores)
{
    const hf_crease *creases = index->sheet->creases.at;
    int paired = 0, agreeing = 0;
    for (int i = 0; i < index->entries.n; i++) {
        const entry e = index->entries.at[i];
        const double left = mirror ? -hf_cross(from, e.middle) : hf_cross(from, e.middle);
        const int mate = crease_at(
            index, hf_along(hf_scale(to, hf_dot(from, e.middle)), hf_quarter_turn(to), left));
        index->mates[i] = mate == e.crease ? -1 : mate;
        paired += index->mates[i] >= 0;
        agreeing += index->mates[i] >= 0 && creases[mate].kind == creases[e.crease].kind;
    }
    const bool keeps = 4 * agreeing >= 3 * paired, reverses = 4 * agreeing <= paired;
    if (2 * paired < index->entries.n || keeps == reverses)
        return;
    for (int i = 0; i < index->entries.n; i++) {
        const int c = index->entries.at[i].crease, mate = index->mates[i];
        if (mate >= 0)
            scores[c] += (creases[mate].kind == creases[c].kind) == keeps ? SYMMETRY_WEIGHT
                                                                          : -SYMMETRY_WEIGHT;
    }
}

/* The centroid of the paper, which every symmetry leaves in place. */
static hf_xy centroid(const hf_sheet *sheet)
{
    const hf_xy *paper = sheet->paper.at;
    hf_xy sum = {0, 0};
    double area = 0;
    for (int i = 2; i < sheet->boundary; i++) {
        const hf_xy a = hf_sub(paper[i - 1], paper[0]), b = hf_sub(paper[i], paper[0]);
        sum = hf_along(sum, hf_along(a, b, 1), hf_cross(a, b));
        area += hf_cross(a, b);
    }
    return hf_along(paper[0], sum, 1 / (3 * area));
}

/* A symmetry takes the corner farthest from the centre to one that is as far. */
static void score_symmetries(const index_by_place *index, int *scores)
{
    const hf_sheet *sheet = index->sheet;
    hf_xy farthest = {0, 0};
    for (int i = 0; i < sheet->boundary; i++)
        if (hf_distance(sheet->paper.at[i], index->centre) > hf_length(farthest))
            farthest = hf_sub(sheet->paper.at[i], index->centre);
    const hf_xy from = hf_unit(farthest);
    for (int i = 0, tried = 0; i < sheet->boundary && tried < MOST_CORNERS; i++) {
        const hf_xy arm = hf_sub(sheet->paper.at[i], index->centre);
        if (hf_length(arm) < hf_length(farthest) - index->reach)
            continue;
        tried++;
        score_symmetry(index, from, hf_unit(arm), false, scores);
        score_symmetry(index, from, hf_unit(arm), true, scores);
    }
}

static hf_xy direction(const hf_sheet *sheet, int crease, int point)
{
    const hf_crease c = sheet->creases.at[crease];
    const hf_xy way = hf_sub(sheet->paper.at[c.a + c.b - point], sheet->paper.at[point]);
    return hf_unit(way);
}

static void score_lines(const hf_sheet *sheet, hf_ring around, int point, int *scores)
{
    for (int i = 0; i < around.n; i++)
        for (int k = 0; k < i; k++) {
            const int a = around.at[i], b = around.at[k];
            const hf_kind first = sheet->creases.at[a].kind, second = sheet->creases.at[b].kind;
            if (first == HF_UNASSIGNED || second == HF_UNASSIGNED ||
                hf_dot(direction(sheet, a, point), direction(sheet, b, point)) > OPPOSITE)
                continue;
            scores[a] += first == second ? LINE_WEIGHT : -LINE_WEIGHT;
            scores[b] += first == second ? LINE_WEIGHT : -LINE_WEIGHT;
        }
}

bool hf_flip_penalties(const hf_sheet *sheet, const hf_flat_vertices *vertices, int *penalties)
{
    index_by_place index = {.sheet = sheet,
                            .centre = centroid(sheet),
                            .reach = SAME_PLACE * hf_sheet_size(sheet),
                            .mates = HF_NEW(int, sheet->creases.n)};
    bool ok = index.mates != NULL;
    for (int c = 0; ok && c < sheet->creases.n; c++) {
        const hf_crease crease = sheet->creases.at[c];
        const hf_xy a = sheet->paper.at[crease.a], b = sheet->paper.at[crease.b];
        const hf_xy middle = hf_sub(hf_along(a, hf_sub(b, a), 0.5), index.centre);
        penalties[c] = crease.a < sheet->boundary || crease.b < sheet->boundary ? BORDER_WEIGHT : 0;
        if (crease.kind == HF_MOUNTAIN || crease.kind == HF_VALLEY)
            ok = HF_PUSH(index.entries, (entry){middle, key_of(middle), c});
    }
    if (ok) {
        HF_SORT(index.entries, by_key);
        score_symmetries(&index, penalties);
    }
    for (int v = 0; v < vertices->points.n; v++)
        score_lines(sheet, hf_vertex_creases(vertices, v), vertices->points.at[v], penalties);
    int least = 0;
    for (int c = 0; c < sheet->creases.n; c++)
        least = penalties[c] < least ? penalties[c] : least;
    for (int c = 0; c < sheet->creases.n; c++)
        penalties[c] -= least;
    free(index.entries.at);
    free(index.mates);
    return ok;
}
