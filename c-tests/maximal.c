/* Maximal solutions by callback, cursor and count, and what is refused. */

#include "check.h"

/* Petersen's graph, and a triangle beside it. */
static bipenum_graph *new_graph(void) {
    uint32_t ends[36] = {10, 11, 11, 12, 12, 10}, *end = ends + 6;
    bipenum_graph *graph;
    for (uint32_t v = 0; v < 5; v++) {
        *end++ = v, *end++ = (v + 1) % 5;
        *end++ = v, *end++ = 5 + v;
        *end++ = 5 + v, *end++ = 5 + (v + 2) % 5;
    }
    OK(bipenum_graph_from_edges(13, ends, 18, &graph));
    return graph;
}

static int32_t tally_and_prune(const bipenum_solution *solution, void *totals) {
    CHECK(solution->worker < 2 && solution->sides[0] == 0);
    tally(solution, (uint64_t *)totals + solution->worker);
    return BIPENUM_PRUNE;
}

static void finds(const bipenum_graph *graph, const bipenum_query *query, uint64_t expected,
                  bipenum_status last) {
    uint64_t listed[2] = {0}, counted, pulled = 0;
    bipenum_counts *counts;
    bipenum_cursor *cursor;
    const bipenum_batch *batch;
    bipenum_status status;
    CHECK(bipenum_enumerate(graph, query, tally_and_prune, listed) == last);
    CHECK(bipenum_count(graph, query, &counts) == last);
    OK(bipenum_counts_total(counts, &counted));
    bipenum_counts_free(counts);
    OK(bipenum_cursor_new(graph, query, &cursor));
    while ((status = bipenum_cursor_next(cursor, 7, &batch)) == BIPENUM_OK && batch->count > 0)
        pulled += batch->count;
    bipenum_cursor_free(cursor);
    CHECK(status == last && listed[0] + listed[1] == expected);
    CHECK(counted == expected && pulled == expected);
}

int main(void) {
    bipenum_graph *graph = new_graph();
    for (int has_edges = 0; has_edges < 2; has_edges++) {
        bipenum_query *query = new_query(has_edges ? BIPENUM_SUBGRAPHS : BIPENUM_INDUCED);
        uint64_t in_petersen = has_edges ? 135 : 45;
        bipenum_cursor *cursor;
        OK(bipenum_query_set_maximal(query, 1));
        OK(bipenum_query_set_threads(query, 2));
        finds(graph, query, in_petersen + 3, BIPENUM_OK);
        OK(bipenum_query_set_connected(query, 0));
        finds(graph, query, in_petersen * 3, BIPENUM_OK);
        OK(bipenum_query_set_limit(query, 100));
        finds(graph, query, 100, BIPENUM_STOPPED);

        OK(bipenum_query_set_shard(query, 0, 2));
        FAILS(bipenum_cursor_new(graph, query, &cursor), BIPENUM_ERR_UNSUPPORTED, "shards");
        FAILS(bipenum_enumerate(graph, query, tally, NULL), BIPENUM_ERR_UNSUPPORTED, "maximal");
        bipenum_query_free(query);
    }
    bipenum_graph_free(graph);
    return 0;
}
