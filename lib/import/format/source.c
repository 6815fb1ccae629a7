#include "import/format/private.h"

hf_status hf_source_add_line(hf_source *source, hf_xy a, hf_xy b, char letter)
{
    if (letter == HF_AUXILIARY) {
        source->auxiliary++;
        if (!source->options->keep_auxiliary)
            return HF_OK;
        letter = HF_UNASSIGNED;
    }
    return hf_drawing_add_line(source->drawing, a, b, letter, source->error);
}

hf_status hf_rows_advance(hf_rows *rows, hf_error *error)
{
    const int length = (int)strcspn(rows->next, "\n");
    rows->copy.n = 0;
    if (!HF_APPEND(rows->copy, rows->next, length + 1))
        return hf_no_memory(error);
    rows->copy.at[--rows->copy.n] = '\0';
    rows->next += length + (rows->next[length] == '\n');
    rows->line++;
    hf_row_start(&rows->row, &rows->copy);
    return HF_OK;
}

hf_status hf_rows_numbers(hf_rows *rows, double *numbers, int least, int most, const char *form,
                          hf_error *error)
{
    int count = 0;
    memset(numbers, 0, (size_t)most * sizeof *numbers);
    hf_row_expect(&rows->row, least);
    for (hf_word field; count < most && (field = hf_row_next(&rows->row)).n; count++) {
        if (hf_row_number(&rows->row, field, &numbers[count], error)) {
            error->line = rows->line;
            return HF_BAD;
        }
        if (fabs(numbers[count]) > HF_MAX_COORDINATE)
            return HF_FAIL(error, HF_BAD, rows->line, "%g is beyond the limit of %g",
                           numbers[count], HF_MAX_COORDINATE);
    }
    if (count < least || hf_row_count(rows->row))
        return HF_FAIL(error, HF_BAD, rows->line, "too %s numbers: expected %s",
                       count < least ? "few" : "many", form);
    return HF_OK;
}

hf_status hf_remark(const hf_source *source, hf_status status, const char *verb, int count,
                    const char *thing, const char *rest)
{
    return status || !count ? status
                            : hf_note(source->notes, source->error, "%s %d %s%s%s", verb, count,
                                      thing, hf_plural(count), rest);
}

bool hf_coordinate_read(hf_word word, double *value)
{
    word = hf_word_trim(word);
    return hf_number_read(word.at, (size_t)word.n, value) && fabs(*value) <= HF_MAX_COORDINATE;
}

hf_word hf_take_line(const char **at)
{
    const hf_word line = {*at, (int)strcspn(*at, "\n")};
    *at += line.n + ((*at)[line.n] == '\n');
    return hf_word_trim(line);
}

void hf_count_name(hf_name_count *counted, hf_word name)
{
    const hf_excerpt own = hf_word_excerpt(name);
    const size_t n = strlen(counted->list);
    counted->count++;
    for (int i = 0; i < HF_MOST_NAMED && strcmp(counted->names[i].text, own.text) != 0; i++)
        if (!*counted->names[i].text) {
            counted->names[i] = own;
            snprintf(counted->list + n, sizeof counted->list - n, "%s%s", i ? ", " : "", own.text);
            return;
        }
}
