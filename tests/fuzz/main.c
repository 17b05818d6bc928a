/* libFuzzer's entry points, for the target that $FUZZ_TARGET names. Without one, the program lists
 * them. See docs/development.md. */
#include "core/text.h"
#include "fuzz/fence.h"
#include "fuzz/mutate.h"
#include "fuzz/targets.h"
#include "fuzz/uses.h"
#include "games/registry.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);
size_t LLVMFuzzerCustomMutator(guint8 *data, size_t size, size_t max_size, unsigned seed);

static const FuzzTarget *target;

static void drop_notice(const char *text) {
}

static void drop_message(const char *domain, GLogLevelFlags level, const char *text,
                         gpointer data) {
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    static const char flag[] = "-artifact_prefix=";
    for (target = fuzz_targets; target->name; target++)
        if (g_strcmp0(target->name, g_getenv("FUZZ_TARGET")) == 0)
            break;
    if (!target->name) {
        for (target = fuzz_targets; target->name; target++)
            g_print("%s\n", target->name);
        exit(g_getenv("FUZZ_TARGET") != NULL);
    }
    const char *artifacts = NULL;
    for (int i = 1; i < *argc; i++)
        if (g_str_has_prefix((*argv)[i], flag))
            artifacts = (*argv)[i] + strlen(flag);
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    g_set_printerr_handler(drop_notice);
    g_log_set_handler(LW_NOTICES, G_LOG_LEVEL_MESSAGE, drop_message, NULL);
    fence_build(artifacts);
    return 0;
}

static void use_files(const Bundle *bundle) {
    for (const FuzzUse *use = target->uses; use->name; use++) {
        if (!g_str_equal(bundle->use, "all") && !g_str_equal(bundle->use, use->name))
            continue;
        if (use->command)
            use_command(use->command, bundle);
        else
            use->function(bundle);
    }
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
    g_autoptr(Bundle) bundle = bundle_parse(data, size);
    if (!bundle || !g_strv_contains(lw_game_names(), bundle->game))
        return 0;
    fence_enter();
    if (bundle_unpack(bundle) && (!target->prepare || target->prepare(bundle)))
        use_files(bundle);
    fence_leave();
    return 0;
}

static void pick_use(Bundle *bundle, LwRng *rng) {
    int n = 0;
    while (target->uses[n].name)
        n++;
    g_free(bundle->use);
    bundle->use = g_strdup(target->uses[lw_rng_below(rng, n)].name);
}

static BundleFile *pick_file(const Bundle *bundle, LwRng *rng) {
    for (int tries = 0; tries < 20; tries++) {
        BundleFile *file = bundle_file(bundle, lw_rng_below(rng, (int)bundle->files->len));
        if (!file->fixed)
            return file;
    }
    return bundle_file(bundle, 0);
}

/* A seed has all the uses, and each of its mutants one, which makes them many times faster. */
size_t LLVMFuzzerCustomMutator(guint8 *data, size_t size, size_t max_size, unsigned seed) {
    g_autoptr(Bundle) bundle = bundle_parse(data, size);
    if (!bundle)
        return size;
    LwRng rng = lw_rng_stream(seed, 0);
    if (g_str_equal(bundle->use, "all") || lw_rng_below(&rng, 4) == 0)
        pick_use(bundle, &rng);
    mutate_text(pick_file(bundle, &rng)->bytes, &rng);
    g_autoptr(GString) text = bundle_spell(bundle);
    if (text->len > max_size)
        return size;
    memcpy(data, text->str, text->len);
    return text->len;
}
