/* usage: problems SEED COUNT [rough]
 * Writes random problems. All have a fill, but for the rough ones, which hf-validate must sift. */
#include "../rig/recipe.h"
#include "base/common.h"

int main(int argc, char **argv)
{
    if (argc < 3)
        return 2;
    hf_random random = {hf_scramble(strtoull(argv[1], NULL, 10))};
    const long count = strtol(argv[2], NULL, 10);
    uint8_t bytes[2048];
    for (long i = 1; i <= count; i++) {
        printf("sheet %s-%ld\n", argv[1], i);
        recipe r;
        do {
            for (size_t k = 0; k < sizeof bytes; k++)
                bytes[k] = (uint8_t)hf_random_bits(&random);
            r = (recipe){.at = bytes, .end = bytes + sizeof bytes, .rough = argc > 3};
        } while (!cook(&r, stdout));
    }
    return 0;
}
