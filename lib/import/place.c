#include "import/place.h"

#include "import/view.h"

/* Starts go round in the steps of 22.5 degrees that most designs use, face up and face down. */
enum { TURNS = 16, SWEEPS = 200 };
/* Overshooting each pull reaches a placement with slack in a finite number of them. */
#define OVERSHOOT 1.6

/* A corner of the piece, where the piece has it now, must stay within `length` of `post`. */
typedef struct {
    hf_xyz corner, post;
    double length;
    int a, b;
} tether;

typedef struct {
    hf_site *site;
    int first, end; /* the piece, in the collar */
    HF_LIST(tether) tethers;
    bool pinned;        /* it shares a point with the rest, and can only turn about that */
    hf_xyz pivot, home; /* that point; or the middles of the corners and of the posts */
    double inertia;     /* the mean squared distance of the corners from the pivot */
} placer;

/* Where the piece has a point; false if it does not touch it. */
static bool locate(const placer *p, int point, hf_xyz *image)
{
    const hf_site *site = p->site;
    HF_EACH_FACE_AT (face, site->pattern, point)
        if (!site->holes->state[face] && site->rank[face] > p->first &&
            site->rank[face] <= p->end) {
            *image =
                hf_motion_move(&site->poses[face], hf_lift(site->pattern->sheet.paper.at[point]));
            return true;
        }
    return false;
}

static bool tie(placer *p, hf_ring rim)
{
    hf_site *site = p->site;
    const hf_side *sides = site->pattern->mesh.sides;
    const hf_xy *paper = site->pattern->sheet.paper.at;
    for (int i = 0; i < rim.n; i++) {
        const int a = sides[rim.at[i]].from;
        hf_xyz corner;
        if (!locate(p, a, &corner))
            continue;
        for (int k = 0; k < rim.n; k++) {
            const int b = sides[rim.at[k]].from;
            if (site->known[b] &&
                (site->known[a] ? a == b : hf_view_clear(site, rim, paper[a], paper[b])) &&
                !HF_PUSH(p->tethers,
                         (tether){corner, site->images[b], hf_distance(paper[a], paper[b]), a, b}))
                return false;
        }
    }
    return true;
}

static void balance(placer *p)
{
    const tether *tethers = p->tethers.at;
    const int n = p->tethers.n;
    for (int i = 0; i < n && !p->pinned; i++) {
        p->pinned = tethers[i].a == tethers[i].b;
        p->pivot = p->pinned ? tethers[i].corner : hf_along3(p->pivot, tethers[i].corner, 1.0 / n);
        p->home = p->pinned ? tethers[i].post : hf_along3(p->home, tethers[i].post, 1.0 / n);
    }
    for (int i = 0; i < n; i++) {
        const hf_xyz arm = hf_sub3(tethers[i].corner, p->pivot);
        p->inertia += hf_dot3(arm, arm) / n;
    }
}

/* Pulls on each tether that is too long, as on a rigid body; returns the worst excess met. */
static double sweep(const placer *p, hf_motion *pose, bool pull, int *worst)
{
    double most = 0;
    for (int i = 0; i < p->tethers.n; i++) {
        const tether *t = &p->tethers.at[i];
        const hf_xyz corner = hf_motion_move(pose, t->corner), way = hf_sub3(t->post, corner);
        const double length = hf_length3(way), excess = length - t->length;
        *worst = excess > most ? i : *worst;
        most = hf_max(most, excess);
        if (!pull || excess <= 0 || p->inertia <= 0)
            continue;
        const hf_xyz torque = hf_scale3(hf_cross3(hf_sub3(corner, pose->at), way), 1 / length);
        /* A pinned piece with no lever must not be spun wildly. */
        const double give = (p->pinned ? 0.05 : 1) + hf_dot3(torque, torque) / p->inertia;
        const double force = (t->length > 0 ? OVERSHOOT : 1) * excess / give;
        *pose = hf_motion_spin(pose, hf_scale3(torque, force / p->inertia));
        pose->at = hf_along3(pose->at, way, p->pinned ? 0 : force / length);
    }
    p->site->steps += p->tethers.n / 8 + 1;
    return most;
}

/* Keeps in `best` the pose with the least excess, and returns that. */
static double search(const placer *p, hf_motion *best, int *worst)
{
    const double enough = HF_ROUNDING * p->site->pattern->size / 100;
    double least = INFINITY;
    for (int start = 0; start < 2 * TURNS && least > enough; start++) {
        const double face = start % 2 ? -1 : 1;
        const int turn = start / 2;
        hf_motion pose = {p->pivot, p->home, {1, 0, 0}, {0, face, 0}, {0, 0, face}};
        pose = hf_motion_spin(&pose, (hf_xyz){0, 0, 2 * HF_PI * turn / TURNS});
        int pair = 0;
        for (int k = 0; k < SWEEPS && sweep(p, &pose, true, &pair) > enough;)
            k++;
        const double excess = sweep(p, &pose, false, &pair);
        if (excess < least) {
            least = excess;
            *best = pose;
            *worst = pair;
        }
    }
    return least;
}

bool hf_place_piece(hf_site *site, int piece, hf_verdict *verdict)
{
    const hf_rings *rims = &site->holes->rims.outer;
    placer p = {.site = site, .first = site->pieces.at[piece], .end = site->pieces.at[piece + 1]};
    bool ok = true;
    for (int i = 0; ok && i < rims->spans.n; i++)
        ok = tie(&p, hf_ring_at(rims, i));
    if (ok && p.tethers.n) {
        hf_motion motion = HF_IDENTITY;
        int worst = 0;
        balance(&p);
        /* A placement that is merely near would make the fill worse than the file. */
        if (search(&p, &motion, &worst) > hf_min(site->leeway, hf_site_grain(site)))
            *verdict = (hf_verdict){HF_STRAINED, p.tethers.at[worst].a, p.tethers.at[worst].b};
        for (int i = p.first; i < p.end; i++)
            site->poses[site->collar.at[i]] =
                hf_motion_compose(&motion, &site->poses[site->collar.at[i]]);
    }
    free(p.tethers.at);
    return ok;
}
