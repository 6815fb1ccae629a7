#include "layer/pierce.h"

#include "layer/overlap.h"

static const hf_motion *plane_of(const hf_pieces *pieces, int piece)
{
    return &pieces->planes.at[pieces->at[piece].plane];
}

/* Where a piece passes through a plane, if it reaches beyond the resolution on both sides. */
static bool section(const hf_pieces *pieces, int piece, const hf_motion *plane, hf_xyz ends[2])
{
    const hf_ring ring = hf_ring_at(&pieces->rings, piece);
    hf_xyz p = hf_image_xyz(pieces->sheet, ring.at[ring.n - 1]);
    double p_height = hf_plane_height(plane, p), low = 0, high = 0;
    ends[0] = ends[1] = p;
    for (int i = 0; i < ring.n; i++) {
        const hf_xyz q = hf_image_xyz(pieces->sheet, ring.at[i]);
        const double q_height = hf_plane_height(plane, q);
        if ((p_height > 0) != (q_height > 0))
            ends[q_height > 0] = hf_along3(p, hf_sub3(q, p), p_height / (p_height - q_height));
        low = hf_min(low, q_height);
        high = hf_max(high, q_height);
        p = q;
        p_height = q_height;
    }
    return low < -pieces->resolution && high > pieces->resolution;
}

static bool runs_through(const hf_pieces *pieces, int piece, int target)
{
    const hf_motion *plane = plane_of(pieces, target);
    hf_xyz ends[2];
    return section(pieces, piece, plane, ends) &&
           hf_piece_entered(pieces, target, hf_plane_place(plane, ends[0]),
                            hf_plane_place(plane, ends[1]));
}

bool hf_pieces_pierce(const hf_pieces *pieces, int a, int b)
{
    return runs_through(pieces, a, b) && runs_through(pieces, b, a);
}

double hf_pierced_length(const hf_pieces *pieces, int a, int b)
{
    hf_xyz first[2], second[2];
    if (!section(pieces, a, plane_of(pieces, b), first) ||
        !section(pieces, b, plane_of(pieces, a), second))
        return 0;
    const hf_xyz way = hf_sub3(first[1], first[0]);
    const double s = hf_dot3(hf_sub3(second[0], first[0]), way);
    const double t = hf_dot3(hf_sub3(second[1], first[0]), way);
    const double shared = hf_min(hf_max(s, t), hf_dot3(way, way)) - hf_max(hf_min(s, t), 0);
    return shared > 0 ? shared / hf_length3(way) : 0;
}
