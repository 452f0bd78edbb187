test_that("draws are uniform over the solutions of the query", {
  edges <- cbind(c(1, 2, 3, 3, 4), c(2, 3, 1, 4, 5))
  for (kind in names(list_kind)) {
    for (connected in c(TRUE, FALSE)) {
      everything <- brute_force(5, edges, kind, connected)
      wanted <- keys(Filter(function(solution) 3 %in% solution$vertices, everything))
      draws <- bipartite_sample(edges, 600, kind, required = 3, seed = 1, connected = connected)
      expect_length(draws, 600)
      expect_true(is_complete(draws))
      expect_true(all(vapply(draws, has_proper_sides, NA, edges)))
      tally <- table(keys(draws))
      expect_setequal(names(tally), wanted)
      expect_gt(stats::chisq.test(tally)$p.value, 1e-4)
    }
  }
})

test_that("draws follow `seed`, or else R's generator, in a list and in a cursor", {
  draw <- function(...) bipartite_sample(petersen, 20, ...)
  expect_identical(draw(seed = 5), draw(seed = 5))
  expect_false(identical(draw(seed = 5), draw(seed = 6)))
  expect_identical(next_batch(bipartite_cursor(petersen, draws = 20, seed = 5)), c(draw(seed = 5)))
  set.seed(1)
  first <- draw()
  expect_false(identical(draw(), first))
  set.seed(1)
  expect_identical(draw(), first)
})

test_that("sampling says what it cannot do", {
  expect_length(bipartite_sample(petersen, 5, min_size = 10), 0)
  expect_refusal(bipartite_sample(petersen, -1), "`draws`")
  expect_refusal(bipartite_sample(petersen, 1e12), "memory", "bipenum_too_large")
  expect_refusal(bipartite_sample(petersen, 5, maximal = TRUE), "maximal", "bipenum_unsupported")
  expect_refusal(bipartite_cursor(petersen, seed = 1), "goes with `draws`")
  expect_warning(bipartite_sample(petersen, 1e6, time_limit = 0), class = "bipenum_incomplete")
})
