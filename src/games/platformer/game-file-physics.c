#include "core/translation.h"
#include "games/platformer/game-file.h"

#include <string.h>

static void read_footing(LwJson at, const LwGame *game, LwFooting footing, LwPhysics *physics) {
    for (const char *tile = at.node ? lw_read_tiles(at, game) : ""; *tile; tile++) {
        guint8 *known = &physics->footing[(guchar)*tile];
        if (*known != LW_AIR && *known != footing)
            lw_json_fault(at, "'%c' may be only one of solid, platform and hazard", *tile);
        *known = footing;
    }
}

static void read_letters(LwJson at, LwJump *jump) {
    static const char letters[] = "UDLR";
    static const LwStep steps[] = {{0, -1}, {0, 1}, {-1, 0}, {1, 0}};
    const char *text = lw_json_text(at);
    size_t length = strspn(text, letters);
    if (length == 0 || length > LW_MAX_JUMP_STEPS || text[length]) {
        lw_json_fault(at,
                      "must be 1 to %d of the letters U, D, L and R, or a list of steps [dx, dy], "
                      "not \"%.70s\"",
                      LW_MAX_JUMP_STEPS, text);
        return;
    }
    for (; *text; text++)
        jump->steps[jump->n_steps++] = steps[strchr(letters, *text) - letters];
}

static void read_steps(LwJson at, LwJump *jump) {
    jump->n_steps = lw_read_length(at, 1, LW_MAX_JUMP_STEPS, LW_("steps"));
    for (int i = 0; i < jump->n_steps; i++)
        jump->steps[i] = lw_read_offset(lw_json_at(at, i), LW_MAX_STEP);
}

static void read_jumps(LwJson at, gboolean mirrored, LwPhysics *physics) {
    if (!at.node)
        lw_json_fault(at, "is missing; it must be a list of jumps such as \"UURR\"");
    int n = lw_read_length(at, 0, LW_MAX_JUMPS, LW_("jumps"));
    physics->n_jumps = mirrored ? 2 * n : n;
    for (int i = 0; i < n; i++) {
        LwJump *jump = &physics->jumps[i], *mirror = &physics->jumps[n + i];
        jump->number = i + 1;
        if (lw_json_holds(lw_json_at(at, i), JSON_NODE_ARRAY))
            read_steps(lw_json_at(at, i), jump);
        else
            read_letters(lw_json_at(at, i), jump);
        *mirror = *jump;
        mirror->mirrored = TRUE;
        for (int step = 0; step < mirror->n_steps; step++)
            mirror->steps[step].dx *= -1;
    }
}

static void add_fall(LwPhysics *physics, LwStep fall) {
    for (int i = 0; i < physics->n_falls; i++)
        if (physics->falls[i].dx == fall.dx && physics->falls[i].dy == fall.dy)
            return;
    physics->falls[physics->n_falls++] = fall;
    add_fall(physics, (LwStep){-fall.dx, fall.dy});
}

static void read_falls(LwJson at, LwPhysics *physics) {
    if (!at.node) {
        add_fall(physics, (LwStep){0, 1});
        add_fall(physics, (LwStep){1, 1});
        return;
    }
    for (int i = 0, n = lw_read_length(at, 1, LW_MAX_FALLS, LW_("steps")); i < n; i++) {
        LwStep fall = lw_read_offset(lw_json_at(at, i), LW_MAX_STEP);
        if (fall.dy < 1)
            lw_json_fault(lw_json_at(at, i), "must go down, with dy from 1 to %d", LW_MAX_STEP);
        add_fall(physics, fall);
    }
}

static void read_one(LwJson at, const LwGame *game, LwPhysics *physics) {
    memset(physics, 0, sizeof *physics);
    lw_json_allow(at, "help|solid|platform|hazard|jumps|left-jumps|falls");
    lw_json_text_or(lw_json_get(at, "help"), NULL);
    read_footing(lw_json_get(at, "solid"), game, LW_SOLID, physics);
    read_footing(lw_json_get(at, "platform"), game, LW_PLATFORM, physics);
    read_footing(lw_json_get(at, "hazard"), game, LW_HAZARD, physics);
    read_jumps(lw_json_get(at, "jumps"), lw_json_bool_or(lw_json_get(at, "left-jumps"), TRUE),
               physics);
    read_falls(lw_json_get(at, "falls"), physics);
}

static void declare_choice(LwJson at, const char **names, LwParams *params) {
    g_autoptr(GString) help = g_string_new(LW_("How the player moves"));
    for (int i = 0; names[i]; i++) {
        const char *own = lw_json_text_or(lw_json_get(lw_json_get(at, names[i]), "help"), NULL);
        if (own)
            g_string_append_printf(help, "; %s: %s", names[i], own);
    }
    g_autofree char *choices = g_strjoinv("|", (char **)names);
    lw_params_declare(
        params, (LwParamSpec[]){{"physics", LW_PARAM_CHOICE, g_intern_string(names[0]),
                                 g_intern_string(help->str), .choices = g_intern_string(choices)},
                                {0}});
}

gboolean lw_read_physics(LwJson at, LwGame *game, const LwSettings *settings, GError **error) {
    LwPhysics *physics = &((LwPlatformer *)game->data)->physics;
    g_autofree const char **names = lw_json_keys(at);
    if (!names[0])
        lw_json_fault(at, "must name at least one, as in {\"plain\": {\"solid\": \"X\", "
                          "\"jumps\": [\"UURR\"]}}");
    for (int i = 0; names[i]; i++) {
        lw_check_name(at, names[i]);
        if (!lw_json_holds(lw_json_get(at, names[i]), JSON_NODE_OBJECT))
            lw_json_fault(lw_json_get(at, names[i]),
                          "must be an object: each key of physics names a whole physics");
        read_one(lw_json_get(at, names[i]), game, physics);
    }
    if (!lw_json_check(at.doc, error))
        return FALSE;
    if (!names[0] || !names[1])
        return TRUE;
    declare_choice(at, names, game->params);
    if (!lw_params_apply(game->params, settings, error))
        return FALSE;
    read_one(lw_json_get(at, lw_params_text(game->params, "physics")), game, physics);
    return TRUE;
}
