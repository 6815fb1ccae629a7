/* Points out what keeps a sheet from being valid, where a picture can show it. */
#ifndef HF_DRAW_FAULTS_H
#define HF_DRAW_FAULTS_H

#include "draw/figure.h"

/* Appends pairs of points, two numbers each: the ends of every side whose length changes by more
 * than the tolerance, or else each region's worst pair; and of two sides of a region that
 * cross. False if memory runs out. */
bool hf_faults_find(const hf_figure *figure, hf_ints *pairs);

/* Highlights those pairs. */
void hf_draw_faults(hf_figure *figure, const hf_view *view, const hf_ints *pairs);

#endif
