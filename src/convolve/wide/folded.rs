//! Products of sparse factors whose terms fall on few places.
//!
//! A product of zeros and ones finds those places. Modulo x^m − 1, with m near their count, most
//! places are alone in their residue class, and a dense product of length m gives their values.
//! These are taken out of the next product, which has another m, until no place is left.

use super::signed_sum::SignedSum;
use crate::Result;
use crate::crt::signed::Sink;
use crate::limbs::signed::SignedLimbs;
use crate::recipe::wide::Profile;

/// How many lengths are tried for each product. Places with a period crowd into few classes of some.
const CANDIDATES: usize = 16;

/// The time of [`places`], for rising indices.
pub(super) fn places_cost(indices: [&[usize]; 2]) -> f64 {
    super::cost(
        indices.map(|indices| Profile::even(indices[indices.len() - 1] - indices[0] + 1, 1)),
    )
}

/// Every sum of one index from each list, rising.
pub(super) fn places(indices: [&[usize]; 2]) -> Vec<usize> {
    let [x, y] = indices.map(|indices| {
        let mut marks = vec![0_u8; indices[indices.len() - 1] - indices[0] + 1];
        indices.iter().for_each(|index| marks[index - indices[0]] = 1);
        marks
    });
    let (mut places, mut place) = (Vec::new(), indices[0][0] + indices[1][0]);
    super::multiply(&x, &y, 0..usize::MAX, &mut |_, count| {
        places.extend((count.magnitude_bits() != 0).then_some(place));
        place += 1;
        Ok(())
    })
    .expect("this sink refuses nothing");
    places
}

/// The time of [`multiply`] for so many places. If they fall at random, a length of 1.5 times
/// their count finds half of them, so all lengths sum to three times the count.
pub(super) fn cost(places: usize, bits: [u64; 2]) -> f64 {
    super::cost(bits.map(|bits| Profile::even(3 * places, bits)))
}

/// Adds to `sums` the product of the terms of a and b at `indices`, which has these `places`.
pub(super) fn multiply<T: SignedLimbs>(
    [a, b]: [&[T]; 2],
    indices: [&[usize]; 2],
    places: &[usize],
    sums: &mut [SignedSum],
) -> Result<()> {
    let (mut unknown, mut known) = (places.to_vec(), Vec::<(usize, Number)>::new());
    while !unknown.is_empty() {
        let crowds = separating_classes(&unknown);
        let m = crowds.len();
        let (x, y) = (fold(a, indices[0], m)?, fold(b, indices[1], m)?);
        let (mut classes, mut place) = (vec![SignedSum::default(); m], 0);
        super::multiply(&x, &y, 0..usize::MAX, &mut |negative, limbs| {
            if crowds[place % m] == 1 {
                classes[place % m].add(negative, limbs);
            }
            place += 1;
            Ok(())
        })?;
        for (place, value) in known.iter().filter(|(place, _)| crowds[place % m] == 1) {
            classes[place % m].add(!value.negative, &value.limbs);
        }
        for place in unknown.extract_if(.., |place| crowds[*place % m] == 1) {
            known.push((place, Number::drained(&mut classes[place % m])?));
        }
    }
    known.into_iter().for_each(|(place, value)| sums[place].add(value.negative, &value.limbs));
    Ok(())
}

/// How many places lie in each class, modulo a small m that leaves at least a quarter alone. Any m
/// above the last place does, so the search ends.
fn separating_classes(places: &[usize]) -> Vec<usize> {
    let crowds = |m: usize| {
        let mut crowds = vec![0; m];
        places.iter().for_each(|place| crowds[place % m] += 1);
        (crowds.iter().filter(|&&crowd| crowd == 1).count(), crowds)
    };
    let mut least = places.len() + places.len() / 2;
    loop {
        let best = (least..least + CANDIDATES).map(crowds).max_by_key(|(alone, _)| *alone);
        match best {
            Some((alone, crowds)) if 4 * alone >= places.len() => return crowds,
            _ => least *= 2,
        }
    }
}

/// The terms at `indices`, modulo x^m − 1.
fn fold<T: SignedLimbs>(source: &[T], indices: &[usize], m: usize) -> Result<Vec<Number>> {
    let mut classes = vec![SignedSum::default(); m];
    for &index in indices {
        let limbs = Vec::from_iter(source[index].magnitude_limbs());
        classes[index % m].add(source[index].has_minus_sign(), &limbs);
    }
    classes.iter_mut().map(Number::drained).collect()
}

/// A sum of coefficients, which may not fit their own type.
#[derive(Default)]
struct Number {
    negative: bool,
    /// No high zeros.
    limbs: Vec<u64>,
}

impl Number {
    fn drained(sum: &mut SignedSum) -> Result<Self> {
        let mut number = Self::default();
        let sink: Sink = &mut |negative, limbs| {
            number = Self { negative, limbs: limbs.magnitude_limbs().collect() };
            Ok(())
        };
        sum.drain_into(sink)?;
        Ok(number)
    }
}

impl SignedLimbs for Number {
    fn has_minus_sign(&self) -> bool {
        self.negative
    }

    fn magnitude_bits(&self) -> u64 {
        self.limbs.as_slice().magnitude_bits()
    }

    fn magnitude_limbs(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator {
        self.limbs.iter().copied()
    }
}
