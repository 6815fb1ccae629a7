/* A stub is fixed by its place, its length and the point of the tree from which it hangs. Hung from
 * a node, it is a circle that touches three others, or two and the border: Apollonius's problem.
 * Such stubs are listed round the first flaw of the layout, and the one that mends most is added.
 */
#include "design/tree/private.h"

/* How many tips near a flaw are tried as contacts: at first, and at most if those offer nothing. */
#define NEAR_TIPS 8
#define MOST_NEAR_TIPS 32
/* One for each of those, and some for mirrors. */
#define MOST_CONDITIONS (MOST_NEAR_TIPS + 8)
/* Degrees by which a gap between active paths may pass a half turn and still count as straight. */
#define STRAIGHT_SLACK 1e-3
/* The gap at a tip with no active path: one more than a full turn, so that any path lessens it. */
#define EMPTY_GAP 540

/* A discriminant this small, beside its terms, is zero. */
#define DOUBLE_ROOT 1e-13
/* Two conditions whose normals make an angle with this sine, or less, say the same. */
#define PARALLEL 1e-9

/* What a stub is worth, in units of a quarter turn taken from a gap. */
#define CLOSED_SIDE_WORTH 3.0 /* it makes both parts of a slack piece of the border active */
#define LENGTH_WORTH 4.0      /* times its share of the size */
#define NEW_NODE_COST 0.7     /* a new node is a new hinge, all the way round the branch */
#define ON_TIP_COST 2.0       /* it hangs from a given tip, which is then no longer a point */
#define FINENESS_COST 4.0
#define LUCK 2.5 /* the most that chance adds */

/* The widest angle between the active paths at an inner tip, counterclockwise, in degrees. */
typedef struct {
    double start, width;
    double most; /* that it may be */
} gap;

typedef struct {
    hf_xy at;
    int from, to; /* tips: it hangs from the path between their nodes ... */
    double along; /* ... this far along */
    double length, worth;
} stub;

/* normal . (place - origin) + rate * (distance from the origin) = value, about some origin. */
typedef struct {
    hf_xyz normal; /* with the rate as z */
    double value;
} condition;

typedef struct {
    hf_layout *layout;
    hf_random *random;
    hf_budget *budget;
    /* The flaw: a slack piece of the border from `tip` to `next`; an inner tip with too wide a gap,
     * for next = -1; or a corner of the paper with no tip, for tip = -1. */
    int tip, next;
    int near_count;
    gap gaps[HF_MAX_TIPS];         /* of no width on the border */
    double distances[HF_MAX_TIPS]; /* from the place being tried to each tip; HUGE_VAL if unseen */
    stub best;
} search;

static double heading(hf_xy from, hf_xy to)
{
    return hf_angle(to.y - from.y, to.x - from.x);
}

/* The counterclockwise angle from one heading to another, in [0, 360). */
static double sweep(double from, double to)
{
    return to >= from ? to - from : to - from + 360;
}

static gap widest_gap(const double *headings, int n, double most)
{
    gap widest = {0, n ? 0 : EMPTY_GAP, most};
    for (int i = 0; i < n; i++) {
        double width = 360;
        for (int j = 0; j < n; j++)
            if (headings[j] != headings[i])
                width = hf_min(width, sweep(headings[i], headings[j]));
        if (width > widest.width)
            widest = (gap){headings[i], width, most};
    }
    return widest;
}

/* By how much a gap is wider than it may be. */
static double excess(double width, double most)
{
    return width > most + STRAIGHT_SLACK ? width - most : 0;
}

/* How much of a gap's excess a new path takes away. */
static double gap_gain(gap g, double toward)
{
    if (g.width == EMPTY_GAP)
        return EMPTY_GAP - 360;
    const double part = sweep(g.start, toward);
    return part < g.width ? excess(g.width, g.most) - excess(hf_max(part, g.width - part), g.most)
                          : 0;
}

static void measure_gaps(search *s)
{
    const hf_layout *layout = s->layout;
    const hf_tip *tips = layout->tips.at;
    hf_budget_take(s->budget, 4L * layout->tips.n * layout->tips.n);
    for (int i = 0; i < layout->tips.n; i++) {
        double headings[HF_MAX_TIPS];
        int n = 0;
        const bool inner = hf_paper_border(layout->packing, tips[i].at) < 0;
        for (int j = 0; inner && j < layout->tips.n; j++)
            if (hf_layout_active(layout, i, j))
                headings[n++] = heading(tips[i].at, tips[j].at);
        s->gaps[i] = widest_gap(headings, n,
                                tips[i].line ? layout->widest_at_tips : layout->widest_at_stubs);
        s->gaps[i].width *= inner;
    }
}

static hf_path_point hanging_point(const hf_layout *layout, const stub *b)
{
    return (hf_path_point){layout->tips.at[b->from].node, layout->tips.at[b->to].node, b->along};
}

static double distance_to_node(const hf_metric_tree *tree, hf_path_point p, int node)
{
    const double rest = hf_tree_distance(tree, p.from, p.to) - p.along;
    return hf_max(hf_tree_distance(tree, p.from, node) - p.along,
                  hf_tree_distance(tree, p.to, node) - rest);
}

/* The distance on the tree between the points from which two stubs hang. */
static double hung_apart(const hf_layout *layout, const stub *a, const stub *b)
{
    const hf_path_point p = hanging_point(layout, a), q = hanging_point(layout, b);
    const double rest = hf_tree_distance(&layout->tree, q.from, q.to) - q.along;
    return hf_max(distance_to_node(&layout->tree, p, q.from) - q.along,
                  distance_to_node(&layout->tree, p, q.to) - rest);
}

static stub stub_image(const hf_layout *layout, const hf_motion *symmetry, stub b)
{
    b.at = hf_motion_place(symmetry, b.at);
    b.from = hf_layout_tip_at(layout, hf_motion_place(symmetry, layout->tips.at[b.from].at));
    b.to = hf_layout_tip_at(layout, hf_motion_place(symmetry, layout->tips.at[b.to].at));
    assert(b.from >= 0 && b.to >= 0); /* a layout keeps only the symmetries that it has */
    return b;
}

/* The length at which a stub touches one of its images; negative if it contradicts one. */
static double length_to_image(const hf_layout *layout, const stub *b, const stub *image)
{
    const double noise = layout->snap, apart = hung_apart(layout, b, image);
    if (hf_distance(b->at, image->at) <= noise)
        return apart <= noise ? HUGE_VAL : -HUGE_VAL;
    return (hf_paper_distance(layout->packing, b->at, image->at) - apart) / 2;
}

static double length_to_tip(const search *s, hf_path_point point, int tip)
{
    const hf_layout *layout = s->layout;
    return s->distances[tip] - distance_to_node(&layout->tree, point, layout->tips.at[tip].node);
}

/* What a stub that touches the flaw's tip mends, less the flaws that it brings. */
static double stub_worth(const search *s, const stub *b)
{
    const hf_layout *layout = s->layout;
    const double noise = layout->snap;
    const hf_path_point point = hanging_point(layout, b);
    const hf_path_point located = hf_tree_locate(&layout->tree, point, noise);
    double headings[HF_MAX_TIPS + 2 * HF_MAX_TREE_NODES];
    double gain = 0, fineness = hf_layout_fineness(layout, b->length), worth = 0;
    int n = 0;
    for (int i = 0; i < layout->tips.n; i++) {
        const double slack = length_to_tip(s, point, i) - b->length;
        fineness += hf_layout_fineness(layout, slack) * (i == s->next || i == s->tip ? 1 : 0.25);
        if (slack > noise)
            continue;
        headings[n++] = heading(b->at, layout->tips.at[i].at);
        gain += gap_gain(s->gaps[i], heading(layout->tips.at[i].at, b->at));
        worth += i == s->next || i == s->tip ? CLOSED_SIDE_WORTH : 0;
    }
    for (int k = 0; k < layout->symmetries.n; k++) {
        const stub image = stub_image(layout, &layout->symmetries.at[k], *b);
        if (length_to_image(layout, b, &image) > b->length + noise)
            continue;
        headings[n++] = heading(b->at, image.at);
        worth += s->next >= 0 ? CLOSED_SIDE_WORTH / 2 : 0;
    }
    if (s->tip >= 0 && s->next < 0)
        gain -= 2 * excess(widest_gap(headings, n, 0).width, layout->widest_at_stubs);
    fineness += hf_layout_fineness(layout, located.along);
    if (located.along == 0 && located.from < layout->packing->tree.nodes &&
        hf_tree_degree(&layout->packing->tree, located.from) == 1)
        worth -= ON_TIP_COST;
    return worth + gain / 90 + LENGTH_WORTH * b->length / layout->packing->size -
           FINENESS_COST * fineness - (located.along > 0 ? NEW_NODE_COST : 0);
}

/* Makes a stub as long as it can be, and keeps it if it touches the flaw and is the best yet. */
static void consider(search *s, stub b)
{
    const hf_layout *layout = s->layout;
    const double noise = layout->snap;
    const hf_path_point point = hanging_point(layout, &b);
    hf_budget_take(s->budget, 2L * layout->tips.n);
    b.length = HUGE_VAL;
    for (int i = 0; i < layout->tips.n; i++)
        b.length = hf_min(b.length, length_to_tip(s, point, i));
    double wanted = s->tip < 0 ? 0 : length_to_tip(s, point, s->tip);
    if (s->next >= 0)
        wanted = hf_min(wanted, length_to_tip(s, point, s->next));
    /* Only at a corner is a stub of no length of any use. */
    const double least = hf_max(wanted - noise, s->tip < 0 ? -noise : noise / 4);
    for (int k = 0; b.length >= least && k < layout->symmetries.n; k++) {
        const stub image = stub_image(layout, &layout->symmetries.at[k], b);
        b.length = hf_min(b.length, length_to_image(layout, &b, &image));
    }
    if (b.length < least)
        return;
    hf_budget_take(s->budget, 20L * layout->tips.n);
    b.worth = stub_worth(s, &b) + (s->random ? LUCK * hf_random_real(s->random) : 0);
    if (b.worth > s->best.worth + 1e-9) /* so that rounding does not choose among equals */
        s->best = b;
}

/* A stub at the origin that hangs from a node. */
static stub stub_from_node(const hf_layout *layout, int node)
{
    const hf_metric_tree *tree = &layout->tree;
    const int first = layout->tips.at[0].node;
    int beyond = 0;
    double least = HUGE_VAL;
    for (int i = 0; i < layout->tips.n; i++) {
        const int other = layout->tips.at[i].node;
        const double detour =
            hf_tree_distance(tree, node, other) - hf_tree_distance(tree, first, other);
        if (detour < least) {
            least = detour;
            beyond = i;
        }
    }
    return (stub){.from = 0, .to = beyond, .along = hf_tree_distance(tree, first, node)};
}

/* The tip that leaves the least room for a stub from a node. */
static int tightest_tip(const search *s, int node)
{
    const hf_path_point point = {node, node, 0};
    int tightest = 0;
    for (int i = 1; i < s->layout->tips.n; i++)
        if (length_to_tip(s, point, i) < length_to_tip(s, point, tightest))
            tightest = i;
    return tightest;
}

/* Hangs a stub where it can be longest: at the tree's weighted centre, found by two sweeps. */
static stub longest_stub(const search *s, hf_xy at)
{
    const hf_tip *tips = s->layout->tips.at;
    const int from = tightest_tip(s, 0), to = tightest_tip(s, tips[from].node);
    const double path = hf_tree_distance(&s->layout->tree, tips[from].node, tips[to].node);
    const double along = (path + s->distances[from] - s->distances[to]) / 2;
    return (stub){.at = at, .from = from, .to = to, .along = hf_max(0, hf_min(along, path))};
}

/* True if a stub at this place could mend the flaw. */
static bool is_near_flaw(const search *s, hf_xy at)
{
    const hf_layout *layout = s->layout;
    const hf_xy tip = layout->tips.at[s->tip].at;
    if (s->next >= 0)
        return hf_dot(hf_sub(at, tip), hf_sub(at, layout->tips.at[s->next].at)) < 0;
    return gap_gain(s->gaps[s->tip], heading(tip, at)) > 0 && hf_paper_holds(layout->packing, at) &&
           hf_paper_border(layout->packing, at) < 0;
}

/* Tries a stub as it hangs, and from the point where it would be longest. */
static void try_stub(search *s, stub b)
{
    const hf_layout *layout = s->layout;
    if (!is_near_flaw(s, b.at))
        return;
    hf_budget_take(s->budget, (layout->packing->convex ? 6L : 30L) * layout->tips.n);
    for (int i = 0; i < layout->tips.n; i++) {
        const hf_xy tip = layout->tips.at[i].at;
        s->distances[i] =
            hf_paper_sees(layout->packing, b.at, tip) ? hf_distance(b.at, tip) : HUGE_VAL;
        if (s->distances[i] <= 2 * layout->packing->noise)
            return;
    }
    consider(s, b);
    consider(s, longest_stub(s, b.at));
}

/* Tries the places that meet two conditions: a line in (x, y, distance), cut with a cone. */
static void try_conditions(search *s, stub b, hf_xy origin, condition p, condition q)
{
    const hf_xyz w = hf_cross3(p.normal, q.normal);
    const double square = hf_dot3(w, w);
    hf_budget_take(s->budget, 20);
    if (square <= PARALLEL * PARALLEL * hf_dot3(p.normal, p.normal) * hf_dot3(q.normal, q.normal))
        return;
    const hf_xyz base = hf_along3(hf_scale3(hf_cross3(q.normal, w), p.value / square),
                                  hf_cross3(w, p.normal), q.value / square);
    const double a = w.x * w.x + w.y * w.y - w.z * w.z,
                 half_b = base.x * w.x + base.y * w.y - base.z * w.z,
                 c = base.x * base.x + base.y * base.y - base.z * base.z;
    /* A double root is common, and the root of its rounding would be far from small. */
    const double gap_square = half_b * half_b - a * c,
                 rounding = DOUBLE_ROOT * square * hf_dot3(base, base);
    if (gap_square < -rounding)
        return;
    const double big = -(half_b + copysign(gap_square > rounding ? sqrt(gap_square) : 0, half_b));
    const double roots[2] = {big != 0 ? c / big : 0, a != 0 ? big / a : HUGE_VAL};
    for (int k = 0; k < 2 && isfinite(roots[k]); k++) {
        const hf_xyz found = hf_along3(base, w, roots[k]);
        b.at = (hf_xy){origin.x + found.x, origin.y + found.y};
        if (found.z > 0 && found.z < s->layout->packing->size)
            try_stub(s, b);
    }
}

/* Lists the tips other than `tip` that have the least slack to the flaw. Returns how many. */
static int list_near_tips(const search *s, int tip, int *near)
{
    double slacks[MOST_NEAR_TIPS + 1];
    int n = 0;
    for (int i = 0; i < s->layout->tips.n; i++) {
        double slack = hf_layout_slack(s->layout, s->tip, i);
        if (s->next >= 0)
            slack =
                i == s->tip || i == s->next ? -1 : slack + hf_layout_slack(s->layout, s->next, i);
        if (i == tip)
            continue;
        int k = n;
        for (; k > 0 && slacks[k - 1] > slack; k--) {
            slacks[k] = slacks[k - 1];
            near[k] = near[k - 1];
        }
        slacks[k] = slack;
        near[k] = i;
        n += n < s->near_count;
    }
    return n;
}

/* Lists the conditions for a stub from a node that touches `tip` to touch each near tip, or its own
 * image in a mirror. Returns how many. */
static int list_conditions(const search *s, int tip, int node, const int *near, int count,
                           condition *conditions)
{
    const hf_layout *layout = s->layout;
    const hf_tip first = layout->tips.at[tip];
    const double reach = hf_tree_distance(&layout->tree, node, first.node);
    int n = 0;
    for (; n < count; n++) {
        const hf_tip other = layout->tips.at[near[n]];
        const hf_xy q = hf_sub(other.at, first.at);
        const double more = hf_tree_distance(&layout->tree, node, other.node) - reach;
        conditions[n] = (condition){{q.x, q.y, more}, (hf_dot(q, q) - more * more) / 2};
    }
    const stub b = stub_from_node(layout, node);
    for (int k = 0; k < layout->symmetries.n && n < MOST_CONDITIONS; k++) {
        const hf_motion *mirror = &layout->symmetries.at[k];
        const hf_xy across = hf_sub(hf_motion_place(mirror, first.at), first.at);
        const double width = hf_length(across);
        if (mirror->ez.z > 0 || width <= layout->snap)
            continue;
        const stub image = stub_image(layout, mirror, b);
        conditions[n++] = (condition){{across.x / width, across.y / width, 1},
                                      (width - hung_apart(layout, &b, &image)) / 2 + reach};
    }
    return n;
}

/* True if a node is on the path from a tip to one of some others. */
static bool is_between(const hf_layout *layout, int node, int tip, const int *others, int count)
{
    const int from = layout->tips.at[tip].node;
    for (int k = 0; k < count; k++) {
        const int to = layout->tips.at[others[k]].node;
        if (node == from || node == to ||
            hf_tree_first_edge(&layout->tree, node, from) !=
                hf_tree_first_edge(&layout->tree, node, to))
            return true;
    }
    return false;
}

/* Tries the stubs that touch a tip and two more things, of which one is the border if the flaw is
 * there. */
static void try_around(search *s, int tip)
{
    const hf_layout *layout = s->layout;
    const hf_xy origin = layout->tips.at[tip].at;
    int near[MOST_NEAR_TIPS + 1];
    const int count = list_near_tips(s, tip, near);
    for (int node = 0; node < layout->tree.nodes; node++) {
        if (!is_between(layout, node, tip, near, count))
            continue;
        condition conditions[MOST_CONDITIONS];
        const int n = list_conditions(s, tip, node, near, count, conditions);
        const stub b = stub_from_node(layout, node);
        for (int i = 0; s->next >= 0 && i < n; i++) {
            const hf_xy side = hf_sub(layout->tips.at[s->next].at, layout->tips.at[s->tip].at);
            try_conditions(s, b, origin, (condition){{-side.y, side.x, 0}, 0}, conditions[i]);
        }
        for (int i = 0; s->next < 0 && i < n; i++)
            for (int j = 0; j < i; j++)
                try_conditions(s, b, origin, conditions[i], conditions[j]);
    }
}

/* Adds the best stub and its images. */
static hf_status add_best(search *s)
{
    hf_layout *layout = s->layout;
    if (s->best.worth == -HUGE_VAL || hf_budget_spent(s->budget))
        return HF_NO;
    for (int k = -1; k < layout->symmetries.n; k++) {
        const stub b = k < 0 ? s->best : stub_image(layout, &layout->symmetries.at[k], s->best);
        hf_tip tip = {.at = b.at};
        if (hf_layout_tip_at(layout, b.at) >= 0)
            continue;
        if (layout->tips.n >= layout->most_tips)
            return HF_NO;
        hf_budget_take(s->budget, 2L * layout->tree.nodes * layout->tree.nodes);
        if (!hf_tree_add_leaf(&layout->tree, hanging_point(layout, &b), b.length, layout->snap / 2,
                              &tip.node) ||
            !HF_PUSH(layout->tips, tip))
            return HF_NO_MEMORY;
    }
    hf_layout_check_symmetries(layout);
    return HF_OK;
}

hf_status hf_layout_use_corners(hf_layout *layout, hf_random *random, hf_budget *budget)
{
    const hf_packing *packing = layout->packing;
    search s = {.layout = layout, .random = random, .budget = budget, .tip = -1, .next = -1};
    const int first = random ? hf_random_below(random, packing->paper.n) : 0;
    hf_status status = HF_OK;
    for (int k = 0; !status && k < packing->paper.n; k++) {
        const hf_xy at = packing->paper.at[(first + k) % packing->paper.n];
        if (hf_layout_tip_at(layout, at) >= 0)
            continue;
        measure_gaps(&s);
        for (int i = 0; i < layout->tips.n; i++)
            s.distances[i] = hf_paper_distance(packing, at, layout->tips.at[i].at);
        s.best.worth = -HUGE_VAL;
        consider(&s, longest_stub(&s, at));
        for (int node = 0; node < layout->tree.nodes; node++) {
            stub b = stub_from_node(layout, node);
            b.at = at;
            consider(&s, b);
        }
        status = add_best(&s);
    }
    return status;
}

/* Sets the flaw: the first slack piece of the border, or else the widest gap. False for none. */
static bool find_flaw(search *s, const hf_ints *border)
{
    const hf_layout *layout = s->layout;
    const int first = s->random ? hf_random_below(s->random, border->n) : 0;
    measure_gaps(s);
    for (int k = 0; k < border->n; k++) {
        s->tip = border->at[(first + k) % border->n];
        s->next = border->at[(first + k + 1) % border->n];
        if (hf_layout_slack(layout, s->tip, s->next) > layout->snap)
            return true;
    }
    s->next = -1;
    double worst = 0;
    for (int i = 0; i < layout->tips.n; i++)
        if (excess(s->gaps[i].width, s->gaps[i].most) > worst + STRAIGHT_SLACK) {
            worst = excess(s->gaps[i].width, s->gaps[i].most);
            s->tip = i;
        }
    return worst > 0;
}

hf_status hf_layout_complete(hf_layout *layout, hf_random *random, hf_budget *budget)
{
    search s = {.layout = layout, .random = random, .budget = budget};
    hf_ints border = {0};
    hf_status status = hf_layout_border(layout, &border) ? HF_OK : HF_NO_MEMORY;
    while (!status && find_flaw(&s, &border)) {
        s.best.worth = -HUGE_VAL;
        for (s.near_count = NEAR_TIPS; s.best.worth == -HUGE_VAL && s.near_count <= MOST_NEAR_TIPS;
             s.near_count *= 2) {
            try_around(&s, s.tip);
            if (s.next >= 0)
                try_around(&s, s.next);
        }
        status = add_best(&s);
        if (!status && !hf_layout_border(layout, &border))
            status = HF_NO_MEMORY;
    }
    free(border.at);
    return status;
}
