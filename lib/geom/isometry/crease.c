#include "geom/isometry.h"

#include "geom/plane.h"

/* Degrees by which a written angle may miss, so that one rounded to whole degrees passes. */
#define ANGLE_TOLERANCE 0.5
/* Angles are written to this many parts of a degree, so that a right angle reads 90. */
#define ANGLE_PARTS 1e9
/* Degrees within which a fold of exact faces counts as none, or as shut. */
#define LEAST_UNCERTAINTY 1e-6

hf_xyz hf_face_normal(const hf_sheet *sheet, hf_ring face)
{
    const hf_xyz origin = hf_image_xyz(sheet, face.at[0]);
    hf_xyz sum = {0, 0, 0};
    for (int i = 2; i < face.n; i++) {
        const hf_xyz a = hf_sub3(hf_image_xyz(sheet, face.at[i - 1]), origin);
        const hf_xyz b = hf_sub3(hf_image_xyz(sheet, face.at[i]), origin);
        sum = hf_along3(sum, hf_cross3(a, b), 1);
    }
    const double length = hf_length3(sum);
    return length > 0 ? (hf_xyz){sum.x / length, sum.y / length, sum.z / length}
                      : (hf_xyz){0, 0, 1};
}

/* Noise that changes the sides by s moves corners by a few times s, which turns a narrow face. */
static double face_uncertainty(const hf_sheet *sheet, hf_ring face, hf_anchors anchors)
{
    const double *image = hf_image(sheet, anchors.a);
    const double magnitude =
        hf_length(sheet->paper.at[anchors.a]) + sqrt(hf_image_dot(image, image, sheet->dimension));
    const double shift = 4 * (fabs(hf_side_strain(sheet, face).stretch) + 0x1p-50 * magnitude);
    return shift < anchors.width ? shift / anchors.width / HF_DEGREE : 180;
}

bool hf_protractor_start(hf_protractor *protractor, const hf_sheet *sheet)
{
    const int faces = sheet->faces.spans.n;
    protractor->sheet = sheet;
    protractor->anchors = HF_NEW(hf_anchors, faces);
    protractor->uncertainties = HF_NEW(double, faces);
    protractor->normals = HF_NEW(hf_xyz, faces);
    if (!hf_mesh_build(&protractor->mesh, sheet) || !protractor->normals || !protractor->anchors ||
        !protractor->uncertainties)
        return false;
    for (int f = 0; f < faces; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        protractor->anchors[f] = hf_face_anchors(sheet->paper.at, face);
        protractor->uncertainties[f] = face_uncertainty(sheet, face, protractor->anchors[f]);
        protractor->normals[f] = hf_face_normal(sheet, face);
    }
    return true;
}

void hf_protractor_end(hf_protractor *protractor)
{
    hf_mesh_free(&protractor->mesh);
    free(protractor->anchors);
    free(protractor->uncertainties);
    free(protractor->normals);
}

bool hf_is_crease(const hf_protractor *protractor, int side)
{
    const hf_side *sides = protractor->mesh.sides;
    return sides[side].twin >= 0 && hf_is_face(protractor->sheet, sides[side].region) &&
           hf_is_face(protractor->sheet, sides[sides[side].twin].region);
}

static double side_uncertainty(const hf_protractor *protractor, int side)
{
    const hf_side *sides = protractor->mesh.sides;
    return protractor->uncertainties[sides[side].region] +
           protractor->uncertainties[sides[sides[side].twin].region];
}

/* Above 3D there are no normals, and no sign: this is the angle between the two images of the
 * direction across the side. */
static double unsigned_angle(const hf_protractor *protractor, hf_side side, int right)
{
    const hf_sheet *sheet = protractor->sheet;
    const hf_xy along = hf_sub(sheet->paper.at[side.to], sheet->paper.at[side.from]);
    double image[2][HF_MAX_DIMENSION], apart = 0, together = 0;
    for (int i = 0; i < 2; i++)
        hf_map_vector(sheet, protractor->anchors[i ? right : side.region], hf_quarter_turn(along),
                      image[i]);
    for (int k = 0; k < sheet->dimension; k++) {
        apart += (image[0][k] - image[1][k]) * (image[0][k] - image[1][k]);
        together += (image[0][k] + image[1][k]) * (image[0][k] + image[1][k]);
    }
    return 2 * hf_angle(sqrt(apart), sqrt(together));
}

static double fold_angle(const hf_protractor *protractor, int index)
{
    const hf_sheet *sheet = protractor->sheet;
    const hf_side side = protractor->mesh.sides[index];
    const int other = protractor->mesh.sides[side.twin].region;
    if (sheet->dimension > 3)
        return unsigned_angle(protractor, side, other);
    const hf_xyz left = protractor->normals[side.region];
    const hf_xyz right = protractor->normals[other];
    if (sheet->dimension == 2)
        return left.z * right.z > 0 ? 0 : 180;
    const hf_xyz axis = hf_sub3(hf_image_xyz(sheet, side.to), hf_image_xyz(sheet, side.from));
    const hf_xyz turn = hf_cross3(right, left);
    const double angle = hf_angle(hf_length3(turn), hf_dot3(left, right));
    return hf_dot3(turn, axis) < 0 ? -angle : angle;
}

hf_crease hf_crease_measure(const hf_protractor *protractor, int side)
{
    const double angle = round(fold_angle(protractor, side) * ANGLE_PARTS) / ANGLE_PARTS;
    const double uncertainty =
        hf_min(LEAST_UNCERTAINTY + side_uncertainty(protractor, side), ANGLE_TOLERANCE);
    hf_crease crease = {protractor->mesh.sides[side].from, protractor->mesh.sides[side].to,
                        angle > 0 ? HF_VALLEY : HF_MOUNTAIN, angle, 0};
    if (fabs(angle) <= uncertainty) {
        crease.kind = HF_FLAT;
        crease.angle = 0;
    } else if (180 - fabs(angle) <= uncertainty) {
        crease.kind = HF_UNASSIGNED;
        crease.angle = 180;
    } else if (protractor->sheet->dimension > 3) {
        crease.kind = HF_UNASSIGNED;
    }
    return crease;
}

/* The degrees between two angles, the short way round. */
static double angle_gap(double a, double b)
{
    return 180 - fabs(180 - fabs(a - b));
}

bool hf_crease_agrees(const hf_protractor *protractor, int side, double angle)
{
    const double written = protractor->sheet->dimension > 3 ? fabs(angle) : angle;
    return angle_gap(written, fold_angle(protractor, side)) <=
           ANGLE_TOLERANCE + side_uncertainty(protractor, side);
}

bool hf_kind_fits(hf_crease crease, int dimension)
{
    if (fabs(crease.angle) > 180)
        return false;
    if (crease.kind == HF_FLAT)
        return fabs(crease.angle) <= ANGLE_TOLERANCE;
    if (crease.kind == HF_UNASSIGNED)
        return dimension > 3 || fabs(crease.angle) >= 180 - ANGLE_TOLERANCE;
    return crease.kind == HF_VALLEY ? crease.angle > 0 : crease.angle < 0;
}

bool hf_crease_is_shut(hf_crease crease)
{
    return hf_kind_fits((hf_crease){.kind = HF_UNASSIGNED, .angle = crease.angle}, 3);
}

bool hf_rim_kept(hf_crease rim, hf_crease crease)
{
    return angle_gap(rim.angle, crease.angle) <= ANGLE_TOLERANCE &&
           (rim.kind == crease.kind || rim.kind == HF_UNASSIGNED);
}

/* A record's side as walked from its lower point, if it lies between two faces; else -1. */
static int record_side(const hf_protractor *protractor, hf_crease record)
{
    const int side = record.a < record.b ? hf_mesh_find(&protractor->mesh, record.a, record.b)
                                         : hf_mesh_find(&protractor->mesh, record.b, record.a);
    return side >= 0 && hf_is_crease(protractor, side) ? side : -1;
}

static bool settle_rims(hf_sheet *sheet, const hf_protractor *protractor, bool *listed)
{
    int left = 0;
    for (int i = 0; i < sheet->rims.n; i++) {
        const hf_crease rim = sheet->rims.at[i];
        const int side = record_side(protractor, rim);
        if (side < 0) {
            if (hf_mesh_find(&protractor->mesh, rim.a, rim.b) >= 0)
                sheet->rims.at[left++] = rim;
        } else if (!listed[side] && angle_gap(rim.angle, 180) <= ANGLE_TOLERANCE &&
                   hf_crease_measure(protractor, side).angle == 180) {
            listed[side] = true;
            if (!HF_PUSH(sheet->creases, rim))
                return false;
        }
    }
    sheet->rims.n = left;
    return true;
}

bool hf_creases_complete(hf_sheet *sheet)
{
    hf_protractor protractor;
    bool ok = hf_protractor_start(&protractor, sheet);
    const hf_mesh *mesh = &protractor.mesh;
    bool *listed = ok ? HF_NEW(bool, mesh->n) : NULL;
    for (int i = 0; listed && i < sheet->creases.n; i++) {
        const int side = record_side(&protractor, sheet->creases.at[i]);
        if (side >= 0)
            listed[side] = true;
    }
    ok = listed && settle_rims(sheet, &protractor, listed);
    for (int i = 0; ok && i < mesh->n; i++) {
        const int side = mesh->leaving[i];
        if (mesh->sides[side].from < mesh->sides[side].to && !listed[side] &&
            hf_is_crease(&protractor, side))
            ok = HF_PUSH(sheet->creases, hf_crease_measure(&protractor, side));
    }
    free(listed);
    hf_protractor_end(&protractor);
    return ok;
}
