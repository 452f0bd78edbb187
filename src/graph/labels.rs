//! Vertex labels: distinct strings, stored end to end with a NUL after each for C.

use super::label_index::LabelIndex;
use super::limits::check_size;
use crate::error::Result;
use crate::support::memory;

#[derive(Default)]
pub(crate) struct Labels {
    text: String,
    /// Where each label's NUL ends.
    ends: Vec<usize>,
    /// Empty if the labels are ascending numbers, which bisection finds.
    index: LabelIndex,
}

impl Labels {
    /// Labels that are `count` ascending numbers. No more may be added.
    #[cfg(feature = "readers")]
    pub fn ascending(
        count: usize,
        numbers: impl Iterator<Item: itoa::Integer>,
        meter: &crate::control::Meter<'_>,
    ) -> Result<Self> {
        let mut labels = Self {
            ends: memory::reserved(count)?,
            ..Self::default()
        };
        let mut digits = itoa::Buffer::new();
        for number in numbers {
            meter.spend(1)?;
            labels.append(digits.format(number))?;
        }
        Ok(labels)
    }

    pub fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    #[inline]
    pub fn get(&self, vertex: u32) -> &str {
        let label = self.with_nul(vertex);
        &label[..label.len() - 1]
    }

    #[cfg(feature = "readers")]
    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|vertex| self.get(vertex))
    }

    #[inline]
    pub fn find(&self, label: &[u8]) -> Option<u32> {
        if self.index.is_empty() {
            return self.bisect(label);
        }
        self.find_hashed(label, self.hash(label))
    }

    #[inline]
    pub fn hash(&self, label: &[u8]) -> u32 {
        self.index.hash(label)
    }

    /// As [`Self::find`], among labels that were pushed.
    #[inline]
    pub fn find_hashed(&self, label: &[u8], hash: u32) -> Option<u32> {
        self.index.find(self.text.as_bytes(), label, hash)
    }

    /// Makes finding the labels with these hashes quick.
    #[cfg(feature = "readers")]
    pub fn warm(&self, hashes: impl Iterator<Item = u32> + Clone) {
        self.index.warm(self.text.as_bytes(), hashes);
    }

    fn bisect(&self, label: &[u8]) -> Option<u32> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            let found = self.get(middle).as_bytes();
            match (found.len(), found).cmp(&(label.len(), label)) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }

    /// Gives the next vertex a label that is new and has no NUL.
    pub fn push(&mut self, label: &str) -> Result<u32> {
        let (vertex, start) = (self.len(), self.text.len());
        debug_assert_eq!(self.index.is_empty(), vertex == 0);
        check_size(u64::from(vertex) + 1, 0)?;
        self.append(label)?;
        self.index
            .insert(self.hash(label.as_bytes()), vertex, start)?;
        Ok(vertex)
    }

    fn append(&mut self, label: &str) -> Result<()> {
        self.text
            .try_reserve(label.len() + 1)
            .map_err(|_| memory::exhausted::<u8>(self.text.len() + label.len() + 1))?;
        self.text.push_str(label);
        self.text.push('\0');
        memory::push(&mut self.ends, self.text.len())
    }

    #[inline]
    pub(super) fn with_nul(&self, vertex: u32) -> &str {
        let vertex = vertex as usize;
        let start = vertex.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[vertex]]
    }
}
