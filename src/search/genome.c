#include "search/genome.h"

#include "search/search-state.h"

#include <string.h>

static void clear_genome(LwGenome *genome) {
    lw_grid_unref(genome->level);
}

LW_DEFINE_SHARED(LwGenome, lw_genome, clear_genome)

LwGenome *lw_genome_new(const LwGame *game, const double *genes) {
    int n_personas = lw_game_count_personas(game);
    LwGenome *genome = g_malloc0(sizeof(LwGenome) + n_personas * sizeof(LwPlaythrough));
    memcpy(genome->genes, genes, sizeof genome->genes);
    genome->level = game->generator->build(game, genes);
    for (int persona = 0; persona < n_personas; persona++) {
        game->generator->rehearse(game, genome->level, persona, &genome->ends[persona]);
        genome->winners += genome->ends[persona].outcome == LW_WON;
    }
    genome->verdict = genome->winners ? LW_COMPLETABLE : LW_UNKNOWN;
    return genome;
}

void lw_genome_name_state(LwGenome **genome, LwState *state, const LwGame *game) {
    int n_personas = lw_game_count_personas(game);
    if (lw_state_is_reading(state))
        *genome = g_malloc0(sizeof(LwGenome) + n_personas * sizeof(LwPlaythrough));
    LwGenome *self = *genome;
    lw_state_reals(state, self->genes, LW_MAX_GENES);
    lw_state_level(state, &self->level);
    lw_state_reals(state, &self->fitness, 1);
    lw_state_reals(state, &self->tie_break, 1);
    self->verdict = lw_state_verdict(state, self->verdict);
    self->winners = lw_state_int(state, self->winners, 0, n_personas);
    for (int persona = 0; persona < n_personas; persona++)
        lw_state_reals(state, self->ends[persona].stats, lw_game_count_stats(game));
}

double lw_gene_draw(const LwMetric *gene, LwRng *rng) {
    if (gene->bins == 0)
        return lw_rng_between(rng, (int)gene->low, (int)gene->high);
    return gene->low + lw_rng_real(rng) * (gene->high - gene->low);
}

int lw_experience_stat(const LwGame *game, const LwMetric *experience) {
    int stat = 0;
    while (game->stats[stat].name && !g_str_equal(game->stats[stat].name, experience->name))
        stat++;
    g_assert(game->stats[stat].name);
    return stat;
}
