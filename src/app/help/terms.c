/* Terms: the field's words, as the window uses them. */
#include "app/help/help.h"
#include "players/session.h"
#include "search/method.h"

#include "core/translation.h"
#include <glib/gi18n.h>

/* A list ends with {0}. */
typedef struct {
    const char *word, *meaning;
} Term;

static const Term generating[] = {
    {N_("Workspace"),
     N_("A game, its set-up, and all that you made with them. It is saved as one .lwb file.")},
    {N_("Run"), N_("The levels that one search found, or that one import brought in.")},
    {N_("Seed"), N_("The number that fixes every random choice. The same set-up and seed give the "
                    "same result.")},
    {N_("Corpus"), N_("The example levels that a generator learns from.")},
    {N_("Slice"), N_("One column of tiles, or one row in a game that travels up.")},
    {N_("Segment"), N_("A short level, some slices long, made to be joined to others.")},
    {N_("N-gram"), N_("A model of which slice may follow the last n − 1, counted in the corpus. A "
                      "larger n copies more of the corpus.")},
    {N_("Metric"), N_("A number that is measured on a level, such as its density or the length of "
                      "its solution.")},
    {N_("Axis"), N_("A metric whose range is cut into bins. The axes say in which ways you want "
                    "levels to differ.")},
    {N_("Cell"), N_("One bin on every axis: a square of the heatmap.")},
    {N_("Elite"), N_("One of the best levels found for a cell.")},
    {N_("Archive"), N_("All cells with their elites, which the heatmap shows. MAP-Elites is the "
                       "search that fills it, by changing elites and keeping what is better.")},
    {N_("Fitness"),
     N_("The score by which a method ranks levels. For segments it counts faults, so 0 is best.")},
    {N_("Completable"), N_("The game’s solver found a way to win. If it runs out of budget first, "
                           "the verdict is unknown.")},
    {N_("Unbroken"), N_("No structure, such as a pipe, has a part missing.")},
    {N_("Usable"), N_("Meets all of the method’s constraints. A usable segment is completable, and "
                      "has no faults.")},
    {N_("Coverage"), N_("How many cells have a usable level.")},
    {N_("Hits"), N_("How many of the levels that were tried fell into a cell.")},
    {N_("Sketch"), N_("A level that you painted. It need not be playable.")},
    {0},
};

static const Term directing[] = {
    {N_("Link"), N_("The few slices, if any, that go between two segments so that the whole is "
                    "unbroken and completable.")},
    {N_("Progression"),
     N_("A graph whose nodes are segments, and whose edges say which may follow which.")},
    {N_("Depth"), N_("How many edges a node is from the start.")},
    {N_("Reward"), N_("How much a segment is worth serving. The designer’s reward is stored in its "
                      "node; the player’s says how much the player liked it.")},
    {N_("MDP"), N_("A Markov decision process: the progression, with its rewards and the chance of "
                   "winning each segment.")},
    {N_("Policy"), N_("For each node, the edge to take next.")},
    {N_("Director"), N_("Puts each level together from a progression’s segments, and may learn "
                        "from how the player did.")},
    {N_("Session"), N_("One director serving one player, level after level.")},
    {N_("Completion"), N_("The share of a level that the player got through.")},
    {N_("Experiment"),
     N_("A file of steps and of settings to sweep, which gives tables, figures and a report.")},
    {0},
};

static const Term playing[] = {
    {N_("Solver"), N_("A search for a way to win a level. It makes no mistakes.")},
    {N_("Persona"), N_("A computer player with a taste, such as the runner, the treasure collector "
                       "or the monster killer.")},
    {N_("Punish"),
     N_("A level punishes a persona that ends it with less health than the others do.")},
    {N_("Agent"), N_("A simulated player that plays by the game’s rules and makes mistakes: "
                     "novice, average, expert, or your own. It is a model, not a person.")},
    {N_("Proxy"),
     N_("A simulated player that touches no tile, and wins any segment whose hardness is under its "
        "threshold. It is named for its skill and its taste, as good-hard is.")},
    {N_("Population"), N_("A mix of players, from which each session draws one.")},
    {N_("Playtest"), N_("A study in which people play, and their attempts are logged.")},
    {0},
};

static AdwPreferencesGroup *add_group(AdwPreferencesPage *page, const char *title) {
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
    adw_preferences_page_add(page, group);
    return group;
}

static void add_row(AdwPreferencesGroup *group, const char *word, const char *meaning) {
    adw_preferences_group_add(group, g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title",
                                                  word, "subtitle", meaning, NULL));
}

static void add_terms(AdwPreferencesGroup *group, const Term *terms) {
    for (const Term *term = terms; term->word; term++)
        add_row(group, _(term->word), _(term->meaning));
}

void lw_show_terms(GtkWindow *parent) {
    AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());
    add_terms(add_group(page, _("Generating")), generating);
    AdwPreferencesGroup *methods = add_group(page, _("Methods"));
    for (const LwMethod *const *method = lw_methods(); *method; method++)
        add_row(methods, (*method)->name, lw_translate((*method)->summary));
    add_terms(add_group(page, _("Linking and Directing")), directing);
    AdwPreferencesGroup *directors = add_group(page, _("Directors"));
    g_auto(GStrv) names = g_strsplit(LW_DIRECTOR_NAMES, "|", -1);
    for (int i = 0; names[i]; i++)
        add_row(directors, names[i], lw_session_describe(names[i]));
    add_terms(add_group(page, _("Players")), playing);
    AdwPreferencesWindow *window =
        g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Terms"), "transient-for", parent,
                     "destroy-with-parent", TRUE, "default-height", 680, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(window), "terms");
    adw_preferences_window_add(window, page);
    gtk_window_present(GTK_WINDOW(window));
}
