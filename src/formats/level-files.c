/* The part of level-text.h that finds levels in files and folders. */
#include "core/error.h"
#include "core/file.h"
#include "core/text.h"
#include "core/translation.h"
#include "formats/level-text.h"
#include "formats/spelling.h"
#include "formats/tiled.h"

#include <glib/gi18n.h>
#include <string.h>

/* A level with a slip in it is nearly all tiles, and prose is mostly not. Prose also has spaces
 * between its words, which keeps another game's levels from being taken for it. */
static gboolean is_prose(const char *text, const LwGame *game) {
    int tiles = 0, others = 0, gaps = 0;
    for (const char *c = text; *c; c++) {
        if ((c == text || c[-1] == '\n') && g_str_has_prefix(c, "META "))
            c += strcspn(c, "\n") - 1;
        else if (g_ascii_isspace(*c))
            gaps += *c != '\n' && c > text && g_ascii_isgraph(c[-1]) && g_ascii_isgraph(c[1]);
        else if (lw_game_tile(game, *c))
            tiles++;
        else
            others++;
    }
    return gaps > 0 && others * 3 > tiles;
}

static gboolean load_map(const char *path, const LwGame *game, LwCorpus *levels, GError **error) {
    g_autoptr(LwGrid) level = lw_tiled_load(path, game, error);
    g_autofree char *name = lw_file_stem(path);
    if (level)
        lw_corpus_add(levels, name, level);
    return level != NULL;
}

/* Such a file may be one word long, or in a language without spaces. */
static gboolean is_named_as_prose(const char *path) {
    g_autofree char *name = lw_file_stem(path);
    return g_regex_match_simple("^(read.?me|licen[cs]e|copying|credits|changelog)$", name,
                                G_REGEX_CASELESS, 0);
}

/* @sentence has a %s for the file's name. */
static void note_skipped(LwCorpus *levels, const char *path, const char *sentence) {
    g_autofree char *base = g_path_get_basename(path);
    g_autofree char *name = lw_text_printable(base);
    GString *notice = g_string_new(sentence);
    g_string_replace(notice, "%s", name, 1);
    g_ptr_array_add(levels->notices, g_string_free(notice, FALSE));
}

static gboolean load_member(const char *path, const LwGame *game, LwCorpus *levels,
                            GError **error) {
    g_autofree char *text = lw_file_read_text(path, error);
    if (!text)
        return FALSE;
    int before = lw_corpus_count(levels);
    gboolean prose = is_prose(text, game);
    if (!prose && is_named_as_prose(path))
        prose = !lw_levels_parse(text, path, game, levels, NULL);
    else if (!prose && !lw_levels_parse(text, path, game, levels, error))
        return FALSE;
    if (lw_corpus_count(levels) == before)
        note_skipped(levels, path,
                     prose ? LW_("Skipped %s, which is prose, not a level.")
                           : LW_("Skipped %s, which is empty."));
    return TRUE;
}

static gboolean load_folder(const char *folder, const LwGame *game, LwCorpus *levels,
                            GError **error) {
    g_auto(GStrv) paths = lw_file_list(folder, "", error);
    gboolean ok = paths != NULL;
    for (int i = 0; ok && paths[i]; i++)
        if (lw_file_has_suffix(paths[i], ".txt") || lw_file_has_suffix(paths[i], ".lvl"))
            ok = load_member(paths[i], game, levels, error);
        else if (lw_file_has_suffix(paths[i], ".tmj"))
            ok = load_map(paths[i], game, levels, error);
        else if (lw_file_has_suffix(paths[i], ".tmx"))
            note_skipped(levels, paths[i], LW_("Skipped %s, which Tiled must first save as .tmj."));
        else if (lw_file_has_suffix(paths[i], ".rtf"))
            note_skipped(levels, paths[i],
                         LW_("Skipped %s, which must first be saved as plain text."));
    return ok;
}

/* The VGLC keeps a game's levels in a folder of this name. */
static gboolean load_processed(const char *folder, const LwGame *game, LwCorpus *levels,
                               GError **error) {
    g_autofree char *inner = g_build_filename(folder, "Processed", NULL);
    return lw_corpus_count(levels) > 0 || !lw_file_is_folder(inner) ||
           load_folder(inner, game, levels, error);
}

LwCorpus *lw_levels_load_verbatim(const char *path, const LwGame *game, GError **error) {
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    g_autofree char *base = g_path_get_basename(whole);
    g_autofree char *title = lw_text_mend(base);
    g_autoptr(LwCorpus) levels =
        lw_corpus_new(g_str_has_prefix(path, LW_BUILT_IN) ? "built-in" : title);
    gboolean folder = lw_file_is_folder(path);
    if (folder) {
        if (!load_folder(path, game, levels, error) || !load_processed(path, game, levels, error))
            return NULL;
    } else if (!g_str_has_prefix(path, LW_BUILT_IN) && !g_file_test(path, G_FILE_TEST_EXISTS)) {
        lw_fail(error, "%s: there is no such file or folder", path);
        return NULL;
    } else if (lw_tiled_is_map(path)) {
        if (!load_map(path, game, levels, error))
            return NULL;
    } else {
        g_autofree char *text = lw_file_read_text(path, error);
        if (!text || !lw_levels_parse(text, path, game, levels, error))
            return NULL;
    }
    if (lw_corpus_count(levels) > 0)
        return g_steal_pointer(&levels);
    lw_fail(
        error,
        folder
            ? N_("%s: there are no %s levels in this folder; levels are .txt, .lvl or .tmj files")
            : N_("%s: there are no %s levels in this file"),
        path, game->name);
    return NULL;
}

LwCorpus *lw_levels_load(const char *path, const LwGame *game, GError **error) {
    LwCorpus *levels = lw_levels_load_verbatim(path, game, error);
    if (levels)
        lw_respell_structures(levels, game);
    return levels;
}

LwCorpus *lw_corpus_load(const char *path, const LwGame *game, GError **error) {
    g_autoptr(LwCorpus) corpus = lw_levels_load(path, game, error);
    if (!corpus || !game->slicing)
        return g_steal_pointer(&corpus);
    LwTravel travel = game->slicing->travel;
    int usual = 0; /* a level of the most common size, if most share one */
    for (int i = 0, lead = 0; i < lw_corpus_count(corpus); i++) {
        if (lead == 0)
            usual = i;
        lead += lw_grid_span(lw_corpus_level(corpus, i), travel) ==
                        lw_grid_span(lw_corpus_level(corpus, usual), travel)
                    ? 1
                    : -1;
    }
    int span = lw_grid_span(lw_corpus_level(corpus, usual), travel);
    for (int i = 0; i < lw_corpus_count(corpus); i++) {
        int own = lw_grid_span(lw_corpus_level(corpus, i), travel);
        if (own == span)
            continue;
        lw_fail(error,
                travel == LW_TRAVEL_RIGHT ? N_("%s: level '%s' has %d rows, but '%s' has %d; all "
                                               "levels must have the same height")
                                          : N_("%s: level '%s' has %d columns, but '%s' has %d; "
                                               "all levels must have the same width"),
                path, lw_corpus_name(corpus, i), own, lw_corpus_name(corpus, usual), span);
        return NULL;
    }
    return g_steal_pointer(&corpus);
}
