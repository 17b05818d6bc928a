#include "games/platformer/vglc.h"

#include "core/error.h"
#include "core/file.h"
#include "core/json-writer.h"
#include "core/translation.h"
#include "games/platformer/game-file.h"
#include "games/platformer/platformer.h"
#include "games/platformer/vglc-folder.h"

#include <stdlib.h>
#include <string.h>

#include <glib/gi18n.h>

/* The tiles of a @footing, and with @enemies those too. */
static char *list_tiles(const LwVglcFolder *folder, int footing, gboolean enemies) {
    GString *list = g_string_new(NULL);
    for (int symbol = '!'; symbol <= '~'; symbol++) {
        const LwVglcTile *tile = &folder->tiles[symbol];
        if (tile->name && ((int)tile->footing == footing || (enemies && tile->enemy)))
            g_string_append_c(list, (char)symbol);
    }
    return g_string_free(list, FALSE);
}

/* The plainest tile of a @footing: the one that its tags or else custom point to. */
static char choose_tile(const LwVglcFolder *folder, LwFooting footing, const char *customary) {
    g_autofree char *tiles = list_tiles(folder, footing, FALSE);
    for (const char *symbol = tiles; *symbol; symbol++)
        if (folder->tiles[(int)*symbol].empty ||
            g_strcmp0(folder->tiles[(int)*symbol].name, "ground") == 0)
            return *symbol;
    const char *usual = strpbrk(tiles, customary);
    return *(usual ? usual : tiles);
}

static void write_tiles(LwWriter *writer, const LwVglcFolder *folder, char air) {
    const LwPlatformer *model = folder->model->data;
    lw_write_object(writer, "tiles");
    for (int symbol = '!'; symbol <= '~'; symbol++) {
        const LwVglcTile *tile = &folder->tiles[symbol];
        if (!tile->name)
            continue;
        const LwTile *twin =
            lw_game_tile(folder->model, (char)(symbol == air ? folder->model->floor : symbol));
        lw_write_object(writer, (char[]){(char)symbol, '\0'});
        lw_write_text(writer, "name", tile->name);
        if (twin && !twin->in_play_only &&
            model->physics.footing[(int)twin->symbol] == tile->footing)
            lw_write_text(writer, "art", twin->art);
        lw_write_end(writer);
    }
    lw_write_end(writer);
    lw_write_text(writer, "empty", (char[]){air, '\0'});
}

static void write_steps(LwWriter *writer, const char *key, const LwStep *steps, int n) {
    lw_write_list(writer, key);
    for (int i = 0; i < n; i++) {
        lw_write_list(writer, NULL);
        lw_write_int(writer, NULL, steps[i].dx);
        lw_write_int(writer, NULL, steps[i].dy);
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

/* The VGLC counts each place of a jump from take-off. */
static void write_own_jumps(LwWriter *writer, LwJson jumps) {
    for (int i = 0, n = lw_read_length(jumps, 0, LW_MAX_JUMPS, LW_("jumps")); i < n; i++) {
        LwJson jump = lw_json_at(jumps, i);
        LwStep steps[LW_MAX_JUMP_STEPS], before = {0};
        int n_steps = lw_read_length(jump, 1, LW_MAX_JUMP_STEPS, LW_("places"));
        for (int j = 0; j < n_steps; j++) {
            LwStep place = lw_read_offset(lw_json_at(jump, j), LW_MAX_STEP * LW_MAX_JUMP_STEPS);
            steps[j] = (LwStep){place.dx - before.dx, place.dy - before.dy};
            if (MAX(abs(steps[j].dx), abs(steps[j].dy)) > LW_MAX_STEP)
                lw_json_fault(lw_json_at(jump, j), "must be within %d tiles of the place before",
                              LW_MAX_STEP);
            before = place;
        }
        write_steps(writer, NULL, steps, n_steps);
    }
}

static void write_physics(LwWriter *writer, const LwVglcFolder *folder) {
    static const char *const footings[] = {
        [LW_HAZARD] = "hazard", [LW_PLATFORM] = "platform", [LW_SOLID] = "solid"};
    const LwPhysics *model = &((const LwPlatformer *)folder->model->data)->physics;
    lw_write_object(writer, "physics");
    lw_write_object(writer, "vglc");
    for (int footing = LW_SOLID; footing > LW_AIR; footing--) {
        g_autofree char *tiles = list_tiles(folder, footing, FALSE);
        lw_write_text(writer, footings[footing], tiles);
    }
    lw_write_list(writer, "jumps");
    if (folder->physics)
        write_own_jumps(writer, lw_json_get(lw_json_root(folder->physics), "jumps"));
    for (int i = 0; !folder->physics && i < model->n_jumps; i++)
        if (!model->jumps[i].mirrored)
            write_steps(writer, NULL, model->jumps[i].steps, model->jumps[i].n_steps);
    lw_write_end(writer);
    write_steps(writer, "falls", model->falls, model->n_falls);
    lw_write_end(writer);
    lw_write_end(writer);
}

/* The model's padding, in the folder's own tiles. */
static void write_padding(LwWriter *writer, const char *key, const LwPadding *padding,
                          const LwVglcFolder *folder, const char *ground) {
    lw_write_list(writer, key);
    for (const LwPad *pad = padding->slices; pad < padding->slices + padding->n; pad++) {
        if (!pad->fill) {
            lw_write_text(writer, NULL, "repeat");
            continue;
        }
        lw_write_object(writer, NULL);
        if (pad->fill != folder->model->floor)
            lw_write_text(writer, "fill", ground);
        if (*pad->last)
            lw_write_text(writer, "last", ground);
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

/* Leaves the metric's object open. */
static void begin_metric(LwWriter *writer, const char *name, const char *kind, const char *tiles) {
    lw_write_object(writer, name);
    lw_write_text(writer, "kind", kind);
    if (tiles && *tiles)
        lw_write_text(writer, "tiles", tiles);
    if (tiles)
        lw_write_int(writer, "bins", 40);
}

static void write_metrics(LwWriter *writer, const LwVglcFolder *folder) {
    g_autofree char *solids = list_tiles(folder, LW_SOLID, FALSE);
    g_autofree char *platforms = list_tiles(folder, LW_PLATFORM, FALSE);
    g_autofree char *footing = g_strconcat(solids, platforms, NULL);
    g_autofree char *dangers = list_tiles(folder, LW_HAZARD, TRUE);
    gboolean up = lw_vglc_travels_up(folder);
    lw_write_object(writer, "metrics");
    if (!up) {
        begin_metric(writer, "linearity", "linearity", "");
        lw_write_end(writer);
    }
    if (!up || *dangers) {
        begin_metric(writer, "leniency", "slices", dangers);
        lw_write_bool(writer, "gaps", !up);
        lw_write_end(writer);
    }
    begin_metric(writer, "density", "share", footing);
    lw_write_real(writer, "high", 0.5);
    lw_write_end(writer);
    begin_metric(writer, "jumps", "jumps", NULL);
    lw_write_end(writer);
    begin_metric(writer, "solution-length", "solution-length", NULL);
    lw_write_end(writer);
    lw_write_end(writer);
}

static void write_names(LwWriter *writer, const char *path) {
    g_autofree char *full = g_canonicalize_filename(path, NULL);
    g_autofree char *title = g_filename_display_basename(full);
    g_autofree char *name = g_ascii_strdown(title, -1);
    lw_write_text(writer, "name", g_strcanon(name, G_CSET_a_2_z G_CSET_DIGITS "_", '-'));
    lw_write_text(writer, "title", title);
    lw_write_text(writer, "summary", N_("A platformer from a VGLC folder"));
}

static char *write_game(const LwVglcFolder *folder, const char *path, char air, char ground) {
    const LwPlatformer *model = folder->model->data;
    g_autoptr(LwWriter) writer = lw_writer_new(2);
    lw_write_object(writer, NULL);
    lw_write_int(writer, "format", LW_GAME_FILE_FORMAT);
    write_names(writer, path);
    if (lw_vglc_has_corpus(folder) && g_utf8_validate(folder->corpus, -1, NULL))
        lw_write_text(writer, "corpus", folder->corpus);
    lw_write_text(writer, "travel", lw_vglc_travels_up(folder) ? "up" : "right");
    lw_write_bool(writer, "wrap", model->wraps);
    write_tiles(writer, folder, air);
    write_physics(writer, folder);
    lw_write_object(writer, "padding");
    write_padding(writer, "before", &model->before, folder, (char[]){ground, '\0'});
    write_padding(writer, "after", &model->after, folder, (char[]){ground, '\0'});
    lw_write_end(writer);
    write_metrics(writer, folder);
    lw_write_object(writer, "defaults");
    lw_write_text(writer, "n", lw_settings_get(folder->model->defaults, "n"));
    lw_write_text(writer, "max-link", lw_settings_get(folder->model->defaults, "max-link"));
    return g_strdup(lw_writer_finish(writer));
}

char *lw_vglc_describe(const char *path, GError **error) {
    g_auto(LwVglcFolder) folder = {0};
    if (!lw_vglc_folder_read(&folder, path, error))
        return NULL;
    char air = choose_tile(&folder, LW_AIR, "-."), ground = choose_tile(&folder, LW_SOLID, "X#");
    if (!air || !ground) {
        lw_fail(
            error,
            air ? N_("%s: no tile is solid; a platformer needs one, from the legend or the physics")
                : N_("%s: no tile is passable; a platformer needs one, from the legend or the "
                     "levels"),
            path);
        return NULL;
    }
    folder.model = lw_platformer_open(lw_vglc_travels_up(&folder) ? LW_BUILT_IN "games/icarus.json"
                                                                  : LW_BUILT_IN "games/mario.json",
                                      NULL, error);
    g_autofree char *text = folder.model ? write_game(&folder, path, air, ground) : NULL;
    return text && (!folder.physics || lw_json_check(folder.physics, error))
               ? g_steal_pointer(&text)
               : NULL;
}
