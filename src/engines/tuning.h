/* Every number of `auto` that was fitted to measurements, as tuning.NAME. None bears on whether an
 * answer is right. A share is of the processor time, and 1 is usual. Work is table entries touched,
 * about a nanosecond each. */
#pragma once

#include <stddef.h>

/* clang-format off */
#define TUNING_TABLE(ROW) \
    /* Time slices start short, so that an easy graph is answered at once, and grow by this part \
     * of the time so far, to spare the caches. */ \
    ROW(double, shortest_slice, 0.001) \
    ROW(double, longest_slice, 0.03) \
    ROW(double, slice_growth, 0.03) \
    /* The caller hears of the workers' work, and so may give up its own turn, after this much. */ \
    ROW(double, longest_unreported, 0.005) \
    /* The part of its share that a worker keeps however long it fails. */ \
    ROW(double, least_share_kept, 0.2) \
    /* Copies of a strategy soon stop helping, and each has its own tables. */ \
    ROW(int, most_copies, 8) \
    ROW(int, copied_most_vertices, 5000) \
    ROW(int, copied_most_cells, 400000) \
    ROW(int, copied_most_clauses, 200000) \
    \
    /* Up to the first size, dsatur is done before a thread would have started. */ \
    ROW(int, dsatur_alone_vertices, 24) \
    ROW(int, dsatur_most_vertices, 160) \
    ROW(double, dsatur_share, 0.7) \
    /* In a larger graph it gets a dense core, which grows in steps of this many vertices. */ \
    ROW(int, core_step, 8) \
    ROW(int, core_most_vertices, 200) \
    ROW(long, core_local_work, 5000000) \
    ROW(double, core_patience, 0.5) \
    \
    /* On 100 vertices, local search that has failed this long has most likely met the optimum. \
     * The other strategies have a multiple of that patience. */ \
    ROW(double, patience_at_100_vertices, 0.05) \
    ROW(double, patience_exponent, 3) \
    ROW(double, patience_at_bound, 0.5) \
    ROW(double, patience_of_evolution, 4) \
    ROW(double, local_first_work, 2e6) \
    ROW(double, local_work_per_edge, 2000) \
    ROW(double, local_work_growth, 1.5) \
    /* HEAD. The moves are those of tabu search for each child, and grow with each restart. */ \
    ROW(int, head_cycle_generations, 10) \
    ROW(int, head_most_generations, 500) \
    ROW(long, head_first_moves, 2000) \
    ROW(long, head_most_moves, 200000) \
    \
    /* Each round of the clique search has more nodes and a smaller share. */ \
    ROW(long, clique_first_nodes, 20000) \
    ROW(long, clique_node_growth, 8) \
    ROW(double, clique_share_decay, 0.6) \
    ROW(long, clique_moves, 100000) \
    ROW(int, mycielski_tries, 200) \
    \
    /* With short classes the stable sets are few, and SAT has little patience. With long ones \
     * even a heaviest stable set is out of reach. */ \
    ROW(int, short_class_size, 14) \
    ROW(int, long_class_size, 40) \
    ROW(int, sets_most_vertices, 3000) \
    ROW(double, sets_share_short, 2) \
    ROW(double, sets_share_long, 0.3) \
    /* With few sets and a bound within one color, the search among them is the most likely to \
     * finish. Column generation is not, least of all where a clique says more than the largest \
     * stable set does. */ \
    ROW(int, sets_in_one_lp, 60000) \
    ROW(int, sets_most, 300000) \
    ROW(int, sets_few, 30000) \
    ROW(int, sets_few_members, 6) \
    ROW(double, sets_share_promising, 3) \
    ROW(double, sets_share_doubtful, 0.7) \
    ROW(double, sets_share_pricing, 0.3) \
    \
    /* Extraction, where the stable sets are too many to list. If its coloring is as good as they \
     * allow, the proof of their size is all that is left to do. */ \
    ROW(int, extraction_least_vertices, 400) \
    ROW(int, extraction_most_vertices, 2000) \
    ROW(long, extraction_moves, 100000) \
    ROW(double, extraction_share_proving, 30) \
    /* The cover by orbits. Its n-th group gets n times the work. */ \
    ROW(int, orbits_most_edges, 20000) \
    ROW(double, orbits_nauty_effort, 1e7) \
    ROW(size_t, orbits_most_classes, 500000) \
    ROW(long, orbits_listing_work, 4000000000) \
    ROW(int, orbits_groups, 100) \
    ROW(long, orbits_work_per_attempt, 10000000) \
    ROW(double, orbits_share, 2) \
    ROW(double, orbits_patience, 5) \
    \
    ROW(double, sat_patience_short, 0.5) \
    ROW(long, sat_large_clauses, 1000000) \
    ROW(double, sat_share_small, 1.5) \
    ROW(double, sat_share_large, 0.5) \
    ROW(double, sat_most_clauses, 3e6) \
    ROW(int, sat_ordered_vertices, 40) \
    ROW(long, sat_clique_nodes, 5000) \
    ROW(int, sat_clique_samples, 200) \
    ROW(int, sat_few_clique_samples, 20) \
    ROW(long, sat_full_clique_work, 20000000) \
    ROW(double, sat_first_conflicts, 4000) \
    ROW(double, sat_conflict_growth, 2.5) \
    /* Loading this many takes about as long as a conflict. */ \
    ROW(double, sat_clauses_per_conflict, 50) \
    \
    /* Tabu search for the other problems: first before any thread starts, then in rounds. */ \
    ROW(long, tabu_first_moves_per_vertex, 20) \
    ROW(long, tabu_first_work, 3000000) \
    ROW(long, tabu_round_moves, 5000) \
    ROW(long, tabu_round_growth_divisor, 8) \
    ROW(long, tabu_longest_round, 2000000) \
    ROW(long, equitable_balancing_moves, 3000) \
    ROW(long, kc_clique_nodes, 50000) \
    ROW(long, kc_code_moves, 3000) \
    ROW(long, kc_code_work, 100000000) \
    ROW(double, kc_ordinary_share, 0.5) \
    ROW(double, kc_fractional_share, 2) \
    /* Beyond these, the LP of kc-cov and that over stable sets are never solved. */ \
    ROW(int, kc_priced_vertices, 150) \
    ROW(int, kc_fractional_vertices, 1000) \
    \
    /* The problems of costs.h. Local search takes 12 bytes for each vertex and color. */ \
    ROW(double, costs_most_cells, 1e7) \
    ROW(long, work_between_reports, 100) \
    ROW(long, level_clique_nodes, 2000) \
    ROW(long, partition_work, 2000000) \
    ROW(double, ordinary_share, 0.3) \
    ROW(double, ordinary_share_alone, 8) \
    ROW(double, ordinary_patience, 0.1) \
    /* Constraint weighting. A repair prices a unit of cost at a multiple of its last trade. Once \
     * the weights have grown by a factor, they keep only a part of their gain. */ \
    ROW(double, weighting_patience, 0.5) \
    ROW(long, weighting_first_work_per_edge, 500) \
    ROW(double, weighting_work_growth, 1.2) \
    ROW(int, weighting_least_tenure, 2) \
    ROW(int, weighting_tenure_spread, 5) \
    ROW(int, weighting_sampled_edges, 50) \
    ROW(int, weighting_sampled_vertices, 200) \
    ROW(int, weighting_steps_per_kick, 30) \
    ROW(float, weighting_depth, 0.25F) \
    ROW(double, weighting_rate_factor, 4) \
    ROW(double, weighting_growth, 15) \
    ROW(double, weighting_soft_growth, 1.1) \
    ROW(float, weighting_kept, 0.5F) \
    ROW(double, annealing_least_heat, 0.6) \
    ROW(double, annealing_heat_range, 6) \
    ROW(double, annealing_cooling, 0.1) \
    /* The exact searches on those tables. */ \
    ROW(int, maxsat_shrinking_conflicts, 300) \
    ROW(int, maxsat_shrunk_size, 100) \
    ROW(int, dolls_most_vertices, 1000) \
    ROW(double, orders_first_nodes, 50000) \
    ROW(double, orders_node_growth, 1.3) \
    ROW(long, orders_local_work, 10000) \
    ROW(int, price_most_vertices, 1000) \
    ROW(int, price_deepest, 5000) \
    ROW(int, price_sets_per_vertex, 6) \
    ROW(int, price_idle_solves, 20) \
    ROW(long, price_patience, 200) \
    ROW(double, price_smoothing, 0.7)
/* clang-format on */

#define TUNING_MEMBER(type, name, value) type name;
#define TUNING_VALUE(type, name, value) .name = (value),

static const struct {
    TUNING_TABLE(TUNING_MEMBER)
} tuning = {TUNING_TABLE(TUNING_VALUE)};
