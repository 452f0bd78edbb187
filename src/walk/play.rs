//! Delivers a tape: solutions in the order of the search, each as what it adds to its parent.

use crate::solution::{Solution, SolutionStack, Verdict, Window};

/// An entry's vertex and edge, then a byte each for its parent's size and vertex count within the
/// window, its side, and in the lowest bit whether it adds the vertex.
pub(super) type Fields = (u32, u32, [u8; 4]);

#[inline(always)]
pub(super) fn show<const EDGES: bool>(window: &mut Window<'_>, fields: Fields) {
    let (vertex, edge, [size, vertices, side, adds]) = fields;
    window.put_vertex(if EDGES { vertices } else { size }, vertex, side);
    if EDGES {
        window.put_edge(size, edge);
    }
    window.show_child::<EDGES>(size, vertices, adds & 1 != 0);
}

/// Ends at a verdict other than `Continue`, and returns it after the number delivered. The tape is
/// not empty, and its first entry's parent is a part of the last delivery.
#[inline(never)]
pub(super) fn play<const EDGES: bool, T>(
    tape: &[T],
    mut read: impl FnMut(&T) -> Fields,
    (vertices, edges): (u8, u8),
    solution: &mut SolutionStack,
    visit: &mut impl FnMut(&Solution) -> Verdict,
) -> (usize, Verdict) {
    let mut lent = solution.lend();
    let mut window = lent.window(vertices, edges);
    let mut rest = tape.iter();
    let verdict = loop {
        let Some(entry) = rest.next() else {
            break Verdict::Continue;
        };
        show::<EDGES>(&mut window, read(entry));
        match visit(window.solution()) {
            Verdict::Continue => {}
            verdict => break verdict,
        }
    };
    window.note_delivery();
    (tape.len() - rest.len(), verdict)
}

/// How many entries lie below the first.
pub(super) fn descendants<T>(tape: &[T], size: impl Fn(&T) -> u8) -> usize {
    let is_below = |entry: &&T| size(entry) > size(&tape[0]);
    tape[1..].iter().take_while(is_below).count()
}
