#include "engine/report.h"

#include "core/file.h"
#include "core/translation.h"
#include "formats/csv.h"
#include "render/page.h"

static const char style[] =
    "body{font:15px/1.5 system-ui,sans-serif;color:#24262b;max-width:76rem;margin:2rem "
    "auto;padding:0 1rem}"
    "h2{font-size:1.1rem;margin-top:2.2rem}.note{color:#666b75;margin:.3rem 0}"
    ".scroll{overflow-x:auto}img{max-width:100%;height:auto}table{border-collapse:collapse}"
    "th,td{padding:.25rem .8rem;text-align:left;border-bottom:1px solid "
    "#dcdee3}td{white-space:nowrap}"
    ".number{text-align:right;font-variant-numeric:tabular-nums}";

/* Escapes the arguments. */
static G_GNUC_PRINTF(2, 3) void append_html(GString *page, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    g_string_append(page, text);
}

static void append_table(GString *page, const LwTable *table) {
    g_string_append(page, "<div class=scroll><table>\n");
    for (int row = -1; row < lw_table_rows(table); row++) {
        g_string_append(page, "<tr>");
        for (int column = 0; column < lw_table_columns(table); column++) {
            g_autofree char *text = row < 0 ? g_strdup(table->columns->pdata[column])
                                            : lw_table_cell_text(lw_table_cell(table, row, column));
            append_html(page, "<%s%s>%s", row < 0 ? "th" : "td",
                        lw_table_is_numeric(table, column) ? " class=number" : "", text);
        }
        g_string_append_c(page, '\n');
    }
    g_string_append(page, "</table></div>\n");
}

static const char *format_of(const LwFinding *item) {
    return item->table ? "csv" : item->bitmap ? "png" : "svg";
}

/* Only letters, digits and hyphens come from the title, so the file stays in the folder. A long
 * title is cut at the end of a word. */
char *lw_report_file(const LwFindings *findings, guint index) {
    const LwFinding *item = lw_findings_item(findings, index);
    const char *title = item->title;
    g_autoptr(GString) name = g_string_new(NULL);
    g_string_printf(name, "%02u", index + 1);
    for (const char *c = title; *c && *c != '(' && name->len < (g_ascii_isalnum(*c) ? 80 : 50);
         c++) {
        if (g_ascii_isalnum(*c) && (c == title || !g_ascii_isalnum(c[-1])))
            g_string_append_c(name, '-');
        if (g_ascii_isalnum(*c))
            g_string_append_c(name, g_ascii_tolower(*c));
    }
    return g_strdup_printf("%s.%s", name->str, format_of(item));
}

static gboolean write_item(GString *page, const LwFindings *findings, guint index,
                           const char *folder, GError **error) {
    const LwFinding *item = lw_findings_item(findings, index);
    g_autofree char *name = lw_report_file(findings, index);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (!item->raw)
        append_html(page, "<h2>%s</h2>\n", item->title);
    if (item->table) {
        g_autofree char *csv = lw_csv_text(item->table);
        if (!item->raw)
            append_table(page, item->table);
        return lw_file_write(path, csv, -1, error);
    }
    g_autoptr(GBytes) picture = lw_figure_encode(item->figure, format_of(item), error);
    if (!picture)
        return FALSE;
    gsize size;
    const char *bytes = g_bytes_get_data(picture, &size);
    g_autofree char *encoded = g_base64_encode((const guchar *)bytes, size);
    append_html(page, "<img alt=\"%s\" width=%d ", item->title, (int)item->figure->width);
    g_string_append_printf(page, "src=\"data:image/%s;base64,%s\">\n",
                           item->bitmap ? "png" : "svg+xml", encoded);
    return lw_file_write(path, bytes, (gssize)size, error);
}

gboolean lw_report_write(const LwFindings *findings, const char *folder, GError **error) {
    if (!lw_file_make_folder(folder, error))
        return FALSE;
    g_autoptr(GString) page = g_string_new("<!doctype html>\n");
    /* Translators: the code of your language, as in "de" or "pt-BR", for a report's HTML. */
    append_html(page, "<html lang=%s>\n<meta charset=utf-8>\n", LW_("en"));
    g_string_append_printf(page, "<style>%s</style>\n", style);
    append_html(page, "<title>%s</title>\n<h1>%s</h1>\n<p>%s\n", findings->title, findings->title,
                findings->summary);
    for (guint i = 0; i < findings->notes->len; i++)
        append_html(page, "<p class=note>%s\n", (char *)findings->notes->pdata[i]);
    for (guint i = 0; i < findings->items->len; i++)
        if (!write_item(page, findings, i, folder, error))
            return FALSE;
    g_autofree char *path = g_build_filename(folder, LW_REPORT_NAME, NULL);
    return lw_file_write(path, page->str, -1, error);
}
