#include "design/draft/private.h"

/* A unit quaternion. */
typedef struct {
    double w;
    hf_xyz v;
} rotation;

void hf_vertex_add(hf_vertex_folds *to, const hf_vertex_folds *from, hf_spoke spoke)
{
    int i = from->fan.n;
    for (; i > 0 && from->fan.degrees[i - 1] > spoke.degrees; i--)
        to->folds[i] = from->folds[i - 1];
    to->folds[i] = spoke.fold;
    while (i-- > 0)
        to->folds[i] = from->folds[i];
    hf_fan_add(&to->fan, &from->fan, spoke.degrees, spoke.sign);
    to->slack = from->slack;
    to->border = from->border;
    to->flat = from->flat && spoke.fold == 180;
}

/* The product of the creases' rotations, from crease `first` on. It is 1, not -1, for a vertex that
 * does not pass through itself; but its sign means nothing if that of some crease is open. */
static rotation product(const hf_vertex_folds *vertex, int first)
{
    rotation q = {1, {0, 0, 0}};
    bool open = false;
    for (int k = 0; k < vertex->fan.n; k++) {
        const int i = (first + k) % vertex->fan.n, sign = vertex->fan.signs[i];
        const hf_xy half = hf_heading((sign < 0 ? -0.5 : 0.5) * vertex->folds[i]);
        const hf_xyz v = hf_lift(hf_scale(hf_heading(vertex->fan.degrees[i]), half.y));
        q = (rotation){q.w * half.x - hf_dot3(q.v, v),
                       hf_along3(hf_along3(hf_cross3(q.v, v), v, q.w), q.v, half.x)};
        open = open || !sign;
    }
    return open && q.w < 0 ? (rotation){-q.w, hf_scale3(q.v, -1)} : q;
}

bool hf_vertex_closes(const hf_vertex_folds *vertex)
{
    if (vertex->border)
        return !vertex->flat || hf_border_fan_folds(&vertex->fan, vertex->slack);
    if (vertex->flat)
        return hf_fan_folds(&vertex->fan, vertex->slack);
    const rotation q = product(vertex, 0);
    return q.w > 0 && hf_length3(q.v) <= vertex->slack * HF_DEGREE;
}

/* The missing crease undoes the product of the rest, so the axis of that must lie in the paper. */
static bool spatial_completion(const hf_vertex_folds *vertex, int i, hf_spoke *spoke)
{
    const hf_fan *fan = &vertex->fan;
    const rotation q = product(vertex, i + 1);
    const double slack = vertex->slack * HF_DEGREE, sine = hf_length(hf_drop_z(q.v));
    if (fabs(q.v.z) > slack || q.w < -slack || sine <= slack)
        return false;
    const double sector =
        (i + 1 < fan->n ? fan->degrees[i + 1] : fan->degrees[0] + 360) - fan->degrees[i];
    for (int sign = -1; sign <= 1; sign += 2) {
        const double degrees = fmod(hf_angle(-sign * q.v.y, -sign * q.v.x) + 360, 360);
        const double into = fmod(degrees - fan->degrees[i] + 360, 360);
        const bool shut = q.w <= slack;
        *spoke = (hf_spoke){degrees, shut ? 180 : 2 * hf_angle(sine, q.w), shut ? 0 : sign};
        if (into > vertex->slack / sine && into < sector - vertex->slack / sine)
            return true;
    }
    return false;
}

bool hf_vertex_completion(const hf_vertex_folds *vertex, int i, hf_spoke *spoke)
{
    if (!vertex->flat)
        return spatial_completion(vertex, i, spoke);
    if (vertex->fan.n % 2 == 0)
        return false;
    *spoke = (hf_spoke){hf_fan_completion(&vertex->fan, i, vertex->slack), 180, 0};
    if (spoke->degrees < 0)
        return false;
    hf_fan whole;
    hf_fan_add(&whole, &vertex->fan, spoke->degrees, 0);
    return hf_fan_folds(&whole, vertex->slack);
}
