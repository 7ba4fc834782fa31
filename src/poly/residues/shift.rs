//! The Taylor shift by one product.

use super::ring::{Ring, reversed};
use crate::Word;

/// f(x + c), for 1 to p coefficients: its term j is Σ (f[i]·i!) · (c^(i−j) / (i−j)!) / j!.
pub(super) fn shift<W: Word>(ring: Ring<W>, f: &[W], c: W) -> Vec<W> {
    let running_product = |factor: &dyn Fn(usize) -> W| {
        let mut products = vec![ring.one(); f.len()];
        (1..f.len()).for_each(|i| products[i] = ring.mul(products[i - 1], factor(i)));
        products
    };
    let mut weighted = running_product(&|i| W::truncate(i as u64));
    let mut inverse_factorials = weighted.clone();
    ring.invert_all(&mut inverse_factorials);
    ring.combine(&mut weighted, f, Ring::mul);
    let mut exponential = running_product(&|_| c);
    ring.combine(&mut exponential, &inverse_factorials, Ring::mul);

    let mut shifted = ring.low_product(&reversed(&weighted), &exponential, f.len());
    shifted.reverse();
    ring.combine(&mut shifted, &inverse_factorials, Ring::mul);
    shifted
}
