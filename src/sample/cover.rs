//! The numbers of small rooted trees in the graph's universal cover, where no two ways ever meet.
//!
//! Such a tree picks some links of its root, and at the far end of each some links other than the
//! one back, and so on. Every connected subgraph with a root is the image of one.

use std::ops::Range;

use fastrand::Rng;

use super::trial::pick;
use crate::control::{Capped, Meter};
use crate::error::Result;
use crate::graph::Topology;
use crate::support::memory;

/// Polynomials in the number of edges, one for each link, less their constant term of 1.
struct Polynomials {
    terms: Capped<f64>,
    degree: usize,
}

impl Polynomials {
    #[inline(always)]
    fn at(&self, link: usize, edges: usize) -> f64 {
        edges
            .checked_sub(1)
            .map_or(1.0, |term| self.terms[link * self.degree + term])
    }

    #[inline(always)]
    fn set(&mut self, link: usize, edges: usize, count: f64) {
        self.terms[link * self.degree + edges - 1] = count;
    }
}

/// The forests that hang from a stretch at one end of a vertex's list, up to and with each link.
struct Forests {
    counts: Polynomials,
    is_from_start: bool,
}

pub(super) struct Cover {
    /// The trees that start with each link.
    branches: Polynomials,
    ends: [Forests; 2],
    /// Each link's place in its far end's list.
    reverse: Vec<u32>,
}

impl Forests {
    /// The link this many places from the forests' end of a list.
    #[inline(always)]
    fn link(&self, list: &Range<usize>, place: usize) -> usize {
        if self.is_from_start {
            list.start + place
        } else {
            list.end - 1 - place
        }
    }

    /// Those with this many edges, over the first `len` links from that end.
    #[inline(always)]
    fn count(&self, list: &Range<usize>, len: usize, edges: usize) -> f64 {
        match len {
            0 => f64::from(u8::from(edges == 0)),
            _ => self.counts.at(self.link(list, len - 1), edges),
        }
    }
}

impl Cover {
    /// What [`Self::new`] spends.
    pub fn steps(graph: &Topology, degree: usize) -> u64 {
        (graph.links().len() * (1 + degree) * (8 + degree) / 2) as u64
    }

    /// For trees of up to `degree` edges. Only sums of products are taken, so nothing cancels.
    pub fn new(graph: &Topology, degree: usize, meter: &Meter<'_>) -> Result<Self> {
        let links = graph.links();
        let zeros = || {
            Capped::zeroed(links.len() * degree, &meter.control.allowance)
                .map(|terms| Polynomials { terms, degree })
        };
        let mut cover = Self {
            branches: zeros()?,
            ends: [
                Forests {
                    counts: zeros()?,
                    is_from_start: true,
                },
                Forests {
                    counts: zeros()?,
                    is_from_start: false,
                },
            ],
            reverse: memory::zeroed(links.len())?,
        };
        let mut first_seen = memory::zeroed::<u32>(graph.endpoints().len())?;
        for (place, link) in (0..).zip(links) {
            meter.spend(4)?;
            if let Some(other) =
                std::mem::replace(&mut first_seen[link.edge as usize], place + 1).checked_sub(1)
            {
                (cover.reverse[place as usize], cover.reverse[other as usize]) = (other, place);
            }
        }
        let lists = (0..graph.vertex_count()).map(|vertex| graph.span(vertex));
        for edges in 1..=degree {
            for list in lists.clone() {
                for back in list.clone() {
                    meter.spend(2 + edges as u64 / 2)?;
                    let count = cover.splits(&list, back, edges - 1).sum();
                    cover
                        .branches
                        .set(cover.reverse[back] as usize, edges, count);
                }
            }
            for list in lists.clone() {
                for (forests, place) in
                    (0..2).flat_map(|end| (0..list.len()).map(move |place| (end, place)))
                {
                    meter.spend(1 + edges as u64 / 4)?;
                    let link = cover.ends[forests].link(&list, place);
                    let without = cover.ends[forests].count(&list, place, edges);
                    let count =
                        without + cover.with_link(forests, &list, place, edges).sum::<f64>();
                    cover.ends[forests].counts.set(link, edges, count);
                }
            }
        }
        Ok(cover)
    }

    /// The forests on a list less one link, by how many of their edges hang before that link.
    #[inline(always)]
    fn splits(&self, list: &Range<usize>, back: usize, edges: usize) -> impl Iterator<Item = f64> {
        let [before, after] = &self.ends;
        (0..edges + 1).map(move |first| {
            before.count(list, back - list.start, first)
                * after.count(list, list.end - 1 - back, edges - first)
        })
    }

    /// The forests whose link furthest from one end is at `place`, by the edges beyond that link.
    #[inline(always)]
    fn with_link(
        &self,
        end: usize,
        list: &Range<usize>,
        place: usize,
        edges: usize,
    ) -> impl Iterator<Item = f64> {
        let (forests, link) = (&self.ends[end], self.ends[end].link(list, place));
        (1..edges + 1)
            .map(move |own| self.branches.at(link, own) * forests.count(list, place, edges - own))
    }

    /// The trees of this many edges whose root has this list.
    pub fn trees(&self, list: &Range<usize>, edges: usize) -> f64 {
        self.ends[0].count(list, list.len(), edges)
    }

    /// Draws a vertex's links in a uniform tree that has `edges` edges below it. It was reached by
    /// the link `from`, unless it is the root. `take` gets each link with the edges beyond it, in
    /// an order that depends only on the set of links, and may give the tree up.
    #[inline(always)]
    pub fn draw_links(
        &self,
        list: Range<usize>,
        from: Option<usize>,
        edges: usize,
        random: &mut Rng,
        mut take: impl FnMut(usize, usize) -> bool,
    ) -> bool {
        let stretches = match from {
            None => [(list.len(), edges), (0, 0)],
            Some(from) => {
                let back = self.reverse[from] as usize;
                let first = pick(
                    self.splits(&list, back, edges),
                    self.branches.at(from, edges + 1),
                    random,
                );
                [
                    (back - list.start, first),
                    (list.end - 1 - back, edges - first),
                ]
            }
        };
        for (end, (mut len, mut edges)) in stretches.into_iter().enumerate() {
            let forests = &self.ends[end];
            while edges > 0 {
                // The counts grow with the stretch, so the furthest link is found by bisection.
                let target = random.f64() * forests.count(&list, len, edges);
                let mut place = 0;
                while len > 1 {
                    let half = len / 2;
                    place +=
                        half * usize::from(forests.count(&list, place + half, edges) <= target);
                    len -= half;
                }
                let ways = || self.with_link(end, &list, place, edges);
                let beyond = if edges == 1 {
                    0
                } else {
                    pick(ways(), ways().sum(), random)
                };
                if !take(forests.link(&list, place), beyond) {
                    return false;
                }
                (len, edges) = (place, edges - beyond - 1);
            }
        }
        true
    }
}
