/* The main window, and what its files share. */
#pragma once

#include "app/parts.h"

typedef struct LwWindow LwWindow;
typedef struct LwKeeping LwKeeping;

/* What to do once unsaved work is out of the way. */
typedef struct {
    void (*func)(LwWindow *window, const char *argument);
    const char *argument; /* interned */
} LwThen;

struct LwWindow {
    GtkWindow *root;
    LwDocument *document;
    AdwViewStack *pages;
    AdwToastOverlay *toasts;
    GtkButton *run;
    GtkWidget *setup, *explore, *level, *compare;
    GHashTable *dialogs; /* by the function that makes each */
    GMenu *recent, *exports;
    LwWorker *opener, *saver, *exporter, *copier;
    LwKeeping *keeping;
    const char *export_format;
    gboolean leaving;
};

/* The application, which makes a window for each file that it is given, or one without. */
GApplication *lw_application_new(void);
LwWindow *lw_window_new(GtkApplication *application);
void lw_window_show_page(LwWindow *self, const char *name);
/* Shows the dialog that @create makes, which is kept for the next time. */
void lw_window_show_dialog(LwWindow *self, GtkWidget *(*create)(LwDocument *document));

/* actions.c */
void lw_window_add_actions(LwWindow *self);

/* copy-command.c */
void lw_window_copy_command(LwWindow *self, const char *unused);

/* drop.c. @builder has the hint's widgets. */
void lw_window_accept_drops(LwWindow *window, GtkBuilder *builder);

/* autosave.c. They start keeping drafts, and offering those that a crash has left. */
void lw_application_keep_work(GtkApplication *application);
void lw_window_keep_work(LwWindow *self);

/* saving.c */
void lw_window_save(LwWindow *self, gboolean ask_where);
/* Whether the workspace is unsaved, or a job is running. */
gboolean lw_window_would_lose_work(const LwWindow *self);
/* If so, these first ask what to do. The second also asks about an experiment's findings. */
void lw_window_confirm(LwWindow *self, LwThen then);
void lw_window_confirm_closing(LwWindow *self, LwThen then);

/* files.c. These three replace the workspace without asking. The last runs the pipeline too. */
void lw_window_open(LwWindow *self, const char *path);
void lw_window_new_workspace(LwWindow *self, const char *game);
void lw_window_start(LwWindow *self, const char *game);
/* The same, with @first done to the new workspace. Its `then` is called only on success. */
void lw_window_begin(LwWindow *self, const char *game, const LwWork *first);
/* The same for a game server, at an address that the user has just typed. */
void lw_window_connect(LwWindow *self, const char *address);
void lw_window_export(LwWindow *self, const char *format);

/* recent.c */
void lw_recent_add(const char *path);
/* Keeps @menu filled with items for "win.open-path". */
void lw_recent_follow(GMenu *menu);

/* notices.c */
void lw_application_show_notices(void);
