/* Starts the engine's steps on the document. */
#pragma once

#include "app/document/document.h"

/* Each generates, and then links if the game's levels can be linked and the run was not stopped.
 * @once holds settings for that run alone. */
void lw_pipeline_run(LwDocument *document);
/* The same as the first, but passes over any checkpoint. */
void lw_pipeline_run_afresh(LwDocument *document);
void lw_pipeline_continue(LwDocument *document, const LwSettings *once);
/* Draws raw samples from the n-gram, for a density plot. */
void lw_pipeline_sample(LwDocument *document);
void lw_pipeline_link(LwDocument *document);
void lw_pipeline_import(LwDocument *document, const char *path);
/* Selects a level that shows the chosen run off: one from the middle of an archive, or else its
 * best. */
void lw_pipeline_select_typical(LwDocument *document);
