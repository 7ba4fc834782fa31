//! Reduces integers modulo a word, given their digits in any mixed base.

use super::garner::BATCH;
use crate::field::modular;
use crate::field::reciprocal::Reciprocal;
use crate::isa::Isa;
use crate::lanes::Arithmetics;
use crate::lanes::digit_sums::{DIGIT_LIMIT, DigitSums, InLanes};
use crate::recipe::primes::MOST_PRIMES;
use bytemuck::cast_slice_mut;

/// The place values modulo m of a first digit, and of one more for each of `bases`.
#[inline]
pub(crate) fn places_modulo(m: u64, bases: &[u64]) -> [u64; MOST_PRIMES + 1] {
    let mut places = [u64::from(m > 1); MOST_PRIMES + 1];
    for (index, &base) in bases.iter().enumerate() {
        places[index + 1] = modular::mul(places[index], base, m);
    }
    places
}

/// The fastest arithmetic for a modulus, with the place values in its form.
pub(crate) enum Reducer<I: Arithmetics> {
    Short(Terms<InLanes<I::Wide>>),
    Odd(Terms<I::OddSums>),
    Even(Terms<Reciprocal>),
}

impl<I: Arithmetics> Reducer<I> {
    /// For m from 2, and one to four `places` below m.
    #[inline(always)]
    pub(crate) fn new(isa: I, m: u64, places: &[u64]) -> Self {
        isa.enter(
            #[inline(always)]
            move || {
                if m < DIGIT_LIMIT {
                    Self::Short(Terms::new(InLanes(isa.wide(m)), places))
                } else if m % 2 == 1 {
                    Self::Odd(Terms::new(isa.odd_sums(m), places))
                } else {
                    Self::Even(Terms::new(Reciprocal::new(m), places))
                }
            },
        )
    }

    /// `rows` has `BATCH` words for each place, which start with `count` digits below
    /// [`DIGIT_LIMIT`] and go on so to the end of a vector. The results replace the first row.
    pub(crate) fn reduce(&self, isa: I, count: usize, rows: &mut [I::Reg]) {
        match self {
            Self::Short(terms) => terms.reduce(isa, count, rows),
            Self::Odd(terms) => terms.reduce(isa, count, rows),
            Self::Even(terms) => terms.reduce(isa, count, rows),
        }
    }
}

pub(crate) struct Terms<S: DigitSums> {
    sums: S,
    places: [S::Place; MOST_PRIMES],
    len: usize,
}

impl<S: DigitSums> Terms<S> {
    #[inline(always)]
    pub(super) fn new(sums: S, values: &[u64]) -> Self {
        let mut places = [sums.place(values[0]); MOST_PRIMES];
        for term in 1..values.len() {
            places[term] = sums.place(values[term]);
        }
        Self { sums, places, len: values.len() }
    }

    pub(super) fn reduce<I: Isa>(&self, isa: I, count: usize, rows: &mut [I::Reg]) {
        let passes =
            [Self::pass::<I, 1>, Self::pass::<I, 2>, Self::pass::<I, 3>, Self::pass::<I, 4>];
        passes[self.len - 1](self, isa, count, cast_slice_mut(rows));
    }

    fn pass<I: Isa, const N: usize>(&self, isa: I, count: usize, rows: &mut [S::Digits]) {
        isa.enter(
            #[inline(always)]
            move || {
                let width = S::WIDTH;
                let (sums, places) =
                    (self.sums, *self.places.first_chunk().expect("N is in range"));
                let rows = &mut rows[..N * BATCH / width];
                for index in 0..count.min(BATCH).div_ceil(width) {
                    let digits = std::array::from_fn(|term| rows[term * BATCH / width + index]);
                    rows[index] = sums.sum::<N>(digits, &places);
                }
            },
        );
    }
}
