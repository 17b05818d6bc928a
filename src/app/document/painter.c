#include "app/document/painter.h"

#include "engine/painting.h"
#include <glib/gi18n.h>

static LwSelection sketch_selection(const char *name, const LwGrid *level) {
    return (LwSelection){(LwGrid *)level, name, _("A sketch, kept in the workspace"),
                         .sketch = name};
}

void lw_painter_select_sketch(LwDocument *document, const char *name) {
    const LwShelf *sketches = &lw_document_workspace(document)->sketches;
    LwSelection selection =
        sketch_selection(name, lw_shelf_item(sketches, lw_shelf_find(sketches, name)));
    lw_document_select(document, &selection);
}

void lw_painter_add_sketch(LwDocument *document, const LwGrid *level) {
    g_autoptr(LwWorkspace) changed = lw_workspace_copy(lw_document_workspace(document));
    g_autofree char *name = lw_free_sketch_name(changed);
    lw_workspace_put_sketch(changed, name, level);
    if (lw_document_edit(document, changed))
        lw_painter_select_sketch(document, name);
}

void lw_painter_put(LwDocument *document, const LwGrid *level, gboolean finished) {
    const LwWorkspace *workspace = lw_document_workspace(document);
    LwSelection selection = *lw_document_selection(document);
    gboolean kept = selection.sketch || (selection.node && !selection.to);
    if (!kept && level == selection.level)
        return;
    g_autofree char *name = kept ? NULL : lw_free_sketch_name(workspace);
    if (!kept)
        selection = sketch_selection(g_intern_string(name), level);
    selection.level = (LwGrid *)level;
    lw_document_select(document, &selection);
    const LwGrid *stored = lw_selection_stored(&selection, workspace);
    if (!finished || (stored && lw_grid_equal(stored, level)))
        return;
    g_autoptr(LwWorkspace) changed = lw_workspace_copy(workspace);
    g_autoptr(GError) error = NULL;
    if (selection.sketch)
        lw_workspace_put_sketch(changed, selection.sketch, level);
    else
        lw_paint_node(changed, selection.node, selection.variant, level, &error);
    lw_document_fail(document, error);
    if (error || !lw_document_edit(document, changed))
        lw_document_reselect(document);
}
