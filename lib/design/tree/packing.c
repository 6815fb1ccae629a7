#include "design/tree/private.h"

void hf_packing_free(hf_packing *packing)
{
    hf_tree_free(&packing->tree);
    free(packing->names.at);
    free(packing->tips.at);
    free(packing->paper.at);
    free(packing->geodesics.at);
}

static hf_status check_tree(const hf_packing *packing, hf_error *error)
{
    const hf_metric_tree *tree = &packing->tree;
    int parts[HF_MAX_TREE_NODES] = {0};
    for (int i = 0; i < tree->nodes; i++)
        parts[i] = i;
    for (int k = 0; k < tree->edges.n; k++) {
        const hf_tree_edge e = tree->edges.at[k];
        const int kept = hf_set_of(parts, e.a), joined = hf_set_of(parts, e.b);
        if (kept == joined)
            return HF_FAIL(error, HF_NO, e.line,
                           "not a tree: the edge from %.60s to %.60s closes a cycle",
                           hf_packing_name(packing, e.a), hf_packing_name(packing, e.b));
        parts[joined] = kept;
    }
    for (int i = 0; i < packing->tips.n; i++)
        if (!hf_tree_degree(tree, packing->tips.at[i].node))
            return HF_FAIL(error, HF_NO, packing->tips.at[i].line,
                           "corner %.60s is on no edge of the tree",
                           hf_packing_name(packing, packing->tips.at[i].node));
    for (int k = 1; k < tree->edges.n; k++) {
        const hf_tree_edge e = tree->edges.at[k], first = tree->edges.at[0];
        if (hf_set_of(parts, e.a) != hf_set_of(parts, first.a))
            return HF_FAIL(error, HF_NO, e.line, "not one tree: no path joins %.60s to %.60s",
                           hf_packing_name(packing, e.a), hf_packing_name(packing, first.a));
    }
    return HF_OK;
}

static hf_status check_leaf(const hf_packing *packing, int node, long line, hf_error *error)
{
    for (int i = 0; i < packing->tips.n; i++)
        if (packing->tips.at[i].node == node)
            return HF_OK;
    if (hf_tree_degree(&packing->tree, node) > 1)
        return HF_OK;
    return HF_FAIL(error, HF_NO, line,
                   "leaf %.60s has no corner line to place its tip; --pack finds the places",
                   hf_packing_name(packing, node));
}

static hf_status check_tip(const hf_packing *packing, int number, hf_error *error)
{
    const hf_tip tip = packing->tips.at[number];
    const char *name = hf_packing_name(packing, tip.node);
    if (!hf_paper_holds(packing, tip.at))
        return HF_FAIL(error, HF_NO, tip.line, "corner %.60s, at (%g, %g), is off the paper", name,
                       tip.at.x, tip.at.y);
    for (int i = 0; i < number; i++)
        if (hf_distance(tip.at, packing->tips.at[i].at) <= 2 * packing->noise)
            return HF_FAIL(error, HF_NO, tip.line, "%.60s and %.60s are both at (%g, %g)",
                           hf_packing_name(packing, packing->tips.at[i].node), name, tip.at.x,
                           tip.at.y);
    return HF_OK;
}

static hf_status prepare_paper_and_tips(hf_packing *packing, double tolerance, hf_error *error)
{
    hf_status status = hf_paper_prepare(packing, tolerance, error);
    for (int i = 0; !status && i < packing->tips.n; i++)
        status = check_tip(packing, i, error);
    return status || hf_tree_measure(&packing->tree) ? status : hf_no_memory(error);
}

hf_status hf_packing_prepare(hf_packing *packing, double tolerance, hf_error *error)
{
    hf_status status = check_tree(packing, error);
    for (int k = 0; !status && k < 2 * packing->tree.edges.n; k++) {
        const hf_tree_edge e = packing->tree.edges.at[k / 2];
        status = check_leaf(packing, k % 2 ? e.b : e.a, e.line, error);
    }
    return status ? status : prepare_paper_and_tips(packing, tolerance, error);
}

hf_status hf_figure_prepare(hf_packing *packing, double tolerance, hf_error *error)
{
    static const hf_xy square[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    if (!packing->paper_line && !HF_APPEND(packing->paper, square, 4))
        return hf_no_memory(error);
    packing->paper_line += !packing->paper_line;
    const hf_status status = check_tree(packing, error);
    return status ? status : prepare_paper_and_tips(packing, tolerance, error);
}

/* Two tips, with the distances between them. */
typedef struct {
    hf_tip a, b;
    double paper, tree;
} tip_pair;

static tip_pair pair_of(const hf_packing *packing, int i, int j)
{
    const hf_tip a = packing->tips.at[i], b = packing->tips.at[j];
    return (tip_pair){a, b, hf_paper_distance(packing, a.at, b.at),
                      hf_tree_distance(&packing->tree, a.node, b.node)};
}

/* The pair that allows the least scale; `overlap` gets the most by which any pair is too close. */
static tip_pair tightest_pair(const hf_packing *packing, double *overlap)
{
    tip_pair tightest = pair_of(packing, 0, 1);
    *overlap = 0;
    for (int j = 1; j < packing->tips.n; j++)
        for (int i = 0; i < j; i++) {
            const tip_pair pair = pair_of(packing, i, j);
            *overlap = hf_max(*overlap, pair.tree - pair.paper);
            if (pair.paper / pair.tree < tightest.paper / tightest.tree)
                tightest = pair;
        }
    return tightest;
}

double hf_packing_largest_scale(const hf_packing *packing)
{
    double overlap;
    const tip_pair pair = tightest_pair(packing, &overlap);
    return pair.paper / pair.tree;
}

/* Lists the pairs other than the worst that are too close, as far as there is room. */
static void list_other_pairs(const hf_packing *packing, tip_pair worst, char *text, int room)
{
    const int reserve = 120; /* for one more pair, and the end */
    int length = 0, unlisted = 0;
    for (int j = 1; j < packing->tips.n; j++)
        for (int i = 0; i < j; i++) {
            const tip_pair pair = pair_of(packing, i, j);
            if (pair.tree - pair.paper <= packing->noise ||
                (pair.a.node == worst.a.node && pair.b.node == worst.b.node))
                continue;
            if (length + reserve > room)
                unlisted++;
            else
                length +=
                    snprintf(text + length, (size_t)(room - length), "%s%.40s and %.40s",
                             length ? ", " : " (so are ", hf_packing_name(packing, pair.a.node),
                             hf_packing_name(packing, pair.b.node));
        }
    if (unlisted)
        length += snprintf(text + length, (size_t)(room - length), ", and %d more", unlisted);
    snprintf(text + length, (size_t)(room - length), "%s", length ? ")" : "");
}

hf_status hf_packing_scale(hf_packing *packing, double scale, hf_error *error)
{
    if (!hf_tree_scale(&packing->tree, scale))
        return hf_no_memory(error);
    for (int k = 0; k < packing->tree.edges.n; k++) {
        const hf_tree_edge *e = &packing->tree.edges.at[k];
        if (e->length <= 4 * packing->noise)
            return HF_FAIL(error, HF_NO, e->line,
                           "the edge from %.60s to %.60s is too short to fold: %g on paper of "
                           "size %g",
                           hf_packing_name(packing, e->a), hf_packing_name(packing, e->b),
                           e->length, packing->size);
    }
    double overlap;
    const tip_pair worst = tightest_pair(packing, &overlap);
    char others[480];
    list_other_pairs(packing, worst, others, (int)sizeof others);
    if (overlap > packing->noise)
        return HF_FAIL(error, HF_NO, worst.b.line,
                       "%.60s and %.60s are too close: %g apart on the paper but %g in the tree%s; "
                       "the largest scale that fits is %.9g",
                       hf_packing_name(packing, worst.a.node),
                       hf_packing_name(packing, worst.b.node), worst.paper, worst.tree, others,
                       scale * worst.paper / worst.tree);
    return HF_OK;
}

/* The lines of a packing, as hf-tree(1) lists them. */

typedef struct {
    hf_packing *packing;
    hf_row row;
    long line;
    bool ended; /* the next tree has begun */
    hf_error *error;
} reader;

static hf_status read_node(reader *r, int *node)
{
    hf_packing *packing = r->packing;
    const hf_word word = hf_row_next(&r->row);
    const char *name = packing->names.at;
    for (*node = 0; *node < packing->tree.nodes; ++*node, name += strlen(name) + 1)
        if (strlen(name) == (size_t)word.n && !memcmp(name, word.at, (size_t)word.n))
            return HF_OK;
    if (packing->tree.nodes == HF_MAX_TREE_NODES)
        return HF_FAIL(r->error, HF_BAD, 0, "a tree may have at most %d nodes", HF_MAX_TREE_NODES);
    packing->tree.nodes++;
    return HF_APPEND(packing->names, word.at, word.n) && HF_PUSH(packing->names, '\0')
               ? HF_OK
               : hf_no_memory(r->error);
}

static hf_status read_number(reader *r, double *value)
{
    const hf_status status = hf_row_number(&r->row, hf_row_next(&r->row), value, r->error);
    if (!status && fabs(*value) > HF_MAX_COORDINATE)
        return HF_FAIL(r->error, HF_BAD, 0, "%g is beyond %g", *value, HF_MAX_COORDINATE);
    return status;
}

static hf_status read_place(reader *r, hf_xy *place)
{
    const hf_status status = read_number(r, &place->x);
    return status ? status : read_number(r, &place->y);
}

static hf_status read_corner(reader *r)
{
    hf_tips *tips = &r->packing->tips;
    hf_tip tip = {.line = r->line};
    hf_row_expect(&r->row, 3);
    if (hf_row_count(r->row) != 3)
        return HF_FAIL(r->error, HF_BAD, 0, "expected 'corner LEAF X Y'");
    hf_status status = read_node(r, &tip.node);
    if (!status)
        status = read_place(r, &tip.at);
    for (int i = 0; !status && i < tips->n; i++)
        if (tips->at[i].node == tip.node)
            return HF_FAIL(r->error, HF_BAD, 0, "%.60s is a corner already, on line %ld",
                           hf_packing_name(r->packing, tip.node), tips->at[i].line);
    return status || HF_PUSH(*tips, tip) ? status : hf_no_memory(r->error);
}

static hf_status read_edge(reader *r)
{
    hf_tree_edge edge = {.line = r->line};
    hf_row_expect(&r->row, 3);
    if (hf_row_count(r->row) != 3)
        return HF_FAIL(r->error, HF_BAD, 0, "expected 'edge A B LENGTH'");
    hf_status status = read_node(r, &edge.a);
    if (!status)
        status = read_node(r, &edge.b);
    if (!status)
        status = read_number(r, &edge.length);
    if (!status && edge.length <= 0)
        return HF_FAIL(r->error, HF_BAD, 0, "an edge's length must be above 0");
    return status || HF_PUSH(r->packing->tree.edges, edge) ? status : hf_no_memory(r->error);
}

/* Reads the far corner of a rectangle at the origin, or two opposite corners. */
static hf_status read_rectangle(reader *r, int count)
{
    hf_xy a = {0, 0}, b;
    hf_status status = count == 4 ? read_place(r, &a) : HF_OK;
    if (!status)
        status = read_place(r, &b);
    if (status)
        return status;
    if (a.x == b.x || a.y == b.y)
        return HF_FAIL(r->error, HF_BAD, 0, "the paper has no width or no height");
    const hf_xy corners[] = {a, {b.x, a.y}, b, {a.x, b.y}};
    return HF_APPEND(r->packing->paper, corners, 4) ? HF_OK : hf_no_memory(r->error);
}

static hf_status read_paper(reader *r)
{
    hf_xys *paper = &r->packing->paper;
    if (r->packing->paper_line)
        return HF_FAIL(r->error, HF_BAD, 0, "the paper is given already, on line %ld",
                       r->packing->paper_line);
    r->packing->paper_line = r->line;
    hf_row_expect(&r->row, 6);
    const int count = hf_row_count(r->row);
    if (count == 2 || count == 4)
        return read_rectangle(r, count);
    if (count > 2 * HF_MAX_PAPER_CORNERS)
        return HF_FAIL(r->error, HF_BAD, 0, "the paper may have at most %d corners",
                       HF_MAX_PAPER_CORNERS);
    for (int i = 0; i < count / 2; i++) {
        hf_xy place;
        const hf_status status = read_place(r, &place);
        if (status)
            return status;
        const bool repeated = i && !hf_compare_places(&place, &paper->at[paper->n - 1]);
        if (!repeated && !HF_PUSH(*paper, place))
            return hf_no_memory(r->error);
    }
    if (paper->n > 1 && !hf_compare_places(&paper->at[0], &paper->at[paper->n - 1]))
        paper->n--;
    if (count % 2 || paper->n < 3)
        return HF_FAIL(r->error, HF_BAD, 0,
                       "expected 'paper WIDTH HEIGHT', or 'paper X Y X Y ...' with its corners");
    return HF_OK;
}

static hf_status read_scale(reader *r)
{
    hf_row_expect(&r->row, 1);
    const hf_status status =
        hf_row_count(r->row) == 1 ? read_number(r, &r->packing->scale) : HF_BAD;
    return status || r->packing->scale <= 0
               ? HF_FAIL(r->error, HF_BAD, 0, "expected 'scale F', with F above 0")
               : HF_OK;
}

static hf_status read_unit(reader *r)
{
    if (hf_row_count(r->row) == 1 && hf_length_read(hf_row_next(&r->row), &r->packing->unit))
        return HF_OK;
    return HF_FAIL(r->error, HF_BAD, 0, "expected 'unit LENGTH', such as 'unit 15cm'");
}

static hf_status read_row(reader *r)
{
    static const struct {
        const char *keyword;
        hf_status (*read)(reader *);
    } kinds[] = {{"corner", read_corner},
                 {"edge", read_edge},
                 {"paper", read_paper},
                 {"scale", read_scale},
                 {"unit", read_unit}};
    const hf_word keyword = hf_row_next(&r->row);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (hf_word_is(keyword, kinds[i].keyword))
            return kinds[i].read(r);
    r->ended = hf_word_is(keyword, "tree") && r->packing->tree.nodes;
    if (!keyword.n || hf_word_is(keyword, "tree"))
        return HF_OK;
    return HF_FAIL(
        r->error, HF_BAD, 0,
        "unknown keyword '%s'; expected corner, edge or paper, or else scale, unit or tree",
        hf_word_excerpt(keyword).text);
}

hf_status hf_packing_read(hf_packing *packing, hf_input *input, hf_error *error)
{
    hf_chars text = {0};
    reader r = {.packing = packing, .error = error};
    hf_status status = hf_input_line(input, &text, error);
    while (!status && !input->ended && !r.ended) {
        r.line = input->line;
        hf_row_start(&r.row, &text);
        status = read_row(&r);
        if (status)
            error->line = r.line;
        else if (!r.ended)
            status = hf_input_line(input, &text, error);
    }
    free(text.at);
    if (!status && !packing->tree.edges.n)
        return HF_FAIL(error, HF_BAD, 0, "%sthere is no tree: expected lines 'edge A B LENGTH'",
                       packing->names.n || packing->paper.n ? "" : "empty input: ");
    return status;
}
