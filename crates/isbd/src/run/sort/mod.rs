//! A stable sort of chunks by their keys. It may spill to a temporary file once it passes a memory budget.

#[cfg(feature = "files")]
mod spill;

use super::{Chunk, Chunks};
use crate::Error;

/// What a sort that may use the disk holds in memory.
const BUDGET: usize = 16 << 20;

/// Takes chunks, and gives them back in key order. Those with equal keys keep their order.
pub(crate) struct Sorter {
    #[cfg_attr(not(feature = "files"), expect(dead_code, reason = "without files, all stays in memory"))]
    budget: usize,
    count: u64,
    /// Those that are still in memory, in input order.
    chunks: Chunks,
    #[cfg(feature = "files")]
    spill: Option<spill::Spill>,
}

impl Sorter {
    pub fn new(on_disk: bool) -> Sorter {
        Sorter {
            budget: if on_disk { BUDGET } else { usize::MAX },
            count: 0,
            chunks: Chunks::default(),
            #[cfg(feature = "files")]
            spill: None,
        }
    }

    pub fn push(&mut self, chunk: Chunk<'_>) -> Result<(), Error> {
        #[cfg(feature = "files")]
        if self.chunks.len() > 0 && self.chunks.size() + chunk.key.len() + chunk.bytes.len() > self.budget {
            let mut spill = self.spill.take().map_or_else(spill::Spill::new, Ok)?;
            spill.add_stretch(sorted(&self.chunks))?;
            self.spill = Some(spill);
            self.chunks.clear();
        }
        self.count += 1;
        self.chunks
            .push_counted(chunk.key, chunk.units as usize, |bytes| bytes.extend_from_slice(chunk.bytes));
        Ok(())
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    /// Gives every chunk to `take`, in order.
    pub fn drain(self, take: impl FnMut(Chunk<'_>) -> Result<(), Error>) -> Result<(), Error> {
        #[cfg(feature = "files")]
        if let Some(mut spill) = self.spill {
            spill.add_stretch(sorted(&self.chunks))?;
            drop(self.chunks);
            return spill.merge(take);
        }
        sorted(&self.chunks).try_for_each(take)
    }
}

fn sorted(chunks: &Chunks) -> impl Iterator<Item = Chunk<'_>> {
    let mut chunks: Vec<Chunk<'_>> = chunks.iter().collect();
    chunks.sort_by_key(|chunk| chunk.key);
    chunks.into_iter()
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    type Owned = (Vec<u8>, Vec<u8>, u32);

    fn drained(sorter: Sorter) -> Vec<Owned> {
        let mut chunks = Vec::new();
        let take = |chunk: Chunk<'_>| {
            chunks.push((chunk.key.to_vec(), chunk.bytes.to_vec(), chunk.units));
            Ok(())
        };
        sorter.drain(take).unwrap();
        chunks
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn any_budget_gives_the_order_of_a_stable_sort(
            mut chunks in vec((vec(0..3u8, 0..3), vec(any::<u8>(), 0..20), any::<u32>()), 0..80),
            budget in 0..3000usize,
        ) {
            let mut sorter = Sorter { budget, ..Sorter::new(true) };
            for (key, bytes, units) in &chunks {
                sorter.push(Chunk { key, bytes, units: *units }).unwrap();
            }
            chunks.sort_by(|a, b| a.0.cmp(&b.0));
            prop_assert_eq!(drained(sorter), chunks);
        }
    }

    #[test]
    fn memory_stays_within_the_budget_and_pieces_may_outgrow_the_buffers() {
        const LARGE: usize = 200_000;
        let mut sorter = Sorter { budget: 3 * LARGE, ..Sorter::new(true) };
        for number in (0..9).rev() {
            sorter.push(Chunk { key: &[number], bytes: &vec![number; LARGE], units: 1 }).unwrap();
            assert!(sorter.chunks.bytes().len() <= 3 * LARGE);
        }
        let expected: Vec<Owned> = (0..9).map(|number| (vec![number], vec![number; LARGE], 1)).collect();
        assert_eq!(drained(sorter), expected);
    }
}
