//! Sums of digits times their place values, modulo a word that need not be prime.

use super::{Conversions, Lanes, MakeTwiddles, ScalarMontgomery, Twiddle, WordLanes};
use crate::field::modular::mul_high;
use crate::field::reciprocal::Reciprocal;
use crate::isa::Shared;
use bytemuck::{Pod, cast_slice};

/// Digits are below this, and so is the modulus of [`InLanes`].
pub(crate) const DIGIT_LIMIT: u64 = 1 << 49;

/// An arithmetic for up to four terms.
pub(crate) trait DigitSums: Copy + Shared {
    /// Plain integers, side by side.
    type Digits: Pod;
    type Place: Copy + Sync;

    const WIDTH: usize = size_of::<Self::Digits>() / 8;

    /// The form in which `sum` takes the least residue `value`.
    fn place(self, value: u64) -> Self::Place;

    /// The least residues of `Σ digits[i] · places[i]`.
    fn sum<const N: usize>(
        self,
        digits: [Self::Digits; N],
        places: &[Self::Place; N],
    ) -> Self::Digits;
}

/// For any modulus that [`Arithmetics::Wide`](super::Arithmetics) takes, or for narrow lanes and digits that fit them.
#[derive(Clone, Copy)]
pub(crate) struct InLanes<L>(pub(crate) L);

impl<L: WordLanes> DigitSums for InLanes<L> {
    type Digits = L::Vector;
    type Place = Twiddle<L::Word>;

    const WIDTH: usize = L::WIDTH;

    #[inline(always)]
    fn place(self, value: u64) -> Self::Place {
        let Twiddle { root, companion } = self.0.constant_by_division(value);
        Twiddle { root: cast_slice(&[root])[0], companion: cast_slice(&[companion])[0] }
    }

    #[inline(always)]
    fn sum<const N: usize>(self, digits: [L::Vector; N], places: &[Self::Place; N]) -> L::Vector {
        let lanes = self.0;
        let (mut terms, mut factors) = (digits, [lanes.spread(places[0]); N]);
        for term in 0..N {
            terms[term] = lanes.import(digits[term]);
            factors[term] = lanes.spread(places[term]);
        }
        let sum = lanes.finish_dot(lanes.start_dot(terms, &factors));
        debug_assert!(lanes.weighs(&sum, 1));
        lanes.export(sum)
    }
}

/// Below m · 2^51, if each place is below m.
#[inline(always)]
fn exact_sum<const N: usize>(digits: [u64; N], places: &[u64; N]) -> u128 {
    debug_assert!(digits.iter().all(|&digit| digit < DIGIT_LIMIT));
    // Keeps the caller's loop out of vector registers, which have no such products.
    std::hint::black_box(());
    digits.iter().zip(places).map(|(&digit, &place)| u128::from(digit) * u128::from(place)).sum()
}

/// For any odd modulus. The places carry the 2^64 that Montgomery's reduction takes out.
impl DigitSums for ScalarMontgomery {
    type Digits = u64;
    type Place = u64;

    #[inline(always)]
    fn place(self, value: u64) -> u64 {
        self.encode(value)
    }

    #[inline(always)]
    fn sum<const N: usize>(self, digits: [u64; N], places: &[u64; N]) -> u64 {
        let sum = exact_sum(digits, places);
        self.sub((sum >> 64) as u64, mul_high(self.companion(sum as u64), self.modulus()))
    }
}

/// For any modulus.
impl DigitSums for Reciprocal {
    type Digits = u64;
    type Place = u64;

    #[inline(always)]
    fn place(self, value: u64) -> u64 {
        value
    }

    #[inline(always)]
    fn sum<const N: usize>(self, digits: [u64; N], places: &[u64; N]) -> u64 {
        self.rem(exact_sum(digits, places))
    }
}
