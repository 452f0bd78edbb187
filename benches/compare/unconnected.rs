//! Listing solutions that need not be connected, beside the connected ones.

use crate::Chosen;
use crate::common::abi::{self, Search};
use crate::measure::{Ratios, best};

const MOST: u64 = 20_000_000;

pub fn print(chosen: &Chosen) {
    let mut table = Ratios::new(&[
        "first 2 x 10^7, ns a solution",
        "connected",
        "not necessarily",
        "ratio",
    ]);
    for workload in &chosen.usual {
        let [connected, unconnected] = [true, false].map(|is_connected| {
            let search = Search::new(workload);
            search.set_connected(is_connected);
            search.set_limit(MOST);
            best(
                search.list(abi::read_last),
                [&|| search.list(abi::read_last)],
            )[0]
        });
        table.row(
            &workload.name,
            vec![connected, unconnected, unconnected / connected],
        );
    }
    table.finish();
}
