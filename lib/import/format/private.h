/* What only the files of this module share. */
#ifndef HF_IMPORT_FORMAT_PRIVATE_H
#define HF_IMPORT_FORMAT_PRIVATE_H

#include "base/markup.h"
#include "import/format.h"

/* ---- strokes.c ---- */

/* What a stroke's colour and dashes mean in a crease pattern; see hf-formats(5). */

/* Families of colour. Programs agree on the first five, and differ on gray and green. */
typedef enum {
    HF_BLACK,
    HF_RED,
    HF_BLUE,
    HF_YELLOW,
    HF_MAGENTA_OR_ORANGE,
    HF_GRAY,
    HF_GREEN,
    HF_CYAN,
    HF_OTHER_COLOUR
} hf_colour_family;
#define HF_FAMILY_LETTERS "BMVFUACAA"

/* The letter of the last rule for a colour; 0 if there is none. */
char hf_colour_rules_find(const hf_colour_rules *rules, unsigned rgb);

hf_colour_family hf_colour_family_of(unsigned rgb);

/* The lengths in a pattern of dashes. Start with {.shortest = INFINITY}. */
typedef struct {
    double shortest, longest, gap;
} hf_dashes;

void hf_dashes_add(hf_dashes *dashes, double length, bool gap);

/* The letter of a black line: B if it is solid, M for dashes and dots, V for dashes, U for dots. */
char hf_dash_letter(hf_dashes dashes);

/* ---- source.c ---- */

/* One file being read, and the reader of each format. */

/* The map from p to origin + p.x x + p.y y. */
typedef struct {
    hf_xy x, y, origin;
} hf_affine;

static inline hf_xy hf_affine_map(hf_affine m, hf_xy p)
{
    return hf_along(hf_along(m.origin, m.x, p.x), m.y, p.y);
}

/* Maps a point in place. False if it lands beyond HF_MAX_COORDINATE. */
static inline bool hf_affine_place(hf_affine m, hf_xy *p)
{
    *p = hf_along(hf_affine_map(m, *p), (hf_xy){0, 0}, 1); /* no negative zero */
    return fabs(p->x) <= HF_MAX_COORDINATE && fabs(p->y) <= HF_MAX_COORDINATE;
}

/* `inner` first. */
static inline hf_affine hf_affine_compose(hf_affine outer, hf_affine inner)
{
    const hf_affine linear = {outer.x, outer.y, {0, 0}};
    return (hf_affine){hf_affine_map(linear, inner.x), hf_affine_map(linear, inner.y),
                       hf_affine_map(outer, inner.origin)};
}

typedef struct {
    const char *name, *place; /* "a circle" or the like; where it stands in the text */
    hf_xy at;                 /* for messages */
    char letter;
    int start, n; /* in `samples` */
} hf_curve;

typedef struct {
    const char *text;
    const hf_read_options *options;
    hf_drawing *drawing;
    int auxiliary; /* lines that are no creases, be they kept or not */
    hf_notes *notes;
    hf_error *error;
    HF_LIST(hf_curve) curves;
    hf_xys samples;
} hf_source;

/* Things that a note counts, and the first few different names among them. All zeros is empty. */
enum { HF_MOST_NAMED = 4 };
typedef struct {
    int count;
    hf_excerpt names[HF_MOST_NAMED];
    char list[HF_MOST_NAMED * (sizeof(hf_excerpt) + 2)]; /* the names, parted by commas */
} hf_name_count;

void hf_count_name(hf_name_count *counted, hf_word name);

/* Notes a count that is not 0, as "VERB 2 THINGsREST". A `status` that is a failure is returned
 * instead, so that calls can be chained. */
hf_status hf_remark(const hf_source *source, hf_status status, const char *verb, int count,
                    const char *thing, const char *rest);

/* Reads one number within HF_MAX_COORDINATE; blanks may lie round it. */
bool hf_coordinate_read(hf_word word, double *value);

/* The next line of a text, without blanks at its ends. */
hf_word hf_take_line(const char **at);

/* Adds a line with one of FOLD's letters, or counts one with HF_AUXILIARY. */
hf_status hf_source_add_line(hf_source *source, hf_xy a, hf_xy b, char letter);

hf_status hf_read_cp(hf_source *source);
hf_status hf_read_opx(hf_source *source);
hf_status hf_read_obj(hf_source *source);
hf_status hf_read_svg(hf_source *source);
hf_status hf_read_dxf(hf_source *source);
hf_status hf_read_orh(hf_source *source);
hf_status hf_read_fold(hf_source *source, const hf_json *json);
hf_status hf_read_ori(hf_source *source, const hf_json *json);

/* ---- curves.c ---- */

/* Appends the inner samples of an arc, on the ellipse that a map makes of the unit circle. False
 * if memory runs out. */
bool hf_sample_arc(hf_xys *points, hf_affine ellipse, double from, double degrees);

/* The same for a Bezier curve of 2 to 4 control points. A straight one has no inner samples. */
bool hf_sample_bezier(hf_xys *points, const hf_xy *controls, int n);

/* Keeps a curve until all lines are read. */
hf_status hf_source_add_curve(hf_source *source, hf_curve curve, const hf_xy *samples, int n,
                              bool closed);

/* Frees the curves. Unless `status` is a failure, which is returned, first adds those of the
 * paper's edge as lines, notes those that are left out, and refuses any other. */
hf_status hf_source_end_curves(hf_source *source, hf_status status);

/* ---- unfold.c ---- */

/* True unless all faces look the same way. */
bool hf_faces_are_folded(const hf_xyzs *points, const hf_rings *faces);

/* Gives a drawing with images and at least one face its points. HF_NO if it has none. */
hf_status hf_source_unfold(hf_source *source);

/* ---- frames.c ---- */

/* The frames of a FOLD file: what each inherits, and which hold a pattern and its folded form.
 *
 * Frame 0 is the key frame. A property that is null counts as absent. */

typedef enum {
    HF_FOLD_COORDS,
    HF_FOLD_UNFOLDED, /* where the FOLD library keeps the pattern of a form that it folded */
    HF_FOLD_EDGES,
    HF_FOLD_ASSIGNMENTS,
    HF_FOLD_ANGLES,
    HF_FOLD_FACES,
    HF_FOLD_NEIGHBOURS,
    HF_FOLD_ORDERS,
    HF_FOLD_CLASSES,
    HF_FOLD_UNIT,
    HF_FOLD_KEYS
} hf_fold_key;

/* One frame's properties, its own or inherited: each NULL, or an array but for the last two. */
typedef struct {
    const hf_json_value *at[HF_FOLD_KEYS];
    const hf_json_value *own; /* the frame's object */
    bool folded, creased;     /* it is called a folded form, or a crease pattern */
    int parent;               /* whether or not it inherits; -1 for none */
} hf_fold_frame;

/* The key's name in today's spec. */
const char *hf_fold_key_name(hf_fold_key key);

/* Finds the pattern and the folded form that goes with it; form is all zeros if there is none.
 * The pattern gets the letters and angles that the form overrides.
 * The options may name either of them. A pattern that is `folded` was all there was. */
hf_status hf_frames_choose(const hf_source *source, const hf_json *json, hf_fold_frame *pattern,
                           hf_fold_frame *form);

/* ---- svg_geometry.c ---- */

/* SVG's geometry: lengths, transforms, viewports, and each basic shape or path as polylines. */

/* The coordinate system that an element's numbers are in. */
typedef struct {
    hf_affine to_root;
    hf_xy viewport; /* the width and the height that 100% stands for */
} hf_svg_space;

typedef struct {
    int start, n; /* in `points` */
    bool closed;
    const char *curve; /* "a circle" or the like, for its first part that is sampled; or NULL */
    hf_xy curve_start;
} hf_polyline;

/* One element's outline, in the root's user units. All zeros is empty. */
typedef struct {
    hf_xys points;
    HF_LIST(hf_polyline) polylines;
} hf_svg_outline;

/* Moves into the space of an element with this list of transforms. */
hf_status hf_svg_transform(const hf_xml *xml, int element, hf_word list, hf_svg_space *space,
                           hf_error *error);

/* Moves into the space of the content of a <use>, or of a <svg> or <symbol>; `use` is the element
 * that refers to one of those two, or -1. The root keeps its user units. */
hf_status hf_svg_enter(const hf_xml *xml, int element, int use, hf_svg_space *space,
                       hf_error *error);

/* Replaces the outline by that of an element, which is empty unless that is a shape or a path. */
hf_status hf_svg_trace(const hf_xml *xml, int element, const hf_svg_space *space,
                       hf_svg_outline *outline, hf_error *error);

/* The millimetres in the root's user unit; 0 unless its width is in a physical one. */
double hf_svg_unit(const hf_xml *xml);

/* ---- svg_walk.c ---- */

/* The shapes that an SVG shows, in order, each with its style: groups, <use> and the cascade are
 * resolved here, and what is hidden or only defined is passed over. */

/* Elements and points that all <use> elements together may draw. */
#define HF_MAX_SVG_COPIES 1000000

/* The inherited properties that readers look at. hf-svg writes the two before the last, and Rabbit
 * Ear the last. */
typedef enum {
    HF_SVG_STROKE,
    HF_SVG_STROKE_OPACITY,
    HF_SVG_DASHES,
    HF_SVG_FILL,
    HF_SVG_FILL_OPACITY,
    HF_SVG_FILL_RULE,
    HF_SVG_STROKE_WIDTH,
    HF_SVG_COLOR,
    HF_SVG_VISIBILITY,
    HF_SVG_ASSIGNMENT,
    HF_SVG_FOLD_ANGLE,
    HF_SVG_OTHER_FOLD_ANGLE,
    HF_SVG_PROPERTIES
} hf_svg_property;

/* A stroke or a fill. All zeros is none. */
typedef struct {
    hf_word name; /* as written */
    bool known;   /* it is a plain colour, which is `rgb` */
    unsigned rgb;
    double opacity; /* the product of the colour's, the paint's and the shape's */
} hf_svg_paint;

typedef struct {
    int element;
    hf_svg_paint stroke, fill;
    hf_css_value style[HF_SVG_PROPERTIES];
    double opacity; /* its own, times that of each group around it */
    bool copied;    /* it is drawn by a <use> */
    hf_svg_space space;
} hf_svg_shape;

/* A reader embeds this struct at the start of its own. */
typedef struct hf_svg_visitor {
    /* True if the shape is to be traced and visited. */
    bool (*wants)(struct hf_svg_visitor *self, const hf_svg_shape *shape);
    hf_status (*visit)(struct hf_svg_visitor *self, const hf_svg_shape *shape,
                       const hf_svg_outline *outline);
} hf_svg_visitor;

/* Stops at the first failure, be it the visitor's. */
hf_status hf_svg_walk(const hf_xml *xml, hf_svg_visitor *visitor, const hf_source *source);

#endif
