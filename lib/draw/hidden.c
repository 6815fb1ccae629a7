#include "draw/hidden.h"

#include "geom/construct.h"

#include <assert.h>

/* Work is counted in boxes and corners looked at. A sheet may use about a second's worth, and
 * then only so much for each facet and layer record, which keeps the time linear. */
#define FREE_WORK 100000000L
#define WORK_PER_ITEM 1000L
/* Pixels of depth that are put down to round-off between faces that are not in one plane. */
#define DEPTH_NOISE 1e-7
/* Pixels across: snapping leaves specks up to this size where triangles meet. */
#define LEAST_FRAGMENT (50 * HF_LEAST_WIDTH)

/* The space in which a triangle hides a facet: a prism on its three sides, then its own plane
 * unless the two are coplanar. */
enum { PRISM_SIDES = 3 };
typedef struct {
    hf_clip_plane planes[PRISM_SIDES + 1];
    int n; /* 0 if it hides nothing */
} occlusion;

typedef enum { OUTSIDE, INSIDE, ACROSS, ON_PLANE } position;

static hf_box box_of(const hf_clip_corner *corners, int n)
{
    hf_box box = HF_EMPTY_BOX;
    for (int i = 0; i < n; i++)
        box = hf_box_with(box, corners[i].at);
    return box;
}

/* The space in which something must lie to hide a part of the box. */
static hf_box in_front_of(const hf_hider *hider, hf_box box)
{
    box.low.z -= hider->coplanar;
    box.high.z = INFINITY;
    return box;
}

/* The part of a fragment inside a plane, as a new fragment. */
static hf_fragment clip(hf_hider *hider, hf_fragment fragment, const hf_clip_plane *plane)
{
    hf_fragment part = {hider->corners.n, 0, HF_EMPTY_BOX};
    if (!HF_RESERVE(hider->corners, hider->corners.n + 2L * fragment.n)) {
        hider->failed = true;
        return part;
    }
    hf_clip_corner *to = hider->corners.at + part.start;
    part.n = hf_clip_convex(hider->corners.at + fragment.start, fragment.n, plane, to);
    part.box = box_of(to, part.n);
    hider->corners.n += part.n;
    hider->work += 2L * fragment.n;
    return part;
}

static position locate(hf_hider *hider, const hf_clip_corner *corners, int n,
                       const hf_clip_plane *plane)
{
    bool in = false, out = false;
    for (int i = 0; i < n; i++) {
        const double depth = hf_clip_depth(plane, corners[i].at);
        in |= depth > 0;
        out |= depth < 0;
    }
    hider->work += n;
    return in ? (out ? ACROSS : INSIDE) : out ? OUTSIDE : ON_PLANE;
}

/* What lies on a side of the prism is hidden; what lies in the triangle's own plane is not. */
static position locate_in_occlusion(hf_hider *hider, hf_fragment fragment, const occlusion *space,
                                    int i)
{
    const position where =
        locate(hider, hider->corners.at + fragment.start, fragment.n, &space->planes[i]);
    return where != ON_PLANE ? where : i < PRISM_SIDES ? INSIDE : OUTSIDE;
}

/* Moves what an occlusion leaves of a fragment to `spare`. False, and no move, if it takes nothing.
 */
static bool cut_out(hf_hider *hider, hf_fragment fragment, const occlusion *space)
{
    for (int i = 0; i < space->n; i++)
        if (locate_in_occlusion(hider, fragment, space, i) == OUTSIDE)
            return false;
    const int corners = hider->corners.n, spare = hider->spare.n;
    for (int i = 0; i < space->n && !hider->failed; i++) {
        const position where = locate_in_occlusion(hider, fragment, space, i);
        if (where == OUTSIDE) {
            hider->corners.n = corners;
            hider->spare.n = spare;
            return false;
        }
        if (where == ACROSS) {
            hf_clip_plane turned = space->planes[i];
            turned.inside =
                (hf_half_space){hf_scale3(turned.inside.normal, -1), -turned.inside.offset};
            const hf_fragment outside = clip(hider, fragment, &turned);
            hider->failed |= !HF_PUSH(hider->spare, outside);
            fragment = clip(hider, fragment, &space->planes[i]);
        }
    }
    return true;
}

static bool lies_in_plane(const hf_facet *facet, const hf_facet *other, double gap)
{
    for (int i = 0; i < facet->n; i++)
        if (fabs(hf_half_space_depth(other->behind, facet->corners[i].at)) > gap)
            return false;
    return true;
}

/* The plane through a side of a triangle and the line of sight. */
static hf_clip_plane side_plane(const hf_facet *triangle, int side)
{
    const hf_xyz a = triangle->corners[side].at, b = triangle->corners[(side + 1) % 3].at;
    const hf_xyz left = {a.y - b.y, b.x - a.x, 0}, normal = hf_unit3(left);
    return (hf_clip_plane){{normal, hf_dot3(normal, a)}, HF_LEAST_WIDTH, HF_EDGE_NONE};
}

/* Fills the planes of an occlusion and returns how many there are. Faces that only touch have no
 * layer record, so the depth order is asked last. */
static int find_occlusion(hf_hider *hider, const hf_facet *facet, const hf_facet *front,
                          hf_clip_plane *planes)
{
    assert(front->n == 3);
    const bool wire = facet->face < 0;
    for (int i = 0; i < PRISM_SIDES; i++) {
        planes[i] = side_plane(front, i);
        if (locate(hider, facet->corners, facet->n, &planes[i]) == OUTSIDE)
            return 0;
    }
    for (int i = 0; i < 3 && !wire; i++) {
        const hf_clip_plane own = side_plane(facet, i);
        if (locate(hider, front->corners, 3, &own) == OUTSIDE)
            return 0;
    }
    if (!wire && (lies_in_plane(facet, front, hider->coplanar) ||
                  lies_in_plane(front, facet, hider->coplanar)))
        return hf_depth_order_covers(&hider->order, front->face, facet->face) ? PRISM_SIDES : 0;
    planes[PRISM_SIDES] = wire ? (hf_clip_plane){front->behind, hider->coplanar, HF_EDGE_NONE}
                               : (hf_clip_plane){front->behind, DEPTH_NOISE, HF_EDGE_FOLD};
    return PRISM_SIDES + 1;
}

/* Cuts a triangle's occlusion out of every fragment, and returns the box of what is left. */
static hf_box subtract(hf_hider *hider, const hf_facet *front, const occlusion *space)
{
    hf_box behind = box_of(front->corners, 3), left = HF_EMPTY_BOX;
    behind.low.z = -INFINITY;
    behind.high.z += hider->coplanar;
    hider->spare.n = 0;
    for (int i = 0; i < hider->fragments.n; i++) {
        const hf_fragment fragment = hider->fragments.at[i];
        if (hf_boxes_meet(&behind, &fragment.box) && cut_out(hider, fragment, space))
            hider->whole = false;
        else
            hider->failed |= !HF_PUSH(hider->spare, fragment);
    }
    const hf_fragments old = hider->fragments;
    hider->fragments = hider->spare;
    hider->spare = old;
    hider->work += 8L + 2L * old.n;
    for (int i = 0; i < hider->fragments.n; i++)
        left = hf_box_join(left, hider->fragments.at[i].box);
    return left;
}

/* Specks would show as dots of hidden lines. A long sliver stays: it may carry a visible side. */
static void drop_specks(hf_hider *hider)
{
    int kept = 0;
    for (int i = 0; i < hider->fragments.n; i++) {
        const hf_fragment fragment = hider->fragments.at[i];
        const hf_xyz span = hf_sub3(fragment.box.high, fragment.box.low);
        if (hider->whole || hf_max(span.x, span.y) > LEAST_FRAGMENT)
            hider->fragments.at[kept++] = fragment;
    }
    hider->fragments.n = kept;
}

static bool may_go_on(const hf_hider *hider, const hf_box_search *search)
{
    return !hider->failed && hider->work + search->tests + hider->order.work <= hider->budget;
}

bool hf_visible_part(hf_hider *hider, int index)
{
    const hf_facet *facet = &hider->facets.list.at[index];
    const hf_fragment all = {0, facet->n, box_of(facet->corners, facet->n)};
    hider->corners.n = hider->fragments.n = 0;
    hider->whole = true;
    hider->budget += WORK_PER_ITEM;
    hider->failed |=
        !HF_APPEND(hider->corners, facet->corners, facet->n) || !HF_PUSH(hider->fragments, all);
    hf_box target = in_front_of(hider, all.box);
    hf_box_search search;
    hf_box_search_start(&search, &hider->tree);
    for (int next;
         may_go_on(hider, &search) && (next = hf_box_search_next(&search, &target)) >= 0;) {
        const hf_facet *front = &hider->facets.list.at[next];
        occlusion space;
        space.n =
            front->face == facet->face ? 0 : find_occlusion(hider, facet, front, space.planes);
        if (space.n > 0)
            target = in_front_of(hider, subtract(hider, front, &space));
    }
    drop_specks(hider);
    const bool finished = may_go_on(hider, &search);
    hider->work += search.tests;
    return finished;
}

bool hf_hider_start(hf_hider *hider, const hf_figure *figure)
{
    /* A tolerance of 0 would part coplanar faces by their round-off. */
    const double tolerance = hf_max(hf_sheet_tolerance(figure->sheet), HF_DEFAULT_TOLERANCE / 100);
    *hider = (hf_hider){.coplanar = tolerance * hf_sheet_size(figure->sheet) * figure->folded.scale,
                        .budget = FREE_WORK + WORK_PER_ITEM * figure->sheet->layers.n};
    bool ok = hf_facets_build(&hider->facets, figure);
    for (int i = 0; ok && i < hider->facets.triangles; i++)
        ok = HF_PUSH(hider->tree.items,
                     (hf_box_item){box_of(hider->facets.list.at[i].corners, 3), i});
    return ok && hf_box_tree_build(&hider->tree) && hf_depth_order_build(&hider->order, figure);
}

void hf_hider_end(hf_hider *hider)
{
    free(hider->facets.list.at);
    hf_box_tree_free(&hider->tree);
    hf_depth_order_free(&hider->order);
    free(hider->corners.at);
    free(hider->fragments.at);
    free(hider->spare.at);
}
