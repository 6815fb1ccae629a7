/* A crease pattern whose faces make a disc: counterclockwise, each side shared by two faces or
 * lying on the one outline. It may not fold. Points keep the drawing's numbers, used or not.
 *
 * This is the one type that the stages of an import share: arrange/ makes it, fold/ adds how it
 * folds, and holes/ says which faces are open. */
#ifndef HF_PATTERN_PATTERN_H
#define HF_PATTERN_PATTERN_H

#include "geom/motion.h"
#include "geom/rim.h"
#include "pattern/drawing.h"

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
    hf_ints outline;        /* sides, counterclockwise */
    int *border;            /* for each point, 1 + the side of the outline that leaves it; or 0 */
    bool *reversed;         /* for each face: the drawing has it clockwise */
    int lettered_border;    /* sides of the outline that were drawn as M or V */
    int off_paper;          /* folds that were left out */
    bool retraceable;       /* it was refused, but faces traced from the lines may serve */
    bool flat;              /* it folds within the plane */
    double size, tolerance; /* both are lengths */

    hf_closure *closures; /* for each point */
    hf_xyz *images;       /* for each point; meaningless inside a hole */
    HF_LIST(hf_kink) kinks;

    int *group;   /* for each face */
    bool *chosen; /* for each face: the user opened it */
} hf_pattern;

/* Takes the drawing's faces, then its blanks, all closed. Loose lines get the face -1.
 * HF_NO if the faces are not a disc. `tolerance` is a share of the size. Free it either way. */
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
