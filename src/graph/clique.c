/* Greedy cliques, and the bitset branch and bound of San Segundo, Rodriguez-Losada & Jimenez 2011.
 */
#include "graph/clique.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/work.h"
#include "graph/order.h"

#include <string.h>

/* Work is counted in words read, so that results do not depend on the machine. */
enum { QUICK_WORK = 1500000, WORK_PER_PULSE = 500000, WORK_PER_LOOKUP = 16 };

/* The vertices by descending degree, with ties in random order. */
static int *by_degree(const struct graph *graph, struct random *random)
{
    int n = graph->n;
    int *shuffled = NEW(int, n), *start = NEW(int, n + 1), *order = NEW(int, n);
    for (int v = 0; v < n; v++) {
        shuffled[v] = v;
        start[n - graph_degree(graph, v)]++;
    }
    random_shuffle(random, shuffled, n);
    for (int i = 1; i <= n; i++)
        start[i] += start[i - 1];
    for (int i = 0; i < n; i++)
        order[start[n - 1 - graph_degree(graph, shuffled[i])]++] = shuffled[i];
    free(shuffled);
    free(start);
    return order;
}

/* The candidate with the most neighbors among the candidates. Once the budget is spent, its plain
 * degree has to do. */
static int best_candidate(struct clique_growth *growth, const uint64_t *candidates)
{
    const struct graph *graph = growth->graph;
    int best = -1, best_score = -1, ties = 0;
    bool careful = growth->work < growth->budget;
    FOR_EACH_BIT (v, candidates, graph->words) {
        int score = careful ? bitset_count_common(candidates, graph_row(graph, v), graph->words)
                            : graph_degree(graph, v);
        growth->work += graph->words + 4;
        if (score > best_score) {
            best_score = score;
            ties = 0;
        }
        if (score == best_score && random_below(&growth->random, ++ties) == 0)
            best = v;
    }
    return best;
}

/* Without the matrix, the candidates are a list, and the highest degree is next. */
static int grow_by_lists(struct clique_growth *growth, int *clique, int size)
{
    const struct graph *graph = growth->graph;
    int count = graph_degree(graph, clique[0]);
    int *candidates = memory_copy(graph->neighbors + graph->first[clique[0]], count, sizeof(int));
    for (int heeded = 1; count > 0; heeded++) {
        if (heeded == size) {
            clique[size] = candidates[0];
            for (int i = 1; i < count; i++)
                if (graph_degree(graph, candidates[i]) > graph_degree(graph, clique[size]))
                    clique[size] = candidates[i];
            size++;
        }
        int kept = 0;
        for (int i = 0; i < count; i++)
            if (candidates[i] != clique[heeded] &&
                graph_adjacent(graph, clique[heeded], candidates[i]))
                candidates[kept++] = candidates[i];
        growth->work += WORK_PER_LOOKUP * (long)count;
        count = kept;
    }
    free(candidates);
    return size;
}

int clique_grow(struct clique_growth *growth, int *clique, int size, int to_beat)
{
    const struct graph *graph = growth->graph;
    if (!graph_fits_matrix(graph))
        return grow_by_lists(growth, clique, size);
    uint64_t *candidates =
        memory_copy(graph_row(graph, clique[0]), graph->words, sizeof *candidates);
    for (int i = 1; i < size; i++)
        graph_keep_neighbors(graph, clique[i], candidates);
    for (int left; (left = bitset_count(candidates, graph->words)) > 0 && size + left > to_beat;) {
        clique[size] = best_candidate(growth, candidates);
        graph_keep_neighbors(graph, clique[size++], candidates);
    }
    free(candidates);
    return size;
}

int clique_quick(const struct graph *graph, uint64_t seed, int *clique)
{
    struct clique_growth growth = {graph, QUICK_WORK, .random = {seed}};
    int *starts = by_degree(graph, &growth.random), *members = NEW(int, graph->n), best = 0;
    for (int i = 0;
         i < graph->n && growth.work < QUICK_WORK && graph_degree(graph, starts[i]) >= best; i++) {
        members[0] = starts[i];
        int size = clique_grow(&growth, members, 1, best);
        if (size > best) {
            best = size;
            memcpy(clique, members, (size_t)size * sizeof *clique);
        }
    }
    free(starts);
    free(members);
    return best;
}

int clique_random(const struct graph *graph, int first, struct random *random, int *clique)
{
    int size = 0;
    clique[size++] = first;
    if (!graph_fits_matrix(graph))
        return grow_by_lists(&(struct clique_growth){.graph = graph}, clique, size);
    uint64_t *candidates = memory_copy(graph_row(graph, first), graph->words, sizeof *candidates);
    for (int v; (v = bitset_draw(candidates, graph->words, random)) >= 0;) {
        int rival = bitset_draw(candidates, graph->words, random);
        if (graph_degree(graph, rival) > graph_degree(graph, v))
            v = rival;
        clique[size++] = v;
        graph_keep_neighbors(graph, v, candidates);
    }
    free(candidates);
    return size;
}

/* The search among the neighbors of one vertex, which are renumbered to keep the rows short. */
struct clique_search {
    int count, words;
    int *vertices;
    uint64_t *rows;
    size_t row_capacity;
    uint64_t *uncolored, *stable; /* scratch of color_candidates() */
    int *members, *best, best_size;
    long nodes, effort, work;
    struct pulse *pulse;
    bool stopped;
};

struct branch {
    int vertex, color;
};

static const uint64_t *local_row(const struct clique_search *search, int v)
{
    return search->rows + (size_t)v * (size_t)search->words;
}

/* Colors the candidates greedily. A clique has at most one vertex of each color, so only those
 * with a color above `harmless` can lead to a record: they are listed, by ascending color. */
static int color_candidates(struct clique_search *search, const uint64_t *candidates, int harmless,
                            struct branch *branches)
{
    int words = search->words, count = 0;
    size_t bytes = (size_t)words * sizeof *candidates;
    memcpy(search->uncolored, candidates, bytes);
    for (int color = 1; bitset_next(search->uncolored, words, 0) >= 0; color++) {
        memcpy(search->stable, search->uncolored, bytes);
        FOR_EACH_BIT (v, search->stable, words) {
            const uint64_t *row = local_row(search, v);
            for (int w = v >> 6; w < words; w++)
                search->stable[w] &= ~row[w];
            bitset_remove(search->uncolored, v);
            if (color > harmless)
                branches[count++] = (struct branch){v, color};
        }
    }
    return count;
}

static bool goes_on(struct clique_search *search, long work)
{
    search->work += work;
    if (search->effort > 0 && ++search->nodes > search->effort)
        search->stopped = true;
    if (search->work >= WORK_PER_PULSE && !search->stopped) {
        search->stopped = !work_pulse(search->pulse, search->work);
        search->work = 0;
    }
    return !search->stopped;
}

static void extend(struct clique_search *search, uint64_t *candidates, int size)
{
    int left = bitset_count(candidates, search->words);
    if (left == 0 && size > search->best_size) {
        search->best_size = size;
        memcpy(search->best, search->members, (size_t)size * sizeof *search->best);
    }
    if (size + left <= search->best_size || !goes_on(search, (long)left * (search->words + 4)))
        return;
    struct branch *branches = NEW(struct branch, left);
    uint64_t *next = NEW(uint64_t, search->words);
    int count = color_candidates(search, candidates, search->best_size - size, branches);
    while (count-- > 0 && size + branches[count].color > search->best_size && !search->stopped) {
        int v = branches[count].vertex;
        for (int w = 0; w < search->words; w++)
            next[w] = candidates[w] & local_row(search, v)[w];
        search->members[size] = search->vertices[v];
        extend(search, next, size + 1);
        bitset_remove(candidates, v);
    }
    free(branches);
    free(next);
}

static void fill_row(struct clique_search *search, const struct graph *graph, int a)
{
    size_t words = search->words;
    if (graph_fits_matrix(graph)) {
        const uint64_t *row = graph_row(graph, search->vertices[a]);
        uint64_t *short_row = search->rows + words * a;
        for (int b = 0; b < search->count; b++)
            short_row[b >> 6] |= (uint64_t)bitset_has(row, search->vertices[b]) << (b & 63);
        return;
    }
    for (int b = 0; b < a; b++)
        if (graph_adjacent(graph, search->vertices[a], search->vertices[b])) {
            bitset_add(search->rows + words * a, b);
            bitset_add(search->rows + words * b, a);
        }
}

/* Searches the cliques whose last vertex in the order is order[last]. */
static void search_ending_at(struct clique_search *search, const struct graph *graph,
                             const int *order, const int *place, int last)
{
    int count = 0;
    FOR_EACH_NEIGHBOR (u, graph, order[last])
        if (place[u] < last)
            search->vertices[count++] = place[u];
    search->count = count;
    long work_per_pair = graph_fits_matrix(graph) ? 2 : WORK_PER_LOOKUP;
    if (count < search->best_size || !goes_on(search, work_per_pair * count * count))
        return;
    sort_vertices(search->vertices, count);
    for (int a = 0; a < count; a++)
        search->vertices[a] = order[search->vertices[a]];
    search->words = bitset_words(count);
    size_t words = (size_t)search->words, total = words * (size_t)(count + 1);
    RESERVE(search->rows, search->row_capacity, total);
    memset(search->rows, 0, total * sizeof *search->rows);
    uint64_t *candidates = search->rows + words * (size_t)count;
    for (int a = 0; a < count; a++) {
        fill_row(search, graph, a);
        bitset_add(candidates, a);
    }
    search->members[0] = order[last];
    extend(search, candidates, 1);
}

/* The vertices stay sorted by degree in buckets, as in Batagelj & Zaversnik 2003. */
int *smallest_last_order(const struct graph *graph)
{
    int n = graph->n;
    int *order = by_degree(graph, &(struct random){0});
    int *place = NEW(int, n), *degree = NEW(int, n), *bucket_end = NEW(int, n + 1);
    for (int i = 0; i < n; i++) {
        place[order[i]] = i;
        degree[order[i]] = graph_degree(graph, order[i]);
        bucket_end[degree[order[i]]]++;
    }
    for (int d = n - 1; d >= 0; d--)
        bucket_end[d] += bucket_end[d + 1];
    for (int i = n - 1; i > 0; i--) {
        bucket_end[degree[order[i]]] = i;
        FOR_EACH_NEIGHBOR (u, graph, order[i]) {
            if (place[u] >= i)
                continue;
            int end = MIN_OF(bucket_end[degree[u]], i) - 1, other = order[end];
            bucket_end[degree[u]--] = end;
            order[place[u]] = other;
            place[other] = place[u];
            order[end] = u;
            place[u] = end;
        }
    }
    free(place);
    free(degree);
    free(bucket_end);
    return order;
}

/* As clique_maximum(), but it takes a clique of `known` vertices for granted. */
static int search_above(const struct graph *graph, int known, long effort, struct pulse *pulse,
                        int *clique, bool *proved)
{
    struct clique_search search = {
        .vertices = NEW(int, graph->n),
        .members = NEW(int, graph->n),
        .uncolored = NEW(uint64_t, graph->words),
        .stable = NEW(uint64_t, graph->words),
        .best = clique,
        .best_size = clique_quick(graph, 0, clique),
        .effort = effort,
        .pulse = pulse,
    };
    search.best_size = MAX_OF(search.best_size, known);
    int *order = smallest_last_order(graph), *place = NEW(int, graph->n);
    for (int at = 0; at < graph->n; at++)
        place[order[at]] = at;
    for (int last = 1; last < graph->n && !search.stopped; last++)
        if (graph_degree(graph, order[last]) >= search.best_size)
            search_ending_at(&search, graph, order, place, last);
    if (proved)
        *proved = !search.stopped;
    free(order);
    free(place);
    free(search.vertices);
    free(search.members);
    free(search.uncolored);
    free(search.stable);
    free(search.rows);
    return search.best_size;
}

int clique_maximum(const struct graph *graph, long effort, struct pulse *pulse, int *clique,
                   bool *proved)
{
    return search_above(graph, 0, effort, pulse, clique, proved);
}

bool clique_none_above(const struct graph *graph, int size, struct pulse *pulse)
{
    int *clique = NEW(int, graph->n);
    bool proved = false, none = search_above(graph, size, 0, pulse, clique, &proved) == size;
    free(clique);
    return none && proved;
}

struct clique_partition clique_partition(const struct graph *graph, int *order)
{
    int n = graph->n, count = 0;
    int *home = NEW(int, n), *size = NEW(int, n + 1), *met = NEW(int, n + 1); /* cliques from 1 */
    for (int place = 0; place < n; place++) {
        int v = order[place], best = 0;
        FOR_EACH_NEIGHBOR (u, graph, v)
            if (++met[home[u]] == size[home[u]] && size[home[u]] > size[best])
                best = home[u];
        FOR_EACH_NEIGHBOR (u, graph, v)
            met[home[u]] = 0;
        home[v] = best ? best : ++count;
        size[home[v]]++;
    }
    struct clique_partition partition = {
        .count = count, .first = NEW(int, count + 2), .vertices = NEW(int, n)};
    for (int j = 1; j <= count; j++)
        partition.first[j + 1] = partition.first[j] + size[j];
    for (int place = 0; place < n; place++)
        partition.vertices[partition.first[home[order[place]]]++] = order[place];
    free(home);
    free(size);
    free(met);
    free(order);
    return partition;
}

void clique_partition_free(struct clique_partition *partition)
{
    free(partition->first);
    free(partition->vertices);
}
