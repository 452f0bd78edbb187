# Draws a solution in its graph.

plot_bipartite <- function(g, solution, colors = c("#56B4E9", "#E69F00"), ...) {
  need_package("igraph", "plot_bipartite()")
  graph <- bipenum_graph(g)
  if (length(colors) != 2) {
    refuse("`colors` must have one color for each side, not ", show_value(colors))
  }
  side <- vertex_sides(graph, solution)
  is_inside <- edges_inside(graph, solution, side)
  drawn <- igraph::make_graph(c(t(graph$edges)), n = graph$vertex_count, directed = FALSE)
  layout <- if (inherits(g, "igraph")) igraph::graph_attr(g, "layout")
  style <- list(
    # Not random, so that the pictures of one graph can be compared.
    layout = if (is.null(layout)) igraph::layout_with_kk else layout,
    vertex.color = c("grey96", colors)[side + 1],
    vertex.shape = ifelse(side == 2, "square", "circle"),
    vertex.frame.color = ifelse(side > 0, "grey15", "grey75"),
    vertex.label = if (is.null(graph$names)) seq_along(side) else graph$names,
    vertex.label.color = ifelse(side > 0, "black", "grey50"),
    vertex.label.family = "sans",
    edge.color = ifelse(is_inside, "grey15", "#A0A0A066"),
    edge.width = ifelse(is_inside, 2.5, 1)
  )
  style <- c(list(...), style[setdiff(names(style), names(list(...)))])
  do.call(igraph::plot.igraph, c(list(drawn), style))
  invisible(style)
}
