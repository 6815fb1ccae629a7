#include "tree/packing.h"

#include <string.h>

#include "tree/paper.h"

void hf_packing_free(hf_packing *packing)
{
    hf_tree_free(&packing->tree);
    free(packing->names.at);
    free(packing->tips.at);
    free(packing->paper.at);
    free(packing->geodesics.at);
}

const char *hf_packing_name(const hf_packing *packing, int node)
{
    const char *name = packing->names.at;
    for (int i = 0; i < node; i++)
        name += strlen(name) + 1;
    return name;
}

/* Joins the edges one by one, labelling each node with its connected part. */
static hf_status check_tree(const hf_packing *packing, hf_error *error)
{
    const hf_metric_tree *tree = &packing->tree;
    int parts[HF_MAX_TREE_NODES] = {0};
    for (int i = 0; i < tree->nodes; i++)
        parts[i] = i;
    for (int k = 0; k < tree->edges.n; k++) {
        const hf_tree_edge e = tree->edges.at[k];
        const int kept = parts[e.a], joined = parts[e.b];
        if (kept == joined)
            return HF_FAIL(error, HF_NO, e.line,
                           "not a tree: the edge from %.60s to %.60s closes a cycle",
                           hf_packing_name(packing, e.a), hf_packing_name(packing, e.b));
        for (int i = 0; i < tree->nodes; i++)
            parts[i] = parts[i] == joined ? kept : parts[i];
    }
    for (int i = 0; i < packing->tips.n; i++)
        if (!hf_tree_degree(tree, packing->tips.at[i].node))
            return HF_FAIL(error, HF_NO, packing->tips.at[i].line,
                           "corner %.60s is on no edge of the tree",
                           hf_packing_name(packing, packing->tips.at[i].node));
    for (int k = 1; k < tree->edges.n; k++) {
        const hf_tree_edge e = tree->edges.at[k], first = tree->edges.at[0];
        if (parts[e.a] != parts[first.a])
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
    return HF_FAIL(error, HF_NO, line, "leaf %.60s has no corner line to place its tip",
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

hf_status hf_packing_prepare(hf_packing *packing, double tolerance, hf_error *error)
{
    hf_status status = check_tree(packing, error);
    for (int k = 0; !status && k < 2 * packing->tree.edges.n; k++) {
        const hf_tree_edge e = packing->tree.edges.at[k / 2];
        status = check_leaf(packing, k % 2 ? e.b : e.a, e.line, error);
    }
    if (!status)
        status = hf_paper_prepare(packing, tolerance, error);
    for (int i = 0; !status && i < packing->tips.n; i++)
        status = check_tip(packing, i, error);
    if (!status && !hf_tree_measure(&packing->tree))
        return hf_no_memory(error);
    return status;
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
