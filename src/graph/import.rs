//! Graphs from the arrays of other libraries: compressed rows, wide edge lists and dense matrices.

use super::limits::check_size;
use super::public::Graph;
use crate::error::{Result, error};
use crate::support::memory;

/// The number that an array gives to the first vertex, and to the first position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    /// As in C, Python and the slots of R's Matrix.
    Zero,
    /// As in Julia, R and Fortran.
    One,
}

impl Base {
    fn first(self) -> u64 {
        u64::from(self == Self::One)
    }

    /// `value` counted from 0, if it is one of the first `count` numbers.
    #[inline]
    fn place(self, value: impl TryInto<u64>, count: usize) -> Option<u32> {
        let place = value.try_into().ok()?.checked_sub(self.first())?;
        (place < count as u64).then_some(place as u32)
    }
}

impl Graph {
    /// Builds a graph from pairs of any integer type, in O(n + m) time and memory.
    ///
    /// Vertex ids count from 0 whatever the base. An edge's id is its position in `edges`.
    ///
    /// # Errors
    /// An endpoint out of range, a size past the limits, or no memory.
    pub fn from_pairs<I>(vertex_count: usize, edges: &[[I; 2]], base: Base) -> Result<Self>
    where
        I: Copy + TryInto<u64> + std::fmt::Display,
    {
        check_size(vertex_count as u64, edges.len() as u64)?;
        let mut endpoints = memory::reserved(edges.len())?;
        for (edge, &[u, v]) in edges.iter().enumerate() {
            let vertex = |value: I| {
                base.place(value, vertex_count).ok_or_else(|| {
                    error!(
                        OutOfRange,
                        "edge {edge} has endpoint {value}, but the graph has {vertex_count} \
                         vertices, numbered from {}",
                        base.first()
                    )
                })
            };
            endpoints.push([vertex(u)?, vertex(v)?]);
        }
        Self::from_owned_edges(vertex_count as u32, endpoints)
    }

    /// Builds a graph from compressed sparse rows or columns, in O(n + m) time and memory.
    ///
    /// `offsets` has n + 1 items, and the neighbours of vertex `v` are the `indices` from
    /// `offsets[v]` up to `offsets[v + 1]`, in any order. Every stored entry is an edge, and its id
    /// is its position in `indices`, from 0. The matrix may hold one triangle or both; the second
    /// of two mirrored entries is dropped as a repeat. Indices past the last offset are ignored.
    ///
    /// ```
    /// use bipenum::{Base, Graph};
    /// let path = Graph::from_compressed(&[1, 2, 4, 5], &[2, 1, 3, 2], Base::One)?;
    /// assert_eq!((path.vertex_count(), path.edge_count()), (3, 2));
    /// # Ok::<(), bipenum::Error>(())
    /// ```
    ///
    /// # Errors
    /// Offsets that do not start at the base, decrease or pass the end of `indices`; an index out
    /// of range; a size past the limits; or no memory.
    pub fn from_compressed<I>(offsets: &[I], indices: &[I], base: Base) -> Result<Self>
    where
        I: Copy + TryInto<u64> + std::fmt::Display,
    {
        let entry_count = check_offsets(offsets, indices.len(), base)?;
        let vertex_count = offsets.len() - 1;
        let mut endpoints = memory::reserved(entry_count)?;
        for (near, &end) in offsets[1..].iter().enumerate() {
            let end = base
                .place(end, entry_count + 1)
                .expect("offsets are checked");
            for &index in &indices[endpoints.len()..end as usize] {
                let position = endpoints.len();
                let far = base.place(index, vertex_count).ok_or_else(|| {
                    error!(
                        OutOfRange,
                        "indices[{position}] is {index}, but the graph has {vertex_count} \
                         vertices, numbered from {}",
                        base.first()
                    )
                })?;
                endpoints.push([near as u32, far]);
            }
        }
        Self::from_owned_edges(vertex_count as u32, endpoints)
    }

    /// Builds a graph from the n × n `entries` of an adjacency matrix, by rows or by columns, in
    /// O(n²) time and O(n + m) memory.
    ///
    /// Each entry other than zero (`T::default()`) is an edge, in either triangle. Edge ids count
    /// those entries in order; the second of two mirrored entries is dropped as a repeat.
    ///
    /// # Errors
    /// Not n × n entries, a NaN, a size past the limits, or no memory.
    pub fn from_dense<T>(vertex_count: usize, entries: &[T]) -> Result<Self>
    where
        T: Default + PartialOrd,
    {
        check_size(vertex_count as u64, 0)?;
        if vertex_count.checked_mul(vertex_count) != Some(entries.len()) {
            return Err(error!(
                InvalidArgument,
                "{} entries do not make a square of {vertex_count} rows",
                entries.len()
            ));
        }
        let zero = T::default();
        let edge_count = entries.iter().filter(|&entry| *entry != zero).count();
        check_size(0, edge_count as u64)?;
        let mut endpoints = memory::reserved(edge_count)?;
        for (row, entries) in entries.chunks(vertex_count.max(1)).enumerate() {
            for (column, entry) in entries.iter().enumerate() {
                let order = entry.partial_cmp(&zero).ok_or_else(|| {
                    let position = row * vertex_count + column;
                    error!(
                        InvalidArgument,
                        "entries[{position}] is NaN, which says neither edge nor no edge"
                    )
                })?;
                if order.is_ne() {
                    endpoints.push([row as u32, column as u32]);
                }
            }
        }
        Self::from_owned_edges(vertex_count as u32, endpoints)
    }
}

/// The number of entries that the offsets span.
fn check_offsets<I>(offsets: &[I], index_count: usize, base: Base) -> Result<usize>
where
    I: Copy + TryInto<u64> + std::fmt::Display,
{
    let Some(&start) = offsets.first() else {
        return Err(error!(
            InvalidArgument,
            "offsets is empty, but needs one item more than there are vertices"
        ));
    };
    check_size(offsets.len() as u64 - 1, 0)?;
    let first = base.first();
    if start.try_into().ok() != Some(first) {
        return Err(error!(
            InvalidArgument,
            "offsets[0] is {start}, but the base is {first}"
        ));
    }
    let mut last = first;
    for (position, &offset) in offsets.iter().enumerate() {
        let next = offset.try_into().ok().filter(|&next| next >= last);
        last = next.ok_or_else(|| {
            error!(
                InvalidArgument,
                "offsets[{position}] is {offset}, less than the {last} before it"
            )
        })?;
    }
    let entry_count = last - first;
    check_size(0, entry_count)?;
    if entry_count > index_count as u64 {
        return Err(error!(
            InvalidArgument,
            "the offsets span {entry_count} indices, but there are {index_count}"
        ));
    }
    Ok(entry_count as usize)
}
