//! A maximal solution of one component, as the vertices on each side.
//!
//! That serves both kinds: a maximal edge set has every vertex, and all edges between the sides.

use crate::error::Result;
use crate::support::bits::bits;
use crate::support::memory;

pub(super) struct Colouring {
    /// A bit for each vertex.
    pub sides: [Vec<u64>; 2],
}

impl Colouring {
    /// With no vertex on either side.
    pub fn new(vertex_count: usize) -> Result<Self> {
        let side = || memory::zeroed(vertex_count.div_ceil(64));
        Ok(Self {
            sides: [side()?, side()?],
        })
    }

    pub fn clear(&mut self) {
        self.sides.iter_mut().for_each(|side| side.fill(0));
    }

    #[inline]
    pub fn place(&mut self, vertex: u32, side: u8) {
        set_bit(&mut self.sides[usize::from(side)], vertex, true);
    }

    #[inline]
    pub fn is_on(&self, vertex: u32, side: u8) -> bool {
        bit(&self.sides[usize::from(side)], vertex)
    }

    #[inline]
    pub fn has(&self, vertex: u32) -> bool {
        self.is_on(vertex, 0) | self.is_on(vertex, 1)
    }

    /// The side of a vertex that it has.
    #[inline]
    pub fn side(&self, vertex: u32) -> u8 {
        self.is_on(vertex, 1).into()
    }

    /// The words of each side, in step.
    #[inline]
    pub fn words(&self) -> impl Iterator<Item = [u64; 2]> {
        let [zeros, ones] = &self.sides;
        zeros.iter().zip(ones).map(|(&zeros, &ones)| [zeros, ones])
    }

    /// With their sides.
    #[inline]
    pub fn vertices(&self) -> impl Iterator<Item = (usize, u8)> {
        self.words().enumerate().flat_map(|(index, [zeros, ones])| {
            bits(zeros | ones).map(move |bit| (64 * index + bit, (ones >> bit & 1) as u8))
        })
    }

    /// The bits that tell it from every other solution: its vertices, or for an edge set its
    /// side 1, since vertex 0 is always on side 0 there.
    pub fn key(&self, lists_edges: bool) -> impl Iterator<Item = u64> {
        self.words()
            .map(move |[zeros, ones]| if lists_edges { ones } else { zeros | ones })
    }
}

#[inline]
pub(super) fn bit(words: &[u64], index: u32) -> bool {
    words[index as usize / 64] >> (index % 64) & 1 == 1
}

#[inline]
pub(super) fn set_bit(words: &mut [u64], index: u32, value: bool) {
    let word = &mut words[index as usize / 64];
    *word = *word & !(1 << (index % 64)) | u64::from(value) << (index % 64);
}
