//! Turns a set of items into a solution as a caller sees it: with vertices, sides and their ids.

use super::prepared::Problem;
use crate::error::Result;
use crate::solution::{Solution, SolutionStack};
use crate::support::memory;

/// A vertex of the set, in a forest whose trees are the connected pieces.
#[derive(Clone, Copy)]
struct Member {
    vertex: u32,
    /// It never comes later, so the first of all is a root.
    parent: u32,
    /// 1 if it is on the other side from its parent.
    differs: u8,
}

pub(crate) struct Assembly {
    /// By vertex, its place in `members` plus one.
    places: Vec<u32>,
    members: Vec<Member>,
    solution: SolutionStack,
}

impl Assembly {
    pub fn new(problem: &Problem) -> Result<Self> {
        Ok(Self {
            places: memory::zeroed(problem.graph.vertex_count() as usize)?,
            members: Vec::new(),
            solution: SolutionStack::new(0, 0, 0)?,
        })
    }

    /// Takes on distinct items, by the problem's ids, and tells whether they are bipartite.
    pub fn colour(&mut self, problem: &Problem, items: &[u32]) -> Result<bool> {
        let graph = &*problem.graph;
        for member in self.members.drain(..) {
            self.places[member.vertex as usize] = 0;
        }
        memory::grow(
            &mut self.members,
            items.len() << u8::from(problem.lists_edges),
        )?;
        if problem.lists_edges {
            return Ok(items.iter().all(|&edge| {
                let [a, b] = graph.endpoints()[edge as usize].map(|end| self.place(end));
                self.tie(a, b)
            }));
        }
        items.iter().for_each(|&vertex| _ = self.place(vertex));
        Ok((0..).zip(items).all(|(place, &vertex)| {
            let larger = &graph.neighbours(vertex)[..graph.larger_count(vertex)];
            larger.iter().all(|link| {
                let other = self.places[link.vertex as usize];
                other == 0 || self.tie(place, other - 1)
            })
        }))
    }

    /// Whether a vertex is in, or at an end of, the latest items.
    pub fn has(&self, vertex: u32) -> bool {
        self.places[vertex as usize] != 0
    }

    #[inline]
    fn place(&mut self, vertex: u32) -> u32 {
        if self.places[vertex as usize] == 0 {
            let parent = self.members.len() as u32;
            self.members.push(Member {
                vertex,
                parent,
                differs: 0,
            });
            self.places[vertex as usize] = parent + 1;
        }
        self.places[vertex as usize] - 1
    }

    /// The root and the side relative to it. It halves the way there.
    #[inline]
    fn root(&mut self, mut place: u32) -> (u32, u8) {
        let mut side = 0;
        loop {
            let parent = self.members[self.members[place as usize].parent as usize];
            let member = &mut self.members[place as usize];
            if member.parent == place {
                return (place, side);
            }
            (member.parent, member.differs) = (parent.parent, member.differs ^ parent.differs);
            (place, side) = (member.parent, side ^ member.differs);
        }
    }

    /// Puts two members on different sides, if they can be.
    #[inline]
    fn tie(&mut self, a: u32, b: u32) -> bool {
        let ((a, a_side), (b, b_side)) = (self.root(a), self.root(b));
        if a != b {
            let later = &mut self.members[a.max(b) as usize];
            (later.parent, later.differs) = (a.min(b), a_side ^ b_side ^ 1);
        }
        a != b || a_side != b_side
    }

    /// Shows a solution's items to `visit`.
    pub fn show<T>(
        &mut self,
        problem: &Problem,
        items: &[u32],
        visit: impl FnOnce(&Solution) -> T,
    ) -> Result<T> {
        assert!(self.colour(problem, items)?, "a solution is bipartite");
        let (members, ids) = (&mut self.members, &problem.ids);
        for place in 0..members.len() {
            // Its parent's side is already relative to the root.
            members[place].differs ^= members[members[place].parent as usize].differs;
        }
        let edges = if problem.lists_edges { items } else { &[] };
        self.solution.truncate(0, 0);
        self.solution.push_vertices(
            members.len() as u32,
            members
                .iter()
                .map(|member| (ids.vertex(member.vertex), member.differs)),
        )?;
        self.solution.push_edges(
            edges.len() as u32,
            edges.iter().map(|&edge| (ids.edge(edge), true)),
        )?;
        Ok(visit(self.solution.lend().window(0, 0).solution()))
    }
}
