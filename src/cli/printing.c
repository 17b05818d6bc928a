/* The part of call.h that fills a command's two outputs, and writes its report. */
#include "cli/call.h"
#include "core/file.h"
#include "engine/report.h"

void lw_call_say(LwCall *call, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(call->text, format, arguments);
    va_end(arguments);
    g_string_append_c(call->text, '\n');
}

void lw_call_figures(LwCall *call, const LwSeries *figures, const char *keys) {
    g_auto(GStrv) names = keys ? g_strsplit(keys, "|", -1) : g_strdupv(figures->names);
    for (int i = 0; names[i]; i++) {
        double value = lw_series_last(figures, names[i]);
        g_autofree char *text = lw_table_cell_text(&(LwTableCell){.number = value});
        lw_write_real(call->json, names[i], value);
        lw_call_say(call, "%-28s %s", names[i], text);
    }
}

void lw_write_table(LwWriter *writer, const char *key, const LwTable *table) {
    lw_write_list(writer, key);
    for (int row = 0; row < lw_table_rows(table); row++) {
        lw_write_object(writer, NULL);
        for (int column = 0; column < lw_table_columns(table); column++) {
            const LwTableCell *cell = lw_table_cell(table, row, column);
            g_autofree char *margin = g_strconcat(table->columns->pdata[column], "-margin", NULL);
            if (cell->text)
                lw_write_text(writer, table->columns->pdata[column], cell->text);
            else
                lw_write_real(writer, table->columns->pdata[column], cell->number);
            if (cell->margin > 0)
                lw_write_real(writer, margin, cell->margin);
        }
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

void lw_call_table(LwCall *call, const char *key, const LwTable *table) {
    g_autofree char *text = lw_table_to_text(table);
    g_string_append(call->text, text);
    lw_write_table(call->json, key, table);
}

void lw_call_notes(LwCall *call, const GPtrArray *notes) {
    lw_write_list(call->json, "notes");
    for (guint i = 0; i < notes->len; i++) {
        lw_write_text(call->json, NULL, notes->pdata[i]);
        lw_call_say(call, "%s", (char *)notes->pdata[i]);
    }
    lw_write_end(call->json);
}

gboolean lw_call_prepare_report(const LwCall *call, GError **error) {
    const char *folder = lw_call_option(call, "output");
    return !folder || lw_file_make_folder(folder, error);
}

gboolean lw_call_report(LwCall *call, const LwFindings *findings, GError **error) {
    const char *folder = lw_call_option(call, "output");
    lw_write_list(call->json, "tables");
    for (guint i = 0; i < findings->items->len; i++) {
        const LwFinding *item = lw_findings_item(findings, i);
        if (!item->table || item->raw)
            continue;
        lw_call_say(call, "%s", item->title);
        lw_write_object(call->json, NULL);
        lw_write_text(call->json, "title", item->title);
        lw_call_table(call, "rows", item->table);
        lw_write_end(call->json);
        g_string_append_c(call->text, '\n');
    }
    lw_write_end(call->json);
    lw_call_notes(call, findings->notes);
    if (!folder)
        return TRUE;
    g_autofree char *page = g_build_filename(folder, LW_REPORT_NAME, NULL);
    lw_write_text(call->json, "report", page);
    lw_call_say(call, "The report is in %s", page);
    return lw_report_write(findings, folder, error);
}
