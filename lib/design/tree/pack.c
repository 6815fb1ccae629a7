/* Generate and test again. Many local optima of the scale are found; those near the best are rated
 * by a quick layout; and the best of these are made into bases, until enough are roomy. */
#include "design/tree/private.h"

/* Steps to look for optima with each mirror, for each leaf; and how often a start is a change to a
 * known optimum. */
#define SEARCH_STEPS 2500000L
#define CHANGED_SHARE 0.6
/* Optima are candidates down to this share of the best scale; at most so many. */
#define LEAST_SCALE 0.88
#define CANDIDATES 20
/* A mirror is given up if it costs more than this share of the scale, unless the names ask for it.
 */
#define MIRROR_WORTH 0.15
/* One per cent of the scale is worth this many per cent of the creases. */
#define SCALE_WORTH 6.0
/* Steps to rate one, for each leaf; and the bases that are tried beyond those wanted. */
#define RATING_STEPS 400000L
#define SPARE_BASES 5
/* How hard tips that could rattle are pushed outward, where they meet the border or each other. */
#define PUSH 0.05
/* The shortest crease of a base that is easy to fold, as a share of the paper's longer side. */
#define ROOMY_BASE 0.005

typedef struct {
    hf_tip_places places;
    int mirror; /* or -1 */
    double cost;
} candidate;

typedef struct {
    hf_packing *packing;
    const hf_pack_options *options;
    hf_budget *budget;
    hf_error *error;
    hf_tip_problem problem;
    int leaves[HF_MAX_LEAVES]; /* their nodes */
    hf_xy low;
    double side, longest; /* the units of the problem's places and distances */
    hf_motions mirrors;
    hf_random random;
    HF_LIST(candidate) candidates; /* the largest scale first, and later the least cost */
} packer;

static hf_status measure_paper(packer *p)
{
    const hf_xys *paper = &p->packing->paper;
    hf_xy high;
    hf_bound(paper->at, paper->n, &p->low, &high);
    const hf_xy extent = hf_sub(high, p->low);
    if (fabs(fabs(hf_outline_area2(paper->at, paper->n)) / (2 * extent.x * extent.y) - 1) > 1e-9)
        return HF_FAIL(p->error, HF_NO, p->packing->paper_line,
                       "--pack needs a rectangle of paper, with its sides along the axes");
    p->side = hf_max(extent.x, extent.y);
    const hf_xy size = p->problem.paper = (hf_xy){extent.x / p->side, extent.y / p->side};
    hf_xy corners[] = {{0, 0}, {size.x, 0}, size, {0, size.y}};
    return hf_outline_symmetries(&(hf_xys){corners, 4, 4}, 1e-9, &p->mirrors)
               ? HF_OK
               : hf_no_memory(p->error);
}

/* A node that the user has placed counts as a leaf. */
static hf_status pose(packer *p, const int *twins)
{
    const hf_packing *packing = p->packing;
    hf_tip_problem *problem = &p->problem;
    int numbers[HF_MAX_TREE_NODES];
    for (int node = 0; node < packing->tree.nodes; node++) {
        int tip = 0;
        while (tip < packing->tips.n && packing->tips.at[tip].node != node)
            tip++;
        numbers[node] = problem->n;
        if (tip == packing->tips.n && hf_tree_degree(&packing->tree, node) > 1)
            continue;
        if (problem->n == HF_MAX_LEAVES)
            return HF_FAIL(p->error, HF_BAD, 0, "--pack takes at most %d leaves", HF_MAX_LEAVES);
        problem->placed[problem->n] = tip < packing->tips.n;
        if (tip < packing->tips.n)
            problem->given.at[problem->n] =
                hf_scale(hf_sub(packing->tips.at[tip].at, p->low), 1 / p->side);
        p->leaves[problem->n++] = node;
    }
    for (int i = 0; i < packing->tree.distances.n; i++)
        p->longest = hf_max(p->longest, packing->tree.distances.at[i]);
    for (int i = 0, k = 0; i < problem->n; i++) {
        const int twin = numbers[twins[p->leaves[i]]];
        problem->twins[i] = twin < problem->n && p->leaves[twin] == twins[p->leaves[i]] ? twin : i;
        for (int j = 0; j < i; j++)
            problem->distances[k++] =
                hf_tree_distance(&packing->tree, p->leaves[i], p->leaves[j]) / p->longest;
    }
    return HF_OK;
}

/* Whether a mirror suits the placed tips. If there are none, one of each kind is enough. */
static bool is_useful(const packer *p, int number)
{
    const hf_tip_problem *problem = &p->problem;
    const hf_motion *mirror = &p->mirrors.at[number];
    for (int i = 0; i < problem->n; i++)
        if (problem->placed[i] && problem->placed[problem->twins[i]] &&
            hf_distance(hf_motion_place(mirror, problem->given.at[i]),
                        problem->given.at[problem->twins[i]]) > HF_DEFAULT_TOLERANCE)
            return false;
    const bool repeats =
        problem->paper.x == problem->paper.y && (mirror->ex.x > 0.5 || mirror->ex.y < -0.5);
    return mirror->ez.z < 0 && (p->packing->tips.n || !repeats);
}

static int by_scale(const void *left, const void *right)
{
    return hf_compare(((const candidate *)right)->places.scale,
                      ((const candidate *)left)->places.scale);
}

static int by_cost(const void *left, const void *right)
{
    const candidate *a = left, *b = right;
    return a->cost != b->cost ? hf_compare(a->cost, b->cost) : by_scale(left, right);
}

static hf_xy anywhere(packer *p)
{
    const double x = hf_random_real(&p->random);
    return (hf_xy){x * p->problem.paper.x, hf_random_real(&p->random) * p->problem.paper.y};
}

/* Starts anywhere, or from a good optimum with one tip moved or two swapped (basin hopping). */
static void choose_start(packer *p, int first, hf_tip_places *x)
{
    const int n = p->problem.n, known = p->candidates.n - first, *twins = p->problem.twins;
    if (known < CANDIDATES / 4 || hf_random_real(&p->random) > CHANGED_SHARE) {
        for (int i = 0; i < n; i++)
            x->at[i] = anywhere(p);
    } else {
        *x = p->candidates
                 .at[first + hf_random_below(&p->random, 1 + hf_random_below(&p->random, known))]
                 .places;
        const int i = hf_random_below(&p->random, n), j = hf_random_below(&p->random, n);
        const hf_xy place = x->at[j];
        x->at[j] = hf_random_below(&p->random, 2) ? x->at[i] : anywhere(p);
        x->at[i] = i == j ? x->at[j] : place;
        if (p->problem.mirror && twins[i] != i)
            x->at[twins[i]] = hf_motion_place(p->problem.mirror, x->at[i]);
        if (p->problem.mirror && twins[j] != j)
            x->at[twins[j]] = hf_motion_place(p->problem.mirror, x->at[j]);
    }
    for (int i = 0; i < n; i++)
        x->at[i] = hf_along(x->at[i], hf_along(anywhere(p), p->problem.paper, -0.5), 0.01);
    x->scale = 0.1;
}

/* Appends the best distinct optima with one mirror, or none. */
static bool find_optima(packer *p, int mirror)
{
    const int first = p->candidates.n;
    const long stop = p->budget->steps + SEARCH_STEPS * p->problem.n;
    p->problem.mirror = mirror < 0 ? NULL : &p->mirrors.at[mirror];
    do {
        candidate c = {.mirror = mirror};
        choose_start(p, first, &c.places);
        hf_tips_spread(&p->problem, &c.places, p->budget);
        int same = first;
        while (same < p->candidates.n &&
               fabs(p->candidates.at[same].places.scale - c.places.scale) > 3e-4 * c.places.scale)
            same++;
        if (same == p->candidates.n && !HF_PUSH(p->candidates, c))
            return false;
        if (c.places.scale > p->candidates.at[same].places.scale)
            p->candidates.at[same] = c;
        qsort(p->candidates.at + first, (size_t)(p->candidates.n - first), sizeof c, by_scale);
        p->candidates.n -= p->candidates.n - first > CANDIDATES;
        hf_report(p->budget->setup, "packing", p->budget->steps, p->budget->limit);
    } while (p->budget->steps < stop && !hf_budget_spent(p->budget));
    return true;
}

static bool names_sides(const hf_packing *packing)
{
    for (int node = 0; node < packing->tree.nodes; node++)
        if (strstr(hf_packing_name(packing, node), "left") ||
            strstr(hf_packing_name(packing, node), "Left"))
            return true;
    return false;
}

/* Two leaves that are alike by chance do not make a figure symmetric. */
static bool find_candidates(packer *p, int paired)
{
    bool ok = true;
    for (int i = 0; ok && paired && i < p->mirrors.n; i++)
        ok = !is_useful(p, i) || find_optima(p, i);
    HF_SORT(p->candidates, by_scale);
    const int mirrored = p->candidates.n;
    if (ok && (!mirrored || (!names_sides(p->packing) && 3 * paired < 2 * p->problem.n))) {
        ok = find_optima(p, -1);
        if (ok &&
            p->candidates.at[0].places.scale >=
                (1 - MIRROR_WORTH) * p->candidates.at[mirrored].places.scale &&
            mirrored)
            p->candidates.n = mirrored;
    }
    HF_SORT(p->candidates, by_scale);
    while (ok &&
           (p->candidates.n > CANDIDATES || p->candidates.at[p->candidates.n - 1].places.scale <
                                                LEAST_SCALE * p->candidates.at[0].places.scale))
        p->candidates.n--;
    return ok;
}

static double rounded(double value, double size)
{
    double per_unit = 1;
    while (per_unit * size < 1e12)
        per_unit *= 10;
    return round(value * per_unit) / per_unit;
}

/* Fills an empty packing with the figure and a candidate's tips; not yet prepared or scaled. */
static bool place_tips(const packer *p, const candidate *c, hf_packing *packed)
{
    const hf_packing *figure = p->packing;
    bool ok = hf_tree_copy(&packed->tree, &figure->tree) &&
              HF_APPEND(packed->names, figure->names.at, figure->names.n) &&
              HF_APPEND(packed->paper, figure->paper.at, figure->paper.n) &&
              HF_APPEND(packed->tips, figure->tips.at, figure->tips.n);
    for (int i = 0; ok && i < p->problem.n; i++) {
        const hf_xy at = hf_along(p->low, c->places.at[i], p->side);
        ok = p->problem.placed[i] ||
             HF_PUSH(packed->tips,
                     (hf_tip){p->leaves[i], {rounded(at.x, p->side), rounded(at.y, p->side)}, 1});
    }
    packed->paper_line = 1;
    packed->unit = figure->unit;
    packed->scale = c->places.scale * p->side / p->longest;
    packed->scale = rounded(packed->scale, packed->scale);
    return ok;
}

static hf_status prepare(const packer *p, const candidate *c, hf_packing *packed)
{
    const hf_status status = place_tips(p, c, packed)
                                 ? hf_packing_prepare(packed, p->options->base.tolerance, p->error)
                                 : hf_no_memory(p->error);
    return status ? status : hf_packing_scale(packed, packed->scale, p->error);
}

static hf_status rate(packer *p, candidate *c, double best)
{
    hf_packing packed = {0};
    hf_budget part = hf_budget_part(p->budget, RATING_STEPS * p->problem.n);
    c->cost = INFINITY;
    hf_status status = prepare(p, c, &packed);
    status = status ? status : hf_base_rate(&packed, &p->options->base, &part, &c->cost, p->error);
    c->cost *= 1 + SCALE_WORTH * (best / c->places.scale - 1);
    p->budget->steps += part.steps;
    hf_packing_free(&packed);
    return hf_unless_no_memory(status);
}

/* Each optimum is tried as it is, and with its loose tips pushed outward. */
static hf_status rate_candidates(packer *p)
{
    const int n = p->candidates.n;
    const double best = p->candidates.at[0].places.scale;
    hf_status status = HF_OK;
    for (int i = 0; !status && i < n; i++) {
        candidate *c = &p->candidates.at[i], pushed = *c;
        p->problem.mirror = c->mirror < 0 ? NULL : &p->mirrors.at[c->mirror];
        if (!hf_tips_settle(&p->problem, &c->places, 0, p->budget) ||
            !hf_tips_settle(&p->problem, &pushed.places, PUSH, p->budget))
            return hf_no_memory(p->error);
        double moved = 0;
        for (int k = 0; k < p->problem.n; k++)
            moved = hf_max(moved, hf_distance(c->places.at[k], pushed.places.at[k]));
        status = rate(p, c, best);
        pushed.cost = INFINITY;
        status = status || moved < HF_DEFAULT_TOLERANCE ? status : rate(p, &pushed, best);
        *c = pushed.cost < c->cost ? pushed : *c;
    }
    HF_SORT(p->candidates, by_cost);
    return status;
}

/* Makes a candidate's base as hf-tree will, and appends its packing if that succeeds. */
static hf_status try_base(packer *p, const candidate *c, hf_packed_list *results)
{
    hf_packed result = {0};
    hf_packing packed = {0};
    hf_budget part = hf_budget_part(p->budget, (p->budget->limit - p->budget->steps) / 3);
    hf_status status = prepare(p, c, &packed);
    status = status ? status
                    : hf_base_problem(&packed, &p->options->base, &part, NULL, &result.effort, NULL,
                                      p->error);
    p->budget->steps += part.steps;
    if (!status && !(place_tips(p, c, &result.packing) && HF_PUSH(*results, result))) {
        hf_packing_free(&result.packing);
        status = hf_no_memory(p->error);
    }
    hf_packing_free(&packed);
    return hf_unless_no_memory(status);
}

static bool is_roomy(const hf_packed *packed)
{
    return packed->effort.shortest >= ROOMY_BASE * packed->effort.side;
}

/* The roomy ones come first, in the order found; then the others, the roomiest first. */
static hf_status choose(packer *p, hf_packed_list *results)
{
    hf_status status = HF_OK;
    for (int i = 0, roomy = 0;
         !status && roomy < p->options->count && i < p->candidates.n &&
         results->n < p->options->count + SPARE_BASES && !hf_budget_spent(p->budget);
         i++) {
        int k = results->n;
        status = try_base(p, &p->candidates.at[i], results);
        roomy += k < results->n && is_roomy(&results->at[k]);
        for (; k > 0 && k < results->n && !is_roomy(&results->at[k - 1]) &&
               results->at[k].effort.shortest > results->at[k - 1].effort.shortest;
             k--) {
            const hf_packed later = results->at[k];
            results->at[k] = results->at[k - 1];
            results->at[k - 1] = later;
        }
    }
    while (results->n > p->options->count)
        hf_packing_free(&results->at[--results->n].packing);
    if (status || results->n)
        return status;
    return HF_FAIL(p->error, HF_GAVE_UP, 0,
                   "gave up: none of the packings that turned up gave a base that paper can fold; "
                   "try another --seed%s",
                   hf_budget_spent(p->budget) ? HF_MORE_STEPS : "");
}

hf_status hf_pack(hf_packing *figure, const hf_pack_options *options, hf_budget *budget,
                  hf_packed_list *results, hf_error *error)
{
    packer *p = HF_NEW(packer, 1);
    int twins[HF_MAX_TREE_NODES];
    if (!p)
        return hf_no_memory(error);
    *p = (packer){figure, options, budget, error, .random = {options->seed}};
    hf_status status = hf_figure_prepare(figure, options->base.tolerance, error);
    status = status ? status : measure_paper(p);
    const int paired = status ? 0 : hf_twins_find(figure, twins);
    status = status ? status : pose(p, twins);
    if (!status)
        status = find_candidates(p, paired) ? rate_candidates(p) : hf_no_memory(error);
    status = status ? status : choose(p, results);
    free(p->mirrors.at);
    free(p->candidates.at);
    free(p);
    return status;
}

hf_status hf_packing_tighten(hf_packing *packing, hf_budget *budget, hf_error *error)
{
    hf_xy places[HF_MAX_LEAVES];
    int twins[HF_MAX_TREE_NODES] = {0};
    if (packing->tips.n > HF_MAX_LEAVES)
        return HF_OK;
    for (int i = 0; i < packing->tips.n; i++)
        places[i] = packing->tips.at[i].at;
    const double unit =
        hf_rounding_unit(places, packing->tips.n, HF_DEFAULT_TOLERANCE * packing->size);
    if (unit == 0)
        return HF_OK;
    packer *p = HF_NEW(packer, 1);
    if (!p)
        return hf_no_memory(error);
    p->packing = packing;
    p->error = error;
    hf_status status = measure_paper(p);
    status = status ? status : pose(p, twins);
    hf_tip_places x = p->problem.given;
    memset(p->problem.placed, 0, sizeof p->problem.placed);
    if (!status && !hf_tips_tighten(&p->problem, &x, 3 * unit / p->side, budget))
        status = hf_no_memory(error);
    for (int i = 0; !status && i < p->problem.n; i++)
        status = hf_distance(x.at[i], p->problem.given.at[i]) * p->side <= 2 * unit ? HF_OK : HF_NO;
    for (int k = 0; !status && k < packing->tips.n; k++)
        for (int i = 0; i < p->problem.n; i++)
            if (p->leaves[i] == packing->tips.at[k].node)
                packing->tips.at[k].at = hf_along(p->low, x.at[i], p->side);
    free(p->mirrors.at);
    free(p);
    return hf_unless_no_memory(status);
}

void hf_packing_write(const hf_packing *packing, FILE *file)
{
    hf_xy low, high;
    hf_bound(packing->paper.at, packing->paper.n, &low, &high);
    fputs("paper", file);
    if (low.x != 0 || low.y != 0)
        fprintf(file, " %s %s", hf_number_text(low.x).text, hf_number_text(low.y).text);
    fprintf(file, " %s %s\n", hf_number_text(high.x).text, hf_number_text(high.y).text);
    if (packing->unit > 0)
        fprintf(file, "unit %smm\n", hf_number_text(packing->unit).text);
    fprintf(file, "scale %s\n", hf_number_text(packing->scale).text);
    for (int k = 0; k < packing->tree.edges.n; k++) {
        const hf_tree_edge e = packing->tree.edges.at[k];
        fprintf(file, "edge %s %s %s\n", hf_packing_name(packing, e.a),
                hf_packing_name(packing, e.b), hf_number_text(e.length).text);
    }
    for (int i = 0; i < packing->tips.n; i++) {
        const hf_tip tip = packing->tips.at[i];
        fprintf(file, "corner %s %s %s\n", hf_packing_name(packing, tip.node),
                hf_number_text(tip.at.x).text, hf_number_text(tip.at.y).text);
    }
}
