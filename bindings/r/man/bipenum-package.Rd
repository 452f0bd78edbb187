\name{bipenum-package}
\alias{bipenum}
\alias{bipenum-package}
\docType{package}
\title{List, Count and Sample the Bipartite Subgraphs of a Graph}
\description{
There are two kinds of solution. With \code{connected = FALSE}, neither need be connected.
\describe{
  \item{\code{"induced"}}{A non-empty vertex set that induces a connected bipartite graph. A single
    vertex counts. Its size is its number of vertices.}
  \item{\code{"subgraphs"}}{A non-empty edge set that forms a connected bipartite graph. Its size is
    its number of edges.}
}
Even a small graph has very many. Start with \code{\link{bipartite_estimate}} or
\code{\link{bipartite_counts}}, then take a list with \code{\link{bipartite_induced}} or
\code{\link{bipartite_subgraphs}}, or batches with \code{\link{bipartite_cursor}}.
\code{\link{bipartite_sample}} draws at random, and \code{\link{bipartite_best}} finds the heaviest.
}
\section{Options}{
\code{bipenum.progress} and \code{bipenum.max_bytes} are the defaults of the arguments
\code{progress} and \code{max_bytes}.
}
\section{Conditions}{
Errors have the class \code{bipenum_error}. Those for input with several readings are also
\code{bipenum_ambiguous}, those for a graph or a result that does not fit \code{bipenum_too_large},
and those for a format or a question that the library does not serve \code{bipenum_unsupported}. The
warning that a result was cut short has the class \code{bipenum_incomplete}, and the one that most
vertex ids are unused \code{bipenum_unused_ids}.
}
\section{Licences}{
Those of the Rust crates in the library are in
\code{system.file("THIRD-PARTY.txt", package = "bipenum")}.
}
\keyword{package}
