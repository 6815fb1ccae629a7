/* hf fills holes in origami crease patterns. This is the whole interface; see hf(3).
 *
 * Each job is one call. It takes options, for which NULL or all zeros is the default, and a
 * listener, which must not be NULL. An option is the flag of that name in the job's program.
 * The library keeps no global state and prints no message. */
#ifndef HF_H
#define HF_H

#include <stdbool.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HF_VERSION "1.2.0"

/* The first four are the programs' exit statuses; for the last they exit with 3. */
typedef enum {
    HF_OK = 0,
    HF_NO = 1,       /* the answer is no: invalid, or cannot be folded */
    HF_BAD = 2,      /* bad options, syntax or I/O */
    HF_GAVE_UP = 3,  /* a search found no answer either way */
    HF_NO_MEMORY = 4 /* an allocation was refused */
} hf_status;

/* Why a call failed. */
typedef struct {
    long line; /* of the input; 0 if no one line is to blame */
    char text[768];
} hf_error;

/* A polygon of paper with its folding, as in hf(5). */
typedef struct hf_sheet hf_sheet;

/* What a call has to tell. Any of the functions may be NULL; to give them data of your own, make
 * the listener the first member of a struct. */
typedef struct hf_listener {
    hf_error error;
    /* A remark that is no failure: what was changed, or left out. */
    void (*note)(struct hf_listener *self, long line, const char *text);
    /* Called often during long work; `total` is 0 if it is not known. */
    void (*progress)(struct hf_listener *self, const char *work, long done, long total);
    /* Gets each sheet that hf_solve or hf_import makes, and returns whether to go on. Without
     * it, they leave their first in the sheet that they were given. */
    bool (*result)(struct hf_listener *self, const hf_sheet *sheet);
} hf_listener;

/* ---- Sheets ---- */

/* An empty sheet; NULL if memory runs out. */
hf_sheet *hf_sheet_new(void);

/* Frees a sheet from hf_sheet_new, or NULL. */
void hf_sheet_delete(hf_sheet *sheet);

/* The sheets of a file in the line format, one at a time. */
typedef struct hf_reader hf_reader;

/* NULL if memory runs out. The file stays the caller's. */
hf_reader *hf_reader_open(FILE *file);

/* Frees a reader, or NULL. */
void hf_reader_close(hf_reader *reader);

/* True if there is no further sheet, good or bad. */
bool hf_reader_done(hf_reader *reader);

/* Replaces the sheet by the next one. After a bad sheet, reading may go on. */
hf_status hf_read(hf_sheet *sheet, hf_reader *reader, hf_listener *listener);

/* Writes the line format. Here and below, a failed write shows in ferror(file). */
void hf_write(const hf_sheet *sheet, FILE *file);

/* ---- hf-validate(1) ---- */

typedef struct {
    bool verbose; /* a note sums up a valid sheet */
} hf_validate_options;

/* HF_NO unless the sheet's geometry, steps and layers are as hf(5) requires. */
hf_status hf_validate(const hf_sheet *sheet, const hf_validate_options *options,
                      hf_listener *listener);

/* ---- hf-solve(1) ---- */

typedef enum {
    HF_NEATEST, /* few creases, no sliver and, in 3D, gentle folds near the boundary */
    HF_FEWEST_CREASES,
    HF_LEAST_LENGTH,
    HF_MOST_CLEARANCE, /* of the worst face: twice its area over its perimeter */
    HF_SMOOTHEST       /* the least total of length times fold angle */
} hf_preference;

typedef struct {
    bool foldable, mend;
    long tries;
    hf_preference prefer;
    bool no_symmetry, any_angle;
    bool seeded; /* `seed` is given */
    unsigned long long seed;
    long count;
    bool all, trace;
    long limit;
    bool partial;
    const char *inside;
    double min_crease, max_angle;
} hf_solve_options;

/* Fills the open regions, or finishes a draft. */
hf_status hf_solve(hf_sheet *sheet, const hf_solve_options *options, hf_listener *listener);

/* ---- hf-layer(1) ---- */

typedef struct {
    bool mend;
    const char *state; /* in decimal digits, since it may be huge */
    FILE *count;       /* gets the number of folded states, as a line; the sheet stays */
    long limit;        /* negative for no search at all */
} hf_order_options;

/* Gives a finished sheet its layer order, and makes each U an M or a V. */
hf_status hf_order(hf_sheet *sheet, const hf_order_options *options, hf_listener *listener);

/* For faces with no layer order: notes the fewest M and V to flip. `limit` may be 0. */
hf_status hf_suggest_flips(const hf_sheet *sheet, long limit, hf_listener *listener);

/* ---- hf-import(1) ---- */

typedef struct {
    const char *name;                                        /* for a pattern with no title */
    const char *const *holes, *const *cuts, *const *colours; /* each list ends with NULL */
    bool outline, no_snap, auxiliary, scaffold;
    bool has_frame, has_tolerance;
    long frame;
    double tolerance;
    long limit;
    const char *const *only; /* ends with NULL */
    bool blank;
    double unit; /* in millimetres */
} hf_import_options;

/* Reads a designer's file, in any format of hf-formats(5). With no file, only checks the options.
 */
hf_status hf_import(hf_sheet *sheet, FILE *file, const hf_import_options *options,
                    hf_listener *listener);

/* ---- hf-tree(1) ---- */

typedef struct {
    const char *name;
    double scale;
    bool fit, has_grow, has_tolerance;
    double grow, tolerance;
    long limit;
    const char *paper;
    long count; /* this and the seed are for hf_tree_pack */
    unsigned long long seed;
} hf_tree_options;

/* Reads a packed tree, and lays out its uniaxial base for hf_solve. */
hf_status hf_tree(hf_sheet *sheet, FILE *file, const hf_tree_options *options,
                  hf_listener *listener);

/* Reads a tree with lengths only, and writes it to `packed` with a place for each tip. */
hf_status hf_tree_pack(FILE *packed, FILE *file, const hf_tree_options *options,
                       hf_listener *listener);

/* ---- hf-onecut(1) ---- */

typedef struct {
    const char *name, *paper;
    double margin;
    bool has_tolerance;
    double tolerance;
    long limit;
    double within;
} hf_onecut_options;

/* Reads a shape, and folds a sheet so that one straight cut parts it. With no file, only checks the
 * options. */
hf_status hf_onecut(hf_sheet *sheet, FILE *file, const hf_onecut_options *options,
                    hf_listener *listener);

/* ---- hf-export(1) ---- */

typedef enum { HF_AS_FOLD, HF_AS_CP, HF_AS_OBJ, HF_AS_STL, HF_AS_DXF, HF_AS_CSV } hf_format;

/* HF_VIEW_PLOTTER is for drawing only. */
typedef enum { HF_VIEW_BOTH, HF_VIEW_PATTERN, HF_VIEW_FOLDED, HF_VIEW_PLOTTER } hf_views;

typedef struct {
    hf_format format;
    hf_views view;    /* for FOLD; the next three are for DXF and CSV */
    double size;      /* in millimetres */
    double min_angle; /* in degrees */
    bool back;
    bool lines; /* for DXF */
    bool fit;   /* for .cp */
} hf_export_options;

/* Writes another program's format, or nothing. Completes the sheet's crease records. */
hf_status hf_export(hf_sheet *sheet, FILE *file, const hf_export_options *options,
                    hf_listener *listener);

/* ---- hf-svg(1) ---- */

typedef struct {
    hf_views view;
    bool labels, dashed, changes, facets, back;
    double size;      /* in millimetres */
    double min_angle; /* in degrees, like the next two */
    bool has_azimuth, has_elevation;
    double azimuth, elevation;
    bool spread, bends;
} hf_draw_options;

/* Writes an SVG picture, or nothing. Completes the sheet's crease records. */
hf_status hf_draw(hf_sheet *sheet, FILE *file, const hf_draw_options *options,
                  hf_listener *listener);

#ifdef __cplusplus
}
#endif

#endif
