/* The window's panes and pages. Each follows the document, which must outlive it. */
#pragma once

#include "app/document/document.h"
#include "app/widgets/ui.h"
#include "engine/script.h"

GtkWidget *lw_setup_new(LwDocument *document);
/* Whether the form holds nothing that was refused. If it does, the user is taken there. */
gboolean lw_setup_check(GtkWidget *setup);
GtkWidget *lw_axes_editor_new(LwDocument *document);
GtkWidget *lw_previewer_new(LwDocument *document);
GtkWidget *lw_job_bar_new(LwDocument *document);

GtkWidget *lw_explore_page_new(LwDocument *document);
void lw_explore_page_show_corpus(GtkWidget *page);
/* The settings of the heatmap that is shown, borrowed, or NULL. */
const LwSettings *lw_explore_page_view(GtkWidget *page);
GtkWidget *lw_welcome_new(LwDocument *document);
GtkWidget *lw_corpus_view_new(LwDocument *document);
GtkWidget *lw_level_page_new(LwDocument *document);
/* Turns the page to painting. */
void lw_level_page_paint(GtkWidget *page);
GtkWidget *lw_level_editor_new(LwDocument *document);
GtkWidget *lw_sketch_menu_new(LwDocument *document);
GtkWidget *lw_variants_view_new(LwDocument *document);
/* Shows variants of the selected node. @locks may be NULL. */
void lw_variants_view_find(GtkWidget *view, const LwGrid *locks);
GtkWidget *lw_graph_page_new(LwDocument *document);
GtkWidget *lw_simulate_page_new(LwDocument *document);
GtkWidget *lw_compare_page_new(LwDocument *document);
/* Chooses a bundled experiment, and runs it. */
void lw_compare_page_run(GtkWidget *page, const char *experiment);
/* Gives a file to the view called "experiments", "ratings" or "groups", and shows that view. */
void lw_compare_page_open(GtkWidget *page, const char *view, const char *path);
/* The Experiments view if it is the one shown, or else NULL. */
GtkWidget *lw_compare_page_experiments(GtkWidget *page);

GtkWidget *lw_progressions_view_new(LwDocument *document);
GtkWidget *lw_experiments_view_new(LwDocument *document);
void lw_experiments_view_run(GtkWidget *view, const char *source);
void lw_experiments_view_choose(GtkWidget *view, const char *source);
/* The command that does what its Run button would; NULL after it has shown an error. */
char *lw_experiments_view_script(GtkWidget *view, const LwScriptOptions *options);
GtkWidget *lw_runs_view_new(LwDocument *document);
GtkWidget *lw_ratings_view_new(LwDocument *document);
GtkWidget *lw_groups_view_new(LwDocument *document);

/* A dialog, which is hidden when closed. */
GtkWidget *lw_players_dialog_new(LwDocument *document);
GtkWidget *lw_persona_dialog_new(LwDocument *document);
GtkWidget *lw_connect_dialog_new(LwDocument *document);

/* Appends an item for each export, or with @of_graph for each that writes a graph. */
void lw_offer_exports(GMenu *menu, gboolean of_graph);
