/* usage: bench BIN [FAMILY N]
 * Times hf-validate | hf-solve, from the folder BIN, on large boundaries, and verifies the fills.
 * With a family and a size, writes that boundary instead. */
#define _XOPEN_SOURCE 700 // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "families.h"
#include "geom/valid.h"

#define MOST_STRETCH 1e-9
/* Short runs are repeated, and the fastest counts, until this many seconds have gone. */
#define PATIENCE 0.5

typedef struct {
    double seconds, megabytes;
} usage;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* The baseline: one plain pass over all pairs, comparing their two squared distances. It has its
 * coordinates in columns and its dimension fixed, so that the compiler vectorises it. */
static inline double expansive_pairs(const double *columns, int n, bool flat)
{
    const double *x = columns, *y = x + n, *u = y + n, *v = u + n, *w = v + n;
    double count = 0;
    for (int i = 0; i < n; i++) {
        int row = 0;
        for (int j = i + 1; j < n; j++) {
            const double paper = (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]);
            const double image = (u[i] - u[j]) * (u[i] - u[j]) + (v[i] - v[j]) * (v[i] - v[j]);
            /* The sign of the difference, since SSE2 cannot count comparisons of doubles. */
            row += signbit((float)(paper * (1 + MOST_STRETCH) -
                                   (flat ? image : image + (w[i] - w[j]) * (w[i] - w[j])))) != 0;
        }
        count += row;
    }
    return count;
}

/* NaN if memory runs out. */
static double time_baseline(const hf_sheet *sheet, double *expansive)
{
    const int n = sheet->boundary;
    double *columns = HF_NEW(double, 5L * n), best = INFINITY;
    if (!columns)
        return NAN;
    for (int i = 0; i < n; i++) {
        const hf_xyz image = hf_image_xyz(sheet, i);
        const double row[5] = {sheet->paper.at[i].x, sheet->paper.at[i].y, image.x, image.y,
                               image.z};
        for (int k = 0; k < 5; k++)
            columns[k * n + i] = row[k];
    }
    for (const double begun = now(); now() - begun < PATIENCE;) {
        const double start = now();
        *expansive = sheet->dimension == 2 ? expansive_pairs(columns, n, true)
                                           : expansive_pairs(columns, n, false);
        best = hf_min(best, now() - start);
    }
    free(columns);
    return best;
}

static pid_t start_program(const char *folder, const char *name, int input, int output)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    const pid_t child = fork();
    if (!child) {
        if (dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0)
            execl(path, name, (char *)NULL);
        perror(path);
        _exit(2);
    }
    return child;
}

static bool succeeds(pid_t child)
{
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static bool run_pipeline(const char *folder, int problem, int fill)
{
    int ends[2];
    if (lseek(problem, 0, SEEK_SET) || lseek(fill, 0, SEEK_SET) || pipe(ends))
        return false;
    const pid_t validate = start_program(folder, "hf-validate", problem, ends[1]);
    close(ends[1]);
    const pid_t solve = start_program(folder, "hf-solve", ends[0], fill);
    close(ends[0]);
    const bool validated = succeeds(validate);
    return succeeds(solve) && validated;
}

/* The memory is that of the larger program. */
static bool time_pipeline(const char *folder, FILE *problem, FILE *fill, usage *used)
{
    used->seconds = INFINITY;
    for (const double begun = now(); now() - begun < PATIENCE;) {
        const double start = now();
        if (!run_pipeline(folder, fileno(problem), fileno(fill)))
            return false;
        used->seconds = hf_min(used->seconds, now() - start);
    }
    struct rusage children;
    getrusage(RUSAGE_CHILDREN, &children);
    used->megabytes = (double)children.ru_maxrss / 1024;
    return true;
}

static bool verify(const hf_sheet *problem, FILE *file, double *stretch)
{
    hf_sheet fill = {0};
    hf_error error = {0};
    rewind(file);
    hf_reader *reader = hf_reader_open(file);
    bool ok = reader && !hf_reader_next(reader, &fill, &error) &&
              !hf_check_geometry(&fill, stretch, NULL, &error) && !fill.opens.spans.n &&
              *stretch <= MOST_STRETCH && fill.boundary == problem->boundary;
    for (int i = 0; ok && i < fill.boundary; i++)
        ok = hf_distance(fill.paper.at[i], problem->paper.at[i]) == 0 &&
             hf_image_square(hf_image(&fill, i), hf_image(problem, i), fill.dimension) == 0;
    if (reader)
        hf_reader_close(reader);
    hf_sheet_free(&fill);
    return ok;
}

static bool measure(const char *folder, const family *kind, int n)
{
    hf_sheet sheet = {0};
    FILE *problem = tmpfile(), *fill = tmpfile();
    usage used;
    double stretch = 0;
    bool ok = problem && fill && kind->make(&sheet, n);
    if (ok)
        hf_write(&sheet, problem);
    ok = ok && !fflush(problem) && time_pipeline(folder, problem, fill, &used) &&
         verify(&sheet, fill, &stretch);
    if (ok) {
        double expansive = 0;
        const double baseline = time_baseline(&sheet, &expansive);
        printf("%-9s %7d %8.3f %9.4f %6.2f %6.1f %8.0e %8.0f%%\n", kind->name, sheet.boundary,
               used.seconds, baseline, used.seconds / baseline, used.megabytes, stretch,
               200 * expansive / sheet.boundary / sheet.boundary);
    } else {
        printf("%-9s %7d FAILED\n", kind->name, n);
    }
    hf_sheet_free(&sheet);
    return ok;
}

/* Each row runs in a process of its own, since a process's peak memory cannot be reset. */
static bool measure_apart(const char *folder, const family *kind, int n)
{
    fflush(stdout);
    const pid_t child = fork();
    if (!child)
        exit(!measure(folder, kind, n));
    return succeeds(child);
}

static int write_family(const char *name, const char *size)
{
    const family *kind = families;
    while (kind->name && strcmp(kind->name, name) != 0)
        kind++;
    const long n = strtol(size, NULL, 10);
    hf_sheet sheet = {0};
    const bool ok = kind->name && n >= 8 && n <= HF_MAX_POINTS && kind->make(&sheet, (int)n);
    if (ok)
        hf_write(&sheet, stdout);
    else
        fprintf(stderr, "bench: cannot make %s %s\n", name, size);
    hf_sheet_free(&sheet);
    return ok ? 0 : 2;
}

int main(int argc, char **argv)
{
    if (argc == 4)
        return write_family(argv[2], argv[3]);
    if (argc != 2) {
        fputs("usage: bench BIN [FAMILY N]\n", stderr);
        return 2;
    }
    bool ok = true;
    puts("family          n  seconds  baseline  ratio     MB  stretch expansive");
    for (int n = 1000; n <= 100000; n *= 10)
        for (const family *kind = families; kind->name; kind++)
            ok = measure_apart(argv[1], kind, n) && ok;
    return !ok;
}
