//! The tree of tables that an order gives.
//!
//! Each vertex has a table, for the moment at which the sweep is done with it. The table's boundary
//! is the vertices still to come that are next to what it covers, and its parent takes it over.

use super::piece::Piece;
use crate::control::Meter;
use crate::error::Result;
use crate::graph::Link;
use crate::solution::NONE;
use crate::support::memory;

/// An order, and how straight to go through it.
pub(super) struct Route {
    pub order: Vec<u32>,
    /// Tables with a wider boundary than this follow one another in a chain, even where they could
    /// grow apart. That widens them, but spares joining two large ones, which is quadratic.
    pub widest_branch: usize,
}

/// The vertices are numbered by their place in the order, so the last is the root.
pub(super) struct Decomposition {
    /// Each vertex's first child, which is its widest, and its next sibling.
    pub first_child: Vec<u32>,
    pub next_sibling: Vec<u32>,
    /// Vertices that are ever in one table have different slots.
    pub slots: Vec<u8>,
    later: Lists<Link>,
}

struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Lists<T> {
    fn new(count: usize) -> Result<Self> {
        let mut starts = memory::reserved(count + 1)?;
        starts.push(0);
        Ok(Self {
            starts,
            items: Vec::new(),
        })
    }

    fn of(&self, index: u32) -> &[T] {
        &self.items[self.starts[index as usize]..self.starts[index as usize + 1]]
    }

    fn push(&mut self, list: impl Iterator<Item = T>) -> Result<()> {
        for item in list {
            memory::push(&mut self.items, item)?;
        }
        self.starts.push(self.items.len());
        Ok(())
    }
}

impl Decomposition {
    /// `None` if it needs more than `slots` slots.
    pub fn new(
        piece: &Piece<'_>,
        route: &Route,
        slots: usize,
        meter: &Meter<'_>,
    ) -> Result<Option<Self>> {
        let count = piece.len();
        let mut places = memory::zeroed(count)?;
        (0..)
            .zip(&route.order)
            .for_each(|(place, &vertex)| places[vertex as usize] = place);
        let (mut later, mut boundaries) = (Lists::<Link>::new(count)?, Lists::<u32>::new(count)?);
        let mut parents = memory::filled(count, NONE)?;
        // The tables whose boundary starts with each vertex, as linked lists.
        let (mut waiting, mut next_waiting) =
            (memory::filled(count, NONE)?, memory::filled(count, NONE)?);
        let (mut boundary, mut chain_end) = (Vec::new(), NONE);
        for (place, &vertex) in (0..).zip(&route.order) {
            let links = piece.links(vertex).map(|link| Link {
                vertex: places[link.vertex as usize],
                ..link
            });
            later.push(links.filter(|link| link.vertex > place))?;
            boundary.clear();
            let mut take_in = |boundary: &mut Vec<u32>, child: u32| {
                if child != NONE && parents[child as usize] == NONE {
                    parents[child as usize] = place;
                    memory::grow(boundary, slots)?;
                    boundary.extend(boundaries.of(child).iter().filter(|&&other| other != place));
                }
                boundary.sort_unstable();
                boundary.dedup();
                meter.spend(4 + boundary.len() as u64)
            };
            later
                .of(place)
                .iter()
                .try_for_each(|link| memory::push(&mut boundary, link.vertex))?;
            let mut child = waiting[place as usize];
            take_in(&mut boundary, child)?;
            while child != NONE && boundary.len() < slots {
                child = next_waiting[child as usize];
                take_in(&mut boundary, child)?;
            }
            if boundary.len() > route.widest_branch {
                take_in(&mut boundary, std::mem::replace(&mut chain_end, place))?;
            }
            if boundary.len() >= slots {
                return Ok(None);
            }
            if let Some(&first) = boundary.first() {
                next_waiting[place as usize] =
                    std::mem::replace(&mut waiting[first as usize], place);
            }
            meter.spend(piece.degree(vertex) as u64)?;
            boundaries.push(boundary.iter().copied())?;
        }

        let mut tree = Self {
            first_child: waiting,
            next_sibling: next_waiting,
            slots: memory::zeroed(count)?,
            later,
        };
        tree.first_child.fill(NONE);
        tree.next_sibling.fill(NONE);
        for place in (0..count as u32).rev() {
            let boundary = boundaries.of(place);
            let taken = boundary.iter().fold(0u64, |taken, &other| {
                taken | 1 << tree.slots[other as usize]
            });
            tree.slots[place as usize] = taken.trailing_ones() as u8;
            if let Some(first) = tree.first_child.get_mut(parents[place as usize] as usize) {
                let is_widest = *first == NONE || boundary.len() > boundaries.of(*first).len();
                let before = if is_widest {
                    first
                } else {
                    &mut tree.next_sibling[*first as usize]
                };
                tree.next_sibling[place as usize] = std::mem::replace(before, place);
            }
        }
        Ok(Some(tree))
    }

    /// The links to the neighbours that come later.
    pub fn later(&self, vertex: u32) -> &[Link] {
        self.later.of(vertex)
    }
}
