#include "import/defects.h"

#include <stdio.h>

#include "geom/motion.h"

typedef struct {
    double degrees, shortest, longest;
    int folds;
} circuit;

/* Goes once round an inner point, folding along each crease. */
static circuit go_round(const hf_pattern *pattern, int point)
{
    const hf_mesh *mesh = &pattern->mesh;
    const hf_xy *paper = pattern->sheet.paper.at;
    const int first = mesh->leaving[mesh->first[point]];
    circuit c = {0, pattern->size, 0, 0};
    hf_motion pose = HF_IDENTITY;
    int side = first;
    do {
        const hf_xy end = paper[mesh->sides[side].to];
        if (pattern->lines[side].angle != 0) {
            pose = hf_motion_across(&pose, paper[point], end, pattern->lines[side].angle);
            c.shortest = hf_min(c.shortest, hf_distance(paper[point], end));
            c.longest = hf_max(c.longest, hf_distance(paper[point], end));
            c.folds++;
        }
        side = hf_side_after(pattern, mesh->sides[side].twin);
    } while (side != first);
    c.degrees = hf_motion_angle(&pose);
    return c;
}

void hf_defects_find(hf_defects *defects, const hf_pattern *pattern, hf_lever lever)
{
    /* Rounding leaves far less of a turn than this, however short the creases. */
    const double plain = 20;
    *defects = (hf_defects){.degrees = defects->degrees};
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        defects->degrees[p] = 0;
        if (pattern->border[p] || pattern->mesh.first[p] == pattern->mesh.first[p + 1])
            continue;
        const circuit c = go_round(pattern, p);
        const double lengths[] = {c.shortest / (2 * c.folds + 2), c.shortest, c.longest,
                                  pattern->size};
        if (c.degrees < plain && c.degrees * HF_DEGREE * lengths[lever] <= pattern->tolerance) {
            defects->noise = hf_max(defects->noise, c.degrees * HF_DEGREE * c.shortest);
            continue;
        }
        defects->degrees[p] = c.degrees;
        if (!defects->n++ || c.degrees > defects->degrees[defects->worst])
            defects->worst = p;
    }
}

hf_defect_label hf_defect_describe(const hf_pattern *pattern, int point)
{
    const circuit c = go_round(pattern, point);
    hf_defect_label label;
    char odd[48] = "";
    if (pattern->flat && c.folds % 2)
        snprintf(odd, sizeof odd, " (an odd number)");
    snprintf(label.text, sizeof label.text,
             "the %d crease%s at %s%s miss%s closing up by %.4g degrees%s", c.folds,
             hf_plural(c.folds), hf_spot_at(pattern->sheet.paper.at[point], pattern->size).text,
             odd, c.folds == 1 ? "es" : "", c.degrees,
             c.degrees < 1 ? " (if that is rounding, use a larger -t)" : "");
    return label;
}
