/* The command behind "More Like This". */
#include "cli/call.h"
#include "core/brush.h"
#include "core/error.h"
#include "engine/design.h"
#include "engine/painting.h"
#include "engine/steps.h"
#include "formats/level-text.h"
#include "formats/stored.h"

/* Each lock is COLUMN:ROW, or COLUMN:ROW:COLUMN:ROW for a box, counted from 1. */
static gboolean read_lock(const char *text, LwGrid *locks, GError **error) {
    g_auto(GStrv) fields = g_strsplit(text, ":", -1);
    guint n = g_strv_length(fields);
    gint64 at[4] = {0};
    gboolean ok = n == 2 || n == 4;
    for (guint i = 0; ok && i < 4; i++)
        ok = g_ascii_string_to_signed(fields[i % n], 10, 1, i % 2 ? locks->height : locks->width,
                                      &at[i], NULL);
    if (!ok)
        return lw_fail(
            error,
            "--lock must be COLUMN:ROW or COLUMN:ROW:COLUMN:ROW, from 1:1 to %d:%d, not '%s'",
            locks->width, locks->height, text);
    lw_brush_rectangle(locks, (LwSpot){(int)at[0] - 1, (int)at[1] - 1},
                       (LwSpot){(int)at[2] - 1, (int)at[3] - 1}, LW_LOCKED);
    return TRUE;
}

static GPtrArray *find(const LwCall *call, const LwWorkspace *workspace, GError **error) {
    const char *name = lw_call_argument(call, 1);
    int place = lw_need_graph(workspace, error) ? lw_design_find(workspace, name, error) : -1,
        count = 6, number = 1;
    const LwNode *node = place < 0 ? NULL : lw_graph_node(lw_workspace_graph(workspace), place);
    if (!node || !lw_call_int(call, "count", 1, 100, &count, error) ||
        !lw_call_int(call, "level", 1, MAX(lw_node_count_levels(node), 1), &number, error))
        return NULL;
    const LwGrid *level = lw_node_level(node, number - 1);
    g_autoptr(LwGrid) locks = level ? lw_grid_new(level->width, level->height, LW_UNLOCKED) : NULL;
    g_auto(GStrv) boxes = lw_call_list(call, "lock");
    for (int i = 0; locks && boxes && boxes[i]; i++)
        if (!read_lock(boxes[i], locks, error))
            return NULL;
    return lw_find_variants(workspace, name, number - 1, locks, count, call->task, error);
}

static gboolean variants(LwCall *call, GError **error) {
    const char *path = lw_call_argument(call, 0), *output = lw_call_output(call);
    gboolean accept = lw_call_option(call, "accept") != NULL;
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, path, NULL, error);
    g_autoptr(GPtrArray) found = workspace ? find(call, workspace, error) : NULL;
    if (!found)
        return FALSE;
    if (accept && lw_task_is_cancelled(call->task)) {
        g_printerr("The workspace is as it was, as the search for variants was stopped.\n");
        accept = FALSE;
    }
    if (found->len == 0 && !lw_task_is_cancelled(call->task))
        g_printerr("No variant was found; lock fewer tiles, or try another --seed.\n");
    lw_write_list(call->json, "variants");
    for (guint i = 0; i < found->len; i++) {
        lw_level_write(call->text, found->pdata[i], NULL);
        lw_write_object(call->json, NULL);
        lw_store_level(call->json, found->pdata[i]);
        lw_write_end(call->json);
        if (accept && !lw_accept_variant(workspace, lw_call_argument(call, 1), found->pdata[i],
                                         call->task, error))
            return FALSE;
    }
    return !accept || lw_call_write(call, workspace, output, error);
}

const LwCommand lw_variant_commands[] = {
    {"variants", "WORKSPACE NODE [--lock BOX] [--accept]",
     "Prints levels like a node's that link with its neighbours",
     "dungeon.lwb 5_4-0 --count 3 --lock 1:1:5:11 --accept",
     "count lock level accept corpus name output", 2, 2, variants},
    {0},
};
