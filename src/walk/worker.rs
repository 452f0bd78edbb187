//! One thread's part in a walk: it runs its job in short slices, and between them shares work and
//! watches the limit on solutions.

use std::time::{Duration, Instant};

use super::budget::{Budget, Pause};
use super::job::Job;
use super::team::{Offer, Team};
use crate::control::Meter;
use crate::error::Result;

/// Long enough to hide a look at the clock.
const MAX_SLICE: u64 = 1 << 13;
/// How long a worker without a task may have to wait for one.
const SLICE_TIME: Duration = Duration::from_micros(500);
const PUBLISH_INTERVAL: Duration = Duration::from_millis(2);

/// Why a worker returned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exit {
    Finished,
    /// The worker can go on from there.
    CallbackStopped,
}

pub(crate) struct Worker<J> {
    pub job: J,
    has_task: bool,
    slice: u64,
    /// Whether to claim deliveries. One that finds nothing leaves the last of them to the others.
    is_finding: bool,
    published: f64,
    next_publish: Duration,
}

impl<J: Job> Worker<J> {
    pub fn new(job: J) -> Self {
        Self {
            job,
            has_task: false,
            slice: 1,
            is_finding: true,
            published: 0.0,
            next_publish: Duration::ZERO,
        }
    }

    /// Works until the walk is over or the callback asks. `run` runs the job for one slice.
    pub fn work(
        &mut self,
        team: &Team,
        meter: &Meter<'_>,
        run: &mut dyn FnMut(&mut J, &mut Budget) -> Result<Pause>,
    ) -> Result<Exit> {
        loop {
            if let Some(exit) = self.take_turn(u64::MAX, team, meter, run)? {
                return Ok(exit);
            }
        }
    }

    /// As [`Self::work`] for about this many steps, while no other worker runs. Tells whether the
    /// walk is over.
    pub fn work_for(
        &mut self,
        steps: u64,
        team: &Team,
        meter: &Meter<'_>,
        run: &mut dyn FnMut(&mut J, &mut Budget) -> Result<Pause>,
    ) -> Result<bool> {
        let end = meter.spent() + steps;
        while meter.spent() < end {
            if self
                .take_turn(end - meter.spent(), team, meter, run)?
                .is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn published(&self) -> f64 {
        self.published
    }

    fn take_turn(
        &mut self,
        most_steps: u64,
        team: &Team,
        meter: &Meter<'_>,
        run: &mut dyn FnMut(&mut J, &mut Budget) -> Result<Pause>,
    ) -> Result<Option<Exit>> {
        if team.is_called_off() {
            return Ok(Some(Exit::Finished));
        }
        meter.poll()?;
        if !self.has_task {
            match team.next_task()? {
                Offer::Task(task) => self.job.assign(task, meter)?,
                Offer::Later => return Ok(None),
                Offer::Finished => return Ok(Some(Exit::Finished)),
            }
            self.has_task = true;
        }
        let pause = self.run_slice(most_steps, team, meter, run)?;
        if J::COUNTS && (meter.is_watched || meter.control.limits.solutions.is_some()) {
            self.publish(team, meter)?;
        }
        Ok((pause == Pause::CallbackStopped).then_some(Exit::CallbackStopped))
    }

    fn run_slice(
        &mut self,
        most_steps: u64,
        team: &Team,
        meter: &Meter<'_>,
        run: &mut dyn FnMut(&mut J, &mut Budget) -> Result<Pause>,
    ) -> Result<Pause> {
        if team.wants_task()
            && let Some(task) = self.job.split_off()?
        {
            team.add_task(task)?;
        }
        let start = (team.threads > 1).then(Instant::now);
        let steps = match start {
            Some(_) => self.slice,
            None if J::COUNTS || meter.is_interruptible() => 4 * MAX_SLICE,
            None => u64::MAX,
        }
        .min(most_steps);
        let is_limited = meter.control.limits.solutions.is_some() && !J::COUNTS;
        let deliveries = match (is_limited, self.is_finding) {
            (false, _) => u64::MAX,
            (true, true) => team.claim(steps),
            (true, false) => 0,
        };
        let mut budget = Budget::new(steps, deliveries);
        let pause = run(&mut self.job, &mut budget)?;
        if is_limited {
            let delivered = deliveries - budget.deliveries;
            if team.settle(delivered, budget.deliveries) {
                meter.control.halt();
            }
            if pause == Pause::OutOfDeliveries && deliveries == 0 && self.is_finding {
                // Others hold the last deliveries, and will use or return them within a slice.
                std::thread::yield_now();
            }
            self.is_finding = delivered > 0 || pause == Pause::OutOfDeliveries;
        }
        if pause == Pause::Done {
            self.has_task = false;
            team.finish_task();
        }
        start.inspect(|start| self.fit_slice(start.elapsed()));
        meter.spend(budget.used()).map(|()| pause)
    }

    /// Fits the slice to the callback's speed.
    fn fit_slice(&mut self, took: Duration) {
        self.slice = if took < SLICE_TIME {
            MAX_SLICE.min(2 * self.slice)
        } else {
            (self.slice as f64 * SLICE_TIME.div_duration_f64(took)).ceil() as u64
        };
    }

    /// Tells the run what has been counted, for about a fiftieth of the time.
    fn publish(&mut self, team: &Team, meter: &Meter<'_>) -> Result<()> {
        let (control, start) = (meter.control, meter.control.elapsed());
        if start < self.next_publish || !self.has_task && start < PUBLISH_INTERVAL {
            return Ok(());
        }
        let own = self.job.counted(meter)?;
        let all = control.add_solutions(own - std::mem::replace(&mut self.published, own));
        // The margin covers rounding: the exact count must reach the limit too.
        if control
            .limits
            .solutions
            .is_some_and(|limit| all > limit as f64 * (1.0 + 1e-6))
        {
            team.call_off();
        }
        self.next_publish = start + PUBLISH_INTERVAL.max(50 * (control.elapsed() - start));
        Ok(())
    }
}
