/* Finds the heaviest connected bipartite subgraph with at most MAX_EDGES edges in an igraph graph.
 * Run it as: heaviest GRAPH.ncol MAX_EDGES, where each line of the file is "name name weight". */
#include <bipenum.h>
#include <igraph.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* igraph lists edges by id, so vertex and edge ids mean the same on both sides. */
static bipenum_status from_igraph(const igraph_t *network, bipenum_graph **out) {
    igraph_vector_int_t endpoints;
    igraph_vector_int_init(&endpoints, 0);
    igraph_get_edgelist(network, &endpoints, false);
    bipenum_status status = bipenum_graph_from_edges64(igraph_vcount(network), VECTOR(endpoints),
                                                       igraph_ecount(network), 0, out);
    igraph_vector_int_destroy(&endpoints);
    return status;
}

static void check(bipenum_status status) {
    if (status >= 0) return;
    fprintf(stderr, "%s\n", bipenum_last_error());
    exit(1);
}

/* igraph's default error handler ends the program, so its calls go unchecked here. */
int main(int argc, char **argv) {
    char *rest = NULL;
    long long max_edges = argc == 3 ? strtoll(argv[2], &rest, 10) : 0;
    if (max_edges < 1 || max_edges > UINT32_MAX || *rest) {
        fprintf(stderr, "usage: heaviest GRAPH.ncol MAX_EDGES\n");
        return 2;
    }
    FILE *file = fopen(argv[1], "r");
    if (!file) {
        perror(argv[1]);
        return 1;
    }
    igraph_t network;
    igraph_set_attribute_table(&igraph_cattribute_table);
    igraph_read_graph_ncol(&network, file, NULL, true, IGRAPH_ADD_WEIGHTS_YES, IGRAPH_UNDIRECTED);
    fclose(file);

    igraph_vector_t weights; /* by edge id */
    igraph_vector_init(&weights, 0);
    EANV(&network, "weight", &weights);

    bipenum_graph *graph;
    bipenum_query *query;
    check(from_igraph(&network, &graph));
    check(bipenum_query_new(BIPENUM_SUBGRAPHS, &query));
    check(bipenum_query_set_size(query, 1, (uint32_t)max_edges));
    check(bipenum_query_set_time_limit(query, 60));

    bipenum_optimum *optimum;
    check(bipenum_best(graph, query, VECTOR(weights), igraph_vector_size(&weights), &optimum));
    const bipenum_solution *solution = bipenum_optimum_solution(optimum);
    printf("the heaviest found weighs %g, and none more than %g\n", bipenum_optimum_weight(optimum),
           bipenum_optimum_bound(optimum));
    for (uint32_t i = 0; solution && i < solution->edge_count; i++) {
        igraph_integer_t edge = solution->edges[i];
        printf("edge %" IGRAPH_PRId ": %s %s\n", edge,
               VAS(&network, "name", IGRAPH_FROM(&network, edge)),
               VAS(&network, "name", IGRAPH_TO(&network, edge)));
    }

    bipenum_optimum_free(optimum);
    bipenum_query_free(query);
    bipenum_graph_free(graph);
    igraph_vector_destroy(&weights);
    igraph_destroy(&network);
    return 0;
}
