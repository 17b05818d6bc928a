#include "games/minidungeons2/tree.h"

#include <string.h>

enum {
    FIRST_ROOM = 2560 /* enough for most searches of 500 expansions */
};

void lw_md2_tree_clear(LwMd2Tree *tree) {
    g_free(tree->branches);
    g_free(tree->queues);
    g_free(tree->in_use);
}

void lw_md2_tree_restart(LwMd2Tree *tree, int node) {
    for (int word = tree->low_word; word < tree->n_words; word++)
        tree->in_use[word] = 0;
    tree->n_branches = 0;
    lw_md2_tree_push(tree, (LwMd2Branch){{node}, -1}, 0);
}

void lw_md2_tree_grow(LwMd2Tree *tree, int cost) {
    if (tree->n_branches == tree->branch_room) {
        tree->branch_room = MAX(FIRST_ROOM, 2 * tree->branch_room);
        tree->branches = g_renew(LwMd2Branch, tree->branches, tree->branch_room);
    }
    if (cost / 64 >= tree->n_words) {
        int n_words = 2 * (cost / 64) + 8;
        tree->queues = g_renew(LwMd2Queue, tree->queues, 64 * n_words);
        tree->in_use = g_renew(guint64, tree->in_use, n_words);
        memset(tree->in_use + tree->n_words, 0, sizeof(guint64) * (n_words - tree->n_words));
        tree->n_words = n_words;
    }
}

void lw_md2_tree_trace(const LwMd2Tree *tree, int branch, GArray *actions) {
    guint place = actions->len + tree->branches[branch].depth;
    g_array_set_size(actions, place);
    for (; tree->branches[branch].parent >= 0; branch = tree->branches[branch].parent)
        g_array_index(actions, int, --place) = tree->branches[branch].edge.action;
}
