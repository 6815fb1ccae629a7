#include "onecut/flaps.h"

#include "molecule/universal.h"
#include "onecut/ridges.h"
#include "sheet/mesh.h"

/* The outlines, with point 2 d at the centre of disc d and 2 d + 1 where it touches the next. */
typedef struct {
    hf_xys points;
    hf_rings loops;
    HF_LIST(hf_side_fold) sides;
    hf_tree_place *branches; /* disc d has branch d, and all start at the tree's centre */
    hf_budget *budget;
} star;

static bool list_points(star *s, const hf_shape *shape, const hf_discs *discs)
{
    hf_ints loop = {0};
    bool ok = true;
    for (int d = 0; ok && d < discs->n; d++) {
        const hf_disc *disc = &discs->at[d];
        const int next = hf_shape_next(shape, disc->side);
        const hf_xy corner = shape->points.at[disc->side];
        const hf_xy side = hf_sub(shape->points.at[next], corner);
        ok = HF_PUSH(s->points, disc->centre) &&
             HF_PUSH(s->points,
                     hf_along(corner, side, (disc->along + disc->radius) / hf_length(side))) &&
             HF_PUSH(loop, 2 * d) && HF_PUSH(loop, 2 * d + 1);
        if (ok && next < disc->side && (d + 1 == discs->n || disc[1].side != disc->side)) {
            ok = hf_rings_add(&s->loops, (hf_ring){loop.at, loop.n}, 0);
            loop.n = 0;
        }
    }
    free(loop.at);
    return ok;
}

static bool fold_sides(star *s, const hf_rings *loops, const hf_discs *discs)
{
    bool ok = true;
    s->sides.n = 0;
    for (int i = 0; i < loops->spans.n; i++) {
        const hf_ring loop = hf_ring_at(loops, i);
        for (int k = 0; ok && k < loop.n; k++) {
            const bool outward = loop.at[k] % 2;
            const int d = (outward ? hf_ring_next(loop, k) : loop.at[k]) / 2;
            const double radius = discs->at[d].radius;
            ok = HF_PUSH(s->sides, (hf_side_fold){d, outward ? 0 : radius, outward ? radius : 0});
        }
    }
    return ok;
}

/* With all flaps pointing one way, a node folds to its offset and its height. */
static bool faces_up(const hf_molecule *molecule, int face)
{
    const hf_ring ring = hf_ring_at(&molecule->skeleton.faces, face);
    const double *heights = molecule->skeleton.heights.at;
    const hf_tree_place *places = molecule->places.at;
    double area = 0;
    for (int i = 0; i < ring.n; i++) {
        const int a = ring.at[i], b = hf_ring_next(ring, i);
        area += (places[a].offset - places[b].offset) *
                (heights[a] + heights[b] - 2 * heights[ring.at[0]]);
    }
    return area > 0;
}

/* Round one outline the two molecules close like a bag, with the paper's front outside. So the edge
 * of a flap is a mountain and a gusset a valley. Hinges, at the tree's centre, are left open. */
static char letter_of(const hf_shape *shape, const hf_molecule *molecule, hf_side side)
{
    const double rounding = shape->rounding;
    const hf_ring face = hf_ring_at(&molecule->skeleton.faces, side.region);
    const double *heights = molecule->skeleton.heights.at;
    if (shape->outlines.spans.n > 1 ||
        molecule->places.at[side.from].offset + molecule->places.at[side.to].offset <= rounding)
        return 'U';
    for (int i = 0; i < face.n; i++)
        if (heights[face.at[i]] < hf_max(heights[side.from], heights[side.to]) - rounding)
            return 'M';
    return 'V';
}

static hf_status draw_folds(hf_drawing *creases, const hf_shape *shape, const hf_molecule *molecule,
                            hf_error *error)
{
    const hf_sheet faces = {.paper = molecule->skeleton.nodes, .faces = molecule->skeleton.faces};
    hf_mesh mesh;
    hf_status status = hf_mesh_build(&mesh, &faces) ? HF_OK : hf_no_memory(error);
    for (int s = 0; !status && s < mesh.n; s++) {
        const hf_side side = mesh.sides[s];
        if (side.twin > s &&
            faces_up(molecule, side.region) != faces_up(molecule, mesh.sides[side.twin].region))
            status = hf_shape_add_crease(shape, faces.paper.at[side.from], faces.paper.at[side.to],
                                         letter_of(shape, molecule, side), creases, error);
    }
    hf_mesh_free(&mesh);
    return status;
}

static hf_status draw_side(hf_drawing *creases, const hf_shape *shape, const hf_discs *discs,
                           star *s, const hf_rings *loops, hf_error *error)
{
    if (!fold_sides(s, loops, discs))
        return hf_no_memory(error);
    const hf_molecule_outline outline = {.points = &s->points,
                                         .loops = loops,
                                         .sides = s->sides.at,
                                         .branches = s->branches,
                                         .branch_count = discs->n};
    const hf_skeleton_options options = {shape->size, shape->rounding,
                                         s->budget->limit - s->budget->steps};
    hf_molecule molecule = {0};
    hf_status status = hf_universal_molecule(&outline, options, &molecule, error);
    status = status ? status : draw_folds(creases, shape, &molecule, error);
    s->budget->steps += molecule.skeleton.steps;
    hf_molecule_free(&molecule);
    return status;
}

hf_status hf_flaps_draw(hf_drawing *creases, const hf_shape *shape, const hf_discs *discs,
                        hf_budget *budget, hf_error *error)
{
    star s = {.branches = HF_NEW(hf_tree_place, discs->n), .budget = budget};
    hf_rings outside = {0};
    hf_status status =
        s.branches && list_points(&s, shape, discs) && hf_loops_reverse(&outside, &s.loops)
            ? draw_side(creases, shape, discs, &s, &s.loops, error)
            : hf_no_memory(error);
    status = status ? status : draw_side(creases, shape, discs, &s, &outside, error);
    hf_rings_free(&outside);
    hf_rings_free(&s.loops);
    free(s.points.at);
    free(s.sides.at);
    free(s.branches);
    return status;
}
