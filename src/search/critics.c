#include "search/critics.h"

#include "core/error.h"
#include "core/rng.h"

#include <glib/gi18n.h>

void lw_critics_declare(const LwGame *game, LwParams *params) {
    if (!game->personas)
        return;
    g_autoptr(GString) list = g_string_new(NULL);
    for (const LwPersona *persona = game->personas; persona->name; persona++)
        g_string_append_printf(list, "%s%s", list->len ? "|" : "", persona->name);
    const char *names = g_intern_string(list->str), *first = game->personas[0].name;
    const LwParamSpec table[] = {
        {"persona", LW_PARAM_CHOICE, first, N_("The persona that judges levels"), .choices = names},
        {"rival", LW_PARAM_CHOICE, first, N_("The second persona, for difference and advantage"),
         .choices = names},
        {0},
    };
    lw_params_declare(params, table);
}

gboolean lw_critics_init(LwCritics *critics, const LwGame *game, const LwParams *params,
                         const LwTask *task, GError **error) {
    LwCriterion criterion = lw_params_int(params, "fitness");
    *critics = (LwCritics){
        .game = game,
        .criterion = criterion,
        .persona = lw_params_int(params, "persona"),
        .rival = criterion >= LW_CRITERION_DIFFERENCE ? lw_params_int(params, "rival") : -1,
        .plays = lw_params_int(params, "plays"),
        .task = task,
    };
    if (critics->rival == critics->persona)
        return lw_fail(error,
                       "fitness '%s' needs two personas, but 'persona' and 'rival' are both %s",
                       lw_params_text(params, "fitness"), lw_params_text(params, "rival"));
    if (criterion == LW_CRITERION_RISK && critics->plays < 2)
        return lw_fail(error, "fitness 'risk' is a deviation, so 'plays' must be at least 2");
    return TRUE;
}

/* Welford's update, which gives equal values a deviation of exactly 0. Until finish(), `deviation`
 * holds the sum of squares. */
static void add(LwSpread *spread, double value, int count) {
    double offset = value - spread->mean;
    spread->mean += offset / count;
    spread->deviation += offset * (value - spread->mean);
}

static void finish(LwSpread *spread, int count) {
    spread->deviation = count > 1 ? sqrt(spread->deviation / (count - 1)) : 0;
}

static double path_difference(const guint8 *a, const guint8 *b, int area) {
    int either = 0, one = 0;
    for (int i = 0; i < area; i++) {
        either += a[i] | b[i];
        one += a[i] ^ b[i];
    }
    return either ? (double)one / either : 0;
}

LwReview lw_critics_review(const LwCritics *critics, const LwGrid *level, guint64 seed) {
    const LwGame *game = critics->game;
    int area = level->width * level->height, n_stats = lw_game_count_stats(game);
    g_autofree guint8 *paths = critics->rival >= 0 ? g_malloc(2 * area) : NULL;
    LwReview review = {0};
    LwSpread score = {0}, difference = {0}, lead = {0};
    for (int n = 1; n <= critics->plays && !lw_task_is_cancelled(critics->task); n++) {
        guint64 dice = lw_seed_split(seed, n - 1);
        LwJudgement own = game->training->judge(game, level, critics->persona, dice, paths);
        add(&score, own.score, n);
        add(&review.wins, own.won, n);
        add(&review.deaths, own.died, n);
        for (int i = 0; i < n_stats; i++)
            add(&review.stats[i], own.stats[i], n);
        if (!paths)
            continue;
        LwJudgement other = game->training->judge(game, level, critics->rival, dice, paths + area);
        add(&difference, path_difference(paths, paths + area, area), n);
        add(&lead, own.score - other.score, n);
    }
    finish(&score, critics->plays);
    finish(&review.wins, critics->plays);
    finish(&review.deaths, critics->plays);
    for (int i = 0; i < n_stats; i++)
        finish(&review.stats[i], critics->plays);
    review.criteria[LW_CRITERION_UTILITY] = score.mean;
    review.criteria[LW_CRITERION_RISK] = score.deviation;
    review.criteria[LW_CRITERION_DIFFERENCE] = paths ? difference.mean : NAN;
    review.criteria[LW_CRITERION_ADVANTAGE] = paths ? (1 + lead.mean) / 2 : NAN;
    return review;
}
