//! What an estimate finds.

/// An estimate of the number of solutions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Infinite past the range of `f64`.
    pub solutions: f64,
    /// 0 if the solutions were counted. Infinite if the sample tells too little, and `solutions` is
    /// then likely far too low.
    pub standard_error: f64,
}

impl Estimate {
    pub(crate) fn exact(solutions: f64) -> Self {
        Self {
            solutions,
            standard_error: 0.0,
        }
    }

    pub(crate) fn at_least(solutions: f64) -> Self {
        Self {
            solutions,
            standard_error: f64::INFINITY,
        }
    }
}
