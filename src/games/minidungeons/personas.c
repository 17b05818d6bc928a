/* The game's personas: reading their files, and what they make of a level. */
#include "core/file.h"
#include "core/number.h"
#include "core/translation.h"
#include "games/minidungeons/parts.h"

#include <string.h>

static void clear_persona(gpointer data) {
    LwMd1Persona *persona = data;
    g_free(persona->text);
    lw_settings_free(persona->weights);
}

/* As in "Evolved for the utility: exit 0.5, kill 1". */
static const char *describe(const LwMd1Utility *utility) {
    g_autoptr(GString) terms = g_string_new(NULL);
    for (int i = 0; i < LW_MD1_UTILITIES; i++)
        if (utility->weights[i] != 0)
            g_string_append_printf(terms, "%s%s %s", terms->len ? ", " : "",
                                   lw_md1_utility_params[i].name,
                                   lw_number(utility->weights[i]).text);
    g_autofree char *help =
        g_strdup_printf(LW_("Evolved for the utility: %s"), terms->len ? terms->str : "0");
    return g_intern_string(help);
}

static gboolean add_persona(LwGame *game, const char *name, const char *text, GError **error) {
    g_autofree char *origin = g_strdup_printf(LW_("persona '%s'"), name);
    g_autoptr(LwJsonDoc) doc =
        lw_persona_check_name(name, error) ? lw_persona_parse(text, origin, error) : NULL;
    if (!doc)
        return FALSE;
    g_autoptr(LwParams) weights = lw_persona_read_utility(game, lw_json_root(doc));
    LwMd1Controller controller =
        lw_md1_controller_read(lw_json_get(lw_json_root(doc), "controller"));
    if (!lw_json_check(doc, error))
        return FALSE;

    LwMd1 *md1 = game->data;
    LwMd1Persona persona = {g_strdup(text), lw_params_to_settings(weights),
                            lw_md1_utility_from_params(weights), controller};
    LwPersona label = {g_intern_string(name), describe(&persona.utility)};
    int place = lw_game_find_persona(game, name, NULL);
    if (place >= 0) {
        g_array_remove_index(md1->personas, place);
        g_array_remove_index(md1->labels, place);
    } else {
        place = (int)md1->personas->len;
    }
    g_array_insert_val(md1->personas, place, persona);
    g_array_insert_val(md1->labels, place, label);
    game->personas = (gconstpointer)md1->labels->data;
    return TRUE;
}

static gboolean add_built_in(LwGame *game, GError **error) {
    g_auto(GStrv) paths = lw_file_list(LW_BUILT_IN "personas/minidungeons", ".json", error);
    for (int i = 0; paths && paths[i]; i++) {
        g_autofree char *name = lw_file_stem(paths[i]);
        g_autofree char *text = lw_file_read_text(paths[i], error);
        if (!text || !add_persona(game, name, text, error))
            return FALSE;
    }
    return paths != NULL;
}

gboolean lw_md1_add_personas(LwGame *game, const LwSettings *settings, GError **error) {
    LwMd1 *md1 = game->data;
    md1->labels = g_array_new(TRUE, TRUE, sizeof(LwPersona));
    md1->personas = g_array_new(FALSE, TRUE, sizeof(LwMd1Persona));
    g_array_set_clear_func(md1->personas, clear_persona);
    if (!add_built_in(game, error))
        return FALSE;
    for (int i = 0; i < lw_settings_count(settings); i++) {
        const char *key = lw_settings_name(settings, i);
        if (g_str_has_prefix(key, LW_PERSONA_PREFIX) &&
            !add_persona(game, key + strlen(LW_PERSONA_PREFIX), lw_settings_value(settings, i),
                         error))
            return FALSE;
    }
    md1->baseline = lw_game_find_persona(game, "baseline", error);
    return md1->baseline >= 0;
}

static const LwSettings *weights_of(const LwGame *game, int persona) {
    return lw_md1_persona(game, persona)->weights;
}

static const char *text_of(const LwGame *game, int persona) {
    return lw_md1_persona(game, persona)->text;
}

static LwJudgement judge(const LwGame *game, const LwGrid *level, int persona, guint64 seed,
                         guint8 *visited) {
    const LwMd1Persona *critic = lw_md1_persona(game, persona);
    g_autoptr(LwMd1Dungeon) dungeon = lw_md1_dungeon_new(&lw_md1(game)->rules, level, seed);
    lw_md1_play(&critic->controller, dungeon, NULL);
    LwJudgement judgement = {lw_md1_score(&critic->utility, dungeon), lw_md1_won(dungeon),
                             lw_md1_died(dungeon)};
    for (int i = 0; i < LW_MD1_STATS; i++)
        judgement.stats[i] = dungeon->stats[i];
    for (int y = 0; visited && y < level->height; y++)
        for (int x = 0; x < level->width; x++)
            *visited++ = (dungeon->cells[lw_md1_cell(dungeon, x, y)] & LW_MD1_VISITED) != 0;
    return judgement;
}

const LwTraining lw_md1_training = {
    .utility = lw_md1_utility_params,
    .params = lw_md1_evolution_params,
    .weights = weights_of,
    .text = text_of,
    .judge = judge,
    .evolve = lw_md1_evolve,
};
