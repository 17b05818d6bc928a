/* A drop-down list of named values. Its signal "chosen" comes only when the user chooses. */
#pragma once

#include <adwaita.h>

#define LW_TYPE_CHOICE (lw_choice_get_type())
G_DECLARE_FINAL_TYPE(LwChoice, lw_choice, LW, CHOICE, AdwBin)

/* Adds an option for the next lw_choice_show(). A NULL @label shows the value. */
void lw_choice_offer(LwChoice *self, const char *value, const char *label);
/* Adds each of the values in "a|b|c". */
void lw_choice_offer_all(LwChoice *self, const char *values);
/* Shows the options offered since the last call, or the same ones if none was, and selects @value.
 */
void lw_choice_show(LwChoice *self, const char *value);
/* Interned; NULL without options. */
const char *lw_choice_value(LwChoice *self);
void lw_choice_on_chosen(LwChoice *self, GCallback func, gpointer data);
