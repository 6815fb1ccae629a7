#include "base/common.h"

#include <stdarg.h>

void hf_describe(hf_error *error, long line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->line = line;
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

void hf_tell(hf_listener *listener, long line, const char *format, ...)
{
    char text[2 * sizeof listener->error.text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (listener->note)
        listener->note(listener, line, text);
}

void hf_tell_notes(hf_listener *listener, hf_notes *notes)
{
    for (int at = 0; at < notes->n; at += (int)strlen(notes->at + at) + 1)
        hf_tell(listener, 0, "%s", notes->at + at);
    free(notes->at);
    *notes = (hf_notes){0};
}
