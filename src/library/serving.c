#include "core/error.h"
#include "core/number.h"
#include "core/params.h"
#include "library/parts.h"
#include "progression/assembly.h"

#include <string.h>

/* The simulator has the same, but these defaults are promised by the header. */
static const LwParamSpec table[] = {
    {"director", LW_PARAM_CHOICE, "api", "Who chooses the segments", .choices = LW_DIRECTOR_NAMES},
    {"segments", LW_PARAM_INT, "5", "Segments in a level", 1, 200},
    {"rules", LW_PARAM_CHOICE, "auto", "How visits change rewards", .choices = LW_RULES_NAMES},
    {"retreat", LW_PARAM_BOOL, "false", "Drop edges from start after losses"},
    {0},
};

static gboolean read_options(LwParams *params, const char *options, GError **error) {
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_auto(GStrv) words = g_strsplit_set(options ? options : "", " \t\n", -1);
    for (int i = 0; words[i]; i++) {
        g_auto(GStrv) pair = g_strsplit(words[i], "=", 2);
        if (pair[0] && !pair[1])
            return lw_fail(error, "an option is written NAME=VALUE, not '%s'", words[i]);
        if (pair[0])
            lw_settings_set(settings, pair[0], pair[1]);
    }
    return lw_params_check_names(params, settings, error) &&
           lw_params_apply(params, settings, error);
}

static char *spell_options(const LwParams *params) {
    g_autoptr(LwSettings) settings = lw_params_to_settings(params);
    GString *text = g_string_new(NULL);
    for (int i = 0; i < lw_settings_count(settings); i++)
        g_string_append_printf(text, "%s%s=%s", i ? " " : "", lw_settings_name(settings, i),
                               lw_settings_value(settings, i));
    return g_string_free(text, FALSE);
}

static void clear_past_level(gpointer data) {
    LwPastLevel *past = data;
    g_free((gpointer)past->plan.nodes);
    g_free((gpointer)past->report.enjoyment);
}

static LwdDirector *make(const LwdGraph *graph, guint64 seed, const char *options, GError **error) {
    g_autoptr(LwParams) params = lw_params_new();
    lw_params_declare(params, table);
    if (!graph) {
        lw_fail(error, "there is no graph");
        return NULL;
    }
    if (!read_options(params, options, error))
        return NULL;
    LwDirectorOptions chosen = {.kind = lw_params_int(params, "director"),
                                .rules = lw_params_int(params, "rules"),
                                .segments = lw_params_int(params, "segments"),
                                .seed = seed,
                                .retreat = lw_params_bool(params, "retreat")};
    LwDirector *inner = lw_director_new(graph->graph, &chosen, error);
    if (!inner)
        return NULL;
    LwdDirector *director = g_new(LwdDirector, 1);
    *director = (LwdDirector){*graph, seed, spell_options(params), inner,
                              g_array_new(FALSE, FALSE, sizeof(LwPastLevel))};
    lw_graph_ref(graph->graph);
    g_array_set_clear_func(director->history, clear_past_level);
    return director;
}

LwdDirector *lwd_director_new(const LwdGraph *graph, uint64_t seed, const char *options,
                              char **error) {
    g_autoptr(GError) cause = NULL;
    LwdDirector *director = make(graph, seed, options, &cause);
    lw_library_fail(error, cause);
    return director;
}

static void clear_level(LwdLevel *level) {
    for (int i = 0; i < level->n_segments; i++)
        g_free((gpointer)level->segments[i]);
    g_free((gpointer)level->segments);
    g_strfreev((char **)level->rows);
    *level = (LwdLevel){0};
}

void lwd_director_free(LwdDirector *director) {
    if (!director)
        return;
    clear_level(&director->level);
    g_array_unref(director->history);
    lw_director_free(director->director);
    g_free(director->options);
    lw_graph_unref(director->graph.graph);
    g_free(director);
}

static char **list_rows(const LwGrid *grid) {
    char **rows = g_new0(char *, grid->height + 1);
    for (int y = 0; y < grid->height; y++)
        rows[y] = g_strndup(grid->tiles + (gsize)y * grid->width, grid->width);
    return rows;
}

static LwdSegment **list_segments(const LwGraph *graph, const GArray *pieces) {
    LwdSegment **segments = g_new(LwdSegment *, pieces->len);
    for (guint i = 0; i < pieces->len; i++) {
        const LwPiece *piece = &g_array_index(pieces, LwPiece, i);
        int link = i + 1 < pieces->len ? piece[1].first - piece->first - piece->length : 0;
        LwdSegment segment = {lw_graph_node(graph, piece->node)->name, piece->first, piece->length,
                              link};
        segments[i] = g_memdup2(&segment, sizeof segment);
    }
    return segments;
}

const LwdLevel *lwd_director_next(LwdDirector *director) {
    const LwPlan *plan = lw_director_next(director->director);
    if (!plan)
        return NULL;
    if (director->level.rows)
        return &director->level;
    const LwGraph *graph = director->graph.graph;
    g_autoptr(LwAssembly) assembly =
        lw_assemble(graph, director->graph.travel, plan->nodes, plan->n_nodes);
    director->level = (LwdLevel){.number = (int)director->history->len,
                                 .width = assembly->level->width,
                                 .height = assembly->level->height,
                                 .rows = (gconstpointer)list_rows(assembly->level),
                                 .n_segments = (int)assembly->pieces->len,
                                 .segments = (gconstpointer)list_segments(graph, assembly->pieces),
                                 .is_final = plan->final};
    return &director->level;
}

static gboolean check_share(const char *name, double share, GError **error) {
    return (share >= 0 && share <= 1) ||
           lw_fail(error, "%s must be from 0 to 1, not %s", name, lw_number(share).text);
}

static gboolean check_report(const LwPlan *plan, const LwReport *report, GError **error) {
    if (!plan)
        return lw_fail(error, "the game is won, so there is no level to report");
    if (report->beaten < 0 || report->beaten > plan->n_nodes)
        return lw_fail(error, "beaten must be from 0 to %d, the level's segments, not %d",
                       plan->n_nodes, report->beaten);
    for (int i = 0; report->enjoyment && i < plan->n_nodes; i++)
        if (!check_share("enjoyment", report->enjoyment[i], error))
            return FALSE;
    return check_share("partial", report->partial, error);
}

int lwd_director_report(LwdDirector *director, int beaten, double partial, const double *enjoyment,
                        char **error) {
    const LwPlan *plan = lw_director_next(director->director);
    LwReport report = {beaten, partial, enjoyment};
    g_autoptr(GError) cause = NULL;
    if (!check_report(plan, &report, &cause)) {
        lw_library_fail(error, cause);
        return 0;
    }
    LwPastLevel past = {*plan, report};
    past.plan.nodes = g_memdup2(plan->nodes, sizeof(int) * plan->n_nodes);
    past.report.enjoyment = g_memdup2(enjoyment, sizeof(double) * plan->n_nodes);
    g_array_append_val(director->history, past);
    lw_director_report(director->director, &report);
    clear_level(&director->level);
    return 1;
}
