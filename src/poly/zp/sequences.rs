//! Sequences over `Zp`: linear recurrences, and the values of a polynomial along a progression.

use super::{A_FIELD, with_ring};
use crate::{Poly, Result, Zp};

/// The term a_k of the sequence with a_i = Σ c_j · a_(i−j), in O(d log d · log k).
///
/// `initial` holds a_0 … a_(d−1), and `recurrence` holds c_1 … c_d. If d is 0, every term is 0.
///
/// # Errors
///
/// The two lists differ in length.
///
/// ```
/// use exact_ntt::{Zp, nth_term};
///
/// let fibonacci = |k| nth_term::<1_000_000_007>(&[0, 1].map(Zp::new), &[1, 1].map(Zp::new), k);
/// assert_eq!(fibonacci(10)?.value(), 55);
/// assert_eq!(fibonacci(1_000_000_000_000_000_000)?.value(), 209_783_453);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn nth_term<const P: u64>(initial: &[Zp<P>], recurrence: &[Zp<P>], k: u64) -> Result<Zp<P>> {
    with_ring!(P, |ring| Ok(ring
        .nth_term(&ring.words(initial), &ring.words(recurrence), k)?
        .into()))
}

/// The `count` terms from a_k on, of the sequence that [`nth_term`] takes. It costs about as much as
/// that, and O(count · log d) more.
///
/// # Errors
///
/// The two lists differ in length, or `count` is past the limit of 2³⁰ (2²⁶ on 32-bit targets).
///
/// ```
/// use exact_ntt::{Zp, consecutive_terms};
///
/// let fibonacci = consecutive_terms::<101>(&[0, 1].map(Zp::new), &[1, 1].map(Zp::new), 8, 3)?;
/// assert_eq!(fibonacci, [21, 34, 55].map(Zp::new));
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn consecutive_terms<const P: u64>(
    initial: &[Zp<P>],
    recurrence: &[Zp<P>],
    k: u64,
    count: usize,
) -> Result<Vec<Zp<P>>> {
    with_ring!(P, |ring| {
        let (initial, recurrence) = (ring.words(initial), ring.words(recurrence));
        Ok(ring.residues(&ring.consecutive_terms(&initial, &recurrence, k, count)?))
    })
}

/// The shortest c_1 … c_d with a_i = Σ c_j · a_(i−j) for all the given terms from a_d on, in the form
/// that [`nth_term`] takes. It is unique if there are at least 2d terms. n terms take O(n log² n).
///
/// ```
/// use exact_ntt::{Zp, find_recurrence};
///
/// let pell = [0, 1, 2, 5, 12, 29].map(Zp::<101>::new);
/// assert_eq!(find_recurrence(&pell), [2, 1].map(Zp::new));
/// ```
pub fn find_recurrence<const P: u64>(terms: &[Zp<P>]) -> Vec<Zp<P>> {
    with_ring!(P, |ring| ring.residues(&ring.find_recurrence(&ring.words(terms)).expect(A_FIELD)))
}

/// f(`start`), f(`start` + 1), … in `count` values, where f has degree below n and the n `samples`
/// are f(0) … f(n − 1). It takes one product.
///
/// # Errors
///
/// n is above `P`, so that a point repeats. Or `count` is past the limit of 2³⁰ (2²⁶ on 32-bit
/// targets).
///
/// ```
/// use exact_ntt::{Zp, shift_samples};
///
/// let squares = shift_samples(&[0, 1, 4].map(Zp::<101>::new), &Zp::new(9), 2)?;
/// assert_eq!(squares, [81, 100].map(Zp::new));
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn shift_samples<const P: u64>(
    samples: &[Zp<P>],
    start: &Zp<P>,
    count: usize,
) -> Result<Vec<Zp<P>>> {
    with_ring!(P, |ring| {
        Ok(ring.residues(&ring.shift_samples(&ring.words(samples), &ring.word(start), count)?))
    })
}

impl<const P: u64> Poly<Zp<P>> {
    /// The values at `a`·`r`ⁱ, for i below `count`, with 0⁰ = 1. It takes one product, unless `r` is 0.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x^2 + 1".parse()?;
    /// assert_eq!(f.evaluate_geometric(&Zp::new(1), &Zp::new(3), 3), [2, 10, 82].map(Zp::new));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn evaluate_geometric(&self, a: &Zp<P>, r: &Zp<P>, count: usize) -> Vec<Zp<P>> {
        with_ring!(P, |ring| {
            let (a, r) = (ring.word(a), ring.word(r));
            ring.residues(&ring.evaluate_geometric(&ring.terms(self), &a, &r, count))
        })
    }

    /// The polynomial of degree below n whose value at each `a`·`r`ⁱ is `ys[i]`. It takes two
    /// products.
    ///
    /// # Errors
    ///
    /// A point repeats.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let ys = [2, 10, 82].map(Zp::<101>::new);
    /// assert_eq!(Poly::interpolate_geometric(&Zp::new(1), &Zp::new(3), &ys)?.to_string(), "x^2 + 1");
    /// assert!(Poly::interpolate_geometric(&Zp::new(1), &Zp::from(-1), &ys).is_err());
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn interpolate_geometric(a: &Zp<P>, r: &Zp<P>, ys: &[Zp<P>]) -> Result<Self> {
        with_ring!(P, |ring| {
            let (a, r) = (ring.word(a), ring.word(r));
            Ok(ring.poly(&ring.interpolate_geometric(&a, &r, &ring.words(ys))?))
        })
    }
}
