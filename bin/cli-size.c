#include "cli-size.h"

#include <string.h>

#include "base/text.h"

double cli_millimetres(const cli *c, const char *text)
{
    static const struct {
        char name[3];
        double millimetres;
    } units[] = {{"mm", 1}, {"cm", 10}, {"in", 25.4}, {"pt", 25.4 / 72}};
    const size_t length = strlen(text);
    for (size_t i = 0; length > 2 && i < sizeof units / sizeof *units; i++) {
        double count = 0;
        if (strcmp(text + length - 2, units[i].name) == 0 &&
            hf_number_read(text, length - 2, &count) && count * units[i].millimetres >= 1 &&
            count * units[i].millimetres <= 1e5)
            return count * units[i].millimetres;
    }
    cli_usage(c, "--size takes a length from 1mm to 10000cm, in mm, cm, in or pt, not '%s'", text);
}
