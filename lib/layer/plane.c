#include "layer/plane.h"

#include <float.h>

hf_motion hf_ring_plane(const hf_sheet *sheet, hf_ring ring)
{
    hf_motion plane = hf_motion_fit(sheet, ring, hf_face_anchors(sheet->paper.at, ring));
    plane.origin = (hf_xyz){0, 0, 0};
    return plane;
}

static double face_noise(const hf_sheet *sheet, hf_ring face)
{
    const hf_motion motion = hf_motion_fit(sheet, face, hf_face_anchors(sheet->paper.at, face));
    double worst = 0;
    for (int i = 0; i < face.n; i++) {
        const hf_xy place = sheet->paper.at[face.at[i]];
        const hf_xyz image = hf_image_xyz(sheet, face.at[i]);
        const double miss = hf_distance3(hf_motion_move(&motion, hf_lift(place)), image);
        const double rounding = DBL_EPSILON * (hf_length3(image) + hf_length(place));
        worst = hf_max(worst, hf_max(miss, rounding));
    }
    return worst;
}

double hf_image_noise(const hf_sheet *sheet)
{
    double worst = 0;
    for (int f = 0; f < sheet->faces.spans.n; f++)
        worst = hf_max(worst, face_noise(sheet, hf_ring_at(&sheet->faces, f)));
    return worst;
}

double hf_ring_width(const hf_xy *paper, hf_ring ring)
{
    const hf_anchors chord = hf_face_anchors(paper, ring);
    return hf_ring_area2(paper, ring) / hf_distance(paper[chord.a], paper[chord.b]);
}
