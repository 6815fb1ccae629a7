/* How the library says no. A function that can fail returns a status and fills an hf_error. */
#ifndef HF_BASE_ERROR_H
#define HF_BASE_ERROR_H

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

typedef struct {
    long line; /* of the input; 0 if no one line is to blame */
    char text[768];
} hf_error;

/* Fills the error. */
void hf_describe(hf_error *error, long line, const char *format, ...) HF_PRINTF(3, 4);

/* HF_FAIL(error, status, line, format, ...) fills the error and is worth the status. A macro, so
 * that static analysis sees which status comes back. */
#define HF_FAIL(error, status, ...) (hf_describe(error, __VA_ARGS__), (status))

/* The failure for an allocation that was refused. */
static inline hf_status hf_no_memory(hf_error *error)
{
    return HF_FAIL(error, HF_GAVE_UP, 0, "out of memory");
}

#endif
