/* The Level page's paint mode: tools, tiles, size, and the level's place on the heatmap. */
#include "app/document/painter.h"
#include "app/level/paint-view.h"
#include "app/parts.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/writing.h"
#include "core/error.h"
#include "core/file.h"
#include "core/text.h"
#include "formats/level-text.h"
#include "render/heatmap.h"
#include "render/level-figure.h"

#include "core/translation.h"
#include <glib/gi18n.h>

static const char *const tool_names[LW_TOOLS] = {"tool_paint", "tool_fill", "tool_rectangle",
                                                 "tool_pick", "tool_lock"};

typedef struct {
    LwDocument *document;
    GtkWidget *root, *variants;
    LwCanvas *easel_canvas, *place;
    LwEasel *easel;
    LwPalette palette;
    GtkToggleButton *tools[LW_TOOLS];
    GtkFlowBox *tiles;
    GPtrArray *swatches; /* the toggle buttons in `tiles` */
    GtkSpinButton *width, *height;
    GtkWidget *variants_button;
    const char *locked_for; /* the node that the locks belong to */
    gboolean quiet;
} Editor;

static void on_painted(gpointer data, const LwGrid *level, gboolean finished) {
    lw_painter_put(((Editor *)data)->document, level, finished);
}

static char tile_of(gpointer swatch) {
    return (char)GPOINTER_TO_INT(g_object_get_data(swatch, "tile"));
}

static void on_picked(gpointer data, char tile) {
    const Editor *self = data;
    for (guint i = 0; i < self->swatches->len; i++)
        if (tile_of(self->swatches->pdata[i]) == tile)
            gtk_toggle_button_set_active(self->swatches->pdata[i], TRUE);
}

static void on_swatch(Editor *self, GtkToggleButton *swatch) {
    if (!gtk_toggle_button_get_active(swatch))
        return;
    self->palette.tile = tile_of(swatch);
    if (self->palette.tool > LW_TOOL_RECTANGLE)
        gtk_toggle_button_set_active(self->tools[LW_TOOL_PAINT], TRUE);
}

static void on_tool(Editor *self) {
    for (int i = 0; i < LW_TOOLS; i++)
        if (gtk_toggle_button_get_active(self->tools[i]))
            self->palette.tool = i;
}

static void make_swatches(Editor *self, LwTileset *tileset) {
    while (self->swatches->len)
        gtk_flow_box_remove(self->tiles, g_ptr_array_steal_index(self->swatches, 0));
    for (const LwTile *tile = lw_tileset_game(tileset)->tiles; tile->symbol; tile++) {
        if (tile->in_play_only)
            continue;
        g_autofree char *tip = g_strdup_printf("%s (%c)", lw_translate(tile->name), tile->symbol);
        g_autofree char *name = g_strdup_printf("tile_%c", tile->symbol);
        LwCanvas *picture = g_object_new(LW_TYPE_CANVAS, "width-request", 28, "height-request", 28,
                                         "can-target", FALSE, NULL);
        lw_canvas_take(picture, lw_swatch_new(tileset, tile->symbol));
        GtkWidget *swatch =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", picture, "tooltip-text", tip, "name",
                         name, "focus-on-click", FALSE, "halign", GTK_ALIGN_CENTER, "group",
                         self->swatches->len ? self->swatches->pdata[0] : NULL, NULL);
        lw_ui_describe(swatch, tip);
        g_object_set_data(G_OBJECT(swatch), "tile", GINT_TO_POINTER(tile->symbol));
        g_signal_connect_swapped(swatch, "toggled", G_CALLBACK(on_swatch), self);
        g_ptr_array_add(self->swatches, swatch);
        gtk_flow_box_append(self->tiles, swatch);
        gtk_widget_set_focusable(gtk_widget_get_parent(swatch), FALSE);
    }
    gtk_toggle_button_set_active(self->swatches->pdata[MIN(1, self->swatches->len - 1)], TRUE);
}

static void show_place(const Editor *self, const LwTrial *trial) {
    const LwResult *result = lw_document_result(self->document);
    LwHeatmap *heatmap = lw_canvas_figure(self->place);
    if (result && (!heatmap || heatmap->map->result != result)) {
        g_autoptr(LwSettings) view = lw_settings_new_from_text("layout=flat");
        g_autoptr(LwMap) map = lw_map_new(&(LwMapSources){result}, view, NULL);
        lw_canvas_take(self->place, heatmap = lw_heatmap_new(map));
        heatmap->bare = TRUE;
    }
    gtk_widget_set_visible(GTK_WIDGET(self->place), result != NULL);
    if (heatmap && trial)
        lw_heatmap_mark_level(heatmap, trial->game, trial->values);
    lw_canvas_redraw(self->place);
}

static void refresh(Editor *self) {
    const LwSelection *selection = lw_document_selection(self->document);
    const LwGrid *level = selection->level;
    if (!level || !gtk_widget_get_mapped(self->root))
        return;
    LwEasel *easel = self->easel;
    LwTileset *tileset = lw_document_tileset(self->document);
    const GError *error;
    const LwTrial *trial = lw_document_trial(self->document, &error);
    if (easel->tileset != tileset) {
        lw_tileset_unref(easel->tileset);
        easel->tileset = lw_tileset_ref(tileset);
        make_swatches(self, tileset);
    }
    gboolean resized = !easel->level || easel->level->width != level->width ||
                       easel->level->height != level->height;
    if (resized || selection->node != self->locked_for)
        g_clear_pointer(&easel->locks, lw_grid_unref);
    if (resized || trial || error ||
        selection->node != self->locked_for) { /* else the old path stays a moment */
        lw_replay_unref(easel->replay);
        easel->replay = trial && trial->n_players ? lw_replay_ref(trial->players->replay) : NULL;
    }
    self->locked_for = selection->node;
    lw_grid_unref(easel->level);
    easel->level = lw_grid_ref(level);
    lw_canvas_redraw(self->easel_canvas);
    gboolean is_node = selection->node && !selection->to;
    gtk_widget_set_visible(self->variants_button, is_node);
    gtk_widget_set_visible(GTK_WIDGET(self->tools[LW_TOOL_LOCK]), is_node);
    if (!is_node && self->palette.tool == LW_TOOL_LOCK)
        gtk_toggle_button_set_active(self->tools[LW_TOOL_PAINT], TRUE);
    self->quiet = TRUE;
    gtk_spin_button_set_value(self->width, level->width);
    gtk_spin_button_set_value(self->height, level->height);
    self->quiet = FALSE;
    show_place(self, trial);
}

static void on_size(Editor *self) {
    if (self->quiet)
        return;
    g_autoptr(LwGrid) resized =
        lw_brush_resize(self->easel->level, gtk_spin_button_get_value_as_int(self->width),
                        gtk_spin_button_get_value_as_int(self->height),
                        lw_tileset_game(self->easel->tileset)->floor);
    lw_painter_put(self->document, resized, TRUE);
}

static char *level_text(const Editor *self) {
    GString *text = g_string_new(NULL);
    lw_level_write(text, self->easel->level, NULL);
    return g_string_free(text, FALSE);
}

static void on_copy(const Editor *self) {
    g_autofree char *text = level_text(self);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(self->root), text);
    lw_document_say(self->document, _("Copied the level as text"));
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
    g_autoptr(LwDocument) document = data;
    g_autofree char *pasted =
        gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *text =
        lw_text_decode(pasted ? pasted : "", pasted ? strlen(pasted) : 0, &error);
    g_autoptr(LwCorpus) levels = lw_corpus_new("clipboard");
    if (text &&
        lw_levels_parse(text, _("the clipboard"), lw_document_workspace(document)->game, levels,
                        &error) &&
        lw_corpus_count(levels) != 1)
        lw_fail(&error, "the clipboard must hold one level as text, and holds %d",
                lw_corpus_count(levels));
    lw_document_fail(document, error);
    if (!error)
        lw_painter_put(document, lw_corpus_level(levels, 0), TRUE);
}

static void on_paste(const Editor *self) {
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(self->root), NULL, on_pasted,
                                  g_object_ref(self->document));
}

static void save_to(gpointer data, const char *path) {
    const Editor *self = data;
    g_autofree char *text = level_text(self);
    lw_write_text_later(self->root, _("Can’t Save the Level"), path, text);
}

static void on_save(Editor *self) {
    lw_ask_to_save(self->root, _("Save the Level as Text"), "level.txt", save_to, self);
}

static void on_variants(const Editor *self) {
    lw_variants_view_find(self->variants, self->easel->locks);
}

static gboolean on_key(Editor *self, guint key, guint code, GdkModifierType modifiers) {
    const char *tool_keys = "bfril", *tool = key < 128 && key ? strchr(tool_keys, (int)key) : NULL;
    int step = (key == GDK_KEY_bracketright) - (key == GDK_KEY_bracketleft);
    if (modifiers & GDK_CONTROL_MASK) {
        if (key == GDK_KEY_c || key == GDK_KEY_v)
            (key == GDK_KEY_c ? on_copy : on_paste)(self);
        return key == GDK_KEY_c || key == GDK_KEY_v;
    }
    if (tool && gtk_widget_get_visible(GTK_WIDGET(self->tools[tool - tool_keys])))
        gtk_toggle_button_set_active(self->tools[tool - tool_keys], TRUE);
    for (guint i = 0, n = self->swatches->len; step && i < n; i++)
        if (tile_of(self->swatches->pdata[i]) == self->palette.tile) {
            gtk_toggle_button_set_active(self->swatches->pdata[(i + n + step) % n], TRUE);
            break;
        }
    return tool || step;
}

static void free_editor(gpointer data) {
    g_ptr_array_unref(((Editor *)data)->swatches);
    g_free(data);
}

GtkWidget *lw_level_editor_new(LwDocument *document) {
    Editor *self = g_new0(Editor, 1);
    GtkBuilder *builder = lw_ui_load("level-editor");
    *self =
        (Editor){document, .palette = {.painted = on_painted, .picked = on_picked, .data = self},
                 .swatches = g_ptr_array_new()};
    LW_BIND(builder, self, place);
    LW_BIND(builder, self, tiles);
    LW_BIND(builder, self, variants_button);
    self->easel = lw_paint_view_attach(LW_BIND(builder, self, easel_canvas), &self->palette);
    lw_ui_listen(self->easel_canvas, gtk_event_controller_key_new(), "key-pressed",
                 G_CALLBACK(on_key), self);
    for (int i = 0; i < LW_TOOLS; i++)
        g_signal_connect_swapped(
            self->tools[i] = GTK_TOGGLE_BUTTON(gtk_builder_get_object(builder, tool_names[i])),
            "toggled", G_CALLBACK(on_tool), self);
    g_signal_connect_swapped(LW_BIND(builder, self, width), "value-changed", G_CALLBACK(on_size),
                             self);
    g_signal_connect_swapped(LW_BIND(builder, self, height), "value-changed", G_CALLBACK(on_size),
                             self);
    g_signal_connect_swapped(LW_BIND(builder, self, root), "map", G_CALLBACK(refresh), self);
    self->variants = lw_ui_fill(builder, "variants_slot", lw_variants_view_new(document));
    lw_ui_on_click(builder, "copy_level", G_CALLBACK(on_copy), self);
    lw_ui_on_click(builder, "paste_level", G_CALLBACK(on_paste), self);
    lw_ui_on_click(builder, "save_level", G_CALLBACK(on_save), self);
    lw_ui_on_click(builder, "variants_button", G_CALLBACK(on_variants), self);
    lw_document_on(document, "selected", G_CALLBACK(refresh), self);
    lw_document_on(document, "tried", G_CALLBACK(refresh), self);
    return lw_ui_finish(builder, self, free_editor);
}
