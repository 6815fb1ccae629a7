#include "import/stages/private.h"

#include "geom/valid.h"
#include "import/holes.h"
#include "layer/order.h"

typedef struct {
    const hf_drawing *drawing;
    const hf_folding_options *options;
    hf_reading reading;
    hf_holes holes;
    hf_sheet sheet;
    hf_error *error;
} importer;

/* Opens only the faces that the user chose. */
static void close_unchosen(hf_pattern *pattern)
{
    for (int face = 0; face < hf_pattern_faces(pattern); face++)
        pattern->group[face] = pattern->chosen[face] ? HF_OPEN : HF_CLOSED;
}

/* A draft stays as it was drawn, since only its finish can be made exact; unless the user asks for
 * a part of it, which must then fold. */
static hf_status snap(importer *m)
{
    const hf_folding_options *options = m->options;
    hf_pattern *pattern = &m->reading.pattern;
    hf_imprecision imprecision;
    if (!hf_imprecision_find(pattern, hf_max(m->reading.gap, options->noise), &imprecision))
        return hf_no_memory(m->error);
    imprecision.noise = hf_max(imprecision.noise, options->noise);
    imprecision.closed = imprecision.closed && options->noise == 0;
    const bool cut = options->outline || options->places.n || options->selections.n;
    if ((imprecision.draft &&
         (!cut || (pattern->flat && imprecision.noise <= pattern->tolerance))) ||
        (imprecision.noise == 0 && imprecision.rounding == 0))
        return HF_OK;
    imprecision.budget = options->budget;
    const hf_status status = hf_cover_defects(pattern)
                                 ? hf_snap(pattern, &imprecision, &m->reading.notes, m->error)
                                 : hf_no_memory(m->error);
    close_unchosen(pattern);
    return status || hf_closures_measure(pattern) ? status : hf_no_memory(m->error);
}

/* Replaces the pattern by one with the selections cut into it and opened. */
static hf_status cut_selections(importer *m)
{
    const hf_selections *selections = &m->options->selections;
    hf_reading *reading = &m->reading;
    hf_pattern whole = reading->pattern, *cut = &reading->pattern;
    const double finest = hf_max(whole.tolerance, HF_ROUNDOFF * whole.size);
    const double reach = reading->reach > 0 ? hf_min(reading->reach, finest)
                                            : hf_min(finest, HF_IMPERCEPTIBLE * whole.size);
    hf_drawing drawing = {0};
    bool ok = hf_pattern_draw(&whole, &drawing);
    for (int i = 0; ok && i < selections->n; i++)
        ok = hf_drawing_add_polygon(&drawing, &selections->at[i], HF_SEAM);
    *cut = (hf_pattern){0};
    reading->traced = true;
    hf_status status = ok ? hf_arrange(&drawing, reach, NULL, m->error) : hf_no_memory(m->error);
    if (!status)
        status = hf_faces_trace(cut, &drawing, m->options->tolerance, &reading->notes, m->error);
    for (int i = 0; !status && i < selections->n; i++)
        status = hf_choose_selection(cut, &selections->at[i], reach, m->error);
    if (!status &&
        !(m->drawing->images.n ? hf_form_transfer(cut, &whole) : hf_closures_measure(cut)))
        status = hf_no_memory(m->error);
    hf_drawing_free(&drawing);
    hf_pattern_free(&whole);
    return status;
}

static hf_status make_sheet(importer *m, bool outline)
{
    if (!hf_assemble(&m->sheet, &m->reading.pattern, &m->holes, outline))
        return hf_no_memory(m->error);
    m->sheet.tolerance = m->options->tolerance;
    m->sheet.has_tolerance = m->sheet.tolerance != HF_DEFAULT_TOLERANCE;
    return hf_check_geometry(&m->sheet, NULL, m->options->setup, m->error);
}

/* Takes the creases at a point for faulty if it would have to move by more than `most_shift`.
 * Returns the misfit that a hole may have: in an exact file, one that is merely near valid would
 * fill badly. */
static double mark_defects(hf_pattern *pattern, double most_shift)
{
    enum { MISFIT_PER_SHIFT = 10000 }; /* errors add up round a hole, and on long levers */
    double noise = HF_ROUNDOFF * pattern->size / 10;
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        hf_closure *closure = &pattern->closures[p];
        closure->defect = hf_closure_fails(closure, most_shift);
        noise = hf_max(noise, closure->defect ? 0 : closure->shift);
    }
    return hf_min(pattern->tolerance, MISFIT_PER_SHIFT * noise);
}

/* HF_NO, with the place, if the pattern needs a hole. */
static hf_status require_closure(const hf_pattern *pattern, hf_error *error)
{
    for (int i = 0; i < pattern->loose.n; i++) {
        const hf_line line = pattern->loose.at[i].line;
        if (line.role == HF_FOLD)
            return HF_FAIL(error, HF_NO, 0, "the crease from %s to %s hangs loose",
                           hf_format_point(pattern, line.a).text,
                           hf_format_point(pattern, line.b).text);
    }
    const int worst = hf_worst_defect(pattern);
    return worst < 0 ? HF_OK
                     : HF_FAIL(error, HF_NO, 0, "%s", hf_defect_describe(pattern, worst).text);
}

static hf_status find_holes(importer *m, double allowance)
{
    const hf_folding_options *options = m->options;
    hf_budget budget = {0, options->limit ? options->limit : LONG_MAX, options->setup, NULL};
    close_unchosen(&m->reading.pattern);
    return hf_holes_search(&m->holes, &m->reading.pattern, allowance, &budget, m->error);
}

static hf_status fold_once(importer *m, double most_shift)
{
    const hf_status status = find_holes(m, mark_defects(&m->reading.pattern, most_shift));
    return status ? status : make_sheet(m, false);
}

/* Errors that pass one by one add up where the paths of the folding meet. This spreads them over
 * all faces: the points keep their places, but take their images from the nearest exact pattern. */
static hf_status fold_spreading_errors(importer *m)
{
    hf_pattern *pattern = &m->reading.pattern;
    hf_xys *paper = &pattern->sheet.paper, given = {0};
    const double allowance = mark_defects(pattern, pattern->tolerance);
    close_unchosen(pattern);
    hf_status status =
        HF_APPEND(given, paper->at, paper->n) && hf_cover_defects(pattern) && hf_close_up(pattern)
            ? find_holes(m, allowance / 2)
            : hf_no_memory(m->error);
    hf_copy_items(paper->at, 0, given.at, given.n, sizeof *given.at);
    free(given.at);
    return status ? status : make_sheet(m, false);
}

static hf_status open_everything(importer *m)
{
    return hf_open_everything(&m->holes, &m->reading.pattern) ? make_sheet(m, false)
                                                              : hf_no_memory(m->error);
}

/* If the sheet is not valid, the errors are spread; or else ever smaller ones are taken for faults;
 * and last all is opened. */
static hf_status fold(importer *m)
{
    static const double shifts[] = {1e-1, 1e-2, 1e-4}; /* as shares of the tolerance */
    hf_pattern *pattern = &m->reading.pattern;
    mark_defects(pattern, pattern->tolerance);
    if (m->options->must_close && require_closure(pattern, m->error))
        return HF_NO;
    /* A hole cannot go round a window, so a draft that has one is left to its finish. */
    if (pattern->windows.spans.n && !m->options->must_close && require_closure(pattern, m->error))
        return open_everything(m);
    hf_status status = fold_once(m, pattern->tolerance);
    if (status == HF_NO)
        status = fold_spreading_errors(m);
    if (m->options->must_close)
        return status;
    for (size_t i = 0; status == HF_NO && i < sizeof shifts / sizeof *shifts; i++)
        status = fold_once(m, shifts[i] * pattern->tolerance);
    return status == HF_NO ? open_everything(m) : status;
}

/* A crease that ran from border to border through one vertex leaves the rest closed when it is
 * lost, and only Maekawa's theorem broken there. So does a wrong colour, but then one flip mends
 * it. */
static hf_status mark_lost_line(importer *m)
{
    enum { FLIP_STEPS = 50000000 }; /* a fifth of a second */
    const hf_pattern *pattern = &m->reading.pattern;
    int broken = 0;
    for (int p = 0; p < pattern->sheet.paper.n; p++)
        broken += pattern->closures[p].folds && !pattern->closures[p].maekawa;
    if (broken != 1 || m->sheet.draft || m->sheet.opens.spans.n || m->options->must_close)
        return HF_OK;
    hf_flips flips = {0};
    const hf_status status =
        hf_flips_find(&m->sheet, 1, &(hf_budget){.limit = FLIP_STEPS}, &flips, m->error);
    free(flips.creases.at);
    m->sheet.draft = status == HF_NO;
    return hf_unless_no_memory(status);
}

/* Gives the sheet its only records, unless its trouble lies outside them. */
static hf_status confine(importer *m)
{
    hf_pattern *pattern = &m->reading.pattern;
    if (pattern->shortage > 0)
        return HF_FAIL(m->error, HF_GAVE_UP, 0,
                       "there is too little paper between the parts, in each way that they were "
                       "laid: the gap must be about %.3g wider",
                       pattern->shortage);
    for (int p = 0; p < pattern->sheet.paper.n; p++) {
        bool inside = false;
        HF_EACH_FACE_AT (face, pattern, p)
            inside = inside || pattern->chosen[face];
        if (pattern->closures[p].defect && !inside)
            return HF_FAIL(m->error, HF_NO, 0, "outside the polygons of --only, %s",
                           hf_defect_describe(pattern, p).text);
    }
    for (int i = 0; i < m->options->selections.n; i++) {
        const hf_xys polygon = m->options->selections.at[i];
        bool ok = HF_PUSH(m->sheet.only.spans, (hf_span){m->sheet.only.corners.n, polygon.n, 0});
        for (int k = 0; ok && k < polygon.n; k++)
            ok = HF_PUSH(m->sheet.only.corners, m->sheet.only_places.n) &&
                 HF_PUSH(m->sheet.only_places, polygon.at[k]);
        if (!ok)
            return hf_no_memory(m->error);
    }
    return HF_OK;
}

static hf_status keep_outline(importer *m)
{
    if (m->reading.pattern.windows.spans.n)
        return HF_FAIL(m->error, HF_NO, 0, "--outline cannot keep the paper's windows");
    const int worst = hf_worst_defect(&m->reading.pattern);
    if (!m->sheet.faces.spans.n && worst >= 0)
        return HF_FAIL(m->error, HF_NO, 0, "%s, and no face is left to say how the border folds",
                       hf_defect_describe(&m->reading.pattern, worst).text);
    return make_sheet(m, true);
}

/* Layers name faces by the file's numbers, and speak of the whole folded state. */
static hf_status keep_layers(importer *m)
{
    hf_sheet *sheet = &m->sheet;
    hf_notes *notes = &m->reading.notes;
    const bool clockwise = hf_drawing_clockwise(m->drawing);
    if (sheet->opens.spans.n || m->reading.traced)
        return hf_note(notes, m->error, "left out the faceOrders: the faces changed");
    for (int i = 0; i < m->drawing->layers.n; i++) {
        hf_layer layer = m->drawing->layers.at[i];
        layer.side *= m->reading.pattern.reversed[layer.g] == clockwise ? 1 : -1;
        if (!HF_PUSH(sheet->layers, layer))
            return hf_no_memory(m->error);
    }
    const hf_status status = hf_layers_check(sheet, m->error);
    bool unassigned = false;
    for (int i = 0; i < sheet->creases.n; i++)
        unassigned = unassigned || sheet->creases.at[i].kind == HF_UNASSIGNED;
    if (status != HF_NO && (status || !unassigned))
        return status;
    /* FOLD lets a file leave out an order that follows from others, and the orders settle each U.
     */
    hf_error ignored;
    hf_budget budget = {0, m->options->limit ? m->options->limit : HF_LAYER_LIMIT,
                        m->options->setup, NULL};
    const hf_status completed = hf_layers_find(
        sheet, NULL, &(hf_layer_options){.budget = &budget, .complete = true}, &ignored);
    if (completed == HF_NO_MEMORY)
        return hf_no_memory(m->error);
    if (!status || !completed)
        return status ? hf_note(notes, m->error, "completed the faceOrders") : HF_OK;
    sheet->layers.n = 0;
    return hf_note(notes, m->error,
                   "left out the faceOrders, which are wrong. With faces numbered from 1: %s",
                   m->error->text);
}

/* Makes the pattern, exact or with the file's folded form, and opens what the user chose. */
static hf_status prepare(importer *m)
{
    const hf_folding_options *options = m->options;
    hf_pattern *pattern = &m->reading.pattern;
    hf_status status = hf_read_pattern(&m->reading, m->drawing, options, m->error);
    pattern->rounding = hf_max(pattern->rounding, options->rounding);
    if (!status && !m->drawing->images.n && !options->arranged)
        status = hf_angles_infer(pattern, &m->reading.notes, m->error);
    if (!status && m->drawing->images.n)
        status = hf_form_adopt(pattern, m->drawing, &m->reading.notes, m->error);
    else if (!status && options->snap)
        status = snap(m);

    if (!status && options->selections.n)
        status = cut_selections(m);
    pattern->confined = options->confined && !m->drawing->images.n;
    for (int i = 0; !status && i < options->places.n; i++)
        status = hf_choose_place(pattern, options->places.at[i], m->error);
    return status;
}

static hf_status import(importer *m)
{
    const hf_drawing *drawing = m->drawing;
    hf_pattern *pattern = &m->reading.pattern;
    hf_status status = prepare(m);
    if (!status && drawing->images.n)
        status = hf_holes_trace(&m->holes, pattern) ? make_sheet(m, false) : hf_no_memory(m->error);
    else if (!status)
        status = fold(m);
    if (!status && m->options->confined)
        status = confine(m);
    if (!status && !drawing->images.n && !drawing->layers.n)
        status = mark_lost_line(m);
    status = status ? status : hf_holes_report(&m->holes, pattern, &m->reading.notes, m->error);
    if (!status && m->options->outline)
        status = keep_outline(m);
    else if (!status && drawing->layers.n)
        status = keep_layers(m);

    m->sheet.y_down = drawing->y_down || hf_drawing_clockwise(drawing);
    return status || !drawing->title.n || hf_sheet_set_name(&m->sheet, drawing->title.at)
               ? status
               : hf_no_memory(m->error);
}

hf_status hf_fold_drawing(const hf_drawing *drawing, const hf_folding_options *options,
                          hf_sheet *sheet, hf_notes *notes, hf_error *error)
{
    importer m = {.drawing = drawing, .options = options, .error = error};
    hf_status status = import(&m);
    if (!status && notes && !HF_APPEND(*notes, m.reading.notes.at, m.reading.notes.n))
        status = hf_no_memory(error);
    hf_sheet_free(status ? &m.sheet : sheet);
    if (!status)
        *sheet = m.sheet;
    hf_holes_free(&m.holes);
    hf_reading_free(&m.reading);
    return status;
}

hf_status hf_fold_part(const hf_drawings *parts, int part, const hf_folding_options *options,
                       hf_sheet *sheet, hf_notes *notes, hf_error *error)
{
    hf_folding_options own = *options;
    bool ok = true;
    own.places = (hf_xys){0};
    own.selections = (hf_selections){0};
    for (int i = 0; ok && i < options->places.n; i++)
        ok = hf_nearest_drawing(parts, options->places.at[i]) != part ||
             HF_PUSH(own.places, options->places.at[i]);
    for (int i = 0; ok && i < options->selections.n; i++) {
        const hf_xys selection = options->selections.at[i];
        hf_xy centre = {0, 0};
        for (int k = 0; k < selection.n; k++)
            centre = hf_along(centre, selection.at[k], 1.0 / selection.n);
        ok = hf_nearest_drawing(parts, centre) != part || HF_PUSH(own.selections, selection);
    }
    const hf_status status =
        ok ? hf_fold_drawing(&parts->at[part], &own, sheet, notes, error) : hf_no_memory(error);
    free(own.places.at);
    free(own.selections.at);
    return status;
}
