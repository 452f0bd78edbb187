//! Listing: call back first and expand afterwards, so that pruning skips the expansion too.

use super::budget::{Budget, Pause};
use super::chain::Chain;
use super::job::{Job, Task};
use super::packed::{Packed, Tapes};
use super::recorded::Recorded;
use super::tree::Tree;
use super::unconnected::UnconnectedLoop;
use crate::control::Meter;
use crate::engine::entry::LEVELS;
use crate::error::Result;
use crate::problem::Problem;
use crate::solution::{Solution, Verdict};
use crate::support::memory::Arc;

/// What comes next.
#[derive(Clone, Copy)]
enum Phase {
    /// Move to the next child, or back up.
    Advance,
    /// Deliver the latest child.
    Deliver,
    /// Move to the next of the branch's own nodes.
    NextOwn,
    DeliverOwn,
    /// Grow the latest child.
    Expand,
    /// The top frame is with one of the faster loops.
    Recorded,
    Chain,
    Packed,
    Unconnected,
}

pub(crate) struct Lister {
    tree: Tree,
    phase: Phase,
    recorded: Recorded,
    chain: Chain,
    packed: Packed<Tapes>,
    unconnected: Option<Box<UnconnectedLoop>>,
}

impl Lister {
    pub fn new(problem: &Arc<Problem>, worker: u32) -> Result<Self> {
        Ok(Self {
            tree: Tree::new(problem, worker)?,
            phase: Phase::Advance,
            recorded: Recorded::new(problem)?,
            chain: bytemuck::Zeroable::zeroed(),
            packed: Packed::new(problem)?,
            unconnected: (!problem.is_connected)
                .then(UnconnectedLoop::new)
                .transpose()?,
        })
    }

    pub fn run(
        &mut self,
        budget: &mut Budget,
        meter: &Meter<'_>,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Result<Pause> {
        loop {
            match self.phase {
                Phase::Advance => {
                    budget.spend(self.tree.drain_work());
                    if budget.steps == 0 {
                        return Ok(Pause::OutOfSteps);
                    }
                    if self.tree.frame().children_left() == 0 || !self.tree.next_child(meter)? {
                        if !self.tree.leave() {
                            return Ok(Pause::Done);
                        }
                    } else if self.tree.is_solution() {
                        self.phase = Phase::Deliver;
                    } else {
                        self.phase = Phase::Expand;
                    }
                }
                Phase::Deliver | Phase::DeliverOwn => {
                    if budget.deliveries == 0 {
                        return Ok(Pause::OutOfDeliveries);
                    }
                    if self.deliver(budget, visit) == Verdict::Stop {
                        return Ok(Pause::CallbackStopped);
                    }
                }
                Phase::Expand if self.tree.levels() == 0 => self.phase = Phase::Advance,
                Phase::Expand => {
                    self.tree.enter(meter)?;
                    self.phase = self.dispatch()?;
                }
                Phase::NextOwn => {
                    if !self.tree.next_own_node(meter)? {
                        self.phase = self.dispatch()?;
                    } else if self.tree.is_solution() {
                        self.phase = Phase::DeliverOwn;
                    }
                }
                Phase::Recorded | Phase::Chain | Phase::Packed | Phase::Unconnected => {
                    let pause = if self.tree.problem().lists_edges {
                        self.run_loop::<true>(budget, meter, visit)?
                    } else {
                        self.run_loop::<false>(budget, meter, visit)?
                    };
                    if pause != Pause::Done {
                        return Ok(pause);
                    }
                    self.phase = match self.phase {
                        Phase::Chain => self.dispatch()?,
                        _ => Phase::Advance,
                    };
                }
            }
        }
    }

    #[inline]
    fn run_loop<const EDGES: bool>(
        &mut self,
        budget: &mut Budget,
        meter: &Meter<'_>,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Result<Pause> {
        let tree = &mut self.tree;
        Ok(match (self.phase, &mut self.unconnected) {
            (_, Some(own)) => own.list(tree, budget, visit),
            (Phase::Recorded, _) => self.recorded.list::<EDGES>(tree, budget, visit),
            (Phase::Chain, _) => self.chain.list::<EDGES>(tree, budget, meter, visit)?,
            _ => self.packed.list::<EDGES>(&mut tree.solution, budget, visit),
        })
    }

    fn deliver(
        &mut self,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Verdict {
        let mut lent = self.tree.solution.lend();
        let mut window = lent.window(0, 0);
        window.announce();
        let verdict = visit(window.solution());
        budget.delivered(1);
        self.phase = match (self.phase, verdict) {
            (Phase::DeliverOwn, Verdict::Prune) => {
                self.tree.frame().close();
                Phase::Advance
            }
            (Phase::DeliverOwn, _) => Phase::NextOwn,
            (_, Verdict::Prune) => Phase::Advance,
            _ => Phase::Expand,
        };
        verdict
    }

    /// Hands the top frame to a faster loop, if one can take it.
    fn dispatch(&mut self) -> Result<Phase> {
        let tree = &mut self.tree;
        if tree.frame().children_left() == 0 || tree.depth() == 0 || tree.missing() > 0 {
            return Ok(Phase::Advance);
        }
        if let Some(own) = &mut self.unconnected {
            let is_taken = !tree.problem().tuning.unpacked && own.take_over(tree);
            return Ok(if is_taken {
                Phase::Unconnected
            } else {
                Phase::Advance
            });
        }
        let is_stepwise = tree.problem().tuning.stepwise;
        // Packing is quickest where it fits, but three levels seldom repay it.
        let packs_first = is_stepwise || tree.levels() as usize >= LEVELS;
        let mut pack = |tree: &mut Tree| tree.is_plain() && self.packed.take_over(tree);
        Ok(if !is_stepwise && self.chain.take_over(tree) {
            Phase::Chain
        } else if packs_first && pack(tree) {
            Phase::Packed
        } else if !is_stepwise && self.recorded.take_over(tree)? {
            Phase::Recorded
        } else if !packs_first && pack(tree) {
            Phase::Packed
        } else {
            Phase::Advance
        })
    }
}

impl Job for Lister {
    const COUNTS: bool = false;

    fn assign(&mut self, task: Task, meter: &Meter<'_>) -> Result<()> {
        self.phase = match task {
            Task::Branch(branch) => self.tree.start(branch, meter).map(|()| Phase::NextOwn),
            Task::Packed(task) => self
                .packed
                .receive(task, &mut self.tree, meter)
                .map(|()| Phase::Packed),
        }?;
        Ok(())
    }

    fn split_off(&mut self) -> Result<Option<Task>> {
        if matches!(self.phase, Phase::NextOwn | Phase::DeliverOwn) {
            // The callback may yet prune all of it.
            return Ok(None);
        }
        Ok(match self.tree.split_off(true, true)? {
            Some(branch) => Some(branch.into()),
            None => self.packed.split_off(&self.tree)?.map(Task::Packed),
        })
    }
}
