/* A file's lines, and the faces that they make. */
#ifndef HF_IMPORT_PATTERN_H
#define HF_IMPORT_PATTERN_H

#include "geom/isometry.h"
#include "geom/plane.h"

/* ---- drawing.c ---- */

/* A crease pattern as a file gives it: points and lines, perhaps with faces and a folded form.
 *
 * Indices are in range and coordinates within HF_MAX_COORDINATE. Nothing else is promised: lines
 * may cross, overlap or end anywhere, and faces may run either way. */

/* Also bounds the pieces that crossings make; about 1 GB of work space. */
#define HF_MAX_DRAWN_LINES 5000000

/* How a folded form that comes without its crease pattern is refused. */
#define HF_LONE_FORM "a folded form without its crease pattern"

/* In rising order of precedence: where two lines coincide the later role wins. */
typedef enum {
    HF_SEAM, /* parts two faces but is nobody's crease: a selection's edge, a side with no record */
    HF_GUIDE, /* a crease that is not folded */
    HF_FOLD,
    HF_BORDER
} hf_role;

typedef struct {
    int a, b;
    hf_role role;
    hf_kind kind; /* HF_FLAT unless it is a fold */
    double angle;
    bool cut;  /* a border with paper on both hands, or one lip of that */
    bool open; /* a fold whose angle the file does not give; it is shut until one is worked out */
} hf_line;
typedef HF_LIST(hf_line) hf_lines;
typedef HF_LIST(hf_xyz) hf_xyzs;

/* All zeros is empty. */
typedef struct {
    hf_chars title;  /* with a NUL after it; n = 0 for none */
    hf_chars author; /* with no NUL */
    hf_xys points;
    hf_lines lines;
    hf_rings faces;
    hf_rings blanks; /* regions that the file itself calls unsolved */
    hf_xyzs images;  /* one for each point, or none */
    HF_LIST(hf_layer) layers;
    double unit;        /* in millimetres; 0 if the file does not say */
    bool y_down;        /* the file is shown with y downward */
    bool called_folded; /* the file calls the points a folded form, which may be untrue */
} hf_drawing;

/* A place as a message shows it: to a millionth of the drawing's size. */
typedef struct {
    char text[64];
} hf_place_text;
hf_place_text hf_format_place(hf_xy place, double size);

/* The line for one of FOLD's letters B, C, M, V, U or F, folded shut if it is a fold. */
hf_line hf_line_lettered(int a, int b, char letter);

/* Appends a line with two ends of its own. */
hf_status hf_drawing_add_line(hf_drawing *drawing, hf_xy a, hf_xy b, char letter, hf_error *error);

/* Sets the title, cut short if it is long. False without memory. */
bool hf_drawing_set_title(hf_drawing *drawing, const char *title);

/* Makes an empty drawing a copy of another's points and lines. False without memory. */
bool hf_drawing_copy_lines(hf_drawing *to, const hf_drawing *from);

/* Appends a line of another drawing, with two ends of its own. False without memory. */
bool hf_drawing_copy_line(hf_drawing *to, const hf_drawing *from, hf_line line);
/* Appends the sides of a polygon, with points of their own. False without memory. */
bool hf_drawing_add_polygon(hf_drawing *drawing, const hf_xys *corners, hf_role role);

/* True if some line is a border. */
bool hf_drawing_bordered(const hf_drawing *drawing);

/* True if most faces run clockwise. FOLD's letters are as seen from the side on which they run
 * counterclockwise, so the model is then the one seen with y downward, and a sheet holds the mirror
 * image of the file's folded form. */
bool hf_drawing_clockwise(const hf_drawing *drawing);

/* The diagonal of the bounding box of the lines and the faces. */
double hf_drawing_size(const hf_drawing *drawing);

/* The unit, in degrees, to which the fold angles of some lines may have been rounded; or 0. */
double hf_angle_rounding(const hf_line *lines, int n);

void hf_drawing_free(hf_drawing *drawing);

/* ---- pattern.c ---- */

/* A closed walk round a region, taken apart into simple cycles.
 *
 * The walk keeps the region on its left. So it has one counterclockwise cycle, the region's outer
 * edge; each clockwise cycle goes round an island; and a side walked there and back is dropped. */

typedef struct {
    const hf_xy *paper;
    const hf_side *sides;
    hf_rings outer, islands; /* rings of sides, not of points */
    hf_ints path, corners;
    int *place; /* for each point, 1 + where the path leaves it; 0 if it does not */
} hf_cycles;

/* False if memory runs out; free it either way. */
bool hf_cycles_start(hf_cycles *cycles, const hf_xys *paper, const hf_side *sides);
void hf_cycles_free(hf_cycles *cycles);

/* Takes the next side of a walk. A new walk may start once this one has closed. */
bool hf_cycles_walk(hf_cycles *cycles, int side);

/* The points at which a ring's sides start; good until the next call. */
hf_ring hf_cycles_corners(hf_cycles *cycles, hf_ring sides);

/* A crease pattern whose faces make one piece: counterclockwise, each side shared by two faces or
 * lying on its border. It may not fold. Points keep the drawing's numbers, used or not.
 *
 * This is the one type that the stages of an import share: arrange/ makes it, fold/ adds how it
 * folds, and holes/ says which faces are open. */

/* Errors as shares of the size: that of arithmetic in doubles, and the most that no screen or print
 * could show. */
#define HF_ROUNDOFF 1e-11
#define HF_IMPERCEPTIBLE 1e-6

/* A face's group. Open faces that share a side are one hole. A region that the file itself leaves
 * unsolved is a hole on its own, in the group HF_UNSOLVED + its number. */
enum { HF_CLOSED, HF_OPEN, HF_UNSOLVED };

/* A line that is the side of no face, since it ends or floats inside one. */
typedef struct {
    hf_line line;
    int face;
} hf_loose_line;

/* How well the creases close up round a point. All zeros on the outline. */
typedef struct {
    int folds;
    double degrees; /* the turn left over */
    double shift;   /* to first order, the least that points must move to undo it */
    bool maekawa;   /* the letters can meet Maekawa's condition */
    bool defect;    /* the turn is a fault, so the point must be on a hole */
} hf_closure;

/* A vertex added where the border must bend. Those on one side are listed together, in order. */
typedef struct {
    int side;
    hf_xy at;
    hf_xyz image;
} hf_kink;

typedef struct {
    hf_sheet sheet; /* the paper and the faces */
    hf_mesh mesh;
    hf_line *lines; /* for each side; their own ends mean nothing */
    HF_LIST(hf_loose_line) loose;
    hf_ints outline;  /* sides, counterclockwise */
    hf_rings windows; /* sides, clockwise */
    bool *on_window;  /* for each point */
    int *border; /* for each point, 1 + the side of the outline or a window that leaves it; or 0 */
    bool *reversed;         /* for each face: the drawing has it clockwise */
    int lettered_border;    /* sides of the outline that were drawn as M or V */
    int inner_border;       /* sides drawn as border, with a face on both hands */
    int off_paper;          /* folds that were left out */
    bool retraceable;       /* it was refused, but faces traced from the lines may serve */
    bool flat;              /* it folds within the plane */
    double rounding;        /* of the fold angles as they were given; see hf_angle_rounding */
    double size, tolerance; /* both are lengths */

    hf_closure *closures; /* for each point */
    hf_xyz *images;       /* for each point; meaningless inside a hole */
    HF_LIST(hf_kink) kinks;

    int *group;      /* for each face */
    bool confined;   /* the chosen faces are all that a finish may change, and keep their lines */
    double shortage; /* by how much a gap between parts is too narrow */
    bool unfolded;   /* all faces are open; on paper with windows, each is a hole of its own */
    bool *chosen;    /* for each face: the user opened it */
} hf_pattern;

/* Takes the drawing's faces, then its blanks, all closed. Loose lines get the face -1.
 * HF_NO if the faces are not one piece. `tolerance` is a share of the size. Free it either way. */
hf_status hf_pattern_build(hf_pattern *pattern, const hf_drawing *drawing, double tolerance,
                           hf_notes *notes, hf_error *error);
void hf_pattern_free(hf_pattern *pattern);

/* Fills an empty drawing with the pattern's points, sides and loose lines. False without memory. */
bool hf_pattern_draw(const hf_pattern *pattern, hf_drawing *drawing);

static inline int hf_pattern_faces(const hf_pattern *pattern)
{
    return pattern->sheet.faces.spans.n;
}

/* The places at which a side starts and ends. */
static inline hf_xy hf_side_start(const hf_pattern *pattern, int side)
{
    return pattern->sheet.paper.at[pattern->mesh.sides[side].from];
}

static inline hf_xy hf_side_end(const hf_pattern *pattern, int side)
{
    return pattern->sheet.paper.at[pattern->mesh.sides[side].to];
}

/* A point as a message shows it. */
static inline hf_place_text hf_format_point(const hf_pattern *pattern, int point)
{
    return hf_format_place(pattern->sheet.paper.at[point], pattern->size);
}

/* The face on the other hand of a side; -1 on the outline. */
static inline int hf_face_across(const hf_pattern *pattern, int side)
{
    const int twin = pattern->mesh.sides[side].twin;
    return twin < 0 ? -1 : pattern->mesh.sides[twin].region;
}

/* The motion of the face across a side, given that of the side's own face. */
static inline hf_motion hf_fold_across(const hf_pattern *pattern, const hf_motion *own, int side)
{
    return hf_motion_across(own, hf_side_start(pattern, side), hf_side_end(pattern, side),
                            pattern->lines[side].angle);
}

/* Runs the next statement with `side` on each side of a face. */
#define HF_EACH_SIDE(side, pattern, face)                                                          \
    for (int(side) = (pattern)->sheet.faces.spans.at[face].start,                                  \
        side##_end = (side) + (pattern)->sheet.faces.spans.at[face].n;                             \
         (side) < side##_end; (side)++)

/* Runs the next statement with `face` on each face that has the point as a corner. */
#define HF_EACH_FACE_AT(face, pattern, point)                                                      \
    for (int(face) = 0, face##_at = (pattern)->mesh.first[point];                                  \
         face##_at < (pattern)->mesh.first[(point) + 1] &&                                         \
         ((face) = (pattern)->mesh.sides[(pattern)->mesh.leaving[face##_at]].region, true);        \
         face##_at++)

/* How many closed faces have the point as a corner. */
static inline int hf_closed_faces_at(const hf_pattern *pattern, int point)
{
    int count = 0;
    HF_EACH_FACE_AT (face, pattern, point)
        count += pattern->group[face] == HF_CLOSED;
    return count;
}

#endif
