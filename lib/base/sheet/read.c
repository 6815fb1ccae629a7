#include "base/sheet/private.h"

/* More lines of prose than this above the rows are no title: the file is something else. */
#define MAX_HEADINGS 20

struct hf_reader {
    hf_input input;
    hf_chars text;           /* the current line, ... */
    hf_row row;              /* ... standing after its ... */
    hf_word first;           /* ... first field, ... */
    const hf_record *record; /* ... which may name a record */
    hf_chars raw;            /* the line as it was read, where a header may need it */
    hf_chars picked;         /* its coordinates, taken from their columns */
    hf_chars comments;       /* since the last record: they belong with the next one */

    bool started;    /* a line with a field has been met */
    bool held;       /* the current line starts the next sheet */
    bool skipping;   /* the rest of a bad sheet lies ahead */
    bool stopped;    /* nothing more will be read */
    hf_status fault; /* met while skipping, and still to be told ... */
    hf_error why;    /* ... in these words */

    hf_parse parse;
    struct headings {
        int n;
        int columns;   /* that a header names; 0 if there is none */
        bool titled;   /* one is a title, and no bare row has yet shown it to be that */
        bool keywords; /* the header's first column holds them */
        bool fitted;   /* a row has been read by the columns below */
    } headings;
    hf_columns columns; /* n = 0 unless a header has others, or another order */
    hf_spare_cells spare;
    hf_error stray; /* what to say of the title if it proves to be none */
};

hf_reader *hf_reader_open(FILE *file)
{
    hf_reader *reader = HF_NEW(hf_reader, 1);
    if (reader)
        reader->input.file = file;
    return reader;
}

void hf_reader_close(hf_reader *reader)
{
    if (!reader)
        return;
    free(reader->text.at);
    free(reader->raw.at);
    free(reader->picked.at);
    free(reader->spare.numbers.at);
    free(reader->spare.lines.at);
    free(reader->comments.at);
    hf_sheet_free(&reader->parse.late);
    free(reader);
}

static hf_status stop(hf_reader *r, const char *why, hf_error *error)
{
    r->stopped = true;
    return HF_FAIL(error, HF_BAD, r->input.line, "%s", why);
}

static hf_status stop_at_limit(hf_reader *r, int limit, const char *unit, hf_error *error)
{
    r->stopped = true;
    return HF_FAIL(error, HF_BAD, r->input.line, "the sheet has more than the limit of %d %s",
                   limit, unit);
}

static hf_status keep_comment(hf_reader *r, hf_error *error)
{
    const hf_word comment = r->row.comment;
    if (!comment.n)
        return HF_OK;
    if (r->comments.n + r->parse.sheet->comments.n > HF_MAX_LINE - comment.n)
        return stop_at_limit(r, HF_MAX_LINE / 1000000, "MB of comments", error);
    return HF_APPEND(r->comments, comment.at, comment.n) && HF_PUSH(r->comments, '\n')
               ? HF_OK
               : hf_no_memory(error);
}

/* A header may call its first column #, and is then no comment. */
static bool is_numbered_header(const hf_reader *r)
{
    hf_columns columns;
    hf_error ignored;
    return !r->skipping && !r->parse.sheet->paper.n && r->text.at[0] == '#' &&
           (r->text.at[1] == ',' || r->text.at[1] == ';') &&
           !hf_columns_read(&columns, r->text.at, &ignored) && columns.n;
}

static hf_status start_row(hf_reader *r, hf_error *error)
{
    r->raw.n = 0;
    if (is_numbered_header(r))
        r->text.at[0] = 'n';
    if ((r->columns.n || !r->parse.sheet->paper.n) && !HF_APPEND(r->raw, r->text.at, r->text.n + 1))
        return hf_no_memory(error);
    hf_row_start(&r->row, &r->text);
    r->first = hf_row_next(&r->row);
    bool quoted = false; /* in a table, such a # is part of a cell */
    for (const char *at = r->row.start; r->columns.n && at < r->row.end; at++)
        quoted ^= *at == '"';
    return quoted ? HF_OK : keep_comment(r, error);
}

/* Moves to the next line that has a field, or stops. */
static hf_status advance(hf_reader *r, hf_error *error)
{
    hf_status status;
    do {
        status = hf_input_line(&r->input, &r->text, error);
        if (status != HF_OK || r->input.ended)
            break;
        status = start_row(r, error);
    } while (status == HF_OK && !r->first.n);
    r->stopped = status != HF_OK || r->input.ended;
    if (!r->stopped) {
        r->record = hf_record_named(r->first);
        r->held = r->record && !r->record->read;
    }
    return status;
}

static hf_row whole_row(const hf_reader *r)
{
    hf_row row = r->row;
    row.at = row.start;
    row.quoted = false;
    return row;
}

static hf_status claim_comments(hf_reader *r, hf_error *error)
{
    if (!HF_APPEND(r->parse.sheet->comments, r->comments.at, r->comments.n))
        return hf_no_memory(error);
    r->comments.n = 0;
    return HF_OK;
}

static hf_status refuse_title(const hf_reader *r, hf_error *error)
{
    *error = r->stray;
    return HF_BAD;
}

static hf_status pass_heading(hf_reader *r, hf_heading_row heading, hf_error *error)
{
    if (heading.kind == HF_WRONG_HEADER)
        return HF_FAIL(error, HF_BAD, r->input.line,
                       "cannot tell the columns apart: give X, Y, FX and FY a cell each");
    if (heading.kind == HF_TITLE_OR_RECORD) {
        hf_row fields = r->row;
        const hf_status status = hf_record_read(r->record, &r->parse, &fields, error);
        if (status != HF_BAD)
            return status;
    }
    if (heading.kind == HF_HEADER) {
        r->headings.columns = heading.columns;
    } else if (!r->headings.titled) {
        r->headings.titled = true;
        hf_describe_stray(whole_row(r), r->input.line, &r->stray);
    }
    if (++r->headings.n <= MAX_HEADINGS)
        return HF_OK;
    return r->headings.titled ? refuse_title(r, error)
                              : stop_at_limit(r, MAX_HEADINGS, "header rows", error);
}

/* Reads a vertex that has no keyword, and so shows what stood above it to be titles. */
static hf_status read_bare_vertex(hf_reader *r, hf_row *row, hf_error *error)
{
    hf_sheet *sheet = r->parse.sheet;
    if (sheet->boundary < sheet->paper.n || sheet->faces.spans.n || sheet->opens.spans.n)
        return HF_FAIL(error, HF_BAD, 0,
                       "a row with no keyword is a vertex, and cannot follow points or polygons");
    r->headings.titled = false;
    if (!sheet->paper.n) {
        sheet->draft = false;
        sheet->free_edges.n = sheet->cuts.n = sheet->tree_points.n = 0;
    }
    return hf_record_read(hf_vertex_record(), &r->parse, row, error);
}

static hf_status read_bare_row(hf_reader *r, hf_error *error)
{
    const hf_sheet *sheet = r->parse.sheet;
    hf_row row = whole_row(r);
    if (!hf_looks_numeric(r->first)) {
        hf_describe_stray(row, 0, error);
        return HF_BAD;
    }
    const hf_status status = read_bare_vertex(r, &row, error);
    if (status == HF_OK && r->headings.columns && sheet->dimension + 2 > r->headings.columns)
        return HF_FAIL(error, HF_BAD, 0,
                       "the row has %d numbers, but the header names %d: name every column",
                       sheet->dimension + 2, r->headings.columns);
    return status;
}

/* Takes the line for a header, if it names the columns. One with just the coordinates, in their
 * order, asks nothing of the rows but their length. */
static hf_status read_header(hf_reader *r, bool *found, hf_error *error)
{
    hf_columns columns;
    if (hf_columns_read(&columns, r->raw.at, error)) {
        error->line = r->input.line;
        return HF_BAD;
    }
    if (!(*found = columns.n > 0))
        return HF_OK;
    r->columns = columns;
    hf_spare_start(&r->spare, &columns, r->raw.at);
    r->headings.keywords = hf_heads_keywords(r->first);
    hf_heading_row heading = {HF_HEADER, columns.count};
    if (columns.ordered && columns.count == columns.n) {
        r->columns.n = 0;
        heading.columns = hf_heading_of(whole_row(r)).columns;
    }
    return pass_heading(r, heading, error);
}

/* The record of a row under a header with columns: NULL for a vertex that has no keyword. */
static const hf_record *keyword_in_columns(const hf_reader *r)
{
    const hf_word cell = hf_columns_first(&r->columns, r->raw.at);
    const bool place = hf_word_is(r->first, "vertex") || hf_word_is(r->first, "point");
    if (!r->record || (!place && cell.n == r->first.n))
        return r->record;
    return r->headings.keywords && cell.n == r->first.n ? r->record : NULL;
}

static int count_numbers(hf_row row)
{
    int count = 0;
    for (hf_word field; (field = hf_row_next(&row)).n;)
        count += hf_looks_numeric(field);
    return count;
}

/* True for a row of just the coordinates, which a header with them in order allows. */
static bool is_plain_row(const hf_reader *r)
{
    hf_row row = r->record ? r->row : whole_row(r);
    hf_row_expect(&row, 4);
    const int count = hf_row_count(row);
    return r->columns.ordered && !r->headings.fitted && count >= 4 && count <= r->columns.n &&
           count_numbers(row) == count;
}

/* True for a line between a header and its rows, such as one of units. */
static bool is_subtitle(const hf_reader *r, hf_row coordinates)
{
    const bool one_cell = r->columns.delimiter != ' ' && !strchr(r->raw.at, r->columns.delimiter);
    return !r->parse.sheet->paper.n && (!count_numbers(coordinates) ||
                                        (one_cell && hf_heading_of(whole_row(r)).kind == HF_TITLE));
}

/* Reads a vertex or a point by the header's columns. Any other line is not `taken`. */
static hf_status read_columns(hf_reader *r, bool *taken, hf_error *error)
{
    const hf_record *record = keyword_in_columns(r);
    if (record && record != hf_vertex_record() && !hf_word_is(r->first, "point"))
        return HF_OK;
    hf_row row = whole_row(r);
    hf_status status = hf_columns_pick(&r->columns, r->raw.at, &r->picked, error);
    if (status == HF_OK)
        hf_row_start(&row, &r->picked);
    const bool fits = status == HF_OK && count_numbers(row) == r->columns.n;
    if (status != HF_NO_MEMORY && !fits && (is_plain_row(r) || is_subtitle(r, row)))
        return HF_OK;
    *taken = true;
    if (status != HF_OK || !r->picked.n)
        return status;
    r->headings.fitted = true;
    if (!hf_spare_add_row(&r->spare, &r->columns, r->raw.at, r->input.line))
        return hf_no_memory(error);
    return record ? hf_record_read(record, &r->parse, &row, error)
                  : read_bare_vertex(r, &row, error);
}

static hf_status read_row(hf_reader *r, hf_error *error)
{
    hf_sheet *sheet = r->parse.sheet;
    bool taken = false;
    hf_status status = sheet->paper.n ? HF_OK : read_header(r, &taken, error);
    if (status != HF_OK || taken)
        return status;
    r->parse.line = r->input.line;
    if (r->columns.n)
        status = read_columns(r, &taken, error);
    if (!taken && !sheet->paper.n) {
        const hf_heading_row heading = hf_heading_of(whole_row(r));
        if (heading.kind != HF_NO_HEADING)
            return pass_heading(r, heading, error);
    }
    if (r->headings.titled && r->record == hf_vertex_record())
        return refuse_title(r, error);
    r->parse.keyworded |= r->record || taken;
    if (!sheet->line)
        sheet->line = r->input.line;
    if (!taken)
        status = r->record ? hf_record_read(r->record, &r->parse, &r->row, error)
                           : read_bare_row(r, error);
    if (status != HF_OK) {
        error->line = r->input.line;
        return status;
    }
    if (sheet->paper.n + r->parse.late.paper.n > HF_MAX_POINTS)
        return stop_at_limit(r, HF_MAX_POINTS, "vertices and points", error);
    if (r->input.line - sheet->line >= HF_MAX_SHEET_LINES)
        return stop_at_limit(r, HF_MAX_SHEET_LINES, "lines", error);
    return claim_comments(r, error);
}

static hf_status read_name(hf_reader *r, hf_error *error)
{
    r->held = false;
    r->parse.sheet->line = r->input.line;
    if (!hf_sheet_set_name(r->parse.sheet, hf_row_text(&r->row)))
        return hf_no_memory(error);
    return claim_comments(r, error);
}

/* Reads up to the line that starts the next sheet. */
static hf_status read_rows(hf_reader *r, hf_error *error)
{
    hf_status status = r->held ? read_name(r, error) : HF_OK;
    while (status == HF_OK && (status = advance(r, error)) == HF_OK && !r->stopped) {
        const char *foreign = r->started ? NULL : hf_foreign_start(whole_row(r));
        r->started = true;
        if (foreign)
            return stop(r, foreign, error);
        if (r->held && r->parse.sheet->line)
            return HF_OK;
        status = r->held ? read_name(r, error) : read_row(r, error);
    }
    return status == HF_OK ? claim_comments(r, error) : status;
}

static hf_status finish(hf_reader *r, hf_error *error)
{
    const hf_sheet *sheet = r->parse.sheet;
    const char *foreign = r->parse.keyworded ? NULL : hf_foreign_rows(sheet);
    if (foreign)
        return HF_FAIL(error, HF_BAD, sheet->line, "%s", foreign);
    if (!r->started)
        return HF_FAIL(error, HF_BAD, 0, "empty input");
    if (r->headings.titled)
        return refuse_title(r, error);
    if (!sheet->paper.n && sheet->has_tolerance && r->held)
        return HF_FAIL(error, HF_BAD, sheet->line,
                       "a tolerance with no vertices: it belongs below its 'sheet' line");
    return hf_parse_finish(&r->parse, error);
}

bool hf_reader_done(hf_reader *reader)
{
    if (reader->skipping) {
        hf_sheet none = {0};
        reader->parse.sheet = &none;
        while (!reader->stopped && !reader->held) {
            reader->comments.n = 0;
            reader->fault = advance(reader, &reader->why);
        }
        reader->parse.sheet = NULL;
        reader->skipping = false;
    }
    return reader->stopped && reader->fault == HF_OK;
}

/* Empties a bad sheet but for its name and line. */
static void keep_title(hf_sheet *sheet)
{
    const long line = sheet->line;
    const int name = sheet->name.n;
    hf_sheet_clear(sheet);
    sheet->line = line;
    sheet->name.n = name;
}

hf_status hf_reader_next(hf_reader *reader, hf_sheet *sheet, hf_error *error)
{
    hf_sheet_clear(sheet);
    if (hf_reader_done(reader))
        return HF_FAIL(error, HF_BAD, 0, "no further sheet");
    hf_status status = reader->fault;
    if (status != HF_OK) {
        reader->fault = HF_OK;
        *error = reader->why;
        return status;
    }
    hf_sheet_clear(&reader->parse.late);
    reader->parse = (hf_parse){.sheet = sheet, .late = reader->parse.late};
    reader->headings = (struct headings){0};
    reader->columns.n = reader->spare.n = 0;
    status = read_rows(reader, error);
    reader->stopped |= status == HF_NO_MEMORY;
    reader->skipping = status != HF_OK;
    if (status == HF_OK)
        status = finish(reader, error);
    if (status != HF_OK)
        keep_title(sheet);
    return status;
}

hf_spare_columns hf_reader_spare_columns(hf_reader *reader)
{
    return hf_spare_numeric(&reader->spare, reader->parse.sheet);
}

bool hf_reader_widen(const hf_reader *reader, const hf_sheet *sheet, int axes, hf_sheet *wide)
{
    return hf_spare_widen(&reader->spare, sheet, axes, wide);
}
