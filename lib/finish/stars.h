/* The star of a vertex: the directions and colours of its creases. Equal stars share one number,
 * so what a vertex needs is worked out once for all that look alike (memoisation). */
#ifndef HF_FINISH_STARS_H
#define HF_FINISH_STARS_H

#include "base/table.h"
#include "finish/directions.h"

/* A crease as it leaves a vertex. */
typedef struct {
    int direction;
    int sign; /* 1 valley, -1 mountain, 0 either; or one of the two below */
} hf_arm;

/* The signs of the border's sides, by the hand on which the paper lies. */
enum { HF_PAPER_LEFT = 2, HF_PAPER_RIGHT = -2 };

/* The same line as its other end sees it. */
static inline hf_arm hf_arm_reversed(hf_arm arm)
{
    return (hf_arm){arm.direction ^ 1, arm.sign == HF_PAPER_LEFT ? HF_PAPER_RIGHT : arm.sign};
}

typedef struct {
    uint64_t key;
    int first, n;              /* its arms, in order of angle */
    bool border;               /* it lies on the border, whose sides count as arms */
    bool sound;                /* it folds flat as it is */
    int need_age, options_age; /* of the two results below */
    double need;
    int first_option, options;
} hf_star;

/* The stars with no arms. */
enum { HF_INNER_STAR, HF_BORDER_STAR };

typedef struct {
    hf_directions directions;
    HF_LIST(hf_star) list;
    HF_LIST(hf_arm) arms, options;
    hf_table by_key;
    int age;       /* results from before the directions were last ranked are stale */
    double detour; /* what an option may cost over the best */
    long steps;
    bool failed; /* memory ran out, and results since then mean nothing */
} hf_stars;

/* `slack` is in degrees. False if memory runs out; free the stars either way. */
bool hf_stars_start(hf_stars *stars, double slack);
void hf_stars_free(hf_stars *stars);

/* Forgets all needs and options, after a change to the directions' shares or to `detour`. */
void hf_stars_refresh(hf_stars *stars);

static inline const hf_arm *hf_star_arms(const hf_stars *stars, int star)
{
    return stars->arms.at + stars->list.at[star].first;
}

/* True if the star has an arm in this direction. */
bool hf_star_has(const hf_stars *stars, int star, int direction);

/* True if the star has no arm in this direction, and paper there. */
bool hf_star_admits(const hf_stars *stars, int star, int direction);

/* True if the star is sound and no more than a straight line. */
bool hf_star_straight(const hf_stars *stars, int star);

/* True if lines meet at the star: it is neither a loose end nor a point on a straight line. */
static inline bool hf_star_is_junction(const hf_stars *stars, int star)
{
    return stars->list.at[star].n > 1 && !hf_star_straight(stars, star);
}

/* The star with one more arm; or the same star, if it has that direction or is at HF_MAX_DEGREE. */
int hf_star_with(hf_stars *stars, int star, hf_arm arm);

/* What a crease costs for running in this direction. */
double hf_direction_cost(const hf_stars *stars, int direction);

/* An estimate of the cost of the fewest creases that would let the vertex fold flat; 0 if sound. */
double hf_star_need(hf_stars *stars, int star);

/* Sets the star's `first_option` and `options`: the arms that lead toward folding flat. */
void hf_star_list_options(hf_stars *stars, int star);

#endif
