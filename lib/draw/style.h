/* What the user chooses about a picture, and the measures and colours that its parts share.
 * Lengths are in pixels at the picture's natural size, with y running down. */
#ifndef HF_DRAW_STYLE_H
#define HF_DRAW_STYLE_H

#include <stdbool.h>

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
#define HF_INK_DROPPED "#555555"
#define HF_RGB_FOLD 0x2b3f4cU
#define HF_RGB_OPEN 0xffe9a0U
#define HF_RGB_FLAP 0xe9edf2U
#define HF_RGB_FRONT 0xfffaecU
#define HF_RGB_BACK 0x45a3bdU

typedef enum { HF_VIEW_BOTH, HF_VIEW_PATTERN, HF_VIEW_FOLDED, HF_VIEW_PLOTTER } hf_views;

typedef struct {
    hf_views views;
    bool labels, dashed;
    bool back;                 /* turn the paper over */
    bool changes;              /* bold over a faint pattern */
    bool facets;               /* F creases, and the diagonals that make faces convex */
    double least_angle;        /* in degrees; the pattern leaves out shallower folds */
    double azimuth, elevation; /* of the eye, in degrees, for forms that are not flat */
    double millimetres;        /* the physical length of HF_PANEL; 0 for none */
    const char *assign_advice; /* what the legend says of unassigned creases */
    long columns;              /* of a grid; 0 to choose */
} hf_draw_options;

/* True for the views that other programs and machines read: the pattern with no background. */
static inline bool hf_is_bare(const hf_draw_options *options)
{
    return options->views == HF_VIEW_PATTERN || options->views == HF_VIEW_PLOTTER;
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
    HF_SHOWS_FLAPS = 1 << 15
} hf_shows;

#endif
