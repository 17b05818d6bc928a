/* Apart from json.c, so that the director library links none of the built-in files. */
#include "core/file.h"
#include "core/json.h"

LwJsonDoc *lw_json_load(const char *path, GError **error) {
    g_autofree char *text = lw_file_read_text(path, error);
    return text ? lw_json_parse(text, path, error) : NULL;
}
