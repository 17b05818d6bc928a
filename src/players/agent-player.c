#include "players/agent-player.h"

#include "core/error.h"

/* A level of other segments teaches this much of what a try at the same ones does. */
#define TRANSFER 0.25

typedef struct {
    LwPlayer player;
    LwAgent agent;
    const LwGame *game;
    const LwTask *task;
    LwLevelStore *levels;
    int *tries; /* for each node */
    int played, losses, easy_wins;
} AgentPlayer;

static double experience(const AgentPlayer *self, const LwPlan *plan) {
    double tries = 0;
    for (int i = 0; i < plan->n_nodes; i++)
        tries += (double)self->tries[plan->nodes[i]] / plan->n_nodes;
    return tries + TRANSFER * MAX(self->played - tries, 0);
}

static gboolean has_had_enough(AgentPlayer *self, const LwAgentPlay *play) {
    self->losses = play->won ? 0 : self->losses + 1;
    self->easy_wins = play->easy ? self->easy_wins + 1 : 0;
    return (self->agent.quit_losses && self->losses >= self->agent.quit_losses) ||
           (self->agent.quit_wins && self->easy_wins >= self->agent.quit_wins);
}

static LwReport play(LwPlayer *player, const LwPlan *plan, LwRng *rng) {
    AgentPlayer *self = (AgentPlayer *)player;
    LwAssembly *assembly = lw_level_store_get(self->levels, self->task, plan->nodes, plan->n_nodes);
    /* Segments that are each sound can add up to a level that the game refuses. */
    LwAgentPlay played = {.cause = "unplayable"};
    int x, y;
    if (lw_game_check_level(self->game, assembly->level, &x, &y, NULL))
        played = lw_agent_play(&self->agent, self->game, assembly->level, experience(self, plan),
                               rng, self->task);
    LwReport report = {.beaten = plan->n_nodes};
    if (!played.won)
        report.beaten = lw_assembly_locate(assembly, played.along, &report.partial);
    for (int i = 0; i <= report.beaten && i < plan->n_nodes; i++)
        self->tries[plan->nodes[i]]++;
    self->played++;
    player->account = (LwAccount){assembly, played.actions, played.cause, played.seconds,
                                  has_had_enough(self, &played)};
    return report;
}

static void clear(LwPlayer *player) {
    g_free(((AgentPlayer *)player)->tries);
}

LwPlayer *lw_agent_player_new(const LwPlayerSetup *setup, const LwAgent *agent, GError **error) {
    const LwGame *game = setup->linking->game;
    if (!game->guide) {
        lw_fail(error, "imperfect agents can't play %s; choose a proxy or the solver", game->name);
        return NULL;
    }
    if (!lw_level_store_prepare(setup->levels, error))
        return NULL;
    AgentPlayer *self = g_new(AgentPlayer, 1);
    *self = (AgentPlayer){{play, clear}, *agent,
                          game,          setup->linking->task,
                          setup->levels, g_new0(int, lw_graph_count_nodes(setup->graph))};
    return &self->player;
}
