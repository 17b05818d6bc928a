/* One connection to a Ponos game server, over a bare socket or REST. It goes to its address and
 * nowhere else: through no proxy, and after no redirect. One thread at a time may use it. */
#pragma once

#include <gio/gio.h>

typedef struct LwWire LwWire;

/* Checks @address, which is tcp://HOST:PORT or http://HOST:PORT. Nothing is contacted yet. */
LwWire *lw_wire_new(const char *address, GError **error);
void lw_wire_free(LwWire *wire);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwWire, lw_wire_free)
/* In one spelling, so that equal addresses can be told. */
const char *lw_wire_address(const LwWire *wire);

/* Sends @verb, with the JSON array @slices if that is not NULL, and waits up to @seconds for the
 * whole reply, which belongs to the wire until the next request. */
const char *lw_wire_ask(LwWire *wire, const char *verb, const char *slices, int seconds,
                        GCancellable *cancellable, GError **error);
/* Adds the address, the last request and its reply to @error, as lw_wire_ask() does to its own. */
void lw_wire_quote(const LwWire *wire, GError **error);
