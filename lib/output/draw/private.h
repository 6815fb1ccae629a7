/* What only the files of this module share. */
#ifndef HF_OUTPUT_DRAW_PRIVATE_H
#define HF_OUTPUT_DRAW_PRIVATE_H

#include "base/text.h"
#include "geom/plane.h"
#include "output/draw.h"
#include "output/export.h"

/* ---- inline ---- */

/* The measures and colours that the parts of a picture share.
 * Lengths are in pixels at the picture's natural size, with y running down. */

/* The longer side of the paper, and the most that a folded form may take. */
#define HF_PANEL 400
/* Around a view, for marks and labels. */
#define HF_MARGIN 30
/* The width of a crease in a sparse pattern, and that of a changed one in pens. */
#define HF_THICKEST_PEN 1.3
#define HF_BOLD 2.2
/* The eye cannot part what is nearer than this. */
#define HF_SAME_PLACE 0.1
/* However fine the creases, the outline must stand out. */
#define HF_THINNEST_BORDER 0.5

#define HF_INK_TEXT "#333333"
#define HF_INK_FAINT "#8c8c8c"
#define HF_INK_STEP "#13803c"
#define HF_INK_FAULT "#ff8a00"
#define HF_INK_FREE "#e3a400"
#define HF_INK_CUT "#00a37a"
#define HF_INK_FLIPPED "#ffd21f"
#define HF_INK_MOVED "#17b556"
#define HF_INK_DROPPED "#555555"
#define HF_RGB_FOLD 0x2b3f4cU
#define HF_RGB_OPEN 0xffe9a0U
#define HF_RGB_FLAP 0xf9cecbU
#define HF_RGB_RIVER 0xe4eef8U
#define HF_RGB_STUB 0xd9d9d9U
#define HF_RGB_FRONT 0xfffaecU
#define HF_RGB_BACK 0x45a3bdU

/* True for the views that other programs and machines read: the pattern with no background. */
static inline bool hf_is_bare(const hf_draw_options *options)
{
    return options->view == HF_VIEW_PATTERN || options->view == HF_VIEW_PLOTTER;
}

/* What a picture has in it that needs explaining; a set is an unsigned with these bits. */
typedef enum {
    HF_SHOWS_MOUNTAIN = 1 << 0,
    HF_SHOWS_VALLEY = 1 << 1,
    HF_SHOWS_UNASSIGNED = 1 << 2,
    HF_SHOWS_ASSIGNABLE = 1 << 3, /* unassigned, in no more than three dimensions */
    HF_SHOWS_OPEN = 1 << 4,
    HF_SHOWS_SIDES = 1 << 5, /* the paper's front and back */
    HF_SHOWS_STEPS = 1 << 6,
    HF_SHOWS_FAULT = 1 << 7,
    HF_SHOWS_PAINTERS = 1 << 8, /* faces painted far to near, as hiding exactly cost too much */
    HF_SHOWS_FLAT = 1 << 9,
    HF_SHOWS_FREE = 1 << 10,
    HF_SHOWS_CUT = 1 << 11,
    HF_SHOWS_ADDED = 1 << 12,
    HF_SHOWS_FLIPPED = 1 << 13,
    HF_SHOWS_DROPPED = 1 << 14,
    HF_SHOWS_FLAPS = 1 << 15,
    HF_SHOWS_MOVED = 1 << 16,
    HF_SHOWS_TROUBLE = 1 << 17,
    HF_SHOWS_RIVERS = 1 << 18,
    HF_SHOWS_STUBS = 1 << 19
} hf_shows;

/* ---- canvas.c ---- */

/* Appends markup. Knows only %s, %d, %x (a colour, as #rrggbb), %f (a length in pixels, which is
 * zoomed), %e (the same, exact enough to be read back) and %g (any other real). The same in any
 * locale. */
void hf_put(hf_canvas *canvas, const char *format, ...) HF_PRINTF(2, 3);

/* Appends UTF-8 as character data, whatever it holds. */
void hf_put_text(hf_canvas *canvas, const char *text);

/* Appends a corner to path data; index 0 starts an outline. */
void hf_put_corner(hf_canvas *canvas, int index, hf_xy at);

/* Adds a segment to a run of paths that take their style from the group around them. */
void hf_put_line(hf_canvas *canvas, hf_xy from, hf_xy to);

/* Ends such a run, and its group. */
void hf_end_lines(hf_canvas *canvas);

/* Closes an element that starts at `before` and whose content starts at `inside`, both offsets in
 * the text; or takes it back, if it has no content. */
void hf_close_unless_empty(hf_canvas *canvas, int before, int inside, const char *end_tag);

/* The colour a share of the way from one to another. */
unsigned hf_blend(unsigned from, unsigned to, double share);

/* How each kind of line in a pattern is stroked, in the picture and in its legend. */

/* Origami Simulator's colour for one of FOLD's letters. */
const char *hf_letter_colour(char letter);

/* Appends the attributes that show a line's letter, for a pen of this width. */
void hf_put_stroke(hf_canvas *canvas, char letter, double pen, bool dashed);

/* What is drawn along a line to single it out. */
typedef enum {
    HF_BAND_FREE,
    HF_BAND_CUT,
    HF_BAND_FAULT,
    HF_BAND_FLIPPED,
    HF_BAND_DROPPED,
    HF_BAND_MOVED,
    HF_BAND_TROUBLE
} hf_band;

/* Appends the attributes of such a band, beside creases of this width. */
void hf_put_band(hf_canvas *canvas, hf_band band, double pen);

/* Opens a group of that style for a run of hf_put_line. */
void hf_start_band(hf_canvas *canvas, hf_band band, double pen);

/* ---- camera.c ---- */

/* From the sheet's coordinates to pixels: a parallel projection, fitted to a panel.
 * Differences are taken first, so neither the unit nor the distance from the origin shows. */

/* The points of a view are the sheet's, then the tip of each listed step, then any shadows.
 * x and y run from 0 to the view's size, y downward; z grows toward the eye, in the same unit. */
typedef struct {
    hf_xyz *points;
    int n;
    hf_xy size;
    double scale; /* pixels to the sheet's unit */
    bool flat;    /* all lies in the plane of the picture */
    int shadow;   /* the point under the first vertex, with the others after it; 0 for none */
    bool *hidden; /* of each of the sheet's points; NULL if none is */
} hf_view;

/* What the paper's x and y are multiplied by to run right and up in the picture. */
static inline hf_xy hf_paper_signs(const hf_sheet *sheet, const hf_draw_options *options)
{
    return (hf_xy){options->back ? -1 : 1, sheet->y_down ? -1 : 1};
}

static inline hf_xy hf_view_xy(const hf_view *view, int point)
{
    return hf_drop_z(view->points[point]);
}

/* ---- figure.c ---- */

/* One sheet made ready to draw: where everything falls in each view, and what each side is.
 * Nothing here or in what draws it assumes that the sheet is valid. */

/* The line along a side, as the folded form shows it. */
typedef enum { HF_EDGE_NONE, HF_EDGE_SHALLOW, HF_EDGE_FOLD, HF_EDGE_BORDER } hf_edge_style;

/* A node of the sheet's tree, with the edge toward a root. */
typedef struct {
    int degree, parent;
    int tip; /* of a leaf: its point, from 1; or 0 */
    double length, depth;
    hf_word name;
    bool stub; /* a leaf that only takes up spare paper */
    unsigned colour;
} hf_flap;

typedef struct {
    hf_flap *at;
    int *order; /* breadth first, from the root */
    int n;
    bool named;
} hf_flaps;

typedef struct {
    const hf_sheet *sheet;
    const hf_draw_options *options;
    hf_canvas *canvas;
    int number; /* of the sheet in its document, from 1 */
    hf_mesh mesh;
    hf_edge_style *styles; /* of each side */
    bool *front;           /* of each face: the eye sees the paper's front in the folded form */
    hf_view pattern, folded;
    hf_flaps flaps;
    hf_point_pairs faults; /* empty until hf_faults_find */
    double pen;            /* the width of a crease */
    unsigned shows;        /* grows as the figure is drawn */
} hf_figure;

/* Completes a figure that has its first four fields. False if memory runs out; end it anyway. */
bool hf_figure_start(hf_figure *figure);
void hf_figure_end(hf_figure *figure);

/* Where any place on the paper falls in the pattern. */
hf_xy hf_pattern_xy(const hf_figure *figure, hf_xy at);

/* Twice the area of a ring in a view; positive if it looks counterclockwise. */
double hf_view_area2(const hf_view *view, hf_ring ring);

/* The width for lines that are so many pixels long in all. */
double hf_pen_for(const hf_draw_options *options, double length);

/* True for one of each pair of twins, and for a side that has none. */
static inline bool hf_is_first_twin(const hf_figure *figure, int side)
{
    return figure->mesh.sides[side].twin < side;
}

/* As hf_put_line, between two points of a view. */
void hf_put_between(hf_canvas *canvas, const hf_view *view, int a, int b);
/* Draws a band along each pair of points, if there are any. */
void hf_draw_band(hf_figure *figure, const hf_view *view, const hf_point_pairs *pairs, hf_band band,
                  double pen);

/* Appends a closed outline to path data. */
void hf_put_ring(hf_canvas *canvas, const hf_view *view, hf_ring ring);

/* Tints the open regions. */
void hf_draw_tint(hf_figure *figure, const hf_view *view);

/* ---- camera.c ---- */

/* Fills the views of a figure that has its mesh. False if memory runs out. */
bool hf_camera_place(hf_figure *figure);

/* ---- hidden.c ---- */

/* Which of two faces that lie on each other is nearer the eye.
 *
 * A layer record says so, or a mountain or valley folded shut between them. Any other pair
 * follows a chain of those, the shortest if chains run both ways; so cycles are kept as they are
 * and implied records may be missing. What nothing settles is ordered by rank. */

typedef struct {
    int *first, *under; /* face f lies on under[first[f] .. first[f + 1]), in rising order */
    int *rank;          /* from 0; higher than that of each face under it, except in a cycle */
    bool cyclic;
    long *seen, searches; /* the last search that reached each face */
    long work;            /* records looked at in searches */
} hf_depth_order;

/* False if memory runs out; free it either way. */
bool hf_depth_order_build(hf_depth_order *order, const hf_figure *figure);
void hf_depth_order_free(hf_depth_order *order);

/* Pixels. What is thinner than this is neither seen nor hides anything. */
#define HF_LEAST_WIDTH 1e-3

/* The folded form as triangles, which hide things, and wires, which do not.
 * Wires are the sides that no triangle shows: of open regions, and of faces seen edge on.
 * A corner's tag is the sheet's point, and a side's tag its hf_edge_style. */
typedef struct {
    hf_clip_corner corners[3]; /* a triangle's have a positive hf_cross in x and y */
    int n;                     /* 2 for a wire */
    int face;                  /* -1 for a wire */
    hf_half_space behind;      /* a triangle's plane */
} hf_facet;

/* The triangles come first, in the order of their faces. */
typedef struct {
    HF_LIST(hf_facet) list;
    int triangles;
} hf_facets;

/* The unit normal of a face in the folded view, on the side toward the eye. */
hf_xyz hf_seen_normal(const hf_figure *figure, int face);

/* Hidden-surface removal by clipping. Every triangle in front of a facet is cut out of it in turn,
 * leaving convex fragments. Only pairs are compared, and at each place, so no order of all faces
 * need exist: faces may pierce each other or overlap in a cycle. Faces in one plane go by their
 * depth order. */

typedef struct {
    int start, n; /* in `corners`; a wire's fragment may repeat its ends */
    hf_box box;
} hf_fragment;
typedef HF_LIST(hf_fragment) hf_fragments;

typedef struct {
    hf_facets facets;
    hf_box_tree tree; /* of the triangles */
    hf_depth_order order;
    double coplanar; /* pixels within which faces lie in one plane */
    hf_clip_corners corners;
    hf_fragments fragments, spare;
    bool whole;        /* nothing was cut out of the last facet */
    long work, budget; /* the budget grows with each facet */
    bool failed;       /* memory ran out */
} hf_hider;

/* False if memory runs out; end it either way. */
bool hf_hider_start(hf_hider *hider, const hf_figure *figure);
void hf_hider_end(hf_hider *hider);

/* Leaves the visible part of a facet in `fragments`. False if memory or the budget runs out. */
bool hf_visible_part(hf_hider *hider, int index);

/* ---- folded.c ---- */

/* The folded form. A flat one with no layer records is translucent, since nothing says what lies
 * on top; any other is opaque, and a flat one may have its layers spread. False if memory runs out.
 */
bool hf_draw_folded(hf_figure *figure);

/* ---- marks.c ---- */

/* Label placement: greedy, on a coarse grid of how crowded each part of a view and its margin is.
 */

/* Pixels to a cell of the map. */
#define HF_PLACEMENT_CELL 3
enum { HF_PLACEMENT_CELLS = (HF_PANEL + 2 * HF_MARGIN) / HF_PLACEMENT_CELL + 1 };

typedef struct {
    hf_xy size; /* of the view */
    unsigned char crowding[HF_PLACEMENT_CELLS][HF_PLACEMENT_CELLS];
} hf_placement;

/* Starts a map that holds the view's lines and points. */
void hf_placement_start(hf_placement *placement, const hf_figure *figure, const hf_view *view);

/* Notes a line that labels had better not cross. */
void hf_placement_avoid(hf_placement *placement, hf_xy from, hf_xy to);

/* Takes the box that reaches `half` each way from `at`, unless it has a label or a point in it. */
bool hf_placement_claim(hf_placement *placement, hf_xy at, hf_xy half);

/* Takes the best place near `at` for a box that reaches `half` each way from its middle, leaning
 * in the direction `toward`. Returns the middle, and draws a leader if that is far off. */
hf_xy hf_placement_find(hf_placement *placement, hf_canvas *canvas, hf_xy at, hf_xy half,
                        hf_xy toward);

/* What ties the two views together: a vertex has the same colour, and the same number, in both.
 * Points that fall on one place share a mark, in sectors, and a label. */

/* Draws dots on the vertices that can be seen, or on some of them if they are many.
 * False if memory runs out. */
bool hf_draw_marks(hf_figure *figure, const hf_view *view);

/* Writes by each crease its number and angle, as the bend table has them. */
void hf_draw_bends(hf_figure *figure, hf_placement *placement);

/* Numbers all points, hidden ones in grey. False if memory runs out. */
bool hf_draw_labels(hf_figure *figure, const hf_view *view, hf_placement *placement);

/* ---- overlays.c ---- */

/* The cut of a fold-and-cut sheet. Both functions draw nothing for a sheet without one. */

/* On the pattern: the shapes that fall out, tinted and outlined. False if memory runs out. */
bool hf_draw_cut_shape(hf_figure *figure);

/* On the folded form: the one straight line, running on a little past the paper. */
void hf_draw_cut_line(hf_figure *figure);

/* A sheet's change records, on its pattern. What was added or flipped is bold in the colour that
 * it has now, a flipped line on a yellow band; what was dropped is dashed and grey. */

/* False if memory runs out. */
bool hf_draw_changes(hf_figure *figure, const hf_edge_graph *graph);

/* A dot at each fault record. */
void hf_draw_troubles(hf_figure *figure);

/* Points out what keeps a sheet from being valid, where a picture can show it. */

/* Fills the figure's faults: the ends of every side whose length changes by more than the
 * tolerance, or else each region's worst pair; and of two sides of a region that cross.
 * False if memory runs out. */
bool hf_faults_find(hf_figure *figure);

/* ---- flaps.c ---- */

/* The tree of a uniaxial base. Each flap has one colour in every view. All of these do nothing for
 * a sheet with no tree; those that return bool return false if memory runs out. */

/* Free `at` and `order` either way. */
bool hf_flaps_start(hf_flaps *flaps, const hf_sheet *sheet);

/* The leaf whose circle holds the middle of a face, or NULL. */
const hf_flap *hf_flap_of_face(const hf_figure *figure, int face);

/* On the pattern: the circles and the rivers. */
void hf_draw_flaps(hf_figure *figure);
void hf_draw_flap_names(hf_figure *figure, const hf_view *view, hf_placement *placement);

/* In the middle of a box. */
bool hf_draw_stick_figure(hf_figure *figure, hf_xy corner, hf_xy room);

/* ---- steps.c ---- */

/* The steps that a sheet lists: a chord as a dashed line, a bend as an arrow, an inset as its
 * triangle. Each wears its place in the list, which a key turns back into its record. */

void hf_draw_steps(hf_figure *figure, const hf_view *view, hf_placement *placement);

/* Draws the key from `top` down, within a width. Returns its height. */
double hf_draw_step_key(hf_figure *figure, double top, double width);

/* ---- pattern.c ---- */

/* The crease pattern, in Origami Simulator's conventions: a line element for each crease, its kind
 * as the colour and its angle as the opacity. Each also has data-assignment and data-fold-angle, by
 * which hf-import reads it back however it is styled. */

/* Draws the open regions, the lines and what marks them; or the plotter's view, if the options
 * ask for it. False if memory runs out. */
bool hf_draw_pattern(hf_figure *figure);

/* ---- legend.c ---- */

/* The legend: a sample and a few words for each kind of thing that a picture has in it. */

/* Draws the legend from the origin, wrapped to a width. Returns its height. */
double hf_draw_legend(hf_canvas *canvas, unsigned shows, bool dashed, double width);

/* Writes the remarks that matter even without a legend as a desc element, which draws nothing. */
void hf_describe_picture(hf_canvas *canvas, unsigned shows);

#endif
