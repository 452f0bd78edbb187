thread_count <- function() {
  length(dir("/proc/self/task"))
}

test_that("progress is reported while counting and while finding nothing", {
  searches <- list(
    function(report) bipartite_counts(endless, threads = 2, progress = report),
    function(report) bipartite_induced(endless, min_size = unreachable_size, progress = report)
  )
  for (search in searches) {
    reports <- NULL
    callCC(function(leave) {
      search(function(solutions, seconds, fraction) {
        reports <<- rbind(reports, data.frame(solutions, seconds, fraction))
        if (nrow(reports) == 2) leave(NULL)
      })
    })
    expect_gt(diff(reports$seconds), 0)
    expect_true(all(reports$fraction >= 0 & reports$fraction < 1))
  }
  expect_identical(reports$solutions, c(0, 0))
})

test_that("reading and the other questions report progress, and a jump ends them", {
  set.seed(6)
  dense <- random_edges(2000, 600000) # an estimate must outlast the wait for the first report
  searches <- list(
    function(report) bipartite_estimate(dense, "subgraphs", max_size = 30, progress = report),
    function(report) bipenum_graph(file_with("p edge 100000000 0"), progress = report),
    function(report) bipartite_sample(endless, 1, time_limit = 1000, progress = report),
    function(report) {
      as.data.frame(bipartite_cursor(endless, min_size = unreachable_size), progress = report)
    }
  )
  for (search in searches) {
    expect_identical(callCC(function(leave) search(function(...) leave("left"))), "left")
  }
  gap <- callCC(function(leave) {
    bipartite_best(endless, progress = function(..., weight, bound) {
      if (is.finite(bound - weight)) leave(bound - weight)
    })
  })
  expect_gt(gap, 0)
})

test_that("the bar shows for long work only", {
  expect_silent(bipartite_counts(petersen, progress = TRUE))
  shown <- capture_messages(suppressWarnings(
    bipartite_counts(endless, time_limit = 2, progress = TRUE)
  ))
  expect_match(shown[1], "^\r\\[[= ]{20}\\] +[0-9]+% .* solutions")
  expect_match(shown[length(shown)], "^\r +\r$")
})

test_that("an error in a progress function arrives whole, after the library has cleaned up", {
  threads <- thread_count()
  fail <- function(...) stop(errorCondition("mine", class = "my_error"))
  expect_error(bipartite_counts(endless, threads = 2, progress = fail), "mine", class = "my_error")
  # A jump across the library would have left its second thread running. One that was joined may
  # linger in the listing for a moment.
  Sys.sleep(0.1)
  expect_identical(thread_count(), threads)

  cursor <- bipartite_cursor(endless, min_size = unreachable_size)
  expect_error(next_batch(cursor, progress = fail), class = "my_error")
  expect_refusal(next_batch(cursor), "lost a batch")
  expect_false(is_complete(cursor))
})

test_that("a progress function may search, but not use the cursor that is running", {
  cursor <- bipartite_cursor(endless, min_size = unreachable_size)
  callCC(function(leave) {
    next_batch(cursor, progress = function(...) {
      expect_length(bipartite_induced(petersen), 350)
      expect_refusal(next_batch(cursor), "middle of a batch")
      expect_error(close(cursor), "while it is running")
      leave(NULL)
    })
  })
})

test_that("SIGINT interrupts reading and every kind of search, and R goes on", {
  skip_if_not_installed("callr")
  child <- callr::r_session$new()
  on.exit(child$kill())
  searches <- alist(
    bipenum::bipartite_counts(g),
    bipenum::bipartite_counts(g, "subgraphs", threads = 2),
    bipenum::bipartite_induced(g, min_size = size),
    bipenum::bipartite_best(g),
    bipenum::bipartite_sample(g, 1, time_limit = 1000),
    bipenum::next_batch(bipenum::bipartite_cursor(g, min_size = size)),
    bipenum::bipartite_subgraphs(g, max_bytes = Inf, limit = 5e6)
  )
  reading <- bquote(bipenum::bipenum_graph(.(file_with("p edge 100000000 0"))))
  for (search in c(searches, reading)) {
    started <- tempfile()
    child$call(function(search, g, size, started) {
      loadNamespace("bipenum")
      outcome <- tryCatch(
        {
          file.create(started)
          eval(search)
          "finished"
        },
        interrupt = function(condition) "interrupted"
      )
      list(outcome, length(bipenum::bipartite_induced(cbind(1, 2))))
    }, list(search, endless, unreachable_size, started))
    while (!file.exists(started) && child$poll_process(20) == "timeout") next
    Sys.sleep(0.3)
    child$interrupt()
    expect_identical(child$poll_process(30000), "ready")
    expect_identical(child$read()$result, list("interrupted", 3L))
  }
})
