#include "export/export.h"

#include "export/writers.h"
#include "geom/crease.h"
#include "layer/check.h"
#include "sheet/mesh.h"
#include "valid/validate.h"

static bool add_records(hf_edges *edges, const hf_creases *records, const hf_mesh *mesh,
                        bool *listed)
{
    for (int i = 0; i < records->n; i++) {
        const hf_crease c = records->at[i];
        const int side = hf_mesh_find(mesh, c.a, c.b);
        listed[side] = listed[mesh->sides[side].twin] = true;
        if (!HF_PUSH(*edges, (hf_edge){c.a, c.b, (char)c.kind, c.angle}))
            return false;
    }
    return true;
}

/* The border, the creases, the rims, and last the sides of open regions that nobody creased,
 * which are unassigned with no angle. */
static bool list_edges(hf_edges *edges, const hf_sheet *sheet)
{
    hf_mesh mesh;
    bool *listed = hf_mesh_build(&mesh, sheet) ? HF_NEW(bool, mesh.n) : NULL;
    bool ok = listed;
    for (int i = 0; ok && i < sheet->boundary; i++)
        ok = HF_PUSH(*edges, (hf_edge){i, (i + 1) % sheet->boundary, 'B', 0});
    ok = ok && add_records(edges, &sheet->creases, &mesh, listed) &&
         add_records(edges, &sheet->rims, &mesh, listed);
    for (int s = 0; ok && s < mesh.n; s++)
        if (mesh.sides[s].twin > s && !listed[s])
            ok = HF_PUSH(*edges, (hf_edge){mesh.sides[s].from, mesh.sides[s].to, HF_UNASSIGNED, 0});
    free(listed);
    hf_mesh_free(&mesh);
    return ok;
}

static hf_status note_losses(const hf_sheet *sheet, const hf_edges *edges, hf_format format,
                             hf_notes *notes, hf_error *error)
{
    static const char *const open_as[] = {"blank faces", "blank paper", "gaps in the mesh",
                                          "gaps in the mesh"};
    const int opens = sheet->opens.spans.n;
    int unassigned = 0, partial = 0;
    for (int i = 0; i < edges->n; i++) {
        unassigned += edges->at[i].letter == HF_UNASSIGNED && edges->at[i].angle != 0;
        partial += edges->at[i].angle != 0 && fabs(edges->at[i].angle) != 180;
    }
    hf_status status = HF_OK;
    if (opens)
        status = hf_note(notes, error, "%d region%s still open, written as %s; hf-solve fills them",
                         opens, opens == 1 ? " is" : "s are", open_as[format]);
    if (!status && unassigned && (format == HF_AS_CP || format == HF_AS_FOLD))
        status =
            hf_note(notes, error, "%d crease%s neither M nor V, written as %s%s", unassigned,
                    unassigned == 1 ? " is" : "s are",
                    format == HF_AS_CP ? "valleys since .cp has no other type" : "U",
                    sheet->dimension > 3 ? "" : "; hf-solve --foldable or hf-layer settles them");
    if (!status && partial && format == HF_AS_CP)
        status = hf_note(notes, error,
                         ".cp has no angles, so it loses those of %d crease%s; FOLD keeps them",
                         partial, hf_plural(partial));
    return status;
}

static hf_status check(const hf_sheet *sheet, const hf_export_options *options, hf_error *error)
{
    const bool mesh = options->format == HF_AS_OBJ || options->format == HF_AS_STL;
    const hf_status status = hf_validate(sheet, NULL, options->progress, error);
    if (status)
        return status;
    if (mesh && sheet->dimension > 3)
        return HF_FAIL(error, HF_NO, 0, "OBJ and STL cannot hold %d dimensions; FOLD can",
                       sheet->dimension);
    if (options->format == HF_AS_STL && !sheet->faces.spans.n)
        return HF_FAIL(error, HF_NO, 0, "there is no face for STL to hold; hf-solve makes them");
    return hf_layers_check(sheet, error);
}

hf_status hf_export(hf_sheet *sheet, const hf_export_options *options, FILE *file, hf_notes *notes,
                    hf_error *error)
{
    const hf_format format = options->format;
    hf_edges edges = {0};
    hf_status status = check(sheet, options, error);
    if (!status)
        status = (sheet->creases.n || hf_creases_complete(sheet)) && list_edges(&edges, sheet)
                     ? note_losses(sheet, &edges, format, notes, error)
                     : hf_no_memory(error);
    if (!status && format == HF_AS_FOLD)
        hf_write_fold(sheet, &edges, options->frames, file);
    else if (!status && format == HF_AS_CP)
        hf_write_cp(sheet, &edges, file);
    else if (!status && format == HF_AS_OBJ)
        hf_write_obj(sheet, file);
    else if (!status && !hf_write_stl(sheet, file))
        status = hf_no_memory(error);
    free(edges.at);
    return status;
}
