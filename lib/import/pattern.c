#include "import/pattern.h"

#include "format/formats.h"
#include "geom/polygon.h"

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
                   hf_spot_at(p->sheet.paper.at[a], p->size).text,
                   hf_spot_at(p->sheet.paper.at[b], p->size).text);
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
        if (sides[0] < 0 && sides[1] < 0 && line.role >= HF_FOLD)
            return refuse_side(p, line.a, line.b, "the faces do not follow the edges", error);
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
        p->overlaps = p->lines[first].role != HF_BORDER && mesh->sides[first].region != side.region;
        return refuse_side(p, side.from, side.to,
                           p->overlaps ? HF_LONE_FORM ": its faces lie on each other"
                                       : "two faces have the same side",
                           error);
    }
    for (int s = 0; s < mesh->n; s++) {
        const hf_side side = mesh->sides[s];
        if (hf_face_across(p, s) == side.region ||
            (side.twin >= 0 && p->lines[s].role == HF_BORDER))
            return refuse_side(p, side.from, side.to, "cannot represent a slit", error);
        if (side.twin < 0 && p->border[side.from])
            return refuse_side(p, side.from, side.to, "the outline touches itself", error);
        if (side.twin < 0)
            p->border[side.from] = s + 1;
    }
    return HF_OK;
}

static hf_status follow_outline(hf_pattern *p, hf_error *error)
{
    int start = -1, count = 0;
    for (int point = p->sheet.paper.n - 1; point >= 0; point--) {
        count += p->border[point] > 0;
        start = p->border[point] ? p->border[point] - 1 : start;
    }
    for (int s = start; s >= 0 && (s != start || !p->outline.n);
         s = p->border[p->mesh.sides[s].to] - 1)
        if (!HF_PUSH(p->outline, s))
            return hf_no_memory(error);
    p->parted = count < 3 || p->outline.n != count;
    if (p->parted)
        return HF_FAIL(error, HF_NO, 0,
                       "cannot represent several sheets, or paper with a piece cut out: the faces "
                       "do not have one outline");
    return HF_OK;
}

static hf_status check_outline(const hf_pattern *p, hf_error *error)
{
    int *corners = HF_NEW(int, p->outline.n), clash[2];
    for (int i = 0; corners && i < p->outline.n; i++)
        corners[i] = p->mesh.sides[p->outline.at[i]].from;
    const hf_status status =
        corners ? hf_polygon_simple(p->sheet.paper.at, (hf_ring){corners, p->outline.n}, clash)
                : HF_GAVE_UP;
    free(corners);
    if (status != HF_NO)
        return status ? hf_no_memory(error) : HF_OK;
    const hf_side side = p->mesh.sides[p->outline.at[clash[0]]];
    return refuse_side(p, side.from, side.to,
                       "cannot represent a slit, or paper that overlaps itself", error);
}

static hf_status measure(hf_pattern *p, double tolerance, hf_notes *notes, hf_error *error)
{
    hf_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    int lettered = 0;
    for (int i = 0; i < p->outline.n; i++) {
        const int s = p->outline.at[i];
        const hf_xy at = p->sheet.paper.at[p->mesh.sides[s].from];
        hf_enclose(&low, &high, at);
        lettered += p->lines[s].kind == HF_MOUNTAIN || p->lines[s].kind == HF_VALLEY;
        p->lines[s] = hf_line_lettered(0, 0, 'B');
    }
    p->size = hf_distance(low, high);
    p->tolerance = tolerance * p->size;
    p->flat = true;
    for (int s = 0; s < p->mesh.n; s++)
        p->flat = p->flat && (p->lines[s].angle == 0 || fabs(p->lines[s].angle) == 180);
    if (p->size < HF_MIN_SIZE)
        return HF_FAIL(error, HF_BAD, 0, "the paper is smaller than %g", HF_MIN_SIZE);
    return lettered
               ? hf_note(notes, error, "took %d crease%s with paper on one side for the border",
                         lettered, hf_plural(lettered))
               : HF_OK;
}

hf_status hf_pattern_build(hf_pattern *p, const hf_drawing *drawing, double tolerance,
                           hf_notes *notes, hf_error *error)
{
    *p =
        (hf_pattern){.size = hf_drawing_size(drawing),
                     .lines = HF_NEW(hf_line, drawing->faces.corners.n + drawing->blanks.corners.n),
                     .border = HF_NEW(int, drawing->points.n),
                     .reversed = HF_NEW(bool, drawing->faces.spans.n + drawing->blanks.spans.n)};
    if (!p->lines || !p->border || !p->reversed ||
        !HF_APPEND(p->sheet.paper, drawing->points.at, drawing->points.n) ||
        !add_faces(p, &drawing->faces) || !add_faces(p, &drawing->blanks) ||
        !hf_mesh_build(&p->mesh, &p->sheet))
        return hf_no_memory(error);
    hf_status status = match_lines(p, drawing, error);
    status = status ? status : check_sides(p, error);
    status = status ? status : follow_outline(p, error);
    status = status ? status : check_outline(p, error);
    return status ? status : measure(p, tolerance, notes, error);
}

void hf_pattern_free(hf_pattern *pattern)
{
    hf_sheet_free(&pattern->sheet);
    hf_mesh_free(&pattern->mesh);
    free(pattern->lines);
    free(pattern->outline.at);
    free(pattern->border);
    free(pattern->reversed);
    *pattern = (hf_pattern){0};
}
