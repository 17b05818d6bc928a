/* The commands that set up a study with people, and follow it. The playing is in the window. */
#include "cli/call.h"
#include "engine/playtest.h"

static gboolean show_status(LwCall *call, const char *folder, GError **error) {
    g_autoptr(LwPlaytest) playtest = lw_playtest_open(folder, error);
    g_autoptr(LwTable) table = playtest ? lw_playtest_status(playtest, error) : NULL;
    if (table)
        lw_call_table(call, "conditions", table);
    return table != NULL;
}

static gboolean create(LwCall *call, GError **error) {
    const char *folder = lw_call_option(call, "output");
    g_autoptr(LwParams) params = lw_playtest_params();
    g_autoptr(LwWorkspace) workspace = lw_call_open(call, lw_call_argument(call, 0), params, error);
    g_auto(GStrv) progressions = lw_call_list(call, "progression");
    g_auto(GStrv) directors = lw_call_list(call, "director");
    return workspace &&
           lw_playtest_create(folder, workspace, (gconstpointer)progressions,
                              (gconstpointer)directors, call->settings, error) &&
           show_status(call, folder, error);
}

static gboolean status(LwCall *call, GError **error) {
    return show_status(call, lw_call_argument(call, 0), error);
}

static gboolean enrol(LwCall *call, GError **error) {
    g_autoptr(LwPlaytest) playtest = lw_playtest_open(lw_call_argument(call, 0), error);
    g_autoptr(LwSitting) sitting = playtest ? lw_playtest_enrol(playtest, error) : NULL;
    if (!sitting)
        return FALSE;
    lw_write_text(call->json, "player", sitting->player);
    lw_write_text(call->json, "condition", sitting->condition);
    lw_write_int(call->json, "seed", (gint64)sitting->seed);
    lw_call_say(call, "%s plays '%s' with the seed %" G_GUINT64_FORMAT, sitting->player,
                sitting->condition, sitting->seed);
    return TRUE;
}

const LwCommand lw_playtest_commands[] = {
    {"playtest new", "WORKSPACE --director A,B [--progression P,Q] -o DIR",
     "Makes the folder of a study with people",
     "dungeon.lwb --director api,static --segments 2 --set minutes=10 -o study",
     "progression director segments output!", 1, 1, create},
    {"playtest status", "DIR", "Counts a playtest's participants, with their median answers",
     "study", "", 1, 1, status},
    {"playtest enrol", "DIR", "Assigns a condition to a participant who plays elsewhere", "study",
     "", 1, 1, enrol},
    {0},
};
