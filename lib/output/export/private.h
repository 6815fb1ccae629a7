/* What only the files of this module share. */
#ifndef HF_OUTPUT_EXPORT_PRIVATE_H
#define HF_OUTPUT_EXPORT_PRIVATE_H

#include "geom/plane.h"
#include "output/export.h"

/* ---- inline ---- */

/* One writer for each format. They take valid sheets, and allocate nothing once they write.
 * Those that return bool return false if memory runs out.
 *
 * Each writes the model, not its mirror image. OBJ, STL and DXF have y up and .cp has y down, so
 * y is reflected where the sheet has it the other way. FOLD says which by the winding of its faces.
 */

void hf_write_fold(const hf_sheet *sheet, const hf_edge_graph *graph, const hf_convex_faces *faces,
                   hf_views frames, FILE *file);
void hf_write_cp(const hf_sheet *sheet, const hf_edge_graph *graph, bool fit, FILE *file);
void hf_write_csv(const hf_sheet *sheet, const hf_export_options *options, FILE *file);
bool hf_write_dxf(const hf_sheet *sheet, const hf_edge_graph *graph,
                  const hf_export_options *options, FILE *file);

/* For at most three dimensions. */
void hf_write_obj(const hf_sheet *sheet, const hf_rings *faces, FILE *file);
bool hf_write_stl(const hf_sheet *sheet, const hf_rings *faces, FILE *file);

/* The side of the paper in ORIPA and Oriedita. */
#define HF_EDITOR_SQUARE 400

/* The factor that turns the sheet's y into one that runs up. */
static inline double hf_y_sign(const hf_sheet *sheet)
{
    return sheet->y_down ? -1 : 1;
}

/* Which corner of a ring of n to write in place i. Where y runs down, rings are written backward.
 */
static inline int hf_written_corner(const hf_sheet *sheet, int i, int n)
{
    return sheet->y_down && i > 0 ? n - i : i;
}

#endif
