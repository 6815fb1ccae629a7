#include "design/onecut/private.h"

/* What a circular corridor counts for in a wary estimate: about a pattern too large to fold. */
#define CIRCULAR_COST 1000
/* The weight of a bend's distance from the centre in a cost: too little to outweigh a crease. */
#define MOMENT_WEIGHT 0.01
/* Roots are skipped so that tests of a perpendicular stay within this: some 50 ms. */
#define MOST_TESTS 3e7

/* Where a corridor meets a node of the tree: a chain of darts with the corridor on their left. */
typedef struct {
    bool circular; /* or else it runs from border to border */
    bool endless;
    bool stub;             /* it starts or ends at a node on the border */
    double enters, leaves; /* places on the border; its corridor has what lies from the second on */
    double area;   /* twice what a circular one encloses; negative if the corridor is outside it */
    bool reversed; /* its corridor leaves the node to the left */
    /* 1 or -1 if turning the corridors of its node that way leaves nothing there folded; else 0. */
    int colour;
    double gain; /* in cost, from turning that round */
} wall;

typedef struct {
    const hf_perpendiculars *traced;
    const hf_shape *shape;
    double tie; /* costs this near are equal */
    struct {
        wall *at; /* with room for one a dart */
        int n;
    } walls;
    int *wall_of;  /* for each dart */
    double *costs; /* for each perpendicular */
    hf_corridor_folds *folds;
} chooser;

/* A piece adds a crease and divides an arc. The moment about the centre makes costs differ,
 * except between perpendiculars that a symmetry of shape and paper exchanges. */
static double path_cost(const chooser *c, const hf_perpendicular_path *path)
{
    const hf_xy *bends = c->traced->bends.at + path->start;
    double moment = 0;
    if (path->n == 1)
        return 0;
    for (int i = 0; i < path->n; i++)
        moment +=
            hf_distance(bends[i], c->shape->centre) + (i ? hf_distance(bends[i], bends[i - 1]) : 0);
    return 2 * path->n - 3 + MOMENT_WEIGHT * moment / c->shape->size;
}

static double dart_area(const chooser *c, int dart)
{
    const hf_perpendicular_path *path = &c->traced->paths.at[dart / 2];
    const hf_xy *bends = c->traced->bends.at + path->start, centre = c->shape->centre;
    double sum = 0;
    for (int i = 1; i < path->n; i++)
        sum += hf_cross(hf_sub(bends[i - 1], centre), hf_sub(bends[i], centre));
    return dart % 2 ? -sum : sum;
}

static void follow_wall(chooser *c, int dart)
{
    const hf_perpendicular_path *paths = c->traced->paths.at, *first = &paths[dart / 2],
                                *last = first;
    wall found = {.enters = first->border};
    for (; dart >= 0 && c->wall_of[dart] < 0; dart = last->next[dart % 2]) {
        last = &paths[dart / 2];
        c->wall_of[dart] = c->walls.n;
        found.area += dart_area(c, dart);
    }
    assert(dart < 0 || c->wall_of[dart] == c->walls.n); /* no two walls share a dart */
    found.circular = dart >= 0;
    found.endless = first->end == HF_ENDLESS || last->end == HF_ENDLESS;
    found.stub = first->n == 1 || last->n == 1;
    found.leaves = last->border;
    c->walls.at[c->walls.n++] = found;
}

/* Two-colours the walls of one node, breadth first, if that can be done. `queue` holds its first.
 * Perpendiculars of no length may fold, so they bind nothing. */
static void colour_node(chooser *c, int *queue, bool *seen)
{
    wall *walls = c->walls.at;
    bool bipartite = true;
    int n = 1;
    walls[*queue].colour = 1;
    seen[*queue] = true;
    for (int k = 0; k < n; k++)
        for (int dart = 0; dart < 2 * c->traced->paths.n; dart++) {
            const int across = c->wall_of[dart ^ 1];
            if (c->wall_of[dart] != queue[k] || c->costs[dart / 2] == 0)
                continue;
            if (!seen[across]) {
                seen[across] = true;
                walls[across].colour = -walls[queue[k]].colour;
                queue[n++] = across;
            }
            bipartite &= walls[across].colour != walls[queue[k]].colour;
        }
    for (int k = 0; k < n && !bipartite; k++)
        walls[queue[k]].colour = 0;
}

static bool colour_nodes(chooser *c)
{
    int *queue = HF_NEW(int, c->walls.n);
    bool *seen = HF_NEW(bool, c->walls.n);
    const bool ok = queue && seen;
    for (int i = 0; ok && i < c->walls.n; i++)
        if (!seen[i]) {
            *queue = i;
            colour_node(c, queue, seen);
        }
    free(queue);
    free(seen);
    return ok;
}

static bool find_walls(chooser *c)
{
    const int n = c->traced->paths.n;
    bool ok = (c->wall_of = HF_NEW(int, 2 * n)) && (c->costs = HF_NEW(double, n)) &&
              (c->walls.at = HF_NEW(wall, 2 * n));
    for (int p = 0; ok && p < n; p++) {
        c->wall_of[2 * p] = c->wall_of[2 * p + 1] = -1;
        c->costs[p] = path_cost(c, &c->traced->paths.at[p]);
    }
    for (int p = 0; ok && p < n; p++)
        if (c->traced->paths.at[p].end != HF_AT_NODE)
            follow_wall(c, 2 * p + 1);
    for (int dart = 0; ok && dart < 2 * n; dart++)
        if (c->wall_of[dart] < 0)
            follow_wall(c, dart);
    return ok && colour_nodes(c);
}

/* Reverses, at each node, the corridor that leads toward a place on the border. */
static void root_at(chooser *c, double root)
{
    for (int i = 0; i < c->walls.n; i++) {
        wall *w = &c->walls.at[i];
        if (w->circular)
            w->reversed = w->area < 0;
        else if (w->leaves < w->enters)
            w->reversed = !w->endless && w->leaves < root && root < w->enters;
        else
            w->reversed = !w->endless && (w->leaves < root || root < w->enters);
    }
}

static bool is_folded(const chooser *c, int p)
{
    return c->walls.at[c->wall_of[2 * p]].reversed == c->walls.at[c->wall_of[2 * p + 1]].reversed;
}

static double total_cost(const chooser *c)
{
    double sum = 0;
    for (int p = 0; p < c->traced->paths.n; p++)
        sum += is_folded(c, p) ? c->costs[p] : 0;
    return sum;
}

/* One step of local search for a maximum cut: turns round the corridor that saves most, together
 * with its symmetric copies unless they undo each other's saving. False if none saves anything. */
static bool improve(chooser *c, hf_corridor_rule rule)
{
    wall *walls = c->walls.at, *best = walls;
    const double before = total_cost(c);
    for (int i = 0; i < c->walls.n; i++)
        walls[i].gain = 0;
    for (int dart = 0; dart < 2 * c->traced->paths.n; dart++)
        if (c->wall_of[dart] != c->wall_of[dart ^ 1] &&
            (rule == HF_SPARSE || walls[c->wall_of[dart]].stub))
            walls[c->wall_of[dart]].gain += c->costs[dart / 2] * (is_folded(c, dart / 2) ? 1 : -1);
    for (int i = 1; i < c->walls.n; i++)
        best = walls[i].gain > best->gain ? &walls[i] : best;
    if (!c->walls.n || best->gain <= c->tie)
        return false;
    for (int i = 0; i < c->walls.n; i++)
        walls[i].reversed ^= walls[i].gain > best->gain - c->tie;
    if (total_cost(c) > before - c->tie)
        for (int i = 0; i < c->walls.n; i++)
            walls[i].reversed ^= walls[i].gain > best->gain - c->tie && &walls[i] != best;
    return true;
}

static void unfold_greedily(chooser *c, hf_corridor_rule rule)
{
    for (int i = 0; rule == HF_SPARSE && i < c->walls.n; i++)
        if (c->walls.at[i].colour)
            c->walls.at[i].reversed = c->walls.at[i].colour < 0;
    while (improve(c, rule))
        continue;
}

/* Lists the present choice if it is new. One that costs the same as another is its mirror image or
 * its turned copy, so both are asymmetric. */
static bool record(chooser *c, hf_corridor_rule rule)
{
    hf_corridor_folds *folds = c->folds;
    const int n = c->traced->paths.n;
    hf_corridor_fold choice = {folds->folded.n, total_cost(c), rule, false};
    for (int p = 0; p < n; p++)
        if (c->traced->paths.at[p].end == HF_ENDLESS && is_folded(c, p))
            return true;
    if (!HF_RESERVE(folds->folded, folds->folded.n + n + 1L))
        return false;
    char *flags = folds->folded.at + choice.flags;
    for (int p = 0; p < n; p++)
        flags[p] = (char)(c->costs[p] > 0 && is_folded(c, p));
    for (int i = 0; i < folds->choices.n; i++) {
        hf_corridor_fold *other = &folds->choices.at[i];
        if (fabs(other->cost - choice.cost) > c->tie)
            continue;
        if (!memcmp(folds->folded.at + other->flags, flags, (size_t)n)) {
            other->rule = rule < other->rule ? rule : other->rule;
            return true;
        }
        other->asymmetric = choice.asymmetric = true;
    }
    folds->folded.n += n;
    return HF_PUSH(folds->choices, choice);
}

static bool try_root(chooser *c, double root)
{
    root_at(c, root);
    bool ok = record(c, HF_ROOTED);
    for (hf_corridor_rule rule = HF_TRIMMED; ok && rule <= HF_SPARSE; rule++) {
        unfold_greedily(c, rule);
        ok = record(c, rule);
    }
    return ok;
}

/* A root at the end of a perpendicular is that node of the tree; one just past it, a corridor. */
static bool try_roots(chooser *c)
{
    const int n = c->traced->paths.n;
    const int stride = 1 + (int)(2.0 * n * n * n / MOST_TESTS);
    bool ok = try_root(c, 0);
    for (int p = 0; ok && p < n; p += stride) {
        const hf_perpendicular_path *path = &c->traced->paths.at[p];
        ok = path->end != HF_AT_BORDER ||
             (try_root(c, path->border) && try_root(c, nextafter(path->border, HUGE_VAL)));
    }
    return ok;
}

static int compare_choices(const void *left, const void *right)
{
    const hf_corridor_fold *a = left, *b = right;
    return a->cost != b->cost ? hf_compare(a->cost, b->cost) : a->flags - b->flags;
}

static void end_chooser(chooser *c)
{
    free(c->walls.at);
    free(c->wall_of);
    free(c->costs);
}

bool hf_corridor_folds_list(hf_corridor_folds *folds, const hf_perpendiculars *traced,
                            const hf_shape *shape, double snap)
{
    chooser c = {.traced = traced, .shape = shape, .tie = snap / shape->size, .folds = folds};
    const bool ok = find_walls(&c) && try_roots(&c);
    HF_SORT(folds->choices, compare_choices);
    end_chooser(&c);
    return ok;
}

bool hf_corridor_estimate(const hf_perpendiculars *traced, const hf_shape *shape,
                          hf_crease_estimate *estimate)
{
    chooser c = {.traced = traced, .shape = shape, .tie = shape->rounding / shape->size};
    const bool ok = find_walls(&c);
    if (ok) {
        root_at(&c, 0);
        unfold_greedily(&c, HF_SPARSE);
        double cost = total_cost(&c);
        estimate->plain = traced->ridges.arcs.n + cost;
        for (int i = 0; i < c.walls.n; i++)
            cost += c.walls.at[i].circular ? CIRCULAR_COST : 0;
        estimate->wary = traced->ridges.arcs.n + cost;
    }
    end_chooser(&c);
    return ok;
}
