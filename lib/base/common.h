/* What every other module builds on: errors, lists, vectors, budgets and some numerics. */
#ifndef HF_BASE_COMMON_H
#define HF_BASE_COMMON_H

#include <assert.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hf.h"

/* ---- error.c ---- */

/* How the library says no. A function that can fail returns a status and fills an hf_error. */

#ifdef __GNUC__
#define HF_PRINTF(spec, first) __attribute__((format(printf, spec, first)))
#else
#define HF_PRINTF(spec, first)
#endif

/* Endings for a message, where a setting may get past the failure. */
#define HF_MORE_STEPS "; --limit allows more steps"
#define HF_MORE_TOLERANCE "; -t sets the tolerance"

/* Fills the error. */
void hf_describe(hf_error *error, long line, const char *format, ...) HF_PRINTF(3, 4);

/* HF_FAIL(error, status, line, format, ...) fills the error and is worth the status. A macro, so
 * that static analysis sees which status comes back. */
#define HF_FAIL(error, status, ...) (hf_describe(error, __VA_ARGS__), (hf_status)(status))

/* The failure for an allocation that was refused. */
static inline hf_status hf_no_memory(hf_error *error)
{
    hf_describe(error, 0, "out of memory");
    return HF_NO_MEMORY;
}

/* For a search that goes on after a failed try: HF_OK, unless the try ran out of memory. */
static inline hf_status hf_unless_no_memory(hf_status status)
{
    return status == HF_NO_MEMORY ? status : HF_OK;
}

/* ---- containers.c ---- */

/* Typed arrays that grow. A list of all zeros is empty and ready; free(list.at) ends it.
 * Growth that fails returns false and leaves the list as it was. The macros name their list more
 * than once, so it must be free of side effects. */

#define HF_LIST(type)                                                                              \
    struct {                                                                                       \
        type *at;                                                                                  \
        int n, room;                                                                               \
    }

typedef HF_LIST(char) hf_chars;
typedef HF_LIST(int) hf_ints;
typedef HF_LIST(long) hf_longs;
typedef HF_LIST(double) hf_reals;

/* Makes room for `need` items in all. */
#define HF_RESERVE(list, need)                                                                     \
    ((need) <= (list).room ||                                                                      \
     ((list).at = hf_grow((list).at, &(list).room, need, sizeof *(list).at),                       \
      (need) <= (list).room))

/* Appends one item. */
#define HF_PUSH(list, ...)                                                                         \
    (HF_RESERVE(list, (list).n + 1L) && ((list).at[(list).n] = (__VA_ARGS__), ++(list).n))

/* Appends `count` items from an array that is not the list's own. */
#define HF_APPEND(list, items, count)                                                              \
    (HF_RESERVE(list, (list).n + (long)(count)) &&                                                 \
     (hf_copy_items((list).at, (list).n, items, count, sizeof *(list).at), (list).n += (count),    \
      true))

/* A zeroed array of `count` items, or NULL. A count of zero is allowed. */
#define HF_NEW(type, count) ((type *)hf_zeroed(count, sizeof(type)))

/* Sorts a list with a qsort comparison. Ties must be broken, or libc shows in the output. */
#define HF_SORT(list, compare)                                                                     \
    ((list).n > 1 ? qsort((list).at, (size_t)(list).n, sizeof *(list).at, compare) : (void)0)

/* The comparison that sorts ints upward. */
int hf_compare_ints(const void *left, const void *right);

/* The untyped halves of the macros above. */
void *hf_grow(void *items, int *room, long need, size_t size);
void *hf_zeroed(long count, size_t size);
void hf_copy_items(void *to, int offset, const void *from, int count, size_t size);

/* ---- error.c ---- */

/* Remarks for the user that are not failures: what was opened, left out or changed. */

/* All zeros is empty; free(notes.at) ends it. Each note ends in a NUL. */
typedef hf_chars hf_notes;

/* Appends a note. Fails only for lack of memory. */
hf_status hf_note(hf_notes *notes, hf_error *error, const char *format, ...) HF_PRINTF(3, 4);

/* Gives a listener a note at once. `line` may be 0. */
void hf_tell(hf_listener *listener, long line, const char *format, ...) HF_PRINTF(3, 4);

/* Gives it the notes of a list, and frees the list. */
void hf_tell_notes(hf_listener *listener, hf_notes *notes);

/* The ending of a plural. */
static inline const char *hf_plural(long count)
{
    return count == 1 ? "" : "s";
}

/* ---- inline ---- */

/* Points on the paper (hf_xy), in space (hf_xyz), and in an image of any dimension (an array). */

#define HF_PI 3.14159265358979323846
#define HF_DEGREE (HF_PI / 180)

typedef struct {
    double x, y;
} hf_xy;

typedef struct {
    double x, y, z;
} hf_xyz;

/* fmin and fmax without their care for NaN, which keeps them from being inlined. */
static inline double hf_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double hf_max(double a, double b)
{
    return a > b ? a : b;
}

static inline hf_xy hf_sub(hf_xy a, hf_xy b)
{
    return (hf_xy){a.x - b.x, a.y - b.y};
}

static inline hf_xy hf_scale(hf_xy a, double t)
{
    return (hf_xy){a.x * t, a.y * t};
}

/* a + t b */
static inline hf_xy hf_along(hf_xy a, hf_xy b, double t)
{
    return (hf_xy){a.x + t * b.x, a.y + t * b.y};
}

static inline double hf_dot(hf_xy a, hf_xy b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double hf_cross(hf_xy a, hf_xy b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double hf_length(hf_xy a)
{
    return sqrt(hf_dot(a, a));
}

/* Widens a bounding box to hold a point. */
static inline void hf_enclose(hf_xy *low, hf_xy *high, hf_xy p)
{
    *low = (hf_xy){hf_min(low->x, p.x), hf_min(low->y, p.y)};
    *high = (hf_xy){hf_max(high->x, p.x), hf_max(high->y, p.y)};
}

static inline double hf_distance(hf_xy a, hf_xy b)
{
    return hf_length(hf_sub(a, b));
}

/* The distance from p to the segment ab. */
static inline double hf_segment_distance(hf_xy p, hf_xy a, hf_xy b)
{
    const hf_xy side = hf_sub(b, a);
    const double reach = hf_dot(hf_sub(p, a), side), full = hf_dot(side, side);
    if (reach <= 0 || reach >= full)
        return hf_distance(p, reach <= 0 ? a : b);
    return fabs(hf_cross(side, hf_sub(p, a))) / sqrt(full);
}

static inline hf_xyz hf_sub3(hf_xyz a, hf_xyz b)
{
    return (hf_xyz){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline hf_xyz hf_scale3(hf_xyz a, double t)
{
    return (hf_xyz){a.x * t, a.y * t, a.z * t};
}

/* a + t b */
static inline hf_xyz hf_along3(hf_xyz a, hf_xyz b, double t)
{
    return (hf_xyz){a.x + t * b.x, a.y + t * b.y, a.z + t * b.z};
}

static inline double hf_dot3(hf_xyz a, hf_xyz b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline hf_xyz hf_cross3(hf_xyz a, hf_xyz b)
{
    return (hf_xyz){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double hf_length3(hf_xyz a)
{
    return sqrt(hf_dot3(a, a));
}

static inline double hf_image_dot(const double *a, const double *b, int dimension)
{
    double sum = 0;
    for (int k = 0; k < dimension; k++)
        sum += a[k] * b[k];
    return sum;
}

/* The squared distance between two images. */
static inline double hf_image_square(const double *a, const double *b, int dimension)
{
    double sum = 0;
    for (int k = 0; k < dimension; k++)
        sum += (a[k] - b[k]) * (a[k] - b[k]);
    return sum;
}

static inline double hf_image_distance(const double *a, const double *b, int dimension)
{
    return sqrt(hf_image_square(a, b, dimension));
}

/* Comparisons for HF_SORT that several folders need. */

/* -1, 0 or 1 as a is below, at or above b. */
static inline int hf_compare(double a, double b)
{
    return (a > b) - (a < b);
}

/* A number with the key that orders it. */
typedef struct {
    double key;
    int item;
} hf_keyed;

typedef HF_LIST(hf_keyed) hf_keyed_list;

/* Of hf_keyed: the least key first, and of equal keys the least item. */
static inline int hf_compare_keyed(const void *left, const void *right)
{
    const hf_keyed *a = left, *b = right;
    return a->key != b->key ? hf_compare(a->key, b->key) : a->item - b->item;
}

/* Binary search: moves `low` to the first index i below `high` for which `before` is false. */
#define HF_BISECT(low, high, i, before)                                                            \
    for (int end_ = (high), (i) = 0; (i) = (low) + (end_ - (low)) / 2, (low) < end_;)              \
    (before) ? ((low) = (i) + 1) : (end_ = (i))

/* A keyed item in a group, such as a line by its angle at a point. */
typedef struct {
    int group, item;
    double key;
} hf_grouped;

typedef HF_LIST(hf_grouped) hf_grouped_list;

/* Of hf_grouped: by group, and then as hf_keyed. */
static inline int hf_compare_grouped(const void *left, const void *right)
{
    const hf_grouped *a = left, *b = right;
    return a->group != b->group ? a->group - b->group
           : a->key != b->key   ? hf_compare(a->key, b->key)
                                : a->item - b->item;
}

/* How many of a sorted list, from `first` on, are in its group. */
static inline int hf_group_length(const hf_grouped_list *list, int first)
{
    int n = 1;
    while (first + n < list->n && list->at[first + n].group == list->at[first].group)
        n++;
    return n;
}

static inline bool hf_ints_have(const hf_ints *list, int value)
{
    for (int i = 0; i < list->n; i++)
        if (list->at[i] == value)
            return true;
    return false;
}

/* Of hf_xy: by x, then by y. */
static inline int hf_compare_places(const void *left, const void *right)
{
    const hf_xy *a = left, *b = right;
    return a->x != b->x ? hf_compare(a->x, b->x) : hf_compare(a->y, b->y);
}

/* Of doubles: upward. */
static inline int hf_compare_reals(const void *left, const void *right)
{
    return hf_compare(*(const double *)left, *(const double *)right);
}

/* ---- containers.c ---- */

/* A priority queue: the least key first, and of equal keys the least item. */

/* A binary heap. All zeros is empty; free(queue.at) ends it. */
typedef hf_keyed_list hf_queue;

/* False if memory runs out. */
bool hf_queue_push(hf_queue *queue, double key, int item);

/* For a queue that is not empty. */
hf_keyed hf_queue_pop(hf_queue *queue);

/* A hash table from 64-bit keys to numbers, by open addressing. The keys must be well scrambled. */

typedef struct {
    uint64_t key;
    int value; /* 1 more than was stored; 0 in an empty slot */
} hf_table_slot;

/* All zeros is empty; free(table.slots) ends it. */
typedef struct {
    hf_table_slot *slots;
    int n, room; /* room is 0 or a power of two */
} hf_table;

/* The slot that has the key, or the empty one where it belongs. For a table with room. */
static inline hf_table_slot *hf_table_slot_of(const hf_table *table, uint64_t key)
{
    const uint64_t mask = (uint64_t)table->room - 1;
    uint64_t i = key & mask;
    while (table->slots[i].value && table->slots[i].key != key)
        i = (i + 1) & mask;
    return &table->slots[i];
}

/* The number under a key, or -1. */
static inline int hf_table_get(const hf_table *table, uint64_t key)
{
    return table->room ? hf_table_slot_of(table, key)->value - 1 : -1;
}

/* Stores a number that is not negative. False if memory runs out. */
bool hf_table_put(hf_table *table, uint64_t key, int value);

/* Empties the table and keeps its memory. */
void hf_table_clear(hf_table *table);

/* ---- inline ---- */

/* Disjoint sets of numbers (union-find). `parent` starts with each number as its own parent, and
 * setting one root's parent to another root joins two sets. */

/* The root of a member's set. Halves the path on the way. */
static inline int hf_set_of(int *parent, int member)
{
    while (parent[member] != member) {
        parent[member] = parent[parent[member]];
        member = parent[member];
    }
    return member;
}

/* Sets of small numbers as 64-bit words. */

/* The word that holds only member i, counted from the start of its own word. */
static inline uint64_t hf_bit(int i)
{
    return (uint64_t)1 << (i & 63);
}

/* How many bits are set. */
static inline int hf_bit_count(uint64_t word)
{
    word -= (word >> 1) & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + ((word >> 2) & 0x3333333333333333U);
    return (int)((((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U) >> 56);
}

/* The place of the lowest set bit of a word that is not 0. */
static inline int hf_lowest_bit(uint64_t word)
{
#ifdef __GNUC__
    return __builtin_ctzll(word);
#else
    return hf_bit_count(~word & (word - 1));
#endif
}

/* Seeded random numbers that are the same on every machine (SplitMix64). */

/* Any state is a good seed. */
typedef struct {
    uint64_t state;
} hf_random;

/* Scrambles a word; also serves as a hash. */
static inline uint64_t hf_scramble(uint64_t z)
{
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* 64 random bits. */
static inline uint64_t hf_random_bits(hf_random *random)
{
    return hf_scramble(random->state += 0x9e3779b97f4a7c15U);
}

/* Uniform in [0, 1). */
static inline double hf_random_real(hf_random *random)
{
    return (double)(hf_random_bits(random) >> 11) * 0x1p-53;
}

/* Uniform in 0 .. n - 1, for n > 0. */
static inline int hf_random_below(hf_random *random, int n)
{
    return (int)(hf_random_bits(random) % (uint64_t)n);
}

/* A bound on work, which searches share by passing one budget to each other. It counts steps and
 * not time, so results are the same on any machine. A step is about the work of one look at one
 * constraint: a few nanoseconds.
 *
 * A job has two. Its searches draw on one, and stop with their best result when that is spent.
 * Work of polynomial time that no result can do without, such as validating or the paper's
 * algorithm, draws on `setup`, and the job gives up when that is spent. */
typedef struct hf_budget {
    long steps, limit;       /* spent so far, and allowed */
    struct hf_budget *setup; /* NULL for no bound and no reports */
    hf_listener *listener;   /* of a setup budget: hears of progress */
} hf_budget;

/* Reports `done` of `total`. Costs a look at the clock. */
static inline void hf_report(const hf_budget *setup, const char *work, long done, long total)
{
    if (setup && setup->listener->progress)
        setup->listener->progress(setup->listener, work, done, total);
}

static inline bool hf_budget_spent(const hf_budget *budget)
{
    return budget->steps > budget->limit;
}

/* Counts some steps. False once the limit is passed. */
static inline bool hf_budget_take(hf_budget *budget, long steps)
{
    budget->steps += steps;
    return !hf_budget_spent(budget);
}

/* A budget for one part of the work: `most` steps, or what is left if that is less. Add its steps
 * to the whole afterwards. */
static inline hf_budget hf_budget_part(const hf_budget *whole, long most)
{
    const long left = whole->limit - whole->steps;
    return (hf_budget){0, left < most ? left : most, whole->setup, NULL};
}

/* Lowers the limit so that at most `most` steps are left. Returns the old one. */
static inline long hf_budget_cap(hf_budget *budget, long most)
{
    const long limit = budget->limit;
    budget->limit = budget->steps + hf_budget_part(budget, most).limit;
    return limit;
}

/* Takes steps from a setup budget, which may be NULL. HF_GAVE_UP, naming the work, once it is
 * spent.
 */
static inline hf_status hf_setup_take(hf_budget *setup, long steps, const char *work,
                                      hf_error *error)
{
    if (!setup || hf_budget_take(setup, steps))
        return HF_OK;
    return HF_FAIL(error, HF_GAVE_UP, 0,
                   "gave up %s: the input is too large for the limit" HF_MORE_STEPS, work);
}

/* HF_GAVE_UP if the steps have run out. Otherwise reports progress. */
static inline hf_status hf_budget_check(const hf_budget *budget, hf_error *error)
{
    if (hf_budget_spent(budget) && budget->listener)
        return hf_setup_take(budget->setup, 0, "setting up the search", error);
    if (hf_budget_spent(budget))
        return HF_FAIL(error, HF_GAVE_UP, 0,
                       "undecided: the search reached its limit of %ld steps" HF_MORE_STEPS,
                       budget->limit);
    hf_report(budget->setup, "searching", budget->steps, budget->limit);
    return HF_OK;
}

/* ---- trig.c ---- */

/* Trigonometry from + - * / and sqrt alone. libm picks its routines by processor and they differ
 * in the last bit, which would show in the output. Good to a few units in the last place. */

/* The unit vector (cos, sin) at an angle in degrees; exact at multiples of 90. */
hf_xy hf_heading(double degrees);

/* The angle of (x, y) in degrees, in (-180, 180]; exact at multiples of 45; 0 for the origin. */
double hf_angle(double y, double x);

/* ---- axes.c ---- */

/* Building orthonormal axes in an image of any dimension. */

/* Scales a vector to length 1, unless it is zero, and returns the length it had. */
double hf_normalise(double *vector, int dimension);

/* Takes from a vector its part along a unit vector. */
void hf_reject(double *vector, const double *unit, int dimension);

/* Sets `axis` to a unit vector at right angles to the orthonormal a and b (b may be NULL). */
void hf_perpendicular(double *axis, const double *a, const double *b, int dimension);

/* Turns a unit vector until it is at right angles to another; any way, if they are parallel. */
void hf_square_up(double *vector, const double *unit, int dimension);

/* ---- big.c ---- */

/* Whole numbers of any size, for counting. Limbs are base 10^9, lowest first, and the highest is
 * never 0; so a list of all zeros is the number 0, and free(big.at) ends it.
 * Functions that return bool return false when memory runs out. */

typedef hf_ints hf_big;

/* Sets a value below 10^9. */
bool hf_big_set(hf_big *big, int value);

/* Reads a string made of decimal digits alone. */
bool hf_big_read(hf_big *big, const char *digits);

/* Replaces `text` by the decimal digits, with a NUL after its n bytes. */
bool hf_big_text(const hf_big *big, hf_chars *text);

/* Negative, zero or positive as a is below, at or above b. */
int hf_big_compare(const hf_big *a, const hf_big *b);

/* a += b */
bool hf_big_add(hf_big *a, const hf_big *b);

/* a -= b, for b <= a. */
void hf_big_subtract(hf_big *a, const hf_big *b);

/* a *= b, for two different lists. */
bool hf_big_multiply(hf_big *a, const hf_big *b);

/* a /= b, for b > 0, leaving the remainder in `rest`. */
bool hf_big_divide(hf_big *a, const hf_big *b, hf_big *rest);

/* ---- sparse.c ---- */

/* A sparse system of linear equations J x + r = 0, solved for the least x. */

typedef struct {
    int row, column;
    double value;
} hf_sparse_entry;

typedef HF_LIST(hf_sparse_entry) hf_sparse_entries;

/* All zeros is empty. Entries are listed by row; those in one place add up. */
typedef struct {
    hf_sparse_entries entries;
    int local; /* so many rows, from the first, link only neighbours and are worth factoring */
    hf_reals residuals; /* r; the row that is being built is residuals.n */
} hf_sparse;

/* Functions that return bool return false when memory runs out. */

/* Adds a coefficient to the row that is being built; pushing its residual ends that row. */
static inline bool hf_sparse_add(hf_sparse *system, int column, double value)
{
    return value == 0 ||
           HF_PUSH(system->entries, (hf_sparse_entry){system->residuals.n, column, value});
}

/* Scales the last `rows` rows alike, so that the squares of their entries add up to `rows`. */
void hf_sparse_normalise(hf_sparse *system, int rows);

/* From the x at which the residuals were taken, moves by a step d to about the minimum of
 * |J d + r|^2 + damping |x + d|^2: conjugate gradients (CGLS), preconditioned by the local rows if
 * there are any. The equations may be dependent. Stops early if the budget runs out. */
bool hf_sparse_solve(const hf_sparse *system, double damping, double *x, int columns,
                     hf_budget *budget);

void hf_sparse_free(hf_sparse *system);

/* ---- cholesky.c ---- */

/* The factors L D L' of J' J + damping I, for the local rows of a system, by elimination in order
 * of least degree. Of a huge system only the diagonal is kept. */
typedef struct {
    int n;
    hf_sparse_entries *rows; /* off the diagonal; of an eliminated unknown, its column of L D */
    double *diagonal;
    int *order; /* of elimination */
    int *slots; /* for each column: where it may be in the row at hand */
} hf_cholesky;

/* False if memory runs out. Free the factors either way. */
bool hf_cholesky_factor(hf_cholesky *c, const hf_sparse *system, double damping, int columns,
                        hf_budget *budget);

/* Multiplies x by the inverse. */
void hf_cholesky_solve(const hf_cholesky *c, double *x, hf_budget *budget);

void hf_cholesky_free(hf_cholesky *c);

#endif
