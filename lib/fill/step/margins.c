#include "fill/step/private.h"

#include "geom/valid.h"

/* Ties must survive the noise being magnified by a few oblique steps. */
#define CRITICAL_PER_NOISE 30
/* Shares of the size: files computed in doubles are good to about 1e-13. */
#define LEAST_CRITICAL 1e-11
#define LEAST_ACCURACY 5e-10

static double largest_coordinate(const hf_sheet *sheet)
{
    double most = 0;
    for (int p = 0; p < sheet->paper.n; p++)
        most = hf_max(most, hf_max(fabs(sheet->paper.at[p].x), fabs(sheet->paper.at[p].y)));
    for (int k = 0; k < sheet->images.n; k++)
        most = hf_max(most, fabs(sheet->images.at[k]));
    return most;
}

/* Round numbers have about six digits within the size. */
static double round_scale_for(double size)
{
    double scale = 1;
    while (scale * size < 1e6)
        scale *= 10;
    return scale;
}

double hf_round_off(const hf_margins *margins, double coordinate)
{
    const double nearest = round(coordinate * margins->round_scale) / margins->round_scale;
    return fabs(nearest - coordinate) <= 2 * margins->rounding ? nearest : coordinate;
}

void hf_round_place(const hf_margins *margins, hf_xy *paper, double *image, int dimension)
{
    *paper = (hf_xy){hf_round_off(margins, paper->x), hf_round_off(margins, paper->y)};
    for (int k = 0; k < dimension; k++)
        image[k] = hf_round_off(margins, image[k]);
}

hf_status hf_margins_measure(hf_margins *margins, const hf_sheet *sheet, hf_budget *setup,
                             hf_error *error)
{
    double worst = 0;
    const hf_status status = hf_check_geometry(sheet, &worst, setup, error);
    if (status)
        return status;
    const double size = hf_sheet_size(sheet), limit = hf_sheet_tolerance(sheet) * size;
    const double rounding = 0x1p-52 * largest_coordinate(sheet);
    const double noise = hf_max(worst * size, rounding);
    const double wanted = hf_max(CRITICAL_PER_NOISE * noise, LEAST_CRITICAL * size);
    const double critical = hf_min(wanted, limit / 2);
    *margins = (hf_margins){.size = size,
                            .rounding = rounding,
                            .round_scale = round_scale_for(size),
                            .critical = critical,
                            .clearance = critical,
                            .accuracy = hf_min(limit, hf_max(2 * wanted, LEAST_ACCURACY * size)),
                            .limit = limit};
    return HF_OK;
}

hf_margins hf_margins_scaled(const hf_margins *margins, double factor)
{
    hf_margins scaled = *margins;
    scaled.critical = scaled.clearance = hf_min(margins->critical * factor, margins->limit);
    return scaled;
}

bool hf_margins_relax(hf_margins *margins)
{
    if (margins->clearance > 0) {
        margins->clearance =
            margins->clearance > 64 * margins->rounding ? margins->clearance / 64 : 0;
        return true;
    }
    if (margins->critical >= margins->limit)
        return false;
    *margins = hf_margins_scaled(margins, 4);
    return true;
}
