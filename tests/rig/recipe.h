/* Problems made from bytes: a polygon is folded, and its inside forgotten. Any bytes are a recipe.
 * Half have corners and folds on a lattice, and so are full of ties. */
#ifndef HF_RIG_RECIPE_H
#define HF_RIG_RECIPE_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "geom/plane.h"

#define MAX_CORNERS 16
#define MAX_VERTICES 200
#define MAX_FOLDS 8
#define MAX_DIMENSION 5
/* A vertex this near to a fold is on it, so that no edge is cut down to round-off. */
#define ON_FOLD 1e-12

typedef struct {
    const uint8_t *at, *end;
    bool rough; /* the problem may be rounded, noisy, far from the origin, or invalid */
    bool off_lattice;
} recipe;

typedef struct {
    hf_xy paper;
    double image[MAX_DIMENSION];
} vertex;

typedef struct {
    vertex at[MAX_VERTICES];
    int n, dimension;
} boundary;

/* The places whose product with the unit `normal` is `offset`. */
typedef struct {
    double normal[MAX_DIMENSION], offset;
} mirror;

static int choose(recipe *r, int choices)
{
    return r->at < r->end ? *r->at++ % choices : 0;
}

/* A whole number below `choices`, or off the lattice any number. */
static double measure(recipe *r, int choices)
{
    const int whole = choose(r, choices);
    return whole + (r->off_lattice ? sqrt(choose(r, 256) / 257.0) : 0);
}

/* Each corner goes into the first edge that leaves the polygon simple, if there is one. */
static void draw_polygon(recipe *r, boundary *b)
{
    hf_xy corners[MAX_CORNERS];
    int order[MAX_CORNERS], trial[MAX_CORNERS], clash[2];
    const int span = 2 + choose(r, 15), count = 3 + choose(r, MAX_CORNERS - 2);
    for (int i = 0; i < count; i++) {
        corners[i].x = measure(r, span);
        corners[i].y = measure(r, span);
        for (int gap = b->n; gap >= 0; gap--) {
            for (int k = 0; k <= b->n; k++)
                trial[k] = k == gap ? i : order[k - (k > gap)];
            if (b->n < 2 || !hf_polygon_simple(corners, (hf_ring){trial, b->n + 1}, clash)) {
                memcpy(order, trial, (size_t)++b->n * sizeof *order);
                break;
            }
        }
    }
    for (int i = 0; i < b->n; i++)
        b->at[i] = (vertex){corners[order[i]], {corners[order[i]].x, corners[order[i]].y}};
}

static double height(const mirror *m, const vertex *v)
{
    const double above = hf_image_dot(m->normal, v->image, MAX_DIMENSION) - m->offset;
    return fabs(above) < ON_FOLD ? 0 : above;
}

static vertex between(const vertex *a, const vertex *b, double share)
{
    vertex v = {.paper = hf_along(a->paper, hf_sub(b->paper, a->paper), share)};
    for (int k = 0; k < MAX_DIMENSION; k++)
        v.image[k] = a->image[k] + share * (b->image[k] - a->image[k]);
    return v;
}

/* On the lattice: a small whole normal, and through a vertex or a quarter point between two. */
static bool choose_mirror(recipe *r, const boundary *b, mirror *m)
{
    *m = (mirror){{0}, 0};
    for (int k = 0; k < b->dimension; k++)
        m->normal[k] = measure(r, 7) - 3;
    const double length = sqrt(hf_image_dot(m->normal, m->normal, MAX_DIMENSION));
    if (length == 0)
        return false;
    for (int k = 0; k < b->dimension; k++)
        m->normal[k] /= length;
    const vertex *one = &b->at[choose(r, b->n)], *other = &b->at[choose(r, b->n)];
    const vertex through = between(one, other, measure(r, 4) / 4);
    m->offset = hf_image_dot(m->normal, through.image, MAX_DIMENSION);
    return true;
}

/* Reflects the runs of the boundary that lie beyond the mirror, but for those whose bit is set in
 * `spared`. Sparing some folds one arm alone, which may or may not leave the boundary valid. */
static void fold(boundary *b, const mirror *m, unsigned spared)
{
    const boundary before = *b;
    int start = 0;
    while (start < before.n && height(m, &before.at[start]) > 0)
        start++;
    b->n = 0;
    for (int i = start; i < start + before.n; i++) {
        const vertex *v = &before.at[i % before.n], *next = &before.at[(i + 1) % before.n];
        const double here = height(m, v), there = height(m, next);
        b->at[b->n] = *v;
        for (int k = 0; here > 0 && !(spared & 1) && k < MAX_DIMENSION; k++)
            b->at[b->n].image[k] -= 2 * here * m->normal[k];
        b->n++;
        if (here * there < 0)
            b->at[b->n++] = between(v, next, here / (here - there));
        if (here > 0 && there <= 0)
            spared >>= 1;
    }
}

/* Writes the boundary in some unit. */
static void write_boundary(recipe *r, const boundary *b, FILE *file)
{
    static const double UNITS[] = {1, 0.1, 1e-6, 1e9}, SHIFTS[] = {0, 0, -7.3, 1e6};
    static const double NOISES[] = {0, 0, 0, 0, 1e-10, 1e-7, 1e-5, 2e-4};
    static const int DIGITS[] = {17, 17, 17, 17, 15, 12, 9, 6};
    const double unit = UNITS[choose(r, 4)], shift = SHIFTS[choose(r, r->rough ? 4 : 3)];
    const double noise = r->rough ? NOISES[choose(r, 8)] : 0;
    const int digits = r->rough ? DIGITS[choose(r, 8)] : 17;
    for (const vertex *v = b->at; v < b->at + b->n; v++) {
        fprintf(file, "vertex %.*g %.*g", digits, (v->paper.x + shift) * unit, digits,
                (v->paper.y + shift) * unit);
        for (int k = 0; k < b->dimension; k++)
            fprintf(file, " %.*g", digits,
                    (v->image[k] + shift + noise * (choose(r, 17) - 8) / 8) * unit);
        fputc('\n', file);
    }
}

/* Writes the vertex records. False if the corners all lay on one line, which is no polygon. */
static bool cook(recipe *r, FILE *file)
{
    static const int DIMENSIONS[] = {2, 3, 2, 3, 2, 4, 2, MAX_DIMENSION};
    boundary b = {.dimension = DIMENSIONS[choose(r, 8)]};
    r->off_lattice = choose(r, 2);
    draw_polygon(r, &b);
    if (b.n < 3)
        return false;
    for (int folds = choose(r, MAX_FOLDS + 1); folds > 0 && 2 * b.n <= MAX_VERTICES; folds--) {
        mirror m;
        if (choose_mirror(r, &b, &m))
            fold(&b, &m, r->rough && choose(r, 4) == 3 ? (unsigned)choose(r, 256) : 0);
    }
    write_boundary(r, &b, file);
    return true;
}

#endif
