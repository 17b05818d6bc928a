#include "support/progressions.h"

static double time_session(const LwGraph *graph, const char *settings, int runs) {
    double began = bench_processor_seconds();
    for (int seed = 0; seed < runs; seed++)
        lw_session_unref(test_session(NULL, graph, settings, seed));
    return (bench_processor_seconds() - began) / runs;
}

static void bench_published(void) {
    g_autoptr(LwGraph) graph = test_reference_graph("icarus/graph.json", "icarus");
    if (graph)
        bench_report("api, 50 levels on the Icarus graph", time_session(graph, NULL, 100), 0, 139,
                     2000);
}

static void bench_growth(void) {
    static const int sides[] = {19, 59, 187};
    for (int with_end = 0; with_end < 2; with_end++)
        for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
            g_autoptr(LwGraph) graph = test_lattice(sides[i], with_end, 1);
            g_autofree char *work = g_strdup_printf(
                "api, 50 levels, %s, %d nodes", with_end ? "cost" : "decay", sides[i] * sides[i]);
            bench_report(work, time_session(graph, NULL, 1000 / sides[i]), 0, 0, 0);
        }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/director/published", bench_published);
    g_test_add_func("/director/growth", bench_growth);
    return g_test_run();
}
