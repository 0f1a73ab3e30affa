#include "engines/local/extraction.h"

#include "base/memory.h"
#include "base/work.h"

#include <string.h>

enum { TENURE = 7, MOVES_PER_PULSE = 1024, MOVES_PER_KICK = 100 };

struct extraction {
    const struct graph *graph;
    struct random random;
    struct pulse *pulse;
    uint64_t flip;          /* all ones to search the complement, else 0 */
    uint64_t *left;         /* the vertices without a class */
    uint64_t *allowed;      /* those of them that are neither members nor tabu */
    uint64_t *free, *loose; /* those of them with no neighbor among the members, and at most one */
    int *members, size, *best, best_size;
    int tabu[TENURE], oldest; /* the latest to go out, or -1 */
};

static struct extraction extraction_create(const struct graph *graph, uint64_t seed,
                                           struct pulse *pulse)
{
    struct extraction state = {.graph = graph,
                               .random = {.state = seed},
                               .pulse = pulse,
                               .left = NEW(uint64_t, graph->words),
                               .allowed = NEW(uint64_t, graph->words),
                               .free = NEW(uint64_t, graph->words),
                               .loose = NEW(uint64_t, graph->words),
                               .members = NEW(int, graph->n),
                               .best = NEW(int, graph->n)};
    for (int v = 0; v < graph->n; v++)
        bitset_add(state.left, v);
    return state;
}

static void extraction_free(struct extraction *state)
{
    free(state->left);
    free(state->allowed);
    free(state->free);
    free(state->loose);
    free(state->members);
    free(state->best);
}

VECTORIZED static void sift(const struct extraction *state, uint64_t *restrict free,
                            uint64_t *restrict loose)
{
    size_t words = state->graph->words;
    const uint64_t *matrix = graph_matrix(state->graph), apart = ~state->flip;
    for (size_t w = 0; w < words; w++)
        free[w] = loose[w] = state->allowed[w];
    for (int i = 0; i < state->size; i++) {
        const uint64_t *row = matrix + state->members[i] * words;
        for (size_t w = 0; w < words; w++) {
            loose[w] &= free[w] | (row[w] ^ apart);
            free[w] &= row[w] ^ apart;
        }
    }
}

/* Its neighbors go out, and may not return for a while. */
static void take_in(struct extraction *state, int v)
{
    const uint64_t *row = graph_row(state->graph, v);
    for (int i = state->size - 1; i >= 0; i--) {
        if (bitset_has(row, state->members[i]) == (state->flip != 0))
            continue;
        if (state->tabu[state->oldest] >= 0)
            bitset_add(state->allowed, state->tabu[state->oldest]);
        state->tabu[state->oldest] = state->members[i];
        state->oldest = (state->oldest + 1) % TENURE;
        state->members[i] = state->members[--state->size];
    }
    state->members[state->size++] = v;
    bitset_remove(state->allowed, v);
}

/* Adds a vertex if it can, else swaps one, and now and then forces one in. It ends at a maximal set
 * that has the size sought. False if the pulse stopped. */
static bool find_set(struct extraction *state, int sought, long moves)
{
    int words = state->graph->words;
    memcpy(state->allowed, state->left, words * sizeof *state->left);
    memset(state->tabu, -1, sizeof state->tabu);
    state->size = state->best_size = 0;
    for (long move = 0; move < moves; move++) {
        work_add(100 + words * (4L + state->size / 2));
        if (move % MOVES_PER_PULSE == 0 && !pulse_alive(state->pulse))
            return false;
        sift(state, state->free, state->loose);
        int v = bitset_draw(state->free, words, &state->random);
        if (v < 0 && state->size >= sought)
            break;
        if (v < 0 && move % MOVES_PER_KICK != 0)
            v = bitset_draw(state->loose, words, &state->random);
        if (v < 0)
            v = bitset_draw(state->allowed, words, &state->random);
        if (v < 0)
            break;
        take_in(state, v);
        if (state->size > state->best_size) {
            state->best_size = state->size;
            memcpy(state->best, state->members, state->size * sizeof *state->best);
        }
    }
    return true;
}

int extraction_probe(const struct graph *graph, enum probed_set kind, long moves, uint64_t seed,
                     struct pulse *pulse)
{
    struct extraction state = extraction_create(graph, seed, pulse);
    state.flip = kind == PROBE_CLIQUE ? UINT64_MAX : 0;
    find_set(&state, graph->n, moves);
    extraction_free(&state);
    return state.best_size;
}

struct coloring *extraction_color(const struct graph *graph, struct extraction_plan plan,
                                  struct pulse *pulse)
{
    struct extraction state = extraction_create(graph, plan.seed, pulse);
    struct coloring *coloring = coloring_create(graph->n, 1);
    int left = graph->n, size = plan.size;
    for (int color = 1; left > 0 && left <= (long)size * (plan.colors - color + 1) &&
                        find_set(&state, MIN_OF(size, left), plan.moves);
         color++) {
        size = state.best_size;
        left -= size;
        for (int i = 0; i < size; i++) {
            coloring->color[state.best[i]] = color;
            bitset_remove(state.left, state.best[i]);
        }
    }
    extraction_free(&state);
    if (left == 0)
        return coloring;
    coloring_free(coloring);
    return NULL;
}
