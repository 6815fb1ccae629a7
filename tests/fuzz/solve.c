/* Validate, then solve: a sheet that is accepted must be filled.
 * Mutated text seldom keeps its edges' lengths, so input that starts with @ is a recipe. */
#include "../rig/recipe.h"
#include "fill/search.h"
#include "fuzz.h"
#include "geom/valid.h"

/* The one exception, which hf(7) states: a tolerance down at the rounding of the coordinates may
 * leave no fill that can be written. */
#define FEWEST_ROUNDINGS 64

static void check(const hf_sheet *given)
{
    hf_error error = {0};
    hf_margins margins;
    if (hf_margins_measure(&margins, given, NULL, &error) ||
        margins.limit < FEWEST_ROUNDINGS * margins.rounding || hf_steps_check(given, NULL, &error))
        return;
    hf_sheet sheet = {0}, fill = {0};
    hf_problem problem;
    const bool filled = hf_sheet_copy(&sheet, given) &&
                        !hf_problem_start(&problem, &sheet, NULL, &error) &&
                        !hf_solve_plainly(&problem, &(hf_fill_options){0},
                                          &(hf_budget){.limit = LONG_MAX}, &fill, &error) &&
                        !fill.opens.spans.n && !hf_check_geometry(&fill, NULL, NULL, &error);
    if (!filled)
        hf_write(given, stderr);
    require(filled, "the valid sheet above is filled", error.text);
    require_round_trip(&fill);
    hf_sheet_free(&fill);
    hf_sheet_free(&sheet);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!size || *data != '@') {
        each_sheet(data, size, check);
        return 0;
    }
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&text, &length);
    require(file != NULL, "memory can be written as a file", "");
    cook(&(recipe){.at = data + 1, .end = data + size, .rough = true}, file);
    fclose(file);
    each_sheet((const uint8_t *)text, length, check);
    free(text);
    return 0;
}
