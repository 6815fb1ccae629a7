#include "onecut/halving.h"

typedef struct {
    const hf_sheet *sheet;
    double snap;
    int *twins;    /* for each point, its mirror image */
    bool *on_axis; /* for each crease: it lies on a mirror line, so it is one fold with its twin */
} halver;

/* Sets the twins for the mirror that exchanges two points. False if some point has none. */
static bool find_twins(const halver *h, int one, int other)
{
    const hf_sheet *sheet = h->sheet;
    const hf_xy *paper = sheet->paper.at, way = hf_sub(paper[other], paper[one]);
    for (int p = 0; p < sheet->paper.n; p++) {
        const double along = hf_dot(hf_sub(paper[p], paper[one]), way) / hf_dot(way, way);
        const hf_xy mirrored = hf_along(paper[p], way, 1 - 2 * along);
        int q = 0;
        while (q < sheet->paper.n && hf_distance(paper[q], mirrored) > h->snap)
            q++;
        if (q == sheet->paper.n ||
            hf_image_distance(hf_image(sheet, p), hf_image(sheet, q), 2) > h->snap)
            return false;
        h->twins[p] = q;
    }
    return true;
}

static bool tie_twins(const halver *h, hf_ties *ties)
{
    const hf_creases *creases = &h->sheet->creases;
    for (int i = 0; i < creases->n; i++) {
        const int a = h->twins[creases->at[i].a], b = h->twins[creases->at[i].b];
        h->on_axis[i] |= a == creases->at[i].a && b == creases->at[i].b;
        for (int k = 0; k < i && !h->on_axis[i] && creases->at[i].kind != HF_FLAT; k++) {
            const hf_crease *twin = &creases->at[k];
            if (((twin->a == a && twin->b == b) || (twin->a == b && twin->b == a)) &&
                !HF_PUSH(*ties, (hf_tie){k, i, true}))
                return false;
        }
    }
    return true;
}

/* A mirror line moves at least one of the border's first two vertices, to another vertex. */
bool hf_halving_ties(const hf_sheet *sheet, double snap, hf_ties *ties)
{
    const halver h = {sheet, snap, HF_NEW(int, sheet->paper.n), HF_NEW(bool, sheet->creases.n)};
    bool ok = h.twins && h.on_axis;
    for (int moved = 0; moved < 2; moved++)
        for (int to = moved + 1; ok && to < sheet->boundary; to++)
            if (find_twins(&h, moved, to) && (!moved || h.twins[0] == 0))
                ok = tie_twins(&h, ties);
    free(h.twins);
    free(h.on_axis);
    return ok;
}
