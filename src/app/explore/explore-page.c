/* Explore: the heatmap, the levels of the cells that are picked, and the search's curves. */
#include "app/document/pipeline.h"
#include "app/explore/map-controls.h"
#include "app/parts.h"
#include "app/widgets/gallery.h"
#include "app/widgets/map-view.h"
#include "core/number.h"
#include "engine/steps.h"
#include "engine/views.h"
#include "progression/places.h"
#include "render/plots.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkStack *root;
    GtkWidget *controls, *gallery, *harder, *curves_box;
    GtkToggleButton *show_fitness;
    LwCanvas *heatmap, *curves;
    GtkLabel *gallery_title, *coverage;
    LwResult *listed; /* whose entries the gallery shows */
    gboolean picking;
} Explore;

typedef struct {
    LwWorkspace *workspace;
    LwResult *result;
    LwSettings *view;
} Mapping;

static void free_mapping(gpointer data) {
    Mapping *mapping = data;
    lw_workspace_unref(mapping->workspace);
    lw_result_unref(mapping->result);
    lw_settings_free(mapping->view);
    g_free(mapping);
}

static gpointer make_map(gpointer input, LwTask *task, GError **error) {
    const Mapping *mapping = input;
    return lw_view_map(mapping->workspace, mapping->result, mapping->view, NULL, task, error);
}

static LwLevelFigure *draw_thumbnail(gpointer data, int item) {
    const Explore *self = data;
    const LwEntry *entry = lw_result_entry(self->listed, item);
    LwLevelFigure *figure = lw_level_figure_new(lw_document_tileset(self->document), entry->level);
    gboolean by_fitness = !self->listed->minimise || entry->fitness != 0;
    figure->caption = g_strdup(!entry->usable ? _("not usable")
                               : by_fitness   ? lw_number_short(entry->fitness).text
                                              : _("usable"));
    return figure;
}

static void choose_entry(gpointer data, int item) {
    Explore *self = data;
    self->picking = TRUE;
    if (self->listed == lw_document_result(self->document))
        lw_document_select_entry(self->document, item);
    else /* a snapshot that has since been replaced */
        lw_document_select(self->document,
                           &(LwSelection){lw_result_entry(self->listed, item)->level,
                                          _("From the running search")});
    self->picking = FALSE;
}

static void list_entries(Explore *self, const LwResult *result, const int *entries, int n,
                         const char *title) {
    lw_gallery_show(self->gallery, NULL, 0);
    lw_result_unref(self->listed);
    self->listed = lw_result_ref(result);
    lw_gallery_show(self->gallery, entries, n);
    gtk_label_set_text(self->gallery_title, title);
}

/* Returns the first entry listed, or -1. */
static int list_cells(Explore *self, const LwMap *map, const LwCellBox *box) {
    const LwBinning *binning = lw_map_panel(map, box->panel)->binning;
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(int));
    for (const LwBin *bin = binning->bins; bin < binning->bins + lw_binning_count(binning); bin++) {
        gboolean inside = TRUE;
        for (int i = 0; i < 2; i++)
            inside &= bin->indices[i] >= MIN(box->from[i], box->to[i]) &&
                      bin->indices[i] <= MAX(box->from[i], box->to[i]);
        if (inside)
            g_array_append_vals(entries, bin->entries, bin->count);
    }
    g_autofree char *title =
        entries->len ? g_strdup_printf(ngettext("%s level here", "%s levels here", entries->len),
                                       lw_number_grouped(entries->len).text)
                     : g_strdup(_("No level here"));
    list_entries(self, map->result, (gconstpointer)entries->data, (int)entries->len, title);
    return entries->len ? g_array_index(entries, int, 0) : -1;
}

static void update_harder(const Explore *self) {
    const LwHeatmap *heatmap = lw_canvas_figure(self->heatmap);
    gtk_widget_set_visible(self->harder,
                           heatmap && heatmap->region.panel >= 0 &&
                               lw_can_continue(lw_document_workspace(self->document)));
    gtk_widget_set_sensitive(self->harder, !lw_document_is_busy(self->document));
}

static void on_picked(gpointer data, const LwCellBox *box) {
    Explore *self = data;
    int first = list_cells(self, ((LwHeatmap *)lw_canvas_figure(self->heatmap))->map, box);
    if (first >= 0)
        choose_entry(self, first);
    update_harder(self);
}

/* Marks the selected level's cell, and unless the user picked it here, lists that cell. */
static void follow_selection(Explore *self) {
    LwHeatmap *heatmap = lw_canvas_figure(self->heatmap);
    if (!heatmap)
        return;
    heatmap->entry =
        lw_entry_of_level(heatmap->map->result, lw_document_selection(self->document)->level);
    const LwTrial *trial = lw_document_trial(self->document, NULL);
    gboolean whole = trial && !lw_document_selection(self->document)->assembly;
    lw_heatmap_mark_level(heatmap, whole ? trial->game : NULL, whole ? trial->values : NULL);
    lw_canvas_redraw(self->heatmap);
    if (self->listed == heatmap->map->result && lw_gallery_mark(self->gallery, heatmap->entry))
        return;
    for (int i = 0; heatmap->entry >= 0 && !self->picking && i < (int)heatmap->map->panels->len;
         i++) {
        const LwBinning *binning = lw_map_panel(heatmap->map, i)->binning;
        if (binning->bin_of[heatmap->entry] < 0)
            continue;
        const int *at = binning->bins[binning->bin_of[heatmap->entry]].indices;
        list_cells(self, heatmap->map, &(LwCellBox){i, {at[0], at[1]}, {at[0], at[1]}});
        lw_gallery_mark(self->gallery, heatmap->entry);
        heatmap->region.panel = -1;
        break;
    }
    update_harder(self);
}

static void show_curves(const Explore *self) {
    const LwHeatmap *heatmap = lw_canvas_figure(self->heatmap);
    LwChart *coverage = lw_plot_coverage(heatmap->map->result),
            *fitness = lw_plot_fitness(heatmap->map->result);
    gboolean second = !coverage || (fitness && gtk_toggle_button_get_active(self->show_fitness));
    gtk_widget_set_visible(GTK_WIDGET(self->show_fitness), coverage && fitness);
    gtk_widget_set_visible(self->curves_box, coverage || fitness);
    lw_canvas_take(self->curves, second ? fitness : coverage);
    lw_figure_unref((LwFigure *)(second ? coverage : fitness));
}

static gboolean same_cells(const LwMap *a, const LwMap *b) {
    static const char *const names[] = {"x", "y", "layout", "across", "slice", "filter"};
    gboolean same = a->panels->len == b->panels->len;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        same &= g_str_equal(lw_settings_get(a->view, names[i]), lw_settings_get(b->view, names[i]));
    return same;
}

static void on_mapped(gpointer data, gpointer input, gpointer output, const GError *error) {
    Explore *self = data;
    const LwMap *map = output;
    if (error) {
        lw_document_fail(self->document, error);
        return;
    }
    const LwHeatmap *before = lw_canvas_figure(self->heatmap);
    LwHeatmap *heatmap = lw_heatmap_new(map);
    if (before && same_cells(before->map, map))
        heatmap->region = before->region;
    lw_canvas_take(self->heatmap, heatmap);
    lw_map_controls_show(self->controls, map);
    show_curves(self);
    int cells = 0;
    for (int i = 0; i < (int)map->panels->len; i++)
        cells += lw_map_panel(map, i)->binning->usable_cells;
    g_autofree char *coverage = g_strdup_printf(
        ngettext("%s usable cell", "%s usable cells", cells), lw_number_grouped(cells).text);
    lw_label_show(self->coverage, map->columns ? NULL : coverage);
    if (heatmap->region.panel >= 0)
        list_cells(self, map, &heatmap->region);
    else
        list_entries(self, NULL, NULL, 0, _("Click a cell, or drag a region"));
    follow_selection(self);
    update_harder(self);
}

static void refresh(gpointer data) {
    Explore *self = data;
    const LwResult *result = lw_document_result(self->document);
    const LwHeatmap *shown = lw_canvas_figure(self->heatmap);
    if (!result || !shown || shown->map->result != result)
        gtk_stack_set_visible_child_name(self->root, result ? "map" : "welcome");
    if (!result) {
        lw_worker_abandon(self->worker);
        lw_canvas_take(self->heatmap, NULL);
        list_entries(self, NULL, NULL, 0, "");
        return;
    }
    Mapping mapping = {lw_workspace_ref(lw_document_workspace(self->document)),
                       lw_result_ref(result),
                       lw_settings_copy(lw_map_controls_view(self->controls, result))};
    lw_document_start(self->document, self->worker,
                      &(LwJob){make_map, g_memdup2(&mapping, sizeof mapping), free_mapping,
                               (GDestroyNotify)lw_map_unref, on_mapped, self});
}

/* A snapshot that comes while the last is still being mapped is passed over. */
static void on_live(Explore *self) {
    if (!lw_worker_is_busy(self->worker))
        refresh(self);
}

/* The panel's axes join the archive's, so that no elite is lost to a coarser archive. */
static void search_harder(Explore *self) {
    const LwHeatmap *heatmap = lw_canvas_figure(self->heatmap);
    const LwAxes *shown = &lw_map_panel(heatmap->map, heatmap->region.panel)->binning->axes;
    LwAxes all = heatmap->map->result->axes;
    g_autoptr(GString) region = g_string_new(NULL);
    for (int i = 0; i < 2; i++) {
        int from = heatmap->region.from[i], to = heatmap->region.to[i], place = 0;
        g_string_append_printf(region, "%s%s:%d:%d", i ? "," : "", shown->axis[i].name,
                               MIN(from, to), MAX(from, to));
        while (place < MIN(all.n, LW_MAX_AXES - 1) &&
               all.axis[place].metric != shown->axis[i].metric)
            place++;
        all.axis[place] = shown->axis[i];
        all.n = MAX(all.n, place + 1);
    }
    g_autofree char *axes = lw_axes_to_text(&all);
    g_autoptr(LwSettings) once = lw_settings_new();
    lw_settings_set(once, "axes", axes);
    lw_settings_set(once, "region", region->str);
    lw_pipeline_continue(self->document, once);
}

static void leave_corpus(Explore *self) {
    gtk_stack_set_visible_child_name(self->root,
                                     lw_document_result(self->document) ? "map" : "welcome");
}

void lw_explore_page_show_corpus(GtkWidget *page) {
    gtk_stack_set_visible_child_name(GTK_STACK(page), "corpus");
}

const LwSettings *lw_explore_page_view(GtkWidget *page) {
    const Explore *self = lw_ui_self(page);
    const LwResult *result = lw_document_result(self->document);
    return result ? lw_map_controls_view(self->controls, result) : NULL;
}

static void free_explore(gpointer data) {
    lw_result_unref(((Explore *)data)->listed);
    g_free(data);
}

GtkWidget *lw_explore_page_new(LwDocument *document) {
    Explore *self = g_new0(Explore, 1);
    GtkBuilder *builder = lw_ui_load("explore-page");
    *self = (Explore){document, lw_document_add_worker(document, NULL)};
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, harder);
    LW_BIND(builder, self, curves);
    LW_BIND(builder, self, curves_box);
    LW_BIND(builder, self, gallery_title);
    LW_BIND(builder, self, coverage);
    lw_map_view_attach(LW_BIND(builder, self, heatmap), on_picked, self);
    g_signal_connect_swapped(LW_BIND(builder, self, show_fitness), "toggled",
                             G_CALLBACK(show_curves), self);
    self->controls =
        lw_ui_fill(builder, "controls_slot", lw_map_controls_new(document, refresh, self));
    self->gallery = lw_ui_fill(builder, "gallery_slot",
                               lw_gallery_new((LwGallerySource){draw_thumbnail, choose_entry, self},
                                              _("Levels of the picked cells")));
    lw_ui_fill(builder, "welcome_slot", lw_welcome_new(document));
    lw_ui_fill(builder, "corpus_slot", lw_corpus_view_new(document));
    lw_ui_on_click(builder, "harder", G_CALLBACK(search_harder), self);
    lw_ui_on_click(builder, "leave_corpus", G_CALLBACK(leave_corpus), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    lw_document_on(document, "live", G_CALLBACK(on_live), self);
    lw_document_on(document, "selected", G_CALLBACK(follow_selection), self);
    lw_document_on(document, "tried", G_CALLBACK(follow_selection), self);
    return lw_ui_finish(builder, self, free_explore);
}
