#include "base/markup.h"

typedef struct {
    hf_json *json;
    const char *at;
    int open[HF_MAX_NESTING], depth; /* the containers not yet closed */
    hf_error *error;
} parser;

static hf_status expected(const parser *p, const char *what)
{
    return HF_FAIL_AT(p->error, p->json->text, p->at, "%s: expected %s",
                      *p->at ? "bad JSON" : "the JSON is cut short", what);
}

static void skip_blanks(parser *p)
{
    while (*p->at == ' ' || *p->at == '\n' || *p->at == '\t')
        p->at++;
}

static bool take(parser *p, const char *word)
{
    const bool found = hf_starts(p->at, word);
    p->at += found ? strlen(word) : 0;
    return found;
}

/* The value of \uXXXX, or -1. */
static long code_unit(const char *at)
{
    char digits[5] = {0};
    if (at[0] != '\\' || at[1] != 'u' || strspn(at + 2, "0123456789abcdefABCDEF") < 4)
        return -1;
    memcpy(digits, at + 2, 4);
    return strtol(digits, NULL, 16);
}

static hf_status read_escape(parser *p)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = p->at[1] ? strchr(letters, p->at[1]) : NULL;
    long code = letter ? meanings[letter - letters] : code_unit(p->at);
    if (code < 0)
        return expected(p, "an escape such as \\n or \\u00e9");
    p->at += letter ? 2 : 6;
    const long low = code >> 10 == 0x36 ? code_unit(p->at) : -1;
    if (low >= 0xdc00 && low < 0xe000) {
        code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
        p->at += 6;
    }
    return hf_markup_append(&p->json->strings, code) ? HF_OK : hf_no_memory(p->error);
}

/* Reads on from after the opening quote. */
static hf_status read_string(parser *p)
{
    hf_status status = HF_OK;
    while (!status && *p->at != '"') {
        if ((unsigned char)*p->at < ' ')
            return expected(p, "the closing quote of a string");
        if (*p->at == '\\')
            status = read_escape(p);
        else if (!HF_PUSH(p->json->strings, *p->at++))
            status = hf_no_memory(p->error);
    }
    if (status)
        return status;
    p->at++;
    return HF_PUSH(p->json->strings, '\0') ? HF_OK : hf_no_memory(p->error);
}

static hf_status read_scalar(parser *p, hf_json_value *value)
{
    const size_t length = strspn(p->at, "0123456789+-.eE");
    if (length && hf_number_read(p->at, length, &value->number)) {
        value->type = HF_JSON_NUMBER;
        p->at += length;
    } else if (take(p, "\"")) {
        value->type = HF_JSON_STRING;
        value->string = p->json->strings.n;
        return read_string(p);
    } else if (take(p, "true"))
        value->type = HF_JSON_TRUE;
    else if (take(p, "false"))
        value->type = HF_JSON_FALSE;
    else if (!take(p, "null"))
        return expected(p, length ? "a finite number" : "a value");
    return HF_OK;
}

/* Reads a scalar, or opens a container. */
static hf_status read_value(parser *p)
{
    hf_json *json = p->json;
    skip_blanks(p);
    hf_json_value value = {.offset = (int)(p->at - json->text), .span = 1};
    if (json->values.n == HF_MAX_JSON_VALUES)
        return HF_FAIL_AT(p->error, json->text, p->at, "more than %d JSON values",
                          HF_MAX_JSON_VALUES);
    if (*p->at == '[' || *p->at == '{') {
        if (p->depth == HF_MAX_NESTING)
            return HF_FAIL_AT(p->error, json->text, p->at, "JSON nested more than %d deep",
                              HF_MAX_NESTING);
        value.type = *p->at++ == '[' ? HF_JSON_ARRAY : HF_JSON_OBJECT;
        p->open[p->depth++] = json->values.n;
    } else {
        const hf_status status = read_scalar(p, &value);
        if (status)
            return status;
    }
    return HF_PUSH(json->values, value) ? HF_OK : hf_no_memory(p->error);
}

static hf_status read_key(parser *p)
{
    skip_blanks(p);
    const hf_status status = *p->at == '"' ? read_value(p) : expected(p, "a key in quotes");
    if (status)
        return status;
    skip_blanks(p);
    return take(p, ":") ? HF_OK : expected(p, "a colon");
}

/* Closes the innermost container, or reads its next item. */
static hf_status read_item(parser *p)
{
    const int index = p->open[p->depth - 1];
    hf_json_value *container = &p->json->values.at[index];
    const bool keyed = container->type == HF_JSON_OBJECT;
    skip_blanks(p);
    if (take(p, keyed ? "}" : "]")) {
        container->span = p->json->values.n - index;
        p->depth--;
        return HF_OK;
    }
    if (container->n++ && !take(p, ","))
        return expected(p, keyed ? "a comma or }" : "a comma or ]");
    const hf_status status = keyed ? read_key(p) : HF_OK;
    return status ? status : read_value(p);
}

hf_status hf_json_parse(hf_json *json, const char *text, hf_error *error)
{
    *json = (hf_json){.text = text};
    parser p = {.json = json, .at = text, .error = error};
    hf_status status = read_value(&p);
    while (!status && p.depth)
        status = read_item(&p);
    if (status)
        return status;
    skip_blanks(&p);
    return *p.at ? expected(&p, "the end of the file") : HF_OK;
}

void hf_json_free(hf_json *json)
{
    free(json->values.at);
    free(json->strings.at);
    *json = (hf_json){0};
}

const char *hf_json_string(const hf_json *json, const hf_json_value *value)
{
    return value && value->type == HF_JSON_STRING ? json->strings.at + value->string : "";
}

const hf_json_value *hf_json_member(const hf_json *json, const hf_json_value *object,
                                    const char *key)
{
    const hf_json_value *found = NULL;
    if (object->type != HF_JSON_OBJECT)
        return NULL;
    for (const hf_json_value *at = object + 1; at < hf_json_next(object); at = hf_json_next(at + 1))
        if (strcmp(hf_json_string(json, at), key) == 0)
            found = at + 1;
    return found;
}
