/* The languages that other programs' files are written in: JSON, XML and CSS. */
#ifndef HF_BASE_MARKUP_H
#define HF_BASE_MARKUP_H

#include "base/text.h"

/* ---- markup.c ---- */

/* What the JSON and XML readers share. Their text is UTF-8 with LF line ends and a final NUL. */

/* FOLD nests five deep, ORIPA ten, and drawing programs seldom twenty. */
#define HF_MAX_NESTING 64

#define HF_MARKUP_BLANKS " \t\n"

/* Puts the line and the column of `at` into an error that says what is wrong there. HF_BAD. */
hf_status hf_markup_locate(const char *text, const char *at, hf_error *error);

/* HF_FAIL for a place in the text. */
#define HF_FAIL_AT(error, text, at, ...)                                                           \
    (hf_describe(error, 0, __VA_ARGS__), hf_markup_locate(text, at, error), (hf_status)HF_BAD)

/* True if the text starts with `prefix`. */
bool hf_starts(const char *text, const char *prefix);

/* strstr, for a short `mark`. It looks no farther than the match, which a sanitiser's strstr does
 * not promise. */
const char *hf_find(const char *text, const char *mark);

/* Steps over a comment between these marks, a quoted string or one byte. */
static inline const char *hf_markup_step(const char *at, const char *open, const char *close)
{
    const bool comment = *at == *open && hf_starts(at, open);
    if (!comment && *at != '"' && *at != '\'')
        return at + 1;
    const char *end = comment ? hf_find(at + strlen(open), close) : strchr(at + 1, *at);
    return !end ? at + strlen(at) : end + (comment ? strlen(close) : 1);
}

/* Appends a character as UTF-8; NUL and what Unicode lacks become U+FFFD. False without memory. */
bool hf_markup_append(hf_chars *chars, long code);

/* ---- json.c ---- */

/* JSON (RFC 8259) as a tree in one array.
 *
 * Values lie in the order written, so a container's first item follows it and each item's `span`
 * leads to the next. An object's items are its keys and values in turn. Numbers are finite. */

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

/* The string under a key; "" if there is none. */
static inline const char *hf_json_text(const hf_json *json, const hf_json_value *object,
                                       const char *key)
{
    return hf_json_string(json, hf_json_member(json, object, key));
}

static inline bool hf_json_is_index(const hf_json_value *value, int count)
{
    return value->type == HF_JSON_NUMBER && value->number >= 0 && value->number < count &&
           value->number == (int)value->number;
}

/* The item after this one in its container. */
static inline const hf_json_value *hf_json_next(const hf_json_value *item)
{
    return item + item->span;
}

/* Runs the next statement with `item` on each item of an array. */
#define HF_JSON_EACH(item, array)                                                                  \
    for (const hf_json_value *(item) = (array) + 1; (item) < hf_json_next(array);                  \
         (item) = hf_json_next(item))

/* ---- xml.c ---- */

/* XML as a tree in one array.
 *
 * Elements lie in the order of their opening tags, so the root is element 0, an element's first
 * child follows it, and each child's `span` leads to the next. Entities that the file declares are
 * expanded within a bound; nothing outside the text is ever read. */

/* 640 MB of tree: an .opx file of over a million lines. */
#define HF_MAX_XML_ELEMENTS 20000000

typedef struct {
    int name, length; /* in the text */
    int value;        /* offset in `strings` */
} hf_xml_attribute;

typedef struct {
    int name, length;    /* in the text, less the root's namespace prefix, or svg: */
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

/* ---- css.c ---- */

/* The CSS cascade over an XML tree: attributes, then style sheets, then style="...".
 *
 * Selectors may name types, classes and ids, joined by the descendant and child combinators. Other
 * selectors, and all at-rules, match nothing. Values point into the tree, which must outlive them.
 */

typedef struct {
    hf_word selector;
    char mark;   /* what the element itself must have: '.' a class, '#' an id, 0 a type ... */
    hf_word key; /* ... of this name; empty for any element */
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

/* ---- colour.c ---- */

/* Colours as CSS writes them. */

typedef struct {
    unsigned rgb; /* 0xRRGGBB */
    double alpha; /* from 0 to 1 */
} hf_colour;

/* Reads a name, # with 3, 4, 6 or 8 digits, rgb() or hsl(), in any case. Text after a blank that
 * follows, such as an ICC colour, is passed over. The word lies in a string. */
bool hf_colour_read(hf_word word, hf_colour *colour);

/* Reads a number or a percentage as a share, clamped to 0 .. 1. The word lies in a string. */
bool hf_opacity_read(hf_word word, double *opacity);

#endif
