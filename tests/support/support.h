/* What tests and benchmarks share. Helpers abort on any error. */
#pragma once

#include "formats/level-text.h"
#include "games/registry.h"
#include "search/method.h"

#include <string.h>

/* The path of a file of published reference data. Without that data it gives NULL, and marks the
 * running test as skipped. The data is in $LEVELWRIGHT_DATA, or in ../shared/data. */
char *test_reference(const char *relative);
/* The rows of a tab-separated reference file, without its header, each a GStrv. */
GPtrArray *test_read_tsv(const char *path);

/* @settings is written "stamina=30 food=25", and may be NULL. */
LwGame *test_game(const char *name, const char *settings);
/* A level from rows with newlines between them. It is not checked. */
LwGrid *test_level(const char *rows);
LwCorpus *test_levels(const char *path, const LwGame *game);
/* Runs a method; with a NULL @corpus, on the game's own. */
LwResult *test_search(const LwGame *game, const char *method, const LwCorpus *corpus,
                      const char *settings, guint64 seed, int threads);
/* Asserts that both have the same entries, values and history. */
void test_assert_same_result(const LwResult *a, const LwResult *b);

/* A path in a folder of the test program's own, which is removed when the program ends. With
 * @text, the file is written too. The string is interned. */
const char *test_file(const char *name, const char *text);

/* Asserts that there is an error whose message holds @part, and clears it. */
#define assert_fails(error, part) test_assert_fails(&(error), part, __FILE__, __LINE__)
void test_assert_fails(GError **error, const char *part, const char *file, int line);

/* For benchmarks. Processor time suits one thread on a busy machine; more need the wall clock. */
double bench_processor_seconds(void);
double bench_wall_seconds(void);
/* Prints one row: our time, its ratio to the @original program's, and the ratio @required. With
 * @two_threads above 0, also the gain from a second thread. */
void bench_report(const char *work, double seconds, double two_threads, double original,
                  double required);
