#include "import/fold/private.h"

/* The nearest other angle in common use, that of the slope 1/2, misses 22.5 by four degrees. */
#define MOST_DEGREES 1.0
/* Each end is compared with all lines. So many loose ends were not drawn by hand. */
#define MOST_AIMED 200

static hf_xy run_of(const hf_drawing *drawing, int from, int to)
{
    return hf_sub(drawing->points.at[to], drawing->points.at[from]);
}

static bool has_parallel(const hf_drawing *drawing, int index, double near)
{
    const hf_xy run = run_of(drawing, drawing->lines.at[index].a, drawing->lines.at[index].b);
    for (int i = 0; i < drawing->lines.n; i++) {
        const hf_xy other = run_of(drawing, drawing->lines.at[i].a, drawing->lines.at[i].b);
        if (i != index &&
            fabs(hf_cross(run, other)) <= near * hf_max(hf_length(run), hf_length(other)))
            return true;
    }
    return false;
}

/* Kawasaki's theorem, to within some degrees. */
static bool closes_up(const hf_drawing *drawing, int point, double slack, hf_reals *angles,
                      bool *ok)
{
    angles->n = 0;
    for (int i = 0; *ok && i < drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i];
        if (line.a != point && line.b != point)
            continue;
        if (line.role == HF_BORDER)
            return false;
        const hf_xy run = run_of(drawing, point, line.a + line.b - point);
        *ok = line.role != HF_FOLD || HF_PUSH(*angles, hf_angle(run.y, run.x));
    }
    HF_SORT(*angles, hf_compare_reals);
    double sum = 0;
    for (int i = 0; i + 1 < angles->n; i += 2)
        sum += angles->at[i + 1] - angles->at[i];
    return angles->n % 2 == 0 && fabs(sum - 180) <= slack;
}

/* Where a line from `from` along `run` ends once it is turned to the nearest multiple. */
static hf_xy aimed_end(hf_xy from, hf_xy run, double *degrees)
{
    const double angle = hf_angle(run.y, run.x);
    const double multiple = hf_nearest_system_angle(angle);
    const hf_xy unit = hf_heading(multiple);
    *degrees = fabs(angle - multiple);
    return hf_along(from, unit, hf_dot(run, unit));
}

static bool aim(hf_pattern *pattern, const hf_drawing *drawing, const int *degree, int *count,
                double *farthest)
{
    const double near = HF_IMPERCEPTIBLE * pattern->size;
    hf_reals angles = {0};
    bool ok = true;
    for (int i = 0, tried = 0; ok && i < drawing->lines.n && tried < MOST_AIMED; i++) {
        const hf_line line = drawing->lines.at[i];
        const int end = degree[line.b] == 1 ? line.b : line.a, start = line.a + line.b - end;
        if (line.role != HF_FOLD || degree[end] != 1)
            continue;
        double turn;
        const hf_xy run = run_of(drawing, start, end);
        const hf_xy aimed = aimed_end(drawing->points.at[start], run, &turn);
        const double moved = hf_distance(aimed, drawing->points.at[end]);
        if (moved <= near || moved > HF_SNAP_REACH * pattern->size || turn > MOST_DEGREES)
            continue;
        tried++;
        if (has_parallel(drawing, i, near) || closes_up(drawing, start, turn / 10, &angles, &ok))
            continue;
        pattern->sheet.paper.at[end] = aimed;
        *farthest = hf_max(*farthest, moved);
        ++*count;
    }
    free(angles.at);
    return ok;
}

hf_status hf_aim_loose_ends(hf_pattern *pattern, hf_notes *notes, hf_error *error)
{
    if (!pattern->loose.n || !pattern->flat)
        return HF_OK;
    hf_drawing drawing = {0};
    int *degree = HF_NEW(int, pattern->sheet.paper.n), count = 0;
    double farthest = 0;
    bool ok = degree && hf_pattern_draw(pattern, &drawing);
    for (int i = 0; ok && i < drawing.lines.n; i++) {
        degree[drawing.lines.at[i].a]++;
        degree[drawing.lines.at[i].b]++;
    }
    ok = ok && aim(pattern, &drawing, degree, &count, &farthest);
    hf_drawing_free(&drawing);
    free(degree);
    if (!ok)
        return hf_no_memory(error);
    return !count
               ? HF_OK
               : hf_note(notes, error,
                         "moved %d loose end%s by up to %.2g, to a multiple of 22.5 or 15 degrees",
                         count, hf_plural(count), farthest);
}
