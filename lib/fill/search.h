/* Whole fills: the paper's loop over its steps, and the searches for a better fill than its first.
 */
#ifndef HF_FILL_SEARCH_H
#define HF_FILL_SEARCH_H

#include "fill/front.h"

/* ---- limits.c ---- */

/* What the user allows a fill. */
typedef struct {
    bool boxed;
    hf_box box;                   /* that holds the folded form */
    double min_crease, max_angle; /* 0 for no bound */
} hf_limits;

typedef struct {
    double by;
    hf_xy place;
} hf_miss;

typedef struct {
    int count;
    double amount;              /* of all, in shares of the size or the like */
    hf_miss box, length, angle; /* the worst of each kind */
} hf_misses;

/* For any sheet whose regions tile it. Appends the faces at fault to `faces`, unless that is NULL.
 * False if memory runs out. */
bool hf_misses_find(const hf_sheet *sheet, const hf_limits *limits, hf_misses *misses,
                    hf_ints *faces);

/* Names the worst miss: HF_NO in what is `given`, and HF_GAVE_UP in a fill. */
hf_status hf_limits_check(const hf_sheet *sheet, const hf_limits *limits, bool given,
                          hf_error *error);

/* ---- fill.c ---- */

/* Fills each open region by the paper's algorithm, again if rounding spoils it.
 *
 * A raw fill is a sheet whose new faces have no crease records yet. Searches keep raw fills, and
 * finish only the one that they settle on. */

/* A caller that wants to see each step embeds this in its own struct. */
typedef struct hf_watcher {
    hf_status (*see)(struct hf_watcher *self, hf_sheet *partial, hf_error *error);
} hf_watcher;

/* A caller that wants only some of the fills embeds this in its own struct. */
typedef struct hf_fill_filter {
    bool (*keeps)(const struct hf_fill_filter *self, const hf_sheet *fill);
} hf_fill_filter;

typedef struct {
    hf_given given;
    hf_margins margins;
    hf_style style;
    hf_budget *setup;    /* may be NULL */
    hf_watcher *watcher; /* may be NULL; gets a copy after each step that leaves work to do */
    const hf_fill_filter *filter; /* may be NULL; a search discards what it does not keep */
} hf_filler;

/* Fills the open regions of a valid sheet, and merges the new faces: a raw fill. HF_GAVE_UP if
 * rounding defeats every attempt, and then the sheet is of no further use. */
hf_status hf_fill(hf_sheet *sheet, const hf_filler *filler, hf_error *error);

/* One attempt, with no merging, for a search that can do without this fill: `filled` says whether
 * it is done to the margins' accuracy. False if memory runs out. */
bool hf_try_fill(hf_sheet *sheet, const hf_filler *filler, bool *filled);

/* ---- cost.c ---- */

/* How good a fill is. */

typedef struct {
    hf_preference prefer;
    hf_given given;  /* only new faces count, and the folds on their sides */
    double size;     /* of the largest open region */
    double shortest; /* a crease shorter than this is too short to fold with ease */
    const hf_limits
        *limits; /* may be NULL; each miss multiplies the cost, and its faces count as slivers */
} hf_objective;

/* Lower is better; `second` settles ties. */
typedef struct {
    double first, second;
} hf_cost;

/* For the fills of a sheet's open regions. */
hf_objective hf_objective_for(const hf_sheet *problem, hf_preference prefer,
                              const hf_limits *limits);

/* Of a raw fill or a finished one. For HF_NEATEST, `slivers` gets the faces that have a crease too
 * short or a corner too narrow; by any measure, those that miss a limit. False if memory runs out.
 */
bool hf_objective_measure(const hf_sheet *sheet, const hf_objective *objective, hf_cost *cost,
                          hf_ints *slivers);

/* The same for a caller that no longer has the problem; scales come from the outline. */
bool hf_cost_measure(const hf_sheet *sheet, hf_given given, hf_preference prefer, hf_cost *cost);

/* True if a is better than b by more than rounding. */
bool hf_cost_better(hf_cost a, hf_cost b);

/* ---- seen.c ---- */

/* A set of sheets of one problem, which tells a new one from one that it has met, whatever the
 * order of their points and faces and whatever their rounding.
 *
 * Rounding is dealt with first, by giving each point the number of the first that came within it.
 * A sheet is then a set of sides between whole numbers, and its 64-bit hash stands for it. */

/* All zeros is empty. */
typedef struct {
    hf_sheet points; /* all that were met, each projected to a place on this sheet's paper */
    hf_table cells;  /* of a welder for those */
    hf_table sheets;
} hf_seen;

/* Adds a sheet, and sets `fresh` if it was not there. Sheets are the same if their regions have
 * the same sides on the paper and, with `by_image`, in the image. False if memory runs out. */
bool hf_seen_add(hf_seen *seen, const hf_sheet *sheet, const hf_margins *margins, bool by_image,
                 bool *fresh);

/* Leaves it empty, and ready for use. */
void hf_seen_free(hf_seen *seen);

/* ---- orbit.c ---- */

/* Takes part of a fill back, so that it can be filled another way. Any patch of faces is a valid
 * open region, since it has a fill. */

/* Congruences under which a fill recurs, the identity first, and those of them that carry one
 * region onto itself. All zeros is ready for use; free(moves.at) and free(stabiliser.at) end it. */
typedef struct {
    hf_congruences moves, stabiliser;
} hf_orbit;

/* Opens a patch of about `size` new faces of a raw fill, grown round one of them by the filler's
 * random numbers, and drops the points that only it needed. Its copies under the orbit's moves are
 * removed too, leaving gaps; those that adjoin it become part of it. Sets the stabiliser.
 * Opens nothing if that patch is no simple polygon. False if memory runs out. */
bool hf_reopen(hf_sheet *sheet, const hf_filler *filler, int face, int size, hf_orbit *orbit);

/* Fills one open region, keeping its symmetries and a system of angles, and copies that fill. */

/* For a sheet whose one open region, with its copies under the orbit's moves, is all that is left
 * to fill. Makes it a raw fill, with HF_FRONT_FOUND; or else leaves it of no further use. The
 * filler must have random numbers. */
hf_front_result hf_fill_orbit(hf_sheet *sheet, const hf_filler *filler, const hf_orbit *orbit,
                              hf_beam beam, hf_budget *budget);

/* hf_merge_faces for faces that were welded together; HF_FRONT_MISSED if rounding made that fail.
 */
hf_front_result hf_merge_welded(hf_sheet *sheet, const hf_filler *filler);

/* ---- refill.c ---- */

/* Large-neighbourhood search over raw fills: reopen a patch of faces, fill it another way, and keep
 * the result if it is not much worse. Faults are mostly small and far between, so this clears them
 * one by one, where whole new fills would have to miss them all at once. */

/* What is wrong with a fill, whatever its cost. */
typedef struct {
    double amount;  /* 0 for nothing; one separate fault counts about 1 */
    hf_ints blamed; /* faces, some given ones among them; may repeat */
} hf_faults;

/* A caller that has a constraint on fills embeds this in its own struct. `find` may stop once the
 * amount exceeds `enough`, and fails only if memory runs out. Given some `faces`, it may
 * look among those alone. */
typedef struct hf_fault_finder {
    hf_status (*find)(struct hf_fault_finder *self, const hf_sheet *fill, const hf_ints *faces,
                      double enough, hf_faults *faults);
} hf_fault_finder;

typedef struct {
    hf_sheet sheet;
    hf_cost cost;
    hf_ints slivers;
    hf_faults faults;
} hf_scored_fill;

void hf_scored_swap(hf_scored_fill *a, hf_scored_fill *b);
void hf_scored_free(hf_scored_fill *fill);

/* Set the fields down to current.sheet, and leave the rest zeros. */
typedef struct {
    hf_filler filler; /* with random numbers */
    hf_objective objective;
    const hf_fill_plan *plan; /* what each refill keeps; NULL for nothing */
    hf_fault_finder *finder;  /* NULL for no constraint */
    hf_budget *budget;
    hf_error *error;
    hf_scored_fill current, trial, best;
    hf_orbit orbit;
    hf_ints suspects;
} hf_refill_search;

void hf_refill_free(hf_refill_search *search);

/* These fail only if memory runs out. The last two stop when the budget is spent, and leave as the
 * current fill the one with the least faults, and then cost, that they met. */

/* Scores the current fill. Needed first, and whenever the fill, objective or finder is replaced. */
hf_status hf_refill_score(hf_refill_search *search);

/* Goes on until there is no fault, or `patience` refills in a row have gained nothing. */
hf_status hf_refill_repair(hf_refill_search *search, long patience);

/* Lowers the cost, with this many refills, and adds no fault. */
hf_status hf_refill_improve(hf_refill_search *search, long refills);

/* ---- neat.c ---- */

/* The default fill: one that a person would draw. Congruent regions are solved once. Each keeps its
 * symmetries and its system of angles if a search finds such a fill, and is then cleared of slivers
 * by refilling. The paper's algorithm is what cannot fail. */

/* Nobody folds a larger region by hand, and the searches take quadratic time. */
#define HF_MOST_NEAT_CORNERS 512

typedef struct {
    bool symmetric, on_angle;
    int subgroup;  /* how many of a region's groups to pass over, from the largest */
    double effort; /* 1 is a few milliseconds for a region of 30 corners */
    uint64_t seed;
} hf_neat_options;

/* Makes `raw` a valid raw fill of a problem, and says in `plan` what that keeps. With the budget
 * spent, it is the paper's. Fails as hf_fill does. */
hf_status hf_fill_neatly(const hf_sheet *problem, const hf_filler *filler,
                         const hf_neat_options *options, hf_budget *budget, hf_sheet *raw,
                         hf_fill_plan *plan, hf_error *error);

/* ---- solve.c ---- */

/* From a problem to a verified fill. */

/* All zeros asks for the default fill. */
typedef struct {
    bool seeded; /* start from a random fill and not from the default one */
    uint64_t seed;
    long tries;
    hf_preference prefer;
    bool asymmetric, any_angle; /* the default fill need keep no symmetry; no system of angles */
    bool foldable;              /* see fill/foldable.h */
    const hf_limits *limits;    /* may be NULL; the search leans toward them */
    const hf_sheet *first;      /* unless NULL, a raw fill, whole or partial, to start from */
} hf_fill_options;

/* A checked problem, from which any number of fills can be made. */
typedef struct {
    const hf_sheet *sheet; /* with its listed step taken */
    bool stepped;          /* if it listed one */
    hf_given given;        /* as it was before that step */
    hf_filler filler;      /* counts the step's faces as given, so that no search undoes it */
} hf_problem;

/* Validates the sheet and takes its first step, if it lists any. The sheet must outlive this. */
hf_status hf_problem_start(hf_problem *problem, hf_sheet *sheet, hf_budget *setup, hf_error *error);

/* True if the sheet was finished to begin with. */
bool hf_problem_done(const hf_problem *problem);

/* True if the options ask for a fill of neat.c, and for nothing that overrules it. */
bool hf_wants_neat(const hf_problem *problem, const hf_fill_options *options);

/* Makes `raw` the raw fill (see fill.c) that the options ask for. */
hf_status hf_problem_fill(const hf_problem *problem, const hf_fill_options *options,
                          hf_budget *budget, hf_sheet *raw, hf_error *error);

/* Turns a raw fill into a sheet that hf_check_geometry has passed. */
hf_status hf_problem_finish(const hf_problem *problem, hf_sheet *raw, hf_error *error);

/* hf_problem_fill_curved, then both of those for what it leaves. */
hf_status hf_solve_plainly(const hf_problem *problem, const hf_fill_options *options,
                           hf_budget *budget, hf_sheet *fill, hf_error *error);

/* The first stage of a solve in 3D: regions whose boundary was sampled from a smooth surface get
 * that surface (fill/smooth/smooth.c), and the other stages are left the rest. */

/* If the options allow and some region has such a fill, makes `sheet` the valid sheet with it, and
 * `rest` the problem that this poses, which may be done. Otherwise `rest->sheet` is NULL.
 * Only HF_SMOOTHEST may use the whole tolerance. Fails only if memory runs out. */
hf_status hf_problem_fill_curved(const hf_problem *problem, const hf_fill_options *options,
                                 hf_budget *budget, hf_sheet *sheet, hf_problem *rest,
                                 hf_error *error);

/* ---- family.c ---- */

/* Every fill that the paper's algorithm can reach for a flat problem, by a depth-first search over
 * its bends. Critical diagonals are forced and regions are independent, so only the bends of one
 * region branch; and a partition that two orders of steps both reach is followed once. */

#define HF_FAMILY_LIMIT 20000

typedef struct {
    hf_sheet sheet; /* lists its steps */
    int taken;
} hf_branch;

typedef struct {
    const hf_problem *problem;
    long limit, steps;
    HF_LIST(hf_branch) path; /* entries past `depth` keep their memory */
    int depth;
    hf_seen partitions;
} hf_family;

/* `limit` counts steps. HF_BAD unless the problem is flat. End it either way. */
hf_status hf_family_start(hf_family *family, const hf_problem *problem, long limit,
                          hf_error *error);
void hf_family_end(hf_family *family);

/* Makes `fill` the next fill, finished, or clears `found`. The same creases may come again.
 * HF_GAVE_UP at the limit. */
hf_status hf_family_next(hf_family *family, hf_sheet *fill, bool *found, hf_error *error);

#endif
