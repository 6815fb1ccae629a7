#include "layer/order/private.h"

typedef struct {
    const hf_sheet *sheet;
    hf_pieces pieces;
    hf_overlap_graph graph;
    hf_rules rules;
    hf_relation relation;
    int *records; /* for each variable: the layer record that sets it, plus 1 */
    bool *values;
    hf_error *error;
} checker;

/* As messages number it. */
static int face_of(const checker *c, int member)
{
    return hf_member_piece(&c->graph, member)->face + 1;
}

static long line_of(const checker *c, int variable)
{
    return variable ? c->sheet->layers.at[c->records[variable] - 1].line : 0;
}

/* The range of a face's image along one axis. */
static hf_range extent(const hf_sheet *sheet, int face, int axis)
{
    const hf_ring ring = hf_ring_at(&sheet->faces, face);
    hf_range range = {INFINITY, -INFINITY};
    for (int i = 0; i < ring.n; i++) {
        const double value = hf_image(sheet, ring.at[i])[axis];
        range = (hf_range){hf_min(range.low, value), hf_max(range.high, value)};
    }
    return range;
}

/* Other programs draw the line between touching and overlapping elsewhere, so a needless record
 * is a fault only when its faces are plainly apart. */
static bool far_apart(const hf_sheet *sheet, hf_layer layer, double gap)
{
    for (int axis = 0; axis < sheet->dimension; axis++) {
        const hf_range f = extent(sheet, layer.f, axis), g = extent(sheet, layer.g, axis);
        if (f.low > g.high + gap || g.low > f.high + gap)
            return true;
    }
    return false;
}

static hf_status take_record(checker *c, int index, double gap)
{
    const hf_layer layer = c->sheet->layers.at[index];
    bool used = false;
    for (int p = c->pieces.first[layer.f]; p < c->pieces.first[layer.f + 1]; p++)
        for (int q = c->pieces.first[layer.g]; q < c->pieces.first[layer.g + 1]; q++) {
            const int truth = hf_layer_literal(&c->graph, layer, p, q);
            if (truth < 0)
                continue;
            if (c->records[truth / 2] && c->values[truth / 2] == (truth & 1))
                return HF_FAIL(c->error, HF_NO, layer.line,
                               "faces %d and %d are given the opposite order on line %ld",
                               layer.f + 1, layer.g + 1, line_of(c, truth / 2));
            c->records[truth / 2] = index + 1;
            c->values[truth / 2] = !(truth & 1);
            hf_relation_record(&c->relation, truth);
            used = true;
        }
    if (!used && (layer.f == layer.g || far_apart(c->sheet, layer, gap)))
        return HF_FAIL(c->error, HF_NO, layer.line,
                       "faces %d and %d do not lie on each other, so they have no order",
                       layer.f + 1, layer.g + 1);
    return HF_OK;
}

static hf_status check_recorded(const checker *c, int variable)
{
    const int f = face_of(c, c->graph.pairs.at[variable].a);
    const int g = face_of(c, c->graph.pairs.at[variable].b);
    if (c->records[variable])
        return HF_OK;
    return HF_FAIL(c->error, HF_NO, c->sheet->layers.at[c->sheet->layers.n - 1].line,
                   "faces %d and %d overlap but have no layer record: the input may be cut short; "
                   "ordering the layers anew writes them all",
                   f < g ? f : g, f < g ? g : f);
}

static hf_status check_rule(const checker *c, const hf_rule *rule)
{
    int parity = 0, variable = 0;
    for (int i = 0; i < 4; i++) {
        parity ^= c->values[rule->literals[i] / 2] ^ (rule->literals[i] & 1);
        variable = variable ? variable : rule->literals[i] / 2;
    }
    if (!parity)
        return HF_OK;
    const hf_hinge *hinge = &c->pieces.hinges.at[rule->hinge];
    const int f = c->pieces.at[hinge->left].face + 1, g = c->pieces.at[hinge->right].face + 1;
    if (rule->piece < 0)
        return HF_FAIL(c->error, HF_NO, line_of(c, variable),
                       "the order of faces %d and %d contradicts the %c of crease %d %d", f, g,
                       c->sheet->creases.at[hinge->crease].kind,
                       c->sheet->creases.at[hinge->crease].a + 1,
                       c->sheet->creases.at[hinge->crease].b + 1);
    return HF_FAIL(c->error, HF_NO, line_of(c, variable),
                   "in this layer order face %d passes through the paper between points %d and %d, "
                   "where face %d meets face %d",
                   c->pieces.at[rule->piece].face + 1, hinge->from + 1, hinge->to + 1, f, g);
}

static hf_status check_no_cycle(checker *c, int variable)
{
    const hf_pair order = hf_relation_order(&c->relation, 2 * variable + !c->values[variable]);
    const hf_bit_row shared = hf_shared_words(&c->graph, order.a, order.b);
    for (int w = shared.first; w <= shared.last; w++) {
        uint64_t rest = c->relation.above[c->graph.rows[order.a].base + w] &
                        c->relation.below[c->graph.rows[order.b].base + w];
        for (; rest; rest &= rest - 1) {
            const int third = 64 * w + hf_lowest_bit(rest);
            if (hf_relation_shared(&c->relation, order, third))
                return HF_FAIL(c->error, HF_NO, line_of(c, variable),
                               "faces %d, %d and %d cover a common point, yet each lies on the "
                               "next in a circle",
                               face_of(c, order.a), face_of(c, order.b), face_of(c, third));
        }
    }
    return c->relation.failed ? hf_no_memory(c->error) : HF_OK;
}

static hf_status check_graph(checker *c)
{
    const int variables = c->graph.pairs.n;
    c->records = HF_NEW(int, variables);
    c->values = HF_NEW(bool, variables);
    if (!c->records || !c->values || !hf_relation_start(&c->relation, &c->graph) ||
        !hf_rules_build(&c->rules, &c->graph))
        return hf_no_memory(c->error);
    if (c->rules.crossings.n > 0)
        return hf_explain_crossings(&c->pieces, &c->rules, c->error);
    const double gap =
        hf_sheet_tolerance(c->sheet) * hf_sheet_size(c->sheet) + c->pieces.resolution;
    hf_status status = HF_OK;
    for (int i = 0; status == HF_OK && i < c->sheet->layers.n; i++)
        status = take_record(c, i, gap);
    for (int v = 1; status == HF_OK && v < variables; v++)
        status = check_recorded(c, v);
    /* A reversed M or V breaks other rules too, and is the plainest thing to say. */
    for (int assignments = 1; assignments >= 0; assignments--)
        for (int i = 0; status == HF_OK && i < c->rules.list.n; i++)
            if ((c->rules.list.at[i].piece < 0) == assignments)
                status = check_rule(c, &c->rules.list.at[i]);
    for (int v = 1; status == HF_OK && v < variables; v++)
        status = check_no_cycle(c, v);
    return status;
}

hf_status hf_layers_check(const hf_sheet *sheet, hf_error *error)
{
    if (sheet->layers.n == 0)
        return HF_OK;
    hf_budget unbounded = {.limit = LONG_MAX};
    checker c = {.sheet = sheet, .error = error};
    hf_status status = hf_pieces_build(&c.pieces, sheet, HF_KEEP_THIN_FACES, error);
    if (status == HF_OK)
        status = hf_overlap_graph_build(&c.graph, &c.pieces, NULL, &unbounded, error);
    if (status == HF_OK)
        status = check_graph(&c);
    free(c.records);
    free(c.values);
    hf_relation_free(&c.relation);
    hf_rules_free(&c.rules);
    hf_overlap_graph_free(&c.graph);
    hf_pieces_free(&c.pieces);
    return status;
}
