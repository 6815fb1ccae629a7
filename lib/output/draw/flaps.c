#include "output/draw/private.h"

/* In pixels: the stick figure's panel, and the type of its names. */
#define FIGURE_SIDE 230.0
#define NAME_TYPE 10.0
#define LETTER_WIDTH 0.55

/* Rounds of moving each inner node to the mean of its neighbours (Tutte). */
#define RELAXATIONS 200

/* A name is given by a comment "# node N is NAME". */
static void read_names(hf_flaps *flaps, const hf_chars *comments)
{
    static const char start[] = "# node ";
    for (int at = 0, end; at < comments->n; at = end + 1) {
        const char *line = comments->at + at;
        for (end = at; end < comments->n && comments->at[end] != '\n';)
            end++;
        if (end - at <= (int)strlen(start) || strncmp(line, start, strlen(start)) != 0)
            continue;
        char *rest;
        const long node = strtol(line + strlen(start), &rest, 10);
        if (node >= 1 && node <= flaps->n && comments->at + end - rest > 4 &&
            strncmp(rest, " is ", 4) == 0) {
            flaps->at[node - 1].name = (hf_word){rest + 4, (int)(comments->at + end - rest - 4)};
            flaps->named = true;
        }
    }
}

/* Lists the nodes breadth first from one. False unless the edges make a tree. */
static bool walk(hf_flaps *flaps, const hf_sheet *sheet, int root)
{
    int count = 1;
    for (int i = 0; i < flaps->n; i++)
        flaps->at[i].parent = -1;
    flaps->order[0] = flaps->at[root].parent = root;
    flaps->at[root].depth = flaps->at[root].length = 0;
    for (int i = 0; i < count; i++)
        for (int k = 0; k < sheet->tree_edges.n; k++) {
            const hf_tree_edge e = sheet->tree_edges.at[k];
            const int node = flaps->order[i], other = e.a + e.b - node;
            if ((e.a != node && e.b != node) || other >= flaps->n || flaps->at[other].parent >= 0)
                continue;
            flaps->at[other].parent = node;
            flaps->at[other].length = e.length;
            flaps->at[other].depth = flaps->at[node].depth + e.length;
            flaps->order[count++] = other;
        }
    return count == flaps->n;
}

bool hf_flaps_start(hf_flaps *flaps, const hf_sheet *sheet)
{
    enum { MOST_NODES = 2000 };
    static const unsigned palette[] = {0xf4a6a0, 0xf7c98b, 0xefe38a, 0xb5dd92, 0x8fd6c3,
                                       0x9ccbf0, 0xb9b2ee, 0xe3aee0, 0xd8bb9a, 0xa9c4a0};
    const int n = sheet->tree_edges.n + 1;
    *flaps = (hf_flaps){HF_NEW(hf_flap, n), HF_NEW(int, n), n > 1 && n < MOST_NODES ? n : 0, false};
    if (!flaps->at || !flaps->order)
        return false;
    int root = 0;
    for (int i = 0; flaps->n && i < 2 * sheet->tree_edges.n; i++) {
        const int end = i % 2 ? sheet->tree_edges.at[i / 2].b : sheet->tree_edges.at[i / 2].a;
        if (end < n && ++flaps->at[end].degree > flaps->at[root].degree)
            root = end;
    }
    if (flaps->n && !walk(flaps, sheet, root))
        flaps->n = 0;
    read_names(flaps, &sheet->comments);
    for (int i = 0; i < sheet->tree_points.n; i++)
        if (sheet->tree_points.at[i].node < flaps->n &&
            flaps->at[sheet->tree_points.at[i].node].degree == 1)
            flaps->at[sheet->tree_points.at[i].node].tip = sheet->tree_points.at[i].point + 1;
    for (int i = 0, given = 0; i < flaps->n; i++) {
        hf_flap *flap = &flaps->at[i];
        flap->stub = flaps->named && !flap->name.n && flap->degree == 1;
        flap->colour = flap->degree > 1 ? HF_RGB_RIVER
                       : flap->stub     ? HF_RGB_STUB
                                    : palette[given++ % (int)(sizeof palette / sizeof *palette)];
    }
    return true;
}

/* The length of the edge at a leaf, which for the root is that of the next node. */
static double flap_length(const hf_flaps *flaps, int leaf)
{
    return flaps->at[leaf == flaps->order[0] ? flaps->order[1] : leaf].length;
}

const hf_flap *hf_flap_of_face(const hf_figure *figure, int face)
{
    const hf_sheet *sheet = figure->sheet;
    const hf_xy middle = hf_ring_mean(sheet->paper.at, hf_ring_at(&sheet->faces, face));
    for (int i = 0; i < figure->flaps.n; i++) {
        const hf_flap *flap = &figure->flaps.at[i];
        if (flap->tip &&
            hf_distance(middle, sheet->paper.at[flap->tip - 1]) < flap_length(&figure->flaps, i))
            return flap;
    }
    return NULL;
}

/* The paper of an edge and all beyond it is the union of the discs round the tips beyond it that
 * reach its near end. Painted from the root outward, these leave the rivers between them. */
static void draw_discs(hf_figure *figure, int node)
{
    const hf_flaps *flaps = &figure->flaps;
    const hf_flap *own = &flaps->at[node];
    for (int pass = 0; pass < 2; pass++)
        for (int leaf = 0; leaf < flaps->n; leaf++) {
            int above = leaf;
            while (above != node && above != flaps->order[0])
                above = flaps->at[above].parent;
            if (above != node || !flaps->at[leaf].tip || (node == flaps->order[0] && leaf != node))
                continue;
            const hf_xy at = hf_view_xy(&figure->pattern, flaps->at[leaf].tip - 1);
            const double radius = leaf == node
                                      ? flap_length(flaps, leaf)
                                      : flaps->at[leaf].depth - flaps->at[own->parent].depth;
            hf_put(figure->canvas, "<circle cx=\"%f\" cy=\"%f\" r=\"%f\" fill=\"%x\"/>\n", at.x,
                   at.y, hf_max(0, radius * figure->pattern.scale - 0.8 * pass),
                   hf_blend(own->colour, pass ? 0xffffffU : 0,
                            pass ? (own->degree > 1 ? 0 : 0.45) : 0.15));
        }
}

void hf_draw_flaps(hf_figure *figure)
{
    if (!figure->flaps.n)
        return;
    figure->shows |= HF_SHOWS_FLAPS;
    hf_put(figure->canvas, "<clipPath id=\"paper-%d\"><path d=\"", figure->number);
    for (int v = 0; v < figure->sheet->boundary; v++)
        hf_put_corner(figure->canvas, v, hf_view_xy(&figure->pattern, v));
    hf_put(figure->canvas, "Z\"/></clipPath>\n<g class=\"flaps\" clip-path=\"url(#paper-%d)\">\n",
           figure->number);
    for (int i = 0; i < figure->flaps.n; i++) {
        const hf_flap *flap = &figure->flaps.at[figure->flaps.order[i]];
        draw_discs(figure, figure->flaps.order[i]);
        figure->shows |= flap->stub ? HF_SHOWS_STUBS : i && flap->degree > 1 ? HF_SHOWS_RIVERS : 0;
    }
    hf_put(figure->canvas, "</g>\n");
}

static void put_name(hf_figure *figure, hf_placement *placement, const hf_flap *flap, hf_xy at,
                     hf_xy toward)
{
    const hf_excerpt name = hf_word_excerpt(flap->name);
    const hf_xy half = {LETTER_WIDTH * NAME_TYPE * (double)strlen(name.text) / 2, NAME_TYPE / 2};
    const hf_xy middle = hf_placement_find(placement, figure->canvas, at, half, toward);
    hf_put(figure->canvas,
           "<text x=\"%f\" y=\"%f\" font-size=\"%f\" text-anchor=\"middle\" fill=\"%x\">", middle.x,
           middle.y + 0.36 * NAME_TYPE, NAME_TYPE, hf_blend(flap->colour, 0, 0.55));
    hf_put_text(figure->canvas, name.text);
    hf_put(figure->canvas, "</text>\n");
}

void hf_draw_flap_names(hf_figure *figure, const hf_view *view, hf_placement *placement)
{
    for (int i = 0; i < figure->flaps.n; i++) {
        const hf_flap *flap = &figure->flaps.at[i];
        const hf_xy at = hf_view_xy(view, flap->tip ? flap->tip - 1 : 0);
        if (flap->tip && flap->name.n)
            put_name(figure, placement, flap, at, hf_along(at, view->size, -0.5));
    }
}

/* Each edge gets its own length, and the direction that it has when the tips lie as on the paper.
 */
static void lay_out(const hf_figure *figure, hf_xy *places, hf_xy *pulled)
{
    const hf_flaps *flaps = &figure->flaps;
    for (int i = 0; i < flaps->n; i++)
        pulled[i] = flaps->at[i].tip ? hf_view_xy(&figure->pattern, flaps->at[i].tip - 1)
                                     : hf_scale(figure->pattern.size, 0.5);
    for (int round = 0; round < RELAXATIONS; round++) {
        memset(places, 0, (size_t)flaps->n * sizeof *places);
        for (int k = 1; k < flaps->n; k++) {
            const int i = flaps->order[k], parent = flaps->at[i].parent;
            const double weight = flaps->at[i].stub ? 0 : 0.5;
            places[i] = hf_along(places[i], hf_sub(pulled[parent], pulled[i]),
                                 weight / flaps->at[i].degree);
            places[parent] = hf_along(places[parent], hf_sub(pulled[i], pulled[parent]),
                                      weight / flaps->at[parent].degree);
        }
        for (int i = 0; i < flaps->n; i++)
            pulled[i] = hf_along(pulled[i], places[i], !flaps->at[i].tip);
    }
    places[flaps->order[0]] = (hf_xy){0, 0};
    for (int k = 1; k < flaps->n; k++) {
        const hf_flap *flap = &flaps->at[flaps->order[k]];
        const hf_xy way = hf_sub(pulled[flaps->order[k]], pulled[flap->parent]);
        places[flaps->order[k]] =
            hf_along(places[flap->parent],
                     hf_length(way) > HF_SAME_PLACE ? hf_unit(way) : (hf_xy){0, 1}, flap->length);
    }
}

bool hf_draw_stick_figure(hf_figure *figure, hf_xy corner, hf_xy room)
{
    const hf_flaps *flaps = &figure->flaps;
    hf_xy *places = HF_NEW(hf_xy, 2L * flaps->n), low, high;
    if (!places)
        return false;
    lay_out(figure, places, places + flaps->n);
    hf_bound(places, flaps->n, &low, &high);
    const double scale = FIGURE_SIDE / hf_max(hf_max(high.x - low.x, high.y - low.y), HF_MIN_SIZE);
    hf_placement placement = {.size = {HF_PANEL, HF_PANEL}};
    const hf_xy middle = hf_scale(placement.size, 0.5),
                origin = hf_sub(hf_along(corner, room, 0.5), middle);
    for (int i = 0; i < flaps->n; i++)
        places[i] = hf_along(middle, hf_sub(places[i], hf_midpoint(low, high)), scale);
    hf_put(figure->canvas, "<g class=\"figure\" transform=\"translate(%f %f)\">\n", origin.x,
           origin.y);
    for (int k = 1; k < flaps->n; k++) {
        const hf_flap *flap = &flaps->at[flaps->order[k]];
        const hf_xy a = places[flap->parent], b = places[flaps->order[k]];
        hf_put(figure->canvas, "<path stroke=\"%x\" stroke-width=\"%f\"%s d=\"M%f %fL%f %f\"/>\n",
               hf_blend(flap->colour, 0, 0.25), flap->stub ? 1.5 : 4,
               flap->stub ? " stroke-dasharray=\"3 4\"" : "", a.x, a.y, b.x, b.y);
        hf_placement_avoid(&placement, a, b);
    }
    for (int i = 0; i < flaps->n; i++)
        if (flaps->at[i].degree == 1 && flaps->at[i].name.n)
            put_name(figure, &placement, &flaps->at[i], places[i], hf_sub(places[i], middle));
    hf_put(figure->canvas, "</g>\n");
    free(places);
    return true;
}
