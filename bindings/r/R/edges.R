# Graphs from two columns of endpoints, and from adjacency matrices.

# `columns` are the positions of the endpoints in `g`, a matrix or data frame.
graph_from_columns <- function(g, columns, vertices, has_names) {
  column <- function(index) if (is.data.frame(g)) g[[index]] else g[, index]
  from <- column(columns[1])
  to <- column(columns[2])
  where <- paste("column", columns)
  check_endpoints(from, where[1])
  check_endpoints(to, where[2])
  if (check_flag(has_names, "as_names") || is_text(from) || is_text(to) || is_text(vertices)) {
    graph_from_names(as_names(from), as_names(to), vertices)
  } else {
    graph_from_ids(from, to, where, vertices)
  }
}

# Among further columns, only names can tell which two hold the endpoints.
endpoint_columns <- function(g) {
  names <- tolower(names(g))
  if (ncol(g) == 2) {
    return(1:2)
  }
  for (pair in list(c("from", "to"), c("source", "target"))) {
    if (all(pair %in% names)) {
      return(match(pair, names))
    }
  }
  if (!identical(names[3], "weight")) {
    refuse(
      "a data frame of edges must have the columns `from` and `to`, or two columns, not ", ncol(g),
      ": choose them as in g[1:2], or give an adjacency matrix as as.matrix(g)"
    )
  }
  1:2
}

check_endpoints <- function(column, where) {
  check_vertices(column, where)
  if (!is.null(dim(column))) {
    refuse(where, " must be a vector, not a matrix")
  }
  if (is_text(column) && any(column == "")) {
    refuse(where, " has an empty name at position ", which(column == "")[1])
  }
}

graph_from_ids <- function(from, to, where, vertices) {
  most <- .Machine$integer.max
  if (!is.null(vertices)) {
    most <- check_whole(vertices, "vertices", to = most)
  }
  advice <- "; to take the numbers as names, give bipenum_graph(g, as_names = TRUE)"
  edges <- c(check_ids(from, where[1], most, advice), check_ids(to, where[2], most, advice))
  graph <- new_graph(if (is.null(vertices)) max(0L, edges) else most, edges)
  if (is.null(vertices)) {
    warn_if_mostly_unused(graph$vertex_count, length(unique(edges)), advice)
  }
  graph
}

warn_if_mostly_unused <- function(count, used, advice) {
  if (used < count / 2) {
    warning(warningCondition(class = "bipenum_unused_ids", paste0(
      "numbers are vertex ids, so the graph has ", show_number(count), " vertices, of which ",
      show_number(count - used), " have no edge", advice, ", and to keep them as ids, ",
      "bipenum_graph(g, vertices = ", count, ")"
    )))
  }
}

graph_from_names <- function(from, to, vertices) {
  if (is.null(vertices)) {
    names <- unique(c(rbind(from, to)))
  } else {
    check_vertices(vertices, "`vertices`")
    names <- as_names(vertices)
    if (anyDuplicated(names)) {
      refuse("`vertices` has ", show_value(names[anyDuplicated(names)]), " twice")
    }
  }
  edges <- match(c(from, to), names)
  if (anyNA(edges)) {
    refuse("the endpoint ", show_value(c(from, to)[is.na(edges)][1]), " is not in `vertices`")
  }
  new_graph(length(names), edges, names)
}

# `which` is base's or Matrix's. Mirrored entries make one edge, and edges are numbered down the
# columns of the upper triangle, so that ids do not depend on how the matrix is stored.
graph_from_adjacency <- function(g, which) {
  if (length(dim(g)) != 2 || nrow(g) != ncol(g)) {
    refuse(
      "an adjacency matrix must be square, and edges need a plain matrix of two columns; this is ",
      paste(dim(g), collapse = " x ")
    )
  }
  if (anyNA(g)) {
    place <- which(is.na(g), arr.ind = TRUE)
    refuse("the adjacency matrix has NA in row ", place[1, 1], ", column ", place[1, 2])
  }
  entries <- unname(which(g != 0, arr.ind = TRUE))
  low <- pmin(entries[, 1], entries[, 2])
  high <- pmax(entries[, 1], entries[, 2])
  edges <- cbind(low, high)[order(high, low), , drop = FALSE]
  is_first <- diff(c(0L, edges[, 1])) != 0 | diff(c(0L, edges[, 2])) != 0
  new_graph(nrow(g), edges[is_first, ], adjacency_names(g))
}

adjacency_names <- function(g) {
  rows <- rownames(g)
  columns <- colnames(g)
  if (!is.null(rows) && !is.null(columns) && !identical(unname(rows), unname(columns))) {
    refuse(
      "the rows and columns of the adjacency matrix have different names: ",
      "if they are the same vertices in the same order, give unname(g), and otherwise the edges"
    )
  }
  if (is.null(rows)) columns else rows
}
