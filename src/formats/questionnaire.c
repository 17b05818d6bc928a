#include "formats/questionnaire.h"

#include "core/json.h"

#include <string.h>

enum {
    FORMAT = 1,
    MAX_POINTS = 11
};

static void read_scale(LwQuestionnaire *questionnaire, LwJson at) {
    int n = questionnaire->n_points = lw_json_length(at);
    if (n < 2 || n > MAX_POINTS)
        lw_json_fault(at, "must list the labels of 2 to %d answers", MAX_POINTS);
    questionnaire->scale = g_new0(char *, n + 1);
    for (int i = 0; i < n; i++)
        questionnaire->scale[i] = g_strdup(lw_json_text(lw_json_at(at, i)));
}

/* Names become the headings of columns. */
static void check_name(const LwQuestionnaire *questionnaire, LwJson at) {
    static const char *const taken[] = {"condition", "format", NULL};
    const char *name = lw_json_text(at);
    if (!g_ascii_islower(*name) || name[strspn(name, G_CSET_a_2_z G_CSET_DIGITS "-")])
        lw_json_fault(at, "must be small letters, digits and hyphens, and begin with a letter");
    if (g_strv_contains(taken, name) || g_strv_contains((gconstpointer)questionnaire->names, name))
        lw_json_fault(at, "the answers already have a column called '%s'", name);
}

static void read_items(LwQuestionnaire *questionnaire, LwJson at) {
    int n = questionnaire->n_items = lw_json_few(at);
    questionnaire->names = g_new0(char *, n + 1);
    questionnaire->statements = g_new0(char *, n + 1);
    for (int i = 0; i < n; i++) {
        LwJson item = lw_json_at(at, i), name = lw_json_get(item, "name");
        lw_json_allow(item, "name|statement");
        check_name(questionnaire, name);
        questionnaire->names[i] = g_strdup(lw_json_text(name));
        questionnaire->statements[i] = g_strdup(lw_json_text(lw_json_get(item, "statement")));
    }
}

LwQuestionnaire *lw_questionnaire_load(const char *path, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_load(path, error);
    if (!doc)
        return NULL;
    LwJson root = lw_json_root(doc), format = lw_json_get(root, "format");
    if (lw_json_int(format, 1, G_MAXINT) > FORMAT)
        lw_json_fault(format, "this file is for a newer version of Levelwright");
    lw_json_allow(root, "format|introduction|scale|items");
    g_autoptr(LwQuestionnaire) questionnaire = g_new0(LwQuestionnaire, 1);
    questionnaire->introduction = g_strdup(lw_json_text_or(lw_json_get(root, "introduction"), ""));
    read_scale(questionnaire, lw_json_require(lw_json_get(root, "scale")));
    read_items(questionnaire, lw_json_require(lw_json_get(root, "items")));
    return lw_json_check(doc, error) ? g_steal_pointer(&questionnaire) : NULL;
}

void lw_questionnaire_free(LwQuestionnaire *questionnaire) {
    if (!questionnaire)
        return;
    g_free(questionnaire->introduction);
    g_strfreev(questionnaire->scale);
    g_strfreev(questionnaire->names);
    g_strfreev(questionnaire->statements);
    g_free(questionnaire);
}
