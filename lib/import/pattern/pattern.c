#include "import/pattern.h"

bool hf_cycles_start(hf_cycles *cycles, const hf_xys *paper, const hf_side *sides)
{
    *cycles = (hf_cycles){.paper = paper->at, .sides = sides, .place = HF_NEW(int, paper->n)};
    return cycles->place && HF_RESERVE(cycles->corners, paper->n);
}

void hf_cycles_free(hf_cycles *cycles)
{
    hf_rings_free(&cycles->outer);
    hf_rings_free(&cycles->islands);
    free(cycles->path.at);
    free(cycles->corners.at);
    free(cycles->place);
    *cycles = (hf_cycles){0};
}

hf_ring hf_cycles_corners(hf_cycles *cycles, hf_ring sides)
{
    for (int i = 0; i < sides.n; i++)
        cycles->corners.at[i] = cycles->sides[sides.at[i]].from;
    return (hf_ring){cycles->corners.at, sides.n};
}

bool hf_cycles_walk(hf_cycles *cycles, int side)
{
    if (!HF_PUSH(cycles->path, side))
        return false;
    cycles->place[cycles->sides[side].from] = cycles->path.n;
    const int start = cycles->place[cycles->sides[side].to] - 1;
    if (start < 0)
        return true;
    const hf_ring cycle = {cycles->path.at + start, cycles->path.n - start};
    const hf_ring corners = hf_cycles_corners(cycles, cycle);
    for (int i = 0; i < corners.n; i++)
        cycles->place[corners.at[i]] = 0;
    cycles->path.n = start;
    return cycle.n < 3 ||
           hf_rings_add(hf_polygon_counterclockwise(cycles->paper, corners) ? &cycles->outer
                                                                            : &cycles->islands,
                        cycle, 0);
}

static bool add_faces(hf_pattern *p, const hf_rings *rings)
{
    hf_rings *faces = &p->sheet.faces;
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_ring ring = hf_ring_at(rings, i);
        if (!hf_rings_add(faces, ring, 0))
            return false;
        if (hf_ring_area2(p->sheet.paper.at, ring) >= 0)
            continue;
        p->reversed[faces->spans.n - 1] = true;
        for (int k = 1; k < ring.n; k++)
            faces->corners.at[faces->corners.n - k] = ring.at[k];
    }
    return true;
}

static hf_status refuse_side(const hf_pattern *p, int a, int b, const char *what, hf_error *error)
{
    return HF_FAIL(error, HF_NO, 0, "%s, at the edge from %s to %s", what,
                   hf_format_point(p, a).text, hf_format_point(p, b).text);
}

/* Gives each side its line. Faces that come with neither lines nor a folded form are all folded. */
static hf_status match_lines(hf_pattern *p, const hf_drawing *drawing, hf_error *error)
{
    const bool bare = !drawing->lines.n && !drawing->images.n;
    for (int s = 0; s < p->mesh.n; s++)
        p->lines[s] = bare ? hf_line_lettered(0, 0, HF_UNASSIGNED)
                           : (hf_line){.role = HF_SEAM, .kind = HF_FLAT};
    for (int i = 0; i < drawing->lines.n; i++) {
        const hf_line line = drawing->lines.at[i];
        const int sides[2] = {hf_mesh_find(&p->mesh, line.a, line.b),
                              hf_mesh_find(&p->mesh, line.b, line.a)};
        if (sides[0] < 0 && sides[1] < 0 && line.role != HF_SEAM && line.a != line.b &&
            !HF_PUSH(p->loose, (hf_loose_line){line, -1}))
            return hf_no_memory(error);
        for (int k = 0; k < 2; k++)
            if (sides[k] >= 0 && line.role > p->lines[sides[k]].role)
                p->lines[sides[k]] = line;
    }
    return HF_OK;
}

static hf_status check_sides(hf_pattern *p, hf_error *error)
{
    const hf_mesh *mesh = &p->mesh;
    for (int s = 0; s < mesh->n; s++) {
        const hf_side side = mesh->sides[s];
        const int first = hf_mesh_find(mesh, side.from, side.to);
        if (first == s)
            continue;
        p->retraceable =
            p->lines[first].role == HF_BORDER || mesh->sides[first].region == side.region;
        return refuse_side(p, side.from, side.to,
                           p->retraceable ? "two faces have the same side"
                                          : HF_LONE_FORM ": its faces lie on each other",
                           error);
    }
    p->retraceable = true;
    for (int s = 0; s < mesh->n; s++) {
        const hf_side side = mesh->sides[s];
        if (hf_face_across(p, s) == side.region)
            return refuse_side(p, side.from, side.to, "cannot represent a slit", error);
        if (side.twin < 0 && p->border[side.from])
            return refuse_side(p, side.from, side.to, "the outline touches itself", error);
        if (side.twin < 0)
            p->border[side.from] = s + 1;
    }
    return HF_OK;
}

/* Without a border, lines alone could not show a window or a second sheet. */
static hf_status follow_borders(hf_pattern *p, const hf_drawing *drawing, hf_error *error)
{
    const hf_side *sides = p->mesh.sides;
    hf_ints loop = {0};
    int outlines = 0;
    bool ok = true;
    for (int point = 0; ok && point < p->sheet.paper.n; point++) {
        double area = 0;
        loop.n = 0;
        for (int q = point; ok && p->border[q] && !p->on_window[q];
             q = sides[p->border[q] - 1].to) {
            const hf_xy origin = p->sheet.paper.at[point];
            const int s = p->border[q] - 1;
            area +=
                hf_cross(hf_sub(hf_side_start(p, s), origin), hf_sub(hf_side_end(p, s), origin));
            p->on_window[q] = true;
            ok = HF_PUSH(loop, s);
        }
        outlines += loop.n && (area >= 0 || loop.n < 3);
        if (ok && loop.n)
            ok = area >= 0 ? HF_APPEND(p->outline, loop.at, loop.n)
                           : hf_rings_add(&p->windows, (hf_ring){loop.at, loop.n}, 0);
    }
    for (int i = 0; i < p->outline.n; i++)
        p->on_window[sides[p->outline.at[i]].from] = false;
    free(loop.at);
    const bool parted = outlines != 1 || p->outline.n < 3;
    p->retraceable = parted && hf_drawing_bordered(drawing);
    if (ok && parted)
        return HF_FAIL(error, HF_NO, 0,
                       "cannot represent several sheets: the faces do not have one outline");
    return ok ? HF_OK : hf_no_memory(error);
}

static hf_status check_outline(const hf_pattern *p, hf_error *error)
{
    int *corners = HF_NEW(int, p->outline.n), clash[2];
    for (int i = 0; corners && i < p->outline.n; i++)
        corners[i] = p->mesh.sides[p->outline.at[i]].from;
    const hf_status status =
        corners ? hf_polygon_simple(p->sheet.paper.at, (hf_ring){corners, p->outline.n}, clash)
                : HF_NO_MEMORY;
    free(corners);
    if (status != HF_NO)
        return status ? hf_no_memory(error) : HF_OK;
    const hf_side side = p->mesh.sides[p->outline.at[clash[0]]];
    return refuse_side(p, side.from, side.to, "the border touches itself", error);
}

static hf_status measure(hf_pattern *p, double tolerance, hf_notes *notes, hf_error *error)
{
    hf_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < p->outline.n; i++) {
        const int s = p->outline.at[i];
        hf_enclose(&low, &high, hf_side_start(p, s));
        p->lettered_border += p->lines[s].kind == HF_MOUNTAIN || p->lines[s].kind == HF_VALLEY;
        p->lines[s] = hf_line_lettered(0, 0, 'B');
    }
    for (int i = 0; i < p->windows.corners.n; i++)
        p->lines[p->windows.corners.at[i]] = hf_line_lettered(0, 0, 'B');
    p->rounding = hf_angle_rounding(p->lines, p->mesh.n);
    p->size = hf_distance(low, high);
    p->tolerance = tolerance * p->size;
    p->flat = true;
    for (int s = 0; s < p->mesh.n; s++)
        p->flat = p->flat && (p->lines[s].angle == 0 || fabs(p->lines[s].angle) == 180);
    if (p->size < HF_MIN_SIZE)
        return HF_FAIL(error, HF_BAD, 0, "the paper is smaller than %g", HF_MIN_SIZE);
    const int lettered = p->lettered_border;
    return lettered
               ? hf_note(notes, error, "took %d crease%s with paper on one side for the border",
                         lettered, hf_plural(lettered))
               : HF_OK;
}

/* Editors that have no colour for an unassigned crease save it as border. */
static hf_status unassign_inner_border(hf_pattern *p, hf_notes *notes, hf_error *error)
{
    int count = 0, first = 0;
    for (int s = 0; s < p->mesh.n; s++) {
        const int twin = p->mesh.sides[s].twin;
        if (twin < 0 || p->lines[s].role != HF_BORDER)
            continue;
        p->lines[s] = p->lines[twin] = hf_line_lettered(0, 0, HF_UNASSIGNED);
        if (count++ == 0)
            first = s;
    }
    const hf_side side = p->mesh.sides[first];
    p->inner_border = count;
    return count ? hf_note(notes, error,
                           "took %d border line%s with paper on both sides for unassigned; the "
                           "first runs from %s to %s",
                           count, hf_plural(count), hf_format_point(p, side.from).text,
                           hf_format_point(p, side.to).text)
                 : HF_OK;
}

hf_status hf_pattern_build(hf_pattern *p, const hf_drawing *drawing, double tolerance,
                           hf_notes *notes, hf_error *error)
{
    const int points = drawing->points.n, faces = drawing->faces.spans.n + drawing->blanks.spans.n;
    *p =
        (hf_pattern){.size = hf_drawing_size(drawing),
                     .lines = HF_NEW(hf_line, drawing->faces.corners.n + drawing->blanks.corners.n),
                     .border = HF_NEW(int, points),
                     .on_window = HF_NEW(bool, points),
                     .reversed = HF_NEW(bool, faces),
                     .closures = HF_NEW(hf_closure, points),
                     .images = HF_NEW(hf_xyz, points),
                     .group = HF_NEW(int, faces),
                     .chosen = HF_NEW(bool, faces)};
    if (!p->lines || !p->border || !p->on_window || !p->reversed || !p->closures || !p->images ||
        !p->group || !p->chosen || !HF_APPEND(p->sheet.paper, drawing->points.at, points) ||
        !add_faces(p, &drawing->faces) || !add_faces(p, &drawing->blanks) ||
        !hf_mesh_build(&p->mesh, &p->sheet))
        return hf_no_memory(error);
    hf_status status = match_lines(p, drawing, error);
    status = status ? status : check_sides(p, error);
    status = status ? status : follow_borders(p, drawing, error);
    status = status ? status : check_outline(p, error);
    status = status ? status : measure(p, tolerance, notes, error);
    return status ? status : unassign_inner_border(p, notes, error);
}

void hf_pattern_free(hf_pattern *pattern)
{
    hf_sheet_free(&pattern->sheet);
    hf_mesh_free(&pattern->mesh);
    free(pattern->lines);
    free(pattern->loose.at);
    free(pattern->outline.at);
    free(pattern->border);
    free(pattern->on_window);
    hf_rings_free(&pattern->windows);
    free(pattern->reversed);
    free(pattern->closures);
    free(pattern->images);
    free(pattern->kinks.at);
    free(pattern->group);
    free(pattern->chosen);
    *pattern = (hf_pattern){0};
}

bool hf_pattern_draw(const hf_pattern *pattern, hf_drawing *drawing)
{
    bool ok = HF_APPEND(drawing->points, pattern->sheet.paper.at, pattern->sheet.paper.n);
    for (int s = 0; ok && s < pattern->mesh.n; s++) {
        hf_line line = pattern->lines[s];
        line.a = pattern->mesh.sides[s].from;
        line.b = pattern->mesh.sides[s].to;
        ok = pattern->mesh.sides[s].twin > s || HF_PUSH(drawing->lines, line);
    }
    for (int i = 0; ok && i < pattern->loose.n; i++)
        ok = HF_PUSH(drawing->lines, pattern->loose.at[i].line);
    return ok;
}
