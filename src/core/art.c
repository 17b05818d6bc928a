#include "core/art.h"

#include "core/error.h"
#include "core/translation.h"

#include <math.h>
#include <string.h>

static const char *skip_blanks(const char *at) {
    return at + strspn(at, " ,\t\n");
}

static gboolean read_number(const char **at, double *number) {
    const char *start = skip_blanks(*at);
    char *end;
    if (!*start || !strchr("+-.0123456789", *start))
        return FALSE;
    *number = g_ascii_strtod(start, &end);
    if (end == start || !(fabs(*number) <= 1000))
        return FALSE;
    *at = end;
    return TRUE;
}

static gboolean read_paint(const char **at, LwArtStep *step) {
    size_t digits = **at == '#' ? strspn(*at + 1, "0123456789abcdefABCDEF") : 0;
    if (digits != 6 && digits != 8)
        return FALSE;
    guint64 value = g_ascii_strtoull(*at + 1, NULL, 16);
    *step = (LwArtStep){'#',
                        3,
                        {(double)(digits == 8 ? value >> 8 : value),
                         digits == 8 ? (double)(value & 255) / 255 : 1}};
    *at += 1 + digits;
    if (**at != '/')
        return TRUE;
    ++*at;
    return read_number(at, &step->numbers[2]) && step->numbers[2] > 0;
}

static gboolean read_command(const char **at, char previous, LwArtStep *step) {
    static const char commands[] = "MLHVQCZRO";
    static const int least[] = {2, 2, 1, 1, 4, 6, 0, 4, 3};
    const char *found = strchr(commands, **at);
    if (found)
        ++*at;
    else if (previous == 'M' || previous == 'L')
        found = commands + 1;
    else
        return FALSE;
    int needed = least[found - commands], most = needed + (*found == 'R' || *found == 'O');
    *step = (LwArtStep){*found};
    while (step->n < most && read_number(at, &step->numbers[step->n]))
        step->n++;
    return step->n >= needed;
}

GArray *lw_art_parse(const char *text, GError **error) {
    g_autoptr(GArray) steps = g_array_new(FALSE, TRUE, sizeof(LwArtStep));
    LwArtStep step = {';'};
    for (const char *at = skip_blanks(text); *at; at = skip_blanks(at)) {
        const char *start = at;
        gboolean paint = step.command == ';';
        if (*at == ';') {
            step.command = *at++;
            continue;
        }
        if (!(paint ? read_paint(&at, &step) : read_command(&at, step.command, &step))) {
            lw_fail(error, "at character %d of the art, expected %s", (int)(start - text) + 1,
                    paint ? LW_("a paint such as #rrggbb or #rrggbb/WIDTH")
                          : LW_("one of M, L, H, V, Q, C, Z, R or O with its numbers"));
            return NULL;
        }
        g_array_append_val(steps, step);
    }
    return g_steal_pointer(&steps);
}
