/* SVG, as outlines and as a crease pattern, and the XML and CSS readers under it. */
#include "import.h"
#include "import/format.h"

static void check_rings(const hf_xys *points, const hf_rings *rings)
{
    for (int i = 0; i < rings->spans.n; i++) {
        const hf_ring ring = hf_ring_at(rings, i);
        require(ring.n >= 3, "an outline has three corners", "");
        for (int k = 0; k < ring.n; k++) {
            const hf_xy a = points->at[ring.at[k]], b = points->at[hf_ring_next(ring, k)];
            require(fabs(a.x) <= HF_MAX_COORDINATE && fabs(a.y) <= HF_MAX_COORDINATE,
                    "corners are in range", "");
            require(a.x != b.x || a.y != b.y, "no corner repeats", "");
        }
    }
}

static hf_status read_both_ways(hf_source *source)
{
    hf_xys points = {0};
    hf_rings rings = {0};
    hf_error error = {0};
    if (hf_svg_outlines(source->text, &points, &rings, &(bool){false}, source->notes, &error) ==
        HF_OK)
        check_rings(&points, &rings);
    else
        require(error.text[0] != '\0', "a refusal has a message", "");
    free(points.at);
    hf_rings_free(&rings);
    return hf_read_svg(source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_import(data, size, read_both_ways);
}
