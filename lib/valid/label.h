/* How refusals name the parts of a sheet. */
#ifndef HF_VALID_LABEL_H
#define HF_VALID_LABEL_H

#include "sheet/mesh.h"

typedef struct {
    char text[64];
} hf_label;

/* "vertex 3 (line 7)" or "point 12 (line 16)". */
hf_label hf_point_label(const hf_sheet *sheet, int point);

/* "face 2", "open region 1", or "the paper" for a sheet that lists neither. */
hf_label hf_region_label(const hf_sheet *sheet, int region);

long hf_region_line(const hf_sheet *sheet, int region);

#endif
