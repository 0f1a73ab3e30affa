#include "graph/order.h"

#include "base/memory.h"
#include "graph/data.h"

#include <assert.h>

static int compare_vertices(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

void sort_vertices(int *vertices, int count)
{
    qsort(vertices, count, sizeof *vertices, compare_vertices);
}

int *order_by_degree(const struct graph *graph)
{
    int n = graph->n;
    int *start = NEW(int, n + 1), *order = NEW(int, n);
    for (int v = 0; v < n; v++)
        start[n - graph_degree(graph, v)]++;
    for (int rank = 1; rank <= n; rank++)
        start[rank] += start[rank - 1];
    for (int v = 0; v < n; v++)
        order[start[n - 1 - graph_degree(graph, v)]++] = v;
    free(start);
    return order;
}

/* An uncolored vertex's key is its saturation, its uncolored neighbors and its number, reversed, as
 * three digits. Each block of keys knows its largest, and is searched again only when that one
 * falls. In a large graph the blocks form blocks in turn. */
enum { DIGIT_BITS = 21, BLOCK_BITS = 4, MOST_LEVELS = 5, COLORED = -1, UNKNOWN = -2 };

static const int64_t NEIGHBOR_UNIT = INT64_C(1) << DIGIT_BITS;
static const int64_t SATURATION_UNIT = INT64_C(1) << 2 * DIGIT_BITS;

struct saturation_queue {
    int levels;
    int64_t *keys[MOST_LEVELS + 1]; /* level 0 has the vertices */
};

static void set_key(struct saturation_queue *queue, int v, int64_t key)
{
    int64_t old = queue->keys[0][v];
    queue->keys[0][v] = key;
    for (int level = 1; level <= queue->levels; level++) {
        int64_t *largest = &queue->keys[level][v >> BLOCK_BITS * level];
        if (key < old && *largest == old)
            *largest = UNKNOWN;
        else if (key > *largest && *largest != UNKNOWN)
            *largest = key;
    }
}

static int64_t largest_key(struct saturation_queue *queue, int level, int block)
{
    int64_t *largest = &queue->keys[level][block];
    if (*largest != UNKNOWN)
        return *largest;
    const int64_t *below = queue->keys[level - 1];
    int64_t best = COLORED;
    for (int at = block << BLOCK_BITS; at < (block + 1) << BLOCK_BITS; at++) {
        int64_t key = below[at] == UNKNOWN ? largest_key(queue, level - 1, at) : below[at];
        best = MAX_OF(best, key);
    }
    return *largest = best;
}

static struct saturation_queue queue_create(const struct graph *graph)
{
    assert(graph->n <= 1 << BLOCK_BITS * MOST_LEVELS);
    struct saturation_queue queue = {0};
    for (int count = graph->n;; count = ((count - 1) >> BLOCK_BITS) + 1) {
        int room = count + (1 << BLOCK_BITS);
        int64_t *keys = queue.keys[queue.levels] = NEW(int64_t, room);
        memory_will_fill(keys, room * sizeof *keys);
        for (int at = 0; at < room; at++)
            keys[at] = at < count ? UNKNOWN : COLORED;
        if (count <= 1)
            break;
        queue.levels++;
    }
    for (int v = 0; v < graph->n; v++)
        queue.keys[0][v] = graph_degree(graph, v) * NEIGHBOR_UNIT + (NEIGHBOR_UNIT - 1 - v);
    return queue;
}

int *order_by_saturation(const struct graph *graph)
{
    int n = graph->n, colors = 0;
    struct saturation_queue queue = queue_create(graph);
    const int64_t *keys = queue.keys[0];
    int *order = NEW(int, n);
    uint64_t **sees = NEW(uint64_t *, n); /* for each color, the vertices next to it */
    for (int place = 0; place < n; place++) {
        int v = (int)(NEIGHBOR_UNIT - 1 - largest_key(&queue, queue.levels, 0) % NEIGHBOR_UNIT);
        FOR_EACH_NEIGHBOR (u, graph, v)
            __builtin_prefetch(keys + u);
        int color = 0;
        while (color < colors && bitset_has(sees[color], v))
            color++;
        if (color == colors)
            sees[colors++] = NEW(uint64_t, graph->words);

        order[place] = v;
        set_key(&queue, v, COLORED);
        FOR_EACH_NEIGHBOR (u, graph, v) {
            if (keys[u] == COLORED)
                continue;
            int64_t gain = bitset_has(sees[color], u) ? 0 : SATURATION_UNIT;
            bitset_add(sees[color], u);
            set_key(&queue, u, keys[u] + gain - NEIGHBOR_UNIT);
        }
    }
    for (int color = 0; color < colors; color++)
        free(sees[color]);
    free(sees);
    for (int level = 0; level <= queue.levels; level++)
        free(queue.keys[level]);
    return order;
}

struct keyed_vertex {
    double key;
    int vertex;
};

static int by_decreasing_key(const void *a, const void *b)
{
    const struct keyed_vertex *one = a, *other = b;
    if (one->key != other->key)
        return one->key > other->key ? -1 : 1;
    return one->vertex - other->vertex;
}

int *order_by_key(const struct graph *graph, double *keys)
{
    struct keyed_vertex *sorted = NEW(struct keyed_vertex, graph->n);
    for (int v = 0; v < graph->n; v++)
        sorted[v] = (struct keyed_vertex){.key = keys[v], .vertex = v};
    qsort(sorted, graph->n, sizeof *sorted, by_decreasing_key);
    int *order = NEW(int, graph->n);
    for (int place = 0; place < graph->n; place++)
        order[place] = sorted[place].vertex;
    free(sorted);
    free(keys);
    return order;
}

int *order_by_weight(const struct graph *graph)
{
    double *keys = NEW(double, graph->n);
    for (int v = 0; v < graph->n; v++)
        keys[v] = graph_weight(graph, v);
    return order_by_key(graph, keys);
}
