/* Lists, counts, samples or estimates the bipartite subgraphs of a graph file, or finds a largest.
 */
#define _POSIX_C_SOURCE 200809L
#include <bipenum.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const char USAGE[] =
    "usage: %s [OPTION]... FILE\n"
    "  --edges            edge subgraphs in place of induced ones\n"
    "  --disconnected     solutions need not be connected\n"
    "  --maximal          only those that no other contains\n"
    "  --min N, --max N   the range of sizes\n"
    "  --require LABEL    a vertex that every solution has; may be repeated\n"
    "  --exclude LABEL    a vertex that none has; may be repeated\n"
    "  --limit N          stop after N solutions\n"
    "  --seconds S        stop after S seconds\n"
    "  --memory MIB       the most that tables may take (default 1024)\n"
    "  --threads N        0 for all cores\n"
    "  --shard I/N        part I of N, from 0\n"
    "  --show N           print the first N solutions (default 5)\n"
    "  --stream           print all solutions, one a line, and nothing else: the two sides and\n"
    "                     any edges, with tabs between those and spaces between labels\n"
    "  --count            print a table of counts by size, without listing\n"
    "  --total            count just the total, which is far cheaper\n"
    "  --sample N         print N uniform random solutions\n"
    "  --estimate         estimate the number of solutions\n"
    "  --best             print a largest solution, and what it leaves out\n"
    "  --seed N           varies a sample or an estimate\n"
    "  --read NAME=VALUE  overrule how the file is read, such as header=no\n";

struct options {
    const char *path, **required, **excluded;
    size_t required_count, excluded_count;
    enum { LIST, COUNT, TOTAL, SAMPLE, ESTIMATE, BEST } action;
    int32_t kind, disconnected, maximal;
    uint32_t min, max, threads, shard_index, shard_count;
    uint64_t limit, memory, show, draws, seed;
    int has_show, streams;
    double seconds;
    bipenum_read_options *reading;
};

/* It is installed under another name. */
static const char *program = "explore";

static void fail(int exit_status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", program);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(exit_status);
}

static bipenum_status check(bipenum_status status) {
    if (status < 0) fail(1, "%s", bipenum_last_error());
    return status;
}

static void *zeros(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) fail(1, "out of memory");
    return memory;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* The command line */

static uint64_t whole(const char *flag, const char *text, char terminator, uint64_t most) {
    char *end;
    errno = 0;
    uint64_t value = strtoull(text, &end, 10);
    if (*text < '0' || *text > '9' || *end != terminator || errno || value > most)
        fail(2, "%s does not take \"%s\"; see --help", flag, text);
    return value;
}

static void parse_value(struct options *options, const char *flag, const char *value) {
    char *end;
    if (!strcmp(flag, "--min")) {
        options->min = (uint32_t)whole(flag, value, 0, UINT32_MAX);
    } else if (!strcmp(flag, "--max")) {
        options->max = (uint32_t)whole(flag, value, 0, UINT32_MAX);
    } else if (!strcmp(flag, "--require")) {
        options->required[options->required_count++] = value;
    } else if (!strcmp(flag, "--exclude")) {
        options->excluded[options->excluded_count++] = value;
    } else if (!strcmp(flag, "--limit")) {
        options->limit = whole(flag, value, 0, UINT64_MAX);
    } else if (!strcmp(flag, "--seconds")) {
        options->seconds = strtod(value, &end);
        if (end == value || *end) fail(2, "%s does not take \"%s\"; see --help", flag, value);
    } else if (!strcmp(flag, "--memory")) {
        options->memory = whole(flag, value, 0, UINT64_MAX >> 20) << 20;
    } else if (!strcmp(flag, "--threads")) {
        options->threads = (uint32_t)whole(flag, value, 0, UINT32_MAX);
    } else if (!strcmp(flag, "--shard")) {
        options->shard_index = (uint32_t)whole(flag, value, '/', UINT32_MAX);
        options->shard_count = (uint32_t)whole(flag, strchr(value, '/') + 1, 0, UINT32_MAX);
    } else if (!strcmp(flag, "--show")) {
        options->show = whole(flag, value, 0, UINT64_MAX);
        options->has_show = 1;
    } else if (!strcmp(flag, "--sample")) {
        options->action = SAMPLE;
        options->draws = whole(flag, value, 0, UINT64_MAX);
        if (!options->has_show) options->show = options->draws;
    } else if (!strcmp(flag, "--seed")) {
        options->seed = whole(flag, value, 0, UINT64_MAX);
    } else if (!strcmp(flag, "--read")) {
        check(bipenum_read_options_parse(options->reading, value));
    } else {
        fail(2, "unknown option %s; see --help", flag);
    }
}

static struct options parse(int argc, char **argv) {
    struct options options = {.required = zeros((size_t)argc, sizeof(char *)),
                              .excluded = zeros((size_t)argc, sizeof(char *)),
                              .max = BIPENUM_UNBOUNDED,
                              .threads = 1,
                              .shard_count = 1,
                              .limit = BIPENUM_NO_LIMIT,
                              .memory = BIPENUM_DEFAULT_MEMORY_LIMIT,
                              .show = 5,
                              .seconds = 1e300};
    check(bipenum_read_options_new(&options.reading));
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--help")) {
            printf(USAGE, program);
            exit(0);
        } else if (!strcmp(argv[i], "--edges")) {
            options.kind = BIPENUM_SUBGRAPHS;
        } else if (!strcmp(argv[i], "--disconnected")) {
            options.disconnected = 1;
        } else if (!strcmp(argv[i], "--stream")) {
            options.streams = 1;
        } else if (!strcmp(argv[i], "--maximal")) {
            options.maximal = 1;
        } else if (!strcmp(argv[i], "--count")) {
            options.action = COUNT;
        } else if (!strcmp(argv[i], "--total")) {
            options.action = TOTAL;
        } else if (!strcmp(argv[i], "--estimate")) {
            options.action = ESTIMATE;
        } else if (!strcmp(argv[i], "--best")) {
            options.action = BEST;
        } else if (argv[i][0] == '-') {
            parse_value(&options, argv[i], i + 1 < argc ? argv[i + 1] : "");
            i++;
        } else if (options.path) {
            fail(2, "more than one file: %s and %s", options.path, argv[i]);
        } else {
            options.path = argv[i];
        }
    }
    if (!options.path) fail(2, "no file; see --help");
    if (options.streams && options.action != LIST && options.action != SAMPLE)
        fail(2, "--stream goes with listing or --sample");
    return options;
}

/* Progress */

static volatile sig_atomic_t interrupted;

static void interrupt(int number) { interrupted = number; }

/* Draws a bar if standard error is a terminal, and turns Ctrl-C into a clean stop. */
static int32_t report(const bipenum_progress *progress, void *userdata) {
    (void)userdata;
    if (isatty(STDERR_FILENO)) {
        char bar[31] = {0}, percent[16] = "    ?";
        for (int i = 0; i < 30; i++) bar[i] = i < (int)(progress->fraction * 30) ? '#' : '.';
        if (progress->fraction_is_known)
            snprintf(percent, sizeof percent, "%5.1f", 100 * progress->fraction);
        fprintf(stderr, "\r[%s]%s%%  ", bar, percent);
        if (isfinite(progress->bound))
            fprintf(stderr, "%.0f, at most %.0f", progress->weight, progress->bound);
        else
            fprintf(stderr, "%.3g solutions", progress->solutions);
        fprintf(stderr, "  %.1f s\033[K\r", progress->seconds);
    }
    return interrupted ? BIPENUM_STOP : BIPENUM_CONTINUE;
}

static void erase_bar(void) {
    if (isatty(STDERR_FILENO)) fputs("\033[K", stderr);
}

/* The query */

static uint32_t *find_vertices(const bipenum_graph *graph, const char **labels, size_t count) {
    uint32_t *vertices = zeros(count, sizeof *vertices);
    for (size_t i = 0; i < count; i++)
        check(bipenum_graph_find_label(graph, labels[i], &vertices[i]));
    return vertices;
}

static bipenum_query *make_query(const bipenum_graph *graph, const struct options *options) {
    bipenum_query *query;
    uint32_t *required = find_vertices(graph, options->required, options->required_count);
    uint32_t *excluded = find_vertices(graph, options->excluded, options->excluded_count);
    check(bipenum_query_new(options->kind, &query));
    check(bipenum_query_set_size(query, options->min, options->max));
    check(bipenum_query_set_required(query, required, options->required_count));
    check(bipenum_query_set_excluded(query, excluded, options->excluded_count));
    check(bipenum_query_set_connected(query, !options->disconnected));
    check(bipenum_query_set_maximal(query, options->maximal));
    check(bipenum_query_set_by_size(query, options->action != TOTAL));
    check(bipenum_query_set_limit(query, options->limit));
    check(bipenum_query_set_time_limit(query, options->seconds));
    check(bipenum_query_set_memory_limit(query, options->memory));
    check(bipenum_query_set_threads(query, options->threads));
    check(bipenum_query_set_shard(query, options->shard_index, options->shard_count));
    check(bipenum_query_set_progress(query, report, NULL));
    free(required);
    free(excluded);
    return query;
}

/* Listing, counting, estimating */

struct listing {
    const bipenum_graph *graph;
    uint64_t to_show; /* guarded by the lock of stdout */
    /* Padded, so that no two workers write to one cache line. */
    struct worker {
        uint64_t found, is_past_showing, padding[14];
    } * workers;
};

static void print_solution(const bipenum_graph *graph, const bipenum_solution *solution) {
    for (uint8_t side = 0; side < 2; side++) {
        const char *separator = "";
        fputs(side ? "} | {" : "  {", stdout);
        for (uint32_t i = 0; i < solution->vertex_count; i++) {
            if (solution->sides[i] != side) continue;
            printf("%s%s", separator, bipenum_graph_label(graph, solution->vertices[i]));
            separator = ", ";
        }
    }
    fputs(solution->edge_count ? "}  edges" : "}", stdout);
    for (uint32_t i = 0; i < solution->edge_count; i++) {
        bipenum_edge edge;
        check(bipenum_graph_edge(graph, solution->edges[i], &edge));
        printf(" %s-%s", bipenum_graph_label(graph, edge.u), bipenum_graph_label(graph, edge.v));
    }
    putchar('\n');
}

static int32_t visit(const bipenum_solution *solution, void *userdata) {
    struct listing *listing = userdata;
    struct worker *worker = &listing->workers[solution->worker];
    worker->found++;
    if (worker->is_past_showing) return BIPENUM_CONTINUE;
    flockfile(stdout);
    worker->is_past_showing = listing->to_show == 0;
    if (!worker->is_past_showing) {
        listing->to_show--;
        erase_bar();
        print_solution(listing->graph, solution);
    }
    funlockfile(stdout);
    return BIPENUM_CONTINUE;
}

/* A label that is empty or has a blank or a quote is quoted, with its quotes doubled. */
static void stream_label(const bipenum_graph *graph, uint32_t vertex, int *is_first) {
    const char *label = bipenum_graph_label(graph, vertex);
    int is_quoted = !*label || strpbrk(label, " \t\r\n\"");
    if (!*is_first) putchar_unlocked(' ');
    *is_first = 0;
    if (is_quoted) putchar_unlocked('"');
    for (; *label; label++) {
        if (*label == '"') putchar_unlocked('"');
        putchar_unlocked(*label);
    }
    if (is_quoted) putchar_unlocked('"');
}

static int32_t stream(const bipenum_solution *solution, void *userdata) {
    const struct listing *listing = userdata;
    listing->workers[solution->worker].found++;
    flockfile(stdout);
    for (uint8_t side = 0; side < 2; side++) {
        int is_first = 1;
        for (uint32_t i = 0; i < solution->vertex_count; i++)
            if (solution->sides[i] == side)
                stream_label(listing->graph, solution->vertices[i], &is_first);
        if (side == 0 || solution->edge_count) putchar_unlocked('\t');
    }
    int is_first = 1;
    for (uint32_t i = 0; i < solution->edge_count; i++) {
        bipenum_edge edge;
        check(bipenum_graph_edge(listing->graph, solution->edges[i], &edge));
        stream_label(listing->graph, edge.u, &is_first);
        stream_label(listing->graph, edge.v, &is_first);
    }
    putchar_unlocked('\n');
    int has_failed = ferror(stdout);
    funlockfile(stdout);
    return has_failed ? BIPENUM_STOP : BIPENUM_CONTINUE;
}

static void print_total(FILE *out, const char *digits, bipenum_status status, double seconds) {
    fputs(status == BIPENUM_STOPPED ? "stopped early after " : "", out);
    for (size_t left = strlen(digits); left > 0; left--)
        fprintf(out, left % 3 == 1 && left > 1 ? "%c," : "%c", *digits++);
    fprintf(out, " solutions in %.3f s\n", seconds);
}

static void list(const bipenum_graph *graph, const bipenum_query *query,
                 const struct options *options) {
    uint32_t threads = bipenum_query_threads(query);
    struct listing listing = {graph, options->show, zeros(threads, sizeof(struct worker))};
    bipenum_callback cb = options->streams ? stream : visit;
    double start = now();
    bipenum_status status =
        check(options->action == SAMPLE
                  ? bipenum_sample(graph, query, options->seed, options->draws, cb, &listing)
                  : bipenum_enumerate(graph, query, cb, &listing));
    double seconds = now() - start;
    uint64_t total = 0;
    for (uint32_t i = 0; i < threads; i++) total += listing.workers[i].found;
    char digits[21];
    snprintf(digits, sizeof digits, "%" PRIu64, total);
    erase_bar();
    print_total(options->streams ? stderr : stdout, digits, status, seconds);
    free(listing.workers);
}

static void count(const bipenum_graph *graph, const bipenum_query *query) {
    bipenum_counts *counts;
    const char *digits;
    double start = now();
    bipenum_status status = check(bipenum_count(graph, query, &counts));
    double seconds = now() - start;
    erase_bar();
    if (bipenum_counts_has_sizes(counts))
        puts(status == BIPENUM_STOPPED ? "size\tat least" : "size\tsolutions");
    for (uint32_t size = 1; size <= bipenum_counts_largest_size(counts); size++) {
        check(bipenum_counts_of_size_text(counts, size, &digits));
        if (strcmp(digits, "0")) printf("%" PRIu32 "\t%s\n", size, digits);
    }
    check(bipenum_counts_total_text(counts, &digits));
    print_total(stdout, digits, status, seconds);
    bipenum_counts_free(counts);
}

static void estimate(const bipenum_graph *graph, const bipenum_query *query, uint64_t seed) {
    bipenum_log_estimation found;
    check(bipenum_estimate_log10(graph, query, seed, &found));
    erase_bar();
    double exponent = found.log10_solutions < 300 ? 0 : floor(found.log10_solutions);
    double solutions = pow(10, found.log10_solutions - exponent);
    char power[32] = "";
    if (exponent > 0) snprintf(power, sizeof power, "e+%.0f", exponent);
    if (isinf(found.relative_error))
        printf("unknown: %.3g%s solutions, and likely far more\n", solutions, power);
    else
        printf("about %.3g%s solutions, with a standard error of %.2g%s\n", solutions, power,
               solutions * found.relative_error, power);
}

/* The best solution */

static int ascending(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void print_vertices_left_out(const bipenum_graph *graph, const bipenum_solution *solution) {
    uint32_t count = bipenum_graph_vertex_count(graph);
    char *is_taken = zeros(count, 1);
    for (uint32_t i = 0; i < solution->vertex_count; i++) is_taken[solution->vertices[i]] = 1;
    printf("left out (%" PRIu32 "):", count - solution->vertex_count);
    for (uint32_t vertex = 0; vertex < count; vertex++)
        if (!is_taken[vertex]) printf(" %s", bipenum_graph_label(graph, vertex));
    free(is_taken);
}

/* Sorts the edges by their ends, so that a repeat is not shown as an edge of its own. */
static void print_edges_left_out(const bipenum_graph *graph, const bipenum_solution *solution) {
    size_t ids = bipenum_graph_edge_id_count(graph), count = ids + solution->edge_count;
    uint64_t *keys = zeros(count, sizeof *keys);
    for (size_t i = 0; i < count; i++) {
        bipenum_edge edge;
        check(bipenum_graph_edge(graph, i < ids ? (uint32_t)i : solution->edges[i - ids], &edge));
        uint64_t low = edge.u < edge.v ? edge.u : edge.v, high = edge.u ^ edge.v ^ low;
        keys[i] = low << 33 | high << 1 | (i >= ids);
    }
    qsort(keys, count, sizeof *keys, ascending);
    printf("left out (%" PRIu32 "):", bipenum_graph_edge_count(graph) - solution->edge_count);
    for (size_t i = 0; i < count; i++) {
        uint32_t low = (uint32_t)(keys[i] >> 33), high = (uint32_t)(keys[i] >> 1);
        if (keys[i] >> 1 != keys[i + 1] >> 1 && keys[i] % 2 == 0 && low != high)
            printf(" %s-%s", bipenum_graph_label(graph, low), bipenum_graph_label(graph, high));
    }
    free(keys);
}

static void best(const bipenum_graph *graph, const bipenum_query *query) {
    bipenum_optimum *optimum;
    double start = now();
    bipenum_status status = check(bipenum_best(graph, query, NULL, 0, &optimum));
    double seconds = now() - start;
    const bipenum_solution *solution = bipenum_optimum_solution(optimum);
    erase_bar();
    if (solution) {
        print_solution(graph, solution);
        (solution->edge_count ? print_edges_left_out : print_vertices_left_out)(graph, solution);
        printf("\nsize %.0f, ", bipenum_optimum_weight(optimum));
    } else {
        fputs("no solution, ", stdout);
    }
    if (status == BIPENUM_STOPPED)
        printf("stopped early with a bound of %.0f after %.3f s\n", bipenum_optimum_bound(optimum),
               seconds);
    else
        printf("proved in %.3f s\n", seconds);
    bipenum_optimum_free(optimum);
}

int main(int argc, char **argv) {
    if (argc > 0) program = strrchr(argv[0], '/') ? strrchr(argv[0], '/') + 1 : argv[0];
    struct options options = parse(argc, argv);
    bipenum_graph *graph;
    /* A second Ctrl-C ends a wait for a pipe, during which there are no reports. */
    struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESTART | SA_RESETHAND};
    sigaction(SIGINT, &action, NULL);

    check(bipenum_read_options_set_progress(options.reading, report, NULL));
    bipenum_status status = bipenum_graph_read_file(options.path, options.reading, &graph);
    erase_bar();
    if (check(status) == BIPENUM_STOPPED) fail(128 + SIGINT, "%s", bipenum_last_error());
    fprintf(options.streams ? stderr : stdout, "%s: %s\n", options.path,
            bipenum_graph_describe(graph));

    bipenum_query *query = make_query(graph, &options);
    if (options.action == LIST || options.action == SAMPLE) list(graph, query, &options);
    if (options.action == COUNT || options.action == TOTAL) count(graph, query);
    if (options.action == ESTIMATE) estimate(graph, query, options.seed);
    if (options.action == BEST) best(graph, query);

    bipenum_query_free(query);
    bipenum_graph_free(graph);
    bipenum_read_options_free(options.reading);
    free(options.required);
    free(options.excluded);
    if (fflush(stdout) || ferror(stdout)) fail(1, "the output could not be written");
    return interrupted ? 128 + SIGINT : 0;
}
