#include "design/onecut/private.h"

#include "import/format.h"

#define PAPER_FORM "a width and a height, two opposite corners, or the corners of a polygon"

typedef struct {
    hf_rows rows;
    hf_shape *shape;
    hf_ints corners; /* of the outline being read */
    long start;      /* its first line */
    long blank;      /* the first empty line with three or more of its corners before it */
    int before_blank;
    bool wide;    /* a header has named more columns after x and y */
    bool swapped; /* it has named y first */
    hf_notes *notes;
    hf_error *error;
} reader;

/* Reads the rest of the row. */
static hf_status read_paper(hf_rows *rows, hf_xys *paper, hf_error *error)
{
    const int count = hf_row_count(rows->row);
    if (!count || count % 2)
        return HF_FAIL(error, HF_BAD, rows->line, "the paper needs " PAPER_FORM);
    double *numbers = HF_NEW(double, count);
    hf_status status = numbers && HF_RESERVE(*paper, count / 2)
                           ? hf_rows_numbers(rows, numbers, count, count, PAPER_FORM, error)
                           : hf_no_memory(error);
    for (paper->n = 0; !status && paper->n < count / 2; paper->n++)
        paper->at[paper->n] = (hf_xy){numbers[2 * paper->n], numbers[2 * paper->n + 1]};
    if (!status && count == 2 && hf_min(numbers[0], numbers[1]) <= 0)
        status = HF_FAIL(error, HF_BAD, rows->line, "the paper's width and height must be above 0");
    free(numbers);
    return status;
}

hf_status hf_paper_read(hf_xys *paper, const char *text, hf_error *error)
{
    hf_rows rows = {.next = text};
    hf_status status = hf_rows_advance(&rows, error);
    rows.line = 0;
    status = status ? status : read_paper(&rows, paper, error);
    free(rows.copy.at);
    return status;
}

static hf_status end_outline(reader *r)
{
    const hf_ring ring = {r->corners.at, r->corners.n};
    const long blank = ring.n - r->before_blank >= 3 ? r->blank : 0;
    r->corners.n = 0;
    r->blank = 0;
    if (ring.n && !hf_rings_add(&r->shape->outlines, ring, r->start))
        return hf_no_memory(r->error);
    return blank ? hf_note(r->notes, r->error,
                           "the outline goes on after the empty line %ld; to start another there, "
                           "write the word 'outline'",
                           blank)
                 : HF_OK;
}

static hf_status read_corner(reader *r)
{
    hf_xys *points = &r->shape->points;
    double xy[2] = {0, 0};
    const bool wide = hf_row_count(r->rows.row) > 2 && r->wide;
    hf_status status = wide ? HF_OK : hf_rows_numbers(&r->rows, xy, 2, 2, "X Y", r->error);
    for (int k = 0; wide && !status && k < 2; k++) {
        status = hf_row_number(&r->rows.row, hf_row_next(&r->rows.row), &xy[k], r->error);
        if (!status && fabs(xy[k]) > HF_MAX_COORDINATE)
            status = HF_FAIL(r->error, HF_BAD, 0, "%g is beyond %g", xy[k], HF_MAX_COORDINATE);
        r->error->line = r->rows.line;
    }
    const hf_xy corner = {xy[r->swapped], xy[!r->swapped]};
    if (status || (r->corners.n && hf_distance(corner, points->at[points->n - 1]) == 0))
        return status;
    if (!r->corners.n)
        r->start = r->rows.line;
    else if (hf_distance(corner, points->at[r->corners.at[0]]) == 0)
        return end_outline(r);
    return HF_PUSH(r->corners, points->n) && HF_PUSH(*points, corner) ? HF_OK
                                                                      : hf_no_memory(r->error);
}

static hf_status read_row(reader *r)
{
    hf_row ahead = r->rows.row;
    const hf_word first = hf_row_next(&ahead);
    if (!first.n) {
        if (!ahead.comment.n && !r->blank && r->corners.n >= 3) {
            r->blank = r->rows.line;
            r->before_blank = r->corners.n;
        }
        return HF_OK;
    }
    if (hf_looks_numeric(first))
        return read_corner(r);
    /* Before the corners a row of words is a spreadsheet's title or header. Columns after x and y
     * are passed over. */
    hf_row rest = ahead;
    if (!r->shape->points.n && !hf_word_is(first, "paper") &&
        !hf_looks_numeric(hf_row_next(&rest))) {
        const hf_word second = hf_row_next(&ahead);
        r->swapped = second.n && strchr("yY", *first.at) && strchr("xX", *second.at);
        r->wide = (r->swapped || strchr("xX", *first.at)) && hf_row_next(&ahead).n;
        return HF_OK;
    }
    r->rows.row = ahead;
    if (hf_word_is(first, "outline") && !hf_row_count(ahead))
        return end_outline(r);
    if (!hf_word_is(first, "paper"))
        return HF_FAIL(r->error, HF_BAD, r->rows.line,
                       "expected a corner X Y, 'outline' alone, or 'paper' with numbers, not '%s'",
                       hf_word_excerpt(first).text);
    if (r->shape->paper_line)
        return HF_FAIL(r->error, HF_BAD, r->rows.line, "the paper was already given in line %ld",
                       r->shape->paper_line);
    r->shape->paper_line = r->rows.line;
    return read_paper(&r->rows, &r->shape->paper, r->error);
}

hf_status hf_shape_read(hf_shape *shape, const char *text, hf_notes *notes, hf_error *error)
{
    shape->y_down = hf_is_svg(text);
    if (shape->y_down)
        return hf_svg_outlines(text, &shape->points, &shape->outlines, &shape->curved, notes,
                               error);
    reader r = {.rows.next = text, .shape = shape, .notes = notes, .error = error};
    hf_status status = HF_OK;
    while (!status && *r.rows.next) {
        status = hf_rows_advance(&r.rows, error);
        status = status ? status : read_row(&r);
    }
    status = status ? status : end_outline(&r);
    free(r.rows.copy.at);
    free(r.corners.at);
    return status;
}
