#include "design/tree/private.h"

/* A share of the size: the rounding of a few chained constructions. */
#define CONSTRUCTION_ROUNDING 1e-10
/* A tie between two paths has the errors of four tips in it. */
#define SNAP_PER_NOISE 4

bool hf_layout_start(hf_layout *layout, const hf_packing *packing)
{
    layout->packing = packing;
    layout->tips.n = 0;
    layout->snap = CONSTRUCTION_ROUNDING * packing->size;
    if (!hf_tree_copy(&layout->tree, &packing->tree) ||
        !HF_APPEND(layout->tips, packing->tips.at, packing->tips.n) ||
        !hf_outline_symmetries(&packing->paper, packing->noise, &layout->symmetries))
        return false;
    hf_layout_check_symmetries(layout);
    return true;
}

void hf_layout_free(hf_layout *layout)
{
    hf_tree_free(&layout->tree);
    free(layout->tips.at);
    free(layout->symmetries.at);
}

int hf_layout_tip_at(const hf_layout *layout, hf_xy place)
{
    for (int i = 0; i < layout->tips.n; i++)
        if (hf_distance(layout->tips.at[i].at, place) <= layout->packing->noise)
            return i;
    return -1;
}

static bool has_symmetry(const hf_layout *layout, const hf_motion *symmetry)
{
    const hf_tip *tips = layout->tips.at;
    int images[HF_MAX_TIPS];
    for (int j = 0; j < layout->tips.n; j++) {
        const int image = hf_layout_tip_at(layout, hf_motion_place(symmetry, tips[j].at));
        if (image < 0)
            return false;
        images[j] = tips[image].node;
        for (int i = 0; i < j; i++)
            if (fabs(hf_tree_distance(&layout->tree, tips[i].node, tips[j].node) -
                     hf_tree_distance(&layout->tree, images[i], images[j])) >
                layout->packing->noise)
                return false;
    }
    return true;
}

void hf_layout_check_symmetries(hf_layout *layout)
{
    int kept = 0;
    for (int i = 0; i < layout->symmetries.n; i++)
        if (has_symmetry(layout, &layout->symmetries.at[i]))
            layout->symmetries.at[kept++] = layout->symmetries.at[i];
    layout->symmetries.n = kept;
}

double hf_layout_slack(const hf_layout *layout, int a, int b)
{
    const hf_tip *p = &layout->tips.at[a], *q = &layout->tips.at[b];
    if (!hf_paper_sees(layout->packing, p->at, q->at))
        return HUGE_VAL;
    return hf_distance(p->at, q->at) - hf_tree_distance(&layout->tree, p->node, q->node);
}

void hf_layout_raise_snap(hf_layout *layout, double most)
{
    for (int j = 0; j < layout->tips.n; j++) {
        const hf_xy at = layout->tips.at[j].at;
        for (int i = 0; i < j; i++) {
            const double slack = hf_layout_slack(layout, i, j);
            if (slack <= most)
                layout->snap = hf_max(layout->snap, SNAP_PER_NOISE * fabs(slack));
        }
        for (int k = 0; k < layout->symmetries.n; k++) {
            const hf_xy image = hf_motion_place(&layout->symmetries.at[k], at);
            const hf_xy tip = layout->tips.at[hf_layout_tip_at(layout, image)].at;
            layout->snap = hf_max(layout->snap, SNAP_PER_NOISE * hf_distance(image, tip));
        }
    }
    layout->snap = hf_min(layout->snap, 2 * layout->packing->noise);
}

bool hf_layout_active(const hf_layout *layout, int a, int b)
{
    const hf_tip *tips = layout->tips.at;
    const double noise = layout->packing->noise;
    const double length = hf_tree_distance(&layout->tree, tips[a].node, tips[b].node);
    if (a == b || hf_distance(tips[a].at, tips[b].at) - length > layout->snap ||
        !hf_paper_sees(layout->packing, tips[a].at, tips[b].at))
        return false;
    for (int i = 0; i < layout->tips.n; i++)
        if (i != a && i != b && hf_segment_distance(tips[i].at, tips[a].at, tips[b].at) <= noise)
            return false;
    return true;
}

bool hf_layout_border(const hf_layout *layout, hf_ints *tips)
{
    double round[HF_MAX_TIPS];
    tips->n = 0;
    for (int i = 0; i < layout->tips.n; i++) {
        round[i] = hf_paper_border(layout->packing, layout->tips.at[i].at);
        if (round[i] < 0)
            continue;
        if (!HF_PUSH(*tips, i))
            return false;
        for (int k = tips->n - 1; k > 0 && round[tips->at[k - 1]] > round[i]; k--) {
            tips->at[k] = tips->at[k - 1];
            tips->at[k - 1] = i;
        }
    }
    return true;
}

double hf_layout_fineness(const hf_layout *layout, double length)
{
    const double fine = HF_FINE_FEATURE * layout->packing->size;
    return length <= layout->snap || length >= fine ? 0 : sqrt(sqrt(fine / length)) - 1;
}
