#include "format/source.h"

hf_status hf_source_add_line(hf_source *source, hf_xy a, hf_xy b, char letter)
{
    if (letter == HF_AUXILIARY) {
        source->auxiliary++;
        if (!source->options->keep_auxiliary)
            return HF_OK;
        letter = HF_UNASSIGNED;
    }
    return hf_drawing_add_line(source->drawing, a, b, letter, source->error);
}
