#include "design/onecut/private.h"

/* A symmetric pattern is folded through two layers at once, so it is worth more creases. */
#define ASYMMETRIC_FACTOR 1.5
/* Bevels hide how the creases follow from the shape, so they must save a fair share. */
#define BEVEL_FACTOR 1.2
/* Measured on random polygons. */
#define CREASES_PER_DISC 14
/* Of each rule, symmetric and asymmetric: the choices after these tend to fail where these do. */
#define CHOICES_PER_RULE 2

typedef struct {
    const hf_shape *shape;
    hf_perpendiculars traced;
    hf_corridor_folds folds;
    hf_error *error;
} skeleton;

void hf_cut_candidate_free(hf_cut_candidate *candidate)
{
    hf_drawing_free(&candidate->creases);
    free(candidate->discs.at);
}

void hf_cut_candidates_free(hf_cut_candidates *list)
{
    for (int i = 0; i < list->n; i++)
        hf_cut_candidate_free(&list->at[i]);
    free(list->at);
}

static int cheapest(const hf_cut_candidates *list)
{
    int best = 0;
    for (int i = 1; i < list->n; i++)
        best = list->at[i].cost < list->at[best].cost ? i : best;
    return best;
}

double hf_cheapest_cost(const hf_cut_candidates *list)
{
    return list->n ? list->at[cheapest(list)].cost : HUGE_VAL;
}

hf_cut_candidate hf_take_cheapest(hf_cut_candidates *list)
{
    assert(list->n > 0);
    const int best = cheapest(list);
    const hf_cut_candidate taken = list->at[best];
    list->at[best] = list->at[--list->n];
    return taken;
}

static hf_status draw_choice(const skeleton *s, hf_corridor_fold choice, hf_drawing *creases)
{
    const hf_ridges *ridges = &s->traced.ridges;
    const hf_xy *nodes = ridges->nodes.at;
    hf_status status = HF_OK;
    for (int i = 0; !status && i < ridges->arcs.n; i++)
        status = hf_shape_add_crease(s->shape, nodes[ridges->arcs.at[i].a],
                                     nodes[ridges->arcs.at[i].b], 'U', creases, s->error);
    for (int p = 0; p < s->traced.paths.n; p++) {
        const hf_perpendicular_path path = s->traced.paths.at[p];
        const hf_xy *bends = s->traced.bends.at + path.start;
        for (int i = 1; !status && s->folds.folded.at[choice.flags + p] && i < path.n; i++)
            status = hf_drawing_add_line(creases, bends[i - 1], bends[i], 'U', s->error);
    }
    return status;
}

static double choice_cost(const skeleton *s, hf_corridor_fold choice, bool bevelled)
{
    const double factor = bevelled ? BEVEL_FACTOR : choice.asymmetric ? ASYMMETRIC_FACTOR : 1;
    return factor * (s->traced.ridges.arcs.n + choice.cost);
}

static hf_status add_choices(hf_cut_candidates *list, const skeleton *s, bool bevelled, double snap,
                             double most)
{
    const hf_corridor_fold *choices = s->folds.choices.at;
    int taken[HF_CORRIDOR_RULES][2] = {{0}};
    bool worthwhile = false;
    hf_status status = HF_OK;
    for (int i = 0; i < s->folds.choices.n; i++)
        worthwhile |= choice_cost(s, choices[i], bevelled) < most;
    for (int i = 0; !status && worthwhile && i < s->folds.choices.n; i++) {
        const hf_cut_candidate candidate = {.snap = snap,
                                            .cost = choice_cost(s, choices[i], bevelled),
                                            .rooted = choices[i].rule == HF_ROOTED,
                                            .bevelled = bevelled};
        if (taken[choices[i].rule][choices[i].asymmetric]++ < CHOICES_PER_RULE)
            status = HF_PUSH(*list, candidate)
                         ? draw_choice(s, choices[i], &list->at[list->n - 1].creases)
                         : hf_no_memory(s->error);
    }
    return status;
}

hf_status hf_offer_skeleton(hf_cut_candidates *list, const hf_shape *shape, const double *bevels,
                            double snap, double most, hf_budget *budget, hf_error *error)
{
    skeleton s = {.shape = shape, .error = error};
    hf_status status = hf_perpendiculars_trace(&s.traced, shape, bevels, snap, budget, error);
    if (!status)
        status = hf_corridor_folds_list(&s.folds, &s.traced, shape, snap)
                     ? add_choices(list, &s, bevels != NULL, snap, most)
                     : hf_no_memory(error);
    free(s.folds.choices.at);
    free(s.folds.folded.at);
    hf_perpendiculars_free(&s.traced);
    return hf_unless_no_memory(status);
}

hf_status hf_offer_discs(hf_cut_candidates *list, const hf_shape *shape, hf_random *random,
                         hf_budget *budget, hf_error *error)
{
    hf_cut_candidate candidate = {.snap = shape->rounding};
    const bool ok = hf_discs_pack(&candidate.discs, shape, random, budget);
    candidate.cost = CREASES_PER_DISC * candidate.discs.n;
    if (ok && candidate.discs.n && HF_PUSH(*list, candidate))
        return HF_OK;
    free(candidate.discs.at);
    return ok && !candidate.discs.n ? HF_OK : hf_no_memory(error);
}
