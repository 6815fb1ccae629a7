#include "fill/front/private.h"

/* The corners at which each front's moves are tried. */
#define RAY_FOCUS 2
#define BEND_FOCUS 6
/* Those that offer no move do not count, but only so many are looked at. */
#define MOST_FOCUS 64
/* A search is given up after this many moves for each corner of the first front, and a few. */
#define MOVES_PER_CORNER 3
#define SPARE_MOVES 10
/* The whole region's area counts as this many creases for each corner. Without that, the beam fills
 * with fronts that put off every crease by creeping. */
#define AREA_COST 1.5
/* Enough to keep the work on one side of the region, so that the beam's fronts differ in how they
 * filled the same part and not in which part they filled. */
#define SWEEP_WEIGHT 0.3

/* Checksums that differ by less than this share differ only by rounding. */
#define SAME_CHECKSUM 1e-9

/* A move, and the one before it; -1 for none. */
typedef struct {
    hf_front_move move;
    int previous;
} logged_move;

typedef struct {
    hf_front front;
    double estimate; /* of the whole cost */
    double checksum; /* the same for equal fronts */
    logged_move last;
    int logged; /* where `last` is in the log */
} state;

typedef struct {
    state *at; /* best first; one more than the width, the last being scratch */
    int n;
} generation;

typedef struct {
    const hf_front_request *request;
    hf_front_rules rules;
    hf_front first;
    generation parents, children;
    HF_LIST(logged_move) log;
    logged_move finish; /* of the cheapest fill */
    double cost;        /* of that; infinite for none */
    hf_xy sweep;        /* corners are taken in this direction, among equals */
    double area_cost;   /* of twice a unit of area still to fill */
    hf_front_moves moves;
} search;

/* Twice the area of one period. */
static double area_of(const hf_front_rules *rules, hf_front_view ring)
{
    const hf_xy centre = ring.period < ring.n ? rules->centre.paper : ring.at[0].point.paper;
    double area = 0;
    for (int i = 0; i < ring.period; i++)
        area += hf_cross(hf_sub(ring.at[i].point.paper, centre),
                         hf_sub(hf_front_corner_at(ring, i + 1)->point.paper, centre));
    return area;
}

static double cost_to_come(const search *s, const hf_front *front)
{
    double sum = 0;
    for (int r = 0; r < front->rings.n; r++) {
        const hf_front_view ring = hf_front_ring_at(front, r);
        sum += s->rules.angles.parts
                   ? hf_creases_needed(&s->rules, ring) + s->area_cost * area_of(&s->rules, ring)
                   : HF_CREASES_PER_CORNER * (ring.period - 2);
    }
    return sum;
}

/* The weights are arbitrary, and unrelated so that unequal fronts seldom agree. */
static double checksum(const hf_front *front, double size)
{
    double sum = 0;
    for (const hf_front_corner *c = front->corners.at; c < front->corners.at + front->corners.n;
         c++) {
        const hf_mapped p = c->point;
        const double blend = (p.paper.x + 0.618 * p.paper.y + 0.414 * p.image.x +
                              0.732 * p.image.y + 0.236 * p.image.z) /
                                 size +
                             0.1 * c->outer + 1;
        sum += blend * blend;
    }
    return sum;
}

/* Keeps the scratch child if it is among the best, and the best of its equals. */
static void rank_child(search *s)
{
    generation *g = &s->children;
    const int width = s->request->beam.width;
    const state child = g->at[width];
    int place = g->n < width ? g->n : width - 1;
    bool twin = false;
    for (int i = 0; i < g->n && !twin; i++) {
        twin = fabs(g->at[i].checksum - child.checksum) <= SAME_CHECKSUM * child.checksum;
        place = twin ? i : place;
    }
    if (place < g->n && g->at[place].estimate <= child.estimate)
        return;
    g->n += place == g->n;
    g->at[width] = g->at[place];
    for (; place > 0 && g->at[place - 1].estimate > child.estimate; place--)
        g->at[place] = g->at[place - 1];
    g->at[place] = child;
}

static void try_move(search *s, const state *parent, hf_front_move move)
{
    state *child = &s->children.at[s->request->beam.width];
    move.penalty += s->request->beam.jitter * hf_random_real(s->request->random);
    if (!hf_front_advance(&s->rules, &parent->front, &move, &child->front))
        return;
    child->last = (logged_move){move, parent->logged};
    child->estimate = child->front.cost + cost_to_come(s, &child->front);
    if (child->estimate >= s->cost)
        return;
    if (!child->front.rings.n) {
        s->finish = child->last;
        s->cost = child->estimate;
        return;
    }
    child->checksum = checksum(&child->front, s->rules.size);
    rank_child(s);
}

/* Lower goes first: a sharp corner with short sides has the fewest choices. Infinite for a corner
 * that is passed over. */
static double priority(const search *s, hf_front_view ring, int i)
{
    const hf_front_rules *rules = &s->rules;
    const hf_xy at = ring.at[i].point.paper;
    const hf_xy u = hf_front_corner_at(ring, i - 1)->point.paper,
                w = hf_front_corner_at(ring, i + 1)->point.paper;
    if (!rules->angles.parts)
        return hf_random_real(s->request->random) + (hf_cross(hf_sub(at, u), hf_sub(w, at)) < 0);
    if (!hf_corner_needs_crease(rules, ring, i))
        return INFINITY;
    const double angle = (double)hf_corner_parts(&rules->angles, ring, i) / rules->angles.parts;
    const double sides = hf_distance(u, at) + hf_distance(w, at);
    return angle + !hf_corner_has_bend(rules, ring, i) +
           (SWEEP_WEIGHT * hf_dot(s->sweep, at) + sides) / rules->size;
}

/* Tries the moves at the most urgent corners of the smallest ring, which is the likeliest to fail.
 */
static void expand(search *s, const state *parent)
{
    int r = 0;
    for (int k = 1; k < parent->front.rings.n; k++)
        r = parent->front.rings.at[k].n < parent->front.rings.at[r].n ? k : r;
    const hf_front_view ring = hf_front_ring_at(&parent->front, r);
    const int focus = s->rules.angles.parts ? RAY_FOCUS : BEND_FOCUS;
    int corners[MOST_FOCUS + 1] = {0}, count = 0;
    double keys[MOST_FOCUS + 1];
    for (int i = 0; i < ring.period; i++) {
        const double key = priority(s, ring, i);
        int place = count;
        for (; place > 0 && keys[place - 1] > key; place--) {
            keys[place] = keys[place - 1];
            corners[place] = corners[place - 1];
        }
        keys[place] = key;
        corners[place] = i;
        count += count < MOST_FOCUS && key < INFINITY;
    }
    for (int k = 0, tried = 0; k < count && tried < focus; k++) {
        if (s->rules.angles.parts)
            hf_list_rays(&s->rules, ring, corners[k], &s->moves);
        else
            hf_list_bends(&s->rules, ring, corners[k],
                          s->request->loose ? s->request->random : NULL, &s->moves);
        tried += s->moves.n > 0;
        for (int m = 0; m < s->moves.n; m++) {
            s->moves.at[m].ring = r;
            try_move(s, parent, s->moves.at[m]);
        }
    }
}

static bool copy_front(hf_front *to, const hf_front *from)
{
    to->corners.n = to->rings.n = 0;
    to->cost = from->cost;
    return HF_APPEND(to->corners, from->corners.at, from->corners.n) &&
           HF_APPEND(to->rings, from->rings.at, from->rings.n);
}

static void explore(search *s)
{
    hf_front_rules *rules = &s->rules;
    rules->no_memory |= !copy_front(&s->parents.at[0].front, &s->first);
    s->parents.at[0].logged = -1;
    s->parents.n = 1;
    int depth = SPARE_MOVES;
    for (int r = 0; r < s->first.rings.n; r++)
        depth += (int)(MOVES_PER_CORNER * s->first.rings.at[r].period);
    for (; depth > 0 && s->parents.n && !rules->no_memory; depth--) {
        s->children.n = 0;
        for (int i = 0; i < s->parents.n && !hf_budget_spent(rules->budget); i++)
            expand(s, &s->parents.at[i]);
        const generation spare = s->parents;
        s->parents = s->children;
        s->children = spare;
        for (int i = 0; i < s->parents.n; i++) {
            s->parents.at[i].logged = s->log.n;
            rules->no_memory |= !HF_PUSH(s->log, s->parents.at[i].last);
        }
    }
}

/* Makes the cheapest fill's moves again, this time keeping the triangles. */
static void replay(search *s, hf_polygons *polygons)
{
    int first = -1;
    s->rules.no_memory |= !HF_PUSH(s->log, s->finish);
    for (int i = s->log.n - 1; i >= 0 && !s->rules.no_memory;) {
        const int previous = s->log.at[i].previous;
        s->log.at[i].previous = first;
        first = i;
        i = previous;
    }
    s->rules.laid = polygons;
    hf_front *from = &s->first, *to = &s->parents.at[0].front;
    for (int i = first; i >= 0 && hf_front_advance(&s->rules, from, &s->log.at[i].move, to);) {
        hf_front *spare = from;
        from = to;
        to = spare;
        i = s->log.at[i].previous;
    }
}

static hf_front_result run(search *s, hf_polygons *polygons)
{
    const hf_front_request *request = s->request;
    s->rules.laid = polygons;
    if (!hf_domain_start(&s->rules, request->sheet, request->ring, request->group, request->random,
                         &s->first) ||
        cost_to_come(s, &s->first) == INFINITY)
        return HF_FRONT_HOPELESS;
    s->rules.laid = NULL;
    s->area_cost =
        AREA_COST * request->ring.n / hf_ring_area2(request->sheet->paper.at, request->ring);
    if (!s->first.rings.n)
        return HF_FRONT_FOUND;
    explore(s);
    if (s->cost == INFINITY)
        return HF_FRONT_MISSED;
    replay(s, polygons);
    return HF_FRONT_FOUND;
}

static void free_generation(generation *g, int width)
{
    for (int i = 0; g->at && i <= width; i++)
        hf_front_free(&g->at[i].front);
    free(g->at);
}

hf_front_result hf_front_search(const hf_front_request *request, hf_polygons *polygons)
{
    hf_angle_system angles = {.standardise = HF_NO_MOVE};
    if (request->beam.parts &&
        !hf_angle_system_find(request->sheet, request->ring, request->beam.parts,
                              HF_FRONT_MARGINS * request->margins->critical, &angles))
        return HF_FRONT_HOPELESS;
    search s = {.request = request,
                .rules = {.dimension = request->sheet->dimension,
                          .margins = *request->margins,
                          .shortest = request->beam.shortest,
                          .angles = angles,
                          .budget = request->budget},
                .parents = {HF_NEW(state, request->beam.width + 1), 0},
                .children = {HF_NEW(state, request->beam.width + 1), 0},
                .cost = INFINITY,
                .sweep = hf_heading(360 * hf_random_real(request->random))};
    polygons->corners.n = polygons->spans.n = 0;
    s.rules.no_memory = !s.parents.at || !s.children.at;
    const hf_front_result result = s.rules.no_memory ? HF_FRONT_NO_MEMORY : run(&s, polygons);
    const hf_congruence back = hf_congruence_inverse(&s.rules.angles.standardise);
    for (int i = 0; i < polygons->corners.n; i++)
        polygons->corners.at[i] = hf_congruence_move(&back, polygons->corners.at[i]);
    free_generation(&s.parents, request->beam.width);
    free_generation(&s.children, request->beam.width);
    hf_front_free(&s.first);
    hf_front_free(&s.rules.unsettled);
    free(s.rules.turns.at);
    free(s.log.at);
    return s.rules.no_memory ? HF_FRONT_NO_MEMORY : result;
}
