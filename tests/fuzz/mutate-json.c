#include "core/json.h"
#include "fuzz/mutate.h"

typedef struct {
    JsonNode *parent, *node;
    const char *key; /* NULL in a list */
    guint index;
} Place;

/* Members of earlier inputs, so that a file can gain keys that only others have. */
static struct {
    char *key;
    JsonNode *value;
} remembered[256];

static guint count_children(JsonNode *node) {
    return JSON_NODE_HOLDS_ARRAY(node)    ? json_array_get_length(json_node_get_array(node))
           : JSON_NODE_HOLDS_OBJECT(node) ? json_object_get_size(json_node_get_object(node))
                                          : 0;
}

/* By a walk from the top, so that a long list of rows does not crowd out the other keys. */
static Place pick_place(JsonNode *parent, LwRng *rng) {
    Place place = {parent, .index = lw_rng_below(rng, (int)count_children(parent))};
    if (JSON_NODE_HOLDS_ARRAY(parent)) {
        place.node = json_array_get_element(json_node_get_array(parent), place.index);
    } else {
        g_autoptr(GList) keys = json_object_get_members(json_node_get_object(parent));
        place.key = g_list_nth_data(keys, place.index);
        place.node = json_object_get_member(json_node_get_object(parent), place.key);
    }
    return count_children(place.node) && lw_rng_below(rng, 6) ? pick_place(place.node, rng) : place;
}

/* The same, but more often deep, where most values are. */
static Place pick_deep_place(JsonNode *root, LwRng *rng) {
    Place place = pick_place(root, rng);
    for (int tries = 0; tries < 3 && place.parent == root; tries++)
        place = pick_place(root, rng);
    return place;
}

/* json_node_copy() would share the lists and objects within. */
static JsonNode *copy_deep(JsonNode *node) {
    if (!count_children(node))
        return json_node_copy(node);
    g_autofree char *text = json_to_string(node, FALSE);
    JsonNode *copy = json_from_string(text, NULL);
    return copy ? copy : json_node_new(JSON_NODE_NULL);
}

/* These two take @value. */
static void add(Place place, const char *key, JsonNode *value) {
    if (place.key)
        json_object_set_member(json_node_get_object(place.parent), key, value);
    else
        json_array_add_element(json_node_get_array(place.parent), value);
}

static void put(Place place, JsonNode *value) {
    if (place.key) {
        g_autofree char *key = g_strdup(place.key);
        add(place, key, value);
        return;
    }
    g_autoptr(JsonArray) old = json_node_dup_array(place.parent);
    json_node_take_array(place.parent, json_array_new());
    for (guint i = 0; i < json_array_get_length(old); i++)
        add(place, NULL, i == place.index ? value : json_array_dup_element(old, i));
}

static void drop(Place place) {
    if (place.key)
        json_object_remove_member(json_node_get_object(place.parent), place.key);
    else
        json_array_remove_element(json_node_get_array(place.parent), place.index);
}

static char *vary_text(const char *text, LwRng *rng) {
    g_autoptr(GString) varied = g_string_new(text);
    mutate_text(varied, rng);
    return g_utf8_make_valid(varied->str, -1);
}

/* Another value of the same type, where there is one. */
static JsonNode *vary(JsonNode *node, LwRng *rng) {
    GType type = JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_NONE;
    if (type == G_TYPE_STRING) {
        g_autofree char *text = vary_text(json_node_get_string(node), rng);
        return json_node_init_string(json_node_alloc(), text);
    }
    if (type == G_TYPE_BOOLEAN)
        return json_node_init_boolean(json_node_alloc(), !json_node_get_boolean(node));
    if (type == G_TYPE_INT64 && lw_rng_below(rng, 3) == 0)
        return json_node_init_int(json_node_alloc(),
                                  json_node_get_int(node) % 4096 + lw_rng_below(rng, 9) - 4);
    return json_from_string(type == G_TYPE_NONE ? "[]" : mutate_pick_number(rng), NULL);
}

static JsonNode *pick_oddity(LwRng *rng) {
    static const char *const oddities[] = {
        "null",      "true",        "0",      "[]",          "{}",       "[[]]",
        "[null]",    "[{}]",        "[\"\"]", "\"\"",        "\" \"",    "\"start\"",
        "\"end\"",   "\"death\"",   "\"é\"",  "\"<b>&\"",    "\"%s%n\"", "\"a|b,c\"",
        "\"a\\nb\"", "\"../../x\"", "\".\"",  "\"\\uffff\"",
    };
    return json_from_string(PICK(rng, oddities), NULL);
}

static void remember(Place place, LwRng *rng) {
    int slot = lw_rng_below(rng, G_N_ELEMENTS(remembered));
    if (!place.key)
        return;
    g_free(remembered[slot].key);
    g_clear_pointer(&remembered[slot].value, json_node_unref);
    remembered[slot].key = g_strdup(place.key);
    remembered[slot].value = copy_deep(place.node);
}

/* With @same_key, only another value for the place's own key will do. */
static void recall(Place place, gboolean same_key, LwRng *rng) {
    int n = G_N_ELEMENTS(remembered), first = lw_rng_below(rng, n);
    for (int i = 0; i < n; i++) {
        const char *key = remembered[(first + i) % n].key;
        if (key && (!same_key || g_strcmp0(key, place.key) == 0)) {
            add(place, key, copy_deep(remembered[(first + i) % n].value));
            return;
        }
    }
}

static void repeat(Place place, LwRng *rng) {
    for (int n = count_children(place.node) > 8 || lw_rng_below(rng, 4) ? 1 : 70; n > 0; n--) {
        g_autofree char *key = g_strdup_printf("%s%d", place.key ? place.key : "", n);
        add(place, key, copy_deep(place.node));
    }
}

static void rename_member(Place place, LwRng *rng) {
    g_autofree char *key = vary_text(place.key ? place.key : "", rng);
    JsonNode *value = json_node_ref(place.node);
    drop(place);
    add(place, key, value);
}

static void change(JsonNode *root, LwRng *rng) {
    Place place = pick_deep_place(root, rng), other = pick_deep_place(root, rng);
    remember(other, rng);
    int kind = lw_rng_below(rng, 16);
    if (kind < 7)
        put(place, vary(place.node, rng));
    else if (kind < 9)
        drop(place);
    else if (kind < 11)
        recall(place, kind == 9, rng);
    else if (kind < 13)
        put(place, pick_oddity(rng));
    else if (kind == 13)
        put(place, copy_deep(other.node));
    else if (kind == 14)
        repeat(place, rng);
    else
        rename_member(place, rng);
}

gboolean mutate_json(GString *text, LwRng *rng) {
    g_autoptr(LwJsonDoc) doc =
        g_utf8_validate(text->str, -1, NULL) ? lw_json_parse(text->str, "", NULL) : NULL;
    JsonNode *root = doc ? lw_json_root(doc).node : NULL;
    if (!root || !count_children(root))
        return FALSE;
    change(root, rng);
    g_autofree char *changed = json_to_string(root, FALSE);
    g_string_printf(text, "%s\n", changed);
    return TRUE;
}
