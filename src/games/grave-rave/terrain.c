#include "games/grave-rave/terrain.h"

#include "games/grave-rave/setup.h"
#include "games/grave-rave/tiles.h"

#include <glib/gi18n.h>

enum {
    SIDE = LW_GR_SIDE,
    FULL_ROW = (1 << SIDE) - 1,
    MAX_DEPTH = 2,
    PATIENCE = 31, /* failed attempts before even sparse terrain is thinned */
};

static const double DENSE = 0.3, THINNING = 0.05;

const LwMetric lw_gr_genes[] = {
    {"level-seed", N_("The seed of the generator and of the personas' chance"), 1, 9999},
    {"flee-distance", N_("How near the player must be for an enemy to flee"), 0, 10},
    {"rock-density", N_("The share of cells that start as rock"), 0.1, 0.4, 12},
    {"rock-runs", N_("Runs of the rocks' automaton"), 1, 3},
    {"rock-depth", N_("The radius in which the automaton counts rocks"), 1, MAX_DEPTH},
    {"rock-number", N_("How many rocks round a cell make it rock"), 4, 8},
    {"tree-density", N_("The share of cells that start as trees"), 0.1, 0.4, 12},
    {"tree-runs", N_("Runs of the trees' automaton"), 1, 3},
    {"tree-depth", N_("The radius in which the automaton counts trees"), 1, MAX_DEPTH},
    {"tree-number", N_("How many trees round a cell make it a tree"), 4, 8},
    {0},
};

static gboolean has(const LwGrPatch *patch, int x, int y) {
    return patch->rows[y] >> x & 1;
}

/* Counts for all cells of a row at once: bits[i] holds the i-th binary digit of every count. The
 * counts start so high that reaching @number carries out of the last digit. */
LwGrPatch lw_gr_patch_refine(const LwGrPatch *patch, int depth, int number) {
    enum {
        LANES = SIDE + 1,
        DIGITS = 3
    };
    guint16 padded[LANES + 2 * MAX_DEPTH] = {0}, bits[DIGITS][LANES], reached[LANES] = {0};
    for (int y = 0; y < SIDE; y++)
        padded[y + MAX_DEPTH] = patch->rows[y];
    for (int digit = 0; digit < DIGITS; digit++)
        for (int y = 0; y < LANES; y++)
            bits[digit][y] = ((1 << DIGITS) - number) >> digit & 1 ? FULL_ROW : 0;
    for (int dx = -depth; dx <= depth; dx++) {
        guint16 shifted[G_N_ELEMENTS(padded)];
        for (guint y = 0; y < G_N_ELEMENTS(padded); y++)
            shifted[y] = dx < 0 ? padded[y] << -dx : padded[y] >> dx;
        for (int dy = -depth; dy <= depth; dy++)
            for (int y = 0; y < (dx || dy ? LANES : 0); y++) {
                guint16 carry = shifted[y + MAX_DEPTH + dy];
                for (int digit = 0; digit < DIGITS; digit++) {
                    bits[digit][y] ^= carry;
                    carry &= ~bits[digit][y];
                }
                reached[y] |= carry;
            }
    }
    LwGrPatch refined;
    for (int y = 0; y < SIDE; y++)
        refined.rows[y] = reached[y] & FULL_ROW;
    return refined;
}

static void keep_off(LwGrPatch *patch, const LwGrPatch *taken) {
    for (int y = 0; y < SIDE; y++)
        patch->rows[y] &= ~taken->rows[y];
}

static LwGrPatch grow(const double *genes, double density, const LwGrPatch *taken, LwRng *rng) {
    LwGrPatch patch = {0};
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            patch.rows[y] |= lw_rng_chance(rng, density) << x;
    keep_off(&patch, taken);
    for (int run = 0; run < (int)genes[LW_GR_RUNS]; run++) {
        patch = lw_gr_patch_refine(&patch, (int)genes[LW_GR_DEPTH], (int)genes[LW_GR_NUMBER]);
        keep_off(&patch, taken);
    }
    return patch;
}

gboolean lw_gr_patch_leaves_one_region(const LwGrPatch *rocks) {
    guint reached[SIDE + 2] = {0}; /* with an empty row above and below */
    int first = 0;
    while (first < SIDE && rocks->rows[first] == FULL_ROW)
        first++;
    if (first == SIDE)
        return FALSE;
    reached[first + 1] = ~rocks->rows[first] & (rocks->rows[first] + 1);
    for (guint grown = TRUE; grown;) {
        grown = FALSE;
        for (int y = 0; y < SIDE; y++) {
            guint row = reached[y + 1];
            guint near = row | row << 1 | row >> 1 | reached[y] | reached[y + 2];
            reached[y + 1] = near & ~rocks->rows[y] & FULL_ROW;
            grown |= reached[y + 1] ^ row;
        }
    }
    for (int y = 0; y < SIDE; y++)
        if ((reached[y + 1] | rocks->rows[y]) != FULL_ROW)
            return FALSE;
    return TRUE;
}

/* One of the cells of @patch, uniformly, or LW_GR_NOWHERE. */
static int pick(const LwGrPatch *patch, LwRng *rng) {
    int counts[SIDE], total = 0, y = 0;
    for (int row = 0; row < SIDE; row++)
        total += counts[row] = __builtin_popcount(patch->rows[row]);
    if (total == 0)
        return LW_GR_NOWHERE;
    int left = lw_rng_below(rng, total);
    while (y < SIDE - 1 && left >= counts[y])
        left -= counts[y++];
    guint row = patch->rows[y];
    for (; left > 0; left--)
        row &= row - 1;
    return lw_gr_cell(__builtin_ctz(row), y);
}

typedef struct {
    LwGrPatch rocks, trees;
} Terrain;

static guint blocked(const Terrain *terrain, int y) {
    return terrain->rocks.rows[y] | terrain->trees.rows[y];
}

static int pick_base(const Terrain *terrain, LwRng *rng) {
    const guint inland = FULL_ROW >> 1 & ~1U;
    LwGrPatch sites = {0};
    for (int y = 1; y < SIDE - 1; y++) {
        guint outer = blocked(terrain, y - 1) | blocked(terrain, y + 1);
        guint all = outer | blocked(terrain, y);
        sites.rows[y] = inland & ~(outer | all << 1 | all >> 1 | terrain->rocks.rows[y]);
    }
    return pick(&sites, rng);
}

/* Returns the base's cell. It ends, since thinning leads to an empty board at last. */
static int grow_terrain(const double *genes, Terrain *terrain, LwRng *rng) {
    const double *rock = genes + LW_GR_GENE_ROCKS, *tree = genes + LW_GR_GENE_TREES;
    double rock_density = rock[LW_GR_DENSITY], tree_density = tree[LW_GR_DENSITY];
    for (int attempt = 1;; attempt++) {
        terrain->rocks = grow(rock, rock_density, &(LwGrPatch){0}, rng);
        if (lw_gr_patch_leaves_one_region(&terrain->rocks)) {
            terrain->trees = grow(tree, tree_density, &terrain->rocks, rng);
            int base = pick_base(terrain, rng);
            if (base != LW_GR_NOWHERE)
                return base;
        }
        if (rock_density > DENSE || attempt >= PATIENCE) {
            rock_density -= THINNING;
            tree_density -= THINNING;
        }
    }
}

static int pick_neighbour(int cell, LwRng *rng) {
    int place = lw_rng_below(rng, 8);
    place += place >= 4; /* the middle of the square is the cell itself */
    return lw_gr_cell(lw_gr_x(cell) + place % 3 - 1, lw_gr_y(cell) + place / 3 - 1);
}

static void dig_graves(const Terrain *terrain, LwGrSetup *setup, LwRng *rng) {
    LwGrPatch vacant;
    for (int y = 0; y < SIDE; y++)
        vacant.rows[y] = FULL_ROW & ~blocked(terrain, y);
    vacant.rows[lw_gr_y(setup->base)] &= ~(1U << lw_gr_x(setup->base));
    vacant.rows[lw_gr_y(setup->player)] &= ~(1U << lw_gr_x(setup->player));
    while (setup->n_graves < LW_GR_GRAVES)
        setup->graves[setup->n_graves++] = pick(&vacant, rng);
}

LwGrid *lw_gr_generate(const double *genes) {
    static const char tiles[] = {LW_GR_GRASS, LW_GR_ROCK, LW_GR_TREE};
    LwGrSetup setup = {.flee = (int)genes[LW_GR_GENE_FLEE], .seed = (int)genes[LW_GR_GENE_SEED]};
    LwRng rng = lw_rng_stream(setup.seed, 0);
    Terrain terrain;
    setup.base = grow_terrain(genes, &terrain, &rng);
    setup.player = pick_neighbour(setup.base, &rng);
    dig_graves(&terrain, &setup, &rng);

    LwGrid *level = lw_grid_new(SIDE, SIDE, LW_GR_GRASS);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            lw_grid_set(level, x, y,
                        tiles[has(&terrain.rocks, x, y) + 2 * has(&terrain.trees, x, y)]);
    lw_gr_setup_write(&setup, level);
    return level;
}
