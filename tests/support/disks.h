/* For tests of saves that go wrong. */
#pragma once

#include "support/support.h"

#include <signal.h>
#include <sys/resource.h>

/* From now, this process can't make a file longer than @bytes. If that is @fatal, trying kills it
 * in the middle of the write; if not, the write fails as on a full disk. */
static inline void test_limit_files(rlim_t bytes, gboolean fatal) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, bytes});
    (void)signal(SIGXFSZ, fatal ? SIG_DFL : SIG_IGN);
}

/* Hidden ones too. */
static inline int test_count_files(const char *folder) {
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    int count = 0;
    while (dir && g_dir_read_name(dir))
        count++;
    return count;
}

static inline gboolean test_file_holds(const char *path, const char *expected) {
    g_autofree char *found = NULL;
    return g_file_get_contents(path, &found, NULL, NULL) && g_str_equal(found, expected);
}
