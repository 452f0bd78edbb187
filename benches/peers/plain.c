/* The recursion that one would write first: adjacency lists, and the candidates in one array. It
 * fills the same struct and makes the same opaque call as bipenum, and does no work at a leaf. */
#include "peer.h"

#include "../../include/bipenum.h"

static struct job job;
static uint32_t *starts, *neighbours, *edge_ids, *candidates, *vertices, *edges, root;
static uint32_t (*touches)[2];  /* by vertex, its neighbours in the solution on each side */
static uint8_t *sides, *inside; /* `inside` is the side plus one */
static bipenum_solution solution;
static uint64_t tally[2];

static int32_t read_last(const bipenum_solution *solution, void *userdata) {
    volatile uint64_t *tally = userdata;
    tally[0]++;
    tally[1] += solution->vertices[solution->vertex_count - 1];
    return BIPENUM_CONTINUE;
}

static uint64_t limit;
static double start;

/* For a run that a fifth argument cuts short. */
static int32_t read_last_until_limit(const bipenum_solution *solution, void *userdata) {
    volatile uint64_t *tally = userdata;
    tally[1] += solution->vertices[solution->vertex_count - 1];
    if (++tally[0] < limit) return BIPENUM_CONTINUE;
    answer(limit, start);
    exit(0);
}

static volatile bipenum_callback callback = read_last;

static void deliver(uint32_t vertex_count, uint32_t edge_count) {
    solution.vertex_count = vertex_count;
    solution.edge_count = edge_count;
    solution.unchanged = (edge_count ? edge_count : vertex_count) - 1;
    if (callback(&solution, tally) != BIPENUM_CONTINUE) exit(1);
}

static void grow_vertices(uint32_t size, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++) {
        uint32_t v = candidates[i], new_end = end;
        if (touches[v][0] && touches[v][1]) continue;
        uint8_t side = touches[v][0] > 0;
        vertices[size] = v;
        sides[size] = side;
        deliver(size + 1, 0);
        if (size + 1 == job.max_size) continue;
        for (uint32_t j = starts[v]; j < starts[v + 1]; j++) {
            uint32_t w = neighbours[j];
            if (w > root && !touches[w][0] && !touches[w][1]) candidates[new_end++] = w;
            touches[w][side]++;
        }
        grow_vertices(size + 1, i + 1, new_end);
        for (uint32_t j = starts[v]; j < starts[v + 1]; j++) touches[neighbours[j]][side]--;
    }
}

/* Appends the links from v to outside vertices, each as its position and v's side. */
static uint32_t join(uint32_t v, uint8_t side, uint32_t end) {
    inside[v] = side + 1;
    for (uint32_t j = starts[v]; j < starts[v + 1]; j++)
        if (neighbours[j] > root && !inside[neighbours[j]]) candidates[end++] = 2 * j + side;
    return end;
}

static void grow_edges(uint32_t size, uint32_t vertex_count, uint32_t first, uint32_t end) {
    for (uint32_t i = first; i < end; i++) {
        uint32_t link = candidates[i] / 2, v = neighbours[link], is_new = !inside[v];
        uint8_t side = !(candidates[i] % 2);
        if (!is_new && inside[v] != side + 1) continue;
        edges[size] = edge_ids[link];
        vertices[vertex_count] = v;
        sides[vertex_count] = side;
        deliver(vertex_count + is_new, size + 1);
        if (size + 1 == job.max_size) continue;
        grow_edges(size + 1, vertex_count + is_new, i + 1, is_new ? join(v, side, end) : end);
        if (is_new) inside[v] = 0;
    }
}

int main(int argc, char **argv) {
    if (argc == 6) {
        limit = strtoull(argv[--argc], NULL, 10);
        callback = read_last_until_limit;
    }
    job = read_job(argc, argv);
    size_t n = job.n, m = job.m;
    starts = zeros(n + 1, sizeof *starts);
    neighbours = zeros(2 * m, sizeof *neighbours);
    edge_ids = zeros(2 * m, sizeof *edge_ids);
    for (size_t i = 0; i < 2 * m; i++) starts[job.ends[i]]++;
    for (size_t v = 0; v < n; v++) starts[v + 1] += starts[v];
    for (size_t i = 0; i < 2 * m; i++) {
        uint32_t link = --starts[job.ends[i]];
        neighbours[link] = job.ends[i ^ 1];
        edge_ids[link] = (uint32_t)(i / 2);
    }
    candidates = zeros(n + m, sizeof *candidates);
    touches = zeros(n, sizeof *touches);
    inside = zeros(n, 1);
    solution.vertices = vertices = zeros(n, sizeof *vertices);
    solution.sides = sides = zeros(n, 1);
    solution.edges = edges = zeros(m, sizeof *edges);

    start = now();
    for (root = 0; root < n; root++) {
        vertices[0] = candidates[0] = root;
        if (job.is_induced) {
            grow_vertices(0, 0, 1);
        } else {
            grow_edges(0, 1, 0, join(root, 0, 0));
            inside[root] = 0;
        }
    }
    answer(tally[0], start);
    return 0;
}
