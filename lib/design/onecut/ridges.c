#include "design/onecut/private.h"

#include "geom/skeleton.h"

/* The wavefront on one side of the outlines, as it is handed to hf_straight_skeleton. */
typedef struct {
    hf_xys points;
    hf_rings loops;
    hf_ints corners; /* for each point, the corner of the shape that it set out from */
} front;

bool hf_loops_reverse(hf_rings *reversed, const hf_rings *loops)
{
    if (!hf_rings_copy(reversed, loops))
        return false;
    for (int i = 0; i < loops->spans.n; i++) {
        const hf_span span = loops->spans.at[i];
        for (int k = 0; k < span.n; k++)
            reversed->corners.at[span.start + k] = loops->corners.at[span.start + span.n - 1 - k];
    }
    return true;
}

static hf_xy left_normal(hf_xy from, hf_xy to)
{
    return hf_unit((hf_xy){from.y - to.y, to.x - from.x});
}

/* Of the vertex between two sides that move at unit speed along their normals. */
static hf_xy velocity(hf_xy in, hf_xy out)
{
    const hf_xy sum = hf_along(in, out, 1);
    return hf_scale(sum, 2 / hf_dot(sum, sum));
}

/* A height that the wavefront reaches before anything collides. */
static double safe_height(const hf_shape *shape)
{
    const hf_xy *at = shape->points.at;
    double clearance = HUGE_VAL, speed = 1;
    for (int i = 0; i < shape->points.n; i++) {
        const int next = hf_shape_next(shape, i);
        const hf_xy after = left_normal(at[next], at[hf_shape_next(shape, next)]);
        speed = hf_max(speed, hf_length(velocity(left_normal(at[i], at[next]), after)));
        for (int k = 0; k < shape->points.n; k++)
            if (k != i && k != next)
                clearance = hf_min(clearance, hf_segment_distance(at[k], at[i], at[next]));
    }
    return clearance / (4 * speed);
}

static bool add_vertex(front *f, hf_ints *loop, int corner, hf_xy place)
{
    return HF_PUSH(*loop, f->points.n) && HF_PUSH(f->points, place) && HF_PUSH(f->corners, corner);
}

/* A side of no length cannot be handed over, so with bevels the front starts at a small height. */
static bool start_loop(front *f, const hf_shape *shape, hf_ring ring, const double *bevels,
                       double height)
{
    const hf_xy *at = shape->points.at;
    hf_ints loop = {0};
    bool ok = true;
    for (int i = 0; ok && i < ring.n; i++) {
        const int corner = ring.at[i];
        const hf_xy out = left_normal(at[corner], at[hf_ring_next(ring, i)]);
        hf_xy in = left_normal(at[ring.at[(i ? i : ring.n) - 1]], at[corner]);
        if (bevels && bevels[corner] > 0 && hf_cross(in, out) < 0) {
            const double turn = hf_angle(hf_cross(in, out), hf_dot(in, out));
            const hf_xy bevel = hf_heading(hf_angle(in.y, in.x) + bevels[corner] * turn);
            ok = add_vertex(f, &loop, corner, hf_along(at[corner], velocity(in, bevel), height));
            in = bevel;
        }
        ok = ok && add_vertex(f, &loop, corner, hf_along(at[corner], velocity(in, out), height));
    }
    ok = ok && hf_rings_add(&f->loops, (hf_ring){loop.at, loop.n}, 0);
    free(loop.at);
    return ok;
}

static hf_xy face_normal(const hf_skeleton *skeleton, int face)
{
    const hf_ring ring = hf_ring_at(&skeleton->faces, face);
    return left_normal(skeleton->nodes.at[ring.at[0]], skeleton->nodes.at[ring.at[1]]);
}

/* Adds an arc in pieces that meet on the paper's border. One between the faces of two sides that
 * lie in line reflects nothing, and is left out. */
static bool add_arc(hf_ridges *ridges, const hf_shape *shape, hf_ridge arc, double snap)
{
    const hf_xy from = ridges->nodes.at[arc.a], way = hf_sub(ridges->nodes.at[arc.b], from);
    const double near = snap / hf_length(way);
    if (hf_dot(arc.left, arc.right) > 0 && fabs(hf_cross(arc.left, way)) <= snap &&
        fabs(hf_cross(arc.left, arc.right)) <= near)
        return true;
    double t = 0;
    while ((t = hf_border_crossing(shape, from, way, t + near)) < 1 - near) {
        const hf_ridge piece = {arc.a, ridges->nodes.n, arc.left, arc.right};
        if (!HF_PUSH(ridges->nodes, hf_along(from, way, t)) || !HF_PUSH(ridges->arcs, piece))
            return false;
        arc.a = piece.b;
    }
    return HF_PUSH(ridges->arcs, arc);
}

static bool add_arcs(hf_ridges *ridges, const hf_shape *shape, const hf_skeleton *skeleton,
                     const hf_ints *corners, double snap)
{
    const hf_sheet faces = {.paper = skeleton->nodes, .faces = skeleton->faces};
    const int given = corners->n, shift = ridges->nodes.n - given;
    assert(corners->at); /* a shape has an outline */
    hf_mesh mesh;
    bool ok = hf_mesh_build(&mesh, &faces) &&
              HF_APPEND(ridges->nodes, skeleton->nodes.at + given, skeleton->nodes.n - given);
    for (int s = 0; ok && s < mesh.n; s++) {
        const hf_side side = mesh.sides[s];
        if (side.twin < s)
            continue;
        const hf_ridge arc = {side.from < given ? corners->at[side.from] : side.from + shift,
                              side.to < given ? corners->at[side.to] : side.to + shift,
                              face_normal(skeleton, side.region),
                              face_normal(skeleton, mesh.sides[side.twin].region)};
        ok = add_arc(ridges, shape, arc, snap);
    }
    hf_mesh_free(&mesh);
    return ok;
}

static hf_status add_side(hf_ridges *ridges, const hf_shape *shape, const hf_rings *loops,
                          const double *bevels, double snap, hf_budget *budget, hf_error *error)
{
    const hf_skeleton_options options = {shape->size, snap, budget->limit - budget->steps};
    const double height = bevels ? safe_height(shape) : 0;
    hf_skeleton skeleton = {0};
    front f = {0};
    bool ok = true;
    for (int i = 0; ok && i < loops->spans.n; i++)
        ok = start_loop(&f, shape, hf_ring_at(loops, i), bevels, height);
    hf_status status = ok ? hf_straight_skeleton(&f.points, &f.loops, options, &skeleton, error)
                          : hf_no_memory(error);
    if (!status && !add_arcs(ridges, shape, &skeleton, &f.corners, snap))
        status = hf_no_memory(error);
    budget->steps += skeleton.steps;
    hf_skeleton_free(&skeleton);
    hf_rings_free(&f.loops);
    free(f.points.at);
    free(f.corners.at);
    return status;
}

hf_status hf_ridges_find(hf_ridges *ridges, const hf_shape *shape, const double *bevels,
                         double snap, hf_budget *budget, hf_error *error)
{
    hf_rings outside = {0};
    ridges->nodes.n = ridges->arcs.n = 0;
    hf_status status = HF_APPEND(ridges->nodes, shape->points.at, shape->points.n) &&
                               hf_loops_reverse(&outside, &shape->outlines)
                           ? add_side(ridges, shape, &shape->outlines, bevels, snap, budget, error)
                           : hf_no_memory(error);
    status = status ? status : add_side(ridges, shape, &outside, bevels, snap, budget, error);
    hf_rings_free(&outside);
    return status;
}
