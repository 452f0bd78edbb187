//! Counting small sizes on real networks: by formula, by the walk, and by ORCA.

use std::process::Command;

use bipenum::Kind::{self, Induced, Subgraphs};
use bipenum::internals::{Method, Tuning, tune};

use crate::Chosen;
use crate::common::{Workload, network};
use crate::measure::{figure, header, rounds, row, timed};
use crate::peers::ask_python;

const ORCA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers/orca_peer.py");
/// The seconds that ORCA may take.
const PATIENCE: u32 = 40;
const WORKLOADS: [(&str, Kind, u32); 4] = [
    ("wiki-Vote", Induced, 4),
    ("polblogs", Induced, 5),
    ("astro-ph", Induced, 5),
    ("pgp", Subgraphs, 4),
];

/// ORCA's milliseconds, with its total checked against ours.
fn orca_cell(workload: &Workload, total: &str) -> String {
    let import = Command::new("python3")
        .args(["-c", "import orbit_count"])
        .output();
    if !import.is_ok_and(|output| output.status.success()) {
        return "not installed".to_owned();
    } else if workload.kind != Induced {
        return "–".to_owned();
    }
    let arguments = [ORCA, &workload.max_size.to_string(), &PATIENCE.to_string()];
    let Some(text) = ask_python(&arguments, workload) else {
        return format!("over {}", PATIENCE * 1000);
    };
    let (seconds, theirs) = text.trim().split_once(' ').expect("a time and a total");
    assert_eq!(theirs, total, "ORCA on {}", workload.name);
    figure(seconds.parse::<f64>().unwrap() * 1e3)
}

pub fn print(_: &Chosen) {
    header(&[
        "counting, ms",
        "solutions",
        "bipenum",
        "two threads",
        "the walk",
        "ORCA, which computes more",
    ]);
    for (name, kind, max_size) in WORKLOADS {
        let Some(Workload { edges, .. }) = network(name, max_size) else {
            return println!("BIPENUM_DATA is not set.");
        };
        let workload = Workload::new(name, edges, kind, max_size);
        let graph = workload.edges.graph();
        let count = |method, threads| {
            let mut query = workload.query();
            let tuning = Tuning {
                method,
                ..Tuning::default()
            };
            tune(query.set_threads(threads).unwrap(), tuning);
            timed(|| graph.search(&query).count().unwrap().total().to_string())
        };
        let (total, walk) = count(Some(Method::Walk), 1);
        let best_on = |threads| {
            let runs = (0..rounds()).map(|_| count(None, threads));
            let runs = runs.inspect(|(found, _)| assert_eq!(*found, total));
            runs.fold(f64::INFINITY, |best, (_, seconds)| best.min(seconds))
        };
        let times = [best_on(1), best_on(2), walk].map(|seconds| figure(seconds * 1e3));
        let cells = [total.clone()].into_iter().chain(times);
        row(&workload.name, cells.chain([orca_cell(&workload, &total)]));
    }
}
