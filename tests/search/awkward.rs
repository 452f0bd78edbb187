//! Easy questions on graphs that make it easy to go astray.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

use bipenum::internals::solutions_and_steps;
use bipenum::{ErrorKind, Kind, Outcome, Progress, Query, SHARD_PLAN, UNBOUNDED, Verdict};
use fastrand::Rng;
use num_bigint::BigUint;

use crate::graphs::{self, Edges};
use crate::harness::*;

fn requiring(kind: Kind, vertices: u32, required: &[u32]) -> Query {
    let is_edges = u32::from(kind == Kind::Subgraphs && vertices != UNBOUNDED);
    let mut query = sized(kind, 1, vertices - is_edges);
    query.set_required(required).unwrap();
    query
}

#[test]
fn far_required_vertices_are_joined_or_refuted_at_once() {
    let (graph, at) = (graphs::grid(100, 100).graph(), |row: u32, column: u32| {
        100 * row + column
    });
    let wall: Vec<u32> = (0..100).map(|row| at(row, 50)).collect();
    let (pair, triple) = (
        [at(40, 40), at(53, 53)],
        [at(10, 50), at(50, 10), at(80, 80)],
    );
    let many: Vec<u32> = (0..40).map(|i| at(i * 37 % 100, i * 61 % 100)).collect();
    for (required, excluded, vertices, expected) in [
        (&pair[..], &[][..], 27, 1),
        (&pair, &[], 26, 0),
        (&pair, &wall, UNBOUNDED, 0),
        (&pair, &wall[1..], 107, 1),
        (&pair, &wall[1..], 106, 0),
        (&triple, &[], 141, 1),
        (&triple, &[], 140, 0),
        (&many, &[], UNBOUNDED, 1),
    ] {
        for kind in KINDS {
            let mut query = requiring(kind, vertices, required);
            query.set_excluded(excluded).unwrap().set_limit(Some(1));
            let (solutions, steps) = solutions_and_steps(&graph, &query).unwrap();
            assert!(
                solutions == expected && steps < 20_000_000,
                "{solutions} in {steps} steps, {query:?}"
            );
        }
    }
    // The shortest paths choose 6 steps down among 13.
    for kind in KINDS {
        let counts = graph
            .search(&requiring(kind, 14, &[at(40, 40), at(46, 47)]))
            .count();
        assert_eq!(counts.unwrap().total().to_u64(), Some(1716));
    }
}

#[test]
fn both_ends_of_a_long_path_cost_its_length() {
    let n = 200_000;
    for kind in KINDS {
        let query = requiring(kind, UNBOUNDED, &[0, n - 1]);
        let (solutions, steps) = solutions_and_steps(&graphs::path(n).graph(), &query).unwrap();
        assert!(
            solutions == 1 && steps < 50 * u64::from(n),
            "{solutions} in {steps} steps"
        );
    }
}

/// Each run would outlast the machine, in its plan or after it.
#[test]
fn a_plan_answers_to_the_time_limit_and_to_cancelling() {
    let graph = graphs::with_leaves(graphs::grid(60, 60), 0, 300_000).graph();
    for kind in KINDS {
        let mut query = requiring(kind, UNBOUNDED, &[0, 3599]);
        query.set_shard(1, u32::MAX).unwrap();
        let cancel = &mut |_: &Progress| ControlFlow::Break(());
        let cancelled = graph
            .search(&query)
            .with_progress(cancel)
            .enumerate(|_| Verdict::Continue);
        query.set_time_limit(Some(Duration::from_millis(20)));
        let timed_out = graph.search(&query).count().unwrap().outcome();
        assert_eq!(
            (cancelled, timed_out),
            (Ok(Outcome::Stopped), Outcome::Stopped)
        );
    }
}

#[test]
fn a_callback_that_turns_slow_is_soon_stopped() {
    const LIMIT: Duration = Duration::from_millis(60);
    for (edges, max) in [
        (graphs::grid(8, 8), UNBOUNDED),
        (graphs::hubs(5000, 3, 1), 5),
    ] {
        for (kind, threads) in KINDS.into_iter().zip([1, 2]) {
            let (mut query, calls) = (sized(kind, 1, max), AtomicU32::new(0));
            query
                .set_time_limit(Some(LIMIT))
                .set_threads(threads)
                .unwrap();
            let visit = |_: &bipenum::Solution| {
                if calls.fetch_add(1, Relaxed) >= 100_000 {
                    std::thread::sleep(LIMIT / 6);
                }
                Verdict::Continue
            };
            let outcome = edges.graph().search(&query).enumerate_parallel(visit);
            assert_eq!(outcome, Ok(Outcome::Stopped));
            assert!(calls.into_inner() <= 100_000 + threads * (6 + 16));
        }
    }
}

fn shard_totals(edges: &Edges, query: &Query, count: u32) -> Vec<BigUint> {
    let (graph, mut query) = (edges.graph(), query.clone());
    let total = |index| {
        let counts = graph.search(query.set_shard(index, count).unwrap()).count();
        counts.unwrap().total().to_string().parse().unwrap()
    };
    (0..count).map(total).collect()
}

#[test]
fn shards_of_a_narrowed_query_are_balanced() {
    let mut cases = Vec::new();
    for (kind, rows, columns) in [(Kind::Induced, 5, 6), (Kind::Subgraphs, 4, 4)] {
        let mut window = Query::new(kind);
        window
            .set_excluded(&graphs::outside_window(100, rows, columns))
            .unwrap();
        cases.push((graphs::grid(100, 100), window));
        for length in [120, 600] {
            let edges = graphs::with_tail(graphs::grid(rows, columns), 0, length);
            let end = edges.n - 1;
            cases.push((edges.clone(), requiring(kind, UNBOUNDED, &[end])));
            cases.push((
                edges,
                requiring(kind, UNBOUNDED, &[end, rows * columns - 1]),
            ));
        }
        cases.push((graphs::grid(100, 100), requiring(kind, 11, &[5050])));
        cases.push((graphs::grid(100, 100), requiring(kind, 14, &[5050, 5353])));
        cases.push((graphs::grid(100, 100), requiring(kind, 21, &[5050, 6060])));
        cases.push((graphs::star(600), Query::new(kind)));
        cases.push((graphs::star(1000), sized(kind, 1, 5)));
    }
    for (edges, query) in cases {
        let totals = shard_totals(&edges, &query, 16);
        let (largest, all) = (totals.iter().max().unwrap(), totals.iter().sum::<BigUint>());
        assert!(
            largest * 16u32 * 2u32 <= all * 3u32,
            "{} vertices: {totals:?}",
            edges.n
        );
    }
}

#[test]
fn shards_of_inert_items_are_counted_by_arithmetic() {
    let mut fan = graphs::star(200);
    fan.list
        .extend((0..3).map(|pair| [1 + 40 * pair, 2 + 40 * pair]));
    let fan = fan.shuffled(&mut Rng::with_seed(1));
    for (edges, min, max) in [
        (graphs::star(1500), 1, UNBOUNDED),
        (graphs::star(5000), 3, 8),
        (graphs::biclique(2, 200), 1, 6),
        (fan, 1, 7),
    ] {
        for kind in KINDS
            .into_iter()
            .filter(|&kind| kind == Kind::Induced || edges.n != 202)
        {
            let mut query = sized(kind, min, max);
            let whole = edges.graph().search(&query).count().unwrap();
            let totals = shard_totals(&edges, query.set_threads(2).unwrap(), 3);
            assert_eq!(
                totals.iter().sum::<BigUint>().to_string(),
                whole.total().to_string()
            );
        }
    }
}

/// Stored counts of shards are added up by this number, so any change to which shard holds a
/// solution needs a new one.
#[test]
fn the_shard_plan_is_the_one_that_its_number_names() {
    let mut digest = 0u64;
    let narrowed = |kind| {
        let mut query = requiring(kind, 9, &[14, 27]);
        query.set_excluded(&[21]).unwrap().clone()
    };
    let spread = Edges::new(
        600,
        (1..600).flat_map(|v| [[v * v % 7919 % v, v], [v / 3, v]]),
    );
    for (edges, query) in KINDS.into_iter().flat_map(|kind| {
        [
            (graphs::karate(), sized(kind, 1, 5)),
            (
                graphs::petersen(6, 2).beside(&graphs::wheel(7)),
                Query::new(kind),
            ),
            (graphs::grid(12, 12), sized(kind, 4, 6)),
            (graphs::grid(12, 12), requiring(kind, 8, &[70])),
            (graphs::grid(6, 6), narrowed(kind)),
            (spread.clone(), sized(kind, 1, 3)),
        ]
    }) {
        let (graph, mut query) = (edges.graph(), query);
        for index in 0..5 {
            let visit = |solution: &bipenum::Solution| {
                let mix = |value: u64| (value ^ value >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                let all = solution.vertices().iter().chain(solution.edges());
                let sum = all.fold(index.into(), |sum: u64, &id| {
                    sum.wrapping_add(mix(u64::from(id) + 1))
                });
                digest = digest.wrapping_add(mix(sum));
                Verdict::Continue
            };
            graph
                .search(query.set_shard(index, 5).unwrap())
                .enumerate(visit)
                .unwrap();
        }
    }
    assert_eq!((SHARD_PLAN, digest), (2, 9_055_998_909_065_869_937));
}

#[test]
fn an_estimate_says_zero_without_error_only_if_that_is_so() {
    let estimate = |edges: Edges, query: Query| {
        let found = edges.graph().search(&query).estimate(1).unwrap();
        (found.solutions, found.standard_error)
    };
    for leaves in [2000, 200_000] {
        let (all, error) = estimate(
            graphs::star(leaves),
            sized(Kind::Induced, leaves + 1, leaves + 1),
        );
        assert!((all - 1.0).abs() < 1e-9 && error == 0.0, "{all} {error}");
    }
    assert_eq!(
        estimate(graphs::complete(9), sized(Kind::Induced, 3, 9)),
        (0.0, 0.0)
    );
    let (_, error) = estimate(
        graphs::dense(400, 0.1, 1),
        sized(Kind::Induced, 200, UNBOUNDED),
    );
    assert_eq!(error, f64::INFINITY);
}

#[test]
fn an_endless_run_claims_no_progress() {
    let graph = graphs::grid(30, 30).beside(&graphs::star(2000)).graph();
    for (kind, counts) in KINDS
        .into_iter()
        .flat_map(|kind| [(kind, false), (kind, true)])
    {
        let (query, mut reports) = (Query::new(kind), Vec::new());
        let watcher = &mut |progress: &Progress| {
            reports.push(*progress);
            if reports.len() < 3 {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        let search = graph.search(&query).with_progress(watcher);
        let outcome = if counts {
            search.count().map(|counts| counts.outcome())
        } else {
            search.enumerate(|_| Verdict::Continue)
        };
        assert_eq!(outcome, Ok(Outcome::Stopped));
        for report in reports {
            assert!(
                report.fraction < 1e-9 && (report.fraction_is_known || report.fraction == 0.0),
                "{report:?}"
            );
            assert!(!(counts && report.fraction_is_known), "{report:?}");
        }
    }
}

#[test]
fn counts_by_size_obey_the_memory_limit_and_a_total_needs_none() {
    let (graph, mut query) = (graphs::star(5000).graph(), Query::new(Kind::Subgraphs));
    let error = graph
        .search(query.set_memory_limit(100_000))
        .count()
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfMemory);
    assert!(
        error.to_string().contains("memory limit of 100000 bytes"),
        "{error}"
    );
    let counts = graph.search(query.set_by_size(false)).count().unwrap();
    assert_eq!(
        counts.total().to_string(),
        ((BigUint::from(1u8) << 5000u32) - 1u8).to_string()
    );
    assert!(
        counts
            .by_size()
            .unwrap_err()
            .to_string()
            .contains("by_size")
    );
}
