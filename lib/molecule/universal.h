/* Lang's universal molecule, with Bowers and Streinu's extension to reflex corners.
 *
 * The sides of some loops fold onto a tree. All are inset at once, so height above the tree is the
 * inset, and wherever two corners that see each other come as near as the tree allows, a gusset
 * parts the wavefront. The paper beyond a reflex corner becomes a new, growing branch. */
#ifndef HF_MOLECULE_UNIVERSAL_H
#define HF_MOLECULE_UNIVERSAL_H

#include "base/random.h"
#include "skeleton/skeleton.h"

/* A place on the tree: how far along a branch. */
typedef struct {
    int branch;
    double offset;
} hf_tree_place;
typedef HF_LIST(hf_tree_place) hf_tree_places;

/* A side of a loop lies along one branch, between two offsets. */
typedef struct {
    int branch;
    double from, to;
} hf_side_fold;

typedef struct {
    const hf_xys *points;
    const hf_rings *loops;     /* as for hf_straight_skeleton */
    const hf_side_fold *sides; /* one for each corner of the loops */
    /* Each branch has offset 0 at this place on an earlier branch; that of branch 0 is unused.
     * With no branches at all, the tree is a whole line, called branch 0. */
    const hf_tree_place *branches;
    int branch_count;
    /* Where the loop passes a reflex corner without turning back, the new branch may be laid along
     * the side before or the one after. This chooses; NULL takes the side before. */
    hf_random *random;
    double tolerance; /* by which corners may be nearer than on the tree; 0 for no check */
} hf_molecule_outline;

/* All zeros is empty. After the faces of the given sides come those of gussets and new branches,
 * of which some may have no corners. */
typedef struct {
    hf_skeleton skeleton;
    hf_tree_places places; /* for each node, on a given branch or its straight continuation */
} hf_molecule;

/* HF_NO if two corners that see each other are nearer on the paper than on the tree. Otherwise
 * fails as hf_straight_skeleton does. Free the molecule either way. */
hf_status hf_universal_molecule(const hf_molecule_outline *outline, hf_skeleton_options options,
                                hf_molecule *molecule, hf_error *error);

void hf_molecule_free(hf_molecule *molecule);

#endif
