//! Parts of the tree: going to one, and giving one up.

use std::ops::Range;

use super::branch::Branch;
use super::steps::Tree;
use crate::control::Meter;
use crate::error::Result;
use crate::solution::Step;
use crate::support::memory;

impl Tree {
    /// Leaves the top frame just these children, none of which has been taken.
    pub fn restrict(&mut self, children: Range<u32>, meter: &Meter<'_>) -> Result<()> {
        self.rewind();
        if self.depth() == 0 {
            self.frames[0].next = children.start;
        }
        self.frame().end = children.end.max(self.frame().next);
        while self.frame().next < children.start && self.take(meter)?.is_some() {
            meter.spend(1)?;
        }
        self.rewind();
        Ok(())
    }

    /// Makes the node at `positions` the top frame, with its children from `first` on still to be
    /// taken. Keeps the frames that it can.
    pub fn seek(&mut self, positions: &[u32], first: u32, meter: &Meter<'_>) -> Result<()> {
        let entered = self.frames[..self.depth()]
            .iter()
            .map(|frame| frame.next - 1);
        let shared = entered
            .zip(positions)
            .take_while(|(entered, wanted)| entered == *wanted);
        let depth = shared.count();
        meter.spend(depth as u64 / 4)?;
        self.leave_to(depth);
        self.rewind();
        if depth > 0 && self.frame().next > positions.get(depth).copied().unwrap_or(first) {
            // Takes are undone only by leaving the node. Steering must retrace the whole way.
            if self.is_steered() {
                self.leave_to(0);
            } else {
                self.leave_to(depth - 1);
                self.enter(meter)?;
            }
        }
        while let Some(&position) = positions.get(self.depth()) {
            self.descend_to(position, meter)?;
        }
        self.start_here();
        Ok(())
    }

    fn descend_to(&mut self, position: u32, meter: &Meter<'_>) -> Result<()> {
        self.restrict(position..position + 1, meter)?;
        let step = if self.depth() == 0 {
            self.frames[0].next += 1;
            Step::vertex(self.root().0, 0)
        } else {
            self.take(meter)?
                .expect("a walk of the same tree has been this way")
        };
        self.extend(step)?;
        self.enter(meter)?;
        meter.spend(4)
    }

    fn start_here(&mut self) {
        self.rewind();
        (self.base, self.floor) = (self.depth(), self.depth());
    }

    /// Goes to the first of the branch's own nodes, if it has any. [`Self::next_own_node`] is next.
    pub fn start(&mut self, branch: Branch, meter: &Meter<'_>) -> Result<()> {
        let depth = branch.positions.len() - branch.own_nodes.saturating_sub(1) as usize;
        let first = branch
            .positions
            .get(depth)
            .unwrap_or(&branch.children.start);
        self.seek(&branch.positions[..depth], *first, meter)?;
        self.min_size = self.problem.min_size.saturating_sub(branch.one_of).max(1);
        self.branch = branch;
        Ok(())
    }

    /// Makes the next of the branch's own nodes the top frame. False once there is none, and the
    /// top frame then has the branch's children.
    pub fn next_own_node(&mut self, meter: &Meter<'_>) -> Result<bool> {
        let Some(later) = self.branch.own_nodes.checked_sub(1) else {
            self.restrict(self.branch.children.clone(), meter)?;
            let inert = self.branch.inert;
            let frame = self.frame();
            (frame.inert, frame.is_uncounted) = (inert, false);
            return Ok(false);
        };
        self.branch.own_nodes = later;
        if self.depth() + (later as usize) < self.branch.positions.len() {
            self.descend_to(self.branch.positions[self.depth()], meter)?;
            self.start_here();
        }
        Ok(true)
    }

    /// Whether the top frame is the node whose children the branch has.
    pub fn is_at_last_own_node(&self) -> bool {
        self.branch.own_nodes == 0
    }

    /// As in [`Branch`], for the current one.
    pub fn one_of(&self) -> u32 {
        self.branch.one_of
    }

    /// These children of the frame at `depth`.
    fn branch_at(&self, depth: usize, children: Range<u32>) -> Result<Branch> {
        Ok(Branch {
            positions: memory::collected(self.frames[..depth].iter().map(|frame| frame.next - 1))?,
            children,
            own_nodes: 0,
            inert: self.frames[depth].inert,
            one_of: self.branch.one_of,
        })
    }

    /// All children of the top frame's node that have not been taken, the frame's or not.
    pub fn untaken(&mut self) -> Result<Branch> {
        let (next, count) = (self.frame().next, self.engine().candidate_count());
        self.branch_at(self.depth(), next..next + count)
    }

    /// Gives up later children of the highest node that has any.
    ///
    /// Where there are few, each tends to hold half of what is left, so all of them together
    /// balance the one under way. Where there are many, and `halves` allows, half of them go.
    pub fn split_off(&mut self, halves: bool, splits_top: bool) -> Result<Option<Branch>> {
        const MANY: u32 = 64;
        while self.floor < self.depth() && self.frames[self.floor].children_left() == 0 {
            self.floor += 1;
        }
        let (left, is_roots) = (self.frames[self.floor].children_left(), self.floor == 0);
        let kept = if self.floor == self.depth() {
            if splits_top || is_roots {
                left.div_ceil(2)
            } else {
                left
            }
        } else if left > MANY && (halves || is_roots) {
            left / 2
        } else {
            0
        };
        if kept == left {
            return Ok(None);
        }
        let frame = &self.frames[self.floor];
        let mut branch = self.branch_at(self.floor, frame.next + kept..frame.end)?;
        let frame = &mut self.frames[self.floor];
        frame.end = branch.children.start;
        branch.own_nodes = std::mem::take(&mut frame.is_uncounted).into();
        Ok(Some(branch))
    }
}
