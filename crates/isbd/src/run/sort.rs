//! A stable sort of pieces by their keys. It may spill to a temporary file once it passes a memory budget.

#[cfg(feature = "files")]
mod spill;

use super::Piece;
use crate::Error;

/// What a sort that may use the disk holds in memory.
const BUDGET: usize = 16 << 20;

/// Takes pieces, and gives them back in key order. Those with equal keys keep their order.
pub(crate) struct Sorter {
    budget: usize,
    count: u64,
    /// Each key, followed by its piece.
    bytes: Vec<u8>,
    entries: Vec<Entry>,
    #[cfg(feature = "files")]
    spill: Option<spill::Spill>,
}

struct Entry {
    key: usize,
    piece: usize,
    end: usize,
    units: u32,
}

impl Sorter {
    pub fn new(on_disk: bool) -> Sorter {
        Sorter {
            budget: if on_disk { BUDGET } else { usize::MAX },
            count: 0,
            bytes: Vec::new(),
            entries: Vec::new(),
            #[cfg(feature = "files")]
            spill: None,
        }
    }

    pub fn push(&mut self, Piece { key, bytes, units }: Piece<'_>) -> Result<(), Error> {
        let held = self.bytes.len() + size_of_val(self.entries.as_slice());
        if held > 0 && held + key.len() + bytes.len() > self.budget {
            #[cfg(feature = "files")]
            self.spill()?;
        }
        self.count += 1;
        let start = self.bytes.len();
        self.bytes.extend_from_slice(key);
        self.bytes.extend_from_slice(bytes);
        self.entries.push(Entry { key: start, piece: start + key.len(), end: self.bytes.len(), units });
        Ok(())
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    /// Gives every piece to `take`, in order.
    pub fn drain(mut self, take: impl FnMut(Piece<'_>) -> Result<(), Error>) -> Result<(), Error> {
        #[cfg(feature = "files")]
        if let Some(mut spill) = self.spill.take() {
            spill.add_stretch(self.sorted())?;
            drop(self);
            return spill.merge(take);
        }
        self.sorted().try_for_each(take)
    }

    fn sorted(&mut self) -> impl Iterator<Item = Piece<'_>> {
        let bytes = &self.bytes;
        self.entries.sort_by_key(|entry| &bytes[entry.key..entry.piece]);
        self.entries.iter().map(|&Entry { key, piece, end, units }| Piece {
            key: &bytes[key..piece],
            bytes: &bytes[piece..end],
            units,
        })
    }

    #[cfg(feature = "files")]
    fn spill(&mut self) -> Result<(), Error> {
        let mut spill = self.spill.take().map_or_else(spill::Spill::new, Ok)?;
        spill.add_stretch(self.sorted())?;
        self.spill = Some(spill);
        self.bytes.clear();
        self.entries.clear();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    type Owned = (Vec<u8>, Vec<u8>, u32);

    fn drained(sorter: Sorter) -> Vec<Owned> {
        let mut pieces = Vec::new();
        let take = |piece: Piece<'_>| {
            pieces.push((piece.key.to_vec(), piece.bytes.to_vec(), piece.units));
            Ok(())
        };
        sorter.drain(take).unwrap();
        pieces
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn any_budget_gives_the_order_of_a_stable_sort(
            mut pieces in vec((vec(0..3u8, 0..3), vec(any::<u8>(), 0..20), any::<u32>()), 0..80),
            budget in 0..3000usize,
        ) {
            let mut sorter = Sorter { budget, ..Sorter::new(true) };
            for (key, bytes, units) in &pieces {
                sorter.push(Piece { key, bytes, units: *units }).unwrap();
            }
            pieces.sort_by(|a, b| a.0.cmp(&b.0));
            prop_assert_eq!(drained(sorter), pieces);
        }
    }

    #[test]
    fn memory_stays_within_the_budget_and_pieces_may_outgrow_the_buffers() {
        const LARGE: usize = 200_000;
        let mut sorter = Sorter { budget: 3 * LARGE, ..Sorter::new(true) };
        for number in (0..9).rev() {
            sorter.push(Piece { key: &[number], bytes: &vec![number; LARGE], units: 1 }).unwrap();
            assert!(sorter.bytes.len() <= 3 * LARGE);
        }
        let expected: Vec<Owned> = (0..9).map(|number| (vec![number], vec![number; LARGE], 1)).collect();
        assert_eq!(drained(sorter), expected);
    }
}
