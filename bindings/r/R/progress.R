# Shows how far a search has come.

# Calls `work` with what the library is to report to: the user's function, a bar, or NULL.
with_progress <- function(progress, work) {
  if (is.function(progress)) {
    if ("fraction_is_known" %in% names(formals(args(progress)))) {
      return(work(function(solutions, seconds, fraction, known) {
        progress(solutions, seconds, fraction, fraction_is_known = known)
      }))
    }
    return(work(function(solutions, seconds, fraction, known) {
      progress(solutions, seconds, fraction)
    }))
  }
  if (isFALSE(progress)) {
    return(work(NULL))
  }
  if (!isTRUE(progress)) {
    refuse("`progress` must be TRUE, FALSE or a function, not ", show_value(progress))
  }
  start <- proc.time()[["elapsed"]]
  width <- 0
  on.exit(if (width > 0) message("\r", strrep(" ", width), "\r", appendLF = FALSE))
  work(function(solutions, seconds, fraction, known) {
    if (proc.time()[["elapsed"]] - start >= 1) {
      line <- sprintf(
        "[%-20s] %2s%%  %s solutions  %.0f s",
        strrep("=", floor(20 * fraction)), if (known) floor(100 * fraction) else "?",
        show_number(solutions), seconds
      )
      width <<- max(width, nchar(line))
      message("\r", formatC(line, width = -width), appendLF = FALSE)
    }
  })
}
