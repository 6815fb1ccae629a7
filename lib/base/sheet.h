/* The one data model, and the line format of hf(5) that holds it. */
#ifndef HF_BASE_SHEET_H
#define HF_BASE_SHEET_H

#include "base/common.h"
#include "base/text.h"

/* ---- sheet.c ---- */

/* A sheet is a simple polygon of paper, tiled by faces, open regions and windows. See
 * hf(5).
 *
 * Everything is numbered from 0 here and from 1 in text and messages. "Point" covers both kinds:
 * the first `boundary` points are the outline's vertices, in order, either way round.
 * A sheet from the reader has its indices in range, one dimension throughout and at least three
 * vertices; only hf_check_geometry vouches for its geometry. A `line` is 0 for what was not read.
 */

#define HF_MAX_DIMENSION 128
#define HF_MAX_POINTS 10000000
/* Bounds on coordinates and on the sheet's size that keep fourth powers within a double. */
#define HF_MAX_COORDINATE 1e30
#define HF_MIN_SIZE 1e-30
/* 0.03 mm on a 20 cm square. */
#define HF_DEFAULT_TOLERANCE 1e-4

typedef HF_LIST(hf_xy) hf_xys;

/* A polygon as point numbers; a view into memory owned by something else. */
typedef struct {
    const int *at;
    int n;
} hf_ring;

typedef struct {
    int start, n; /* in `corners` */
    long line;
} hf_span;

/* Polygons stored back to back. */
typedef struct {
    HF_LIST(hf_span) spans;
    hf_ints corners;
} hf_rings;

typedef enum { HF_MOUNTAIN = 'M', HF_VALLEY = 'V', HF_FLAT = 'F', HF_UNASSIGNED = 'U' } hf_kind;

typedef struct {
    int a, b;
    hf_kind kind;
    double angle; /* degrees, valley positive */
    long line;
} hf_crease;
typedef HF_LIST(hf_crease) hf_creases;

typedef enum { HF_CHORD, HF_BEND, HF_INSET } hf_step_kind;

/* A possible next step, as listed in a sheet.
 *   chord: the critical diagonal from a to b.
 *   bend:  the bend line at a; `beta` in degrees; `paper` and the image are unit directions.
 *   inset: a triangle on the side from a to b; `paper` and the image are its apex. */
typedef struct {
    hf_step_kind kind;
    int a, b;
    double beta;
    hf_xy paper;
    int image; /* offset in the sheet's step_images; unused for a chord */
    long line;
} hf_step;

/* Face f lies on the side that g's normal points to (side = 1) or on the other (-1). */
typedef struct {
    int f, g, side;
    long line;
} hf_layer;

/* A designer's line that lies inside an open region. Its ends need not be points of the sheet. */
typedef struct {
    hf_xy a, b;
    hf_kind kind;
    double angle;
    long line;
} hf_drawn;

typedef enum { HF_ADDED, HF_FLIPPED, HF_DROPPED, HF_MOVED } hf_change_kind;

/* A segment of the paper on which the sheet differs from the draft that it was made from; or a
 * point that has moved from a to b. */
typedef struct {
    hf_change_kind kind;
    hf_xy a, b;
} hf_change;
typedef HF_LIST(hf_change) hf_changes;

/* The segment between two points. */
typedef struct {
    int a, b;
    long line;
} hf_point_pair;
typedef HF_LIST(hf_point_pair) hf_point_pairs;

/* An edge of a uniaxial base's tree, between two of its nodes. */
typedef struct {
    int a, b;
    double length;
    long line;
} hf_tree_edge;

/* A point of the sheet that folds to a node of the tree. */
typedef struct {
    int point, node;
    long line;
} hf_tree_point;

/* All zeros is an empty sheet. A new list must also join EACH_LIST in sheet.c. */
struct hf_sheet {
    hf_chars name;     /* NUL after its n bytes; n = 0 for none */
    hf_chars comments; /* whole lines, each from its # to its LF */
    long line;         /* where the sheet starts */
    bool has_tolerance;
    double tolerance; /* as a share of the size */
    bool y_down;      /* the model is seen with y downward, on the paper and in the image */
    bool draft;       /* only the outline and the lines bind; faces and images are provisional */
    int dimension, boundary;
    double unit;  /* its length in millimetres; 0 if that is not known */
    hf_xys paper; /* paper.n counts all points */
    hf_reals images;
    hf_longs lines;
    hf_rings faces;
    hf_rings opens;   /* see hf_sheet_open_whole */
    hf_rings windows; /* where there is no paper */
    hf_rings only;    /* of a draft: the parts that may change, as corners in `only_places` */
    hf_xys only_places;
    hf_creases creases; /* on sides that two faces share */
    hf_creases rims;    /* how a side of an open region was folded before it was opened */
    HF_LIST(hf_drawn) drawn;
    hf_point_pairs free_edges; /* of the outline: nothing constrains their folding */
    hf_changes changes;
    hf_xys faults;       /* of a draft: where no finish was found */
    hf_point_pairs cuts; /* of a fold-and-cut pattern: what the one cut follows */
    HF_LIST(hf_tree_edge) tree_edges;
    HF_LIST(hf_tree_point) tree_points;
    HF_LIST(hf_step) steps;
    hf_reals step_images;
    HF_LIST(hf_layer) layers;
};

static inline hf_ring hf_ring_at(const hf_rings *rings, int i)
{
    return (hf_ring){rings->corners.at + rings->spans.at[i].start, rings->spans.at[i].n};
}

/* The point after corner i, round the end. */
static inline int hf_ring_next(hf_ring ring, int i)
{
    return ring.at[i + 1 < ring.n ? i + 1 : 0];
}

/* True if a and b are c and d, either way round. */
static inline bool hf_same_ends(int a, int b, int c, int d)
{
    return (a == c && b == d) || (a == d && b == c);
}

static inline double *hf_image(const hf_sheet *sheet, int point)
{
    return sheet->images.at + (size_t)point * (size_t)sheet->dimension;
}

/* The first three coordinates of an image; z = 0 in 2D. */
static inline hf_xyz hf_image_xyz(const hf_sheet *sheet, int point)
{
    const double *image = hf_image(sheet, point);
    return (hf_xyz){image[0], image[1], sheet->dimension > 2 ? image[2] : 0};
}

/* How the comment starts that names a sheet's author. */
#define HF_AUTHOR "# author: "

/* The width to which a slit is opened, as a share of the size, so that its lips are two lines. */
#define HF_KERF 2e-7

/* True if two points are the ends of an edge of the outline. */
static inline bool hf_on_outline(const hf_sheet *sheet, int a, int b)
{
    const int gap = abs(a - b);
    return a < sheet->boundary && b < sheet->boundary && (gap == 1 || gap == sheet->boundary - 1);
}

/* How much farther apart two points are in the image than on the paper. */
static inline double hf_stretch(const hf_sheet *sheet, int a, int b)
{
    return hf_image_distance(hf_image(sheet, a), hf_image(sheet, b), sheet->dimension) -
           hf_distance(sheet->paper.at[a], sheet->paper.at[b]);
}

/* How many of a sheet's points and faces were given, or were there before an attempt to add more.
 * They come first and never change. */
typedef struct {
    int points, faces;
} hf_given;

static inline hf_given hf_given_of(const hf_sheet *sheet)
{
    return (hf_given){sheet->paper.n, sheet->faces.spans.n};
}

/* Functions that return bool return false when memory runs out. */

/* Appends a copy of a ring that lies outside `rings`. */
bool hf_rings_add(hf_rings *rings, hf_ring ring, long line);
/* Makes `to` a copy of `from`, reusing its memory. */
bool hf_rings_copy(hf_rings *to, const hf_rings *from);
/* Drops the rings from `count` on. */
void hf_rings_keep(hf_rings *rings, int count);
/* Drops the rings whose flag is nonzero. */
void hf_rings_drop(hf_rings *rings, const int *flags);
void hf_rings_clear(hf_rings *rings);
void hf_rings_free(hf_rings *rings);

/* Twice the signed area on the paper; positive when counterclockwise. */
double hf_ring_area2(const hf_xy *paper, hf_ring ring);

/* Appends a point whose image lies outside the sheet's own arrays. */
bool hf_sheet_add_point(hf_sheet *sheet, hf_xy paper, const double *image, long line);

/* Drops the points from `count` on. */
void hf_sheet_keep_points(hf_sheet *sheet, int count);

/* Drops the points and faces that came later. */
void hf_sheet_undo(hf_sheet *sheet, hf_given before);
/* Appends a step; `image` may be NULL for a chord. */
bool hf_sheet_add_step(hf_sheet *sheet, hf_step step, const double *image);
bool hf_sheet_set_name(hf_sheet *sheet, const char *name);
/* True if two points are the ends of a side of a window. Linear in those sides. */
bool hf_on_window(const hf_sheet *sheet, int a, int b);

/* The record on the side between two points, or NULL. Linear time. */
const hf_crease *hf_crease_between(const hf_creases *creases, int a, int b);

/* The word for a change, as its record has it. */
const char *hf_change_word(hf_change_kind kind);
/* The name, or "". */
const char *hf_sheet_name(const hf_sheet *sheet);

/* If the sheet has no face and no open region, lists its outline as the one open region, so that
 * no later code has that case. The reader calls this, and the writer leaves that region out. */
bool hf_sheet_open_whole(hf_sheet *sheet);

/* The diagonal of the outline's bounding box: the unit of every tolerance. Linear time. */
double hf_sheet_size(const hf_sheet *sheet);
/* The sheet's tolerance, or the default, as a share of its size. */
double hf_sheet_tolerance(const hf_sheet *sheet);

/* Makes `to` a copy of `from`, reusing its memory. */
bool hf_sheet_copy(hf_sheet *to, const hf_sheet *from);
/* Empties the sheet and keeps its memory. */
void hf_sheet_clear(hf_sheet *sheet);
void hf_sheet_free(hf_sheet *sheet);

/* ---- mesh.c ---- */

/* Which face or open region lies on either hand of each side of a sheet.
 *
 * Regions are the faces, then the open regions. Sides are numbered like the corners they leave:
 * side s < faces.corners.n starts at faces.corners.at[s], and the open regions' sides follow. */

typedef struct {
    int from, to;
    int region; /* on the left */
    int twin;   /* the same side walked back; -1 if no region has it */
} hf_side;

typedef struct {
    int n;
    hf_side *sides;
    int *first;   /* the sides that leave point p are leaving[first[p] .. first[p + 1]) ... */
    int *leaving; /* ... in order of `to`, then of number */
} hf_mesh;

/* Linear time; works on any sheet, valid or not. False if memory runs out; free it either way. */
bool hf_mesh_build(hf_mesh *mesh, const hf_sheet *sheet);
void hf_mesh_free(hf_mesh *mesh);

/* The first side from one point to another, or -1. */
int hf_mesh_find(const hf_mesh *mesh, int from, int to);

static inline int hf_region_count(const hf_sheet *sheet)
{
    return sheet->faces.spans.n + sheet->opens.spans.n;
}

static inline bool hf_is_face(const hf_sheet *sheet, int region)
{
    return region < sheet->faces.spans.n;
}

static inline hf_ring hf_region_ring(const hf_sheet *sheet, int region)
{
    return hf_is_face(sheet, region) ? hf_ring_at(&sheet->faces, region)
                                     : hf_ring_at(&sheet->opens, region - sheet->faces.spans.n);
}

/* ---- record.c ---- */

/* Puts a new vertex on the edge of the outline after vertex `before`, and renumbers all records.
 * False if memory runs out. */
bool hf_sheet_insert_vertex(hf_sheet *sheet, int before, hf_xy paper, const double *image);

/* ---- read.c ---- */

/* The line format of hf(5) as sheets, one at a time, in constant memory. */

/* A stretch as large as the sheet: more would accept anything. */
#define HF_MAX_TOLERANCE 1.0
/* Lines in a sheet: a fill has about six for each point, and layers come on top. */
#define HF_MAX_SHEET_LINES 100000000

/* Replaces `sheet` by the next one. After a failure the sheet holds only its name and line. An
 * input with no sheet is one failure. A file ends early where it cannot be read as text, where
 * memory runs out, and at a limit on length, since such input may well be endless. */
hf_status hf_reader_next(hf_reader *reader, hf_sheet *sheet, hf_error *error);

/* The columns of a table that hold no coordinate by name, but a number in each row. */
typedef struct {
    int n;
    int axes; /* the first so many follow the coordinates directly, and may be further axes */
    const hf_excerpt *names;
} hf_spare_columns;

/* Those of the sheet that was read last. They last until the next is read. */
hf_spare_columns hf_reader_spare_columns(hf_reader *reader);

/* Makes `wide` a copy of that sheet, with the first `axes` of them as further axes of its image.
 * False if memory runs out. */
bool hf_reader_widen(const hf_reader *reader, const hf_sheet *sheet, int axes, hf_sheet *wide);

#endif
