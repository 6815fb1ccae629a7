/* The lines of a packing: paper, corner and edge. */
#include <string.h>

#include "text/input.h"
#include "text/row.h"
#include "tree/packing.h"

typedef struct {
    hf_packing *packing;
    hf_row row;
    long line;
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

static bool same_place(hf_xy a, hf_xy b)
{
    return a.x == b.x && a.y == b.y;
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
        if (!(i && same_place(place, paper->at[paper->n - 1])) && !HF_PUSH(*paper, place))
            return hf_no_memory(r->error);
    }
    if (paper->n > 1 && same_place(paper->at[0], paper->at[paper->n - 1]))
        paper->n--;
    if (count % 2 || paper->n < 3)
        return HF_FAIL(r->error, HF_BAD, 0,
                       "expected 'paper WIDTH HEIGHT', or 'paper X Y X Y ...' with its corners");
    return HF_OK;
}

static hf_status read_row(reader *r)
{
    static const struct {
        const char *keyword;
        hf_status (*read)(reader *);
    } kinds[] = {{"corner", read_corner}, {"edge", read_edge}, {"paper", read_paper}};
    const hf_word keyword = hf_row_next(&r->row);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (hf_word_is(keyword, kinds[i].keyword))
            return kinds[i].read(r);
    if (!keyword.n)
        return HF_OK;
    return HF_FAIL(r->error, HF_BAD, 0, "unknown keyword '%s'; expected corner, edge or paper",
                   hf_word_excerpt(keyword).text);
}

hf_status hf_packing_read(hf_packing *packing, FILE *file, hf_error *error)
{
    hf_input input = {.file = file};
    hf_chars text = {0};
    reader r = {.packing = packing, .error = error};
    hf_status status = hf_input_line(&input, &text, error);
    while (!status && !input.ended) {
        r.line = input.line;
        hf_row_start(&r.row, &text);
        status = read_row(&r);
        if (status)
            error->line = r.line;
        else
            status = hf_input_line(&input, &text, error);
    }
    free(text.at);
    if (!status && !packing->tree.edges.n)
        return HF_FAIL(error, HF_BAD, 0, "%sthere is no tree: expected lines 'edge A B LENGTH'",
                       packing->names.n || packing->paper.n ? "" : "empty input: ");
    return status;
}
