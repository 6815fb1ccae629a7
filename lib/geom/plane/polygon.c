#include "geom/plane.h"

/* A line swept over a ring from left to right (by x, then y), one corner at a time.
 *
 * Side i runs from corner i to the next. `active` lists the sides that the line cuts, bottom to
 * top. Two sides that touch are neighbours there before the line passes the place (Shamos and
 * Hoey), so a sweep that reaches the end has shown the ring to be simple. */

typedef struct {
    hf_xy at;
    int corner;
} sweep_stop;

typedef struct {
    const hf_xy *paper;
    hf_ring ring;
    sweep_stop *stops;
    int *active;
    int width, passed;
    /* At the corner just passed, `ended` sides (0, 1 or 2) left `active` at `place`, and
     * 2 - ended came in there. `lowest` is the lowest of those that left. */
    int corner, place, ended, lowest;
    int clash[2];
} sweep_line;

/* True if the sweep meets a before b. */
static inline bool comes_before(hf_xy a, hf_xy b)
{
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

static int compare_stops(const void *left, const void *right)
{
    const sweep_stop *a = left, *b = right;
    if (comes_before(a->at, b->at))
        return -1;
    return comes_before(b->at, a->at) ? 1 : a->corner - b->corner;
}

/* False if memory runs out; end it either way. */
static bool sweep_start(sweep_line *sweep, const hf_xy *paper, hf_ring ring)
{
    *sweep = (sweep_line){.paper = paper,
                          .ring = ring,
                          .stops = HF_NEW(sweep_stop, ring.n),
                          .active = HF_NEW(int, ring.n + 2)};
    if (!sweep->stops || !sweep->active)
        return false;
    for (int i = 0; i < ring.n; i++)
        sweep->stops[i] = (sweep_stop){paper[ring.at[i]], i};
    qsort(sweep->stops, (size_t)ring.n, sizeof *sweep->stops, compare_stops);
    return true;
}

static void sweep_end(sweep_line *sweep)
{
    free(sweep->stops);
    free(sweep->active);
}

static hf_xy tail(const sweep_line *sweep, int side)
{
    return sweep->paper[sweep->ring.at[side]];
}

static hf_xy head(const sweep_line *sweep, int side)
{
    return sweep->paper[hf_ring_next(sweep->ring, side)];
}

/* 1 if p is above an active side, 0 if on it, -1 if below. */
static int height(const sweep_line *sweep, int side, hf_xy p)
{
    const hf_xy a = tail(sweep, side), b = head(sweep, side);
    return comes_before(a, b) ? hf_turn(a, b, p) : hf_turn(b, a, p);
}

static bool clash(sweep_line *sweep, int a, int b)
{
    sweep->clash[0] = a < b ? a : b;
    sweep->clash[1] = a < b ? b : a;
    return false;
}

/* Sides that follow each other can only overlap, which shows at a corner of one of them. */
static bool clear_below(sweep_line *sweep, int place)
{
    if (place <= 0 || place >= sweep->width)
        return true;
    const int a = sweep->active[place - 1], b = sweep->active[place], gap = abs(a - b);
    if (gap == 1 || gap == sweep->ring.n - 1 ||
        !hf_segments_touch(tail(sweep, a), head(sweep, a), tail(sweep, b), head(sweep, b)))
        return true;
    return clash(sweep, a, b);
}

static int locate(const sweep_line *sweep, hf_xy p)
{
    int low = 0;
    HF_BISECT(low, sweep->width, middle, height(sweep, sweep->active[middle], p) > 0);
    return low;
}

/* Passes one corner; call it ring.n times. False, with `clash` set, if two sides touch. */
static bool sweep_advance(sweep_line *sweep)
{
    const sweep_stop *stop = &sweep->stops[sweep->passed++];
    const int out = stop->corner, in = (out ? out : sweep->ring.n) - 1;
    if (sweep->passed < sweep->ring.n && !comes_before(stop->at, stop[1].at))
        return clash(sweep, out, stop[1].corner);

    const int place = locate(sweep, stop->at);
    int ended = 0;
    for (int i = place; i < sweep->width && !height(sweep, sweep->active[i], stop->at); i++) {
        if (sweep->active[i] != in && sweep->active[i] != out)
            return clash(sweep, sweep->active[i], out);
        ended++;
    }
    const bool in_starts = comes_before(stop->at, tail(sweep, in));
    const bool out_starts = comes_before(stop->at, head(sweep, out));
    const int turn = hf_turn(tail(sweep, in), stop->at, head(sweep, out));
    if (ended + in_starts + out_starts != 2 || (ended != 1 && turn == 0))
        return clash(sweep, in, out);

    int *at = sweep->active + place;
    sweep->corner = out;
    sweep->place = place;
    sweep->ended = ended;
    sweep->lowest = *at;
    if (ended != 1)
        memmove(at + 2 - ended, at + ended, (size_t)(sweep->width - place - ended) * sizeof *at);
    sweep->width += 2 - 2 * ended;
    if (ended == 1)
        at[0] = in_starts ? in : out;
    if (ended == 0) {
        at[0] = turn > 0 ? out : in;
        at[1] = turn > 0 ? in : out;
    }
    return clear_below(sweep, place) && clear_below(sweep, place + 2 - ended);
}

/* Most faces pass this, which needs no memory: every corner turns the same way as seen from the
 * first, within less than a half turn. */
static bool is_fan(const hf_xy *paper, hf_ring ring)
{
    const hf_xy hub = paper[ring.at[0]], first = paper[ring.at[1]];
    for (int i = 2; i < ring.n; i++)
        if (hf_turn(hub, paper[ring.at[i - 1]], paper[ring.at[i]]) <= 0 ||
            (i > 2 && hf_turn(hub, first, paper[ring.at[i]]) <= 0))
            return false;
    return true;
}

hf_status hf_polygon_simple(const hf_xy *paper, hf_ring ring, int clash[2])
{
    if (is_fan(paper, ring))
        return HF_OK;
    sweep_line sweep;
    hf_status status = sweep_start(&sweep, paper, ring) ? HF_OK : HF_NO_MEMORY;
    for (int i = 0; i < ring.n && !status; i++)
        if (!sweep_advance(&sweep))
            status = HF_NO;
    clash[0] = sweep.clash[0];
    clash[1] = sweep.clash[1];
    sweep_end(&sweep);
    return status;
}

bool hf_polygon_counterclockwise(const hf_xy *paper, hf_ring ring)
{
    int first = 0;
    for (int i = 1; i < ring.n; i++)
        if (comes_before(paper[ring.at[i]], paper[ring.at[first]]))
            first = i;
    return hf_turn(paper[ring.at[(first ? first : ring.n) - 1]], paper[ring.at[first]],
                   paper[hf_ring_next(ring, first)]) > 0;
}

bool hf_polygon_contains(const hf_xy *paper, hf_ring ring, hf_xy p)
{
    bool inside = false;
    for (int i = 0; i < ring.n; i++) {
        const hf_xy a = paper[ring.at[i]], b = paper[hf_ring_next(ring, i)];
        if (hf_segments_touch(a, b, p, p))
            return true;
        inside ^= hf_crosses_ray(p, a, b);
    }
    return inside;
}

/* Triangulation in one sweep (Hertel and Mehlhorn). Behind the line, each stretch of the inside
 * has a front: the chain of corners, bottom to top, that still lack triangles. */

enum { DOWN, UP };

typedef struct {
    int corner;
    int link[2]; /* DOWN and UP; -1 at the ends */
} node;

typedef struct {
    int end[2]; /* the lowest and highest node */
    int newest;
} front;

typedef struct {
    sweep_line sweep;
    node *nodes;
    int used;
    front *fronts; /* by the side under the stretch */
    hf_ints *triangles;
} mesher;

static hf_xy place(const mesher *m, int n)
{
    return m->sweep.paper[m->sweep.ring.at[m->nodes[n].corner]];
}

static int add_node(mesher *m, int corner)
{
    m->nodes[m->used] = (node){corner, {-1, -1}};
    return m->used++;
}

static void join(mesher *m, int from, int way, int to)
{
    m->nodes[from].link[way] = to;
    if (to >= 0)
        m->nodes[to].link[!way] = from;
}

/* Puts the current corner on one end of a front, and cuts off every triangle that it can see. */
static void extend(mesher *m, front *f, int way)
{
    const int tip = add_node(m, m->sweep.corner);
    int near = f->end[way];
    for (int far; (far = m->nodes[near].link[!way]) >= 0; near = far) {
        const int upper = way == UP ? near : far, lower = way == UP ? far : near;
        if (hf_turn(place(m, tip), place(m, upper), place(m, lower)) <= 0)
            break;
        hf_ints *out = m->triangles;
        out->at[out->n++] = m->sweep.corner;
        out->at[out->n++] = m->nodes[upper].corner;
        out->at[out->n++] = m->nodes[lower].corner;
    }
    join(m, near, way, tip);
    f->end[way] = f->newest = tip;
}

/* The corner parts a stretch in two, along the diagonal to the newest corner of its front. */
static void part(mesher *m, front *lower, front *upper)
{
    const int hinge = lower->newest, copy = add_node(m, m->nodes[hinge].corner);
    *upper = (front){{copy, lower->end[UP] == hinge ? copy : lower->end[UP]}, copy};
    join(m, copy, UP, m->nodes[hinge].link[UP]);
    lower->end[UP] = hinge;
    extend(m, lower, UP);
    extend(m, upper, DOWN);
}

static void unite(mesher *m, front *lower, front *upper)
{
    extend(m, lower, UP);
    extend(m, upper, DOWN);
    join(m, lower->end[UP], UP, m->nodes[upper->end[DOWN]].link[UP]);
    lower->end[UP] = upper->end[UP];
}

/* The inside lies between active sides 0 and 1, 2 and 3, and so on. */
static void take_corner(mesher *m)
{
    const sweep_line *sweep = &m->sweep;
    const int *at = sweep->active + sweep->place;
    if (sweep->place % 2) {
        front *below = &m->fronts[at[-1]];
        const int n = sweep->ring.n, in = (sweep->corner + n - 1) % n;
        if (sweep->ended == 0)
            part(m, below, &m->fronts[at[1]]);
        else if (sweep->ended == 1)
            extend(m, below, UP);
        else
            unite(m, below, &m->fronts[sweep->lowest == in ? sweep->corner : in]);
    } else if (sweep->ended == 0) {
        const int only = add_node(m, sweep->corner);
        m->fronts[at[0]] = (front){{only, only}, only};
    } else {
        extend(m, &m->fronts[sweep->lowest], DOWN);
        if (sweep->ended == 1)
            m->fronts[at[0]] = m->fronts[sweep->lowest];
    }
}

hf_status hf_polygon_triangulate(const hf_xy *paper, hf_ring ring, hf_ints *triangles)
{
    const int start = triangles->n;
    mesher m = {.nodes = HF_NEW(node, 3L * ring.n),
                .fronts = HF_NEW(front, ring.n),
                .triangles = triangles};
    /* Each triangle uses up a node, which bounds them even if the ring is not simple. */
    const bool ok = sweep_start(&m.sweep, paper, ring) && m.nodes && m.fronts &&
                    HF_RESERVE(*triangles, start + 9L * ring.n);
    hf_status status = ok ? HF_OK : HF_NO_MEMORY;
    for (int i = 0; i < ring.n && !status; i++) {
        if (sweep_advance(&m.sweep))
            take_corner(&m);
        else
            status = HF_NO;
    }
    if (!status &&
        (triangles->n != start + 3 * (ring.n - 2) || !hf_polygon_counterclockwise(paper, ring)))
        status = HF_NO;
    if (status)
        triangles->n = start;
    sweep_end(&m.sweep);
    free(m.nodes);
    free(m.fronts);
    return status;
}

hf_status hf_place_inside(const hf_xy *paper, hf_ring ring, hf_xy *place)
{
    hf_ints triangles = {0};
    const hf_status status = hf_polygon_triangulate(paper, ring, &triangles);
    double most = -1;
    *place = paper[ring.at[0]];
    for (int i = 0; !status && i < triangles.n; i += 3) {
        const hf_xy a = paper[ring.at[triangles.at[i]]], b = paper[ring.at[triangles.at[i + 1]]];
        const hf_xy c = paper[ring.at[triangles.at[i + 2]]];
        const double area = hf_cross(hf_sub(b, a), hf_sub(c, a));
        if (area > most)
            *place = (hf_xy){(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3};
        most = hf_max(most, area);
    }
    free(triangles.at);
    return status;
}

bool hf_ring_near(const hf_xy *paper, hf_ring ring, hf_xy place, double margin)
{
    for (int i = 0; i < ring.n; i++)
        if (hf_segment_distance(place, paper[ring.at[i]], paper[hf_ring_next(ring, i)]) <= margin)
            return true;
    return hf_polygon_contains(paper, ring, place);
}

bool hf_may_change(const hf_sheet *sheet, hf_xy a, hf_xy b, double margin)
{
    enum { SAMPLES = 8 };
    bool inside = true;
    for (int k = 0; inside && sheet->only.spans.n && k <= SAMPLES; k++) {
        const hf_xy place = hf_along(a, hf_sub(b, a), (double)k / SAMPLES);
        inside = false;
        for (int i = 0; !inside && i < sheet->only.spans.n; i++)
            inside =
                hf_ring_near(sheet->only_places.at, hf_ring_at(&sheet->only, i), place, margin);
    }
    return inside;
}
