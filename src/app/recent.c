/* The workspaces that were last opened or saved, in the desktop's own list. */
#include "app/window.h"

#define APPLICATION "Levelwright"

enum {
    MOST_RECENT = 8
};

void lw_recent_add(const char *path) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    GtkRecentData data = {.mime_type = "application/x-levelwright",
                          .app_name = APPLICATION,
                          .app_exec = "levelwright %f"};
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int by_recency(gconstpointer a, gconstpointer b) {
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void fill(GMenu *menu) {
    GList *items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), by_recency);
    g_menu_remove_all(menu);
    for (GList *at = items; at && g_menu_model_get_n_items(G_MENU_MODEL(menu)) < MOST_RECENT;
         at = at->next) {
        g_autofree char *path = g_filename_from_uri(gtk_recent_info_get_uri(at->data), NULL, NULL);
        if (!path || !gtk_recent_info_has_application(at->data, APPLICATION) ||
            !gtk_recent_info_exists(at->data))
            continue;
        g_autofree char *name = g_filename_display_basename(path);
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-path", "^ay", path);
        g_menu_append_item(menu, item);
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

void lw_recent_follow(GMenu *menu) {
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill), menu,
                            G_CONNECT_SWAPPED);
    fill(menu);
}
