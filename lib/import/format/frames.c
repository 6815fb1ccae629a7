#include "import/format/private.h"

/* Each key's name, and an older one. */
static const char *const names[HF_FOLD_KEYS][2] = {{"vertices_coords"},
                                                   {"vertices_flatUnfoldCoords"},
                                                   {"edges_vertices"},
                                                   {"edges_assignment", "edges_assignments"},
                                                   {"edges_foldAngle", "edges_foldAngles"},
                                                   {"faces_vertices"},
                                                   {"vertices_vertices"},
                                                   {"faceOrders"},
                                                   {"frame_classes", "frame_class"},
                                                   {"frame_unit"}};

typedef struct {
    const hf_json *json;
    hf_fold_frame *at;
    int *donor; /* the frame that each inherits from; -1 for none, or once it has inherited */
    int n;
    hf_error *error;
} frames;

const char *hf_fold_key_name(hf_fold_key key)
{
    return names[key][0];
}

static const hf_json_value *member(const frames *f, const hf_json_value *object, const char *key)
{
    const hf_json_value *value = key ? hf_json_member(f->json, object, key) : NULL;
    return value && value->type != HF_JSON_NULL ? value : NULL;
}

static hf_status refuse(const frames *f, const hf_json_value *value, const char *what,
                        const char *fault)
{
    return HF_FAIL_AT(f->error, f->json->text, f->json->text + value->offset, "%s %s", what, fault);
}

static hf_status read_frame(frames *f, const hf_json_value *object)
{
    if (object->type != HF_JSON_OBJECT)
        return refuse(f, object, "a FOLD frame", "must be an object, in braces");
    hf_fold_frame *frame = &f->at[f->n];
    frame->own = object;
    for (int key = 0; key < HF_FOLD_KEYS; key++) {
        const hf_json_value *value = member(f, object, names[key][0]);
        frame->at[key] = value = value ? value : member(f, object, names[key][1]);
        if (value && value->type != HF_JSON_ARRAY && key < HF_FOLD_CLASSES)
            return refuse(f, value, names[key][0], "must be an array");
    }
    f->n++;
    return HF_OK;
}

static hf_status read_parent(frames *f, int i)
{
    const hf_json_value *inherit = member(f, f->at[i].own, "frame_inherit");
    const hf_json_value *parent = member(f, f->at[i].own, "frame_parent");
    f->donor[i] = f->at[i].parent = -1;
    if (!i || !parent)
        return HF_OK;
    if (!hf_json_is_index(parent, f->n))
        return refuse(f, parent, "frame_parent", "names no frame of this file");
    f->at[i].parent = (int)parent->number;
    if (inherit && inherit->type == HF_JSON_TRUE)
        f->donor[i] = f->at[i].parent;
    return HF_OK;
}

/* Fills in a frame and its ancestors, eldest first. */
static hf_status inherit(frames *f, int i)
{
    int line[HF_MAX_NESTING], n = 0;
    for (int at = i; f->donor[at] >= 0; at = f->donor[at]) {
        if (n == HF_MAX_NESTING)
            return refuse(f, f->at[i].own, "this frame", "inherits from itself, or too deeply");
        line[n++] = at;
    }
    while (n--) {
        hf_fold_frame *child = &f->at[line[n]];
        for (int key = 0; key < HF_FOLD_KEYS; key++)
            child->at[key] = child->at[key] ? child->at[key] : f->at[f->donor[line[n]]].at[key];
        f->donor[line[n]] = -1;
    }
    const hf_json_value *classes = f->at[i].at[HF_FOLD_CLASSES];
    for (const hf_json_value *word = classes; word && word < hf_json_next(classes); word++) {
        f->at[i].folded |= strcmp(hf_json_string(f->json, word), "foldedForm") == 0;
        f->at[i].creased |= strcmp(hf_json_string(f->json, word), "creasePattern") == 0;
    }
    return HF_OK;
}

static hf_status read_frames(frames *f)
{
    const hf_json_value *root = f->json->values.at, *more = member(f, root, "file_frames");
    if (more && more->type != HF_JSON_ARRAY)
        return refuse(f, more, "file_frames", "must be an array");
    f->at = HF_NEW(hf_fold_frame, more ? more->n + 1 : 1);
    f->donor = HF_NEW(int, more ? more->n + 1 : 1);
    hf_status status = f->at && f->donor ? read_frame(f, root) : hf_no_memory(f->error);
    if (more)
        HF_JSON_EACH (object, more)
            status = status ? status : read_frame(f, object);
    for (int i = 0; !status && i < f->n; i++)
        status = read_parent(f, i);
    for (int i = 0; !status && i < f->n; i++)
        status = inherit(f, i);
    return status;
}

/* True unless both frames have the key, with different contents. */
static bool agree(const hf_fold_frame *a, const hf_fold_frame *b, hf_fold_key key)
{
    const hf_json_value *one = a->at[key], *other = b->at[key];
    if (!one || !other || one == other)
        return true;
    for (int i = 0; one->span == other->span && i < one->span; i++)
        if (one[i].type != other[i].type ||
            (one[i].type == HF_JSON_NUMBER && one[i].number != other[i].number))
            return false;
    return one->span == other->span;
}

static int vertex_count(const hf_fold_frame *frame)
{
    return frame->at[HF_FOLD_COORDS] ? frame->at[HF_FOLD_COORDS]->n : 0;
}

/* True for the guessed form that hf-export writes of a draft. It must not overrule the lines. */
static bool is_provisional(const frames *f, int frame)
{
    return f->at[frame].folded && member(f, f->at[0].own, "hf:provisional");
}

/* A form belongs to its nearest ancestor that is a pattern, or with none to any of its shape. */
static bool belongs(const frames *f, int form, int pattern)
{
    const hf_fold_frame *a = &f->at[form], *b = &f->at[pattern];
    if (!a->folded || b->folded || vertex_count(a) != vertex_count(b) || is_provisional(f, form))
        return false;
    for (int up = a->parent, depth = 0; up >= 0 && depth < HF_MAX_NESTING; depth++) {
        if (!f->at[up].folded && vertex_count(&f->at[up]))
            return up == pattern;
        up = f->at[up].parent;
    }
    return agree(a, b, HF_FOLD_EDGES);
}

/* The first pattern of a form, or the last form of a pattern; -1 for none. */
static int find_mate(const frames *f, int frame)
{
    for (int i = 0; i < f->n; i++)
        if (belongs(f, frame, i))
            return i;
    for (int i = f->n - 1; i >= 0; i--)
        if (belongs(f, i, frame))
            return i;
    return -1;
}

/* The first frame that is called a pattern; else one that is not called folded; else one with a
 * layer order; else any. */
static int find_first(const frames *f)
{
    int best = 0, highest = 0;
    for (int i = 0; i < f->n; i++) {
        const int rank = !vertex_count(&f->at[i]) ? 0
                         : f->at[i].folded        ? 1 + !!f->at[i].at[HF_FOLD_ORDERS]
                                                  : 3 + f->at[i].creased;
        best = rank > highest ? i : best;
        highest = rank > highest ? rank : highest;
    }
    return best;
}

static bool overrides(const hf_fold_frame *form, const hf_fold_frame *pattern, hf_fold_key key)
{
    return form->at[key] && form->at[key]->n && form->at[key] != pattern->at[key];
}

static void reconcile(hf_fold_frame *pattern, hf_fold_frame *form)
{
    if (!agree(pattern, form, HF_FOLD_FACES))
        pattern->at[HF_FOLD_FACES] = form->at[HF_FOLD_FACES];
    const bool letters = overrides(form, pattern, HF_FOLD_ASSIGNMENTS);
    const bool angles = overrides(form, pattern, HF_FOLD_ANGLES);
    if (agree(pattern, form, HF_FOLD_EDGES) && (letters || angles)) {
        pattern->at[HF_FOLD_ANGLES] = form->at[HF_FOLD_ANGLES] =
            angles ? form->at[HF_FOLD_ANGLES] : NULL;
        if (letters)
            pattern->at[HF_FOLD_ASSIGNMENTS] = form->at[HF_FOLD_ASSIGNMENTS];
    }
    if (!overrides(form, pattern, HF_FOLD_COORDS))
        form->at[HF_FOLD_COORDS] = NULL;
}

static hf_status choose(const frames *f, const hf_source *source, hf_fold_frame *pattern,
                        hf_fold_frame *form)
{
    const long wanted = source->options->frame;
    if (wanted >= f->n)
        return HF_FAIL(f->error, HF_BAD, 0, "there is no frame %ld: the last is %d", wanted,
                       f->n - 1);
    const int first = wanted >= 0 ? (int)wanted : find_first(f);
    if (!vertex_count(&f->at[first]))
        return HF_FAIL(f->error, HF_BAD, 0, "no vertices_coords: there is no pattern to read");
    const int mate = find_mate(f, first);
    const bool swap = mate >= 0 && f->at[first].folded;
    *pattern = f->at[swap ? mate : first];
    *form = mate < 0 ? (hf_fold_frame){0} : f->at[swap ? first : mate];
    reconcile(pattern, form);
    int others = 0;
    for (int i = 0; i < f->n; i++)
        others += i != first && i != mate && !(f->at[first].folded && i == f->at[first].parent) &&
                  f->at[i].at[HF_FOLD_COORDS] && !is_provisional(f, i);
    if (!others || wanted >= 0)
        return HF_OK;
    return hf_note(source->notes, f->error,
                   "read frame %d%s and passed over %d more; --frame picks another", first,
                   mate < 0 ? "" : " with its last folded form", others);
}

hf_status hf_frames_choose(const hf_source *source, const hf_json *json, hf_fold_frame *pattern,
                           hf_fold_frame *form)
{
    frames f = {.json = json, .error = source->error};
    hf_status status = read_frames(&f);
    status = status ? status : choose(&f, source, pattern, form);
    free(f.at);
    free(f.donor);
    return status;
}
