#include "design/draft/private.h"

/* For a direction or a fold that the draft hardly uses; half of it where its share is RARE_SHARE.
 */
#define COST_RARE 1.0
#define RARE_SHARE 0.02
/* The need at each end of a line that must change, as a share of the price. */
#define NEED_PER_PRICE 0.8
/* The work of trying one completion of a vertex, for each of its arms. */
#define STEPS_PER_ARM 14
#define STEPS_PER_SPATIAL_ARM 25

void hf_needs_refresh(hf_stars *stars)
{
    stars->age++;
    stars->options.n = 0;
}

static double rarity(const hf_stars *stars, const hf_directions *table, int entry)
{
    const double share = entry < 0 ? 0 : table->list.at[table->list.at[entry].like].share;
    return share > 0 ? COST_RARE * RARE_SHARE / (RARE_SHARE + share) : stars->foreign;
}

double hf_arm_cost(const hf_stars *stars, hf_arm arm)
{
    return hf_max(rarity(stars, &stars->directions, arm.direction),
                  rarity(stars, &stars->folds, arm.fold));
}

/* The least need by one new crease, or `least` if that is less. */
static double need_of_one(hf_stars *stars, const hf_vertex_folds *vertex, double least)
{
    const int n = vertex->fan.n;
    if (vertex->flat && n % 2 == 0)
        return least;
    stars->steps += vertex->flat ? STEPS_PER_ARM * n : STEPS_PER_SPATIAL_ARM * n * n;
    for (int i = 0; i < n; i++) {
        hf_spoke spoke;
        if (!hf_vertex_completion(vertex, i, &spoke))
            continue;
        const hf_arm arm = {hf_direction_find(&stars->directions, spoke.degrees, vertex->slack),
                            hf_fold_find(stars, spoke.fold, false), 0, false};
        least = hf_min(least, HF_COST_NEED + hf_arm_cost(stars, arm));
    }
    return least;
}

/* The same for the vertex with one more arm. */
static double need_after(hf_stars *stars, const hf_vertex_folds *vertex, hf_arm arm, double least)
{
    const hf_crease_direction *way = hf_arm_direction(stars, arm);
    hf_vertex_folds more;
    hf_vertex_add(&more, vertex,
                  (hf_spoke){way->degrees, hf_fold_degrees(stars, arm.fold), arm.sign});
    more.slack = hf_max(more.slack, way->slack);
    return need_of_one(stars, &more, least);
}

/* The least need by two new creases, of which the first is usual; or `least` if that is less. */
static double need_of_two(hf_stars *stars, int star, const hf_vertex_folds *vertex, double least)
{
    for (int i = 0; i < stars->usual.n; i++) {
        const hf_arm arm = stars->usual.at[i];
        const double cost = HF_COST_NEED + hf_arm_cost(stars, arm);
        if (cost + (stars->flat ? cost : HF_COST_NEED) < least &&
            hf_star_admits(stars, star, arm.direction))
            least = cost + need_after(stars, vertex, arm, least - cost);
    }
    return least;
}

/* A vertex that one or two creases do not close is reckoned at three; or at four, if it is flat
 * and that keeps its degree even. */
static double lack(hf_stars *stars, int star)
{
    hf_star *s = &stars->list.at[star];
    if (s->sound || s->need_age == stars->age)
        return s->lack;
    hf_vertex_folds vertex;
    hf_star_vertex(stars, star, &vertex);
    const bool even = stars->flat && s->n % 2 == 0;
    s->lack = (s->border ? 1 : even ? 4 : 3) * HF_COST_NEED;
    if (!s->border && !even)
        s->lack = need_of_one(stars, &vertex, s->lack);
    if (!s->border && (even || !stars->flat))
        s->lack = need_of_two(stars, star, &vertex, s->lack);
    s->need = -1;
    s->need_age = stars->age;
    return s->lack;
}

double hf_star_need(hf_stars *stars, int star)
{
    double need = lack(stars, star);
    if (hf_star_of(stars, star)->need >= 0)
        return hf_star_of(stars, star)->need;
    const double flip = NEED_PER_PRICE * stars->prices.flip;
    const double remove = NEED_PER_PRICE * stars->prices.remove;
    for (int i = 0; i < hf_star_of(stars, star)->n && hf_min(flip, remove) < need; i++) {
        const hf_arm arm = hf_star_arms(stars, star)[i];
        if (!arm.given || hf_arm_is_border(arm))
            continue;
        const int rest = hf_star_without(stars, star, arm.direction);
        const hf_arm flipped = {arm.direction, arm.fold, -arm.sign, false};
        if (remove < need)
            need = hf_min(need, remove + lack(stars, rest));
        if (flip < need && arm.sign)
            need = hf_min(need, flip + lack(stars, hf_star_with(stars, rest, flipped)));
    }
    stars->list.at[star].need = need;
    return need;
}

/* Lists an arm if it leaves a need of at most `most`, in the one colour that does if one does. */
static void try_option(hf_stars *stars, int star, hf_arm arm, double most)
{
    if (!hf_star_admits(stars, star, arm.direction))
        return;
    const double need = lack(stars, hf_star_with(stars, star, arm));
    if (need > most)
        return;
    if (!arm.sign) {
        const hf_arm valley = {arm.direction, 0, 1, false},
                     mountain = {arm.direction, 0, -1, false};
        const double enough = need + HF_COST_NEED;
        arm.sign = (lack(stars, hf_star_with(stars, star, valley)) < enough) -
                   (lack(stars, hf_star_with(stars, star, mountain)) < enough);
    }
    for (int i = hf_star_of(stars, star)->first_option; i < stars->options.n; i++)
        if (stars->options.at[i].direction == arm.direction &&
            stars->options.at[i].fold == arm.fold && stars->options.at[i].sign == arm.sign)
            return;
    stars->failed |= !HF_PUSH(stars->options, arm);
}

void hf_star_list_options(hf_stars *stars, int star)
{
    if (hf_star_of(stars, star)->options_age == stars->age)
        return;
    stars->list.at[star].first_option = stars->options.n;
    hf_vertex_folds vertex;
    hf_star_vertex(stars, star, &vertex);
    for (int i = 0; !vertex.border && i < vertex.fan.n; i++) {
        hf_spoke spoke;
        if (!hf_vertex_completion(&vertex, i, &spoke))
            continue;
        const double slack = vertex.slack - stars->directions.slack;
        const hf_arm arm = {hf_direction_snap(stars, spoke.degrees, slack),
                            hf_fold_find(stars, spoke.fold, true), spoke.sign, false};
        try_option(stars, star, arm, 0);
    }
    /* An arm that does not close the vertex leaves one more to find. Two more take long to try,
     * and seldom turn up unless the vertex is flat and of odd degree. */
    const double most = lack(stars, star) - HF_COST_NEED + stars->detour;
    const bool deep = vertex.flat && vertex.fan.n % 2 && most >= 2 * HF_COST_NEED;
    for (int i = 0; (vertex.border || most >= HF_COST_NEED) && i < stars->usual.n; i++) {
        const hf_arm arm = stars->usual.at[i];
        const double left = vertex.border ? most : most - hf_arm_cost(stars, arm);
        if (vertex.border || (deep && !arm.fold) ||
            (hf_star_admits(stars, star, arm.direction) &&
             need_after(stars, &vertex, arm, INFINITY) <= left))
            try_option(stars, star, arm, left);
    }
    stars->list.at[star].options = stars->options.n - hf_star_of(stars, star)->first_option;
    stars->list.at[star].options_age = stars->age;
}
