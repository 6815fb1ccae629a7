#include "import/site.h"

#include "import/border.h"
#include "import/place.h"
#include "valid/region.h"

bool hf_site_start(hf_site *site, hf_holes *holes)
{
    const int faces = hf_pattern_faces(holes->pattern), points = holes->pattern->sheet.paper.n;
    *site = (hf_site){.holes = holes,
                      .pattern = holes->pattern,
                      .rank = HF_NEW(int, faces),
                      .touched = HF_NEW(int, points),
                      .known = HF_NEW(bool, points),
                      .images = HF_NEW(hf_xyz, points),
                      .poses = HF_NEW(hf_motion, faces)};
    return site->rank && site->touched && site->known && site->images && site->poses;
}

void hf_site_free(hf_site *site)
{
    free(site->faces.at);
    free(site->points.at);
    free(site->collar.at);
    free(site->pieces.at);
    free(site->rank);
    free(site->touched);
    free(site->known);
    free(site->images);
    free(site->poses);
    free(site->kinks.at);
    hf_sheet_free(&site->scratch);
    *site = (hf_site){0};
}

static void forget(hf_site *site)
{
    for (int i = 0; i < site->faces.n; i++)
        site->rank[site->faces.at[i]] = 0;
    for (int i = 0; i < site->collar.n; i++)
        site->rank[site->collar.at[i]] = 0;
    for (int i = 0; i < site->points.n; i++)
        site->touched[site->points.at[i]] = site->known[site->points.at[i]] = false;
    site->faces.n = site->collar.n = site->points.n = site->pieces.n = site->kinks.n = 0;
    site->noise = site->least_noise;
}

static bool enlist(hf_ints *list, int *rank, int item)
{
    if (rank[item])
        return true;
    rank[item] = list->n + 1;
    return HF_PUSH(*list, item);
}

static bool gather(hf_site *site, int point)
{
    const hf_pattern *pattern = site->pattern;
    bool ok = enlist(&site->points, site->touched, point);
    for (int i = 0, done = 0; ok && i < site->points.n; i++) {
        HF_EACH_FACE_AT (face, pattern, site->points.at[i])
            ok = ok && (!site->holes->state[face] || enlist(&site->faces, site->rank, face));
        for (; done < site->faces.n; done++)
            HF_EACH_SIDE (side, pattern, site->faces.at[done])
                ok = ok && enlist(&site->points, site->touched, pattern->mesh.sides[side].from);
    }
    HF_SORT(site->faces, hf_compare_ints);
    HF_SORT(site->points, hf_compare_ints);
    site->steps += site->faces.n + site->points.n;
    return ok;
}

/* Folds the face across a side that touches the site, or checks it if it is folded already. */
static bool cross(hf_site *site, int side, hf_verdict *verdict)
{
    const hf_side at = site->pattern->mesh.sides[side];
    const hf_xy *paper = site->pattern->sheet.paper.at;
    const int other = hf_face_across(site->pattern, side);
    if (other < 0 || site->holes->state[other] || !(site->touched[at.from] || site->touched[at.to]))
        return true;
    const hf_motion pose = hf_motion_across(&site->poses[at.region], paper[at.from], paper[at.to],
                                            site->pattern->lines[side].angle);
    if (!site->rank[other]) {
        site->poses[other] = pose;
        return enlist(&site->collar, site->rank, other);
    }
    const hf_xy probes[3] = {paper[at.from],
                             paper[at.to],
                             {paper[at.from].x + paper[at.to].y - paper[at.from].y,
                              paper[at.from].y + paper[at.from].x - paper[at.to].x}};
    for (int i = 0; i < 3; i++)
        site->noise = hf_max(site->noise,
                             hf_distance3(hf_motion_move(&pose, hf_lift(probes[i])),
                                          hf_motion_move(&site->poses[other], hf_lift(probes[i]))));
    if (site->noise > site->leeway)
        *verdict = (hf_verdict){HF_AJAR, at.from, at.to};
    return true;
}

static bool fold_piece(hf_site *site, int face, hf_verdict *verdict)
{
    if (site->holes->state[face] || site->rank[face])
        return true;
    int next = site->collar.n;
    bool ok = HF_PUSH(site->pieces, next) && enlist(&site->collar, site->rank, face);
    site->poses[face] = HF_IDENTITY;
    for (; ok && next < site->collar.n; next++)
        HF_EACH_SIDE (side, site->pattern, site->collar.at[next]) {
            ok = ok && cross(site, side, verdict);
            site->steps++;
        }
    return ok;
}

/* Goes along the rims, so that each piece of the collar is the neighbour of an earlier one. */
static bool fold_collar(hf_site *site, hf_verdict *verdict)
{
    const hf_ints *rims = &site->holes->rims.outer.corners;
    bool ok = true;
    for (int i = 0; i < rims->n; i++)
        HF_EACH_FACE_AT (face, site->pattern, site->pattern->mesh.sides[rims->at[i]].from)
            ok = ok && fold_piece(site, face, verdict);
    if (!site->pieces.n)
        verdict->finding = HF_BARE;
    return ok && HF_PUSH(site->pieces, site->collar.n);
}

/* Gives the site's points the images that a piece has for them. */
static void pin(hf_site *site, int piece, hf_verdict *verdict)
{
    const hf_pattern *pattern = site->pattern;
    for (int i = site->pieces.at[piece]; i < site->pieces.at[piece + 1]; i++)
        HF_EACH_SIDE (side, pattern, site->collar.at[i]) {
            const int p = pattern->mesh.sides[side].from;
            if (!site->touched[p])
                continue;
            const hf_xyz image = hf_motion_move(&site->poses[site->collar.at[i]],
                                                hf_lift(pattern->sheet.paper.at[p]));
            if (!site->known[p])
                site->images[p] = image;
            else if (hf_distance3(site->images[p], image) > site->leeway)
                *verdict = (hf_verdict){HF_STRAINED, p, p};
            site->known[p] = true;
        }
}

static bool add_corner(hf_site *site, hf_xy at, hf_xyz image, int point)
{
    return hf_sheet_add_point(&site->scratch, at, (const double[]){image.x, image.y, image.z},
                              point);
}

/* The paper's test of a valid hole. The kinks from `first` on lie on this rim. The scratch sheet
 * keeps, in place of line numbers, the point of the pattern at or before each corner. */
static bool test_hole(hf_site *site, hf_ring rim, int first, hf_verdict *verdict)
{
    hf_sheet *sheet = &site->scratch;
    bool ok = true;
    hf_sheet_clear(sheet);
    sheet->dimension = 3;
    for (int i = 0; ok && i < rim.n; i++) {
        const int p = site->pattern->mesh.sides[rim.at[i]].from;
        ok = add_corner(site, site->pattern->sheet.paper.at[p], site->images[p], p);
        for (int k = first; ok && k < site->kinks.n; k++)
            if (site->kinks.at[k].side == rim.at[i])
                ok = add_corner(site, site->kinks.at[k].at, site->kinks.at[k].image, p);
    }
    sheet->boundary = sheet->paper.n;
    hf_strain worst;
    if (!ok || !hf_sheet_open_whole(sheet) ||
        !hf_region_strain(sheet, hf_ring_at(&sheet->opens, 0), site->leeway, NULL, &worst))
        return false;
    if (fabs(worst.stretch) > site->leeway)
        *verdict =
            (hf_verdict){HF_STRAINED, (int)sheet->lines.at[worst.a], (int)sheet->lines.at[worst.b]};
    return true;
}

static void mind_deadline(const hf_site *site, hf_verdict *verdict)
{
    if (site->steps > site->deadline)
        verdict->finding = HF_STRAINED;
}

bool hf_site_judge(hf_site *site, int point, hf_verdict *verdict)
{
    const hf_loops *rims = &site->holes->rims;
    forget(site);
    site->deadline = site->steps + site->limit;
    *verdict = (hf_verdict){HF_SOUND, point, point};
    bool ok = gather(site, point) && hf_holes_trace(site->holes, &site->faces);
    if (ok && rims->islands.spans.n)
        verdict->finding = HF_ISLANDS;
    ok = ok && (verdict->finding || fold_collar(site, verdict));
    for (int piece = 0; ok && !verdict->finding && piece + 1 < site->pieces.n; piece++) {
        ok = !piece || hf_place_piece(site, piece, verdict);
        if (ok && !verdict->finding)
            pin(site, piece, verdict);
        mind_deadline(site, verdict);
    }
    for (int hole = 0; ok && !verdict->finding && hole < rims->outer.spans.n; hole++) {
        const hf_ring rim = hf_ring_at(&rims->outer, hole);
        const int kink = site->kinks.n;
        ok = hf_border_fold(site, rim, verdict) &&
             (verdict->finding || test_hole(site, rim, kink, verdict));
        mind_deadline(site, verdict);
    }
    return ok;
}
