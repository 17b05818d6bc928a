#include "engine/shard-file.h"

#include "core/error.h"
#include "core/file.h"
#include "formats/stored.h"

enum {
    FORMAT = 1
};

static gboolean parse_pair(const char *text, const char *between, LwShard *shard) {
    g_auto(GStrv) parts = g_strsplit(text, between, 2);
    gint64 index, count;
    if (!parts[0] || !parts[1] ||
        !g_ascii_string_to_signed(parts[1], 10, 1, LW_MAX_SHARDS, &count, NULL) ||
        !g_ascii_string_to_signed(parts[0], 10, 1, count, &index, NULL))
        return FALSE;
    *shard = (LwShard){(int)index, (int)count};
    return TRUE;
}

gboolean lw_shard_parse(const char *text, LwShard *shard, GError **error) {
    return parse_pair(text, "/", shard) ||
           lw_fail(
               error,
               "--shard must be I/N, such as 3/16, with I from 1 to N and N at most %d, not '%s'",
               LW_MAX_SHARDS, text);
}

char *lw_shard_folder(const char *folder, LwShard shard) {
    g_autofree char *name = g_strdup_printf("shard-%d-of-%d", shard.index, shard.count);
    return g_build_filename(folder, name, NULL);
}

gboolean lw_shard_of_folder(const char *path, LwShard *shard) {
    g_autofree char *name = g_path_get_basename(path);
    return g_str_has_prefix(name, "shard-") && parse_pair(name + strlen("shard-"), "-of-", shard);
}

/* Of all that is written after it, so that a merge never goes by a description that was changed. */
static char *sum_up(const char *text) {
    const char *rest = strstr(text, "\"levelwright\"");
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, rest ? rest : "", -1);
}

static gboolean is_newer(LwJson root) {
    gboolean newer = lw_json_int(lw_json_get(root, "format"), 1, G_MAXINT) > FORMAT;
    if (newer)
        lw_json_fault(root, "a newer Levelwright saved this; this one reads formats up to %d",
                      FORMAT);
    return newer;
}

static gboolean replace(const char *folder, const char *text, GError **error) {
    g_autofree char *path = g_build_filename(folder, LW_SHARD_FILE, NULL);
    g_autofree char *before = lw_file_read_text(path, NULL);
    g_autoptr(LwJsonDoc) doc = before ? lw_json_parse(before, path, NULL) : NULL;
    if (doc && is_newer(lw_json_root(doc)))
        return lw_json_check(doc, error);
    return g_strcmp0(before, text) == 0 ||
           (lw_file_make_folder(folder, error) && lw_file_write(path, text, -1, error));
}

gboolean lw_shard_file_save(const char *folder, LwShard shard, const LwAgenda *agenda,
                            const char *fingerprint, int runs, GError **error) {
    const LwExperiment *experiment = agenda->experiment;
    const LwOverrides *overrides = agenda->overrides;
    g_autofree char *origin = g_path_get_basename(experiment->origin);
    g_autoptr(LwWriter) writer = lw_writer_new(2);
    lw_write_object(writer, NULL);
    lw_write_int(writer, "format", FORMAT);
    lw_write_text(writer, "checksum", "SUM");
    lw_write_text(writer, "levelwright", agenda->version);
    lw_write_int(writer, "shard", shard.index);
    lw_write_int(writer, "shards", shard.count);
    lw_write_text(writer, "fingerprint", fingerprint);
    if (runs >= 0)
        lw_write_int(writer, "finished-runs", runs);
    lw_write_int(writer, "seed", (gint64)(overrides->seed ? *overrides->seed : experiment->seed));
    lw_write_int(writer, "runs", overrides->runs);
    lw_write_text(writer, "corpus", overrides->corpus);
    lw_write_text(writer, "from", overrides->from);
    lw_store_settings(writer, "settings", overrides->settings);
    lw_write_text(writer, "experiment-file", origin);
    lw_write_text(writer, "experiment", experiment->text);
    lw_store_settings(writer, "player-files", experiment->player_files);
    g_autoptr(GString) text = g_string_new(lw_writer_finish(writer));
    g_autofree char *sum = sum_up(text->str);
    g_string_replace(text, "SUM", sum, 1);
    return replace(folder, text->str, error);
}

static void read_overrides(LwJson root, LwShardFile *file) {
    LwOverrides *overrides = &file->overrides;
    file->seed = lw_json_int(lw_json_get(root, "seed"), 0, LW_MAX_SEED);
    overrides->seed = &file->seed;
    overrides->settings = file->settings = lw_restore_settings(lw_json_get(root, "settings"));
    overrides->runs = (int)lw_json_int(lw_json_get(root, "runs"), 0, G_MAXINT);
    overrides->corpus = g_intern_string(lw_json_text_or(lw_json_get(root, "corpus"), NULL));
    overrides->from = g_intern_string(lw_json_text_or(lw_json_get(root, "from"), NULL));
}

LwShardFile *lw_shard_file_load(const char *folder, GError **error) {
    g_autofree char *path = g_build_filename(folder, LW_SHARD_FILE, NULL);
    g_autofree char *text = lw_file_read_text(path, error);
    g_autoptr(LwJsonDoc) doc = text ? lw_json_parse(text, path, error) : NULL;
    if (!doc)
        return NULL;
    LwJson root = lw_json_root(doc), runs = lw_json_get(root, "finished-runs");
    g_autofree char *sum = sum_up(text);
    if (!is_newer(root) && !g_str_equal(lw_json_text(lw_json_get(root, "checksum")), sum))
        lw_json_fault(root, "the file is damaged, or was edited");
    g_autoptr(LwShardFile) file = g_new0(LwShardFile, 1);
    file->shard.count = (int)lw_json_int(lw_json_get(root, "shards"), 1, LW_MAX_SHARDS);
    file->shard.index = (int)lw_json_int(lw_json_get(root, "shard"), 1, file->shard.count);
    file->runs = runs.node ? (int)lw_json_int(runs, 0, G_MAXINT) : -1;
    file->version = g_intern_string(lw_json_text(lw_json_get(root, "levelwright")));
    file->folder = g_strdup(folder);
    file->fingerprint = g_strdup(lw_json_text(lw_json_get(root, "fingerprint")));
    file->origin = g_strdup(lw_json_text(lw_json_get(root, "experiment-file")));
    file->text = g_strdup(lw_json_text(lw_json_get(root, "experiment")));
    file->player_files = lw_restore_settings(lw_json_get(root, "player-files"));
    read_overrides(root, file);
    return lw_json_check(doc, error) ? g_steal_pointer(&file) : NULL;
}

void lw_shard_file_free(LwShardFile *file) {
    g_free(file->folder);
    g_free(file->fingerprint);
    g_free(file->origin);
    g_free(file->text);
    lw_settings_free(file->player_files);
    lw_settings_free(file->settings);
    g_free(file);
}
