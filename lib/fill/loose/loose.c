#include "fill/loose.h"

#include "geom/valid.h"

/* The places tried for a single bend in a line, before it is walked with as many as it takes. */
#define SINGLE_BENDS 60
/* A line to a pin or an island must miss other points by this share of its length. */
#define CLEARANCE 0.03

typedef struct {
    hf_sheet *sheet;
    hf_rings islands; /* counterclockwise; a pin has one corner */
    hf_walk walk;
    hf_ints ring;
    double limit; /* of a stretch */
    hf_random *random;
    hf_error *error;
} tightener;

static bool is_slack(const hf_sheet *sheet, int vertex)
{
    const int n = sheet->boundary;
    for (int i = 0; i < sheet->free_edges.n; i++) {
        const hf_point_pair edge = sheet->free_edges.at[i];
        if (edge.a < n && edge.b < n && (vertex - edge.a + n) % n < (edge.b - edge.a + n) % n)
            return hf_stretch(sheet, vertex, (vertex + 1) % n) <
                   -hf_sheet_tolerance(sheet) * hf_sheet_size(sheet);
    }
    return false;
}

/* The open region that holds a point which is no corner of it, or -1. */
static int region_round(const hf_sheet *sheet, int point)
{
    for (int r = 0; r < sheet->opens.spans.n; r++) {
        const hf_ring ring = hf_ring_at(&sheet->opens, r);
        bool inside = hf_polygon_contains(sheet->paper.at, ring, sheet->paper.at[point]);
        for (int i = 0; inside && i < ring.n; i++)
            inside = hf_segment_distance(sheet->paper.at[point], sheet->paper.at[ring.at[i]],
                                         sheet->paper.at[hf_ring_next(ring, i)]) > 0;
        if (inside)
            return r;
    }
    return -1;
}

/* Lists the pins, and the loops of faces' sides with nothing across them, that lie in open regions.
 */
static bool list_islands(const hf_sheet *sheet, hf_rings *islands)
{
    hf_mesh mesh = {0};
    hf_ints loop = {0};
    int *next = HF_NEW(int, sheet->paper.n); /* from 1 */
    bool ok = next && hf_mesh_build(&mesh, sheet);
    for (int s = 0; ok && s < sheet->faces.corners.n; s++) {
        const hf_side side = mesh.sides[s];
        if (side.twin < 0 && side.from >= sheet->boundary &&
            !hf_on_window(sheet, side.from, side.to))
            next[side.from] = side.to + 1;
    }
    for (int p = sheet->boundary; ok && p < sheet->paper.n; p++) {
        int q = p;
        const bool pin = mesh.first[p] == mesh.first[p + 1];
        for (loop.n = 0; ok && (next[q] || (pin && !loop.n));) {
            const int after = pin ? p : next[q] - 1;
            ok = HF_PUSH(loop, q);
            next[q] = 0;
            q = after;
        }
        if (ok && loop.n && q == p && region_round(sheet, p) >= 0)
            ok = hf_rings_add(islands, (hf_ring){loop.at, loop.n}, 0);
    }
    hf_mesh_free(&mesh);
    free(loop.at);
    free(next);
    return ok;
}

bool hf_sheet_is_loose(const hf_sheet *sheet, bool *loose)
{
    hf_rings islands = {0};
    const bool possible =
        sheet->opens.spans.n && sheet->dimension <= 3 && !sheet->draft && !sheet->steps.n;
    const bool ok = !possible || sheet->paper.n == sheet->boundary || list_islands(sheet, &islands);
    *loose = islands.spans.n;
    for (int v = 0; possible && sheet->free_edges.n && v < sheet->boundary; v++)
        *loose = *loose || is_slack(sheet, v);
    hf_rings_free(&islands);
    return ok;
}

/* Whether a line between two points meets a ring anywhere but at those, or comes within `margin`.
 */
static bool blocks(const hf_xy *paper, hf_ring ring, int a, int b, double margin)
{
    for (int i = 0; i < ring.n; i++) {
        const int p = ring.at[i], q = hf_ring_next(ring, i);
        if (p != a && p != b &&
            (hf_segment_distance(paper[p], paper[a], paper[b]) <= margin ||
             (q != a && q != b && q != p &&
              hf_segments_touch(paper[a], paper[b], paper[p], paper[q]))))
            return true;
    }
    return false;
}

/* Whether two points see each other through the open part of a region. */
static bool sees(const tightener *t, int region, int a, int b, double share)
{
    const hf_xy *paper = t->sheet->paper.at, middle = hf_midpoint(paper[a], paper[b]);
    const hf_ring rim = hf_ring_at(&t->sheet->opens, region);
    const double margin = share * hf_distance(paper[a], paper[b]);
    bool clear = !blocks(paper, rim, a, b, margin) && hf_polygon_contains(paper, rim, middle);
    for (int i = 0; clear && i < t->islands.spans.n; i++) {
        const hf_ring island = hf_ring_at(&t->islands, i);
        clear = !blocks(paper, island, a, b, margin) &&
                (island.n < 3 || !hf_polygon_contains(paper, island, middle));
    }
    return clear;
}

/* Lists in `ring` the corners of a region, then those of the islands in it. */
static bool list_points(tightener *t, int region)
{
    const hf_ring rim = hf_ring_at(&t->sheet->opens, region);
    t->ring.n = 0;
    bool ok = HF_APPEND(t->ring, rim.at, rim.n);
    for (int i = 0; ok && i < t->islands.spans.n; i++) {
        const hf_ring island = hf_ring_at(&t->islands, i);
        ok = region_round(t->sheet, island.at[0]) != region ||
             HF_APPEND(t->ring, island.at, island.n);
    }
    return ok;
}

static hf_status check_pairs(tightener *t, int region)
{
    const hf_sheet *sheet = t->sheet;
    hf_strain worst = {0, 0, t->limit};
    if (!list_points(t, region))
        return hf_no_memory(t->error);
    for (int i = 1; i < t->ring.n; i++)
        for (int k = 0; k < i; k++)
            if (hf_stretch(sheet, t->ring.at[i], t->ring.at[k]) > worst.stretch &&
                sees(t, region, t->ring.at[i], t->ring.at[k], 0))
                hf_strain_note(&worst, sheet, t->ring.at[i], t->ring.at[k]);
    if (hf_setup_take(t->walk.budget->setup, (long)t->ring.n * t->ring.n, "checking the sheet",
                      t->error))
        return HF_GAVE_UP;
    if (worst.a == worst.b)
        return HF_OK;
    const double apart = hf_distance(sheet->paper.at[worst.a], sheet->paper.at[worst.b]);
    return HF_FAIL(t->error, HF_NO, sheet->lines.at[worst.a],
                   "%s %d cannot be met: it is %.9g from %s %d on the paper but %.9g when folded, "
                   "and paper cannot stretch",
                   worst.a < sheet->boundary ? "vertex" : "point", worst.a + 1, apart,
                   worst.b < sheet->boundary ? "vertex" : "point", worst.b + 1,
                   apart + worst.stretch);
}

/* An image for the place a share of the way along a line, at full length from both ends. */
static hf_mapped random_bend(tightener *t, hf_mapped a, hf_mapped b, double share)
{
    const double length = hf_distance(a.paper, b.paper), span = hf_distance3(a.image, b.image);
    const hf_xyz axis = span > 0 ? hf_unit3(hf_sub3(b.image, a.image)) : (hf_xyz){1, 0, 0};
    const double near = length / 2 + (share - 0.5) * span, far = length - near;
    const double along = span > 0 ? (span + (near * near - far * far) / span) / 2 : 0;
    const hf_xyz side =
        hf_unit3(hf_cross3(fabs(axis.z) < 0.9 ? (hf_xyz){0, 0, 1} : (hf_xyz){1, 0, 0}, axis));
    const hf_xy turn = hf_heading(t->walk.flat ? 180 * hf_random_below(t->random, 2)
                                               : 15 * hf_random_below(t->random, 24));
    const hf_xyz out = hf_along3(hf_scale3(side, turn.x), hf_cross3(axis, side), turn.y);
    return (hf_mapped){hf_along(a.paper, hf_sub(b.paper, a.paper), near / length),
                       hf_along3(hf_along3(a.image, axis, along), out,
                                 sqrt(hf_max(0, near * near - along * along)))};
}

/* Folds the line between two points of a region. Its bends become the last known points of the
 * walk, from `first` on. */
static hf_status fold_line(tightener *t, int region, int from, int to, int *first)
{
    hf_walk *walk = &t->walk;
    hf_mapped a = hf_mapped_point(t->sheet, from), b = hf_mapped_point(t->sheet, to);
    bool ok = list_points(t, region), done = hf_mapped_slack(a, b) <= walk->noise;
    walk->known.n = 0;
    for (int i = 0; ok && i < t->ring.n; i++)
        ok = HF_PUSH(walk->known, hf_mapped_point(t->sheet, t->ring.at[i]));
    *first = walk->known.n;
    for (int k = 0; ok && !done && k < SINGLE_BENDS; k++) {
        const hf_mapped bend = random_bend(
            t, a, b, 2 * k < SINGLE_BENDS ? 0.5 : 0.1 + 0.8 * hf_random_real(t->random));
        done = true;
        for (int i = 0; done && i < walk->known.n; i++)
            done = hf_mapped_slack(bend, walk->known.at[i]) >= -walk->noise;
        ok = !done || HF_PUSH(walk->known, bend);
    }
    walk->heading = (hf_xyz){0, 0, 0};
    if (!ok || (!done && !hf_walk_line(walk, a, &b, true, NULL, &done)))
        return hf_no_memory(t->error);
    return done ? HF_OK : HF_GAVE_UP;
}

static hf_status bend_edge(tightener *t, int vertex)
{
    hf_sheet *sheet = t->sheet;
    hf_mesh mesh;
    const int next = (vertex + 1) % sheet->boundary;
    const bool ok = hf_mesh_build(&mesh, sheet);
    const int forward = ok ? hf_mesh_find(&mesh, vertex, next) : -1;
    const int side = forward >= 0 || !ok ? forward : hf_mesh_find(&mesh, next, vertex);
    const int region = side < 0 ? -1 : mesh.sides[side].region - sheet->faces.spans.n;
    hf_mesh_free(&mesh);
    int first = 0;
    const hf_status status = !ok          ? hf_no_memory(t->error)
                             : region < 0 ? HF_OK
                                          : fold_line(t, region, vertex, next, &first);
    for (int i = first; !status && region >= 0 && i < t->walk.known.n; i++) {
        const hf_mapped bend = t->walk.known.at[i];
        if (!hf_sheet_insert_vertex(sheet, vertex++, bend.paper,
                                    (const double[]){bend.image.x, bend.image.y, bend.image.z}))
            return hf_no_memory(t->error);
        for (int k = 0; k < t->islands.corners.n; k++)
            t->islands.corners.at[k]++;
    }
    return status;
}

/* A line from a corner of an island to one of its region's rim, as positions in their rings. */
typedef struct {
    int inner, outer;
    int first, n; /* its bends, as points of the sheet */
} bridge;

/* Short and taut lines are best, and a second one should point away from the first. */
static bridge choose_bridge(tightener *t, int region, hf_ring island, const bridge *other)
{
    const hf_xy *paper = t->sheet->paper.at;
    const hf_ring rim = hf_ring_at(&t->sheet->opens, region);
    const hf_xy away =
        other ? hf_unit(hf_sub(paper[rim.at[other->outer]], paper[island.at[other->inner]]))
              : (hf_xy){0, 0};
    bridge best = {-1, -1, 0, 0};
    double least = INFINITY;
    for (int i = 0; i < island.n * rim.n; i++) {
        const bridge b = {i / rim.n, i % rim.n, 0, 0};
        const int p = island.at[b.inner], q = rim.at[b.outer];
        const hf_xy run = hf_sub(paper[q], paper[p]);
        const double cost = (hf_length(run) - 4 * hf_stretch(t->sheet, p, q)) *
                            (1.5 + hf_dot(away, hf_unit(run))) * (1 + hf_random_real(t->random));
        if (cost >= least || !sees(t, region, p, q, CLEARANCE))
            continue;
        if (other &&
            (b.outer == other->outer ||
             (island.n > 1 && (b.inner == other->inner ||
                               hf_segments_touch(paper[p], paper[q], paper[island.at[other->inner]],
                                                 paper[rim.at[other->outer]])))))
            continue;
        best = b;
        least = cost;
    }
    return best;
}

/* Appends the part of the region from one bridge counterclockwise round its rim to the other. */
static bool add_part(hf_rings *parts, hf_ring rim, hf_ring island, bridge from, bridge to)
{
    hf_ints *corners = &parts->corners;
    const int start = corners->n;
    bool ok = true;
    for (int i = 0; ok && i < from.n; i++)
        ok = HF_PUSH(*corners, from.first + i);
    for (int i = 0; ok && i <= (to.outer - from.outer + rim.n) % rim.n; i++)
        ok = HF_PUSH(*corners, rim.at[(from.outer + i) % rim.n]);
    for (int i = to.n - 1; ok && i >= 0; i--)
        ok = HF_PUSH(*corners, to.first + i);
    for (int i = 0; ok && i <= (to.inner - from.inner + island.n) % island.n; i++)
        ok = HF_PUSH(*corners, island.at[(to.inner - i + island.n) % island.n]);
    return ok && HF_PUSH(parts->spans, (hf_span){start, corners->n - start, 0});
}

/* While the second bridge is folded, the first one's bends are listed as pins. */
static hf_status fold_bridges(tightener *t, int region, int number, bridge *bridges)
{
    const int count = t->islands.spans.n;
    hf_status status = HF_OK;
    for (int k = 0; !status && k < 2; k++) {
        int first;
        status = fold_line(t, region, hf_ring_at(&t->islands, number).at[bridges[k].inner],
                           hf_ring_at(&t->sheet->opens, region).at[bridges[k].outer], &first);
        bridges[k].first = t->sheet->paper.n;
        for (int i = first; !status && i < t->walk.known.n; i++, bridges[k].n++)
            if (!hf_rings_add(&t->islands, (hf_ring){&(int){t->sheet->paper.n}, 1}, 0) ||
                !hf_sheet_add_mapped(t->sheet, t->walk.known.at[i]))
                status = hf_no_memory(t->error);
    }
    hf_rings_keep(&t->islands, count);
    return status;
}

/* Parts a region in two, round one of its islands. Sets `joined` unless that one is hemmed in. */
static hf_status join_island(tightener *t, int number, bool *joined)
{
    hf_rings *opens = &t->sheet->opens, parts = {0};
    const int region = region_round(t->sheet, hf_ring_at(&t->islands, number).at[0]);
    bridge bridges[2] = {{-1, -1, 0, 0}, {-1, -1, 0, 0}};
    for (int k = 0; region >= 0 && k < 2 && (!k || bridges[0].inner >= 0); k++)
        bridges[k] = choose_bridge(t, region, hf_ring_at(&t->islands, number), k ? bridges : NULL);
    *joined = bridges[1].inner >= 0;
    const hf_status status = *joined ? fold_bridges(t, region, number, bridges) : HF_OK;
    if (status || !*joined)
        return status;
    int *flags = HF_NEW(int, opens->spans.n + 2L + t->islands.spans.n);
    bool ok = flags;
    for (int k = 0; ok && k < 2; k++)
        ok = add_part(&parts, hf_ring_at(opens, region), hf_ring_at(&t->islands, number),
                      bridges[k], bridges[1 - k]);
    if (ok && (ok = hf_rings_add(opens, hf_ring_at(&parts, 0), 0) &&
                    hf_rings_add(opens, hf_ring_at(&parts, 1), 0))) {
        flags[region] = 1;
        hf_rings_drop(opens, flags);
        flags[region] = 0;
        flags[number] = 1;
        hf_rings_drop(&t->islands, flags);
    }
    free(flags);
    hf_rings_free(&parts);
    return ok ? HF_OK : hf_no_memory(t->error);
}

/* One way. HF_GAVE_UP says that these random numbers led nowhere. */
static hf_status tighten(hf_sheet *sheet, hf_random *random, hf_budget *budget, hf_error *error)
{
    const double size = hf_sheet_size(sheet);
    tightener t = {sheet,
                   .walk = {.noise = 1e-9 * size, .flat = sheet->dimension == 2, .budget = budget},
                   .limit = hf_sheet_tolerance(sheet) * size, .random = random, .error = error};
    hf_status status = list_islands(sheet, &t.islands) ? HF_OK : hf_no_memory(error);
    for (int r = 0; !status && r < sheet->opens.spans.n; r++)
        status = check_pairs(&t, r);
    for (int v = 0; v < sheet->boundary; v++)
        if (!is_slack(sheet, v))
            t.walk.noise = hf_min(
                t.limit / 16,
                hf_max(t.walk.noise, 4 * fabs(hf_stretch(sheet, v, (v + 1) % sheet->boundary))));
    for (int v = sheet->boundary - 1; !status && v >= 0; v--)
        status = is_slack(sheet, v) ? bend_edge(&t, v) : HF_OK;
    for (int i = 0; !status && t.islands.spans.n;) {
        bool joined;
        status = i < t.islands.spans.n && !hf_budget_spent(budget) ? join_island(&t, i, &joined)
                                                                   : HF_GAVE_UP;
        i = !status && joined ? 0 : i + 1;
    }
    hf_rings_free(&t.islands);
    hf_walk_free(&t.walk);
    free(t.ring.at);
    if (status == HF_GAVE_UP)
        return HF_FAIL(
            error, HF_GAVE_UP, sheet->line,
            "gave up: no way turned up to bend the free edges and reach each pin and island");
    if (!status && sheet->creases.n && !hf_creases_complete(sheet))
        return hf_no_memory(error);
    return status ? status : hf_check_geometry(sheet, NULL, budget->setup, error);
}

/* The ways that are tried, and the steps after which one that works is enough. */
#define WAYS 24
#define ENOUGH_STEPS 200000000L

static hf_status rate(hf_sheet *sheet, const hf_objective *objective,
                      const hf_fill_options *options, hf_budget *budget, hf_cost *cost,
                      hf_error *error)
{
    const hf_fill_options quick = {.asymmetric = options->asymmetric,
                                   .any_angle = options->any_angle};
    hf_problem problem;
    hf_sheet fill = {0};
    hf_ints slivers = {0};
    hf_status status = hf_problem_start(&problem, sheet, budget->setup, error);
    status = status ? status : hf_solve_plainly(&problem, &quick, budget, &fill, error);
    if (!status && !hf_objective_measure(&fill, objective, cost, &slivers))
        status = hf_no_memory(error);
    hf_sheet_free(&fill);
    free(slivers.at);
    return status;
}

hf_status hf_tighten_best(hf_sheet *sheet, const hf_fill_options *options, hf_budget *budget,
                          hf_error *error)
{
    hf_objective objective = hf_objective_for(sheet, options ? options->prefer : HF_NEATEST,
                                              options ? options->limits : NULL);
    hf_random random = {options ? options->seed : 0};
    hf_sheet trial = {0}, best = {0};
    hf_cost least = {INFINITY, INFINITY};
    hf_status status = HF_OK;
    const long start = budget->steps;
    for (int way = 0; way < WAYS && status != HF_NO_MEMORY; way++) {
        hf_cost cost = {0, 0};
        if (way && (hf_budget_spent(budget) ||
                    (best.paper.n && (!options || budget->steps - start > ENOUGH_STEPS))))
            break;
        status = hf_sheet_copy(&trial, sheet) ? tighten(&trial, &random, budget, error)
                                              : hf_no_memory(error);
        objective.given.points = trial.paper.n;
        status =
            status || !options ? status : rate(&trial, &objective, options, budget, &cost, error);
        if (!status && hf_cost_better(cost, least)) {
            least = cost;
            status = hf_sheet_copy(&best, &trial) ? HF_OK : hf_no_memory(error);
        }
    }
    if (status != HF_NO_MEMORY && best.paper.n)
        status = hf_sheet_copy(sheet, &best) ? HF_OK : hf_no_memory(error);
    hf_sheet_free(&trial);
    hf_sheet_free(&best);
    return status;
}
