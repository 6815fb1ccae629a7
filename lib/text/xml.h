/* XML as a tree in one array.
 *
 * Elements lie in the order of their opening tags, so the root is element 0, an element's first
 * child follows it, and each child's `span` leads to the next. Entities that the file declares are
 * expanded within a bound; nothing outside the text is ever read. */
#ifndef HF_TEXT_XML_H
#define HF_TEXT_XML_H

#include "text/markup.h"
#include "text/word.h"

/* 640 MB of tree: an .opx file of over a million lines. */
#define HF_MAX_XML_ELEMENTS 20000000

typedef struct {
    int name, length; /* in the text */
    int value;        /* offset in `strings` */
} hf_xml_attribute;

typedef struct {
    int name, length;    /* in the text, less any namespace prefix that the root has too */
    int parent;          /* -1 for the root */
    int span;            /* this element and all within it */
    int first_attribute; /* they lie together in `attributes` */
    int attribute_count;
    int content; /* offset in `strings`; an element with children has none */
    int size;    /* bytes in its attributes, decoded */
} hf_xml_element;

typedef struct {
    const char *text;
    HF_LIST(hf_xml_element) elements;
    HF_LIST(hf_xml_attribute) attributes;
    hf_chars strings;
} hf_xml;

/* Parses a text that must outlive the tree. Free the tree either way. */
hf_status hf_xml_parse(hf_xml *xml, const char *text, hf_error *error);
void hf_xml_free(hf_xml *xml);

/* The name of the root, without its prefix, as far as it shows without parsing; may be empty. */
hf_word hf_xml_root_name(const char *text);

static inline hf_word hf_xml_name(const hf_xml *xml, int element)
{
    return (hf_word){xml->text + xml->elements.at[element].name, xml->elements.at[element].length};
}

/* The decoded text in an element without children. */
static inline const char *hf_xml_content(const hf_xml *xml, int element)
{
    return xml->strings.at + xml->elements.at[element].content;
}

/* The first element that comes after this one and is not within it. */
static inline int hf_xml_after(const hf_xml *xml, int element)
{
    return element + xml->elements.at[element].span;
}

/* The functions below take -1 for no element, which has no name, attribute or parent. */

static inline int hf_xml_parent(const hf_xml *xml, int element)
{
    return element < 0 ? -1 : xml->elements.at[element].parent;
}

bool hf_xml_is(const hf_xml *xml, int element, const char *name);

/* The decoded value of an attribute; NULL if there is none. */
const char *hf_xml_value(const hf_xml *xml, int element, const char *name);

/* True if the attribute has exactly this value. */
bool hf_xml_has(const hf_xml *xml, int element, const char *name, const char *value);

/* HF_FAIL for an element's place in the text. */
#define HF_FAIL_AT_ELEMENT(error, xml, element, ...)                                               \
    HF_FAIL_AT(error, (xml)->text, hf_xml_name(xml, element).at - 1, __VA_ARGS__)

#endif
