#include "skeleton/wavefront.h"

hf_status hf_straight_skeleton(const hf_xys *points, const hf_rings *loops,
                               hf_skeleton_options options, hf_skeleton *skeleton, hf_error *error)
{
    hf_wavefront front;
    *skeleton = (hf_skeleton){0};
    hf_status status =
        hf_wavefront_start(&front, points, loops, options) ? HF_OK : hf_no_memory(error);
    while (!status && front.vertices.n && options.height - front.height > options.snap) {
        const double delay = hf_wavefront_next_collision(&front, options.height - front.height);
        status = hf_wavefront_advance(&front, delay, error);
    }
    if (!status)
        status = hf_wavefront_faces(&front, skeleton, NULL, error);
    skeleton->steps = options.limit - front.steps_left;
    skeleton->tangled = front.tangled;
    hf_wavefront_end(&front);
    return status;
}

void hf_skeleton_free(hf_skeleton *skeleton)
{
    free(skeleton->nodes.at);
    free(skeleton->heights.at);
    hf_rings_free(&skeleton->faces);
    *skeleton = (hf_skeleton){0};
}
