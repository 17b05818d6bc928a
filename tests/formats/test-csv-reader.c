/* CSV files as spreadsheets save them, and the groups in them. */
#include "core/file.h"
#include "engine/group-analysis.h"
#include "formats/csv.h"
#include "render/page.h"
#include "support/support.h"

#include <math.h>

/* The column "score" as text, or the error. */
static char *read_scores(const char *bytes, gssize length) {
    g_autoptr(GError) error = NULL;
    const char *path = test_file("scores.csv", NULL);
    g_assert_true(lw_file_write(path, bytes, length, NULL));
    g_autoptr(LwCsv) csv = lw_csv_load(path, &error);
    int column = csv ? lw_csv_find(csv, "score", &error) : -1;
    g_autofree double *numbers = column < 0 ? NULL : lw_csv_numbers(csv, column, &error);
    if (!numbers)
        return g_strdup(error->message);
    GString *text = g_string_new(NULL);
    for (int row = 0; row < lw_csv_count(csv); row++)
        g_string_append_printf(text, "%s=%g ", lw_csv_cell(csv, row, 0), numbers[row]);
    return g_strchomp(g_string_free(text, FALSE));
}

static void test_dialects(void) {
    static const char *const cases[][2] = {
        {"name,score\na,1.5\nb,-2", "a=1.5 b=-2"},
        {"\xef\xbb\xbfname;score\r\na;1,5\r\nb;2,25\r\n", "a=1.5 b=2.25"},
        {"name\tScore\ra\t1,5\rb\t\r", "a=1.5 b=nan"},
        {"sep=|\nname|score\na|3\n", "a=3"},
        {"Playtest, March\nSecond wave, all\n\nname;score\na;1,5\nb;2,5\n;\n", "a=1.5 b=2.5"},
        {"Playtest;;\n;;\nname;score;note\na;1;\nb;2;fine, I think\n", "a=1 b=2"},
        {"Exported,2025,,\nname,x,y,score\na,1,1,5\nb,1,1,6\n", "a=5 b=6"},
        {"Playtest\nname,score,note\na,1,x; y\nb,2,z; w\nc\n", "a=1 b=2 c=nan"},
        {",score\na,1\nb,NA\n", "a=1 b=nan"},
        {"name,score\n\"a, \"\"b\"\"\nc\", \"1,5\"\n", "a, \"b\"\nc=1.5"},
        {"name,score\na,\"1,250.5\"\nb,\"2,000\"\n", "a=1250.5 b=2000"},
        {"name;score\na;1.250,5\nb;2.000\n", "a=1250.5 b=2000"},
        {"name;score\na;1,250\n", "a=1.25"},
        {"name;score;x\na;1.250;0,5\n", "a=1250"},
        {"name;score\na;1.250\n", "a=1.25"},
        {"name,score\na,76%\nb,TRUE\nc,no\nd,−1e2\n", "a=0.76 b=1 c=0 d=-100"},
        {"name;score\nd\xe9"
         "butant;1\n",
         "débutant=1"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *read = read_scores(cases[i][0], -1);
        g_assert_cmpstr(read, ==, cases[i][1]);
    }
    for (int big = 0; big < 2; big++) {
        gsize length;
        g_autofree char *wide =
            g_convert("\xef\xbb\xbfname\tscore\r\né\t1,5\r\n", -1, big ? "UTF-16BE" : "UTF-16LE",
                      "UTF-8", NULL, &length, NULL);
        g_autofree char *read = read_scores(wide, (gssize)length);
        g_assert_cmpstr(read, ==, "é=1.5");
    }
}

static void test_faults(void) {
    static const char *const cases[][2] = {
        {"\n\n", "the file is empty"},
        {"score\n1\n2\n", "only one column"},
        {"name,score\n", "no rows under the column names on line 1"},
        {"name,score\na,1\n\"b,2\n", "line 3: a quotation mark is never closed"},
        {"name,score\na,1,5\nb,2,5\n", "line 2 has 3 cells, but there are 2 column names"},
        {"name,score\n\"a\nb\",1\nc,high\n",
         "line 4: 'high' in the column 'score' is not a number"},
        {"name,score\na,inf\n", "is not a number"},
        {"name;score\na;1.5\nb;2,5\n", "line 3: '2,5' in the column 'score' has a decimal comma"},
        {"name,score\na,\"1,250\"\n", "may mark decimals or thousands"},
        {"score,score\n1,2\n", "2 columns are called 'score'"},
        {"name,scores\na,2\n", "'scores'"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *read = read_scores(cases[i][0], -1);
        if (!strstr(read, cases[i][1]))
            g_assert_cmpstr(read, ==, cases[i][1]);
    }
}

static void test_reads_what_is_written(void) {
    g_autoptr(LwTable) table = lw_table_new(NULL, "name|score");
    lw_table_add_text(table, "=a;\"b\"");
    lw_table_add_number(table, 1.125, 0);
    g_autofree char *text = lw_csv_text(table), *read = read_scores(text, -1);
    g_assert_cmpstr(read, ==, "=a;\"b\"=1.125");
}

static void test_groups(void) {
    GError *error = NULL;
    g_autoptr(LwCsv) csv = lw_csv_parse("condition,player,won,same,cause\n"
                                        "a,1,1,7,\na,1,0,7,enemy\na,2,1,7,\na,2,,7,\n"
                                        "b,1,0,7,spike\nb,2,0,7,enemy\nb,3,1,7,\n,4,1,7,\n",
                                        "log.csv", NULL);
    LwGroupRequest request = {csv, "condition", "won", "player", LW_GROUP_DEFAULTS};
    g_autoptr(LwGroupAnalysis) one = lw_analyze_groups(&request, NULL);
    LwSample first = lw_groups_sample(one->comparison->groups, 0);
    g_assert_cmpmem(first.values, first.n * sizeof(double), ((double[]){.5, 1}),
                    2 * sizeof(double));
    g_assert_cmpstr(one->findings->notes->pdata[0], ==, "Empty cells that were left out: 1.");
    g_assert_cmpstr(one->findings->notes->pdata[1], ==,
                    "Rows without a name that were left out: 1.");
    g_autoptr(GBytes) plot =
        lw_figure_encode(lw_findings_item(one->findings, 1)->figure, "svg", NULL);
    g_assert_nonnull(plot);

    request.column = NULL;
    g_autoptr(LwGroupAnalysis) all = lw_analyze_groups(&request, NULL);
    const LwTable *overview = lw_findings_item(all->findings, 0)->table;
    g_assert_cmpint(lw_table_rows(overview), ==, 2);
    g_assert_nonnull(strstr(lw_table_cell(overview, 1, 5)->text, "constant"));

    g_assert_null(lw_analyze_groups(&(LwGroupRequest){csv, "condition", "same"}, &error));
    assert_fails(error, "log.csv: the column 'same': it is constant");
    g_assert_null(lw_analyze_groups(&(LwGroupRequest){csv, "cause", "won"}, &error));
    assert_fails(error, "the group 'spike' has only one value");
    g_assert_null(lw_analyze_groups(&(LwGroupRequest){csv, "same", "won"}, &error));
    assert_fails(error, "names 1 group");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/csv-reader/dialects", test_dialects);
    g_test_add_func("/csv-reader/faults", test_faults);
    g_test_add_func("/csv-reader/reads-what-is-written", test_reads_what_is_written);
    g_test_add_func("/csv-reader/groups", test_groups);
    return g_test_run();
}
