#include "import/reading.h"

#include "geom/polygon.h"
#include "import/account.h"
#include "import/assemble.h"
#include "import/choice.h"
#include "import/form.h"
#include "import/mend.h"
#include "layer/check.h"
#include "valid/validate.h"

typedef struct {
    hf_pattern *pattern;
    const hf_import_options *options;
    hf_reading *reading;
    hf_holes holes;
    hf_folding folding;
    hf_defects defects;
    hf_lines loose;
    double leeway; /* the misfit that a site may have */
} finisher;

/* The ways to tell faults from rounding, mildest first. The errors round a collar add up, and the
 * folding later spreads them; so a site may at first misfit by several tolerances. */
static const struct {
    hf_lever lever;
    double tolerances;
} standards[] = {{HF_BY_LEEWAY, 10},
                 {HF_BY_LEEWAY, 1},
                 {HF_BY_SHORTEST, 1},
                 {HF_BY_LONGEST, 1},
                 {HF_BY_SIZE, 1}};
enum { STANDARDS = sizeof standards / sizeof *standards };

static hf_status choose(finisher *f, double reach)
{
    const hf_import_options *options = f->options;
    hf_status status = HF_OK;
    for (int i = 0; !status && i < options->windows.n; i++)
        status = hf_choose_window(&f->holes, &options->windows.at[i], reach, &f->reading->error);
    for (int i = 0; !status && i < options->places.n; i++)
        status = hf_choose_place(&f->holes, options->places.at[i], &f->reading->error);
    return status;
}

static hf_status open_loose(finisher *f, const hf_drawing *drawing)
{
    const hf_sheet *sheet = &f->pattern->sheet;
    hf_error *error = &f->reading->error;
    for (int i = 0; i < drawing->loose.n; i++) {
        const hf_line line = drawing->loose.at[i];
        const hf_xy a = sheet->paper.at[line.a], b = sheet->paper.at[line.b];
        const hf_xy middle = hf_scale(hf_along(a, b, 1), 0.5);
        int face = sheet->faces.spans.n - 1;
        while (face >= 0 &&
               !hf_polygon_contains(sheet->paper.at, hf_ring_at(&sheet->faces, face), middle))
            face--;
        if (face < 0 &&
            hf_note(&f->reading->notes, error,
                    "left out the %c crease from %s to %s: it lies off the paper", line.kind,
                    hf_spot_at(a, f->pattern->size).text, hf_spot_at(b, f->pattern->size).text))
            return HF_GAVE_UP;
        if (face < 0 || f->holes.state[face] == HF_CHOSEN)
            continue;
        if (f->options->must_close)
            return HF_FAIL(error, HF_NO, 0, "the crease from %s to %s ends loose",
                           hf_spot_at(a, f->pattern->size).text,
                           hf_spot_at(b, f->pattern->size).text);
        f->holes.state[face] = HF_LOOSE;
        if (!HF_PUSH(f->loose, line))
            return hf_no_memory(error);
    }
    return HF_OK;
}

static bool add_drawn(finisher *f, int a, int b, hf_line line)
{
    const hf_xy *paper = f->pattern->sheet.paper.at;
    return HF_PUSH(f->reading->sheet.drawn,
                   (hf_drawn){paper[a], paper[b], line.kind, line.angle, 0});
}

static bool record_draft(finisher *f)
{
    hf_sheet *sheet = &f->reading->sheet;
    const hf_pattern *pattern = f->pattern;
    const hf_state *state = f->holes.state;
    bool ok = true;
    for (int s = 0; s < pattern->mesh.n; s++) {
        const hf_side side = pattern->mesh.sides[s];
        const hf_state own = state[side.region];
        sheet->draft = sheet->draft || own == HF_OPENED || own == HF_LOOSE;
        if (side.twin > s && hf_holes_swallow(&f->holes, s) && pattern->lines[s].role != HF_SEAM &&
            (own != HF_CHOSEN || state[hf_face_across(pattern, s)] != HF_CHOSEN))
            ok = ok && add_drawn(f, side.from, side.to, pattern->lines[s]);
    }
    for (int i = 0; i < f->loose.n; i++)
        ok = ok && add_drawn(f, f->loose.at[i].a, f->loose.at[i].b, f->loose.at[i]);
    for (int i = 0; sheet->draft && i < sheet->opens.spans.n; i++) {
        const hf_ring ring = hf_ring_at(&sheet->opens, i);
        for (int k = 0; k < ring.n; k++)
            if (hf_on_outline(sheet, ring.at[k], hf_ring_next(ring, k)))
                ok = ok && HF_PUSH(sheet->free_edges,
                                   (hf_point_pair){ring.at[k], hf_ring_next(ring, k), 0});
    }
    return ok;
}

static hf_status make_sheet(finisher *f, bool outline)
{
    hf_sheet *sheet = &f->reading->sheet;
    if (!hf_assemble(sheet, &f->holes, &f->folding, outline) || !(outline || record_draft(f)))
        return hf_no_memory(&f->reading->error);
    sheet->tolerance = f->options->tolerance;
    sheet->has_tolerance = sheet->tolerance != HF_DEFAULT_TOLERANCE;
    return hf_validate(sheet, NULL, f->options->progress, &f->reading->error);
}

static hf_status mend(finisher *f)
{
    hf_error *error = &f->reading->error;
    hf_site site;
    hf_status status = hf_site_start(&site, &f->holes) ? HF_OK : hf_no_memory(error);
    site.least_noise = f->defects.noise;
    site.leeway = f->leeway;
    site.limit = f->options->limit ? f->options->limit : HF_IMPORT_LIMIT;
    if (!status)
        status = hf_mend(&site, &f->defects, f->options->progress, error);
    if (!status && !hf_folding_find(&f->folding, f->pattern, &site))
        status = hf_no_memory(error);
    f->reading->stuck = site.stuck;
    hf_site_free(&site);
    return status;
}

static int count_opened(const finisher *f)
{
    int count = 0;
    for (int face = 0; face < hf_pattern_faces(f->pattern); face++)
        count += f->holes.state[face] == HF_OPENED;
    return count;
}

/* Finds the defects and the leeway; false if they are as before. */
static bool apply(finisher *f, int standard)
{
    const hf_pattern *pattern = f->pattern;
    const int count = f->defects.n;
    const double leeway = f->leeway;
    hf_defects_find(&f->defects, pattern, standards[standard].lever);
    /* In an exact file, a hole that is merely near valid would fill badly. */
    f->leeway = hf_min(standards[standard].tolerances * pattern->tolerance,
                       1000 * (f->defects.noise + HF_ROUNDING * pattern->size));
    return !standard || f->defects.n != count || (count && f->leeway != leeway);
}

/* Makes the sheet by the standard last applied, with only the user's holes to start from. */
static hf_status fold_once(finisher *f)
{
    hf_status status = HF_OK;
    for (int face = 0; face < hf_pattern_faces(f->pattern); face++)
        if (f->holes.state[face] == HF_OPENED)
            f->holes.state[face] = HF_CLOSED;
    f->reading->stuck = false;
    if (f->defects.n && f->options->must_close)
        status = HF_FAIL(&f->reading->error, HF_NO, 0, "%s",
                         hf_defect_describe(f->pattern, f->defects.worst).text);
    else if (f->defects.n)
        status = mend(f);
    else if (!hf_folding_find(&f->folding, f->pattern, NULL))
        status = hf_no_memory(&f->reading->error);
    return status ? status : make_sheet(f, false);
}

static hf_status open_whole(finisher *f)
{
    const hf_sheet *sheet = &f->pattern->sheet;
    hf_folding_free(&f->folding);
    f->reading->stuck = false;
    if (!(f->folding.images = HF_NEW(hf_xyz, sheet->paper.n)))
        return hf_no_memory(&f->reading->error);
    for (int p = 0; p < sheet->paper.n; p++)
        f->folding.images[p] = hf_lift(sheet->paper.at[p]);
    for (int face = 0; face < sheet->faces.spans.n; face++)
        f->holes.state[face] = f->holes.state[face] ? f->holes.state[face] : HF_OPENED;
    return make_sheet(f, false);
}

/* Takes ever smaller errors for defects, and keeps the try that opens the fewest faces: a small
 * fault that passes for rounding can make the hole beside it grow without need. */
static hf_status fold(finisher *f)
{
    enum { MOST_PER_FACE = 4 }; /* defects that one face is likely to cover */
    hf_status status = HF_NO;
    int best = -1, tried = -1, fewest = 0, covered = 0;
    for (int standard = 0; standard < STANDARDS; standard++) {
        if (!apply(f, standard))
            continue;
        if (best >= 0 && f->defects.n > covered + MOST_PER_FACE * fewest)
            break;
        tried = standard;
        status = fold_once(f);
        if (status && (!hf_worth_retrying(f->reading, status) || f->options->must_close))
            return status;
        if (!status && (best < 0 || count_opened(f) <= fewest)) {
            best = standard;
            fewest = count_opened(f);
            covered = f->defects.n;
        }
        if (best >= 0 && !fewest)
            return HF_OK;
    }
    if (best < 0 && f->pattern->flat && !f->options->outline &&
        !(f->options->limit && f->reading->stuck))
        return apply(f, 0), open_whole(f);
    if (best < 0)
        return status;
    apply(f, best);
    return best == tried ? HF_OK : fold_once(f);
}

/* Layers name faces by the file's numbers, and speak of the whole folded state. */
static hf_status keep_layers(finisher *f, const hf_drawing *drawing)
{
    hf_reading *reading = f->reading;
    hf_sheet *sheet = &reading->sheet;
    const bool mirrored = hf_form_mirrored(f->pattern, drawing);
    if (sheet->opens.spans.n || drawing->traced)
        return hf_note(&reading->notes, &reading->error,
                       "left out the faceOrders: the faces changed");
    for (int i = 0; i < drawing->layers.n; i++) {
        hf_layer layer = drawing->layers.at[i];
        layer.side *= f->pattern->reversed[layer.g] == mirrored ? 1 : -1;
        if (!HF_PUSH(sheet->layers, layer))
            return hf_no_memory(&reading->error);
    }
    const hf_status status = hf_layers_check(sheet, &reading->error);
    if (status != HF_NO)
        return status;
    sheet->layers.n = 0;
    return hf_note(
        &reading->notes, &reading->error,
        "left out the faceOrders; hf-layer can find others. With faces numbered from 1: %s",
        reading->error.text);
}

hf_status hf_reading_make(hf_pattern *pattern, const hf_drawing *drawing,
                          const hf_import_options *options, double reach, hf_reading *reading)
{
    finisher f = {.pattern = pattern, .options = options, .reading = reading};
    hf_error *error = &reading->error;
    f.defects.degrees = HF_NEW(double, pattern->sheet.paper.n);
    hf_status status =
        hf_holes_start(&f.holes, pattern) && f.defects.degrees ? HF_OK : hf_no_memory(error);
    if (!status && drawing->images.n)
        status = hf_form_adopt(pattern, drawing, &f.holes, &f.folding, &reading->notes, error);
    status = status ? status : choose(&f, reach);
    status = status ? status : open_loose(&f, drawing);
    status = status ? status : drawing->images.n ? make_sheet(&f, false) : fold(&f);
    reading->flaws += f.defects.n;
    if (!status && !pattern->flat && hf_form_mirrored(pattern, drawing))
        status = hf_note(&reading->notes, error,
                         "the faces run clockwise, so keeping M and V makes the folded form a "
                         "mirror image of the file's");
    status = status ? status : hf_account(&f.holes, &f.defects, &reading->notes, error);
    if (!status && options->outline)
        status = make_sheet(&f, true);
    else if (!status && drawing->layers.n)
        status = keep_layers(&f, drawing);
    hf_holes_free(&f.holes);
    hf_folding_free(&f.folding);
    free(f.defects.degrees);
    free(f.loose.at);
    return status;
}

void hf_reading_free(hf_reading *reading)
{
    hf_sheet_free(&reading->sheet);
    free(reading->notes.at);
    *reading = (hf_reading){0};
}
