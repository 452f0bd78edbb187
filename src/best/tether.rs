//! Keeps a vertex set connected under local moves, by a test that looks only nearby.
//!
//! Each member has a level, and all but the root have a neighbour in the set on a lower one. A move
//! that keeps this true keeps the set connected. It refuses some harmless moves, and another root
//! lets those through.

use super::model::Model;
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory;

/// The side of a vertex that is not in the set.
pub(super) const OUTSIDE: u8 = 2;
const NO_LEVEL: u32 = u32::MAX;

pub(super) struct Tether {
    levels: Vec<u32>,
}

impl Tether {
    /// Levels for a connected set, by the distance from one of its members. Also gives the members,
    /// each with its side.
    pub fn new(
        model: &Model,
        is_member: impl Fn(usize) -> bool,
        root: usize,
        meter: &Meter<'_>,
    ) -> Result<(Self, Vec<(usize, u8)>)> {
        let (mut levels, mut queue) = (
            memory::filled(model.items(), NO_LEVEL)?,
            memory::reserved(model.items())?,
        );
        levels[root] = 0;
        queue.push((root, 0));
        let mut done = 0;
        while let Some(&(near, side)) = queue.get(done) {
            done += 1;
            meter.spend(2 + model.links(near).len() as u64)?;
            for far in model.fars(near) {
                if levels[far] == NO_LEVEL && is_member(far) {
                    levels[far] = levels[near] + 1;
                    queue.push((far, 1 - side));
                }
            }
        }
        Ok((Self { levels }, queue))
    }

    /// Moves a vertex into the set in place of its neighbours on side `to`, or out of it, if all
    /// stay tethered. `sides` are those before the move.
    pub fn try_move(
        &mut self,
        model: &Model,
        sides: &[u8],
        vertex: usize,
        to: u8,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        meter.spend(2 * model.links(vertex).len() as u64)?;
        let staying = model.fars(vertex).filter(|&far| sides[far] != to);
        let level = match to {
            OUTSIDE => NO_LEVEL,
            _ => staying
                .map(|far| self.levels[far])
                .fold(NO_LEVEL, u32::min)
                .saturating_add(1),
        };
        if to != OUTSIDE && level == NO_LEVEL {
            return Ok(false);
        }
        let evicted = model
            .fars(vertex)
            .filter(|&far| to != OUTSIDE && sides[far] == to);
        let leaving = evicted.chain((to == OUTSIDE).then_some(vertex));
        let level_after = |node: usize| match node {
            _ if node == vertex => level,
            _ if to != OUTSIDE && sides[node] == to && model.are_linked(vertex, node) => NO_LEVEL,
            _ => self.levels[node],
        };
        for gone in leaving.clone() {
            if self.levels[gone] == 0 {
                return Ok(false);
            }
            for orphan in model.fars(gone) {
                let own = self.levels[orphan];
                meter.spend(1)?;
                if own != NO_LEVEL && own > self.levels[gone] {
                    meter.spend(model.links(orphan).len() as u64)?;
                    if !model.fars(orphan).any(|far| {
                        (far == vertex || self.levels[far] < own) && level_after(far) < own
                    }) {
                        return Ok(false);
                    }
                }
            }
        }
        leaving.for_each(|gone| self.levels[gone] = NO_LEVEL);
        self.levels[vertex] = level;
        Ok(true)
    }
}
