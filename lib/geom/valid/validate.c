#include "geom/valid.h"

#include "geom/plane.h"

/* How refusals name the parts of a sheet. */

typedef struct {
    char text[64];
} name_text;

/* "vertex 3 (line 7)" or "point 12 (line 16)". */
static name_text point_label(const hf_sheet *sheet, int point)
{
    name_text label;
    const char *kind = point < sheet->boundary ? "vertex" : "point";
    if (sheet->lines.at[point])
        snprintf(label.text, sizeof label.text, "%s %d (line %ld)", kind, point + 1,
                 sheet->lines.at[point]);
    else
        snprintf(label.text, sizeof label.text, "%s %d", kind, point + 1);
    return label;
}

static long region_line(const hf_sheet *sheet, int region)
{
    return hf_is_face(sheet, region) ? sheet->faces.spans.at[region].line
                                     : sheet->opens.spans.at[region - sheet->faces.spans.n].line;
}

/* Stands for the number of a region. */
enum { A_WINDOW = -1 };

/* "face 2", "open region 1", or "the paper" for a sheet that lists neither. */
static name_text region_label(const hf_sheet *sheet, int region)
{
    if (region == A_WINDOW)
        return (name_text){"the window"};
    name_text label = {"the paper"};
    if (hf_is_face(sheet, region))
        snprintf(label.text, sizeof label.text, "face %d", region + 1);
    else if (hf_region_count(sheet) > 1 || region_line(sheet, region))
        snprintf(label.text, sizeof label.text, "open region %d",
                 region - sheet->faces.spans.n + 1);
    return label;
}

/* Whether a sheet's faces and open regions tile its outline, by exact predicates alone.
 *
 * They do if each is simple and counterclockwise, and their sides cancel in pairs but for the
 * outline's: the number of regions over any place is then the outline's winding number there. */

#define CUT_SHORT "if the stream was not cut short, "

static hf_status refuse_clash(const hf_sheet *sheet, hf_ring ring, const int clash[2],
                              const char *what, long line, hf_error *error)
{
    const int a = ring.at[clash[0]], b = ring.at[clash[1]];
    return HF_FAIL(
        error, HF_NO, line ? line : sheet->lines.at[b],
        "%s is not a simple polygon: the edge from %s to %s meets the edge from %s to "
        "%s; list the corners in order round it, each once",
        what, point_label(sheet, a).text, point_label(sheet, hf_ring_next(ring, clash[0])).text,
        point_label(sheet, b).text, point_label(sheet, hf_ring_next(ring, clash[1])).text);
}

/* Sets `forward` if the vertices run counterclockwise. */
static hf_status check_outline(const hf_sheet *sheet, bool *forward, hf_error *error)
{
    int *order = HF_NEW(int, sheet->boundary);
    if (!order)
        return hf_no_memory(error);
    for (int i = 0; i < sheet->boundary; i++)
        order[i] = i;
    const hf_ring outline = {order, sheet->boundary};
    int clash[2];
    hf_status status = hf_polygon_simple(sheet->paper.at, outline, clash);
    if (status == HF_NO)
        status = refuse_clash(sheet, outline, clash, "the outline", 0, error);
    else if (status)
        status = hf_no_memory(error);
    *forward = hf_polygon_counterclockwise(sheet->paper.at, outline);
    free(order);
    return status;
}

static hf_status check_polygon(const hf_sheet *sheet, hf_ring ring, int region, long line,
                               hf_error *error)
{
    if (ring.n < 3)
        return HF_FAIL(error, HF_NO, line, "%s has fewer than three corners",
                       region_label(sheet, region).text);
    int clash[2];
    const hf_status status = hf_polygon_simple(sheet->paper.at, ring, clash);
    if (status == HF_NO)
        return refuse_clash(sheet, ring, clash, region_label(sheet, region).text, line, error);
    if (status)
        return hf_no_memory(error);
    if (!hf_polygon_counterclockwise(sheet->paper.at, ring))
        return HF_FAIL(error, HF_NO, line,
                       "%s runs clockwise; list its corners the other way round",
                       region_label(sheet, region).text);
    return HF_OK;
}

static int outline_next(const hf_sheet *sheet, bool forward, int vertex)
{
    return (vertex + (forward ? 1 : sheet->boundary - 1)) % sheet->boundary;
}

/* Marks the sides of the mesh that lie along a window. */
static hf_status check_window(const hf_sheet *sheet, const hf_mesh *mesh, int window, bool *marks,
                              hf_error *error)
{
    const hf_ring ring = hf_ring_at(&sheet->windows, window);
    const long line = sheet->windows.spans.at[window].line;
    const hf_status status = check_polygon(sheet, ring, A_WINDOW, line, error);
    if (status)
        return status;
    for (int i = 0; i < ring.n; i++) {
        const int side = hf_mesh_find(mesh, hf_ring_next(ring, i), ring.at[i]);
        if (side < 0 || mesh->sides[side].twin >= 0 || marks[side])
            return HF_FAIL(
                error, HF_NO, line,
                "the window's side from %s to %s must have paper on its outer hand, and only there",
                point_label(sheet, ring.at[i]).text,
                point_label(sheet, hf_ring_next(ring, i)).text);
        marks[side] = true;
    }
    return HF_OK;
}

static hf_status check_side(const hf_sheet *sheet, const hf_mesh *mesh, bool forward, int index,
                            bool on_window, hf_error *error)
{
    const hf_side side = mesh->sides[index];
    const int first = hf_mesh_find(mesh, side.from, side.to);
    const bool outer =
        side.from < sheet->boundary && side.to == outline_next(sheet, forward, side.from);
    if (first == index && (outer || on_window) == (side.twin < 0))
        return HF_OK;
    const long line = region_line(sheet, side.region);
    const name_text region = region_label(sheet, side.region);
    const name_text from = point_label(sheet, side.from), to = point_label(sheet, side.to);
    if (first != index)
        return HF_FAIL(error, HF_NO, line,
                       "%s overlaps %s: both lie left of the side from %s to %s", region.text,
                       region_label(sheet, mesh->sides[first].region).text, from.text, to.text);
    if (outer)
        return HF_FAIL(error, HF_NO, line, "%s lies outside the outline's edge from %s to %s",
                       region_label(sheet, mesh->sides[side.twin].region).text, from.text, to.text);
    return HF_FAIL(error, HF_NO, line,
                   "nothing lies across the side of %s from %s to %s; " CUT_SHORT
                   "add the face or open region there, and list every vertex on its sides",
                   region.text, from.text, to.text);
}

static hf_status check_point(const hf_sheet *sheet, const hf_mesh *mesh, bool forward, int point,
                             hf_error *error)
{
    if (point >= sheet->boundary) {
        if (mesh->first[point] < mesh->first[point + 1])
            return HF_OK;
        return HF_FAIL(error, HF_NO, sheet->lines.at[point],
                       "point %d is a corner of no face or open region; " CUT_SHORT
                       "remove it. Only hf-solve fills round a pin",
                       point + 1);
    }
    const int next = outline_next(sheet, forward, point);
    if (hf_mesh_find(mesh, point, next) >= 0)
        return HF_OK;
    return HF_FAIL(error, HF_NO, sheet->lines.at[point],
                   "no face or open region has the edge from %s to %s; " CUT_SHORT "add one",
                   point_label(sheet, point).text, point_label(sheet, next).text);
}

static hf_status check_tiling(const hf_sheet *sheet, const hf_mesh *mesh, hf_error *error)
{
    bool forward = true;
    hf_status status = check_outline(sheet, &forward, error);
    for (int region = 0; !status && region < hf_region_count(sheet); region++)
        status = check_polygon(sheet, hf_region_ring(sheet, region), region,
                               region_line(sheet, region), error);
    bool *on_window = HF_NEW(bool, mesh->n);
    if (!on_window)
        return hf_no_memory(error);
    for (int i = 0; !status && i < sheet->windows.spans.n; i++)
        status = check_window(sheet, mesh, i, on_window, error);
    for (int side = 0; !status && side < mesh->n; side++)
        status = check_side(sheet, mesh, forward, side, on_window[side], error);
    free(on_window);
    for (int point = 0; !status && point < sheet->paper.n; point++)
        status = check_point(sheet, mesh, forward, point, error);
    return status;
}

/* Whether the crease and rim records match a sheet whose regions tile it. */

static hf_status check_record(const hf_protractor *protractor, hf_crease record, bool rim,
                              bool *listed, hf_error *error)
{
    const char *word = rim ? "rim" : "crease";
    const int a = record.a + 1, b = record.b + 1;
    const int side = hf_mesh_find(&protractor->mesh, record.a, record.b);
    if (side < 0 || protractor->mesh.sides[side].twin < 0 || hf_is_crease(protractor, side) == rim)
        return HF_FAIL(error, HF_NO, record.line, "%s %d %d is not %s", word, a, b,
                       rim ? "an inner side of an open region" : "a side that two faces share");
    if (listed[side])
        return HF_FAIL(error, HF_NO, record.line, "%s %d %d is listed twice", word, a, b);
    listed[side] = listed[protractor->mesh.sides[side].twin] = true;
    if (!hf_kind_fits(record, protractor->sheet->dimension))
        return HF_FAIL(error, HF_NO, record.line,
                       "%s %d %d: kind %c does not go with %g degrees; M is from -180 to 0, V from "
                       "0 to 180, F is 0 and U is 180",
                       word, a, b, (char)record.kind, record.angle);
    if (!rim && !hf_crease_agrees(protractor, side, record.angle))
        return HF_FAIL(error, HF_NO, record.line,
                       "crease %d %d says %g degrees, but its faces meet at %g", a, b, record.angle,
                       hf_crease_measure(protractor, side).angle);
    return HF_OK;
}

static hf_status check_complete(const hf_protractor *protractor, const bool *listed,
                                hf_error *error)
{
    const hf_sheet *sheet = protractor->sheet;
    if (sheet->opens.spans.n && !sheet->creases.n)
        return HF_OK;
    for (int side = 0; side < protractor->mesh.n; side++) {
        if (listed[side] || !hf_is_crease(protractor, side))
            continue;
        const hf_side *sides = protractor->mesh.sides;
        const hf_crease crease = hf_crease_measure(protractor, side);
        return HF_FAIL(error, HF_NO, sheet->faces.spans.at[sides[side].region].line,
                       "faces %d and %d share a side that has no crease record; if the stream was "
                       "not cut short, add \"crease %d %d %c %g\"",
                       sides[side].region + 1, sides[sides[side].twin].region + 1, crease.a + 1,
                       crease.b + 1, (char)crease.kind, crease.angle);
    }
    return HF_OK;
}

static hf_status check_records(const hf_protractor *protractor, hf_error *error)
{
    const hf_sheet *sheet = protractor->sheet;
    bool *listed = HF_NEW(bool, protractor->mesh.n);
    if (!listed)
        return hf_no_memory(error);
    hf_status status = HF_OK;
    for (int i = 0; !status && i < sheet->creases.n; i++)
        status = check_record(protractor, sheet->creases.at[i], false, listed, error);
    for (int i = 0; !status && i < sheet->rims.n; i++)
        status = check_record(protractor, sheet->rims.at[i], true, listed, error);
    if (!status)
        status = check_complete(protractor, listed, error);
    free(listed);
    return status;
}

/* Whether the drawn and free records of a sheet make sense. */

static hf_status check_drawn(const hf_sheet *sheet, hf_drawn drawn, hf_error *error)
{
    if (!sheet->opens.spans.n)
        return HF_FAIL(error, HF_NO, drawn.line,
                       "a drawn line belongs in an open region, and the sheet has none");
    if (hf_distance(drawn.a, drawn.b) == 0)
        return HF_FAIL(error, HF_NO, drawn.line, "the drawn line has no length");
    if (!hf_kind_fits((hf_crease){.kind = drawn.kind, .angle = drawn.angle}, sheet->dimension))
        return HF_FAIL(error, HF_NO, drawn.line,
                       "the drawn line's kind %c does not go with %g degrees", (char)drawn.kind,
                       drawn.angle);
    return HF_OK;
}

/* `taken` marks the vertices whose next edge some free record covers. */
static hf_status check_free(const hf_sheet *sheet, hf_point_pair edge, double limit, bool *taken,
                            hf_error *error)
{
    const int n = sheet->boundary, a = edge.a + 1, b = edge.b + 1;
    const hf_xy *paper = sheet->paper.at;
    if (a > n || b > n || a == b)
        return HF_FAIL(error, HF_NO, edge.line,
                       "free %d %d does not name two vertices of the outline", a, b);
    for (int v = edge.a; v != edge.b; v = (v + 1) % n) {
        if (taken[v])
            return HF_FAIL(error, HF_NO, edge.line, "free %d %d overlaps another free record", a,
                           b);
        if (hf_segment_distance(paper[v], paper[edge.a], paper[edge.b]) > limit)
            return HF_FAIL(error, HF_NO, edge.line,
                           "free %d %d is not straight: from the one to the other, the outline "
                           "passes vertex %d",
                           a, b, v + 1);
        taken[v] = true;
    }
    return HF_OK;
}

static hf_status check_draft_records(const hf_sheet *sheet, hf_error *error)
{
    hf_status status = HF_OK;
    for (int i = 0; !status && i < sheet->drawn.n; i++)
        status = check_drawn(sheet, sheet->drawn.at[i], error);
    if (status || !sheet->free_edges.n)
        return status;
    const double limit = hf_max(hf_sheet_tolerance(sheet), 1e-12) * hf_sheet_size(sheet);
    bool *taken = HF_NEW(bool, sheet->boundary);
    if (!taken)
        return hf_no_memory(error);
    for (int i = 0; !status && i < sheet->free_edges.n; i++)
        status = check_free(sheet, sheet->free_edges.at[i], limit, taken, error);
    free(taken);
    return status;
}

/* Up to this share of the size, rounding is a likely cause: two decimals on a unit square. */
#define MOST_FROM_ROUNDING 2e-2
/* Below this share, the worst stretch is not worth finding among pairs that are not sides. */
#define NEGLIGIBLE 1e-13
/* Nor is it in a region of many sides, below this many times the error in those sides, which are
 * a fair sample of its noise; that lets geom/isometry/rigid.c pass over rigid parts of rounded
 * input. */
#define MANY_SIDES 1000
#define NEGLIGIBLE_PER_SIDE_ERROR 8

/* The least number of one digit that is at least `share`. */
static double round_up(double share)
{
    double unit = 1;
    while (share * unit < 1)
        unit *= 10;
    return (floor(share * unit) + 1) / unit;
}

static const char *remedy(const hf_sheet *sheet, int region, bool is_side, double stretch)
{
    if (is_side && stretch < 0)
        return "an edge stays straight, so a fold along it needs a vertex where it bends";
    if (hf_is_face(sheet, region) && stretch < 0)
        return "a face is rigid, so make it an open region or give it a crease";
    return "paper cannot stretch, so bring their images closer";
}

static hf_status refuse(const hf_sheet *sheet, const hf_mesh *mesh, int region, hf_strain strain,
                        hf_error *error)
{
    const int a = strain.a, b = strain.b;
    const bool is_side = hf_mesh_find(mesh, a, b) >= 0 || hf_mesh_find(mesh, b, a) >= 0;
    const double share = fabs(strain.stretch) / hf_sheet_size(sheet);
    char subject[256], advice[96] = "";
    if (is_side)
        snprintf(subject, sizeof subject, "the edge from %s to %s is", point_label(sheet, a).text,
                 point_label(sheet, b).text);
    else
        snprintf(subject, sizeof subject, "%s and %s %s %s, and are", point_label(sheet, a).text,
                 point_label(sheet, b).text,
                 hf_is_face(sheet, region) ? "are corners of" : "see each other across",
                 region_label(sheet, region).text);
    if (share < MOST_FROM_ROUNDING)
        snprintf(advice, sizeof advice,
                 "if the numbers are rounded, a tolerance of %g accepts them; if not, ",
                 round_up(share));
    const int digits = share < 1e-6 ? 17 : 9;
    return HF_FAIL(
        error, HF_NO, sheet->lines.at[a < b ? a : b],
        "%s %.*g %s on the paper but %.*g when folded: %s%s%s", subject, digits,
        hf_distance(sheet->paper.at[a], sheet->paper.at[b]), is_side ? "long" : "apart", digits,
        hf_image_distance(hf_image(sheet, a), hf_image(sheet, b), sheet->dimension), advice,
        remedy(sheet, region, is_side, strain.stretch), *advice ? HF_MORE_TOLERANCE : "");
}

static double floor_for(const hf_sheet *sheet, hf_ring ring, double size)
{
    const double noise = ring.n > MANY_SIDES ? fabs(hf_side_strain(sheet, ring).stretch) : 0;
    return hf_max(NEGLIGIBLE * size, NEGLIGIBLE_PER_SIDE_ERROR * noise);
}

/* Looks at every region before refusing, so that the tolerance it suggests is enough. */
static hf_status check_lengths(const hf_sheet *sheet, const hf_mesh *mesh, double *share,
                               hf_budget *setup, hf_error *error)
{
    const double size = hf_sheet_size(sheet), limit = hf_sheet_tolerance(sheet) * size;
    hf_strain worst = {0, 0, 0};
    int where = 0;
    for (int region = 0; region < hf_region_count(sheet); region++) {
        const hf_ring ring = hf_region_ring(sheet, region);
        hf_strain strain;
        if (hf_is_face(sheet, region))
            strain = hf_face_strain(sheet, ring, limit, INFINITY);
        else if (!hf_region_strain(sheet, ring,
                                   share ? hf_min(limit, floor_for(sheet, ring, size)) : limit,
                                   setup, &strain))
            return hf_no_memory(error);
        if (hf_setup_take(setup, 0, "checking the sheet", error))
            return HF_GAVE_UP;
        if (fabs(strain.stretch) > fabs(worst.stretch)) {
            worst = strain;
            where = region;
        }
    }
    if (share)
        *share = fabs(worst.stretch) / size;
    return fabs(worst.stretch) <= limit ? HF_OK : refuse(sheet, mesh, where, worst, error);
}

hf_status hf_check_geometry(const hf_sheet *sheet, double *worst, hf_budget *setup, hf_error *error)
{
    if (!sheet->paper.n)
        return HF_FAIL(error, HF_BAD, 0, "the sheet is empty");
    hf_protractor protractor;
    hf_status status = hf_protractor_start(&protractor, sheet) ? HF_OK : hf_no_memory(error);
    if (!status)
        status = check_tiling(sheet, &protractor.mesh, error);
    if (!status)
        status = check_lengths(sheet, &protractor.mesh, worst, setup, error);
    if (!status)
        status = check_records(&protractor, error);
    hf_protractor_end(&protractor);
    return status ? status : check_draft_records(sheet, error);
}
