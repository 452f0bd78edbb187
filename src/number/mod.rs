//! Numbers past the machine's: exact ones of any length, and rough ones of any magnitude.

mod count;
pub(crate) mod limbs;
mod rough;

pub use count::Count;
pub(crate) use rough::Rough;
