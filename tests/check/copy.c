/* Reads sheets from standard input and writes them back, with no look at their geometry. */
#include "base/sheet.h"

int main(void)
{
    hf_reader *reader = hf_reader_open(stdin);
    hf_sheet sheet = {0};
    hf_error error;
    hf_status worst = reader ? HF_OK : HF_NO_MEMORY;
    while (reader && !hf_reader_done(reader)) {
        const hf_status status = hf_reader_next(reader, &sheet, &error);
        if (status == HF_OK)
            hf_write(&sheet, stdout);
        else
            fprintf(stderr, "%ld: %s\n", error.line, error.text);
        worst = status > worst ? status : worst;
    }
    hf_reader_close(reader);
    hf_sheet_free(&sheet);
    return (int)worst;
}
