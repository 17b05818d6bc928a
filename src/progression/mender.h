/* The inside of the mender that assembly.h declares. */
#pragma once

#include "progression/assembly.h"
#include "progression/linker.h"

struct LwMender {
    LwLinker *linker;
    LwGraph *graph;
};
