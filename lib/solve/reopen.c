#include "solve/reopen.h"

#include "step/patch.h"
#include "step/prune.h"

/* Mostly from the oldest members, so that the patch is round and has points inside it. */
static void grow(hf_patch *patch, int first_new, int size, hf_random *random)
{
    for (int m = 0; m < patch->members.n && patch->members.n < size; m++) {
        int *members = patch->members.at;
        const int waiting = patch->members.n - m;
        const int pick = m + hf_random_below(random, waiting < 4 ? waiting : 4);
        const int member = members[pick], sides = patch->sheet->faces.spans.at[member].n;
        members[pick] = members[m];
        members[m] = member;
        const int start = hf_random_below(random, sides);
        for (int i = 0; i < sides && patch->members.n < size; i++) {
            const int face = hf_patch_neighbour(patch, member, (start + i) % sides);
            if (face >= first_new)
                hf_patch_join(patch, face);
        }
    }
}

bool hf_reopen(hf_sheet *sheet, const hf_filler *filler, int face, int size)
{
    hf_patch patch;
    bool ok = hf_patch_start(&patch, sheet, filler->given.points);
    if (ok) {
        hf_patch_seed(&patch, face);
        grow(&patch, filler->given.faces, size, filler->style.random);
        ok = hf_patch_outline(&patch, &sheet->opens);
        hf_rings_drop(&sheet->faces, patch.owner);
    }
    hf_patch_end(&patch);
    return ok && hf_prune_points(sheet, filler->given, &filler->margins);
}
