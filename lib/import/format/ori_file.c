/* Oriedita's .ori: JSON with a list of coloured segments. */
#include "import/format/private.h"

static hf_status refuse(const hf_source *source, const hf_json_value *value, const char *fault)
{
    return HF_FAIL_AT(source->error, source->text, source->text + value->offset, "%s", fault);
}

static bool read_point(const char *text, hf_xy *point)
{
    const char *comma = strchr(text, ',');
    return comma && hf_coordinate_read((hf_word){text, (int)(comma - text)}, &point->x) &&
           hf_coordinate_read(hf_word_from(comma + 1), &point->y);
}

static char letter_of(const char *colour)
{
    static const char *const names[] = {"BLACK_0", "RED_1", "BLUE_2"};
    for (int i = 0; i < 3; i++)
        if (strcmp(colour, names[i]) == 0)
            return "BMV"[i];
    return HF_AUXILIARY;
}

static hf_status read_segments(hf_source *source, const hf_json *json, const char *key,
                               bool auxiliary)
{
    const hf_json_value *segments = hf_json_member(json, json->values.at, key);
    if (!segments || segments->type == HF_JSON_NULL)
        return HF_OK;
    if (segments->type != HF_JSON_ARRAY)
        return refuse(source, segments, "expected an array of line segments");
    HF_JSON_EACH (segment, segments) {
        const char *colour = hf_json_text(json, segment, "color");
        hf_xy a, b;
        if (!read_point(hf_json_text(json, segment, "a"), &a) ||
            !read_point(hf_json_text(json, segment, "b"), &b))
            return refuse(source, segment,
                          "a line segment needs \"a\" and \"b\", each as \"X,Y\" of at most 1e30");
        if (!*colour && !auxiliary)
            return refuse(source, segment, "a line segment needs a \"color\", such as \"RED_1\"");
        const hf_status status =
            hf_source_add_line(source, a, b, (char)(auxiliary ? HF_AUXILIARY : letter_of(colour)));
        if (status)
            return status;
    }
    return HF_OK;
}

hf_status hf_read_ori(hf_source *source, const hf_json *json)
{
    const char *title = hf_json_text(json, json->values.at, "title");
    /* Oriedita writes "_" for no title. */
    if (strcmp(title, "_") != 0 && !hf_drawing_set_title(source->drawing, title))
        return hf_no_memory(source->error);
    source->drawing->y_down = true;
    const hf_status status = read_segments(source, json, "lineSegments", false);
    return status ? status : read_segments(source, json, "auxLineSegments", true);
}
