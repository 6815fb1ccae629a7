/* JSON (RFC 8259) as a tree in one array.
 *
 * Values lie in the order written, so a container's first item follows it and each item's `span`
 * leads to the next. An object's items are its keys and values in turn. Numbers are finite. */
#ifndef HF_TEXT_JSON_H
#define HF_TEXT_JSON_H

#include "base/error.h"
#include "base/list.h"

/* 1.2 GB of tree: a FOLD file of two million faces. */
#define HF_MAX_JSON_VALUES 50000000

typedef enum {
    HF_JSON_NULL,
    HF_JSON_FALSE,
    HF_JSON_TRUE,
    HF_JSON_NUMBER,
    HF_JSON_STRING,
    HF_JSON_ARRAY,
    HF_JSON_OBJECT
} hf_json_type;

typedef struct {
    hf_json_type type;
    int offset; /* in the text */
    int span;   /* this value and all within it */
    int n;      /* an array's items, or an object's keys */
    union {
        double number;
        int string; /* offset in `strings` */
    };
} hf_json_value;

typedef struct {
    const char *text;
    HF_LIST(hf_json_value) values; /* the first is the root */
    hf_chars strings;
} hf_json;

/* Parses a text that must outlive the tree. Free the tree either way. */
hf_status hf_json_parse(hf_json *json, const char *text, hf_error *error);
void hf_json_free(hf_json *json);

/* A string's decoded text; "" for any other value and for NULL. */
const char *hf_json_string(const hf_json *json, const hf_json_value *value);

/* The last value under a key; NULL if there is none, or `object` is not an object. */
const hf_json_value *hf_json_member(const hf_json *json, const hf_json_value *object,
                                    const char *key);

/* The item after this one in its container. */
static inline const hf_json_value *hf_json_next(const hf_json_value *item)
{
    return item + item->span;
}

/* Runs the next statement with `item` on each item of an array. */
#define HF_JSON_EACH(item, array)                                                                  \
    for (const hf_json_value *(item) = (array) + 1; (item) < hf_json_next(array);                  \
         (item) = hf_json_next(item))

#endif
