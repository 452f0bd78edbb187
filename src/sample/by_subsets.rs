//! Small solutions that need not be connected: most sets of a few items are bipartite, so a try
//! draws any set of a wanted size.

use fastrand::Rng;

use super::trial::{Trial, pick_rough};
use crate::control::Meter;
use crate::error::Result;
use crate::number::Rough;
use crate::problem::{Assembly, Problem};
use crate::support::memory::{self, Arc};

pub(super) struct BySubsets {
    problem: Arc<Problem>,
    /// The items to choose from: all but required vertices, which every try has.
    pool: Vec<u32>,
    /// The sets of wanted sizes, by the number of items chosen.
    sets: Vec<Rough>,
    universe: Rough,
    assembly: Assembly,
}

/// The items that every solution has.
fn fixed(problem: &Problem) -> &[u32] {
    if problem.lists_edges {
        &[]
    } else {
        &problem.required
    }
}

impl BySubsets {
    pub fn new(problem: &Arc<Problem>, meter: &Meter<'_>) -> Result<Self> {
        let (mut assembly, mut pool) = (
            Assembly::new(problem)?,
            memory::reserved(problem.items() as usize)?,
        );
        let is_possible = assembly.colour(problem, fixed(problem))?;
        for &vertex in problem.vertices() {
            let links = problem.graph.neighbours(vertex);
            meter.spend(1 + links.len() as u64)?;
            if problem.lists_edges {
                pool.extend(
                    links
                        .iter()
                        .filter(|link| link.vertex < vertex)
                        .map(|link| link.edge),
                );
            } else if !assembly.has(vertex) {
                pool.push(vertex);
            }
        }
        let (mut sets, mut binomial) = (Vec::new(), Rough::from(f64::from(u8::from(is_possible))));
        for (chosen, size) in (fixed(problem).len() as u32..=problem.largest_size()).enumerate() {
            meter.spend(4)?;
            memory::push(
                &mut sets,
                if size < problem.min_size {
                    Rough::ZERO
                } else {
                    binomial
                },
            )?;
            binomial = binomial * ((pool.len() - chosen) as f64 / (chosen + 1) as f64);
        }
        Ok(Self {
            problem: problem.clone(),
            universe: sets.iter().copied().sum(),
            pool,
            sets,
            assembly,
        })
    }
}

impl Trial for BySubsets {
    fn universe(&self) -> Rough {
        self.universe
    }

    fn try_once(
        &mut self,
        items: &mut Vec<u32>,
        random: &mut Rng,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        let (problem, chosen) = (
            &*self.problem,
            pick_rough(self.sets.iter().copied(), self.universe, random),
        );
        meter.spend(
            (1 + chosen + problem.required.len()) as u64
                * (8 + u64::from(problem.graph.degeneracy()) / 4),
        )?;
        for place in 0..chosen {
            let other = random.u32(place as u32..self.pool.len() as u32);
            self.pool.swap(place, other as usize);
        }
        items.clear();
        memory::grow(items, fixed(problem).len() + chosen)?;
        items.extend(fixed(problem).iter().chain(&self.pool[..chosen]));
        Ok(self.assembly.colour(problem, items)?
            && problem
                .required
                .iter()
                .all(|&vertex| self.assembly.has(vertex)))
    }
}
