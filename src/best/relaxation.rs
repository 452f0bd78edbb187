//! The bound from letting items be taken in part, subject to a pool of inequalities.
//!
//! Each inequality has a price, which it charges to its items. Any prices give a true bound: the
//! prices times the limits, plus the items that are still worth taking after the charges. Good
//! prices come from an augmented Lagrangian, one inequality at a time, which needs no matrix and
//! starts from wherever the last node of the search left it.

use super::choices::Choices;
use super::task::Task;
use crate::control::{Capped, Meter};
use crate::error::Result;
use crate::support::memory::{self, Map};

/// An inequality must be broken by this much to join the pool.
pub(super) const MARGIN: f64 = 0.03;
/// The pool holds at most this many members for each node and link.
const MEMBERS_A_LINK: u64 = 64;
/// An inequality that has been of no use for this long leaves the pool.
const IDLE_ROUNDS: u32 = 20;
/// The passes over the pool in a round.
const SWEEPS: usize = 4;
/// The profit, in ordinary weights, that moves a share from 0 to 1 in one pass.
const STIFFNESS: f64 = 0.4;

/// The shares of `plus`, less those of `minus`, add up to at most `limit`.
pub(super) struct Inequality<'a> {
    pub plus: &'a [u32],
    pub minus: &'a [u32],
    pub limit: f64,
    /// It holds while this much of the trail stands.
    pub time: u32,
}

#[derive(Clone, Copy)]
struct Row {
    start: usize,
    plus: u32,
    minus: u32,
    limit: f64,
    price: f64,
    time: u32,
    /// The rounds since it last had a price or was broken.
    idle: u32,
    hash: u64,
}

impl Row {
    #[inline(always)]
    fn members<'a>(&self, members: &'a [u32]) -> (&'a [u32], &'a [u32]) {
        members[self.start..][..(self.plus + self.minus) as usize].split_at(self.plus as usize)
    }
}

pub(super) struct Relaxation {
    rows: Capped<Row>,
    members: Capped<u32>,
    most_members: usize,
    known: Map<u64, ()>,
    /// By node, how much of it is taken. A joint is there in full.
    pub shares: Vec<f64>,
    /// By item, its weight less all charges.
    pub profits: Vec<f64>,
    /// By item, the share that its profit pulls it to, before that is cut to the range from 0 to 1.
    pulls: Vec<f64>,
    scratch: Vec<f64>,
}

impl Relaxation {
    pub fn new(task: &Task, meter: &Meter<'_>) -> Result<Self> {
        let model = &task.model;
        Ok(Self {
            rows: Capped::new(&meter.control.allowance),
            members: Capped::new(&meter.control.allowance),
            most_members: (MEMBERS_A_LINK * model.size()) as usize,
            known: Map::default(),
            shares: memory::filled(model.nodes(), 1.0)?,
            profits: memory::copied(&model.weights)?,
            pulls: memory::zeroed(model.items())?,
            scratch: memory::reserved(model.items())?,
        })
    }

    /// Adds the inequality if the shares break it. Without memory, the bound just stays weaker.
    pub fn add(&mut self, inequality: Inequality<'_>) -> bool {
        let Inequality {
            plus,
            minus,
            limit,
            time,
        } = inequality;
        if sum(plus, &self.shares) - sum(minus, &self.shares) < limit + MARGIN
            || self.members.len() > self.most_members
        {
            return false;
        }
        let mix = |key: u64| fastrand::Rng::with_seed(key).u64(..);
        let keys = plus
            .iter()
            .map(|&item| item.into())
            .chain(minus.iter().map(|&item| !u64::from(item)));
        let hash = keys.map(mix).fold(limit.to_bits(), u64::wrapping_add);
        if self.known.contains_key(&hash)
            || self.rows.reserve(1).is_err()
            || self.members.reserve(plus.len() + minus.len()).is_err()
            || self.known.try_reserve(1).is_err()
        {
            return false;
        }
        self.known.insert(hash, ());
        let row = Row {
            start: self.members.len(),
            plus: plus.len() as u32,
            minus: minus.len() as u32,
            limit,
            price: 0.0,
            time,
            idle: 0,
            hash,
        };
        (self.members.extend_from_slice(plus))
            .and_then(|()| self.members.extend_from_slice(minus))
            .and_then(|()| self.rows.push(row))
            .is_ok()
    }

    /// Drops the inequalities that rest on more of the trail than `time`, and those long idle.
    pub fn forget(&mut self, time: usize, meter: &Meter<'_>) -> Result<()> {
        let (mut rows, mut members) = (0, 0);
        for index in 0..self.rows.len() {
            let row = self.rows[index];
            let count = (row.plus + row.minus) as usize;
            if row.time as usize > time || row.idle > IDLE_ROUNDS {
                self.known.remove(&row.hash);
                continue;
            }
            self.members
                .copy_within(row.start..row.start + count, members);
            self.rows[rows] = Row {
                start: members,
                ..row
            };
            (rows, members) = (rows + 1, members + count);
        }
        self.rows.truncate(rows);
        self.members.truncate(members);
        meter.spend(3 * rows as u64)
    }

    /// Improves the prices, and returns their bound.
    pub fn improve(&mut self, task: &Task, choices: &Choices, meter: &Meter<'_>) -> Result<f64> {
        let stiffness = STIFFNESS * task.scale;
        for (share, value) in self
            .shares
            .iter_mut()
            .zip(&choices.values[..task.model.items()])
        {
            *share = value.map_or(*share, f64::from);
        }
        for row in self.rows.iter_mut() {
            let (plus, minus) = row.members(&self.members);
            meter.spend(2 + plus.len() as u64 / 2)?;
            let is_broken = sum(plus, &self.shares) - sum(minus, &self.shares) > row.limit;
            row.idle = if row.price > 0.0 || is_broken {
                0
            } else {
                row.idle + 1
            };
        }
        for _ in 0..SWEEPS {
            meter.spend(self.pulls.len() as u64)?;
            for (item, pull) in self.pulls.iter_mut().enumerate() {
                *pull = match choices.values[item] {
                    None => self.shares[item] + self.profits[item] / stiffness,
                    Some(true) => f64::INFINITY,
                    Some(false) => f64::NEG_INFINITY,
                };
            }
            let (toll, _) = toll(
                task,
                choices,
                |item| self.pulls[item] - 0.5,
                &mut self.scratch,
            );
            self.pulls.iter_mut().for_each(|pull| *pull -= toll);
            self.sweep(stiffness, meter)?;
            for (share, pull) in self.shares.iter_mut().zip(&self.pulls) {
                *share = share_of(*pull);
            }
        }
        self.bound(task, choices, meter)
    }

    /// Moves each price to about where its inequality is just met.
    fn sweep(&mut self, stiffness: f64, meter: &Meter<'_>) -> Result<()> {
        let (pulls, profits) = (&mut self.pulls[..], &mut self.profits[..]);
        let softness = 1.0 / stiffness;
        for row in self.rows.iter_mut().filter(|row| row.idle == 0) {
            let (plus, minus) = row.members(&self.members);
            meter.spend(6 + (plus.len() + minus.len()) as u64)?;
            let (mut excess, mut movable) = (-row.limit, 0);
            for (items, sign) in [(plus, 1.0), (minus, -1.0)] {
                for &item in items {
                    let pull = pulls[item as usize];
                    excess += sign * share_of(pull);
                    movable += u32::from((pull - 0.5).abs() < 1.0);
                }
            }
            let rise = (excess * stiffness / f64::from(movable.max(1))).max(-row.price);
            if rise != 0.0 {
                row.price += rise;
                for (items, rise) in [(plus, rise), (minus, -rise)] {
                    for &item in items {
                        pulls[item as usize] -= rise * softness;
                        profits[item as usize] -= rise;
                    }
                }
            }
        }
        Ok(())
    }

    /// Works out the profits afresh, and the bound with room for its own rounding.
    pub fn bound(&mut self, task: &Task, choices: &Choices, meter: &Meter<'_>) -> Result<f64> {
        self.profits.copy_from_slice(&task.model.weights);
        let (mut bound, mut magnitude) = (0.0, 0.0);
        for row in self.rows.iter().filter(|row| row.price > 0.0) {
            let (plus, minus) = row.members(&self.members);
            meter.spend(2 + (plus.len() + minus.len()) as u64 / 2)?;
            plus.iter()
                .for_each(|&item| self.profits[item as usize] -= row.price);
            minus
                .iter()
                .for_each(|&item| self.profits[item as usize] += row.price);
            bound += row.price * row.limit;
            magnitude += 2.0 * row.price * f64::from(row.plus + row.minus);
        }
        meter.spend(2 * self.profits.len() as u64)?;
        let (toll, places) = toll(task, choices, |item| self.profits[item], &mut self.scratch);
        bound += toll * places as f64;
        magnitude += toll.abs() * places as f64;
        for (&profit, value) in self.profits.iter().zip(&choices.values) {
            let term = value.map_or((profit - toll).max(0.0), |is_taken| {
                profit * f64::from(is_taken)
            });
            bound += term;
            magnitude += term.abs();
        }
        Ok(bound + magnitude * f64::EPSILON * (self.rows.len() + self.profits.len()) as f64)
    }

    /// Decides the items whose other choice would cost more than `bound`, the latest, has to spare.
    pub fn fix(&mut self, task: &Task, choices: &mut Choices, bound: f64) {
        let (toll, _) = toll(task, choices, |item| self.profits[item], &mut self.scratch);
        for (item, profit) in self.profits.iter().map(|profit| profit - toll).enumerate() {
            if choices.values[item].is_none() && !task.wants(bound - profit.abs() * (1.0 - 1e-12)) {
                choices.decide(&task.model, item, profit > 0.0);
            }
        }
    }

    /// By item, the prices of the odd cycles and cliques through it.
    pub fn strain(&mut self) -> &[f64] {
        self.scratch.clear();
        self.scratch.resize(self.profits.len(), 0.0);
        for row in self
            .rows
            .iter()
            .filter(|row| row.price > 0.0 && row.minus == 0)
        {
            let (plus, _) = row.members(&self.members);
            plus.iter()
                .for_each(|&item| self.scratch[item as usize] += row.price);
        }
        &self.scratch
    }
}

#[inline(always)]
fn share_of(pull: f64) -> f64 {
    let above = if pull > 0.0 { pull } else { 0.0 };
    if above < 1.0 { above } else { 1.0 }
}

#[inline(always)]
fn sum(items: &[u32], shares: &[f64]) -> f64 {
    items.iter().map(|&item| shares[item as usize]).sum()
}

/// The price of a place in the solution: after it, the open items of positive value are as many as
/// the sizes allow. With it comes the number of places for them, unless it is 0.
fn toll(
    task: &Task,
    choices: &Choices,
    value: impl Fn(usize) -> f64,
    open: &mut Vec<f64>,
) -> (f64, usize) {
    let values = &choices.values[..task.model.items()];
    if task.rules.min_size == 0 && task.rules.max_size >= values.len() {
        return (0.0, 0);
    }
    open.clear();
    open.extend(
        (0..values.len())
            .filter(|&item| values[item].is_none())
            .map(value),
    );
    let taken = values.iter().filter(|&&value| value == Some(true)).count();
    let [least, most] =
        [task.rules.min_size, task.rules.max_size].map(|size| size.saturating_sub(taken));
    let wanted = open.iter().filter(|&&value| value > 0.0).count();
    let (rank, places) = if wanted > most {
        (most, most)
    } else if wanted < least && least <= open.len() {
        (least - 1, least)
    } else {
        return (0.0, 0);
    };
    (
        *open.select_nth_unstable_by(rank, |a, b| b.total_cmp(a)).1,
        places,
    )
}
