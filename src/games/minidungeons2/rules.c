#include "games/minidungeons2/rules.h"

enum {
    POTION_HEALTH = 2,
    OGRE_HEALTH = 2,
    MAX_BLOB_HEALTH = 3,
    STUN_TURNS = 5,
};

typedef struct {
    LwMd2Dungeon *dungeon;
    LwMd2State *state;
    GString *events;
} Turn;

typedef struct {
    LwMd2Creature *body;
    char kind;
} Actor;

gsize lw_md2_state_size(const LwMd2Dungeon *dungeon) {
    gsize size = sizeof(LwMd2State) + sizeof(LwMd2Creature) * dungeon->n_monsters +
                 (dungeon->potions.end + 7) / 8;
    return (size + 7) / 8 * 8;
}

LwMd2State *lw_md2_state_new(const LwMd2Dungeon *dungeon) {
    LwMd2State *state = g_malloc0(lw_md2_state_size(dungeon));
    state->hero = (LwMd2Creature){dungeon->hero, dungeon->options->health};
    for (int i = 0; i < dungeon->n_monsters; i++)
        state->monsters[i] =
            (LwMd2Creature){dungeon->homes[i], dungeon->kinds[i] == LW_MD2_OGRE ? OGRE_HEALTH : 1};
    return state;
}

static int neighbour(const LwMd2Dungeon *dungeon, int tile, int move) {
    int width = dungeon->level->width;
    return tile + (const int[]){-width, 1, width, -1}[move];
}

/* The first monster on @tile, dead or alive. There must be one. */
static int first_monster_on(const LwMd2State *state, int tile) {
    int i = 0;
    while (state->monsters[i].tile != tile)
        i++;
    return i;
}

int lw_md2_actions(LwMd2Dungeon *dungeon, const LwMd2State *state, int *actions) {
    int n = 0;
    for (int i = 0; state->javelin == LW_MD2_IN_HAND && i < dungeon->n_monsters; i++) {
        int tile = state->monsters[i].tile;
        if (lw_md2_sees(&dungeon->paths, state->hero.tile, tile) &&
            first_monster_on(state, tile) == i)
            actions[n++] = LW_MD2_THROW + tile;
    }
    for (int move = 0; move < LW_MD2_THROW; move++)
        if (dungeon->level->tiles[neighbour(dungeon, state->hero.tile, move)] != LW_MD2_WALL)
            actions[n++] = move;
    return n;
}

static inline void tell(const Turn *turn, char event) {
    if (G_UNLIKELY(turn->events))
        g_string_append_len(turn->events, &event, 1);
}

static Actor hero_of(const Turn *turn) {
    return (Actor){&turn->state->hero, LW_MD2_HERO};
}

static Actor monster_of(const Turn *turn, int i) {
    return (Actor){&turn->state->monsters[i], turn->dungeon->kinds[i]};
}

/* A blob that was struck below 0 health has a strength below 0, so its blow heals. */
static int strength(Actor actor) {
    return actor.kind == LW_MD2_BLOB ? actor.body->health : actor.kind == LW_MD2_OGRE ? 2 : 1;
}

/* @source is the tile of whoever or whatever does it. */
static inline void hurt(const Turn *turn, Actor victim, int damage, char source) {
    gboolean was_alive = victim.body->health > 0;
    if (victim.kind != LW_MD2_MINITAUR) {
        victim.body->health -= damage;
    } else if (!lw_md2_is_stunned(victim.kind, victim.body)) {
        victim.body->health += STUN_TURNS;
        if (source == LW_MD2_HERO)
            tell(turn, LW_MD2_STUNNED);
    }
    if (victim.kind == LW_MD2_HERO && damage > 0)
        tell(turn, LW_MD2_WAS_HURT);
    if (source == LW_MD2_HERO && was_alive && victim.body->health <= 0)
        tell(turn, LW_MD2_KILLED);
}

static void grow_blob(const Turn *turn, Actor blob, int health) {
    blob.body->health = MIN(blob.body->health + health, MAX_BLOB_HEALTH);
    tell(turn, LW_MD2_BLOB_GREW);
}

/* In a persona's plans he walks on: he does nothing to what he meets, but it can bar his way. */
static gboolean is_dead_hero(Actor actor) {
    return actor.kind == LW_MD2_HERO && actor.body->health <= 0;
}

/* Returns whether @other still bars the way. */
static gboolean meet_creature(const Turn *turn, Actor mover, Actor other) {
    if (lw_md2_is_stunned(other.kind, other.body))
        return FALSE;
    if (mover.kind == LW_MD2_BLOB && other.kind == LW_MD2_BLOB) {
        grow_blob(turn, mover, other.body->health);
        other.body->health = 0;
    } else if (mover.kind != LW_MD2_WIZARD && !is_dead_hero(mover)) {
        hurt(turn, other, strength(mover), mover.kind);
        if (other.kind != LW_MD2_WIZARD)
            hurt(turn, mover, strength(other), other.kind);
    }
    return other.body->health > 0 && !lw_md2_is_stunned(other.kind, other.body);
}

/* Returns whether the item on @tile was still there. */
static gboolean use_up(const Turn *turn, int tile) {
    int item = turn->dungeon->item_at[tile];
    if (lw_md2_is_gone(turn->dungeon, turn->state, item))
        return FALSE;
    ((guint8 *)(turn->state->monsters + turn->dungeon->n_monsters))[item >> 3] |= 1 << (item & 7);
    return TRUE;
}

/* These two return whether the mover is sent through a portal. */
static gboolean hero_meets_object(const Turn *turn, int tile, char object) {
    LwMd2State *state = turn->state;
    if (object == LW_MD2_TRAP) {
        tell(turn, LW_MD2_SPRANG_TRAP);
        hurt(turn, hero_of(turn), 1, object);
    } else if (object == LW_MD2_POTION && use_up(turn, tile)) {
        state->hero.health =
            MIN(state->hero.health + POTION_HEALTH, turn->dungeon->options->potion_cap);
        tell(turn, LW_MD2_DRANK);
    } else if (object == LW_MD2_TREASURE && use_up(turn, tile)) {
        state->collected++;
        tell(turn, LW_MD2_COLLECTED);
    } else if (object == LW_MD2_EXIT) {
        state->escaped = TRUE;
    } else if (object == LW_MD2_PORTAL) {
        tell(turn, LW_MD2_TELEPORTED);
    }
    return object == LW_MD2_PORTAL;
}

static gboolean monster_meets_object(const Turn *turn, Actor mover, int tile, char object) {
    const LwMd2Options *options = turn->dungeon->options;
    if (object == LW_MD2_TRAP && (mover.kind != LW_MD2_WIZARD || options->traps_hurt_wizards))
        hurt(turn, mover, 1, object);
    else if (object == LW_MD2_POTION && mover.kind == LW_MD2_BLOB && use_up(turn, tile))
        grow_blob(turn, mover, 1);
    else if (object == LW_MD2_TREASURE && mover.kind == LW_MD2_OGRE && use_up(turn, tile))
        tell(turn, LW_MD2_OGRE_ATE);
    return object == LW_MD2_PORTAL && options->monsters_teleport;
}

static gboolean meet_object(const Turn *turn, Actor mover, int tile) {
    char object = turn->dungeon->level->tiles[tile];
    if (object == LW_MD2_FLOOR || is_dead_hero(mover))
        return FALSE;
    return mover.kind == LW_MD2_HERO ? hero_meets_object(turn, tile, object)
                                     : monster_meets_object(turn, mover, tile, object);
}

/* The mover meets the hero, and then the rest in the order in which the level lists them: so the
 * tile's object comes after the monsters that started before it, and before the others. */
static void enter(const Turn *turn, Actor mover, int tile) {
    const LwMd2Dungeon *dungeon = turn->dungeon;
    const LwMd2State *state = turn->state;
    gboolean barred = FALSE, object_met = FALSE, teleported = FALSE;
    if (state->hero.tile == tile && state->hero.health > 0)
        barred = meet_creature(turn, mover, hero_of(turn));
    for (int i = 0; i < dungeon->n_monsters; i++) {
        if (state->monsters[i].tile != tile || state->monsters[i].health <= 0)
            continue;
        if (!object_met && dungeon->homes[i] > tile) {
            teleported = meet_object(turn, mover, tile);
            object_met = TRUE;
        }
        barred |= meet_creature(turn, mover, monster_of(turn, i));
    }
    if (!object_met)
        teleported = meet_object(turn, mover, tile);
    if (teleported)
        mover.body->tile = dungeon->portals[tile == dungeon->portals[0]];
    else if (!barred)
        mover.body->tile = tile;
}

static void move_hero(const Turn *turn, int move) {
    LwMd2State *state = turn->state;
    enter(turn, hero_of(turn), neighbour(turn->dungeon, state->hero.tile, move));
    if (state->javelin == state->hero.tile) {
        state->javelin = LW_MD2_IN_HAND;
        tell(turn, LW_MD2_RETRIEVED);
    }
}

static void throw_javelin(const Turn *turn, int tile) {
    Actor target = monster_of(turn, first_monster_on(turn->state, tile));
    turn->state->javelin = tile;
    tell(turn, LW_MD2_THREW);
    if (target.body->health > 0)
        hurt(turn, target, 1, LW_MD2_HERO);
}

/* The nearest of the hero and the @items that can be seen from @tile, or else @tile itself. */
static int nearest_in_sight(const Turn *turn, int tile, LwMd2Items items) {
    LwMd2Paths *paths = &turn->dungeon->paths;
    int target = tile, least = G_MAXINT;
    if (lw_md2_sees(paths, tile, turn->state->hero.tile)) {
        target = turn->state->hero.tile;
        least = lw_md2_manhattan(paths, tile, target);
    }
    for (int item = items.first; item < items.end; item++) {
        int place = turn->dungeon->item_tiles[item];
        int distance = lw_md2_manhattan(paths, tile, place);
        if (distance < least && !lw_md2_is_gone(turn->dungeon, turn->state, item) &&
            lw_md2_sees(paths, tile, place)) {
            target = place;
            least = distance;
        }
    }
    return target;
}

static void act(const Turn *turn, Actor monster) {
    LwMd2Dungeon *dungeon = turn->dungeon;
    int tile = monster.body->tile, target = turn->state->hero.tile;
    if (monster.kind == LW_MD2_MINITAUR) {
        if (lw_md2_is_stunned(monster.kind, monster.body)) {
            monster.body->health--;
            return;
        }
    } else if (monster.kind == LW_MD2_BLOB) {
        target = nearest_in_sight(turn, tile, dungeon->potions);
    } else if (monster.kind == LW_MD2_OGRE) {
        target = nearest_in_sight(turn, tile, dungeon->treasures);
    } else if (!lw_md2_sees(&dungeon->paths, tile, target)) {
        return;
    } else if (monster.kind == LW_MD2_WIZARD &&
               lw_md2_manhattan(&dungeon->paths, tile, target) <= dungeon->options->wizard_range) {
        hurt(turn, hero_of(turn), 1, monster.kind);
        return;
    }
    int next = target == tile ? tile : lw_md2_step_towards(&dungeon->paths, tile, target);
    if (next != tile)
        enter(turn, monster, next);
}

void lw_md2_take_turn(LwMd2Dungeon *dungeon, LwMd2State *state, int action, GString *events) {
    const Turn turn = {dungeon, state, events};
    if (action < LW_MD2_THROW)
        move_hero(&turn, action);
    else
        throw_javelin(&turn, action - LW_MD2_THROW);
    for (int i = 0; i < dungeon->n_monsters; i++)
        if (state->monsters[i].health > 0)
            act(&turn, monster_of(&turn, i));
    if (lw_md2_outcome(state) != LW_PLAYING)
        tell(&turn, lw_md2_outcome(state) == LW_WON ? LW_MD2_ESCAPED : LW_MD2_DIED);
}
