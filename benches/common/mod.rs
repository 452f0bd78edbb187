//! What the benchmarks share: the workloads, and runs through the C ABI.

#![allow(dead_code)]

#[allow(unsafe_code)]
pub mod abi;
#[path = "../../tests/common/graphs.rs"]
pub mod graphs;

use bipenum::{Kind, Query, UNBOUNDED};
use graphs::Edges;

pub struct Workload {
    pub name: String,
    pub edges: Edges,
    pub kind: Kind,
    pub max_size: u32,
}

impl Workload {
    pub fn new(graph: &str, edges: Edges, kind: Kind, max_size: u32) -> Self {
        let kind_text = if kind == Kind::Induced { "" } else { ", edges" };
        let size_text = if max_size == UNBOUNDED {
            String::new()
        } else {
            format!(", to {max_size}")
        };
        Self {
            name: format!("{graph}{kind_text}{size_text}"),
            edges,
            kind,
            max_size,
        }
    }

    pub fn query(&self) -> Query {
        let mut query = Query::new(self.kind);
        query.set_size(1, self.max_size).unwrap();
        query
    }
}

/// An induced workload on `graphs/NAME.txt` in the folder that BIPENUM_DATA names, if there is one.
pub fn network(name: &str, max_size: u32) -> Option<Workload> {
    let folder = std::path::PathBuf::from(std::env::var_os("BIPENUM_DATA")?);
    let text = std::fs::read_to_string(folder.join(format!("graphs/{name}.txt"))).unwrap();
    Some(Workload::new(
        name,
        Edges::parse(&text),
        Kind::Induced,
        max_size,
    ))
}

/// Each has 10^7 solutions or more.
pub fn workloads() -> Vec<Workload> {
    use Kind::{Induced, Subgraphs};
    let mut all = vec![
        Workload::new("karate", graphs::karate(), Induced, UNBOUNDED),
        Workload::new("5x6 grid", graphs::grid(5, 6), Induced, UNBOUNDED),
        Workload::new("G(30, m=70)", graphs::sparse(30, 70, 1), Induced, UNBOUNDED),
        Workload::new(
            "G(100, 0.7)",
            graphs::dense(100, 0.7, 1),
            Induced,
            UNBOUNDED,
        ),
        Workload::new(
            "G(300, 0.9)",
            graphs::dense(300, 0.9, 1),
            Induced,
            UNBOUNDED,
        ),
        Workload::new("roads 10^4", graphs::roads(100, 1), Induced, 9),
        Workload::new("hubs 10^4", graphs::hubs(10_000, 3, 1), Induced, 4),
    ];
    all.extend(
        [network("jazz", 5), network("power", 9), network("pgp", 5)]
            .into_iter()
            .flatten(),
    );
    all.extend([
        Workload::new("K9", graphs::complete(9), Subgraphs, UNBOUNDED),
        Workload::new(
            "dodecahedron",
            graphs::petersen(10, 2),
            Subgraphs,
            UNBOUNDED,
        ),
        Workload::new("hubs 10^5", graphs::hubs(100_000, 2, 1), Subgraphs, 3),
    ]);
    all
}

/// Runs of a second or so, where splitting starts to be of use.
pub fn larger_workloads() -> Vec<Workload> {
    let mut all = vec![
        Workload::new("6x6 grid", graphs::grid(6, 6), Kind::Induced, UNBOUNDED),
        Workload::new(
            "G(140, 0.7)",
            graphs::dense(140, 0.7, 1),
            Kind::Induced,
            UNBOUNDED,
        ),
        Workload::new("roads 10^4", graphs::roads(100, 1), Kind::Induced, 11),
        Workload::new("hubs 10^4", graphs::hubs(10_000, 2, 1), Kind::Subgraphs, 4),
    ];
    all.extend(
        [network("chesapeake", UNBOUNDED), network("jazz", 6)]
            .into_iter()
            .flatten(),
    );
    all
}
