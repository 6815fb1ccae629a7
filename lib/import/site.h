/* A site: open faces that touch, and the closed faces that touch them, its collar.
 *
 * The paper is a disc. So if the creases close up round every point outside the sites, the pattern
 * folds exactly when each collar does, and each site can be judged by itself, in time that follows
 * its own size. A site that reaches the border may part its collar into pieces, which are then
 * placed (place.h); its share of the border is free, and is then folded to fit (border.h). */
#ifndef HF_IMPORT_SITE_H
#define HF_IMPORT_SITE_H

#include "geom/motion.h"
#include "import/holes.h"

typedef enum {
    HF_SOUND,
    HF_ISLANDS,  /* a hole goes round closed faces */
    HF_AJAR,     /* the collar does not close up */
    HF_STRAINED, /* points a and b, perhaps the same, are pulled apart */
    HF_BARE      /* no face is left */
} hf_finding;

typedef struct {
    hf_finding finding;
    int a, b;
} hf_verdict;

/* A vertex added where the border must bend. Those on one side are listed in order. */
typedef struct {
    int side;
    hf_xy at;
    hf_xyz image;
} hf_kink;
typedef HF_LIST(hf_kink) hf_kinks;

/* The arrays have an entry for each point, or for each face, of the pattern. */
typedef struct {
    hf_holes *holes;
    const hf_pattern *pattern;
    hf_ints faces, points; /* the open faces and their corners, sorted */
    hf_ints collar;        /* piece by piece */
    hf_ints pieces;        /* where each starts in the collar, and where the last ends */
    int *rank;             /* 1 + a face's place in the collar, or as it was gathered; else 0 */
    int *touched;          /* the same for a point */
    bool *known;           /* the point has its image; all on a rim have, if the site is sound */
    hf_xyz *images;
    hf_motion *poses; /* of the collar */
    hf_kinks kinks;
    double leeway;      /* the misfit to accept; the caller sets it */
    double least_noise; /* the misfit elsewhere in the pattern; the caller sets it too */
    double noise;       /* that, or the misfit of the collar if it is more */
    long steps;         /* all the work so far */
    long limit;         /* of those; the caller sets it */
    long deadline;      /* at which the current judgement has by itself taken that many */
    bool stuck;         /* the search for holes gave up */
    hf_sheet scratch;
} hf_site;

/* False if memory runs out; free it either way. */
bool hf_site_start(hf_site *site, hf_holes *holes);
void hf_site_free(hf_site *site);

/* A length that is rounding and no more, as a share of the size. */
#define HF_ROUNDING 1e-11

/* The length below which the site's own numbers mean nothing. */
static inline double hf_site_grain(const hf_site *site)
{
    return HF_ROUNDING * site->pattern->size + 4 * site->noise;
}

/* Judges the site at a corner of an open face; the same whichever corner is named. One that runs
 * past its deadline is called strained. */
bool hf_site_judge(hf_site *site, int point, hf_verdict *verdict);

#endif
