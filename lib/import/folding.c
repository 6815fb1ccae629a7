/* A crease of length L whose ends are off by e turns what lies beyond it by e / L. So each face is
 * reached by the path with the least sum of 1 / L^2, and each point is the mean of its images. */
#include "import/folding.h"

#include "base/queue.h"
#include "import/cover.h"

typedef struct {
    hf_folding *folding;
    const hf_pattern *pattern;
    hf_site *site;
    hf_motion *poses;
    bool *reached, *visited; /* for each face, and each point of a site */
    int *votes;              /* for each point, the images in its mean */
    hf_ints order;           /* the faces reached */
    hf_queue queue;          /* of sides to cross */
} folder;

static bool wanted(const folder *f, int face)
{
    return face >= 0 && !f->reached[face] && !(f->site && f->site->holes->state[face]);
}

static bool reach(folder *f, int face, const hf_motion *pose, double doubt)
{
    const hf_pattern *pattern = f->pattern;
    const hf_xy *paper = pattern->sheet.paper.at;
    bool ok = HF_PUSH(f->order, face);
    f->reached[face] = true;
    f->poses[face] = *pose;
    HF_EACH_SIDE (side, pattern, face) {
        const int p = pattern->mesh.sides[side].from;
        const double share =
            hf_distance(paper[p], paper[pattern->mesh.sides[side].to]) / pattern->size;
        hf_xyz *mean = &f->folding->images[p];
        *mean = hf_along3(*mean, hf_sub3(hf_motion_move(pose, hf_lift(paper[p])), *mean),
                          1.0 / ++f->votes[p]);
        if (ok && wanted(f, hf_face_across(pattern, side)))
            ok = hf_queue_push(&f->queue,
                               doubt + (pattern->lines[side].angle == 0 ? 0 : 1 / (share * share)),
                               side);
    }
    return ok;
}

/* Folds all that hangs together with a face. */
static bool spread(folder *f, int face, const hf_motion *pose)
{
    const hf_pattern *pattern = f->pattern;
    bool ok = reach(f, face, pose, 0);
    while (ok && f->queue.n) {
        const hf_queued next = hf_queue_pop(&f->queue);
        const hf_side side = pattern->mesh.sides[next.item];
        const int other = hf_face_across(pattern, next.item);
        if (!wanted(f, other))
            continue;
        const hf_motion beyond =
            hf_motion_across(&f->poses[side.region], pattern->sheet.paper.at[side.from],
                             pattern->sheet.paper.at[side.to], pattern->lines[next.item].angle);
        ok = reach(f, other, &beyond, next.key);
    }
    return ok;
}

/* Carries over what a site decided: how its pieces lie, and its share of the border. */
static bool visit(folder *f, int face, int point)
{
    hf_site *site = f->site;
    hf_verdict verdict;
    bool ok = hf_site_judge(site, point, &verdict);
    const hf_motion back = hf_motion_inverse(&site->poses[face]);
    const hf_motion carry = hf_motion_compose(&f->poses[face], &back);
    for (int i = 0; ok && i < site->collar.n; i++)
        if (wanted(f, site->collar.at[i])) {
            const hf_motion pose = hf_motion_compose(&carry, &site->poses[site->collar.at[i]]);
            ok = spread(f, site->collar.at[i], &pose);
        }
    for (int i = 0; i < site->points.n; i++) {
        const int p = site->points.at[i];
        f->visited[p] = true;
        if (!f->votes[p])
            f->folding->images[p] = hf_motion_move(&carry, site->images[p]);
    }
    for (int i = 0; ok && i < site->kinks.n; i++) {
        hf_kink kink = site->kinks.at[i];
        kink.image = hf_motion_move(&carry, kink.image);
        ok = HF_PUSH(f->folding->kinks, kink);
    }
    return ok;
}

/* Moves a face's pose toward its best fit to the images of its corners, and adds to `pulls` how
 * far it would then have each corner move. Returns the longest of those. */
static double refit(folder *f, int face, hf_xyz *pulls)
{
    const hf_ring ring = hf_ring_at(&f->pattern->sheet.faces, face);
    const hf_xy *paper = f->pattern->sheet.paper.at;
    const hf_xyz *images = f->folding->images;
    hf_motion *pose = &f->poses[face];
    hf_xyz torque = {0, 0, 0};
    double inertia = 0, longest = 0;
    pose->origin = pose->at = torque;
    for (int i = 0; i < ring.n; i++) {
        pose->origin = hf_along3(pose->origin, hf_lift(paper[ring.at[i]]), 1.0 / ring.n);
        pose->at = hf_along3(pose->at, images[ring.at[i]], 1.0 / ring.n);
    }
    for (int i = 0; i < ring.n; i++) {
        const hf_xyz arm = hf_motion_turn(pose, hf_sub3(hf_lift(paper[ring.at[i]]), pose->origin));
        torque = hf_along3(torque, hf_cross3(arm, hf_sub3(images[ring.at[i]], pose->at)), 1);
        inertia += hf_dot3(arm, arm);
    }
    *pose = hf_motion_spin(pose, hf_scale3(torque, inertia > 0 ? 1 / inertia : 0));
    for (int i = 0; i < ring.n; i++) {
        const int p = ring.at[i];
        const hf_xyz pull = hf_sub3(hf_motion_move(pose, hf_lift(paper[p])), images[p]);
        pulls[p] = hf_along3(pulls[p], pull, 1.0 / f->votes[p]);
        longest = hf_max(longest, hf_length3(pull));
    }
    return longest;
}

/* In a rounded file the errors gather along the seams where the paths meet. If they come near the
 * tolerance there, spreads them over the faces around. */
static bool relax(folder *f)
{
    enum { ROUNDS = 400 };
    /* The share of its last move that a point keeps: errors then cross a fine mesh in time. */
    const double momentum = 0.9;
    const int points = f->pattern->sheet.paper.n;
    hf_xyz *pulls = HF_NEW(hf_xyz, points);
    for (int round = 0; pulls && round < ROUNDS; round++) {
        double worst = 0;
        for (int i = 0; i < f->order.n; i++)
            worst = hf_max(worst, refit(f, f->order.at[i], pulls));
        if (worst < f->pattern->tolerance / 20)
            break;
        for (int p = 0; p < points; p++) {
            f->folding->images[p] = hf_along3(f->folding->images[p], pulls[p], 1);
            pulls[p] = hf_scale3(pulls[p], momentum);
        }
    }
    const bool ok = pulls;
    free(pulls);
    return ok;
}

static int largest_face(const folder *f)
{
    const hf_sheet *sheet = &f->pattern->sheet;
    int largest = -1;
    double most = -INFINITY;
    for (int face = 0; face < sheet->faces.spans.n; face++) {
        const double area = hf_ring_area2(sheet->paper.at, hf_ring_at(&sheet->faces, face));
        if (wanted(f, face) && area > most) {
            most = area;
            largest = face;
        }
    }
    return largest;
}

bool hf_folding_find(hf_folding *folding, const hf_pattern *pattern, hf_site *site)
{
    const int faces = hf_pattern_faces(pattern), points = pattern->sheet.paper.n;
    hf_folding_free(folding);
    folding->images = HF_NEW(hf_xyz, points);
    folder f = {.folding = folding,
                .pattern = pattern,
                .site = site,
                .poses = HF_NEW(hf_motion, faces),
                .reached = HF_NEW(bool, faces),
                .visited = HF_NEW(bool, points),
                .votes = HF_NEW(int, points)};
    bool ok = folding->images && f.poses && f.reached && f.visited && f.votes &&
              spread(&f, largest_face(&f), &HF_IDENTITY);
    for (int i = 0; ok && site && i < f.order.n; i++)
        HF_EACH_SIDE (side, pattern, f.order.at[i]) {
            const int p = pattern->mesh.sides[side].from;
            ok = ok && (f.visited[p] || !hf_covered(site->holes, p) || visit(&f, f.order.at[i], p));
            f.visited[p] = true;
        }
    ok = ok && relax(&f);
    free(f.poses);
    free(f.reached);
    free(f.visited);
    free(f.votes);
    free(f.order.at);
    free(f.queue.at);
    return ok;
}

void hf_folding_free(hf_folding *folding)
{
    free(folding->images);
    free(folding->kinks.at);
    *folding = (hf_folding){0};
}
