% The descriptions of arguments that several pages share. A macro must stay on one line.
\newcommand{\argGraph}{A graph: anything that \code{\link{bipenum_graph}} takes.}
\newcommand{\argKind}{Vertex sets or edge sets: see \link{bipenum-package}.}
\newcommand{\argSizes}{The sizes wanted, both included: vertices if induced, and edges if not.}
\newcommand{\argVertices}{Vertices of which a solution has all, and none. Numbers are ids from 1, and strings are names.}
\newcommand{\argLimit}{The most solutions to find.}
\newcommand{\argTimeLimit}{The most time to take, in seconds or as a \code{difftime}.}
\newcommand{\argShard}{\code{c(index, count)}: one of \code{count} disjoint parts of about equal size, with \code{index} from 1. Limits apply to each part alone.}
\newcommand{\argProgress}{\code{TRUE} for a bar once the call has taken a second, \code{FALSE} for none, or a function of the solutions so far, the seconds and the estimated fraction done, which is called about ten times a second. The fraction is 0 while it is not known; a function that has a further argument \code{fraction_is_known} is told which. Ctrl-C interrupts in every case.}
