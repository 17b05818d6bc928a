/* The list of methods. */
#include "core/error.h"
#include "search/constrained-map-elites.h"
#include "search/event-ga.h"
#include "search/fi2pop.h"
#include "search/method.h"
#include "search/parameter-ga.h"
#include "search/slice-methods.h"

static const LwMethod *const methods[] = {
    &lw_gram_elites,     &lw_map_elites,
    &lw_ngram_sampling,  &lw_raw_samples,
    &lw_corpus_segments, &lw_constrained_map_elites,
    &lw_fi2pop,          &lw_parameter_ga,
    &lw_event_ga,        NULL,
};

const LwMethod *const *lw_methods(void) {
    return methods;
}

const LwMethod *lw_method_find(const char *name, const LwGame *game, GError **error) {
    const char *suited[G_N_ELEMENTS(methods)] = {0};
    gboolean exists = FALSE;
    if (!name)
        name = game->method;
    for (int i = 0, n = 0; methods[i]; i++) {
        gboolean named = g_str_equal(methods[i]->name, name);
        exists |= named;
        if (game && !methods[i]->suits(game))
            continue;
        if (named)
            return methods[i];
        suited[n++] = methods[i]->name;
    }
    g_autofree char *list = g_strjoinv(", ", (char **)suited);
    if (exists && game)
        lw_fail(error, "%s can't make %s levels; the methods that can are %s", name, game->name,
                list);
    else
        lw_fail_unknown(error, "method", name, suited);
    return NULL;
}
