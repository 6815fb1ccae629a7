#include "base/markup.h"

/* XML's references: to characters, and to the entities that a DOCTYPE declares, as Illustrator's
 * files do. An external entity is refused, never fetched. */

typedef struct {
    hf_word name;
    hf_word value; /* its `at` is NULL if the entity is external */
} hf_entity;

/* Start with {.text = text}; end with free(declared.at). */
typedef struct {
    const char *text;
    HF_LIST(hf_entity) declared; /* sorted by name */
    long allowance;              /* how many more bytes of entities may be expanded */
} hf_entities;

/* Entities may add a megabyte, and this many times the file's own size: a style of 200 bytes on
 * every line of a drawing stays below it. */
#define MOST_GROWTH 8
#define FREE_GROWTH 1000000
/* Entities within entities. */
#define MOST_DEPTH 8

/* The end of the DOCTYPE declaration that starts at `at`; NULL if it has none. */
static const char *doctype_end(const char *at)
{
    for (bool in_subset = false; *at; at = hf_markup_step(at, "<!--", "-->")) {
        if (*at == '>' && !in_subset)
            return at + 1;
        in_subset = *at == '[' || (in_subset && *at != ']');
    }
    return NULL;
}

static int compare_names(const void *left, const void *right)
{
    return hf_word_compare(((const hf_entity *)left)->name, ((const hf_entity *)right)->name);
}

/* Of two declarations of one name, the first binds. */
static int compare_declarations(const void *left, const void *right)
{
    const hf_entity *a = left, *b = right;
    const int order = compare_names(a, b);
    return order ? order : (a->name.at > b->name.at) - (a->name.at < b->name.at);
}

static hf_entity read_declaration(const char *at)
{
    at += strspn(at, HF_MARKUP_BLANKS);
    hf_entity entity = {.name = {at, (int)strcspn(at, HF_MARKUP_BLANKS "\"'<>")}};
    at += entity.name.n;
    at += strspn(at, HF_MARKUP_BLANKS);
    const char *end = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    if (end)
        entity.value = (hf_word){at + 1, (int)(end - at - 1)};
    return entity;
}

/* Takes in the entities of a DOCTYPE declaration. False without memory. */
static bool entities_declare(hf_entities *entities, const char *doctype)
{
    const char *end = doctype_end(doctype);
    for (const char *at = doctype; end && at < end; at = hf_markup_step(at, "<!--", "-->"))
        if (hf_starts(at, "<!ENTITY") && !HF_PUSH(entities->declared, read_declaration(at + 8)))
            return false;
    HF_SORT(entities->declared, compare_declarations);
    hf_entity *declared = entities->declared.at;
    int kept = 0;
    for (int i = 0; i < entities->declared.n; i++)
        if (!kept || compare_names(&declared[kept - 1], &declared[i]))
            declared[kept++] = declared[i];
    entities->declared.n = kept;
    const long size = (long)strlen(entities->text);
    /* The second bound keeps the decoded text within a list's reach. */
    entities->allowance = FREE_GROWTH + MOST_GROWTH * (size < 100000000 ? size : 100000000);
    return true;
}

/* The character that a reference's name stands for; 0 if it is not one of XML's own. */
static long character(hf_word name)
{
    static const char *const names[] = {"lt", "gt", "amp", "quot", "apos"};
    for (int i = 0; i < 5; i++)
        if (!hf_word_compare(name, hf_word_from(names[i])))
            return (unsigned char)"<>&\"'"[i];
    if (*name.at != '#')
        return 0;
    const bool hexadecimal = name.at[1] == 'x';
    char *end = NULL;
    const long code = strtol(name.at + 1 + hexadecimal, &end, hexadecimal ? 16 : 10);
    return end == name.at + name.n && code > 0 ? code : 0;
}

/* What is wrong with expanding an entity; NULL if nothing is. */
static const char *expansion_fault(hf_entities *entities, const hf_entity *entity, int depth)
{
    if (!entity)
        return "is not declared";
    if (!entity->value.at)
        return "is external, and is never fetched";
    entities->allowance -= entity->value.n + 1;
    if (depth == MOST_DEPTH)
        return "refers to itself, or is nested too deeply";
    if (entities->allowance < 0)
        return "expands past the limit";
    return memchr(entity->value.at, '<', (size_t)entity->value.n) ? "holds tags, which are not read"
                                                                  : NULL;
}

/* Appends a stretch of the text to `decoded`, with its references replaced. */
static hf_status entities_expand(hf_entities *entities, hf_word stretch, hf_chars *decoded,
                                 hf_error *error)
{
    hf_word rest[MOST_DEPTH + 1] = {stretch};
    for (int depth = 0; depth >= 0;) {
        const char *start = rest[depth].at, *end = start + rest[depth].n;
        const char *mark = memchr(start, '&', (size_t)rest[depth].n);
        const int plain = (int)((mark ? mark : end) - start);
        if (!HF_APPEND(*decoded, start, plain))
            return hf_no_memory(error);
        if (!mark) {
            depth--;
            continue;
        }
        const hf_entity key = {.name = {mark + 1, (int)strcspn(mark + 1, HF_MARKUP_BLANKS ";&<")}};
        const char *after = key.name.at + key.name.n + 1;
        if (after > end || after[-1] != ';')
            return HF_FAIL_AT(error, entities->text, mark,
                              "bad XML: expected a character such as &amp; or &#233;");
        rest[depth] = (hf_word){after, (int)(end - after)};
        const long code = character(key.name);
        if (code && !hf_markup_append(decoded, code))
            return hf_no_memory(error);
        if (code)
            continue;
        const hf_entity *entity = !entities->declared.n ? NULL
                                                        : bsearch(&key, entities->declared.at,
                                                                  (size_t)entities->declared.n,
                                                                  sizeof key, compare_names);
        const char *fault = expansion_fault(entities, entity, depth);
        if (fault || !entity)
            return HF_FAIL_AT(error, entities->text, mark, "the entity &%s; %s",
                              hf_word_excerpt(key.name).text, fault);
        rest[++depth] = entity->value;
    }
    return HF_OK;
}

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
    return hf_starts(at, "<!DOCTYPE") ? doctype_end(at) : NULL;
}

static hf_status read_section(parser *p)
{
    const char *start = p->at, *end = section_end(start);
    if (!end)
        return expected(p, "a tag, or a comment or declaration that ends");
    if (start[2] == 'D' && start[1] == '!') {
        if (p->xml->elements.n || p->entities.allowance)
            return expected(p, "no DOCTYPE here");
        if (!entities_declare(&p->entities, start))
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
            status = entities_expand(&p->entities, text, &p->xml->strings, p->error);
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
    at = name.n && *at == '=' ? at + 1 + strspn(at + 1, HF_MARKUP_BLANKS) : "";
    const char *end = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    if (!end)
        return expected(p, "name=\"value\" or >");
    p->at = end + 1;
    const hf_xml_attribute attribute = {(int)(name.at - xml->text), name.n, xml->strings.n};
    const hf_status status = entities_expand(&p->entities, (hf_word){at + 1, (int)(end - at - 1)},
                                             &xml->strings, p->error);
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
    const bool own = !hf_word_compare(prefix, p->prefix) || hf_word_is(prefix, "svg:");
    const int cut = own ? prefix.n : 0, strings = xml->strings.n;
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
