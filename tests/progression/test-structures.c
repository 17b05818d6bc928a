#include "core/rng.h"
#include "progression/completion.h"
#include "support/support.h"

static const char *const zigzags[] = {"//\\\\", "\\\\//", NULL};
static const char *const pipes[] = {"[]", "<>", NULL};
static const char *const alike[] = {"ab", "abb", "bca", "c", NULL};

static LwStructures structures_of(const char *const *texts, LwTravel travel, gboolean backward) {
    LwStructures structures;
    g_assert_true(lw_structures_init(&structures, &(LwSlicing){travel, texts}, backward, NULL));
    return structures;
}

static gboolean is_unbroken(const char *const *texts, LwTravel travel, const char *rows) {
    LwStructures structures = structures_of(texts, travel, FALSE);
    g_autoptr(LwGrid) level = test_level(rows);
    return lw_structures_unbroken(&structures, level);
}

static void test_examples(void) {
    g_assert_true(is_unbroken(pipes, LW_TRAVEL_RIGHT, ">-<>-<\n]-[]-["));
    g_assert_false(is_unbroken(pipes, LW_TRAVEL_RIGHT, "-<>-\n-[--"));
    g_assert_false(is_unbroken(pipes, LW_TRAVEL_RIGHT, "-<]-"));
    g_assert_true(is_unbroken(zigzags, LW_TRAVEL_RIGHT, "-//\\\\\\\\//-"));
    g_assert_false(is_unbroken(zigzags, LW_TRAVEL_RIGHT, "-//\\\\//-"));
    g_assert_true(is_unbroken(NULL, LW_TRAVEL_RIGHT, "-[-"));

    const char *const doors[] = {"Dd", NULL};
    g_assert_true(is_unbroken(doors, LW_TRAVEL_UP, "-\nd\nD\n-"));
    g_assert_false(is_unbroken(doors, LW_TRAVEL_UP, "-\nD\nd\n-"));
}

/* The definition, tried in every way. With @at_edge, the first structure may lack its beginning. */
static gboolean splits(const char *const *texts, const char *line, gboolean at_edge) {
    if (!*line)
        return TRUE;
    if (*line == '-')
        return splits(texts, line + 1, FALSE);
    for (const char *const *text = texts; *text; text++)
        for (const char *rest = *text; *rest && (at_edge || rest == *text); rest++) {
            size_t length = MIN(strlen(rest), strlen(line));
            if (strncmp(rest, line, length) == 0 && splits(texts, line + length, FALSE))
                return TRUE;
        }
    return FALSE;
}

static void test_agrees_with_definition(void) {
    const char *const *sets[] = {zigzags, pipes, alike};
    const char *alphabets[] = {"-//\\\\", "--[]<>", "-abbc"};
    int unbroken = 0;
    for (int i = 0; i < 30000; i++) {
        LwRng rng = lw_rng_stream(1, i);
        char line[10] = {0};
        for (int n = lw_rng_between(&rng, 1, 9); n-- > 0;)
            line[n] = alphabets[i % 3][lw_rng_below(&rng, (int)strlen(alphabets[i % 3]))];
        LwStructures structures = structures_of(sets[i % 3], LW_TRAVEL_RIGHT, i % 2);
        g_autoptr(LwGrid) level = test_level(line);
        gboolean expected = splits(sets[i % 3], line, TRUE);
        g_assert_cmpint(lw_structures_unbroken(&structures, level), ==, expected);
        unbroken += expected;
    }
    g_assert_true(unbroken > 3000 && unbroken < 27000);
}

static void test_too_many_tiles(void) {
    g_autofree char *huge = g_strnfill(LW_MAX_STRUCTURE_TILES + 1, 'a');
    g_autoptr(GError) error = NULL;
    LwStructures structures;
    LwSlicing slicing = {LW_TRAVEL_RIGHT, (const char *[]){huge, NULL}};
    g_assert_false(lw_structures_init(&structures, &slicing, FALSE, &error));
    assert_fails(error, "at most 63 tiles");
    huge[LW_MAX_STRUCTURE_TILES] = '\0';
    g_assert_true(lw_structures_init(&structures, &slicing, FALSE, NULL));
}

/* The tiles of each completion of @rows, with a space between each. */
static char *complete(const char *const *texts, gboolean backward, const char *corpus,
                      const char *floor, const char *rows) {
    LwStructures structures = structures_of(texts, LW_TRAVEL_RIGHT, backward);
    g_autoptr(GPtrArray) levels = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    if (corpus)
        g_ptr_array_add(levels, test_level(corpus));
    g_autoptr(LwChain) chain = lw_chain_new(&structures, levels, floor);
    g_autoptr(LwGrid) segment = test_level(rows);
    LwEnd end;
    GString *text = g_string_new(lw_chain_complete(chain, segment, &end) ? "" : "broken ");
    for (int i = 0; i < end.n; i++)
        g_string_append_printf(text, "%s%s", i ? " " : "",
                               end.open ? end.completions[i]->tiles : "none");
    lw_end_clear(&end);
    return g_string_free(text, FALSE);
}

static void assert_text(char *text, const char *expected) {
    g_assert_cmpstr(text, ==, expected);
    g_free(text);
}

/* The first pipe overlaps another, so its completion has two slices. */
static void test_learnt_completions(void) {
    const char *corpus = "-[]-[]--[]-\n"
                         "-a[]be--cd-";
    assert_text(complete(pipes, FALSE, corpus, "-X", "-[\n-c"), "]d ]e ]-[] ]X");
    assert_text(complete(pipes, FALSE, corpus, "-X", "-[\n-a"), "]-[] ]e ]d ]X");
    assert_text(complete(pipes, TRUE, corpus, "-X", "]-\nd-"), "[c [b [a [X");
}

static void test_plain_completions(void) {
    assert_text(complete(zigzags, FALSE, NULL, "-X", "--/\n\\\\/"), "/\\\\/XX");
    assert_text(complete(zigzags, TRUE, NULL, "-", "\\-"), "//\\");
    assert_text(complete(pipes, FALSE, NULL, "-", "]-[]"), "none");
    assert_text(complete(pipes, FALSE, NULL, "-", "-]-<"), "broken >");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/structures/examples", test_examples);
    g_test_add_func("/structures/agrees-with-definition", test_agrees_with_definition);
    g_test_add_func("/structures/too-many-tiles", test_too_many_tiles);
    g_test_add_func("/structures/learnt-completions", test_learnt_completions);
    g_test_add_func("/structures/plain-completions", test_plain_completions);
    return g_test_run();
}
