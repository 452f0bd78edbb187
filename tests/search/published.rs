//! Values from the OEIS (A059525, A287151, A286191) and from Graphillion 2.1.

use bipenum::{Graph, Kind, Query, UNBOUNDED, Verdict};

use crate::graphs;
use crate::harness::*;

fn listed_by_size(graph: &Graph, query: &Query, kind: Kind) -> Vec<u64> {
    let mut counts = Vec::new();
    let visit = |solution: &bipenum::Solution| {
        let size = items(kind, solution).len();
        if size > counts.len() {
            counts.resize(size, 0);
        }
        counts[size - 1] += 1;
        Verdict::Continue
    };
    graph.search(query).enumerate(visit).unwrap();
    counts
}

fn assert_total(graph: &Graph, query: &Query, kind: Kind, expected: u64) {
    let listed = listed_by_size(graph, query, kind);
    assert_eq!(listed.iter().sum::<u64>(), expected, "{query:?}");
    assert_eq!(
        table(&graph.search(query).count().unwrap()),
        listed,
        "{query:?}"
    );
}

#[test]
fn on_each_engine() {
    let mut cases = vec![
        (graphs::petersen(5, 2), Kind::Induced, 350),
        (graphs::petersen(5, 2), Kind::Subgraphs, 9340),
        (graphs::florentine(), Kind::Induced, 2040),
        (graphs::florentine(), Kind::Subgraphs, 131_634),
        (graphs::complete(8), Kind::Subgraphs, 2_721_517),
        (graphs::grid(4, 4), Kind::Induced, 11_506),
        (graphs::grid(4, 4), Kind::Subgraphs, 3_565_408),
        (graphs::grid(5, 5), Kind::Induced, 2_301_877),
    ];
    cases.extend((1..=9).map(|n| {
        (
            graphs::biclique(n, n),
            Kind::Induced,
            ((1u64 << n) - 1).pow(2) + 2 * u64::from(n),
        )
    }));
    for (edges, kind, expected) in cases {
        for query in on_every_engine(&Query::new(kind)) {
            assert_total(&edges.graph(), &query, kind, expected);
        }
    }
}

#[test]
fn large_values() {
    for (edges, kind, expected) in [
        (graphs::karate(), Kind::Induced, 28_190_057),
        (graphs::grid(5, 6), Kind::Induced, 45_280_509),
        (graphs::petersen(10, 2), Kind::Subgraphs, 61_228_724),
        (graphs::complete(9), Kind::Subgraphs, 110_702_850),
    ] {
        assert_total(&edges.graph(), &Query::new(kind), kind, expected);
    }
    let counts = graphs::grid(6, 6)
        .graph()
        .search(&Query::new(Kind::Induced))
        .count()
        .unwrap();
    assert_eq!(counts.total().to_u64(), Some(1_732_082_741));
}

/// Each row of `graphs/counts.tsv`: a name, a kind, a largest size, the total and the counts by size.
#[test]
#[ignore = "needs BIPENUM_DATA, a folder with graphs/counts.tsv and the graphs that it names"]
fn real_networks() {
    for (row, edges, mut query) in data_rows("counts.tsv") {
        let (graph, kind) = (edges.graph(), KINDS[usize::from(row[1] != "induced")]);
        query
            .set_size(1, row[2].parse().unwrap_or(UNBOUNDED))
            .unwrap();
        let expected: Vec<u64> = row[4]
            .split(',')
            .map(|count| count.parse().unwrap())
            .collect();
        assert_eq!(listed_by_size(&graph, &query, kind), expected, "{row:?}");
        assert_eq!(
            table(&graph.search(&query).count().unwrap()),
            expected,
            "{row:?}"
        );
    }
}
