\name{plot_bipartite}
\alias{plot_bipartite}
\title{Draw a Solution in Its Graph}
\description{
Draws the graph in grey and the solution on it, with dark edges. Side 1 has circles of one color,
and side 2 squares of another. It needs the \pkg{igraph} package.
}
\usage{
plot_bipartite(g, solution, colors = c("#56B4E9", "#E69F00"), ...)
}
\arguments{
  \item{g}{The graph that was searched.}
  \item{solution}{One solution, of either kind.}
  \item{colors}{The colors of the two sides.}
  \item{\dots}{Arguments for \code{igraph::plot.igraph}, such as \code{layout}, \code{vertex.size}
    or \code{main}. They overrule this function's own. The layout is otherwise that of \code{g}, if
    it has one, or Kamada and Kawai's.}
}
\value{
Invisibly, the list of the graphical arguments that were used.
}
\examples{
if (requireNamespace("igraph", quietly = TRUE)) {
  g <- igraph::make_graph("Petersen")
  plot_bipartite(g, bipartite_induced(g, min_size = 7)[[1]])
}
}
