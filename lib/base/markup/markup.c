#include "base/markup.h"

hf_status hf_markup_locate(const char *text, const char *at, hf_error *error)
{
    long line = 1, column = 1;
    for (; text < at; text++) {
        line += *text == '\n';
        column = *text == '\n' ? 1 : column + ((*text & 0xc0) != 0x80);
    }
    const hf_error cause = *error;
    return HF_FAIL(error, HF_BAD, line, "column %ld: %s", column, cause.text);
}

bool hf_starts(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

const char *hf_find(const char *text, const char *mark)
{
    while ((text = strchr(text, *mark)) && !hf_starts(text, mark))
        text++;
    return text;
}

bool hf_markup_append(hf_chars *chars, long code)
{
    const hf_utf8 bytes =
        hf_utf8_of(code <= 0 || code > INT32_MAX ? HF_REPLACEMENT : (uint32_t)code);
    return HF_APPEND(*chars, bytes.text, bytes.length);
}
