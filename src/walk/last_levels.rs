//! Lists the last two levels under a size limit, on a node too wide for one word.

use super::budget::{Budget, Pause};
use super::tree::Tree;
use crate::engine::leaves::{Leaves, Picks};
use crate::error::Result;
use crate::problem::{Ids, Problem};
use crate::solution::{Lent, NONE, Solution, Verdict, Window};

const HAS_LAST_LEVELS: &str = "it is opened only on an engine that has the last levels";

pub(super) struct LastLevelsLoop {
    leaves: Leaves,
    /// The entry of `own` in which to look for the next child.
    entry: usize,
    /// The latest child, if its leaves are still to be listed.
    unexpanded: Option<usize>,
    /// 1 if the latest child adds a vertex.
    child_vertices: u8,
}

impl LastLevelsLoop {
    pub fn new(problem: &Problem) -> Result<Self> {
        Ok(Self {
            leaves: Leaves::new(problem)?,
            entry: 0,
            unexpanded: None,
            child_vertices: 0,
        })
    }

    /// Takes on the top frame, which has at most two levels below it and lacks no required vertex.
    /// Its children stay the frame's, so that they can still be split off.
    pub fn open(&mut self, tree: &mut Tree) -> Result<()> {
        let (count, engine) = (tree.engine().candidate_count(), tree.engine().last_levels());
        engine
            .expect(HAS_LAST_LEVELS)
            .list(&mut self.leaves, count as usize)?;
        self.leaves.below_entries = 0..0;
        (self.entry, self.unexpanded) = (0, None);
        Ok(())
    }

    #[inline]
    pub fn list(
        &mut self,
        tree: &mut Tree,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Result<Pause> {
        let cpu = tree.problem().cpu;
        if tree.problem().lists_edges {
            cpu.run(
                #[inline(always)]
                || self.list_kind::<true>(tree, budget, visit),
            )
        } else {
            cpu.run(
                #[inline(always)]
                || self.list_kind::<false>(tree, budget, visit),
            )
        }
    }

    #[inline(always)]
    fn list_kind<const EDGES: bool>(
        &mut self,
        tree: &mut Tree,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Result<Pause> {
        let (size, has_leaves, delivers) = (
            tree.size(),
            tree.levels() == 2,
            tree.size() + 1 >= tree.min_size,
        );
        let (frame, engine, solution, ids) = tree.parts();
        let engine = engine.last_levels().expect(HAS_LAST_LEVELS);
        let lent = &mut solution.lend();
        let pause = loop {
            if let Some(position) = self.unexpanded.take() {
                engine.list_below(&mut self.leaves, position)?;
            }
            if let Some(pause) = self.list_leaves::<EDGES>(lent, size + 1, ids, budget, visit) {
                break pause;
            }
            if frame.children_left() == 0 {
                frame.close();
                break Pause::Done;
            }
            if budget.steps == 0 || delivers && budget.deliveries == 0 {
                break if delivers {
                    budget.shortfall()
                } else {
                    Pause::OutOfSteps
                };
            }

            frame.pass_children(1);
            let position = self.take_child();
            let step = self.leaves.step(position, EDGES);
            self.child_vertices = (step.vertex != NONE).into();
            self.unexpanded = has_leaves.then_some(position);
            let mut window = lent.window(0, 0);
            window.put_vertex(0, ids.vertex(step.vertex), step.side);
            window.put_edge(0, ids.edge(step.edge));
            if !delivers {
                window.note_rewrite(size);
                budget.spend(1);
                continue;
            }
            window.show_child::<EDGES>(0, 0, step.vertex != NONE);
            window.announce();
            budget.delivered(1);
            match visit(window.solution()) {
                Verdict::Continue => {}
                Verdict::Prune => self.unexpanded = None,
                Verdict::Stop => break Pause::CallbackStopped,
            }
        };
        Ok(pause)
    }

    #[inline(always)]
    fn take_child(&mut self) -> usize {
        while self.leaves.own[self.entry].present == 0 {
            self.entry += 1;
        }
        let present = &mut self.leaves.own[self.entry].present;
        let position = 64 * self.entry + present.trailing_zeros() as usize;
        *present &= *present - 1;
        position
    }

    /// Delivers what is left below the latest child, whose size is `size`.
    #[inline(always)]
    fn list_leaves<const EDGES: bool>(
        &mut self,
        lent: &mut Lent<'_>,
        size: u32,
        ids: &Ids,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Option<Pause> {
        let Leaves {
            vertices,
            edges,
            below,
            below_entries: entries,
            ..
        } = &mut self.leaves;
        let (vertices, edges) = (vertices.as_chunks().0, edges.as_chunks().0);
        let items = |entry: usize| {
            (
                &vertices[entry],
                if EDGES { &edges[entry] } else { &[0; 64] },
            )
        };
        let window = &mut lent.window(self.child_vertices, EDGES.into());
        window.show_child::<EDGES>(0, 0, true);
        loop {
            // Whole entries, while there is no need to look at the budget.
            let affordable = if !window.keeps(size) {
                0
            } else {
                (budget.affordable() / 64).min(entries.len() as u64)
            };
            let (mut delivered, mut left) = (0, None);
            for picks in &below[entries.start..][..affordable as usize] {
                delivered += picks.present.count_ones();
                left = deliver::<EDGES>(window, items(entries.start), *picks, ids, visit);
                if left.is_some() {
                    break;
                }
                entries.start += 1;
            }
            budget.delivered((delivered - left.map_or(0, u64::count_ones)).into());
            if let Some(left) = left {
                below[entries.start].present = left;
                return Some(Pause::CallbackStopped);
            }
            if entries.start == entries.end {
                return None;
            }

            // The first leaf after a silent child, and the last before a pause, go one by one.
            let picks = &mut below[entries.start];
            let first = picks.present & picks.present.wrapping_neg();
            if first == 0 {
                entries.start += 1;
                continue;
            }
            if budget.affordable() == 0 {
                return Some(budget.shortfall());
            }
            picks.present ^= first;
            budget.delivered(1);
            window.announce();
            if deliver::<EDGES>(
                window,
                items(entries.start),
                Picks {
                    present: first,
                    ..*picks
                },
                ids,
                visit,
            )
            .is_some()
            {
                return Some(Pause::CallbackStopped);
            }
            window.show_child::<EDGES>(0, 0, true);
        }
    }
}

/// The leaf loop. If the callback asks to stop, returns the leaves not delivered.
#[inline(always)]
fn deliver<const EDGES: bool>(
    window: &mut Window<'_>,
    items: (&[u32; 64], &[u32; 64]),
    picks: Picks,
    ids: &Ids,
    visit: &mut impl FnMut(&Solution) -> Verdict,
) -> Option<u64> {
    if ids.are_the_callers() {
        deliver_as::<EDGES>(window, items, picks, &Ids::default(), visit)
    } else {
        deliver_as::<EDGES>(window, items, picks, ids, visit)
    }
}

#[inline(always)]
fn deliver_as<const EDGES: bool>(
    window: &mut Window<'_>,
    (vertices, edges): (&[u32; 64], &[u32; 64]),
    Picks {
        mut present,
        sides,
        free,
    }: Picks,
    ids: &Ids,
    visit: &mut impl FnMut(&Solution) -> Verdict,
) -> Option<u64> {
    while present != 0 {
        let bit = present.trailing_zeros() as usize;
        present &= present - 1;
        window.put_vertex(0, ids.vertex(vertices[bit]), (sides >> bit & 1) as u8);
        if EDGES {
            window.put_edge(0, ids.edge(edges[bit]));
            window.show_vertices(0, free >> bit & 1 == 0);
        }
        if visit(window.solution()) == Verdict::Stop {
            return Some(present);
        }
    }
    None
}
