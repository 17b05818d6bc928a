/* The document's selection, and its trial. */
#include "app/document/document-private.h"
#include "core/number.h"
#include "search/binning.h"

#include <glib/gi18n.h>

enum {
    PLAYS = 200
};

typedef struct {
    LwGame *game;
    LwGrid *level;
    guint64 luck;
} Trying;

static void free_trying(gpointer data) {
    Trying *trying = data;
    lw_game_unref(trying->game);
    lw_grid_unref(trying->level);
    g_free(trying);
}

static gpointer try_level(gpointer input, LwTask *task, GError **error) {
    const Trying *trying = input;
    return lw_trial_new(trying->game, trying->level,
                        &(LwTrialOptions){.seed = trying->luck, .plays = PLAYS}, task, error);
}

static void on_tried(gpointer data, gpointer input, gpointer output, const GError *error) {
    LwDocument *self = data;
    self->trial = lw_trial_ref(output);
    self->trial_error = error ? g_error_copy(error) : NULL;
    g_signal_emit_by_name(self, "tried");
}

void lw_document_try(LwDocument *self) {
    g_clear_pointer(&self->trial, lw_trial_unref);
    g_clear_error(&self->trial_error);
    lw_worker_abandon(self->previewer);
    if (!self->selection.level) {
        g_signal_emit_by_name(self, "tried");
        return;
    }
    Trying trying = {lw_game_ref(self->workspace->game), lw_grid_ref(self->selection.level),
                     self->luck};
    lw_document_start(self, self->previewer,
                      &(LwJob){try_level, g_memdup2(&trying, sizeof trying), free_trying,
                               (GDestroyNotify)lw_trial_unref, on_tried, self});
}

const LwSelection *lw_document_selection(LwDocument *self) {
    return &self->selection;
}

void lw_document_select(LwDocument *self, const LwSelection *selection) {
    LwSelection before = self->selection;
    self->selection = (LwSelection){lw_grid_ref(selection->level),
                                    g_intern_string(selection->title),
                                    g_intern_string(selection->detail),
                                    lw_assembly_ref(selection->assembly),
                                    g_intern_string(selection->node),
                                    g_intern_string(selection->to),
                                    selection->variant,
                                    g_intern_string(selection->sketch)};
    if (before.level != self->selection.level) {
        self->luck = 0;
        lw_document_try(self);
    }
    lw_grid_unref(before.level);
    lw_assembly_unref(before.assembly);
    g_signal_emit_by_name(self, "selected");
}

const LwGrid *lw_selection_stored(const LwSelection *selection, const LwWorkspace *workspace) {
    if (selection->sketch)
        return lw_shelf_item(&workspace->sketches,
                             lw_shelf_find(&workspace->sketches, selection->sketch));
    const LwGraph *graph = lw_workspace_graph(workspace);
    int place =
        graph && selection->node && !selection->to ? lw_graph_find(graph, selection->node) : -1;
    const LwNode *node = place < 0 ? NULL : lw_graph_node(graph, place);
    return node && selection->variant < lw_node_count_levels(node)
               ? lw_node_level(node, selection->variant)
               : NULL;
}

void lw_document_reselect(LwDocument *self) {
    LwSelection selection = self->selection;
    const LwGrid *stored = lw_selection_stored(&selection, self->workspace);
    if (stored == selection.level || !(selection.sketch || (selection.node && !selection.to)))
        return;
    if (!stored && selection.variant > 0) {
        selection.variant = 0;
        stored = lw_selection_stored(&selection, self->workspace);
    }
    selection.level = (LwGrid *)stored;
    lw_document_select(self, stored ? &selection : &(LwSelection){0});
}

static char *describe_entry(const LwResult *result, const LwEntry *entry) {
    GString *text = g_string_new(entry->usable ? _("Usable") : _("Not usable"));
    g_string_append(text, " · ");
    g_string_append_printf(text,
                           result->minimise ? _("fitness %s (lower is better)")
                                            : _("fitness %s (higher is better)"),
                           lw_number_short(entry->fitness).text);
    for (guint i = 0; i < result->tags->len; i++)
        if (entry->tags >> i & 1)
            g_string_append_printf(text, " · %s", g_array_index(result->tags, LwTag, i).name);
    return g_string_free(text, FALSE);
}

void lw_document_select_entry(LwDocument *self, int entry) {
    const LwResult *result = lw_document_result(self);
    if (entry < 0 || entry >= lw_result_count(result))
        return;
    g_autoptr(LwBinning) binning = lw_binning_new(result, &result->axes, NULL);
    g_autofree char *name =
        binning->bin_of[entry] < 0 ? g_strdup(_("Level")) : lw_binning_name(binning, entry);
    const LwEntry *chosen = lw_result_entry(result, entry);
    g_autofree char *detail = describe_entry(result, chosen);
    lw_document_select(self, &(LwSelection){chosen->level, name, detail});
}

const LwTrial *lw_document_trial(LwDocument *self, const GError **error) {
    if (error)
        *error = self->trial_error;
    return self->trial;
}

void lw_document_reroll(LwDocument *self) {
    self->luck++;
    lw_document_try(self);
}
