/* From loose lines to a plane graph and its faces. */
#ifndef HF_IMPORT_ARRANGE_H
#define HF_IMPORT_ARRANGE_H

#include "import/pattern.h"

/* ---- arrange.c ---- */

/* Loose lines made into a plane graph. */

typedef struct {
    bool bent;     /* a line was bent through a point that is plainly off it */
    double moved;  /* the widest gap that was closed */
    int clashes;   /* lines drawn twice, folded differently; they are left unassigned */
    hf_xy a_clash; /* the middle of the first */
} hf_arranged;

/* Merges points within `reach` of each other, splits lines where they cross or pass that near a
 * point, and drops duplicates. A point that stays keeps its coordinates, and earlier points stay
 * before later ones. Points that no line uses remain in the list. `result` may be NULL. */
hf_status hf_arrange(hf_drawing *drawing, double reach, hf_arranged *result, hf_error *error);

/* ---- faces.c ---- */

/* Point location in a pattern, by a ray shot upward to the nearest side. */

typedef struct {
    const hf_pattern *pattern;
    hf_segment_index sides;
} hf_locator;

/* False if memory runs out; end it either way. */
bool hf_locator_start(hf_locator *locator, const hf_pattern *pattern);
void hf_locator_end(hf_locator *locator);

/* Sets `face` to the one that holds a place clear of every side, or to -1 off the paper.
 * False if memory runs out. */
bool hf_locate(hf_locator *locator, hf_xy place, int *face);

/* The faces of a drawing whose lines meet only at their ends. */

/* Replaces the drawing's faces by those that tile what its border encloses, or what its outermost
 * lines enclose if it has no border, and builds their pattern. Each loose line gets its face; those
 * off the paper are left out, with a note. HF_NO unless the border is one closed line.
 * Free the pattern either way. */
hf_status hf_faces_trace(hf_pattern *pattern, hf_drawing *drawing, double tolerance,
                         hf_notes *notes, hf_error *error);

/* Appends, as rings of points, the outer edge of each connected part of the border.
 * False if memory runs out. */
bool hf_outlines_trace(const hf_drawing *drawing, hf_rings *outlines);

/* ---- cuts.c ---- */

/* A mesh gives a slit as pairs of border lines at one place, of which those at its tip share a
 * point. If there is such a tip, marks all those pairs as cuts. False if memory runs out. */
bool hf_lips_mark(hf_drawing *drawing);

/* Opens the cuts of an arranged drawing by HF_KERF: each becomes two lines of the border, whose
 * points part. False if memory runs out. */
bool hf_cuts_open(hf_drawing *drawing);

/* ---- paper.c ---- */

/* Finds the paper in a drawing that has no border, or has several. */

#define HF_MAX_PATTERNS 1000

typedef HF_LIST(hf_drawing) hf_drawings;

/* Appends as border the bounding rectangle of the lines, or their convex hull.
 * False if memory runs out. */
bool hf_drawing_enclose(hf_drawing *drawing, bool convex_hull);

/* Appends the border lines that join its loose ends, nearest first, and notes each. */
hf_status hf_border_close(hf_drawing *drawing, double reach, hf_notes *notes, hf_error *error);

/* If the border makes several loops side by side, fills an empty list with a drawing of the lines
 * in each. Lines in none go with the first. A folded form is never split. `tolerance` is a share of
 * the size. Free the list either way. */
hf_status hf_drawing_split(const hf_drawing *drawing, double tolerance, hf_drawings *parts,
                           hf_error *error);
void hf_drawings_free(hf_drawings *drawings);

/* The drawing that has the line nearest to a place. */
int hf_nearest_drawing(const hf_drawings *drawings, hf_xy place);

#endif
