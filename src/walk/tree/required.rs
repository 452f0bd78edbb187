//! Required vertices. One is the root; the search heads straight for the others, and gives up a
//! node from which one cannot be reached.

use crate::control::Meter;
use crate::engine::{Engine, Status};
use crate::error::Result;
use crate::graph::Link;
use crate::problem::{Assembly, Problem};
use crate::solution::NONE;
use crate::support::memory;

/// This many of the missing vertices are searched for at any distance.
const SOUGHT: usize = 8;
/// The links that the searches for all the others share.
const GLANCE_LINKS: usize = 2048;

/// A candidate, as a link of a vertex outside the solution.
pub(super) type Hop = (u32, Link);

enum Sight {
    /// A shortest way takes this many items. It starts with this hop, at this place in the queue.
    Way(u32, Hop, usize),
    OutOfLinks,
    Unreachable,
}

/// A vertex that a search has found, by this edge from the vertex at this place in the queue.
#[derive(Clone, Copy)]
struct Found {
    link: Link,
    from: u32,
    /// Whether no other vertex is as far from the target, so that every way passes through it.
    is_alone: bool,
}

#[derive(Default)]
pub(super) struct Required {
    /// Places in the problem's list. The missing ones come first, those near the root last of them.
    order: Vec<u32>,
    missing: usize,
    /// Whether they are in conflict among themselves, which a search might find out very late.
    has_odd_cycle: bool,
    /// By vertex, its place in `order` plus one. Empty if the root is the only one.
    place: Vec<u32>,
    /// For each one present: its place in the solution, and the place in `order` that it left.
    added: Vec<(u32, usize)>,
    seen: Vec<bool>,
    queue: Vec<Found>,
    /// The rest of the way being followed, last hop first, each with whether every way has it.
    way: Vec<(Hop, bool)>,
    /// The depth at which it goes on.
    way_depth: usize,
}

impl Required {
    pub fn new(problem: &Problem) -> Result<Self> {
        let (count, vertex_count) = (problem.required.len(), problem.graph.vertex_count());
        if count <= usize::from(problem.is_connected) {
            return Ok(Self::default());
        }
        let mut place = memory::zeroed(vertex_count as usize)?;
        for (number, &vertex) in (1..).zip(problem.required.iter().rev()) {
            place[vertex as usize] = number;
        }
        Ok(Self {
            order: memory::collected((0..count as u32).rev())?,
            missing: count,
            has_odd_cycle: !problem.lists_edges
                && !Assembly::new(problem)?.colour(problem, &problem.required)?,
            place,
            added: memory::reserved(count)?,
            seen: memory::zeroed(vertex_count as usize)?,
            queue: memory::reserved(vertex_count as usize)?,
            ..Self::default()
        })
    }

    #[inline]
    pub fn missing(&self) -> usize {
        self.missing
    }

    pub fn has_odd_cycle(&self) -> bool {
        self.has_odd_cycle
    }

    pub fn missing_vertices(&self, problem: &Problem) -> impl Iterator<Item = u32> {
        self.order[..self.missing]
            .iter()
            .map(|&place| problem.required[place as usize])
    }

    /// Whether one stands in the solution at `solution_place` or later.
    #[inline]
    pub fn has_from(&self, solution_place: u32) -> bool {
        self.added
            .last()
            .is_some_and(|added| added.0 >= solution_place)
    }

    /// Notes that `vertex` has joined the solution at `solution_place`.
    #[inline]
    pub fn add(&mut self, problem: &Problem, vertex: u32, solution_place: u32) {
        if self.missing > 0 && self.place[vertex as usize] != 0 {
            let place = self.place[vertex as usize] as usize - 1;
            self.missing -= 1;
            self.swap(problem, place, self.missing);
            self.added.push((solution_place, place));
        }
    }

    /// Notes that the solution is back to `vertex_count` vertices. Restores the order too.
    #[inline]
    pub fn rewind(&mut self, problem: &Problem, vertex_count: u32) {
        while let Some((_, place)) = self.added.pop_if(|added| added.0 >= vertex_count) {
            self.swap(problem, place, self.missing);
            self.missing += 1;
        }
    }

    fn swap(&mut self, problem: &Problem, a: usize, b: usize) {
        self.order.swap(a, b);
        for place in [a, b] {
            self.place[problem.required[self.order[place] as usize] as usize] = place as u32 + 1;
        }
    }

    /// The next candidate of a node that may grow by `levels` more items; `None` if it is hopeless.
    ///
    /// A first child goes on along its parent's way, so a long way costs one search. The answer
    /// thus depends on the node alone only if the node was entered right after its parent's take.
    pub fn steer(
        &mut self,
        problem: &Problem,
        engine: &dyn Engine,
        (depth, is_first_child): (usize, bool),
        levels: u32,
        meter: &Meter<'_>,
    ) -> Result<Option<Hop>> {
        let goes_on = is_first_child && depth == self.way_depth && !self.way.is_empty();
        self.way_depth = depth + 1;
        if !goes_on && !self.choose_way(problem, engine, levels, meter)? {
            self.way.clear();
        }
        Ok(self.way.pop().map(|(hop, _)| hop))
    }

    /// Whether a node that has just been entered is hopeless without its first child.
    #[inline]
    pub fn has_no_choice(&self, depth: usize) -> bool {
        self.missing > 0 && depth == self.way_depth && self.way.last().is_some_and(|hop| hop.1)
    }

    /// Finds the way to the nearest missing vertex. False if they cannot all be joined.
    fn choose_way(
        &mut self,
        problem: &Problem,
        engine: &dyn Engine,
        levels: u32,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        if self.missing > levels as usize || self.has_odd_cycle {
            return Ok(false);
        }
        let (mut sought, mut nearest) = ([(0, 0); SOUGHT], u32::MAX);
        for rank in 0..self.missing.min(GLANCE_LINKS) {
            let target = self.order[self.missing - 1 - rank] as usize;
            let links = if rank < SOUGHT {
                usize::MAX
            } else {
                GLANCE_LINKS / self.missing
            };
            let sight = self.search(
                problem,
                engine,
                problem.required[target],
                levels,
                links,
                meter,
            );
            for found in &self.queue {
                self.seen[found.link.vertex as usize] = false;
            }
            let (items, hop, place) = match sight? {
                Sight::Way(items, hop, place) => (items, hop, place),
                Sight::OutOfLinks => continue,
                Sight::Unreachable => return Ok(false),
            };
            if items < nearest {
                nearest = items;
                self.trace(hop, place, items, problem.lists_edges)?;
            }
            if rank < SOUGHT {
                // A tree through three points has half the length of their round trip, or more.
                let is_too_far = |&(other, other_items): &(usize, u32)| {
                    let both = items + other_items;
                    (both + both.min(problem.distance_between(target, other))).div_ceil(2) > levels
                };
                if sought[..rank].iter().any(is_too_far) {
                    return Ok(false);
                }
                sought[rank] = (target, items);
            }
        }
        // With little to spare, a way to one vertex may lead too far from another.
        let all_items: u64 = sought.iter().map(|&(_, items)| u64::from(items)).sum();
        if self.missing > 1 && u64::from(levels) < 2 * all_items {
            self.way.drain(..self.way.len() - 1);
        }
        Ok(true)
    }

    /// Searches outward from `target`, over untouched items, for a candidate.
    fn search(
        &mut self,
        problem: &Problem,
        engine: &dyn Engine,
        target: u32,
        levels: u32,
        mut links_left: usize,
        meter: &Meter<'_>,
    ) -> Result<Sight> {
        let itself = Link {
            vertex: target,
            edge: NONE,
        };
        self.queue.clear();
        self.queue.push(Found {
            link: itself,
            from: 0,
            is_alone: true,
        });
        self.seen[target as usize] = true;
        meter.spend(1)?;
        // An induced solution must add the target itself; an edge solution only an edge to it.
        let mut items = match (!problem.lists_edges).then(|| engine.status(target, itself)) {
            Some(Status::Closed) => return Ok(Sight::Unreachable),
            Some(Status::Candidate) => return Ok(Sight::Way(1, (target, itself), 0)),
            Some(Status::Untouched) => 2,
            None => 1,
        };
        let mut ring = 0..1;
        while !ring.is_empty() && items <= levels {
            self.queue[ring.start].is_alone = ring.len() == 1;
            for place in ring.clone() {
                let near = self.queue[place].link.vertex;
                for &link in problem.graph.neighbours(near) {
                    if links_left == 0 {
                        return Ok(Sight::OutOfLinks);
                    }
                    links_left -= 1;
                    meter.spend(1)?;
                    match engine.status(near, link) {
                        Status::Candidate => return Ok(Sight::Way(items, (near, link), place)),
                        Status::Untouched if !self.seen[link.vertex as usize] => {
                            self.seen[link.vertex as usize] = true;
                            self.queue.push(Found {
                                link,
                                from: place as u32,
                                is_alone: false,
                            });
                        }
                        _ => {}
                    }
                }
            }
            (ring, items) = (ring.end..self.queue.len(), items + 1);
        }
        Ok(Sight::Unreachable)
    }

    /// Writes down the way that the latest search found.
    fn trace(&mut self, first: Hop, mut place: usize, items: u32, lists_edges: bool) -> Result<()> {
        self.way.clear();
        memory::grow(&mut self.way, items as usize)?;
        self.way.push((first, false));
        while self.way.len() < items as usize {
            let Found {
                link,
                from,
                is_alone,
            } = self.queue[place];
            place = from as usize;
            let near = self.queue[place];
            self.way.push((
                (near.link.vertex, link),
                is_alone && (near.is_alone || !lists_edges),
            ));
        }
        self.way.reverse();
        Ok(())
    }
}
