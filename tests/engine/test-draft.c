#include "core/file-update.h"
#include "core/file.h"
#include "engine/draft.h"
#include "engine/workspace-file.h"
#include "support/disks.h"
#include "support/workspaces.h"

#define DRAFTS "state/levelwright/drafts"

static LwOrphan *claim_only(const char *path) {
    g_autoptr(GPtrArray) orphans = lw_orphans_claim(path);
    g_assert_cmpuint(orphans->len, <=, 1);
    return orphans->len ? g_ptr_array_steal_index(orphans, 0) : NULL;
}

/* Takes @orphan. */
static void discard_last(LwOrphan *orphan) {
    lw_draft_discard(orphan->draft);
    lw_orphan_free(orphan);
    g_assert_cmpint(test_count_files(test_file(DRAFTS, NULL)), ==, 0);
}

static void test_life(void) {
    const char *path = test_file("caf\xe9.lwb", "saved"); /* no UTF-8 */
    g_autoptr(LwWorkspace) workspace =
        test_linked_workspace("dungeongrams", "iterations=2 population=8", NULL);
    g_autofree char *fingerprint = lw_file_fingerprint(path);
    LwDraft *draft = lw_draft_new();
    g_assert_true(lw_draft_write(draft, &(LwUnsaved){workspace, (char *)path, fingerprint}, NULL));
    g_assert_null(claim_only(NULL));
    lw_draft_unref(draft);

    g_assert_null(claim_only(test_file("another.lwb", "saved")));
    LwOrphan *orphan = claim_only(path);
    g_assert_null(claim_only(NULL));
    g_autofree char *before = lw_workspace_text(workspace);
    g_autofree char *after = lw_workspace_text(orphan->unsaved.workspace);
    g_assert_true(g_str_equal(before, after));
    g_assert_cmpstr(orphan->unsaved.path, ==, path);
    g_assert_false(orphan->passed);
    lw_orphan_free(orphan);

    g_assert_true(lw_file_write(path, "saved again", -1, NULL));
    orphan = claim_only(NULL);
    g_assert_true(orphan->passed);
    discard_last(orphan);
}

/* As when a window is closed while its worker writes, or is killed during its first draft. */
static void test_leftovers(void) {
    g_autoptr(LwWorkspace) workspace = test_workspace("dungeongrams", NULL);
    LwDraft *draft = lw_draft_new();
    lw_draft_discard(draft);
    g_assert_true(lw_draft_write(draft, &(LwUnsaved){workspace}, NULL));
    lw_draft_unref(draft);
    test_file(DRAFTS "/killed.lock", "");
    test_file(DRAFTS "/.killed.lwb.0badf00d.part", "{");
    g_assert_null(claim_only(NULL));
    g_assert_cmpint(test_count_files(test_file(DRAFTS, NULL)), ==, 0);
}

static void test_formats(void) {
    const char *sample = g_test_get_filename(G_TEST_DIST, "samples", "draft-1.lwb", NULL);
    g_autofree char *text = lw_file_read_text(sample, NULL);
    g_autoptr(LwWorkspace) as_workspace = lw_workspace_load(sample, NULL);
    g_assert_nonnull(as_workspace);
    test_file(DRAFTS "/sample.lwb", text);
    LwOrphan *orphan = claim_only(NULL);
    g_assert_no_error(orphan->error);
    g_assert_cmpint(orphan->time, ==, 1797877800);
    g_assert_cmpstr(orphan->unsaved.path, ==, "/levels/café.lwb");
    g_assert_cmpint(lw_shelf_count(&orphan->unsaved.workspace->sketches), ==, 1);
    discard_last(orphan);

    g_autoptr(GString) newer = g_string_new(text);
    g_string_replace(newer, "    \"format\": 1", "    \"format\": 2", 1);
    const char *path = test_file(DRAFTS "/newer.lwb", newer->str);
    orphan = claim_only(NULL);
    g_assert_null(orphan->unsaved.workspace);
    assert_fails(orphan->error, "a newer Levelwright saved this draft");
    lw_orphan_free(orphan);
    g_assert_true(test_file_holds(path, newer->str));
    discard_last(claim_only(NULL));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_setenv("XDG_STATE_HOME", test_file("state", NULL), TRUE);
    g_test_add_func("/draft/life", test_life);
    g_test_add_func("/draft/leftovers", test_leftovers);
    g_test_add_func("/draft/formats", test_formats);
    return g_test_run();
}
