#include "engine/played.h"

#include "engine/views.h"

static void clear_played(LwPlayed *played) {
    lw_workspace_unref(played->workspace);
    lw_graph_unref(played->plain);
    lw_session_unref(played->session);
    lw_layout_unref(played->layout);
    g_clear_pointer(&played->mender, lw_mender_free);
}

LW_DEFINE_SHARED(LwPlayed, lw_played, clear_played)

LwPlayed *lw_played_new(const LwWorkspace *workspace, LwTask *task, GError **error) {
    g_autoptr(LwPlayed) played = g_new0(LwPlayed, 1);
    played->workspace = lw_workspace_ref(workspace);
    played->session = lw_view_session(workspace, task, error);
    if (!played->session)
        return NULL;
    LwLinking linking = lw_workspace_linking(workspace, NULL);
    played->plain = lw_graph_expand(lw_workspace_graph(workspace));
    played->layout = lw_layout_new(lw_workspace_graph(workspace));
    if (g_strcmp0(lw_settings_get(workspace->settings, "mend"), "false") != 0)
        played->mender = lw_mender_new(&linking, played->plain, NULL);
    return g_steal_pointer(&played);
}
