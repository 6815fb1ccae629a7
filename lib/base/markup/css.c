#include "base/markup.h"

/* The fields of a rank, from the lowest. An attribute has the rank 0. */
#define BY_TYPE ((uint64_t)1 << 32)
#define BY_CLASS ((uint64_t)1 << 40)
#define BY_ID ((uint64_t)1 << 48)
#define IN_STYLE ((uint64_t)1 << 61)
#define IMPORTANT ((uint64_t)1 << 62)
/* Bytes; keeps each count of a specificity within its eight bits. */
#define LONGEST_SELECTOR 500

static const char *skip_blanks(const char *at)
{
    while (*at && ((unsigned char)*at <= ' ' || (at[0] == '/' && at[1] == '*')))
        at = hf_markup_step(at, "/*", "*/");
    return at;
}

/* The first of `stops` outside brackets, strings and comments, or the end of the text. */
static const char *skip_to(const char *at, const char *stops)
{
    for (int depth = 0; *at && (depth || !strchr(stops, *at)); at = hf_markup_step(at, "/*", "*/"))
        if (*at == '(' || *at == '{')
            depth++;
        else if (depth && (*at == ')' || *at == '}'))
            depth--;
    return at;
}

/* The text from `start` to `end` or to a comment, less blanks. */
static hf_word between(const char *start, const char *end)
{
    const char *stop = start;
    while (stop < end && (stop[0] != '/' || stop[1] != '*'))
        stop++;
    return hf_word_trim((hf_word){start, (int)(stop - start)});
}

static bool is_combinator(char c)
{
    return c == '>' || (unsigned char)c <= ' ';
}

/* Takes the last type, .class or #id off a selector that does not end in a combinator. */
static hf_word take_simple(hf_word *selector)
{
    const int end = selector->n;
    while (selector->n && !is_combinator(selector->at[selector->n - 1]))
        if (strchr(".#", selector->at[--selector->n]))
            break;
    return (hf_word){selector->at + selector->n, end - selector->n};
}

/* Takes a combinator off the end of a selector: '>', ' ', or 0 if there is none. */
static char take_combinator(hf_word *selector)
{
    char found = 0;
    for (; selector->n && is_combinator(selector->at[selector->n - 1]); selector->n--)
        found = found == '>' || selector->at[selector->n - 1] == '>' ? '>' : ' ';
    return found;
}

/* Sets the key and the specificity. False for a selector of a kind that is not read. */
static bool analyse(hf_css_rule *rule)
{
    hf_word rest = rule->selector;
    for (int i = 0; i < rest.n; i++)
        if (strchr(":[+~\\|", rest.at[i]))
            return false;
    if (!rest.n || rest.n > LONGEST_SELECTOR || take_combinator(&rest))
        return false;
    for (bool last = true; rest.n; last = false, take_combinator(&rest)) {
        const hf_word simple = take_simple(&rest);
        const int marked = *simple.at == '.' || *simple.at == '#';
        if (last && *simple.at != '*') {
            rule->mark = (char)(marked ? *simple.at : 0);
            rule->key = (hf_word){simple.at + marked, simple.n - marked};
        }
        if (*simple.at != '*')
            rule->rank += *simple.at == '#' ? BY_ID : *simple.at == '.' ? BY_CLASS : BY_TYPE;
    }
    return true;
}

static bool mentions_stroke(const char *at, const char *end)
{
    while (at < end && !hf_starts(at, "stroke"))
        at++;
    return at < end;
}

static bool read_sheet(hf_css *css, const char *at)
{
    while (*(at = skip_blanks(at))) {
        const char *open = skip_to(at, *at == '@' ? "{;" : "{");
        const char *close = *open == '{' ? skip_to(open + 1, "}") : open;
        const bool strokes = mentions_stroke(open, close);
        css->unread += *at == '@' && strokes;
        for (bool wanted = *at != '@' && *open; wanted && at < open;) {
            const char *end = skip_to(at, ",{");
            hf_css_rule rule = {.selector = between(at, end),
                                .key = {"", 0},
                                .declarations = open + 1,
                                .size = (int)(close - open),
                                .rank = (uint64_t)css->rules.n + 1};
            if (!analyse(&rule))
                css->unread += strokes;
            else if (!HF_PUSH(css->rules, rule))
                return false;
            at = end < open ? skip_blanks(end + 1) : end;
        }
        at = close + (*close != '\0');
    }
    return true;
}

static int compare_key(const hf_css_rule *rule, char mark, hf_word name)
{
    return rule->mark != mark ? rule->mark - mark : hf_word_compare(rule->key, name);
}

static int compare_rules(const void *left, const void *right)
{
    const hf_css_rule *a = left, *b = right;
    const int order = compare_key(a, b->mark, b->key);
    return order ? order : (a->rank > b->rank) - (a->rank < b->rank);
}

bool hf_css_read(hf_css *css, const hf_xml *xml)
{
    for (int e = 0; e < xml->elements.n; e++)
        if (hf_xml_is(xml, e, "style") && !read_sheet(css, hf_xml_content(xml, e)))
            return false;
    HF_SORT(css->rules, compare_rules);
    return true;
}

/* Takes the first of a list of classes; it is empty at the end. */
static hf_word take_class(const char **list)
{
    *list += strspn(*list, HF_MARKUP_BLANKS);
    const hf_word name = {*list, (int)strcspn(*list, HF_MARKUP_BLANKS)};
    *list += name.n;
    return name;
}

bool hf_css_has_class(const hf_xml *xml, int element, hf_word name)
{
    const char *list = hf_xml_value(xml, element, "class");
    for (hf_word own; list && (own = take_class(&list)).n;)
        if (!hf_word_compare(own, name))
            return true;
    return false;
}

/* One element's cascade. */
typedef struct {
    const hf_css *css;
    const hf_xml *xml;
    int element;
    const char *const *names;
    hf_css_value *values;
    long allowance;
} cascade;

/* Takes the last compound selector, such as line.a.b, off a selector. True if the element fits. */
static bool take_compound(cascade *c, hf_word *selector, int element)
{
    while (selector->n && !is_combinator(selector->at[selector->n - 1])) {
        const hf_word simple = take_simple(selector), name = {simple.at + 1, simple.n - 1};
        c->allowance -= simple.n + c->xml->elements.at[element].size;
        if (*simple.at == '.' ? !hf_css_has_class(c->xml, element, name)
            : *simple.at == '#'
                ? hf_word_compare(hf_word_from(hf_xml_value(c->xml, element, "id")), name)
                : *simple.at != '*' && hf_word_compare(hf_xml_name(c->xml, element), simple))
            return false;
    }
    return true;
}

/* From right to left. As with a glob's star, only the latest descendant combinator is retried. */
static bool matches(cascade *c, hf_word selector)
{
    hf_word retry = {0};
    int retried = -1;
    for (int element = c->element; element >= 0 && c->allowance >= 0;) {
        if (!take_compound(c, &selector, element)) {
            selector = retry;
            element = retried = hf_xml_parent(c->xml, retried);
            continue;
        }
        const char combinator = take_combinator(&selector);
        if (!selector.n)
            return true;
        element = hf_xml_parent(c->xml, element);
        if (combinator == ' ') {
            retry = selector;
            retried = element;
        }
    }
    return false;
}

/* True for a colour function that is not known here. CSS passes over such a declaration. */
static bool is_newer_colour(const char *property, hf_word value)
{
    hf_colour colour;
    return hf_word_among(hf_word_from(property),
                         (const char *const[]){"stroke", "fill", "color", NULL}) &&
           memchr(value.at, '(', (size_t)value.n) && !hf_starts(value.at, "url") &&
           !hf_starts(value.at, "var") && !hf_colour_read(value, &colour);
}

static void declare(cascade *c, const char *at, uint64_t rank)
{
    while (*(at = skip_blanks(at)) && *at != '}') {
        const char *colon = skip_to(at, ":;}"), *end = skip_to(colon, ";}");
        const hf_word name = between(at, colon);
        for (int i = 0; *colon == ':' && c->names[i]; i++) {
            if (!hf_word_is(name, c->names[i]))
                continue;
            const char *start = skip_blanks(colon + 1), *stop = skip_to(start, "!;}");
            const uint64_t own = rank + (*stop == '!' ? IMPORTANT : 0);
            if (own >= c->values[i].rank &&
                !(c->values[i].text.n && is_newer_colour(c->names[i], between(start, stop))))
                c->values[i] = (hf_css_value){between(start, stop), own, rank == IN_STYLE};
        }
        at = end + (*end == ';');
    }
}

static void apply_rules(cascade *c, char mark, hf_word name)
{
    const hf_css_rule *rules = c->css->rules.at;
    int low = 0;
    HF_BISECT(low, c->css->rules.n, middle, compare_key(&rules[middle], mark, name) < 0);
    for (; low < c->css->rules.n && !compare_key(&rules[low], mark, name) && c->allowance >= 0;
         low++)
        if (matches(c, rules[low].selector)) {
            c->allowance -= rules[low].size;
            declare(c, rules[low].declarations, rules[low].rank);
        }
}

void hf_css_cascade(const hf_css *css, const hf_xml *xml, int element, const char *const *names,
                    hf_css_value *values, long *allowance)
{
    cascade c = {css, xml, element, names, values, *allowance - xml->elements.at[element].size - 1};
    for (int i = 0; names[i]; i++) {
        const char *value = hf_xml_value(xml, element, names[i]);
        values[i] =
            (hf_css_value){.text = value ? hf_word_trim(hf_word_from(value)) : (hf_word){0}};
    }
    const char *classes = hf_xml_value(xml, element, "class");
    const char *style = hf_xml_value(xml, element, "style");
    apply_rules(&c, 0, hf_word_from(""));
    apply_rules(&c, 0, hf_xml_name(xml, element));
    apply_rules(&c, '#', hf_word_from(hf_xml_value(xml, element, "id")));
    for (hf_word name; classes && (name = take_class(&classes)).n;)
        apply_rules(&c, '.', name);
    if (style)
        declare(&c, style, IN_STYLE);
    *allowance = c.allowance;
}
