#include "draw/sieve.h"

/* Work is counted in boxes and corners looked at. A sheet may use about a second's worth, and
 * then only so much for each facet and layer record, which keeps the time linear. */
#define FREE_WORK 100000000L
#define WORK_PER_ITEM 1000L
/* Pixels of depth that are put down to round-off between faces that are not in one plane. */
#define DEPTH_NOISE 1e-7
/* Pixels across. */
#define CRUMB (50 * HF_HAIR)

/* One side of the space that a triangle hides. */
typedef struct {
    hf_half_space inside;
    double snap;  /* corners this near count as on it */
    hf_line line; /* what shows along the cut */
    bool closed;  /* a shard that lies wholly on it is inside */
} wall;

static double depth_in(const wall *cut, hf_xyz at)
{
    const double depth = hf_depth(cut->inside, at);
    return fabs(depth) > cut->snap ? depth : 0;
}

/* The part of a shard inside a wall (sign 1) or outside it (-1), as a new shard. */
static hf_shard clip(hf_sieve *sieve, hf_shard shard, const wall *cut, double sign)
{
    hf_shard part = {sieve->corners.n, 0, HF_NO_EXTENT};
    if (!HF_RESERVE(sieve->corners, sieve->corners.n + 2L * shard.n)) {
        sieve->failed = true;
        return part;
    }
    const hf_corner *from = sieve->corners.at + shard.start;
    hf_corner *to = sieve->corners.at + part.start;
    for (int i = 0; i < shard.n; i++) {
        const hf_corner a = from[i], b = from[(i + 1) % shard.n];
        const double here = sign * depth_in(cut, a.at), next = sign * depth_in(cut, b.at);
        if (here >= 0)
            to[part.n++] = (hf_corner){a.at, a.point, here == 0 && next < 0 ? cut->line : a.line};
        if (here * next < 0)
            to[part.n++] = (hf_corner){hf_along3(a.at, hf_sub3(b.at, a.at), here / (here - next)),
                                       -1, here > 0 ? cut->line : a.line};
    }
    sieve->corners.n += part.n;
    sieve->work += 2L * shard.n;
    part.box = hf_extent_with(part.box, to, part.n);
    return part;
}

typedef enum { OUTSIDE, INSIDE, ACROSS } position;

static position locate(hf_sieve *sieve, const hf_corner *corners, int n, const wall *cut)
{
    bool in = false, out = false;
    for (int i = 0; i < n; i++) {
        const double depth = depth_in(cut, corners[i].at);
        in |= depth > 0;
        out |= depth < 0;
    }
    sieve->work += n;
    return in && out ? ACROSS : in || (!out && cut->closed) ? INSIDE : OUTSIDE;
}

/* Moves what the walls leave of a shard to `spare`. False, and no move, if they take nothing. */
static bool cut_out(hf_sieve *sieve, hf_shard shard, const wall *walls, int n)
{
    for (int i = 0; i < n; i++)
        if (locate(sieve, sieve->corners.at + shard.start, shard.n, &walls[i]) == OUTSIDE)
            return false;
    const int corners = sieve->corners.n, spare = sieve->spare.n;
    for (int i = 0; i < n && !sieve->failed; i++) {
        const position where = locate(sieve, sieve->corners.at + shard.start, shard.n, &walls[i]);
        if (where == OUTSIDE) {
            sieve->corners.n = corners;
            sieve->spare.n = spare;
            return false;
        }
        if (where == ACROSS) {
            const hf_shard outside = clip(sieve, shard, &walls[i], -1);
            sieve->failed |= !HF_PUSH(sieve->spare, outside);
            shard = clip(sieve, shard, &walls[i], 1);
        }
    }
    return true;
}

static bool lies_in_plane(const hf_facet *facet, const hf_facet *other, double blur)
{
    for (int i = 0; i < facet->n; i++)
        if (fabs(hf_depth(other->behind, facet->corners[i].at)) > blur)
            return false;
    return true;
}

/* The wall that stands on a side of a triangle. */
static wall side_wall(const hf_facet *triangle, int side)
{
    const hf_xyz a = triangle->corners[side].at, b = triangle->corners[(side + 1) % 3].at;
    const hf_xyz left = {a.y - b.y, b.x - a.x, 0}, normal = hf_scale3(left, 1 / hf_length3(left));
    return (wall){{normal, hf_dot3(normal, a)}, HF_HAIR, HF_LINE_NONE, true};
}

/* The walls round the space in which a triangle hides a facet. Returns how many; 0 for no space.
 * Faces that only touch have no layer record, so the pile is asked last. */
static int raise_walls(hf_sieve *sieve, const hf_facet *facet, const hf_facet *front, wall *walls)
{
    const bool wire = facet->face < 0;
    for (int i = 0; i < 3; i++) {
        walls[i] = side_wall(front, i);
        if (locate(sieve, facet->corners, facet->n, &walls[i]) == OUTSIDE)
            return 0;
    }
    for (int i = 0; i < 3 && !wire; i++) {
        const wall own = side_wall(facet, i);
        if (locate(sieve, front->corners, 3, &own) == OUTSIDE)
            return 0;
    }
    if (!wire &&
        (lies_in_plane(facet, front, sieve->blur) || lies_in_plane(front, facet, sieve->blur)))
        return hf_pile_covers(&sieve->pile, front->face, facet->face) ? 3 : 0;
    walls[3] = wire ? (wall){front->behind, sieve->blur, HF_LINE_NONE, false}
                    : (wall){front->behind, DEPTH_NOISE, HF_LINE_FOLD, false};
    return 4;
}

/* Cuts a triangle out of every shard, and returns the box of what is left. */
static hf_extent subtract(hf_sieve *sieve, const hf_facet *front, const wall *walls, int n)
{
    hf_extent reach = hf_extent_with(HF_NO_EXTENT, front->corners, 3), left = HF_NO_EXTENT;
    reach.high.z += sieve->blur;
    sieve->spare.n = 0;
    for (int i = 0; i < sieve->shards.n; i++) {
        const hf_shard shard = sieve->shards.at[i];
        if (hf_may_cover(&reach, &shard.box) && cut_out(sieve, shard, walls, n))
            sieve->whole = false;
        else
            sieve->failed |= !HF_PUSH(sieve->spare, shard);
    }
    const hf_shards old = sieve->shards;
    sieve->shards = sieve->spare;
    sieve->spare = old;
    sieve->work += 8L + 2L * old.n;
    for (int i = 0; i < sieve->shards.n; i++)
        left = hf_extent_join(left, sieve->shards.at[i].box);
    left.low.z -= sieve->blur;
    return left;
}

/* Snapping leaves crumbs where triangles meet, which would show as dots of hidden lines. A long
 * sliver is no crumb: it may be what carries a visible side. */
static void drop_crumbs(hf_sieve *sieve)
{
    int kept = 0;
    for (int i = 0; i < sieve->shards.n; i++) {
        const hf_xyz span = hf_sub3(sieve->shards.at[i].box.high, sieve->shards.at[i].box.low);
        if (sieve->whole || hf_max(span.x, span.y) > CRUMB)
            sieve->shards.at[kept++] = sieve->shards.at[i];
    }
    sieve->shards.n = kept;
}

static bool may_go_on(const hf_sieve *sieve)
{
    return !sieve->failed && sieve->work + sieve->tree.work + sieve->pile.work <= sieve->allowance;
}

bool hf_sieve_facet(hf_sieve *sieve, int index)
{
    const hf_facet *facet = &sieve->facets.list.at[index];
    hf_extent left = hf_extent_with(HF_NO_EXTENT, facet->corners, facet->n);
    sieve->corners.n = sieve->shards.n = 0;
    sieve->whole = true;
    sieve->allowance += WORK_PER_ITEM;
    sieve->failed |= !HF_APPEND(sieve->corners, facet->corners, facet->n) ||
                     !HF_PUSH(sieve->shards, (hf_shard){0, facet->n, left});
    left.low.z -= sieve->blur;
    hf_cover_start(&sieve->tree);
    for (int next; may_go_on(sieve) && (next = hf_cover_next(&sieve->tree, &left)) >= 0;) {
        const hf_facet *front = &sieve->facets.list.at[next];
        wall walls[4];
        const int n = front->face == facet->face ? 0 : raise_walls(sieve, facet, front, walls);
        if (n > 0)
            left = subtract(sieve, front, walls, n);
    }
    drop_crumbs(sieve);
    return may_go_on(sieve);
}

bool hf_sieve_start(hf_sieve *sieve, const hf_figure *figure)
{
    const double tolerance = hf_max(hf_sheet_tolerance(figure->sheet), HF_DEFAULT_TOLERANCE / 100);
    *sieve = (hf_sieve){.blur = tolerance * hf_sheet_size(figure->sheet) * figure->folded.scale,
                        .allowance = FREE_WORK + WORK_PER_ITEM * figure->sheet->layers.n};
    return hf_facets_build(&sieve->facets, figure) &&
           hf_cover_build(&sieve->tree, &sieve->facets) && hf_pile_build(&sieve->pile, figure);
}

void hf_sieve_end(hf_sieve *sieve)
{
    free(sieve->facets.list.at);
    hf_cover_free(&sieve->tree);
    hf_pile_free(&sieve->pile);
    free(sieve->corners.at);
    free(sieve->shards.at);
    free(sieve->spare.at);
}
