#include "search/event-ga.h"

#include "search/event-niches.h"
#include "search/event-run.h"
#include "search/event-thesis.h"
#include "search/sequence-score.h"

#include <string.h>

#include <glib/gi18n.h>

#define EVENTS_HELP N_("The events that the player should experience, a letter each")

/* In the order of the choices of `search`. */
static LwResult *(*const searches[])(const LwSearch *search) = {
    lw_event_search_thesis,
    lw_event_search_random,
    lw_event_search_niches,
};

static const LwParamSpec params[] = {
    /* Only for listing the method without a game; declare() comes first, and knows the letters. */
    {"events", LW_PARAM_TEXT, "", EVENTS_HELP},
    {"search", LW_PARAM_CHOICE, "thesis",
     N_("The thesis's genetic algorithm, its random baseline, or Levelwright's own stronger "
        "search"),
     .choices = "thesis|random|niches"},
    {"population", LW_PARAM_INT, "25", N_("Levels in each generation of the thesis's search"), 1,
     10000},
    {"generations", LW_PARAM_INT, "25", N_("Generations of the thesis's search, with the first"), 1,
     100000},
    {"budget", LW_PARAM_INT, "5000", N_("Levels that the niches search tries"), 1, 1e7},
    {"samples", LW_PARAM_INT, "1000", N_("Levels that the random baseline draws"), 1, 1e6,
     .rare = TRUE},
    {"mutation-rate", LW_PARAM_REAL, "0.15",
     N_("The chance that the thesis's search redraws each tile, at first"), 0, 1, .rare = TRUE},
    {"least-mutation-rate", LW_PARAM_REAL, "0.03", N_("What that chance falls to"), 0, 1,
     .rare = TRUE},
    {"keep", LW_PARAM_INT, "1000", N_("How many of the best distinct levels the result holds"), 1,
     100000, .rare = TRUE},
    {0},
};

static gboolean suits(const LwGame *game) {
    return game->event_model != NULL;
}

/* A lost game scores nothing, so losing is not on offer. */
static void declare(const LwGame *game, LwParams *declared) {
    if (!suits(game))
        return;
    g_autoptr(GString) letters = g_string_new(NULL);
    for (const LwEvent *event = game->events; event->letter; event++)
        if (event->letter != LW_EVENT_LOST)
            g_string_append_printf(letters, "%s%c %s", letters->len ? "|" : "", event->letter,
                                   event->name);
    const LwParamSpec table[] = {
        {"events", LW_PARAM_SEQUENCE, game->event_model->sequence, EVENTS_HELP, 1, LW_MAX_SEQUENCE,
         g_intern_string(letters->str)},
        {0},
    };
    lw_params_declare(declared, table);
}

/* Why there is no exact level, and what to do about it. */
static char *explain_miss(const LwSearch *search) {
    const char *wanted = lw_params_text(search->params, "events");
    const char *win = strchr(wanted, LW_EVENT_WON);
    if (!win || win[1])
        return g_strdup_printf("No level can give exactly %s: a game that is won has one %c, at "
                               "its end.",
                               wanted, LW_EVENT_WON);
    gboolean strongest = g_str_equal(lw_params_text(search->params, "search"), "niches");
    return g_strdup_printf("No level gave exactly %s. %s", wanted,
                           strongest ? "Try a larger budget, though the rules may not allow it."
                                     : "Try search=niches, which is stronger.");
}

static LwResult *run(const LwSearch *search, GError **error) {
    LwResult *result = searches[lw_params_int(search->params, "search")](search);
    if (result && lw_result_count_usable(result) == 0 && !lw_task_is_cancelled(search->task))
        g_ptr_array_add(result->notes, explain_miss(search));
    return result;
}

const LwMethod lw_event_ga = {
    "event-ga",
    N_("Evolves levels that lead an optimal player through a chosen sequence of events"),
    params,
    declare,
    lw_event_metrics,
    .tags = lw_event_tags,
    .suits = suits,
    .run = run,
};
