/* Choosing files, asking questions, and telling of errors. @origin is any widget of the window that
 * asks; if it is gone by the time of the answer, nothing is called. */
#pragma once

#include <adwaita.h>

typedef void (*LwPathFunc)(gpointer data, const char *path);

/* @suffixes is written "lwb json", or NULL for any file. */
void lw_ask_to_open(GtkWidget *origin, const char *title, const char *suffixes, LwPathFunc then,
                    gpointer data);
void lw_ask_for_folder(GtkWidget *origin, const char *title, LwPathFunc then, gpointer data);
/* A name that is typed without an ending gets that of @suggestion. */
void lw_ask_to_save(GtkWidget *origin, const char *title, const char *suggestion, LwPathFunc then,
                    gpointer data);

typedef struct {
    const char *id, *label;
    AdwResponseAppearance appearance;
} LwResponse;

typedef void (*LwResponseFunc)(gpointer data, const char *id);

/* Asks in a dialog called @name. @responses ends with a NULL id. Escape gives the first, and Enter
 * the suggested one, or else the first. @then may be NULL. */
void lw_ask(GtkWidget *origin, const char *name, const char *heading, const char *body,
            const LwResponse *responses, LwResponseFunc then, gpointer data);
void lw_show_error(GtkWidget *origin, const char *heading, const GError *error);
