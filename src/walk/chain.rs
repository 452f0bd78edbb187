//! Lists a chain of only children, as on a path, without frames and without steps in the engine.
//!
//! Each vertex of a chain has just one link to an untouched one, so no later vertex is next to any
//! but the one before it, and nothing needs marking.

use super::budget::{Budget, Pause};
use super::tree::Tree;
use crate::control::Meter;
use crate::engine::entry::LEVELS;
use crate::error::Result;
use crate::graph::Link;
use crate::solution::{NONE, Solution, Step, Verdict};

/// A longer list is left to the engine, which can shed its useless links.
const LONGEST_LIST: usize = 8;

#[derive(bytemuck::Zeroable)]
pub(super) struct Chain {
    /// The next child, and the vertex before it.
    step: Step,
    previous: u32,
    /// The children of the latest node: 0, 1, or more if the engine must look.
    children: usize,
    length: u32,
}

impl Chain {
    /// Takes on the top frame if it is plain and has an only child, above the last levels.
    pub fn take_over(&mut self, tree: &mut Tree) -> bool {
        if tree.frame().children_left() != 1 || tree.levels() as usize <= LEVELS || !tree.is_plain()
        {
            return false;
        }
        let Some((step, _)) = tree.engine().peek() else {
            return false;
        };
        (self.step, self.previous, self.children, self.length) = (step, NONE, 1, 0);
        true
    }

    /// Once it is done, the top frame is closed, or is the node where the chain forks.
    pub fn list<const EDGES: bool>(
        &mut self,
        tree: &mut Tree,
        budget: &mut Budget,
        meter: &Meter<'_>,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Result<Pause> {
        while self.children == 1 && self.length < tree.levels() {
            let silent = tree.min_size.saturating_sub(tree.size() + self.length + 1);
            let most = if silent > 0 {
                budget.steps.min(silent.into())
            } else {
                budget.affordable()
            };
            if most == 0 {
                return Ok(budget.shortfall());
            }
            let most = most.min((tree.levels() - self.length).min(255).into()) as u8;
            let (made, verdict) = self.follow::<EDGES>(tree, most, silent == 0, visit)?;
            if silent > 0 {
                budget.spend(made.into());
            } else {
                budget.delivered(made.into());
            }
            match verdict {
                Verdict::Continue => {}
                Verdict::Prune => self.children = 0,
                Verdict::Stop => return Ok(Pause::CallbackStopped),
            }
        }
        if self.children == 0 || self.length == tree.levels() {
            tree.frame().close();
        } else {
            tree.catch_up(self.length, meter)?;
        }
        Ok(Pause::Done)
    }

    /// Adds from 1 to `most` nodes to the solution, and returns how many.
    #[inline(never)]
    fn follow<const EDGES: bool>(
        &mut self,
        tree: &mut Tree,
        most: u8,
        delivers: bool,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Result<(u8, Verdict)> {
        let (engine, solution, problem) = tree.parts();
        let (_, marks) = engine.peek().expect("it has been taken over");
        let (graph, ids) = (&*problem.graph, &*problem.ids);
        let mut lent = solution.lend();
        let mut window = lent.window(0, 0);
        let (mut step, mut previous, mut made) = (self.step, self.previous, 0);
        let (mut verdict, mut children) = (Verdict::Continue, 1);
        while made < most && children == 1 && verdict == Verdict::Continue {
            window.put_vertex(made, ids.vertex(step.vertex), step.side);
            if EDGES {
                window.put_edge(made, ids.edge(step.edge));
            }
            window.show_child::<EDGES>(made, made, step.vertex != NONE);
            made += 1;
            if delivers {
                window.announce();
                verdict = visit(window.solution());
            }
            if EDGES && step.vertex == NONE {
                children = 0;
                break;
            }
            let is_open =
                |link: &&Link| link.vertex != previous && marks[link.vertex as usize] == 0;
            let link;
            (children, link) = match graph.neighbours(step.vertex) {
                // Without a branch on which of the two leads back.
                pair @ &[first, second]
                    if first.vertex == previous || second.vertex == previous =>
                {
                    let link = &pair[usize::from(first.vertex == previous)];
                    (usize::from(is_open(&link)), Some(link))
                }
                links if links.len() > LONGEST_LIST => (2, None),
                links => {
                    let mut open = links.iter().filter(is_open);
                    (open.clone().count(), open.next())
                }
            };
            if let Some(&Link { vertex, edge }) = link {
                let side = step.side ^ 1;
                (previous, step) = (step.vertex, Step { vertex, edge, side });
            }
        }
        (self.step, self.previous, self.children) = (step, previous, children);
        self.length += u32::from(made);
        solution.adopt(made, if EDGES { made } else { 0 })?;
        Ok((made, verdict))
    }
}
