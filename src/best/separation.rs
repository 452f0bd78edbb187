//! Finds inequalities that every solution obeys and the relaxation's shares break.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::choices::Choices;
use super::model::Model;
use super::relaxation::{Inequality, MARGIN, Relaxation};
use crate::control::Meter;
use crate::error::Result;
use crate::solution::NONE;
use crate::support::memory;

/// Added to each node's length, so that of equally broken cycles the short ones are found.
const HOP: f64 = 0.01;
/// So many items of a stranded group get an inequality at a time.
const STRANDED: usize = 8;

/// A node's place in a forest of shortest paths.
#[derive(Clone, Copy)]
struct Place {
    parent: u32,
    depth: u32,
    side: bool,
}

pub(super) struct Separation<'a, 'm> {
    pub model: &'a Model,
    pub choices: &'a Choices,
    pub relaxation: &'a mut Relaxation,
    pub random: &'a mut Rng,
    pub meter: &'a Meter<'m>,
}

impl Separation<'_, '_> {
    /// A solution has at most two vertices of a clique. One is grown greedily from each vertex.
    pub fn cliques(&mut self) -> Result<()> {
        let model = self.model;
        let (mut clique, mut common) = (
            memory::reserved(model.items())?,
            memory::reserved(model.items())?,
        );
        for first in 0..model.items() {
            let shares = &self.relaxation.shares;
            if shares[first] < 0.25 {
                continue;
            }
            clique.clear();
            clique.push(first as u32);
            let fars = model.fars(first);
            let fars = fars.filter(|&far| !self.choices.is_left_out(model, far));
            common.extend(fars.map(|far| ((shares[far] + 0.5 * self.random.f64()).to_bits(), far)));
            while let Some(&(_, next)) = common.iter().max() {
                self.meter.spend(4 + 6 * common.len() as u64)?;
                clique.push(next as u32);
                common.retain(|&(_, other)| model.are_linked(next, other));
            }
            self.relaxation.add(Inequality {
                plus: &clique,
                minus: &[],
                limit: 2.0,
                time: 0,
            });
        }
        Ok(())
    }

    /// A solution has at most k²/4 edges of a clique of k joints.
    pub fn cliques_of_joints(&mut self) -> Result<()> {
        let (model, until) = (self.model, self.meter.spent() + 16 * self.model.size());
        let (mut edges, mut common) = (
            memory::reserved(model.items())?,
            memory::reserved(model.joints().len())?,
        );
        // By joint, how many of the clique's first joints it is next to; the most if it is one.
        let mut ties = memory::zeroed::<usize>(model.nodes())?;
        while self.meter.spent() < until {
            let first = model.items() + self.random.u32(..model.joints().len() as u32) as usize;
            let around = || model.fars(first).map(|edge| model.across(first, edge));
            common.extend(around());
            around().for_each(|joint| ties[joint] = 1);
            edges.clear();
            let mut size = 1;
            ties[first] = usize::MAX;
            self.meter.spend(16 + 4 * common.len() as u64)?;
            while !common.is_empty() {
                let next = common.swap_remove(self.random.u32(..common.len() as u32) as usize);
                self.meter.spend(8 + 3 * model.links(next).len() as u64)?;
                for edge in model.fars(next) {
                    match &mut ties[model.across(next, edge)] {
                        &mut usize::MAX => edges.push(edge as u32),
                        count if *count == size => *count += 1,
                        _ => {}
                    }
                }
                (ties[next], size) = (usize::MAX, size + 1);
                common.retain(|&joint| ties[joint] == size);
            }
            around().chain([first]).for_each(|joint| ties[joint] = 0);
            self.relaxation.add(Inequality {
                plus: &edges,
                minus: &[],
                limit: (size * size / 4) as f64,
                time: 0,
            });
        }
        Ok(())
    }

    /// A solution lacks an item of each odd cycle. With `from_sides`, the joints that have a side
    /// count as one node, so that a path between two of them may be such a cycle.
    pub fn odd_cycles(&mut self, from_sides: bool) -> Result<()> {
        let (model, places) = (self.model, self.shortest_paths(from_sides)?);
        let (mut cycle, until) = (
            memory::reserved(model.items())?,
            self.meter.spent() + 32 * model.size(),
        );
        let start = self.random.u32(..model.nodes() as u32) as usize;
        for near in (start..model.nodes())
            .chain(0..start)
            .filter(|&near| places[near].parent != NONE)
        {
            self.meter.spend(1 + model.links(near).len() as u64)?;
            for link in model
                .links(near)
                .iter()
                .take_while(|link| link.far() < near)
            {
                let far = places[link.far()];
                if far.parent == NONE || places[near].side ^ far.side == link.flips {
                    continue;
                } else if self.meter.spent() > until {
                    return Ok(());
                }
                let time = self.close(&places, [near, link.far()], &mut cycle);
                self.meter.spend(4 + 3 * cycle.len() as u64)?;
                let limit = cycle.len() as f64 - 1.0;
                if time.is_some_and(|time| {
                    self.relaxation.add(Inequality {
                        plus: &cycle,
                        minus: &[],
                        limit,
                        time,
                    })
                }) {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Dijkstra's forest, in which a node is as long as the part of it that is not taken.
    fn shortest_paths(&mut self, from_sides: bool) -> Result<Vec<Place>> {
        let (model, shares) = (self.model, &self.relaxation.shares);
        let root = |node: usize, side| Place {
            parent: node as u32,
            depth: 0,
            side,
        };
        let mut places = memory::filled(model.nodes(), root(NONE as usize, false))?;
        let mut queue = BinaryHeap::from(memory::reserved(model.nodes())?);
        let entry =
            |distance: f32, node: usize| Reverse(u64::from(distance.to_bits()) << 32 | node as u64);
        for joint in model.joints().filter(|_| from_sides) {
            if let Some(side) = self.choices.values[joint] {
                places[joint] = root(joint, side);
                queue.push(entry(0.0, joint));
            }
        }
        let start = self.random.u32(..model.nodes() as u32) as usize;
        let mut roots = (start..model.nodes()).chain(0..start);
        loop {
            while let Some(Reverse(key)) = queue.pop() {
                let (distance, near) = (f32::from_bits((key >> 32) as u32), key as u32 as usize);
                self.meter.spend(16 + model.links(near).len() as u64)?;
                let Place { depth, side, .. } = places[near];
                // The length is the node's and not the link's, so the first way to it is the best.
                for link in model.links(near) {
                    if places[link.far()].parent == NONE && shares[link.far()] > MARGIN {
                        places[link.far()] = Place {
                            parent: near as u32,
                            depth: depth + 1,
                            side: side ^ link.flips,
                        };
                        let length = 1.0 - shares[link.far()] + HOP * (0.5 + self.random.f64());
                        queue.push(entry(distance + length as f32, link.far()));
                    }
                }
            }
            let Some(node) =
                roots.find(|&node| places[node].parent == NONE && shares[node] > MARGIN)
            else {
                return Ok(places);
            };
            places[node] = root(node, false);
            queue.push(entry(0.0, node));
        }
    }

    /// Lists the items on the forest's way between two nodes. Returns the time that the cycle rests
    /// on, or `None` if it is not broken.
    fn close(
        &self,
        places: &[Place],
        [mut a, mut b]: [usize; 2],
        cycle: &mut Vec<u32>,
    ) -> Option<u32> {
        let mut length = 0.0;
        cycle.clear();
        loop {
            if places[a].depth < places[b].depth {
                (a, b) = (b, a);
            }
            if a < self.model.items() {
                cycle.push(a as u32);
                length += 1.0 - self.relaxation.shares[a];
            }
            if length > 1.0 - MARGIN {
                return None;
            } else if a == b {
                return Some(0);
            } else if places[a].depth == 0 {
                return Some(self.choices.times[a].max(self.choices.times[b]));
            }
            a = places[a].parent as usize;
        }
    }

    /// A required joint has an item next to it.
    pub fn required_joints(&mut self) -> Result<()> {
        for joint in self
            .model
            .joints()
            .filter(|&joint| self.model.required[joint])
        {
            let star =
                memory::collected(self.model.links(joint).iter().map(|link| link.far() as u32))?;
            self.meter.spend(16 + star.len() as u64)?;
            self.relaxation.add(Inequality {
                plus: &[],
                minus: &star,
                limit: -1.0,
                time: 0,
            });
        }
        Ok(())
    }

    /// A connected solution that has the anchor, and a node of a group without it, has an item of
    /// that group's rim. The groups are the components of what is mostly taken.
    pub fn rims(&mut self, (anchor, time): (usize, u32)) -> Result<()> {
        let (model, threshold) = (self.model, 0.05 + 0.9 * self.random.f64());
        let mut seen_from = memory::filled(model.nodes(), usize::MAX)?;
        let (mut group, mut rim) = (
            memory::reserved(model.nodes())?,
            memory::reserved(model.nodes())?,
        );
        for first in 0..model.nodes() {
            let is_inside =
                |node: usize| node == anchor || self.relaxation.shares[node] > threshold;
            if seen_from[first] != usize::MAX || !is_inside(first) {
                continue;
            }
            group.clear();
            rim.clear();
            group.push(first as u32);
            seen_from[first] = first;
            let mut done = 0;
            while let Some(&near) = group.get(done) {
                done += 1;
                self.meter
                    .spend(2 + model.links(near as usize).len() as u64)?;
                for far in model.fars(near as usize) {
                    if std::mem::replace(&mut seen_from[far], first) != first {
                        if is_inside(far) { &mut group } else { &mut rim }.push(far as u32);
                    }
                }
            }
            if seen_from[anchor] == first {
                continue;
            }
            if group.iter().any(|&node| model.required[node as usize]) {
                self.relaxation.add(Inequality {
                    plus: &[],
                    minus: &rim,
                    limit: -1.0,
                    time,
                });
                continue;
            }
            group.retain(|&node| (node as usize) < model.items());
            for _ in 0..group.len().min(STRANDED) {
                let item = group.swap_remove(self.random.u32(..group.len() as u32) as usize);
                self.relaxation.add(Inequality {
                    plus: &[item],
                    minus: &rim,
                    limit: 0.0,
                    time,
                });
            }
        }
        Ok(())
    }
}
