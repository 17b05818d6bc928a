#include "players/session.h"

#include "core/translation.h"
#include "players/profile.h"
#include "players/proxy.h"

#include <glib/gi18n.h>

/* The director takes the session's seed as it is, so that a game with the same seed and outcomes
 * gets the same levels. It splits that seed by level, which never comes to this. */
#define PLAYER_STREAM G_MAXUINT64
/* As in the studies, where a screen announced each result for this long. */
#define SECONDS_BETWEEN_LEVELS 2

static const LwParamSpec table[] = {
    {"director", LW_PARAM_CHOICE, "api", N_("Who chooses the segments of each level"),
     .choices = LW_DIRECTOR_NAMES},
    {"player", LW_PARAM_CHOICE, "mediocre-first", N_("Who plays them"), .choices = LW_PLAYER_NAMES,
     .files = LW_PLAYER_PREFIX},
    {"levels", LW_PARAM_INT, "50", N_("Levels in a session, unless the game is won sooner"), 1,
     100000},
    {"segments", LW_PARAM_INT, "5", N_("Segments in a level"), 1, 200},
    {"next-player", LW_PARAM_CHOICE, "none", N_("Who takes over, unknown to the director"),
     .choices = "none|" LW_PLAYER_NAMES, .files = LW_PLAYER_PREFIX},
    {"change-after", LW_PARAM_INT, "35", N_("Levels played before the next player takes over"), 1,
     100000},
    {"rules", LW_PARAM_CHOICE, "auto",
     N_("How visits change rewards; auto is cost if the graph has an end, and otherwise decay"),
     .choices = LW_RULES_NAMES, .rare = TRUE},
    {"retreat", LW_PARAM_BOOL, "false",
     N_("Let random, greedy and pi drop edges from start after losses, as api does"), .rare = TRUE},
    {"minutes", LW_PARAM_REAL, "0", N_("An agent's time limit, at a person's pace; 0 for none"), 0,
     100000, .rare = TRUE},
    {"quitting", LW_PARAM_BOOL, "true",
     N_("Let agents leave after a run of losses or of easy wins"), .rare = TRUE},
    {0},
};

static const char *const director_help[] = {
    [LW_DIRECTOR_RANDOM] = N_("Gives each segment a random successor, anew for each level"),
    [LW_DIRECTOR_GREEDY] = N_("Takes the next segment with the highest reward"),
    [LW_DIRECTOR_PI] =
        N_("Plans ahead by policy iteration, weighing reward against the risk of a loss"),
    [LW_DIRECTOR_API] = N_("Plans as pi does, and falls back to earlier segments after losses"),
    [LW_DIRECTOR_STATIC] = N_("Follows the shortest path, and repeats each level until it is won"),
    [LW_DIRECTOR_STATIC_WEIGHTED] = N_(
        "Follows the path with the best designer reward, and repeats each level until it is won"),
};

static void clear_attempt(gpointer data) {
    LwAttempt *attempt = data;
    g_free(attempt->nodes);
    g_free(attempt->enjoyment);
    lw_assembly_unref(attempt->account.assembly);
    g_free(attempt->account.actions);
}

static void clear_session(LwSession *session) {
    g_array_unref(session->attempts);
}

LW_DEFINE_SHARED(LwSession, lw_session, clear_session)

LwParams *lw_session_params(void) {
    LwParams *params = lw_params_new();
    lw_params_declare(params, table);
    lw_params_declare(params, lw_player_params());
    return params;
}

const char *lw_session_describe(const char *name) {
    g_auto(GStrv) directors = g_strsplit(LW_DIRECTOR_NAMES, "|", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(director_help); i++)
        if (g_str_equal(directors[i], name))
            return lw_translate(director_help[i]);
    return lw_profile_describe(name);
}

LwDirectorOptions lw_session_directing(const LwParams *params, guint64 seed) {
    return (LwDirectorOptions){.kind = lw_params_int(params, "director"),
                               .rules = lw_params_int(params, "rules"),
                               .segments = lw_params_int(params, "segments"),
                               .seed = seed,
                               .retreat = lw_params_bool(params, "retreat")};
}

static LwDirector *new_director(const LwPlayerSetup *setup, GError **error) {
    LwDirectorOptions options = lw_session_directing(setup->params, setup->linking->seed);
    return lw_director_new(setup->graph, &options, error);
}

LwSession *lw_session_new(void) {
    LwSession *session = g_new0(LwSession, 1);
    session->attempts = g_array_new(FALSE, TRUE, sizeof(LwAttempt));
    g_array_set_clear_func(session->attempts, clear_attempt);
    return session;
}

static LwSession *new_session(const LwPlayerSetup *setup, const LwDirector *director) {
    LwSession *session = lw_session_new();
    session->director = g_intern_string(lw_params_text(setup->params, "director"));
    session->player = g_intern_string(lw_params_text(setup->params, "player"));
    session->rules =
        g_intern_string(lw_director_rules(director) == LW_RULES_COST ? "cost" : "decay");
    session->seed = setup->linking->seed;
    return session;
}

/* Adds nothing if cancelled, as the player may then have been cut short. */
static void play_level(LwSession *session, const LwPlayerSetup *setup, LwDirector *director,
                       LwPlayer *player) {
    const LwPlan *plan = lw_director_next(director);
    LwRng rng = lw_rng_stream(lw_seed_split(session->seed, PLAYER_STREAM), session->attempts->len);
    LwReport report = player->play(player, plan, &rng);
    LwAttempt attempt = {.nodes = g_memdup2(plan->nodes, sizeof(int) * plan->n_nodes),
                         .n_nodes = plan->n_nodes,
                         .beaten = report.beaten,
                         .partial = report.partial,
                         .player = g_intern_string(player->name),
                         .account = player->account};
    player->account = (LwAccount){0};
    if (lw_task_is_cancelled(setup->linking->task)) {
        clear_attempt(&attempt);
        return;
    }
    for (int i = 0; i < plan->n_nodes; i++)
        attempt.hardness += setup->hardness[plan->nodes[i]] / plan->n_nodes;
    attempt.enjoyment = g_memdup2(report.enjoyment, sizeof(double) * plan->n_nodes);
    LwScore score = lw_director_report(director, &report);
    attempt.reward = score.reward;
    attempt.completion = score.completion;
    attempt.finished = lw_director_finished(director);
    g_array_append_val(session->attempts, attempt);
}

/* Whether the player plays on after the last level. @seconds counts the time taken. */
static gboolean stays(LwSession *session, const LwParams *params, double *seconds) {
    const LwAttempt *last = lw_session_attempt(session, lw_session_count(session) - 1);
    double limit = 60 * lw_params_real(params, "minutes");
    *seconds += last->account.assembly ? last->account.seconds + SECONDS_BETWEEN_LEVELS : 0;
    session->quit = !last->finished && last->account.quits && lw_params_bool(params, "quitting");
    return !last->finished && !session->quit && (limit == 0 || *seconds < limit);
}

static LwSession *run(const LwPlayerSetup *setup, const LwVenue *venue, GError **error) {
    g_autoptr(LwDirector) director = new_director(setup, error);
    if (!director)
        return NULL;
    g_autoptr(LwPlayer) first =
        lw_player_new(lw_params_text(setup->params, "player"), setup, error);
    if (!first)
        return NULL;
    const char *next_name = lw_params_text(setup->params, "next-player");
    gboolean changes = !g_str_equal(next_name, "none");
    g_autoptr(LwPlayer) next = changes ? lw_player_new(next_name, setup, error) : NULL;
    if (changes && !next)
        return NULL;

    LwSession *session = new_session(setup, director);
    LwTask *task = setup->linking->task;
    int levels = lw_params_int(setup->params, "levels");
    int change_after = lw_params_int(setup->params, "change-after");
    double seconds = 0;
    lw_task_begin(task, LW_("Playing"), LW_("levels"), levels);
    for (int i = 0; i < levels && !lw_task_is_cancelled(task); i++) {
        if (venue->switched && i > 0 && i % venue->switch_every == 0)
            lw_director_set_rewards(director,
                                    i / venue->switch_every % 2 ? venue->switched : setup->graph);
        play_level(session, setup, director, changes && i >= change_after ? next : first);
        lw_task_advance(task, 1);
        if (lw_session_count(session) > i && !stays(session, setup->params, &seconds))
            break;
    }
    return session;
}

LwSession *lw_session_run_at(const LwLinking *setup, const LwGraph *graph, const LwVenue *venue,
                             GError **error) {
    g_autoptr(LwParams) params = lw_session_params();
    if (!lw_params_apply(params, setup->settings, error))
        return NULL;
    g_autofree double *hardness = lw_hardness(graph);
    return run(&(LwPlayerSetup){setup, graph, params, hardness, venue->levels}, venue, error);
}

LwSession *lw_session_run(const LwLinking *setup, const LwGraph *graph, GError **error) {
    g_autoptr(LwLevelStore) levels = lw_level_store_new(setup, graph);
    return lw_session_run_at(setup, graph, &(LwVenue){levels}, error);
}

LwSeries *lw_session_curves(const LwSession *session) {
    LwSeries *curves = lw_series_new(
        (const char *const[]){"level", "reward", "completion", "win-rate", "hardness", NULL});
    for (int i = 0; i < lw_session_count(session); i++) {
        const LwAttempt *attempt = lw_session_attempt(session, i);
        lw_series_add(curves, (double[]){i + 1, attempt->reward, attempt->completion,
                                         attempt->beaten == attempt->n_nodes, attempt->hardness});
    }
    return curves;
}

int *lw_session_visits(const LwSession *session, const LwGraph *graph, int n_levels) {
    int *visits = g_new0(int, lw_graph_count_nodes(graph) + 1);
    for (int level = 0; level < MIN(n_levels, lw_session_count(session)); level++) {
        const LwAttempt *attempt = lw_session_attempt(session, level);
        for (int i = 0; i <= attempt->beaten && i < attempt->n_nodes; i++)
            if (attempt->nodes[i] < lw_graph_count_nodes(graph))
                visits[attempt->nodes[i]]++;
    }
    return visits;
}
