/* Shards and checkpoints of experiments give what one unbroken run gives. */
#include "core/file.h"
#include "engine/case-file.h"
#include "engine/fingerprint.h"
#include "engine/report.h"
#include "engine/resumption.h"
#include "engine/shard-merge.h"
#include "engine/shards.h"
#include "formats/packed-lines.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <math.h>

#define NONE (&(LwOverrides){0})
#define TINY                                                                                       \
    "{'game': 'mario', 'set': {'iterations': 20, 'population': 20, 'elites': 1, 'levels': 3}, "    \
    "'steps': [{'do': 'generate'}, {'do': 'link'}, {'do': 'simulate', 'runs': 12}]}"

static LwExperiment *load(const char *path) {
    g_autoptr(GError) error = NULL;
    LwExperiment *experiment = lw_experiment_load(path, &error);
    g_assert_no_error(error);
    return experiment;
}

/* Apostrophes in @text stand for quotation marks. */
static LwExperiment *parse(const char *text) {
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return load(test_file("experiment.json", json));
}

static const char *sample(const char *name) {
    return g_test_get_filename(G_TEST_DIST, "samples", name, NULL);
}

static const char *new_folder(void) {
    static int count;
    g_autofree char *name = g_strdup_printf("folder-%d", count++);
    return test_file(name, NULL);
}

static LwShardOutcome run_shard(const LwExperiment *experiment, const LwOverrides *overrides,
                                LwShard shard, const char *folder) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwTask) task = lw_task_new(1 + shard.index % 3);
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    LwShardOutcome outcome;
    lw_shard_run(experiment, overrides, shard, folder, &outcome, notices, task, &error);
    g_assert_no_error(error);
    g_assert_true(outcome.finished);
    return outcome;
}

static LwFindings *merge(const char *first, const char *second, GError **error) {
    g_autoptr(LwMerge) merge = lw_merge_new((const char *[]){first, second, NULL}, NULL, error);
    return merge ? lw_merge_findings(merge, NULL, error) : NULL;
}

/* Every file of the report. Cairo numbers an SVG file's surfaces through the whole process. */
static char *spell_out(const LwFindings *findings) {
    const char *folder = new_folder();
    g_assert_true(lw_report_write(findings, folder, NULL));
    GString *all = g_string_new(NULL);
    for (guint i = 0; i < findings->notes->len; i++)
        g_string_append_printf(all, "%s\n", (char *)findings->notes->pdata[i]);
    g_autoptr(GRegex) ids = g_regex_new("(surface|image|source-)[0-9]+", G_REGEX_RAW, 0, NULL);
    for (guint i = 0; i < findings->items->len; i++) {
        g_autofree char *name = lw_report_file(findings, i);
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *bytes = NULL;
        gsize length;
        g_assert_true(g_file_get_contents(path, &bytes, &length, NULL));
        g_autofree char *text = lw_findings_item(findings, i)->bitmap
                                    ? g_base64_encode((guchar *)bytes, length)
                                    : g_regex_replace_literal(ids, bytes, -1, 0, "", 0, NULL);
        g_autofree char *sum = g_compute_checksum_for_string(G_CHECKSUM_MD5, text, -1);
        g_string_append_printf(all, "%s %s\n", name, sum);
    }
    return g_string_free(all, FALSE);
}

static void assert_as_whole(const LwFindings *findings, const LwExperiment *experiment,
                            const LwOverrides *overrides) {
    g_autoptr(LwTask) task = lw_task_new(2);
    g_autoptr(LwFindings) whole = lw_experiment_run(experiment, overrides, task, NULL);
    g_autofree char *expected = spell_out(whole), *found = spell_out(findings);
    g_assert_cmpstr(found, ==, expected);
}

/* Half of the shards can't see the others. */
static void check_sharded(const LwExperiment *experiment, const LwOverrides *overrides, int count) {
    const char *folders[] = {new_folder(), new_folder()};
    for (int index = 1; index <= count; index++)
        run_shard(experiment, overrides, (LwShard){index, count}, folders[index % 2]);
    g_autoptr(GError) error = NULL;
    g_autoptr(LwFindings) merged = merge(folders[0], folders[1], &error);
    g_assert_no_error(error);
    assert_as_whole(merged, experiment, overrides);
}

static void test_every_activity(void) {
    g_autoptr(LwExperiment) experiment = load(sample("experiment-every-step-1.json"));
    guint activities = 0;
    for (int i = 0; i < (int)experiment->steps->len; i++)
        activities |= 1U << lw_experiment_step(experiment, i)->activity;
    g_assert_cmpuint(activities, ==, (2U << LW_DO_COMPARE) - 1);
    check_sharded(experiment, NONE, 3);
}

static void test_more_shards_than_runs(void) {
    g_autoptr(LwExperiment) experiment = parse(TINY);
    check_sharded(experiment, &(LwOverrides){.runs = 2}, 7);
}

static void test_start_and_unfit_game(void) {
    g_autoptr(LwExperiment) experiment = parse(
        "{'steps': [{'do': 'generate', 'sweep': {'game': ['icarus', 'dungeongrams', 'mario']}},"
        "{'do': 'link'}, {'do': 'simulate', 'runs': 2, 'set': {'levels': 3}}]}");
    check_sharded(experiment, &(LwOverrides){.from = sample("workspace-1.lwb")}, 3);
}

static void test_division(void) {
    g_autoptr(LwExperiment) experiment =
        parse("{'steps': [{'do': 'generate', 'runs': 6}, {'do': 'link'},"
              "{'do': 'simulate', 'runs': 50}, {'do': 'walk', 'runs': 7}]}");
    for (int count = 1; count < 40; count += 3) {
        int owners[6 + 6 + 300 + 42] = {0}, borrowed_graphs = 0;
        for (int index = 1; index <= count; index++) {
            g_autoptr(LwAgenda) agenda = lw_agenda_new(experiment, NONE, NULL);
            g_hash_table_unref(lw_shard_assign(agenda, (LwShard){index, count}));
            int place = 0, sessions = 0;
            for (guint step = 0; step < agenda->steps->len; step++) {
                const GPtrArray *cases = agenda->steps->pdata[step];
                for (guint i = 0; i < cases->len; i++) {
                    const LwCase *one = cases->pdata[i];
                    owners[place++] += one->duty == LW_DUTY_OWN;
                    sessions += step == 2 && one->duty == LW_DUTY_OWN;
                    borrowed_graphs += step == 1 && one->duty == LW_DUTY_BORROWED;
                    if (one->parent && one->duty != LW_DUTY_NONE)
                        g_assert_cmpint(one->parent->duty, !=, LW_DUTY_NONE);
                }
            }
            g_assert_cmpint(ABS(sessions * count - 300), <, count);
        }
        for (size_t i = 0; i < G_N_ELEMENTS(owners); i++)
            g_assert_cmpint(owners[i], ==, 1);
        g_assert_cmpint(borrowed_graphs, <, count);
    }
}

static void test_exact_numbers(void) {
    const double numbers[] = {NAN,       -NAN,   INFINITY, -INFINITY, -0.0,
                              0.1 + 0.2, 5e-324, 0x1p63,   1e17};
    g_autoptr(LwExperiment) experiment = parse("{'steps': [{'do': 'corpus', 'runs': 2}]}");
    g_autoptr(LwAgenda) agenda = lw_agenda_new(experiment, NONE, NULL);
    LwCase **cases = (LwCase **)((GPtrArray *)agenda->steps->pdata[0])->pdata;
    cases[0]->figures = lw_series_new((const char *[]){"x", NULL});
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        lw_series_add(cases[0]->figures, &numbers[i]);
    g_autofree char *text = lw_case_text(cases[0], agenda);
    g_assert_true(lw_case_restore(cases[1], agenda, text, "text", NULL));
    const GArray *read = cases[1]->figures->numbers;
    g_assert_cmpmem(read->data, read->len * sizeof(double), numbers, sizeof numbers);
}

static const char *fingerprint(const char *text, LwOverrides overrides) {
    g_autoptr(LwExperiment) experiment = parse(text);
    g_autoptr(LwAgenda) agenda = lw_agenda_new(experiment, &overrides, NULL);
    g_autofree char *print = lw_agenda_fingerprint(agenda);
    return g_intern_string(print);
}

static LwOverrides with_corpus(const char *level) {
    const char *folder = new_folder();
    g_autofree char *path = g_build_filename(folder, "level.txt", NULL);
    g_assert_true(lw_file_make_folder(folder, NULL) && lw_file_write(path, level, -1, NULL));
    return (LwOverrides){.corpus = folder};
}

static void test_fingerprint(void) {
    const char *plain = "{'steps': [{'do': 'generate', 'runs': 2}]}",
               *retitled = "{'title': 'T', 'steps': [{'do': 'generate', 'runs': 2, 'show': []}]}",
               *level = "-----\n--*--\n-----\n", *other = "-----\n---*-\n-----\n";
    const char *usual = fingerprint(plain, *NONE), *own = fingerprint(plain, with_corpus(level));
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("n=2");
    g_assert_cmpstr(usual, ==, fingerprint(retitled, *NONE));
    g_assert_cmpstr(usual, !=, fingerprint(plain, (LwOverrides){settings}));
    g_assert_cmpstr(usual, !=, fingerprint(plain, (LwOverrides){.runs = 3}));
    g_assert_cmpstr(usual, !=, fingerprint(plain, (LwOverrides){.seed = &(guint64){2}}));
    g_assert_cmpstr(own, !=, usual);
    g_assert_cmpstr(own, ==, fingerprint(plain, with_corpus(level)));
    g_assert_cmpstr(own, !=, fingerprint(plain, with_corpus(other)));
    const char *start = fingerprint(plain, (LwOverrides){.from = test_file("a.txt", level)});
    g_assert_cmpstr(start, ==,
                    fingerprint(plain, (LwOverrides){.from = test_file("b.txt", level)}));
    g_assert_cmpstr(start, !=,
                    fingerprint(plain, (LwOverrides){.from = test_file("a.txt", other)}));
}

static const char *first_file(const char *folder, LwShard shard, const char *suffix) {
    g_autofree char *own = lw_shard_folder(folder, shard);
    g_auto(GStrv) paths = lw_file_list(own, suffix, NULL);
    return g_intern_string(paths[0]);
}

/* Flips a bit at @place, counted from the end. */
static void damage(const char *path, gsize place) {
    g_autofree char *bytes = NULL;
    gsize length;
    g_assert_true(g_file_get_contents(path, &bytes, &length, NULL));
    bytes[length - place] ^= 1;
    g_assert_true(lw_file_write(path, bytes, (gssize)length, NULL));
}

static void test_faults_are_named(void) {
    g_autoptr(LwExperiment) experiment = parse(TINY);
    g_autoptr(GError) error = NULL;
    const char *folder = new_folder();
    for (int index = 1; index <= 6; index++)
        run_shard(experiment, &(LwOverrides){.seed = &(guint64){index == 5 ? 9 : 1}},
                  (LwShard){index, 9}, folder);
    damage(first_file(folder, (LwShard){2, 9}, ".gz"), 6);
    g_assert_cmpint(g_unlink(first_file(folder, (LwShard){3, 9}, ".gz")), ==, 0);
    damage(first_file(folder, (LwShard){6, 9}, ".json"), 60);
    g_autoptr(LwTask) stopped = lw_task_new(1);
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    LwShardOutcome outcome;
    lw_task_cancel(stopped);
    g_assert_true(
        lw_shard_run(experiment, NONE, (LwShard){7, 9}, folder, &outcome, notices, stopped, NULL));
    g_assert_false(outcome.finished);
    g_assert_null(merge(folder, NULL, &error));
    g_assert_nonnull(strstr(error->message, "shard-5-of-9: made with another seed"));
    g_assert_nonnull(strstr(error->message, "--array=2-3,5-9"));
    assert_fails(error, "missing: 8-9\n  unfinished: 7\n  damaged: 2-3,6\n  mismatched: 5\n");
    for (int index = 1; index <= 9; index++)
        g_assert_cmpint(run_shard(experiment, NONE, (LwShard){index, 9}, folder).skipped, ==,
                        index == 1 || index == 4);
    g_autoptr(LwFindings) merged = merge(folder, NULL, &error);
    g_assert_no_error(error);
    assert_as_whole(merged, experiment, NONE);
}

static void test_newer_format(void) {
    g_autoptr(LwExperiment) experiment = parse(TINY);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    const char *folder = new_folder(), *newer = "{\"format\": 2}\n";
    g_ptr_array_add(lines, (gpointer)newer);
    run_shard(experiment, NONE, (LwShard){1, 1}, folder);
    g_assert_true(lw_packed_lines_save(first_file(folder, (LwShard){1, 1}, ".gz"), lines, NULL));
    g_assert_null(merge(folder, NULL, &error));
    assert_fails(error, "a newer Levelwright");
    g_assert_true(lw_file_write(first_file(folder, (LwShard){1, 1}, ".json"), newer, -1, NULL));
    g_assert_null(merge(folder, NULL, &error));
    assert_fails(error, "a newer Levelwright");
}

static void test_sample(void) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwFindings) findings = merge(sample("shards-1"), NULL, &error);
    g_assert_no_error(error);
    const LwFinding *last = lw_findings_item(findings, findings->items->len - 1);
    g_assert_cmpstr(last->title, ==, "Step 10: train, every run");
    g_assert_cmpint(lw_table_rows(last->table), ==, 2);
}

/* The last step fails until the file is mended, which leaves a checkpoint without any timing. */
static void test_checkpoint(void) {
    const char *report = new_folder(), *form =
                                           "{'game': 'mario', 'set': {'iterations': 20}, 'steps':"
                                           "[{'do': 'generate', 'runs': 2, 'show': [{'as': 'map'},"
                                           "{'as': 'table', 'columns': '%s'}]}, {'do': 'corpus'}]}";
    g_autofree char *wrong = g_strdup_printf(form, "cels"), *right = g_strdup_printf(form, "cells");
    g_autoptr(LwExperiment) failing = parse(wrong), mended = parse(right);
    g_autoptr(GError) error = NULL;
    const LwOverrides none = {0}, other = {.runs = 3};
    g_autoptr(LwResumption) first = lw_resumption_new(failing, &none, report, NULL);
    g_assert_null(lw_resumption_run(first, NULL, &error));
    assert_fails(error, "cels");
    g_autoptr(LwResumption) foreign = lw_resumption_new(mended, &other, report, NULL);
    g_assert_cmpint(foreign->resumed, ==, 0);
    g_assert_nonnull(strstr(foreign->notices->pdata[0], "of another experiment"));
    g_autoptr(LwResumption) second = lw_resumption_new(mended, &none, report, NULL);
    g_assert_cmpstr(second->notices->pdata[0], ==, "Resuming: 2 of 3 runs were done already.");
    g_autoptr(LwFindings) findings = lw_resumption_run(second, NULL, NULL);
    assert_as_whole(findings, mended, &none);
    lw_resumption_end(second, findings);
    g_assert_false(g_file_test(second->folder, G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shards/every-activity", test_every_activity);
    g_test_add_func("/shards/more-shards-than-runs", test_more_shards_than_runs);
    g_test_add_func("/shards/start-and-unfit-game", test_start_and_unfit_game);
    g_test_add_func("/shards/division", test_division);
    g_test_add_func("/shards/exact-numbers", test_exact_numbers);
    g_test_add_func("/shards/fingerprint", test_fingerprint);
    g_test_add_func("/shards/faults-are-named", test_faults_are_named);
    g_test_add_func("/shards/newer-format", test_newer_format);
    g_test_add_func("/shards/sample", test_sample);
    g_test_add_func("/shards/checkpoint", test_checkpoint);
    return g_test_run();
}
