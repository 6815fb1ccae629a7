/* The angle and kind of each crease, as the faces' images give them. */
#ifndef HF_GEOM_CREASE_H
#define HF_GEOM_CREASE_H

#include "geom/rigid.h"
#include "sheet/mesh.h"

/* The unit normal of a face's image in 3D, on the paper's front; (0, 0, +-1) in 2D. */
hf_xyz hf_face_normal(const hf_sheet *sheet, hf_ring face);

/* What measuring needs to know of a sheet whose regions tile it. */
typedef struct {
    const hf_sheet *sheet;
    hf_mesh mesh;
    hf_anchors *anchors;   /* for each face */
    hf_xyz *normals;       /* likewise */
    double *uncertainties; /* for each face, the degrees by which noise may have turned it */
} hf_protractor;

/* False if memory runs out; end it either way. */
bool hf_protractor_start(hf_protractor *protractor, const hf_sheet *sheet);
void hf_protractor_end(hf_protractor *protractor);

/* True if a side of the mesh lies between two faces. */
bool hf_is_crease(const hf_protractor *protractor, int side);

/* The record for such a side: M, V, F, or U when it is folded shut or d > 3. */
hf_crease hf_crease_measure(const hf_protractor *protractor, int side);

/* True if an angle in degrees is the one at such a side, as far as it can be measured. */
bool hf_crease_agrees(const hf_protractor *protractor, int side, double angle);

/* True if a record's kind suits its angle. */
bool hf_kind_fits(hf_crease crease, int dimension);

/* Gives each side that two faces share its crease record, on a sheet whose regions tile it.
 * Records already there stay. A new one is measured; but where the side is folded shut, a rim
 * record that agrees gives the direction. Rim records that border no open region are dropped.
 * False if memory runs out. */
bool hf_creases_complete(hf_sheet *sheet);

/* True if a crease is folded the way a rim record on its side says. */
bool hf_rim_kept(hf_crease rim, hf_crease crease);

#endif
