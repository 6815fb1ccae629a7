#include "design/blank.h"

#include "import/format.h"

typedef struct {
    hf_rows rows;
    hf_loops *loops;
    hf_xyzs vertices; /* of an OBJ file */
    int count;        /* of the loops that have ended */
    int first;        /* of the present loop's points */
    long last;        /* the vertex at which the last polyline ended, from 1 */
    hf_error *error;
} reader;

static bool same_point(hf_xyz a, hf_xyz b)
{
    return hf_distance3(a, b) == 0;
}

static hf_status end_loop(reader *r)
{
    hf_xyzs *points = &r->loops->points;
    if (points->n == r->first)
        return HF_OK;
    points->n -=
        points->n - r->first > 1 && same_point(points->at[r->first], points->at[points->n - 1]);
    if (points->n - r->first < 3)
        return HF_FAIL(r->error, HF_BAD, r->rows.line, "a loop needs three different points");
    if (++r->count > 2)
        return HF_FAIL(r->error, HF_BAD, r->rows.line,
                       "there is a third loop, and a blank joins at most two");
    r->loops->second = r->first;
    r->first = points->n;
    return HF_OK;
}

static hf_status add_point(reader *r, hf_xyz point)
{
    hf_xyzs *points = &r->loops->points;
    if (points->n == HF_MAX_LOOP_POINTS)
        return HF_FAIL(r->error, HF_BAD, r->rows.line, "the loops may have at most %d points",
                       HF_MAX_LOOP_POINTS);
    if (points->n > r->first && same_point(point, points->at[points->n - 1]))
        return HF_OK;
    return HF_PUSH(*points, point) ? HF_OK : hf_no_memory(r->error);
}

/* One that starts where the last one ended goes on with it. */
static hf_status read_polyline(reader *r)
{
    hf_status status = HF_OK;
    hf_word word = hf_row_next(&r->rows.row);
    for (bool first = true; !status && word.n; word = hf_row_next(&r->rows.row), first = false) {
        long index = strtol(word.at, NULL, 10);
        index += index < 0 ? r->vertices.n + 1 : 0;
        if (index < 1 || index > r->vertices.n)
            return HF_FAIL(r->error, HF_BAD, r->rows.line, "'%s' names no vertex listed above it",
                           hf_word_excerpt(word).text);
        status = first && index != r->last ? end_loop(r) : HF_OK;
        status = status ? status : add_point(r, r->vertices.at[index - 1]);
        r->last = index;
    }
    return status;
}

/* Any other row that starts with a word is a header, or a record of OBJ that says nothing here. */
static hf_status read_row(reader *r)
{
    hf_row ahead = r->rows.row;
    const hf_word first = hf_row_next(&ahead);
    const bool vertex = hf_word_is(first, "v"),
               numeric = first.n && !hf_word_is(first, "l") && hf_looks_numeric(first);
    if (!first.n)
        return ahead.comment.n || r->vertices.n ? HF_OK : end_loop(r);
    if (!numeric)
        r->rows.row = ahead;
    if (!numeric && !vertex && !r->vertices.n && r->loops->points.n > r->first)
        return HF_FAIL(r->error, HF_BAD, r->rows.line, "expected X Y Z, not '%s'",
                       hf_word_excerpt(first).text);
    if (!numeric && !vertex)
        return hf_word_is(first, "l") ? read_polyline(r) : HF_OK;
    double v[7];
    const hf_status status = hf_rows_numbers(&r->rows, v, 3, vertex ? 7 : 3, "X Y Z", r->error);
    if (status || !vertex)
        return status ? status : add_point(r, (hf_xyz){v[0], v[1], v[2]});
    return HF_PUSH(r->vertices, (hf_xyz){v[0], v[1], v[2]}) ? HF_OK : hf_no_memory(r->error);
}

hf_status hf_loops_read(hf_loops *loops, const char *text, hf_error *error)
{
    reader r = {.rows.next = text, .loops = loops, .error = error};
    hf_status status = HF_OK;
    while (!status && *r.rows.next && !(status = hf_rows_advance(&r.rows, error)))
        status = read_row(&r);
    status = status ? status : end_loop(&r);
    free(r.rows.copy.at);
    free(r.vertices.at);
    if (!status && !r.count)
        return HF_FAIL(error, HF_BAD, 0,
                       "there is no loop: expected rows of X Y Z, or an OBJ file with l records");
    return status;
}
