//! Each operation by its definition.

use exact_ntt::{Coefficient, Poly, Zp};
use num_traits::{One, Zero};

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

/// f(g) modulo x^n.
pub fn composed<T: Coefficient>(f: &Poly<T>, g: &Poly<T>, n: usize) -> Poly<T> {
    let step = |h: Poly<T>, x: &T| sum(&low_product(&h, g, n), &vec![x.clone()].into());
    truncated(&f.coefficients().iter().rev().fold(Poly::zero(), step), n)
}

pub fn div_rem<const P: u64>(f: &Poly<Zp<P>>, g: &Poly<Zp<P>>) -> [Poly<Zp<P>>; 2] {
    let (mut rest, g) = (f.coefficients().to_vec(), g.coefficients());
    let scale = g[g.len() - 1].inverse().unwrap();
    let mut quotient = vec![Zp::zero(); (rest.len() + 1).saturating_sub(g.len())];
    for (i, q) in quotient.iter_mut().enumerate().rev() {
        *q = rest[i + g.len() - 1] * scale;
        rest[i..].iter_mut().zip(g).for_each(|(x, y)| *x -= *q * y);
    }
    [quotient.into(), rest.into()]
}

/// Euclid's algorithm: the monic gcd and its cofactors.
pub fn extended_gcd<const P: u64>(f: &Poly<Zp<P>>, g: &Poly<Zp<P>>) -> [Poly<Zp<P>>; 3] {
    let mut upper = [f.clone(), Poly::one(), Poly::zero()];
    let mut lower = [g.clone(), Poly::zero(), Poly::one()];
    while !lower[0].is_zero() {
        let [quotient, _] = div_rem(&upper[0], &lower[0]);
        let next = [0, 1, 2].map(|i| &upper[i] - product(&quotient, &lower[i]));
        upper = std::mem::replace(&mut lower, next);
    }
    let scale = upper[0].coefficients().last().map_or(Zp::zero(), |lead| Zp::one() / lead);
    upper.map(|h| h * scale)
}

/// The length of the shortest recurrence, after Berlekamp and Massey.
pub fn linear_complexity<const P: u64>(terms: &[Zp<P>]) -> usize {
    let (mut rule, mut spare, mut len) = (Poly::<Zp<P>>::one(), Poly::<Zp<P>>::one(), 0);
    for i in 0..terms.len() {
        spare = product(&spare, &vec![Zp::zero(), Zp::one()].into());
        let products = rule.coefficients().iter().zip(terms[..=i].iter().rev());
        let error: Zp<P> = products.map(|(c, a)| c * a).sum();
        let corrected = &rule - &spare * error;
        if !error.is_zero() && 2 * len <= i {
            (spare, len) = (rule * (Zp::one() / error), i + 1 - len);
        }
        rule = corrected;
    }
    len
}
