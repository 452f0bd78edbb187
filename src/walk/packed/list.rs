//! Lists a packed subtree.

use super::packer::Packed;
use super::tape::Tapes;
use crate::solution::{Solution, SolutionStack, Verdict};
use crate::walk::budget::{Budget, Pause};

impl Packed<Tapes> {
    #[inline]
    pub fn list<const EDGES: bool>(
        &mut self,
        solution: &mut SolutionStack,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Pause {
        let cpu = self.cpu;
        loop {
            if self.cache.left() > 0 || self.account.closed_for() == 0 {
                let pause = cpu.run(
                    #[inline(always)]
                    || self.list_tapes::<EDGES>(solution, budget, visit),
                );
                if let Some(pause) = pause {
                    return pause;
                }
            }
            if !self.is_busy() {
                return Pause::Done;
            }
            let (steps, before) = (
                self.account.closed_for().clamp(1, budget.steps.max(1)),
                budget.steps,
            );
            let subtree = &mut *self.subtree;
            let (pause, has_pruned) = cpu.run(
                #[inline(always)]
                || subtree.walk::<EDGES>(cpu, steps, solution, budget, visit),
            );
            self.account.walked(before - budget.steps);
            if has_pruned {
                self.account.close_for_good();
            }
            if pause != Pause::OutOfSteps || budget.steps == 0 {
                return pause;
            }
        }
    }

    /// Plays tapes for as long as the top node has one. `None` calls for a plain step.
    #[inline(always)]
    fn list_tapes<const EDGES: bool>(
        &mut self,
        solution: &mut SolutionStack,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Option<Pause> {
        let subtree = &mut *self.subtree;
        loop {
            if self.cache.left() == 0 {
                if subtree.stack.len == 0 {
                    return None;
                }
                let node = &subtree.stack.get::<EDGES>(subtree.stack.len);
                let size = u32::from(node.size);
                // A tape delivers every node, each right after its parent's last delivery.
                let fits = size + 1 >= subtree.min_size && solution.keeps(subtree.size + size);
                if self.account.closed_for() > 0 {
                    return None;
                }
                let misses = if fits {
                    self.cache
                        .cue::<EDGES>(node, &subtree.word_graph, subtree.levels)
                } else {
                    0
                };
                self.account.looked(misses, self.cache.left() as u64);
                if self.cache.left() == 0 {
                    return None;
                }
                subtree.stack.len -= 1;
            }
            let count = budget.affordable().min(self.cache.left() as u64) as usize;
            if count == 0 {
                return Some(budget.shortfall());
            }
            let (played, verdict) =
                self.cache
                    .play::<EDGES>(count, &subtree.word_graph, solution, visit);
            budget.delivered(played as u64);
            match verdict {
                Verdict::Continue => {}
                Verdict::Stop => return Some(Pause::CallbackStopped),
                // A tape is written whole, which a caller who prunes should not have to pay for.
                Verdict::Prune => self.account.close_for_good(),
            }
        }
    }
}
