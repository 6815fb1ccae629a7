/* One line on a terminal that says how far long work has come. */
#include <time.h>

#include "cli-parts.h"

/* Seconds before the line first shows, and between its updates. */
#define PATIENCE 2.0
#define PAUSE 0.2

#define ERASE_LINE "\r\033[K"

void cli_show_progress(hf_progress *progress, const char *work, long done, long total)
{
    cli *c = (cli *)progress; /* its first member */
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

void cli_wipe_progress(cli *c)
{
    if (!c->meter.shown)
        return;
    fputs(ERASE_LINE, stderr);
    fflush(stderr);
    c->meter.shown = false;
}
