/* Triangulation in one sweep (Hertel and Mehlhorn). Behind the line, each stretch of the inside
 * has a front: the chain of corners, bottom to top, that still lack triangles. */
#include "geom/polygon.h"
#include "geom/sweep.h"
#include "geom/turn.h"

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
    hf_sweep sweep;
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
    const hf_sweep *sweep = &m->sweep;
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
    const bool ok = hf_sweep_start(&m.sweep, paper, ring) && m.nodes && m.fronts &&
                    HF_RESERVE(*triangles, start + 9L * ring.n);
    hf_status status = ok ? HF_OK : HF_GAVE_UP;
    for (int i = 0; i < ring.n && !status; i++) {
        if (hf_sweep_advance(&m.sweep))
            take_corner(&m);
        else
            status = HF_NO;
    }
    if (!status &&
        (triangles->n != start + 3 * (ring.n - 2) || !hf_polygon_counterclockwise(paper, ring)))
        status = HF_NO;
    if (status)
        triangles->n = start;
    hf_sweep_end(&m.sweep);
    free(m.nodes);
    free(m.fronts);
    return status;
}
