#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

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
