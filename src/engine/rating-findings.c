/* A model of ratings in tables and scatter plots. */
#include "analysis/statistics.h"
#include "core/number.h"
#include "core/translation.h"
#include "engine/ratings.h"
#include "render/chart.h"

enum {
    PLOTTED_FEATURES = 4
};

static void add_table(LwFindings *findings, LwTable *table) {
    lw_findings_add(findings, table->title, table, NULL);
}

static LwTable *error_table(const LwRatingModel *model) {
    const LwValidation *validation = model->validation;
    int blended = MIN(lw_params_int(model->params, "blend"), validation->ablation.n_top);
    g_autofree char *blend = g_strdup_printf(LW_("the model: a blend of the best %d"), blended);
    const char *names[LW_PREDICTORS] = {LW_("the mean rating"), LW_("all the features"),
                                        LW_("the best subset"), blend};
    LwTable *table = lw_table_new(LW_("Leave-one-out error"), "predictor|mse|spearman");
    for (int by = 0; by < LW_PREDICTORS; by++) {
        lw_table_add_text(table, names[by]);
        lw_table_add_number(table, validation->mse[by], 0);
        lw_table_add_number(table, validation->spearman[by], 0);
    }
    return table;
}

static double usage(const LwAblation *ablation, int feature) {
    double count = 0;
    for (int i = 0; i < ablation->n_top; i++)
        count += ablation->top[i].subset >> feature & 1;
    return count / ablation->n_top;
}

/* The features, those most used by the best subsets first. */
static void order_features(const LwRatingModel *model, int *order) {
    const LwAblation *ablation = &model->validation->ablation;
    for (int j = 0; j < model->features.n; j++) {
        int place = j;
        for (; place > 0 && usage(ablation, order[place - 1]) < usage(ablation, j); place--)
            order[place] = order[place - 1];
        order[place] = j;
    }
}

static double *feature_column(const LwRatingModel *model, int feature) {
    double *values = g_new0(double, model->ratings->values->n_rows);
    for (int i = 0; i < model->ratings->values->n_rows; i++)
        values[i] = feature < 0 ? model->rows[i].y : model->rows[i].x[feature];
    return values;
}

static LwTable *feature_table(const LwRatingModel *model, const int *order) {
    const LwValidation *validation = model->validation;
    LwTable *table = lw_table_new(LW_("Features"), "feature|usage|stability|weight|correlation");
    g_autofree double *y = feature_column(model, -1);
    for (const int *j = order; j < order + model->features.n; j++) {
        g_autofree double *x = feature_column(model, *j);
        lw_table_add_text(table, model->features.at[*j].name);
        lw_table_add_number(table, usage(&validation->ablation, *j), 0);
        lw_table_add_number(table, validation->chosen[*j], 0);
        lw_table_add_number(table, validation->model.weights[*j], 0);
        lw_table_add_number(table, lw_correlation(x, y, model->ratings->values->n_rows), 0);
    }
    lw_table_add_text(table, LW_("(intercept)"));
    for (int column = 1; column < lw_table_columns(table); column++)
        lw_table_add_number(table, column == 3 ? validation->model.intercept : NAN, 0);
    return table;
}

static LwTable *subset_table(const LwRatingModel *model) {
    const LwAblation *ablation = &model->validation->ablation;
    g_autofree char *title = g_strdup_printf(
        LW_("The best of %s subsets, by %d-fold cross-validation"),
        lw_number_grouped(ablation->n_subsets).text, lw_params_int(model->params, "folds"));
    LwTable *table = lw_table_new(title, "mse|features");
    for (int i = 0; i < ablation->n_top; i++) {
        g_autofree char *names = lw_features_name(&model->features, ablation->top[i].subset);
        lw_table_add_number(table, ablation->top[i].mse, 0);
        lw_table_add_text(table, names);
    }
    return table;
}

static void add_correlations(LwTable *table, const LwSeries *values, int column) {
    static const struct {
        const char *name;
        LwTestResult (*test)(const double *, const double *, int);
    } kinds[] = {{"Pearson", lw_pearson}, {"Kendall", lw_kendall}, {"Spearman", lw_spearman}};
    g_autofree double *a = g_new(double, values->n_rows), *b = g_new(double, values->n_rows);
    int n = 0;
    for (int row = 0; row < values->n_rows; row++) {
        a[n] = lw_series_get(values, row, LW_FIRST_COLUMN_ASKED);
        b[n] = lw_series_get(values, row, column);
        n += isfinite(b[n]) != 0;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        LwTestResult result = kinds[i].test(a, b, n);
        g_autofree char *p = lw_p_text(result.p);
        lw_table_add_text(table, values->names[column]);
        lw_table_add_text(table, kinds[i].name);
        lw_table_add_number(table, result.statistic, 0);
        lw_table_add_text(table, p);
    }
}

static LwTable *correlation_table(const LwSeries *values) {
    g_autofree char *title =
        g_strdup_printf(LW_("Correlations with %s"), values->names[LW_FIRST_COLUMN_ASKED]);
    LwTable *table = lw_table_new(title, "column|kind|coefficient|p");
    for (int column = LW_FIRST_COLUMN_ASKED + 1; column < values->n_columns; column++)
        add_correlations(table, values, column);
    return table;
}

static LwTable *level_table(const LwRatingModel *model) {
    LwTable *table = lw_table_new("Levels", "level|rating|predicted");
    for (int j = 0; j < model->features.n; j++)
        lw_table_add_column(table, model->features.at[j].name);
    for (int i = 0; i < model->ratings->values->n_rows; i++) {
        lw_table_add_text(table, lw_corpus_name(model->ratings->levels, i));
        lw_table_add_number(table, model->rows[i].y, 0);
        lw_table_add_number(table, model->validation->predictions[LW_BY_BLEND][i], 0);
        for (int j = 0; j < model->features.n; j++)
            lw_table_add_number(table, model->rows[i].x[j], 0);
    }
    return table;
}

/* The rating against @x, with the straight line y = @intercept + @slope x. */
static LwFigure *scatter(const LwRatingModel *model, const char *x_label, const double *x,
                         const char *line_name, double intercept, double slope) {
    LwChart *chart = lw_chart_new(lw_rating_model_name(model), x_label);
    GArray *dots = lw_chart_add(chart, LW_("levels")), *line = lw_chart_add(chart, line_name);
    double ends[] = {INFINITY, -INFINITY};
    for (int i = 0; i < model->ratings->values->n_rows; i++) {
        g_array_append_vals(dots, &(LwPoint){x[i], model->rows[i].y}, 1);
        ends[0] = MIN(ends[0], x[i]);
        ends[1] = MAX(ends[1], x[i]);
    }
    for (int i = 0; i < 2; i++)
        g_array_append_vals(line, &(LwPoint){ends[i], intercept + slope * ends[i]}, 1);
    chart->dot_names = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < model->ratings->values->n_rows; i++)
        g_ptr_array_add(chart->dot_names, g_strdup(lw_corpus_name(model->ratings->levels, i)));
    return &chart->figure;
}

static LwFigure *plot_features(const LwRatingModel *model, const int *order) {
    LwFigure *sheet = lw_sheet_new(MIN(2, model->features.n));
    LwDataset data = lw_rating_model_data(model);
    for (const int *j = order; j < order + MIN(model->features.n, PLOTTED_FEATURES); j++) {
        g_autofree double *x = feature_column(model, *j);
        LwLinearModel line = lw_linear_fit(&data, 1U << *j, -1);
        lw_sheet_add(sheet, scatter(model, model->features.at[*j].name, x, LW_("least squares"),
                                    line.intercept, line.weights[*j]));
    }
    return sheet;
}

static char *summarise(const LwRatingModel *model) {
    const double *mse = model->validation->mse;
    return g_strdup_printf(
        mse[LW_BY_BLEND] < mse[LW_BY_MEAN]
            ? LW_("On %d levels, each left out in turn, the model's mean squared error is %s, "
                  "where guessing the mean rating gives %s.")
            : LW_("On %d levels, each left out in turn, the model's mean squared error is %s, "
                  "where guessing the mean rating gives %s: the model is no better than that "
                  "guess."),
        model->ratings->values->n_rows, lw_number_fixed(mse[LW_BY_BLEND], 3).text,
        lw_number_fixed(mse[LW_BY_MEAN], 3).text);
}

LwFindings *lw_rating_model_findings(const LwRatingModel *model) {
    g_autofree char *title = g_strdup_printf(LW_("Predicting %s"), lw_rating_model_name(model));
    g_autofree char *summary = summarise(model);
    LwFindings *findings = lw_findings_new(title, summary);
    for (guint i = 0; i < model->notes->len; i++)
        g_ptr_array_add(findings->notes, g_strdup(model->notes->pdata[i]));
    g_ptr_array_add(
        findings->notes,
        g_strdup(
            LW_("A level that is left out has no part in the choice of features either. Usage is a "
                "feature's share of the best subsets; stability is its share of the rounds in "
                "which it was in the very best. The subsets' own errors flatter them, as they "
                "were chosen by those.")));
    int order[LW_MAX_FEATURES] = {0};
    order_features(model, order);
    add_table(findings, error_table(model));
    add_table(findings, feature_table(model, order));
    lw_findings_add(findings, LW_("The most used features"), NULL, plot_features(model, order));
    lw_findings_add(findings, LW_("Predictions"), NULL,
                    scatter(model, LW_("predicted without the level"),
                            model->validation->predictions[LW_BY_BLEND], LW_("exact"), 0, 1));
    add_table(findings, subset_table(model));
    if (model->ratings->values->n_columns > LW_FIRST_COLUMN_ASKED + 1)
        add_table(findings, correlation_table(model->ratings->values));
    lw_findings_add(findings, "Levels", level_table(model), NULL)->raw = TRUE;
    return findings;
}
