/* A figure as a file: SVG, PDF or PNG, on white, at a size for the screen or for print. */
#pragma once

#include "render/figure.h"

typedef struct {
    double width, height; /* in the figure's units */
    /* A unit is then 2/3 of a point, which sets text in 7 to 8 points. Otherwise it is a pixel. */
    gboolean printed;
    gboolean marked; /* shows what is selected */
} LwPage;

static inline LwPage lw_page_of(const LwFigure *figure) {
    return (LwPage){figure->width, figure->height};
}

/* Resizes @page as @size says: "900x600" in pixels, or "84x60mm", also in "cm" or "in". With only a
 * width, the page keeps its proportions. */
gboolean lw_page_resize(LwPage *page, const char *size, GError **error);
/* What the page will look like, with @scale pixels for each unit. */
cairo_surface_t *lw_page_preview(LwFigure *figure, LwPage page, double scale);

/* A figure that has been drawn. The rest is the slow part, which any one thread may do. */
typedef struct LwProof LwProof;

/* The ending of @path gives the format. */
LwProof *lw_proof_new(LwFigure *figure, LwPage page, const char *path, GError **error);
void lw_proof_free(LwProof *proof);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwProof, lw_proof_free)
/* Only once. */
gboolean lw_proof_write(LwProof *proof, GError **error);

/* The bytes of a file in @format, "svg", "pdf" or "png", at the figure's own size. */
GBytes *lw_figure_encode(LwFigure *figure, const char *format, GError **error);
