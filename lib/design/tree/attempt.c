#include "design/tree/private.h"

/* Whether a flat fill of a layout's polygons does its job, judged from its faces and images. */

/* A share of the size. Hinges stand over their nodes but for this rounding, even under noise. */
#define HINGE_ROUNDING 1e-8

typedef struct {
    const hf_layout *layout;
    const hf_sheet *fill;
    hf_mesh mesh;
    int *tips;    /* for each point, the given tip that it is, or -1 */
    int *reached; /* for each face, the last tip from which it was, plus 1 */
    int *stack, depth;
} checker;

static void reach_face(checker *c, int side, int mark)
{
    const int face = c->mesh.sides[side].region;
    if (c->reached[face] != mark)
        c->stack[c->depth++] = face;
    c->reached[face] = mark;
}

/* A flood fill of the faces from a tip, across the sides that reach beyond `base` in the direction
 * `sign`. False if it meets another tip there; else `reach` is how far the paper goes that way. */
static bool flood(checker *c, int start, double base, int sign, double *reach)
{
    const int mark = c->tips[start] + 1;
    const double rounding = HINGE_ROUNDING * c->layout->packing->size;
    for (int k = c->mesh.first[start]; k < c->mesh.first[start + 1]; k++)
        reach_face(c, c->mesh.leaving[k], mark);
    for (*reach = 0; c->depth;) {
        const hf_span face = c->fill->faces.spans.at[c->stack[--c->depth]];
        for (int k = face.start; k < face.start + face.n; k++) {
            const hf_side side = c->mesh.sides[k];
            const double from = sign * (hf_image(c->fill, side.from)[0] - base),
                         to = sign * (hf_image(c->fill, side.to)[0] - base);
            if (from > rounding && side.from != start && c->tips[side.from] >= 0)
                return false;
            *reach = hf_max(*reach, from);
            if (side.twin >= 0 && hf_max(from, to) > rounding)
                reach_face(c, side.twin, mark);
        }
    }
    return true;
}

static bool check_flap(checker *c, int point, const double *xs, double *overhang)
{
    const hf_packing *packing = c->layout->packing;
    const int leaf = packing->tips.at[c->tips[point]].node;
    if (hf_tree_degree(&packing->tree, leaf) > 1)
        return true;
    const int base = hf_tree_flap_base(&packing->tree, leaf);
    const double length = fabs(xs[leaf] - xs[base]);
    double reach;
    if (length < hf_tree_distance(&packing->tree, leaf, base) - HINGE_ROUNDING * packing->size ||
        !flood(c, point, xs[base], xs[leaf] > xs[base] ? 1 : -1, &reach))
        return false;
    *overhang += reach / length - 1;
    return true;
}

static void find_tips(checker *c)
{
    const hf_layout *layout = c->layout;
    for (int p = 0; p < c->fill->paper.n; p++)
        c->tips[p] = -1;
    for (int k = 0; k < c->fill->tree_points.n; k++) {
        const hf_tree_point on = c->fill->tree_points.at[k];
        for (int i = 0; i < layout->packing->tips.n; i++)
            if (on.node == layout->tips.at[i].node &&
                hf_distance(c->fill->paper.at[on.point], layout->tips.at[i].at) <=
                    layout->packing->noise)
                c->tips[on.point] = i;
    }
}

/* A flap is the paper that can be reached from a given leaf's tip without passing the x of the
 * other end of its edge. HF_NO, with no message, if a flap is short or holds another given tip.
 * `overhang` gets the sum, over the flaps, of the share of its length by which paper passes the
 * tip. */
static hf_status flaps_check(const hf_layout *layout, const hf_sheet *fill, const double *xs,
                             double *overhang, hf_error *error)
{
    const int n = fill->paper.n, faces = fill->faces.spans.n;
    int *scratch = HF_NEW(int, n + 2L * faces);
    if (!scratch)
        return hf_no_memory(error);
    checker c = {layout, fill, {0}, scratch, scratch + n, scratch + n + faces, 0};
    hf_status status = hf_mesh_build(&c.mesh, fill) ? HF_OK : hf_no_memory(error);
    find_tips(&c);
    *overhang = 0;
    for (int p = 0; !status && p < n; p++)
        if (c.tips[p] >= 0 && !check_flap(&c, p, xs, overhang))
            status = HF_NO;
    hf_mesh_free(&c.mesh);
    free(scratch);
    return status;
}

/* What one layout may take, times the cube of its given tips and corners. */
#define LAYOUT_STEPS 4000L
/* What it takes to fill and check a problem, for each corner of its faces. */
#define STEPS_PER_CORNER 1200L
/* Degrees. A reflex corner saves stubs, but its flap grows faster the wider it is. */
#define WIDEST_GAP 300
/* For each given tip and corner. A layout that needs more has run into ever smaller gaps. */
#define MOST_TIPS_EACH 4

/* Costs, in creases. */
#define FINENESS_COST 3.0
#define GROWTH_COST 8.0     /* for a flap that doubles */
#define OVERHANG_COST 24.0  /* for paper that doubles a flap beyond its tip, which blunts it */
#define BURIED_TIP_COST 6.0 /* for a given tip from which a stub hangs */
#define RIVER_FACTOR 3.0    /* on that, for an inner edge, which cannot be turned back */
#define MARGIN_FACTOR 1.0   /* on all, times the share of the paper in the margin, which is bulky */
#define ASYMMETRY_FACTOR 2.0 /* on all, for a base with none of the packing's symmetries */
#define SYMMETRY_WORTH 0.1   /* of each one kept */

/* No corner but the tips; corners that make a useful flap; all corners. Each with and without the
 * dents that would otherwise leave slivers. */
static const hf_core_shape core_shapes[HF_CORES] = {{0, 0},    {1, 0},    {0.15, 0},
                                                    {0, 0.06}, {1, 0.06}, {0.15, 0.06}};

/* What a way to lengthen the tree may do besides making paths along the border active. */
enum {
    INNER = 1,   /* make other paths active too */
    RIVERS = 2,  /* lengthen inner edges too */
    CORNERS = 4, /* add the corners' stubs first, so that they may grow too */
    SCALE = 8,   /* first enlarge the whole tree, as far as it fits */
    SHORTER = 16 /* leave the longest edges as they are */
};
static const int lengthenings[HF_LENGTHENINGS] = {
    0, SCALE,  INNER,           SHORTER,        CORNERS,
    0, RIVERS, INNER | CORNERS, INNER | RIVERS, INNER | RIVERS | CORNERS};

static bool same_paper(const hf_packing *a, const hf_packing *b)
{
    bool same = a->paper.n == b->paper.n;
    for (int i = 0; same && i < a->paper.n; i++) {
        const double round = hf_paper_border(b, a->paper.at[i]);
        same = round >= 0 && round == floor(round);
    }
    return same;
}

hf_status hf_attempt_start(hf_attempt *attempt, const hf_packing *packing,
                           const hf_base_options *options, hf_budget *budget, hf_error *error)
{
    *attempt = (hf_attempt){packing, options, budget, .cores = {*packing}, .core_count = 1};
    attempt->job.notes = &attempt->failures;
    attempt->largest_scale = hf_packing_largest_scale(packing);
    if ((attempt->largest_scale - 1) * packing->size < 4 * packing->noise)
        attempt->largest_scale = 1;
    for (int k = 1; k < HF_CORES; k++) {
        hf_packing *core = &attempt->cores[attempt->core_count];
        hf_status status = hf_core_make(core, packing, core_shapes[k], error);
        for (int i = 0; !status && i < attempt->core_count; i++)
            status = same_paper(core, &attempt->cores[i]) ? HF_NO : HF_OK;
        if (status)
            hf_core_free(core);
        if (status == HF_NO_MEMORY)
            return status;
        attempt->core_count += !status;
    }
    if (!hf_layout_start(&attempt->layout, packing))
        return hf_no_memory(error);
    attempt->symmetric = attempt->layout.symmetries.n > 0;
    return HF_OK;
}

void hf_attempt_end(hf_attempt *attempt)
{
    for (int k = 1; k < attempt->core_count; k++)
        hf_core_free(&attempt->cores[k]);
    hf_layout_free(&attempt->layout);
    hf_sheet_free(&attempt->polygons);
    hf_sheet_free(&attempt->problem);
    hf_sheet_free(&attempt->fill);
    free(attempt->xs.at);
    free(attempt->job.regions.at);
    free(attempt->job.ups.at);
    free(attempt->failures.at);
}

/* Sets what a seed varies besides the stubs: which tips may be reflex, and the symmetries kept,
 * since a base with all of them may not exist. */
static void vary(hf_layout *layout, int lengthening, hf_random *random)
{
    const int reflex = random ? hf_random_below(random, 6) : 1 + lengthening % 2;
    layout->widest_at_stubs = reflex > 0 ? WIDEST_GAP : 180;
    layout->widest_at_tips = reflex > 1 ? WIDEST_GAP : 180;
    if (random && layout->symmetries.n && !hf_random_below(random, 3)) {
        hf_motions *kept = &layout->symmetries;
        kept->at[0] = kept->at[hf_random_below(random, kept->n)];
        kept->n = kept->at[0].ez.z < 0; /* that one if it is a mirror; else none */
    }
}

/* Fails as the functions of stubs.c do. */
static hf_status take_up_slack(hf_layout *layout, hf_recipe recipe, double growth,
                               hf_budget *budget)
{
    const int k = recipe.lengthening;
    const hf_lengthening how = {k ? growth : 0, lengthenings[k] & INNER,
                                !(lengthenings[k] & RIVERS), lengthenings[k] & SHORTER};
    const double noise = recipe.noise == HF_NOISE_FOLDED ? 0 : layout->packing->noise;
    hf_random seeded = {(uint64_t)recipe.seed};
    hf_random *random = recipe.seed ? &seeded : NULL;
    vary(layout, k, random);
    hf_layout_raise_snap(layout, recipe.noise == HF_NOISE_KEPT ? noise : 0);
    hf_status status =
        lengthenings[k] & CORNERS ? hf_layout_use_corners(layout, random, budget) : HF_OK;
    if (status)
        return status;
    if ((k || recipe.noise != HF_NOISE_KEPT) && !hf_layout_lengthen(layout, how, budget))
        return HF_NO_MEMORY;
    hf_layout_raise_snap(layout, noise);
    status = hf_layout_use_corners(layout, random, budget);
    return status ? status : hf_layout_complete(layout, random, budget);
}

hf_status hf_attempt_layout(hf_attempt *attempt, hf_recipe recipe, hf_error *error)
{
    hf_layout *layout = &attempt->layout;
    const long count = attempt->packing->tips.n + attempt->packing->paper.n;
    hf_budget part = hf_budget_part(attempt->budget, LAYOUT_STEPS * count * count * count);
    const double most = 1 + attempt->options->growth;
    const bool scales = lengthenings[recipe.lengthening] & SCALE && attempt->largest_scale <= most;
    attempt->scale = scales ? attempt->largest_scale : 1;
    if (!hf_layout_start(layout, &attempt->cores[recipe.core]) ||
        !hf_tree_scale(&layout->tree, attempt->scale))
        return hf_no_memory(error);
    /* A long strip needs a stub for each square of it. */
    const double size = layout->packing->size,
                 squares = size * size / hf_paper_area(layout->packing);
    layout->most_tips =
        (int)hf_min(HF_MAX_TIPS, MOST_TIPS_EACH * ((double)count + floor(squares / 4) * 4));
    hf_status status = take_up_slack(layout, recipe, most / attempt->scale - 1, &part);
    hf_budget_take(attempt->budget, part.steps);
    if (!status && !(hf_layout_polygons(layout, &attempt->polygons) &&
                     HF_RESERVE(attempt->xs, layout->tree.nodes)))
        status = HF_NO_MEMORY;
    attempt->polygons.has_tolerance = attempt->options->has_tolerance;
    attempt->polygons.tolerance = attempt->options->tolerance;
    return status == HF_NO_MEMORY ? hf_no_memory(error) : status;
}

int hf_attempt_flatten(hf_attempt *attempt, int flattening)
{
    hf_flatten(&attempt->layout, flattening, attempt->xs.at);
    hf_budget_take(attempt->budget, attempt->layout.tree.distances.n);
    return hf_flattening_symmetries(&attempt->layout, attempt->xs.at);
}

hf_status hf_attempt_fill(hf_attempt *attempt, hf_error *error)
{
    hf_sheet *problem = &attempt->problem, *fill = &attempt->fill;
    for (int i = 0; i < attempt->polygons.tree_points.n; i++) {
        const hf_tree_point on = attempt->polygons.tree_points.at[i];
        hf_image(&attempt->polygons, on.point)[0] = attempt->xs.at[on.node];
    }
    if (!(attempt->layout.packing == &attempt->cores[0]
              ? hf_sheet_copy(problem, &attempt->polygons)
              : hf_margin_add(attempt->packing, &attempt->polygons, problem)))
        return hf_no_memory(error);
    hf_margins margins;
    hf_status status = hf_margins_measure(&margins, problem, NULL, error);
    if (status)
        return status;
    for (int p = 0; p < problem->paper.n; p++)
        hf_round_place(&margins, &problem->paper.at[p], hf_image(problem, p), problem->dimension);
    for (int k = 0; k < problem->tree_edges.n; k++)
        problem->tree_edges.at[k].length = hf_round_off(&margins, problem->tree_edges.at[k].length);
    if (!hf_sheet_copy(fill, problem))
        return hf_no_memory(error);
    attempt->failures.n = 0;
    status = hf_fill_molecules(fill, &margins, &attempt->job, error);
    hf_budget_take(attempt->budget, STEPS_PER_CORNER * fill->faces.corners.n);
    if (status)
        return status;
    if (attempt->failures.n || fill->opens.spans.n)
        return HF_NO;
    return flaps_check(&attempt->layout, fill, attempt->xs.at, &attempt->overhang, error);
}

double hf_attempt_growth(const hf_attempt *attempt, hf_tree_edge edge)
{
    const double length = attempt->scale * edge.length,
                 gain = hf_tree_distance(&attempt->layout.tree, edge.a, edge.b) - length;
    return gain > 4 * attempt->packing->noise ? gain / length : 0;
}

/* Twice the inradius, for a triangle. */
static double face_width(const hf_sheet *sheet, hf_ring face)
{
    const double perimeter = hf_ring_perimeter(sheet->paper.at, face);
    return 2 * hf_ring_area2(sheet->paper.at, face) / perimeter;
}

double hf_attempt_cost(const hf_attempt *attempt, int symmetries)
{
    const hf_sheet *fill = &attempt->fill;
    const hf_metric_tree *given = &attempt->packing->tree;
    double cost = 0.5 * (fill->faces.corners.n - fill->boundary) +
                  OVERHANG_COST * attempt->overhang + GROWTH_COST * (attempt->scale - 1);
    for (int f = 0; f < fill->faces.spans.n; f++) {
        const double width = face_width(fill, hf_ring_at(&fill->faces, f));
        cost += FINENESS_COST *
                hf_layout_fineness(&attempt->layout, hf_max(width, 2 * attempt->layout.snap));
    }
    for (int k = 0; k < given->edges.n; k++) {
        const hf_tree_edge e = given->edges.at[k];
        cost += GROWTH_COST * hf_attempt_growth(attempt, e) *
                (hf_tree_is_flap(given, e) ? 1 : RIVER_FACTOR);
    }
    for (int node = 0; node < given->nodes; node++)
        if (hf_tree_degree(given, node) == 1 && hf_tree_degree(&attempt->layout.tree, node) > 1)
            cost += BURIED_TIP_COST;
    cost *= 1 + MARGIN_FACTOR *
                    (1 - hf_paper_area(attempt->layout.packing) / hf_paper_area(attempt->packing));
    if (attempt->symmetric && !symmetries)
        return ASYMMETRY_FACTOR * cost;
    return cost - SYMMETRY_WORTH * symmetries;
}
