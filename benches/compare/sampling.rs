//! Samples of small solutions in large graphs, and the estimate.

use bipenum::Kind::{Induced, Subgraphs};
use bipenum::{UNBOUNDED, Verdict};

use crate::Chosen;
use crate::common::{Workload, graphs, network};
use crate::measure::{figure, header, peak_megabytes, row, timed};

pub fn print_samples(_: &Chosen) {
    header(&[
        "1,000 draws",
        "edges",
        "10 vertices, s",
        "MB",
        "8 edges, s",
        "MB",
    ]);
    let real = ["pgp", "wiki-Vote", "astro-ph"]
        .into_iter()
        .filter_map(|name| Some((name, network(name, 0)?.edges)));
    let made = [
        ("hubs 10^4", graphs::hubs(10_000, 10, 1)),
        ("hubs 10^5", graphs::hubs(100_000, 10, 1)),
        ("roads 6 x 10^5", graphs::roads(790, 1)),
    ];
    for (name, edges) in real.chain(made) {
        let graph = edges.graph();
        let cells = [(Induced, 10), (Subgraphs, 8)].map(|(kind, size)| {
            let mut query = bipenum::Query::new(kind);
            query.set_size(size, size).unwrap();
            let draw = || {
                graph
                    .search(&query)
                    .sample(1, 1000, |_| Verdict::Continue)
                    .unwrap()
            };
            let ((_, seconds), megabytes) = peak_megabytes(|| timed(draw));
            [figure(seconds), figure(megabytes)]
        });
        row(
            name,
            [edges.list.len().to_string()]
                .into_iter()
                .chain(cells.concat()),
        );
    }
}

pub fn print_estimate(_: &Chosen) {
    const SEEDS: u64 = 20;
    header(&[
        "estimate, 20 seeds",
        "solutions",
        "lowest / true",
        "highest / true",
        "mean stated error",
        "within 3 errors",
        "mean time, s",
    ]);
    let grid = |side, kind| {
        Workload::new(
            &format!("{side}x{side} grid"),
            graphs::grid(side, side),
            kind,
            UNBOUNDED,
        )
    };
    let mut workloads = vec![
        Workload::new("karate", graphs::karate(), Subgraphs, UNBOUNDED),
        grid(11, Induced),
        grid(13, Induced),
        grid(10, Subgraphs),
        Workload::new(
            "G(100, 0.7)",
            graphs::dense(100, 0.7, 1),
            Induced,
            UNBOUNDED,
        ),
        Workload::new("roads 10^4", graphs::roads(100, 1), Induced, 11),
    ];
    workloads.extend(
        network("lesmis", 0)
            .map(|found| Workload::new("lesmis", found.edges, Subgraphs, UNBOUNDED)),
    );
    workloads.extend(network("wiki-Vote", 5));
    for workload in workloads {
        let (graph, mut query) = (workload.edges.graph(), workload.query());
        let total = graph
            .search(query.set_by_size(false))
            .count()
            .unwrap()
            .total()
            .to_f64();
        let (estimates, seconds) = timed(|| {
            (0..SEEDS)
                .map(|seed| graph.search(&query).estimate(seed).unwrap())
                .collect::<Vec<_>>()
        });
        let ratios = estimates.iter().map(|found| found.solutions / total);
        let error = estimates
            .iter()
            .map(|found| found.standard_error / total)
            .sum::<f64>()
            / SEEDS as f64;
        let candid = estimates.iter().filter(|found| {
            (found.solutions - total).abs() <= 3.0 * found.standard_error + 1e-12 * total
        });
        let figures = [
            ratios.clone().fold(f64::INFINITY, f64::min),
            ratios.fold(0.0, f64::max),
            error,
        ]
        .map(figure);
        let rest = [candid.count().to_string(), figure(seconds / SEEDS as f64)];
        row(
            &workload.name,
            [format!("{total:.1e}")]
                .into_iter()
                .chain(figures)
                .chain(rest),
        );
    }
}
