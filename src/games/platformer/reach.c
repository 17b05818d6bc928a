/* A jump can be given up at any step, so where the player can go from a cell never depends on how
 * they came there, except for the rest of the jump. Following every jump to its end at take-off
 * therefore leaves nothing to remember but a bit for each cell. Each slice is a string of such
 * bits, and a step is a shift and a mask.
 *
 * The furthest slice with new cells goes first, so an easy level is crossed in a few leaps. */
#include "games/platformer/reach.h"

#include <stdlib.h>
#include <string.h>

/* These are compiled twice: for any number of words to a slice, and for exactly one. */
#define SPECIALISED G_ALWAYS_INLINE static inline

typedef guint64 Word;

enum {
    WORD_BITS = 64,
    STACK_WORDS = 1024
};

/* The strings of bits that each slice has. */
typedef enum {
    OPEN,      /* can be entered */
    OPEN_DOWN, /* can be entered by a downward step */
    FLOOR,     /* gives support */
    REACHED,
    FRESH, /* reached, and not yet moved on from */
    N_PLANES
} Plane;

/* And those that are worked on. */
typedef enum {
    FROM,
    TO,
    STANDING,
    FALLING,
    N_REGISTERS
} Register;

typedef struct {
    const LwPhysics *physics;
    gboolean upward, wraps;
    int span, goal, words;
    Word *registers, *planes;
    int furthest;
    int next; /* no slice beyond this one has fresh cells */
} Flood;

SPECIALISED Word *plane(const Flood *flood, int along, Plane which) {
    return flood->planes + ((size_t)along * N_PLANES + which) * flood->words;
}

SPECIALISED Word *held(const Flood *flood, Register which) {
    return flood->registers + which * flood->words;
}

/* Word @i of @bits after they have moved @by places towards the end of the slice. */
SPECIALISED Word shifted(const Flood *flood, const Word *bits, int i, int by) {
    if (flood->words == 1)
        return by >= 0 ? bits[0] << by : bits[0] >> -by;
    int offset = -by & (WORD_BITS - 1), low = i + (-by - offset) / WORD_BITS;
    Word word = low >= 0 && low < flood->words ? bits[low] >> offset : 0;
    if (offset && low + 1 >= 0 && low + 1 < flood->words)
        word |= bits[low + 1] << (WORD_BITS - offset);
    return word;
}

/* Word @i of @bits after a step across their slice, before walls are considered. */
SPECIALISED Word stepped(const Flood *flood, const Word *bits, int i, LwStep step) {
    if (!flood->upward) {
        gboolean above_top = i == 0 && step.dy < 0 && bits[0] << (WORD_BITS + step.dy);
        return shifted(flood, bits, i, step.dy) | (Word)above_top;
    }
    int by = flood->wraps && abs(step.dx) >= flood->span ? step.dx % flood->span : step.dx;
    Word word = shifted(flood, bits, i, by);
    if (flood->wraps && by)
        word |= shifted(flood, bits, i, by > 0 ? by - flood->span : by + flood->span);
    return word;
}

/* Takes one step from @cells, which are in the slice @along, and marks where it leads. Leaves
 * those that can move on in FROM, and returns their slice, or -1 if there are none. */
SPECIALISED int take_step(Flood *flood, const Word *cells, int along, LwStep step) {
    along = flood->upward ? MIN(along - step.dy, flood->goal) : along + step.dx;
    /* Going up, the bottom row is a dead end that is no further than the start. */
    if (along < flood->upward || along > flood->goal)
        return -1;
    const Word *open = plane(flood, along, step.dy > 0 ? OPEN_DOWN : OPEN);
    Word *to = held(flood, TO), *from = held(flood, FROM), any = 0;
    for (int i = 0; i < flood->words; i++)
        any |= to[i] = stepped(flood, cells, i, step) & open[i];
    if (!any)
        return -1;
    flood->furthest = MAX(flood->furthest, along);
    flood->next = MAX(flood->next, along);
    if (!flood->upward)
        to[flood->words - 1] &= ~((Word)1 << (flood->span - 1) % WORD_BITS);
    Word *reached = plane(flood, along, REACHED), *fresh = plane(flood, along, FRESH);
    for (int i = 0; i < flood->words; i++) {
        fresh[i] |= to[i] & ~reached[i];
        reached[i] |= to[i];
        from[i] = to[i];
    }
    return along;
}

/* Word @i of the cells of a slice that have support. */
SPECIALISED Word supported(const Flood *flood, int along, int i) {
    if (flood->upward)
        return plane(flood, along - 1, FLOOR)[i];
    return shifted(flood, plane(flood, along, FLOOR), i, -1);
}

/* Spreads a slice's fresh cells by the one move that commonly stays within it, @step, which is
 * open to those that have support or to those that lack it. */
SPECIALISED void spread(Flood *flood, int along, LwStep step, gboolean with_support) {
    const Word *open = plane(flood, along, step.dy > 0 ? OPEN_DOWN : OPEN);
    Word *fresh = plane(flood, along, FRESH), *reached = plane(flood, along, REACHED);
    Word *from = held(flood, FROM);
    for (Word grown = 1; grown;) {
        grown = 0;
        for (int i = 0; i < flood->words; i++)
            from[i] = fresh[i] &
                      (with_support ? supported(flood, along, i) : ~supported(flood, along, i));
        for (int i = 0; i < flood->words; i++) {
            Word found = stepped(flood, from, i, step) & open[i] & ~reached[i];
            grown |= found;
            fresh[i] |= found;
            reached[i] |= found;
        }
    }
}

/* Gathering what a slice's own walks or falls reach first lets the jumps from it go together. */
SPECIALISED void gather(Flood *flood, int along) {
    if (flood->upward) {
        spread(flood, along, (LwStep){1}, TRUE);
        spread(flood, along, (LwStep){-1}, TRUE);
        return;
    }
    for (int i = 0; i < flood->physics->n_falls; i++)
        if (flood->physics->falls[i].dx == 0)
            spread(flood, along, flood->physics->falls[i], FALSE);
    plane(flood, along, FRESH)[flood->words - 1] &= ~((Word)1 << (flood->span - 1) % WORD_BITS);
}

SPECIALISED void move_on(Flood *flood, int along) {
    gather(flood, along);
    Word *fresh = plane(flood, along, FRESH), any_standing = 0, any_falling = 0;
    Word *standing = held(flood, STANDING), *falling = held(flood, FALLING);
    for (int i = 0; i < flood->words; i++) {
        any_standing |= standing[i] = fresh[i] & supported(flood, along, i);
        any_falling |= falling[i] = fresh[i] & ~standing[i];
        fresh[i] = 0;
    }
    const LwPhysics *physics = flood->physics;
    for (int i = 0; any_falling && i < physics->n_falls; i++)
        take_step(flood, falling, along, physics->falls[i]);
    if (!any_standing)
        return;
    take_step(flood, standing, along, (LwStep){1});
    take_step(flood, standing, along, (LwStep){-1});
    for (const LwJump *jump = physics->jumps; jump < physics->jumps + physics->n_jumps; jump++) {
        int at = take_step(flood, standing, along, jump->steps[0]);
        for (int i = 1; at >= 0 && i < jump->n_steps; i++)
            at = take_step(flood, held(flood, FROM), at, jump->steps[i]);
    }
}

SPECIALISED int run(Flood flood) {
    while (flood.next >= 0 && flood.furthest < flood.goal) {
        Word any = 0;
        for (int i = 0; i < flood.words; i++)
            any |= plane(&flood, flood.next, FRESH)[i];
        if (any)
            move_on(&flood, flood.next);
        else
            flood.next--;
    }
    return flood.furthest;
}

SPECIALISED int run_narrow(Flood flood, gboolean upward) {
    Word registers[N_REGISTERS];
    flood.registers = registers;
    flood.words = 1;
    flood.upward = upward;
    return run(flood);
}

/* Reads up to 32 tiles at a time, with their two bits of footing in the two halves of a word. */
static void read_slice(const Flood *flood, const LwBoard *board, int along) {
    static const Word halves[] = {
        [LW_HAZARD] = 1, [LW_PLATFORM] = (Word)1 << 32, [LW_SOLID] = (Word)1 << 32 | 1};
    const LwGrid *grid = board->grid;
    const char *tiles = grid->tiles + lw_grid_index(grid, board->game->slicing.travel, along, 0);
    int stride = flood->upward ? 1 : grid->width;
    for (int first = 0; first < flood->span; first += 32) {
        int n = MIN(32, flood->span - first), i = first / WORD_BITS, shift = first % WORD_BITS;
        Word both = 0;
        for (int across = first + n - 1; across >= first; across--)
            both = 2 * both + halves[flood->physics->footing[(guchar)tiles[across * stride]]];
        Word open = ~both & (((Word)1 << n) - 1), floor = both >> 32;
        plane(flood, along, OPEN)[i] |= open << shift;
        plane(flood, along, OPEN_DOWN)[i] |= (open & ~floor) << shift;
        plane(flood, along, FLOOR)[i] |= floor << shift;
    }
}

int lw_board_reach(const LwBoard *board) {
    LwRunner start = lw_board_start(board);
    LwTravel travel = board->game->slicing.travel;
    Flood flood = {&board->game->physics, travel == LW_TRAVEL_UP, board->game->wraps,
                   lw_grid_span(board->grid, travel), lw_board_goal(board)};
    flood.words = (flood.span + WORD_BITS - 1) / WORD_BITS;
    flood.furthest = flood.next = lw_board_along(board, start.x, start.y);

    size_t size = (N_REGISTERS + N_PLANES * ((size_t)flood.goal + 1)) * flood.words;
    Word small[STACK_WORDS];
    g_autofree Word *large = size > STACK_WORDS ? g_new(Word, size) : NULL;
    flood.registers = memset(large ? large : small, 0, size * sizeof(Word));
    flood.planes = flood.registers + N_REGISTERS * flood.words;
    for (int along = 0; along <= flood.goal; along++)
        read_slice(&flood, board, along);
    int across = flood.upward ? start.x : start.y;
    plane(&flood, flood.next, FRESH)[across / WORD_BITS] = (Word)1 << across % WORD_BITS;

    if (flood.words > 1)
        return run(flood);
    return flood.upward ? run_narrow(flood, TRUE) : run_narrow(flood, FALSE);
}
