#include "step/merge.h"

#include "base/sort.h"
#include "geom/rigid.h"
#include "step/patch.h"
#include "step/prune.h"

/* A face that would join a patch is compared with about this many of the patch's points, which
 * may miss the worst pair by a small factor; or with all, if the limit has no room for that. */
#define MOST_COMPARED 64
/* Folds, as the distance between two images of a unit vector: about a degree, and rounding. */
#define FAINT_FOLD 0.02
#define NO_FOLD 1e-7

/* The most that a distance between a face and the patch changes; or the first beyond `enough`. */
static double strain_with(const hf_patch *patch, int face, double enough, double limit)
{
    const hf_ring ring = hf_ring_at(&patch->sheet->faces, face);
    const int stride = 4 * enough > limit ? 1 : 1 + patch->points.n / MOST_COMPARED;
    hf_strain worst = {0, 0, 0};
    for (int i = 0; i < ring.n; i++) {
        if (patch->mark[ring.at[i]] == patch->number)
            continue;
        for (int k = patch->points.n - 1; k >= 0 && fabs(worst.stretch) <= enough; k -= stride)
            hf_strain_note(&worst, patch->sheet, ring.at[i], patch->points.at[k]);
    }
    return fabs(worst.stretch);
}

/* The fold between two faces, less what this much noise could explain. */
static double fold_between(const hf_sheet *sheet, const int faces[2], double noise)
{
    hf_anchors anchors[2];
    double explained = 0, fold = 0, images[2][HF_MAX_DIMENSION];
    for (int i = 0; i < 2; i++) {
        anchors[i] = hf_face_anchors(sheet->paper.at, hf_ring_at(&sheet->faces, faces[i]));
        if (anchors[i].width <= noise)
            return 0;
        explained += 2 * noise / anchors[i].width;
    }
    for (int axis = 0; axis < 2; axis++) {
        for (int i = 0; i < 2; i++)
            hf_map_vector(sheet, anchors[i], (hf_xy){axis, !axis}, images[i]);
        fold = hf_max(fold, hf_image_distance(images[0], images[1], sheet->dimension));
    }
    return fold - explained;
}

/* Distances alone miss a fold between two narrow faces, since it changes them by only the square
 * of their width. And where there is no fold at all, a little more strain is the lesser evil. */
static bool lies_flat(const hf_patch *patch, int member, int face, const hf_margins *margins)
{
    const double most = hf_min(margins->limit, hf_max(margins->accuracy, 8 * margins->critical));
    const double strain = strain_with(patch, face, most, margins->limit);
    return strain <= most &&
           fold_between(patch->sheet, (const int[]){member, face}, margins->critical) <=
               (strain <= 2 * margins->critical ? FAINT_FOLD : NO_FOLD);
}

/* A face that cannot join yet is tried again when another of its neighbours has. */
static void grow(hf_patch *patch, int first_new, const hf_margins *margins)
{
    for (int m = 0; m < patch->members.n; m++) {
        const int member = patch->members.at[m];
        for (int i = 0; i < patch->sheet->faces.spans.at[member].n; i++) {
            const int face = hf_patch_neighbour(patch, member, i);
            if (face >= first_new && lies_flat(patch, member, face, margins))
                hf_patch_join(patch, face);
        }
    }
}

static bool collect(hf_patch *patch, int first_new, const hf_margins *margins, hf_rings *merged)
{
    const hf_sheet *sheet = patch->sheet;
    const int count = sheet->faces.spans.n - first_new;
    /* Largest first, so that a sliver joins a face that has a definite plane. */
    hf_keyed *seeds = HF_NEW(hf_keyed, count);
    if (!seeds)
        return false;
    for (int i = 0; i < count; i++)
        seeds[i] =
            (hf_keyed){-hf_ring_area2(sheet->paper.at, hf_ring_at(&sheet->faces, first_new + i)),
                       first_new + i};
    qsort(seeds, (size_t)count, sizeof *seeds, hf_compare_keyed);
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        if (patch->owner[seeds[i].item])
            continue;
        hf_patch_seed(patch, seeds[i].item);
        grow(patch, first_new, margins);
        ok = hf_patch_outline(patch, merged);
    }
    free(seeds);
    return ok;
}

bool hf_merge_faces(hf_sheet *sheet, hf_given given, const hf_margins *margins)
{
    hf_patch patch;
    hf_rings merged = {0};
    bool ok = hf_patch_start(&patch, sheet, given.points) &&
              collect(&patch, given.faces, margins, &merged);
    hf_patch_end(&patch);
    hf_rings_keep(&sheet->faces, given.faces);
    for (int i = 0; ok && i < merged.spans.n; i++)
        ok = hf_rings_add(&sheet->faces, hf_ring_at(&merged, i), 0);
    hf_rings_free(&merged);
    return ok && hf_prune_points(sheet, given, margins);
}
