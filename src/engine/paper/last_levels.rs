//! The last levels for both kinds, by one scan for each child and no step in the engine.

use super::lists::{Fate, Lists};
use super::marks::{PRESENT, VertexMarks};
use crate::engine::entry::{Entry, LEVELS};
use crate::engine::interface::LastLevels;
use crate::engine::recorder::{Expand, Recorder, Siblings};
use crate::graph::{Link, Topology};
use crate::solution::Step;
use crate::support::prefetch::prefetch;

/// A node, with a look at what each candidate would do.
pub(in crate::engine) trait Node {
    const EDGES: bool;

    fn graph(&self) -> &Topology;

    fn vertex_marks(&self) -> &VertexMarks;

    fn vertex_marks_mut(&mut self) -> &mut VertexMarks;

    /// In the order of their turns.
    fn for_each_candidate(&self, visit: impl FnMut(Step));

    /// How many items a candidate gains, and how many later siblings it loses.
    fn gains_and_losses(&self, lists: &mut Lists, step: Step) -> (u64, u64);

    /// What a scan does with a link of a candidate's vertex.
    fn fate(&self, link: Link) -> Fate;
}

pub(in crate::engine) trait HasNode {
    type Node: Node;

    /// With the *rivals*, which only induced solutions have: for each vertex on each side, 0 or the
    /// complement of another that was found in conflict with it. That stays true, so none is cleared.
    fn node(&mut self) -> (&mut Self::Node, &mut Lists, &mut [u32]);
}

impl<E: HasNode> LastLevels for E {
    fn count_grandchildren(&mut self) -> u64 {
        let (node, lists, _) = self.node();
        let (mut siblings, mut gained, mut lost) = (0u64, 0, 0);
        node.for_each_candidate(
            #[inline(always)]
            |step| {
                let (gains, losses) = node.gains_and_losses(lists, step);
                (siblings, gained, lost) = (siblings + 1, gained + gains, lost + losses);
            },
        );
        lists.work += siblings;
        siblings * siblings.saturating_sub(1) / 2 + gained - lost
    }

    /// Below the top node, candidates are in no order and nothing is parked, so lists must be short.
    fn most_levels(&mut self, degree: usize) -> u32 {
        if degree <= self.node().1.longest_short {
            LEVELS as u32
        } else {
            2
        }
    }

    fn push_candidates(&mut self, recorder: &mut Recorder) {
        let (node, lists, _) = self.node();
        node.for_each_candidate(
            #[inline(always)]
            |step| recorder.push(step),
        );
        lists.work += recorder.candidates().len() as u64;
        prefetch_around(node, recorder.candidates());
    }

    fn record(&mut self, recorder: &mut Recorder, children: u32) -> (usize, u32) {
        recorder.record(self, children)
    }
}

#[inline(always)]
fn prefetch_around(node: &impl Node, candidates: &[Entry]) {
    let adding = candidates
        .iter()
        .take(64)
        .filter(|entry| entry.adds_vertex());
    node.graph()
        .prefetch_around(adding.map(|entry| entry.vertex()), |link| {
            prefetch(node.vertex_marks(), link.vertex as usize)
        });
}

/// What a child's links have led to.
#[derive(Default)]
struct Scan {
    gained: usize,
    /// Links to the solution if the child is an edge, and otherwise to candidates on its own side.
    met: u32,
}

impl Scan {
    /// Writes the link down whatever it is, which spares a branch that nothing predicts.
    #[inline(always)]
    fn meet<N: Node>(
        &mut self,
        child: Entry,
        link: Link,
        marks: &[u8],
        rivals: &mut [u32],
        to: &mut [Entry],
    ) {
        let (mark, side) = (marks[link.vertex as usize], child.side());
        let edge = if N::EDGES { link.edge } else { 0 };
        to[self.gained] = child.with(Link { edge, ..link }, side ^ 1);
        self.gained += usize::from(mark == 0);
        if N::EDGES {
            self.met += u32::from(mark & !1 == PRESENT);
        } else if mark == PRESENT | side {
            rivals[child.with(link, side).vertex_and_side() as usize] = !child.vertex_and_side();
            self.met = 1;
        }
    }
}

#[inline(never)]
fn scan_long<N: Node>(
    node: &N,
    lists: &mut Lists,
    child: Entry,
    rivals: &mut [u32],
    to: &mut [Entry],
) -> Scan {
    let (mut scan, marks) = (Scan::default(), &node.vertex_marks()[..]);
    lists.scan(
        child.vertex(),
        #[inline(always)]
        |link| {
            scan.meet::<N>(child, link, marks, rivals, to);
            node.fate(link)
        },
    );
    scan
}

impl<E: HasNode> Expand for E {
    #[inline(always)]
    fn expand(&mut self, child: Entry, later: Siblings<'_>, to: &mut [Entry]) -> (usize, usize) {
        if E::Node::EDGES && !child.adds_vertex() {
            return (0, later.copy(to));
        }
        let (node, lists, rivals) = self.node();
        let (links, marks) = (
            node.graph().neighbours(child.vertex()),
            &node.vertex_marks()[..],
        );
        let mut scan = Scan::default();
        if links.len() <= lists.longest_short {
            lists.work += links.len() as u64;
            for &link in links {
                scan.meet::<E::Node>(child, link, marks, rivals, to);
            }
        } else {
            scan = scan_long(node, lists, child, rivals, to);
        }
        let (to, name) = (&mut to[scan.gained..], child.vertex_and_side());
        // An edge meets the solution once by itself. Anything more may be a sibling.
        let kept = if scan.met <= E::Node::EDGES.into() {
            later.copy(to)
        } else if E::Node::EDGES {
            later.sift(to, |edge| {
                let difference = edge.vertex_and_side() ^ name;
                (edge.freed_if(difference == 0), difference != 1)
            })
        } else {
            later.sift(to, |vertex| {
                (vertex, rivals[vertex.vertex_and_side() as usize] != !name)
            })
        };
        (scan.gained, scan.gained + kept)
    }

    #[inline(always)]
    fn mark(&mut self, child: Entry, gained: &[Entry], is_down: bool) {
        let node = self.node().0;
        let (marks, side) = (&mut node.vertex_marks_mut()[..], child.side());
        let mark = |side: u8| if is_down { PRESENT | side } else { 0 };
        if !E::Node::EDGES {
            for entry in gained {
                marks[entry.vertex() as usize] = mark(side ^ 1);
            }
        } else if child.adds_vertex() {
            marks[child.vertex() as usize] = mark(side);
        }
        if is_down {
            prefetch_around(node, gained);
        }
    }
}
