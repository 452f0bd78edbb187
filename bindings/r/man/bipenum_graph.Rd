\name{bipenum_graph}
\alias{bipenum_graph}
\alias{bipenum_graph.data.frame}
\alias{bipenum_graph.matrix}
\alias{bipenum_graph.character}
\title{Prepare a Graph}
\description{
Every function of the package passes its \code{g} through this one. Call it yourself to give
options, to look up edge ids, or to prepare a large graph once for many searches.
}
\usage{
bipenum_graph(g, ...)

\method{bipenum_graph}{data.frame}(g, vertices = NULL, ..., as_names = FALSE)

\method{bipenum_graph}{matrix}(g, type = c("auto", "edges", "adjacency"), vertices = NULL,
              ..., as_names = FALSE)

\method{bipenum_graph}{character}(g, ...,
              progress = getOption("bipenum.progress", interactive()))
}
\arguments{
  \item{g}{An \pkg{igraph} graph, a data frame or two-column matrix of edges, an adjacency matrix
    (dense, a table, or of the \pkg{Matrix} package), or the path of a file.}
  \item{vertices}{For edges: the number of vertices, or all their names in order. It adds the
    vertices that have no edge.}
  \item{type}{What the matrix is. By default one with two columns is edges, and a square or logical
    one is an adjacency matrix. A numeric 2 x 2 matrix is refused unless this is given.}
  \item{as_names}{For edges: whether numbers are names, as they are in a file, rather than ids.}
  \item{progress}{\argProgress}
  \item{\dots}{For a path: read options, as below.}
}
\details{
Directions are ignored, and weights count only where \code{\link{bipartite_best}} is asked for them.
Loops are dropped, and of repeated edges the first stands for all. Ids start at 1.
\describe{
  \item{\pkg{igraph}}{Vertex ids, edge ids, names and other attributes are kept.}
  \item{Edges}{An edge's id is its row. Numbers are vertex ids, so the graph has every vertex up to
    the largest; \code{NA}, fractions and 0 are errors, and there is a warning if most ids are
    unused and \code{vertices} is not given. If either column has strings or a factor, both hold
    names, and vertices are numbered as they first appear, row by row. In a data frame of more than
    two columns the endpoints are \code{from} and \code{to}, \code{source} and \code{target}, or the
    two before a third column \code{weight}; the rest are attributes of the edges.}
  \item{Adjacency matrix}{Each entry other than zero is an edge, in either triangle. Edges are
    numbered down the columns of the upper triangle. Row or column names are kept.}
  \item{File}{An edge list, an adjacency table or list, SIF, Matrix Market, DIMACS, t/v/e, graph6
    or sparse6, with or without gzip. The file's labels become names, also if they are numbers: in a
    file that counts from 0, the vertex named \code{"0"} has the id 1. Names are not
    Unicode-normalised. Ctrl-C interrupts reading.}
}
}
\section{Read options}{
The reader tells these from the content, and refuses a file that has several readings.
\describe{
  \item{\code{format}}{\code{"edges"}, \code{"table"}, \code{"adjlist"}, \code{"sif"},
    \code{"mtx"}, \code{"dimacs"}, \code{"tve"}, \code{"graph6"}, \code{"sparse6"} or
    \code{"digraph6"}.}
  \item{\code{encoding}}{\code{"utf-8"}, \code{"utf-16le"}, \code{"utf-16be"} or
    \code{"windows-1252"}.}
  \item{\code{first_line}}{The line at which the graph or its header starts.}
  \item{\code{delimiter}}{One character; a space stands for any run of spaces and tabs.}
  \item{\code{source}, \code{target}}{The columns of the endpoints, by number or name.}
  \item{\code{header}, \code{numbers}, \code{two_mode}}{Whether the first row is a header, whether
    labels are whole numbers, and whether sources and targets are separate vertices.}
  \item{\code{comments}, \code{quotes}, \code{zeros}, \code{check_counts}}{Whether lines that start
    with \code{#} or \code{\%} are comments, whether double quotes enclose fields, whether a stored
    zero in Matrix Market is an edge, and whether a declared number of edges must be right.}
}
}
\value{
A list of class \code{bipenum_graph}, to be read and not changed. It may be saved or sent to other
processes.
  \item{vertex_count}{The number of vertices.}
  \item{edges}{A matrix with the two endpoints of each edge id, dropped edges included.}
  \item{names}{The vertices' names, or \code{NULL}.}
  \item{decisions}{For a file, a list of what the reader decided, in the terms of the read options,
    and \code{gzip}.}
  \item{description}{One line with the size, what was dropped and what was decided.}
}
\examples{
bipenum_graph(data.frame(from = c("a", "b", "b"), to = c("b", "c", "a")))
bipenum_graph(rbind(c(1, 2), c(2, 3)), type = "edges", vertices = 4)

path <- tempfile()
writeLines(c("year;boss;clerk", "1990;Ada;Bo", "1991;Bo;Cy"), path)
graph <- bipenum_graph(path, header = TRUE, source = "boss", target = "clerk")
graph$names
str(graph$decisions)
unlink(path)
}
