//! Shards: every process plans the same division and keeps its own part, with no communication.
//!
//! The shards form one group at first. The group's work is cut into pieces of about equal forecast,
//! the pieces are dealt to the two halves of the group, and our half goes on alone. So a plan costs
//! O(log count), and each round corrects the forecasts of the one before.

use super::forecast::{Forecast, MAGNITUDES, Piece};
use super::tree::{Branch, Tree};
use crate::control::Meter;
use crate::error::Result;
use crate::problem::Problem;
use crate::support::memory::{self, Arc};

/// Names the way in which solutions are divided into shards. Shards from two libraries fit together
/// if they agree in it, whatever their versions. That of version 0.1 counts as 1.
pub const SHARD_PLAN: u32 = 2;

/// A round deals once no piece holds more than one part in this many.
const FINENESS: f64 = 500.0;
const MAX_PIECES: usize = 1 << 14;
/// A round opens no node after this many steps, and a few more for each item.
const MAX_WORK: u64 = 1 << 21;

/// A node that has been opened. The first stands above the roots.
#[derive(Default)]
struct Node {
    parent: usize,
    position: u32,
    depth: u32,
}

#[derive(Clone)]
struct Share {
    node: usize,
    piece: Piece,
    /// As in [`Branch`]. A node stays with its last child.
    own_nodes: u32,
    /// Whether it is not to be cut further.
    is_final: bool,
}

/// The branches of one shard.
#[derive(Default)]
pub(super) struct Plan {
    nodes: Vec<Node>,
    /// In the order of the search, so that going through them moves the tree only forward.
    shares: Vec<Share>,
    handed_out: usize,
}

impl Plan {
    pub fn new(problem: &Arc<Problem>, meter: &Meter<'_>) -> Result<Self> {
        let mut planner = Planner::new(problem, meter)?;
        let (index, mut group) = (problem.shard_index, 0..problem.shard_count);
        while group.len() > 1 {
            planner.refine()?;
            let middle = group.start + (group.end - group.start) / 2;
            let lower_part = f64::from(middle - group.start) / group.len() as f64;
            planner.deal(lower_part, index < middle, middle.into());
            group = if index < middle {
                group.start..middle
            } else {
                middle..group.end
            };
        }
        Ok(Self {
            nodes: planner.nodes,
            shares: planner.shares,
            handed_out: 0,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.handed_out == self.shares.len()
    }

    pub fn next(&mut self) -> Result<Option<Branch>> {
        let Some(share) = self.shares.get(self.handed_out) else {
            return Ok(None);
        };
        self.handed_out += 1;
        let mut branch = Branch::roots(share.piece.children.clone());
        branch.own_nodes = share.own_nodes;
        trace(&self.nodes, share.node, &mut branch.positions).map(|()| Some(branch))
    }
}

/// Writes down the way to a node.
fn trace(nodes: &[Node], mut node: usize, positions: &mut Vec<u32>) -> Result<()> {
    positions.truncate(nodes[node].depth as usize);
    memory::lengthen(positions, nodes[node].depth as usize)?;
    for position in positions.iter_mut().rev() {
        (*position, node) = (nodes[node].position, nodes[node].parent);
    }
    Ok(())
}

struct Planner<'a, 'm> {
    tree: Tree,
    meter: &'a Meter<'m>,
    forecast: Forecast,
    nodes: Vec<Node>,
    shares: Vec<Share>,
    /// Scratch: the shares of the previous pass, and the parts of the one being cut.
    previous: Vec<Share>,
    parts: Vec<Share>,
    positions: Vec<u32>,
    work_left: u64,
}

impl<'a, 'm> Planner<'a, 'm> {
    fn new(problem: &Arc<Problem>, meter: &'a Meter<'m>) -> Result<Self> {
        let (tree, mut forecast) = (Tree::new(problem, 0)?, Forecast::new());
        let whole = Share {
            node: 0,
            piece: forecast.whole(&tree),
            own_nodes: 0,
            is_final: false,
        };
        Ok(Self {
            tree,
            meter,
            forecast,
            nodes: memory::collected([Node::default()])?,
            shares: memory::collected([whole])?,
            previous: Vec::new(),
            parts: Vec::new(),
            positions: Vec::new(),
            work_left: 0,
        })
    }

    /// Cuts the heaviest shares until all are light enough. Cutting changes the forecast total, so
    /// this goes in passes.
    fn refine(&mut self) -> Result<()> {
        self.work_left = MAX_WORK + 16 * u64::from(self.tree.problem().items());
        while self.shares.len() < MAX_PIECES {
            let total: f64 = self.shares.iter().map(|share| share.piece.weight).sum();
            let open = self.shares.iter().filter(|share| !share.is_final);
            let heaviest = open.map(|share| share.piece.weight).fold(0.0, f64::max);
            if heaviest * FINENESS <= total {
                break;
            }
            self.cut_above((0.75 * total / FINENESS).max(heaviest / 8.0))?;
        }
        Ok(())
    }

    fn cut_above(&mut self, weight: f64) -> Result<()> {
        std::mem::swap(&mut self.shares, &mut self.previous);
        self.shares.clear();
        for index in 0..self.previous.len() {
            self.meter.spend(4)?;
            memory::push(&mut self.parts, self.previous[index].clone())?;
            // A share that was forecast far too light must not use up the whole plan in one pass.
            let mut cuts_left = 64;
            while let Some(share) = self.parts.pop() {
                if share.is_final || share.piece.weight <= weight || cuts_left == 0 {
                    memory::push(&mut self.shares, share)?;
                } else {
                    cuts_left -= 1;
                    self.cut(share)?;
                }
            }
        }
        Ok(())
    }

    /// Pushes the parts of a share, last first.
    fn cut(&mut self, mut share: Share) -> Result<()> {
        self.meter.spend(16)?;
        memory::grow(&mut self.parts, 2)?;
        let children = share.piece.children.clone();
        if children.len() > 1 {
            let [first, last] = self.forecast.split(&self.tree, &share.piece);
            self.parts.push(Share {
                piece: last,
                ..share
            });
            self.parts.push(Share {
                piece: first,
                own_nodes: 0,
                ..share
            });
        } else if children.is_empty() || self.work_left == 0 {
            self.parts.push(Share {
                is_final: true,
                ..share
            });
        } else {
            self.open(&mut share)?;
            if share.own_nodes > 0 || !share.piece.children.is_empty() {
                self.parts.push(share);
            }
        }
        Ok(())
    }

    /// Moves a share of one child down to that child, and on to the end of a chain of only children.
    fn open(&mut self, share: &mut Share) -> Result<()> {
        let (tree, meter) = (&mut self.tree, self.meter);
        let mut position = share.piece.children.start;
        trace(&self.nodes, share.node, &mut self.positions)?;
        tree.seek(&self.positions, position, meter)?;
        tree.restrict(position..position + 1, meter)?;
        loop {
            let work = tree.drain_work();
            self.work_left = self.work_left.saturating_sub(work);
            meter.spend(work)?;
            let has_child = tree.next_child(meter)?;
            if !has_child || tree.levels() == 0 {
                share.piece.children = position + u32::from(!has_child)..position + 1;
                (share.piece.weight, share.is_final) = (f64::from(share.own_nodes + 1), true);
                return Ok(());
            }
            tree.enter(meter)?;
            let (parent, depth) = (share.node, tree.depth() as u32);
            (share.node, share.own_nodes) = (self.nodes.len(), share.own_nodes + 1);
            memory::push(
                &mut self.nodes,
                Node {
                    parent,
                    position,
                    depth,
                },
            )?;
            if tree.frame().children_left() != 1 {
                share.piece = self.forecast.node(tree, share.piece.weight);
                if share.piece.children.is_empty() {
                    share.piece.weight = share.own_nodes.into();
                }
                return self.weigh_by_first_way(&mut share.piece);
            }
            position = 0;
        }
    }

    /// What is within reach says little while required vertices are missing, since much of it must
    /// be taken. So the node is weighed by the first one below it that has them all.
    fn weigh_by_first_way(&mut self, piece: &mut Piece) -> Result<()> {
        let (tree, mut ways) = (&mut self.tree, 1.0);
        if !tree.is_steered() {
            return Ok(());
        }
        while tree.missing() > 0 {
            if tree.frame().children_left() > 1 {
                ways = (1.5f64 * ways).min(1e20);
            }
            if !tree.next_child(self.meter)? || tree.levels() == 0 {
                piece.weight = ways;
                return Ok(());
            }
            tree.enter(self.meter)?;
        }
        piece.weight = ways * self.forecast.node(tree, piece.weight).weight;
        Ok(())
    }

    /// Keeps the shares of one half of the group.
    ///
    /// Neighbours in the search with a like forecast are alike in truth, so each magnitude is dealt
    /// evenly along the way. The jitter breaks patterns such as "the first of a pair is larger".
    fn deal(&mut self, lower_part: f64, keeps_lower: bool, seed: u64) {
        let mut owed_to_lower = [0.0; MAGNITUDES / 2];
        let mut state = seed;
        self.shares.retain(|share| {
            // Written out, since a generator from elsewhere may change with its version.
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            let jitter = f64::from((state >> 40) as u32) / f64::from(1 << 24);
            let (owed, weight) = (
                &mut owed_to_lower[share.piece.magnitude() / 2],
                share.piece.weight,
            );
            *owed += weight * lower_part;
            let is_lower = *owed > weight * (0.25 + jitter / 2.0);
            *owed -= if is_lower { weight } else { 0.0 };
            is_lower == keeps_lower
        });
    }
}
