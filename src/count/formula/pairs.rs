//! The remaining shapes of five vertices, in O(mk²), from each pair of a top and an end that wedges
//! join. The pair's common neighbours are its middles, below the top, and its peaks, above it.
//!
//! A triangle is one middle of an adjacent pair, and a square is two middles. Each shape here but
//! the pentagon is one of those and more, which the lists above the middles tell.

use super::pass::{Pass, above, degree};
use super::shapes::{Shapes, pairs_of, times};
use super::squares::EdgeTriangles;
use super::tally::Tally;
use super::wedges::{Wedge, Wedges};
use crate::control::Meter;
use crate::error::Result;
use crate::graph::Topology;
use crate::support::memory;

/// The sums that a pair adds to: one for its pentagons, five for its squares and five for its
/// triangles.
type Sums = [i128; 11];

pub(super) fn count(pass: Pass<'_, '_>, edges: &EdgeTriangles, shapes: &mut Shapes) -> Result<()> {
    let (graph, control) = (pass.graph, pass.meter.control);
    let sums = pass.sum(
        || {
            let wedges = Wedges::new(graph.vertex_count(), control)?;
            Ok((wedges, Surroundings::new(graph)?))
        },
        |(wedges, around), top, sums: &mut Sums, meter| {
            wedges.gather(graph, top, edges, meter)?;
            for link in graph.neighbours(top) {
                around.ties[link.vertex as usize] = 1;
            }
            for (end, middles) in wedges.groups() {
                meter.spend(1 + graph.larger_count(end) as u64)?;
                let pair = Pair {
                    top,
                    end,
                    middles,
                    is_adjacent: around.ties[end as usize] == 1,
                };
                sums[0] += doubled_pentagons(graph, &pair, wedges);
                if pair.is_adjacent || middles.len() > 1 {
                    around.survey(&pair, sums, meter)?;
                }
            }
            for link in graph.neighbours(top) {
                around.ties[link.vertex as usize] = 0;
            }
            Ok(())
        },
    )?;
    let [pentagons, banners, houses, bicliques, braced, wheels, ..] = sums;
    shapes.pentagons = pentagons / 2;
    shapes.banners = banners - 2 * shapes.diamonds;
    shapes.houses = houses - 4 * shapes.diamonds;
    (shapes.bicliques, shapes.braced_bicliques) = (bicliques / 3, braced);
    shapes.wheels = wheels;
    let [.., kites, gems, tailed, roofed, near_cliques] = sums;
    shapes.kites = kites - 12 * shapes.four_cliques;
    shapes.gems = gems - 12 * shapes.four_cliques;
    (shapes.tailed_cliques, shapes.roofed_cliques) = (tailed / 3, roofed / 2);
    shapes.near_cliques = near_cliques;
    Ok(())
}

struct Pair<'a> {
    top: u32,
    end: u32,
    middles: &'a [Wedge],
    is_adjacent: bool,
}

/// A pentagon is two wedges from its top whose ends are adjacent. Where such wedges share a vertex
/// they hold a triangle, which is taken off at the pairs of that triangle's own top.
#[inline(always)]
fn doubled_pentagons(graph: &Topology, pair: &Pair<'_>, wedges: &Wedges) -> i128 {
    let other_ends = above(graph, pair.end).iter();
    let others: i64 = other_ends.map(|link| wedges.count_to(link.vertex)).sum();
    let folded = 2 * degree(graph, pair.end) + graph.larger_count(pair.top) as i64 - 3;
    let each = 2 * others - folded * i64::from(pair.is_adjacent);
    times(pair.middles.len() as i64, each)
}

/// One thread's scratch, with an entry for each vertex.
struct Surroundings<'a> {
    graph: &'a Topology,
    /// To how many of the pair it is adjacent. Exact for middles and for all above the top.
    ties: Vec<u8>,
    /// The middles below it that it is adjacent to.
    middles_below: Tally,
    /// For a middle, the middles above it and the peaks that it is adjacent to.
    common_above: Vec<[u32; 2]>,
}

impl<'a> Surroundings<'a> {
    fn new(graph: &'a Topology) -> Result<Self> {
        Ok(Self {
            graph,
            ties: memory::zeroed(graph.vertex_count() as usize)?,
            middles_below: Tally::new(graph.vertex_count())?,
            common_above: memory::zeroed(graph.vertex_count() as usize)?,
        })
    }

    /// Adds the end's part of `ties`, or takes it away. Returns the number of peaks, on adding.
    #[inline(always)]
    fn tie(&mut self, pair: &Pair<'_>, change: i8) -> i64 {
        let (rank, mut peaks) = (self.graph.rank(pair.top), 0);
        for wedge in pair.middles {
            let ties = &mut self.ties[wedge.middle as usize];
            *ties = ties.wrapping_add_signed(change);
        }
        for link in above(self.graph, pair.end) {
            let is_high = self.graph.rank(link.vertex) > rank;
            let ties = &mut self.ties[link.vertex as usize];
            *ties = ties.wrapping_add_signed(change * i8::from(is_high));
            peaks += i64::from(is_high & (*ties == 2));
        }
        peaks
    }

    /// Adds the shapes on the pair's squares and triangles.
    ///
    /// In a K(2, 3), compare the higher of the two with the second of the three. If it is above,
    /// the two are the pair, and the three are two middles and a middle or a peak. If it is below,
    /// the two are middles, and the three are the pair and a vertex above the top.
    fn survey(&mut self, pair: &Pair<'_>, sums: &mut Sums, meter: &Meter<'_>) -> Result<()> {
        let [
            _,
            banners,
            houses,
            bicliques,
            braced,
            wheels,
            on_triangles @ ..,
        ] = sums;
        let (graph, rank) = (self.graph, self.graph.rank(pair.top));
        let (middles, peaks) = (pair.middles.len() as i64, self.tie(pair, 1));

        self.middles_below.restart(pair.middles.len());
        for wedge in pair.middles {
            let links = above(graph, wedge.middle);
            meter.spend(4 + links.len() as u64)?;
            let (mut to_common, mut to_peaks) = (0, 0);
            // Of a vertex above the top with this middle and an earlier one.
            let (mut joins, mut joins_by_ties, mut joins_at_peaks) = (0, 0, 0);
            for link in links {
                let ties = i64::from(self.ties[link.vertex as usize]);
                let (is_common, is_high) = (ties >> 1, i64::from(graph.rank(link.vertex) > rank));
                let earlier = self.middles_below.raise(link.vertex) * is_high;
                to_common += is_common;
                to_peaks += is_common & is_high;
                joins += earlier;
                joins_by_ties += earlier * ties;
                joins_at_peaks += earlier * is_common;
            }
            let to_middles = to_common - to_peaks;
            self.common_above[wedge.middle as usize] = [to_middles as u32, to_peaks as u32];
            *bicliques += i128::from(3 * joins);
            *braced += i128::from(
                to_middles * (middles - 2 + peaks)
                    + to_peaks * (middles - 1)
                    + joins * i64::from(pair.is_adjacent)
                    + joins_by_ties,
            );
            *wheels += i128::from(joins_at_peaks);
        }
        *bicliques += times(pairs_of(middles), middles - 2 + 3 * peaks);
        self.tie(pair, -1);

        let (top_degree, end_degree) = (degree(graph, pair.top), degree(graph, pair.end));
        *banners += times(pairs_of(middles), top_degree + end_degree - 8);
        for wedge in pair.middles {
            meter.spend(4)?;
            let [to_middles, to_peaks] = self.common_above[wedge.middle as usize].map(i64::from);
            let to_middles = to_middles + self.middles_below.get(wedge.middle);
            let [to_top, to_end] = wedge.triangles.map(i64::from);
            let middle_degree = degree(graph, wedge.middle);
            *banners += times(middles - 1, middle_degree);
            *houses += times(middles - 1, to_top + to_end);
            *wheels += i128::from(pairs_of(to_middles));
            if pair.is_adjacent && graph.rank(wedge.middle) < graph.rank(pair.end) {
                add_triangle(
                    [top_degree, end_degree, middle_degree],
                    [to_end, to_top, middles + peaks],
                    to_middles + to_peaks,
                    on_triangles,
                );
            }
        }
        Ok(())
    }
}

/// Adds the shapes around a triangle, from the degree of each vertex, the triangles on the edge
/// across from it, and the K4s on the triangle.
#[inline(always)]
fn add_triangle(degrees: [i64; 3], across: [i64; 3], cliques: i64, sums: &mut [i128; 5]) {
    let [kites, gems, tailed, roofed, near_cliques] = sums;
    let ([a, b, c], [x, y, z]) = (degrees.map(|d| d - 2), across.map(|t| t - 1));
    *kites += i128::from(a * x + b * y + c * z);
    *gems += i128::from(x * y + y * z + z * x);
    *tailed += times(cliques, a + b + c - 3);
    *roofed += times(cliques, x + y + z - 3);
    *near_cliques += i128::from(pairs_of(cliques));
}
