/* Splits faces along diagonals until each is strictly convex.
 *
 * Origami Simulator cuts a quadrilateral along its shorter diagonal, even if that lies outside it
 * or gives a triangle of no area, and loses the straight corners of larger faces. Flat-Folder
 * takes every face for convex. */
#ifndef HF_EXPORT_CONVEX_FACES_H
#define HF_EXPORT_CONVEX_FACES_H

#include "export/edges.h"

/* A face's first part has the face's number. The other parts follow the last face, in order.
 * All zeros is empty. */
typedef struct {
    hf_rings parts;
    int *others; /* face f also has the parts others[f] .. others[f + 1] - 1 */
    HF_LIST(hf_layer) layers;
} hf_convex_faces;

/* Fills `parts` and `others`, and appends the diagonals to the graph. A face that is no simple
 * counterclockwise polygon stays whole. False if memory runs out; free the faces either way. */
bool hf_convex_faces_split(hf_convex_faces *faces, const hf_sheet *sheet, const hf_mesh *mesh,
                           hf_edge_graph *graph);

/* Then fills `layers`: two parts that overlap lie as their faces do. For a valid sheet. */
bool hf_convex_faces_order(hf_convex_faces *faces, const hf_sheet *sheet);

void hf_convex_faces_free(hf_convex_faces *faces);

#endif
