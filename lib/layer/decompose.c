#include "layer/decompose.h"

#include "geom/convex.h"
#include "layer/coplanar.h"
#include "layer/overlap.h"
#include "sheet/mesh.h"

/* Errors add up from face to face, so places meant to coincide miss by several times the noise of
 * one face; by twice that at the least, since each of two may be off. */
#define USUAL_RESOLUTION_PER_NOISE 10
#define LEAST_RESOLUTION_PER_NOISE 2
/* As a share of the size: faces can be rigid to the last bit on coordinates typed to eight digits.
 */
#define USUAL_RESOLUTION 1e-8
/* The thinnest piece should keep most of itself as its interior. */
#define WIDTH_PER_RESOLUTION 16

static bool fits_in_space(const hf_sheet *sheet, double slack)
{
    for (int p = 1; p < sheet->paper.n; p++)
        for (int k = 3; k < sheet->dimension; k++)
            if (fabs(hf_image(sheet, p)[k] - hf_image(sheet, 0)[k]) > slack)
                return false;
    return true;
}

static hf_status cut_faces(hf_pieces *pieces, double slack, hf_error *error)
{
    const hf_sheet *sheet = pieces->sheet;
    const int faces = sheet->faces.spans.n;
    if (!(pieces->first = HF_NEW(int, faces + 1L)))
        return hf_no_memory(error);
    for (int f = 0; f < faces; f++) {
        const hf_status status =
            hf_convex_parts(sheet->paper.at, hf_ring_at(&sheet->faces, f), slack, &pieces->rings);
        if (status == HF_NO)
            return HF_FAIL(error, HF_NO, sheet->faces.spans.at[f].line,
                           "face %d is not a simple polygon", f + 1);
        if (status != HF_OK)
            return hf_no_memory(error);
        pieces->first[f + 1] = pieces->rings.spans.n;
    }
    pieces->n = pieces->rings.spans.n;
    pieces->at = HF_NEW(hf_piece, pieces->n);
    pieces->places = HF_NEW(hf_xy, pieces->rings.corners.n);
    pieces->hinge_at = HF_NEW(int, pieces->rings.corners.n);
    if (!pieces->at || !pieces->places || !pieces->hinge_at)
        return hf_no_memory(error);
    for (int f = 0; f < faces; f++)
        for (int p = pieces->first[f]; p < pieces->first[f + 1]; p++)
            pieces->at[p].face = f;
    return HF_OK;
}

static bool find_hinges(hf_pieces *pieces)
{
    const hf_sheet *sheet = pieces->sheet;
    const hf_sheet cut = {.paper = sheet->paper, .faces = pieces->rings};
    hf_mesh mesh = {0};
    bool ok = hf_mesh_build(&mesh, &cut);
    for (int s = 0; ok && s < mesh.n; s++) {
        const hf_side side = mesh.sides[s];
        if (side.twin < 0)
            pieces->hinge_at[s] = -1;
        if (side.twin < s)
            continue;
        pieces->hinge_at[s] = pieces->hinge_at[side.twin] = pieces->hinges.n;
        ok = HF_PUSH(pieces->hinges,
                     (hf_hinge){side.from, side.to, side.region, mesh.sides[side.twin].region, -1});
    }
    for (int c = 0; ok && c < sheet->creases.n; c++) {
        const int s = hf_mesh_find(&mesh, sheet->creases.at[c].a, sheet->creases.at[c].b);
        if (s >= 0 && pieces->hinge_at[s] >= 0)
            pieces->hinges.at[pieces->hinge_at[s]].crease = c;
    }
    hf_mesh_free(&mesh);
    return ok;
}

static double choose_resolution(const hf_pieces *pieces, hf_thin_policy policy, double noise)
{
    const hf_sheet *sheet = pieces->sheet;
    double resolution =
        hf_max(hf_min(USUAL_RESOLUTION, hf_sheet_tolerance(sheet)) * hf_sheet_size(sheet),
               USUAL_RESOLUTION_PER_NOISE * noise);
    for (int p = 0; policy == HF_KEEP_THIN_FACES && p < pieces->n; p++)
        resolution =
            hf_min(resolution, hf_ring_width(sheet->paper.at, hf_ring_at(&pieces->rings, p)) /
                                   WIDTH_PER_RESOLUTION);
    return hf_max(resolution, LEAST_RESOLUTION_PER_NOISE * noise);
}

hf_status hf_pieces_build(hf_pieces *pieces, const hf_sheet *sheet, hf_thin_policy policy,
                          hf_error *error)
{
    *pieces = (hf_pieces){.sheet = sheet};
    if (!fits_in_space(sheet, USUAL_RESOLUTION * hf_sheet_size(sheet)))
        return HF_FAIL(error, HF_GAVE_UP, sheet->line,
                       "undecided: layers and crossings are judged in 2 or 3 dimensions, and this "
                       "sheet has %d",
                       sheet->dimension);
    const double noise = hf_image_noise(sheet);
    const hf_status status = cut_faces(pieces, noise, error);
    if (status != HF_OK)
        return status;
    pieces->resolution = choose_resolution(pieces, policy, noise);
    pieces->near_noise = pieces->resolution < USUAL_RESOLUTION_PER_NOISE * noise;
    return find_hinges(pieces) && hf_planes_find(pieces) && hf_interiors_build(pieces)
               ? HF_OK
               : hf_no_memory(error);
}

void hf_pieces_free(hf_pieces *pieces)
{
    free(pieces->at);
    free(pieces->first);
    hf_rings_free(&pieces->rings);
    free(pieces->places);
    free(pieces->hinge_at);
    free(pieces->hinges.at);
    free(pieces->planes.at);
    free(pieces->borders.at);
    free(pieces->interiors.at);
}

int hf_pieces_too_thin(const hf_pieces *pieces)
{
    for (int p = 0; p < pieces->n; p++)
        if (hf_piece_too_thin(&pieces->at[p]))
            return pieces->at[p].face;
    return -1;
}
