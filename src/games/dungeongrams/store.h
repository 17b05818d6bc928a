/* The solver's containers. They are inline and unchecked because it spends its time in them. */
#pragma once

#include <glib.h>
#include <string.h>

/* Makes room for @needed items in @array, whose @capacity is an int. */
#define LW_DG_RESERVE(array, capacity, needed)                                                     \
    do {                                                                                           \
        if (G_UNLIKELY((needed) > (capacity))) {                                                   \
            (capacity) = MAX(2 * (needed), 64);                                                    \
            (array) = g_realloc_n(array, capacity, sizeof *(array));                               \
        }                                                                                          \
    } while (0)

/* A set of items is a bit for each. */
static inline gboolean lw_dg_has(const guint32 *set, unsigned item) {
    return (set[item / 32] >> item % 32 & 1) != 0;
}

static inline void lw_dg_add(guint32 *set, unsigned item) {
    set[item / 32] |= 1U << item % 32;
}

/* Numbers distinct lists of words from 0, in the order in which they come. Starts zeroed. */
typedef struct {
    guint32 *words;
    int *starts; /* one for each list, and one for the end */
    struct LwDgSlot {
        guint32 hash;
        int list; /* counted from 1; 0 while the slot is free */
    } * slots;
    int n_lists, n_slots, words_room, starts_room;
} LwDgLists;

/* The number of the list, which is added if it is new. @words must not point into @lists. */
int lw_dg_lists_intern(LwDgLists *lists, const guint32 *words, int length);
void lw_dg_lists_clear(LwDgLists *lists);

/* Valid until the next list is added. */
static inline const guint32 *lw_dg_lists_words(const LwDgLists *lists, int list) {
    return lists->words + lists->starts[list];
}

static inline int lw_dg_lists_length(const LwDgLists *lists, int list) {
    return lists->starts[list + 1] - lists->starts[list];
}

/* A queue that gives the least key first. Starts zeroed. */
typedef struct {
    guint64 *keys;
    int length, room;
} LwDgHeap;

static inline void lw_dg_heap_push(LwDgHeap *heap, guint64 key) {
    LW_DG_RESERVE(heap->keys, heap->room, heap->length + 1);
    int at = heap->length++;
    for (; at > 0 && key < heap->keys[(at - 1) / 2]; at = (at - 1) / 2)
        heap->keys[at] = heap->keys[(at - 1) / 2];
    heap->keys[at] = key;
}

static inline guint64 lw_dg_heap_pop(LwDgHeap *heap) {
    guint64 *keys = heap->keys, least = keys[0], last = keys[--heap->length];
    int at = 0;
    for (int child = 1; child < heap->length; at = child, child = 2 * at + 1) {
        child += keys[child + 1] < keys[child];
        if (last <= keys[child])
            break;
        keys[at] = keys[child];
    }
    keys[at] = last;
    return least;
}
