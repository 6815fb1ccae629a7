#include "text/xml.h"

#include <assert.h>
#include <string.h>

#include "text/entity.h"

typedef struct {
    hf_xml *xml;
    const char *at;
    hf_entities entities;
    hf_word prefix;               /* the root's, with its colon */
    hf_word tags[HF_MAX_NESTING]; /* the names of the elements not yet closed, as written */
    int depth, current;
    hf_error *error;
} parser;

static hf_word name_at(const char *at)
{
    return (hf_word){at, (int)strcspn(at, HF_MARKUP_BLANKS "<>/=\"'&")};
}

static hf_word prefix_of(hf_word name)
{
    const char *colon = memchr(name.at, ':', (size_t)name.n);
    return (hf_word){name.at, colon ? (int)(colon + 1 - name.at) : 0};
}

static void skip_blanks(parser *p)
{
    p->at += strspn(p->at, HF_MARKUP_BLANKS);
}

static hf_status expected(const parser *p, const char *what)
{
    return HF_FAIL_AT(p->error, p->xml->text, p->at, "%s: expected %s",
                      *p->at ? "bad XML" : "the XML is cut short", what);
}

/* The end of the comment, instruction, CDATA or DOCTYPE at `at`; NULL if there is none. */
static const char *section_end(const char *at)
{
    static const char *const marks[][2] = {{"<?", "?>"}, {"<!--", "-->"}, {"<![CDATA[", "]]>"}};
    for (int i = 0; i < 3; i++)
        if (hf_starts(at, marks[i][0])) {
            const char *end = hf_find(at + strlen(marks[i][0]), marks[i][1]);
            return end ? end + strlen(marks[i][1]) : NULL;
        }
    return hf_starts(at, "<!DOCTYPE") ? hf_doctype_end(at) : NULL;
}

static hf_status read_section(parser *p)
{
    const char *start = p->at, *end = section_end(start);
    if (!end)
        return expected(p, "a tag, or a comment or declaration that ends");
    if (start[2] == 'D' && start[1] == '!') {
        if (p->xml->elements.n || p->entities.allowance)
            return expected(p, "no DOCTYPE here");
        if (!hf_entities_declare(&p->entities, start))
            return hf_no_memory(p->error);
    }
    p->at = end;
    const int kept = p->depth && hf_starts(start, "<![") ? (int)(end - start) - 12 : 0;
    return !kept || HF_APPEND(p->xml->strings, start + 9, kept) ? HF_OK : hf_no_memory(p->error);
}

/* Appends the text up to the next tag, or the end, to the strings. */
static hf_status read_content(parser *p)
{
    hf_status status = HF_OK;
    while (!status && *p->at && (*p->at != '<' || p->at[1] == '!' || p->at[1] == '?')) {
        const hf_word text = {p->at, (int)strcspn(p->at, "<")};
        if (!text.n)
            status = read_section(p);
        else if (p->depth) {
            status = hf_entities_expand(&p->entities, text, &p->xml->strings, p->error);
            p->at += text.n;
        } else {
            skip_blanks(p);
            if (p->at < text.at + text.n)
                status = expected(p, "nothing outside the root element");
        }
    }
    return status;
}

static hf_status read_attribute(parser *p)
{
    hf_xml *xml = p->xml;
    const hf_word name = name_at(p->at);
    const char *at = name.at + name.n;
    at += strspn(at, HF_MARKUP_BLANKS);
    if (!name.n || *at++ != '=')
        return expected(p, "name=\"value\" or >");
    at += strspn(at, HF_MARKUP_BLANKS);
    const char *end = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    if (!end)
        return expected(p, "name=\"value\" or >");
    p->at = end + 1;
    const hf_xml_attribute attribute = {(int)(name.at - xml->text), name.n, xml->strings.n};
    const hf_status status = hf_entities_expand(
        &p->entities, (hf_word){at + 1, (int)(end - at - 1)}, &xml->strings, p->error);
    if (status)
        return status;
    return HF_PUSH(xml->strings, '\0') && HF_PUSH(xml->attributes, attribute)
               ? HF_OK
               : hf_no_memory(p->error);
}

static hf_status read_opening(parser *p)
{
    hf_xml *xml = p->xml;
    if (p->depth == HF_MAX_NESTING)
        return HF_FAIL_AT(p->error, xml->text, p->at, "XML nested more than %d deep",
                          HF_MAX_NESTING);
    if (xml->elements.n == HF_MAX_XML_ELEMENTS)
        return HF_FAIL_AT(p->error, xml->text, p->at, "more than %d XML elements",
                          HF_MAX_XML_ELEMENTS);
    const hf_word tag = name_at(++p->at), prefix = prefix_of(tag);
    if (!tag.n)
        return expected(p, "the name of an element");
    if (!p->depth)
        p->prefix = prefix;
    const int cut = hf_word_compare(prefix, p->prefix) ? 0 : prefix.n, strings = xml->strings.n;
    hf_xml_element element = {.name = (int)(tag.at - xml->text) + cut,
                              .length = tag.n - cut,
                              .parent = p->current,
                              .span = 1,
                              .first_attribute = xml->attributes.n};
    p->at += tag.n;
    for (skip_blanks(p); *p->at != '>' && !hf_starts(p->at, "/>"); skip_blanks(p)) {
        const hf_status status = read_attribute(p);
        if (status)
            return status;
        element.attribute_count++;
    }
    element.size = xml->strings.n - strings;
    if (*p->at == '>') {
        p->tags[p->depth++] = tag;
        p->current = xml->elements.n;
    }
    p->at += *p->at == '>' ? 1 : 2;
    return HF_PUSH(xml->elements, element) ? HF_OK : hf_no_memory(p->error);
}

/* The text before the tag is in the strings, from `content` on. */
static hf_status read_closing(parser *p, int content)
{
    hf_xml *xml = p->xml;
    const hf_word tag = p->tags[p->depth - 1];
    const char *end = *p->at && !hf_word_compare(name_at(p->at + 2), tag) ? p->at + 2 + tag.n : "";
    end += strspn(end, HF_MARKUP_BLANKS);
    if (*end != '>')
        return HF_FAIL_AT(p->error, xml->text, p->at, "%s: expected </%s>",
                          *p->at ? "bad XML" : "the XML is cut short", hf_word_excerpt(tag).text);
    p->at = end + 1;
    hf_xml_element *element = &xml->elements.at[p->current];
    element->span = xml->elements.n - p->current;
    p->current = element->parent;
    p->depth--;
    if (element->span > 1) {
        xml->strings.n = content;
        return HF_OK;
    }
    element->content = content;
    return HF_PUSH(xml->strings, '\0') ? HF_OK : hf_no_memory(p->error);
}

static hf_status read_document(parser *p)
{
    hf_xml *xml = p->xml;
    hf_status status = HF_PUSH(xml->strings, '\0') ? HF_OK : hf_no_memory(p->error);
    while (!status) {
        const int content = xml->strings.n;
        if ((status = read_content(p)))
            break;
        if (!p->depth && xml->elements.n)
            return *p->at ? expected(p, "the end of the file") : HF_OK;
        if (p->depth && (!*p->at || p->at[1] == '/'))
            status = read_closing(p, content);
        else {
            xml->strings.n = content;
            status = *p->at ? read_opening(p) : expected(p, "an element");
        }
    }
    return status;
}

hf_status hf_xml_parse(hf_xml *xml, const char *text, hf_error *error)
{
    *xml = (hf_xml){.text = text};
    parser p = {.xml = xml, .at = text, .entities = {.text = text}, .current = -1, .error = error};
    const hf_status status = read_document(&p);
    assert(status || xml->elements.at[0].span == xml->elements.n);
    free(p.entities.declared.at);
    return status;
}

void hf_xml_free(hf_xml *xml)
{
    free(xml->elements.at);
    free(xml->attributes.at);
    free(xml->strings.at);
    *xml = (hf_xml){0};
}

hf_word hf_xml_root_name(const char *text)
{
    const char *at = text + strspn(text, HF_MARKUP_BLANKS);
    for (const char *end; (end = section_end(at));)
        at = end + strspn(end, HF_MARKUP_BLANKS);
    const hf_word tag = name_at(*at == '<' ? at + 1 : "");
    return (hf_word){tag.at + prefix_of(tag).n, tag.n - prefix_of(tag).n};
}

bool hf_xml_is(const hf_xml *xml, int element, const char *name)
{
    return element >= 0 && !hf_word_compare(hf_xml_name(xml, element), hf_word_from(name));
}

const char *hf_xml_value(const hf_xml *xml, int element, const char *name)
{
    const size_t length = strlen(name);
    for (int i = 0; element >= 0 && i < xml->elements.at[element].attribute_count; i++) {
        const hf_xml_attribute a =
            xml->attributes.at[xml->elements.at[element].first_attribute + i];
        if ((size_t)a.length == length && memcmp(xml->text + a.name, name, length) == 0)
            return xml->strings.at + a.value;
    }
    return NULL;
}

bool hf_xml_has(const hf_xml *xml, int element, const char *name, const char *value)
{
    const char *own = hf_xml_value(xml, element, name);
    return own && strcmp(own, value) == 0;
}
