# Solutions as a long table, with a row for each of their vertices or edges.

# nolint start: object_name_linter. The generic names `row.names`.
as.data.frame.bipenum_solutions <- function(x, row.names = NULL, optional = FALSE, ...,
                                            rows = NULL) {
  columns <- long_columns(x, check_rows(rows, attr(x, "kind")))
  as.data.frame(columns, row.names = row.names)
}

as.data.frame.bipenum_cursor <- function(x, row.names = NULL, optional = FALSE, ..., rows = NULL,
                                         max_bytes = getOption("bipenum.max_bytes"),
                                         progress = getOption("bipenum.progress", interactive())) {
  rows <- check_rows(rows, x$kind)
  hold <- memory_guard(max_bytes)
  taken <- 0L
  parts <- drain(x, progress, function(batch) {
    columns <- long_columns(batch$solutions, rows, taken)
    taken <<- taken + length(batch$solutions)
    hold(sum(lengths(columns) * ifelse(vapply(columns, is.character, NA), 8, 4)))
    columns
  })
  parts <- c(parts, list(long_columns(list(), rows)))
  columns <- sapply(names(parts[[1]]), function(name) join(parts, name), simplify = FALSE)
  structure(as.data.frame(columns, row.names = row.names), complete = is_complete(x))
}
# nolint end

check_rows <- function(rows, kind) {
  choices <- c(if (kind == "subgraphs") "edges", "vertices")
  if (is.null(rows)) choices[1] else check_choice(rows, "rows", choices)
}

# The solutions are numbered from `before` + 1.
long_columns <- function(solutions, rows, before = 0L) {
  items <- lapply(solutions, `[[`, rows)
  solution <- rep.int(before + seq_along(items), lengths(items))
  ids <- as.integer(unlist(items, use.names = FALSE))
  if (rows == "edges") {
    return(list(solution = solution, edge = ids))
  }
  columns <- list(solution = solution, vertex = ids, side = as.integer(join(solutions, "sides")))
  columns$name <- unlist(lapply(items, names), use.names = FALSE)
  columns
}

join <- function(parts, field) {
  unlist(lapply(parts, `[[`, field), use.names = FALSE)
}
