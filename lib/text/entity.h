/* XML's references: to characters, and to the entities that a DOCTYPE declares, as Illustrator's
 * files do. An external entity is refused, never fetched. */
#ifndef HF_TEXT_ENTITY_H
#define HF_TEXT_ENTITY_H

#include "text/markup.h"
#include "text/word.h"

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

/* The end of the DOCTYPE declaration that starts at `at`; NULL if it has none. */
const char *hf_doctype_end(const char *at);

/* Takes in the entities of a DOCTYPE declaration. False without memory. */
bool hf_entities_declare(hf_entities *entities, const char *doctype);

/* Appends a stretch of the text to `decoded`, with its references replaced. */
hf_status hf_entities_expand(hf_entities *entities, hf_word stretch, hf_chars *decoded,
                             hf_error *error);

#endif
