#include "formats/stored-session.h"

static void store_play(LwWriter *writer, const LwAccount *account) {
    const LwAssembly *assembly = account->assembly;
    lw_write_object(writer, "play");
    lw_write_text(writer, "actions", account->actions);
    lw_write_text(writer, "cause", account->cause);
    lw_write_real(writer, "seconds", account->seconds);
    lw_write_bool(writer, "quits", account->quits);
    lw_write_text(writer, "verdict", lw_verdict_name(assembly->verdict));
    lw_write_int(writer, "mended", assembly->mended);
    lw_store_level(writer, assembly->level);
    lw_write_list(writer, "pieces");
    for (guint i = 0; i < assembly->pieces->len; i++) {
        const LwPiece *piece = &g_array_index(assembly->pieces, LwPiece, i);
        lw_write_list(writer, NULL);
        lw_write_int(writer, NULL, piece->node);
        lw_write_int(writer, NULL, piece->first);
        lw_write_int(writer, NULL, piece->length);
        lw_write_end(writer);
    }
    lw_write_end(writer);
    lw_write_end(writer);
}

static void store_attempt(LwWriter *writer, const LwAttempt *attempt) {
    lw_write_object(writer, NULL);
    lw_write_list(writer, "nodes");
    for (int i = 0; i < attempt->n_nodes; i++)
        lw_write_int(writer, NULL, attempt->nodes[i]);
    lw_write_end(writer);
    lw_write_int(writer, "beaten", attempt->beaten);
    lw_write_real(writer, "partial", attempt->partial);
    lw_write_bool(writer, "finished", attempt->finished);
    lw_write_text(writer, "player", attempt->player);
    lw_write_real(writer, "reward", attempt->reward);
    lw_write_real(writer, "completion", attempt->completion);
    lw_write_real(writer, "hardness", attempt->hardness);
    if (attempt->account.assembly)
        store_play(writer, &attempt->account);
    lw_write_end(writer);
}

void lw_store_session(LwWriter *writer, const LwSession *session) {
    lw_write_text(writer, "director", session->director);
    lw_write_text(writer, "player", session->player);
    lw_write_text(writer, "rules", session->rules);
    lw_write_int(writer, "seed", (gint64)session->seed);
    lw_write_bool(writer, "quit", session->quit);
    lw_write_list(writer, "attempts");
    for (int i = 0; i < lw_session_count(session); i++)
        store_attempt(writer, lw_session_attempt(session, i));
    lw_write_end(writer);
}

static const char *restore_name(LwJson object, const char *key) {
    return g_intern_string(lw_json_text(lw_json_get(object, key)));
}

static int restore_node(LwJson at, const LwGraph *graph) {
    return (int)lw_json_int(at, 0, lw_graph_count_nodes(graph) - 1);
}

static LwAssembly *restore_assembly(LwJson play, const LwGame *game, const LwGraph *graph) {
    LwJson pieces = lw_json_get(play, "pieces");
    lw_json_require(lw_json_get(play, "rows"));
    LwAssembly *assembly = g_new0(LwAssembly, 1);
    assembly->level = lw_restore_level(play, game, FALSE);
    assembly->verdict = lw_json_choice(lw_json_get(play, "verdict"), "unknown|blocked|completable");
    assembly->mended = (int)lw_json_int(lw_json_get(play, "mended"), 0, G_MAXINT);
    assembly->pieces = g_array_new(FALSE, FALSE, sizeof(LwPiece));
    int length = assembly->level ? lw_grid_length(assembly->level, lw_game_travel(game)) : 0;
    for (int i = 0; i < lw_json_length(pieces); i++) {
        LwJson item = lw_json_at(pieces, i);
        LwPiece piece = {restore_node(lw_json_at(item, 0), graph)};
        piece.first = (int)lw_json_int(lw_json_at(item, 1), 0, length);
        piece.length = (int)lw_json_int(lw_json_at(item, 2), 0, length - piece.first);
        g_array_append_val(assembly->pieces, piece);
    }
    return assembly;
}

static LwAccount restore_play(LwJson play, const LwGame *game, const LwGraph *graph) {
    LwAccount account = {restore_assembly(play, game, graph)};
    account.actions = g_strdup(lw_json_text_or(lw_json_get(play, "actions"), NULL));
    account.cause = g_intern_string(lw_json_text_or(lw_json_get(play, "cause"), NULL));
    account.seconds = lw_json_real(lw_json_get(play, "seconds"));
    account.quits = lw_json_bool(lw_json_get(play, "quits"));
    return account;
}

static LwAttempt restore_attempt(LwJson item, const LwGame *game, const LwGraph *graph) {
    LwJson nodes = lw_json_get(item, "nodes"), play = lw_json_get(item, "play");
    LwAttempt attempt = {.n_nodes = lw_json_length(nodes)};
    attempt.nodes = g_new(int, attempt.n_nodes);
    for (int i = 0; i < attempt.n_nodes; i++)
        attempt.nodes[i] = restore_node(lw_json_at(nodes, i), graph);
    attempt.beaten = (int)lw_json_int(lw_json_get(item, "beaten"), 0, attempt.n_nodes);
    attempt.partial = lw_json_real(lw_json_get(item, "partial"));
    attempt.finished = lw_json_bool(lw_json_get(item, "finished"));
    attempt.player = restore_name(item, "player");
    attempt.reward = lw_json_real(lw_json_get(item, "reward"));
    attempt.completion = lw_json_real(lw_json_get(item, "completion"));
    attempt.hardness = lw_json_real(lw_json_get(item, "hardness"));
    if (play.node)
        attempt.account = restore_play(play, game, graph);
    return attempt;
}

LwSession *lw_restore_session(LwJson object, const LwGame *game, const LwGraph *graph) {
    LwSession *session = lw_session_new();
    session->director = restore_name(object, "director");
    session->player = restore_name(object, "player");
    session->rules = restore_name(object, "rules");
    session->seed = lw_json_int(lw_json_get(object, "seed"), 0, LW_MAX_SEED);
    session->quit = lw_json_bool(lw_json_get(object, "quit"));
    LwJson attempts = lw_json_get(object, "attempts");
    for (int i = 0; i < lw_json_length(attempts) && lw_json_ok(object); i++) {
        LwAttempt attempt = restore_attempt(lw_json_at(attempts, i), game, graph);
        g_array_append_val(session->attempts, attempt);
    }
    return session;
}
