//! The product of a corner's top bits: its methods, their costs and its error.

use super::packed::{HALF_BITS, Packed};
use super::pairs::Pairs;
use crate::convolve::bound::Measured;
use crate::crt::estimates::Values;
use crate::isa::backend;
use crate::recipe::tuning::{estimate_costs, prime_cost};

/// How to multiply a corner's top bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    Schoolbook,
    /// One prime, with two words of the long factor in each of its own.
    Halves,
    Whole,
}

impl Method {
    pub(super) const ALL: [Self; 3] = [Self::Schoolbook, Self::Halves, Self::Whole];

    /// The bits that each factor keeps, so that a sum of `terms` fits. Rounding can reach 2^bits.
    fn bits(self, terms: usize) -> Option<[u32; 2]> {
        let sum_bits = match self {
            Self::Schoolbook => i32::BITS.min(30 + terms.ilog2()),
            Self::Halves => HALF_BITS,
            Self::Whole => 2 * HALF_BITS,
        };
        // The sign takes one, and the terms one more than their logarithm.
        let both = sum_bits.checked_sub(2 + terms.ilog2()).filter(|&both| both >= 2)?;
        Some([both / 2, both.div_ceil(2)])
    }

    /// In the unit of [`prime_cost`].
    pub(super) fn cost(self, [long, short]: [f64; 2]) -> f64 {
        let costs = estimate_costs(backend());
        let transform = |x: f64| prime_cost(x.max(short), x.min(short)) + costs.word * (x + short);
        costs.set_up
            + costs.coefficient * (long + short)
            + match self {
                Self::Schoolbook => costs.term * (long + 128.0) * short,
                Self::Halves => transform(long / 2.0),
                Self::Whole => transform(long),
            }
    }
}

/// A method, with how many low bits of each factor it rounds off.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rough {
    pub(super) method: Method,
    pub(super) shifts: [u32; 2],
    /// The most that a coefficient differs from its value times [`Rough::scale`].
    pub(super) error: f64,
}

impl Rough {
    /// `None` if so many terms leave the method no bits.
    pub(super) fn new(method: Method, parts @ [a, b]: [Measured<'_>; 2]) -> Option<Self> {
        let terms = a.words.len().min(b.words.len());
        let bits = method.bits(terms)?;
        let shifts =
            [0, 1].map(|side| ((parts[side].largest | 1).ilog2() + 1).saturating_sub(bits[side]));
        let [a, b] = parts.map(|x| x.largest as f64);
        let [a_lost, b_lost] = shifts.map(|shift| ((1_u64 << shift) / 2) as f64);
        let error = terms as f64 * (a * b_lost + b * a_lost + a_lost * b_lost);
        Some(Self { method, shifts, error })
    }

    pub(super) fn scale(self) -> f64 {
        self.shifts.iter().map(|shift| (1_u64 << shift) as f64).product()
    }

    /// Lends `body` the values for the `parts` that `new` got. Their space is pooled, as fresh pages
    /// can cost more than a prime.
    #[inline(never)]
    pub(super) fn multiply(self, parts: [Measured<'_>; 2], body: &mut dyn FnMut(Values<'_>)) {
        if self.method == Method::Schoolbook {
            let product = Pairs::new(parts, self.shifts);
            body(&|first, out| product.read(first, out));
        } else {
            let product = Packed::new(parts, self.shifts, self.method == Method::Halves);
            body(&|first, out| product.read(first, out));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::word::Words;
    use num_bigint::BigInt;
    use num_traits::{FromPrimitive, Signed};

    /// In pieces that start at even and odd places.
    fn values(rough: Rough, parts: [Measured<'_>; 2]) -> Vec<i64> {
        let mut out = vec![7; parts[0].words.len() + parts[1].words.len() - 1];
        rough.multiply(parts, &mut |read| {
            (0..).step_by(511).zip(out.chunks_mut(511)).for_each(|(first, out)| read(first, out));
        });
        out
    }

    fn schoolbook(a: &[i128], b: &[i128]) -> Vec<i128> {
        let mut sums = vec![0; a.len() + b.len() - 1];
        for (i, x) in a.iter().enumerate() {
            sums[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
        }
        sums
    }

    /// `integers` are what the words of `parts` stand for.
    fn check(parts: [Measured<'_>; 2], integers: [&[i128]; 2]) {
        for method in Method::ALL {
            let rough = Rough::new(method, parts).unwrap();
            let [a, b] = [0, 1].map(|side| {
                let unit = 1_i128 << rough.shifts[side];
                Vec::from_iter(integers[side].iter().map(|x| (x + unit / 2).div_euclid(unit)))
            });
            let values = values(rough, parts).into_iter().map(i128::from);
            assert!(values.eq(schoolbook(&a, &b)), "{rough:?}, {} by {}", a.len(), b.len());
        }
    }

    #[test]
    fn each_method_multiplies_the_rounded_words_exactly() {
        let mixed = |i: usize| ((i * i + 1) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let shapes: [&dyn Fn(usize) -> u64; 5] =
            [&|_| u64::MAX - 59, &|_| u64::MAX >> 1, &|_| (1 << 63) + 1, &mixed, &|i| {
                mixed(i) >> 61
            }];
        // The most terms for their bits, both parities, and more than the stack's room.
        for lens in [[1, 1], [2, 1], [3, 3], [130, 2], [255, 255], [1201, 127], [1700, 1600]] {
            for (x, y) in [(0, 0), (1, 1), (1, 2), (2, 2), (3, 3), (4, 3)] {
                let words = [(x, lens[0]), (y, lens[1])]
                    .map(|(shape, len)| Vec::from_iter((0..len).map(shapes[shape])));
                for wrap in [0, 1 << 64, (1 << 64) - 59 + 1] {
                    let value = |&x: &u64| i128::from(x) - i128::from(x >> 63) * wrap as i128;
                    let [a, b] = words.each_ref().map(|x| Vec::from_iter(x.iter().map(value)));
                    let parts = words.each_ref().map(|words| match wrap {
                        0 => Measured::unsigned(Words::U64(words)),
                        _ => Measured::signed(words, wrap),
                    });
                    check(parts, [&a, &b]);
                }
                let narrow = words.map(|x| Vec::from_iter(x.iter().map(|x| (x >> 32) as u32)));
                let [a, b] = narrow.each_ref().map(|x| Vec::from_iter(x.iter().map(|&x| x.into())));
                check(narrow.each_ref().map(|x| Measured::unsigned(Words::U32(x))), [&a, &b]);
            }
        }
    }

    #[test]
    fn the_error_is_bounded_where_rounding_loses_most() {
        for (method, terms) in Method::ALL.into_iter().flat_map(|x| [(x, 1), (x, 63), (x, 1000)]) {
            let shifts = method.bits(terms).unwrap().map(|bits| 64 - bits);
            // A tie rounds up, and one less rounds down.
            for below in [0, 1] {
                let [x, y] = shifts.map(|shift| (1_u64 << (shift - 1)).wrapping_neg() - below);
                let words = [x, y].map(|word| vec![word; terms]);
                let parts = words.each_ref().map(|words| Measured::unsigned(Words::U64(words)));
                let rough = Rough::new(method, parts).unwrap();
                let [scale, error] =
                    [rough.scale(), rough.error].map(|x| BigInt::from_f64(x).unwrap());
                let lost =
                    (BigInt::from(x) * y * terms - scale * values(rough, parts)[terms - 1]).abs();
                assert!(lost <= &error + (&error >> 48) && &lost * 100 > error * 98, "{rough:?}");
            }
        }
    }

    #[test]
    fn too_many_terms_leave_no_bits() {
        assert_eq!(Method::Halves.bits((1 << 21) - 1), Some([1, 1]));
        assert_eq!(Method::Halves.bits(1 << 21), None);
        assert_eq!(Method::Halves.bits(1 << 30), None);
    }
}
