#include "fill/step/private.h"

#include "geom/plane.h"

/* Two rigid faces fold only along a straight line, but a shallow fold leaves that line in doubt
 * by many critical margins. */
#define STRAIGHT_MARGINS 1000

/* What is known of each point: how many regions list it, less those in which it could go. */
typedef struct {
    int regions, spare;
} usage;

static void count_usage(const hf_sheet *sheet, const hf_rings *rings, int first,
                        const hf_margins *margins, usage *points)
{
    const double straight = hf_min(STRAIGHT_MARGINS * margins->critical, margins->limit);
    const hf_xy *paper = sheet->paper.at;
    for (int r = first; r < rings->spans.n; r++) {
        const hf_ring ring = hf_ring_at(rings, r);
        const bool is_face = rings == &sheet->faces;
        for (int i = 0, before = ring.at[ring.n - 1], left = ring.n; i < ring.n; i++) {
            const int p = ring.at[i];
            points[p].regions++;
            if (left > 3 &&
                hf_segment_distance(paper[p], paper[before], paper[hf_ring_next(ring, i)]) <=
                    straight &&
                (is_face ||
                 fabs(hf_stretch(sheet, before, hf_ring_next(ring, i))) <= margins->critical)) {
                points[p].spare++;
                left--;
            }
            before = p;
        }
    }
}

static bool is_needed(const usage *point)
{
    return point->regions > 2 || point->spare < point->regions;
}

/* A sliver may not be simple without its spare points; then it keeps them, and sets `changed`. */
static bool spare_slivers(const hf_sheet *sheet, const hf_rings *rings, int first, usage *points,
                          hf_ints *rest, bool *changed)
{
    for (int r = first; r < rings->spans.n; r++) {
        const hf_ring ring = hf_ring_at(rings, r);
        if (!HF_RESERVE(*rest, ring.n))
            return false;
        hf_ring pruned = {rest->at, 0};
        for (int i = 0; i < ring.n; i++)
            if (is_needed(&points[ring.at[i]]))
                rest->at[pruned.n++] = ring.at[i];
        if (pruned.n == ring.n)
            continue;
        int clash[2];
        const hf_status status = hf_polygon_simple(sheet->paper.at, pruned, clash);
        if (status == HF_NO_MEMORY)
            return false;
        if (!status && hf_polygon_counterclockwise(sheet->paper.at, pruned))
            continue;
        for (int i = 0; i < ring.n; i++)
            points[ring.at[i]].spare = 0;
        *changed = true;
    }
    return true;
}

static bool find_spares(const hf_sheet *sheet, hf_given given, const hf_margins *margins,
                        usage *points)
{
    count_usage(sheet, &sheet->faces, given.faces, margins, points);
    count_usage(sheet, &sheet->opens, 0, margins, points);
    for (int p = 0; p < given.points; p++)
        points[p] = (usage){.regions = 1};
    hf_ints rest = {0};
    bool ok = true;
    for (bool changed = true; ok && changed;) {
        changed = false;
        ok = spare_slivers(sheet, &sheet->faces, given.faces, points, &rest, &changed) &&
             spare_slivers(sheet, &sheet->opens, 0, points, &rest, &changed);
    }
    free(rest.at);
    return ok;
}

static void renumber(hf_rings *rings, int first, const int *numbers)
{
    if (first == rings->spans.n)
        return;
    int n = rings->spans.at[first].start;
    for (int r = first; r < rings->spans.n; r++) {
        const hf_ring ring = hf_ring_at(rings, r);
        rings->spans.at[r].start = n;
        for (int i = 0; i < ring.n; i++)
            if (numbers[ring.at[i]] >= 0)
                rings->corners.at[n++] = numbers[ring.at[i]];
        rings->spans.at[r].n = n - rings->spans.at[r].start;
    }
    rings->corners.n = n;
}

bool hf_prune_points(hf_sheet *sheet, hf_given given, const hf_margins *margins)
{
    usage *points = HF_NEW(usage, sheet->paper.n);
    int *numbers = HF_NEW(int, sheet->paper.n);
    const bool ok = points && numbers && find_spares(sheet, given, margins, points);
    if (ok) {
        int kept = 0;
        for (int p = 0; p < sheet->paper.n; p++) {
            const bool needed = is_needed(&points[p]);
            numbers[p] = needed ? kept++ : -1;
            if (needed && numbers[p] < p) {
                sheet->paper.at[numbers[p]] = sheet->paper.at[p];
                memcpy(hf_image(sheet, numbers[p]), hf_image(sheet, p),
                       (size_t)sheet->dimension * sizeof(double));
            }
        }
        hf_sheet_keep_points(sheet, kept);
        renumber(&sheet->faces, given.faces, numbers);
        renumber(&sheet->opens, 0, numbers);
    }
    free(points);
    free(numbers);
    return ok;
}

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
