#include "base/text.h"

#include <errno.h>

static bool is_character(uint32_t code)
{
    return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

static uint32_t from_windows(uint32_t byte)
{
    static const uint16_t FROM_0X80[32] = {
        0x20ac, 0xfffd, 0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0xfffd, 0x17d,  0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0xfffd, 0x17e,  0x178};
    return byte >= 0x80 && byte < 0xa0 ? FROM_0X80[byte - 0x80] : byte;
}

uint32_t hf_utf8_next(const char **at, const char *end)
{
    static const uint32_t LEAST[] = {0, 0x80, 0x800, 0x10000};
    const uint32_t lead = (unsigned char)*(*at)++;
    const int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    if (lead < 0xc0 || lead > 0xf4 || end - *at < more)
        return from_windows(lead);
    uint32_t code = lead & (0x3fU >> more);
    for (int i = 0; i < more; i++) {
        const uint32_t byte = (unsigned char)(*at)[i];
        if (byte >> 6 != 2)
            return lead;
        code = code << 6 | (byte & 0x3f);
    }
    if (code < LEAST[more] || !is_character(code))
        return lead;
    *at += more;
    return code;
}

hf_utf8 hf_utf8_of(uint32_t code)
{
    static const uint32_t LEAD[] = {0, 0xc0, 0xe0, 0xf0};
    if (!is_character(code))
        code = HF_REPLACEMENT;
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    hf_utf8 out = {.length = more + 1};
    for (int i = more; i > 0; i--, code >>= 6)
        out.text[i] = (char)(0x80 | (code & 0x3f));
    out.text[0] = (char)(LEAD[more] | code);
    return out;
}

bool hf_is_blank(uint32_t code)
{
    if (code <= 0xa0)
        return code <= ' ' || code >= 0x7f;
    return (code >= 0x2000 && code <= 0x200b) || code == 0x200e || code == 0x200f ||
           (code >= 0x2028 && code <= 0x202f) || code == 0x205f || code == 0x2060 ||
           code == 0x3000 || code == HF_BYTE_ORDER_MARK;
}

/* The most bytes that a character takes in any encoding. */
#define CHARACTER_BYTES 4

/* Where a line goes, and what to say when `text` outgrows `limit`. */
typedef struct {
    hf_chars *text;
    int limit;
    const char *what;
} target;

/* How many bytes are at hand: a whole character, unless the file ends first. */
static int fill(hf_input *in)
{
    const int left = in->n - in->at;
    if (left >= CHARACTER_BYTES || in->drained)
        return left;
    memmove(in->bytes, in->bytes + in->at, (size_t)left);
    const size_t wanted = sizeof in->bytes - (size_t)left;
    const size_t got = fread(in->bytes + left, 1, wanted, in->file);
    in->drained = got < wanted;
    if (ferror(in->file))
        in->fault = errno ? errno : EIO;
    in->at = 0;
    in->n = left + (int)got;
    return in->n;
}

static uint32_t unit_at(const char *bytes, int width, bool big_endian)
{
    uint32_t unit = 0;
    for (int i = 0; i < width; i++)
        unit = unit << 8 | (unsigned char)bytes[big_endian ? i : width - 1 - i];
    return unit;
}

/* A wide encoding shows in its byte-order mark or, at the start of the file, in the zero bytes
 * of a first character from Latin-1. */
static void detect_encoding(hf_input *in)
{
    const int left = fill(in);
    const bool first = in->width == 0;
    if (in->width > 1 || (!first && left && (unsigned char)in->bytes[in->at] < 0xfe))
        return;
    in->width = 1;
    for (int way = 0; way < 4; way++) {
        const int width = way < 2 ? 4 : 2;
        const uint32_t unit = left < width ? 0 : unit_at(in->bytes + in->at, width, way % 2);
        if (unit == HF_BYTE_ORDER_MARK || (first && unit > 0 && unit < 0xfe)) {
            in->width = width;
            in->big_endian = way % 2;
            return;
        }
    }
}

/* The next character; at least one code unit is at hand. */
static uint32_t take(hf_input *in)
{
    const char *at = in->bytes + in->at;
    if (in->width == 1) {
        const uint32_t code = hf_utf8_next(&at, in->bytes + in->n);
        in->at = (int)(at - in->bytes);
        return code;
    }
    const uint32_t unit = unit_at(at, in->width, in->big_endian);
    in->at += in->width;
    if (in->width != 2 || unit >> 10 != 0x36 || in->n - in->at < 2)
        return unit;
    const uint32_t low = unit_at(at + 2, 2, in->big_endian);
    if (low >> 10 != 0x37)
        return unit;
    in->at += 2;
    return 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff));
}

/* How many of the bytes at hand are printable ASCII, which needs no decoding. */
static int plain_run(const hf_input *in)
{
    const uint64_t ones = 0x0101010101010101U;
    int end = in->at;
    for (uint64_t word; end + 8 <= in->n; end += 8) {
        memcpy(&word, in->bytes + end, sizeof word);
        if ((word | (word - ' ' * ones)) & 0x80 * ones)
            break;
    }
    while (end < in->n && (unsigned char)(in->bytes[end] - ' ') < 0x60)
        end++;
    return end - in->at;
}

static hf_status put(const hf_input *in, target to, const char *bytes, int n, hf_error *error)
{
    if (to.text->n > to.limit - n)
        return HF_FAIL(error, HF_BAD, in->line, "the %s is longer than the limit of %d MB", to.what,
                       to.limit / 1000000);
    if (!HF_RESERVE(*to.text, to.text->n + n + 1L))
        return hf_no_memory(error);
    memcpy(to.text->at + to.text->n, bytes, (size_t)n);
    to.text->n += n;
    to.text->at[to.text->n] = '\0';
    return HF_OK;
}

static hf_status end_of_file(hf_input *in, bool line_is_empty, hf_error *error)
{
    if (in->fault)
        return HF_FAIL(error, HF_BAD, 0, "cannot read: %s", strerror(in->fault));
    if (in->at < in->n)
        return HF_FAIL(error, HF_BAD, in->line, "the file ends in the middle of a UTF-%d character",
                       8 * in->width);
    in->ended = line_is_empty;
    in->line -= line_is_empty;
    return HF_OK;
}

/* Appends one line to the target. `closed` tells whether it had a line end. */
static hf_status append_line(hf_input *in, target to, bool *closed, hf_error *error)
{
    const int start = to.text->n;
    hf_status status = put(in, to, "", 0, error);
    in->line++;
    for (*closed = false; status == HF_OK && !*closed;) {
        const bool empty = to.text->n == start;
        if (empty)
            detect_encoding(in);
        if (fill(in) < in->width)
            return end_of_file(in, empty, error);
        const int run = in->width == 1 ? plain_run(in) : 0;
        if (run) {
            status = put(in, to, in->bytes + in->at, run, error);
            in->at += run;
            in->after_return = false;
            continue;
        }
        const uint32_t code = take(in);
        if (code == 0)
            return HF_FAIL(error, HF_BAD, in->line,
                           "a NUL byte: this is not text (is the file compressed?)");
        *closed = code == '\r' || (code == '\n' && !in->after_return);
        in->after_return = code == '\r';
        if (code != '\r' && code != '\n' && !(empty && code == HF_BYTE_ORDER_MARK)) {
            const hf_utf8 character = hf_utf8_of(code);
            status = put(in, to, character.text, character.length, error);
        }
    }
    return status;
}

hf_status hf_input_line(hf_input *input, hf_chars *line, hf_error *error)
{
    bool closed;
    line->n = 0;
    return append_line(input, (target){line, HF_MAX_LINE, "line"}, &closed, error);
}

hf_status hf_input_slurp(FILE *file, hf_chars *text, hf_error *error)
{
    hf_input in = {.file = file};
    const target to = {text, HF_MAX_FILE, "file"};
    hf_status status = HF_OK;
    text->n = 0;
    for (bool closed = true; status == HF_OK && closed;) {
        status = append_line(&in, to, &closed, error);
        if (status == HF_OK && closed)
            status = put(&in, to, "\n", 1, error);
    }
    return status;
}
