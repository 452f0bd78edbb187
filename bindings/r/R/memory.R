# Refuses a list or table that would not fit in memory.

# Below this a list is let through without a look at the machine or at what is still to come.
small_bytes <- 2^23

# A function to call with each batch's bytes. Once their sum is no longer small it also asks for
# the `least` that the whole will take, so that a hopeless list is refused long before it is full.
memory_guard <- function(max_bytes, least = function(allowed) 0) {
  if (!is.null(max_bytes)) {
    max_bytes <- check_amount(max_bytes, "max_bytes")
  }
  held <- 0
  to_come <- NULL
  function(bytes) {
    held <<- held + bytes
    if (held <= min(small_bytes, max_bytes) || identical(max_bytes, Inf)) {
      return(invisible())
    }
    allowed <- if (is.null(max_bytes)) default_max_bytes(held) else max_bytes
    if (held <= allowed && is.null(to_come)) {
      to_come <<- least(allowed)
    }
    if (max(held, to_come) > allowed) {
      refuse_list(allowed)
    }
  }
}

refuse_list <- function(allowed) {
  size <- format(structure(allowed, class = "object_size"), units = "auto", standard = "SI")
  refuse(
    "the solutions would take more than ", size, " of memory. You can\n",
    "- ask for fewer, with `max_size`, `required`, `excluded` or `limit`;\n",
    "- learn how many there are, with bipartite_counts() or bipartite_estimate();\n",
    "- take them a batch at a time, or as a compact table, with bipartite_cursor();\n",
    "- or allow more memory, with `max_bytes`.",
    class = "bipenum_too_large"
  )
}

# What 64-bit R takes for so many solutions, which have so many vertices and edges in all. A vector
# has a 48-byte header and about 16 bytes of slack, and an attribute takes a 56-byte cell.
list_bytes <- function(graph, query, solutions, vertices, edges) {
  is_named <- !is.null(graph$names)
  vectors <- 3 + query$has_edges + is_named
  solutions * (24 + 64 * vectors + 56 * (1 + is_named)) + vertices * (8 + 8 * is_named) + edges * 4
}

# A lower bound on the whole list, from a brief count: unlike an estimate, it is never too high.
least_list_bytes <- function(graph, query, allowed) {
  if (is.finite(query$time_limit)) {
    return(0)
  }
  bytes <- function(count, size) {
    # A bipartite graph with e edges has at least 2 sqrt(e) vertices.
    vertices <- if (query$has_edges) 2 * sqrt(size) else size
    sum(count * list_bytes(graph, query, 1, vertices, size * query$has_edges))
  }
  smallest <- max(1, query$min_size)
  if (!is.null(query$draws)) {
    return(bytes(query$draws, smallest))
  }
  brief <- query
  brief$limit <- min(query$limit, floor(allowed / bytes(1, smallest)) + 1)
  brief$time_limit <- 1
  counts <- tryCatch(count_solutions(graph, brief, NULL), bipenum_too_large = function(error) NULL)
  if (is.null(counts)) {
    return(0)
  }
  # Under a limit, the list may hold other solutions than were counted.
  bytes(counts$count, if (is.finite(query$limit)) smallest else counts$size)
}

# Half of what would be free without the list. It is asked afresh for each batch, so forked
# workers see each other's lists.
default_max_bytes <- function(held) {
  free <- free_bytes()
  if (is.finite(free)) (held + free) / 2 else 2e9
}

# What Linux and this process's control groups (containers, Slurm) leave free; Inf if unknown.
free_bytes <- function(root = "") {
  groups <- read_lines(paste0(root, "/proc/self/cgroup"))
  room <- function(controller, mount, limit_file, used_field) {
    pattern <- paste0("^[0-9]+:", controller, ":/")
    path <- unlist(strsplit(sub(pattern, "", grep(pattern, groups, value = TRUE)), "/"))
    folders <- Reduce(file.path, path, paste0(root, mount), accumulate = TRUE)
    vapply(folders, function(folder) {
      read_number(file.path(folder, limit_file)) -
        read_number(file.path(folder, "memory.stat"), used_field)
    }, 0)
  }
  max(0, min(
    Inf,
    1024 * read_number(paste0(root, "/proc/meminfo"), "MemAvailable:"),
    room("", "/sys/fs/cgroup", "memory.max", "anon "),
    room("memory", "/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
    na.rm = TRUE
  ))
}

read_lines <- function(path) {
  if (file.access(path, 4) == 0) readLines(path, warn = FALSE) else character()
}

# The number after `field` at the start of a line; NA if there is none.
read_number <- function(path, field = "") {
  pattern <- paste0("^", field, " *([0-9]+).*")
  as.double(sub(pattern, "\\1", grep(pattern, read_lines(path), value = TRUE)[1]))
}
