/* Text as people and programs write it: encodings, numbers, words and rows. */
#ifndef HF_BASE_TEXT_H
#define HF_BASE_TEXT_H

#include "base/common.h"

/* ---- input.c ---- */

/* Characters. Any bytes are text here: one that is no part of valid UTF-8 stands for itself in
 * Windows-1252, the superset of Latin-1 that such files are really written in. */

#define HF_BYTE_ORDER_MARK 0xfeffU
#define HF_REPLACEMENT 0xfffdU

/* One character as UTF-8, with a NUL after it. */
typedef struct {
    char text[5];
    int length;
} hf_utf8;

/* The character at *at, which lies before `end`; steps over it. */
uint32_t hf_utf8_next(const char **at, const char *end);

/* A surrogate, or a number beyond Unicode, becomes HF_REPLACEMENT. */
hf_utf8 hf_utf8_of(uint32_t code);

/* True for what shows as a gap or not at all: spaces of every width, and control characters. */
bool hf_is_blank(uint32_t code);

/* The one place where bytes become text. Whatever the file holds (UTF-8, UTF-16 or UTF-32, with
 * or without a byte-order mark, or Latin-1; LF, CRLF or CR), callers get valid UTF-8 without NUL.
 * A byte-order mark counts at the start of any line, since files are joined with cat. */

/* Bytes in a line: enough for a face that lists every point of the largest sheet. */
#define HF_MAX_LINE 100000000
/* Bytes in a file that is read whole. */
#define HF_MAX_FILE 500000000

/* A file being read. It starts as {.file = file} and owns no memory. */
typedef struct {
    FILE *file;
    long line;  /* how many have been read */
    bool ended; /* the last call found no further line */

    int width; /* bytes in a code unit; 0 until the first are seen */
    bool big_endian, after_return, drained;
    int fault; /* errno of a failed read */
    int at, n; /* the unread part of ... */
    char bytes[1 << 15];
} hf_input;

/* Replaces `line` by the next one, without its line end and with a NUL after its n bytes, or sets
 * input->ended. Nothing more can be read after a failure. */
hf_status hf_input_line(hf_input *input, hf_chars *line, hf_error *error);

/* Reads the rest of the file into `text`, with LF line ends and a NUL after its n bytes. */
hf_status hf_input_slurp(FILE *file, hf_chars *text, hf_error *error);

/* ---- number.c ---- */

/* Numbers as text, the same in any locale. Zero has no sign, in either direction. */

typedef struct {
    char text[32];
    int length;
} hf_numeral;

/* The shortest text that reads back as exactly this finite value; also valid JSON. */
hf_numeral hf_number_text(double value);

/* The digits of a count. */
hf_numeral hf_whole_text(uint64_t value);

/* Reads the `length` bytes at `text` as one finite decimal number, such as +1, .5 or 1E-3, with
 * a hyphen or a Unicode minus. False for anything else: nan, inf, hexadecimal, overflow. */
bool hf_number_read(const char *text, size_t length, double *value);

/* Reads the number at the front of a text in which numbers may touch, as in "1.5.5-2", and steps
 * over it. False, with *at as it was, if there is none. */
bool hf_number_take(const char **at, double *value);

static inline bool hf_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline int hf_lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* Appends the numbers of an option, parted by blanks or commas. HF_BAD, with no message, for
 * anything else. */
hf_status hf_numbers_read(const char *text, hf_reals *numbers, hf_error *error);

/* ---- word.c ---- */

/* Words that people type: compared without regard to case, and allowing for slips. */

#define HF_DIGITS "0123456789"

/* A view into text owned by something else. */
typedef struct {
    const char *at;
    int n;
} hf_word;

/* The start of a word, fit to quote in a message. */
typedef struct {
    char text[48];
} hf_excerpt;

/* All of a string; the empty word for NULL. */
hf_word hf_word_from(const char *text);

/* Orders words by their bytes, as strcmp does strings. */
int hf_word_compare(hf_word a, hf_word b);

/* The word without blanks at either end. */
hf_word hf_word_trim(hf_word word);

/* True if the word is `name`, which is in lower case, in any case. */
bool hf_word_is(hf_word word, const char *name);

/* True if the word is one of `names`, which end with NULL. */
bool hf_word_among(hf_word word, const char *const *names);

/* How many letters must be added, dropped, changed or swapped to make the word `name`;
 * HF_UNLIKE if that is too many for a slip. */
int hf_word_slips(hf_word word, const char *name);
#define HF_UNLIKE 99

/* Cuts a long word short, between characters. */
hf_excerpt hf_word_excerpt(hf_word word);

/* Reads a positive length with its unit, such as 15cm; a unit alone is one of it. */
bool hf_length_read(hf_word word, double *millimetres);

/* ---- row.c ---- */

/* One line as fields, however a script, a spreadsheet or a hand has parted them: by blanks, commas
 * or semicolons, in quotes or not. The fields are views into the line, which is edited in place.
 *
 * A comma is a decimal mark inside quotes, in a line with semicolons, and where blanks alone give
 * the line all the fields it needs. Anywhere else it parts fields. */

/* All zeros is ready for hf_row_start. */
typedef struct {
    char *start, *end; /* the line up to its comment */
    hf_word comment;   /* from its #; empty if there is none */
    bool punctuated;   /* has commas, semicolons or quotes */
    bool semicolons;

    char *at; /* the fields before this are taken */
    bool commas_part, quoted;
    int parts; /* commas or semicolons between the last two fields: 2 or more is an empty cell */
} hf_row;

/* Turns every kind of blank into a space, sets the comment apart and stands at the first field. */
void hf_row_start(hf_row *row, hf_chars *line);

/* Settles what commas mean, given that the rest of the row should have at least `least` fields.
 * Until then, only those in quotes or among semicolons are decimal marks. */
void hf_row_expect(hf_row *row, int least);

/* Takes the next field; it is empty at the end of the row. A copy of the row can look ahead. */
hf_word hf_row_next(hf_row *row);

/* How many fields are left. */
int hf_row_count(hf_row row);

/* Takes the rest of the row as text, with single spaces and a NUL after it. */
const char *hf_row_text(hf_row *row);

/* Reads a field of the row as a number, with a decimal point or comma. HF_BAD says why not. */
hf_status hf_row_number(const hf_row *row, hf_word field, double *value, hf_error *error);

/* Refuses the likes of 1 250 among four or more cells, of which the first has just been taken. */
hf_status hf_row_check_cells(const hf_row *row, hf_error *error);

/* True if the field was surely meant as a number, be it a good one or not. */
bool hf_looks_numeric(hf_word field);

#endif
