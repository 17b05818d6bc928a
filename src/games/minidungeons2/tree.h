/* A best-first search tree over the nodes of a graph. Its open branches are taken cheapest first,
 * and oldest first at equal cost. Costs are small whole numbers, so each has a queue of its own. */
#pragma once

#include "games/minidungeons2/graph.h"

typedef struct {
    LwMd2Edge edge; /* the action that led here, and the node it led to */
    int parent;     /* -1 at the root */
    int depth;
    int next; /* in its queue */
} LwMd2Branch;

typedef struct {
    int first, last;
} LwMd2Queue;

/* All zero is an empty tree. */
typedef struct {
    LwMd2Branch *branches;
    int n_branches, branch_room;
    LwMd2Queue *queues;
    guint64 *in_use;       /* a bit for each queue that is not empty */
    int n_words, low_word; /* of those bits; none is set below the low word */
} LwMd2Tree;

void lw_md2_tree_clear(LwMd2Tree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwMd2Tree, lw_md2_tree_clear)

/* Leaves nothing but an open root at @node. */
void lw_md2_tree_restart(LwMd2Tree *tree, int node);
/* Makes room for one more branch, of @cost. */
void lw_md2_tree_grow(LwMd2Tree *tree, int cost);
/* Appends the actions that lead from the root to @branch to an array of int. */
void lw_md2_tree_trace(const LwMd2Tree *tree, int branch, GArray *actions);

static inline void lw_md2_tree_push(LwMd2Tree *tree, LwMd2Branch branch, int cost) {
    int word = cost >> 6;
    guint64 bit = (guint64)1 << (cost & 63);
    if (G_UNLIKELY(tree->n_branches == tree->branch_room || word >= tree->n_words))
        lw_md2_tree_grow(tree, cost);
    int number = tree->n_branches++;
    LwMd2Queue *queue = &tree->queues[cost];
    tree->branches[number] = branch;
    if (tree->in_use[word] & bit) {
        tree->branches[queue->last].next = number;
    } else {
        queue->first = number;
        tree->in_use[word] |= bit;
        tree->low_word = MIN(tree->low_word, word);
    }
    queue->last = number;
}

/* Closes the best open branch and returns its number, or -1 if there is none. */
static inline int lw_md2_tree_pop(LwMd2Tree *tree, int *cost) {
    while (tree->low_word < tree->n_words && !tree->in_use[tree->low_word])
        tree->low_word++;
    if (tree->low_word == tree->n_words)
        return -1;
    guint64 *word = &tree->in_use[tree->low_word];
    *cost = 64 * tree->low_word + __builtin_ctzll(*word);
    LwMd2Queue *queue = &tree->queues[*cost];
    int number = queue->first;
    if (number == queue->last)
        *word &= *word - 1;
    queue->first = tree->branches[number].next;
    return number;
}
