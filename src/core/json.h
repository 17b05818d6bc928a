/* Reading JSON with errors that name the key and what it allows.
 *
 * An LwJson is a place in a document, which may be absent. Reading never stops: a wrong value gives
 * a harmless one, and the document keeps the first fault for lw_json_check(). So a reader is
 * written straight through, and checks once before it relies on what it read. */
#pragma once

#include <json-glib/json-glib.h>

typedef struct LwJsonDoc LwJsonDoc;

typedef struct {
    LwJsonDoc *doc;
    JsonNode *node; /* NULL if absent or null */
    /* Only to name the place in an error. */
    JsonNode *parent;
    const char *key;
} LwJson;

/* @origin names the text in errors. Syntax errors give line and column. Of two equal keys the last
 * counts, with a notice under LW_NOTICES. */
LwJsonDoc *lw_json_parse(const char *text, const char *origin, GError **error);
LwJsonDoc *lw_json_load(const char *path, GError **error);
/* Without the notice: for a reader that refuses such keys, and in another program's process. */
LwJsonDoc *lw_json_parse_quietly(const char *text, const char *origin, GError **error);
/* The first key that its object already had, or NULL. It belongs to the document. */
const char *lw_json_repeated_key(const LwJsonDoc *doc);
void lw_json_doc_free(LwJsonDoc *doc);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwJsonDoc, lw_json_doc_free)

/* Lets lw_json_real() read the texts of lw_writer_keep_bits() too. */
void lw_json_accept_bits(LwJsonDoc *doc);

LwJson lw_json_root(LwJsonDoc *doc);
/* Fails with the first fault, as in "FILE: nodes[3].reward: must be a number, not \"x\"". */
gboolean lw_json_check(const LwJsonDoc *doc, GError **error);
gboolean lw_json_ok(LwJson at);
/* Records a fault of the caller's own at a place. @format is translated, as by lw_fail(). */
void lw_json_fault(LwJson at, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Going down. An absent object or array counts as empty. @key must outlive the place. */
LwJson lw_json_get(LwJson object, const char *key);
LwJson lw_json_at(LwJson array, int index);
int lw_json_length(LwJson array);
/* The keys in the file's order, NULL-terminated. Free the array alone, with g_free(). */
const char **lw_json_all_keys(LwJson object);
/* For keys or items that will be searched one by one: as the two above, but past
 * LW_MAX_JSON_NAMES they fault and give none. */
const char **lw_json_keys(LwJson object);
int lw_json_few(LwJson array);
/* Faults on a key that is not among @keys, written "name|tiles", and suggests the nearest. */
void lw_json_allow(LwJson object, const char *keys);
/* Faults if the place is absent. */
LwJson lw_json_require(LwJson at);

/* Values. Absence is a fault; test `.node` first where a key is optional. Strings belong to the
 * document. */
const char *lw_json_text(LwJson at);
double lw_json_real(LwJson at);
gint64 lw_json_int(LwJson at, gint64 min, gint64 max);
gboolean lw_json_bool(LwJson at);
/* The place of the text among @choices, written "right|up". */
int lw_json_choice(LwJson at, const char *choices);
/* A text, number or truth value as it would be typed after --set. */
char *lw_json_scalar(LwJson at);

static inline const char *lw_json_text_or(LwJson at, const char *fallback) {
    return at.node ? lw_json_text(at) : fallback;
}

static inline double lw_json_real_or(LwJson at, double fallback) {
    return at.node ? lw_json_real(at) : fallback;
}

static inline gboolean lw_json_bool_or(LwJson at, gboolean fallback) {
    return at.node ? lw_json_bool(at) : fallback;
}

static inline gboolean lw_json_holds(LwJson at, JsonNodeType type) {
    return at.node && JSON_NODE_TYPE(at.node) == type;
}
