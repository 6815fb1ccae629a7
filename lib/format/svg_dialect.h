/* Programs that draw more than the crease pattern in an SVG, and where each puts the pattern. */
#ifndef HF_FORMAT_SVG_DIALECT_H
#define HF_FORMAT_SVG_DIALECT_H

#include "text/xml.h"

typedef enum {
    HF_SVG_PLAIN,
    HF_SVG_ORIEDITA,    /* g#crease-pattern, beside text and folded figures */
    HF_SVG_FLAT_FOLDER, /* its picture of the screen */
    HF_SVG_HF_GROUPED,  /* hf-svg, with lines that are known only by their groups */
    HF_SVG_HF_LABELLED  /* hf-svg, with data-assignment on each line */
} hf_svg_dialect;

/* Tells the dialect, and sets in_pattern[e] for each element that may hold lines of the pattern. */
hf_svg_dialect hf_svg_find_pattern(const hf_xml *xml, bool *in_pattern);

/* The picture's title, or that of its only sheet; may be "". */
const char *hf_svg_title(const hf_xml *xml);

#endif
