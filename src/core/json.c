#include "core/json.h"

#include "core/error.h"
#include "core/json-syntax.h"
#include "core/number.h"
#include "core/sizes.h"
#include "core/text.h"
#include "core/translation.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    LONGEST_SHOWN_KEY = 60 /* characters */
};

struct LwJsonDoc {
    JsonParser *parser;
    LwJsonRepeats repeats;
    char *origin, *fault;
    gboolean accepts_bits;
};

LwJsonDoc *lw_json_parse_quietly(const char *text, const char *origin, GError **error) {
    g_autoptr(LwJsonDoc) doc = g_new(LwJsonDoc, 1);
    *doc = (LwJsonDoc){json_parser_new(), .origin = g_strdup(origin)};
    g_autofree char *prepared = g_strdup(text);
    if (!lw_json_prepare(prepared, origin, &doc->repeats, error))
        return NULL;
    g_autoptr(GError) cause = NULL;
    if (!json_parser_load_from_data(doc->parser, prepared, -1, &cause)) {
        const char *place = g_str_has_prefix(cause->message, "<data>") ? cause->message + 6 : NULL;
        lw_fail(error, "%s%s%s", origin, place ? "" : ": ", place ? place : cause->message);
        return NULL;
    }
    return g_steal_pointer(&doc);
}

/* One notice for a file, however many there are. */
static void note_repeats(const LwJsonDoc *doc) {
    g_autofree char *whole = lw_text_printable(doc->repeats.key);
    g_autofree char *key =
        g_utf8_substring(whole, 0, MIN(g_utf8_strlen(whole, -1), LONGEST_SHOWN_KEY));
    int more = doc->repeats.count - 1;
    g_autofree char *others = g_strdup_printf(
        LW_PLURAL("%d more key is repeated after it.", "%d more keys are repeated after it.", more),
        more);
    g_autofree char *first =
        g_strdup_printf(LW_("%s:%d: the key '%s' is given twice, and the last one counts."),
                        doc->origin, doc->repeats.line, key);
    g_log(LW_NOTICES, G_LOG_LEVEL_MESSAGE, "%s%s%s", first, more ? " " : "", more ? others : "");
}

LwJsonDoc *lw_json_parse(const char *text, const char *origin, GError **error) {
    LwJsonDoc *doc = lw_json_parse_quietly(text, origin, error);
    if (doc && doc->repeats.key)
        note_repeats(doc);
    return doc;
}

const char *lw_json_repeated_key(const LwJsonDoc *doc) {
    return doc->repeats.key;
}

void lw_json_doc_free(LwJsonDoc *doc) {
    if (!doc)
        return;
    g_object_unref(doc->parser);
    g_free(doc->repeats.key);
    g_free(doc->origin);
    g_free(doc->fault);
    g_free(doc);
}

LwJson lw_json_root(LwJsonDoc *doc) {
    return (LwJson){.doc = doc, .node = json_parser_get_root(doc->parser)};
}

gboolean lw_json_check(const LwJsonDoc *doc, GError **error) {
    return !doc->fault || lw_fail(error, "%s: %s", doc->origin, doc->fault);
}

gboolean lw_json_ok(LwJson at) {
    return at.doc->fault == NULL;
}

/* Appends the way from @node down to @wanted. Paths are only needed for a fault, so they are
 * searched for then, and not carried along. */
static gboolean find_path(JsonNode *node, JsonNode *wanted, GString *path) {
    gsize length = path->len;
    if (node == wanted)
        return TRUE;
    if (JSON_NODE_HOLDS_ARRAY(node)) {
        JsonArray *array = json_node_get_array(node);
        for (guint i = 0; i < json_array_get_length(array); i++) {
            g_string_append_printf(path, "[%u]", i);
            if (find_path(json_array_get_element(array, i), wanted, path))
                return TRUE;
            g_string_truncate(path, length);
        }
    } else if (JSON_NODE_HOLDS_OBJECT(node)) {
        JsonObjectIter members;
        json_object_iter_init(&members, json_node_get_object(node));
        const char *key;
        for (JsonNode *child; json_object_iter_next(&members, &key, &child);) {
            g_string_append_printf(path, "%s%s", length ? "." : "", key);
            if (find_path(child, wanted, path))
                return TRUE;
            g_string_truncate(path, length);
        }
    }
    return FALSE;
}

void lw_json_fault(LwJson at, const char *format, ...) {
    if (at.doc->fault)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    find_path(lw_json_root(at.doc).node, at.node ? at.node : at.parent, text);
    if (!at.node && at.key)
        g_string_append_printf(text, "%s%s", text->len ? "." : "", at.key);
    if (text->len)
        g_string_append(text, ": ");
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(text, lw_translate(format), arguments);
    va_end(arguments);
    at.doc->fault = g_strdup(text->str);
}

/* @what is translated already. */
static void expected(LwJson at, const char *what) {
    if (!at.node) {
        lw_json_fault(at, "is missing; it must be %s", what);
    } else if (JSON_NODE_HOLDS_VALUE(at.node)) {
        g_autofree char *found = json_to_string(at.node, FALSE);
        lw_json_fault(at, "must be %s, not %.60s", what, found);
    } else {
        lw_json_fault(at, "must be %s, not %s", what,
                      JSON_NODE_HOLDS_ARRAY(at.node) ? LW_("a list") : LW_("an object"));
    }
}

static gboolean is_container(LwJson at, JsonNodeType type) {
    if (at.node && !lw_json_holds(at, type))
        expected(at, type == JSON_NODE_ARRAY ? LW_("a list") : LW_("an object"));
    return lw_json_holds(at, type);
}

static LwJson child_of(LwJson parent, JsonNode *node, const char *key) {
    if (!parent.node)
        return parent;
    return (LwJson){parent.doc, node && !JSON_NODE_HOLDS_NULL(node) ? node : NULL, parent.node,
                    key};
}

LwJson lw_json_get(LwJson object, const char *key) {
    return child_of(object,
                    is_container(object, JSON_NODE_OBJECT)
                        ? json_object_get_member(json_node_get_object(object.node), key)
                        : NULL,
                    key);
}

int lw_json_length(LwJson array) {
    return is_container(array, JSON_NODE_ARRAY)
               ? (int)json_array_get_length(json_node_get_array(array.node))
               : 0;
}

LwJson lw_json_at(LwJson array, int index) {
    return child_of(array,
                    index < lw_json_length(array)
                        ? json_array_get_element(json_node_get_array(array.node), index)
                        : NULL,
                    "item");
}

int lw_json_few(LwJson array) {
    if (lw_json_length(array) <= LW_MAX_JSON_NAMES)
        return lw_json_length(array);
    lw_json_fault(array, "has more than the limit of %d items", LW_MAX_JSON_NAMES);
    return 0;
}

const char **lw_json_all_keys(LwJson object) {
    g_autoptr(GList) members = is_container(object, JSON_NODE_OBJECT)
                                   ? json_object_get_members(json_node_get_object(object.node))
                                   : NULL;
    const char **keys = g_new0(const char *, g_list_length(members) + 1);
    int n = 0;
    for (GList *member = members; member; member = member->next)
        keys[n++] = member->data;
    return keys;
}

const char **lw_json_keys(LwJson object) {
    const char **keys = lw_json_all_keys(object);
    if (g_strv_length((char **)keys) > LW_MAX_JSON_NAMES) {
        lw_json_fault(object, "has more than the limit of %d keys", LW_MAX_JSON_NAMES);
        keys[0] = NULL;
    }
    return keys;
}

void lw_json_allow(LwJson object, const char *keys) {
    g_auto(GStrv) known = g_strsplit(keys, "|", -1);
    g_autofree const char **found = lw_json_keys(object);
    for (int i = 0; found[i] && lw_json_ok(object); i++)
        if (!g_strv_contains((const char *const *)known, found[i])) {
            g_autoptr(GError) error = NULL;
            lw_fail_unknown(&error, N_("key"), found[i], (const char *const *)known);
            lw_json_fault(object, "%s", error->message);
        }
}

LwJson lw_json_require(LwJson at) {
    if (!at.node)
        lw_json_fault(at, "is missing");
    return at;
}

static gboolean holds_value(LwJson at, GType type) {
    return lw_json_holds(at, JSON_NODE_VALUE) && json_node_get_value_type(at.node) == type;
}

static gboolean holds_number(LwJson at) {
    return holds_value(at, G_TYPE_INT64) ||
           (holds_value(at, G_TYPE_DOUBLE) && isfinite(json_node_get_double(at.node)));
}

const char *lw_json_text(LwJson at) {
    if (holds_value(at, G_TYPE_STRING) && g_utf8_validate(json_node_get_string(at.node), -1, NULL))
        return json_node_get_string(at.node);
    expected(at, LW_("text in quotes"));
    return "";
}

void lw_json_accept_bits(LwJsonDoc *doc) {
    doc->accepts_bits = TRUE;
}

double lw_json_real(LwJson at) {
    union {
        guint64 bits;
        double value;
    } number;
    if (at.doc->accepts_bits && holds_value(at, G_TYPE_STRING) &&
        g_ascii_string_to_unsigned(lw_json_text(at), 16, 0, G_MAXUINT64, &number.bits, NULL))
        return number.value;
    if (holds_number(at))
        return json_node_get_double(at.node);
    expected(at, LW_("a number"));
    return 0;
}

gint64 lw_json_int(LwJson at, gint64 min, gint64 max) {
    double value = holds_number(at) ? json_node_get_double(at.node) : NAN;
    if (value == floor(value) && value >= (double)min && value <= (double)max &&
        (holds_value(at, G_TYPE_INT64) || fabs(value) < 0x1p53))
        return json_node_get_int(at.node);
    g_autofree char *what =
        g_strdup_printf(LW_("a whole number from %lld to %lld"), (long long)min, (long long)max);
    expected(at, what);
    return min;
}

gboolean lw_json_bool(LwJson at) {
    if (holds_value(at, G_TYPE_BOOLEAN))
        return json_node_get_boolean(at.node);
    expected(at, LW_("true or false"));
    return FALSE;
}

int lw_json_choice(LwJson at, const char *choices) {
    g_auto(GStrv) list = g_strsplit(choices, "|", -1);
    for (int i = 0; list[i] && holds_value(at, G_TYPE_STRING); i++)
        if (g_str_equal(list[i], json_node_get_string(at.node)))
            return i;
    g_autofree char *names = g_strjoinv(", ", list);
    g_autofree char *what = g_strdup_printf(LW_("one of %s"), names);
    expected(at, what);
    return 0;
}

char *lw_json_scalar(LwJson at) {
    if (holds_number(at))
        return g_strdup(lw_number(json_node_get_double(at.node)).text);
    if (holds_value(at, G_TYPE_BOOLEAN))
        return g_strdup(json_node_get_boolean(at.node) ? "true" : "false");
    if (!holds_value(at, G_TYPE_STRING))
        expected(at, LW_("a number, true, false or text in quotes"));
    return g_strdup(lw_json_text(at));
}
