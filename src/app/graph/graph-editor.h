/* What the files of the Graph page share. Its commands are the actions "graph.NAME". */
#pragma once

#include "app/document/document.h"
#include "app/widgets/canvas.h"
#include "app/widgets/ui.h"
#include "render/graph-figure.h"

typedef struct {
    LwDocument *document;
    GtkWidget *root, *search, *inspector, *problems;
    LwCanvas *canvas;
    GSimpleActionGroup *actions;
    /* The selected nodes, by their interned names, which outlast edits. The document's selection is
     * one of them. */
    GHashTable *names;
    gboolean selecting; /* the document's selection is being changed from here */
    const char *source; /* interned; the node that the next one chosen will be connected from */
    LwGrid *picked;     /* the last level selected that is none of the graph's own, or NULL */
    const char *picked_name;
} LwGraphEditor;

/* NULL while no progression is shown. */
static inline LwGraphFigure *lw_editor_figure(const LwGraphEditor *self) {
    return lw_canvas_figure(self->canvas);
}

static inline const LwGraph *lw_editor_graph(const LwGraphEditor *self) {
    return lw_editor_figure(self) ? lw_editor_figure(self)->layout->graph : NULL;
}

/* graph-selection.c. @variant is a level of the node, or a pair of levels of the edge. */
void lw_editor_select(LwGraphEditor *self, int node, int variant);
void lw_editor_select_edge(LwGraphEditor *self, int index, int variant);
/* Adds @node to the selection, or with @toggle takes it out if it is there. */
void lw_editor_select_also(LwGraphEditor *self, int node, gboolean toggle);
/* Adds the nodes that are drawn in @box; with NULL, all. */
void lw_editor_select_box(LwGraphEditor *self, const LwBox *box);
/* The places of the selected nodes, an array of int. */
GArray *lw_editor_selected(const LwGraphEditor *self);
/* After the document's selection changed, and after the graph did. */
void lw_editor_follow(LwGraphEditor *self);
void lw_editor_reselect(LwGraphEditor *self);

/* graph-edits.c. Each is one step to undo. Positions are in the units of nodes. */
gboolean lw_editor_commit(LwGraphEditor *self, const LwGraph *changed);
/* A node with @level, or for NULL a blank one, and an edge to it from @from unless that is -1. */
void lw_editor_add(LwGraphEditor *self, const LwGrid *level, int from, double x, double y);
void lw_editor_add_level(LwGraphEditor *self, int node, const LwGrid *level);
void lw_editor_connect(LwGraphEditor *self, int from, int to);
void lw_editor_move(LwGraphEditor *self, double dx, double dy);
/* Tells the user why an edit was refused. */
void lw_editor_refuse(const LwGraphEditor *self, const GError *error);

/* What an action needs to be selected. */
typedef enum {
    LW_ALWAYS,
    LW_WITH_EXAMPLE,
    LW_WITH_GRAPH,
    LW_WITH_SELECTION,
    LW_WITH_NODES,
    LW_WITH_NODE,
    LW_WITH_EDGE,
    LW_WITH_ASIDE, /* one node that is set aside */
} LwGraphNeed;

typedef struct {
    const char *name;
    void (*activate)(LwGraphEditor *self);
    LwGraphNeed need;
    const char *keys; /* on the canvas, or NULL */
} LwGraphAction;

/* In graph-edits.c, graph-progressions.c and graph-keys.c. They end with {0}. */
extern const LwGraphAction lw_graph_edit_actions[], lw_graph_progression_actions[],
    lw_graph_view_actions[];

/* graph-actions.c */
void lw_editor_add_actions(LwGraphEditor *self);
void lw_editor_update_actions(LwGraphEditor *self);
void lw_editor_activate(const LwGraphEditor *self, const char *name);

/* graph-progressions.c. Takes @edges, an array of int. */
void lw_editor_link(LwGraphEditor *self, GArray *edges);
/* The interned path of the progression that comes with the game, or NULL. */
const char *lw_editor_example(const LwGraphEditor *self);
/* Begins a progression, with a first segment unless @level is NULL. */
void lw_editor_begin(LwGraphEditor *self, const LwGrid *level);

/* graph-pointer.c and graph-keys.c */
void lw_editor_add_pointer(LwGraphEditor *editor, GMenuModel *menu);
void lw_editor_add_keys(LwGraphEditor *self);
/* Selects a node, and comes near it. */
void lw_editor_go_to(LwGraphEditor *self, int node, int variant);

GtkWidget *lw_graph_inspector_new(LwGraphEditor *editor);
void lw_graph_inspector_refresh(GtkWidget *inspector);
/* Puts the cursor into the field for the reward, or else for the name. */
void lw_graph_inspector_focus(GtkWidget *inspector, gboolean reward);

/* The list of problems. It also keeps the faults and the policy's route on the figure. */
GtkWidget *lw_graph_problems_new(LwGraphEditor *editor);
/* Checks the graph again if it or the rules have changed. */
void lw_graph_problems_refresh(GtkWidget *problems);
void lw_graph_problems_next(GtkWidget *problems);
