#include "valid/records.h"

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

hf_status hf_records_check(const hf_protractor *protractor, hf_error *error)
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
