#include "base/markup.h"

/* The named colours of CSS, each followed by its six digits and a space. */
static const char NAMED[] =
    "aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff beige#f5f5dc "
    "bisque#ffe4c4 black#000000 blanchedalmond#ffebcd blue#0000ff blueviolet#8a2be2 brown#a52a2a "
    "burlywood#deb887 cadetblue#5f9ea0 chartreuse#7fff00 chocolate#d2691e coral#ff7f50 "
    "cornflowerblue#6495ed cornsilk#fff8dc crimson#dc143c cyan#00ffff darkblue#00008b "
    "darkcyan#008b8b darkgoldenrod#b8860b darkgray#a9a9a9 darkgreen#006400 darkgrey#a9a9a9 "
    "darkkhaki#bdb76b darkmagenta#8b008b darkolivegreen#556b2f darkorange#ff8c00 "
    "darkorchid#9932cc darkred#8b0000 darksalmon#e9967a darkseagreen#8fbc8f darkslateblue#483d8b "
    "darkslategray#2f4f4f darkslategrey#2f4f4f darkturquoise#00ced1 darkviolet#9400d3 "
    "deeppink#ff1493 deepskyblue#00bfff dimgray#696969 dimgrey#696969 dodgerblue#1e90ff "
    "firebrick#b22222 floralwhite#fffaf0 forestgreen#228b22 fuchsia#ff00ff gainsboro#dcdcdc "
    "ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520 gray#808080 green#008000 greenyellow#adff2f "
    "grey#808080 honeydew#f0fff0 hotpink#ff69b4 indianred#cd5c5c indigo#4b0082 ivory#fffff0 "
    "khaki#f0e68c lavender#e6e6fa lavenderblush#fff0f5 lawngreen#7cfc00 lemonchiffon#fffacd "
    "lightblue#add8e6 lightcoral#f08080 lightcyan#e0ffff lightgoldenrodyellow#fafad2 "
    "lightgray#d3d3d3 lightgreen#90ee90 lightgrey#d3d3d3 lightpink#ffb6c1 lightsalmon#ffa07a "
    "lightseagreen#20b2aa lightskyblue#87cefa lightslategray#778899 lightslategrey#778899 "
    "lightsteelblue#b0c4de lightyellow#ffffe0 lime#00ff00 limegreen#32cd32 linen#faf0e6 "
    "magenta#ff00ff maroon#800000 mediumaquamarine#66cdaa mediumblue#0000cd mediumorchid#ba55d3 "
    "mediumpurple#9370db mediumseagreen#3cb371 mediumslateblue#7b68ee mediumspringgreen#00fa9a "
    "mediumturquoise#48d1cc mediumvioletred#c71585 midnightblue#191970 mintcream#f5fffa "
    "mistyrose#ffe4e1 moccasin#ffe4b5 navajowhite#ffdead navy#000080 oldlace#fdf5e6 olive#808000 "
    "olivedrab#6b8e23 orange#ffa500 orangered#ff4500 orchid#da70d6 palegoldenrod#eee8aa "
    "palegreen#98fb98 paleturquoise#afeeee palevioletred#db7093 papayawhip#ffefd5 "
    "peachpuff#ffdab9 peru#cd853f pink#ffc0cb plum#dda0dd powderblue#b0e0e6 purple#800080 "
    "rebeccapurple#663399 red#ff0000 rosybrown#bc8f8f royalblue#4169e1 saddlebrown#8b4513 "
    "salmon#fa8072 sandybrown#f4a460 seagreen#2e8b57 seashell#fff5ee sienna#a0522d silver#c0c0c0 "
    "skyblue#87ceeb slateblue#6a5acd slategray#708090 slategrey#708090 snow#fffafa "
    "springgreen#00ff7f steelblue#4682b4 tan#d2b48c teal#008080 thistle#d8bfd8 tomato#ff6347 "
    "turquoise#40e0d0 violet#ee82ee wheat#f5deb3 white#ffffff whitesmoke#f5f5f5 yellow#ffff00 "
    "yellowgreen#9acd32 ";

static double clamp_share(double share)
{
    return hf_max(hf_min(share, 1), 0);
}

static bool read_hexadecimal(hf_word digits, hf_colour *colour)
{
    const int width = digits.n > 4 ? 2 : 1, channels = digits.n / width;
    if (digits.n % width || channels < 3 || channels > 4 ||
        strspn(digits.at, HF_DIGITS "abcdefABCDEF") < (size_t)digits.n)
        return false;
    *colour = (hf_colour){0, 1};
    for (int i = 0; i < channels; i++) {
        const char pair[] = {digits.at[i * width], digits.at[i * width + width - 1], 0};
        const unsigned value = (unsigned)strtoul(pair, NULL, 16);
        if (i < 3)
            colour->rgb = colour->rgb << 8 | value;
        else
            colour->alpha = value / 255.0;
    }
    return true;
}

static bool read_name(hf_word word, hf_colour *colour)
{
    char name[sizeof "lightgoldenrodyellow"];
    for (const char *at = NAMED; *at;) {
        const char *mark = strchr(at, '#');
        if (mark - at == word.n) {
            memcpy(name, at, (size_t)word.n);
            name[word.n] = '\0';
            if (hf_word_is(word, name))
                return read_hexadecimal((hf_word){mark + 1, 6}, colour);
        }
        at = mark + sizeof "#rrggbb";
    }
    *colour = (hf_colour){0, 0};
    return hf_word_is(word, "transparent");
}

/* Takes a percentage, or a number of which `full` is all, as a share. */
static bool take_share(const char **at, double full, double *share)
{
    *at += strspn(*at, " \t\n,/");
    if (!hf_number_take(at, share))
        return false;
    *share /= **at == '%' ? 100 : full;
    *at += strspn(*at, "%deg");
    return true;
}

/* One channel of a hue (in turns), saturation and lightness; red is at 0, blue 4, green 8. */
static double channel_of(const double *hsl, int twelfths)
{
    const double place = fmod(twelfths + 12 * (hsl[0] - floor(hsl[0])), 12);
    const double light = clamp_share(hsl[2]);
    const double reach = clamp_share(hsl[1]) * hf_min(light, 1 - light);
    return light - reach * hf_max(hf_min(hf_min(place - 3, 9 - place), 1), -1);
}

static bool read_arguments(const char *at, bool hsl, hf_colour *colour)
{
    double shares[3];
    for (int i = 0; i < 3; i++)
        if (!take_share(&at, !hsl ? 255 : i ? 100 : 360, &shares[i]))
            return false;
    *colour = (hf_colour){0, 1};
    if (take_share(&at, 1, &colour->alpha))
        colour->alpha = clamp_share(colour->alpha);
    for (int i = 0; i < 3; i++) {
        const double share = hsl ? channel_of(shares, 8 * i) : shares[i];
        colour->rgb = colour->rgb << 8 | (unsigned)(255 * clamp_share(share) + 0.5);
    }
    return *at == ')';
}

bool hf_colour_read(hf_word word, hf_colour *colour)
{
    static const char *const rgb[] = {"rgb", "rgba", NULL}, *const hsl[] = {"hsl", "hsla", NULL};
    hf_word head = {word.at, 0};
    while (head.n < word.n && (unsigned char)word.at[head.n] > ' ' && word.at[head.n] != '(')
        head.n++;
    if (head.n && *head.at == '#')
        return read_hexadecimal((hf_word){head.at + 1, head.n - 1}, colour);
    if (head.n == word.n || word.at[head.n] != '(')
        return read_name(head, colour);
    return (hf_word_among(head, rgb) || hf_word_among(head, hsl)) &&
           read_arguments(word.at + head.n + 1, hf_word_among(head, hsl), colour);
}

bool hf_opacity_read(hf_word word, double *opacity)
{
    const char *at = word.at;
    if (!word.n || !take_share(&at, 1, opacity))
        return false;
    *opacity = clamp_share(*opacity);
    return at == word.at + word.n;
}
