//! Local search: simulated annealing on the sides of the vertices, in ever longer spells.
//!
//! It serves free rules, and connected induced solutions of any size.

use std::ops::Range;

use fastrand::Rng;

use super::greedy::grow;
use super::task::{Rules, Task};
use super::tether::{OUTSIDE, Tether};
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory;

/// The moves that are tried for each vertex in a sweep.
const MOVES: usize = 4;
/// A loss of this many ordinary weights halves the chance of a move, as a spell starts and ends.
const HOT: f64 = 0.3;
const COLD: f64 = 0.04;

pub(super) struct Annealer {
    /// The nodes that have sides: the joints if there are any.
    vertices: Range<usize>,
    sides: Vec<u8>,
    /// For each vertex and side, the weight that it would lose there: its neighbours on that side,
    /// or its edges to them.
    clashes: Vec<[f64; 3]>,
    /// The length of this spell, and what is left of it.
    sweeps: u64,
    sweeps_left: u64,
    random: Rng,
}

impl Annealer {
    pub fn serves(task: &Task) -> bool {
        let (model, rules) = (&task.model, task.rules);
        rules == Rules::FREE
            || rules.is_connected
                && model.joints().is_empty()
                && rules.max_size >= model.items()
                && !task.best.is_empty()
    }

    pub fn new(task: &Task) -> Result<Self> {
        let model = &task.model;
        Ok(Self {
            vertices: if model.joints().is_empty() {
                0..model.items()
            } else {
                model.joints()
            },
            sides: memory::filled(model.nodes(), OUTSIDE)?,
            clashes: memory::zeroed(model.nodes())?,
            sweeps: 4,
            sweeps_left: 4,
            random: Rng::with_seed(2),
        })
    }

    /// Goes on until the meter reads `until`.
    pub fn advance(&mut self, task: &mut Task, until: u64, meter: &Meter<'_>) -> Result<()> {
        while meter.spent() < until && task.is_open() {
            let mut tether = task
                .rules
                .is_connected
                .then(|| self.tether(task, meter))
                .transpose()?;
            self.sweeps_left -= 1;
            let heat =
                task.scale * (COLD + (HOT - COLD) * self.sweeps_left as f64 / self.sweeps as f64);
            for _ in 0..MOVES * self.vertices.len() {
                self.try_move(task, heat, tether.as_mut(), meter)?;
            }
            if self.sweeps_left == 0 {
                let is_taken = |item: usize| match task.model.links(item) {
                    [a, b] if self.vertices.start > 0 => self.sides[a.far()] != self.sides[b.far()],
                    _ => self.sides[item] != OUTSIDE,
                };
                let taken = memory::collected((0..task.model.items()).map(is_taken))?;
                grow(
                    task,
                    |item| Some(taken[item].into()),
                    &mut self.random,
                    meter,
                )?;
                self.sweeps += self.sweeps / 2;
                self.sweeps_left = self.sweeps;
            }
        }
        Ok(())
    }

    /// Ties the set to a random root. A spell starts from the best solution so far.
    fn tether(&mut self, task: &Task, meter: &Meter<'_>) -> Result<Tether> {
        let mut is_member = memory::collected(self.sides.iter().map(|&side| side != OUTSIDE))?;
        let is_start = self.sweeps_left == self.sweeps;
        if is_start {
            is_member.fill(false);
            task.best
                .iter()
                .for_each(|&item| is_member[item as usize] = true);
        }
        let first = self.random.u32(..is_member.len() as u32) as usize;
        let root = (first..is_member.len())
            .chain(0..first)
            .find(|&item| is_member[item]);
        let root = root.expect("the last root has stayed");
        let (tether, members) = Tether::new(&task.model, |item| is_member[item], root, meter)?;
        if is_start {
            self.sides.fill(OUTSIDE);
            self.clashes.fill([0.0; 3]);
            members
                .into_iter()
                .try_for_each(|(item, side)| self.put(task, item, side, meter))?;
        }
        Ok(tether)
    }

    /// Puts a random vertex on a random side, or outside if it is there already, if that loses little.
    #[inline]
    fn try_move(
        &mut self,
        task: &Task,
        heat: f64,
        tether: Option<&mut Tether>,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let (model, draw, has_joints) = (&task.model, self.random.u64(..), self.vertices.start > 0);
        let vertex =
            self.vertices.start + (((draw >> 32) * self.vertices.len() as u64) >> 32) as usize;
        let (from, side) = (self.sides[vertex], (draw >> 31 & 1) as u8);
        let clash = |side: u8| self.clashes[vertex][usize::from(side)];
        let (to, gain) = match from {
            _ if has_joints => (side, (clash(1 - side) - clash(side)) / 3.0),
            OUTSIDE => (side, Self::worth(task, vertex) - clash(side)),
            _ if from == side || tether.is_some() => (OUTSIDE, -Self::worth(task, vertex)),
            _ => (side, -clash(side)),
        };
        // Geometric, and the same on every machine, which a logarithm would not be.
        let slack = heat * (f64::from((draw | 1 << 30).trailing_zeros()) + 1e-6);
        meter.spend(4)?;
        if from == to
            || gain + slack < 0.0
            || !tether.map_or(Ok(true), |tether| {
                tether.try_move(model, &self.sides, vertex, to, meter)
            })?
        {
            return Ok(());
        }
        self.put(task, vertex, to, meter)?;
        for far in model
            .fars(vertex)
            .take_while(|_| !has_joints && to != OUTSIDE)
        {
            if self.sides[far] == to {
                self.put(task, far, OUTSIDE, meter)?;
            }
        }
        Ok(())
    }

    fn worth(task: &Task, item: usize) -> f64 {
        if task.model.required[item] {
            1e6 * task.scale
        } else {
            task.model.weights[item]
        }
    }

    fn put(&mut self, task: &Task, vertex: usize, to: u8, meter: &Meter<'_>) -> Result<()> {
        let (model, from) = (&task.model, std::mem::replace(&mut self.sides[vertex], to));
        for far in model.fars(vertex) {
            let (other, item) = if vertex < model.items() {
                (far, vertex)
            } else {
                (model.across(vertex, far), far)
            };
            let worth = Self::worth(task, item);
            self.clashes[other][usize::from(from)] -= worth;
            self.clashes[other][usize::from(to)] += worth;
        }
        meter.spend(4 + model.links(vertex).len() as u64)
    }
}
