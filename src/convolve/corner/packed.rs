//! A product of small values over one prime, whose words can hold both halves of the long factor.

use crate::convolve::bound::Measured;
use crate::convolve::wrapping::write_words;
use crate::crt::product::Coefficients;
use crate::crt::split::Input;
use crate::isa::vectorized;
use crate::runtime::memory::Scratch;
use bytemuck::cast_slice;

/// The signed bits that a result has for each half.
pub(super) const HALF_BITS: u32 = 24;

/// A product of rounded factors.
pub(super) struct Packed {
    product: Scratch<i64>,
    /// Where the long factor's upper half starts, if it has two.
    middle: Option<usize>,
}

impl Packed {
    /// [`Measured::rounded`] by `shifts`, every sum of terms must fit [`HALF_BITS`] with its sign,
    /// or twice that without `halves`.
    pub(super) fn new([long, short]: [Measured<'_>; 2], shifts: [u32; 2], halves: bool) -> Self {
        let (len, set) = (long.words.len(), |slot: &mut i64, value| *slot = value);
        let middle = halves.then_some(len.div_ceil(2));
        let mut words = [middle.unwrap_or(len), short.words.len()].map(Scratch::new);
        long.rounded(shifts[0], &mut words[0], set);
        short.rounded(shifts[1], &mut words[1], set);
        if let Some(middle) = middle {
            let add = |slot: &mut i64, value: i64| *slot += value << HALF_BITS;
            long.slice(middle..len).rounded(shifts[0], &mut words[0], add);
        }
        words.sort_by_key(|words| std::cmp::Reverse(words.len()));
        let mut product = Scratch::new(words[0].len() + words[1].len() - 1);
        Coefficients {
            primes: 1,
            factors: words.each_ref().map(|words| Input::Signed(cast_slice(words))),
            estimates: None,
            reduce_by: None,
            out: bytemuck::cast_slice_mut(&mut product),
            finish: &|digits, out| write_words(digits, true, out),
        }
        .multiply();
        Self { product, middle }
    }

    /// Fills `out` with the coefficients from `first`.
    pub(super) fn read(&self, first: usize, out: &mut [i64]) {
        let Some(middle) = self.middle else {
            return out.copy_from_slice(&self.product[first..][..out.len()]);
        };
        let lows = self.product.get(first..).unwrap_or_default();
        let highs = &self.product[first.saturating_sub(middle)..];
        let high = |word: i64| (word + (1 << (HALF_BITS - 1))) >> HALF_BITS;
        vectorized(
            #[inline(always)]
            move || {
                let (with_low, without) = out.split_at_mut(lows.len().min(out.len()));
                for (slot, &word) in with_low.iter_mut().zip(lows) {
                    *slot = word - (high(word) << HALF_BITS);
                }
                without.fill(0);
                let with_high = out.get_mut(middle.saturating_sub(first)..).unwrap_or_default();
                for (slot, &word) in with_high.iter_mut().zip(highs) {
                    *slot += high(word);
                }
            },
        );
    }
}
