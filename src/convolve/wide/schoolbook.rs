//! Schoolbook on wide coefficients: a product of numbers for each pair.

use super::signed_sum::SignedSum;
use crate::Result;
use crate::crt::signed::Sink;
use crate::limbs::mul::write_product;
use crate::limbs::signed::SignedLimbs;
use crate::recipe::{Operands, Sizes};

/// Coefficients whose magnitudes lie end to end.
struct Flat {
    limbs: Vec<u64>,
    signs_and_places: Vec<(bool, std::ops::Range<usize>)>,
}

impl Flat {
    fn new<T: SignedLimbs>(coefficients: &[T]) -> Self {
        let mut limbs =
            Vec::with_capacity(coefficients.iter().map(|x| x.magnitude_limbs().len()).sum());
        let place = |x: &T| {
            let start = limbs.len();
            limbs.extend(x.magnitude_limbs());
            (x.has_minus_sign(), start..limbs.len())
        };
        let signs_and_places = coefficients.iter().map(place).collect();
        Self { limbs, signs_and_places }
    }

    fn get(&self, index: usize) -> (bool, &[u64]) {
        let (negative, place) = &self.signs_and_places[index];
        (*negative, &self.limbs[place.clone()])
    }
}

pub(super) fn multiply<T: SignedLimbs>(
    factors: Operands<&[T]>,
    sizes: Sizes,
    sink: Sink,
) -> Result<()> {
    let (a, b, n, m) = (Flat::new(factors.long), Flat::new(factors.short), sizes.long, sizes.short);
    let (mut sum, mut term) = (SignedSum::default(), Vec::new());
    for k in sizes.wanted() {
        for i in k.saturating_sub(m - 1)..n.min(k + 1) {
            let ((x_negative, x), (y_negative, y)) = (a.get(i), b.get(k - i));
            if !x.is_empty() && !y.is_empty() {
                term.resize(x.len() + y.len(), 0);
                write_product(&mut term, x, y);
                sum.add(x_negative != y_negative, &term);
            }
        }
        sum.drain_into(sink)?;
    }
    Ok(())
}
