//! Tapes: small subtrees written out in order, so that listing one takes no search and no branch.

use std::ops::Range;

use bytemuck::Zeroable;

use super::memo::{self, Cache, Memo};
use super::stack::WordNode;
use crate::engine::word::{Move, State, WordGraph};
use crate::error::Result;
use crate::solution::{Solution, SolutionStack, Verdict};
use crate::support::memory;
use crate::tuning::Reuse;
use crate::walk::play::{descendants, play};

/// One solution: the vertex that it adds in the low half, and above it a byte each for its parent's
/// size, its parent's vertex count, its side, and twice its item plus one if it does add a vertex.
/// Moving a subtree under another node adds a constant to its entries.
type Entry = u64;

fn entry<const EDGES: bool>(taken: Move, word_graph: &WordGraph) -> Entry {
    let item = 2 * taken.item::<EDGES>() as u64 + u64::from(taken.adds_vertex);
    u64::from(word_graph.vertex_ids[taken.slot]) | taken.side << 48 | item << 56
}

/// What a step down adds to the entries below it.
fn deeper(taken: Move) -> Entry {
    1 << 32 | u64::from(taken.adds_vertex) << 40
}

/// An entry's fields. They are read from memory one by one, which takes the fewest instructions.
#[inline(always)]
fn fields(entry: &Entry) -> (u32, [u8; 4]) {
    let halves: &[[u8; 4]; 2] = bytemuck::cast_ref(entry);
    if cfg!(target_endian = "little") {
        (
            u32::from_ne_bytes(halves[0]),
            [halves[1][0], halves[1][1], halves[1][2], halves[1][3]],
        )
    } else {
        (*entry as u32, ((entry >> 32) as u32).to_le_bytes())
    }
}

/// Where a subtree was written, and what its place there added to its entries. A tape holds the
/// tapes of its parts.
#[derive(Clone, Copy, Zeroable)]
struct Tape {
    start: u32,
    end: u32,
    origin: Entry,
}

pub(in crate::walk) struct Tapes {
    memo: Memo<Tape>,
    /// Never grows: it is cleared when the longest tape might not fit.
    entries: Vec<Entry>,
    max_items: u32,
    playing: Range<usize>,
    /// The size and vertex count of the node whose subtree is playing.
    node: (u8, u8),
}

impl Cache for Tapes {
    fn new(reuse: Reuse) -> Result<Self> {
        let (max_items, capacity) = match reuse {
            Reuse::Measured => (11, 1 << 16),
            Reuse::Forced => (6, 1 << 8),
            Reuse::Off => (0, 0),
        };
        Ok(Self {
            memo: Memo::new(reuse)?,
            entries: memory::reserved(capacity)?,
            max_items,
            playing: 0..0,
            node: (0, 0),
        })
    }

    #[inline]
    fn clear(&mut self) {
        self.memo.clear();
        self.entries.clear();
    }
}

impl Tapes {
    /// The solutions left on the tape that is playing.
    #[inline(always)]
    pub(super) fn left(&self) -> usize {
        self.playing.len()
    }

    /// Starts to play the node's subtree if it is small and ends within `levels`. Returns the
    /// number of misses that it took.
    #[inline(always)]
    pub(super) fn cue<const EDGES: bool>(
        &mut self,
        node: &WordNode,
        word_graph: &WordGraph,
        levels: u32,
    ) -> u64 {
        let max_items = self.max_items.min(levels - u32::from(node.size));
        let Some(key) = memo::key(&node.state, word_graph, max_items) else {
            return 0;
        };
        let misses = self.memo.misses;
        let tape = self
            .memo
            .get(&key)
            .filter(|tape| tape.origin == 0)
            .unwrap_or_else(|| {
                if self.entries.len() + (1 << self.max_items) > self.entries.capacity() {
                    self.clear();
                }
                let tape = self.append::<EDGES>(key, word_graph, 0);
                self.memo.put(key, tape);
                tape
            });
        self.playing = tape.start as usize..tape.end as usize;
        self.node = (node.size, node.vertex_count);
        self.memo.misses - misses
    }

    /// Appends a subtree, by copying what is known of it. Recurses at most `max_items` deep.
    fn append<const EDGES: bool>(
        &mut self,
        key: State,
        word_graph: &WordGraph,
        origin: Entry,
    ) -> Tape {
        let start = self.entries.len();
        let known = self.memo.get(&key);
        if let Some(tape) = known {
            let shift = origin.wrapping_sub(tape.origin);
            self.entries
                .extend_from_within(tape.start as usize..tape.end as usize);
            self.entries[start..]
                .iter_mut()
                .for_each(|entry| *entry = entry.wrapping_add(shift));
        } else {
            let mut rest = key;
            let taken = rest.take::<EDGES>();
            self.entries
                .push(origin + entry::<EDGES>(taken, word_graph));
            let child = rest.child::<EDGES>(word_graph, taken);
            for (state, origin) in [(child, origin + deeper(taken)), (rest, origin)] {
                if state.candidates != 0 {
                    self.append::<EDGES>(memo::small_key(&state, word_graph), word_graph, origin);
                }
            }
        }
        let tape = Tape {
            start: start as u32,
            end: self.entries.len() as u32,
            origin,
        };
        if known.is_none() {
            self.memo.put(key, tape);
        }
        tape
    }

    /// Delivers at most `count` solutions, ending at a verdict other than `Continue`. Returns how
    /// many, and the verdict. `count` is at least 1.
    #[inline(always)]
    pub(super) fn play<const EDGES: bool>(
        &mut self,
        count: usize,
        word_graph: &WordGraph,
        solution: &mut SolutionStack,
        visit: &mut impl FnMut(&Solution) -> Verdict,
    ) -> (usize, Verdict) {
        let read = |entry: &Entry| {
            let (vertex, tag) = fields(entry);
            (
                vertex,
                word_graph.edge_ids[usize::from(tag[3] >> 1) & 63],
                tag,
            )
        };
        let window = (self.node.1, if EDGES { self.node.0 } else { 0 });
        let tape = &self.entries[self.playing.clone()];
        let (played, verdict) = play::<EDGES, _>(&tape[..count], read, window, solution, visit);
        self.playing.start += played;
        if verdict == Verdict::Prune {
            self.playing.start += descendants(&tape[played - 1..], |entry| fields(entry).1[0]);
        }
        (played, verdict)
    }
}
