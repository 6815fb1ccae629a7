/* SVG's geometry: lengths, transforms, viewports, and each basic shape or path as polylines. */
#ifndef HF_FORMAT_SVG_GEOMETRY_H
#define HF_FORMAT_SVG_GEOMETRY_H

#include "sheet/sheet.h"
#include "text/xml.h"

/* The map from p to origin + p.x x + p.y y. */
typedef struct {
    hf_xy x, y, origin;
} hf_affine;

/* The coordinate system that an element's numbers are in. */
typedef struct {
    hf_affine to_root;
    hf_xy viewport; /* the width and the height that 100% stands for */
} hf_svg_space;

typedef struct {
    int start, n; /* in `points` */
    bool closed;
} hf_polyline;

/* One element's outline, in the root's user units. All zeros is empty. */
typedef struct {
    hf_xys points;
    HF_LIST(hf_polyline) polylines;
    const char
        *curve; /* "a circle" or the like, for the first part that is not straight, or NULL */
    hf_xy curve_start; /* the polylines have that part's chord */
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

void hf_svg_outline_free(hf_svg_outline *outline);

#endif
