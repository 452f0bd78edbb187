//! Threads and shards.

use crate::Chosen;
use crate::common::abi::{self, Search};
use crate::measure::{Ratios, best, figure, header, row};

/// The floor's own speed-up shows what the machine's second core gives at the time.
pub fn print_threads(chosen: &Chosen) {
    let mut table = Ratios::new(&["speed-up on 2 threads", "floor", "list", "count"]);
    for workload in chosen.usual.iter().chain(&chosen.larger) {
        let search = Search::new(workload);
        let solutions = search.count();
        let floor = |solutions| abi::floor(abi::read_last_by_worker, solutions);
        let floor_on_two = || {
            std::thread::scope(|scope| {
                let other = scope.spawn(|| floor(solutions / 2));
                floor(solutions - solutions / 2) + other.join().unwrap()
            })
        };
        let times = best(
            solutions,
            [
                &|| floor(solutions),
                &floor_on_two,
                &|| search.list_on_threads(1),
                &|| search.list_on_threads(2),
                &|| search.count(),
                &|| search.on_threads(2, || search.count()),
            ],
        );
        table.row(
            &workload.name,
            times.chunks(2).map(|pair| pair[0] / pair[1]).collect(),
        );
    }
    table.finish();
}

pub fn print_shards(chosen: &Chosen) {
    header(&[
        "workload",
        "whole run, s",
        "largest / mean of 8",
        "of 64",
        "of 1,024",
        "64 listed / whole",
        "64 counted / whole",
    ]);
    for workload in chosen.usual.iter().chain(&chosen.larger) {
        let search = Search::new(workload);
        let solutions = search.count();
        let shards = |count, run: &dyn Fn() -> u64| -> Vec<u64> {
            let shard = |index| {
                search.set_shard(index, count);
                run()
            };
            (0..count).map(shard).collect()
        };
        let (list, count) = (|| search.list(abi::read_last), || search.count());
        let balances = [8, 64, 1024].map(|parts| {
            let sizes = shards(parts, &count);
            assert_eq!(sizes.iter().sum::<u64>(), solutions);
            sizes.into_iter().max().unwrap() as f64 * f64::from(parts) / solutions as f64
        });
        let total = |parts, run: &dyn Fn() -> u64| shards(parts, run).into_iter().sum();
        let [listed, listed_apart, counted, counted_apart] = best(
            solutions,
            [
                &|| total(1, &list),
                &|| total(64, &list),
                &|| total(1, &count),
                &|| total(64, &count),
            ],
        );
        let costs = [listed_apart / listed, counted_apart / counted];
        row(
            &workload.name,
            [listed * solutions as f64 / 1e9]
                .into_iter()
                .chain(balances)
                .chain(costs)
                .map(figure),
        );
    }
}
