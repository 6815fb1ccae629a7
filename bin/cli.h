/* What every program shares: options, the loop over files and sheets, messages, the exit status.
 *
 *     cli c = {.name = "hf-NAME", ...};
 *     cli_start(&c, argc, argv);
 *     while (cli_next_sheet(&c))
 *         if (cli_ok(&c, hf_work(&c.sheet, &options, &c.listener)))
 *             hf_write(&c.sheet, stdout);
 *     return cli_finish(&c);
 */
#ifndef HF_CLI_H
#define HF_CLI_H

#include <stdio.h>

#include "base/sheet.h"

typedef HF_LIST(const char *) cli_texts;

/* One option: --name, --name VALUE, --name=VALUE, -l VALUE or -lVALUE. At most one of the targets
 * from `whole` down is set; with none it is a flag. A table ends with an entry of zeros. */
typedef struct {
    const char *name;
    char letter;       /* or 0 */
    const char *value; /* its name in --help, such as "N"; NULL for a flag */
    const char *help;
    bool *given;  /* set when the option appears; may be NULL */
    long *whole;  /* within min .. max */
    double *real; /* likewise, if min < max */
    double min, max;
    double *length;           /* in millimetres; written with a unit */
    int *choice;              /* an index into ... */
    const char *const *words; /* ... this list, which ends with NULL */
    const char **text;
    cli_texts *texts; /* for an option that repeats; ends with NULL; the program frees it */
} cli_option;

typedef struct {
    hf_listener listener; /* first; shows notes and progress, and writes results */
    hf_budget unbounded;  /* a setup budget that only reports progress */

    /* The program fills these. */
    const char *name;
    const char *purpose; /* one line for --help */
    const char *example; /* one command, the last line of --help */
    const cli_option *options;
    bool judges; /* takes -t; cli_next_sheet then writes it into each sheet */
    bool quiet;  /* no messages about sheets; may be set after cli_start */

    /* The loop fills these. */
    bool has_tolerance;
    double tolerance;
    const char *path; /* of the current file, as messages name it */
    char stem[256];   /* its name, less the folder and the ending; empty for standard input */
    FILE *file;
    hf_sheet sheet;

    hf_status status; /* the highest met */

    /* Private. */
    char **paths; /* those still to read, ending with NULL */
    hf_reader *reader;
    long sheets;
    int write_fault; /* errno */
    struct {
        bool wanted, shown;
        bool shares_screen; /* with standard output */
        double due;         /* the time of its next update; 0 before the work starts */
    } meter;
} cli;

/* Reads the options; exits after --help, --version or bad usage. */
void cli_start(cli *c, int argc, char **argv);

/* For cli_start: sets the options' targets and c->paths, or exits. */
void cli_read_options(cli *c, char **argv);

/* Reports bad usage and exits with status 2. */
_Noreturn void cli_usage(const cli *c, const char *format, ...) HF_PRINTF(2, 3);

/* Opens the next file as c->file, reporting those that cannot be read. For programs that do not
 * read the line format; the others call cli_next_sheet alone. */
bool cli_next_file(cli *c);

/* Reads the next good sheet into c->sheet, reporting bad ones. Stops once output has failed. */
bool cli_next_sheet(cli *c);

/* Reads on to sheet n, from 1, or reports that there is none. A bad sheet before it would throw the
 * count out, so then there is none either. */
bool cli_nth_sheet(cli *c, long n);

/* True for HF_OK. Otherwise reports the listener's error, naming c->path and c->sheet, and keeps
 * the status. */
bool cli_ok(cli *c, hf_status status);

/* Checks the close of standard output, frees everything, and returns the exit status. */
int cli_finish(cli *c);

#endif
