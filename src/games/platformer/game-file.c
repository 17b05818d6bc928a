#include "games/platformer/game-file.h"

#include "core/art.h"
#include "core/translation.h"

#include <string.h>

#include <glib/gi18n.h>

/* The parameters of methods and links that a game may have its own defaults for. */
#define DEFAULTS                                                                                   \
    "axes|n|slices|iterations|population|elites|mutation-rate|max-link|empty-links|slice-reward"

#define PLAYER_ART                                                                                 \
    "#1d2433 R3.2 1.7 9.6 12.6 4.2; #f4f6fb R4 2.5 8 11 3.5; #1d2433 R6.5 4.8 5.5 3.4 1.7;"        \
    "#5fe0d0 O10 6.5 1; #ff7a45 R4 9.4 8 1.8; #1d2433 R4.2 13.4 3.2 2.6 1 R8.6 13.4 3.2 2.6 1"

int lw_read_length(LwJson at, int min, int max, const char *items) {
    int length = lw_json_length(at);
    if (length < min || length > max)
        lw_json_fault(at, "must be a list of %d to %d %s, not %d", min, max, items, length);
    return MIN(length, max);
}

LwStep lw_read_offset(LwJson at, int limit) {
    if (!lw_json_holds(at, JSON_NODE_ARRAY) || lw_json_length(at) != 2)
        lw_json_fault(at, "must be a pair of whole numbers, [dx, dy]");
    LwStep step = {(int)lw_json_int(lw_json_at(at, 0), -limit, limit)};
    step.dy = (int)lw_json_int(lw_json_at(at, 1), -limit, limit);
    return step;
}

void lw_check_name(LwJson at, const char *name) {
    if (!*name || name[strspn(name, G_CSET_a_2_z G_CSET_DIGITS "-_")])
        lw_json_fault(at, "a name must be small letters, digits, - and _, not '%s'", name);
}

char lw_read_symbol(LwJson at, const char *key) {
    if (strlen(key) == 1 && g_ascii_isgraph(*key))
        return *key;
    lw_json_fault(at, "a tile must be one visible ASCII character, not '%s'", key);
    return '\0';
}

const char *lw_read_tiles(LwJson at, const LwGame *game) {
    const char *text = lw_json_text(at);
    g_autoptr(GString) known = g_string_new(NULL);
    for (const LwTile *tile = game->tiles; tile->symbol; tile++)
        if (!tile->in_play_only)
            g_string_append_c(known, tile->symbol);
    const char *stray = text + strspn(text, known->str);
    if (*stray)
        lw_json_fault(at, "unknown tile '%.*s'; it may hold only %s",
                      (int)(g_utf8_next_char(stray) - stray), stray, known->str);
    return g_intern_string(text);
}

static char read_tile(LwJson at, const LwGame *game) {
    const char *text = lw_read_tiles(at, game);
    if (strlen(text) != 1)
        lw_json_fault(at, "must be one tile, not \"%s\"", text);
    return *text;
}

static const char *read_layers(LwJson at) {
    const char *text = lw_json_text(at);
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) steps = lw_art_parse(text, &error);
    if (!steps)
        lw_json_fault(at, "%s", error->message);
    return text;
}

/* Art is one text, or a list of its layers. */
static const char *read_art(LwJson at, const char *fallback) {
    if (!lw_json_holds(at, JSON_NODE_ARRAY))
        return at.node ? g_intern_string(read_layers(at)) : fallback;
    g_autoptr(GString) art = g_string_new(NULL);
    for (int i = 0; i < lw_json_length(at); i++)
        g_string_append_printf(art, "%s%s", i ? "; " : "", read_layers(lw_json_at(at, i)));
    return art->len ? g_intern_string(art->str) : fallback;
}

static void read_tile_table(LwJson root, LwGame *game) {
    LwPlatformer *platformer = game->data;
    game->tiles = platformer->tiles;
    LwJson table = lw_json_get(root, "tiles");
    g_autofree const char **keys = lw_json_keys(table);
    int n = 0;
    for (; keys[n] && lw_read_symbol(table, keys[n]); n++) {
        LwJson tile = lw_json_get(table, keys[n]);
        lw_json_allow(tile, "name|art");
        LwTile *entry = &platformer->tiles[n];
        entry->symbol = *keys[n];
        entry->name = g_intern_string(lw_json_text_or(lw_json_get(tile, "name"), keys[n]));
        entry->art = read_art(lw_json_get(tile, "art"), NULL);
    }
    if (n == 0)
        lw_json_fault(table, "must name the tiles, as in {\"-\": {\"name\": \"air\"}}");
    LwJson empty = lw_json_get(root, "empty");
    game->floor = empty.node ? read_tile(empty, game) : platformer->tiles[0].symbol;

    /* The sprite needs a symbol that no level holds. The last choice can't be a tile. */
    const char *symbol = "@P~^`\x7f";
    while (lw_game_tile(game, *symbol))
        symbol++;
    platformer->player = *symbol;
    platformer->tiles[n] =
        (LwTile){*symbol, N_("player"), read_art(lw_json_get(root, "player"), PLAYER_ART), TRUE};
}

static LwPad read_pad(LwJson at, const LwGame *game) {
    LwPad pad = {.first = "", .last = ""};
    if (!lw_json_holds(at, JSON_NODE_OBJECT)) {
        if (!lw_json_holds(at, JSON_NODE_VALUE) ||
            g_strcmp0(json_node_get_string(at.node), "repeat") != 0)
            lw_json_fault(at, "must be \"repeat\", or an object such as {\"fill\": \"%c\"}",
                          game->floor);
        return pad;
    }
    lw_json_allow(at, "fill|first|last");
    LwJson fill = lw_json_get(at, "fill"), first = lw_json_get(at, "first"),
           last = lw_json_get(at, "last");
    pad.fill = fill.node ? read_tile(fill, game) : game->floor;
    pad.first = first.node ? lw_read_tiles(first, game) : "";
    pad.last = last.node ? lw_read_tiles(last, game) : "";
    return pad;
}

static void read_padding(LwJson at, const LwGame *game, LwPadding *padding) {
    padding->n = lw_read_length(at, 0, LW_MAX_PADDING, LW_("slices"));
    for (int i = 0; i < padding->n; i++)
        padding->slices[i] = read_pad(lw_json_at(at, i), game);
}

static int read_coordinate(LwJson at, int min) {
    return at.node ? (int)lw_json_int(at, min, 1000) : 1;
}

static void read_layout(LwJson root, const LwGame *game) {
    LwPlatformer *platformer = game->data;
    LwJson travel = lw_json_get(root, "travel"), wrap = lw_json_get(root, "wrap");
    platformer->slicing.travel = travel.node ? lw_json_choice(travel, "right|up") : LW_TRAVEL_RIGHT;
    platformer->wraps = lw_json_bool_or(wrap, FALSE);
    if (platformer->wraps && platformer->slicing.travel != LW_TRAVEL_UP)
        lw_json_fault(wrap, "must be false unless travel is \"up\": it joins left to right");

    LwJson padding = lw_json_get(root, "padding"), start = lw_json_get(root, "start");
    lw_json_allow(padding, "before|after");
    read_padding(lw_json_get(padding, "before"), game, &platformer->before);
    read_padding(lw_json_get(padding, "after"), game, &platformer->after);
    lw_json_allow(start, "column|row");
    platformer->start_column = read_coordinate(lw_json_get(start, "column"), 0);
    platformer->start_row = read_coordinate(lw_json_get(start, "row"), 1);
}

/* A list of runs of tiles, each at least @shortest long. NULL if it is empty. */
static char **read_runs(LwJson at, const LwGame *game, size_t shortest) {
    int n = lw_json_length(at);
    char **runs = n ? g_new0(char *, n + 1) : NULL;
    for (int i = 0; i < n; i++) {
        runs[i] = g_strdup(lw_read_tiles(lw_json_at(at, i), game));
        if (strlen(runs[i]) < shortest)
            lw_json_fault(lw_json_at(at, i), "must be %zu or more tiles", shortest);
    }
    return runs;
}

/* The slices in the file suit levels of one span. Others are linked from the corpus. */
static char **copy_link_slices(const LwGame *game, int span) {
    char **slices = ((const LwPlatformer *)game->data)->link_slices;
    return slices && strlen(slices[0]) == (size_t)span ? g_strdupv(slices) : NULL;
}

static void read_slicing(LwJson root, LwGame *game) {
    LwPlatformer *platformer = game->data;
    LwJson linking = lw_json_get(root, "linking-slices");
    platformer->structures = read_runs(lw_json_get(root, "structures"), game, 2);
    char **slices = platformer->link_slices = read_runs(linking, game, 1);
    for (int i = 0; slices && slices[i]; i++)
        if (strlen(slices[i]) != strlen(slices[0]))
            lw_json_fault(lw_json_at(linking, i), "must be %zu tiles, like the first, not %zu",
                          strlen(slices[0]), strlen(slices[i]));
    platformer->slicing.structures = (const char *const *)platformer->structures;
    platformer->slicing.link_slices = copy_link_slices;
    game->slicing = &platformer->slicing;
}

static void read_defaults(LwJson at, LwGame *game) {
    if (game->n_metrics > 0) {
        g_autofree char *axes = g_strjoin(",", game->metrics[0].name, game->metrics[1].name, NULL);
        lw_settings_set(game->defaults, "axes", axes);
    }
    lw_json_allow(at, DEFAULTS);
    g_autofree const char **keys = lw_json_keys(at);
    for (int i = 0; keys[i]; i++) {
        g_autofree char *value = lw_json_scalar(lw_json_get(at, keys[i]));
        lw_settings_set(game->defaults, keys[i], value);
    }
}

static void read_format(LwJson at) {
    if (!at.node)
        lw_json_fault(at,
                      "is missing; a game file has \"format\": %d. For a VGLC legend or physics "
                      "file, give its folder",
                      LW_GAME_FILE_FORMAT);
    gint64 format = lw_json_int(at, 1, G_MAXINT);
    if (format > LW_GAME_FILE_FORMAT)
        lw_json_fault(at, "is %d, from a newer Levelwright; this one reads format %d", (int)format,
                      LW_GAME_FILE_FORMAT);
}

void lw_read_game(LwJson root, LwGame *game) {
    read_format(lw_json_get(root, "format"));
    lw_json_allow(root, "format|name|title|summary|corpus|travel|wrap|tiles|empty|player|physics|"
                        "padding|start|structures|linking-slices|metrics|defaults");
    game->name = g_intern_string(lw_json_text(lw_json_get(root, "name")));
    lw_check_name(lw_json_get(root, "name"), game->name);
    game->title = g_intern_string(lw_json_text_or(lw_json_get(root, "title"), game->name));
    game->summary =
        g_intern_string(lw_json_text_or(lw_json_get(root, "summary"), N_("A tile platformer")));
    game->corpus = g_intern_string(lw_json_text_or(lw_json_get(root, "corpus"), NULL));
    read_tile_table(root, game);
    read_layout(root, game);
    read_slicing(root, game);
    lw_read_metrics(lw_json_get(root, "metrics"), game);
    read_defaults(lw_json_get(root, "defaults"), game);
}
