/* Checks a search that finds no cover by K stable sets.
 *
 * The classes of a K-coloring grow into at most K maximal stable sets that cover the vertices. So
 * each node of the tree has a claim to refute: the vertices left have a cover by as many of the
 * sets in play as there are colors left. Every line keeps that claim true if it was. */
#include "base/memory.h"
#include "diagnose/certificate/verify/reader.h"
#include "diagnose/certificate/verify/weights.h"

#include <assert.h>

enum { MOST_SETS = 2000000, NODES_PER_PULSE = 16 };

/* Of all weights together. Times the colors, it does not overflow. */
static const long HEAVIEST = 1L << 53;

struct cover_tree {
    struct reader *reader;
    struct graph *graph; /* the listed vertices, in their order */
    int *place;          /* in that list, of each vertex of the whole graph; or -1 */
    int64_t *first_weights, *weights;
    struct set_list sets;
    int *in_play; /* a node has the first so many */
    int64_t *set_weights;
    long nodes;
};

/* What is left at a node. */
struct remainder {
    uint64_t *vertices;
    int colors, sets;
};

static const uint64_t *set_at(const struct cover_tree *tree, int at)
{
    return tree->sets.rows + (size_t)tree->in_play[at] * tree->graph->words;
}

/* It goes just behind those in play, where the parent still has it. */
static void take_out(struct cover_tree *tree, struct remainder *left, int at)
{
    assert(at < left->sets);
    int set = tree->in_play[at];
    tree->in_play[at] = tree->in_play[--left->sets];
    tree->in_play[left->sets] = set;
}

/* A weight for each vertex that is left; with none, those of the tree's first line. */
static bool read_weights(struct cover_tree *tree, const uint64_t *vertices, int64_t *total)
{
    bool repeats = !reader_has_more(tree->reader);
    memset(tree->weights, 0, tree->graph->n * sizeof *tree->weights);
    *total = 0;
    FOR_EACH_BIT (v, vertices, tree->graph->words) {
        long weight = tree->first_weights[v];
        if (!repeats && !reader_number(tree->reader, 0, HEAVIEST - *total, &weight))
            return false;
        tree->weights[v] = weight;
        *total += weight;
    }
    return true;
}

/* In a cover by c sets, of which none weighs more than M, each weighs at least W - (c-1) M. If
 * W > c M, that takes every set out. */
static bool weigh(struct cover_tree *tree, struct remainder *left)
{
    int64_t total = 0, heaviest = 0;
    if (!reader_line(tree->reader, "weigh") || !read_weights(tree, left->vertices, &total))
        return false;
    for (int at = 0; at < left->sets; at++) {
        int64_t weight = 0;
        FOR_EACH_BIT (v, set_at(tree, at), tree->graph->words)
            weight += tree->weights[v];
        tree->set_weights[at] = weight;
        heaviest = MAX_OF(heaviest, weight);
    }
    for (int at = left->sets - 1; at >= 0; at--)
        if (tree->set_weights[at] < total - (left->colors - 1) * heaviest)
            take_out(tree, left, at);
    return true;
}

static bool meet(const uint64_t *one, const uint64_t *other, int words)
{
    for (int w = 0; w < words; w++)
        if (one[w] & other[w])
            return true;
    return false;
}

static bool refute(struct cover_tree *tree, struct remainder left);

/* Once the rest has no cover with a color less, no set is of use that covers only these. */
static bool decide(struct cover_tree *tree, struct remainder *left)
{
    struct reader *reader = tree->reader;
    int words = tree->graph->words;
    struct remainder below = {.vertices = memory_copy(left->vertices, words, sizeof(uint64_t)),
                              .colors = left->colors - 1,
                              .sets = left->sets};
    bool fine = reader_line(reader, "class") &&
                (left->colors > 0 || reader_fault(reader, "no color is left for this class."));
    for (int v = 0; fine && reader_has_more(reader);) {
        fine = reader_vertex(reader, &v) &&
               (tree->place[v] >= 0 ||
                reader_fault(reader, "vertex %s is not in the tree.", reader->graph->labels[v]));
        if (fine)
            bitset_remove(below.vertices, tree->place[v]);
    }
    fine = fine && refute(tree, below);
    for (int at = left->sets - 1; fine && at >= 0; at--)
        if (!meet(set_at(tree, at), below.vertices, words))
            take_out(tree, left, at);
    free(below.vertices);
    return fine;
}

static bool has_vertex_in_no_set(const struct cover_tree *tree, const struct remainder *left)
{
    for (int w = 0; w < tree->graph->words; w++) {
        uint64_t uncovered = left->vertices[w];
        for (int at = 0; uncovered && left->colors > 0 && at < left->sets; at++)
            uncovered &= ~set_at(tree, at)[w];
        if (uncovered)
            return true;
    }
    return false;
}

static bool refute(struct cover_tree *tree, struct remainder left)
{
    struct reader *reader = tree->reader;
    bool fine = tree->nodes++ % NODES_PER_PULSE || pulse_alive(reader->pulse);
    while (fine && !reader_sees(reader, "closed"))
        fine = reader_sees(reader, "weigh") ? weigh(tree, &left) && pulse_alive(reader->pulse)
                                            : decide(tree, &left);
    return fine && reader_line(reader, "closed") &&
           (has_vertex_in_no_set(tree, &left) ||
            reader_fault(reader, "the node is not closed: each vertex is still in some set."));
}

/* The first weights rule out most sets before they are listed. */
static bool list_sets(struct cover_tree *tree, const struct remainder *all)
{
    struct reader *reader = tree->reader;
    long limit = 0;
    int64_t total = 0;
    if (!reader_line(reader, "heaviest") || !reader_number(reader, 1, HEAVIEST, &limit) ||
        !reader_line(reader, "weigh") || !read_weights(tree, all->vertices, &total))
        return false;
    memcpy(tree->first_weights, tree->weights, tree->graph->n * sizeof *tree->weights);
    if (!no_set_is_heavier(tree->graph, tree->weights, limit, reader->pulse))
        return reader_fault(reader, "some stable set weighs more than %ld.", limit);
    if (!heavy_sets_list(tree->graph, tree->weights, total - (all->colors - 1) * limit, MOST_SETS,
                         reader->pulse, &tree->sets))
        return reader_fault(reader, "these weights leave more than %d stable sets.", MOST_SETS);
    tree->in_play = NEW(int, tree->sets.count);
    tree->set_weights = NEW(int64_t, tree->sets.count);
    for (int set = 0; set < tree->sets.count; set++)
        tree->in_play[set] = set;
    return true;
}

static bool check_tree(struct cover_tree *tree, const int *listed, int count, int colors)
{
    tree->graph = graph_induced(tree->reader->graph, listed, count);
    tree->first_weights = NEW(int64_t, count);
    tree->weights = NEW(int64_t, count);
    struct remainder all = {.vertices = NEW(uint64_t, tree->graph->words), .colors = colors};
    for (int at = 0; at < count; at++) {
        tree->place[listed[at]] = at;
        bitset_add(all.vertices, at);
    }
    bool fine = list_sets(tree, &all);
    all.sets = tree->sets.count;
    fine = fine && refute(tree, all);
    free(all.vertices);
    return fine;
}

bool verify_tree(struct reader *reader, int *lower)
{
    int n = reader->graph->n, *listed = NEW(int, n), count = 0;
    struct cover_tree tree = {.reader = reader, .place = memset(NEW(int, n), -1, n * sizeof(int))};
    *lower = reader->verdict->lower;
    bool fine = reader_line(reader, "tree") && reader_vertices(reader, listed, &count) &&
                ((1 < *lower && *lower <= MIN_OF(count, TREE_MOST_COLORS)) ||
                 reader_fault(reader, "this tree could prove from 2 to %d colors, and not %d.",
                              MIN_OF(count, TREE_MOST_COLORS), *lower)) &&
                check_tree(&tree, listed, count, *lower - 1);
    if (fine)
        error_format(&reader->verdict->reason,
                     "a search tree of %s among %s, which finds no cover of %s by %d of them",
                     as_count((double)tree.nodes, "node", "nodes").text,
                     as_count(tree.sets.count, "heavy stable set", "heavy stable sets").text,
                     as_count(count, "vertex", "vertices").text, *lower - 1);
    graph_release(tree.graph);
    free(tree.place);
    free(tree.first_weights);
    free(tree.weights);
    free(tree.sets.rows);
    free(tree.in_play);
    free(tree.set_weights);
    free(listed);
    return fine;
}
