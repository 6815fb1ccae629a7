#include "design/draft/private.h"

typedef struct {
    hf_xy a, b;
    hf_kind kind;
} fold;

typedef struct {
    HF_LIST(fold) list;
    hf_box_tree tree;
} fold_set;

/* Where another fold lies along one, as distances from its start. */
typedef struct {
    double from, to;
    bool opposite;
} overlap;
typedef HF_LIST(overlap) overlap_list;

static int by_start(const void *left, const void *right)
{
    const overlap *a = left, *b = right;
    return a->from != b->from ? (a->from > b->from ? 1 : -1) : (a->to > b->to) - (a->to < b->to);
}

static bool add_fold(fold_set *set, fold f)
{
    return f.kind == HF_FLAT ||
           (HF_PUSH(set->tree.items, (hf_box_item){hf_segment_box(f.a, f.b, 0), set->list.n}) &&
            HF_PUSH(set->list, f));
}

static bool list_overlaps(fold f, const fold_set *others, double near, overlap_list *overlaps)
{
    const double length = hf_distance(f.a, f.b);
    const hf_xy unit = hf_scale(hf_sub(f.b, f.a), 1 / length);
    const hf_box box = hf_segment_box(f.a, f.b, near);
    hf_box_search search;
    hf_box_search_start(&search, &others->tree);
    overlaps->n = 0;
    for (int i; (i = hf_box_search_next(&search, &box)) >= 0;) {
        const fold other = others->list.at[i];
        const double s = hf_dot(hf_sub(other.a, f.a), unit), t = hf_dot(hf_sub(other.b, f.a), unit);
        const overlap o = {hf_max(0, hf_min(s, t)), hf_min(length, hf_max(s, t)),
                           f.kind != other.kind && f.kind != HF_UNASSIGNED &&
                               other.kind != HF_UNASSIGNED};
        if (o.to - o.from > hf_min(near, length / 2) &&
            hf_segment_distance(hf_along(f.a, unit, o.from), other.a, other.b) <= near &&
            hf_segment_distance(hf_along(f.a, unit, o.to), other.a, other.b) <= near &&
            !HF_PUSH(*overlaps, o))
            return false;
    }
    HF_SORT(*overlaps, by_start);
    return HF_PUSH(*overlaps, (overlap){length, length, false});
}

/* The point at a distance along a fold; exactly its end, if that is near. */
static hf_xy point_along(fold f, double distance, double near)
{
    const double length = hf_distance(f.a, f.b);
    if (hf_min(distance, length - distance) <= near)
        return distance < length / 2 ? f.a : f.b;
    return hf_along(f.a, hf_sub(f.b, f.a), distance / length);
}

static bool add_change(hf_sheet *sheet, hf_change_kind kind, fold f, double from, double to,
                       double near)
{
    return HF_PUSH(sheet->changes,
                   (hf_change){kind, point_along(f, from, near), point_along(f, to, near)});
}

/* Records as `kind` the parts of the folds that no other lies on; and for dropped ones, the flips.
 */
static bool compare(hf_sheet *sheet, const fold_set *folds, const fold_set *others,
                    hf_change_kind kind, double near)
{
    overlap_list overlaps = {0};
    bool ok = true;
    for (int i = 0; ok && i < folds->list.n; i++) {
        const fold f = folds->list.at[i];
        double reached = 0;
        ok = list_overlaps(f, others, near, &overlaps);
        for (int k = 0; ok && k < overlaps.n; k++) {
            const overlap o = overlaps.at[k];
            if (o.from - reached > near || overlaps.n == 1)
                ok = add_change(sheet, kind, f, reached, o.from, near);
            if (ok && o.opposite && kind == HF_DROPPED)
                ok = add_change(sheet, HF_FLIPPED, f, o.from, o.to, near);
            reached = hf_max(reached, o.to);
        }
    }
    free(overlaps.at);
    return ok;
}

bool hf_changes_find(hf_sheet *sheet, const hf_drawing *draft, double near)
{
    fold_set given = {0}, made = {0};
    bool ok = true;
    for (int i = 0; ok && i < draft->lines.n; i++) {
        const hf_line line = draft->lines.at[i];
        ok =
            add_fold(&given, (fold){draft->points.at[line.a], draft->points.at[line.b], line.kind});
    }
    for (int i = 0; ok && i < sheet->creases.n; i++) {
        const hf_crease crease = sheet->creases.at[i];
        ok = add_fold(&made,
                      (fold){sheet->paper.at[crease.a], sheet->paper.at[crease.b], crease.kind});
    }
    sheet->changes.n = 0;
    ok = ok && hf_box_tree_build(&given.tree) && hf_box_tree_build(&made.tree) &&
         compare(sheet, &given, &made, HF_DROPPED, near) &&
         compare(sheet, &made, &given, HF_ADDED, near);
    hf_box_tree_free(&given.tree);
    hf_box_tree_free(&made.tree);
    free(given.list.at);
    free(made.list.at);
    return ok;
}

int hf_changes_count(const hf_sheet *sheet, hf_change_kind kind)
{
    int count = 0;
    for (int i = 0; i < sheet->changes.n; i++)
        count += sheet->changes.at[i].kind == kind;
    return count;
}

hf_status hf_tell_changes(hf_listener *listener, const hf_sheet *draft, hf_sheet *fill)
{
    hf_drawing lines = {0};
    hf_status status = HF_OK;
    if (!fill->changes.n && !(status = hf_sheet_lines(draft, &lines, &listener->error)) &&
        !hf_changes_find(fill, &lines, hf_sheet_tolerance(fill) * hf_sheet_size(fill)))
        status = hf_no_memory(&listener->error);
    hf_drawing_free(&lines);
    if (status)
        return status;
    for (int i = 0; i < fill->changes.n; i++) {
        const hf_change change = fill->changes.at[i];
        if (change.kind != HF_ADDED)
            hf_tell(listener, 0, "%s the %s (%g, %g) to (%g, %g)", hf_change_word(change.kind),
                    change.kind == HF_MOVED ? "point" : "crease", change.a.x, change.a.y,
                    change.b.x, change.b.y);
    }
    const int added = hf_changes_count(fill, HF_ADDED);
    const int flipped = hf_changes_count(fill, HF_FLIPPED);
    const int dropped = hf_changes_count(fill, HF_DROPPED);
    if (flipped + dropped)
        hf_tell(listener, 0, "added %d crease%s, flipped %d and dropped %d", added,
                hf_plural(added), flipped, dropped);
    else
        hf_tell(listener, 0, "added %d crease%s, and kept every line of the draft", added,
                hf_plural(added));
    return HF_OK;
}
