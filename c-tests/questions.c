/* Totals, samples, the logarithm of the estimate, and solutions that need not be connected. */

#include <math.h>

#include "check.h"

static void count_a_total(const bipenum_graph *grid) {
    bipenum_query *query = new_query(BIPENUM_INDUCED);
    bipenum_counts *counts;
    uint64_t number;
    const char *digits;
    FAILS(bipenum_query_set_by_size(query, 2), BIPENUM_ERR_INVALID_ARGUMENT, "by_size is 2");
    OK(bipenum_query_set_by_size(query, 0));
    OK(bipenum_count(grid, query, &counts));
    OK(bipenum_counts_total(counts, &number));
    CHECK(number == 4872949974666 && !bipenum_counts_has_sizes(counts));
    FAILS(bipenum_counts_of_size(counts, 1, &number), BIPENUM_ERR_INVALID_ARGUMENT, "by_size");
    FAILS(bipenum_counts_of_size_text(counts, 1, &digits), BIPENUM_ERR_INVALID_ARGUMENT, "by_size");
    CHECK(bipenum_counts_largest_size(counts) == 0 && says("bipenum_counts_largest_size"));
    bipenum_counts_free(counts);

    FAILS(bipenum_query_set_connected(query, -1), BIPENUM_ERR_INVALID_ARGUMENT, "connected is -1");
    OK(bipenum_query_set_connected(query, 0));
    OK(bipenum_count(grid, query, &counts));
    OK(bipenum_counts_total(counts, &number));
    CHECK(number == ((uint64_t)1 << 49) - 1);
    bipenum_counts_free(counts);
    bipenum_query_free(query);
}

static void go_past_a_double_and_the_memory_limit(void) {
    enum { LEAVES = 2000 };
    static uint32_t endpoints[2 * LEAVES];
    bipenum_graph *star;
    bipenum_query *query = new_query(BIPENUM_SUBGRAPHS);
    bipenum_counts *counts;
    bipenum_log_estimation found;
    for (uint32_t leaf = 0; leaf < LEAVES; leaf++) endpoints[2 * leaf] = leaf + 1;
    OK(bipenum_graph_from_edges(LEAVES + 1, endpoints, LEAVES, &star));
    OK(bipenum_estimate_log10(star, query, 1, &found));
    CHECK(fabs(found.log10_solutions - LEAVES * log10(2)) < 1e-6 && found.relative_error == 0);
    OK(bipenum_query_set_memory_limit(query, 1000));
    FAILS(bipenum_count(star, query, &counts), BIPENUM_ERR_OUT_OF_MEMORY, "limit of 1000 bytes");
    CHECK(counts == NULL);
    bipenum_query_free(query);
    bipenum_graph_free(star);
}

static int32_t digest(const bipenum_solution *solution, void *sum) {
    for (uint32_t i = 0; i < solution->vertex_count; i++)
        *(uint64_t *)sum = *(uint64_t *)sum * 131 + solution->vertices[i];
    return BIPENUM_PRUNE;
}

static void sample(const bipenum_graph *grid) {
    bipenum_query *query = new_query(BIPENUM_INDUCED);
    bipenum_cursor *cursor;
    const bipenum_batch *batch;
    uint64_t called = 0, pulled = 0;
    OK(bipenum_sample(grid, query, 5, 30, digest, &called));
    OK(bipenum_cursor_new_sample(grid, query, 5, 30, &cursor));
    OK(bipenum_cursor_next(cursor, 100, &batch));
    CHECK(batch->count == 30);
    for (size_t i = 0; i < batch->vertex_offsets[30]; i++)
        pulled = pulled * 131 + batch->vertices[i];
    CHECK(called == pulled);
    OK(bipenum_cursor_next(cursor, 100, &batch));
    CHECK(batch->count == 0);
    bipenum_cursor_free(cursor);

    FAILS(bipenum_sample(grid, query, 5, 30, NULL, NULL), BIPENUM_ERR_NULL_POINTER, "cb");
    OK(bipenum_query_set_shard(query, 0, 2));
    FAILS(bipenum_cursor_new_sample(grid, query, 5, 30, &cursor), BIPENUM_ERR_UNSUPPORTED,
          "shards");
    CHECK(cursor == NULL);
    bipenum_query_free(query);
}

int main(void) {
    bipenum_graph *grid = new_grid(7, 7);
    count_a_total(grid);
    go_past_a_double_and_the_memory_limit();
    sample(grid);
    bipenum_graph_free(grid);
    return 0;
}
