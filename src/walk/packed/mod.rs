//! The bottom of the tree, where nearly all solutions are: subtrees that fit in one word.

mod account;
mod count;
mod list;
mod memo;
mod packer;
mod search;
mod stack;
mod subtree;
mod tape;

pub(super) use count::Sizes;
pub(super) use packer::Packed;
pub(crate) use packer::PackedTask;
pub(super) use tape::Tapes;
