#include "base/common.h"

#include <stdarg.h>

void hf_describe(hf_error *error, long line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->line = line;
    error->no_memory = false;
    error->remedy = HF_NO_REMEDY;
}

hf_status hf_note(hf_notes *notes, hf_error *error, const char *format, ...)
{
    char text[sizeof error->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const int size = (int)strlen(text) + 1;
    return HF_APPEND(*notes, text, size) ? HF_OK : hf_no_memory(error);
}

const char *hf_note_after(const hf_notes *notes, const char *note)
{
    const size_t offset = note ? (size_t)(note - notes->at) + strlen(note) + 1 : 0;
    return offset < (size_t)notes->n ? notes->at + offset : NULL;
}
