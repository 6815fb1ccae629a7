/* A patch of a sheet's regions, grown one region at a time so that it stays a simple polygon. */
#ifndef HF_STEP_PATCH_H
#define HF_STEP_PATCH_H

#include "sheet/mesh.h"

typedef struct {
    const hf_sheet *sheet;
    hf_mesh mesh;
    int given_points; /* these may not end up inside a patch */
    int number;       /* of the current patch, from 1 */
    int *owner;       /* for each region, its patch, or 0 */
    int *mark;        /* for each point, the last patch that had it */
    hf_ints members;  /* the current patch's regions */
    hf_ints points;   /* and its points */
} hf_patch;

/* False if memory runs out; end it either way. Nothing later allocates, but for the outline. */
bool hf_patch_start(hf_patch *patch, const hf_sheet *sheet, int given_points);
void hf_patch_end(hf_patch *patch);

/* Starts another patch with one face that is in none. */
void hf_patch_seed(hf_patch *patch, int face);

/* The face across side i of a face, if it is in no patch; else -1. */
int hf_patch_neighbour(const hf_patch *patch, int face, int i);

/* Adds such a face if it meets the patch along one chain of sides and nowhere else. */
bool hf_patch_join(hf_patch *patch, int face);

/* Appends the patch's outline to `rings`. False if memory runs out. */
bool hf_patch_outline(hf_patch *patch, hf_rings *rings);

#endif
