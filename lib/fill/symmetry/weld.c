#include "fill/symmetry.h"

/* A cell is this many times the welding distance wide, so a search seldom needs more than one. */
#define CELL_WIDTH 16

static double reach(const hf_welder *welder)
{
    return HF_WELD_MARGINS * welder->margins->critical;
}

/* Cells are counted from the sheet's first point, and set off so that it lies inside one. */
static uint64_t cell_key(const hf_welder *welder, hf_xy at, double dx, double dy)
{
    const double width = CELL_WIDTH * hf_max(reach(welder), 0x1p-50 * welder->margins->size);
    const hf_xy offset = hf_sub(at, welder->sheet->paper.at[0]);
    const int64_t column = (int64_t)floor((offset.x + dx) / width + 0.5);
    const int64_t row = (int64_t)floor((offset.y + dy) / width + 0.5);
    return hf_scramble(hf_scramble((uint64_t)column + 1) + (uint64_t)row);
}

/* The points of one cell take its key and those after it. */
static bool enter(hf_welder *welder, int point)
{
    uint64_t key = cell_key(welder, welder->sheet->paper.at[point], 0, 0);
    while (hf_table_get(&welder->cells, key) >= 0)
        key++;
    return hf_table_put(&welder->cells, key, point);
}

bool hf_welder_start(hf_welder *welder, const hf_sheet *sheet, const hf_margins *margins)
{
    *welder = (hf_welder){.sheet = sheet, .margins = margins};
    for (int p = 0; p < sheet->paper.n; p++)
        if (!enter(welder, p))
            return false;
    return true;
}

void hf_welder_end(hf_welder *welder)
{
    free(welder->cells.slots);
    free(welder->corners.at);
}

int hf_welder_find(const hf_welder *welder, hf_xy at)
{
    const double r = reach(welder);
    for (int i = 0; i < 4; i++) {
        uint64_t key = cell_key(welder, at, i % 2 ? r : -r, i / 2 ? r : -r);
        for (int point; (point = hf_table_get(&welder->cells, key)) >= 0; key++)
            if (hf_distance(welder->sheet->paper.at[point], at) <= r)
                return point;
    }
    return -1;
}

int hf_weld_point(hf_welder *welder, hf_sheet *sheet, hf_mapped p)
{
    const int point = sheet->paper.n ? hf_welder_find(welder, p.paper) : -1;
    if (point >= 0)
        return point;
    double image[3] = {p.image.x, p.image.y, p.image.z};
    hf_round_place(welder->margins, &p.paper, image, 3);
    const bool ok =
        hf_sheet_add_point(sheet, p.paper, image, 0) && enter(welder, sheet->paper.n - 1);
    return ok ? sheet->paper.n - 1 : -1;
}

bool hf_weld_faces(hf_welder *welder, hf_sheet *sheet, const hf_sheet *from, int first, int end,
                   const hf_congruence *move)
{
    const bool reversed = hf_congruence_reflects(move);
    for (int f = first; f < end; f++) {
        const hf_ring face = hf_ring_at(&from->faces, f);
        welder->corners.n = 0;
        for (int i = 0; i < face.n; i++) {
            const hf_mapped p = hf_mapped_point(from, face.at[reversed ? face.n - 1 - i : i]);
            const int point = hf_weld_point(welder, sheet, hf_congruence_move(move, p));
            if (point < 0 || !HF_PUSH(welder->corners, point))
                return false;
        }
        if (!hf_rings_add(&sheet->faces, (hf_ring){welder->corners.at, face.n}, 0))
            return false;
    }
    return true;
}
