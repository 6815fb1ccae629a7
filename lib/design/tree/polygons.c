#include "design/tree/private.h"

/* An active path, walked one way. Its inner points are numbered from `first` in steps of `step`. */
typedef struct {
    int from, to; /* tips */
    int first, step, count;
    bool used; /* by a polygon, or by the outside */
} half_path;

typedef struct {
    const hf_layout *layout;
    hf_sheet *sheet;
    int points[HF_MAX_TIPS]; /* of the tips; -1 until added */
    HF_LIST(half_path) paths;
    hf_ints ring;
} builder;

static bool add_point(builder *b, hf_xy at, int node)
{
    const double origin[2] = {0, 0};
    return HF_PUSH(b->sheet->tree_points, (hf_tree_point){b->sheet->paper.n, node, 0}) &&
           hf_sheet_add_point(b->sheet, at, origin, 0);
}

static bool add_tip(builder *b, int tip)
{
    b->points[tip] = b->sheet->paper.n;
    return add_point(b, b->layout->tips.at[tip].at, b->layout->tips.at[tip].node);
}

static bool add_path(builder *b, int from, int to, bool on_border)
{
    const hf_metric_tree *tree = &b->layout->tree;
    const hf_tip p = b->layout->tips.at[from], q = b->layout->tips.at[to];
    const double length = hf_tree_distance(tree, p.node, q.node);
    const int first = b->sheet->paper.n;
    for (int node = hf_tree_next(tree, p.node, q.node); node != q.node;
         node = hf_tree_next(tree, node, q.node)) {
        const hf_xy part = hf_scale(hf_sub(q.at, p.at), hf_tree_distance(tree, p.node, node));
        if (!add_point(b, (hf_xy){p.at.x + part.x / length, p.at.y + part.y / length}, node))
            return false;
    }
    const int count = b->sheet->paper.n - first;
    return HF_PUSH(b->paths, (half_path){from, to, first, 1, count, false}) &&
           HF_PUSH(b->paths, (half_path){to, from, first + count - 1, -1, count, on_border});
}

static bool has_path(const builder *b, int from, int to)
{
    for (int k = 0; k < b->paths.n; k++)
        if (b->paths.at[k].from == from && b->paths.at[k].to == to)
            return true;
    return false;
}

static bool add_paths(builder *b)
{
    const hf_layout *layout = b->layout;
    hf_ints *border = &b->ring;
    bool ok = hf_layout_border(layout, border);
    for (int k = 0; ok && k < border->n; k++)
        ok = add_tip(b, border->at[k]) &&
             add_path(b, border->at[k], border->at[(k + 1) % border->n], true);
    b->sheet->boundary = b->sheet->paper.n;
    for (int i = 0; ok && i < layout->tips.n; i++)
        ok = b->points[i] >= 0 || add_tip(b, i);
    for (int j = 1; ok && j < layout->tips.n; j++)
        for (int i = 0; ok && i < j; i++)
            if (hf_layout_active(layout, i, j) && !has_path(b, i, j))
                ok = add_path(b, i, j, false);
    return ok;
}

/* The path that turns most to the left after this one, short of going back along it. */
static int next_path(const builder *b, int path)
{
    const hf_tip *tips = b->layout->tips.at;
    const half_path in = b->paths.at[path];
    const hf_xy u = hf_sub(tips[in.to].at, tips[in.from].at);
    int best = path ^ 1;
    double most = -HUGE_VAL;
    for (int k = 0; k < b->paths.n; k++) {
        if (b->paths.at[k].from != in.to || k == (path ^ 1))
            continue;
        const hf_xy v = hf_sub(tips[b->paths.at[k].to].at, tips[in.to].at);
        const double turn = hf_angle(hf_cross(u, v), hf_dot(u, v));
        if (turn > most) {
            most = turn;
            best = k;
        }
    }
    return best;
}

static bool add_polygon(builder *b, int path)
{
    b->ring.n = 0;
    for (; !b->paths.at[path].used; path = next_path(b, path)) {
        const half_path p = b->paths.at[path];
        b->paths.at[path].used = true;
        for (int k = -1; k < p.count; k++)
            if (!HF_PUSH(b->ring, k < 0 ? b->points[p.from] : p.first + k * p.step))
                return false;
    }
    return hf_rings_add(&b->sheet->opens, (hf_ring){b->ring.at, b->ring.n}, 0);
}

bool hf_layout_polygons(const hf_layout *layout, hf_sheet *sheet)
{
    builder b = {.layout = layout, .sheet = sheet};
    for (int i = 0; i < layout->tips.n; i++)
        b.points[i] = -1;
    hf_sheet_clear(sheet);
    sheet->dimension = 2;
    bool ok = add_paths(&b);
    for (int k = 0; ok && k < b.paths.n; k++)
        ok = b.paths.at[k].used || add_polygon(&b, k);
    for (int k = 0; ok && k < layout->tree.edges.n; k++) {
        const hf_tree_edge e = layout->tree.edges.at[k];
        ok = HF_PUSH(sheet->tree_edges, (hf_tree_edge){e.a, e.b, e.length, 0});
    }
    free(b.paths.at);
    free(b.ring.at);
    return ok;
}
