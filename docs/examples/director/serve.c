/* The smallest game that uses the director library. It prints each level, and asks how it went.
 *
 *     cc serve.c -o serve $(pkg-config --cflags --libs levelwright-director)
 *     ./serve graph.json right 7 "director=api segments=3" player.json
 *
 * Answer with the number of segments beaten, the share completed of the next, and if you like your
 * enjoyment of each segment: "2 0.5". With a last argument, the player's state is kept in that file
 * from one run to the next. */
#include <levelwright-director.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_SEGMENTS = 200
};

static void complain(char *error) {
    fprintf(stderr, "serve: %s\n", error);
    lwd_free(error);
}

/* NULL if the file can't be read. */
static char *read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return NULL;
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    char *text = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)size + 1) : NULL;
    if (text)
        text[fread(text, 1, (size_t)size, file)] = '\0';
    fclose(file);
    return text;
}

static void save(const LwdDirector *director, const char *path) {
    char *state = lwd_director_save(director);
    FILE *file = fopen(path, "wb");
    int written = file && fputs(state, file) >= 0;
    if (!file || fclose(file) != 0 || !written)
        perror(path);
    lwd_free(state);
}

static void show(const LwdLevel *level) {
    printf("level %d:", level->number + 1);
    for (int i = 0; i < level->n_segments; i++)
        printf(" %s", level->segments[i]->name);
    printf("\n");
    for (int y = 0; y < level->height; y++)
        printf("  %s\n", level->rows[y]);
    fflush(stdout);
}

/* Returns 0 at the end of the input. */
static int ask(LwdDirector *director, const LwdLevel *level) {
    char line[8192], *rest = NULL, *error = NULL;
    if (!fgets(line, sizeof line, stdin))
        return 0;
    int beaten = (int)strtol(line, &rest, 10);
    double partial = strtod(rest, &rest), enjoyment[MAX_SEGMENTS];
    for (int i = 0; i < level->n_segments; i++)
        enjoyment[i] = strtod(rest, &rest); /* 0 where there is no number */
    if (!lwd_director_report(director, beaten, partial, enjoyment, &error))
        complain(error);
    return 1;
}

static LwdDirector *begin(char **argv, const char *state_path, char **error) {
    LwdTravel travel = strcmp(argv[2], "up") == 0 ? LWD_TRAVEL_UP : LWD_TRAVEL_RIGHT;
    LwdGraph *graph = lwd_graph_load(argv[1], travel, error);
    if (!graph)
        return NULL;
    char *state = state_path ? read_file(state_path) : NULL;
    LwdDirector *director =
        state ? lwd_director_restore(graph, state, error)
              : lwd_director_new(graph, strtoull(argv[3], NULL, 10), argv[4], error);
    free(state);
    lwd_graph_free(graph);
    return director;
}

int main(int argc, char **argv) {
    if (argc < 5 || argc > 6) {
        fprintf(stderr, "Usage: serve GRAPH right|up SEED OPTIONS [STATE]\n");
        return 2;
    }
    char *error = NULL;
    LwdDirector *director = begin(argv, argv[5], &error);
    if (!director) {
        complain(error);
        return 1;
    }
    const LwdLevel *level = NULL;
    while ((level = lwd_director_next(director))) {
        show(level);
        if (!ask(director, level))
            break;
        if (argv[5])
            save(director, argv[5]);
    }
    if (!level)
        printf("The game is won.\n");
    lwd_director_free(director);
    return 0;
}
