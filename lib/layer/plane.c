#include "layer/plane.h"

#include <float.h>

#include "geom/rigid.h"

/* The unit vector along v, or `otherwise` if v is nothing. */
static hf_xyz unit(hf_xyz v, hf_xyz otherwise)
{
    const double length = hf_length3(v);
    return length > 0 ? (hf_xyz){v.x / length, v.y / length, v.z / length} : otherwise;
}

/* The plane of a ring's image: its origin and `across` on the chord, its normal on the front. */
static hf_plane fit_plane(const hf_sheet *sheet, hf_ring ring, hf_anchors chord)
{
    const hf_xy *paper = sheet->paper.at;
    hf_plane plane = {.origin = hf_image_xyz(sheet, chord.a)};
    plane.across = unit(hf_sub3(hf_image_xyz(sheet, chord.b), plane.origin), (hf_xyz){1, 0, 0});
    const hf_xy axis = hf_sub(paper[chord.b], paper[chord.a]);
    hf_xyz leftward = {0, 0, 0};
    for (int i = 0; i < ring.n; i++)
        leftward = hf_along3(leftward, hf_sub3(hf_image_xyz(sheet, ring.at[i]), plane.origin),
                             hf_cross(axis, hf_sub(paper[ring.at[i]], paper[chord.a])));
    plane.normal = unit(hf_cross3(plane.across, unit(leftward, leftward)), (hf_xyz){0, 0, 1});
    plane.along = hf_cross3(plane.normal, plane.across);
    return plane;
}

hf_plane hf_ring_plane(const hf_sheet *sheet, hf_ring ring)
{
    return fit_plane(sheet, ring, hf_face_anchors(sheet->paper.at, ring));
}

static double face_noise(const hf_sheet *sheet, hf_ring face)
{
    const hf_xy *paper = sheet->paper.at;
    const hf_anchors chord = hf_face_anchors(paper, face);
    const hf_plane plane = fit_plane(sheet, face, chord);
    const hf_xy reach = hf_sub(paper[chord.b], paper[chord.a]);
    const hf_xy axis = hf_scale(reach, 1 / hf_length(reach));
    double worst = 0;
    for (int i = 0; i < face.n; i++) {
        const hf_xy arm = hf_sub(paper[face.at[i]], paper[chord.a]);
        const hf_xyz image = hf_image_xyz(sheet, face.at[i]);
        const hf_xy place = hf_plane_place(&plane, image);
        const hf_xyz miss = {place.x - hf_dot(axis, arm), place.y - hf_cross(axis, arm),
                             hf_plane_height(&plane, image)};
        const double rounding = DBL_EPSILON * (hf_length3(image) + hf_length(paper[face.at[i]]));
        worst = hf_max(worst, hf_max(hf_length3(miss), rounding));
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
