//! Narrow graphs: back through the counting tables, choosing each way by its count.

use fastrand::Rng;

use super::trial::{Trial, pick_rough};
use crate::control::Meter;
use crate::error::Result;
use crate::number::Rough;
use crate::problem::Problem;
use crate::tables::{Chooser, Record, RoughCounts, Schedule, Sizes};

pub(super) struct ByTables {
    record: Record<Rough>,
    /// Of all that the tables hold, and of the solutions: they may differ by the empty set.
    sets: Rough,
    universe: Rough,
}

impl ByTables {
    /// Forecasts of the steps and of the bytes.
    pub fn forecast(problem: &Problem, schedule: &Schedule) -> (f64, f64) {
        let sizes = Sizes::few(problem);
        (
            schedule.cost() + schedule.arcs() * f64::from(sizes.count()),
            Record::<Rough>::bytes(schedule, sizes),
        )
    }

    pub fn new(problem: &Problem, schedule: Schedule, meter: &Meter<'_>) -> Result<Self> {
        let record = Record::new(schedule, &RoughCounts, Sizes::few(problem), meter)?;
        let sets: Rough = record.wholes().map(|(_, count)| count).sum();
        let has_empty_set =
            !problem.is_connected && problem.required.is_empty() && problem.min_size == 1;
        let universe = if has_empty_set {
            sets * (1.0 - Rough::ONE.part_of(sets))
        } else {
            sets
        };
        Ok(Self {
            record,
            sets,
            universe,
        })
    }
}

struct ByCount<'a> {
    random: &'a mut Rng,
    total: Rough,
    /// The part of the total that is still to be passed over.
    left: f64,
}

impl Chooser<Rough> for ByCount<'_> {
    #[inline(always)]
    fn start(&mut self, value: Rough) {
        (self.total, self.left) = (value, self.random.f64());
    }

    #[inline(always)]
    fn offer(&mut self, left: Rough, right: Option<Rough>, _item: Option<u32>) -> (bool, bool) {
        let part = right.map_or(left, |right| left * right).part_of(self.total);
        self.left -= part;
        (part > 0.0, self.left < 0.0)
    }
}

impl Trial for ByTables {
    fn universe(&self) -> Rough {
        self.universe
    }

    fn try_once(
        &mut self,
        items: &mut Vec<u32>,
        random: &mut Rng,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        items.clear();
        while items.is_empty() {
            let place = pick_rough(
                self.record.wholes().map(|(_, count)| count),
                self.sets,
                random,
            );
            let (size, _) = self
                .record
                .wholes()
                .nth(place)
                .expect("it was picked among them");
            meter.spend(8 + place as u64)?;
            self.record.trace(
                size,
                &mut ByCount {
                    random,
                    total: Rough::ONE,
                    left: 0.0,
                },
                items,
                meter,
            )?;
        }
        Ok(true)
    }
}
