#include "games/dungeongrams/store.h"

static void grow_slots(LwDgLists *lists) {
    g_autofree struct LwDgSlot *old = lists->slots;
    int n_old = lists->n_slots;
    lists->n_slots = MAX(4 * n_old, 64);
    lists->slots = g_new0(struct LwDgSlot, lists->n_slots);
    guint32 mask = lists->n_slots - 1;
    for (int i = 0; i < n_old; i++) {
        if (!old[i].list)
            continue;
        guint32 at = old[i].hash & mask;
        while (lists->slots[at].list)
            at = (at + 1) & mask;
        lists->slots[at] = old[i];
    }
}

static void append(LwDgLists *lists, const guint32 *words, int length) {
    int start = lists->n_lists ? lists->starts[lists->n_lists] : 0;
    LW_DG_RESERVE(lists->words, lists->words_room, start + length);
    LW_DG_RESERVE(lists->starts, lists->starts_room, lists->n_lists + 2);
    memcpy(lists->words + start, words, length * sizeof *words);
    lists->starts[lists->n_lists] = start;
    lists->starts[++lists->n_lists] = start + length;
}

int lw_dg_lists_intern(LwDgLists *lists, const guint32 *words, int length) {
    if (2 * lists->n_lists >= lists->n_slots)
        grow_slots(lists);
    guint64 mixed = 0;
    for (int i = 0; i < length; i++)
        mixed = (mixed + (mixed >> 29) + words[i] + 1) * 0x9e3779b97f4a7c15U;
    guint32 hash = mixed >> 32, mask = lists->n_slots - 1, at = hash & mask;
    for (; lists->slots[at].list; at = (at + 1) & mask) {
        int list = lists->slots[at].list - 1;
        if (lists->slots[at].hash == hash && lw_dg_lists_length(lists, list) == length &&
            memcmp(lw_dg_lists_words(lists, list), words, length * sizeof *words) == 0)
            return list;
    }
    append(lists, words, length);
    lists->slots[at] = (struct LwDgSlot){hash, lists->n_lists};
    return lists->n_lists - 1;
}

void lw_dg_lists_clear(LwDgLists *lists) {
    g_free(lists->words);
    g_free(lists->starts);
    g_free(lists->slots);
    *lists = (LwDgLists){0};
}
