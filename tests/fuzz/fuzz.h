/* What the fuzz targets share. A target aborts on a finding; its kept cases are in the folder of
 * its name, and seed the fuzzer. */
#ifndef HF_FUZZ_H
#define HF_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/sheet.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *promise, const char *detail)
{
    if (holds)
        return;
    fprintf(stderr, "finding: it is not so that %s\n%s\n", promise, detail);
    abort();
}

/* The bytes as a file to read. */
static inline FILE *open_bytes(const uint8_t *data, size_t size)
{
    FILE *file = size ? fmemopen((uint8_t *)data, size, "rb") : fopen("/dev/null", "rb");
    require(file != NULL, "memory can be read as a file", "");
    return file;
}

/* The sheet in the line format; the caller frees it. */
static inline char *sheet_text(const hf_sheet *sheet)
{
    char *text = NULL;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    require(file != NULL, "memory can be written as a file", "");
    hf_write(sheet, file);
    fclose(file);
    return text;
}

/* What is written for a sheet reads back as one sheet, which is written as the same bytes. */
static inline void require_round_trip(const hf_sheet *sheet)
{
    char *text = sheet_text(sheet);
    FILE *file = open_bytes((const uint8_t *)text, strlen(text));
    hf_reader *reader = hf_reader_open(file);
    hf_sheet copy = {0};
    hf_error error = {0};
    require(reader && hf_reader_next(reader, &copy, &error) == HF_OK && hf_reader_done(reader),
            "output reads back", error.text);
    char *again = sheet_text(&copy);
    require(strcmp(text, again) == 0, "output reads back the same", text);
    free(again);
    hf_sheet_free(&copy);
    hf_reader_close(reader);
    fclose(file);
    free(text);
}

/* Hands each good sheet in the bytes to `check`. */
static inline void each_sheet(const uint8_t *data, size_t size,
                              void (*check)(const hf_sheet *sheet))
{
    FILE *file = open_bytes(data, size);
    hf_reader *reader = hf_reader_open(file);
    hf_sheet sheet = {0};
    while (reader && !hf_reader_done(reader)) {
        hf_error error = {0};
        if (hf_reader_next(reader, &sheet, &error) == HF_OK)
            check(&sheet);
        else
            require(error.text[0] != '\0', "a refusal has a message", "");
    }
    hf_sheet_free(&sheet);
    hf_reader_close(reader);
    fclose(file);
}

#endif
