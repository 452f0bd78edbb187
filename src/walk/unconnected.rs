//! The bottom of the tree for solutions that need not be connected: a node's leaves, or its whole
//! subtree once that fits in a word.

use bytemuck::Zeroable;

use super::budget::{Budget, Pause};
use super::tree::Tree;
use crate::engine::word::{Move, State, WordGraph};
use crate::error::Result;
use crate::solution::{NONE, Solution, Verdict};
use crate::support::memory;

/// The first items of a graph with more than twice as many are decided outside the word, where
/// threads can share the work.
const SHARED_ITEMS: u32 = 12;

/// Its figures count from the node that was restated.
#[derive(Clone, Copy, Zeroable)]
struct Node {
    state: State,
    size: u8,
    vertices: u8,
    /// 1 once the first end of a seed edge stands after those vertices.
    seeded: u8,
}

impl Node {
    #[inline(always)]
    fn items(&self) -> u64 {
        self.state.candidates | self.state.untouched()
    }
}

#[derive(Zeroable)]
pub(super) struct UnconnectedLoop {
    word_graph: WordGraph,
    /// From 1 to `top`, the nodes that have children left.
    stack: [Node; 128],
    top: usize,
    /// The item of the next leaf, while the loop is on leaves.
    leaf: u32,
}

impl UnconnectedLoop {
    pub fn new() -> Result<Box<Self>> {
        memory::zeroed_box()
    }

    /// Takes on the top frame if it can. That must have children, and lack no required vertex.
    pub fn take_over(&mut self, tree: &mut Tree) -> bool {
        let (count, items) = (tree.engine().candidate_count(), tree.problem().items());
        if tree.levels() == 1 {
            self.leaf = tree.unconnected().0.first();
            return true;
        }
        let is_low = items <= 2 * SHARED_ITEMS || count + SHARED_ITEMS <= items;
        if count > 64 || !is_low || !tree.is_plain() {
            return false;
        }
        let (engine, _, _, problem) = tree.unconnected();
        let state = engine.restate(&mut self.word_graph);
        self.word_graph.rename(
            state.candidates | state.untouched(),
            &problem.ids,
            problem.lists_edges,
        );
        (self.leaf, self.top, self.stack[1]) = (
            NONE,
            1,
            Node {
                state,
                ..Node::zeroed()
            },
        );
        tree.frame().close();
        true
    }

    pub fn list(
        &mut self,
        tree: &mut Tree,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Pause {
        let cpu = tree.problem().cpu;
        match (self.leaf == NONE, tree.problem().lists_edges) {
            (false, false) => self.list_leaves::<false>(tree, budget, visit),
            (false, true) => self.list_leaves::<true>(tree, budget, visit),
            (true, false) => cpu.run(
                #[inline(always)]
                || self.list_word::<false>(tree, budget, visit),
            ),
            (true, true) => cpu.run(
                #[inline(always)]
                || self.list_word::<true>(tree, budget, visit),
            ),
        }
    }

    /// The children stay the frame's, so that they can still be split off.
    fn list_leaves<const EDGES: bool>(
        &mut self,
        tree: &mut Tree,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Pause {
        let (engine, frame, solution, problem) = tree.unconnected();
        let (mut lent, mut leaf) = (solution.lend(), self.leaf);
        let mut window = lent.window(0, 0);
        let count = budget.affordable().min(frame.children_left().into()) as u32;
        let stop = (0..count).position(|_| {
            let (seed, step) = engine.step_of(leaf);
            let place = u8::from(EDGES && seed != NONE);
            leaf = engine.after(leaf);
            if EDGES {
                window.put_vertex(0, problem.ids.vertex(seed), 0);
                window.put_edge(0, problem.ids.edge(step.edge));
            }
            window.put_vertex(place, problem.ids.vertex(step.vertex), step.side);
            window.show_child::<EDGES>(0, place, step.vertex != NONE);
            window.announce();
            visit(window.solution()) == Verdict::Stop
        });
        let delivered = stop.map_or(count, |last| last as u32 + 1);
        self.leaf = leaf;
        frame.pass_children(delivered);
        budget.delivered(delivered.into());
        if stop.is_some() {
            Pause::CallbackStopped
        } else if frame.children_left() > 0 {
            budget.shortfall()
        } else {
            frame.close();
            Pause::Done
        }
    }

    #[inline(always)]
    fn list_word<const EDGES: bool>(
        &mut self,
        tree: &mut Tree,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Pause {
        let (base, levels) = (tree.size(), tree.levels().min(64) as u8);
        let min = tree.min_size.saturating_sub(base).min(65) as u8;
        let mut lent = tree.solution.lend();
        let mut window = lent.window(0, 0);
        let (word_graph, mut top) = (&self.word_graph, self.top);
        let (mut steps, mut silent) = (budget.affordable(), 0);
        // The top node stays in registers. Few items conflict, so the tree's shape is regular enough
        // for its branches to be predicted.
        let (allowed, mut node) = (steps, self.stack[top % 128]);
        let pause = loop {
            if top == 0 {
                break Some(Pause::Done);
            }
            if steps == 0 {
                break None;
            }
            steps -= 1;
            let untouched = node.state.untouched();
            if !EDGES {
                let seed = untouched
                    & untouched.wrapping_neg()
                    & u64::from(node.state.candidates == 0).wrapping_neg();
                node.state.candidates |= seed;
                node.state.touched[0] |= seed;
            } else if node.state.candidates == 0 {
                let first_end = Move {
                    slot: 2 * untouched.trailing_zeros() as usize,
                    side: 0,
                    adds_vertex: true,
                };
                window.put_vertex(
                    node.vertices,
                    word_graph.vertex_ids[first_end.slot & 127],
                    0,
                );
                (node.state, node.seeded) = (node.state.child::<EDGES>(word_graph, first_end), 1);
            }
            let (taken, place) = (
                node.state.take::<EDGES>(),
                if EDGES {
                    node.vertices + node.seeded
                } else {
                    node.size
                },
            );
            window.put_vertex(
                place,
                word_graph.vertex_ids[taken.slot & 127],
                taken.side as u8,
            );
            if EDGES {
                window.put_edge(node.size, word_graph.edge_ids[taken.item::<EDGES>()]);
            }
            let child = Node {
                state: node.state.child::<EDGES>(word_graph, taken),
                size: node.size + 1,
                vertices: place + u8::from(taken.adds_vertex),
                seeded: 0,
            };
            let mut has_children = (child.items() != 0) & (child.size < levels);
            let mut is_stopped = false;
            if child.size < min {
                silent += 1;
                window.note_rewrite(base + u32::from(node.size));
                has_children &= child.size + child.items().count_ones() as u8 >= min;
            } else {
                window.show_child::<EDGES>(node.size, place, taken.adds_vertex);
                window.announce();
                match visit(window.solution()) {
                    Verdict::Continue => {}
                    Verdict::Prune => has_children = false,
                    Verdict::Stop => is_stopped = true,
                }
            }
            if has_children {
                self.stack[top % 128] = node;
                top += usize::from(node.items() != 0);
                node = child;
            } else if node.items() == 0 {
                top -= 1;
                node = self.stack[top % 128];
            }
            if is_stopped {
                break Some(Pause::CallbackStopped);
            }
        };
        (self.top, self.stack[top % 128]) = (top, node);
        budget.delivered(allowed - steps - silent);
        budget.spend(silent);
        pause.unwrap_or_else(|| budget.shortfall())
    }
}
