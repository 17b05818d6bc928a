#include "core/table.h"
#include "support/support.h"

static const LwParamSpec table[] = {
    {"count", LW_PARAM_INT, "4", "A count", 1, 10},
    {"rate", LW_PARAM_REAL, "0.5", "A rate", 0, 1},
    {"flag", LW_PARAM_BOOL, "true", "A flag"},
    {"rules", LW_PARAM_CHOICE, "cost", "A choice", .choices = "decay|cost"},
    {"events", LW_PARAM_SEQUENCE, "FW", "Letters", 1, 3, "F food|W win"},
    {0},
};

static LwParams *apply(const char *text, GError **error) {
    LwParams *params = lw_params_new();
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(text);
    lw_params_declare(params, table);
    if (lw_params_check_names(params, settings, error))
        lw_params_apply(params, settings, error);
    return params;
}

static void test_values(void) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwParams) params = apply("count=1e1 flag=No rules=DECAY", &error);
    g_assert_no_error(error);
    g_assert_cmpstr(lw_params_text(params, "count"), ==, "10");
    g_assert_cmpfloat(lw_params_real(params, "rate"), ==, 0.5);
    g_assert_false(lw_params_bool(params, "flag"));
    g_assert_cmpint(lw_params_int(params, "rules"), ==, 0);
}

static void test_errors(void) {
    static const char *const cases[][2] = {
        {"count=11", "'count' must be a whole number from 1 to 10, not '11'"},
        {"count=1.5", "whole number"},
        {"rate=nan", "a number from 0 to 1"},
        {"rate=0,5", "not '0,5'"},
        {"flag=maybe", "true or false"},
        {"rules=x", "one of decay, cost"},
        {"events=FQ", "letters out of F food, W win"},
        {"events=FFFF", "1 to 3 letters"},
        {"cuont=2", "did you mean 'count'?"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        lw_params_free(apply(cases[i][0], &error));
        assert_fails(error, cases[i][1]);
    }
}

static void test_huge_numbers_in_tables(void) {
    g_autofree char *huge = lw_table_cell_text(&(LwTableCell){NULL, -1.25e50, 2e45});
    g_assert_cmpstr(huge, ==, "-1.25e+50 ± 2e+45");
    g_autofree char *large = lw_table_cell_text(&(LwTableCell){NULL, 1e18});
    g_assert_cmpstr(large, ==, "1000000000000000000");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/params/values", test_values);
    g_test_add_func("/params/errors", test_errors);
    g_test_add_func("/params/huge-numbers-in-tables", test_huge_numbers_in_tables);
    return g_test_run();
}
