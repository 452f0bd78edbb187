# Shows how far a call has come.

# Calls `work` with what the library is to report to: the user's function, a bar, or NULL.
with_progress <- function(progress, work, describe = describe_search) {
  if (is.function(progress)) {
    asked <- names(formals(args(progress)))
    return(work(function(report) {
      further <- report[-(1:3)]
      do.call(progress, c(unname(report[1:3]), further[names(further) %in% asked]))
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
  work(function(report) {
    if (proc.time()[["elapsed"]] - start >= 1) {
      percent <- if (report$fraction_is_known) floor(100 * report$fraction) else "?"
      line <- sprintf(
        "[%-20s] %2s%%  %s  %.0f s",
        strrep("=", floor(20 * report$fraction)), percent, describe(report), report$seconds
      )
      width <<- max(width, nchar(line))
      message("\r", formatC(line, width = -width), appendLF = FALSE)
    }
  })
}

describe_search <- function(report) {
  paste(show_number(report$solutions), "solutions")
}
