/* Uses for the files that work goes on from. Their checksums are made right again after mutation,
 * or nothing behind them would be tried. */
#pragma once

#include "fuzz/bundle.h"

/* These stop a step on small.lwb, change its checkpoint as the file `edits` says, and go on. */
void use_search_checkpoint(const Bundle *bundle);
void use_link_checkpoint(const Bundle *bundle);

/* Makes a shard in the folder `in` of its description, and then its files of runs uncompressed. */
gboolean use_shard(const Bundle *bundle);
