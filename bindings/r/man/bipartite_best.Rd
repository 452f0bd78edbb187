\name{bipartite_best}
\alias{bipartite_best}
\title{Find the Heaviest Bipartite Subgraph}
\description{
Finds a solution of the greatest total weight, and proves that none is heavier. The problem is
NP-hard, so give a \code{time_limit} for a graph that you do not know.
}
\usage{
bipartite_best(g, kind = c("induced", "subgraphs"), weights = NULL,
               min_size = 0, max_size = Inf, required = NULL, excluded = NULL,
               time_limit = Inf,
               progress = getOption("bipenum.progress", interactive()),
               connected = TRUE, maximal = FALSE, memory_limit = NULL)
}
\arguments{
  \item{g}{\argGraph}
  \item{kind}{\argKind}
  \item{weights}{A finite number for each vertex, or for each edge id if the kind is
    \code{"subgraphs"}; or the name of an \pkg{igraph} attribute or of a data frame's column that
    has them. Named weights of named vertices go by name. \code{NULL} makes them all 1, also where
    there is an attribute \code{weight}, and so finds a largest solution.}
  \item{min_size, max_size}{\argSizes}
  \item{required, excluded}{\argVertices}
  \item{time_limit}{\argTimeLimit}
  \item{progress}{\argProgress}
  \item{connected, maximal}{\argShape}
  \item{memory_limit}{\argMemoryLimit}
}
\details{
Of repeated edges only the first counts, with its own weight. \code{maximal = TRUE} is an error of
class \code{bipenum_unsupported}.
}
\value{
A list of
  \item{solution}{One solution, as in the list of \code{\link{bipartite_induced}}; \code{NULL} if
    there is none, or none was found in time.}
  \item{weight}{Its weight; \code{-Inf} without one.}
  \item{bound}{No solution weighs more than this.}
The bound is the weight unless the time ran out, which gives a warning and makes
\code{\link{is_complete}} \code{FALSE}.
}
\examples{
g <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "a"), weight = c(1, 2, 4))
best <- bipartite_best(g, "subgraphs", weights = "weight")
g[best$solution$edges, ]
}
