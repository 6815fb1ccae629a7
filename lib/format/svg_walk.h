/* The shapes that an SVG shows, in order, each with its style: groups, <use> and the cascade are
 * resolved here, and what is hidden or only defined is passed over. */
#ifndef HF_FORMAT_SVG_WALK_H
#define HF_FORMAT_SVG_WALK_H

#include "base/notes.h"
#include "format/svg_geometry.h"
#include "text/css.h"

/* Elements and points that all <use> elements together may draw. */
#define HF_MAX_SVG_COPIES 1000000

/* The inherited properties that readers look at. hf-svg writes the last two. */
typedef enum {
    HF_SVG_STROKE,
    HF_SVG_STROKE_OPACITY,
    HF_SVG_DASHES,
    HF_SVG_FILL,
    HF_SVG_COLOR,
    HF_SVG_VISIBILITY,
    HF_SVG_ASSIGNMENT,
    HF_SVG_FOLD_ANGLE,
    HF_SVG_PROPERTIES
} hf_svg_property;

typedef struct {
    int element;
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
hf_status hf_svg_walk(const hf_xml *xml, hf_svg_visitor *visitor, hf_notes *notes, hf_error *error);

/* True if the shape has a stroke, or a fill, as `property` says. */
bool hf_svg_paints(const hf_svg_shape *shape, hf_svg_property property);

#endif
