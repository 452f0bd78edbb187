//! The caller's weights, and when one sum of them counts as more than another.

use crate::error::{Result, error};
use crate::graph::Graph;
use crate::problem::Problem;
use crate::query::Kind;

/// Weights that share no unit are told apart down to this part of their sum.
const TOLERANCE: f64 = 4e-10;
/// Up to here a double holds every whole number.
const MOST_UNITS: f64 = (1u64 << 53) as f64;

/// How finely the sums of weights are spaced.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grain {
    Whole,
    Fine,
}

impl Grain {
    /// Whether a solution of at most `bound` may be better than one of `weight`.
    pub fn may_beat(self, bound: f64, weight: f64) -> bool {
        match self {
            Self::Whole => bound.floor() > weight,
            Self::Fine => bound - TOLERANCE * bound.abs() > weight,
        }
    }
}

pub(crate) struct Weights<'a> {
    /// By the caller's id. `None` if all are 1.
    given: Option<&'a [f64]>,
    /// The search works in multiples of this.
    unit: f64,
    pub(super) grain: Grain,
    /// The sum of the positive ones.
    pub(super) ceiling: f64,
    /// In units, and at least 0.
    pub(super) heaviest: f64,
}

impl<'a> Weights<'a> {
    /// Fails unless the graph has this many things to weigh.
    pub fn check_count(found: usize, graph: &Graph, kind: Kind) -> Result<()> {
        match items(graph, kind) {
            (count, _) if count == found => Ok(()),
            (count, items) => Err(error!(
                InvalidArgument,
                "there are {found} weights, but the graph has {count} {items}"
            )),
        }
    }

    pub fn new(given: Option<&'a [f64]>, graph: &Graph, kind: Kind) -> Result<Self> {
        let (count, _) = items(graph, kind);
        Self::check_count(given.map_or(count, <[_]>::len), graph, kind)?;
        let mut unit = 0.0;
        let (mut total, mut ceiling) = (0.0, given.map_or(count as f64, |_| 0.0));
        for (id, &weight) in given.unwrap_or_default().iter().enumerate() {
            if !weight.is_finite() {
                return Err(error!(
                    InvalidArgument,
                    "weight {id} is {weight}; it must be finite"
                ));
            }
            total += weight.abs();
            ceiling += weight.max(0.0);
            unit = common_unit(weight.abs(), unit);
        }
        if !total.is_finite() {
            return Err(error!(
                InvalidArgument,
                "the weights add up to more than a double holds"
            ));
        }
        // A huge negative weight only bars its item, and need not spoil the sums of the others.
        let span = if ceiling > 0.0 { ceiling } else { total };
        let (unit, grain) = if unit == 0.0 {
            (1.0, Grain::Whole)
        } else if span <= unit * MOST_UNITS && (2.0 * total / unit).is_finite() {
            (unit, Grain::Whole)
        } else {
            (1.0, Grain::Fine)
        };
        Ok(Self {
            given,
            unit,
            grain,
            ceiling,
            heaviest: given.map_or(1.0, |given| {
                given.iter().copied().fold(0.0, f64::max) / unit
            }),
        })
    }

    /// The weight of the caller's vertex or edge.
    pub fn given(&self, id: u32) -> f64 {
        self.given.map_or(1.0, |given| given[id as usize])
    }

    /// The weight of one of the problem's items, in units.
    pub fn of(&self, problem: &Problem, item: u32) -> f64 {
        let id = if problem.lists_edges {
            problem.ids.edge(item)
        } else {
            problem.ids.vertex(item)
        };
        self.given(id) / self.unit
    }

    /// The caller's figure for a weight in units.
    pub fn weight(&self, units: f64) -> f64 {
        units * self.unit
    }

    /// The caller's figure for a bound in units. It covers what the tolerance let pass.
    pub fn bound(&self, units: f64) -> f64 {
        let bound = match self.grain {
            Grain::Whole => units.floor() * self.unit,
            Grain::Fine => units * (1.0 + (2.0 * TOLERANCE).copysign(units)),
        };
        bound.min(self.ceiling)
    }
}

/// How many things have a weight, and what they are.
fn items(graph: &Graph, kind: Kind) -> (usize, &'static str) {
    match kind {
        Kind::Induced => (graph.vertex_count() as usize, "vertices"),
        Kind::Subgraphs => (graph.endpoints().len(), "edge ids"),
    }
}

/// Euclid's algorithm. The remainder of two doubles is exact.
fn common_unit(mut a: f64, mut b: f64) -> f64 {
    while b != 0.0 {
        (a, b) = (b, a % b);
    }
    a
}
