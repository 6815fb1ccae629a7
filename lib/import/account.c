#include "import/account.h"

#include <stdio.h>

#include "geom/inside.h"

typedef struct {
    hf_holes *holes;
    const hf_defects *defects;
    bool *counted; /* for each face */
    hf_ints faces; /* of the current hole */
    int lost;      /* sides inside it that were folded */
    int worst;     /* its worst defect, or -1 */
} tally;

static void count_side(tally *t, int side)
{
    const hf_pattern *pattern = t->holes->pattern;
    const double *degrees = t->defects->degrees;
    const int p = pattern->mesh.sides[side].from, other = hf_face_across(pattern, side);
    if (degrees[p] > (t->worst < 0 ? 0 : degrees[t->worst]))
        t->worst = p;
    if (!hf_holes_swallow(t->holes, side))
        return;
    t->lost += pattern->lines[side].role == HF_FOLD;
    if (!t->counted[other])
        t->faces.at[t->faces.n++] = other;
    t->counted[other] = true;
}

static hf_status tell(tally *t, hf_ring rim, hf_notes *notes, hf_error *error)
{
    const hf_pattern *pattern = t->holes->pattern;
    const int first = pattern->mesh.sides[rim.at[0]].region;
    t->faces.at[0] = first;
    t->faces.n = t->counted[first] = true;
    t->lost = 0;
    t->worst = -1;
    for (int i = 0; i < t->faces.n; i++)
        HF_EACH_SIDE (side, pattern, t->faces.at[i])
            count_side(t, side);
    hf_xy middle;
    if (hf_place_inside(pattern->sheet.paper.at, hf_loops_corners(&t->holes->rims, rim), &middle) ==
        HF_GAVE_UP)
        return hf_no_memory(error);
    char inside[64] = "";
    if (t->lost)
        snprintf(inside, sizeof inside, ", with %d crease%s", t->lost / 2, hf_plural(t->lost / 2));
    const bool blank = t->holes->state[first] == HF_BLANK;
    return hf_note(notes, error, "opened %d face%s at %s%s%s%s", t->faces.n, hf_plural(t->faces.n),
                   hf_spot_at(middle, pattern->size).text, inside,
                   blank || t->worst >= 0 ? ": " : "",
                   blank           ? "the folded form leaves it unsolved"
                   : t->worst >= 0 ? hf_defect_describe(pattern, t->worst).text
                                   : "");
}

hf_status hf_account(hf_holes *holes, const hf_defects *defects, hf_notes *notes, hf_error *error)
{
    const int faces = hf_pattern_faces(holes->pattern);
    tally t = {.holes = holes, .defects = defects, .counted = HF_NEW(bool, faces)};
    t.faces.at = HF_NEW(int, faces);
    hf_status status = t.counted && t.faces.at ? HF_OK : hf_no_memory(error);
    for (int i = 0; !status && i < holes->rims.outer.spans.n; i++)
        status = tell(&t, hf_ring_at(&holes->rims.outer, i), notes, error);
    free(t.counted);
    free(t.faces.at);
    return status;
}
