#include "fuzz/targets.h"

#include "fuzz/resuming.h"
#include "fuzz/uses.h"

static const FuzzUse levels[] = {
    {"decode", .function = use_decoder},
    {"assess", "assess --game GAME FILE"},
    {"play", "play --game GAME --plays 1 FILE"},
    {"draw", "render FILE --game GAME --view level -o out.svg"},
    {"import", "import --game GAME FILE -o out.lwb"},
    {0},
};

static const FuzzUse tables[] = {
    {"groups", "analyze groups FILE --by condition --column time"},
    {"overview", "analyze groups FILE --by condition --per playerID"},
    {"log", "analyze log FILE"},
    {"report", "analyze log FILE -o out"},
    {0},
};

static const FuzzUse ratings[] = {
    {"fit", "analyze ratings --game dungeongrams --levels rated --ratings FILE --column fun "
            "--set folds=2 --set features=density,leniency"},
    {"reward", "rewards in.lwb --scheme ratings --ratings FILE --column fun,time -o out.lwb"},
    {0},
};

static const FuzzUse game_files[] = {
    {"assess", "assess --game FILE levels/a.txt"},
    {"draw", "render levels/a.txt --game FILE --view level -o out.svg"},
    {"generate", "generate --game FILE --corpus levels --set iterations=4 --set population=4 "
                 "--set slices=8 -o out.lwb"},
    {0},
};

static const FuzzUse vglc[] = {
    {"assess", "assess --game in in/a.txt"},
    {"generate", "generate --game in --set iterations=4 --set population=4 -o out.lwb"},
    {0},
};

static const FuzzUse experiments[] = {{"plan", .function = use_experiment}, {0}};

static const FuzzUse workspaces[] = {
    {"info", "info small.lwb"},
    {"heatmap", "render small.lwb --view heatmap -o out.svg"},
    {"curves", "render small.lwb --view curves -o out.svg"},
    {"level", "render small.lwb --view level -o out.svg"},
    {"compare", "compare small.lwb"},
    {"csv", "export small.lwb --format csv -o out.csv"},
    {"pyribs", "export small.lwb --format pyribs -o out.csv"},
    {"levels", "export small.lwb --format levels -o levels"},
    {"continue", "generate --from small.lwb --continue -o out.lwb"},
    {"link", "link small.lwb"},
    {"check", "check small.lwb"},
    {"simulate", "simulate small.lwb --runs 1"},
    {"graph", "render small.lwb --view graph -o out.svg"},
    {"gdm", "export small.lwb --format gdm -o out"},
    {0},
};

static const FuzzUse graphs[] = {
    {"check", "check small.lwb"},
    {"simulate", "simulate small.lwb --director api,greedy,static-weighted --runs 1"},
    {"agent", "simulate small.lwb --player novice --runs 1"},
    {"draw", "render small.lwb --view graph -o out.svg"},
    {"layout", "layout small.lwb"},
    {"static", "static small.lwb"},
    {"rewards", "rewards small.lwb --scheme depth"},
    {"append", "append small.lwb small.lwb -o out.lwb"},
    {"ponos", "export small.lwb --format ponos -o out.json"},
    {"gdm", "export small.lwb --format gdm -o out"},
    {"dot", "export small.lwb --format dot -o out.dot"},
    {0},
};

static const FuzzUse tiled[] = {{"assess", "assess --game GAME FILE"}, {0}};

static const FuzzUse players[] = {
    {"persona", "play --game minidungeons --persona-file FILE --plays 1 level.txt"},
    {"player", "simulate in.lwb --player FILE --runs 2 --levels 3 --segments 2"},
    {0},
};

static const FuzzUse playtests[] = {
    {"status", "playtest status in"},
    {"enrol", "playtest enrol in"},
    {0},
};

static const FuzzUse director[] = {{"serve", .function = use_director}, {0}};

static const FuzzUse server[] = {{"describe", .function = use_server}, {0}};

static const FuzzUse strings[] = {
    {"actions", "play --game GAME --actions TEXT level.txt"},
    {"axes", "import --game GAME level.txt --set axes=TEXT -o out.lwb"},
    {"parameter", "assess --game GAME --set TEXT level.txt"},
    {"view", "render in.lwb --view heatmap --set TEXT -o out.svg"},
    {"art", .function = use_art},
    {"arguments", .function = use_arguments},
    {0},
};

static const FuzzUse checkpoints[] = {
    {"search", .function = use_search_checkpoint},
    {"link", .function = use_link_checkpoint},
    {0},
};

static const FuzzUse shards[] = {{"merge", "merge in -o out"}, {0}};

const FuzzTarget fuzz_targets[] = {
    {"levels", levels},
    {"tables", tables},
    {"ratings", ratings},
    {"game-files", game_files},
    {"vglc", vglc},
    {"experiments", experiments},
    {"workspaces", workspaces, use_workspace},
    {"graphs", graphs, use_import},
    {"tiled", tiled},
    {"players", players},
    {"playtests", playtests},
    {"director", director},
    {"server", server},
    {"strings", strings},
    {"checkpoints", checkpoints, use_workspace},
    {"shards", shards, use_shard},
    {0},
};
