#include "games/server/wire.h"

#include "core/error.h"
#include "core/translation.h"

#include <libsoup/soup.h>
#include <string.h>

#include <glib/gi18n.h>

enum {
    STOCK_READ = 1024, /* the bytes of a request that Ponos's own servers read */
    MAX_REPLY = 64 << 20,
    MAX_QUOTED = 400,
    CHUNK = 16384,
};

struct LwWire {
    char *address;
    gboolean rest;
    GSocketConnection *connection;
    SoupSession *session;
    GString *request, *reply;
    gint64 deadline;
};

LwWire *lw_wire_new(const char *address, GError **error) {
    g_autoptr(GUri) uri = g_uri_parse(address, G_URI_FLAGS_NONE, NULL);
    const char *scheme = uri ? g_uri_get_scheme(uri) : "", *host = uri ? g_uri_get_host(uri) : NULL;
    gboolean rest = g_str_equal(scheme, "http");
    if ((!rest && !g_str_equal(scheme, "tcp")) || !host || !*host || g_uri_get_port(uri) < 1 ||
        g_uri_get_userinfo(uri) || g_uri_get_query(uri) || g_uri_get_fragment(uri) ||
        strlen(g_uri_get_path(uri)) > 1) {
        lw_fail(error, "a game server's address is tcp://HOST:PORT or http://HOST:PORT, not '%s'",
                address);
        return NULL;
    }
    g_autofree char *lower = g_ascii_strdown(host, -1);
    LwWire *wire = g_new(LwWire, 1);
    *wire = (LwWire){
        g_uri_join(G_URI_FLAGS_NONE, scheme, NULL, lower, g_uri_get_port(uri), "", NULL, NULL),
        rest, .request = g_string_new(NULL), .reply = g_string_new(NULL)};
    return wire;
}

void lw_wire_free(LwWire *wire) {
    if (!wire)
        return;
    g_clear_object(&wire->connection);
    g_clear_object(&wire->session);
    g_string_free(wire->request, TRUE);
    g_string_free(wire->reply, TRUE);
    g_free(wire->address);
    g_free(wire);
}

const char *lw_wire_address(const LwWire *wire) {
    return wire->address;
}

static gboolean time_out(GError **error) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT, "timed out");
    return FALSE;
}

/* Adds to the reply, and gives the number of bytes: 0 at the end, and -1 with an error. */
static gssize read_more(LwWire *wire, GInputStream *stream, GCancellable *cancellable,
                        GError **error) {
    char chunk[CHUNK];
    gssize n = g_input_stream_read(stream, chunk, sizeof chunk, cancellable, error);
    if (n <= 0)
        return n;
    g_string_append_len(wire->reply, chunk, n);
    if (wire->reply->len > MAX_REPLY)
        lw_fail(error, "the reply is longer than %d MB", MAX_REPLY >> 20);
    else if (memchr(chunk, 0, n))
        lw_fail(error, "the reply is not JSON");
    else if (g_get_monotonic_time() > wire->deadline)
        time_out(error);
    else
        return n;
    return -1;
}

/* The socket protocol has no framing, so a reply ends where its brackets close. */
typedef struct {
    gsize at;
    int depth;
    gboolean quoted, escaped, closed;
} Scan;

/* Goes on to the end of the text or of its first value. Fails if that has no brackets. */
static gboolean scan_json(Scan *scan, const GString *text) {
    for (; scan->at < text->len && !scan->closed; scan->at++) {
        char c = text->str[scan->at];
        if (scan->quoted) {
            scan->quoted = scan->escaped || c != '"';
            scan->escaped = !scan->escaped && c == '\\';
        } else if (c == '{' || c == '[') {
            scan->depth++;
        } else if (scan->depth == 0 && !g_ascii_isspace(c)) {
            return FALSE;
        } else if (c == '}' || c == ']') {
            scan->closed = --scan->depth == 0;
        } else {
            scan->quoted = c == '"';
        }
    }
    return TRUE;
}

static gboolean fail_cut_off(const LwWire *wire, GError **error) {
    return lw_fail(error, wire->reply->len
                              ? N_("the server closed the connection in the middle of its reply")
                              : N_("the server closed the connection without a reply"));
}

static gboolean read_socket(LwWire *wire, const char *suffix, GCancellable *cancellable,
                            GError **error) {
    for (Scan scan = {0};;) {
        gssize n = read_more(wire, g_io_stream_get_input_stream(G_IO_STREAM(wire->connection)),
                             cancellable, error);
        if (n <= 0)
            return n == 0 && fail_cut_off(wire, error);
        if (!scan_json(&scan, wire->reply))
            return lw_fail(error, "the reply is not JSON");
        if (!scan.closed)
            continue;
        g_autofree char *rest = g_strstrip(g_strdup(wire->reply->str + scan.at));
        if (!g_str_has_prefix(suffix, rest))
            return lw_fail(error, "the reply goes on after the end of its JSON");
        if (g_str_equal(rest, suffix)) {
            g_string_truncate(wire->reply, scan.at);
            return TRUE;
        }
    }
}

static gboolean ask_socket(LwWire *wire, const char *verb, const char *slices, int seconds,
                           GCancellable *cancellable, GError **error) {
    g_string_printf(wire->request, "%s%s", verb, slices ? slices : "");
    if (!wire->connection) {
        g_autoptr(GSocketClient) client = g_socket_client_new();
        g_socket_client_set_enable_proxy(client, FALSE);
        g_socket_client_set_timeout(client, seconds);
        wire->connection =
            g_socket_client_connect_to_uri(client, wire->address, 0, cancellable, error);
        if (!wire->connection)
            return FALSE;
    }
    g_socket_set_timeout(g_socket_connection_get_socket(wire->connection), seconds);
    return g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(wire->connection)),
                                     wire->request->str, wire->request->len, NULL, cancellable,
                                     error) &&
           read_socket(wire, g_str_equal(verb, "levels") ? "EOF" : "", cancellable, error);
}

/* Ponos encodes the array once more, as a JSON string. */
static void spell_get(GString *request, const char *verb, const char *slices) {
    g_string_printf(request, "GET /%s", verb);
    if (!slices)
        return;
    g_autoptr(GString) text = g_string_new(slices);
    g_string_replace(text, "\\", "\\\\", 0);
    g_string_replace(text, "\"", "\\\"", 0);
    g_string_append(request, "?lvl=%22");
    g_string_append_uri_escaped(request, text->str, NULL, FALSE);
    g_string_append(request, "%22");
}

static gboolean ask_rest(LwWire *wire, const char *verb, const char *slices, int seconds,
                         GCancellable *cancellable, GError **error) {
    spell_get(wire->request, verb, slices);
    if (!wire->session)
        wire->session = soup_session_new_with_options("proxy-resolver", NULL, NULL);
    soup_session_set_timeout(wire->session, seconds);
    g_autofree char *url = g_strconcat(wire->address, strchr(wire->request->str, '/'), NULL);
    g_autoptr(SoupMessage) message = soup_message_new(SOUP_METHOD_GET, url);
    if (!message)
        return lw_fail(error, "this is not an address that HTTP can reach");
    soup_message_add_flags(message, SOUP_MESSAGE_NO_REDIRECT);
    g_autoptr(GInputStream) body = soup_session_send(wire->session, message, cancellable, error);
    gssize n = body ? 1 : -1;
    while (n > 0)
        n = read_more(wire, body, cancellable, error);
    if (n < 0)
        return FALSE;
    guint status = soup_message_get_status(message);
    if (!SOUP_STATUS_IS_SUCCESSFUL(status))
        return lw_fail(
            error,
            SOUP_STATUS_IS_REDIRECTION(status)
                ? N_("the server answered with HTTP status %u, and redirects are not followed")
                : N_("the server answered with HTTP status %u"),
            status);
    Scan scan = {0};
    if (!scan_json(&scan, wire->reply))
        return lw_fail(error, "the reply is not JSON");
    return scan.closed || fail_cut_off(wire, error);
}

/* The system's words vary, and don't say what to do. */
static void explain(const LwWire *wire, const GError *cause, int seconds, gboolean first,
                    GError **error) {
    if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED))
        lw_fail(error, "the connection was refused; is the server running, and on this port?");
    else if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_TIMED_OUT))
        lw_fail(error,
                wire->reply->len ? N_("timed out after %d s in the middle of the reply; %s")
                                 : N_("timed out after %d s without a reply; %s"),
                seconds,
                first ? LW_("the server may be busy with another connection, or speak the other of "
                            "tcp:// and http://")
                      : LW_("if the server is just slow, raise the parameter 'timeout'"));
    else if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CONNECTION_CLOSED) ||
             g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT))
        fail_cut_off(wire, error);
    else
        lw_fail(error, "%s", cause->message);
}

const char *lw_wire_ask(LwWire *wire, const char *verb, const char *slices, int seconds,
                        GCancellable *cancellable, GError **error) {
    g_autoptr(GError) cause = NULL;
    gboolean first = wire->request->len == 0;
    g_string_truncate(wire->reply, 0);
    wire->deadline = g_get_monotonic_time() + (gint64)seconds * G_USEC_PER_SEC;
    if ((wire->rest ? ask_rest : ask_socket)(wire, verb, slices, seconds, cancellable, &cause))
        return wire->reply->str;
    explain(wire, cause, seconds, first, error);
    lw_wire_quote(wire, error);
    return NULL;
}

/* The length of the printable character that @text begins with, or 0. */
static gsize printable_length(const char *text, gsize length) {
    gunichar c = g_utf8_get_char_validated(text, (gssize)length);
    return g_unichar_validate(c) && g_unichar_isprint(c) ? (gsize)(g_utf8_next_char(text) - text)
                                                         : 0;
}

/* A server's bytes reach a terminal, so only plain ones are let through. A @sentence may be in the
 * user's language, and keeps its letters. */
static char *make_plain(const char *text, gsize length, gboolean sentence) {
    GString *out = g_string_new(length ? NULL : LW_("(none)"));
    for (gsize i = 0; i < MIN(length, MAX_QUOTED);) {
        gsize n = sentence ? printable_length(text + i, length - i) : g_ascii_isprint(text[i]);
        if (n)
            g_string_append_len(out, text + i, (gssize)n);
        else
            g_string_append_printf(out, "\\x%02x", (guchar)text[i]);
        i += MAX(n, 1);
    }
    if (length > MAX_QUOTED)
        g_string_append_printf(out, LW_("... (%zu bytes)"), length);
    return g_string_free(out, FALSE);
}

void lw_wire_quote(const LwWire *wire, GError **error) {
    if (!error || !*error)
        return;
    g_autofree char *cause = make_plain((*error)->message, strlen((*error)->message), TRUE);
    g_autofree char *request = make_plain(wire->request->str, wire->request->len, FALSE);
    g_autofree char *reply = make_plain(wire->reply->str, wire->reply->len, FALSE);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, LW_("%s: %s\n  request: %s\n  reply: %s"), wire->address, cause, request,
                    reply);
    if (!wire->rest && wire->request->len > STOCK_READ)
        g_string_append_printf(
            g_string_append(text, "\n  "),
            LW_("Ponos's stock socket servers read only the first %d bytes of a "
                "request; make the server read on, or use REST or shorter levels"),
            STOCK_READ);
    g_clear_error(error);
    lw_fail(error, "%s", text->str);
}
