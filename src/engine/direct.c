#include "engine/direct.h"

#include "core/error.h"
#include "core/file.h"
#include "core/json-writer.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "formats/ponos.h"
#include "library/parts.h"

struct LwDirect {
    LwdGraph *graph;
    LwdDirector *director;
    int lines;
};

static LwdGraph *open_workspace(const char *path, GError **error) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(path, error);
    if (!workspace || !lw_need_graph(workspace, error))
        return NULL;
    g_autoptr(LwGraph) played = lw_workspace_played(workspace);
    g_autofree char *text = lw_ponos_text(played), *message = NULL;
    gboolean up = lw_game_travel(workspace->game) == LW_TRAVEL_UP;
    LwdGraph *graph = lwd_graph_parse(text, up ? LWD_TRAVEL_UP : LWD_TRAVEL_RIGHT, &message);
    if (!graph)
        lw_fail(error, "%s", message);
    return graph;
}

static LwdGraph *open_graph(const char *path, const char *travel, GError **error) {
    gboolean up = g_strcmp0(travel, "up") == 0;
    if (travel && !up && !g_str_equal(travel, "right")) {
        lw_fail_unknown(error, "travel", travel, (const char *const[]){"right", "up", NULL});
        return NULL;
    }
    if (lw_is_workspace_file(path))
        return open_workspace(path, error);
    g_autofree char *message = NULL;
    LwdGraph *graph = lwd_graph_load(path, up ? LWD_TRAVEL_UP : LWD_TRAVEL_RIGHT, &message);
    if (!graph)
        lw_fail(error, "%s", message);
    return graph;
}

LwDirect *lw_direct_open(const char *path, const LwSettings *settings, guint64 seed,
                         GError **error) {
    g_autoptr(LwDirect) direct = g_new0(LwDirect, 1);
    direct->graph = open_graph(path, lw_settings_get(settings, "travel"), error);
    if (!direct->graph)
        return NULL;
    g_autoptr(GString) options = g_string_new(NULL);
    for (int i = 0; i < lw_settings_count(settings); i++)
        if (!g_str_equal(lw_settings_name(settings, i), "travel"))
            g_string_append_printf(options, "%s=%s ", lw_settings_name(settings, i),
                                   lw_settings_value(settings, i));
    g_autofree char *message = NULL;
    direct->director = lwd_director_new(direct->graph, seed, options->str, &message);
    if (direct->director)
        return g_steal_pointer(&direct);
    lw_fail(error, "%s", message);
    return NULL;
}

void lw_direct_free(LwDirect *direct) {
    if (!direct)
        return;
    lwd_director_free(direct->director);
    lwd_graph_free(direct->graph);
    g_free(direct);
}

static void write_level(LwWriter *reply, const LwdLevel *level) {
    lw_write_object(reply, "level");
    lw_write_int(reply, "number", level->number);
    lw_write_bool(reply, "final", level->is_final);
    lw_write_list(reply, "segments");
    for (int i = 0; i < level->n_segments; i++) {
        lw_write_object(reply, NULL);
        lw_write_text(reply, "name", level->segments[i]->name);
        lw_write_int(reply, "first", level->segments[i]->first);
        lw_write_int(reply, "length", level->segments[i]->length);
        lw_write_int(reply, "link-length", level->segments[i]->link_length);
        lw_write_end(reply);
    }
    lw_write_end(reply);
    lw_write_list(reply, "rows");
    for (int y = 0; y < level->height; y++)
        lw_write_text(reply, NULL, level->rows[y]);
    lw_write_end(reply);
    lw_write_end(reply);
}

static void answer_next(LwDirect *direct, LwJson request, LwWriter *reply) {
    const LwdLevel *level = lwd_director_next(direct->director);
    if (level)
        write_level(reply, level);
    else
        lw_write_text(reply, "level", NULL);
}

static void answer_report(LwDirect *direct, LwJson request, LwWriter *reply) {
    const LwdLevel *level = lwd_director_next(direct->director);
    LwJson liked = lw_json_get(request, "enjoyment");
    int beaten = (int)lw_json_int(lw_json_get(request, "beaten"), 0, G_MAXINT);
    double partial = lw_json_real_or(lw_json_get(request, "partial"), 0);
    int n = lw_json_length(liked);
    if (level && liked.node && n != level->n_segments)
        lw_json_fault(liked, "needs a number for each of the %d segments", level->n_segments);
    g_autofree double *enjoyment = liked.node ? g_new0(double, n + 1) : NULL;
    for (int i = 0; enjoyment && i < n; i++)
        enjoyment[i] = lw_json_real(lw_json_at(liked, i));
    g_autofree char *message = NULL;
    if (lw_json_ok(request) &&
        !lwd_director_report(direct->director, beaten, partial, enjoyment, &message))
        lw_json_fault(request, "%s", message);
}

static void answer_save(LwDirect *direct, LwJson request, LwWriter *reply) {
    g_autofree char *state = lwd_director_save(direct->director);
    lw_write_text(reply, "state", state);
}

static void answer_restore(LwDirect *direct, LwJson request, LwWriter *reply) {
    g_autofree char *message = NULL;
    LwdDirector *restored =
        lwd_director_restore(direct->graph, lw_json_text(lw_json_get(request, "state")), &message);
    if (!restored) {
        lw_json_fault(request, "%s", message);
        return;
    }
    lwd_director_free(direct->director);
    direct->director = restored;
}

#define OPERATION_NAMES "next|report|save|restore"

static const struct {
    const char *keys;
    void (*answer)(LwDirect *direct, LwJson request, LwWriter *reply);
} operations[] = {
    {"op", answer_next},
    {"op|beaten|partial|enjoyment", answer_report},
    {"op", answer_save},
    {"op|state", answer_restore},
};

static gboolean answer(LwDirect *direct, const char *line, LwWriter *reply, GError **error) {
    g_autofree char *origin = g_strdup_printf("request %d", ++direct->lines);
    g_autoptr(LwJsonDoc) doc = lw_json_parse(line, origin, error);
    if (!doc)
        return FALSE;
    LwJson request = lw_json_root(doc);
    int operation = lw_json_choice(lw_json_get(request, "op"), OPERATION_NAMES);
    if (lw_json_ok(request))
        lw_json_allow(request, operations[operation].keys);
    if (lw_json_ok(request))
        operations[operation].answer(direct, request, reply);
    return lw_json_check(doc, error);
}

char *lw_direct_answer(LwDirect *direct, const char *request) {
    g_autoptr(LwWriter) reply = lw_writer_new(0);
    g_autoptr(GError) error = NULL;
    lw_write_object(reply, NULL);
    gboolean ok = answer(direct, request, reply, &error);
    lw_write_bool(reply, "ok", ok);
    if (!ok)
        lw_write_text(reply, "error", error->message);
    return g_strchomp(g_strdup(lw_writer_finish(reply)));
}
