#include "import/fold/private.h"

/* Drops the points that are nearly in line with their neighbours, the straightest first. */
static int find_corners(const hf_xy *paper, double noise, int *ring, int n)
{
    enum { PASSES = 6 }; /* each accepts twice the deviation of the one before */
    for (int pass = 0; pass < PASSES; pass++) {
        const double most = 2 * noise / (1 << (PASSES - 1 - pass));
        int kept = 0;
        for (int i = 0; i < n; i++) {
            const int before = ring[kept ? kept - 1 : n - 1], after = ring[i + 1 < n ? i + 1 : 0];
            if (kept + n - i <= 3 ||
                hf_segment_distance(paper[ring[i]], paper[before], paper[after]) > most)
                ring[kept++] = ring[i];
        }
        n = kept;
    }
    return n;
}

bool hf_keep_border_straight(const hf_pattern *pattern, double noise, bool *corners,
                             hf_constraints *constraints)
{
    const hf_side *sides = pattern->mesh.sides;
    int *ring = HF_NEW(int, pattern->outline.n);
    bool ok = ring;
    for (int i = 0; ok && i < pattern->outline.n; i++)
        ring[i] = sides[pattern->outline.at[i]].from;
    const int n = ok ? find_corners(pattern->sheet.paper.at, noise, ring, pattern->outline.n) : 0;
    for (int i = 0; i < n; i++) {
        const int a = ring[i], b = ring[(i + 1) % n];
        corners[a] = true;
        for (int p = a; ok && (p = sides[pattern->border[p] - 1].to) != b;)
            ok = HF_PUSH(constraints->border, (hf_fit_incidence){p, a, b, 0, 0});
    }
    free(ring);
    return ok;
}

/* Lines are sorted by the nearest multiple of a step in degrees. */
enum { MOST_MULTIPLES = 12 }; /* in half a turn, for the least step */
typedef struct {
    hf_fit_direction line;
    int multiple;
    double offset; /* of one end from the line in that direction through the other */
} heading;

/* Of a side, or of a loose line, numbered after the sides. The offset is infinite for a side that
 * its twin stands for, and for a line so short that noise could have turned it by a step. */
static heading find_heading(const hf_pattern *pattern, int index, double step, double noise)
{
    const bool loose = index >= pattern->mesh.n;
    const hf_line *line = loose ? &pattern->loose.at[index - pattern->mesh.n].line : NULL;
    const int a = loose ? line->a : pattern->mesh.sides[index].from;
    const int b = loose ? line->b : pattern->mesh.sides[index].to;
    const hf_xy along = hf_sub(pattern->sheet.paper.at[b], pattern->sheet.paper.at[a]);
    const int multiple = (int)round(hf_angle(along.y, along.x) / step),
              count = (int)round(180 / step);
    const hf_xy direction = hf_heading(step * multiple);
    const double offset = fabs(hf_cross(direction, along));
    const bool telling = (loose || pattern->mesh.sides[index].twin < index) &&
                         offset + 2 * noise <= hf_length(along) * step * HF_DEGREE;
    return (heading){{a, b, direction}, (multiple + count) % count, telling ? offset : INFINITY};
}

/* A multiple is believed unless many lines miss it narrowly: they then have an angle of their own.
 */
static bool keep_system(const hf_pattern *pattern, double step, double noise,
                        hf_constraints *constraints)
{
    int hits[MOST_MULTIPLES] = {0}, misses[MOST_MULTIPLES] = {0};
    const int lines = pattern->mesh.n + pattern->loose.n;
    for (int i = 0; i < lines; i++) {
        const heading h = find_heading(pattern, i, step, noise);
        hits[h.multiple] += h.offset <= noise;
        misses[h.multiple] += h.offset > noise && h.offset <= 4 * noise;
    }
    constraints->directions.n = 0;
    for (int i = 0; i < lines; i++) {
        const heading h = find_heading(pattern, i, step, noise);
        if (h.offset <= noise && hits[h.multiple] > 2 * misses[h.multiple] &&
            !HF_PUSH(constraints->directions, h.line))
            return false;
    }
    return true;
}

bool hf_keep_directions(const hf_pattern *pattern, double noise, hf_constraints *constraints)
{
    if (!keep_system(pattern, 15, noise, constraints))
        return false;
    const int count = constraints->directions.n;
    return keep_system(pattern, 22.5, noise, constraints) &&
           (constraints->directions.n >= count || keep_system(pattern, 15, noise, constraints));
}

/* How much likelier some coordinates, from 0, are on a grid of this cell than at random: the
 * logarithm of that ratio, or 0 unless a quarter are on it. */
static double grid_evidence(const hf_reals *values, double cell, double reach)
{
    double hits = 0;
    for (int i = 0; i < values->n; i++)
        hits += fabs(remainder(values->at[i], cell)) <= reach;
    const double chance = 2 * reach / cell, share = hits / (values->n + 1);
    if (share < 0.25 || share <= chance)
        return 0;
    return hits * log(share / chance) + (values->n - hits) * log((1 - share) / (1 - chance));
}

/* The coordinates along both axes, from `low`, each once however many points share it. */
static bool list_coordinates(const hf_pattern *pattern, hf_xy low, double reach, hf_reals *values)
{
    for (int s = 0; s < pattern->mesh.n; s++) {
        const hf_xy p = hf_sub(hf_side_start(pattern, s), low);
        if (!HF_PUSH(*values, p.x) || !HF_PUSH(*values, p.y))
            return false;
    }
    HF_SORT(*values, hf_compare_reals);
    int kept = 0;
    for (int i = 0; i < values->n; i++)
        if (values->at[i] > (kept ? values->at[kept - 1] : 0) + reach)
            values->at[kept++] = values->at[i];
    values->n = kept;
    return true;
}

/* True if many sides run at an odd multiple of 22.5 degrees, a slope that no grid has. */
static bool has_irrational_slopes(const hf_pattern *pattern, double reach)
{
    int count = 0;
    for (int s = 0; s < pattern->mesh.n; s++) {
        const hf_xy run = hf_sub(hf_side_end(pattern, s), hf_side_start(pattern, s));
        const double off = fabs(remainder(hf_angle(run.y, run.x) - 22.5, 45));
        count += off < 2 && off * HF_DEGREE * hf_length(run) <= 2 * reach;
    }
    return 8 * count > pattern->mesh.n;
}

bool hf_keep_grid(const hf_pattern *pattern, double reach, hf_constraints *constraints)
{
    enum { MOST_CELLS = 512 };
    const double least_evidence = 12; /* chance gives about the logarithm of the grids tried */
    hf_xy low = hf_side_start(pattern, 0), high = low;
    for (int i = 0; i < pattern->outline.n; i++)
        hf_enclose(&low, &high, hf_side_start(pattern, pattern->outline.at[i]));
    hf_reals values = {0};
    bool ok = list_coordinates(pattern, low, reach, &values);
    double cell = 0, best = least_evidence;
    const int most = has_irrational_slopes(pattern, reach) ? 0 : MOST_CELLS;
    for (int n = 2; ok && n <= most && (high.x - low.x) / n > 4 * reach; n++) {
        const double evidence = grid_evidence(&values, (high.x - low.x) / n, reach);
        cell = evidence > best ? (high.x - low.x) / n : cell;
        best = hf_max(best, evidence);
    }
    constraints->coordinates.n = 0;
    for (int i = 0; ok && cell > 0 && i < 2 * pattern->sheet.paper.n; i++) {
        const hf_xy axis = {1 - i % 2, i % 2}, at = pattern->sheet.paper.at[i / 2];
        const double off = remainder(hf_dot(axis, hf_sub(at, low)), cell);
        if (fabs(off) <= reach && pattern->mesh.first[i / 2] < pattern->mesh.first[i / 2 + 1])
            ok = HF_PUSH(constraints->coordinates,
                         (hf_fit_coordinate){i / 2, axis, hf_dot(axis, at) - off});
    }
    free(values.at);
    return ok;
}

/* Points that fold to one place make a cluster, which its first point stands for. */
typedef struct {
    const hf_pattern *pattern;
    const hf_folded_face *faces;
    double reach;
    hf_budget *budget;
    hf_constraints *constraints;
    hf_segment_index points;
    int *cluster; /* for each point, 1 + the first of its cluster; 0 for none yet */
    int *next;    /* for each point, 1 + another of its cluster, the latest first */
    hf_ints descent;
} matcher;

static hf_xy image_of(const matcher *m, int point)
{
    return hf_drop_z(m->pattern->images[point]);
}

/* The closed face at a point that is nearest the root of the tree, or -1. */
static int face_at(const matcher *m, int point)
{
    int best = -1;
    HF_EACH_FACE_AT (face, m->pattern, point)
        if (m->pattern->group[face] == HF_CLOSED &&
            (best < 0 || m->faces[face].depth < m->faces[best].depth))
            best = face;
    return best;
}

/* Of some points of a cluster, the one that the fewest sides of the tree part from a face. Errors
 * add up along a path, and so does the work. */
static int nearest_member(matcher *m, int first, int face)
{
    enum { MOST_TRIED = 64 };
    int best = first, least = INT_MAX;
    for (int p = first, n = 0; p >= 0 && n < MOST_TRIED; p = m->next[p] - 1, n++) {
        int length = 0;
        for (int a = face, b = face_at(m, p); a != b && length < least; length++) {
            int *deeper = m->faces[a].depth > m->faces[b].depth ? &a : &b;
            *deeper = hf_face_across(m->pattern, m->faces[*deeper].entry);
        }
        m->budget->steps += 10 + length;
        best = length < least ? p : best;
        least = length < least ? length : least;
    }
    return best;
}

/* The path runs through the tree, from a face that has a and b to one that has the point. An
 * incidence that is exact already follows from other constraints. */
static bool join(matcher *m, int point, int from, int a, int b)
{
    const hf_pattern *pattern = m->pattern;
    hf_ints *paths = &m->constraints->paths;
    const int start = paths->n;
    bool ok = true, closed = true;
    if (hf_segment_distance(image_of(m, point), image_of(m, a), image_of(m, b)) <=
        10 * HF_ROUNDOFF * pattern->size)
        return true;
    m->descent.n = 0;
    for (int to = face_at(m, point); ok && closed && from != to;) {
        const bool up = m->faces[from].depth > m->faces[to].depth;
        int *face = up ? &from : &to;
        const int side = m->faces[*face].entry;
        ok = up ? HF_PUSH(*paths, side) : HF_PUSH(m->descent, pattern->mesh.sides[side].twin);
        *face = hf_face_across(pattern, side);
        closed = pattern->group[*face] == HF_CLOSED;
    }
    for (int i = m->descent.n - 1; ok && i >= 0; i--)
        ok = HF_PUSH(*paths, m->descent.at[i]);
    /* Charged in advance for some iterations of the fit, which also bounds its memory. */
    enum { STEPS_PER_PATH_SIDE = 500 };
    m->budget->steps += (long)STEPS_PER_PATH_SIDE * (paths->n - start);
    return ok && (!closed || HF_PUSH(m->constraints->incidences,
                                     (hf_fit_incidence){point, a, b, start, paths->n - start}));
}

static bool index_points(matcher *m, bool firsts_only)
{
    hf_segments_free(&m->points);
    for (int p = 0; p < m->pattern->sheet.paper.n; p++)
        if ((firsts_only ? m->cluster[p] == p + 1 : face_at(m, p) >= 0) &&
            !HF_PUSH(m->points.segments, (hf_indexed_segment){image_of(m, p), image_of(m, p), p}))
            return false;
    return hf_segments_index(&m->points);
}

/* Points that are near on the paper too are a fine detail, and no coincidence. */
static bool match_points(matcher *m)
{
    const hf_xy *paper = m->pattern->sheet.paper.at;
    bool ok = index_points(m, false);
    for (int i = 0; ok && i < m->points.segments.n && !hf_budget_spent(m->budget); i++) {
        const int p = m->points.segments.at[i].id;
        if (m->cluster[p])
            continue;
        m->cluster[p] = p + 1;
        ok = hf_segments_near(&m->points, image_of(m, p), image_of(m, p), m->reach);
        for (int k = 0; ok && k < m->points.found.n; k++) {
            const int q = m->points.found.at[k];
            if (m->cluster[q] || hf_distance(image_of(m, p), image_of(m, q)) > m->reach ||
                hf_distance(paper[p], paper[q]) <= 2 * m->reach)
                continue;
            m->cluster[q] = p + 1;
            const int near = nearest_member(m, p, face_at(m, q));
            m->next[q] = m->next[p];
            m->next[p] = q + 1;
            ok = join(m, q, face_at(m, near), near, near);
        }
    }
    return ok;
}

static bool match_edges(matcher *m)
{
    const hf_pattern *pattern = m->pattern;
    bool ok = index_points(m, true);
    for (int s = 0; ok && s < pattern->mesh.n && !hf_budget_spent(m->budget); s++) {
        const hf_side side = pattern->mesh.sides[s];
        const hf_xy a = image_of(m, side.from), b = image_of(m, side.to);
        if (side.twin > s || pattern->lines[s].role < HF_FOLD ||
            pattern->group[side.region] != HF_CLOSED)
            continue;
        ok = hf_segments_near(&m->points, a, b, m->reach);
        for (int k = 0; ok && k < m->points.found.n; k++) {
            const int p = m->points.found.at[k];
            const hf_xy at = image_of(m, p);
            if (hf_segment_distance(at, a, b) <= m->reach &&
                hf_min(hf_distance(at, a), hf_distance(at, b)) > 2 * m->reach)
                ok = join(m, nearest_member(m, p, side.region), side.region, side.from, side.to);
        }
    }
    return ok;
}

bool hf_keep_incidences(hf_pattern *pattern, double reach, hf_budget *budget,
                        hf_constraints *constraints)
{
    hf_folded_face *faces = hf_pattern_fold(pattern);

    constraints->reach = reach;
    matcher m = {.pattern = pattern,
                 .faces = faces,
                 .reach = reach,
                 .budget = budget,
                 .constraints = constraints,
                 .cluster = HF_NEW(int, pattern->sheet.paper.n),
                 .next = HF_NEW(int, pattern->sheet.paper.n)};
    const bool ok = faces && m.cluster && m.next && match_points(&m) && match_edges(&m);
    free(faces);
    free(m.cluster);
    free(m.next);
    free(m.descent.at);
    hf_segments_free(&m.points);
    return ok;
}
