//! The solutions of one component, counted by size.

use std::sync::{Mutex, PoisonError};

use super::part::Part;
use super::search::{Search, Searcher};
use super::tickets::Tickets;
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory::{self, Arc};

#[derive(Default)]
pub(super) struct Tally {
    /// `counts[i]` have size `least + i`. Neither the first nor the last is 0.
    pub least: u32,
    pub counts: Vec<u64>,
    pub is_complete: bool,
}

impl Tally {
    pub fn total(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// Counts afresh, up to `cap` solutions. If it is stopped it keeps the better lower bound. Those
    /// beyond the earlier total are progress if `is_progress`.
    pub fn recount(
        &mut self,
        part: &Arc<Part>,
        cap: Option<u64>,
        is_progress: bool,
        meter: &Meter<'_>,
    ) -> Result<()> {
        // A few solutions are not worth a thread.
        let is_brief = cap.is_some_and(|cap| cap < 1 << 10) && !part.is_impatient;
        let threads = if is_brief { 1 } else { part.threads(meter) };
        let (search, tickets) = (Search::new(part, threads, meter)?, Tickets::new(cap));
        let no_counts = || memory::zeroed::<u64>(part.items() as usize + 1);
        let (all, known) = (Mutex::new(no_counts()?), self.total());
        let work = |meter: &Meter<'_>| {
            let (mut searcher, mut own, mut found) = (Searcher::new(&search)?, no_counts()?, 0);
            let mut count = || {
                while !tickets.are_gone()
                    && let Some((_, size)) = searcher.next(meter)?
                    && tickets.take()
                {
                    own[size as usize] += 1;
                    found += 1;
                    if is_progress && found > known {
                        meter.note_delivery();
                    }
                }
                Ok(())
            };
            let result = count();
            let mut all = all.lock().unwrap_or_else(PoisonError::into_inner);
            all.iter_mut().zip(own).for_each(|(all, own)| *all += own);
            result
        };
        let result = search.together(meter, || work(meter), |_, meter| work(meter));
        let all = all.into_inner().unwrap_or_else(PoisonError::into_inner);
        if all.iter().sum::<u64>() > known {
            let is_some = |&count: &u64| count > 0;
            let least = all.iter().position(is_some).unwrap_or(0);
            self.counts = memory::copied(&all[least..=all.iter().rposition(is_some).unwrap_or(0)])?;
            self.least = least as u32;
        }
        self.is_complete = result.is_ok() && !tickets.are_gone();
        result
    }

    /// Puts all its solutions down under its least size.
    pub fn merge_sizes(&mut self) {
        let total = self.total();
        self.counts.truncate(1);
        self.counts.fill(total);
    }

    /// Forgets all sizes but the commonest.
    pub fn keep_one_size(&mut self) {
        let commonest = (0..self.counts.len()).max_by_key(|&index| self.counts[index]);
        let index = commonest.unwrap_or(0);
        self.counts.truncate(index + 1);
        self.counts.drain(..index);
        self.least += index as u32;
    }
}
