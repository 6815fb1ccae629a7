#include "valid/region.h"

#include "geom/near.h"
#include "geom/sight.h"

/* The boxes clear most vertices at once. Only a vertex that is pulled away from some other one
 * pays for finding out what it sees. */
static bool is_suspect(const hf_loop *loop, int slot, double floor)
{
    hf_near near;
    hf_near_start(&near, loop, slot, hf_loop_place(loop, slot), -floor);
    near.from = slot + 2;
    return hf_near_next(&near) >= 0;
}

static void check_view(const hf_loop *loop, hf_sight *sight, int eye, double floor,
                       hf_strain *worst)
{
    const hf_place from = hf_loop_place(loop, eye);
    const int d = loop->sheet->dimension;
    hf_sight_look(sight, eye);
    for (int i = 0; i < sight->seen.n; i++) {
        const hf_place to = hf_loop_place(loop, sight->seen.at[i]);
        const hf_xy gap = hf_sub(to.at, from.at);
        if (hf_image_square(from.image, to.image, d) > hf_dot(gap, gap) &&
            -hf_slack(from, to, d) > floor)
            hf_strain_note(worst, loop->sheet, loop->slots.at[eye].point,
                           loop->slots.at[sight->seen.at[i]].point);
    }
}

bool hf_region_strain(const hf_sheet *sheet, hf_ring ring, double floor, hf_progress *progress,
                      hf_strain *worst)
{
    *worst = hf_side_strain(sheet, ring);
    hf_loop loop = {0};
    hf_sight sight = {0};
    bool ok = hf_loop_load(&loop, sheet, ring);
    for (int eye = 0; ok && eye < ring.n - 2; eye++) {
        if (eye % 256 == 255)
            hf_report(progress, "checking", eye, ring.n);
        if (!is_suspect(&loop, eye, hf_max(floor, fabs(worst->stretch))))
            continue;
        ok = sight.n || hf_sight_start(&sight, sheet->paper.at, ring) == HF_OK;
        if (ok)
            check_view(&loop, &sight, eye, floor, worst);
    }
    hf_sight_end(&sight);
    hf_loop_free(&loop);
    return ok;
}
