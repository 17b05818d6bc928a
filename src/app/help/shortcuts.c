/* The shortcuts window. */
#include "app/help/help.h"

#include <glib/gi18n.h>

#define ARROWS "Left Right Up Down"

/* A list ends with {0}. */
typedef struct {
    const char *title;
    const char *action; /* whose keys are shown */
    const char *keys;   /* those that a widget handles itself, or a shorter list of the action's */
} Row;

static const Row files[] = {
    {N_("Open"), "win.open"},
    {N_("Connect to a game"), "win.connect"},
    {N_("Save"), "win.save"},
    {N_("Save as"), "win.save-as"},
    {N_("Save the picture"), "win.save-picture"},
    {N_("Copy as command"), "win.copy-command"},
    {N_("Close"), "win.close"},
    {0},
};

static const Row work[] = {
    {N_("Run, or stop"), "win.run"},   {N_("Continue this run"), "win.continue"},
    {N_("Link this run"), "win.link"}, {N_("Undo"), "win.undo"},
    {N_("Redo"), "win.redo"},          {0},
};

static const Row window[] = {
    {N_("Go to a page"), "win.page", "<Alt>1...5"},
    {N_("Main menu"), .keys = "F10"},
    {N_("Terms"), "win.terms"},
    {N_("Keyboard shortcuts"), "win.shortcuts"},
    {0},
};

static const Row heatmap[] = {
    {N_("Pick a cell"), .keys = ARROWS},
    {N_("Pick a region, with any arrow"), .keys = "<Shift>Right"},
    {N_("Another panel"), .keys = "Page_Up Page_Down"},
    {N_("Open the level"), .keys = "Return"},
    {0},
};

static const Row painting[] = {
    {N_("Paint the selection"), "win.paint"},
    {N_("Paint a new level"), "win.new-level"},
    {N_("Move"), .keys = ARROWS},
    {N_("Use the tool"), .keys = "Return"},
    {N_("Previous or next tile"), .keys = "bracketleft bracketright"},
    {N_("Zoom in or out"), .keys = "plus minus"},
    {N_("Pan, with a drag"), .keys = "space"},
    {N_("Copy the level as text"), .keys = "<Control>c"},
    {N_("Paste a level"), .keys = "<Control>v"},
    {0},
};

static const Row tools[] = {
    {N_("Brush"), .keys = "b"},       {N_("Fill"), .keys = "f"}, {N_("Box"), .keys = "r"},
    {N_("Pick a tile"), .keys = "i"}, {N_("Lock"), .keys = "l"}, {0},
};

static const Row playing[] = {
    {N_("Play this level"), "win.play-level"},
    {N_("Play this progression"), "win.play-progression"},
    {N_("Move"), .keys = ARROWS},
    {N_("Move, with the left hand"), .keys = "a d w s"},
    {N_("Jump, throw or wait"), .keys = "space"},
    {N_("Take a numbered jump"), .keys = "1...9"},
    {N_("Aim at the next target"), .keys = "t"},
    {N_("Restart, or give up"), .keys = "r"},
    {N_("Stop playing"), .keys = "Escape"},
    {0},
};

static const Row selecting[] = {
    {N_("Select a node"), .keys = ARROWS},
    {N_("Select more, with any arrow"), .keys = "<Control>Right"},
    {N_("Select all"), "graph.select-all"},
    {N_("Select none"), "graph.select-none"},
    {N_("Next edge of the node"), "graph.next-edge"},
    {N_("Next problem"), "graph.next-problem"},
    {N_("Find a node"), "graph.search"},
    {N_("Find the next"), .keys = "<Control>g"},
    {N_("Open the level"), "graph.open", "Return"},
    {N_("List the edits"), .keys = "Menu"},
    {0},
};

static const Row nodes[] = {
    {N_("Add a blank segment"), "graph.add"},
    {N_("Add Explore’s level"), "graph.add-picked"},
    {N_("Give the node that level"), "graph.add-picked-level"},
    {N_("Copy the node’s level"), "graph.copy-level"},
    {N_("Remove the level shown"), "graph.remove-level"},
    {N_("Rename"), "graph.rename"},
    {N_("Set the reward"), "graph.reward"},
    {N_("Duplicate"), "graph.duplicate"},
    {N_("Delete"), "graph.delete"},
    {N_("Restore a segment"), "graph.restore"},
    {0},
};

static const Row edges[] = {
    {N_("Connect; Enter at the target"), "graph.connect"},
    {N_("Link the edge"), "graph.link"},
    {N_("Unlink it"), "graph.unlink"},
    {N_("Move, with any arrow"), .keys = "<Shift>Right"},
    {N_("Pin"), "graph.pin"},
    {N_("Arrange"), "graph.arrange"},
    {0},
};

static const Row view[] = {
    {N_("Zoom in"), "graph.zoom-in"},
    {N_("Zoom out"), "graph.zoom-out"},
    {N_("Fit"), "graph.fit"},
    {N_("Pan, with a drag"), .keys = "space"},
    {0},
};

/* Each must fit two columns: GTK 4.8 warns when it has to make pages. */
static const struct {
    const char *title;
    struct {
        const char *title;
        const Row *rows;
    } groups[5];
} sections[] = {
    {N_("General"),
     {{N_("Files"), files}, {N_("Window"), window}, {N_("Work"), work}, {N_("Heatmap"), heatmap}}},
    {N_("Painting"), {{N_("Painting"), painting}, {N_("Tools"), tools}}},
    {N_("Playing"), {{N_("Playing"), playing}}},
    {N_("Graph"), {{N_("Selecting"), selecting}, {N_("View"), view}}},
    {N_("Editing a Graph"), {{N_("Nodes"), nodes}, {N_("Edges and Layout"), edges}}},
};

static void note_keys(GHashTable *bound, GtkShortcut *shortcut) {
    GtkShortcutAction *action = gtk_shortcut_get_action(shortcut);
    if (!GTK_IS_NAMED_ACTION(action))
        return;
    const char *name = gtk_named_action_get_action_name(GTK_NAMED_ACTION(action));
    g_autofree char *keys = gtk_shortcut_trigger_to_string(gtk_shortcut_get_trigger(shortcut));
    const char *known = g_hash_table_lookup(bound, name);
    g_strdelimit(keys, "|", ' ');
    g_auto(GStrv) parts = g_strsplit(known ? known : "", " ", -1);
    if (!g_strv_contains((gconstpointer)parts, keys)) /* a window repeats its pages' shortcuts */
        g_hash_table_insert(bound, g_strdup(name), g_strjoin(" ", keys, known, NULL));
}

static void find_keys(GHashTable *bound, GtkWidget *widget) {
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        GListModel *list = GTK_IS_SHORTCUT_CONTROLLER(controller) ? G_LIST_MODEL(controller) : NULL;
        for (guint j = 0; list && j < g_list_model_get_n_items(list); j++) {
            g_autoptr(GObject) shortcut = g_list_model_get_item(list, j);
            note_keys(bound, GTK_SHORTCUT(shortcut));
        }
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        find_keys(bound, child);
}

GHashTable *lw_bound_keys(GtkWidget *root) {
    GHashTable *bound = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    find_keys(bound, root);
    return bound;
}

static void set(GString *xml, const char *property, const char *value) {
    g_autofree char *line =
        g_markup_printf_escaped("<property name='%s'>%s</property>", property, value);
    g_string_append(xml, line);
}

static void open_child(GString *xml, const char *type, const char *title) {
    g_string_append_printf(xml, "<child><object class='GtkShortcuts%s'>", type);
    set(xml, "title", _(title));
}

static void close_child(GString *xml) {
    g_string_append(xml, "</object></child>");
}

static void add_group(GString *xml, const char *title, const Row *rows, GHashTable *bound) {
    open_child(xml, "Group", title);
    for (const Row *row = rows; row->title; row++) {
        const char *keys = row->keys ? row->keys : g_hash_table_lookup(bound, row->action);
        g_warn_if_fail(keys);
        open_child(xml, "Shortcut", row->title);
        set(xml, "name", row->action ? row->action : "handled");
        set(xml, "accelerator", keys ? keys : "");
        close_child(xml);
    }
    close_child(xml);
}

/* GTK 4.8 fills this window only from a builder's text. */
void lw_show_shortcuts(GtkWindow *parent) {
    g_autoptr(GHashTable) bound = lw_bound_keys(GTK_WIDGET(parent));
    g_autoptr(GString) xml =
        g_string_new("<interface><object class='GtkShortcutsWindow' id='root'>");
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++) {
        open_child(xml, "Section", sections[i].title);
        set(xml, "section-name", sections[i].title);
        set(xml, "max-height", "14");
        for (int j = 0; sections[i].groups[j].title; j++)
            add_group(xml, sections[i].groups[j].title, sections[i].groups[j].rows, bound);
        close_child(xml);
    }
    g_string_append(xml, "</object></interface>");
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(xml->str, -1);
    GObject *root = gtk_builder_get_object(builder, "root");
    g_object_set(root, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
    gtk_window_present(GTK_WINDOW(root));
}
