/* The inner points round which the creases do not close up. */
#ifndef HF_IMPORT_DEFECTS_H
#define HF_IMPORT_DEFECTS_H

#include "import/pattern.h"

/* A turn that is left over moves the paper by its angle times a length. Rounded coordinates turn
 * short creases most, and a real fault is felt across the sheet, so no one length suits all files.
 * The mildest test passes a turn that moving every crease's ends by the tolerance could undo. */
typedef enum { HF_BY_LEEWAY, HF_BY_SHORTEST, HF_BY_LONGEST, HF_BY_SIZE } hf_lever;

typedef struct {
    double *degrees; /* for each point, the turn left over; 0 where that is within the tolerance */
    int n, worst;    /* how many there are, and the point with the largest */
    double noise;    /* the largest move among those within the tolerance */
} hf_defects;

/* The caller provides the array. */
void hf_defects_find(hf_defects *defects, const hf_pattern *pattern, hf_lever lever);

/* For a message: where the creases fail to close up, and by how much. */
typedef struct {
    char text[224];
} hf_defect_label;
hf_defect_label hf_defect_describe(const hf_pattern *pattern, int point);

#endif
