/* Workers, progress, forking, and one graph in several of the caller's threads. */

#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static pthread_t caller;

static int32_t tally_by_worker(const bipenum_solution *solution, void *totals) {
    CHECK(solution->worker < 3 && (solution->worker == 0) == pthread_equal(pthread_self(), caller));
    return tally(solution, (uint64_t *)totals + solution->worker);
}

static void list_in_shards_on_threads(const bipenum_graph *graph) {
    bipenum_query *query = new_query(BIPENUM_INDUCED);
    uint64_t totals[3] = {0};
    CHECK(bipenum_query_threads(query) == 1);
    OK(bipenum_query_set_threads(query, 0));
    CHECK(bipenum_query_threads(query) >= 1);
    OK(bipenum_query_set_threads(query, 3));
    for (uint32_t index = 0; index < 2; index++) {
        OK(bipenum_query_set_shard(query, index, 2));
        OK(bipenum_enumerate(graph, query, tally_by_worker, totals));
    }
    CHECK(totals[0] + totals[1] + totals[2] == 11506);
    bipenum_query_free(query);
}

static void *use_the_graph(void *graph) {
    uint64_t total = 0;
    CHECK(!strcmp(bipenum_last_error(), ""));
    OK(bipenum_induced(graph, tally, &total));
    FAILS(bipenum_induced(graph, NULL, NULL), BIPENUM_ERR_NULL_POINTER, "cb");
    CHECK(total == 11506);
    return NULL;
}

static int32_t answer_report(const bipenum_progress *progress, void *verdict) {
    CHECK(pthread_equal(pthread_self(), caller));
    CHECK(progress->seconds >= 0.1 && progress->fraction >= 0 && progress->fraction < 1);
    CHECK(progress->fraction_is_known || progress->fraction == 0);
    return *(int32_t *)verdict;
}

static int32_t fail_on_a_helper(const bipenum_solution *solution, void *userdata) {
    (void)userdata;
    /* The host's signals go to its own threads, but a fault to the thread that caused it. */
    sigset_t blocked;
    CHECK(!pthread_sigmask(SIG_BLOCK, NULL, &blocked));
    CHECK(sigismember(&blocked, SIGINT) == (solution->worker != 0));
    CHECK(sigismember(&blocked, SIGALRM) == (solution->worker != 0));
    CHECK(!sigismember(&blocked, SIGSEGV));
    return solution->worker == 0 ? BIPENUM_CONTINUE : 99;
}

static void end_an_endless_search(void) {
    bipenum_graph *graph = new_grid(20, 20);
    bipenum_query *query = new_query(BIPENUM_INDUCED);
    bipenum_counts *counts;
    bipenum_cursor *cursor;
    const bipenum_batch *batch;
    int32_t verdict = BIPENUM_STOP;
    OK(bipenum_query_set_threads(query, 2));
    FAILS(bipenum_enumerate(graph, query, fail_on_a_helper, NULL), BIPENUM_ERR_VERDICT, "99");

    OK(bipenum_query_set_progress(query, answer_report, &verdict));
    CHECK(bipenum_count(graph, query, &counts) == BIPENUM_STOPPED);
    bipenum_counts_free(counts);
    OK(bipenum_cursor_new(graph, query, &cursor));
    while (bipenum_cursor_next(cursor, 10, &batch) == BIPENUM_OK) CHECK(batch->count > 0);
    CHECK(bipenum_cursor_next(cursor, 10, &batch) == BIPENUM_STOPPED);
    bipenum_cursor_free(cursor);
    verdict = BIPENUM_PRUNE;
    FAILS(bipenum_count(graph, query, &counts), BIPENUM_ERR_VERDICT, "progress callback");
    CHECK(counts == NULL);
    bipenum_query_free(query);
    bipenum_graph_free(graph);
}

int main(void) {
    caller = pthread_self();
    bipenum_graph *graph = new_grid(4, 4);
    list_in_shards_on_threads(graph);
    end_an_endless_search();

    pthread_t threads[3];
    for (int i = 0; i < 3; i++) CHECK(!pthread_create(&threads[i], NULL, use_the_graph, graph));
    for (int i = 0; i < 3; i++) CHECK(!pthread_join(threads[i], NULL));
    CHECK(says("progress callback"));

    int status = 0;
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        list_in_shards_on_threads(graph);
    } else {
        CHECK(waitpid(child, &status, 0) == child);
    }
    bipenum_graph_free(graph);
    return status != 0;
}
