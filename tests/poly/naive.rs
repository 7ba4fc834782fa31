//! Each operation by its definition.

use exact_ntt::{Coefficient, Poly, Zp};
use num_traits::Zero;

pub fn term<T: Coefficient>(f: &Poly<T>, i: usize) -> T {
    f.coefficients().get(i).cloned().unwrap_or_else(T::zero)
}

pub fn truncated<T: Coefficient>(f: &Poly<T>, n: usize) -> Poly<T> {
    f.coefficients().iter().take(n).cloned().collect()
}

pub fn sum<T: Coefficient>(f: &Poly<T>, g: &Poly<T>) -> Poly<T> {
    let len = f.coefficients().len().max(g.coefficients().len());
    (0..len).map(|i| term(f, i) + term(g, i)).collect()
}

/// f·g modulo x^n.
pub fn low_product<T: Coefficient>(f: &Poly<T>, g: &Poly<T>, n: usize) -> Poly<T> {
    let mut product = vec![T::zero(); n.min(f.coefficients().len() + g.coefficients().len())];
    for (i, x) in f.coefficients().iter().enumerate().take(n) {
        for (sum, y) in product[i..].iter_mut().zip(g.coefficients()) {
            *sum += &(x.clone() * y.clone());
        }
    }
    product.into()
}

pub fn product<T: Coefficient>(f: &Poly<T>, g: &Poly<T>) -> Poly<T> {
    low_product(f, g, usize::MAX)
}

/// f^k modulo x^n.
pub fn power<T: Coefficient>(f: &Poly<T>, k: u64, n: usize) -> Poly<T> {
    if k == 0 {
        return truncated(&vec![T::one()].into(), n);
    }
    let half = power(f, k / 2, n);
    let square = low_product(&half, &half, n);
    if k % 2 == 1 { low_product(&square, f, n) } else { square }
}

pub fn value<T: Coefficient>(f: &Poly<T>, x: &T) -> T {
    let (mut value, mut power) = (T::zero(), T::one());
    for coefficient in f.coefficients() {
        value += &(coefficient.clone() * power.clone());
        power = power * x.clone();
    }
    value
}

pub fn shifted<T: Coefficient>(f: &Poly<T>, c: &T) -> Poly<T> {
    let linear = vec![c.clone(), T::one()].into();
    let step = |g: Poly<T>, x: &T| sum(&product(&linear, &g), &vec![x.clone()].into());
    f.coefficients().iter().rev().fold(Poly::zero(), step)
}

pub fn derivative<T: Coefficient>(f: &Poly<T>) -> Poly<T> {
    (1..f.coefficients().len()).map(|i| term(f, i) * T::from(i as u64)).collect()
}

pub fn sequence<const P: u64>(initial: &[Zp<P>], rule: &[Zp<P>], len: usize) -> Vec<Zp<P>> {
    let mut terms = initial.to_vec();
    while terms.len() < len {
        terms.push(rule.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    terms
}
