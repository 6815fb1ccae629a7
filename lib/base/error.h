/* How the library says no. A function that can fail returns a status and fills an hf_error. */
#ifndef HF_BASE_ERROR_H
#define HF_BASE_ERROR_H

#include <stdbool.h>

#ifdef __GNUC__
#define HF_PRINTF(spec, first) __attribute__((format(printf, spec, first)))
#else
#define HF_PRINTF(spec, first)
#endif

/* The values are the programs' exit statuses. */
typedef enum {
    HF_OK = 0,
    HF_NO = 1,     /* the answer is no: invalid, or cannot be folded */
    HF_BAD = 2,    /* bad usage, syntax or I/O */
    HF_GAVE_UP = 3 /* out of steps or memory: no answer either way */
} hf_status;

/* The setting that may get past a failure. The programs know its flag, and name it. */
typedef enum { HF_NO_REMEDY, HF_MORE_STEPS, HF_MORE_TOLERANCE } hf_remedy;

typedef struct {
    long line; /* of the input; 0 if no one line is to blame */
    char text[768];
    bool no_memory; /* tells that cause of giving up from a limit on steps */
    hf_remedy remedy;
} hf_error;

/* Fills the error. */
void hf_describe(hf_error *error, long line, const char *format, ...) HF_PRINTF(3, 4);

/* HF_FAIL(error, status, line, format, ...) fills the error and is worth the status. A macro, so
 * that static analysis sees which status comes back. */
#define HF_FAIL(error, status, ...) (hf_describe(error, __VA_ARGS__), (status))

/* The same, with a remedy. */
#define HF_FAIL_FOR(error, status, wanted, ...)                                                    \
    (hf_describe(error, __VA_ARGS__), (error)->remedy = (wanted), (status))

/* The failure for an allocation that was refused. */
static inline hf_status hf_no_memory(hf_error *error)
{
    hf_describe(error, 0, "out of memory");
    error->no_memory = true;
    return HF_GAVE_UP;
}

/* For a search that goes on after a failed try: HF_OK, unless the try ran out of memory. */
static inline hf_status hf_unless_no_memory(hf_status status, const hf_error *error)
{
    return status == HF_GAVE_UP && error->no_memory ? status : HF_OK;
}

#endif
