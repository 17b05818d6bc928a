#include "games/server/description.h"

#include "core/error.h"
#include "core/number.h"
#include "core/rng.h"
#include "core/translation.h"

#include <math.h>
#include <string.h>

#include <glib/gi18n.h>

enum {
    MAX_METRICS = 16, /* each is an axis */
    MAX_LINK = 16,
};

void lw_description_free(LwDescription *self) {
    if (!self)
        return;
    g_free(self->config);
    lw_settings_free(self->defaults);
    g_string_free(self->structure_tiles, TRUE);
    g_ptr_array_unref(self->link_slices);
    g_ptr_array_unref(self->levels);
    g_free(self);
}

/* Without the line end that a row read from a file may have kept. */
static char *read_tiles(LwJson at) {
    char *tiles = g_strdup(lw_json_text(at));
    gsize length = strlen(tiles);
    while (length > 0 && strchr("\r\n", tiles[length - 1]))
        tiles[--length] = 0;
    for (gsize i = 0; i < length; i++)
        if (!g_ascii_isprint(tiles[i]))
            lw_json_fault(at, "tiles must be plain ASCII characters");
    return tiles;
}

static void read_metric(LwDescription *self, LwJson at) {
    LwJson name = lw_json_get(at, "name"), bins = lw_json_get(at, "resolution"),
           max = lw_json_get(at, "max");
    LwMetric metric = {g_intern_string(lw_json_text(name)), N_("Measured by the game server"),
                       lw_json_real_or(lw_json_get(at, "min"), 0),
                       bins.node ? lw_json_real(max) : lw_json_real_or(max, G_MAXINT),
                       bins.node ? (int)lw_json_int(bins, 1, LW_MAX_BINS) : 0};
    if (!*metric.name || strpbrk(metric.name, ",:()") || *metric.name == ' ' ||
        g_str_has_suffix(metric.name, " "))
        lw_json_fault(name, "must be a name without , : ( ) or spaces at its ends");
    else if (lw_metric_find(self->metrics, self->n_metrics, metric.name, NULL) >= 0)
        lw_json_fault(name, "there are two metrics called '%s'", metric.name);
    if (!(metric.low < metric.high))
        lw_json_fault(at, "min must be under max");
    self->metrics[self->n_metrics++] = metric;
}

static void read_metrics(LwDescription *self, LwJson list) {
    int n = lw_json_length(lw_json_require(list));
    if (n < 1 || n > MAX_METRICS)
        lw_json_fault(list, "there must be 1 to %d metrics, not %d", MAX_METRICS, n);
    g_autoptr(GString) axes = g_string_new(NULL);
    for (int i = 0; i < MIN(n, MAX_METRICS); i++) {
        read_metric(self, lw_json_at(list, i));
        g_string_append_printf(axes, "%s%s", i ? "," : "", self->metrics[i].name);
    }
    lw_settings_set(self->defaults, "axes", axes->str);
}

static void read_defaults(LwDescription *self, LwJson root) {
    static const char *const names[][2] = {
        {"n", "n"},
        {"start-population-size", "population"},
        {"iterations", "iterations"},
        {"elites-per-bin", "elites"},
        {"start-strand-size", "slices"},
        {"mutation-rate", "mutation-rate"},
        {"allow-empty-link", "empty-links"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        LwJson at = lw_json_get(root, names[i][0]);
        g_autofree char *value = at.node ? lw_json_scalar(at) : NULL;
        lw_settings_set(self->defaults, names[i][1], value);
    }
    LwJson link = lw_json_get(root, "max-linker-length");
    if (link.node)
        lw_settings_set(self->defaults, "max-link",
                        lw_number(fmin((double)lw_json_int(link, 0, G_MAXINT), MAX_LINK)).text);
    lw_settings_set(self->defaults, "rewards", "server");
}

static void add_link_slice(LwDescription *self, LwJson at) {
    g_autofree char *slice = read_tiles(at);
    if (self->travel == LW_TRAVEL_RIGHT)
        g_strreverse(slice);
    if (!g_ptr_array_find_with_equal_func(self->link_slices, slice, g_str_equal, NULL))
        g_ptr_array_add(self->link_slices, g_steal_pointer(&slice));
}

static void read_linking(LwDescription *self, LwJson root) {
    LwJson links = lw_json_get(root, "custom-linking-columns"),
           tiles = lw_json_get(root, "structure-chars"), size = lw_json_get(root, "structure-size");
    if (!links.node)
        links = lw_json_get(root, "custom-liking-columns"); /* as Ponos itself spells it */
    for (int i = 0; i < lw_json_length(links); i++) {
        LwJson link = lw_json_at(links, i);
        if (!lw_json_holds(link, JSON_NODE_ARRAY))
            add_link_slice(self, link);
        else
            for (int j = 0; j < lw_json_length(link); j++)
                add_link_slice(self, lw_json_at(link, j));
    }
    for (int i = 0; i < lw_json_length(tiles); i++) {
        g_autofree char *tile = read_tiles(lw_json_at(tiles, i));
        g_string_append(self->structure_tiles, tile);
    }
    self->structure_size = size.node ? (int)lw_json_int(size, 0, G_MAXINT) : 0;
}

static int int_or(LwJson at, int fallback) {
    return at.node ? (int)lw_json_int(at, 1, G_MAXINT) : fallback;
}

LwDescription *lw_description_new(const char *config, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(config, "config", error);
    if (!doc)
        return NULL;
    LwJson root = lw_json_root(doc), seed = lw_json_get(root, "seed");
    g_autoptr(LwDescription) self = g_new0(LwDescription, 1);
    self->config = g_strstrip(g_strdup(config));
    self->defaults = lw_settings_new();
    self->structure_tiles = g_string_new(NULL);
    self->link_slices = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    self->levels = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    self->travel = lw_json_bool_or(lw_json_get(root, "levels-are-horizontal"), TRUE)
                       ? LW_TRAVEL_RIGHT
                       : LW_TRAVEL_UP;
    self->method =
        lw_json_bool_or(lw_json_get(root, "n-gram-operators"), TRUE) ? "gram-elites" : "map-elites";
    self->seed = seed.node ? ABS(lw_json_int(seed, -LW_MAX_SEED, LW_MAX_SEED)) : 1;
    self->death_reward = lw_json_real_or(lw_json_get(root, "death-reward"), -1);
    self->end_reward = lw_json_real_or(lw_json_get(root, "end-reward"), 1);
    self->longest_segment = MAX(int_or(lw_json_get(root, "max-strand-size"), 0),
                                int_or(lw_json_get(root, "start-strand-size"), 0));
    read_metrics(self, lw_json_get(root, "computational-metrics"));
    read_defaults(self, root);
    read_linking(self, root);
    return lw_json_check(doc, error) ? g_steal_pointer(&self) : NULL;
}

/* Empty rows, as a file's last line gives, are passed over. */
static LwGrid *read_level(LwJson at) {
    g_autoptr(GPtrArray) rows = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (int y = 0; y < lw_json_length(at); y++) {
        g_autofree char *row = read_tiles(lw_json_at(at, y));
        if (*row && rows->len && strlen(row) != strlen(rows->pdata[0]))
            lw_json_fault(lw_json_at(at, y), "this row has %zu tiles, but the first has %zu",
                          strlen(row), strlen(rows->pdata[0]));
        if (*row)
            g_ptr_array_add(rows, g_steal_pointer(&row));
    }
    if (rows->len == 0)
        lw_json_fault(at, "the level is empty");
    return lw_json_ok(at) ? lw_grid_new_from_rows((gconstpointer)rows->pdata) : NULL;
}

void lw_description_read_levels(LwDescription *self, LwJson levels) {
    if (lw_json_length(levels) == 0)
        lw_json_fault(levels, "there must be at least one level");
    for (int i = 0; i < lw_json_length(levels); i++) {
        LwGrid *level = read_level(lw_json_at(levels, i));
        if (!level)
            return;
        g_ptr_array_add(self->levels, level);
        int span = lw_grid_span(level, self->travel),
            first = lw_grid_span(self->levels->pdata[0], self->travel);
        if (span != first)
            lw_json_fault(lw_json_at(levels, i),
                          self->travel == LW_TRAVEL_RIGHT
                              ? N_("this level has %d rows, but the first has %d")
                              : N_("this level has %d columns, but the first has %d"),
                          span, first);
    }
}

gboolean lw_description_match(const LwDescription *self, const LwDescription *other,
                              GError **error) {
    if (self->travel != other->travel)
        return lw_fail(error, "this is another game: its levels run the other way");
    gboolean same = self->n_metrics == other->n_metrics;
    for (int i = 0; same && i < self->n_metrics; i++)
        same = self->metrics[i].name == other->metrics[i].name;
    return same || lw_fail(error, "this is another game: its metrics are %s, not %s",
                           lw_settings_get(other->defaults, "axes"),
                           lw_settings_get(self->defaults, "axes"));
}

/* The @j-th tile of a request's @i-th string. */
static char tile_at(const LwDescription *self, LwAsk ask, const LwGrid *level, int i, int j) {
    if (self->travel == LW_TRAVEL_RIGHT)
        return lw_grid_get(level, i, level->height - 1 - j);
    return ask == LW_ASK_ASSESS ? lw_grid_get(level, level->width - 1 - i, j)
                                : lw_grid_get(level, j, i);
}

char *lw_description_spell(const LwDescription *self, LwAsk ask, const LwGrid *level) {
    gboolean rows = self->travel == LW_TRAVEL_UP && ask == LW_ASK_REWARD;
    GString *text = g_string_new("[");
    for (int i = 0; i < (rows ? level->height : level->width); i++) {
        g_string_append(text, i ? ",\"" : "\"");
        for (int j = 0; j < (rows ? level->width : level->height); j++) {
            char tile = tile_at(self, ask, level, i, j);
            if (tile == '"' || tile == '\\')
                g_string_append_c(text, '\\');
            g_string_append_c(text, tile);
        }
        g_string_append_c(text, '"');
    }
    return g_string_free(g_string_append(text, "]"), FALSE);
}

int lw_description_count(const LwDescription *self, LwAsk ask) {
    return ask == LW_ASK_ASSESS ? 1 + self->n_metrics : 1;
}

static double read_within(LwJson root, const char *key, double low, double high) {
    const double rounding = 1e-9;
    LwJson at = lw_json_get(root, key);
    double value = lw_json_real(at);
    if (value < low - rounding || value > high + rounding)
        lw_json_fault(at, "%s is out of its range, %s to %s", lw_number(value).text,
                      lw_number(low).text, lw_number(high).text);
    return CLAMP(value, low, high);
}

gboolean lw_description_read_answer(const LwDescription *self, LwAsk ask, int length,
                                    const char *reply, double *values, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(reply, LW_("the reply"), error);
    if (!doc)
        return FALSE;
    LwJson root = lw_json_root(doc);
    values[0] = ask == LW_ASK_REWARD ? lw_json_real(lw_json_get(root, "reward"))
                                     : read_within(root, "completability", 0, 1);
    /* Two segments joined may well hold more enemies than any one. */
    gboolean bounded = self->longest_segment == 0 || length <= self->longest_segment;
    for (int i = 1; i < lw_description_count(self, ask); i++) {
        const LwMetric *metric = &self->metrics[i - 1];
        values[i] = bounded ? read_within(root, metric->name, metric->low, metric->high)
                            : lw_json_real(lw_json_get(root, metric->name));
    }
    return lw_json_check(doc, error);
}
