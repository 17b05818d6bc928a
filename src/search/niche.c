#include "search/niche.h"

#include "search/search-state.h"

#include <math.h>

static void clear_member(LwMember *member) {
    lw_grid_unref(member->level);
}

LW_DEFINE_SHARED(LwMember, lw_member, clear_member)

LwMember *lw_member_new(const LwGrid *level, int n_values) {
    LwMember *member = g_malloc0(sizeof(LwMember) + sizeof(double) * n_values);
    member->level = lw_grid_ref(level);
    member->cell = -1;
    for (int i = 0; i < n_values; i++)
        member->values[i] = NAN;
    return member;
}

LwNiche *lw_niche_new(int capacity) {
    LwNiche *niche = g_new(LwNiche, 1);
    *niche = (LwNiche){g_ptr_array_new_with_free_func((GDestroyNotify)lw_member_unref),
                       g_ptr_array_new_with_free_func((GDestroyNotify)lw_member_unref), capacity};
    return niche;
}

void lw_niche_free(LwNiche *niche) {
    if (!niche)
        return;
    g_ptr_array_unref(niche->feasible);
    g_ptr_array_unref(niche->infeasible);
    g_free(niche);
}

static gboolean outranks(const LwMember *a, const LwMember *b) {
    if (a->violation != b->violation)
        return a->violation < b->violation;
    return a->fitness != b->fitness ? a->fitness > b->fitness : a->birth < b->birth;
}

static int rank_in(const GPtrArray *list, const LwMember *member) {
    int rank = (int)list->len;
    while (rank > 0 && outranks(member, list->pdata[rank - 1]))
        rank--;
    return rank;
}

/* Returns the member that no longer fits, with its reference, or NULL. */
static LwMember *insert(GPtrArray *list, int capacity, const LwMember *member) {
    g_ptr_array_insert(list, rank_in(list, member), lw_member_ref(member));
    return (int)list->len > capacity ? g_ptr_array_steal_index(list, capacity) : NULL;
}

void lw_niche_offer_infeasible(LwNiche *niche, const LwMember *member) {
    lw_member_unref(insert(niche->infeasible, niche->capacity, member));
}

void lw_niche_offer(LwNiche *niche, const LwMember *member) {
    g_autoptr(LwMember) overflow = member->violation > 0
                                       ? lw_member_ref(member)
                                       : insert(niche->feasible, niche->capacity, member);
    if (overflow)
        lw_niche_offer_infeasible(niche, overflow);
}

gboolean lw_niche_has_place(const LwNiche *niche, const LwMember *member) {
    return (member->violation <= 0 && rank_in(niche->feasible, member) < niche->capacity) ||
           rank_in(niche->infeasible, member) < niche->capacity;
}

static void name_members(GPtrArray *list, LwState *state, int capacity, int n_values, int n_cells) {
    int n = lw_state_int(state, (int)list->len, 0, capacity);
    if (lw_state_is_reading(state))
        g_ptr_array_set_size(list, 0);
    for (int i = 0; i < n; i++) {
        if (lw_state_is_reading(state))
            g_ptr_array_add(list, lw_member_new(NULL, n_values));
        LwMember *member = list->pdata[i];
        lw_state_level(state, &member->level);
        lw_state_reals(state, &member->violation, 1);
        lw_state_reals(state, &member->fitness, 1);
        lw_state_int64(state, &member->birth);
        member->cell = lw_state_int(state, member->cell, 0, n_cells - 1);
        member->tags = lw_state_int(state, (int)member->tags, G_MININT, G_MAXINT);
        lw_state_reals(state, member->values, n_values);
    }
}

void lw_niche_name_state(LwNiche *niche, LwState *state, int n_values, int n_cells) {
    lw_state_int64(state, &niche->hits);
    name_members(niche->feasible, state, niche->capacity, n_values, n_cells);
    name_members(niche->infeasible, state, niche->capacity, n_values, n_cells);
}
