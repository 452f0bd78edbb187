//! Sizes, required and excluded vertices and the limit, in combination.

use bipenum::{Cursor, ErrorKind, Kind, MAX_BATCH_BYTES, Outcome, Query, UNBOUNDED, Verdict};
use fastrand::Rng;

use crate::graphs;
use crate::harness::*;
use crate::oracle::Oracle;

#[test]
fn random_options_on_small_graphs() {
    let mut random = Rng::with_seed(1);
    for kind in KINDS.repeat(60) {
        let edges = messy_graph(&mut random, kind);
        let oracle = Oracle::new(&edges, kind);
        let all = oracle.brute_force();
        for _ in 0..8 {
            let (query, expected) = random_query(&mut random, edges.n, &oracle, &all, UNBOUNDED);
            assert_finds(&edges, &query, &oracle, &expected);
        }
    }
}

#[test]
fn random_options_on_graphs_with_hubs() {
    let mut random = Rng::with_seed(2);
    for kind in KINDS.repeat(2) {
        let (edges, max) = hubby_graph(&mut random, kind);
        let oracle = Oracle::new(&edges, kind);
        let all = oracle.up_to(max);
        for _ in 0..40 {
            let (query, expected) = random_query(&mut random, edges.n, &oracle, &all, max);
            if expected.len() < 4000 {
                assert_finds(&edges, &query, &oracle, &expected);
            }
        }
    }
}

#[test]
fn a_limit_keeps_the_first_solutions() {
    let mut random = Rng::with_seed(3);
    for kind in KINDS.repeat(60) {
        let edges = messy_graph(&mut random, kind);
        let (graph, oracle) = (edges.graph(), Oracle::new(&edges, kind));
        let (query, expected) = random_query(
            &mut random,
            edges.n,
            &oracle,
            &oracle.brute_force(),
            UNBOUNDED,
        );
        for mut query in on_every_engine(&query) {
            let mut first = Run::all(&graph, &query, &oracle).in_order();
            let limit = random.usize(..expected.len() + 2);
            first.truncate(limit);
            let outcome = if limit <= expected.len() {
                Outcome::Stopped
            } else {
                Outcome::Complete
            };
            query.set_limit(Some(limit as u64));
            let run = Run::all(&graph, &query, &oracle);
            assert_eq!((run.in_order(), run.outcome), (first.clone(), outcome));
            assert_eq!(
                pulled(&graph, &query, &oracle, &mut random),
                (first.clone(), outcome)
            );

            let counts = graph.search(&query).count().unwrap();
            assert_eq!(counts.total().to_u64(), Some(first.len() as u64));
            assert!(
                table(&counts)
                    .iter()
                    .zip(by_size(&expected))
                    .all(|(&found, all)| found <= all)
            );
            assert_eq!(counts.outcome(), outcome);
        }
    }
}

#[test]
fn the_iterator_gives_what_the_callback_does() {
    let (graph, query) = (graphs::petersen(5, 2).graph(), Query::new(Kind::Subgraphs));
    let mut solutions = Cursor::new(&graph, &query).unwrap().into_iter();
    let visit = |solution: &bipenum::Solution| {
        let owned = solutions.next().unwrap().unwrap();
        assert_eq!(
            (&owned.vertices[..], &owned.sides[..], &owned.edges[..]),
            (solution.vertices(), solution.sides(), solution.edges())
        );
        Verdict::Continue
    };
    graph.subgraphs(visit).unwrap();
    assert!(solutions.next().is_none());
    assert_eq!(solutions.outcome(), Some(Outcome::Complete));
}

#[test]
fn a_batch_is_capped_in_bytes() {
    let graph = graphs::path(5000).graph();
    let mut cursor = Cursor::new(&graph, &Query::new(Kind::Induced)).unwrap();
    let batch = cursor.next_batch(usize::MAX).unwrap();
    let bytes = 5 * batch.vertices().len() + 2 * size_of::<usize>() * batch.len();
    assert!(
        (MAX_BATCH_BYTES..MAX_BATCH_BYTES + 5 * 5000 + 16).contains(&bytes),
        "{bytes}"
    );
}

#[test]
fn bad_options_name_their_value() {
    let graph = graphs::path(5).graph();
    let mut query = Query::new(Kind::Induced);
    let mut errors = vec![
        query.set_size(7, 6).unwrap_err(),
        query.set_shard(3, 3).unwrap_err(),
        query.set_shard(0, 0).unwrap_err(),
        query.set_threads(1_000_000).unwrap_err(),
        Cursor::new(&graph, &query)
            .unwrap()
            .next_batch(0)
            .unwrap_err(),
    ];
    for (required, excluded) in [([1, 5], [0, 0]), ([1, 2], [9, 0]), ([1, 2], [0, 2])] {
        query
            .set_required(&required)
            .unwrap()
            .set_excluded(&excluded)
            .unwrap();
        errors.push(graph.search(&query).count().unwrap_err());
    }
    let expected = [
        (
            ErrorKind::InvalidArgument,
            "the smallest size 7 is above the largest 6",
        ),
        (
            ErrorKind::InvalidArgument,
            "shard index 3 is not below the count 3",
        ),
        (
            ErrorKind::InvalidArgument,
            "the shard count is 0; it must be at least 1",
        ),
        (
            ErrorKind::TooLarge,
            "1000000 threads are past the limit of 1024",
        ),
        (
            ErrorKind::InvalidArgument,
            "the batch size is 0; it must be at least 1",
        ),
        (
            ErrorKind::OutOfRange,
            "required vertex 5 is out of range: the graph has 5 vertices",
        ),
        (
            ErrorKind::OutOfRange,
            "excluded vertex 9 is out of range: the graph has 5 vertices",
        ),
        (
            ErrorKind::InvalidArgument,
            "vertex 2 is both required and excluded",
        ),
    ];
    let found: Vec<_> = errors
        .iter()
        .map(|error| (error.kind(), error.to_string()))
        .collect();
    assert_eq!(
        found,
        expected.map(|(kind, message)| (kind, message.to_owned()))
    );
}
