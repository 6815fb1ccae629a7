/* The loop over files and sheets, messages and the exit status. */
#include <errno.h>
#include <signal.h>

#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"
#include "cli.h"

/* A name is cut to this many characters in a message. */
#define SHOWN_NAME 100

/* Seconds before the progress line first shows, and between its updates. */
#define PATIENCE 1.0
#define PAUSE 0.2

#define ERASE_LINE "\r\033[K"

static void show_progress(hf_listener *listener, const char *work, long done, long total)
{
    cli *c = (cli *)listener; /* its first member */
    struct timespec clock;
    if (!c->meter.wanted || c->quiet || clock_gettime(CLOCK_MONOTONIC, &clock))
        return;
    const double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
    if (c->meter.due == 0)
        c->meter.due = now + PATIENCE;
    if (now < c->meter.due)
        return;
    c->meter.due = now + PAUSE;
    c->meter.shown = true;
    if (total > 0)
        fprintf(stderr, ERASE_LINE "%s: %s: %ld of %ld\r", c->name, work, done, total);
    else
        fprintf(stderr, ERASE_LINE "%s: %s: %ld\r", c->name, work, done);
    fflush(stderr);
}

static void wipe_progress(cli *c)
{
    if (!c->meter.shown)
        return;
    fputs(ERASE_LINE, stderr);
    fflush(stderr);
    c->meter.shown = false;
}

static void keep_status(cli *c, hf_status status)
{
    status = status == HF_NO_MEMORY ? HF_GAVE_UP : status;
    if (status > c->status)
        c->status = status;
}

bool cli_nth_sheet(cli *c, long n)
{
    long count = 0;
    while (count < n && cli_next_sheet(c) && !c->status)
        count++;
    if (!c->status && count < n)
        cli_ok(c, HF_FAIL(&c->listener.error, HF_BAD, 0, "there is no sheet %ld: the last is %ld",
                          n, count));
    return !c->status;
}

static bool output_failed(cli *c)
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
    wipe_progress(c);
    if (!output_failed(c) && fflush(stdout))
        output_failed(c);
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

static void show_note(hf_listener *listener, long line, const char *text)
{
    cli *c = (cli *)listener;
    if (c->quiet)
        return;
    show_place(c, line);
    show_text(text, INT_MAX);
    fputc('\n', stderr);
}

static bool write_result(hf_listener *listener, const hf_sheet *sheet)
{
    cli *c = (cli *)listener;
    if (c->meter.shares_screen)
        wipe_progress(c);
    hf_write(sheet, stdout);
    return !output_failed(c);
}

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
    c->listener =
        (hf_listener){.note = show_note, .progress = show_progress, .result = write_result};
    c->unbounded = (hf_budget){.limit = LONG_MAX, .listener = &c->listener};
    cli_read_options(c, argv + (argc > 0));
}

bool cli_ok(cli *c, hf_status status)
{
    if (c->meter.shares_screen)
        wipe_progress(c);
    keep_status(c, status);
    if (status != HF_OK)
        show_note(&c->listener, c->listener.error.line, c->listener.error.text);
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

static void set_stem(cli *c, const char *path)
{
    const char *slash = strrchr(path, '/'), *file = slash ? slash + 1 : path;
    const char *dot = strrchr(file, '.');
    snprintf(c->stem, sizeof c->stem, "%.*s",
             dot && dot > file ? (int)(dot - file) : (int)strlen(file), file);
}

bool cli_next_file(cli *c)
{
    close_file(c);
    while (!output_failed(c) && (*c->paths || !c->path)) {
        const char *path = *c->paths ? *c->paths++ : "-";
        const bool piped = strcmp(path, "-") == 0;
        hf_sheet_clear(&c->sheet);
        c->path = piped ? "<stdin>" : path;
        set_stem(c, piped ? "" : path);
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
    while (!output_failed(c)) {
        if (!c->reader || hf_reader_done(c->reader)) {
            if (!cli_next_file(c))
                return false;
            c->reader = hf_reader_open(c->file);
        }
        const hf_status status = c->reader ? hf_read(&c->sheet, c->reader, &c->listener)
                                           : hf_no_memory(&c->listener.error);
        hf_report(&c->unbounded, "sheets read", ++c->sheets, 0);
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
    wipe_progress(c);
    if (!output_failed(c) && fflush(stdout))
        output_failed(c);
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
