//! How much a walk may do before it pauses, and why it paused.

/// The walk deducts what it uses.
pub(crate) struct Budget {
    /// Elementary steps. They may be overdrawn a little.
    pub steps: u64,
    /// These are never overdrawn.
    pub deliveries: u64,
}

impl Budget {
    #[inline]
    pub(super) fn spend(&mut self, steps: u64) {
        self.steps = self.steps.saturating_sub(steps);
    }

    /// How many solutions may be delivered, at a step each.
    #[inline]
    pub(super) fn affordable(&self) -> u64 {
        self.steps.min(self.deliveries)
    }

    #[inline]
    pub(super) fn delivered(&mut self, solutions: u64) {
        self.deliveries -= solutions;
        self.spend(solutions);
    }

    /// Why a solution that is ready cannot be delivered.
    pub(super) fn shortfall(&self) -> Pause {
        if self.deliveries == 0 {
            Pause::OutOfDeliveries
        } else {
            Pause::OutOfSteps
        }
    }
}

/// Why a walk returned. It resumes where it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pause {
    /// Its task is finished.
    Done,
    OutOfSteps,
    /// It has a solution ready.
    OutOfDeliveries,
    CallbackStopped,
}
