#include "import/fold/private.h"

typedef struct {
    hf_pattern *pattern;
    hf_folded_face *faces;
    int *image_counts;  /* for each point, the images in its mean */
    hf_queue queues[2]; /* of sides to cross: between closed faces, and the others */
} folder;

/* Of the ways out of a hole, the best is by a side that has an end where closed faces put it
 * already, since the faces beyond hang on that point. The worst has an end somewhere else. */
static double exit_rank(const folder *f, const hf_motion *motion, int side)
{
    const hf_pattern *pattern = f->pattern;
    const int ends[] = {pattern->mesh.sides[side].from, pattern->mesh.sides[side].to};
    double rank = 1; /* lower is better */
    for (int i = 0; i < 2; i++) {
        const hf_xyz image = hf_motion_move(motion, hf_lift(pattern->sheet.paper.at[ends[i]]));
        if (f->image_counts[ends[i]])
            rank += hf_distance3(image, pattern->images[ends[i]]) <= pattern->tolerance ? -1 : 2;
    }
    return rank;
}

static bool reach(folder *f, int face, hf_folded_face folded, double cost)
{
    hf_pattern *pattern = f->pattern;
    assert(!f->faces[face].depth && folded.depth > 0);
    f->faces[face] = folded;
    HF_EACH_SIDE (side, pattern, face) {
        const int p = pattern->mesh.sides[side].from, other = hf_face_across(pattern, side);
        const hf_xy start = hf_side_start(pattern, side);
        const hf_xyz image = hf_motion_move(&folded.motion, hf_lift(start));
        hf_xyz *mean = &pattern->images[p];
        if (!f->image_counts[p])
            *mean = image;
        if (pattern->group[face] == HF_CLOSED)
            *mean = hf_along3(*mean, hf_sub3(image, *mean), 1.0 / ++f->image_counts[p]);
        if (other < 0 || f->faces[other].depth)
            continue;
        const double share = hf_distance(start, hf_side_end(pattern, side)) / pattern->size;
        const bool closed = pattern->group[face] == HF_CLOSED && pattern->group[other] == HF_CLOSED;
        const double key = !closed
                               ? exit_rank(f, &folded.motion, side)
                               : cost + (pattern->lines[side].angle == 0 ? 0 : 1 / (share * share));
        if (!hf_queue_push(&f->queues[!closed], key, side))
            return false;
    }
    return true;
}

/* The largest closed face, or else the largest open one. */
static int find_root(const hf_pattern *pattern)
{
    const hf_sheet *sheet = &pattern->sheet;
    int root = 0;
    double most = -INFINITY;
    for (int face = 0; face < sheet->faces.spans.n; face++) {
        const double area = hf_ring_area2(sheet->paper.at, hf_ring_at(&sheet->faces, face));
        const double rank =
            pattern->group[face] == HF_CLOSED ? area : area - 2 * pattern->size * pattern->size;
        root = rank > most ? face : root;
        most = hf_max(most, rank);
    }
    return root;
}

hf_folded_face *hf_pattern_fold(hf_pattern *pattern)
{
    folder f = {.pattern = pattern,
                .faces = HF_NEW(hf_folded_face, hf_pattern_faces(pattern)),
                .image_counts = HF_NEW(int, pattern->sheet.paper.n)};
    pattern->kinks.n = 0;
    bool ok = f.faces && f.image_counts &&
              reach(&f, find_root(pattern), (hf_folded_face){HF_IDENTITY, -1, 1}, 0);
    while (ok && (f.queues[0].n || f.queues[1].n)) {
        const hf_keyed next = hf_queue_pop(&f.queues[!f.queues[0].n]);
        const hf_side side = pattern->mesh.sides[next.item];
        const hf_folded_face *from = &f.faces[side.region];
        const int face = hf_face_across(pattern, next.item);
        if (!f.faces[face].depth)
            ok = reach(&f, face,
                       (hf_folded_face){hf_fold_across(pattern, &from->motion, next.item),
                                        side.twin, from->depth + 1},
                       next.key);
    }
    free(f.image_counts);
    free(f.queues[0].at);
    free(f.queues[1].at);
    if (!ok)
        free(f.faces);
    return ok ? f.faces : NULL;
}
