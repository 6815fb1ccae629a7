/* The CSS cascade over an XML tree: attributes, then style sheets, then style="...".
 *
 * Selectors may name types, classes and ids, joined by the descendant and child combinators. Other
 * selectors, and all at-rules, match nothing. Values point into the tree, which must outlive them.
 */
#ifndef HF_TEXT_CSS_H
#define HF_TEXT_CSS_H

#include <stdint.h>

#include "text/xml.h"

typedef struct {
    hf_word selector;
    hf_word key; /* what the element itself must have: ".class", "#id", a type, or nothing */
    const char *declarations;
    int size;      /* bytes in the declarations */
    uint64_t rank; /* specificity, then order */
} hf_css_rule;

/* All zeros is empty; free(rules.at) ends it. */
typedef struct {
    HF_LIST(hf_css_rule) rules; /* sorted by key */
    int unread;                 /* selectors of other kinds, whose rules mention strokes */
} hf_css;

typedef struct {
    hf_word text;  /* `at` is NULL if the property is not set */
    uint64_t rank; /* of the declaration that set it */
    bool in_style; /* that was in the element's style attribute */
} hf_css_value;

/* Reads the <style> elements of a tree. False without memory. */
bool hf_css_read(hf_css *css, const hf_xml *xml);

/* Sets values[i] to the element's own value of the property names[i]; `names` ends with NULL.
 * Takes the bytes that it looks at off `allowance`, and stops early if that falls below 0. */
void hf_css_cascade(const hf_css *css, const hf_xml *xml, int element, const char *const *names,
                    hf_css_value *values, long *allowance);

/* True if this is one of the element's classes. */
bool hf_css_has_class(const hf_xml *xml, int element, hf_word name);

#endif
