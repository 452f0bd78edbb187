/* The examples of docs/queries.md and docs/sampling.md. Run: build/guide examples/karate.txt */
#include <bipenum.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void check(bipenum_status status) {
    if (status >= 0) return;
    fprintf(stderr, "%s\n", bipenum_last_error());
    exit(1);
}

static void around_one_vertex(const bipenum_graph *graph, const char *label) {
    uint32_t vertex;
    bipenum_query *query;
    check(bipenum_graph_find_label(graph, label, &vertex));
    check(bipenum_query_new(BIPENUM_INDUCED, &query));
    check(bipenum_query_set_required(query, &vertex, 1));
    check(bipenum_query_set_size(query, 3, 4));

    bipenum_counts *counts;
    const char *total;
    check(bipenum_count(graph, query, &counts));
    check(bipenum_counts_total_text(counts, &total));
    printf("around %s: %s\n", label, total);
    bipenum_counts_free(counts);

    bipenum_cursor *cursor;
    const bipenum_batch *batch;
    size_t pulled = 0;
    check(bipenum_cursor_new(graph, query, &cursor));
    do {
        check(bipenum_cursor_next(cursor, 1000, &batch));
        pulled += batch->count; /* solution i starts at vertices[vertex_offsets[i]] */
    } while (batch->count > 0);
    printf("pulled: %zu\n", pulled);
    bipenum_cursor_free(cursor);
    bipenum_query_free(query);
}

struct budget {
    const uint32_t *weights; /* by vertex */
    uint64_t *sums;          /* sums[i] is the weight of the first i vertices */
    uint64_t limit, found;
};

static int32_t within_budget(const bipenum_solution *solution, void *userdata) {
    struct budget *budget = userdata;
    for (uint32_t i = solution->unchanged; i < solution->vertex_count; i++)
        budget->sums[i + 1] = budget->sums[i] + budget->weights[solution->vertices[i]];
    if (budget->sums[solution->vertex_count] > budget->limit) return BIPENUM_PRUNE;
    budget->found++;
    return BIPENUM_CONTINUE;
}

struct trees {
    const bipenum_graph *graph;
    uint8_t *adjacent; /* an n by n table */
    uint64_t found;
};

static int32_t while_a_tree(const bipenum_solution *solution, void *userdata) {
    struct trees *trees = userdata;
    size_t n = bipenum_graph_vertex_count(trees->graph);
    uint32_t last = solution->vertex_count - 1, neighbours = 0;
    for (uint32_t i = 0; i < last; i++)
        neighbours += trees->adjacent[solution->vertices[last] * n + solution->vertices[i]];
    if (neighbours > 1) return BIPENUM_PRUNE; /* the new vertex closes a cycle */
    trees->found++;
    return BIPENUM_CONTINUE;
}

static void *zeros(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) exit(1);
    return memory;
}

static int32_t tally(const bipenum_solution *solution, void *userdata) {
    uint64_t *uses = userdata;
    for (uint32_t i = 0; i < solution->vertex_count; i++) uses[solution->vertices[i]]++;
    return BIPENUM_CONTINUE;
}

static void share_of_one_vertex(const bipenum_graph *graph, const char *label) {
    const uint64_t seed = 1, draws = 20000;
    uint64_t *uses = zeros(bipenum_graph_vertex_count(graph), sizeof *uses);
    uint32_t vertex;
    bipenum_query *query;
    check(bipenum_query_new(BIPENUM_SUBGRAPHS, &query));
    check(bipenum_sample(graph, query, seed, draws, tally, uses));
    check(bipenum_graph_find_label(graph, label, &vertex));
    printf("%s is in %.0f%% of the edge solutions\n", label, 100.0 * uses[vertex] / draws);
    bipenum_query_free(query);
    free(uses);
}

int main(int argc, char **argv) {
    bipenum_graph *graph;
    check(bipenum_graph_read(argc > 1 ? argv[1] : "examples/karate.txt", &graph));
    size_t n = bipenum_graph_vertex_count(graph);

    const char *label = argc > 2 ? argv[2] : "16";
    around_one_vertex(graph, label);
    share_of_one_vertex(graph, label);

    uint32_t *weights = zeros(n, sizeof *weights);
    for (uint32_t vertex = 0; vertex < n; vertex++) weights[vertex] = 1 + vertex % 5;
    struct budget budget = {weights, zeros(n, sizeof(uint64_t)), 12, 0};
    check(bipenum_induced(graph, within_budget, &budget));
    printf("within the budget: %" PRIu64 "\n", budget.found);
    free(budget.sums);
    free(weights);

    struct trees trees = {graph, zeros(n * n, 1), 0};
    for (uint32_t id = 0; id < bipenum_graph_edge_id_count(graph); id++) {
        bipenum_edge edge;
        check(bipenum_graph_edge(graph, id, &edge));
        trees.adjacent[edge.u * n + edge.v] = trees.adjacent[edge.v * n + edge.u] = 1;
    }
    check(bipenum_induced(graph, while_a_tree, &trees));
    printf("induced trees: %" PRIu64 "\n", trees.found);
    free(trees.adjacent);

    bipenum_graph_free(graph);
    return 0;
}
