//! The last few levels under a size limit, written onto a tape ahead of their delivery.
//!
//! Here a node is a plain array of candidates, and a child's array is what it gains and then its
//! later siblings. On the last level that array goes straight onto the tape, so a leaf costs its
//! share of one block copy, and the loop that plays the tape has no branch to mispredict.

use std::ops::Range;

use bytemuck::Zeroable;

use super::entry::{Entry, LEVELS};
use crate::error::Result;
use crate::problem::Problem;
use crate::solution::Step;
use crate::support::cpu::Cpu;
use crate::support::memory;

/// A tape ends soon after this many entries.
const TAPE: usize = 512;
/// This many siblings are copied without counting them, so every array has as many to spare.
const BLOCK: usize = 16;
/// How much work may be lost to each `Prune`, beyond that of the deliveries since the one before.
const STAKE: usize = 64;

/// A child's later siblings: the first `count` entries.
#[derive(Clone, Copy)]
pub(super) struct Siblings<'a> {
    entries: &'a [Entry],
    count: usize,
}

impl Siblings<'_> {
    /// Copies them all, and returns their number.
    #[inline(always)]
    pub fn copy(self, to: &mut [Entry]) -> usize {
        to[..BLOCK].copy_from_slice(&self.entries[..BLOCK]);
        if self.count > BLOCK {
            to[..self.count].copy_from_slice(&self.entries[..self.count]);
        }
        self.count
    }

    /// Copies what `change` makes of each, if it also answers true, and returns their number.
    #[inline(always)]
    pub fn sift(self, to: &mut [Entry], change: impl Fn(Entry) -> (Entry, bool)) -> usize {
        self.entries[..self.count].iter().fold(0, |kept, &entry| {
            let (entry, stays) = change(entry);
            to[kept] = entry;
            kept + usize::from(stays)
        })
    }
}

/// An engine's part in recording.
pub(super) trait Expand {
    /// Writes the candidates of `child`, those that it gains first. Returns how many it gains, and
    /// how many there are.
    fn expand(&mut self, child: Entry, later: Siblings<'_>, to: &mut [Entry]) -> (usize, usize);

    /// Steps down to a child that gains these candidates, or back. Two levels need neither.
    fn mark(&mut self, _child: Entry, _gained: &[Entry], _is_down: bool) {}
}

/// A node on the way down, as places in the arrays.
#[derive(Clone, Copy, Zeroable)]
struct Level {
    /// The step to it, and where the candidates lie that this gained.
    step: Entry,
    gained: [usize; 2],
    next: usize,
    /// Its children end here. Only at the top can that be before the `end` of its candidates.
    stop: usize,
    end: usize,
}

impl Level {
    #[inline(always)]
    fn new(step: Entry, start: usize, gained: usize, count: usize) -> Self {
        Self {
            step,
            gained: [start, start + gained],
            next: start,
            stop: start + count,
            end: start + count,
        }
    }

    #[inline(always)]
    fn mark(&self, engine: &mut impl Expand, arrays: &[Entry], is_down: bool) {
        engine.mark(self.step, &arrays[self.gained[0]..self.gained[1]], is_down);
    }
}

pub(crate) struct Recorder {
    cpu: Cpu,
    pub tape: Vec<Entry>,
    /// The array of the node at each depth, `room` entries apart.
    arrays: Vec<Entry>,
    room: usize,
    stack: [Level; LEVELS],
    depth: usize,
    levels: usize,
    /// Whether the latest child has yet to be stepped down to.
    is_unexpanded: bool,
    /// The most that one child gains.
    degree: usize,
    /// How many entries may be written before the callback has seen their parents.
    trust: usize,
}

impl Recorder {
    pub fn new(problem: &Problem) -> Result<Self> {
        // Room for the candidates that a path of hubs can gather, within reason.
        let degree = problem.graph.roots().largest_degree();
        let room = degree.saturating_mul(problem.max_size as usize + 1);
        let room = room.min(1 << 16) + BLOCK;
        let reserved = |len| memory::reserved(if problem.has_last_level() { len } else { 0 });
        Ok(Self {
            cpu: problem.cpu,
            tape: reserved(TAPE + room)?,
            arrays: reserved(LEVELS.min(problem.max_size as usize) * room)?,
            room: 0,
            stack: Zeroable::zeroed(),
            depth: 0,
            levels: 0,
            is_unexpanded: false,
            degree: 0,
            trust: usize::MAX,
        })
    }

    /// Starts on a node with `count` candidates, for the engine to push. No vertex within its
    /// `levels` has more than `degree` links.
    pub fn open(&mut self, count: u32, levels: u32, degree: usize) -> Result<()> {
        (self.levels, self.degree) = (levels as usize, degree);
        self.room = count as usize + (self.levels - 1) * degree + BLOCK;
        (self.stack[0], self.depth, self.is_unexpanded) = (Level::zeroed(), 0, false);
        memory::lengthen(&mut self.tape, TAPE + self.room)?;
        memory::lengthen(&mut self.arrays, self.levels * self.room)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, step: Step) {
        self.arrays[self.stack[0].end] = Entry::new(step, self.levels - 1);
        self.stack[0].end += 1;
    }

    /// The top node's candidates.
    pub(super) fn candidates(&self) -> &[Entry] {
        &self.arrays[..self.stack[0].end]
    }

    /// Whether it is within one of the top node's children.
    pub fn is_busy(&self) -> bool {
        self.depth > 0 || self.is_unexpanded
    }

    /// Notes that the callback has pruned an entry with levels below it. If all later ones on the
    /// tape lay below that, `cut` is its parent's size, and the rest of its subtree is dropped.
    pub fn note_prune(&mut self, cut: Option<u8>) {
        self.trust = STAKE;
        if let Some(size) = cut {
            (self.depth, self.is_unexpanded) = (self.depth.min(size.into()), false);
        }
    }

    /// Writes the next tape, starting on at most `children` more children of the top node. Returns
    /// its length, and the children started. The engine is left as it was.
    pub(super) fn record(&mut self, engine: &mut impl Expand, children: u32) -> (usize, u32) {
        let (first, room) = (self.stack[0].next, self.room);
        let (arrays, tape, stack) = (&mut self.arrays[..], &mut self.tape[..], &mut self.stack);
        let (mut depth, mut is_unexpanded) = (self.depth, self.is_unexpanded);
        let (mut len, full) = (0, TAPE.min(self.trust));
        let (last, widest) = (self.levels - 1, self.trust.saturating_sub(self.degree));
        stack[0].stop = first + children as usize;
        stack[1..=depth]
            .iter()
            .for_each(|level| level.mark(engine, arrays, true));
        let mut level = stack[depth];
        while len < full {
            if std::mem::take(&mut is_unexpanded) {
                let start = (depth + 1) * room;
                let (array, to) = arrays.split_at_mut(start);
                let (child, later) = first_of(&array[level.next - 1..], level.end - level.next);
                let (gained, count) = engine.expand(child, later, to);
                stack[depth % LEVELS] = level;
                (level, depth) = (Level::new(child, start, gained, count), depth + 1);
                level.mark(engine, arrays, true);
            }
            let is_trusted = level.end - level.next <= widest;
            if depth + 1 == last && is_trusted {
                (len, level.next) = self.cpu.run(
                    #[inline(always)]
                    || families(engine, arrays, &level, tape, len..full),
                );
            } else if depth == last {
                let count = (level.stop - level.next).min(full - len);
                tape[len..][..count].copy_from_slice(&arrays[level.next..][..count]);
                (len, level.next) = (len + count, level.next + count);
            } else if level.next < level.stop {
                tape[len] = arrays[level.next].raised(last - depth);
                (len, level.next, is_unexpanded) = (len + 1, level.next + 1, true);
                if is_trusted {
                    continue;
                }
                break;
            }
            if level.next < level.stop || depth == 0 {
                break;
            }
            level.mark(engine, arrays, false);
            depth -= 1;
            level = stack[depth % LEVELS];
        }
        stack[depth] = level;
        stack[1..=depth]
            .iter()
            .for_each(|level| level.mark(engine, arrays, false));
        (self.depth, self.is_unexpanded) = (depth, is_unexpanded);
        self.trust = self.trust.saturating_add(len);
        (len, (stack[0].next - first) as u32)
    }
}

/// Writes children, each with its leaves, for as long as one starts within `places`. Returns where
/// they end on the tape, and the next child.
#[inline(always)]
fn families(
    engine: &mut impl Expand,
    arrays: &[Entry],
    &Level {
        mut next,
        stop,
        end,
        ..
    }: &Level,
    tape: &mut [Entry],
    mut places: Range<usize>,
) -> (usize, usize) {
    while next < stop && !places.is_empty() {
        let (child, later) = first_of(&arrays[next..], end - next - 1);
        let (first, rest) = tape[places.start..].split_first_mut().expect("it has room");
        *first = child.raised(1);
        places.start += 1 + engine.expand(child, later, rest).1;
        next += 1;
    }
    (places.start, next)
}

#[inline(always)]
fn first_of(array: &[Entry], count: usize) -> (Entry, Siblings<'_>) {
    let entries = &array[1..];
    (array[0], Siblings { entries, count })
}
