#include "cli/arguments.h"

#include "core/error.h"
#include "core/rng.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *value; /* NULL for a switch */
    const char *help;
    gboolean is_setting; /* --NAME VALUE stands for --set NAME=VALUE */
    gboolean is_list;    /* it may be repeated */
} Option;

static const Option options[] = {
    {"game", "GAME", "A game's name, a game file, a VGLC folder, or a game server's ADDRESS"},
    {"server", "ADDRESS",
     "The workspace's game server: tcp://HOST:PORT or http://HOST:PORT, or several",
     .is_list = TRUE},
    {"ask-again", NULL, "With --server, forget the answers that the workspace has kept"},
    {"host", "HOST", "The game server's host; by default 127.0.0.1"},
    {"port", "PORT", "Its port, or several; by default 8000", .is_list = TRUE},
    {"use-rest-server", NULL, "Use REST rather than a socket"},
    {"model-name", "NAME", "The JSON file to write; by default model.json"},
    {"corpus", "DIR", "A folder of levels to learn from, in place of the built-in ones"},
    {"method", "METHOD", "How to generate; see `methods`"},
    {"output", "PATH", "Where to write; -o for short"},
    {"from", "PATH", "What to start from"},
    {"continue", NULL, "Search on from the run in the --from workspace"},
    {"afresh", NULL, "Start from the beginning, even if there is a checkpoint"},
    {"checkpoint-every", "N", "Seconds between the checkpoints of long work; by default 30"},
    {"name", "NAME", "The run or progression to work on; by default the one last chosen"},
    {"director", "A,B", "Directors; see `params simulate`", .is_list = TRUE},
    {"player", "P,Q", "Players or player files; see `params simulate`", .is_list = TRUE},
    {"players", "N", "Simulated players in each condition", TRUE},
    {"levels", "N|DIR", "Levels in a session; or with --ratings, the folder of rated levels", TRUE},
    {"segments", "N", "Segments in a level", TRUE},
    {"runs", "N", "How often to repeat, each time with another seed"},
    {"shard", "I/N", "Does only the I-th of N parts, counted from 1; see `merge`"},
    {"persona", "P,Q", "Personas; by default all of the game's", .is_list = TRUE},
    {"persona-file", "FILE", "A trained persona to add to the game's", .is_list = TRUE},
    {"actions", "TEXT", "Actions to replay in place of a persona"},
    {"plays", "N", "Plays of each persona, in a game with chance"},
    {"format", "FORMAT", "The kind of file to write"},
    {"view", "VIEW", "What to draw"},
    {"size", "SIZE", "Of a picture: 900x600 in pixels, or 84mm, 84x60mm or 3.3in for print"},
    {"level", "NAME", "Which level: its name in a workspace, or its number in a file or node"},
    {"after", "NODE", "The node to append after; by default the end"},
    {"node", "A,B", "The nodes to change; by default all segments", .is_list = TRUE},
    {"scheme", "SCHEME",
     "Sets every reward: metrics, depth, game, or with --ratings, model or ratings; for those of "
     "study and tune, see `params study`"},
    {"reward", "NUMBER", "The reward to give"},
    {"update", "RULE", LW_UPDATE_NAMES},
    {"weighted", NULL, "Take the way with the best rewards, rather than the shortest"},
    {"progression", "P,Q", "Progressions of the workspace; by default the chosen one",
     .is_list = TRUE},
    {"trace", "CSV", "Writes the levels and outcomes of each first session there"},
    {"count", "N", "How many to find"},
    {"lock", "BOX", "Tiles to keep: COLUMN:ROW or COLUMN:ROW:COLUMN:ROW, counted from 1",
     .is_list = TRUE},
    {"accept", NULL, "Add what is found to the node, and update the workspace"},
    {"ratings", "CSV", "Players' ratings, with a column of the levels' names"},
    {"column", "NAME", "The column of numbers; of ratings, several are averaged", .is_list = TRUE},
    {"by", "COLUMN", "The column that names the groups"},
    {"per", "COLUMN", "Averages the rows of each player, say, before comparing"},
    {"json", NULL, "Print one JSON document and nothing else"},
    {"seed", "N", "Fixes the result, at any number of threads"},
    {"threads", "N", "By default one for each processor"},
    {"set", "NAME=VALUE", "Sets any parameter, and may be repeated; see `params`"},
    {"help", NULL, "Shows this"},
    {"version", NULL, "Shows the version"},
    {0},
};

#define COMMON_OPTIONS "json seed threads set help"

static GPtrArray *list_commands(void) {
    const LwCommand *const tables[] = {
        lw_listing_commands, lw_level_commands,    lw_pipeline_commands, lw_design_commands,
        lw_variant_commands, lw_analysis_commands, lw_output_commands,   lw_experiment_commands,
        lw_study_commands,   lw_direct_commands,   lw_playtest_commands, lw_server_commands};
    GPtrArray *commands = g_ptr_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        for (const LwCommand *command = tables[i]; command->name; command++)
            g_ptr_array_add(commands, (gpointer)command);
    return commands;
}

/* The names of the options that @command takes, or all of them. */
static char **list_options(const LwCommand *command) {
    g_autoptr(GString) names = g_string_new(command ? command->options : "");
    g_string_replace(names, "!", "", 0);
    if (command && strstr(command->usage, "WORKSPACE"))
        g_string_append(names, " server ask-again");
    g_string_append(names, command ? " " COMMON_OPTIONS : " " COMMON_OPTIONS " version");
    return g_strsplit(g_strstrip(names->str), " ", -1);
}

static const Option *find_option(const char *name) {
    const Option *option = options;
    while (option->name && !g_str_equal(option->name, name))
        option++;
    return option->name ? option : NULL;
}

static gboolean take_option(LwCall *call, const Option *option, const char *value, GError **error) {
    const char *before = lw_call_option(call, option->name), *equals = strchr(value, '=');
    if (g_str_equal(option->name, "set")) {
        if (!equals || equals == value)
            return lw_fail(error, "--set takes NAME=VALUE, not '%s'", value);
        g_autofree char *name = g_strndup(value, equals - value);
        lw_settings_set(call->settings, name, equals + 1);
        return TRUE;
    }
    if (option->value && !*value && !g_str_equal(option->name, "actions"))
        return lw_fail(error, "--%s needs %s", option->name, option->value);
    g_autofree char *joined =
        before && option->is_list ? g_strjoin(",", before, value, NULL) : NULL;
    lw_settings_set(call->options, option->name, joined ? joined : value);
    if (option->is_setting)
        lw_settings_set(call->settings, option->name, value);
    return TRUE;
}

static gboolean read_words(LwCall *call, char **words, GError **error) {
    for (gboolean plain = FALSE; *words; words++) {
        const char *word = g_str_equal(*words, "-o")   ? "--output"
                           : g_str_equal(*words, "-h") ? "--help"
                                                       : *words;
        if (plain || *word != '-') {
            g_ptr_array_add(call->arguments, *words);
            continue;
        }
        if ((plain = g_str_equal(word, "--")))
            continue;
        const char *start = word + strspn(word, "-"), *equals = strchr(start, '=');
        g_autofree char *name = g_strndup(start, strcspn(start, "="));
        const Option *option = find_option(name);
        if (!option) {
            const char *names[G_N_ELEMENTS(options)];
            for (size_t i = 0; i < G_N_ELEMENTS(options); i++)
                names[i] = options[i].name;
            return lw_fail_unknown(error, "option", name, names);
        }
        if (!option->value && equals)
            return lw_fail(error, "--%s takes no value", name);
        const char *value = !option->value ? "" : equals ? equals + 1 : *++words;
        if (!value)
            return lw_fail(error, "--%s needs %s", name, option->value);
        if (!take_option(call, option, value, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean find_command(LwCall *call, GError **error) {
    g_autoptr(GPtrArray) commands = list_commands();
    g_autofree const char **names = g_new0(const char *, commands->len + 1);
    g_autofree char *two_words =
        g_strjoin(" ", lw_call_argument(call, 0), lw_call_argument(call, 1), NULL);
    for (guint i = 0; i < commands->len; i++) {
        const LwCommand *command = commands->pdata[i];
        gboolean is_long = strchr(command->name, ' ') != NULL;
        names[i] = command->name;
        if (g_str_equal(command->name, is_long ? two_words : lw_call_argument(call, 0))) {
            call->command = command;
            g_ptr_array_remove_range(call->arguments, 0, 1 + is_long);
            return TRUE;
        }
    }
    return lw_fail_unknown(error, "command", lw_call_argument(call, 0), names);
}

static gboolean check_call(const LwCall *call, GError **error) {
    const LwCommand *command = call->command;
    g_auto(GStrv) allowed = list_options(command);
    for (int i = 0; i < lw_settings_count(call->options); i++)
        if (!g_strv_contains((gconstpointer)allowed, lw_settings_name(call->options, i)))
            return lw_fail(error, "%s does not take --%s", command->name,
                           lw_settings_name(call->options, i));
    g_auto(GStrv) declared = g_strsplit(command->options, " ", -1);
    for (int i = 0; declared[i]; i++)
        if (g_str_has_suffix(declared[i], "!") && !lw_call_option(call, allowed[i]))
            return lw_fail(error, "%s needs --%s %s", command->name, allowed[i],
                           find_option(allowed[i])->value);
    int n = (int)call->arguments->len;
    if (n < command->least || (command->most >= 0 && n > command->most))
        return lw_fail(error, "too %s arguments; the form is: %s %s",
                       n < command->least ? "few" : "many", command->name, command->usage);
    return TRUE;
}

static gboolean parse(LwCall *call, char **argv, GError **error) {
    if (!read_words(call, argv + 1, error))
        return FALSE;
    if (g_strcmp0(lw_call_argument(call, 0), "help") == 0) {
        g_ptr_array_remove_index(call->arguments, 0);
        lw_settings_set(call->options, "help", "");
    }
    if (call->arguments->len && !find_command(call, error))
        return FALSE;
    if (lw_call_option(call, "help") || lw_call_option(call, "version"))
        return TRUE;
    return call->command ? check_call(call, error) : lw_fail(error, "a command is missing");
}

gboolean lw_arguments_parse(LwCall *call, char **argv, GError **error) {
    if (!parse(call, argv, error)) {
        (*error)->code = LW_ERROR_USAGE;
        return FALSE;
    }
    const char *seed = lw_call_option(call, "seed");
    if (seed && !g_ascii_string_to_unsigned(seed, 10, 0, LW_MAX_SEED, &call->seed, NULL))
        return lw_fail(error,
                       "--seed must be a whole number from 0 to %" G_GINT64_FORMAT ", not '%s'",
                       LW_MAX_SEED, seed);
    return lw_call_int(call, "threads", 1, 1024, &call->threads, error);
}

char *lw_arguments_help(const LwCommand *command) {
    GString *text = g_string_new(NULL);
    if (command) {
        g_string_printf(text, "Usage: levelwright-cli %s %s\n\n%s.\n", command->name,
                        command->usage, command->summary);
    } else {
        g_string_append(text, "Usage: levelwright-cli COMMAND [OPTIONS]\n\nCommands:\n");
        g_autoptr(GPtrArray) commands = list_commands();
        for (guint i = 0; i < commands->len; i++) {
            const LwCommand *listed = commands->pdata[i];
            g_string_append_printf(text, "  %-16s %s\n", listed->name, listed->summary);
        }
    }
    g_string_append(text, "\nOptions:\n");
    g_auto(GStrv) names = list_options(command);
    for (int i = 0; names[i]; i++) {
        const Option *option = find_option(names[i]);
        g_autofree char *form = g_strjoin(" ", option->name, option->value, NULL);
        g_string_append_printf(text, "  --%-18s %s\n", form, option->help);
    }
    g_string_append_printf(text, "\nExample:\n  levelwright-cli %s %s\n",
                           command ? command->name : "generate",
                           command ? command->example : "--game dungeongrams -o dungeon.lwb");
    return g_string_free(text, FALSE);
}
