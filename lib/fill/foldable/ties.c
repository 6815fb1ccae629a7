#include "fill/foldable/private.h"

#include "layer/order.h"

typedef struct {
    const hf_sheet *fill;
    const hf_fill_plan *plan;
    hf_welder welder;
    hf_mesh mesh;
    int *crease_at; /* for each side of the mesh: 1 more than its U crease's number, until tied */
    hf_congruences moves;
} tie_builder;

/* Takes the U crease between two points off the list, and returns it, or -1. */
static int take_crease(tie_builder *t, int a, int b)
{
    const int side = a < 0 || b < 0 ? -1 : hf_mesh_find(&t->mesh, a < b ? a : b, a < b ? b : a);
    if (side < 0)
        return -1;
    const int crease = t->crease_at[side] - 1;
    t->crease_at[side] = 0;
    return crease;
}

/* A tie is marked opposite if one face lies up and its copy down. */
static bool tie_copies(tie_builder *t, hf_side side, hf_ties *ties)
{
    const hf_xy *paper = t->fill->paper.at;
    const int crease = take_crease(t, side.from, side.to);
    if (!hf_plan_moves(t->plan, hf_plan_region_of(t->plan, t->fill, side.region), &t->moves))
        return false;
    for (const hf_congruence *g = t->moves.at + 1; g < t->moves.at + t->moves.n; g++) {
        const int copy =
            take_crease(t, hf_welder_find(&t->welder, hf_congruence_place(g, paper[side.from])),
                        hf_welder_find(&t->welder, hf_congruence_place(g, paper[side.to])));
        const bool turned_over = hf_dot3(hf_cross3(g->image.ex, g->image.ey), g->image.ez) < 0;
        if (copy >= 0 &&
            !HF_PUSH(*ties, (hf_tie){crease, copy, turned_over != hf_congruence_reflects(g)}))
            return false;
    }
    return true;
}

static bool list_ties(const hf_sheet *fill, const hf_fill_plan *plan, const hf_margins *margins,
                      hf_ties *ties)
{
    tie_builder t = {.fill = fill, .plan = plan};
    bool ok = hf_welder_start(&t.welder, fill, margins) && hf_mesh_build(&t.mesh, fill);
    t.crease_at = ok ? HF_NEW(int, t.mesh.n) : NULL;
    ok = t.crease_at != NULL;
    for (int c = 0; ok && c < fill->creases.n; c++) {
        const int a = fill->creases.at[c].a, b = fill->creases.at[c].b;
        if (fill->creases.at[c].kind == HF_UNASSIGNED)
            t.crease_at[hf_mesh_find(&t.mesh, a < b ? a : b, a < b ? b : a)] = c + 1;
    }
    for (int s = 0; ok && s < t.mesh.n; s++)
        if (t.crease_at[s] && t.mesh.sides[s].region >= plan->problem->faces.spans.n)
            ok = tie_copies(&t, t.mesh.sides[s], ties);
    hf_welder_end(&t.welder);
    hf_mesh_free(&t.mesh);
    free(t.crease_at);
    free(t.moves.at);
    return ok;
}

static int broken(const hf_sheet *fill, const hf_ties *ties)
{
    int count = 0;
    for (const hf_tie *tie = ties->at; tie < ties->at + ties->n; tie++)
        count += (fill->creases.at[tie->a].kind != fill->creases.at[tie->b].kind) != tie->opposite;
    return count;
}

/* `nested` has the same ties, and some are opposite. Replaces the fill, which has been ordered by
 * the first, by `unordered` if that keeps more of these. */
static hf_status try_nested(hf_sheet *fill, const hf_ties *alike, hf_sheet *unordered,
                            const hf_ties *nested, hf_budget *budget, hf_error *error)
{
    const hf_status status = hf_layers_find(
        unordered, NULL, &(hf_layer_options){.budget = budget, .ties = nested}, error);
    if (!status && broken(unordered, nested) < broken(fill, alike)) {
        const hf_sheet spare = *fill;
        *fill = *unordered;
        *unordered = spare;
    }
    return hf_unless_no_memory(status);
}

hf_status hf_layers_symmetric(hf_sheet *fill, const hf_fill_plan *plan, const hf_margins *margins,
                              hf_budget *budget, hf_error *error)
{
    hf_ties nested = {0}, alike = {0};
    hf_sheet unordered = {0};
    bool ok = !hf_fill_plan_repeats(plan) || list_ties(fill, plan, margins, &nested),
         halved = false;
    for (int i = 0; ok && i < nested.n; i++) {
        halved |= nested.at[i].opposite;
        ok = HF_PUSH(alike, (hf_tie){nested.at[i].a, nested.at[i].b, false});
    }
    hf_status status =
        ok && (!halved || hf_sheet_copy(&unordered, fill))
            ? hf_layers_find(fill, NULL, &(hf_layer_options){.budget = budget, .ties = &alike},
                             error)
            : hf_no_memory(error);
    if (!status && halved && broken(fill, &alike))
        status = try_nested(fill, &alike, &unordered, &nested, budget, error);
    hf_sheet_free(&unordered);
    free(nested.at);
    free(alike.at);
    return status;
}
