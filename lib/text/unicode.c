#include "text/unicode.h"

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
