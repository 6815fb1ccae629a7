#include "layer/order/private.h"

/* Two sectors count as equal if they differ by so few resolutions at the end of the shortest
 * crease: each of their four sides may be off by one, and crimping adds such errors up. */
#define EQUAL_RESOLUTIONS 16

/* The creases at each point, by angle. `excluded` marks the points on a border, and those with a
 * fold that stands open. */
static bool list_spokes(const hf_pieces *pieces, bool *excluded, hf_grouped_list *list)
{
    const hf_sheet *sheet = pieces->sheet;
    for (int corner = 0; corner < pieces->rings.corners.n; corner++)
        if (pieces->hinge_at[corner] < 0)
            excluded[pieces->rings.corners.at[corner]] = true;
    for (int c = 0; c < sheet->creases.n; c++) {
        const hf_crease crease = sheet->creases.at[c];
        if (crease.kind == HF_FLAT)
            continue;
        const hf_xy way = hf_sub(sheet->paper.at[crease.b], sheet->paper.at[crease.a]);
        if (!hf_crease_is_shut(crease))
            excluded[crease.a] = excluded[crease.b] = true;
        else if (!HF_PUSH(*list, (hf_grouped){crease.a, c, hf_angle(way.y, way.x)}) ||
                 !HF_PUSH(*list, (hf_grouped){crease.b, c, hf_angle(-way.y, -way.x)}))
            return false;
    }
    HF_SORT(*list, hf_compare_grouped);
    return true;
}

static bool add_vertex(hf_flat_vertices *vertices, const hf_grouped *around, int n,
                       const hf_pieces *pieces)
{
    const hf_xy *paper = pieces->sheet->paper.at;
    hf_fan fan = {.n = n};
    hf_cone c;
    int creases[HF_MAX_DEGREE], run[HF_MAX_DEGREE];
    double shortest = INFINITY;
    for (int i = 0; i < n; i++) {
        creases[i] = around[i].item;
        fan.degrees[i] = around[i].key;
        fan.signs[i] = i; /* so each label is the crease's place */
        const hf_crease crease = pieces->sheet->creases.at[creases[i]];
        shortest = hf_min(shortest, hf_distance(paper[crease.a], paper[crease.b]));
    }
    hf_cone_of(&c, &fan);
    const double equal = EQUAL_RESOLUTIONS * pieces->resolution / shortest / HF_DEGREE;
    for (int start, length; (length = hf_cone_smallest_run(&c, equal, &start)) < c.n - 1;) {
        for (int i = 0; i <= length; i++)
            run[i] = c.labels[(start + i) % c.n];
        if (!hf_rings_add(&vertices->runs, (hf_ring){run, length + 1}, 0))
            return false;
        hf_cone_crimp(&c, start, length);
    }
    assert(c.n >= 2 && c.n % 2 == 0);
    return hf_rings_add(&vertices->runs, (hf_ring){c.labels, c.n}, 0) &&
           HF_PUSH(vertices->first_run, vertices->runs.spans.n) &&
           hf_rings_add(&vertices->creases, (hf_ring){creases, n}, 0) &&
           HF_PUSH(vertices->points, around[0].group);
}

bool hf_flat_vertices_find(hf_flat_vertices *vertices, const hf_pieces *pieces)
{
    *vertices = (hf_flat_vertices){0};
    hf_grouped_list list = {0};
    bool *excluded = HF_NEW(bool, pieces->sheet->paper.n);
    bool ok = excluded && HF_PUSH(vertices->first_run, 0) && list_spokes(pieces, excluded, &list);
    for (int start = 0, n; ok && start < list.n; start += n) {
        const int point = list.at[start].group;
        n = hf_group_length(&list, start);
        if (!excluded[point] && n % 2 == 0 && n <= HF_MAX_DEGREE)
            ok = add_vertex(vertices, list.at + start, n, pieces);
    }
    free(excluded);
    free(list.at);
    return ok;
}

void hf_flat_vertices_free(hf_flat_vertices *vertices)
{
    free(vertices->points.at);
    free(vertices->first_run.at);
    hf_rings_free(&vertices->creases);
    hf_rings_free(&vertices->runs);
}

/* The flips that make a crease, or what a run leaves, a mountain or a valley. */
typedef struct {
    int mountain, valley;
} flip_cost;

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

/* Sets least[k] to the fewest flips that give a run k valleys. */
static void cost_run(hf_ring run, const flip_cost *costs, int *least)
{
    least[0] = 0;
    for (int i = 0; i < run.n; i++) {
        const flip_cost p = costs[run.at[i]];
        least[i + 1] = least[i] + p.valley;
        for (int k = i; k > 0; k--)
            least[k] = smaller(least[k] + p.mountain, least[k - 1] + p.valley);
        least[0] += p.mountain;
    }
}

int hf_vertex_flips(const hf_flat_vertices *vertices, int v, const hf_crease *creases,
                    const bool *fixed)
{
    const hf_ring around = hf_vertex_creases(vertices, v);
    flip_cost costs[HF_MAX_DEGREE];
    for (int i = 0; i < around.n; i++) {
        const hf_kind kind = creases[around.at[i]].kind;
        const int flip = fixed && fixed[around.at[i]] ? HF_NO_FLIPS_SUFFICE : 1;
        costs[i] = (flip_cost){kind == HF_VALLEY ? flip : 0, kind == HF_MOUNTAIN ? flip : 0};
    }
    int least[HF_MAX_DEGREE + 1], total = 0;
    const int root = vertices->first_run.at[v + 1] - 1;
    for (int r = vertices->first_run.at[v]; r <= root; r++) {
        const hf_ring run = hf_ring_at(&vertices->runs, r);
        const int half = run.n / 2;
        assert(run.n >= 2);
        cost_run(run, costs, least);
        if (r == root)
            total += smaller(least[half - 1], least[half + 1]);
        else if (run.n % 2 == 0)
            total += least[half];
        else
            costs[run.at[0]] = (flip_cost){least[half], least[half + 1]};
    }
    return smaller(total, HF_NO_FLIPS_SUFFICE);
}
