#include "text/xml.h"

#include <string.h>

#define BLANKS " \t\n"

typedef struct {
    const char *name, *value;
    size_t name_length, value_length;
} attribute;

static size_t name_length(const char *at)
{
    return strcspn(at, BLANKS "<>/=\"'&");
}

static bool starts(const char *at, const char *word)
{
    return strncmp(at, word, strlen(word)) == 0;
}

static bool spells(const char *at, size_t length, const char *word)
{
    return length == strlen(word) && starts(at, word);
}

static hf_status expected(const hf_xml *xml, const char *what, hf_error *error)
{
    return HF_FAIL_AT(error, xml->text, xml->at, "%s: expected %s",
                      *xml->at ? "bad XML" : "the XML is cut short", what);
}

/* Steps over blanks, and then over name="value" if that comes next. */
static bool take_attribute(const char **cursor, attribute *found)
{
    const char *at = *cursor += strspn(*cursor, BLANKS);
    *found = (attribute){.name = at, .name_length = name_length(at)};
    at += found->name_length;
    at += strspn(at, BLANKS);
    if (!found->name_length || *at++ != '=')
        return false;
    at += strspn(at, BLANKS);
    const char *end = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    if (!end)
        return false;
    found->value = at + 1;
    found->value_length = (size_t)(end - found->value);
    *cursor = end + 1;
    return true;
}

static hf_status read_entity(hf_xml *xml, hf_error *error)
{
    static const char *const names[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"};
    long code = 0;
    for (int i = 0; i < 5; i++)
        if (starts(xml->at, names[i]))
            code = (unsigned char)"<>&\"'"[i];
    if (xml->at[1] == '#') {
        const bool hexadecimal = xml->at[2] == 'x';
        char *end = NULL;
        code = strtol(xml->at + 2 + hexadecimal, &end, hexadecimal ? 16 : 10);
        code = *end == ';' ? code : 0;
    }
    if (code <= 0)
        return expected(xml, "a character such as &amp; or &#233;", error);
    xml->at += strcspn(xml->at, ";") + 1;
    return hf_markup_append(&xml->content, code) ? HF_OK : hf_no_memory(error);
}

/* Steps over a comment, an instruction or CDATA, and keeps the inside as content on request. */
static hf_status read_section(hf_xml *xml, size_t opening, const char *closing, bool keep,
                              hf_error *error)
{
    const char *inside = xml->at + opening;
    for (xml->at = inside; !starts(xml->at, closing); xml->at++)
        if (!*xml->at)
            return expected(xml, closing, error);
    const int length = keep ? (int)(xml->at - inside) : 0;
    xml->at += strlen(closing);
    return HF_APPEND(xml->content, inside, length) ? HF_OK : hf_no_memory(error);
}

/* Reads up to the next tag or the end. */
static hf_status read_content(hf_xml *xml, hf_error *error)
{
    hf_status status = HF_OK;
    xml->content.n = 0;
    while (!status && *xml->at && (*xml->at != '<' || xml->at[1] == '!' || xml->at[1] == '?')) {
        if (!xml->depth && !strchr(BLANKS "<", *xml->at))
            status = expected(xml, "nothing outside the root element", error);
        else if (*xml->at == '&')
            status = read_entity(xml, error);
        else if (*xml->at != '<')
            status = HF_PUSH(xml->content, *xml->at++) ? HF_OK : hf_no_memory(error);
        else if (starts(xml->at, "<?"))
            status = read_section(xml, 2, "?>", false, error);
        else if (starts(xml->at, "<!--"))
            status = read_section(xml, 4, "-->", false, error);
        else if (starts(xml->at, "<![CDATA["))
            status = read_section(xml, 9, "]]>", true, error);
        else
            status = expected(xml, "a tag; DOCTYPE declarations are not read", error);
    }
    if (status || !HF_PUSH(xml->content, '\0'))
        return status ? status : hf_no_memory(error);
    xml->content.n--;
    return HF_OK;
}

static hf_status read_opening(hf_xml *xml, hf_error *error)
{
    if (xml->depth == HF_MAX_NESTING)
        return HF_FAIL_AT(error, xml->text, xml->at, "XML nested more than %d deep",
                          HF_MAX_NESTING);
    if (!xml->depth && xml->open[0])
        return expected(xml, "the end of the file", error);
    const char *name = ++xml->at;
    if (!name_length(name))
        return expected(xml, "the name of an element", error);
    xml->at += name_length(name);
    attribute passed;
    while (take_attribute(&xml->at, &passed))
        continue;
    xml->empty = *xml->at == '/';
    xml->at += xml->empty;
    if (*xml->at != '>')
        return expected(xml, "name=\"value\" or >", error);
    xml->at++;
    xml->open[xml->depth++] = name;
    xml->event = HF_XML_OPEN;
    return HF_OK;
}

static hf_status read_closing(hf_xml *xml, hf_error *error)
{
    const char *name = xml->open[xml->depth - 1];
    const size_t length = name_length(name);
    if (*xml->at && strncmp(xml->at + 2, name, length) == 0) {
        const char *end = xml->at + 2 + length;
        end += strspn(end, BLANKS);
        if (*end == '>') {
            xml->at = end + 1;
            xml->event = HF_XML_CLOSE;
            return HF_OK;
        }
    }
    return HF_FAIL_AT(error, xml->text, xml->at, "%s: expected </%.*s>",
                      *xml->at ? "bad XML" : "the XML is cut short", (int)length, name);
}

hf_status hf_xml_next(hf_xml *xml, hf_error *error)
{
    if (xml->empty) {
        xml->empty = false;
        xml->content.at[xml->content.n = 0] = '\0';
        xml->event = HF_XML_CLOSE;
        return HF_OK;
    }
    xml->depth -= xml->event == HF_XML_CLOSE;
    const hf_status status = read_content(xml, error);
    if (status)
        return status;
    if (xml->depth && (!*xml->at || xml->at[1] == '/'))
        return read_closing(xml, error);
    if (*xml->at)
        return read_opening(xml, error);
    xml->event = HF_XML_END;
    return xml->open[0] ? HF_OK : expected(xml, "an element", error);
}

bool hf_xml_has(const hf_xml *xml, int up, const char *name, const char *value)
{
    if (up >= xml->depth)
        return false;
    const char *at = xml->open[xml->depth - 1 - up];
    at += name_length(at);
    for (attribute a; take_attribute(&at, &a);)
        if (spells(a.name, a.name_length, name))
            return spells(a.value, a.value_length, value);
    return false;
}

bool hf_xml_is(const hf_xml *xml, const char *name)
{
    const char *own = xml->open[xml->depth - 1];
    return spells(own, name_length(own), name);
}
