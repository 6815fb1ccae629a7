/* One writer for each format. They take valid sheets, and allocate nothing once they write. */
#ifndef HF_EXPORT_WRITERS_H
#define HF_EXPORT_WRITERS_H

#include "export/export.h"

/* A side of the sheet under FOLD's letter: B, or a crease's kind. */
typedef struct {
    int a, b;
    char letter;
    double angle;
} hf_edge;
typedef HF_LIST(hf_edge) hf_edges;

void hf_write_fold(const hf_sheet *sheet, const hf_edges *edges, hf_frames frames, FILE *file);
void hf_write_cp(const hf_sheet *sheet, const hf_edges *edges, FILE *file);

/* For at most three dimensions. */
void hf_write_obj(const hf_sheet *sheet, FILE *file);
/* Likewise; false if memory runs out. */
bool hf_write_stl(const hf_sheet *sheet, FILE *file);

#endif
