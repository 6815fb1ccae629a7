#include "design/draft/private.h"

/* The work of judging a new star, for each of its arms. */
#define STEPS_PER_ARM 20

bool hf_stars_start(hf_stars *stars, double slack, double fold_slack)
{
    *stars = (hf_stars){
        .directions.slack = slack, .folds.slack = fold_slack / 2, .age = 1, .flat = true};
    return HF_PUSH(stars->list, (hf_star){.sound = true}) && HF_RESERVE(stars->arms, 1L) &&
           HF_RESERVE(stars->options, 1L) && hf_direction_add(&stars->folds, 0, 0) == 0;
}

void hf_stars_free(hf_stars *stars)
{
    hf_directions_free(&stars->directions);
    hf_directions_free(&stars->folds);
    free(stars->list.at);
    free(stars->arms.at);
    free(stars->options.at);
    free(stars->usual.at);
    free(stars->by_key.slots);
}

double hf_fold_degrees(const hf_stars *stars, int fold)
{
    return 180 - 2 * stars->folds.list.at[fold].degrees;
}

int hf_fold_find(hf_stars *stars, double degrees, bool add)
{
    int fold = degrees >= 180 ? 0 : hf_direction_find(&stars->folds, 90 - degrees / 2, 0);
    if (fold < 0 && add) {
        fold = hf_direction_add(&stars->folds, 90 - degrees / 2, 0);
        stars->failed |= fold < 0;
    }
    return fold >= 0 ? fold & ~1 : add ? 0 : -1;
}

int hf_direction_snap(hf_stars *stars, double degrees, double slack)
{
    hf_directions *directions = &stars->directions;
    int d = hf_direction_find(directions, degrees, slack);
    if (d < 0)
        d = slack > directions->slack ? hf_direction_uncertain(directions, degrees, slack)
                                      : hf_direction_add(directions, degrees, 0);
    stars->failed |= d < 0;
    return d < 0 ? 0 : d;
}

void hf_star_vertex(const hf_stars *stars, int star, hf_vertex_folds *vertex)
{
    const hf_arm *arms = hf_star_arms(stars, star);
    const int n = hf_star_of(stars, star)->n;
    int first = 0;
    double variance = 0;
    vertex->fan.n = n;
    vertex->flat = true;
    vertex->border = hf_star_of(stars, star)->border;
    for (int i = 0; i < n; i++)
        first = arms[i].sign == HF_PAPER_LEFT ? i : first;
    for (int i = 0; i < n; i++) {
        const bool wraps = first + i >= n;
        const hf_arm arm = arms[first + i - (wraps ? n : 0)];
        const hf_crease_direction *direction = hf_arm_direction(stars, arm);
        vertex->fan.degrees[i] = direction->degrees + 360 * wraps;
        vertex->fan.signs[i] = arm.sign;
        vertex->folds[i] = hf_fold_degrees(stars, arm.fold);
        vertex->flat = vertex->flat && !arm.fold;
        variance += direction->slack * direction->slack;
        variance += arm.fold ? stars->folds.slack * stars->folds.slack : 0;
    }
    vertex->slack = stars->directions.slack + sqrt(variance);
}

const hf_arm *hf_star_arm_at(const hf_stars *stars, int star, double degrees, double slack)
{
    const hf_arm *arms = hf_star_arms(stars, star);
    for (int i = 0; i < hf_star_of(stars, star)->n; i++)
        if (hf_direction_is(&stars->directions, arms[i].direction, degrees, slack))
            return &arms[i];
    return NULL;
}

bool hf_star_admits(const hf_stars *stars, int star, int direction)
{
    const hf_crease_direction *way = &stars->directions.list.at[direction];
    const hf_arm *arms = hf_star_arms(stars, star);
    const int n = hf_star_of(stars, star)->n;
    int before = 0, last = HF_PAPER_LEFT; /* the signs of the border's sides, as they are passed */
    for (int i = 0; i < n; i++) {
        if (hf_direction_is(&stars->directions, arms[i].direction, way->degrees,
                            hf_max(way->slack, HF_LEAST_SECTOR)))
            return false;
        if (!hf_arm_is_border(arms[i]))
            continue;
        last = arms[i].sign;
        before = hf_arm_direction(stars, arms[i])->degrees < way->degrees ? last : before;
    }
    /* The need of a star is judged with two more arms. */
    return (before ? before : last) == HF_PAPER_LEFT && n + 3 < HF_MAX_DEGREE;
}

/* A star's key is the sum of these, so that the order in which its arms came does not matter. */
static uint64_t arm_key(hf_arm arm)
{
    return hf_scramble(((uint64_t)arm.fold << 36) + ((uint64_t)arm.direction << 4) +
                       (uint64_t)(2 * (arm.sign + 3) + arm.given));
}

/* Copies a star's arms but for the one at `skipped`, and with `added` unless that is NULL. */
static int add_star(hf_stars *stars, int star, int skipped, const hf_arm *added, uint64_t key)
{
    const hf_star old = *hf_star_of(stars, star);
    hf_star made = {key, stars->arms.n,
                    .border = old.border || (added && hf_arm_is_border(*added))};
    const int number = stars->list.n;
    if (!HF_RESERVE(stars->arms, stars->arms.n + old.n + 1L) ||
        !HF_RESERVE(stars->list, number + 1L) || !hf_table_put(&stars->by_key, key, number)) {
        stars->failed = true;
        return star;
    }
    hf_arm *to = stars->arms.at + made.first;
    for (int i = 0; i < old.n; i++)
        if (i != skipped)
            to[made.n++] = stars->arms.at[old.first + i];
    if (added) {
        const double degrees = hf_arm_direction(stars, *added)->degrees;
        int i = made.n++;
        for (; i > 0 && hf_arm_direction(stars, to[i - 1])->degrees > degrees; i--)
            to[i] = to[i - 1];
        to[i] = *added;
    }
    stars->arms.n += made.n;
    stars->list.at[stars->list.n++] = made;
    stars->steps += STEPS_PER_ARM * made.n;
    hf_vertex_folds vertex;
    hf_star_vertex(stars, number, &vertex);
    stars->list.at[number].sound = hf_vertex_closes(&vertex);
    return number;
}

int hf_star_with(hf_stars *stars, int star, hf_arm arm)
{
    const uint64_t key = hf_star_of(stars, star)->key + arm_key(arm);
    const int found = hf_table_get(&stars->by_key, key);
    if (found >= 0 || hf_star_of(stars, star)->n + 3 >= HF_MAX_DEGREE)
        return found >= 0 ? found : star;
    return add_star(stars, star, -1, &arm, key);
}

int hf_star_without(hf_stars *stars, int star, int direction)
{
    for (int i = 0; i < hf_star_of(stars, star)->n; i++) {
        const hf_arm arm = hf_star_arms(stars, star)[i];
        if (arm.direction != direction)
            continue;
        const uint64_t key = hf_star_of(stars, star)->key - arm_key(arm);
        const int found = key ? hf_table_get(&stars->by_key, key) : HF_EMPTY_STAR;
        return found >= 0 ? found : add_star(stars, star, i, NULL, key);
    }
    return star;
}
