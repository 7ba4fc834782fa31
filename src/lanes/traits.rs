//! What the butterfly network needs of "some field elements side by side".
//!
//! Residues are reduced lazily, and their range is counted in *weight*. A value of weight w lies in
//! [0, 2wp) in unsigned lanes, in (−2wp, 2wp) in signed ones, and in (−wp, wp) in floating-point
//! ones. Sums and differences add weights. Lanes that are always fully reduced ignore weight.
//!
//! Unsigned lanes add 2p to keep a difference positive. Where products and reductions can add a
//! multiple of p for free, a kernel plans for that instead: a value with an *offset* of k is kp above
//! its range. Sums add offsets, and the methods that name none take and give an offset of 0. All other
//! lanes ignore offsets.

use crate::field::word::Sealed;
use crate::isa::{Shared, load};
use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};

pub(crate) trait Lanes: Copy {
    type Vector: Clone;
    type Twiddle;

    /// Whether the lanes hold weight 4. Otherwise they hold weight 2.
    const HEADROOM: bool;
    /// Whether loops gain by running their first [stage](super::stages) ahead.
    const RUNS_AHEAD: bool = false;

    /// Calls `body` with this instruction set enabled. Only code inlined into `body` gains it.
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R;

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// x − y, where y has weight 1.
    fn sub(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// x · w, from any weight that the lanes hold to weight 1.
    fn mul(self, x: Self::Vector, w: &Self::Twiddle) -> Self::Vector;

    /// From any weight that the lanes hold to weight 1.
    #[inline(always)]
    fn reduce(self, x: Self::Vector) -> Self::Vector {
        x
    }

    /// sum + x · w, one heavier than `sum`.
    #[inline(always)]
    fn add_mul(self, sum: Self::Vector, x: Self::Vector, w: &Self::Twiddle) -> Self::Vector {
        self.add(sum, self.mul(x, w))
    }

    /// x with k more of offset.
    #[inline(always)]
    fn offset(self, x: Self::Vector, _k: i64) -> Self::Vector {
        x
    }

    /// `mul`, with an offset of k.
    #[inline(always)]
    fn mul_offset(self, x: Self::Vector, w: &Self::Twiddle, k: i64) -> Self::Vector {
        self.offset(self.mul(x, w), k)
    }

    /// `reduce`, with an offset of k.
    #[inline(always)]
    fn reduce_offset(self, x: Self::Vector, k: i64) -> Self::Vector {
        self.offset(self.reduce(x), k)
    }

    /// x − y, with the offset of x, less that of y and twice the weight of y. That weight is 1, or
    /// up to 2 in lanes with headroom, which therefore override this if they are unsigned and lazy.
    #[inline(always)]
    fn sub_offset(self, x: Self::Vector, y: Self::Vector) -> Self::Vector {
        self.sub(x, y)
    }

    /// Whether every lane is within `weight`. For debug assertions.
    fn weighs(self, x: &Self::Vector, weight: u64) -> bool;
}

/// A multiplier, with the companion that makes products by it cheap.
#[derive(Clone, Copy)]
pub(crate) struct Twiddle<V> {
    pub(crate) root: V,
    pub(crate) companion: V,
}

/// Lanes that are machine words, modulo an odd prime, with conversions from and to integers.
pub(crate) trait Conversions:
    Lanes<Vector: Pod + Send + Sync, Twiddle = Twiddle<<Self as Lanes>::Vector>> + Shared
{
    /// The bits of one lane.
    type Word: Sealed + Into<u64> + Shared;
    const WIDTH: usize = size_of::<Self::Vector>() / size_of::<Self::Word>();

    fn modulus(self) -> u64;

    fn splat(self, word: Self::Word) -> Self::Vector;

    /// At least p − 1.
    #[inline(always)]
    fn largest_import(self) -> u64 {
        self.modulus() - 1
    }

    /// From integers up to `largest_import` to weight 1. [`Arithmetics::Wide`](super::Arithmetics) takes more.
    #[inline(always)]
    fn import(self, integers: Self::Vector) -> Self::Vector {
        integers
    }

    /// low + high · `place` at weight 2, from integers below p. `place` is the constant of a power of
    /// two below p.
    #[inline(always)]
    fn join(self, low: Self::Vector, high: Self::Vector, place: &Self::Twiddle) -> Self::Vector {
        self.add_mul(self.import(low), self.import(high), place)
    }

    /// From weight 1 to the least residue, still in the lanes' own form.
    fn normalize(self, x: Self::Vector) -> Self::Vector;

    /// Undoes `import`, whatever the modulus.
    #[inline(always)]
    fn to_integers(self, x: Self::Vector) -> Self::Vector {
        x
    }

    /// From weight 1 to integers below p.
    #[inline(always)]
    fn export(self, x: Self::Vector) -> Self::Vector {
        self.to_integers(self.normalize(x))
    }
}

/// Prepares multipliers for [`Lanes::mul`].
pub(crate) trait MakeTwiddles: Conversions {
    /// The same twiddle in every lane. Both of its words fit one.
    #[inline(always)]
    fn spread(self, Twiddle { root, companion }: Twiddle<impl Into<u64>>) -> Self::Twiddle {
        let [root, companion] =
            [Self::Word::truncate(root.into()), Self::Word::truncate(companion.into())];
        Twiddle { root: self.splat(root), companion: self.splat(companion) }
    }

    /// What `twiddle` takes to multiply by `value`, which is below p. The form is linear, so such a
    /// root times a twiddle, normalized, is again one.
    #[inline(always)]
    fn encode(self, value: u64) -> Self::Word {
        Self::Word::truncate(value)
    }

    fn companion(self, root: Self::Vector) -> Self::Vector;

    /// `root` is a least residue. The twiddle may hold it in another form.
    #[inline(always)]
    fn twiddle(self, root: Self::Vector) -> Self::Twiddle {
        Twiddle { root, companion: self.companion(root) }
    }

    /// The twiddle that multiplies every lane by `value`, which is below p.
    #[inline(always)]
    fn constant(self, value: u64) -> Self::Twiddle {
        self.twiddle(self.splat(self.encode(value)))
    }

    /// As `constant`, where the modulus may be even or composite. Only for [`Arithmetics::Wide`](super::Arithmetics)
    /// and lazy narrow lanes.
    #[inline(always)]
    fn constant_by_division(self, value: u64) -> Self::Twiddle {
        self.constant(value)
    }

    /// The twiddle whose root is `root` · `by`.
    #[inline(always)]
    fn scaled(self, root: Self::Vector, by: &Self::Twiddle) -> Self::Twiddle {
        self.twiddle(self.normalize(self.mul(root, by)))
    }
}

/// Sums of products with one reduction, for the schoolbook products in the base case.
pub(crate) trait SumProducts: Conversions {
    /// An unreduced sum of products.
    type Sum: Copy;
    /// The network stops at blocks of this many words, which is one vector or four.
    const LEAF: usize = Self::WIDTH;
    /// Whether four sums should advance at once. They must if a leaf is more than a vector.
    const INTERLEAVES_SUMS: bool = true;
    /// `finish` divides by 2 to this power.
    const RADIX_BITS: u32;

    /// From weight 1 to the range that `accumulate` takes.
    #[inline(always)]
    fn operand(self, x: Self::Vector) -> Self::Vector {
        x
    }

    /// The same from any weight that the lanes hold.
    #[inline(always)]
    fn reduced_operand(self, x: Self::Vector) -> Self::Vector {
        self.operand(self.reduce(x))
    }

    /// Twice an operand. A product with it counts as two.
    #[inline(always)]
    fn doubled_operand(self, x: Self::Vector) -> Self::Vector {
        let doubled = self.add(x, x);
        if Self::HEADROOM { doubled } else { self.reduced_operand(doubled) }
    }

    fn empty_sum(self) -> Self::Sum;

    /// Adds the product of two operands, at most `LEAF` times per sum.
    fn accumulate(self, sum: Self::Sum, x: Self::Vector, y: Self::Vector) -> Self::Sum;

    /// Accumulates `factor` times the `WIDTH` words of `window` from word `start`. `window` holds at
    /// least one word more.
    #[inline(always)]
    fn accumulate_window(
        self,
        sum: Self::Sum,
        window: &[Self::Vector],
        start: usize,
        factor: Self::Word,
    ) -> Self::Sum {
        self.accumulate(sum, load::<Self::Word, _>(cast_slice(window), start), self.splat(factor))
    }

    /// Exchanges vectors and lanes in `WIDTH` vectors.
    #[inline(always)]
    fn transpose(self, rows: &mut [Self::Vector]) {
        // Each perfect shuffle rotates the bits of a word's position by one.
        let mut before = [Self::Vector::zeroed(); 16];
        for _ in 0..Self::WIDTH.ilog2() {
            before[..Self::WIDTH].copy_from_slice(rows);
            for (index, pair) in rows.as_chunks_mut::<2>().0.iter_mut().enumerate() {
                let from = [before[index], before[index + Self::WIDTH / 2]];
                let words: &[Self::Word] = cast_slice(&from);
                for (lane, word) in cast_slice_mut(pair).iter_mut().enumerate() {
                    *word = words[lane % 2 * Self::WIDTH + lane / 2];
                }
            }
        }
    }

    /// sum / 2^`RADIX_BITS`, at weight 1.
    fn finish(self, sum: Self::Sum) -> Self::Vector;
}

/// Short sums of products by constants, for the Chinese remainder theorem.
pub(crate) trait DotProducts: Conversions {
    /// The first [stage](super::stages) of `Σ x[i] · w[i]`, for up to four terms. Each x has
    /// weight 1, or is an imported digit: below 2^49, or below 2^31 in narrow lanes.
    #[inline(always)]
    fn start_dot<const N: usize>(
        self,
        x: [Self::Vector; N],
        w: &[Self::Twiddle; N],
    ) -> [Self::Vector; 2] {
        const { assert!(N <= 4) };
        let mut sum = self.mul(x[0], &w[0]);
        for term in 1..N {
            let light = if Self::HEADROOM || term == 1 { sum } else { self.reduce(sum) };
            sum = self.add_mul(light, x[term], &w[term]);
        }
        debug_assert!(self.weighs(&sum, if Self::HEADROOM { N as u64 } else { 2 }));
        [sum, Zeroable::zeroed()]
    }

    /// That sum at weight 1.
    #[inline(always)]
    fn finish_dot(self, [sum, _]: [Self::Vector; 2]) -> Self::Vector {
        self.reduce(sum)
    }
}

/// Division by the modulus, which need not be prime, for the carries in that base.
pub(crate) trait Quotients: Conversions {
    /// The quotient and the least residue of x · w. All are imported integers, and x is below
    /// 2^51, or 2^62 in scalar lanes.
    fn div_rem(self, x: Self::Vector, w: &Self::Twiddle) -> [Self::Vector; 2];
}

/// All that a product needs of an arithmetic modulo a word.
pub(crate) trait WordLanes: MakeTwiddles + SumProducts + DotProducts {}
impl<L: MakeTwiddles + SumProducts + DotProducts> WordLanes for L {}

/// Work that is generic over the lanes chosen for a prime.
pub(crate) trait LanesKernel {
    type Output;
    fn run<L: WordLanes>(self, lanes: L) -> Self::Output;
}
