//! Maximal solutions, beside a plain proximity search.

use bipenum::{Kind, UNBOUNDED};

use crate::Chosen;
use crate::common::abi::{self, Search};
use crate::common::graphs::{self, Edges};
use crate::common::{Workload, network};
use crate::measure::{best, figure, header, rounds, row};
use crate::peers::{Peer, write_graph};

fn induced(name: &str, edges: Edges) -> Option<Workload> {
    Some(Workload::new(name, edges, Kind::Induced, UNBOUNDED))
}

fn maximal(workload: &Workload, is_connected: bool, limit: Option<u64>) -> Search {
    let search = Search::new(workload);
    search.set_maximal(is_connected);
    limit.inspect(|&limit| search.set_limit(limit));
    search
}

pub fn print(_: &Chosen) {
    print_whole();
    println!();
    print_first();
}

/// All connected induced ones.
fn print_whole() {
    let plain = Peer::in_c("proximity", None).expect("a C compiler");
    header(&[
        "µs a solution",
        "solutions",
        "plain proximity search",
        "bipenum",
        "ratio",
        "counting",
        "two threads",
    ]);
    let networks = ["chesapeake", "tri42", "lesmis"].map(|name| network(name, UNBOUNDED));
    let workloads = [induced("karate", graphs::karate())]
        .into_iter()
        .chain(networks);
    for workload in workloads.flatten() {
        let (search, file) = (maximal(&workload, true, None), write_graph(&workload));
        let solutions = search.count();
        let runs: [&dyn Fn() -> u64; 3] =
            [&|| search.list(abi::read_last), &|| search.count(), &|| {
                search.list_on_threads(2)
            }];
        let [listing, counting, on_threads] = best(solutions, runs).map(|time| time / 1e3);
        let plain_run = |_| {
            let answer = plain
                .ask(&file, Kind::Induced, UNBOUNDED)
                .expect("it has no alarm");
            assert_eq!(answer.listed, solutions as f64);
            answer.seconds * 1e6 / answer.listed
        };
        // A long run has no noise to speak of.
        let rounds = if solutions > 100_000 { 1 } else { rounds() };
        let theirs = (0..rounds).map(plain_run).fold(f64::INFINITY, f64::min);
        let cells = [theirs, listing, theirs / listing, counting, on_threads].map(figure);
        row(
            &workload.name,
            [solutions.to_string()].into_iter().chain(cells),
        );
    }
}

/// The first thousand, or all if there are fewer.
fn print_first() {
    header(&["first 1,000, ms", "induced", "not connected", "edges"]);
    let triangles = (0..10_000).fold(Edges::new(0, []), |all, _| all.beside(&graphs::complete(3)));
    let workloads = [
        network("jazz", UNBOUNDED),
        network("power", UNBOUNDED),
        network("pgp", UNBOUNDED),
        induced("G(300, 0.9)", graphs::dense(300, 0.9, 1)),
        induced("roads 900", graphs::roads(30, 1)),
        induced("hubs 10^4", graphs::hubs(10_000, 3, 1)),
        induced("10^4 triangles", triangles),
        induced("317x317 grid (one)", graphs::grid(317, 317)),
    ];
    for mut workload in workloads.into_iter().flatten() {
        let variants = [
            (Kind::Induced, true),
            (Kind::Induced, false),
            (Kind::Subgraphs, true),
        ];
        let times = variants.map(|(kind, is_connected)| {
            workload.kind = kind;
            let search = maximal(&workload, is_connected, Some(1000));
            let solutions = search.count();
            let [time] = best(solutions, [&|| search.list(abi::read_last)]);
            figure(time * solutions as f64 / 1e6)
        });
        row(&workload.name, times);
    }
}
