#include "import/format/private.h"

/* Levels, of 255. Illustrator turns CMYK black into #231f20; #444 is already a gray. */
#define BRIGHTEST_BLACK 60
#define FAINTEST_TINT 24   /* between the channels of what is still gray */
#define LEAST_CHROMA 70    /* pink and slate are no crease's colour */
#define DARKEST_YELLOW 180 /* below this, orange is brown and yellow is olive */
#define BRIGHTEST_GRAY 240
/* A dot is shorter than this share of the longest dash, or of the gap after it. */
#define DOT 0.5

hf_status hf_colour_rules_add(hf_colour_rules *rules, const char *text, hf_error *error)
{
    static const char letters[] = "BCMVFUAbcmvfua";
    const char *sign = strrchr(text, '=');
    const hf_word kind = hf_word_trim(hf_word_from(sign ? sign + 1 : NULL));
    const char *letter = kind.n == 1 ? strchr(letters, *kind.at) : NULL;
    hf_colour colour;
    if (!sign || !letter ||
        !hf_colour_read(hf_word_trim((hf_word){text, (int)(sign - text)}), &colour))
        return HF_FAIL(
            error, HF_BAD, 0,
            "expected a colour, then = and B, C, M, V, F, U or A, as in '#808000=M'; not \"%s\"",
            hf_word_excerpt(hf_word_from(text)).text);
    return HF_PUSH(*rules, (hf_colour_rule){colour.rgb, letters[(letter - letters) % 7]})
               ? HF_OK
               : hf_no_memory(error);
}

char hf_colour_rules_find(const hf_colour_rules *rules, unsigned rgb)
{
    for (int i = rules->n - 1; i >= 0; i--)
        if (rules->at[i].rgb == rgb)
            return rules->at[i].letter;
    return 0;
}

hf_colour_family hf_colour_family_of(unsigned rgb)
{
    /* Each range of hue takes in the stock swatches of Illustrator and Inkscape. */
    static const struct {
        double below; /* degrees */
        hf_colour_family family;
    } hues[] = {{21, HF_RED},           {48, HF_MAGENTA_OR_ORANGE},
                {70, HF_YELLOW},        {165, HF_GREEN},
                {192, HF_CYAN},         {262, HF_BLUE},
                {280, HF_OTHER_COLOUR}, {335, HF_MAGENTA_OR_ORANGE},
                {361, HF_RED}};
    const double red = rgb >> 16, green = rgb >> 8 & 255, blue = rgb & 255;
    const double top = hf_max(red, hf_max(green, blue)),
                 chroma = top - hf_min(red, hf_min(green, blue));
    if (top <= BRIGHTEST_BLACK)
        return HF_BLACK;
    if (chroma < LEAST_CHROMA)
        return chroma <= FAINTEST_TINT && top <= BRIGHTEST_GRAY ? HF_GRAY : HF_OTHER_COLOUR;
    const double sixths = top == red     ? (green - blue) / chroma + (green < blue ? 6 : 0)
                          : top == green ? (blue - red) / chroma + 2
                                         : (red - green) / chroma + 4;
    int range = 0;
    while (60 * sixths >= hues[range].below)
        range++;
    return (range == 1 || range == 2) && top < DARKEST_YELLOW ? HF_OTHER_COLOUR
                                                              : hues[range].family;
}

void hf_dashes_add(hf_dashes *d, double length, bool gap)
{
    *d = gap ? (hf_dashes){d->shortest, d->longest, hf_max(d->gap, length)}
             : (hf_dashes){hf_min(d->shortest, length), hf_max(d->longest, length), d->gap};
}

char hf_dash_letter(hf_dashes d)
{
    if (d.gap <= 0)
        return 'B';
    return (char)(d.shortest < DOT * d.longest ? 'M' : d.longest < DOT * d.gap ? 'U' : 'V');
}
