#include "fuzz/mutate.h"

#include <string.h>

size_t LLVMFuzzerMutate(guint8 *data, size_t size, size_t max_size);

typedef struct {
    gssize at, length;
} Span;

const char *mutate_pick_number(LwRng *rng) {
    static const char numbers[] =
        "0 1 -1 2 3 7 16 17 33 64 65 128 255 256 1000 1001 32768 65536 1000000 2147483647 "
        "-2147483648 2147483648 4294967296 9007199254740992 9223372036854775807 "
        "-9223372036854775808 0.5 -0.5 -0.0 0.999999999999 1e-9 1e-320 1e10 1e39 1e200 1.7e308 "
        "-1.7e308 1e999";
    static char **list;
    if (!list)
        list = g_strsplit(numbers, " ", -1);
    return list[lw_rng_below(rng, (int)g_strv_length(list))];
}

/* A stretch between any two of @separators. */
static Span pick_span(const GString *text, const char *separators, LwRng *rng) {
    gssize from = lw_rng_below(rng, (int)text->len + 1), to = from;
    while (from > 0 && !strchr(separators, text->str[from - 1]))
        from--;
    while (!strchr(separators, text->str[to]))
        to++;
    return (Span){from, to - from};
}

static void replace(GString *text, Span span, const char *with) {
    g_string_insert(g_string_erase(text, span.at, span.length), span.at, with);
}

static void change_bytes(GString *text, LwRng *rng) {
    gsize length = text->len;
    g_string_set_size(text, length + 64);
    g_string_set_size(text, LLVMFuzzerMutate((guint8 *)text->str, length, text->len));
}

static void change_word(GString *text, LwRng *rng) {
    static const char separators[] = "\n\t ,;:=()<>/";
    Span other = pick_span(text, separators, rng);
    g_autofree char *word = g_strndup(text->str + other.at, other.length);
    const char *choices[] = {"", word, word, mutate_pick_number(rng), mutate_pick_number(rng)};
    replace(text, pick_span(text, separators, rng), PICK(rng, choices));
}

/* Rare characters are as likely as common ones, so that a level gains doors and enemies. */
static void change_tiles(GString *text, LwRng *rng) {
    char tiles[128] = "";
    for (gsize i = 0; i < text->len; i++)
        if (g_ascii_isgraph(text->str[i]) && !strchr(tiles, text->str[i]))
            tiles[strlen(tiles)] = text->str[i];
    if (!*tiles)
        return;
    char tile = tiles[lw_rng_below(rng, (int)strlen(tiles))];
    for (int n = 1 << lw_rng_below(rng, 3) * 3; n > 0; n--) {
        char *place = &text->str[lw_rng_below(rng, (int)text->len)];
        *place = *place == '\n' ? '\n' : tile;
    }
}

static void change_line(GString *text, LwRng *rng) {
    Span span = pick_span(text, "\n", rng);
    g_autofree char *line = g_strndup(text->str + span.at, span.length + 1);
    g_autoptr(GString) changed = g_string_new(line);
    if (!mutate_json(changed, rng)) {
        g_string_truncate(changed, 0);
        for (int n = PICK(rng, ((int[]){0, 0, 2, 2, 3, 70})); n > 0; n--)
            g_string_append(changed, line);
    }
    replace(text, (Span){span.at, (gssize)strlen(line)}, changed->str);
}

/* Repeats one column of every line, or drops it, or drops all from there on. */
static void change_column(GString *text, LwRng *rng) {
    int column = lw_rng_below(rng, (int)strcspn(text->str, "\n") + 1),
        times = PICK(rng, ((int[]){-1, 0, 0, 2, 2, 70}));
    g_autoptr(GString) old = g_string_new_len(text->str, (gssize)text->len);
    g_string_truncate(text, 0);
    for (int i = 0, x = 0; i < (int)old->len; i++, x++) {
        if (old->str[i] == '\n')
            x = -1;
        for (int n = x == column || (x > column && times < 0) ? times : 1; n > 0; n--)
            g_string_append_c(text, old->str[i]);
    }
}

static void change_encoding(GString *text, LwRng *rng) {
    static const char *const encodings[] = {"UTF-16", "UTF-16BE", "UTF-32", "WINDOWS-1252"};
    if (lw_rng_below(rng, 2))
        g_string_replace(text, "\n", lw_rng_below(rng, 2) ? "\r\n" : "\r", 0);
    gsize length = 0;
    g_autofree char *bytes =
        g_convert(text->str, (gssize)text->len, PICK(rng, encodings), "UTF-8", NULL, &length, NULL);
    if (bytes && lw_rng_below(rng, 2))
        g_string_append_len(g_string_truncate(text, 0), bytes, (gssize)length);
}

void mutate_text(GString *text, LwRng *rng) {
    static void (*const changes[])(GString *, LwRng *) = {
        change_bytes, change_bytes, change_bytes, change_word, change_word,
        change_tiles, change_tiles, change_line,  change_line, change_column,
    };
    if (lw_rng_below(rng, 100) == 0)
        change_encoding(text, rng);
    else if (lw_rng_below(rng, 10) == 0 || !mutate_json(text, rng))
        PICK(rng, changes)(text, rng);
}
