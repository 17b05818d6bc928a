/* The two populations that Constrained MAP-Elites keeps in each cell: the best few feasible levels,
 * and the best few of the rest. */
#pragma once

#include "core/state.h"

/* A judged level. Only the thread that merges a batch takes and drops references. */
typedef struct {
    LwRefCount refs;
    LwGrid *level; /* owned */
    double violation, fitness;
    gint64 birth;
    int cell; /* -1 until it is first offered to one */
    guint32 tags;
    double values[]; /* one for each of the result's metrics; NaN until measured */
} LwMember;

LW_DECLARE_SHARED(LwMember, lw_member)

/* Takes a reference to @level. */
LwMember *lw_member_new(const LwGrid *level, int n_values);

/* Each list is best first: the least violation, then the highest fitness, then the oldest. A member
 * that is offered twice is held twice. */
typedef struct {
    GPtrArray *feasible, *infeasible; /* LwMember */
    int capacity;                     /* of each */
    gint64 hits;
} LwNiche;

LwNiche *lw_niche_new(int capacity);
void lw_niche_free(LwNiche *niche);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwNiche, lw_niche_free)

/* Offers it to the list that suits it. What overflows the feasible list is offered to the other. */
void lw_niche_offer(LwNiche *niche, const LwMember *member);
void lw_niche_offer_infeasible(LwNiche *niche, const LwMember *member);
/* Whether an offer would get it into either list. Once that is FALSE it stays so. */
gboolean lw_niche_has_place(const LwNiche *niche, const LwMember *member);

/* For a checkpoint. Reading replaces the members, whose cells must be under @n_cells. */
void lw_niche_name_state(LwNiche *niche, LwState *state, int n_values, int n_cells);
