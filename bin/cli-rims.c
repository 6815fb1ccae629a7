#include "cli-rims.h"

#include "geom/isometry.h"

static void index_records(const hf_mesh *mesh, const hf_creases *records, hf_crease *by_side)
{
    for (int i = 0; i < records->n; i++) {
        const int side = hf_mesh_find(mesh, records->at[i].a, records->at[i].b);
        by_side[side] = by_side[mesh->sides[side].twin] = records->at[i];
    }
}

hf_status cli_note_rims(cli *c, const hf_creases *rims, const hf_sheet *after)
{
    if (!rims->n)
        return HF_OK;
    hf_mesh mesh;
    hf_crease *by_side = hf_mesh_build(&mesh, after) ? HF_NEW(hf_crease, mesh.n) : NULL;
    const hf_status status = by_side ? HF_OK : hf_no_memory(&c->error);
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
            cli_note(c, rim.line,
                     "the fill changes crease %d %d, (%g, %g) to (%g, %g), from %c %g to %c %g",
                     rim.a + 1, rim.b + 1, a.x, a.y, b.x, b.y, (char)rim.kind, rim.angle,
                     (char)now.kind, now.angle);
    }
    free(by_side);
    hf_mesh_free(&mesh);
    return status;
}
