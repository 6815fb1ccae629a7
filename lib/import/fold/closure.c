#include "import/fold/private.h"

/* Ends the circuit whose sides were pushed from `start` on. */
static bool end_circuit(hf_rings *circuits, int start)
{
    return HF_PUSH(circuits->spans, (hf_span){start, circuits->corners.n - start, 0});
}

bool hf_circuit_round_point(const hf_pattern *pattern, int point, hf_rings *circuits)
{
    const hf_mesh *mesh = &pattern->mesh;
    const int first = mesh->leaving[mesh->first[point]], start = circuits->corners.n;
    int side = first;
    do {
        assert(mesh->sides[side].from == point && mesh->sides[side].twin >= 0);
        if (!HF_PUSH(circuits->corners, side))
            return false;
        side = hf_side_after(&pattern->sheet, mesh, mesh->sides[side].twin);
    } while (side != first);
    return end_circuit(circuits, start);
}

/* Follows the rim of the closed faces from a side on it, crossing the creases that meet it. */
static bool go_round_hole(const hf_pattern *pattern, int side, bool *walked, hf_rings *circuits)
{
    const hf_mesh *mesh = &pattern->mesh;
    const int start = circuits->corners.n;
    bool inner = true;
    while (!walked[side]) {
        walked[side] = true;
        inner =
            inner && (mesh->sides[side].twin >= 0 || pattern->on_window[mesh->sides[side].from]);
        side = hf_side_after(&pattern->sheet, mesh, side);
        for (; !hf_on_rim(mesh, pattern->group, side);
             side = hf_side_after(&pattern->sheet, mesh, mesh->sides[side].twin))
            if (!HF_PUSH(circuits->corners, side))
                return false;
    }
    if (inner && circuits->corners.n > start)
        return end_circuit(circuits, start);
    circuits->corners.n = start;
    return true;
}

bool hf_circuits_round_holes(const hf_pattern *pattern, hf_rings *circuits)
{
    const hf_mesh *mesh = &pattern->mesh;
    bool *walked = HF_NEW(bool, mesh->n), ok = walked;
    for (int s = 0; ok && s < mesh->n; s++)
        if (pattern->group[mesh->sides[s].region] == HF_CLOSED &&
            hf_on_rim(mesh, pattern->group, s))
            ok = go_round_hole(pattern, s, walked, circuits);
    free(walked);
    return ok;
}

hf_motion hf_circuit_motion(const hf_pattern *pattern, hf_ring circuit)
{
    hf_motion motion = HF_IDENTITY;
    for (int i = 0; i < circuit.n; i++)
        motion = hf_fold_across(pattern, &motion, circuit.at[i]);
    return motion;
}

double hf_circuit_misfit(const hf_pattern *pattern, hf_ring circuit)
{
    const hf_motion motion = hf_circuit_motion(pattern, circuit);
    const hf_xy start = hf_side_start(pattern, circuit.at[0]);
    double extent = 0;
    for (int i = 0; i < circuit.n; i++)
        extent = hf_max(extent, hf_distance(start, hf_side_end(pattern, circuit.at[i])));
    return hf_max(hf_distance3(hf_motion_move(&motion, hf_lift(start)), hf_lift(start)),
                  hf_motion_angle(&motion) * HF_DEGREE * extent);
}

/* Moving both ends of a crease of length L by e turns it by 2 e / L, and the paper beyond it by
 * 2 sin(angle / 2) times that. */
static hf_closure measure(const hf_pattern *pattern, hf_ring circuit)
{
    const hf_motion motion = hf_circuit_motion(pattern, circuit);
    hf_closure closure = {.degrees = hf_motion_angle(&motion)};
    double turn_per_move = 0;
    int excess = 0, unassigned = 0;
    for (int i = 0; i < circuit.n; i++) {
        const int s = circuit.at[i];
        const hf_line line = pattern->lines[s];
        if (line.angle == 0)
            continue;
        closure.folds++;
        excess += (line.kind == HF_MOUNTAIN) - (line.kind == HF_VALLEY);
        unassigned += line.kind == HF_UNASSIGNED;
        turn_per_move += 4 * hf_heading(fabs(line.angle) / 2).y /
                         hf_distance(hf_side_start(pattern, s), hf_side_end(pattern, s));
    }
    closure.shift = turn_per_move > 0 ? closure.degrees * HF_DEGREE / turn_per_move : 0;
    closure.maekawa = !pattern->flat || abs(abs(excess) - 2) <= unassigned;
    return closure;
}

bool hf_closures_measure(hf_pattern *pattern)
{
    hf_rings circuit = {0};
    bool ok = true;
    for (int p = 0; ok && p < pattern->sheet.paper.n; p++) {
        if (pattern->border[p] || pattern->mesh.first[p] == pattern->mesh.first[p + 1])
            continue;
        hf_rings_clear(&circuit);
        ok = hf_circuit_round_point(pattern, p, &circuit);
        if (ok)
            pattern->closures[p] = measure(pattern, hf_ring_at(&circuit, 0));
    }
    hf_rings_free(&circuit);
    return ok;
}

int hf_worst_defect(const hf_pattern *pattern)
{
    const hf_closure *closures = pattern->closures;
    int worst = -1;
    for (int p = 0; p < pattern->sheet.paper.n; p++)
        if (closures[p].defect && (worst < 0 || closures[p].degrees > closures[worst].degrees))
            worst = p;
    return worst;
}

hf_defect_label hf_defect_describe(const hf_pattern *pattern, int point)
{
    const hf_closure c = pattern->closures[point];
    hf_defect_label label;
    snprintf(label.text, sizeof label.text,
             "the %d crease%s at %s%s miss%s closing up by %.4g degrees", c.folds,
             hf_plural(c.folds), hf_format_point(pattern, point).text,
             pattern->flat && c.folds % 2 ? " (an odd number)" : "", c.folds == 1 ? "es" : "",
             c.degrees);
    return label;
}
