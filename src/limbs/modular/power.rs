//! Modular powers, by a window that slides down the exponent.

use super::Modulus;
use super::residues::Residues;
use crate::field::reciprocal::Reciprocal;
use crate::limbs::linear::bit_len;
use crate::recipe::tuning::modular::{TABLE_LIMBS, WIDEST_WINDOW};

/// x^k mod m, in n limbs, where 0^0 is 1.
pub(crate) fn pow(modulus: &Modulus, x: &[u64], k: &[u64]) -> Vec<u64> {
    if bit_len(k) == 0 {
        return modulus.remainder(&[1]);
    }
    if let [m] = *modulus.limbs() {
        return vec![word_pow(x, k, &Reciprocal::new(m))];
    }
    let mut residues = Residues::new(modulus);
    let base = residues.enter(x);
    let mut power = residues.pow(base, k);
    residues.leave(&mut power);
    power
}

/// For nonzero k. From its low end, the squares and the products do not wait for each other.
fn word_pow(x: &[u64], k: &[u64], m: &Reciprocal) -> u64 {
    let (mut square, mut power) = (word_remainder(x, m), 1);
    for index in 0..bit_len(k) {
        power = std::hint::select_unpredictable(bit(k, index), m.mul(power, square), power);
        square = m.mul(square, square);
    }
    power
}

pub(super) fn word_remainder(x: &[u64], m: &Reciprocal) -> u64 {
    x.iter().rev().fold(0, |high, &limb| m.rem(u128::from(high) << 64 | u128::from(limb)))
}

pub(super) fn bit(k: &[u64], index: u64) -> bool {
    k[(index / 64) as usize] >> (index % 64) & 1 == 1
}

impl Residues<'_> {
    /// x^k, for nonzero k.
    pub(super) fn pow(&mut self, x: Vec<u64>, k: &[u64]) -> Vec<u64> {
        let (n, width) = (x.len(), window_width(k, x.len()));
        let table = self.odd_powers(x, 1 << (width - 1));
        let entry = |odd: usize| &table[odd / 2 * n..][..n];

        // The bits of k from `done` up are in the power.
        let (mut done, odd) = window_below(k, bit_len(k), width);
        let mut power = entry(odd).to_vec();
        while done > 0 {
            let (start, odd) =
                if bit(k, done - 1) { window_below(k, done, width) } else { (done - 1, 0) };
            (start..done).for_each(|_| self.square(&mut power));
            if odd != 0 {
                self.mul(&mut power, entry(odd));
            }
            done = start;
        }
        power
    }

    /// x, x³, x⁵ and so on, end to end.
    fn odd_powers(&mut self, x: Vec<u64>, count: usize) -> Vec<u64> {
        if count == 1 {
            return x;
        }
        let (n, mut table, mut square) = (x.len(), x.repeat(count), x);
        self.square(&mut square);
        for start in (n..table.len()).step_by(n) {
            table.copy_within(start - n..start, start);
            self.mul(&mut table[start..][..n], &square);
        }
        table
    }
}

/// The start and the value of the longest odd run of at most `width` bits that ends below `end`.
/// The bit below `end` is set.
fn window_below(k: &[u64], end: u64, width: u32) -> (u64, usize) {
    let start = end.saturating_sub(width.into());
    let value = (start..end).rev().fold(0, |high, index| 2 * high + usize::from(bit(k, index)));
    (start + u64::from(value.trailing_zeros()), value >> value.trailing_zeros())
}

/// The width that takes the fewest products: one for each entry of the table, and one for each
/// window. A long modulus gets a short table.
fn window_width(k: &[u64], n: usize) -> u32 {
    let ones: u64 = k.iter().map(|limb| u64::from(limb.count_ones())).sum();
    let products = |width: u32| (1 << (width - 1)) + ones.min(bit_len(k) / u64::from(width + 1));
    let widest = ((TABLE_LIMBS / n).max(4).ilog2() + 1).min(WIDEST_WINDOW);
    (1..widest).find(|&width| products(width) <= products(width + 1)).unwrap_or(widest)
}
