/* The director library over JSON lines, for games in other languages. See
 * docs/director-library.md. */
#pragma once

#include "core/settings.h"

typedef struct LwDirect LwDirect;

/* @path is a Ponos file, or a workspace, whose chosen progression is served. @settings are the
 * library's options, and `travel`. */
LwDirect *lw_direct_open(const char *path, const LwSettings *settings, guint64 seed,
                         GError **error);
void lw_direct_free(LwDirect *direct);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwDirect, lw_direct_free)

/* One line of JSON, without its newline. A bad @request gets an error, and changes nothing. */
char *lw_direct_answer(LwDirect *direct, const char *request);
