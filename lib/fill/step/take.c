#include "fill/step/private.h"

#include "geom/valid.h"

hf_status hf_verify_fill(hf_sheet *sheet, hf_budget *setup, hf_error *error)
{
    sheet->steps.n = sheet->step_images.n = sheet->layers.n = 0;
    sheet->draft = false;
    sheet->free_edges.n = 0;
    if (!sheet->opens.spans.n)
        sheet->drawn.n = 0;
    if (!hf_creases_complete(sheet))
        return hf_no_memory(error);
    const hf_status status = hf_check_geometry(sheet, NULL, setup, error);
    if (status != HF_NO)
        return status;
    const hf_error cause = *error;
    return HF_FAIL(error, HF_GAVE_UP, sheet->line,
                   "gave up: rounding spoiled the result, so try a larger tolerance or more digits "
                   "(%.500s)" HF_MORE_TOLERANCE,
                   cause.text);
}

/* Sets `region` to the open region that the step was taken in. */
static hf_status take_listed(hf_work *work, double fraction, int *region, hf_error *error)
{
    const hf_sheet *sheet = work->sheet;
    hf_mesh mesh;
    hf_move move;
    hf_resolver resolver = {sheet, &mesh, &work->margins, &work->loop, -1};
    const hf_status status =
        hf_mesh_build(&mesh, sheet)
            ? hf_resolve(&resolver, &sheet->steps.at[0], fraction, &move, error)
            : hf_no_memory(error);
    hf_mesh_free(&mesh);
    if (status)
        return status;
    *region = resolver.region;
    const bool ok = move.kind == HF_INSET
                        ? hf_work_inset(work, move.slot, hf_reach_tip(&move.reach))
                        : hf_work_partition(work, &move);
    return ok && hf_work_suspend(work) ? HF_OK : hf_no_memory(error);
}

/* Noise can leave a region with no step to list; a choice for noisy input has more to try. */
static hf_status take_unlisted(hf_work *work, hf_error *error)
{
    hf_move move;
    if (!hf_work_resume(work))
        return hf_no_memory(error);
    if (!hf_choose(work, &(hf_style){.random = &(hf_random){0}, .noisy_input = true}, work->loop.n,
                   &move))
        return HF_FAIL(error, HF_GAVE_UP, work->sheet->line,
                       "gave up: rounding leaves no step to take here; try a whole fill, or a "
                       "larger tolerance" HF_MORE_TOLERANCE);
    return hf_work_partition(work, &move) && hf_work_suspend(work) ? HF_OK : hf_no_memory(error);
}

static hf_status take(hf_work *work, double fraction, hf_error *error)
{
    const hf_sheet *sheet = work->sheet;
    int taken = -1;
    hf_status status = sheet->steps.n ? take_listed(work, fraction, &taken, error) : HF_OK;
    for (int r = 0; !status && r < sheet->opens.spans.n; r++)
        if (r != taken && !hf_work_add(work, hf_ring_at(&sheet->opens, r)))
            status = hf_no_memory(error);
    if (!status && taken < 0 && work->pending.spans.n)
        status = take_unlisted(work, error);
    return status;
}

hf_status hf_step_take(hf_sheet *sheet, const hf_margins *margins, double fraction, hf_error *error)
{
    hf_step_filter filter = hf_every_step();
    filter.first_only = true;
    filter.limit = (long)filter.samples * sheet->opens.corners.n + 1;
    hf_status status = sheet->steps.n ? HF_OK : hf_steps_list(sheet, margins, &filter, NULL, error);
    if (status)
        return status;
    hf_work work;
    status =
        hf_work_start(&work, sheet, margins) ? take(&work, fraction, error) : hf_no_memory(error);
    if (!status && !hf_rings_copy(&sheet->opens, &work.pending))
        status = hf_no_memory(error);
    sheet->steps.n = sheet->step_images.n = 0;
    hf_work_end(&work);
    return status;
}

hf_status hf_split(hf_sheet *sheet, double fraction, hf_budget *setup, hf_error *error)
{
    const hf_given given = hf_given_of(sheet);
    hf_margins margins;
    hf_status status = hf_margins_measure(&margins, sheet, setup, error);
    if (status || (!sheet->opens.spans.n && !sheet->steps.n))
        return status;
    status = hf_step_take(sheet, &margins, fraction, error);
    if (!status && !hf_merge_faces(sheet, given, &margins))
        status = hf_no_memory(error);
    return status ? status : hf_verify_fill(sheet, setup, error);
}

hf_status hf_steps_check(const hf_sheet *sheet, hf_budget *setup, hf_error *error)
{
    if (!sheet->steps.n)
        return HF_OK;
    hf_margins margins;
    hf_status status = hf_margins_measure(&margins, sheet, setup, error);
    if (status)
        return status;
    hf_mesh mesh;
    hf_loop loop = {0};
    hf_resolver resolver = {sheet, &mesh, &margins, &loop, -1};
    if (!hf_mesh_build(&mesh, sheet))
        status = hf_no_memory(error);
    for (int i = 0; !status && i < sheet->steps.n; i++) {
        hf_move move;
        status = hf_resolve(&resolver, &sheet->steps.at[i], 1, &move, error);
    }
    hf_loop_free(&loop);
    hf_mesh_free(&mesh);
    return status;
}

static void index_records(const hf_mesh *mesh, const hf_creases *records, hf_crease *by_side)
{
    for (int i = 0; i < records->n; i++) {
        const int side = hf_mesh_find(mesh, records->at[i].a, records->at[i].b);
        by_side[side] = by_side[mesh->sides[side].twin] = records->at[i];
    }
}

hf_status hf_tell_rim_changes(hf_listener *listener, const hf_creases *rims, const hf_sheet *after)
{
    if (!rims->n)
        return HF_OK;
    hf_mesh mesh;
    hf_crease *by_side = hf_mesh_build(&mesh, after) ? HF_NEW(hf_crease, mesh.n) : NULL;
    const hf_status status = by_side ? HF_OK : hf_no_memory(&listener->error);
    if (by_side) {
        index_records(&mesh, &after->creases, by_side);
        index_records(&mesh, &after->rims, by_side);
    }
    for (int i = 0; by_side && i < rims->n; i++) {
        const hf_crease rim = rims->at[i];
        const int side = hf_mesh_find(&mesh, rim.a, rim.b);
        const hf_crease now = side < 0 ? (hf_crease){.kind = HF_FLAT} : by_side[side];
        const hf_xy a = after->paper.at[rim.a], b = after->paper.at[rim.b];
        if (!hf_rim_kept(rim, now))
            hf_tell(listener, rim.line,
                    "the fill changes crease %d %d, (%g, %g) to (%g, %g), from %c %g to %c %g",
                    rim.a + 1, rim.b + 1, a.x, a.y, b.x, b.y, (char)rim.kind, rim.angle,
                    (char)now.kind, now.angle);
    }
    free(by_side);
    hf_mesh_free(&mesh);
    return status;
}
