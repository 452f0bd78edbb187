# A solution's place in its graph, and the solution as a graph of its own.

solution_graph <- function(g, solution) {
  need_package("igraph", "solution_graph()")
  graph <- bipenum_graph(g)
  side <- vertex_sides(graph, solution)
  vertices <- solution$vertices
  if (!is.null(names(vertices)) && !identical(names(vertices), graph$names[vertices])) {
    refuse("`solution` names its vertices otherwise than `g` does: is it from another graph?")
  }
  inside <- which(edges_inside(graph, solution, side))
  edges <- if (is.null(solution$edges)) induced_edges(graph, side, inside) else solution$edges
  ends <- match(t(graph$edges[edges, , drop = FALSE]), vertices)
  result <- igraph::make_graph(ends, n = length(vertices), directed = FALSE)

  own <- lapply(graph$vertex_attributes, `[`, vertices)
  own$name <- if (is.null(graph$names)) as_names(vertices) else graph$names[vertices]
  own$type <- solution$sides == 2
  igraph::vertex_attr(result) <- own
  if (length(graph$edge_attributes) > 0) {
    igraph::edge_attr(result) <- lapply(graph$edge_attributes, `[`, edges)
  }
  result
}

# 1 or 2 for each vertex of the solution, and 0 for the graph's other vertices.
vertex_sides <- function(graph, solution) {
  if (!is_solution(solution)) {
    refuse("`solution` must be one solution, as in solutions[[1]] or best$solution")
  }
  side <- integer(graph$vertex_count)
  side[vertex_ids(graph, solution$vertices, "`solution`")] <- solution$sides
  side
}

edges_inside <- function(graph, solution, side) {
  is_across <- side[graph$edges[, 1]] + side[graph$edges[, 2]] == 3
  if (is.null(solution$edges)) {
    return(is_across)
  }
  if (!all(solution$edges %in% which(is_across))) {
    refuse("`solution` has edges that do not join its sides: is it from another graph?")
  }
  seq_along(is_across) %in% solution$edges
}

# The edges `across` the sides without their repeats, provided that none lies within a side.
induced_edges <- function(graph, side, across) {
  from <- graph$edges[, 1]
  to <- graph$edges[, 2]
  if (any(from != to & side[from] > 0 & side[from] == side[to])) {
    refuse("`g` has an edge within one side of `solution`: is it from another graph?")
  }
  across[!duplicated(cbind(pmin(from, to), pmax(from, to))[across, , drop = FALSE])]
}
