//! Lists a packed subtree by search.
//!
//! Whether a node has children is beyond any branch predictor, so the inner loop has no branch on
//! it. Under a size limit the last two levels, which hold most solutions, have a loop of their own.

use super::stack::WordNode;
use super::subtree::Subtree;
use crate::engine::word::{Move, WordGraph};
use crate::solution::{Lent, Solution, SolutionStack, Verdict, Window};
use crate::support::cpu::Cpu;
use crate::walk::budget::{Budget, Pause};

/// Writes a child of `node` to the window.
#[inline(always)]
fn put<const EDGES: bool>(
    window: &mut Window<'_>,
    word_graph: &WordGraph,
    node: &WordNode,
    taken: Move,
) {
    window.put_vertex(
        node.vertex_count,
        word_graph.vertex_ids[taken.slot & 127],
        taken.side as u8,
    );
    if EDGES {
        window.put_edge(node.size, word_graph.edge_ids[taken.item::<EDGES>()]);
    }
}

/// Writes a child of `node` to the window, and makes it the solution shown.
#[inline(always)]
fn show<const EDGES: bool>(
    window: &mut Window<'_>,
    word_graph: &WordGraph,
    node: &WordNode,
    taken: Move,
) {
    put::<EDGES>(window, word_graph, node, taken);
    window.show_child::<EDGES>(node.size, node.vertex_count, taken.adds_vertex);
}

impl WordNode {
    /// Takes the first candidate, and returns it with its child.
    #[inline(always)]
    fn step<const EDGES: bool>(&mut self, word_graph: &WordGraph) -> (Move, Self) {
        let taken = self.state.take::<EDGES>();
        let state = self.state.child::<EDGES>(word_graph, taken);
        let vertex_count = self.vertex_count + u8::from(taken.adds_vertex);
        (
            taken,
            Self {
                state,
                size: self.size + 1,
                vertex_count,
                inert: 0,
            },
        )
    }
}

/// One stretch of the walk. Each of its loops returns the verdict that ended it.
struct Walk<'a, V, const EDGES: bool> {
    subtree: &'a mut Subtree,
    solution: &'a mut SolutionStack,
    visit: &'a mut V,
    /// How many more solutions may be delivered.
    deliveries: u64,
}

/// A child and its leaves.
const FAMILY: u64 = 64;

impl Subtree {
    /// Goes on for about `steps` steps. Also tells whether the callback pruned.
    #[inline(always)]
    pub(super) fn walk<const EDGES: bool>(
        &mut self,
        cpu: Cpu,
        steps: u64,
        solution: &mut SolutionStack,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> (Pause, bool) {
        let Self {
            size: base_size,
            min_size,
            levels,
            is_bounded,
            ..
        } = *self;
        let allowed = steps.min(budget.deliveries);
        let mut walk = Walk::<_, EDGES> {
            subtree: self,
            solution,
            visit,
            deliveries: allowed,
        };
        let (mut silent_steps, mut has_pruned) = (0, false);
        let pause = loop {
            let node = walk.subtree.stack.get::<EDGES>(walk.subtree.stack.len);
            let size = u32::from(node.size);
            let delivers = size + 1 >= min_size;
            if node.state.candidates == 0 {
                break Some(Pause::Done);
            }
            if delivers && walk.deliveries == 0 {
                break None;
            }
            if !delivers {
                if silent_steps == steps {
                    break Some(Pause::OutOfSteps);
                }
                silent_steps += 1;
                if node.is_too_small(&walk.subtree.word_graph, min_size, levels) {
                    walk.subtree.stack.len -= 1;
                    continue;
                }
            }
            // The fast loops take `unchanged` for granted.
            let is_in_order = delivers && walk.solution.keeps(base_size + size);
            let verdict = if walk.deliveries <= FAMILY {
                walk.one_step(delivers)
            } else if is_in_order && !is_bounded {
                cpu.run(
                    #[inline(always)]
                    || walk.unbounded(),
                )
            } else if is_in_order && size + 2 <= levels {
                cpu.run(
                    #[inline(always)]
                    || walk.bounded(),
                )
            } else if !delivers && size + 2 == levels {
                cpu.run(
                    #[inline(always)]
                    || walk.last_level_only(),
                )
            } else {
                walk.one_step(delivers)
            };
            match verdict {
                Verdict::Continue => {}
                Verdict::Prune => has_pruned = true,
                Verdict::Stop => break Some(Pause::CallbackStopped),
            }
        };
        budget.delivered(allowed - walk.deliveries);
        budget.spend(silent_steps);
        (pause.unwrap_or_else(|| budget.shortfall()), has_pruned)
    }
}

impl<V: FnMut(&Solution) -> Verdict, const EDGES: bool> Walk<'_, V, EDGES> {
    /// Serves any node.
    #[inline(always)]
    fn one_step(&mut self, delivers: bool) -> Verdict {
        let Subtree {
            word_graph,
            stack,
            size: base_size,
            levels,
            ..
        } = self.subtree;
        let mut node = stack.get::<EDGES>(stack.len);
        let (taken, mut child) = node.step::<EDGES>(word_graph);
        let size = *base_size + u32::from(node.size);
        let mut lent = self.solution.lend();
        let mut window = lent.window(0, 0);
        show::<EDGES>(&mut window, word_graph, &node, taken);
        let verdict = if delivers {
            window.announce();
            (self.visit)(window.solution())
        } else {
            window.note_rewrite(size);
            Verdict::Continue
        };
        self.deliveries -= u64::from(delivers);
        if verdict == Verdict::Prune || u32::from(child.size) == *levels {
            child.state.candidates = 0;
        }
        stack.len = stack.replace::<EDGES>(stack.len, node.state.candidates, child);
        verdict
    }

    /// For a subtree whose every node is wanted.
    #[inline(always)]
    fn unbounded(&mut self) -> Verdict {
        let (subtree, visit) = (&mut *self.subtree, &mut *self.visit);
        let mut lent = self.solution.lend();
        let mut window = lent.window(0, 0);
        let (mut top, mut deliveries) = (subtree.stack.len, self.deliveries);
        let verdict = loop {
            let mut node = subtree.stack.get::<EDGES>(top);
            if node.state.candidates == 0 {
                break Verdict::Continue;
            }
            let (taken, child) = node.step::<EDGES>(&subtree.word_graph);
            show::<EDGES>(&mut window, &subtree.word_graph, &node, taken);
            top = subtree
                .stack
                .replace::<EDGES>(top, node.state.candidates, child);
            let verdict = visit(window.solution());
            if verdict != Verdict::Continue {
                deliveries -= 1;
                break verdict;
            }
            deliveries -= 1;
            if deliveries == 0 {
                break verdict;
            }
        };
        window.note_delivery();
        let size = window.size();
        self.finish(top, deliveries, size, verdict)
    }

    /// Goes on while the top node's children are wanted and there is room for a family.
    #[inline(always)]
    fn bounded(&mut self) -> Verdict {
        let (subtree, visit) = (&mut *self.subtree, &mut *self.visit);
        let mut lent = self.solution.lend();
        let (mut top, mut deliveries) = (subtree.stack.len, self.deliveries);
        let verdict = loop {
            let mut node = subtree.stack.get::<EDGES>(top);
            let size = u32::from(node.size);
            if node.state.candidates == 0 || size + 1 < subtree.min_size || deliveries <= FAMILY {
                break Verdict::Continue;
            }
            let verdict = if size + 2 == subtree.levels {
                let (verdict, rest) = last_levels::<EDGES, true>(
                    &mut node,
                    &subtree.word_graph,
                    &mut lent,
                    &mut deliveries,
                    visit,
                );
                match rest {
                    None => top -= 1,
                    Some(child) => {
                        top = subtree
                            .stack
                            .replace::<EDGES>(top, node.state.candidates, child)
                    }
                }
                verdict
            } else {
                let (taken, child) = node.step::<EDGES>(&subtree.word_graph);
                let mut window = lent.window(0, 0);
                show::<EDGES>(&mut window, &subtree.word_graph, &node, taken);
                top = subtree
                    .stack
                    .replace::<EDGES>(top, node.state.candidates, child);
                deliveries -= 1;
                visit(window.solution())
            };
            if verdict != Verdict::Continue {
                break verdict;
            }
        };
        let mut shown = lent.window(0, 0);
        shown.note_delivery();
        let size = shown.size();
        self.finish(top, deliveries, size, verdict)
    }

    /// Ends a loop whose last delivery had `size` items. Its child node, if any, is on top.
    #[inline(always)]
    fn finish(&mut self, top: usize, deliveries: u64, size: u32, verdict: Verdict) -> Verdict {
        let subtree = &mut *self.subtree;
        let has_children =
            top > 0 && subtree.size + u32::from(subtree.stack.get::<EDGES>(top).size) == size;
        subtree.stack.len = top - usize::from(verdict == Verdict::Prune && has_children);
        self.deliveries = deliveries;
        verdict
    }

    /// For a node whose grandchildren are all that is wanted.
    #[inline(always)]
    fn last_level_only(&mut self) -> Verdict {
        let Subtree {
            word_graph, stack, ..
        } = self.subtree;
        let mut node = stack.get::<EDGES>(stack.len);
        let (verdict, rest) = last_levels::<EDGES, false>(
            &mut node,
            word_graph,
            &mut self.solution.lend(),
            &mut self.deliveries,
            self.visit,
        );
        stack.len = rest.map_or(stack.len - 1, |child| {
            stack.replace::<EDGES>(stack.len, node.state.candidates, child)
        });
        verdict
    }
}

/// Lists the node's children, if it `DELIVERS`, and their children, which are leaves. If it ends
/// early, it returns what is left of the latest child too.
#[inline(always)]
fn last_levels<const EDGES: bool, const DELIVERS: bool>(
    node: &mut WordNode,
    word_graph: &WordGraph,
    lent: &mut Lent<'_>,
    deliveries: &mut u64,
    visit: &mut impl FnMut(&Solution) -> Verdict,
) -> (Verdict, Option<WordNode>) {
    let mut window = lent.window(node.vertex_count, if EDGES { node.size } else { 0 });
    let mut parent = WordNode {
        size: 0,
        vertex_count: 0,
        ..*node
    };
    let (verdict, child) = 'children: loop {
        let (taken, mut child) = parent.step::<EDGES>(word_graph);
        let leaves = child.state.candidates;
        *deliveries -= u64::from(leaves.count_ones()) + u64::from(DELIVERS);
        put::<EDGES>(&mut window, word_graph, &parent, taken);
        if DELIVERS {
            window.show_child::<EDGES>(0, 0, taken.adds_vertex);
            match visit(window.solution()) {
                Verdict::Continue => {}
                verdict => break (verdict, child),
            }
        }
        window.show_child::<EDGES>(1, child.vertex_count, true);
        if !DELIVERS {
            window.note_rewrite(window.size() - 2);
            if leaves != 0 {
                window.announce();
            }
        }
        while child.state.candidates != 0 {
            let leaf = child.state.take::<EDGES>();
            put::<EDGES>(&mut window, word_graph, &child, leaf);
            if EDGES {
                window.show_vertices(child.vertex_count, leaf.adds_vertex);
            }
            if visit(window.solution()) == Verdict::Stop {
                break 'children (Verdict::Stop, child);
            }
            if !DELIVERS {
                window.show_child::<EDGES>(1, child.vertex_count, true);
            }
        }
        if parent.state.candidates == 0 {
            return (Verdict::Continue, None);
        }
        if *deliveries <= FAMILY {
            break (Verdict::Continue, child);
        }
    };
    *deliveries += u64::from(child.state.candidates.count_ones());
    node.state.candidates = parent.state.candidates;
    let (size, vertex_count) = (node.size + 1, node.vertex_count + child.vertex_count);
    (
        verdict,
        Some(WordNode {
            size,
            vertex_count,
            ..child
        }),
    )
}
