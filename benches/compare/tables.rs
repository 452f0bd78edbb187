//! Narrow graphs: totals and samples from tables, beside Graphillion.

use std::time::Instant;

use bipenum::Kind::{Induced, Subgraphs};
use bipenum::{Solution, UNBOUNDED, Verdict};
use fastrand::Rng;

use crate::Chosen;
use crate::common::Workload;
use crate::common::graphs::{self, Edges};
use crate::measure::{Ratios, figure, header, peak_megabytes, quickest, row, timed};
use crate::peers::ask_python;

const PEER: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/benches/peers/graphillion_peer.py"
);
const PATIENCE: f64 = 120.0;

/// Graphillion's seconds, bytes and draws a second, in whichever of two orders is quicker and right.
fn graphillion(workload: &Workload, total: &str) -> [f64; 3] {
    let mut best = [PATIENCE, f64::NAN, f64::NAN];
    let orders = if workload.name.contains("grid") {
        ["bfs", "greedy"]
    } else {
        ["greedy", "bfs"]
    };
    for traversal in orders {
        let kind = if workload.kind == Induced {
            "induced"
        } else {
            "edges"
        };
        let arguments = [PEER, kind, traversal, &best[0].ceil().to_string()];
        let text = ask_python(&arguments, workload).unwrap_or_default();
        if let [theirs, seconds, bytes, rate] = text.split_whitespace().collect::<Vec<_>>()[..] {
            let figures = [seconds, bytes, rate].map(|figure| figure.parse().unwrap());
            if theirs == total && figures[0] < best[0] {
                best = figures;
            }
        }
    }
    best
}

/// The total, the seconds and the megabytes, with shuffled ids.
fn count(workload: &Workload) -> (String, f64, f64) {
    let (graph, mut query) = (
        workload
            .edges
            .clone()
            .shuffled(&mut Rng::with_seed(1))
            .graph(),
        workload.query(),
    );
    query.set_by_size(false);
    let run = || graph.search(&query).count().unwrap();
    let ((counts, seconds), megabytes) = peak_megabytes(|| timed(run));
    (
        counts.total().to_string(),
        if seconds < 1.0 {
            quickest(run)
        } else {
            seconds
        },
        megabytes,
    )
}

/// From the first draw on, when the tables are built. Making them again for want of memory is charged.
fn draws_a_second(workload: &Workload) -> f64 {
    const DRAWS: u64 = 80_000;
    let (graph, query, mut first) = (workload.edges.graph(), workload.query(), None);
    let visit = |_: &Solution| {
        first.get_or_insert_with(Instant::now);
        Verdict::Continue
    };
    graph.search(&query).sample(1, DRAWS, visit).unwrap();
    DRAWS as f64 / first.unwrap().elapsed().as_secs_f64()
}

pub fn print_beside_graphillion(_: &Chosen) {
    let mut table = Ratios::new(&[
        "total",
        "bipenum, ms",
        "Graphillion, ms",
        "ratio",
        "bipenum, MB",
        "Graphillion, MB",
        "bipenum, draws/s",
        "Graphillion, draws/s",
        "ratio",
    ]);
    let grids = (8..=10).flat_map(|side| {
        [Induced, Subgraphs].map(|kind| {
            Workload::new(
                &format!("{side}x{side} grid"),
                graphs::grid(side, side),
                kind,
                UNBOUNDED,
            )
        })
    });
    for workload in [Workload::new(
        "karate",
        graphs::karate(),
        Subgraphs,
        UNBOUNDED,
    )]
    .into_iter()
    .chain(grids)
    {
        let ((total, seconds, megabytes), rate) = (count(&workload), draws_a_second(&workload));
        let [their_seconds, their_bytes, their_rate] = graphillion(&workload, &total);
        let times = [1e3 * seconds, 1e3 * their_seconds, their_seconds / seconds];
        table.row(
            &workload.name,
            [
                &times[..],
                &[
                    megabytes,
                    their_bytes / 1e6,
                    rate,
                    their_rate,
                    rate / their_rate,
                ],
            ]
            .concat(),
        );
    }
    table.finish();
}

pub fn print_larger(_: &Chosen) {
    let mut random = Rng::with_seed(1);
    let tree = Edges::new(10_000, (1..10_000).map(|v| [random.u32(..v), v]));
    header(&["total", "digits", "ms", "MB"]);
    for (name, edges, kinds) in [
        ("path 10^4", graphs::path(10_000), 2),
        ("ladder 10^4", graphs::grid(2, 5000), 2),
        ("random tree 10^4", tree, 2),
        ("13x13 grid", graphs::grid(13, 13), 1),
    ] {
        for &kind in &[Induced, Subgraphs][..kinds] {
            let workload = Workload::new(name, edges.clone(), kind, UNBOUNDED);
            let (total, seconds, megabytes) = count(&workload);
            row(
                &workload.name,
                [
                    total.len().to_string(),
                    figure(1e3 * seconds),
                    figure(megabytes),
                ],
            );
        }
    }
}
