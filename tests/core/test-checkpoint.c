#include "core/checkpoint-file.h"
#include "core/checkpoint.h"
#include "core/file.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <math.h>
#include <utime.h>

typedef struct {
    gint64 wholes[5];
    double reals[4];
    char *text, *none;
    LwGrid *grid;
} Values;

static void name_values(LwState *state, Values *values) {
    for (gsize i = 0; i < G_N_ELEMENTS(values->wholes); i++)
        lw_state_int64(state, &values->wholes[i]);
    lw_state_reals(state, values->reals, G_N_ELEMENTS(values->reals));
    lw_state_text(state, &values->text);
    lw_state_text(state, &values->none);
    lw_state_grid(state, &values->grid);
}

static void clear_values(Values *values) {
    g_free(values->text);
    g_free(values->none);
    lw_grid_unref(values->grid);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Values, clear_values)

static Values some_values(void) {
    Values values = {{0, -1, 300, G_MININT64, G_MAXINT64},
                     {0.1, -0.0, 5e-324, -INFINITY},
                     g_strdup("é"),
                     NULL,
                     test_level("ab\ncd\n")};
    values.grid->notes = g_strdup("a note");
    return values;
}

static void test_values_are_exact(void) {
    g_auto(Values) written = some_values();
    g_autoptr(LwState) writer = lw_state_new_writer();
    name_values(writer, &written);
    g_autoptr(GBytes) bytes = lw_state_bytes(writer);
    g_assert_cmpmem(g_bytes_get_data(bytes, NULL), 4, "\0\1\xd8\4", 4);
    for (gsize size = 0; size <= g_bytes_get_size(bytes); size++) {
        g_autoptr(GBytes) part = g_bytes_new_from_bytes(bytes, 0, size);
        g_autoptr(LwState) reader = lw_state_new_reader(part);
        g_auto(Values) read = {0};
        name_values(reader, &read);
        g_assert_cmpint(lw_state_ok(reader), ==, size == g_bytes_get_size(bytes));
        if (!lw_state_ok(reader))
            continue;
        g_assert_cmpmem(&read, offsetof(Values, text), &written, offsetof(Values, text));
        g_assert_cmpstr(read.text, ==, "é");
        g_assert_null(read.none);
        g_assert_true(lw_grid_equal(read.grid, written.grid));
    }
}

/* A loop that counts to five. */
typedef struct {
    LwCheckpointPlan plan;
    int stop_at; /* 0 for never */
    gboolean unsaved;
    int count, steps;
    char said[1000];
} Counting;

static void name_count(LwState *state, gpointer data) {
    Counting *counting = data;
    counting->count = lw_state_int(state, counting->count, 0, 5);
}

static void on_news(LwCheckpointNews news, const char *text, gpointer data) {
    Counting *counting = data;
    g_strlcat(counting->said, news == LW_CHECKPOINT_WRITTEN ? "+" : text, sizeof counting->said);
}

static LwWorkEnd count(Counting *counting, const char *fingerprint) {
    g_autoptr(LwTask) task = lw_task_new(1);
    counting->plan.tell = on_news;
    counting->plan.data = counting;
    lw_checkpoints_begin(task, &counting->plan);
    lw_checkpoint_open(task, "count", fingerprint, NULL, NULL);
    lw_task_begin(task, "Counting", "steps", 5);
    g_assert_true(lw_checkpoint_restore(task, name_count, counting));
    while (lw_checkpoint_go_on(task, counting->count < 5)) {
        counting->steps++;
        lw_task_advance(task, 1);
        if (++counting->count == counting->stop_at)
            lw_task_cancel(task);
    }
    g_assert_true(lw_checkpoint_close(task, NULL));
    return lw_checkpoints_end(task, !counting->unsaved);
}

static Counting beside(const char *name, int stop_at) {
    return (Counting){{test_file(name, NULL), .seconds = 1000}, stop_at};
}

static gboolean exists(const char *name) {
    return g_file_test(test_file(name, NULL), G_FILE_TEST_EXISTS);
}

static void test_life_of_a_file(void) {
    Counting quick = beside("a", 0), stopped = beside("a", 2), unsaved = quick, resumed = quick;
    g_assert_cmpint(count(&quick, "1"), ==, LW_WORK_WHOLE);
    g_assert_cmpstr(quick.said, ==, "");
    g_assert_cmpint(count(&stopped, "1"), ==, LW_WORK_RESUMABLE);
    unsaved.unsaved = TRUE;
    g_assert_cmpint(count(&unsaved, "1"), ==, LW_WORK_RESUMABLE);
    g_assert_cmpint(count(&resumed, "1"), ==, LW_WORK_WHOLE);
    g_assert_cmpint(resumed.steps, <=, 3);
    g_assert_nonnull(strstr(unsaved.said, "a.count.checkpoint, after 2 of 5 steps"));
    g_assert_false(exists("a.count.checkpoint"));
}

static void test_afresh(void) {
    Counting stopped = beside("b", 2), again = beside("b", 0);
    count(&stopped, "1");
    again.plan.afresh = TRUE;
    count(&again, "1");
    g_assert_cmpint(again.steps, ==, 5);
    g_assert_false(exists("b.count.checkpoint"));
}

static void test_a_slip_costs_nothing(void) {
    Counting stopped = beside("c", 4), slip = beside("c", 1), again = beside("c", 0);
    count(&stopped, "1");
    count(&slip, "2");
    g_assert_nonnull(strstr(slip.said, "c.count.checkpoint is not used: it is for another game"));
    count(&again, "1");
    g_assert_cmpint(again.steps, ==, 1);
}

static void assert_passed_over(const char *bytes, gsize size, const char *reason) {
    Counting counting = beside("d", 0);
    g_assert_true(g_file_set_contents_full(test_file("d.count.checkpoint", NULL), bytes,
                                           (gssize)size, G_FILE_SET_CONTENTS_NONE, 0666, NULL));
    g_assert_cmpint(count(&counting, "1"), ==, LW_WORK_WHOLE);
    g_assert_cmpint(counting.steps, ==, 5);
    g_assert_nonnull(strstr(counting.said, "d.count.checkpoint is not used"));
    g_assert_nonnull(strstr(counting.said, reason));
    g_assert_cmpint(g_remove(test_file("d.count.checkpoint.old", NULL)), ==, 0);
}

static void test_damage(void) {
    Counting stopped = beside("d", 3);
    count(&stopped, "1");
    g_autofree char *bytes = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(test_file("d.count.checkpoint", NULL), &bytes, &size, NULL));
    g_assert_cmpint(g_remove(test_file("d.count.checkpoint", NULL)), ==, 0);
    for (gsize i = 0; i < size; i++) {
        assert_passed_over(bytes, i, "");
        bytes[i] ^= 4;
        assert_passed_over(bytes, size, "");
        bytes[i] ^= 4;
    }
    assert_passed_over(bytes, size - 1, "it is damaged");
    assert_passed_over("{}", 2, "it is not a checkpoint");
    strstr(bytes, "version ")[8] = 'x';
    assert_passed_over(bytes, size, "another version of Levelwright");
    strstr(bytes, "format ")[7] = '2';
    assert_passed_over(bytes, size, "a newer Levelwright");
}

static void test_nowhere_to_write(void) {
    g_autofree char *path = g_strconcat(test_file("missing", NULL), "/e", NULL);
    Counting counting = {{path}};
    g_assert_cmpint(count(&counting, "1"), ==, LW_WORK_WHOLE);
    g_assert_cmpint(counting.steps, ==, 5);
    g_assert_true(g_str_has_prefix(counting.said, "No checkpoint was kept: "));
    g_assert_null(strstr(counting.said + 1, "No checkpoint"));
    Counting stopped = {{path}, 2};
    g_assert_cmpint(count(&stopped, "1"), ==, LW_WORK_CUT_SHORT);
}

static void test_pruning(void) {
    g_assert_true(lw_file_make_folder(test_file("state", NULL), NULL));
    test_file("state/other.txt", "");
    for (int age = 1; age <= 25; age++) {
        g_autofree char *name = g_strdup_printf("state/%d.checkpoint", age);
        time_t then = time(NULL) - (time_t)age * 3600;
        g_assert_cmpint(g_utime(test_file(name, ""), &(struct utimbuf){then, then}), ==, 0);
    }
    g_assert_cmpint(g_utime(test_file("state/1.checkpoint", NULL), &(struct utimbuf){1, 1}), ==, 0);
    Counting stopped = {{.folder = test_file("state", NULL), .seconds = 1000}, 2};
    count(&stopped, "f00d");
    g_assert_true(exists("state/count-f00d.checkpoint") && exists("state/other.txt"));
    g_assert_true(exists("state/20.checkpoint"));
    g_assert_false(exists("state/21.checkpoint") || exists("state/1.checkpoint"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/checkpoint/values-are-exact", test_values_are_exact);
    g_test_add_func("/checkpoint/life-of-a-file", test_life_of_a_file);
    g_test_add_func("/checkpoint/afresh", test_afresh);
    g_test_add_func("/checkpoint/a-slip-costs-nothing", test_a_slip_costs_nothing);
    g_test_add_func("/checkpoint/damage", test_damage);
    g_test_add_func("/checkpoint/nowhere-to-write", test_nowhere_to_write);
    g_test_add_func("/checkpoint/pruning", test_pruning);
    return g_test_run();
}
