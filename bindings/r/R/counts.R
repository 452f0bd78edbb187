# Exact counts and estimates.

bipartite_counts <- function(g, kind = c("induced", "subgraphs"), min_size = 0, max_size = Inf,
                             required = NULL, excluded = NULL, limit = Inf, time_limit = Inf,
                             shard = c(1, 1), threads = 1,
                             progress = getOption("bipenum.progress", interactive()), ...,
                             by_size = TRUE, connected = TRUE, maximal = FALSE,
                             memory_limit = NULL) {
  check_no_more(...)
  graph <- as_graph(g, progress)
  query <- new_query(graph, kind, environment())
  counts <- with_progress(progress, function(report) count_solutions(graph, query, report))
  if (!is_complete(counts)) {
    warn_incomplete("`limit` or `time_limit` cut the count short: each figure is a lower bound")
  }
  counts
}

bipartite_estimate <- function(g, kind = c("induced", "subgraphs"), min_size = 0, max_size = Inf,
                               required = NULL, excluded = NULL, limit = Inf, shard = c(1, 1),
                               seed = 1, ..., log10 = FALSE, time_limit = Inf,
                               progress = getOption("bipenum.progress", interactive()),
                               connected = TRUE, maximal = FALSE, memory_limit = NULL) {
  check_no_more(...)
  graph <- as_graph(g, progress)
  query <- new_query(graph, kind, environment())
  check_flag(log10, "log10")
  with_progress(progress, function(report) {
    .Call(c_estimate_total, graph_handle(graph), query, check_seed(seed), log10, report)
  })
}

count_solutions <- function(graph, query, report) {
  counts <- .Call(c_count_solutions, graph_handle(graph), query, report)
  size <- if (query$by_size) which(seq_along(counts$by_size) >= query$min_size) else NA_integer_
  exact <- if (query$by_size) counts$by_size[size] else counts$total
  table <- data.frame(size = size, count = as.double(exact), exact = exact)
  attr(table, "total") <- counts$total
  attr(table, "complete") <- counts$complete
  table
}
