#include "output/export/private.h"

#include "geom/valid.h"
#include "layer/order.h"

#define FILL_ADVICE "; hf-solve fills open regions"

static const char *is_or_are(int count)
{
    return count == 1 ? " is" : "s are";
}

static hf_status note_open_regions(const hf_sheet *sheet, const hf_export_options *options,
                                   hf_notes *notes, hf_error *error)
{
    static const char *const open_as[] = {"blank faces",      "blank paper", "gaps in the mesh",
                                          "gaps in the mesh", "blank paper", "no rows"};
    const int opens = sheet->opens.spans.n, drawn = sheet->drawn.n;
    const bool folded = options->format == HF_AS_OBJ || options->format == HF_AS_STL ||
                        options->format == HF_AS_CSV || options->view == HF_VIEW_FOLDED;
    if (!opens)
        return HF_OK;
    if (!drawn)
        return hf_note(notes, error, "%d region%s still open, written as %s%s", opens,
                       is_or_are(opens), open_as[options->format], FILL_ADVICE);
    return hf_note(notes, error, "%d region%s still open, written %s the %d line%s drawn there%s%s",
                   opens, is_or_are(opens), folded ? "without" : "with", drawn, hf_plural(drawn),
                   !folded && options->format == HF_AS_FOLD ? ", as edges of no face" : "",
                   FILL_ADVICE);
}

static hf_status note_creases(const hf_sheet *sheet, const hf_edge_graph *graph,
                              const hf_export_options *options, hf_notes *notes, hf_error *error)
{
    const hf_format format = options->format;
    int unassigned = 0, bare = 0, partial = 0;
    for (int i = 0; i < graph->edges.n; i++) {
        const hf_edge edge = graph->edges.at[i];
        bare += edge.source == HF_FROM_BARE_SIDE;
        unassigned += edge.letter == HF_UNASSIGNED && edge.source != HF_FROM_BARE_SIDE;
        partial += edge.angle != 0 && fabs(edge.angle) != 180;
    }
    const char *written_as = format == HF_AS_FOLD  ? "U, which Oriedita takes for border"
                             : format == HF_AS_CP  ? "valleys since .cp has no other type"
                             : format == HF_AS_DXF ? "the layer UNASSIGNED"
                                                   : NULL;
    hf_status status = HF_OK;
    if (unassigned && written_as)
        status =
            hf_note(notes, error, "%d crease%s neither M nor V, written as %s%s", unassigned,
                    is_or_are(unassigned), written_as,
                    sheet->dimension > 3 ? "" : "; hf-solve --foldable or hf-layer settles them");
    else if (bare && format == HF_AS_FOLD)
        status = hf_note(notes, error, "%d side%s of open regions without a crease, written as %s",
                         bare, hf_plural(bare), written_as);
    if (!status && partial && format == HF_AS_CP)
        status = hf_note(notes, error,
                         ".cp has no angles, so it loses those of %d crease%s; FOLD keeps them",
                         partial, hf_plural(partial));
    return status;
}

static hf_status check(const hf_sheet *sheet, const hf_export_options *options, hf_budget *setup,
                       hf_error *error)
{
    const bool mesh = options->format == HF_AS_OBJ || options->format == HF_AS_STL;
    const hf_status status = hf_check_geometry(sheet, NULL, setup, error);
    if (status)
        return status;
    if (mesh && sheet->dimension > 3)
        return HF_FAIL(error, HF_NO, 0, "OBJ and STL cannot hold %d dimensions; FOLD can",
                       sheet->dimension);
    if (options->format == HF_AS_STL && !sheet->faces.spans.n)
        return HF_FAIL(error, HF_NO, 0, "there is no face for STL to hold%s", FILL_ADVICE);
    return hf_layers_check(sheet, error);
}

/* False if memory runs out. */
static bool write_format(const hf_sheet *sheet, const hf_mesh *mesh, hf_edge_graph *graph,
                         const hf_export_options *options, FILE *file)
{
    const hf_format format = options->format;
    if (format == HF_AS_DXF)
        return hf_write_dxf(sheet, graph, options, file);
    if (format == HF_AS_CP)
        hf_write_cp(sheet, graph, options->fit, file);
    if (format == HF_AS_CSV)
        hf_write_csv(sheet, options, file);
    if (format == HF_AS_CP || format == HF_AS_CSV)
        return true;
    hf_convex_faces faces = {0};
    const bool ok = hf_convex_faces_split(&faces, sheet, mesh, format != HF_AS_OBJ, graph) &&
                    (format != HF_AS_FOLD || hf_convex_faces_order(&faces, sheet)) &&
                    (format != HF_AS_STL || hf_write_stl(sheet, &faces.parts, file));
    if (ok && format == HF_AS_FOLD)
        hf_write_fold(sheet, graph, &faces, options->view, file);
    if (ok && format == HF_AS_OBJ)
        hf_write_obj(sheet, &faces.parts, file);
    hf_convex_faces_free(&faces);
    return ok;
}

/* What another program will show otherwise than the user may expect. */
static hf_status note_frame(const hf_sheet *sheet, const hf_export_options *options,
                            hf_notes *notes, hf_error *error)
{
    const hf_format format = options->format;
    const double longer = hf_longer_side(sheet);
    int shut = 0;
    for (int i = 0; i < sheet->creases.n; i++)
        shut +=
            sheet->creases.at[i].kind != HF_UNASSIGNED && fabs(sheet->creases.at[i].angle) == 180;
    hf_status status = HF_OK;
    if (format != HF_AS_FOLD && sheet->y_down != (format == HF_AS_CP))
        status = hf_note(
            notes, error,
            "reflected y, which runs %s in this format, since the sheet has %s ydown record",
            sheet->y_down ? "up" : "down", sheet->y_down ? "a" : "no");
    if (!status && format == HF_AS_CP && !options->fit &&
        (longer < HF_EDITOR_SQUARE / 4.0 || longer > HF_EDITOR_SQUARE * 4))
        status = hf_note(notes, error,
                         "the paper is %.4g across, and an editor's is %d; --fit scales it", longer,
                         HF_EDITOR_SQUARE);
    if (!status && shut && (format == HF_AS_OBJ || format == HF_AS_STL))
        status = hf_note(notes, error,
                         "a mesh loses the M and V of %d crease%s folded shut; FOLD keeps them",
                         shut, hf_plural(shut));
    return status;
}

hf_status hf_export_sheet(hf_sheet *sheet, const hf_export_options *options, hf_budget *setup,
                          FILE *file, hf_notes *notes, hf_error *error)
{
    const hf_edge_options wanted = {options->back, options->min_angle,
                                    .slits = options->format == HF_AS_DXF,
                                    .every_vertex = options->format == HF_AS_FOLD};
    hf_status status = check(sheet, options, setup, error);
    if (status)
        return status;
    hf_mesh mesh = {0};
    hf_edge_graph graph = {0};
    const bool listed = (sheet->creases.n || hf_creases_complete(sheet)) &&
                        hf_mesh_build(&mesh, sheet) &&
                        hf_edge_graph_build(&graph, sheet, &mesh, &wanted);
    status = listed ? note_open_regions(sheet, options, notes, error) : hf_no_memory(error);
    status = status ? status : note_creases(sheet, &graph, options, notes, error);
    status = status ? status : note_frame(sheet, options, notes, error);
    if (!status && !write_format(sheet, &mesh, &graph, options, file))
        status = hf_no_memory(error);
    hf_edge_graph_free(&graph);
    hf_mesh_free(&mesh);
    return status;
}
