/* The commands that analyse CSV files: ratings of levels, and groups of players. */
#include "cli/call.h"
#include "core/error.h"
#include "core/file.h"
#include "engine/group-analysis.h"
#include "engine/ratings.h"

/* Here --levels is a folder and --player a list of agents, and neither is a session's setting. */
static LwRatingsRequest make_request(LwCall *call, const LwCsv *csv) {
    lw_settings_set(call->settings, "levels", NULL);
    if (lw_call_option(call, "player"))
        lw_settings_set(call->settings, "agents", lw_call_option(call, "player"));
    return (LwRatingsRequest){csv, lw_call_option(call, "column"), lw_call_option(call, "levels"),
                              call->settings};
}

static void write_model(LwWriter *json, const LwRatingModel *model) {
    const LwValidation *validation = model->validation;
    lw_write_int(json, "levels", model->ratings->values->n_rows);
    lw_write_real(json, "mse", validation->mse[LW_BY_BLEND]);
    lw_write_real(json, "baseline-mse", validation->mse[LW_BY_MEAN]);
    lw_write_real(json, "spearman", validation->spearman[LW_BY_BLEND]);
    lw_write_int(json, "subsets", validation->ablation.n_subsets);
    lw_write_list(json, "features");
    for (int j = 0; j < model->features.n; j++)
        if (validation->ablation.top[0].subset >> j & 1)
            lw_write_text(json, NULL, model->features.at[j].name);
    lw_write_end(json);
    lw_write_real(json, "intercept", validation->model.intercept);
    lw_write_object(json, "weights");
    for (int j = 0; j < model->features.n; j++)
        lw_write_real(json, model->features.at[j].name, validation->model.weights[j]);
    lw_write_end(json);
}

static gboolean analyze_ratings(LwCall *call, GError **error) {
    const char *path = lw_call_argument(call, 0);
    if (path ? lw_call_option(call, "game") != NULL : !lw_call_option(call, "levels")) {
        g_set_error(error, LW_ERROR, LW_ERROR_USAGE,
                    "analyze ratings needs --game and --levels, or else a workspace");
        return FALSE;
    }
    g_autoptr(LwCsv) csv = lw_csv_load(lw_call_option(call, "ratings"), error);
    if (!csv || !lw_call_prepare_report(call, error))
        return FALSE;
    LwRatingsRequest request = make_request(call, csv);
    g_autoptr(LwParams) params = lw_ratings_params(NULL);
    g_autoptr(LwWorkspace) workspace =
        path ? lw_call_open(call, path, params, error) : lw_call_start(call, params, error);
    g_autoptr(LwRatingModel) model =
        workspace ? lw_rating_model_fit(workspace, &request, call->task, error) : NULL;
    if (!model)
        return FALSE;
    g_autoptr(LwFindings) findings = lw_rating_model_findings(model);
    write_model(call->json, model);
    lw_call_say(call, "%s\n", findings->summary);
    return lw_call_report(call, findings, error);
}

gboolean lw_call_reward_by_ratings(LwCall *call, gboolean by_model, GError **error) {
    if (!lw_call_option(call, "ratings") || !lw_call_option(call, "column") ||
        lw_call_option(call, "node") || lw_call_option(call, "reward") ||
        lw_call_option(call, "update")) {
        g_set_error(error, LW_ERROR, LW_ERROR_USAGE,
                    "this scheme needs --ratings and --column, and takes no --node, --reward or "
                    "--update");
        return FALSE;
    }
    const char *path = lw_call_argument(call, 0), *output = lw_call_output(call);
    g_autoptr(LwCsv) csv = lw_csv_load(lw_call_option(call, "ratings"), error);
    if (!csv || !lw_file_can_write(output, error))
        return FALSE;
    LwRatingsRequest request = make_request(call, csv);
    g_autoptr(LwParams) params = lw_ratings_params(NULL);
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, path, params, error);
    g_autofree char *done =
        workspace ? lw_ratings_reward(workspace, &request, by_model, call->task, error) : NULL;
    if (!done)
        return FALSE;
    for (int i = 0; i < lw_params_count(params); i++)
        lw_settings_set(workspace->settings, lw_params_spec(params, i)->name, NULL);
    lw_write_text(call->json, "summary", done);
    lw_call_say(call, "%s", done);
    return lw_call_write(call, workspace, output, error);
}

static void write_pairs(LwWriter *json, const LwGroupComparison *comparison) {
    const GPtrArray *names = comparison->groups->names;
    lw_write_list(json, "pairs");
    for (int i = 0; i < comparison->n_pairs; i++) {
        const LwGroupPair *pair = &comparison->pairs[i];
        lw_write_object(json, NULL);
        lw_write_text(json, "first", names->pdata[pair->first]);
        lw_write_text(json, "second", names->pdata[pair->second]);
        lw_write_real(json, "statistic", pair->result.statistic);
        lw_write_real(json, "p", pair->result.p);
        lw_write_real(json, "effect", pair->effect);
        lw_write_bool(json, "differ", pair->differs);
        lw_write_end(json);
    }
    lw_write_end(json);
}

static void write_comparison(LwWriter *json, const LwGroupComparison *comparison) {
    const GPtrArray *names = comparison->groups->names;
    lw_write_text(json, "test", lw_group_test_name(comparison->test));
    lw_write_text(json, "reason", comparison->reason);
    lw_write_real(json, "statistic", comparison->overall.statistic);
    lw_write_real(json, "p", comparison->overall.p);
    lw_write_real(json, "effect", comparison->effect);
    lw_write_real(json, "levene-p", comparison->levene.p);
    lw_write_object(json, "shapiro-wilk-p");
    for (guint g = 0; g < names->len; g++)
        lw_write_real(json, names->pdata[g], comparison->normality[g].p);
    lw_write_end(json);
    write_pairs(json, comparison);
    lw_write_object(json, "letters");
    for (guint g = 0; g < names->len; g++)
        lw_write_text(json, names->pdata[g], comparison->letters[g]);
    lw_write_end(json);
}

static gboolean analyze_groups(LwCall *call, GError **error) {
    g_autoptr(LwParams) params = lw_params_new();
    lw_params_declare(params, lw_group_params);
    if (!lw_params_check_names(params, call->settings, error) ||
        !lw_params_apply(params, call->settings, error))
        return FALSE;
    g_autoptr(LwCsv) csv = lw_csv_load(lw_call_argument(call, 0), error);
    LwGroupRequest request = {csv, lw_call_option(call, "by"), lw_call_option(call, "column"),
                              lw_call_option(call, "per"), lw_group_options(params)};
    g_autoptr(LwGroupAnalysis) analysis = csv ? lw_analyze_groups(&request, error) : NULL;
    if (!analysis || !lw_call_prepare_report(call, error))
        return FALSE;
    if (analysis->comparison)
        write_comparison(call->json, analysis->comparison);
    lw_call_say(call, "%s\n", analysis->findings->summary);
    return lw_call_report(call, analysis->findings, error);
}

const LwCommand lw_analysis_commands[] = {
    {"analyze ratings", "[WORKSPACE] [--game GAME --levels DIR] --ratings CSV --column NAME",
     "Fits and cross-validates a model of players' ratings of levels",
     "--game dungeongrams --levels rated --ratings ratings.csv --column difficulty",
     "game levels ratings! column! player name output", 0, 1, analyze_ratings},
    {"analyze groups", "CSV --by COLUMN [--column NAME] [--per COLUMN]",
     "Tests whether groups of rows differ, in one column or in each",
     "log.csv --by condition --column won --per playerID", "by! column per output", 1, 1,
     analyze_groups},
    {0},
};
