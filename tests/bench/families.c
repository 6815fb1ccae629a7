#include "families.h"

#include "base/common.h"

/* A place on the paper, and where a map that shrinks the paper sends it. */
typedef struct {
    hf_xy paper, image;
} post;
typedef HF_LIST(post) posts;

/* Between each two posts, the edge rises in a peak that takes up its spare length. */
static bool raise_peaks(hf_sheet *sheet, posts *ring, int dimension)
{
    bool ok = true;
    sheet->dimension = dimension;
    for (int i = 0; ok && i < ring->n; i++) {
        const post a = ring->at[i], b = ring->at[(i + 1) % ring->n];
        const hf_xy edge = hf_sub(b.paper, a.paper), span = hf_sub(b.image, a.image);
        const hf_xy under = hf_along(a.image, span, 0.5);
        double foot[3] = {a.image.x, a.image.y, 0}, peak[3] = {under.x, under.y, 0};
        peak[dimension - 1] = sqrt(hf_dot(edge, edge) - hf_dot(span, span)) / 2;
        ok = hf_sheet_add_point(sheet, a.paper, foot, 0) &&
             hf_sheet_add_point(sheet, hf_along(a.paper, edge, 0.5), peak, 0);
    }
    sheet->boundary = sheet->paper.n;
    free(ring->at);
    return ok;
}

static bool gathered_circle(hf_sheet *sheet, int n, double shrink, int dimension)
{
    hf_random random = {1};
    posts ring = {0};
    const int count = n / 2;
    if (!HF_RESERVE(ring, count))
        return false;
    for (; ring.n < count; ring.n++) {
        const hf_xy at = hf_heading(360 * (ring.n + 0.4 * hf_random_real(&random)) / count);
        ring.at[ring.n] = (post){at, hf_scale(at, shrink)};
    }
    return raise_peaks(sheet, &ring, dimension);
}

/* A disc whose rim is gathered to a smaller circle in 3D. */
static bool crown(hf_sheet *sheet, int n)
{
    return gathered_circle(sheet, n, 0.7, 3);
}

/* A disc whose rim folds onto one line. */
static bool molecule(hf_sheet *sheet, int n)
{
    return gathered_circle(sheet, n, 0, 2);
}

/* The unit interval folded back and forth at uneven places: (place, image) for each of them. */
static hf_xy *zigzag(int folds, hf_random *random)
{
    hf_xy *stops = HF_NEW(hf_xy, folds + 1);
    for (int i = 1; stops && i <= folds; i++) {
        const double at = i < folds ? (i - 0.3 + 0.6 * hf_random_real(random)) / folds : 1;
        stops[i] = (hf_xy){at, stops[i - 1].y + (i % 2 ? 1 : -1) * (at - stops[i - 1].x)};
    }
    return stops;
}

/* A square pleated both ways. */
static bool pleats(hf_sheet *sheet, int n)
{
    hf_random random = {1};
    const int k = n / 4;
    hf_xy *across = zigzag(k, &random), *up = zigzag(k, &random);
    bool ok = across && up;
    sheet->dimension = 2;
    for (int i = 0; ok && i < 4 * k; i++) {
        const int j = i % k, column[4] = {j, k, k - j, 0}, row[4] = {0, j, k, k - j};
        const hf_xy x = across[column[i / k]], y = up[row[i / k]];
        ok = hf_sheet_add_point(sheet, (hf_xy){x.x, y.x}, (const double[]){x.y, y.y}, 0);
    }
    sheet->boundary = sheet->paper.n;
    free(across);
    free(up);
    return ok;
}

/* Adds `count` posts from one toward another; `place` maps their coordinates. */
static bool add_posts(posts *ring, hf_xy from, hf_xy to, int count, post (*place)(hf_xy))
{
    for (int i = 0; i < count; i++)
        if (!HF_PUSH(*ring, place(hf_along(from, hf_sub(to, from), (double)i / count))))
            return false;
    return true;
}

#define SPIRAL_TURNS 10
#define SPIRAL_START 2.0

/* x is the square of the inner wall's radius, which grows with its length; y goes across. */
static post on_spiral(hf_xy at)
{
    const double radius = sqrt(at.x);
    return (post){hf_scale(hf_heading(-360 * radius), radius + at.y), {HF_PI * at.x / 2, at.y / 2}};
}

/* A corridor of up to ten turns that is unrolled into a straight line, which pulls nearly every
 * pair of vertices apart. */
static bool spiral(hf_sheet *sheet, int n)
{
    const double first = SPIRAL_START * SPIRAL_START, width = 0.6;
    const double outer = SPIRAL_START + hf_min(SPIRAL_TURNS, n / 400.0), last = outer * outer;
    const int along = n / 4, across = 1 + (int)(along * width / (HF_PI * (last - first)));
    const hf_xy corner[5] = {{first, 0}, {last, 0}, {last, width}, {first, width}, {first, 0}};
    posts ring = {0};
    bool ok = true;
    for (int i = 0; i < 4; i++)
        ok = ok && add_posts(&ring, corner[i], corner[i + 1], i % 2 ? across : along, on_spiral);
    return raise_peaks(sheet, &ring, 3) && ok;
}

/* Teeth stand on y = 0 from each even x to the next odd one; every other tooth is folded down. */
static post on_comb(hf_xy at)
{
    const bool down = at.y > 0 && (int)at.x / 2 % 2;
    return (post){at, {at.x / 2, (down ? -at.y : at.y) / 2}};
}

/* A square comb whose neighbouring teeth fold to opposite sides. */
static bool comb(hf_sheet *sheet, int n)
{
    const int teeth = 1 + (int)sqrt(n / 32.0);
    const double length = 2.0 * teeth, right = length - 1, back = -length / 10;
    const double density = n / (4 * length * (teeth + 1.1));
    posts ring = {0};
    hf_xy from = {0, back};
    bool ok = true;
    for (int i = 0; i < 4 * teeth; i++) {
        const int x = (int)right - i / 2;
        const bool is_foot = i == 0 || i == 4 * teeth - 1;
        const hf_xy to = {x, is_foot ? back : (i + 1) / 2 % 2 ? length : 0};
        ok = ok && add_posts(&ring, from, to, 1 + (int)(density * hf_distance(from, to)), on_comb);
        from = to;
    }
    return raise_peaks(sheet, &ring, 3) && ok;
}

const family families[] = {{"crown", crown},   {"molecule", molecule}, {"pleats", pleats},
                           {"spiral", spiral}, {"comb", comb},         {0}};
