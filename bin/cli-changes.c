#include "cli-changes.h"

#include "cli-flips.h"
#include "cli-rims.h"
#include "design/draft.h"

static hf_status find_changes(cli *c, hf_sheet *fill)
{
    hf_drawing lines = {0};
    hf_status status = hf_sheet_lines(&c->sheet, &lines, &c->error);
    if (!status && !hf_changes_find(fill, &lines, hf_sheet_tolerance(fill) * hf_sheet_size(fill)))
        status = hf_no_memory(&c->error);
    hf_drawing_free(&lines);
    return status;
}

static void sum_up(cli *c, const hf_sheet *fill)
{
    const int added = hf_changes_count(fill, HF_ADDED);
    const int flipped = hf_changes_count(fill, HF_FLIPPED);
    const int dropped = hf_changes_count(fill, HF_DROPPED);
    if (flipped + dropped)
        cli_note(c, 0, "added %d crease%s, flipped %d and dropped %d", added, hf_plural(added),
                 flipped, dropped);
    else
        cli_note(c, 0, "added %d crease%s, and kept every line of the draft", added,
                 hf_plural(added));
}

hf_status cli_note_changes(cli *c, hf_sheet *fill)
{
    if (!c->sheet.draft && !c->sheet.drawn.n)
        return cli_note_rims(c, &c->sheet.rims, fill);
    const hf_status status = fill->changes.n ? HF_OK : find_changes(c, fill);
    if (status)
        return status;
    for (int i = 0; i < fill->changes.n; i++) {
        const hf_change change = fill->changes.at[i];
        if (change.kind != HF_ADDED)
            cli_note(c, 0, "%s the crease (%g, %g) to (%g, %g)", hf_change_word(change.kind),
                     change.a.x, change.a.y, change.b.x, change.b.y);
    }
    sum_up(c, fill);
    return HF_OK;
}

/* The sheet without its open regions, and with a record for each crease. */
static hf_status copy_faces(cli *c, hf_sheet *faces)
{
    if (!hf_sheet_copy(faces, &c->sheet) || !hf_creases_complete(faces))
        return hf_no_memory(&c->error);
    hf_rings_clear(&faces->opens);
    return HF_OK;
}

hf_status cli_mend_given(cli *c, long limit)
{
    hf_sheet faces = {0};
    hf_budget budget = {0, limit, &c->progress};
    hf_flips flips = {0};
    hf_status status = copy_faces(c, &faces);
    if (!status && faces.faces.spans.n)
        status = hf_layers_mend(&faces, &(hf_layer_options){.budget = &budget}, &flips, &c->error);
    for (int i = 0; !status && i < flips.creases.n; i++)
        c->sheet.creases.at[flips.creases.at[i]] = faces.creases.at[flips.creases.at[i]];
    if (!status && flips.creases.n) {
        c->sheet.changes.n = 0;
        if (!HF_APPEND(c->sheet.changes, faces.changes.at, faces.changes.n))
            status = hf_no_memory(&c->error);
    }
    if (!status)
        cli_note_flips(c, &faces, &flips);
    free(flips.creases.at);
    hf_sheet_free(&faces);
    return status;
}

void cli_suggest_mending(cli *c)
{
    hf_sheet faces = {0};
    if (cli_ok(c, copy_faces(c, &faces)))
        cli_suggest_flips(c, &faces);
    hf_sheet_free(&faces);
}
