//! Adjacency lists that shed their useless links, so that a hub is not scanned in vain.
//!
//! A short list is always scanned whole, which is within the bound. A long one is a linked list: a
//! scan that meets a useless link parks it under the item that makes it useless, and it returns
//! when that item does. So a link is parked at most once for each change to its item.

use std::ops::Range;

use crate::error::Result;
use crate::graph::{Link, Topology};
use crate::support::memory::{self, Arc};

/// What a scan does with a link.
pub(in crate::engine) enum Fate {
    Keep,
    /// The link is useless until [`Lists::restore`] is called with this key.
    Park(u32),
    /// Ends the scan.
    Stop,
}

impl Fate {
    #[inline(always)]
    pub fn keep_if(useful: bool, key: u32) -> Self {
        if useful { Self::Keep } else { Self::Park(key) }
    }
}

pub(in crate::engine) struct Lists {
    graph: Arc<Topology>,
    pub longest_short: usize,
    /// Whether the larger neighbours of a long list stay outside its linked part.
    keeps_larger: bool,
    /// Positions in `Graph::links` are stored XOR what they are in a full list, so that zeroed
    /// memory is the starting state. A list ends at the end of its span.
    first: Vec<u32>,
    /// For a parked link, the next under the same key instead, plus one.
    next: Vec<u32>,
    /// The link parked last under each key, plus one.
    parked: Vec<u32>,
    parked_count: usize,
    pub work: u64,
}

impl Lists {
    pub fn new(
        graph: &Arc<Topology>,
        keys: usize,
        longest_short: usize,
        keeps_larger: bool,
    ) -> Result<Self> {
        let has_long = graph.roots().largest_degree() > longest_short;
        let array = |len| memory::zeroed(if has_long { len } else { 0 });
        Ok(Self {
            graph: graph.clone(),
            longest_short,
            keeps_larger,
            first: array(graph.vertex_count() as usize)?,
            next: array(graph.links().len())?,
            parked: array(keys)?,
            parked_count: 0,
            work: 0,
        })
    }

    #[inline]
    fn linked_span(&self, owner: u32) -> Range<usize> {
        let span = self.graph.span(owner);
        let kept = if self.keeps_larger {
            self.graph.larger_count(owner)
        } else {
            0
        };
        span.start + kept..span.end
    }

    #[inline]
    pub fn is_long(&self, owner: u32) -> bool {
        self.graph.span(owner).len() > self.longest_short
    }

    /// Visits the owner's links that are not parked, and any others. False if `visit` stopped it.
    #[inline(always)]
    pub fn scan(&mut self, owner: u32, mut visit: impl FnMut(Link) -> Fate) -> bool {
        let span = self.graph.span(owner);
        let is_long = span.len() > self.longest_short;
        let linked = if is_long {
            self.linked_span(owner)
        } else {
            span.end..span.end
        };
        self.scan_plain(span.start..linked.start, &mut visit)
            && (!is_long || self.scan_linked(owner, linked, &mut visit))
    }

    /// As [`Self::scan`], less the larger neighbours, which are never parked.
    #[inline(always)]
    pub fn scan_smaller(&mut self, owner: u32, mut visit: impl FnMut(Link) -> Fate) {
        let (span, linked) = (self.graph.span(owner), self.linked_span(owner));
        if span.len() <= self.longest_short {
            self.scan_plain(linked, &mut visit);
        } else {
            self.scan_linked(owner, linked, &mut visit);
        }
    }

    #[inline(always)]
    fn scan_plain(&mut self, span: Range<usize>, visit: &mut impl FnMut(Link) -> Fate) -> bool {
        let links = &self.graph.links()[span];
        self.work += links.len() as u64;
        for &link in links {
            if matches!(visit(link), Fate::Stop) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn scan_linked(
        &mut self,
        owner: u32,
        span: Range<usize>,
        visit: &mut impl FnMut(Link) -> Fate,
    ) -> bool {
        let (links, next) = (&self.graph.links()[..span.end], &mut self.next[..span.end]);
        let first = &mut self.first[owner as usize];
        let (mut previous, mut current, mut work) = (usize::MAX, *first as usize ^ span.start, 0);
        while current < span.end {
            work += 1;
            let following = next[current] as usize ^ (current + 1);
            match visit(links[current]) {
                Fate::Keep => previous = current,
                Fate::Stop => break,
                Fate::Park(key) => {
                    match next.get_mut(previous) {
                        Some(next) => *next = (following ^ (previous + 1)) as u32,
                        None => *first = (following ^ span.start) as u32,
                    }
                    next[current] =
                        std::mem::replace(&mut self.parked[key as usize], current as u32 + 1);
                    self.parked_count += 1;
                }
            }
            current = following;
        }
        self.work += work;
        current == span.end
    }

    /// Returns the links parked under `key` to their lists.
    #[inline]
    pub fn restore(&mut self, key: u32) {
        if self.parked_count != 0 && self.parked[key as usize] != 0 {
            self.restore_parked(key);
        }
    }

    fn restore_parked(&mut self, key: u32) {
        let mut entry = std::mem::take(&mut self.parked[key as usize]);
        while let Some(position) = (entry as usize).checked_sub(1) {
            entry = self.next[position];
            let link = self.graph.links()[position];
            let [u, v] = self.graph.endpoints()[link.edge as usize];
            let owner = u ^ v ^ link.vertex;
            let start = self.linked_span(owner).start;
            let head =
                std::mem::replace(&mut self.first[owner as usize], (position ^ start) as u32);
            self.next[position] = (head as usize ^ start ^ (position + 1)) as u32;
            self.parked_count -= 1;
            self.work += 1;
        }
    }
}
