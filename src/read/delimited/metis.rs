//! METIS lists the neighbours of vertex i, from 1, on the i-th line below its size. It is not read,
//! but only all of its rows can tell it from an edge list.

use super::rows::{Row, Rows};
use crate::error::{ErrorKind, Result};
use crate::read::foreign;
use crate::read::lines::Input;
use crate::read::number::digits;

#[derive(Clone, Copy)]
pub(super) struct Metis {
    line: u64,
    size: [u64; 2],
    /// The fields before a line's first neighbour, and from one neighbour to the next.
    skip: usize,
    step: usize,
    vertex: u64,
    links: u64,
    /// Ends at zero if each link comes in both directions.
    imbalance: u64,
}

impl Metis {
    pub fn parse(row: Row) -> Option<Self> {
        let [vertices, edges, flags, weights] = [0, 1, 2, 3].map(|column| digits(row.get(column)));
        let flags = flags.unwrap_or(0);
        let is_flags = [0, 1, 10, 11, 100, 101, 110, 111].contains(&flags);
        is_flags.then_some(Self {
            line: row.line,
            size: [vertices?, edges?],
            skip: (flags / 100 + flags / 10 % 10 * weights.unwrap_or(1).min(1 << 20)) as usize,
            step: 1 + flags as usize % 10,
            vertex: 0,
            links: 0,
            imbalance: 0,
        })
    }

    /// `None` once the rows cannot be METIS.
    pub fn with(mut self, row: Row) -> Option<Self> {
        if row.line <= self.line {
            return Some(self);
        }
        self.vertex += row.gap + 1;
        for field in row.fields().skip(self.skip).step_by(self.step) {
            let neighbour = digits(field).filter(|number| (1..=self.size[0]).contains(number))?;
            let product = self.vertex.wrapping_mul(neighbour);
            let skew = product.wrapping_mul(self.vertex.wrapping_sub(neighbour));
            self.imbalance = self.imbalance.wrapping_add(skew);
            self.links += 1;
        }
        (self.vertex <= self.size[0]).then_some(self)
    }

    /// `result`, unless the rows are METIS. After a fault, those that are left may show that.
    pub fn rule_out<T>(
        mut metis: Option<Self>,
        result: Result<T>,
        input: &mut Input,
        rows: &mut Rows,
    ) -> Result<T> {
        let kind = result.as_ref().err().map(|fault| fault.kind());
        while let (Some(so_far), Some(ErrorKind::Parse | ErrorKind::Ambiguous)) = (metis, kind) {
            metis = match rows.next(input) {
                Ok(Some(row)) => so_far.with(row),
                Ok(None) => break,
                Err(fault) if fault.kind() == ErrorKind::Parse => None,
                Err(fault) => return Err(fault),
            };
        }
        match metis.filter(|it| it.links > 0 && it.imbalance == 0) {
            Some(it) if it.size[1] == it.links / 2 => Err(foreign::refusal(foreign::METIS)),
            _ => result,
        }
    }
}
