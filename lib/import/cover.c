#include "import/cover.h"

#include "base/queue.h"

typedef struct {
    hf_holes *holes;
    const hf_defects *defects;
    hf_rings plates; /* sets of faces that no fold parts */
    bool *placed;    /* for each face: it is in a plate */
    int *counted;    /* for each point, the last count that it was in */
    int counts;
} coverer;

bool hf_covered(const hf_holes *holes, int point)
{
    HF_EACH_FACE_AT (face, holes->pattern, point)
        if (holes->state[face])
            return true;
    return false;
}

static bool add_plate(coverer *c, int seed)
{
    const hf_pattern *pattern = c->holes->pattern;
    hf_ints *faces = &c->plates.corners;
    const int start = faces->n;
    c->placed[seed] = true;
    faces->at[faces->n++] = seed;
    for (int i = start; i < faces->n; i++)
        HF_EACH_SIDE (side, pattern, faces->at[i]) {
            const int other = hf_face_across(pattern, side);
            if (other >= 0 && !c->placed[other] && pattern->lines[side].angle == 0) {
                c->placed[other] = true;
                faces->at[faces->n++] = other;
            }
        }
    return HF_PUSH(c->plates.spans, (hf_span){start, faces->n - start, 0});
}

/* The defects that a plate would cover, plus less than one half for its area; 0 if none. */
static double merit(coverer *c, int index)
{
    const hf_pattern *pattern = c->holes->pattern;
    const hf_ring plate = hf_ring_at(&c->plates, index);
    double area = 0;
    int count = 0;
    c->counts++;
    for (int i = 0; i < plate.n; i++) {
        area +=
            hf_ring_area2(pattern->sheet.paper.at, hf_ring_at(&pattern->sheet.faces, plate.at[i]));
        HF_EACH_SIDE (side, pattern, plate.at[i]) {
            const int p = pattern->mesh.sides[side].from;
            count += c->defects->degrees[p] > 0 && c->counted[p] != c->counts &&
                     !hf_covered(c->holes, p);
            c->counted[p] = c->counts;
        }
    }
    return count ? count + area / (4 * pattern->size * pattern->size) : 0;
}

/* Merits only fall, so a plate that still has the one it was queued with is the best. */
static bool open_best(coverer *c, hf_queue *queue)
{
    const hf_queued top = hf_queue_pop(queue);
    const double now = merit(c, top.item);
    if (now != -top.key)
        return now == 0 || hf_queue_push(queue, -now, top.item);
    const hf_ring plate = hf_ring_at(&c->plates, top.item);
    for (int i = 0; i < plate.n; i++)
        if (!c->holes->state[plate.at[i]])
            c->holes->state[plate.at[i]] = HF_OPENED;
    return true;
}

bool hf_cover(hf_holes *holes, const hf_defects *defects)
{
    const int faces = hf_pattern_faces(holes->pattern);
    coverer c = {.holes = holes,
                 .defects = defects,
                 .placed = HF_NEW(bool, faces),
                 .counted = HF_NEW(int, holes->pattern->sheet.paper.n)};
    hf_queue queue = {0};
    bool ok = c.placed && c.counted && HF_RESERVE(c.plates.corners, faces);
    for (int f = 0; ok && f < faces; f++)
        ok = c.placed[f] || add_plate(&c, f);
    for (int i = 0; ok && i < c.plates.spans.n; i++) {
        const double first = merit(&c, i);
        ok = first == 0 || hf_queue_push(&queue, -first, i);
    }
    while (ok && queue.n)
        ok = open_best(&c, &queue);
    free(queue.at);
    free(c.placed);
    free(c.counted);
    hf_rings_free(&c.plates);
    return ok;
}
