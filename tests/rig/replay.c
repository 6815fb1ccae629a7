/* replay-NAME [--cut] FILE...: runs a fuzz target on files, without libFuzzer. With --cut it also
 * runs on each file cut short at every byte. */
#include "../fuzz/fuzz.h"

int main(int argc, char **argv)
{
    static uint8_t data[1 << 20];
    const bool cut = argc > 1 && strcmp(argv[1], "--cut") == 0;
    for (int i = 1 + cut; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        require(file != NULL, "the file opens", argv[i]);
        const size_t size = fread(data, 1, sizeof data, file);
        require(feof(file), "the file is read whole", argv[i]);
        fclose(file);
        for (size_t length = cut ? 0 : size; length <= size; length++)
            LLVMFuzzerTestOneInput(data, length);
    }
    return argc <= 1 + cut;
}
