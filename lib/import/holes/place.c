#include "import/holes.h"

/* A part is tried at this many turns, on either side. Its shift is then a convex problem. */
#define TURNS 24
#define ITERATIONS 400
#define HALVINGS 20

/* In 3D it is first tried at this many distances. */
#define SPANS 20
/* Of the points on each side of the gap, no more than this many are compared. */
#define MOST_POINTS 64

typedef struct {
    hf_mapped_list own, rest; /* the points on holes: of the part, and of those that lie already */
    hf_xy across;             /* the way from those to it on the paper */
    double size;
    hf_motion course; /* the mean motion of the first part's faces */
} placer;

/* The worst stretch under a motion, with the gap wider by so much; and the way that lessens it. */
static double stretch(const placer *p, const hf_motion *motion, double wider, hf_xyz *pull)
{
    double worst = -INFINITY;
    for (int i = 0; i < p->own.n; i += 1 + p->own.n / MOST_POINTS) {
        const hf_mapped own = {hf_along(p->own.at[i].paper, p->across, wider),
                               hf_motion_move(motion, p->own.at[i].image)};
        for (int k = 0; k < p->rest.n; k += 1 + p->rest.n / MOST_POINTS) {
            const double here = -hf_mapped_slack(own, p->rest.at[k]);
            *pull = here > worst ? hf_sub3(p->rest.at[k].image, own.image) : *pull;
            worst = hf_max(worst, here);
        }
    }
    return worst;
}

/* Shifts a motion to lessen the worst stretch, by the subgradient method; returns that stretch. */
static double shift(const placer *p, hf_motion *motion, double wider)
{
    hf_motion trial = *motion;
    double least = INFINITY, step = p->size / 8;
    for (int i = 0; i < ITERATIONS; i++) {
        hf_xyz pull = {0, 0, 0};
        const double here = stretch(p, &trial, wider, &pull);
        *motion = here < least ? trial : *motion;
        least = hf_min(least, here);
        trial.at = hf_along3(trial.at, pull, step / hf_max(hf_length3(pull), HF_MIN_SIZE));
        step *= 0.975;
    }
    return least;
}

/* The first turn at which the part fits, the least first; or else the one that misses least. */
static double best_motion(const placer *p, hf_motion *best)
{
    double least = INFINITY;
    for (int k = 0; k < 2 * TURNS && least > 0; k++) {
        const int steps = (k % TURNS + 1) / 2 * (k % 2 ? 1 : -1), side = k < TURNS ? 1 : -1;
        const hf_xy turn = hf_heading(steps * 360.0 / TURNS);
        hf_motion motion = {p->own.at[0].image,
                            p->own.at[0].image,
                            hf_lift(turn),
                            hf_lift(hf_scale(hf_quarter_turn(turn), side)),
                            {0, 0, side}};
        const double here = shift(p, &motion, 0);
        *best = here < least ? motion : *best;
        least = hf_min(least, here);
    }
    return least;
}

static double needed_width(const placer *p, hf_motion motion)
{
    double low = 0, high = p->size;
    for (int i = 0; i < HALVINGS; i++)
        *(shift(p, &motion, (low + high) / 2) > 0 ? &low : &high) = (low + high) / 2;
    return high;
}

/* Numbers each point's part by one of its points; faces that share a point lie together. */
static void find_parts(const hf_pattern *pattern, int *parts)
{
    for (int p = 0; p < pattern->sheet.paper.n; p++)
        parts[p] = p;
    for (int s = 0; s < pattern->mesh.n; s++)
        if (pattern->group[pattern->mesh.sides[s].region] == HF_CLOSED)
            parts[hf_set_of(parts, pattern->mesh.sides[s].from)] =
                hf_set_of(parts, pattern->mesh.sides[s].to);
    for (int p = 0; p < pattern->sheet.paper.n; p++)
        parts[p] = hf_set_of(parts, p);
}

/* The nearest rotation to the mean of those of a part's faces: the plane along which it runs. */
static hf_motion mean_motion(const hf_pattern *pattern, const hf_folded_face *faces,
                             const int *parts, int part)
{
    hf_xyz ex = {0, 0, 0}, ey = ex;
    for (int f = 0; f < hf_pattern_faces(pattern); f++) {
        const hf_ring face = hf_ring_at(&pattern->sheet.faces, f);
        const double area = pattern->group[f] == HF_CLOSED && parts[face.at[0]] == part
                                ? hf_ring_area2(pattern->sheet.paper.at, face)
                                : 0;
        ex = hf_along3(ex, faces[f].motion.ex, area);
        ey = hf_along3(ey, faces[f].motion.ey, area);
    }
    const hf_xyz normal = hf_cross3(ex, ey);
    if (!(hf_length3(normal) > HF_IMPERCEPTIBLE * (hf_dot3(ex, ex) + hf_dot3(ey, ey))))
        return HF_IDENTITY;
    hf_motion mean = {.ex = hf_unit3(ex), .ez = hf_unit3(normal)};
    mean.ey = hf_cross3(mean.ez, mean.ex);
    return mean;
}

static hf_mapped middle(const hf_mapped_list *points)
{
    hf_mapped sum = {0};
    for (int i = 0; i < points->n; i++) {
        sum.paper = hf_along(sum.paper, points->at[i].paper, 1.0 / points->n);
        sum.image = hf_along3(sum.image, points->at[i].image, 1.0 / points->n);
    }
    return sum;
}

/* In 3D a part best runs on in the plane of the others, as far off as the gap allows.
 * Whether it fits so. */
static bool continue_course(const placer *p, const hf_motion *mean, double most, hf_motion *motion)
{
    const hf_mapped own = middle(&p->own), rest = middle(&p->rest);
    const hf_motion back = hf_motion_inverse(mean);
    const hf_xyz gap = hf_motion_move(&p->course, hf_lift(hf_sub(own.paper, rest.paper)));
    hf_motion trial = hf_motion_compose(&p->course, &back);
    hf_xyz pull;
    trial.origin = own.image;
    for (int k = SPANS; k > 0; k--) {
        trial.at = hf_along3(rest.image, gap, (double)k / SPANS);
        if (stretch(p, &trial, 0, &pull) <= most) {
            *motion = trial;
            return true;
        }
    }
    return false;
}

/* Moves a part to where it fits; in 2D, only if it does not lie so already. */
static void place_part(placer *p, hf_pattern *pattern, hf_folded_face *faces, const int *parts,
                       int part, double most)
{
    hf_xyz pull;
    const hf_motion mean = mean_motion(pattern, faces, parts, part);
    hf_motion motion = HF_IDENTITY;
    if (!p->rest.n) {
        p->course = mean;
        return;
    }
    const hf_xy across = hf_sub(middle(&p->own).paper, middle(&p->rest).paper);
    p->across = hf_scale(across, 1 / hf_max(hf_length(across), HF_MIN_SIZE));
    if (pattern->flat || !continue_course(p, &mean, most, &motion)) {
        if (stretch(p, &HF_IDENTITY, 0, &pull) <= most)
            return;
        if (best_motion(p, &motion) > most)
            pattern->shortage = hf_max(pattern->shortage, needed_width(p, motion));
    }
    for (int i = 0; i < pattern->sheet.paper.n; i++)
        pattern->images[i] =
            parts[i] == part ? hf_motion_move(&motion, pattern->images[i]) : pattern->images[i];
    for (int f = 0; f < hf_pattern_faces(pattern); f++)
        if (pattern->group[f] == HF_CLOSED &&
            parts[hf_ring_at(&pattern->sheet.faces, f).at[0]] == part)
            faces[f].motion = hf_motion_compose(&motion, &faces[f].motion);
    for (int i = 0; i < p->own.n; i++)
        p->own.at[i].image = hf_motion_move(&motion, p->own.at[i].image);
}

bool hf_parts_place(hf_pattern *pattern, const hf_holes *holes, hf_folded_face *faces, double most)
{
    const hf_ints *sides = &holes->rims.corners;
    placer p = {.size = pattern->size};
    int *parts = HF_NEW(int, pattern->sheet.paper.n);
    bool *placed = HF_NEW(bool, pattern->sheet.paper.n), ok = parts && placed;
    if (ok)
        find_parts(pattern, parts);
    for (int i = 0; ok && i < sides->n; i++) {
        const int first = pattern->mesh.sides[sides->at[i]].from, part = parts[first];
        if (placed[part] || !hf_closed_faces_at(pattern, first))
            continue;
        placed[part] = true;
        p.own.n = 0;
        for (int k = i; ok && k < sides->n; k++) {
            const int point = pattern->mesh.sides[sides->at[k]].from;
            ok = parts[point] != part || HF_PUSH(p.own, (hf_mapped){pattern->sheet.paper.at[point],
                                                                    pattern->images[point]});
        }
        if (ok)
            place_part(&p, pattern, faces, parts, part, most);
        ok = ok && HF_APPEND(p.rest, p.own.at, p.own.n);
    }
    free(parts);
    free(placed);
    free(p.own.at);
    free(p.rest.at);
    return ok;
}
