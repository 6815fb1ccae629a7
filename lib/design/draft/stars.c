#include "design/draft/private.h"

/* The work of trying one completion of a vertex, for each of its arms. */
#define STEPS_PER_ARM 14

/* On the border it starts at the side that has the paper on its left. */
static void fan_of(const hf_stars *stars, int star, hf_fan *fan)
{
    const hf_arm *arms = hf_star_arms(stars, star);
    int first = 0;
    fan->n = stars->list.at[star].n;
    for (int i = 0; i < fan->n; i++)
        first = arms[i].sign == HF_PAPER_LEFT ? i : first;
    for (int i = 0; i < fan->n; i++) {
        const bool wraps = first + i >= fan->n;
        const hf_arm arm = arms[first + i - (wraps ? fan->n : 0)];
        fan->degrees[i] = stars->directions.list.at[arm.direction].degrees + 360 * wraps;
        fan->signs[i] = arm.sign;
    }
}

bool hf_stars_start(hf_stars *stars, double slack)
{
    *stars = (hf_stars){.directions.slack = slack, .age = 1};
    const hf_star empty[] = {{.key = 0, .sound = true}, {.key = 1, .border = true, .sound = true}};
    return HF_APPEND(stars->list, empty, 2) && HF_RESERVE(stars->arms, 1L) &&
           HF_RESERVE(stars->options, 1L);
}

void hf_stars_free(hf_stars *stars)
{
    hf_directions_free(&stars->directions);
    free(stars->list.at);
    free(stars->arms.at);
    free(stars->options.at);
    free(stars->by_key.slots);
}

void hf_stars_refresh(hf_stars *stars)
{
    stars->age++;
    stars->options.n = 0;
}

bool hf_star_has(const hf_stars *stars, int star, int direction)
{
    const hf_arm *arms = hf_star_arms(stars, star);
    for (int i = 0; i < stars->list.at[star].n; i++)
        if (arms[i].direction == direction)
            return true;
    return false;
}

bool hf_star_admits(const hf_stars *stars, int star, int direction)
{
    const hf_crease_direction *directions = stars->directions.list.at;
    const hf_arm *arms = hf_star_arms(stars, star);
    int before = 0, last = HF_PAPER_LEFT; /* the signs of the border's sides, as they are passed */
    for (int i = 0; i < stars->list.at[star].n; i++) {
        if (arms[i].direction == direction)
            return false;
        if (abs(arms[i].sign) != HF_PAPER_LEFT)
            continue;
        last = arms[i].sign;
        if (directions[arms[i].direction].degrees < directions[direction].degrees)
            before = last;
    }
    return (before ? before : last) == HF_PAPER_LEFT;
}

bool hf_star_straight(const hf_stars *stars, int star)
{
    const hf_arm *arms = hf_star_arms(stars, star);
    return stars->list.at[star].n == 2 && stars->list.at[star].sound &&
           arms[0].direction == (arms[1].direction ^ 1);
}

static int add_star(hf_stars *stars, int star, hf_arm arm, uint64_t key)
{
    const hf_star old = stars->list.at[star];
    const hf_star added = {key, stars->arms.n, old.n + 1, .border = old.border};
    const int number = stars->list.n;
    if (!HF_RESERVE(stars->arms, stars->arms.n + old.n + 1L) || !HF_PUSH(stars->list, added) ||
        !hf_table_put(&stars->by_key, key, number)) {
        stars->failed = true;
        return star;
    }
    const hf_crease_direction *directions = stars->directions.list.at;
    hf_arm *to = stars->arms.at + added.first;
    const hf_arm *from = stars->arms.at + old.first;
    int i = old.n;
    for (; i > 0 && directions[from[i - 1].direction].degrees > directions[arm.direction].degrees;
         i--)
        to[i] = from[i - 1];
    to[i] = arm;
    while (i-- > 0)
        to[i] = from[i];
    stars->arms.n += added.n;
    stars->steps += STEPS_PER_ARM * added.n;
    hf_fan fan;
    fan_of(stars, number, &fan);
    stars->list.at[number].sound = added.border ? hf_border_fan_folds(&fan, stars->directions.slack)
                                                : hf_fan_folds(&fan, stars->directions.slack);
    return number;
}

int hf_star_with(hf_stars *stars, int star, hf_arm arm)
{
    /* A sum, so that the order in which the arms came does not matter. */
    const uint64_t key =
        stars->list.at[star].key + hf_scramble((uint64_t)(8L * arm.direction + arm.sign + 4));
    const int found = hf_table_get(&stars->by_key, key);
    if (found >= 0)
        return found;
    /* The need of a star is judged with two more arms. */
    if (hf_star_has(stars, star, arm.direction) || stars->list.at[star].n + 2 >= HF_MAX_DEGREE)
        return star;
    return add_star(stars, star, arm, key);
}

double hf_direction_cost(const hf_stars *stars, int direction)
{
    const double share = direction < 0 ? 0 : stars->directions.list.at[direction].share;
    return share > 0 ? HF_COST_RARE * HF_RARE_SHARE / (HF_RARE_SHARE + share) : HF_COST_FOREIGN;
}

/* The need of a fan of odd degree. One that no single crease completes is reckoned at three. */
static double odd_need(hf_stars *stars, const hf_fan *fan)
{
    const double slack = stars->directions.slack;
    double least = 3 * HF_COST_NEED;
    stars->steps += STEPS_PER_ARM * fan->n;
    for (int i = 0; i < fan->n; i++) {
        const double degrees = hf_fan_completion(fan, i, slack);
        if (degrees < 0)
            continue;
        const int direction = hf_direction_find(&stars->directions, degrees, slack);
        const double cost = HF_COST_NEED + hf_direction_cost(stars, direction);
        if (cost >= least)
            continue;
        hf_fan whole;
        hf_fan_add(&whole, fan, degrees, 0);
        if (hf_fan_folds(&whole, slack))
            least = cost;
    }
    return least;
}

static double even_need(hf_stars *stars, int star, const hf_fan *fan)
{
    const hf_ints *usual = &stars->directions.usual;
    double least = 4 * HF_COST_NEED;
    for (int i = 0; i < usual->n; i++) {
        const double cost = HF_COST_NEED + hf_direction_cost(stars, usual->at[i]);
        if (2 * cost >= least || hf_star_has(stars, star, usual->at[i]))
            continue;
        hf_fan more;
        hf_fan_add(&more, fan, stars->directions.list.at[usual->at[i]].degrees, 0);
        least = hf_min(least, cost + odd_need(stars, &more));
    }
    return least;
}

double hf_star_need(hf_stars *stars, int star)
{
    hf_star *s = &stars->list.at[star];
    if (!s->sound && s->need_age != stars->age) {
        hf_fan fan;
        fan_of(stars, star, &fan);
        s->need = s->border  ? HF_COST_NEED
                  : s->n % 2 ? odd_need(stars, &fan)
                             : even_need(stars, star, &fan);
        s->need_age = stars->age;
    }
    return s->need;
}

/* Lists an arm if it leaves a need of at most `most`, in the one colour that does if one does. */
static void try_option(hf_stars *stars, int star, int direction, double most)
{
    if (!hf_star_admits(stars, star, direction))
        return;
    const double need = hf_star_need(stars, hf_star_with(stars, star, (hf_arm){direction, 0}));
    if (need > most)
        return;
    const double valley = hf_star_need(stars, hf_star_with(stars, star, (hf_arm){direction, 1}));
    const double mountain = hf_star_need(stars, hf_star_with(stars, star, (hf_arm){direction, -1}));
    const double enough = need + HF_COST_NEED;
    const hf_arm arm = {direction, (valley < enough) - (mountain < enough)};
    for (int i = stars->list.at[star].first_option; i < stars->options.n; i++)
        if (stars->options.at[i].direction == direction)
            return;
    stars->failed |= !HF_PUSH(stars->options, arm);
}

void hf_star_list_options(hf_stars *stars, int star)
{
    if (stars->list.at[star].options_age == stars->age)
        return;
    stars->list.at[star].first_option = stars->options.n;
    hf_fan fan;
    fan_of(stars, star, &fan);
    const bool border = stars->list.at[star].border;
    for (int i = 0; border && i < stars->directions.usual.n; i++)
        try_option(stars, star, stars->directions.usual.at[i], stars->detour);
    for (int i = 0; !border && fan.n % 2 && i < fan.n; i++) {
        const double degrees = hf_fan_completion(&fan, i, stars->directions.slack);
        const int direction = degrees < 0 ? -1 : hf_direction_add(&stars->directions, degrees);
        stars->failed |= degrees >= 0 && direction < 0;
        if (direction >= 0)
            try_option(stars, star, direction, 0);
    }
    const double most = hf_star_need(stars, star) - HF_COST_NEED + stars->detour;
    for (int i = 0;
         !border && most >= (1 + fan.n % 2) * HF_COST_NEED && i < stars->directions.usual.n; i++) {
        const int direction = stars->directions.usual.at[i];
        try_option(stars, star, direction, most - hf_direction_cost(stars, direction));
    }
    stars->list.at[star].options = stars->options.n - stars->list.at[star].first_option;
    stars->list.at[star].options_age = stars->age;
}
