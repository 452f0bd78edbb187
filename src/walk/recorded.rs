//! Lists the last levels under a size limit: the engine records a tape, and it is played here.

use std::ops::Range;

use super::budget::{Budget, Pause};
use super::play::{Fields, descendants, play, show};
use super::tree::Tree;
use crate::engine::entry::{Entry, LEVELS};
use crate::engine::recorder::Recorder;
use crate::error::Result;
use crate::problem::Problem;
use crate::solution::{Solution, SolutionStack, Verdict};

/// Under a single root, the nodes down to this depth stay in the tree, where threads share them.
const SHARED_DEPTH: usize = 3;

pub(super) struct Recorded {
    recorder: Recorder,
    playing: Range<usize>,
    vertex_counts: VertexCounts,
}

/// For each level, the vertices that the latest node there has more than the top node.
type VertexCounts = [u8; LEVELS + 1];

#[inline(always)]
fn fields<const EDGES: bool>(entry: Entry, counts: &mut VertexCounts) -> Fields {
    let (level, adds) = (entry.level(), u8::from(entry.adds_vertex()));
    let vertices = counts[usize::from(level)];
    if EDGES {
        counts[usize::from(level) + 1] = vertices + adds;
    }
    (
        entry.vertex(),
        entry.edge(),
        [level, vertices, entry.side(), adds],
    )
}

impl Recorded {
    pub fn new(problem: &Problem) -> Result<Self> {
        Ok(Self {
            recorder: Recorder::new(problem)?,
            playing: 0..0,
            vertex_counts: [0; _],
        })
    }

    /// Takes on the top frame if it can. That must have children, and lack no required vertex. They
    /// stay the frame's until they are recorded, so that they can still be split off.
    pub fn take_over(&mut self, tree: &mut Tree) -> Result<bool> {
        let levels = tree.levels();
        let is_shared = !tree.problem().required.is_empty() && tree.depth() <= SHARED_DEPTH;
        if levels as usize > LEVELS || !tree.problem().has_last_level() || is_shared && levels > 2 {
            return Ok(false);
        }
        let (count, degree) = (tree.engine().candidate_count(), tree.largest_degree());
        let Some(engine) = tree.engine().last_levels() else {
            return Ok(false);
        };
        if levels > engine.most_levels(degree) {
            return Ok(false);
        }
        self.recorder.open(count, levels, degree)?;
        engine.push_candidates(&mut self.recorder);
        self.playing = 0..0;
        Ok(true)
    }

    pub fn list<const EDGES: bool>(
        &mut self,
        tree: &mut Tree,
        budget: &mut Budget,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Pause {
        let (size, levels) = (tree.size(), tree.levels());
        let silent_levels = tree.min_size.saturating_sub(size + 1);
        loop {
            while self.playing.is_empty() {
                if tree.frame().children_left() == 0 && !self.recorder.is_busy() {
                    tree.frame().close();
                    return Pause::Done;
                }
                self.record(tree);
            }
            let (tape, solution) = (
                &self.recorder.tape[self.playing.clone()],
                &mut tree.solution,
            );
            let parent = u32::from(tape[0].level());
            if budget.steps == 0 || budget.deliveries == 0 && parent >= silent_levels {
                return budget.shortfall();
            }
            let counts = &mut self.vertex_counts;
            let read = |entry: &Entry| fields::<EDGES>(*entry, counts);
            let count = budget.affordable().clamp(1, tape.len() as u64) as usize;
            let (played, verdict) = if silent_levels == 0 && solution.keeps(size + parent) {
                let (played, verdict) =
                    play::<EDGES, _>(&tape[..count], read, (0, 0), solution, visit);
                budget.delivered(played as u64);
                (played, verdict)
            } else {
                let part = &tape[..count];
                play_in_part::<EDGES>(part, read, size, silent_levels, solution, budget, visit)
            };
            self.playing.start += played;
            let parent = tape[played - 1].level();
            if verdict == Verdict::Stop {
                return Pause::CallbackStopped;
            } else if verdict == Verdict::Prune && u32::from(parent) + 1 < levels {
                self.playing.start += descendants(&tape[played - 1..], |entry| entry.level());
                let cut = self.playing.is_empty().then_some(parent);
                self.recorder.note_prune(cut);
            }
        }
    }

    fn record(&mut self, tree: &mut Tree) {
        let children = tree.frame().children_left();
        let engine = tree.engine().last_levels().expect("it has been opened");
        let (len, started) = engine.record(&mut self.recorder, children);
        tree.frame().pass_children(started);
        self.playing = 0..len;
        let ids = &tree.problem().ids;
        if !ids.are_the_callers() {
            for entry in &mut self.recorder.tape[..len] {
                *entry = entry.renamed(ids.vertex(entry.vertex()), ids.edge(entry.edge()));
            }
        }
    }
}

/// As [`play`] below a node of `size` items, where some levels are too small to be delivered or the
/// last delivery lies elsewhere. Returns the number of entries passed.
#[inline(never)]
fn play_in_part<const EDGES: bool>(
    tape: &[Entry],
    mut read: impl FnMut(&Entry) -> Fields,
    size: u32,
    silent_levels: u32,
    solution: &mut SolutionStack,
    budget: &mut Budget,
    visit: &mut impl FnMut(&Solution) -> Verdict,
) -> (usize, Verdict) {
    let mut lent = solution.lend();
    let mut window = lent.window(0, 0);
    let (mut rest, mut silent, mut verdict) = (tape.iter(), 0, Verdict::Continue);
    for entry in &mut rest {
        show::<EDGES>(&mut window, read(entry));
        let parent = u32::from(entry.level());
        if parent < silent_levels {
            window.note_rewrite(size + parent);
            silent += 1;
        } else {
            window.announce();
            verdict = visit(window.solution());
            if verdict != Verdict::Continue {
                break;
            }
        }
    }
    let played = tape.len() - rest.len();
    budget.delivered(played as u64 - silent);
    budget.spend(silent);
    (played, verdict)
}
