#include "solve/suspects.h"

#include "base/random.h"
#include "base/table.h"

/* Faces are the same if they agree to this share of the size. A mistake costs only time. */
#define RESOLUTION 1e-7

/* A hash of the face's bounding boxes, on the paper and in the image, which points in the middle of
 * its sides do not change. */
static uint64_t face_key(const hf_sheet *sheet, int face, double unit)
{
    const hf_ring ring = hf_ring_at(&sheet->faces, face);
    hf_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY}, image_low = low,
          image_high = high;
    for (int i = 0; i < ring.n; i++) {
        const hf_xyz image = hf_sub3(hf_image_xyz(sheet, ring.at[i]), hf_image_xyz(sheet, 0));
        hf_enclose(&low, &high, hf_sub(sheet->paper.at[ring.at[i]], sheet->paper.at[0]));
        hf_enclose(&image_low, &image_high, (hf_xy){image.x + image.z, image.y});
    }
    const double values[] = {low.x,       low.y,       high.x,       high.y,
                             image_low.x, image_low.y, image_high.x, image_high.y};
    uint64_t key = 0;
    for (int k = 0; k < 8; k++)
        key = hf_scramble(key + 1 + (uint64_t)(int64_t)floor(values[k] / unit + 0.5));
    return key;
}

int hf_list_suspects(const hf_sheet *before, const hf_ints *blamed, const hf_sheet *after,
                     hf_ints *suspects)
{
    enum { NEW = -1, BLAMELESS, BLAMED };
    const double unit = RESOLUTION * hf_sheet_size(before);
    hf_table known = {0};
    bool ok = true;
    for (int f = 0; ok && f < before->faces.spans.n; f++)
        ok = hf_table_put(&known, face_key(before, f, unit), BLAMELESS);
    for (int i = 0; ok && i < blamed->n; i++)
        ok = hf_table_put(&known, face_key(before, blamed->at[i], unit), BLAMED);
    int fresh = 0;
    suspects->n = 0;
    for (int f = 0; ok && f < after->faces.spans.n; f++) {
        const int state = hf_table_get(&known, face_key(after, f, unit));
        fresh += state == NEW;
        ok = state == BLAMELESS || HF_PUSH(*suspects, f);
    }
    free(known.slots);
    return ok ? fresh : -1;
}
