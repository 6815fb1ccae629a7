/* A crease pattern as a file gives it: points and lines, perhaps with faces and a folded form.
 *
 * Indices are in range and coordinates within HF_MAX_COORDINATE. Nothing else is promised: lines
 * may cross, overlap or end anywhere, and faces may run either way. */
#ifndef HF_PATTERN_DRAWING_H
#define HF_PATTERN_DRAWING_H

#include "base/notes.h"
#include "sheet/sheet.h"

/* Also bounds the pieces that crossings make; about 1 GB of work space. */
#define HF_MAX_DRAWN_LINES 5000000

/* How a folded form that comes without its crease pattern is refused. */
#define HF_LONE_FORM "a folded form without its crease pattern"

/* In rising order of precedence: where two lines coincide the later role wins. */
typedef enum {
    HF_SEAM,  /* parts two faces but is nobody's crease: a window's edge, a side with no record */
    HF_GUIDE, /* a crease that is not folded */
    HF_FOLD,
    HF_BORDER
} hf_role;

typedef struct {
    int a, b;
    hf_role role;
    hf_kind kind; /* HF_FLAT unless it is a fold */
    double angle;
} hf_line;
typedef HF_LIST(hf_line) hf_lines;
typedef HF_LIST(hf_xyz) hf_xyzs;

/* All zeros is empty. */
typedef struct {
    hf_chars title; /* with a NUL after it; n = 0 for none */
    hf_xys points;
    hf_lines lines;
    hf_rings faces;
    hf_rings blanks; /* regions that the file itself calls unsolved */
    hf_xyzs images;  /* one for each point, or none */
    HF_LIST(hf_layer) layers;
    bool y_down;        /* the file is shown with y downward */
    bool called_folded; /* the file calls the points a folded form, which may be untrue */
} hf_drawing;

/* A place as a message shows it: to a millionth of the drawing's size. */
typedef struct {
    char text[64];
} hf_place_text;
hf_place_text hf_format_place(hf_xy place, double size);

/* The line for one of FOLD's letters B, M, V, U or F, folded shut if it is a fold. */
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

void hf_drawing_free(hf_drawing *drawing);

#endif
