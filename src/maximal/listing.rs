//! Delivers the maximal solutions to a callback.

use super::odometer::Odometer;
use super::part::Part;
use super::product::{Product, Products};
use super::search::Search;
use super::tickets::Tickets;
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::solution::{Solution, SolutionStack, Verdict};
use crate::support::memory::Arc;

type Visit<'a> = dyn FnMut(&Solution) -> Verdict + 'a;

/// A listing on one thread that can pause.
pub(crate) struct Listing {
    products: Products,
    odometer: Option<Odometer>,
    stack: SolutionStack,
    tickets: Tickets,
}

impl Listing {
    pub fn new(problem: &Arc<Problem>, meter: &Meter<'_>) -> Result<Self> {
        Ok(Self {
            products: Products::new(problem)?,
            odometer: None,
            stack: SolutionStack::new(0, 0, 0)?,
            tickets: Tickets::new(meter.control.limits.solutions),
        })
    }

    /// Goes on until `visit` answers `Stop`, and tells whether more may come.
    pub fn resume(&mut self, meter: &Meter<'_>, visit: &mut Visit<'_>) -> Result<bool> {
        meter.poll()?;
        loop {
            if let Some(odometer) = &mut self.odometer
                && deliver(odometer, &mut self.stack, &self.tickets, meter, visit)?
            {
                return Ok(true);
            }
            self.odometer = None;
            let Some(product) = self.products.next(meter)? else {
                return Ok(false);
            };
            let first = first_search(&product, meter)?;
            let odometer = Odometer::new(&product, first.as_ref(), &mut self.stack, meter)?;
            self.odometer = Some(odometer);
        }
    }
}

/// Each worker gets a callback from `make_visit`. They share out the first part of each product.
pub(crate) fn list_on_threads<V: FnMut(&Solution) -> Verdict>(
    problem: &Arc<Problem>,
    meter: &Meter<'_>,
    make_visit: impl Fn() -> V + Sync,
) -> Result<()> {
    let (mut own, mut visit) = (Listing::new(problem, meter)?, make_visit());
    while let Some(product) = own.products.next(meter)? {
        let first = first_search(&product, meter)?;
        let work = |stack: &mut SolutionStack, meter: &Meter<'_>, visit: &mut Visit<'_>| {
            let mut odometer = Odometer::new(&product, first.as_ref(), stack, meter)?;
            if deliver(&mut odometer, stack, &own.tickets, meter, visit)? {
                meter.control.halt();
            }
            Ok(())
        };
        let mut lead = || work(&mut own.stack, meter, &mut visit);
        match &first {
            Some(first) => first.together(meter, lead, |worker, meter| {
                let mut stack = SolutionStack::new(0, 0, worker)?;
                work(&mut stack, meter, &mut make_visit())
            })?,
            None => lead()?,
        }
        meter.poll()?;
    }
    Ok(())
}

fn first_search(product: &Product, meter: &Meter<'_>) -> Result<Option<Arc<Search>>> {
    let search = |part: &Arc<Part>| Search::new(part, part.threads(meter), meter);
    product.parts.first().map(search).transpose()
}

/// Tells whether `visit` answered `Stop` before the odometer's end.
fn deliver(
    odometer: &mut Odometer,
    stack: &mut SolutionStack,
    tickets: &Tickets,
    meter: &Meter<'_>,
    visit: &mut Visit<'_>,
) -> Result<bool> {
    while odometer.turn(stack, meter)? {
        if !tickets.take() {
            return Err(Error::STOPPED);
        }
        let mut lent = stack.lend();
        let mut window = lent.window(0, 0);
        window.announce();
        let verdict = visit(window.solution());
        if tickets.are_gone() {
            meter.control.halt();
        }
        if !meter.note_delivery() || meter.control.is_halted() {
            return Err(Error::STOPPED);
        }
        if verdict == Verdict::Stop {
            return Ok(true);
        }
    }
    Ok(false)
}
