#include "search/standings.h"

#include <glib/gi18n.h>

enum {
    BALANCED,
    DOMINANT,
    SUBMISSIVE,
    N_KINDS,
};

static const LwTag kinds[N_KINDS] = {
    {"balanced", N_("All personas fare alike"), "="},
    {"dominant", N_("One persona fares best"), "▲"},
    {"submissive", N_("One persona fares worst"), "▼"},
};

static void add_persona_tag(GArray *tags, const char *prefix, const char *verb,
                            const char *persona) {
    g_autofree char *name = g_strdup_printf("%s-%s", prefix, persona);
    g_autofree char *help = g_strdup_printf("Levels that %s the %s", verb, persona);
    LwTag tag = {g_intern_string(name), g_intern_string(g_strdelimit(help, "-", ' '))};
    g_array_append_val(tags, tag);
}

LwStandings lw_standings_declare(const LwGame *game, GArray *tags) {
    LwStandings standings = {.first_tag = (int)tags->len};
    const char *names[LW_MAX_STANDINGS];
    for (int i = 0; i < lw_game_count_personas(game); i++) {
        g_autofree char *name = g_strconcat(game->personas[i].name, "-bucket", NULL);
        int metric = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
        if (metric < 0 || standings.n_personas == LW_MAX_STANDINGS)
            continue;
        names[standings.n_personas] = game->personas[i].name;
        standings.metrics[standings.n_personas++] = metric;
        standings.wanted |= LW_METRIC(metric);
    }
    if (standings.n_personas < 2)
        return (LwStandings){0};
    g_array_append_vals(tags, kinds, N_KINDS);
    for (int i = 0; i < standings.n_personas; i++)
        add_persona_tag(tags, "favours", "favour", names[i]);
    for (int i = 0; i < standings.n_personas; i++)
        add_persona_tag(tags, "punishes", "punish", names[i]);
    standings.n_tags = (int)tags->len - standings.first_tag;
    return standings;
}

guint32 lw_standings_judge(const LwStandings *standings, const double *values) {
    int n = standings->n_personas;
    guint32 tags = 0;
    for (int i = 0; i < n; i++) {
        int below = 0, above = 0;
        for (int other = 0; other < n; other++) {
            below += values[standings->metrics[other]] < values[standings->metrics[i]];
            above += values[standings->metrics[other]] > values[standings->metrics[i]];
        }
        if (below + above == 0)
            tags |= 1U << BALANCED;
        if (below == n - 1)
            tags |= 1U << DOMINANT | 1U << (N_KINDS + i);
        if (above == n - 1)
            tags |= 1U << SUBMISSIVE | 1U << (N_KINDS + n + i);
    }
    return tags << standings->first_tag;
}
