#include "step/merge.h"

#include "step/patch.h"
#include "step/prune.h"

/* A face that would join a patch is compared with about this many of the patch's points. */
#define MOST_COMPARED 64

typedef struct {
    double area;
    int face;
} seed;

/* Largest first, so that a sliver joins a face that has a definite plane. */
static int compare_seeds(const void *left, const void *right)
{
    const seed *a = left, *b = right;
    if (a->area != b->area)
        return a->area < b->area ? 1 : -1;
    return a->face - b->face;
}

static bool lies_flat(const hf_patch *patch, int face, double accuracy)
{
    const hf_ring ring = hf_ring_at(&patch->sheet->faces, face);
    const int stride = 1 + patch->points.n / MOST_COMPARED;
    for (int i = 0; i < ring.n; i++) {
        if (patch->mark[ring.at[i]] == patch->number)
            continue;
        for (int k = patch->points.n - 1; k >= 0; k -= stride)
            if (fabs(hf_stretch(patch->sheet, ring.at[i], patch->points.at[k])) > accuracy)
                return false;
    }
    return true;
}

/* A face that cannot join yet is tried again when another of its neighbours has. */
static void grow(hf_patch *patch, int first_new, double accuracy)
{
    for (int m = 0; m < patch->members.n; m++) {
        const int member = patch->members.at[m];
        for (int i = 0; i < patch->sheet->faces.spans.at[member].n; i++) {
            const int face = hf_patch_neighbour(patch, member, i);
            if (face >= first_new && lies_flat(patch, face, accuracy))
                hf_patch_join(patch, face);
        }
    }
}

static bool collect(hf_patch *patch, int first_new, double accuracy, hf_rings *merged)
{
    const hf_sheet *sheet = patch->sheet;
    const int count = sheet->faces.spans.n - first_new;
    seed *seeds = HF_NEW(seed, count);
    if (!seeds)
        return false;
    for (int i = 0; i < count; i++)
        seeds[i] = (seed){hf_ring_area2(sheet->paper.at, hf_ring_at(&sheet->faces, first_new + i)),
                          first_new + i};
    qsort(seeds, (size_t)count, sizeof *seeds, compare_seeds);
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        if (patch->owner[seeds[i].face])
            continue;
        hf_patch_seed(patch, seeds[i].face);
        grow(patch, first_new, accuracy);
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
              collect(&patch, given.faces, margins->accuracy, &merged);
    hf_patch_end(&patch);
    hf_rings_keep(&sheet->faces, given.faces);
    for (int i = 0; ok && i < merged.spans.n; i++)
        ok = hf_rings_add(&sheet->faces, hf_ring_at(&merged, i), 0);
    hf_rings_free(&merged);
    return ok && hf_prune_points(sheet, given, margins);
}
