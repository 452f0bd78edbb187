# The heaviest solution.

bipartite_best <- function(g, kind = c("induced", "subgraphs"), weights = NULL, min_size = 0,
                           max_size = Inf, required = NULL, excluded = NULL, time_limit = Inf,
                           progress = getOption("bipenum.progress", interactive()),
                           connected = TRUE, maximal = FALSE, memory_limit = NULL) {
  graph <- as_graph(g, progress)
  query <- new_query(graph, kind, environment())
  weights <- if (!is.null(weights)) check_weights(graph, query$has_edges, weights)
  best <- with_progress(progress, function(report) {
    .Call(c_find_best, graph_handle(graph), query, weights, graph_names(graph), report)
  }, function(report) sprintf("weight %g, bound %g", report$weight, report$bound))
  if (!is_complete(best)) {
    warn_incomplete("`time_limit` ended the search: a solution may weigh up to ", best$bound)
  }
  best
}

# One double for each vertex or edge id.
check_weights <- function(graph, has_edges, weights) {
  item <- if (has_edges) "edge" else "vertex"
  count <- if (has_edges) nrow(graph$edges) else graph$vertex_count
  if (is.character(weights) && length(weights) == 1) {
    weights <- attribute_weights(graph, item, weights)
  }
  if (!is.numeric(weights)) {
    refuse("`weights` must be numbers, not ", class(weights)[1], " values")
  }
  if (length(weights) != count) {
    refuse("`weights` must have one number for each ", item, ": ", count, ", not ", length(weights))
  }
  bad <- which(!is.finite(weights))[1]
  if (!is.na(bad)) {
    refuse("`weights` has ", weights[[bad]], " at position ", bad)
  }
  if (!has_edges && !is.null(graph$names) && !is.null(names(weights))) {
    weights <- in_vertex_order(graph, weights)
  }
  as.double(weights)
}

attribute_weights <- function(graph, item, name) {
  weights <- graph[[paste0(item, "_attributes")]][[name]]
  if (is.null(weights)) {
    refuse("`weights` is ", show_value(name), ", but the graph has no such ", item, " attribute")
  }
  unname(weights)
}

in_vertex_order <- function(graph, weights) {
  if (identical(names(weights), graph$names)) {
    return(weights)
  }
  ids <- vertex_ids(graph, names(weights), "`weights`")
  if (anyDuplicated(ids)) {
    refuse("`weights` has the name ", show_value(names(weights)[anyDuplicated(ids)]), " twice")
  }
  weights[order(ids)]
}
