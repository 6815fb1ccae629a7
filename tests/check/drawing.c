/* Lists what a reader makes of standard input, then its notes or its error. Arguments are
 * "auxiliary", "outlines", or rules such as red=V. */
#include <string.h>

#include "import/format.h"

static hf_status list_outlines(const char *text, hf_notes *notes, hf_error *error)
{
    hf_xys points = {0};
    hf_rings rings = {0};
    const hf_status status = hf_svg_outlines(text, &points, &rings, &(bool){false}, notes, error);
    for (int i = 0; !status && i < rings.spans.n; i++) {
        const hf_ring ring = hf_ring_at(&rings, i);
        for (int k = 0; k < ring.n; k++)
            printf("%g,%g%c", points.at[ring.at[k]].x, points.at[ring.at[k]].y,
                   k + 1 < ring.n ? ' ' : '\n');
    }
    free(points.at);
    hf_rings_free(&rings);
    return status;
}

static hf_status list_lines(const char *text, const hf_read_options *options, hf_notes *notes,
                            hf_error *error)
{
    hf_drawing drawing = {0};
    const hf_status status = hf_read_drawing(&drawing, text, options, notes, error);
    if (!status && drawing.title.n)
        printf("title %s\n", drawing.title.at);
    for (int i = 0; !status && i < drawing.lines.n; i++) {
        const hf_line line = drawing.lines.at[i];
        const hf_xy a = drawing.points.at[line.a], b = drawing.points.at[line.b];
        printf("%c %g %g %g %g %g\n", line.role == HF_BORDER ? 'B' : (int)line.kind, line.angle,
               a.x, a.y, b.x, b.y);
    }
    if (!status && drawing.y_down)
        puts("ydown");
    hf_drawing_free(&drawing);
    return status;
}

int main(int argc, char **argv)
{
    hf_read_options options = {.frame = -1};
    hf_chars text = {0};
    hf_notes notes = {0};
    hf_error error = {0};
    bool outlines = false;
    hf_status status = hf_input_slurp(stdin, &text, &error);
    for (int i = 1; !status && i < argc; i++)
        if (strcmp(argv[i], "auxiliary") == 0)
            options.keep_auxiliary = true;
        else if (strcmp(argv[i], "outlines") == 0)
            outlines = true;
        else
            status = hf_colour_rules_add(&options.colours, argv[i], &error);
    if (!status)
        status = outlines ? list_outlines(text.at, &notes, &error)
                          : list_lines(text.at, &options, &notes, &error);
    for (int at = 0; !status && at < notes.n; at += (int)strlen(notes.at + at) + 1)
        puts(notes.at + at);
    if (status)
        puts(error.text);
    free(text.at);
    free(notes.at);
    free(options.colours.at);
    return 0;
}
