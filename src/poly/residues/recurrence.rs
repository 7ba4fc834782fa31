//! One far term of a linear recurrence, after Bostan and Mori.

use super::division::quotient;
use super::ring::Ring;
use crate::Word;
use crate::convolve::cyclic::Cyclic;

/// Term k of the sequence, for two lists of one length from 1.
pub(in crate::poly) fn term<W: Word>(ring: Ring<W>, initial: &[W], rule: &[W], mut k: u64) -> W {
    // The sequence is the series h/f.
    let order = rule.len();
    let mut f = Vec::from_iter([ring.one()].into_iter().chain(rule.iter().map(|&c| ring.neg(c))));
    let mut h = ring.low_product(initial, &f, order);

    // Times f(−x) above and below, the denominator is even. So only the terms of the numerator
    // with the parity of k matter, and k halves. Each part has half the length of the whole.
    let cyclic = Cyclic::at_least(ring.p, order + 1, 2);
    let image = |a: &[W], parity: usize, shift: usize, negate: bool| {
        let mut part = vec![ring.zero(); shift];
        part.extend(a[parity..].iter().step_by(2).map(|&x| if negate { ring.neg(x) } else { x }));
        cyclic.keep(&part)
    };
    while k > 2 * order as u64 {
        let (f_even, f_odd) = (image(&f, 0, 0, false), image(&f, 1, 0, false));
        let (h_odd, minus_x_f_odd) = (image(&h, 1, 0, false), image(&f, 1, 1, true));
        let signed_h_even = image(&h, 0, 0, k % 2 == 1);
        let numerator = match k % 2 {
            0 => [(&signed_h_even, &f_even), (&h_odd, &minus_x_f_odd)],
            _ => [(&signed_h_even, &f_odd), (&h_odd, &f_even)],
        };
        cyclic.sum(&numerator.map(Into::into), 0, &mut h);
        cyclic.sum(&[[&f_even, &f_even], [&f_odd, &minus_x_f_odd]], 0, &mut f);
        k /= 2;
    }
    quotient(ring, &h, &f, k as usize + 1)[k as usize]
}
