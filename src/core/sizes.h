/* The sizes past which input is refused. docs/limits.md states them, and those of single games. */
#pragma once

enum {
    LW_MAX_FILE_MEGABYTES = 512,
    LW_MAX_FOLDER_FILES = 2000000,
    LW_MAX_JSON_DEPTH = 64,
    LW_MAX_JSON_VALUES = 50000000,
    LW_MAX_JSON_NAMES = 10000, /* settings, columns and such, which are searched one by one */
    LW_MAX_LEVEL_TILES = 1 << 22,
    LW_MAX_LEVELS = 5000000,
    LW_MAX_CSV_COLUMNS = 1000,
    LW_MAX_CSV_CELLS = 100000000,
    LW_MAX_CSV_ROWS = 10000000,
    LW_MAX_LOG_CONDITIONS = 10000,
    LW_MAX_LOG_CAUSES = 1000,
};
