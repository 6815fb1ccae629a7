/* Linked into a program with --wrap, this refuses the allocation whose number, from 1, is in
 * HF_FAIL_AT, and says so on descriptor 9: silence there means that the program made fewer. */
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

#define WITNESS 9

/* The linker's names for the real functions and for their stand-ins. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *items, size_t size) __asm__("__real_realloc");
void *faulty_malloc(size_t size) __asm__("__wrap_malloc");
void *faulty_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *faulty_realloc(void *items, size_t size) __asm__("__wrap_realloc");

static bool refuses(void)
{
    static long made;
    const char *doomed = getenv("HF_FAIL_AT");
    return doomed && ++made == strtol(doomed, NULL, 10) && write(WITNESS, "refused\n", 8) > 0;
}

void *faulty_malloc(size_t size)
{
    return refuses() ? NULL : real_malloc(size);
}

void *faulty_calloc(size_t count, size_t size)
{
    return refuses() ? NULL : real_calloc(count, size);
}

void *faulty_realloc(void *items, size_t size)
{
    return refuses() ? NULL : real_realloc(items, size);
}
