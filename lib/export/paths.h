/* Joins edges end to end, so that a cutter lifts its tool seldom. At each point, edges that run
 * straight through are paired first and then any others, so at most one path ends there. */
#ifndef HF_EXPORT_PATHS_H
#define HF_EXPORT_PATHS_H

#include "export/edges.h"

/* What a cutter treats alike. The outline is last: once it is cut, the paper can shift. */
typedef struct {
    char letter;
    const char *name;
} hf_plot_layer;
enum { HF_PLOT_LAYERS = 4 };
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

#endif
