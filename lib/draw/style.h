/* What the user chooses about a picture, and the measures and colours that its parts share.
 * Lengths are in pixels at the picture's natural size, with y running down. */
#ifndef HF_DRAW_STYLE_H
#define HF_DRAW_STYLE_H

#include <stdbool.h>

/* The longer side of the paper, and the most that a folded form may take. */
#define HF_PANEL 400
/* Around a view, for marks and labels. */
#define HF_MARGIN 30
/* However fine the creases, the outline must stand out. */
#define HF_THINNEST_BORDER 0.5

#define HF_INK_TEXT "#333333"
#define HF_INK_FAINT "#8c8c8c"

#define HF_INK_STEP "#13803c"
#define HF_INK_FAULT "#ff8a00"
#define HF_RGB_FOLD 0x2b3f4cU
#define HF_RGB_OPEN 0xffe9a0U
#define HF_RGB_FRONT 0xfffaecU
#define HF_RGB_BACK 0x45a3bdU

typedef enum { HF_VIEW_BOTH, HF_VIEW_PATTERN, HF_VIEW_FOLDED } hf_views;

typedef struct {
    hf_views views;
    bool labels, dashed;
    bool back;                 /* turn the folded form over */
    double azimuth, elevation; /* of the eye, in degrees, for forms that are not flat */
    double millimetres;        /* the physical length of HF_PANEL; 0 for none */
    long columns;              /* of a grid; 0 to choose */
} hf_draw_options;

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
    HF_SHOWS_PAINTERS = 1 << 8 /* faces painted far to near, as hiding them exactly cost too much */
} hf_shows;

#endif
