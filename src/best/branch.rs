//! Branch and cut, depth first, for any task. It is at its best on sparse graphs.

use fastrand::Rng;

use super::choices::Choices;
use super::greedy::grow;
use super::relaxation::Relaxation;
use super::separation::Separation;
use super::task::Task;
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory;

/// A branch that is still to be searched.
struct Alternative {
    time: usize,
    node: usize,
    value: bool,
    bound: f64,
}

pub(super) struct Brancher {
    choices: Choices,
    relaxation: Relaxation,
    alternatives: Vec<Alternative>,
    /// Of the current node of the search.
    bound: f64,
    /// The least that the relaxation has given at this node.
    lowest: f64,
    rounds: u32,
    /// The rounds since the bound last came much nearer to its target.
    stalls: u32,
    is_root: bool,
    fixes_items: bool,
    random: Rng,
}

impl Brancher {
    pub fn new(task: &Task, fixes_items: bool, meter: &Meter<'_>) -> Result<Self> {
        Ok(Self {
            choices: Choices::new(&task.model)?,
            relaxation: Relaxation::new(task, meter)?,
            alternatives: Vec::new(),
            bound: task.bound,
            lowest: f64::INFINITY,
            rounds: 0,
            stalls: 0,
            is_root: true,
            fixes_items,
            random: Rng::with_seed(1),
        })
    }

    /// Goes on until the meter reads `until`.
    pub fn advance(&mut self, task: &mut Task, until: u64, meter: &Meter<'_>) -> Result<()> {
        while meter.spent() < until && task.is_open() {
            if !self.work_on_node(task, meter)? {
                self.backtrack(task, meter)?;
            }
            // Bounds only fall on the way down.
            let highest = self
                .alternatives
                .first()
                .map_or(self.bound, |first| first.bound);
            task.bound = task.bound.min(highest);
        }
        Ok(())
    }

    /// One round of inequalities and prices, and a branch if those have stalled. False if the node
    /// has nothing more to give.
    fn work_on_node(&mut self, task: &mut Task, meter: &Meter<'_>) -> Result<bool> {
        if !task.wants(self.bound) || self.rounds == 0 && !self.choices.propagate(task, meter)? {
            return Ok(false);
        }
        if self.rounds > 0 {
            self.separate(task, meter)?;
        }
        let bound = self.relaxation.improve(task, &self.choices, meter)?;
        self.bound = self.bound.min(bound);
        if !task.wants(self.bound) {
            return Ok(false);
        }
        if self.fixes_items && bound.is_finite() {
            self.relaxation.fix(task, &mut self.choices, bound);
        }
        // A round has stalled unless it closes this part of the gap. The root's bound is worth more.
        let (pace, patience) = if self.is_root { (0.01, 8) } else { (0.25, 2) };
        let gap = (bound - task.target()).max(1e-12 * task.scale);
        self.stalls = if self.lowest - bound > pace * gap {
            0
        } else {
            self.stalls + 1
        };
        (self.lowest, self.rounds) = (self.lowest.min(bound), self.rounds + 1);
        if self.stalls < patience {
            return Ok(true);
        }
        let (values, shares) = (&self.choices.values, &self.relaxation.shares);
        let liking = |item: usize| {
            values[item].map_or(Some(shares[item]), |is_taken| is_taken.then_some(2.0))
        };
        grow(task, liking, &mut self.random, meter)?;
        meter.spend(task.model.size())?;
        let Some((node, value)) = self.pick(task) else {
            return Ok(false);
        };
        let (time, bound) = (self.choices.trail.len(), self.bound);
        memory::push(
            &mut self.alternatives,
            Alternative {
                time,
                node,
                value: !value,
                bound,
            },
        )?;
        self.enter(task, node, value, meter).map(|()| true)
    }

    fn separate(&mut self, task: &Task, meter: &Meter<'_>) -> Result<()> {
        if self.is_root {
            self.relaxation.forget(self.choices.trail.len(), meter)?;
        }
        let mut separation = Separation {
            model: &task.model,
            choices: &self.choices,
            relaxation: &mut self.relaxation,
            random: &mut self.random,
            meter,
        };
        if !task.model.joints().is_empty() {
            if self.is_root {
                separation.cliques_of_joints()?;
            }
            separation.odd_cycles(true)?;
            separation.required_joints()?;
        } else if self.is_root || self.rounds == 1 {
            separation.cliques()?;
        }
        separation.odd_cycles(false)?;
        match self.choices.anchor(&task.model) {
            Some(anchor) if task.rules.is_connected => separation.rims(anchor),
            _ => Ok(()),
        }
    }

    /// The node to branch on, and its first value. `None` if all items are decided.
    fn pick(&mut self, task: &Task) -> Option<(usize, bool)> {
        let (model, values) = (&task.model, &self.choices.values);
        let open = |nodes: std::ops::Range<usize>| nodes.filter(|&node| values[node].is_none());
        open(0..model.items()).next()?;
        let strain = self.relaxation.strain();
        let tension = |joint: usize| -> f64 {
            model
                .links(joint)
                .iter()
                .map(|link| strain[link.far()].min(model.weights[link.far()].abs()))
                .sum()
        };
        if let Some(joint) =
            highest(open(model.joints()), tension).filter(|&joint| tension(joint) > 0.0)
        {
            return Some((joint, self.random.bool()));
        }
        let Relaxation {
            shares, profits, ..
        } = &self.relaxation;
        if task.rules.is_connected && self.choices.anchor(model).is_none() {
            let worth = |item: usize| {
                profits[item] + task.scale * shares[item] * model.links(item).len() as f64 / 16.0
            };
            return highest(open(0..model.items()), worth).map(|item| (item, true));
        }
        let score = |item: usize| {
            let around = 1.0
                + model
                    .links(item)
                    .iter()
                    .map(|link| shares[link.far()])
                    .sum::<f64>();
            let doubt = shares[item] * (1.0 - shares[item]) + 1e-3;
            doubt * around * around * (task.scale + model.weights[item].abs())
        };
        highest(open(0..model.items()), score).map(|item| (item, shares[item] > 0.5))
    }

    fn backtrack(&mut self, task: &Task, meter: &Meter<'_>) -> Result<()> {
        let Some(Alternative {
            time,
            node,
            value,
            bound,
        }) = self.alternatives.pop()
        else {
            self.bound = f64::NEG_INFINITY;
            return Ok(());
        };
        self.choices.undo_to(time);
        self.bound = bound;
        self.enter(task, node, value, meter)
    }

    fn enter(&mut self, task: &Task, node: usize, value: bool, meter: &Meter<'_>) -> Result<()> {
        self.relaxation.forget(self.choices.trail.len(), meter)?;
        self.choices.decide(&task.model, node, value);
        (self.lowest, self.rounds, self.stalls, self.is_root) = (f64::INFINITY, 0, 0, false);
        self.relaxation.bound(task, &self.choices, meter).map(drop)
    }
}

fn highest(nodes: impl Iterator<Item = usize>, score: impl Fn(usize) -> f64) -> Option<usize> {
    let scored = nodes.map(|node| (score(node), node));
    scored
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, node)| node)
}
