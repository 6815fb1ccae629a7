/* How a face is laid into the image, and how far it is from rigid. */
#ifndef HF_GEOM_RIGID_H
#define HF_GEOM_RIGID_H

#include "sheet/sheet.h"

/* Two points and their hf_stretch. */
typedef struct {
    int a, b;
    double stretch;
} hf_strain;

/* Keeps in `worst` the pair whose distance changes most, either way. */
static inline void hf_strain_note(hf_strain *worst, const hf_sheet *sheet, int a, int b)
{
    const double stretch = hf_stretch(sheet, a, b);
    if (fabs(stretch) > fabs(worst->stretch))
        *worst = (hf_strain){a, b, stretch};
}

/* Three corners of a face that lie far apart, and so fix its place in the image best. */
typedef struct {
    int a, b, c;
    double width; /* from c to the line ab */
} hf_anchors;

hf_anchors hf_face_anchors(const hf_xy *paper, hf_ring face);

/* The image, in any dimension, of a vector on the face with these anchors. */
void hf_map_vector(const hf_sheet *sheet, hf_anchors anchors, hf_xy vector, double *image);

/* The side whose length changes most. */
hf_strain hf_side_strain(const hf_sheet *sheet, hf_ring ring);

/* An upper bound, in linear time, on how much any two of some points change their distance. */
double hf_strain_bound(const hf_sheet *sheet, hf_ring face);

/* The pair of corners whose distance changes most; or the first one found beyond `enough`.
 * For a face of over a hundred corners that is rigid to within `limit`, the stretch is an upper
 * bound that takes linear time, and no pair is named. */
hf_strain hf_face_strain(const hf_sheet *sheet, hf_ring face, double limit, double enough);

#endif
