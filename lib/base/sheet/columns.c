#include "base/sheet/private.h"

enum { X, Y, FX, FY, FZ, NO_COORDINATE = -1 };

/* The first of `stops` outside double quotes, or the end of the line. */
static const char *find_unquoted(const char *at, const char *stops)
{
    for (bool quoted = false; *at && (quoted || !strchr(stops, *at)); at++)
        quoted ^= *at == '"';
    return at;
}

static char delimiter_of(const char *line, char expected)
{
    const char likeliest[] = {expected, ';', '\t', ','};
    for (int i = expected ? 0 : 1; i < 4; i++)
        if (*find_unquoted(line, (const char[]){likeliest[i], '#', '\0'}) == likeliest[i])
            return likeliest[i];
    return ' ';
}

/* Takes a cell, without blanks or quotes around it; *at is NULL after the last. Between blanks, a
 * word in brackets is the unit of the one before it. */
static hf_word take_cell(const char **at, char delimiter)
{
    const bool blanks = delimiter == ' ';
    const char *start = *at + (blanks ? strspn(*at, " \t") : 0);
    const char *end = find_unquoted(start, blanks ? " \t" : (const char[]){delimiter, '\0'});
    const char *next = blanks ? end + strspn(end, " \t") : end + (*end != '\0');
    if (blanks && (*next == '(' || *next == '[')) {
        next += strcspn(next, " \t");
        next += strspn(next, " \t");
    }
    *at = (blanks ? !*next || *next == '#' : !*end) ? NULL : next;
    const hf_word cell = hf_word_trim((hf_word){start, (int)(end - start)});
    const bool quoted = cell.n >= 2 && *cell.at == '"' && cell.at[cell.n - 1] == '"';
    return quoted ? hf_word_trim((hf_word){cell.at + 1, cell.n - 2}) : cell;
}

/* A column's name in lower case, with no unit and no punctuation but a prime: "Folded X (mm)" is
 * "foldedx". It is empty if it is too long to be a coordinate's. */
static hf_excerpt plain_name(hf_word cell)
{
    static const char *const units[] = {"mm", "cm", "m", "in", "px", "pt", NULL};
    hf_excerpt name = {""};
    int n = 0, last_word = 0;
    for (int i = 0; i < cell.n && !strchr("([#", cell.at[i]); i++) {
        const char c = (char)hf_lower(cell.at[i]);
        if (n + 1 == (int)sizeof name.text)
            return (hf_excerpt){""};
        if (strchr(" _-./", c))
            last_word = n;
        else
            name.text[n++] = c;
    }
    if (last_word && hf_word_among(hf_word_from(name.text + last_word), units))
        name.text[last_word] = '\0';
    return name;
}

/* The coordinate that a column holds. Past FZ, and for a bare Z, only the place tells. */
static int coordinate_of(const char *name, int before)
{
    static const char *const names[][8] = {{"x", "paperx", "xpaper"},
                                           {"y", "papery", "ypaper"},
                                           {"fx", "x'", "foldedx", "xfolded", "imagex"},
                                           {"fy", "y'", "foldedy", "yfolded", "imagey"},
                                           {"fz", "z'", "foldedz", "zfolded", "imagez"}};
    for (int k = X; k <= FZ; k++)
        if (hf_word_among(hf_word_from(name), names[k]))
            return k;
    const char *axis = name + (*name == 'f');
    const size_t digits = strspn(axis, HF_DIGITS);
    const bool further = (*axis && !axis[1] && (axis > name || strchr("zwuv", *axis))) ||
                         (axis > name && digits && !axis[digits]);
    return further && before >= FY && before + 1 < 2 + HF_MAX_DIMENSION ? before + 1
                                                                        : NO_COORDINATE;
}

hf_status hf_columns_read(hf_columns *columns, const char *line, hf_error *error)
{
    const bool numbered = *line == '#'; /* which then heads a column of row numbers */
    *columns = (hf_columns){.delimiter = delimiter_of(line + numbered, 0), .ordered = true};
    for (int k = 0; k < 2 + HF_MAX_DIMENSION; k++)
        columns->places[k] = -1;
    hf_word twice = {0};
    int k = NO_COORDINATE;
    for (const char *at = line; at; columns->count++) {
        const hf_word cell = take_cell(&at, columns->delimiter);
        if ((k = coordinate_of(plain_name(cell).text, k)) == NO_COORDINATE)
            continue;
        if (columns->places[k] >= 0)
            twice = cell;
        columns->places[k] = columns->count;
    }
    int n = 0;
    for (; n < 2 + HF_MAX_DIMENSION && columns->places[n] >= 0; n++)
        columns->ordered &= !n || columns->places[n] > columns->places[n - 1];
    columns->n = n > FY ? n : 0;
    if (columns->n && twice.n)
        return HF_FAIL(error, HF_BAD, 0, "the column '%s' repeats another: rename one of them",
                       hf_word_excerpt(twice).text);
    return HF_OK;
}

hf_word hf_columns_first(const hf_columns *columns, const char *line)
{
    return take_cell(&line, delimiter_of(line, columns->delimiter));
}

static int last_place(const hf_columns *columns)
{
    int last = 0;
    for (int k = 0; k < columns->n; k++)
        last = columns->places[k] > last ? columns->places[k] : last;
    return last;
}

int hf_columns_others(const hf_columns *columns, const char *line, hf_word *cells, int most,
                      int *following)
{
    const char delimiter = delimiter_of(line, columns->delimiter);
    const int last = last_place(columns), after = columns->count - 1 - last;
    const int count = columns->count - columns->n < most ? columns->count - columns->n : most;
    *following = !columns->ordered ? 0 : after < most ? after : most;
    memset(cells, 0, (size_t)count * sizeof *cells);
    for (int place = 0, before = 0; line && place < columns->count; place++) {
        const hf_word cell = take_cell(&line, delimiter);
        int k = 0;
        while (k < columns->n && columns->places[k] != place)
            k++;
        if (k < columns->n)
            continue;
        const int slot = place > last ? place - last - 1 : after + before++;
        if (slot < count)
            cells[slot] = cell;
    }
    return count;
}

/* Finds the cell of each coordinate, and returns how many cells the row has. */
static int find_cells(const hf_columns *columns, const char *at, char delimiter, hf_word *cells)
{
    int count = 0;
    for (; at; count++) {
        const hf_word cell = take_cell(&at, delimiter);
        for (int k = 0; k < columns->n; k++) {
            if (columns->places[k] != count)
                continue;
            cells[k] = cell;
            const char *comment = cell.n ? memchr(cell.at + 1, '#', (size_t)cell.n - 1) : NULL;
            if (comment && comment[-1] == ' ') {
                cells[k] = hf_word_trim((hf_word){cell.at, (int)(comment - cell.at)});
                at = NULL;
            }
        }
    }
    return count;
}

/* Blanks cannot show an empty cell, so there a count that is off may have shifted the columns. */
static bool count_fits(const hf_columns *columns, char delimiter, int count)
{
    if (delimiter != ' ')
        return count <= columns->count;
    const bool others_last = last_place(columns) + 1 == columns->n && columns->n < columns->count;
    return count == columns->count || others_last;
}

hf_status hf_columns_pick(const hf_columns *columns, const char *line, hf_chars *picked,
                          hf_error *error)
{
    static const char *const summaries[] = {"total", "totals", "total:",  "grand total",
                                            "sum",   "mean",   "average", NULL};
    hf_word cells[2 + HF_MAX_DIMENSION] = {0};
    const char delimiter = delimiter_of(line, columns->delimiter);
    const int count = find_cells(columns, line, delimiter, cells);
    int filled = 0;
    for (int k = 0; k < columns->n; k++)
        filled += cells[k].n > 0;
    if (!count_fits(columns, delimiter, count))
        return HF_FAIL(error, HF_BAD, 0, "the row has %d cells, but the header names %d", count,
                       columns->count);
    const hf_word label = hf_columns_first(columns, line);
    if (filled && hf_word_among(label, summaries))
        return HF_FAIL(error, HF_BAD, 0, "a row headed '%s' is no vertex: delete it",
                       hf_word_excerpt(label).text);
    picked->n = 0;
    for (int k = 0; filled && k < columns->n; k++) {
        if (!cells[k].n)
            return HF_FAIL(error, HF_BAD, 0, "the cell in column %d is empty",
                           columns->places[k] + 1);
        if (memchr(cells[k].at, '#', (size_t)cells[k].n) ||
            memchr(cells[k].at, ' ', (size_t)cells[k].n))
            return HF_FAIL(error, HF_BAD, 0, "'%s' in column %d is not a number",
                           hf_word_excerpt(cells[k]).text, columns->places[k] + 1);
        /* Quotes keep a decimal comma in its cell, and semicolons vouch for it. */
        if (!HF_PUSH(*picked, '"') || !HF_APPEND(*picked, cells[k].at, cells[k].n) ||
            !HF_PUSH(*picked, '"') || !HF_PUSH(*picked, delimiter == ';' ? ';' : ','))
            return hf_no_memory(error);
    }
    if (!HF_PUSH(*picked, '\0'))
        return hf_no_memory(error);
    picked->n--;
    return HF_OK;
}
