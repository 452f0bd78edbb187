//! Whatever the walk can count: halve the tree of solutions again and again, go to a half by its
//! count, and list the piece once it is small. The counts are kept for later draws.

use std::ops::Range;

use fastrand::Rng;

use super::trial::Trial;
use crate::control::{Capped, Meter};
use crate::error::Result;
use crate::number::Rough;
use crate::problem::Problem;
use crate::solution::{Solution, Verdict};
use crate::support::memory::{self, Arc};
use crate::walk::{Branch, Budget, Counter, Job, Lister, Pause, Tree};

/// A piece with no more solutions is listed.
const FEW_SOLUTIONS: f64 = 512.0;
const SLICE: u64 = 1 << 14;

/// As a [`Branch`], whose positions the way to it gives.
#[derive(Clone)]
struct Piece {
    children: Range<u32>,
    own_nodes: u32,
    solutions: Rough,
    /// Where its two halves are kept; 0 if they are not.
    halves: usize,
}

pub(super) struct ByRanks {
    counter: Counter,
    lister: Lister,
    tree: Tree,
    whole: Piece,
    /// The first is a copy of `whole`.
    pieces: Capped<Piece>,
    positions: Vec<u32>,
}

impl ByRanks {
    /// It serves once [`Self::prepare`] says so.
    pub fn new(problem: &Arc<Problem>, meter: &Meter<'_>) -> Result<Self> {
        let mut counter = Counter::new(problem)?;
        counter.assign(Branch::roots(problem.root_positions()).into(), meter)?;
        Ok(Self {
            counter,
            lister: Lister::new(problem, 0)?,
            tree: Tree::new(problem, 0)?,
            whole: Piece {
                children: problem.root_positions(),
                own_nodes: 0,
                solutions: Rough::ZERO,
                halves: 0,
            },
            pieces: Capped::new(&meter.control.allowance),
            positions: Vec::new(),
        })
    }

    /// Counts the whole tree for about this many more steps, and tells whether that is done.
    pub fn prepare(&mut self, steps: u64, meter: &Meter<'_>) -> Result<bool> {
        let total = self.count_for(steps, meter)?;
        Ok(total
            .inspect(|&total| self.whole.solutions = total)
            .is_some())
    }

    fn count_for(&mut self, steps: u64, meter: &Meter<'_>) -> Result<Option<Rough>> {
        for _ in 0..steps.div_ceil(SLICE) {
            let mut budget = Budget::new(SLICE, 0);
            let pause = self.counter.run(&mut budget, meter)?;
            meter.spend(budget.used())?;
            if pause == Pause::Done {
                let total = self.counter.rough_total(meter)?;
                self.counter.clear();
                return Ok(Some(total));
            }
        }
        Ok(None)
    }

    fn branch(&self, children: Range<u32>, own_nodes: u32) -> Result<Branch> {
        let positions = memory::copied(&self.positions)?;
        Ok(Branch {
            positions,
            children,
            own_nodes,
            ..Branch::default()
        })
    }

    fn counted(
        &mut self,
        children: Range<u32>,
        own_nodes: u32,
        meter: &Meter<'_>,
    ) -> Result<Piece> {
        self.counter
            .assign(self.branch(children.clone(), own_nodes)?.into(), meter)?;
        let solutions = self
            .count_for(u64::MAX, meter)?
            .expect("it had all the steps it wanted");
        Ok(Piece {
            children,
            own_nodes,
            solutions,
            halves: 0,
        })
    }

    /// The halves of a piece that is not one child alone. A node stays with its last children.
    fn halves(&mut self, piece: &Piece, meter: &Meter<'_>) -> Result<[Piece; 2]> {
        let Range { start, end } = piece.children;
        let middle = start + (end - start).div_ceil(2);
        Ok([
            self.counted(start..middle, 0, meter)?,
            self.counted(middle..end, piece.own_nodes, meter)?,
        ])
    }

    /// Goes down to a piece that is small.
    fn descend(&mut self, random: &mut Rng, meter: &Meter<'_>) -> Result<Piece> {
        self.positions.clear();
        if self.pieces.is_empty() {
            // Without room, each draw just counts afresh.
            self.pieces.push(self.whole.clone()).ok();
        }
        let (mut place, mut piece) = (Some(0), self.pieces.first().unwrap_or(&self.whole).clone());
        while piece.solutions.to_f64() > FEW_SOLUTIONS {
            meter.spend(8)?;
            let is_one_child = piece.children.len() == 1 && piece.own_nodes == 0;
            if is_one_child {
                memory::push(&mut self.positions, piece.children.start)?;
            }
            if piece.halves == 0 && is_one_child {
                self.tree.seek(&self.positions, 0, meter)?;
                (piece.children, piece.own_nodes) = (0..self.tree.frame().children_left(), 1);
            }
            let halves = match piece.halves {
                0 => self.halves(&piece, meter)?,
                kept => [kept, kept + 1].map(|half| self.pieces[half].clone()),
            };
            if let Some(place) =
                place.filter(|&place| piece.halves == 0 && place < self.pieces.len())
                && self.pieces.extend(halves.iter().cloned()).is_ok()
            {
                piece.halves = self.pieces.len() - 2;
                self.pieces[place].halves = piece.halves;
            }
            let second = halves[1]
                .solutions
                .part_of(halves[0].solutions + halves[1].solutions);
            let half = usize::from(random.f64() < second);
            (place, piece) = (
                (piece.halves != 0).then_some(piece.halves + half),
                halves[half].clone(),
            );
        }
        Ok(piece)
    }
}

impl Trial for ByRanks {
    fn universe(&self) -> Rough {
        self.whole.solutions
    }

    /// The problem's ids must be its own, since the walk gives those of the caller.
    fn try_once(
        &mut self,
        items: &mut Vec<u32>,
        random: &mut Rng,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        let piece = self.descend(random, meter)?;
        let (mut rank, mut copied) = (
            random.u32(..piece.solutions.to_f64().round() as u32),
            Ok(()),
        );
        let visit: &mut dyn FnMut(&Solution) -> Verdict = &mut |solution| {
            if rank == 0 {
                let found = Some(solution.edges()).filter(|edges| !edges.is_empty());
                copied =
                    memory::copied(found.unwrap_or(solution.vertices())).map(|copy| *items = copy);
            }
            rank = rank.wrapping_sub(1);
            Verdict::Continue
        };
        self.lister
            .assign(self.branch(piece.children, piece.own_nodes)?.into(), meter)?;
        loop {
            let mut budget = Budget::new(SLICE, u64::MAX);
            let pause = self.lister.run(&mut budget, meter, &mut &mut *visit)?;
            meter.spend(budget.used())?;
            if pause == Pause::Done {
                return copied.map(|()| true);
            }
        }
    }
}
