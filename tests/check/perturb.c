/* usage: perturb < PROBLEMS
 * Takes the steps of fill/search/perturb.c in each problem, and writes what is left as a valid
 * sheet. */
#include "fill/search/private.h"

static hf_status perturb(hf_sheet *sheet, hf_random *random, hf_error *error)
{
    hf_problem problem;
    const hf_status status = hf_problem_start(&problem, sheet, NULL, error);
    if (status)
        return status;
    hf_filler *filler = &problem.filler;
    filler->style.random = random;
    bool sound = false;
    const bool ok = hf_random_below(random, 4) ? hf_perturb(sheet, filler, 3, &sound)
                                               : hf_bend_to_middle(sheet, filler, &sound);
    if (!ok || !hf_merge_faces(sheet, filler->given, &filler->margins))
        return hf_no_memory(error);
    if (!sound)
        return HF_FAIL(error, HF_NO, 0, "a face is stretched");
    return hf_verify_fill(sheet, NULL, error);
}

int main(void)
{
    hf_reader *reader = hf_reader_open(stdin);
    hf_sheet sheet = {0};
    hf_random random = {1};
    hf_error error;
    hf_status status = reader ? HF_OK : hf_no_memory(&error);
    while (!status && !hf_reader_done(reader)) {
        status = hf_reader_next(reader, &sheet, &error);
        status = status ? status : perturb(&sheet, &random, &error);
        if (!status)
            hf_write(&sheet, stdout);
    }
    if (status)
        fprintf(stderr, "perturb: %s: %s\n", hf_sheet_name(&sheet), error.text);
    if (reader)
        hf_reader_close(reader);
    hf_sheet_free(&sheet);
    return (int)status;
}
