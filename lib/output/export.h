/* FOLD, .cp, OBJ, STL, DXF and CSV files. */
#ifndef HF_OUTPUT_EXPORT_H
#define HF_OUTPUT_EXPORT_H

#include "base/sheet.h"

/* ---- edges.c ---- */

/* The lines of a sheet's crease pattern as one list, for every writer of patterns. */

/* FOLD's letters for the paper's edge and for a slit. The other letters are those of hf_kind. */
enum { HF_BORDER_LETTER = 'B', HF_CUT_LETTER = 'C' };

typedef enum {
    HF_FROM_OUTLINE,
    HF_FROM_RECORD,    /* a crease or a rim */
    HF_FROM_BARE_SIDE, /* an inner side with no record, as round an open region: U, with angle 0 */
    HF_FROM_DRAWN,
    HF_FROM_DIAGONAL /* added to make faces convex: F */
} hf_edge_source;

typedef struct {
    int a, b;
    char letter;
    double angle;
    hf_edge_source source;
} hf_edge;

/* All zeros is empty. */
typedef struct {
    hf_xys points;          /* on the paper: the sheet's own, then any other ends of drawn lines */
    HF_LIST(hf_edge) edges; /* in the order of hf_edge_source */
} hf_edge_graph;

typedef struct {
    bool back;          /* mountains and valleys as the back of the paper sees them */
    double least_angle; /* leave out shallower folds; in degrees */
    bool slits;         /* give the two lips of each as one cut */
    bool every_vertex;  /* break free edges at the vertices that only the guessed folding needs */
} hf_edge_options;

/* Fills an empty graph from any sheet, valid or not. False if memory runs out; free it anyway. */
bool hf_edge_graph_build(hf_edge_graph *graph, const hf_sheet *sheet, const hf_mesh *mesh,
                         const hf_edge_options *options);
void hf_edge_graph_free(hf_edge_graph *graph);

/* ---- paths.c ---- */

/* Joins edges end to end, so that a cutter lifts its tool seldom. At each point, edges that run
 * straight through are paired first and then any others, so at most one path ends there. */

/* What a cutter treats alike. The outline is last: once it is cut, the paper can shift. */
typedef struct {
    char letter;
    const char *name;
} hf_plot_layer;
enum { HF_PLOT_LAYERS = 5 };
extern const hf_plot_layer hf_plot_layers[HF_PLOT_LAYERS];

/* A path lists its corners; a closed one ends with its first again. A point where it runs straight
 * on with the same fold angle is left out. All zeros is empty. */
typedef struct {
    hf_rings rings;
    hf_reals angles; /* for each corner in `rings`: of the fold that arrives there */
} hf_paths;

/* Appends paths that hold each edge with this letter once, but for bare sides, which are no folds.
 * O(n log n). False if memory runs out. */
bool hf_paths_join(hf_paths *paths, const hf_edge_graph *graph, char letter);
void hf_paths_free(hf_paths *paths);

static inline bool hf_path_closed(hf_ring path)
{
    return path.at[0] == path.at[path.n - 1];
}

/* ---- convex_faces.c ---- */

/* Splits faces along diagonals until each is strictly convex.
 *
 * Origami Simulator cuts a quadrilateral along its shorter diagonal, even if that lies outside it
 * or gives a triangle of no area, and loses the straight corners of larger faces. Flat-Folder
 * takes every face for convex. */

/* A face's first part has the face's number. The other parts follow the last face, in order.
 * All zeros is empty. */
typedef struct {
    hf_rings parts;
    int *others; /* face f also has the parts others[f] .. others[f + 1] - 1 */
    HF_LIST(hf_layer) layers;
} hf_convex_faces;

/* Fills `parts` and `others`, and appends the diagonals to the graph. A face that is no simple
 * counterclockwise polygon stays whole, and so does one with straight corners unless `strict`.
 * False if memory runs out; free the faces either way. */
bool hf_convex_faces_split(hf_convex_faces *faces, const hf_sheet *sheet, const hf_mesh *mesh,
                           bool strict, hf_edge_graph *graph);

/* Then fills `layers`: two parts that overlap lie as their faces do. For a valid sheet. */
bool hf_convex_faces_order(hf_convex_faces *faces, const hf_sheet *sheet);

void hf_convex_faces_free(hf_convex_faces *faces);

/* ---- export.c ---- */

/* A sheet in the formats of other programs; see hf-export(1). */

/* Checks the sheet, completes its crease records and writes it, with a note on whatever the format
 * cannot hold. Writes nothing unless it succeeds; a failed write shows in ferror(file). */
hf_status hf_export_sheet(hf_sheet *sheet, const hf_export_options *options, hf_budget *setup,
                          FILE *file, hf_notes *notes, hf_error *error);

#endif
