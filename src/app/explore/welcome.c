/* What Explore shows before there is a run: a card for each game and each bundled experiment. */
#include "app/parts.h"
#include "app/widgets/canvas.h"
#include "core/translation.h"
#include "engine/experiment.h"
#include "games/registry.h"
#include "render/level-figure.h"

typedef struct {
    GtkFlowBox *games, *experiments;
} Welcome;

typedef struct {
    GPtrArray *workspaces, *experiments;
} Offers;

static void free_offers(gpointer data) {
    Offers *offers = data;
    g_ptr_array_unref(offers->workspaces);
    g_ptr_array_unref(offers->experiments);
    g_free(offers);
}

static gpointer load_offers(gpointer input, LwTask *task, GError **error) {
    Offers offers = {g_ptr_array_new_with_free_func((GDestroyNotify)lw_workspace_unref),
                     lw_experiments_bundled()};
    for (const char *const *name = lw_game_names(); *name; name++)
        g_ptr_array_add(offers.workspaces, lw_workspace_start(*name, NULL, NULL, NULL, NULL));
    return g_memdup2(&offers, sizeof offers);
}

/* The stretch of the corpus with the most kinds of tile. */
static LwGrid *choose_picture(const LwWorkspace *workspace) {
    LwTravel travel = lw_game_travel(workspace->game);
    LwGrid *best = NULL;
    for (int i = 0, most = 0; i < lw_corpus_count(workspace->corpus); i++) {
        const LwGrid *level = lw_corpus_level(workspace->corpus, i);
        int whole = lw_grid_length(level, travel), span = lw_grid_span(level, travel), kinds = 0;
        int length = workspace->game->slicing
                         ? MIN(whole, travel == LW_TRAVEL_RIGHT ? span * 8 / 5 : span * 5 / 8)
                         : whole;
        g_autoptr(LwGrid) part = lw_grid_cut(level, travel, (whole - length) / 2, length);
        for (const LwTile *tile = workspace->game->tiles; tile->symbol; tile++)
            kinds += strchr(part->tiles, tile->symbol) != NULL;
        if (kinds > most) {
            most = kinds;
            lw_grid_unref(best);
            best = g_steal_pointer(&part);
        }
    }
    return best;
}

static GtkWidget *add_card(GtkFlowBox *cards, const char *name, const char *title,
                           const char *summary) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3),
              *text = lw_label_new(summary, "note", TRUE);
    GtkWidget *heading = lw_label_new(title, "heading", TRUE);
    gtk_label_set_max_width_chars(GTK_LABEL(text), 16);
    gtk_label_set_max_width_chars(GTK_LABEL(heading), 13);
    gtk_box_append(GTK_BOX(box), heading);
    gtk_box_append(GTK_BOX(box), text);
    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", box, "name", name, NULL);
    gtk_widget_add_css_class(card, "card");
    lw_ui_describe(card, title);
    gtk_flow_box_append(cards, card);
    gtk_widget_set_focusable(gtk_widget_get_parent(card), FALSE);
    return card;
}

static void on_loaded(gpointer data, gpointer input, gpointer output, const GError *error) {
    const Welcome *self = data;
    const Offers *offers = output;
    for (guint i = 0; i < offers->workspaces->len; i++) {
        const LwWorkspace *workspace = offers->workspaces->pdata[i];
        const LwGame *game = workspace->game;
        g_autofree char *name = g_strconcat("start_", game->name, NULL);
        GtkWidget *card =
            add_card(self->games, name, lw_translate(game->title), lw_translate(game->summary));
        gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", game->name);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(card), "win.start");
        g_autoptr(LwGrid) picture = choose_picture(workspace);
        g_autoptr(LwTileset) tileset = lw_tileset_new(game);
        LwCanvas *canvas = g_object_new(LW_TYPE_CANVAS, "width-request", 132, "height-request", 100,
                                        "can-target", FALSE, NULL);
        lw_canvas_take(canvas, picture ? lw_level_figure_new(tileset, picture) : NULL);
        gtk_box_prepend(GTK_BOX(gtk_button_get_child(GTK_BUTTON(card))), GTK_WIDGET(canvas));
    }
    for (guint i = 0; i < offers->experiments->len; i++) {
        const LwExperiment *experiment = offers->experiments->pdata[i];
        g_autofree char *name = g_strconcat("experiment_", experiment->name, NULL);
        GtkWidget *card = add_card(self->experiments, name, lw_translate(experiment->title),
                                   lw_translate(experiment->summary));
        gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", experiment->name);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(card), "win.experiment");
    }
}

GtkWidget *lw_welcome_new(LwDocument *document) {
    Welcome *self = g_new0(Welcome, 1);
    GtkBuilder *builder = lw_ui_load("welcome");
    LW_BIND(builder, self, games);
    LW_BIND(builder, self, experiments);
    lw_document_start(document, lw_document_add_worker(document, NULL),
                      &(LwJob){load_offers, NULL, NULL, free_offers, on_loaded, self});
    return lw_ui_finish(builder, self, g_free);
}
