#include "fill/molecule/private.h"

/* A molecule takes cubic time: about half a second for this many corners, and the limit allows a
 * few times that. Ties make it faster, so a larger region is tried if its tree asks for it. */
#define MOST_LINE_CORNERS 600
#define WAVEFRONT_LIMIT 500000000L
/* A share of the size. Events that tie in an exact input are computed this far apart at worst. */
#define LEAST_SNAP 1e-10

/* Noise can put a snap on the wrong side of a near tie, so these multiples of it are tried. */
static const double snap_factors[] = {1, 8, 64, 0.125, 512, 1.0 / 64, 4096};

typedef struct {
    hf_sheet *sheet;
    const hf_margins *margins;
    hf_molecule_job *job;
    hf_mesh mesh; /* of the sheet as given; built when first needed */
    hf_given given;
    hf_region_axis axis;
    hf_ints ring;
    long steps_left; /* for the region */
} builder;

static double usual_snap(const hf_margins *margins)
{
    return hf_max(margins->critical, LEAST_SNAP * margins->size);
}

/* Points `up` by the first given face beside the region that leaves the line. */
static void choose_side(builder *b)
{
    const hf_sheet *sheet = b->sheet;
    const hf_ring region = b->axis.region;
    for (int i = 0; b->mesh.n && i < region.n; i++) {
        const int from = region.at[i], to = hf_ring_next(region, i);
        const int across = hf_mesh_find(&b->mesh, to, from);
        if (across < 0 || b->mesh.sides[across].region >= b->given.faces)
            continue;
        const hf_crease *rim = hf_crease_between(&sheet->rims, from, to);
        const bool folded = rim && fabs(rim->angle) > 90;
        const bool away = b->job->random ? hf_random_below(b->job->random, 2) : !folded;
        const hf_ring face = hf_ring_at(&sheet->faces, b->mesh.sides[across].region);
        for (int k = 0; k < face.n; k++)
            if (hf_axis_face(&b->axis, face.at[k], away, b->margins))
                return;
    }
}

static bool add_point(builder *b, const hf_molecule *molecule, int node, double snap)
{
    hf_xy paper = molecule->skeleton.nodes.at[node];
    double image[HF_MAX_DIMENSION];
    hf_axis_image(&b->axis, molecule->places.at[node], molecule->skeleton.heights.at[node],
                  2 * snap, image);
    hf_round_place(b->margins, &paper, image, b->sheet->dimension);
    return hf_sheet_add_point(b->sheet, paper, image, 0);
}

/* Joins to the ring, which is the face on one piece of a side, the face on the next piece. The two
 * share an unfolded hinge, which leaves the ring after its first corner and ends the face. */
static bool join_face(hf_ints *ring, hf_ring face)
{
    int shared = 1;
    while (shared + 1 < ring->n && shared < face.n &&
           ring->at[shared + 1] == face.at[face.n - shared])
        shared++;
    const int added = face.n - shared, kept = ring->n - shared;
    if (!HF_RESERVE(*ring, 1 + added + kept))
        return false;
    memmove(ring->at + 1 + added, ring->at + shared, (size_t)kept * sizeof *ring->at);
    memcpy(ring->at + 1, face.at + 1, (size_t)added * sizeof *ring->at);
    ring->n = 1 + added + kept;
    return true;
}

static bool add_molecule(builder *b, const hf_molecule *molecule, double snap)
{
    const hf_ring region = b->axis.region;
    const hf_rings *faces = &molecule->skeleton.faces;
    const hf_ints *loop = &b->axis.loop;
    hf_ints *ring = &b->ring;
    const int shift = b->sheet->paper.n - region.n;
    bool ok = true;
    for (int node = region.n; ok && node < molecule->skeleton.nodes.n; node++)
        ok = add_point(b, molecule, node, snap);
    for (int f = 0; ok && f < faces->spans.n; f++) {
        const hf_ring face = hf_ring_at(faces, f);
        ring->n = 0;
        ok = HF_APPEND(*ring, face.at, face.n);
        while (ok && ring->n && f + 1 < loop->n && loop->at[f + 1] >= region.n &&
               faces->spans.at[f + 1].n)
            ok = join_face(ring, hf_ring_at(faces, ++f));
        for (int k = 0; k < ring->n; k++)
            ring->at[k] = ring->at[k] < region.n ? region.at[ring->at[k]] : ring->at[k] + shift;
        ok = ok && (!ring->n || hf_rings_add(&b->sheet->faces, (hf_ring){ring->at, ring->n}, 0));
    }
    return ok;
}

/* HF_NO unless the faces from `first` on are simple, counterclockwise and rigid to within `most`.
 * Their sides pair up by construction, so then they tile the region. */
static hf_status check_faces(const hf_sheet *sheet, int first, double most, hf_error *error)
{
    for (int f = first, clash[2]; f < sheet->faces.spans.n; f++) {
        const hf_ring face = hf_ring_at(&sheet->faces, f);
        const hf_status status = hf_polygon_simple(sheet->paper.at, face, clash);
        if (status == HF_NO_MEMORY)
            return hf_no_memory(error);
        if (status || !hf_polygon_counterclockwise(sheet->paper.at, face) ||
            !(fabs(hf_face_strain(sheet, face, most, most).stretch) <= most))
            return HF_FAIL(error, HF_NO, 0, "rounding spoils its molecule near (%g, %g)",
                           sheet->paper.at[face.at[0]].x, sheet->paper.at[face.at[0]].y);
    }
    return HF_OK;
}

/* One attempt, which adds nothing if it fails. `hopeless` is set if no other snap would help. */
static hf_status try_snap(builder *b, double snap, double most, bool *hopeless, hf_error *error)
{
    const hf_given before = hf_given_of(b->sheet);
    const hf_rings loops = {{&(hf_span){0, b->axis.loop.n, 0}, 1, 1}, b->axis.loop};
    const hf_molecule_outline outline = {.points = &b->axis.corners,
                                         .loops = &loops,
                                         .sides = b->axis.sides.at,
                                         .branches = b->axis.starts.at,
                                         .branch_count = b->axis.starts.n,
                                         .random = b->job->random,
                                         .tolerance = b->margins->limit};
    const hf_skeleton_options options = {HUGE_VAL, snap, b->steps_left};
    hf_molecule molecule;
    hf_status status = hf_universal_molecule(&outline, options, &molecule, error);
    *hopeless = status && !molecule.skeleton.tangled;
    b->steps_left -= molecule.skeleton.steps;
    if (status == HF_GAVE_UP)
        status = HF_NO;
    if (!status)
        status = add_molecule(b, &molecule, snap) ? check_faces(b->sheet, before.faces, most, error)
                                                  : hf_no_memory(error);
    hf_molecule_free(&molecule);
    if (status)
        hf_sheet_undo(b->sheet, before);
    return status;
}

/* Tries each snap for a molecule as exact as the input, then for one within the tolerance. */
static hf_status fill_axis(builder *b, hf_error *error)
{
    const hf_margins *margins = b->margins;
    const int count = sizeof snap_factors / sizeof *snap_factors;
    hf_status status = HF_NO;
    bool hopeless = false;
    b->steps_left = WAVEFRONT_LIMIT;
    for (int i = 0; status == HF_NO && !hopeless && i < 2 * count; i++)
        status = try_snap(b, hf_min(usual_snap(margins) * snap_factors[i % count], margins->limit),
                          i < count ? margins->accuracy : margins->limit, &hopeless, error);
    return status;
}

/* Fills a region whose axis is a line: on the line itself, or on its merge tree from a root. */
static hf_status fill_line(builder *b, int root, hf_error *error)
{
    if (b->axis.region.n > MOST_LINE_CORNERS)
        return HF_FAIL(error, HF_NO, 0, "it has more than %d corners", MOST_LINE_CORNERS);
    if (!b->sheet->tree_edges.n)
        choose_side(b);
    if (root && !hf_axis_use_merge_tree(&b->axis, root, usual_snap(b->margins)))
        return hf_no_memory(error);
    return fill_axis(b, error);
}

/* Notes what follows from the failure that the error describes. HF_NO if memory lasts. */
static hf_status note_failure(const builder *b, const char *effect, int region, hf_error *error)
{
    const hf_error cause = *error;
    if (b->job->notes &&
        hf_note(b->job->notes, error, "%s in open region %d: %s", effect, region + 1, cause.text))
        return HF_NO_MEMORY;
    return HF_NO;
}

/* HF_NO if the region stays open. */
static hf_status fill_region(builder *b, int number, hf_error *error)
{
    const hf_sheet *sheet = b->sheet;
    const hf_ring region = hf_ring_at(&sheet->opens, number);
    hf_status status = HF_NO;
    if (sheet->tree_edges.n) {
        status = hf_axis_of_tree(&b->axis, sheet, region, b->margins, error);
        if (!status)
            status = fill_axis(b, error);
        if (status == HF_NO)
            status = note_failure(b, "the tree is ignored, so flaps may be joined,", number, error);
    }
    if (status != HF_NO)
        return status;
    status = hf_axis_of_line(&b->axis, sheet, region, b->margins, error);
    if (!status && b->job->root) {
        status = fill_line(b, b->job->root, error);
        b->job->rooted += !status;
        if (status != HF_NO)
            return status;
        status = hf_axis_of_line(&b->axis, sheet, region, b->margins, error);
    }
    if (status)
        return status;
    status = fill_line(b, 0, error);
    return status == HF_NO ? note_failure(b, "the paper may cross the axis", number, error)
                           : status;
}

hf_status hf_fill_molecules(hf_sheet *sheet, const hf_margins *margins, hf_molecule_job *job,
                            hf_error *error)
{
    builder b = {.sheet = sheet, .margins = margins, .job = job, .given = hf_given_of(sheet)};
    int *filled = HF_NEW(int, sheet->opens.spans.n);
    const bool ready = filled && (!b.given.faces || hf_mesh_build(&b.mesh, sheet));
    hf_status status = ready ? HF_OK : hf_no_memory(error);
    job->regions.n = job->ups.n = job->rooted = 0;
    for (int i = 0; !status && i < sheet->opens.spans.n; i++) {
        status = fill_region(&b, i, error);
        filled[i] = !status;
        if (filled[i] &&
            !(HF_PUSH(job->regions, i) && HF_APPEND(job->ups, b.axis.up, sheet->dimension)))
            status = hf_no_memory(error);
        status = status == HF_NO ? HF_OK : status;
    }
    if (!status && sheet->faces.spans.n > b.given.faces) {
        hf_rings_drop(&sheet->opens, filled);
        if (!hf_merge_faces(sheet, b.given, margins))
            status = hf_no_memory(error);
    }
    free(filled);
    free(b.ring.at);
    hf_axis_free(&b.axis);
    hf_mesh_free(&b.mesh);
    return status;
}
