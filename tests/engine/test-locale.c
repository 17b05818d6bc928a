/* The window runs in the user's locale, and what it writes must not depend on that. */
#include "core/error.h"
#include "core/file.h"
#include "core/json.h"
#include "core/translation.h"
#include "engine/export.h"
#include "engine/workspace-file.h"
#include "render/page.h"
#include "render/timeline.h"
#include "support/workspaces.h"

#include <gio/gio.h>
#include <libintl.h>
#include <locale.h>

static void run_tool(const char *const *arguments) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) process = g_subprocess_newv(arguments, G_SUBPROCESS_FLAGS_NONE, &error);
    g_assert_no_error(error);
    g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
}

static void speak_german(void) {
    const char *locale = test_file("de_DE", NULL);
    g_autofree char *folder = g_path_get_dirname(locale);
    if (!lw_file_is_folder(locale))
        run_tool((const char *[]){"localedef", "-i", "de_DE", "-f", "ISO-8859-15", locale, NULL});
    g_setenv("LOCPATH", folder, TRUE);
    g_unsetenv("LANGUAGE");
    g_assert_nonnull(setlocale(LC_ALL, "de_DE"));
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
}

static void add_file(GString *all, const char *path) {
    g_autofree char *text = lw_file_read_text(path, NULL);
    g_assert_nonnull(text);
    g_string_append(all, text);
}

/* A workspace that was saved and opened again, and each of its exports that is one file. */
static char *write_files(void) {
    g_autoptr(LwWorkspace) made = test_linked_workspace(
        "dungeongrams", "iterations=20 population=40 axes=density:0:0.5:10,leniency", NULL);
    const char *path = test_file("written", NULL);
    g_assert_true(lw_workspace_save(made, path, NULL));
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(path, NULL);
    g_autofree char *saved = lw_workspace_text(workspace);
    GString *all = g_string_new(saved);
    for (const LwExport *format = lw_exports(); format->name; format++)
        if (format->suffix) {
            g_assert_true(lw_export(workspace, format->name, path, NULL, NULL));
            add_file(all, path);
        }
    return g_string_free(all, FALSE);
}

static void test_files_are_the_same(void) {
    g_assert_nonnull(setlocale(LC_ALL, "C"));
    g_autofree char *plain = write_files();
    speak_german();
    g_autofree char *german = write_files();
    g_assert_true(g_str_equal(plain, german));
}

/* A figure with a fraction in its text. */
static GBytes *draw_timeline(void) {
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    g_autoptr(LwCorpus) levels = test_levels(LW_BUILT_IN "corpora/scavenger", game);
    g_autoptr(LwTrial) trial =
        lw_trial_new(game, lw_corpus_level(levels, 0), &(LwTrialOptions){0}, NULL, NULL);
    g_autoptr(LwFigure) figure = &lw_timeline_new(trial, "FEF")->figure;
    return lw_figure_encode(figure, "png", NULL);
}

static void test_figures_are_the_same(void) {
    g_assert_nonnull(setlocale(LC_ALL, "C"));
    g_autoptr(GBytes) plain = draw_timeline();
    speak_german();
    g_autoptr(GBytes) german = draw_timeline();
    g_assert_true(g_bytes_equal(plain, german));
}

static void test_errors_are_translated_on_request(void) {
    const char *messages = test_file("messages", NULL);
    g_autofree char *folder = g_build_filename(messages, "de", "LC_MESSAGES", NULL);
    g_autofree char *compiled = g_build_filename(folder, "levelwright.mo", NULL);
    const char *source = test_file("de.po", "msgid \"\"\n"
                                            "msgstr \"Content-Type: text/plain; charset=UTF-8\"\n"
                                            "msgid \"%s has %d\"\n"
                                            "msgstr \"%2$d für %1$s\"\n"
                                            "msgid \"key\"\n"
                                            "msgstr \"Taste\"\n"
                                            "msgid \"is missing\"\n"
                                            "msgstr \"fehlt\"\n");
    g_assert_true(lw_file_make_folder(folder, NULL));
    run_tool((const char *[]){"msgfmt", "-o", compiled, source, NULL});
    g_setenv("LEVELWRIGHT_LOCALEDIR", messages, TRUE);
    speak_german();

    /* As for a game that links the library, on a machine where the window is installed. */
    bindtextdomain("levelwright", messages);
    g_autoptr(GError) error = NULL;
    lw_fail(&error, "%s has %d", "x", 3);
    assert_fails(error, "x has 3");

    lw_translation_start();
    lw_fail(&error, "%s has %d", "x", 3);
    assert_fails(error, "3 für x");
    lw_fail_unknown(&error, "key", "x", (const char *[]){NULL});
    assert_fails(error, "unknown Taste 'x'");
    g_autoptr(LwJsonDoc) doc = lw_json_parse("{}", "file", NULL);
    lw_json_require(lw_json_get(lw_json_root(doc), "key"));
    lw_json_check(doc, &error);
    assert_fails(error, "file: key: fehlt");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/locale/files-are-the-same", test_files_are_the_same);
    g_test_add_func("/locale/figures-are-the-same", test_figures_are_the_same);
    g_test_add_func("/locale/errors-are-translated-on-request",
                    test_errors_are_translated_on_request);
    return g_test_run();
}
