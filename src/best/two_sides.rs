//! Branch and bound in bit words, for induced solutions of small or dense graphs.
//!
//! The heavier side of a better solution is an independent set of more than half the best weight,
//! and those are few. It lists them, and for each searches the rest of the graph for the other side.
//! Both searches are bounded by a greedy cover with cliques, as in maximum-clique solvers.

use fastrand::Rng;

use super::greedy::grow;
use super::task::{Rules, Task};
use crate::control::{Capped, Meter};
use crate::error::Result;
use crate::support::bits::bits;
use crate::support::memory;

/// Past this, a node of the search costs too much to be of use.
pub(super) const MOST_VERTICES: usize = 2048;

#[derive(Clone, Copy)]
struct Frame {
    /// Where its branches start.
    branches: usize,
    /// The vertices chosen, on both sides.
    size: usize,
    weight: f64,
    is_second_side: bool,
}

pub(super) struct TwoSides {
    words: usize,
    /// The item at each place: low degrees first.
    order: Vec<u32>,
    weights: Vec<f64>,
    heaviest: f64,
    neighbours: Capped<u64>,
    frames: Vec<Frame>,
    /// For each frame, the vertices that may join its side, and then those that would fit there
    /// but have had their turn.
    sets: Capped<u64>,
    /// A vertex, and a bound on what it and those before it can add.
    branches: Capped<(u32, f64)>,
    chosen: Vec<u32>,
    /// Whether the first side may be taken to be a maximal independent set.
    is_maximal: bool,
    uncovered: Vec<f64>,
    clique: Vec<usize>,
    scratch: Vec<u64>,
}

impl TwoSides {
    pub fn new(task: &Task, uses_maximality: bool, meter: &Meter<'_>) -> Result<Self> {
        let (model, allowance) = (&task.model, &meter.control.allowance);
        let (count, words) = (model.items(), model.items().div_ceil(64));
        let mut order = memory::collected(0..count as u32)?;
        order.sort_unstable_by_key(|&item| (model.links(item as usize).len(), item));
        let mut places = memory::zeroed::<usize>(count)?;
        order
            .iter()
            .enumerate()
            .for_each(|(place, &item)| places[item as usize] = place);
        let mut neighbours = Capped::<u64>::zeroed(count * words, allowance)?;
        for item in 0..count {
            meter.spend(model.links(item).len() as u64)?;
            for far in model.links(item).iter().map(|link| places[link.far()]) {
                neighbours[places[item] * words + far / 64] |= 1 << (far % 64);
            }
        }
        let weights = memory::collected(order.iter().map(|&item| model.weights[item as usize]))?;
        let mut search = Self {
            words,
            order,
            heaviest: weights.iter().copied().fold(0.0, f64::max),
            is_maximal: uses_maximality
                && task.rules == Rules::FREE
                && weights.iter().all(|&weight| weight >= 0.0),
            weights,
            neighbours,
            frames: memory::reserved(count + 2)?,
            sets: Capped::zeroed(2 * words * (count + 3), allowance)?,
            branches: Capped::new(allowance),
            chosen: memory::reserved(count)?,
            uncovered: memory::zeroed(count)?,
            clique: memory::reserved(count)?,
            scratch: memory::zeroed(2 * words)?,
        };
        search.start_side(task, 0.0, false, meter)?;
        // The empty side is the heavier one if the other weighs less than nothing.
        search.start_side(task, 0.0, true, meter)?;
        Ok(search)
    }

    /// Goes on until the meter reads `until`.
    pub fn advance(&mut self, task: &mut Task, until: u64, meter: &Meter<'_>) -> Result<()> {
        while meter.spent() < until && task.is_open() {
            let Some(&frame) = self.frames.last() else {
                task.bound = f64::NEG_INFINITY;
                break;
            };
            match self.branches[frame.branches..].last() {
                Some(&(vertex, gain)) if wants(task, &frame, gain) => {
                    self.branches.truncate(self.branches.len() - 1);
                    self.take(task, frame, vertex as usize, meter)?;
                }
                _ => {
                    self.branches.truncate(frame.branches);
                    self.frames.pop();
                }
            }
        }
        Ok(())
    }

    fn take(
        &mut self,
        task: &mut Task,
        frame: Frame,
        vertex: usize,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let words = self.words;
        let (own, next) = self.sets[2 * words * (self.frames.len() - 1)..].split_at_mut(2 * words);
        own[vertex / 64] &= !(1 << (vertex % 64));
        let around = &self.neighbours[vertex * words..][..words];
        for word in 0..words {
            next[word] = own[word] & !around[word];
            next[words + word] = own[words + word] & !around[word];
        }
        own[words + vertex / 64] |= 1 << (vertex % 64);
        self.chosen.truncate(frame.size);
        self.chosen.push(vertex as u32);
        let weight = frame.weight + self.weights[vertex];
        meter.spend(8 + 2 * words as u64)?;

        let (open, passed) = next[..2 * words].split_at(words);
        let mut may_end = !frame.is_second_side && task.wants(2.0 * weight);
        if self.is_maximal && !frame.is_second_side {
            let stays_free = |passed: usize| {
                self.neighbours[passed * words..]
                    .iter()
                    .zip(open)
                    .all(|(a, b)| a & b == 0)
            };
            if members(passed).any(stays_free) {
                return Ok(());
            }
            may_end &= open.iter().all(|&word| word == 0);
        }
        if task.wants(weight) && self.chosen.len() >= task.rules.min_size {
            self.offer(task, meter)?;
        }
        self.push_frame(task, weight, frame.is_second_side, meter)?;
        if may_end {
            self.start_side(task, weight, true, meter)?;
        }
        Ok(())
    }

    /// The greedy pass checks the rules that this search does not know.
    fn offer(&self, task: &mut Task, meter: &Meter<'_>) -> Result<()> {
        let mut is_chosen = memory::zeroed::<bool>(self.order.len())?;
        self.chosen
            .iter()
            .for_each(|&place| is_chosen[self.order[place as usize] as usize] = true);
        grow(
            task,
            |item| is_chosen[item].then_some(1.0),
            &mut Rng::with_seed(0),
            meter,
        )
    }

    /// Opens a side to all that is not chosen. In a connected solution it is next to the other.
    fn start_side(
        &mut self,
        task: &Task,
        weight: f64,
        is_second: bool,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let (words, count) = (self.words, self.order.len());
        let sets = &mut self.sets[2 * words * self.frames.len()..][..2 * words];
        sets.fill(0);
        let must_touch = task.rules.is_connected && !self.chosen.is_empty();
        if !must_touch {
            sets[..words].fill(u64::MAX);
            sets[words - 1] >>= 64 * words - count;
        }
        for vertex in self.chosen.iter().map(|&vertex| vertex as usize) {
            if must_touch {
                (0..words).for_each(|word| sets[word] |= self.neighbours[vertex * words + word]);
            }
            sets[vertex / 64] &= !(1 << (vertex % 64));
        }
        meter.spend((self.chosen.len() * words) as u64)?;
        self.push_frame(task, weight, is_second, meter)
    }

    /// Covers the open vertices' weights with cliques. An independent set has one vertex of each at
    /// most, so those that are covered early need no branch.
    fn push_frame(
        &mut self,
        task: &Task,
        weight: f64,
        is_second_side: bool,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let (words, size) = (self.words, self.chosen.len());
        let frame = Frame {
            branches: self.branches.len(),
            size,
            weight,
            is_second_side,
        };
        let (left, common) = self.scratch.split_at_mut(words);
        left.copy_from_slice(&self.sets[2 * words * self.frames.len()..][..words]);
        self.frames.push(frame);
        if size >= task.rules.max_size {
            return Ok(());
        }
        let most = (task.rules.max_size - size).min(self.order.len()) as f64 * self.heaviest;
        members(left).for_each(|vertex| self.uncovered[vertex] = self.weights[vertex].max(0.0));
        let (mut cover, mut is_wanted, mut steps) = (0.0, false, 4);
        while let Some(first) = left.iter().position(|&word| word != 0) {
            common
                .iter_mut()
                .zip(&*left)
                .for_each(|(common, left)| *common = *left);
            self.clique.clear();
            let mut least = f64::INFINITY;
            for word in first..words {
                while common[word] != 0 {
                    let vertex = 64 * word + common[word].trailing_zeros() as usize;
                    self.clique.push(vertex);
                    least = if self.uncovered[vertex] < least {
                        self.uncovered[vertex]
                    } else {
                        least
                    };
                    (word..words)
                        .for_each(|word| common[word] &= self.neighbours[vertex * words + word]);
                }
            }
            cover += least;
            steps += self.clique.len() * (3 + words / 4);
            is_wanted = is_wanted || wants(task, &frame, cover.min(most));
            for &vertex in &self.clique {
                self.uncovered[vertex] -= least;
                if self.uncovered[vertex] <= 0.0 {
                    left[vertex / 64] &= !(1 << (vertex % 64));
                    if is_wanted {
                        self.branches.push((vertex as u32, cover.min(most)))?;
                    }
                }
            }
        }
        meter.spend(steps as u64)
    }
}

/// Whether the frame's side is of interest with this much more.
#[inline(always)]
fn wants(task: &Task, frame: &Frame, gain: f64) -> bool {
    task.wants((frame.weight + gain) * if frame.is_second_side { 1.0 } else { 2.0 })
}

#[inline(always)]
fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter()
        .enumerate()
        .flat_map(|(index, &word)| bits(word).map(move |bit| 64 * index + bit))
}
