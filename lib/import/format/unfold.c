/* The paper of a mesh that is given only folded: face by face, across shared sides. */
#include "import/format/private.h"

/* Places that one vertex may get from two faces, as a share of the longest side. */
#define MOST_MISFIT 1e-2

static hf_xyz normal_of(const hf_xyz *points, hf_ring face)
{
    hf_xyz sum = {0, 0, 0};
    for (int i = 1; i + 1 < face.n; i++)
        sum = hf_along3(sum,
                        hf_cross3(hf_sub3(points[face.at[i]], points[face.at[0]]),
                                  hf_sub3(points[face.at[i + 1]], points[face.at[0]])),
                        1);
    const double length = hf_length3(sum);
    return length > 0 ? hf_scale3(sum, 1 / length) : sum;
}

bool hf_faces_are_folded(const hf_xyzs *points, const hf_rings *faces)
{
    for (int f = 1; f < faces->spans.n; f++)
        if (hf_distance3(normal_of(points->at, hf_ring_at(faces, f)),
                         normal_of(points->at, hf_ring_at(faces, 0))) > 1e-4)
            return true;
    return false;
}

/* Lays a face to the left of a side of it whose ends have their places. Returns a corner that had
 * another place before, or -1. */
static int lay_face(hf_drawing *d, bool *placed, hf_side side, double reach)
{
    const hf_ring face = hf_ring_at(&d->faces, side.region);
    const hf_xyz origin = d->images.at[side.from], run = hf_sub3(d->images.at[side.to], origin);
    const hf_xyz across = hf_cross3(normal_of(d->images.at, face), run);
    const hf_xy start = d->points.at[side.from], x = hf_sub(d->points.at[side.to], start);
    const double square = hf_dot3(run, run);
    for (int i = 0; i < face.n; i++) {
        const int p = face.at[i];
        const hf_xyz from = hf_sub3(d->images.at[p], origin);
        const hf_xy place = hf_along(hf_along(start, x, hf_dot3(from, run) / square),
                                     hf_quarter_turn(x), hf_dot3(from, across) / square);
        if (!(hf_length(place) <= HF_MAX_COORDINATE) ||
            (placed[p] && hf_distance(place, d->points.at[p]) > reach))
            return p;
        d->points.at[p] = placed[p] ? d->points.at[p] : place;
        placed[p] = true;
    }
    return -1;
}

static hf_status lay_faces(hf_drawing *d, const hf_mesh *mesh, bool *placed, int *queue,
                           hf_error *error)
{
    bool *queued = placed + d->images.n;
    double longest = 0;
    for (int s = 0; s < mesh->n; s++)
        longest = hf_max(longest, hf_distance3(d->images.at[mesh->sides[s].from],
                                               d->images.at[mesh->sides[s].to]));
    const hf_side first = mesh->sides[0];
    d->points.at[first.to].x = hf_distance3(d->images.at[first.from], d->images.at[first.to]);
    queued[0] = true;
    int n = 1;
    for (int i = 0; i < n; i++) {
        const hf_side side = mesh->sides[queue[i]];
        const hf_span span = d->faces.spans.at[side.region];
        const int misfit = lay_face(d, placed, side, MOST_MISFIT * longest);
        if (misfit >= 0)
            return HF_FAIL(
                error, HF_NO, 0,
                HF_LONE_FORM
                ", and it does not unfold flat: it would tear at the vertex at (%g, %g, %g)",
                d->images.at[misfit].x, d->images.at[misfit].y, d->images.at[misfit].z);
        for (int s = span.start; s < span.start + span.n; s++) {
            const int twin = mesh->sides[s].twin;
            if (twin >= 0 && !queued[mesh->sides[twin].region]) {
                queued[mesh->sides[twin].region] = true;
                queue[n++] = twin;
            }
        }
    }
    return n == d->faces.spans.n
               ? HF_OK
               : HF_FAIL(error, HF_NO, 0,
                         HF_LONE_FORM ", and its faces are not one piece, wound one way");
}

hf_status hf_source_unfold(hf_source *source)
{
    hf_drawing *d = source->drawing;
    hf_mesh mesh = {0};
    bool *placed = HF_NEW(bool, d->images.n + d->faces.spans.n), ok = placed;
    int *queue = HF_NEW(int, d->faces.spans.n);
    for (d->points.n = 0; ok && d->points.n < d->images.n;)
        ok = HF_PUSH(d->points, (hf_xy){0, 0});
    const hf_status status =
        ok && queue && hf_mesh_build(&mesh, &(hf_sheet){.paper = d->points, .faces = d->faces})
            ? lay_faces(d, &mesh, placed, queue, source->error)
            : hf_no_memory(source->error);
    hf_mesh_free(&mesh);
    free(placed);
    free(queue);
    return status ? status
                  : hf_note(source->notes, source->error,
                            "the file has only a folded form, so unfolded that");
}
