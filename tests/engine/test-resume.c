/* Stops each kind of work after every one of its batches, and holds the end to the unbroken one's.
 */
#include "core/checkpoint-file.h"
#include "core/checkpoint.h"
#include "core/file.h"
#include "engine/resume.h"
#include "formats/persona-file.h"
#include "games/training.h"
#include "support/servers.h"
#include "support/workspaces.h"

#include <glib/gstdio.h>

typedef gboolean (*Step)(LwWorkspace *workspace, LwTask *task, GError **error);

typedef struct {
    const char *name, *game, *method, *settings;
    Step step;
    gboolean after_a_run;
} Case;

static gboolean generate(LwWorkspace *workspace, LwTask *task, GError **error) {
    return lw_step_generate(workspace, NULL, task, error);
}

static gboolean go_on(LwWorkspace *workspace, LwTask *task, GError **error) {
    return lw_step_continue(workspace, NULL, task, error);
}

static gboolean search_region(LwWorkspace *workspace, LwTask *task, GError **error) {
    g_autoptr(LwSettings) once = lw_settings_new_from_text("region=density:2:4");
    return lw_step_continue(workspace, once, task, error);
}

static gboolean train(LwWorkspace *workspace, LwTask *task, GError **error) {
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("generations=4 parents=3 plays=1");
    LwLesson lesson = {"pupil", workspace->corpus->levels, settings, workspace->seed, task};
    g_autofree char *text = lw_game_train(workspace->game, &lesson, NULL, error);
    g_autoptr(LwSettings) added = lw_settings_new();
    return text && lw_persona_text_add(added, text, lesson.name, NULL, error) &&
           lw_workspace_configure(workspace, added, error);
}

#define SLICES "population=600 iterations=600 slices=8 axes=density:5,leniency:5"
#define CELLS "iterations=5 population=8"
static const Case cases[] = {
    {"gram-elites", "dungeongrams", "gram-elites", SLICES, generate},
    {"map-elites", "dungeongrams", "map-elites", SLICES, generate},
    {"ngram", "dungeongrams", "ngram", SLICES, generate},
    {"samples", "dungeongrams", "samples", "samples=600 slices=6", generate},
    {"second-run", "dungeongrams", "gram-elites", SLICES, generate, TRUE},
    {"continue", "dungeongrams", "gram-elites", SLICES, go_on, TRUE},
    {"region", "dungeongrams", "gram-elites", SLICES, search_region, TRUE},
    {"constrained", "minidungeons", "constrained-map-elites", CELLS, generate},
    {"constrained-gate", "minidungeons", "constrained-map-elites", CELLS " gate=true", generate},
    {"constrained-continue", "minidungeons", "constrained-map-elites", CELLS, go_on, TRUE},
    {"fi2pop", "minidungeons", "fi2pop", "generations=12 population=8 plays=2 keep=3", generate},
    {"parameter-ga", "grave-rave", "parameter-ga", "generations=4 population=5", generate},
    {"event-thesis", "scavenger", "event-ga", "generations=5 population=7 keep=4", generate},
    {"event-random", "scavenger", "event-ga", "search=random samples=24 population=7", generate},
    {"event-niches", "scavenger", "event-ga", "search=niches budget=130 keep=9", generate},
    {"link", "mario", "gram-elites", "population=150 iterations=0 elites=2 slices=8", lw_step_link,
     TRUE},
    {"train", "minidungeons", "fi2pop", "", train},
};

/* One process's go at the work. */
typedef struct {
    int stop_at; /* how many checkpoints it writes before Stop; 0 for no Stop */
    LwTask *task;
    int written, resumed;
    const char *path;
    GBytes *at_stop; /* the file as a kill would have left it */
} Attempt;

static void clear_attempt(Attempt *attempt) {
    g_clear_pointer(&attempt->at_stop, g_bytes_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attempt, clear_attempt)

static void on_news(LwCheckpointNews news, const char *text, gpointer data) {
    Attempt *attempt = data;
    if (news == LW_CHECKPOINT_WARNING)
        g_error("%s", text);
    attempt->resumed += news == LW_CHECKPOINT_RESUMED;
    if (news != LW_CHECKPOINT_WRITTEN || ++attempt->written != attempt->stop_at)
        return;
    char *bytes;
    gsize size;
    g_assert_true(g_file_get_contents(text, &bytes, &size, NULL));
    attempt->at_stop = g_bytes_new_take(bytes, size);
    attempt->path = g_intern_string(text);
    lw_task_cancel(attempt->task);
}

static LwWorkEnd try_step(Attempt *attempt, Step step, LwWorkspace *workspace, int threads,
                          GError **error) {
    g_autoptr(LwTask) task = attempt->task = lw_task_new(threads);
    lw_checkpoints_begin(task, &(LwCheckpointPlan){test_file("out", NULL), .tell = on_news,
                                                   .seconds = attempt->stop_at ? 0 : 1000,
                                                   .data = attempt});
    return lw_checkpoints_end(task, step(workspace, task, error));
}

static LwWorkspace *prepare(const Case *one) {
    g_autoptr(LwWorkspace) workspace = test_workspace(one->game, one->settings);
    workspace->method = lw_method_find(one->method, workspace->game, NULL);
    if (one->after_a_run)
        g_assert_true(generate(workspace, NULL, NULL));
    return test_reopen(workspace);
}

static char *run_unbroken(const LwWorkspace *start, Step step) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_copy(start);
    g_assert_true(step(workspace, NULL, NULL));
    return lw_workspace_text(workspace);
}

/* Each attempt gets one batch further. One that is stopped saves its workspace in place, and one
 * that is killed leaves only its checkpoint. */
static void test_case(gconstpointer data) {
    const Case *one = data;
    g_autoptr(LwWorkspace) saved = prepare(one);
    g_autofree char *unbroken = run_unbroken(saved, one->step);
    const char *path = NULL;
    for (int round = 0;; round++) {
        g_assert_cmpint(round, <, 100);
        g_autoptr(LwWorkspace) workspace = lw_workspace_copy(saved);
        g_auto(Attempt) attempt = {.stop_at = 1};
        g_autoptr(GError) error = NULL;
        LwWorkEnd end = try_step(&attempt, one->step, workspace, 1 + round % 3, &error);
        g_assert_no_error(error);
        g_assert_cmpint(attempt.resumed, ==, round > 0);
        if (end == LW_WORK_WHOLE) {
            g_autofree char *resumed = lw_workspace_text(workspace);
            g_assert_true(g_str_equal(resumed, unbroken));
            g_assert_cmpint(round, >=, 3);
            break;
        }
        g_assert_cmpint(end, ==, LW_WORK_RESUMABLE);
        path = attempt.path;
        if (round % 3 == 1) {
            g_assert_true(lw_file_write(path, g_bytes_get_data(attempt.at_stop, NULL),
                                        (gssize)g_bytes_get_size(attempt.at_stop), NULL));
        } else {
            lw_workspace_unref(saved);
            saved = test_reopen(workspace);
        }
    }
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

/* The checksum is right, as if another build of the same version had written it. */
static void test_misfit(gconstpointer data) {
    const Case *one = data;
    g_autoptr(LwWorkspace) start = prepare(one);
    g_autoptr(LwWorkspace) stopped = lw_workspace_copy(start);
    g_auto(Attempt) first = {.stop_at = 2};
    try_step(&first, one->step, stopped, 1, NULL);
    const char *head = g_bytes_get_data(first.at_stop, NULL);
    g_autofree char *fingerprint = g_strndup(strstr(head, "fingerprint ") + 12, 32);
    g_autoptr(GBytes) state = lw_checkpoint_file_read(first.path, fingerprint, NULL);
    for (gsize size = g_bytes_get_size(state) - 1; size > 0; size /= 6) {
        g_autoptr(GBytes) part = g_bytes_new_from_bytes(state, 0, size);
        g_assert_true(lw_checkpoint_file_write(first.path, fingerprint, part, NULL));
        g_autoptr(LwWorkspace) workspace = lw_workspace_copy(start);
        g_autoptr(GError) error = NULL;
        try_step(&(Attempt){0}, one->step, workspace, 1, &error);
        assert_fails(error, ".checkpoint: this checkpoint does not fit");
        g_assert_false(g_file_test(first.path, G_FILE_TEST_EXISTS));
    }
}

static void test_stopped_run_is_marked(void) {
    g_autoptr(LwWorkspace) workspace = prepare(&cases[0]);
    g_auto(Attempt) attempt = {.stop_at = 4};
    g_assert_false(lw_can_resume(workspace));
    try_step(&attempt, generate, workspace, 1, NULL);
    g_assert_true(lw_can_resume(workspace));
    workspace->seed++;
    g_assert_false(lw_can_resume(workspace));
    workspace->seed--;

    /* Once it is linked it is worth keeping beside the whole one. */
    g_assert_true(lw_step_link(workspace, NULL, NULL));
    g_assert_cmpint(try_step(&(Attempt){0}, generate, workspace, 1, NULL), ==, LW_WORK_WHOLE);
    g_assert_cmpint(lw_shelf_count(&workspace->runs), ==, 2);
    g_assert_false(lw_can_resume(workspace));
}

static void test_whole_graph_survives(gconstpointer edited) {
    g_autoptr(LwWorkspace) workspace =
        test_linked_workspace("mario", "population=150 iterations=0 elites=2 slices=8", NULL);
    lw_shelf_entry(&workspace->progressions, 0)->edited = edited != NULL;
    lw_settings_set(workspace->settings, "rewards", "depth");
    g_autofree char *before = lw_workspace_text(workspace);
    g_autofree char *unbroken = run_unbroken(workspace, lw_step_link);
    g_assert_false(g_str_equal(before, unbroken));
    for (int round = 0; round < 2; round++) {
        g_auto(Attempt) attempt = {.stop_at = 1};
        g_assert_cmpint(try_step(&attempt, lw_step_link, workspace, 2, NULL), ==,
                        LW_WORK_RESUMABLE);
        g_autofree char *stopped = lw_workspace_text(workspace);
        g_assert_true(g_str_equal(stopped, before));
    }
    Attempt last = {0};
    g_assert_cmpint(try_step(&last, lw_step_link, workspace, 1, NULL), ==, LW_WORK_WHOLE);
    g_assert_cmpint(last.resumed, ==, 1);
    g_autofree char *resumed = lw_workspace_text(workspace);
    g_assert_true(g_str_equal(resumed, unbroken));
}

/* Each go begins with a new connection, which knows no answer. */
static void test_game_server(void) {
    const char *settings = "population=20 iterations=260 elites=1 axes=rock:20,coins";
    g_auto(TestServer) plain = test_server("");
    g_autoptr(LwWorkspace) start = test_connect(plain.address, settings);
    g_autofree char *unbroken = run_unbroken(start, generate);

    g_auto(TestServer) first = test_server("");
    g_autoptr(LwWorkspace) stopped = test_connect(first.address, settings);
    g_auto(Attempt) attempt = {.stop_at = 2};
    g_assert_cmpint(try_step(&attempt, generate, stopped, 1, NULL), ==, LW_WORK_RESUMABLE);

    g_auto(TestServer) second = test_server("");
    g_autoptr(LwWorkspace) workspace = test_connect(second.address, settings);
    g_assert_cmpint(try_step(&(Attempt){0}, generate, workspace, 2, NULL), ==, LW_WORK_WHOLE);
    g_autofree char *resumed = lw_workspace_text(workspace);
    g_assert_true(g_str_equal(resumed, unbroken));
    g_autoptr(GHashTable) asked = g_hash_table_new(NULL, NULL);
    int before = test_add_questions(&first, asked), after = test_add_questions(&second, asked);
    g_assert_cmpint(before + after, ==, test_add_questions(&plain, NULL));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *same = g_strconcat("/resume/same-result/", cases[i].name, NULL);
        g_autofree char *misfit = g_strconcat("/resume/misfit/", cases[i].name, NULL);
        g_test_add_data_func(same, &cases[i], test_case);
        if (!cases[i].after_a_run || cases[i].step == lw_step_link)
            g_test_add_data_func(misfit, &cases[i], test_misfit);
    }
    g_test_add_func("/resume/stopped-run-is-marked", test_stopped_run_is_marked);
    g_test_add_data_func("/resume/whole-graph-survives", NULL, test_whole_graph_survives);
    g_test_add_data_func("/resume/edited-graph-survives", "edited", test_whole_graph_survives);
    g_test_add_func("/resume/game-server", test_game_server);
    return g_test_run();
}
