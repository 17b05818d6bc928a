/* Trains a controller with a (mu + lambda) evolution strategy, one child to each parent. */
#include "core/checkpoint.h"
#include "core/rng.h"
#include "core/translation.h"
#include "games/minidungeons/parts.h"

#include <glib/gi18n.h>

const LwParamSpec lw_md1_evolution_params[] = {
    {"generations", LW_PARAM_INT, "100", N_("Generations to evolve the persona for"), 0, 10000},
    {"parents", LW_PARAM_INT, "50", N_("Controllers that survive each generation and have a child"),
     1, 1000, .rare = TRUE},
    {"noise", LW_PARAM_REAL, "0.3",
     N_("The deviation of the noise added to each weight of a child"), 0, 10, .rare = TRUE},
    {"plays", LW_PARAM_INT, "3", N_("Playthroughs of each level that a controller is judged by"), 1,
     100, .rare = TRUE},
    {0},
};

typedef struct {
    LwMd1Controller controller;
    double fitness;
} Member;

typedef struct {
    LwTask *task;
    LwMd1Utility utility;
    GPtrArray *dungeons; /* at their start */
    int n_parents, plays;
    double noise;
    Member *members;   /* the parents, and then their children */
    guint64 dice;      /* this generation's; all members get the same, so luck ranks none higher */
    guint level;       /* the one being played */
    LwRng rng;         /* as the last whole generation left it */
    LwSeries *history; /* a row for each whole generation */
} Evolution;

static void play_level(int index, gpointer data) {
    const Evolution *evolution = data;
    Member *member = &evolution->members[index];
    for (int i = 0; i < evolution->plays && !lw_task_is_cancelled(evolution->task); i++) {
        g_autoptr(LwMd1Dungeon) dungeon =
            lw_md1_dungeon_copy(evolution->dungeons->pdata[evolution->level]);
        dungeon->seed = lw_seed_split(evolution->dice, evolution->level * evolution->plays + i);
        lw_md1_play(&member->controller, dungeon, NULL);
        member->fitness += lw_md1_utility(&evolution->utility, dungeon);
    }
}

/* One level at a time for all members, so that its views stay in each thread's memory. */
static gboolean evaluate(Evolution *evolution, int n) {
    for (int i = 0; i < n; i++)
        evolution->members[i].fitness = 0;
    for (evolution->level = 0; evolution->level < evolution->dungeons->len; evolution->level++)
        if (!lw_parallel_for(evolution->task, n, play_level, evolution))
            return FALSE;
    for (int i = 0; i < n; i++)
        evolution->members[i].fitness /= evolution->dungeons->len * evolution->plays;
    return TRUE;
}

static void randomise(LwMd1Controller *controller, LwRng *rng) {
    for (int i = 0; i < LW_MD1_INPUTS; i++)
        for (int j = 0; j < LW_MD1_STRATEGIES; j++)
            controller->weights[i][j] = lw_md1_round_weight(2 * lw_rng_real(rng) - 1);
}

static void breed(const Evolution *evolution, LwRng *rng) {
    for (int parent = 0; parent < evolution->n_parents; parent++) {
        LwMd1Controller *child = &evolution->members[evolution->n_parents + parent].controller;
        *child = evolution->members[parent].controller;
        for (int i = 0; i < LW_MD1_INPUTS; i++)
            for (int j = 0; j < LW_MD1_STRATEGIES; j++)
                child->weights[i][j] = lw_md1_round_weight(child->weights[i][j] +
                                                           evolution->noise * lw_rng_normal(rng));
    }
}

static int compare_members(gconstpointer a, gconstpointer b, gpointer data) {
    double x = ((const Member *)a)->fitness, y = ((const Member *)b)->fitness;
    return (x < y) - (x > y);
}

/* Evaluates the first @n members and puts the best first. If cancelled, it leaves their order. */
static gboolean select_parents(Evolution *evolution, int n, int generation) {
    if (!evaluate(evolution, n))
        return FALSE;
    g_qsort_with_data(evolution->members, n, sizeof(Member), compare_members, NULL);
    double total = 0;
    for (int i = 0; i < evolution->n_parents; i++)
        total += evolution->members[i].fitness;
    lw_series_add(evolution->history, (double[]){generation, evolution->members[0].fitness,
                                                 total / evolution->n_parents});
    return TRUE;
}

static void make_generation(Evolution *evolution) {
    int generation = evolution->history->n_rows;
    LwRng rng = evolution->rng;
    if (generation > 0)
        breed(evolution, &rng);
    evolution->dice = lw_rng_next(&rng);
    if (!select_parents(evolution, (generation ? 2 : 1) * evolution->n_parents, generation))
        return;
    evolution->rng = rng;
    lw_task_advance(evolution->task, generation > 0);
}

static void name_state(LwState *state, gpointer data) {
    Evolution *evolution = data;
    lw_state_bits(state, &evolution->rng.state);
    lw_state_series(state, evolution->history);
    for (int parent = 0; parent < evolution->n_parents; parent++)
        for (int i = 0; i < LW_MD1_INPUTS; i++)
            for (int j = 0; j < LW_MD1_STRATEGIES; j++) {
                float *weight = &evolution->members[parent].controller.weights[i][j];
                double wide = *weight;
                lw_state_reals(state, &wide, 1);
                *weight = (float)wide;
            }
}

void lw_md1_evolve(const LwGame *game, const LwLesson *lesson, const LwParams *params,
                   LwWriter *file, LwSeries *history) {
    int n_parents = lw_params_int(params, "parents");
    int generations = lw_params_int(params, "generations");
    g_autoptr(GPtrArray) dungeons = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < lesson->levels->len; i++)
        g_ptr_array_add(dungeons,
                        lw_md1_dungeon_new(&lw_md1(game)->rules, lesson->levels->pdata[i], 0));
    g_autofree Member *members = g_new0(Member, 2 * n_parents);
    Evolution evolution = {
        .task = lesson->task,
        .utility = lw_md1_utility_from_params(params),
        .dungeons = dungeons,
        .n_parents = n_parents,
        .plays = lw_params_int(params, "plays"),
        .noise = lw_params_real(params, "noise"),
        .members = members,
        .rng = lw_rng_stream(lesson->seed, 0),
        .history = history,
    };
    for (int i = 0; i < n_parents; i++)
        randomise(&members[i].controller, &evolution.rng);

    lw_task_begin(lesson->task, LW_("Training"), LW_("generations"), generations);
    if (!lw_checkpoint_restore(lesson->task, name_state, &evolution))
        return;
    while (lw_checkpoint_go_on(lesson->task, history->n_rows <= generations))
        make_generation(&evolution);
    lw_md1_controller_write(&members[0].controller, file);
}
