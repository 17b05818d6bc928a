/* The methods that make segments out of a corpus's slices. */
#pragma once

#include "search/method.h"

/* These three fill an archive. They differ only in their operators: see slice-search.h. */
extern const LwMethod lw_gram_elites, lw_map_elites, lw_ngram_sampling;

/* These two keep every segment, for plots of expressive range. */
extern const LwMethod lw_raw_samples, lw_corpus_segments;

/* Not a search: makes a result of the corpus's levels as they are, for `import`. */
extern const LwMethod lw_imported_levels;
