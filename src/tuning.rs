//! Switches for this crate's own tests and benchmarks. They are no part of the API.

/// The first engine that may be used. A component that does not fit it gets a later one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum EngineChoice {
    /// One word.
    #[default]
    Small,
    /// Several words; induced only.
    Bitset,
    /// Adjacency lists.
    Sparse,
}

/// When to reuse small subtrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reuse {
    /// While it pays.
    #[default]
    Measured,
    /// Always, in caches so small that tests overflow them.
    Forced,
    /// Never.
    Off,
}

/// A way to count, to sample or to find the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The tree of solutions.
    Walk,
    /// Dynamic programming over a decomposition.
    Tables,
    /// What serves small sizes alone.
    SmallSizes,
}

/// The default is the product. No switch changes which solutions are found.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    /// The method to use wherever it can serve, whatever the forecast.
    pub method: Option<Method>,
    /// The first engine that may be used.
    pub engine: EngineChoice,
    /// Never hand a subtree to the one-word loops.
    pub unpacked: bool,
    /// When to reuse small subtrees.
    pub reuse: Reuse,
    /// Use no instruction that some CPU of this architecture lacks.
    pub portable: bool,
    /// For maximal solutions, change the method every few steps and use threads on any component.
    /// There `engine` picks sets of the fewest words, sets of the most, or proximity search alone.
    pub impatient: bool,
}
