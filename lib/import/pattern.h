/* A crease pattern whose faces make a disc: counterclockwise, each side shared by two faces or
 * lying on the one outline. It may not fold. Points keep the drawing's numbers, used or not. */
#ifndef HF_IMPORT_PATTERN_H
#define HF_IMPORT_PATTERN_H

#include "pattern/drawing.h"
#include "sheet/mesh.h"

typedef struct {
    hf_sheet sheet; /* the paper and the faces */
    hf_mesh mesh;
    hf_line *lines;         /* for each side */
    hf_ints outline;        /* sides, counterclockwise */
    int *border;            /* for each point, 1 + the side of the outline that leaves it; or 0 */
    bool *reversed;         /* for each face: the drawing has it clockwise */
    bool overlaps;          /* it was refused because faces lie on each other */
    bool parted;            /* or because they have several outlines */
    bool flat;              /* it folds within the plane */
    double size, tolerance; /* both are lengths */
} hf_pattern;

/* Takes the drawing's faces, then its blanks. HF_NO if they are not a disc or leave out a fold.
 * `tolerance` is a share of the size. Free the pattern either way. */
hf_status hf_pattern_build(hf_pattern *pattern, const hf_drawing *drawing, double tolerance,
                           hf_notes *notes, hf_error *error);
void hf_pattern_free(hf_pattern *pattern);

static inline int hf_pattern_faces(const hf_pattern *pattern)
{
    return pattern->sheet.faces.spans.n;
}

/* The side after this one in its face. */
static inline int hf_side_after(const hf_pattern *pattern, int side)
{
    const hf_span span = pattern->sheet.faces.spans.at[pattern->mesh.sides[side].region];
    return side + 1 < span.start + span.n ? side + 1 : span.start;
}

/* The face on the other hand of a side; -1 on the outline. */
static inline int hf_face_across(const hf_pattern *pattern, int side)
{
    const int twin = pattern->mesh.sides[side].twin;
    return twin < 0 ? -1 : pattern->mesh.sides[twin].region;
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

#endif
