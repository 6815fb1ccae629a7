/* Options, --help and --version. Options and files may come in any order; "--" ends the options.
 * Names cannot be shortened, so that a new option never changes what a script means. */
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include "base/text.h"
#include "cli.h"

/* Of a program's own and the common ones together: more would not fit a screen of --help. */
#define MAX_OPTIONS 32

typedef struct {
    cli *c;
    cli_option all[MAX_OPTIONS];
    int n;
    char **next; /* the arguments still to read */
    bool help, version;
} parser;

_Noreturn void cli_usage(const cli *c, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", c->name);
    vfprintf(stderr, format, arguments);
    fprintf(stderr, " (see %s --help)\n", c->name);
    va_end(arguments);
    exit(HF_BAD);
}

static void add(parser *p, cli_option option)
{
    if (p->n == MAX_OPTIONS)
        abort();
    p->all[p->n++] = option;
}

static void list_options(parser *p)
{
    cli *c = p->c;
    for (const cli_option *option = c->options; option && option->name; option++)
        add(p, *option);
    if (c->judges)
        add(p,
            (cli_option){"tolerance", 't', "T", "stretch to accept, as a share of the size (1e-4)",
                         &c->has_tolerance, .real = &c->tolerance, .max = HF_MAX_TOLERANCE});
    add(p, (cli_option){"help", 'h', .help = "show this help", .given = &p->help});
    add(p, (cli_option){"version", .help = "show the version", .given = &p->version});
}

static int label_length(const cli_option *option)
{
    return (int)(strlen(option->name) + (option->value ? 1 + strlen(option->value) : 0));
}

static void show_help(const parser *p)
{
    int width = 0;
    for (int i = 0; i < p->n; i++)
        if (label_length(&p->all[i]) > width)
            width = label_length(&p->all[i]);
    printf("usage: %s [OPTION]... [FILE]...\n%s\n\n", p->c->name, p->c->purpose);
    for (const cli_option *option = p->all; option < p->all + p->n; option++) {
        if (option->letter)
            printf("  -%c,", option->letter);
        printf("%s --%s%s%s%*s  %s\n", option->letter ? "" : "     ", option->name,
               option->value ? " " : "", option->value ? option->value : "",
               width - label_length(option), "", option->help);
    }
    printf("\nExample:\n  %s\n", p->c->example);
}

static long whole_value(const cli *c, const cli_option *option, const char *text)
{
    char *end;
    errno = 0;
    long value = strtol(text, &end, 10);
    bool good = end > text && !*end && !errno;
    double real; /* such as 1e6 */
    if (!good && hf_number_read(text, strlen(text), &real) && real == floor(real) &&
        fabs(real) < (double)LONG_MAX) {
        value = (long)real;
        good = true;
    }
    if (!good || (double)value < option->min || (double)value > option->max)
        cli_usage(c, "--%s takes a whole number from %s to %s, not '%s'", option->name,
                  hf_number_text(option->min).text, hf_number_text(option->max).text, text);
    return value;
}

static double real_value(const cli *c, const cli_option *option, const char *text)
{
    double value;
    if (!hf_number_read(text, strlen(text), &value))
        cli_usage(c, "--%s takes a number, not '%s'", option->name, text);
    if (option->min < option->max && (value < option->min || value > option->max))
        cli_usage(c, "--%s takes a number from %s to %s, not '%s'", option->name,
                  hf_number_text(option->min).text, hf_number_text(option->max).text, text);
    return value;
}

static double length_value(const cli *c, const char *text)
{
    double millimetres = 0;
    if (!hf_length_read(hf_word_from(text), &millimetres) || millimetres < 1 || millimetres > 1e5 ||
        !strpbrk(text, HF_DIGITS))
        cli_usage(c, "--size takes a length from 1mm to 10000cm, in mm, cm, in or pt, not '%s'",
                  text);
    return millimetres;
}

static int choice_value(const cli *c, const cli_option *option, const char *text)
{
    char choices[256] = "";
    for (int i = 0; option->words[i]; i++) {
        if (hf_word_is((hf_word){text, (int)strlen(text)}, option->words[i]))
            return i;
        const size_t used = strlen(choices);
        const char *joint = option->words[i + 1] ? ", " : " or ";
        snprintf(choices + used, sizeof choices - used, "%s%s", i ? joint : "", option->words[i]);
    }
    cli_usage(c, "--%s takes %s, not '%s'", option->name, choices, text);
}

/* `text` is the value if it was joined to the option. */
static void apply(parser *p, const cli_option *option, const char *text)
{
    cli *c = p->c;
    if (option->given)
        *option->given = true;
    if (!option->value)
        return;
    if (!text && !(text = *p->next++))
        cli_usage(c, "--%s needs a value", option->name);
    if (option->whole)
        *option->whole = whole_value(c, option, text);
    if (option->real)
        *option->real = real_value(c, option, text);
    if (option->length)
        *option->length = length_value(c, text);
    if (option->choice)
        *option->choice = choice_value(c, option, text);
    if (option->text)
        *option->text = text;
    if (!option->texts)
        return;
    if (!HF_PUSH(*option->texts, text) || !HF_PUSH(*option->texts, NULL)) {
        cli_ok(c, hf_no_memory(&c->listener.error));
        exit(cli_finish(c));
    }
    option->texts->n--;
}

static void read_long(parser *p, const char *text)
{
    const hf_word name = {text, (int)strcspn(text, "=")};
    const char *value = text[name.n] ? text + name.n + 1 : NULL, *like = NULL;
    int fewest = HF_UNLIKE;
    for (const cli_option *option = p->all; option < p->all + p->n; option++) {
        const bool starts = strncmp(option->name, text, (size_t)name.n) == 0;
        if (starts && !option->name[name.n]) {
            if (value && !option->value)
                cli_usage(p->c, "--%s takes no value", option->name);
            apply(p, option, value);
            return;
        }
        const int slips = starts ? 1 : hf_word_slips(name, option->name);
        if (slips < fewest) {
            fewest = slips;
            like = option->name;
        }
    }
    if (like)
        cli_usage(p->c, "unknown option --%.*s; did you mean --%s?", name.n, text, like);
    cli_usage(p->c, "unknown option --%.*s", name.n, text);
}

static void read_letters(parser *p, const char *letters)
{
    for (const char *at = letters; *at; at++) {
        const cli_option *option = p->all;
        while (option < p->all + p->n && option->letter != *at)
            option++;
        if (option == p->all + p->n)
            cli_usage(p->c, "unknown option -%s", letters);
        apply(p, option, at[1] ? at + 1 : NULL);
        if (option->value)
            return;
    }
}

void cli_read_options(cli *c, char **argv)
{
    parser p = {.c = c, .next = argv};
    list_options(&p);
    c->paths = argv;
    for (bool ended = false; *p.next && !p.help && !p.version;) {
        char *argument = *p.next++;
        if (ended || argument[0] != '-' || !argument[1])
            *argv++ = argument;
        else if (argument[1] != '-')
            read_letters(&p, argument + 1);
        else if (argument[2])
            read_long(&p, argument + 2);
        else
            ended = true;
    }
    *argv = NULL;
    if (p.help)
        show_help(&p);
    else if (p.version)
        printf("%s %s\n", c->name, HF_VERSION);
    if (p.help || p.version)
        exit(cli_finish(c));
}
