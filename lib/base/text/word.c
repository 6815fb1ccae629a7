#include "base/text.h"

/* No keyword or option is longer. */
#define LONGEST 24

hf_word hf_word_from(const char *text)
{
    return text ? (hf_word){text, (int)strlen(text)} : (hf_word){"", 0};
}

int hf_word_compare(hf_word a, hf_word b)
{
    const int shared = a.n < b.n ? a.n : b.n;
    const int order = shared ? memcmp(a.at, b.at, (size_t)shared) : 0;
    return order ? order : a.n - b.n;
}

hf_word hf_word_trim(hf_word word)
{
    while (word.n && (unsigned char)*word.at <= ' ')
        word = (hf_word){word.at + 1, word.n - 1};
    while (word.n && (unsigned char)word.at[word.n - 1] <= ' ')
        word.n--;
    return word;
}

bool hf_word_is(hf_word word, const char *name)
{
    for (int i = 0; i < word.n; i++)
        if (!name[i] || hf_lower(word.at[i]) != name[i])
            return false;
    return !name[word.n];
}

bool hf_word_among(hf_word word, const char *const *names)
{
    while (*names && !hf_word_is(word, *names))
        names++;
    return *names != NULL;
}

static void improve(int *cost, int other)
{
    if (other < *cost)
        *cost = other;
}

int hf_word_slips(hf_word word, const char *name)
{
    const int n = (int)strlen(name);
    if (word.n > LONGEST || n > LONGEST)
        return HF_UNLIKE;
    int cost[LONGEST + 1][LONGEST + 1] = {{0}}; /* of i letters of the word, j of the name */
    for (int i = 0; i <= word.n; i++) {
        for (int j = 0; j <= n; j++) {
            cost[i][j] = i + j;
            if (!i || !j)
                continue;
            const int letter = hf_lower(word.at[i - 1]);
            improve(&cost[i][j], cost[i - 1][j - 1] + (letter != name[j - 1]));
            improve(&cost[i][j], cost[i - 1][j] + 1);
            improve(&cost[i][j], cost[i][j - 1] + 1);
            if (i > 1 && j > 1 && letter == name[j - 2] && hf_lower(word.at[i - 2]) == name[j - 1])
                improve(&cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[word.n][n] <= (n > 4 ? 2 : 1) ? cost[word.n][n] : HF_UNLIKE;
}

hf_excerpt hf_word_excerpt(hf_word word)
{
    hf_excerpt out;
    int n = word.n;
    if (n >= (int)sizeof out.text) {
        n = (int)(sizeof out.text - sizeof "...");
        while (n > 0 && (unsigned char)word.at[n] >> 6 == 2)
            n--;
    }
    snprintf(out.text, sizeof out.text, "%.*s%s", n, word.at, n < word.n ? "..." : "");
    return out;
}

bool hf_length_read(hf_word word, double *millimetres)
{
    static const struct {
        const char *name;
        double millimetres;
    } units[] = {{"mm", 1},    {"cm", 10},   {"in", 25.4}, {"pt", 25.4 / 72},
                 {"um", 1e-3}, {"nm", 1e-6}, {"m", 1000}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        const int letters = (int)strlen(units[i].name), digits = word.n - letters;
        double count = 1;
        if (digits < 0 || !hf_word_is((hf_word){word.at + digits, letters}, units[i].name))
            continue;
        if (digits && !hf_number_read(word.at, (size_t)digits, &count))
            return false;
        *millimetres = count * units[i].millimetres;
        return *millimetres > 1e-30 && *millimetres < 1e30;
    }
    return false;
}
