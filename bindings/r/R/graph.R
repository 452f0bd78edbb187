# The graph object, and the method for each kind of input.

bipenum_graph <- function(g, ...) {
  UseMethod("bipenum_graph")
}

bipenum_graph.default <- function(g, ...) {
  refuse(
    "`g` must be an igraph graph, a two-column matrix or data frame, an adjacency matrix or a ",
    "path, not an object of class ", class(g)[1]
  )
}

bipenum_graph.bipenum_graph <- function(g, ...) {
  check_no_more(...)
  g
}

bipenum_graph.igraph <- function(g, ...) {
  check_no_more(...)
  need_package("igraph", "an igraph graph")
  names <- igraph::vertex_attr(g, "name")
  edges <- igraph::as_edgelist(g, names = FALSE)
  graph <- new_graph(igraph::vcount(g), edges, if (length(names)) names)
  graph$vertex_attributes <- igraph::vertex_attr(g)
  graph$edge_attributes <- igraph::edge_attr(g)
  graph$igraph_id <- igraph::graph_id(g)
  graph
}

bipenum_graph.data.frame <- function(g, vertices = NULL, ..., as_names = FALSE) {
  check_no_more(...)
  columns <- endpoint_columns(g)
  graph <- graph_from_columns(g, columns, vertices, as_names)
  graph$edge_attributes <- Filter(function(column) is.null(dim(column)), as.list(g)[-columns])
  graph
}

bipenum_graph.matrix <- function(g, type = c("auto", "edges", "adjacency"), vertices = NULL, ...,
                                 as_names = FALSE) {
  check_no_more(...)
  type <- check_choice(type, "type", c("auto", "edges", "adjacency"))
  if (type == "auto") {
    type <- matrix_type(g)
  }
  if (type == "edges") {
    if (ncol(g) != 2) {
      refuse("a matrix of edges must have two columns, not ", ncol(g))
    }
    return(graph_from_columns(g, 1:2, vertices, as_names))
  }
  if (!is.null(vertices) || !isFALSE(as_names)) {
    refuse("`vertices` and `as_names` go with a list of edges, not with an adjacency matrix")
  }
  if (!is.numeric(g) && !is.logical(g)) {
    refuse("an adjacency matrix must be numeric or logical, not ", typeof(g))
  }
  graph_from_adjacency(g, which)
}

bipenum_graph.table <- function(g, ...) {
  check_no_more(...)
  graph_from_adjacency(unclass(g), which)
}

bipenum_graph.Matrix <- function(g, ...) {
  check_no_more(...)
  graph_from_adjacency(g, Matrix::which)
}

bipenum_graph.character <- function(g, ...,
                                    progress = getOption("bipenum.progress", interactive())) {
  if (length(g) != 1 || is.na(g)) {
    refuse("a path must be one string, not ", show_value(g))
  }
  settings <- read_settings(list(...))
  handle <- with_progress(progress, function(report) {
    .Call(c_graph_read, path.expand(g), settings, report)
  }, function(report) "reading")
  names <- .Call(c_graph_labels, handle)
  new_graph(length(names), .Call(c_graph_edges, handle), names, read_decisions(handle), handle)
}

print.bipenum_graph <- function(x, ...) {
  cat("<bipenum_graph> ", x$description, "\n", sep = "")
  invisible(x)
}

# Reading a file shows the bar of the search that asked for it. A function hears of the search only.
as_graph <- function(g, progress) {
  is_path <- is.character(g) && is.null(dim(g))
  if (is_path) bipenum_graph(g, progress = isTRUE(progress)) else bipenum_graph(g)
}

matrix_type <- function(g) {
  if (is.logical(g) && nrow(g) > 0) {
    return("adjacency")
  }
  if (is.numeric(g) && identical(dim(g), c(2L, 2L))) {
    refuse(
      "a 2 x 2 matrix may be two edges or the adjacency matrix of two vertices: give ",
      "bipenum_graph(g, type = \"edges\") or bipenum_graph(g, type = \"adjacency\")",
      class = "bipenum_ambiguous"
    )
  }
  if (ncol(g) == 2 || is.character(g)) "edges" else "adjacency"
}

new_graph <- function(vertex_count, edges, names = NULL, decisions = NULL, handle = NULL) {
  edges <- matrix(as.integer(edges), ncol = 2, dimnames = list(NULL, c("from", "to")))
  if (is.null(handle)) {
    handle <- .Call(c_graph_from_edges, vertex_count, edges)
  }
  structure(
    list(
      vertex_count = as.integer(vertex_count),
      edges = edges,
      names = if (!is.null(names)) as_names(names),
      decisions = decisions,
      description = .Call(c_graph_describe, handle),
      cache = list2env(list(handle = handle), parent = emptyenv())
    ),
    class = "bipenum_graph"
  )
}

# For the C code, which indexes them by vertex.
graph_names <- function(graph) {
  if (!is.null(graph$names) && length(graph$names) != graph$vertex_count) {
    refuse("the graph has ", graph$vertex_count, " vertices but ", length(graph$names), " names")
  }
  graph$names
}

# A graph that was saved, or sent to another process, has lost its handle but not its edges.
graph_handle <- function(graph) {
  cache <- graph$cache
  if (!.Call(c_graph_is_live, cache$handle)) {
    cache$handle <- .Call(c_graph_from_edges, graph$vertex_count, graph$edges)
  }
  cache$handle
}
