#include "text/entity.h"

#include <string.h>

/* Entities may add a megabyte, and this many times the file's own size: a style of 200 bytes on
 * every line of a drawing stays below it. */
#define MOST_GROWTH 8
#define FREE_GROWTH 1000000
/* Entities within entities. */
#define MOST_DEPTH 8

/* Steps over a comment, a quoted string or one byte. */
static const char *step(const char *at)
{
    const bool comment = hf_starts(at, "<!--");
    if (!comment && *at != '"' && *at != '\'')
        return at + 1;
    const char *end = comment ? hf_find(at + 4, "-->") : strchr(at + 1, *at);
    return !end ? at + strlen(at) : end + (comment ? 3 : 1);
}

const char *hf_doctype_end(const char *at)
{
    for (bool in_subset = false; *at; at = step(at)) {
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

bool hf_entities_declare(hf_entities *entities, const char *doctype)
{
    const char *end = hf_doctype_end(doctype);
    for (const char *at = doctype; end && at < end; at = step(at))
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

hf_status hf_entities_expand(hf_entities *entities, hf_word stretch, hf_chars *decoded,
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
