/* XML as a stream of tags: enough for data files, with no DTD and no entities but XML's own.
 *
 * Tags come properly nested under one root; an empty element gives an opening and a closing tag.
 * Names and attributes point into the text. */
#ifndef HF_TEXT_XML_H
#define HF_TEXT_XML_H

#include "text/markup.h"

typedef enum { HF_XML_OPEN, HF_XML_CLOSE, HF_XML_END } hf_xml_event;

/* Start with {.text = text, .at = text}; end with free(content.at). */
typedef struct {
    const char *text, *at;
    hf_xml_event event;
    int depth;                        /* of the current element; the root's is 1 */
    const char *open[HF_MAX_NESTING]; /* the name in its opening tag, and in those around it */
    hf_chars content;                 /* the decoded text before the tag, with a NUL after it */
    bool empty;                       /* the tag ended in /> */
} hf_xml;

/* Moves to the next tag, or to the end. */
hf_status hf_xml_next(hf_xml *xml, hf_error *error);

/* True if the element `up` levels around the current one has this attribute with this value. */
bool hf_xml_has(const hf_xml *xml, int up, const char *name, const char *value);

/* True if the current element has this name. */
bool hf_xml_is(const hf_xml *xml, const char *name);

#endif
