//! What the branches above a node of the search have decided, and what follows from it.

use std::collections::VecDeque;

use super::model::Model;
use super::task::Task;
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory;

pub(super) struct Choices {
    /// For an item whether it is taken, and for a joint its side.
    pub values: Vec<Option<bool>>,
    /// For a decided node, the length of the trail that ends with it.
    pub times: Vec<u32>,
    pub trail: Vec<u32>,
}

impl Choices {
    pub fn new(model: &Model) -> Result<Self> {
        let mut choices = Self {
            values: memory::filled(model.nodes(), None)?,
            times: memory::zeroed(model.nodes())?,
            trail: memory::reserved(model.nodes())?,
        };
        for item in (0..model.items()).filter(|&item| model.required[item]) {
            choices.decide(model, item, true);
        }
        // The two sides are alike.
        if let Some(hub) = model.joints().max_by_key(|&joint| model.links(joint).len()) {
            choices.decide(model, hub, false);
        }
        Ok(choices)
    }

    /// The node must be open.
    pub fn decide(&mut self, model: &Model, node: usize, value: bool) {
        self.trail.push(node as u32);
        (self.values[node], self.times[node]) = (Some(value), self.trail.len() as u32);
        if node >= model.items() {
            for item in model.fars(node) {
                if self.values[item].is_none()
                    && self.values[model.across(node, item)] == Some(value)
                {
                    self.decide(model, item, false);
                }
            }
        }
    }

    pub fn undo_to(&mut self, time: usize) {
        for node in self.trail.drain(time..) {
            self.values[node as usize] = None;
        }
    }

    pub fn is_left_out(&self, model: &Model, node: usize) -> bool {
        node < model.items() && self.values[node] == Some(false)
    }

    /// A node that every solution from here has, and since when.
    pub fn anchor(&self, model: &Model) -> Option<(usize, u32)> {
        let joint = model.joints().find(|&joint| model.required[joint]);
        joint.map(|joint| (joint, 0)).or_else(|| {
            let mut nodes = self.trail.iter().map(|&node| node as usize);
            let item =
                nodes.find(|&node| node < model.items() && self.values[node] == Some(true))?;
            Some((item, self.times[item]))
        })
    }

    /// Leaves out what a connected solution cannot reach. False if there is no solution from here.
    pub fn propagate(&mut self, task: &Task, meter: &Meter<'_>) -> Result<bool> {
        let (model, rules) = (&task.model, task.rules);
        meter.spend(model.nodes() as u64)?;
        let count = |values: &[_], value| {
            values[..model.items()]
                .iter()
                .filter(|&&other| other == value)
                .count()
        };
        let taken = count(&self.values, Some(true));
        let Some(room) = rules.max_size.checked_sub(taken) else {
            return Ok(false);
        };
        if let Some((anchor, _)) = self.anchor(model).filter(|_| rules.is_connected) {
            let reached = self.reach(model, anchor, room, meter)?;
            for node in (0..model.nodes()).filter(|&node| !reached[node]) {
                if model.required[node] || node < model.items() && self.values[node] == Some(true) {
                    return Ok(false);
                } else if node < model.items() && self.values[node].is_none() {
                    self.decide(model, node, false);
                }
            }
        }
        let is_served = |joint: usize| {
            let mut values = model
                .links(joint)
                .iter()
                .map(|link| (link.far(), self.values[link.far()]));
            let clashes = |item| {
                self.values[joint].is_some()
                    && self.values[model.across(joint, item)] == self.values[joint]
            };
            !values
                .clone()
                .any(|(item, value)| value == Some(true) && clashes(item))
                && (!model.required[joint] || values.any(|(_, value)| value != Some(false)))
        };
        Ok(taken + count(&self.values, None) >= rules.min_size && model.joints().all(is_served))
    }

    /// The nodes that paths from `start` reach through at most `room` open items.
    fn reach(
        &self,
        model: &Model,
        start: usize,
        room: usize,
        meter: &Meter<'_>,
    ) -> Result<Vec<bool>> {
        let mut reached = memory::zeroed::<bool>(model.nodes())?;
        let mut queue = VecDeque::from(memory::reserved(model.nodes())?);
        reached[start] = true;
        queue.push_back((start, room));
        while let Some((near, room)) = queue.pop_front() {
            meter.spend(2 + model.links(near).len() as u64)?;
            for far in model.fars(near) {
                let is_open = far < model.items() && self.values[far].is_none();
                if reached[far] || self.is_left_out(model, far) || is_open && room == 0 {
                    continue;
                }
                reached[far] = true;
                if is_open {
                    queue.push_back((far, room - 1));
                } else {
                    queue.push_front((far, room));
                }
            }
        }
        Ok(reached)
    }
}
