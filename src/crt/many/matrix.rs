//! A matrix of constant digits times columns of digits, with one column in each lane.
//!
//! Winograd's inner product halves the multiplications. Each pair of terms takes one,
//! (x₀ + c₁)(x₁ + c₀) = x₀c₀ + x₁c₁ + x₀x₁ + c₀c₁, and the last two terms are summed only once
//! for each column and once for each row.

use super::primes::{DIGIT_BITS, DIGIT_MASK};
use crate::isa::transfer::prefetch;
use crate::isa::{Isa, Registers, load, store};

/// The vectors that are multiplied together, which keeps eight sums in flight.
pub(super) const GROUP: usize = 4;

/// The bits in a sum of two digits.
const SUM_BITS: u32 = DIGIT_BITS + 1;

/// One digit of each of [`columns`].
pub(super) type Group<I> = [<I as Registers>::Reg; GROUP];

/// Two successive digits of each column, in the forms that [`operand`] gives.
pub(super) type Pair<I> = [Group<I>; 2];

pub(super) const fn columns<I: Isa>() -> usize {
    GROUP * I::WIDTH
}

/// A digit as term `index` of a column. An even term may also be 2^48.
#[inline(always)]
pub(super) fn operand<I: Isa>(isa: I, index: usize, x: I::Reg) -> I::Reg {
    if index.is_multiple_of(2) { isa.multiplicand(x) } else { isa.multiplier(x, SUM_BITS) }
}

/// The lowest digit of x, and the rest, for x in [0, 2^59). That holds for a product's low half, and
/// for its high half plus the rest of the low one: the high half can be negative, but no product is.
#[inline(always)]
pub(super) fn split<I: Isa>(isa: I, x: I::Reg) -> [I::Reg; 2] {
    debug_assert!(!isa.intersects(x, isa.splat(!0 << 59)));
    [isa.and(x, isa.splat(DIGIT_MASK)), isa.shift_right(x, DIGIT_BITS)]
}

/// Asks for the group after `group` in its row. There are more rows than a CPU follows by itself.
#[inline(always)]
pub(super) fn prefetch_after(group: &[u64]) {
    for line in group.chunks(8) {
        prefetch(line.as_ptr(), size_of_val(group) as isize);
    }
}

pub(super) struct Matrix<I> {
    isa: I,
    pairs: usize,
    /// The odd and the even entries, which are added to a column's even and odd terms.
    entries: [Vec<u64>; 2],
    /// The halves of each row's addend, less its products within pairs.
    offsets: Vec<[u64; 2]>,
}

impl<I: Isa> Matrix<I> {
    /// Rows of `width` digits, an even number up to 258. Each row adds a word to its product.
    pub(super) fn new(isa: I, width: usize, digits: &[u64], addends: &[u64]) -> Self {
        debug_assert!(width.is_multiple_of(2) && digits.len() == width * addends.len());
        debug_assert!(width <= 258 && digits.iter().all(|&digit| digit <= DIGIT_MASK));
        let (pairs, all_pairs) = (width / 2, digits.as_chunks::<2>().0);
        let offset = |(row, &addend): (&[[u64; 2]], &u64)| {
            let within: u128 = row.iter().map(|&[x, y]| u128::from(x) * u128::from(y)).sum();
            let offset = i128::from(addend) - within as i128;
            // The low half borrows, because each pair can take one unit of the high half from it.
            let high = (offset >> SUM_BITS) - pairs as i128;
            [(offset - (high << SUM_BITS)) as u64, high as u64]
        };
        let offsets = all_pairs.chunks_exact(pairs).zip(addends).map(offset).collect();
        let entries = [0, 1].map(|term| {
            let mut words = Vec::with_capacity(all_pairs.len() + I::WIDTH);
            words.extend(all_pairs.iter().map(|pair| pair[1 - term]));
            words.resize(words.len().next_multiple_of(I::WIDTH), 0);
            isa.enter(
                #[inline(always)]
                || {
                    for vector in words.chunks_exact_mut(I::WIDTH) {
                        store(vector, 0, operand(isa, term, load(vector, 0)));
                    }
                },
            );
            words
        });
        Self { isa, pairs, entries, offsets }
    }

    #[inline(always)]
    fn row(&self, row: usize) -> impl Iterator<Item = [I::Reg; 2]> {
        let (isa, range) = (self.isa, row * self.pairs..(row + 1) * self.pairs);
        self.entries[0][range.clone()].iter().zip(&self.entries[1][range]).map(
            #[inline(always)]
            move |(&odd, &even)| [isa.splat(odd), isa.splat(even)],
        )
    }

    /// Writes each row's product with the columns as `[low, high]`, which stands for
    /// low + high · 2^48. Both are within ±2^58, and neither `low` nor the product is negative.
    #[inline(never)]
    pub(super) fn multiply(&self, columns: &[Pair<I>], products: &mut [[Group<I>; 2]]) {
        let (isa, columns) = (self.isa, &columns[..self.pairs]);
        isa.enter(
            #[inline(always)]
            move || {
                let zeros = std::iter::repeat_n([isa.splat(0); 2], columns.len());
                let within = paired_sums(isa, columns, zeros);
                for (row, (product, offset)) in products.iter_mut().zip(&self.offsets).enumerate() {
                    let sums = paired_sums(isa, columns, self.row(row));
                    for vector in 0..GROUP {
                        let (sum, within) = (sums[vector], within[vector]);
                        let low = isa.add(isa.sub(sum[0], within[0]), isa.splat(offset[0]));
                        let high = isa.add(isa.sub(sum[1], within[1]), isa.splat(offset[1]));
                        debug_assert!(!isa.intersects(low, isa.splat(!0 << 58)));
                        (product[0][vector], product[1][vector]) = (low, isa.add(high, high));
                    }
                }
            },
        );
    }

    /// The first row's product over 2^49, without its addend, and off by less than one for each term.
    #[inline(always)]
    pub(super) fn estimate(&self, columns: &[Pair<I>]) -> Group<I> {
        let isa = self.isa;
        let mut sums = [[isa.splat(0); 2]; GROUP];
        for ([evens, odds], [odd, even]) in columns[..self.pairs].iter().zip(self.row(0)) {
            for (vector, sum) in sums.iter_mut().enumerate() {
                *sum = isa.split_product(*sum, evens[vector], even, SUM_BITS);
                *sum = isa.split_product(*sum, odd, odds[vector], SUM_BITS);
            }
        }
        let mut highs = [isa.splat(0); GROUP];
        for (high, sum) in highs.iter_mut().zip(sums) {
            *high = isa.settle(sum, 2 * self.pairs, SUM_BITS)[1];
        }
        highs
    }
}

/// The low and high halves of Σ (x₀ + c₁)(x₁ + c₀).
#[inline(always)]
fn paired_sums<I: Isa>(
    isa: I,
    columns: &[Pair<I>],
    row: impl Iterator<Item = [I::Reg; 2]>,
) -> [[I::Reg; 2]; GROUP] {
    let mut sums = [[isa.splat(0); 2]; GROUP];
    for ([evens, odds], [odd, even]) in columns.iter().zip(row) {
        for (vector, sum) in sums.iter_mut().enumerate() {
            let (x, y) =
                (isa.add_operands(evens[vector], odd), isa.add_operands(odds[vector], even));
            *sum = isa.split_product(*sum, x, y, SUM_BITS);
        }
    }
    for sum in &mut sums {
        *sum = isa.settle(*sum, columns.len(), SUM_BITS);
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::isa::with_isa;
    use bytemuck::{cast_slice, cast_slice_mut};
    use rand_010::{RngExt, SeedableRng, rngs::StdRng};

    struct Check {
        width: usize,
    }

    fn dot(row: &[u64], column: &[u64]) -> i128 {
        row.iter().zip(column).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
    }

    impl Check {
        fn run<I: Isa>(self, isa: I) {
            // With 1, the digits around 2^47 make the ties of a split that rounds.
            let ends = [DIGIT_MASK, (1 << 47) + 1, 1 << 47, 1, 0];
            let mut rng = StdRng::seed_from_u64(1);
            let pairs = ends.into_iter().flat_map(|x| ends.map(|y| [x, y]));
            let mut lines = Vec::from_iter(pairs.map(|pair| pair.repeat(self.width / 2)));
            let mut random = || (0..self.width).map(|_| rng.random_range(..=DIGIT_MASK)).collect();
            lines.resize_with(31, &mut random);
            let addends = Vec::from_iter([0, u64::MAX, 5].into_iter().cycle().take(lines.len()));
            let matrix = Matrix::new(isa, self.width, &lines.concat(), &addends);
            let rows = lines.clone();
            lines.push([DIGIT_MASK + 1, DIGIT_MASK].repeat(self.width / 2));

            for lines in lines.chunks(columns::<I>()) {
                let mut terms = vec![[[isa.splat(0); GROUP]; 2]; self.width / 2];
                for (index, group) in terms.as_flattened_mut().iter_mut().enumerate() {
                    let words: &mut [u64] = cast_slice_mut(group);
                    words.iter_mut().zip(lines).for_each(|(word, line)| *word = line[index]);
                    *group = group.map(|x| operand(isa, index, x));
                }
                let mut products = vec![[[isa.splat(0); GROUP]; 2]; rows.len()];
                matrix.multiply(&terms, &mut products);
                for (column, line) in lines.iter().enumerate() {
                    let lane = |group: &Group<I>| i128::from(cast_slice::<_, i64>(group)[column]);
                    for ((row, [low, high]), &addend) in rows.iter().zip(&products).zip(&addends) {
                        let (exact, low, high) = (dot(row, line), lane(low), lane(high));
                        assert_eq!(low + (high << DIGIT_BITS), exact + i128::from(addend));
                        assert!((0..1 << 58).contains(&low) && high.abs() < 1 << 58);
                    }
                    let error = (lane(&matrix.estimate(&terms)) << SUM_BITS) - dot(&rows[0], line);
                    assert!(error.abs() < (self.width as i128) << SUM_BITS);
                }
            }
        }
    }

    #[test]
    fn products_are_exact_at_the_largest_digits_and_width() {
        for width in [2, 14, crate::recipe::wide::MANY_PRIMES + 2] {
            with_isa!(|isa| Check { width }.run(isa));
        }
    }
}
