//! Small connected solutions in a large graph, with no counting first.
//!
//! A try draws a uniform rooted tree of the universal cover. It succeeds if that lands on a solution
//! and is the solution's breadth-first tree from that root, with each edge that closes a cycle as a
//! leaf at its earlier end. A solution thus has one tree for each of its vertices, which is evened
//! out; or just one, if a required vertex is the root.

use fastrand::Rng;

use super::cover::Cover;
use super::trial::{Trial, pick};
use crate::control::{Capped, Meter};
use crate::error::Result;
use crate::graph::Topology;
use crate::number::Rough;
use crate::problem::Problem;
use crate::support::memory::{self, Arc};

/// Beyond this, too few tries succeed on any graph that is too wide for tables.
const MAX_EDGES: usize = 32;
const STEPS_A_VERTEX: u64 = 24;

#[derive(Clone, Copy, Default)]
struct Node {
    vertex: u32,
    side: bool,
    /// The link that led to it, and the edges that are to hang below it.
    from: Option<usize>,
    edges: usize,
}

pub(super) struct ByTrees {
    problem: Arc<Problem>,
    cover: Cover,
    /// For each number of edges from the least on, its part of the universe.
    weights: Vec<f64>,
    /// For each of them too, the running sum of the trees over the roots.
    roots: Capped<f64>,
    filter: EdgeFilter,
}

/// The edges in the tree of a solution of this size.
fn tree_edges(problem: &Problem, size: u32) -> usize {
    (size - u32::from(!problem.lists_edges)) as usize
}

/// The vertices that may be a tree's root.
fn roots(problem: &Problem) -> &[u32] {
    problem.required.get(..1).unwrap_or(problem.vertices())
}

/// The fewest trees that a solution has, if they have this many edges.
fn fewest_trees(problem: &Problem, edges: usize) -> usize {
    match (problem.required.is_empty(), problem.lists_edges) {
        (false, _) => 1,
        (true, false) => edges + 1,
        (true, true) => (4 * edges - 1).isqrt() + 1,
    }
}

impl ByTrees {
    /// The steps that it takes to set up, if it can serve.
    pub fn steps(problem: &Problem) -> Option<u64> {
        let degree = tree_edges(problem, problem.largest_size());
        (degree <= MAX_EDGES).then(|| Cover::steps(&problem.graph, degree))
    }

    pub fn new(problem: &Arc<Problem>, meter: &Meter<'_>) -> Result<Self> {
        let (graph, degree) = (&problem.graph, tree_edges(problem, problem.largest_size()));
        let cover = Cover::new(graph, degree, meter)?;
        let (mut weights, mut sums) = (Vec::new(), Capped::new(&meter.control.allowance));
        for edges in tree_edges(problem, problem.min_size)..=degree {
            let mut all = 0.0;
            sums.extend(roots(problem).iter().map(|&root| {
                all += cover.trees(&graph.span(root), edges);
                all
            }))?;
            meter.spend(4 * roots(problem).len() as u64)?;
            memory::push(&mut weights, all / fewest_trees(problem, edges) as f64)?;
        }
        Ok(Self {
            problem: problem.clone(),
            cover,
            weights,
            roots: sums,
            filter: EdgeFilter::new(problem, meter)?,
        })
    }

    /// Grows a tree, and returns the number of its vertices and whether it was finished.
    #[inline(always)]
    fn grow(
        &self,
        nodes: &mut [Node; MAX_EDGES + 1],
        items: &mut Vec<u32>,
        random: &mut Rng,
    ) -> (usize, bool) {
        let (graph, lists_edges) = (&*self.problem.graph, self.problem.lists_edges);
        let (mut next, mut len) = (0, 1);
        while next < len {
            let parent = nodes[next];
            let take = |from: usize, edges: usize| {
                let (link, side) = (graph.links()[from], !parent.side);
                let known = nodes[..len]
                    .iter()
                    .position(|node| node.vertex == link.vertex);
                if lists_edges {
                    items.push(link.edge);
                    if let Some(known) = known {
                        return edges == 0 && known > next && nodes[known].side == side;
                    }
                } else {
                    // It must neither have been due earlier nor close an odd cycle.
                    let is_amiss = |(place, node): (usize, &Node)| {
                        (place < next || node.side == side)
                            && self.filter.has(graph, node.vertex, link.vertex)
                    };
                    if known.is_some() || nodes[..len].iter().enumerate().any(is_amiss) {
                        return false;
                    }
                }
                nodes[len] = Node {
                    vertex: link.vertex,
                    side,
                    from: Some(from),
                    edges,
                };
                len += 1;
                true
            };
            if parent.edges > 0
                && !self.cover.draw_links(
                    graph.span(parent.vertex),
                    parent.from,
                    parent.edges,
                    random,
                    take,
                )
            {
                return (len, false);
            }
            next += 1;
        }
        (len, true)
    }
}

impl Trial for ByTrees {
    fn universe(&self) -> Rough {
        self.weights.iter().sum::<f64>().into()
    }

    fn try_once(
        &mut self,
        items: &mut Vec<u32>,
        random: &mut Rng,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        let (problem, roots) = (&*self.problem, roots(&self.problem));
        let place = pick(
            self.weights.iter().copied(),
            self.weights.iter().sum(),
            random,
        );
        let (edges, sums) = (
            tree_edges(problem, problem.min_size) + place,
            &self.roots[place * roots.len()..][..roots.len()],
        );
        let target = random.f64() * sums[roots.len() - 1];
        let mut nodes = [Node::default(); MAX_EDGES + 1];
        (nodes[0].vertex, nodes[0].edges) =
            (roots[sums.partition_point(|&sum| sum <= target)], edges);
        items.clear();
        memory::grow(items, edges + 1)?;
        let (len, is_whole) = self.grow(&mut nodes, items, random);
        meter.spend(STEPS_A_VERTEX * (len as u64 + 1))?;
        let vertices = nodes[..len].iter().map(|node| node.vertex);
        if !problem.lists_edges {
            items.extend(vertices.clone());
        }
        let has = |&vertex: &u32| vertices.clone().any(|other| other == vertex);
        let trees = if problem.required.is_empty() { len } else { 1 };
        Ok(is_whole
            && problem.required.iter().all(has)
            && random.u32(..trees as u32) < fewest_trees(problem, edges) as u32)
    }
}

/// Tells most pairs that are no edge by one bit, which is likely to be in a cache.
struct EdgeFilter(Vec<u64>);

impl EdgeFilter {
    fn new(problem: &Problem, meter: &Meter<'_>) -> Result<Self> {
        let edges = if problem.lists_edges {
            &[]
        } else {
            problem.graph.endpoints()
        };
        let mut filter = Self(memory::zeroed((edges.len() / 2).next_power_of_two())?);
        for &[a, b] in edges {
            meter.spend(2)?;
            let (word, bit) = filter.locate(a, b);
            filter.0[word] |= bit;
        }
        Ok(filter)
    }

    #[inline(always)]
    fn locate(&self, a: u32, b: u32) -> (usize, u64) {
        let hash =
            (u64::from(a.min(b)) << 32 | u64::from(a.max(b))).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (
            (hash >> 34) as usize & (self.0.len() - 1),
            1 << (hash >> 28 & 63),
        )
    }

    #[inline(always)]
    fn has(&self, graph: &Topology, a: u32, b: u32) -> bool {
        let (word, bit) = self.locate(a, b);
        self.0[word] & bit != 0 && {
            let (near, far) = if graph.rank(a) < graph.rank(b) {
                (a, b)
            } else {
                (b, a)
            };
            graph.neighbours(near)[..graph.larger_count(near)]
                .iter()
                .any(|link| link.vertex == far)
        }
    }
}
