/* The loop over files and sheets, messages and the exit status. */
#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "cli-parts.h"

/* A name is cut to this many characters in a message. */
#define SHOWN_NAME 100

void cli_start(cli *c, int argc, char **argv)
{
    /* Static, since the streams outlive main. A message leaves in one piece, so that those of a
     * pipeline's programs do not mingle. */
    static char output[1 << 16], messages[BUFSIZ];
    c->meter.wanted = isatty(STDERR_FILENO);
    c->meter.shares_screen = isatty(STDOUT_FILENO);
    setvbuf(stdout, output, c->meter.shares_screen ? _IOLBF : _IOFBF, sizeof output);
    setvbuf(stderr, messages, _IOLBF, sizeof messages);
    /* A closed pipe and a file too large are failed writes like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    c->progress.report = cli_show_progress;
    cli_read_options(c, argv + (argc > 0));
}

static void keep_status(cli *c, hf_status status)
{
    if (status > c->status)
        c->status = status;
}

bool cli_nth_sheet(cli *c, long n)
{
    long count = 0;
    while (count < n && cli_next_sheet(c) && !c->status)
        count++;
    if (!c->status && count < n)
        cli_ok(c,
               HF_FAIL(&c->error, HF_BAD, 0, "there is no sheet %ld: the last is %ld", n, count));
    return !c->status;
}

bool cli_output_failed(cli *c)
{
    if (ferror(stdout) && !c->write_fault)
        c->write_fault = errno ? errno : EIO;
    return c->write_fault != 0;
}

/* Text from the input must not steer the terminal or break the line. */
static void show_text(const char *text, int most)
{
    const char *const end = text + strlen(text);
    for (; text < end && most > 0; most--) {
        const uint32_t code = hf_utf8_next(&text, end);
        fputs(hf_is_blank(code) ? " " : hf_utf8_of(code).text, stderr);
    }
    if (text < end)
        fputs("...", stderr);
}

/* Starts a message, after the output that came before it. */
static void show_place(cli *c, long line)
{
    cli_wipe_progress(c);
    if (!cli_output_failed(c) && fflush(stdout))
        cli_output_failed(c);
    fprintf(stderr, "%s: ", c->name);
    if (c->path) {
        show_text(c->path, FILENAME_MAX);
        if (line || c->sheet.line)
            fprintf(stderr, ":%ld", line ? line : c->sheet.line);
        fputs(": ", stderr);
    }
    if (c->sheet.name.n) {
        fputs("sheet ", stderr);
        show_text(hf_sheet_name(&c->sheet), SHOWN_NAME);
        fputs(": ", stderr);
    }
}

void cli_note(cli *c, long line, const char *format, ...)
{
    if (c->quiet)
        return;
    char text[2 * sizeof c->error.text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    show_place(c, line);
    show_text(text, (int)sizeof text);
    fputc('\n', stderr);
}

bool cli_ok(cli *c, hf_status status)
{
    if (c->meter.shares_screen)
        cli_wipe_progress(c);
    keep_status(c, status);
    if (status != HF_OK)
        cli_note(c, c->error.line, "%s%s", c->error.text,
                 c->error.remedy == HF_MORE_STEPS       ? "; --limit allows more steps"
                 : c->error.remedy == HF_MORE_TOLERANCE ? "; -t sets the tolerance"
                                                        : "");
    return status == HF_OK;
}

static void close_file(cli *c)
{
    hf_reader_close(c->reader);
    if (c->file && c->file != stdin)
        fclose(c->file);
    c->reader = NULL;
    c->file = NULL;
}

bool cli_next_file(cli *c)
{
    close_file(c);
    while (!cli_output_failed(c) && (*c->paths || !c->path)) {
        const char *path = *c->paths ? *c->paths++ : "-";
        const bool piped = strcmp(path, "-") == 0;
        hf_sheet_clear(&c->sheet);
        c->path = piped ? "<stdin>" : path;
        c->file = piped ? stdin : fopen(path, "rb");
        if (c->file)
            return true;
        const int fault = errno;
        show_place(c, 0);
        fprintf(stderr, "cannot open: %s\n", strerror(fault));
        keep_status(c, fault == ENOMEM ? HF_GAVE_UP : HF_BAD);
    }
    return false;
}

bool cli_next_sheet(cli *c)
{
    while (!cli_output_failed(c)) {
        if (!c->reader || hf_reader_done(c->reader)) {
            if (!cli_next_file(c))
                return false;
            c->reader = hf_reader_open(c->file);
        }
        const hf_status status =
            c->reader ? hf_reader_next(c->reader, &c->sheet, &c->error) : hf_no_memory(&c->error);
        hf_report(&c->progress, "sheets read", ++c->sheets, 0);
        if (!cli_ok(c, status))
            continue;
        if (c->has_tolerance) {
            c->sheet.has_tolerance = true;
            c->sheet.tolerance = c->tolerance;
        }
        return true;
    }
    return false;
}

int cli_finish(cli *c)
{
    cli_wipe_progress(c);
    if (!cli_output_failed(c) && fflush(stdout))
        cli_output_failed(c);
    /* Output that was closed from the start is no fault if nothing was written to it. */
    if (fclose(stdout) && !c->write_fault && errno != EBADF)
        c->write_fault = errno;
    if (c->write_fault)
        keep_status(c, HF_BAD);
    /* A reader that has left, such as head, needs no telling. */
    if (c->write_fault && c->write_fault != EPIPE)
        fprintf(stderr, "%s: cannot write: %s\n", c->name, strerror(c->write_fault));
    close_file(c);
    hf_sheet_free(&c->sheet);
    return (int)c->status;
}
