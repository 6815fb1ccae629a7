#include "output/draw/private.h"

/* Degrees. Faces at a sharper fold may lie within the tolerance of each other. */
#define SHUT_ANGLE 170
/* The faces that one search for a chain may reach; a real chain is a few layers long. */
#define CHAIN_REACH 256

typedef struct {
    int upper, lower;
} overlap;
typedef HF_LIST(overlap) overlaps;

static bool add_overlap(overlaps *list, const bool *front, hf_layer layer)
{
    const bool nearer = (layer.side > 0) == front[layer.g];
    return HF_PUSH(*list, nearer ? (overlap){layer.f, layer.g} : (overlap){layer.g, layer.f});
}

static bool list_overlaps(overlaps *list, const hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    const hf_side *sides = figure->mesh.sides;
    const bool *front = figure->front;
    bool ok = true;
    for (int i = 0; ok && i < sheet->layers.n; i++)
        ok = add_overlap(list, front, sheet->layers.at[i]);
    for (int i = 0; ok && i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        const int s = hf_mesh_find(&figure->mesh, crease.a, crease.b);
        if (crease.kind == HF_UNASSIGNED || fabs(crease.angle) < SHUT_ANGLE || s < 0 ||
            sides[s].twin < 0)
            continue;
        const hf_layer layer = {sides[s].region, sides[sides[s].twin].region,
                                crease.kind == HF_VALLEY ? 1 : -1, 0};
        if (hf_is_face(sheet, layer.f) && hf_is_face(sheet, layer.g))
            ok = add_overlap(list, front, layer);
    }
    return ok;
}

/* A counting sort: `first` has two spare places, and moves down one as `under` fills. */
static void index_overlaps(hf_depth_order *order, const overlaps *list, int faces)
{
    for (int i = 0; i < list->n; i++)
        order->first[list->at[i].upper + 2]++;
    for (int f = 0; f < faces; f++)
        order->first[f + 2] += order->first[f + 1];
    for (int i = 0; i < list->n; i++)
        order->under[order->first[list->at[i].upper + 1]++] = list->at[i].lower;
    for (int f = 0; f < faces; f++)
        qsort(order->under + order->first[f], (size_t)(order->first[f + 1] - order->first[f]),
              sizeof *order->under, hf_compare_ints);
}

/* Ranks faces as a depth-first search leaves them. `path` and `next` have a place for each. */
static void rank_faces(hf_depth_order *order, int faces, int *path, int *next)
{
    enum { UNSEEN = -2, ON_PATH = -1 };
    for (int f = 0; f < faces; f++) {
        order->rank[f] = UNSEEN;
        next[f] = order->first[f];
    }
    for (int root = 0, ranked = 0; root < faces; root++) {
        path[0] = root;
        for (int depth = order->rank[root] == UNSEEN ? 1 : 0; depth > 0;) {
            const int f = path[depth - 1];
            order->rank[f] = ON_PATH;
            if (next[f] == order->first[f + 1]) {
                order->rank[f] = ranked++;
                depth--;
                continue;
            }
            const int lower = order->under[next[f]++];
            order->cyclic |= order->rank[lower] == ON_PATH;
            if (order->rank[lower] == UNSEEN)
                path[depth++] = lower;
        }
    }
}

bool hf_depth_order_build(hf_depth_order *order, const hf_figure *figure)
{
    const int faces = figure->sheet->faces.spans.n;
    overlaps list = {0};
    bool ok = list_overlaps(&list, figure);
    *order = (hf_depth_order){.first = HF_NEW(int, faces + 2L),
                              .under = HF_NEW(int, list.n),
                              .rank = HF_NEW(int, faces),
                              .seen = HF_NEW(long, faces)};
    int *scratch = HF_NEW(int, 2L * faces);
    ok = ok && order->first && order->under && order->rank && order->seen && scratch;
    if (ok) {
        index_overlaps(order, &list, faces);
        rank_faces(order, faces, scratch, scratch + faces);
    }
    free(scratch);
    free(list.at);
    return ok;
}

void hf_depth_order_free(hf_depth_order *order)
{
    free(order->first);
    free(order->under);
    free(order->rank);
    free(order->seen);
}

static bool lies_on(const hf_depth_order *order, int upper, int lower)
{
    return bsearch(&lower, order->under + order->first[upper],
                   (size_t)(order->first[upper + 1] - order->first[upper]), sizeof lower,
                   hf_compare_ints);
}

/* The length of the shortest chain down from one face to another, by breadth-first search;
 * INT_MAX if none is found. */
static int chain_length(hf_depth_order *order, int upper, int lower)
{
    int queue[CHAIN_REACH], length[CHAIN_REACH], n = 1;
    queue[0] = upper;
    length[0] = 1;
    order->seen[upper] = ++order->searches;
    for (int i = 0; i < n; i++) {
        if (lies_on(order, queue[i], lower))
            return length[i];
        for (int k = order->first[queue[i]]; k < order->first[queue[i] + 1] && n < CHAIN_REACH;
             k++) {
            order->work++;
            if (order->seen[order->under[k]] == order->searches)
                continue;
            order->seen[order->under[k]] = order->searches;
            queue[n] = order->under[k];
            length[n++] = length[i] + 1;
        }
    }
    return INT_MAX;
}

/* True for exactly one order of two different faces. */
static bool depth_order_covers(hf_depth_order *order, int face, int other)
{
    assert(face != other);
    if (order->cyclic) {
        const bool over = lies_on(order, face, other);
        if (over != lies_on(order, other, face))
            return over;
        const int down = chain_length(order, face, other), up = chain_length(order, other, face);
        if (down != up)
            return down < up;
    }
    return order->rank[face] > order->rank[other];
}

/* The cosine between a face's normal and the eye below which the face is a line. */
#define EDGE_ON 1e-4

hf_xyz hf_seen_normal(const hf_figure *figure, int face)
{
    const hf_ring ring = hf_ring_at(&figure->sheet->faces, face);
    const hf_xyz *points = figure->folded.points, origin = points[ring.at[0]];
    hf_xyz sum = {0, 0, 0};
    for (int i = 2; i < ring.n; i++) {
        const hf_xyz a = hf_sub3(points[ring.at[i - 1]], origin);
        sum = hf_along3(sum, hf_cross3(a, hf_sub3(points[ring.at[i]], origin)), 1);
    }
    const double length = hf_length3(sum);
    return length > 0 ? hf_scale3(sum, (sum.z < 0 ? -1 : 1) / length) : sum;
}

static bool add_wire(hf_facets *facets, const hf_view *view, int from, int to, hf_edge_style line)
{
    const hf_facet wire = {
        {{view->points[from], from, (int)line}, {view->points[to], to, HF_EDGE_NONE}},
        2,
        .face = -1};
    return line == HF_EDGE_NONE || HF_PUSH(facets->list, wire);
}

/* `at` holds three positions in the face's ring. */
static bool add_triangle(hf_facets *facets, const hf_figure *figure, int face, const int *at)
{
    const hf_ring ring = hf_ring_at(&figure->sheet->faces, face);
    const hf_xyz *points = figure->folded.points, a = points[ring.at[at[0]]];
    const hf_xyz b = hf_sub3(points[ring.at[at[1]]], a), c = hf_sub3(points[ring.at[at[2]]], a);
    const hf_xyz normal = hf_cross3(b, c);
    if (fabs(normal.z) <= HF_LEAST_WIDTH * (hf_length(hf_drop_z(b)) + hf_length(hf_drop_z(c))))
        return true;
    hf_facet facet = {.n = 3, .face = face};
    facet.behind.normal = hf_scale3(normal, (normal.z > 0 ? -1 : 1) / hf_length3(normal));
    facet.behind.offset = hf_dot3(facet.behind.normal, a);
    const int order[] = {at[0], at[normal.z > 0 ? 1 : 2], at[normal.z > 0 ? 2 : 1]};
    for (int i = 0; i < 3; i++) {
        const int here = order[i], next = order[(i + 1) % 3];
        const int side = (here + 1) % ring.n == next   ? here
                         : (next + 1) % ring.n == here ? next
                                                       : -1;
        const int first = figure->sheet->faces.spans.at[face].start;
        facet.corners[i] =
            (hf_clip_corner){points[ring.at[here]], ring.at[here],
                             side < 0 ? HF_EDGE_NONE : (int)figure->styles[first + side]};
    }
    return HF_PUSH(facets->list, facet);
}

/* Triangulates a face whichever way it runs; one that is not simple gets a fan. */
static bool triangulate(const hf_xy *paper, hf_ring ring, hf_ints *triangles)
{
    triangles->n = 0;
    hf_status status = ring.n > 3 ? hf_polygon_triangulate(paper, ring, triangles) : HF_NO;
    if (status == HF_NO && ring.n > 3) {
        int *reversed = HF_NEW(int, ring.n);
        for (int i = 0; reversed && i < ring.n; i++)
            reversed[i] = ring.at[ring.n - 1 - i];
        status = reversed ? hf_polygon_triangulate(paper, (hf_ring){reversed, ring.n}, triangles)
                          : HF_NO_MEMORY;
        for (int i = 0; i < triangles->n; i++)
            triangles->at[i] = ring.n - 1 - triangles->at[i];
        free(reversed);
    }
    for (int i = 2; status == HF_NO && i < ring.n; i++)
        if (!HF_PUSH(*triangles, 0) || !HF_PUSH(*triangles, i - 1) || !HF_PUSH(*triangles, i))
            return false;
    return status != HF_NO_MEMORY;
}

/* `shown` tells, for each region, whether triangles show its sides. */
static bool add_wires(hf_facets *facets, const hf_figure *figure, const bool *shown)
{
    const hf_mesh *mesh = &figure->mesh;
    bool ok = true;
    for (int s = 0; ok && s < mesh->n; s++) {
        const hf_side side = mesh->sides[s];
        const bool twin_drawn =
            side.twin >= 0 && (shown[mesh->sides[side.twin].region] || side.twin > s);
        if (!shown[side.region] && !twin_drawn)
            ok = add_wire(facets, &figure->folded, side.from, side.to, figure->styles[s]);
    }
    for (int v = 0, before = figure->sheet->boundary - 1; v < figure->sheet->boundary; before = v++)
        if (ok && hf_mesh_find(mesh, before, v) < 0 && hf_mesh_find(mesh, v, before) < 0)
            ok = add_wire(facets, &figure->folded, before, v, HF_EDGE_BORDER);
    return ok;
}

/* Fills an empty list. False if memory runs out; free the list either way. */
static bool facets_build(hf_facets *facets, const hf_figure *figure)
{
    const hf_sheet *sheet = figure->sheet;
    hf_ints triangles = {0};
    bool *shown = HF_NEW(bool, hf_region_count(sheet)), ok = shown;
    for (int f = 0; ok && f < sheet->faces.spans.n; f++) {
        if (hf_seen_normal(figure, f).z < EDGE_ON)
            continue;
        const int before = facets->list.n;
        ok = triangulate(sheet->paper.at, hf_ring_at(&sheet->faces, f), &triangles);
        for (int i = 0; ok && i < triangles.n; i += 3)
            ok = add_triangle(facets, figure, f, triangles.at + i);
        shown[f] = facets->list.n > before;
    }
    facets->triangles = facets->list.n;
    ok = ok && add_wires(facets, figure, shown);
    free(triangles.at);
    free(shown);
    return ok;
}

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
        return depth_order_covers(&hider->order, front->face, facet->face) ? PRISM_SIDES : 0;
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
    bool ok = facets_build(&hider->facets, figure);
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
