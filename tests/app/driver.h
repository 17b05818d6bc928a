/* Drives the real window on a display of its own, with real pointer and key events from xdotool.
 * Widgets are found by name, or by the text of a label. Any GTK warning ends the test. */
#pragma once

#include "app/widgets/canvas.h"
#include "app/window.h"
#include "render/heatmap.h"
#include "support/support.h"

/* Starts Xvfb, runs the tests that were added, and returns the exit status. Preferences are kept
 * in memory, or in the folder $LEVELWRIGHT_KEPT_SETTINGS. */
int drive_tests(void);

LwWindow *drive_open(void);
/* Closes it with Ctrl+Q, discarding what is unsaved. */
void drive_close(LwWindow *window);

/* Runs the main loop until @condition holds; fails after a minute. */
#define drive_until(condition)                                                                     \
    for (gint64 deadline = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND; !(condition);)        \
    drive_turn(deadline, #condition)
void drive_turn(gint64 deadline, const char *awaited);
/* Until no job with a title runs, and what has changed is drawn. */
void drive_settle(LwWindow *window);

/* Runs a program, which must succeed, while the window goes on. */
void drive_run(const char *const *arguments);
void drive_xdotool(const char *words);
/* For about half a second. */
void drive_pause(void);

/* NULL unless it is on screen; drive_get() waits for it. */
GtkWidget *drive_find(const char *name);
GtkWidget *drive_get(const char *name);
const char *drive_text(const char *label);

void drive_click(const char *name);
/* Moves the pointer to shares of a widget's width and height. */
void drive_hover(GtkWidget *widget, double across, double down);
/* At a point of a widget. */
void drive_click_at(GtkWidget *widget, double x, double y, int times);
/* @held is a key to hold, as xdotool spells it, or NULL. */
void drive_drag(GtkWidget *widget, double x1, double y1, double x2, double y2, const char *held);
/* Opens a drop-down list, and clicks an option. */
void drive_choose(const char *name, const char *option);
/* Keys as xdotool spells them, with spaces between. They go to the newest window. */
void drive_keys(const char *keys);
/* Replaces the text of the focused entry. */
void drive_type(const char *text);
/* Types a path into the file chooser that is about to show. */
void drive_choose_file(const char *path);
/* With $LEVELWRIGHT_SCREENSHOTS naming a folder, saves the screen there. */
void drive_screenshot(const char *name);

/* The same, and fails the test for a label that is cut short or a control without a tooltip. */
void drive_inspect(const char *name);
/* $LEVELWRIGHT_SCREEN, or 1280x800. The window fills it. */
GtkRequisition drive_screen(void);

/* Until Explore has drawn the chosen run. */
LwHeatmap *drive_await_map(LwWindow *window);
LwBox drive_node_box(LwWindow *window, const char *node);
/* Drags an edge from one node's handle to another node. */
void drive_connect_nodes(LwWindow *window, const char *from, const char *to);

static inline gpointer figure_of(const char *canvas) {
    return lw_canvas_figure(LW_CANVAS(drive_get(canvas)));
}

static inline const LwWorkspace *workspace_of(const LwWindow *window) {
    return lw_document_workspace(window->document);
}
