/* The lines of a sheet's crease pattern as one list, for every writer of patterns. */
#ifndef HF_EXPORT_EDGES_H
#define HF_EXPORT_EDGES_H

#include "sheet/mesh.h"

/* FOLD's letter for the paper's edge. The other letters are those of hf_kind. */
enum { HF_BORDER_LETTER = 'B' };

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
    bool every_vertex;  /* break free edges at the vertices that only the guessed folding needs */
} hf_edge_options;

/* Fills an empty graph from any sheet, valid or not. False if memory runs out; free it anyway. */
bool hf_edge_graph_build(hf_edge_graph *graph, const hf_sheet *sheet, const hf_mesh *mesh,
                         const hf_edge_options *options);
void hf_edge_graph_free(hf_edge_graph *graph);

#endif
