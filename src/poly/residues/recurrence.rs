//! Linear recurrences: far terms of one, and the shortest that fits given terms.

use super::division::{div_rem, quotient};
use super::half_gcd::{Pair, half_gcd};
use super::power::modpow;
use super::products::sub;
use crate::Result;
use crate::poly::checks::require_equal_lengths;
use crate::poly::limits::checked_len;
use crate::poly::ring::{Cyclic, Ring, Slices};

/// The numerator and denominator of the series whose terms are the sequence.
fn fraction<R: Ring>(ring: R, initial: &[R::Element], rule: &[R::Element]) -> Result<Pair<R>> {
    require_equal_lengths(initial, rule)?;
    let f = Vec::from_iter([ring.one()].into_iter().chain(rule.iter().map(|c| ring.neg(c))));
    Ok([ring.low_product(initial, &f, rule.len()), f])
}

/// Term k of the sequence, after Bostan and Mori.
pub(super) fn nth_term<R: Ring>(
    ring: R,
    initial: &[R::Element],
    rule: &[R::Element],
    mut k: u64,
) -> Result<R::Element> {
    require_equal_lengths(initial, rule)?;
    let order = rule.len();
    if k < order as u64 || order == 0 {
        return Ok(ring.term(initial, k as usize));
    }
    let [mut h, mut f] = fraction(ring, initial, rule)?;

    // Times f(−x) above and below, the denominator is even. So only the terms of the numerator
    // with the parity of k matter, and k halves. Each part has half the length of the whole.
    let cyclic = ring.cyclic(order + 1, 2);
    let part = |a: &[R::Element], parity: usize, shift: usize, negate: bool| {
        let mut part = vec![ring.zero(); shift];
        part.extend(a[parity..].iter().step_by(2).cloned());
        if negate {
            ring.map(&mut part, R::neg);
        }
        cyclic.keep(&part)
    };
    while k > 2 * order as u64 {
        let (f_even, f_odd) = (part(&f, 0, 0, false), part(&f, 1, 0, false));
        let (h_odd, minus_x_f_odd) = (part(&h, 1, 0, false), part(&f, 1, 1, true));
        let signed_h_even = part(&h, 0, 0, k % 2 == 1);
        let numerator = match k % 2 {
            0 => [[&signed_h_even, &f_even], [&h_odd, &minus_x_f_odd]],
            _ => [[&signed_h_even, &f_odd], [&h_odd, &f_even]],
        };
        cyclic.sum(&numerator, 0, &mut h);
        cyclic.sum(&[[&f_even, &f_even], [&f_odd, &minus_x_f_odd]], 0, &mut f);
        k /= 2;
    }
    Ok(quotient(ring, &h, &f, k as usize + 1)[k as usize].clone())
}

/// `count` terms from term k on, after Fiduccia: with Σ r[j]·x^j = x^k modulo the characteristic
/// polynomial, term k + i is the sum of r[j] times term i + j.
pub(super) fn consecutive_terms<R: Ring>(
    ring: R,
    initial: &[R::Element],
    rule: &[R::Element],
    k: u64,
    count: usize,
) -> Result<Vec<R::Element>> {
    let count = checked_len(count as u64)?;
    let [h, f] = fraction(ring, initial, rule)?;
    let mut terms = ring.zeros(count);
    // Modulo 1 the characteristic polynomial is zero, as is every term.
    if ring.modulus() != [1] {
        let r = modpow(ring, &[ring.zero(), ring.one()], &[k], &ring.reversed(&f))?;
        let degree = r.len().saturating_sub(1);
        let first_terms = quotient(ring, &h, &f, count + degree);
        ring.write_range(&mut terms, &ring.reversed(&r), &first_terms, degree);
    }
    Ok(terms)
}

/// The shortest recurrence that n terms obey.
///
/// Euclid's algorithm on x^n and the terms, highest first, gives remainders r = u·x^n + v·terms.
/// The first v of higher degree than its r is a multiple of the characteristic polynomial.
pub(super) fn find_recurrence<R: Ring>(ring: R, terms: &[R::Element]) -> Result<Vec<R::Element>> {
    let n = terms.len();
    let descending = ring.trim(ring.reversed(terms).to_vec());
    if descending.is_empty() {
        return Ok(Vec::new());
    }
    let mut power = ring.zeros(n + 1);
    power[n] = ring.one();
    let matrix = half_gcd(ring, [&power, &descending], n / 2)?;
    let [a, b] = matrix.apply(ring, [&power, &descending]);
    let [[_, earlier], [_, mut v]] = matrix.rows;
    if b.len() >= v.len() {
        let [q, _] = div_rem(ring, &a, &b)?;
        v = ring.trim(sub(ring, &earlier, &ring.product(&q, &v)));
    }
    let lead = v.pop().expect("a cofactor of the terms is not zero");
    ring.scale(&mut v, ring.neg(&ring.invert(&lead, "leading coefficient")?));
    v.reverse();
    Ok(v)
}
