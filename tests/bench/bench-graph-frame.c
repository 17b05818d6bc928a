/* A frame of a large progression in the editor, from afar and from near. */
#include "progression/policy.h"
#include "render/graph-figure.h"
#include "support/progressions.h"

#include <stdio.h>

enum {
    SIDE = 59, /* 3,481 segments */
    FRAMES = 40,
    WIDTH = 1280,
    HEIGHT = 800
};

static LwGraph *make_graph(const LwGame *game) {
    g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
    LwGraph *graph = test_lattice(SIDE, TRUE, 1);
    for (int i = 0; i < SIDE * SIDE; i++) {
        const LwGrid *level = lw_corpus_level(corpus, i % (int)corpus->levels->len);
        lw_grid_unref(lw_graph_node(graph, i)->level);
        lw_graph_node(graph, i)->level =
            lw_grid_cut(level, LW_TRAVEL_RIGHT, 0, MIN(level->width, 15));
    }
    return graph;
}

/* Pans between frames, so that no two are alike. */
static void time_frames(LwGraphFigure *figure, const char *what, double zoom) {
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(image);
    const LwTheme *theme = lw_theme(FALSE);
    LwBox box = {0, 0, WIDTH, HEIGHT};
    figure->fitted = TRUE;
    figure->figure.class->draw(&figure->figure, cr, box, theme);
    lw_graph_figure_zoom(figure, zoom > 0 ? zoom / figure->zoom : 1, WIDTH / 2., HEIGHT / 2.);
    double began = bench_processor_seconds();
    for (int frame = 0; frame < FRAMES; frame++) {
        lw_graph_figure_pan(figure, 1, 1);
        lw_fill_box(cr, box, theme->paper);
        figure->figure.class->draw(&figure->figure, cr, box, theme);
    }
    printf("%-44s %6.1f ms a frame (aim: 16)\n", what,
           1000 * (bench_processor_seconds() - began) / FRAMES);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
}

int main(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwGraph) graph = make_graph(game);
    g_autoptr(LwTileset) tileset = lw_tileset_new(game);
    g_autoptr(LwLayout) layout = lw_layout_new(graph);
    LwGraphFigure *figure = lw_graph_figure_new(tileset, layout);
    figure->editable = TRUE;
    figure->node = SIDE * SIDE / 2;
    figure->policy = lw_policy_route(graph, &(LwDirectorOptions){LW_DIRECTOR_PI, .segments = 5});
    printf("A graph of %d nodes and %d edges at %d by %d:\n", lw_graph_count_nodes(graph),
           lw_graph_count_edges(graph), WIDTH, HEIGHT);
    time_frames(figure, "all of it", 0);
    time_frames(figure, "far, with the minimap", .2);
    time_frames(figure, "the most thumbnails", .35);
    time_frames(figure, "the most names", .57);
    time_frames(figure, "near", 1);
    time_frames(figure, "very near", 3);
    lw_figure_unref(&figure->figure);
    return 0;
}
