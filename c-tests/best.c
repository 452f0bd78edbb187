/* The best solution through the C ABI. */

#include <math.h>

#include "check.h"

/* A triangle with a tail, and then a loop and a repeat, which are in no solution. */
static const uint32_t ENDS[] = {0, 1, 1, 2, 2, 0, 2, 3, 3, 3, 1, 0};

static uint32_t mask(const uint32_t *ids, uint32_t count) {
    uint32_t bits = 0;
    for (uint32_t i = 0; i < count; i++) bits |= 1u << ids[i];
    return bits;
}

static void weights_are_by_vertex_or_edge_id(const bipenum_graph *graph) {
    const double by_vertex[] = {5, 4, -1, 3.5}, by_edge[] = {1, 2, 3, -1, 100, 100};
    bipenum_query *induced = new_query(BIPENUM_INDUCED), *edges = new_query(BIPENUM_SUBGRAPHS);
    bipenum_optimum *connected, *any, *cut, *largest;
    OK(bipenum_best(graph, induced, by_vertex, 4, &connected));
    OK(bipenum_best(graph, edges, by_edge, 6, &cut));
    OK(bipenum_best(graph, edges, NULL, 6, &largest));
    OK(bipenum_query_set_connected(induced, 0));
    OK(bipenum_best(graph, induced, by_vertex, 4, &any));
    bipenum_query_free(induced);
    bipenum_query_free(edges);

    const bipenum_solution *solution = bipenum_optimum_solution(connected);
    CHECK(mask(solution->vertices, solution->vertex_count) == 3 && solution->edge_count == 0);
    CHECK(solution->sides[0] == 0 && solution->sides[1] == 1);
    CHECK(bipenum_optimum_weight(connected) == 9 && bipenum_optimum_bound(connected) == 9);
    CHECK(bipenum_optimum_is_complete(connected));
    solution = bipenum_optimum_solution(any);
    CHECK(mask(solution->vertices, solution->vertex_count) == 11);
    CHECK(bipenum_optimum_weight(any) == 12.5);
    solution = bipenum_optimum_solution(cut);
    CHECK(mask(solution->edges, solution->edge_count) == 6 && solution->vertex_count == 3);
    CHECK(bipenum_optimum_weight(cut) == 5 && bipenum_optimum_weight(largest) == 3);
    bipenum_optimum_free(connected);
    bipenum_optimum_free(any);
    bipenum_optimum_free(cut);
    bipenum_optimum_free(largest);
}

static void no_solution(const bipenum_graph *graph) {
    bipenum_query *query = new_query(BIPENUM_INDUCED);
    bipenum_optimum *optimum;
    OK(bipenum_query_set_size(query, 4, 4));
    OK(bipenum_best(graph, query, NULL, 0, &optimum));
    CHECK(bipenum_optimum_solution(optimum) == NULL);
    CHECK(bipenum_optimum_weight(optimum) == -INFINITY);
    CHECK(bipenum_optimum_bound(optimum) == -INFINITY);
    bipenum_optimum_free(optimum);
    bipenum_query_free(query);
}

static int32_t stop_at_a_solution(const bipenum_progress *progress, void *last) {
    *(bipenum_progress *)last = *progress;
    return progress->weight > 0 ? BIPENUM_STOP : BIPENUM_CONTINUE;
}

static void a_cancel_leaves_the_best_so_far(void) {
    enum { N = 500, M = 4000 };
    static uint32_t ends[2 * M];
    uint32_t state = 1;
    for (size_t i = 0; i < 2 * M; i++) ends[i] = ((state = state * 1664525 + 1013904223) >> 8) % N;
    bipenum_graph *graph;
    bipenum_query *query = new_query(BIPENUM_INDUCED);
    bipenum_optimum *optimum;
    bipenum_progress last;
    OK(bipenum_graph_from_edges(N, ends, M, &graph));
    OK(bipenum_query_set_progress(query, stop_at_a_solution, &last));
    CHECK(bipenum_best(graph, query, NULL, 0, &optimum) == BIPENUM_STOPPED);
    bipenum_graph_free(graph);
    bipenum_query_free(query);
    double weight = bipenum_optimum_weight(optimum), bound = bipenum_optimum_bound(optimum);
    CHECK(bipenum_optimum_solution(optimum)->vertex_count == weight);
    CHECK(last.weight <= weight && weight < bound && bound <= last.bound && last.bound <= N);
    CHECK(!bipenum_optimum_is_complete(optimum));
    bipenum_optimum_free(optimum);
}

static void bad_input(const bipenum_graph *graph) {
    const double weights[] = {1, 1, INFINITY, 1};
    bipenum_query *query = new_query(BIPENUM_INDUCED);
    bipenum_optimum *out;
    FAILS(bipenum_best(graph, query, weights, 4, &out), BIPENUM_ERR_INVALID_ARGUMENT, "weight 2");
    CHECK(out == NULL);
    FAILS(bipenum_best(graph, query, weights, 2, &out), BIPENUM_ERR_INVALID_ARGUMENT, "4 vertices");
    FAILS(bipenum_best(graph, query, weights, 0, &out), BIPENUM_ERR_INVALID_ARGUMENT, "0 weights");
    FAILS(bipenum_best(graph, query, NULL, 5, &out), BIPENUM_ERR_INVALID_ARGUMENT, "5 weights");
    FAILS(bipenum_best(NULL, query, NULL, 0, &out), BIPENUM_ERR_NULL_POINTER, "graph");
    FAILS(bipenum_best(graph, NULL, NULL, 0, &out), BIPENUM_ERR_NULL_POINTER, "query");
    FAILS(bipenum_best(graph, query, NULL, 0, NULL), BIPENUM_ERR_NULL_POINTER, "out");
    OK(bipenum_query_set_maximal(query, 1));
    FAILS(bipenum_best(graph, query, NULL, 0, &out), BIPENUM_ERR_UNSUPPORTED, "maximal");
    CHECK(says("best solution"));
    CHECK(bipenum_optimum_solution(NULL) == NULL && !bipenum_optimum_is_complete(NULL));
    CHECK(isnan(bipenum_optimum_weight(NULL)) && isnan(bipenum_optimum_bound(NULL)));
    bipenum_optimum_free(NULL);
    bipenum_query_free(query);
}

int main(void) {
    bipenum_graph *graph;
    OK(bipenum_graph_from_edges(4, ENDS, 6, &graph));
    weights_are_by_vertex_or_edge_id(graph);
    no_solution(graph);
    a_cancel_leaves_the_best_so_far();
    bad_input(graph);
    bipenum_graph_free(graph);
    return 0;
}
