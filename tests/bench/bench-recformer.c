/* Both of Recformer's agents on the published segments, and the default pipeline. */
#include "core/task.h"
#include "progression/link.h"
#include "support/recformer.h"

enum {
    ORIGINAL_SECONDS = 398,
    REQUIRED_RATIO = 50,
};

typedef struct {
    const LwGame *game;
    GPtrArray *levels;
    GPtrArray *paths; /* the original agent's */
    atomic_int won, same;
} Work;

static void solve_one(int index, gpointer data) {
    Work *work = data;
    g_auto(LwSolution) solution =
        lw_game_solve(work->game, work->levels->pdata[index], LW_NEED_PATH);
    work->won += solution.verdict == LW_COMPLETABLE;
    work->same += g_str_equal(solution.actions, work->paths->pdata[index]);
}

static void time_agent(const char *title, const char *settings, const char *folder) {
    g_autoptr(LwGame) game = test_game("recformer", settings);
    g_autofree char *path = g_build_filename(folder, "verdicts.tsv", NULL);
    g_autoptr(GPtrArray) rows = test_read_tsv(path), paths = g_ptr_array_new(),
                         levels = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        if (g_str_equal(row[COLUMN_SIMULATED], "NA"))
            continue;
        g_ptr_array_add(levels, test_recformer_segment(game, folder, row[COLUMN_SEGMENT]));
        g_ptr_array_add(paths, row[COLUMN_PATH]);
    }
    Work work = {game, levels, paths};
    double start = bench_processor_seconds();
    lw_parallel_for(NULL, (int)levels->len, solve_one, &work);
    double seconds = bench_processor_seconds() - start;
    g_autoptr(LwTask) task = lw_task_new(2);
    start = bench_wall_seconds();
    lw_parallel_for(task, (int)levels->len, solve_one, &(Work){game, levels, paths});
    bench_report(title, seconds, bench_wall_seconds() - start, ORIGINAL_SECONDS, REQUIRED_RATIO);
    g_print("  %d of %u won, %d by the original's own path\n", work.won, levels->len, work.same);
}

static void time_pipeline(void) {
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    double start = bench_processor_seconds();
    g_autoptr(LwResult) result = test_search(game, "gram-elites", NULL, NULL, 1, 1);
    bench_report("gram-elites, Recformer, built-in corpus", bench_processor_seconds() - start, 0, 0,
                 0);
    start = bench_processor_seconds();
    g_autoptr(LwGraph) graph = lw_link(&(LwLinking){.game = game}, result, NULL);
    bench_report("Link that archive", bench_processor_seconds() - start, 0, 0, 0);
    g_print("  %d nodes, %d edges\n", lw_graph_count_nodes(graph), lw_graph_count_edges(graph));
}

int main(void) {
    g_autofree char *folder = test_reference("recformer");
    if (folder) {
        time_agent("Recformer, fast agent, 137 segments", NULL, folder);
        time_agent("Recformer, reference agent, 137 segments", "solver=reference", folder);
    }
    time_pipeline();
    return 0;
}
