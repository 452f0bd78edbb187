//! Turns a liking for each item into a solution. It takes the items in that order, passes over those
//! that would close an odd cycle, and offers the best beginning that obeys the rules.

use std::collections::BinaryHeap;

use fastrand::Rng;

use super::model::Model;
use super::task::Task;
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory;

/// A node of a union-find forest that knows the sides.
#[derive(Clone, Copy)]
struct Member {
    parent: usize,
    /// Whether it is on the other side than its parent.
    flips: bool,
    is_present: bool,
    is_reached: bool,
    /// The last item that asked this root for a side, and which.
    asked: (usize, bool),
}

struct Forest(Vec<Member>);

impl Forest {
    fn root(&mut self, mut node: usize) -> (usize, bool) {
        let mut flips = false;
        while self.0[node].parent != node {
            let above = self.0[self.0[node].parent];
            let member = &mut self.0[node];
            (member.parent, member.flips) = (above.parent, member.flips ^ above.flips);
            flips ^= member.flips;
            node = member.parent;
        }
        (node, flips)
    }

    /// Adds the item unless it would close an odd cycle.
    fn admit(&mut self, model: &Model, item: usize) -> bool {
        for link in model.links(item) {
            if self.0[link.far()].is_present {
                let (root, flips) = self.root(link.far());
                let asked = std::mem::replace(&mut self.0[root].asked, (item, flips ^ link.flips));
                if asked == (item, flips == link.flips) {
                    return false;
                }
            }
        }
        for link in model.links(item) {
            if self.0[link.far()].is_present {
                let ((near, near_flips), (far, far_flips)) =
                    (self.root(item), self.root(link.far()));
                if near != far {
                    (self.0[near].parent, self.0[near].flips) =
                        (far, near_flips ^ far_flips ^ link.flips);
                }
            }
        }
        self.0[item].is_present = true;
        true
    }
}

/// `liking` is from 0 to 1, or `None` for an item to leave out. If the other items are a solution,
/// the task ends up with one as good.
pub(super) fn grow(
    task: &mut Task,
    liking: impl Fn(usize) -> Option<f64>,
    random: &mut Rng,
    meter: &Meter<'_>,
) -> Result<()> {
    let (model, rules) = (&task.model, task.rules);
    let mut forest = Forest(memory::collected((0..model.nodes()).map(|node| Member {
        parent: node,
        flips: false,
        is_present: node >= model.items(),
        is_reached: false,
        asked: (usize::MAX, false),
    }))?);
    let rank = |item: usize| {
        let (weight, degree) = (model.weights[item], model.links(item).len() as f64);
        let merit = 1.0 + weight / (weight.abs() + task.scale * (1.0 + degree));
        Some(liking(item)? + merit / 8.0 + 4.0 * f64::from(model.required[item]))
    };
    let entry = |item: usize| Some((rank(item)?.to_bits(), item));
    let joints_of = |item| model.fars(item).take_while(|&far| far >= model.items());
    let mut waiting = memory::reserved(model.items())?;
    meter.spend(4 * model.nodes() as u64)?;
    if rules.is_connected {
        let seeds = (0..model.items()).filter_map(|item| {
            let is_needed = joints_of(item).any(|joint| model.required[joint]);
            Some((
                (rank(item)? + 4.0 * f64::from(is_needed) + random.f64() / 4.0).to_bits(),
                item,
            ))
        });
        waiting.extend(
            seeds
                .max()
                .inspect(|&(_, seed)| forest.0[seed].is_reached = true),
        );
    } else {
        waiting.extend((0..model.items()).filter_map(entry));
    }

    let (mut waiting, mut taken) = (BinaryHeap::from(waiting), memory::reserved(model.items())?);
    let mut missing = model
        .required
        .iter()
        .filter(|&&is_required| is_required)
        .count();
    let (mut weight, mut best) = (0.0, (f64::NEG_INFINITY, 0));
    while let Some((_, item)) = waiting.pop().filter(|_| taken.len() < rules.max_size) {
        meter.spend(16 + 3 * model.links(item).len() as u64)?;
        if !forest.admit(model, item) {
            continue;
        }
        taken.push(item as u32);
        weight += model.weights[item];
        for node in joints_of(item).chain([item]) {
            if std::mem::replace(&mut forest.0[node].is_reached, true) && node != item {
                continue;
            }
            missing -= usize::from(model.required[node]);
            for far in model.fars(node) {
                if rules.is_connected
                    && far < model.items()
                    && !std::mem::replace(&mut forest.0[far].is_reached, true)
                {
                    waiting.extend(entry(far));
                }
            }
        }
        if missing == 0 && taken.len() >= rules.min_size && weight >= best.0 {
            best = (weight, taken.len());
        }
    }
    task.offer(&taken[..best.1], best.0);
    Ok(())
}
