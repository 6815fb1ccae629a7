/* An active-set method. The unknowns are the edges' growths, each divided by the root of its
 * length, so that edges on one path grow in proportion. Active paths and bounds are linear
 * equations, whose least solution is kept up to date by Gram-Schmidt. */
#include "design/tree/private.h"

/* Of an equation's unit row: less than this is left of one that follows from the others. */
#define DEPENDENT 1e-7
/* A share of the size: amounts this near each other are equal by symmetry. */
#define TIE 1e-9

typedef struct {
    int a, b; /* nodes */
    double slack;
    bool inner;
} path;

typedef struct {
    hf_layout *layout;
    hf_lengthening how;
    hf_budget *budget;
    int n; /* unknowns */
    HF_LIST(path) paths;
    int rank;
    double *rows;           /* `rank` orthonormal rows, then a spare one */
    double *roots;          /* of the edges' lengths */
    double *solution;       /* of those rows */
    double *kept, *settled; /* of the rows that stay; the last that broke no bound */
    double *unsettled;      /* scratch for try_paths */
    double *amounts;        /* scratch for settle: two numbers for each constraint */
} solver;

static int compare_paths(const void *left, const void *right)
{
    const path *p = left, *q = right;
    if (p->inner != q->inner)
        return p->inner - q->inner;
    if (p->slack != q->slack)
        return p->slack < q->slack ? -1 : 1;
    return p->a != q->a ? p->a - q->a : p->b - q->b;
}

static bool are_neighbours(const hf_layout *layout, const hf_ints *border, int a, int b)
{
    for (int k = 0; k < border->n; k++)
        if (hf_same_ends(border->at[k], border->at[(k + 1) % border->n], a, b)) {
            const hf_xy p = layout->tips.at[a].at, q = layout->tips.at[b].at;
            return hf_paper_border(layout->packing, hf_along(p, hf_sub(q, p), 0.5)) >= 0;
        }
    return false;
}

/* Lists the paths that lengthening could make active. Those that are so already come first. */
static bool list_paths(solver *s)
{
    const hf_layout *layout = s->layout;
    const double noise = layout->packing->noise;
    hf_ints border = {0};
    bool ok = hf_layout_border(layout, &border);
    for (int j = 1; ok && j < layout->tips.n; j++)
        for (int i = 0; ok && i < j; i++) {
            const hf_tip a = layout->tips.at[i], b = layout->tips.at[j];
            const double length = hf_tree_distance(&layout->tree, a.node, b.node),
                         slack = hf_paper_distance(layout->packing, a.at, b.at) - length;
            const bool inner = slack > noise && !are_neighbours(layout, &border, i, j);
            if (slack <= s->how.most * length + 3 * noise)
                ok = HF_PUSH(s->paths, (path){a.node, b.node, hf_max(slack, 0), inner});
        }
    free(border.at);
    HF_SORT(s->paths, compare_paths);
    return ok;
}

static double *spare_row(const solver *s)
{
    double *row = s->rows + s->rank * s->n;
    memset(row, 0, (size_t)s->n * sizeof *row);
    return row;
}

/* Adds the equation that the spare row times the unknowns is `value`. False if it contradicts the
 * others by more than the noise. */
static bool add_equation(solver *s, double value)
{
    double *row = s->rows + s->rank * s->n;
    const double missing = value - hf_image_dot(row, s->solution, s->n);
    const double norm = hf_normalise(row, s->n);
    for (int k = 0; k < s->rank; k++)
        hf_reject(row, s->rows + k * s->n, s->n);
    hf_budget_take(s->budget, (long)s->rank * s->n);
    const double left = hf_normalise(row, s->n);
    if (left < DEPENDENT || s->rank == s->n)
        return fabs(missing) <= s->layout->packing->noise;
    for (int i = 0; i < s->n; i++)
        s->solution[i] += row[i] * missing / (norm * left);
    s->rank++;
    return true;
}

static bool fix_edge(solver *s, int edge, double growth)
{
    spare_row(s)[edge] = s->roots[edge];
    return add_equation(s, growth);
}

static bool make_active(solver *s, path p)
{
    const hf_metric_tree *tree = &s->layout->tree;
    double *row = spare_row(s);
    for (int node = p.a; node != p.b; node = hf_tree_next(tree, node, p.b)) {
        const int edge = hf_tree_first_edge(tree, node, p.b);
        row[edge] = s->roots[edge];
    }
    return add_equation(s, p.slack);
}

/* The growth nearest to the present one that an edge may have. */
static double allowed_growth(const solver *s, int edge)
{
    const double most = s->how.most * s->layout->tree.edges.at[edge].length;
    return hf_max(0, hf_min(s->solution[edge] * s->roots[edge], most + s->layout->packing->noise));
}

/* By how much the solution breaks a constraint: the edges' bounds, then the paths. */
static double excess(const solver *s, int constraint)
{
    if (constraint < s->n)
        return fabs(s->solution[constraint] * s->roots[constraint] - allowed_growth(s, constraint));
    const hf_metric_tree *tree = &s->layout->tree;
    const path p = s->paths.at[constraint - s->n];
    double growth = 0;
    for (int node = p.a; node != p.b; node = hf_tree_next(tree, node, p.b)) {
        const int edge = hf_tree_first_edge(tree, node, p.b);
        growth += s->solution[edge] * s->roots[edge];
    }
    return growth - p.slack;
}

/* Turns the worst broken constraints into equations, until none is broken. False if that fails. */
static bool settle(solver *s)
{
    const int count = s->n + s->paths.n;
    const double tie = TIE * s->layout->packing->size;
    double *amounts = s->amounts, *allowed = amounts + count;
    for (int rank = -1; rank < s->rank;) {
        double worst = 0;
        rank = s->rank;
        hf_budget_take(s->budget, 8L * count);
        for (int k = 0; k < count; k++) {
            amounts[k] = excess(s, k);
            allowed[k] = k < s->n ? allowed_growth(s, k) : 0;
            worst = hf_max(worst, amounts[k]);
        }
        if (worst <= tie)
            return true;
        for (int k = 0; k < count; k++)
            if (amounts[k] >= worst - tie / 2 &&
                !(k < s->n ? fix_edge(s, k, allowed[k]) : make_active(s, s->paths.at[k - s->n])))
                return false;
    }
    return false;
}

static void copy_unknowns(const solver *s, double *to, const double *from)
{
    memcpy(to, from, (size_t)s->n * sizeof *to);
}

/* Makes the paths from `first` to before `end` active, or changes nothing. */
static void try_paths(solver *s, int first, int end)
{
    const int before = s->rank;
    bool ok = true;
    for (int k = first; ok && k < end; k++)
        ok = make_active(s, s->paths.at[k]);
    const int after = s->rank;
    copy_unknowns(s, s->unsettled, s->solution);
    ok = ok && after > before && settle(s);
    if (ok) {
        copy_unknowns(s, s->settled, s->solution);
        copy_unknowns(s, s->kept, s->unsettled);
    }
    s->rank = ok ? after : before;
    copy_unknowns(s, s->solution, s->kept);
}

static void solve(solver *s)
{
    hf_metric_tree *tree = &s->layout->tree;
    const double tie = TIE * s->layout->packing->size;
    double longest = 0;
    for (int i = 0; i < s->n; i++)
        longest = hf_max(longest, tree->edges.at[i].length);
    for (int i = 0; i < s->n; i++) {
        const hf_tree_edge e = tree->edges.at[i];
        s->roots[i] = sqrt(e.length);
        if ((s->how.flaps_only && !hf_tree_is_flap(tree, e)) ||
            (s->how.keep_longest && e.length > longest - tie))
            fix_edge(s, i, 0);
    }
    const path *paths = s->paths.at;
    for (int first = 0, end = 0; first < s->paths.n && !hf_budget_spent(s->budget); first = end) {
        while (end < s->paths.n && paths[end].inner == paths[first].inner &&
               paths[end].slack <= paths[first].slack + tie)
            end++;
        if (s->how.inner || !paths[first].inner)
            try_paths(s, first, end);
    }
    for (int i = 0; i < s->n; i++)
        if (fabs(s->settled[i] * s->roots[i]) > 1e-6 * tie) /* else it is rounding */
            tree->edges.at[i].length += s->settled[i] * s->roots[i];
}

bool hf_layout_lengthen(hf_layout *layout, hf_lengthening how, hf_budget *budget)
{
    const int n = layout->tree.edges.n;
    solver s = {.layout = layout, .how = how, .budget = budget, .n = n};
    double *matrix = list_paths(&s) ? HF_NEW(double, (n + 8L) * n + 2L * s.paths.n) : NULL;
    const bool ok = matrix != NULL;
    if (ok) {
        s.roots = matrix;
        s.solution = matrix + n;
        s.kept = matrix + 2 * n;
        s.settled = matrix + 3 * n;
        s.unsettled = matrix + 4 * n;
        s.rows = matrix + 5 * n;
        s.amounts = s.rows + (n + 1) * n;
        solve(&s);
    }
    free(matrix);
    free(s.paths.at);
    if (!ok || !hf_tree_measure(&layout->tree))
        return false;
    hf_layout_check_symmetries(layout);
    return true;
}
