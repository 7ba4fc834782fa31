//! A polynomial times one coefficient, modulo a word.

use crate::Word;
use crate::field::modular::{mul_high, mul_low_halves};
use crate::field::reciprocal::Reciprocal;
use crate::isa::vectorized;
use crate::lanes::{Canonical, Lanes, Twiddle, WordLanes, shoup};

/// out = `factor` · long. Both may be unreduced.
pub(super) fn multiply<W: Word>(out: &mut [W], long: &[W], factor: u64, m: u64) {
    // Shoup's quotient is short by less than 2, which leaves a remainder below 2m.
    let least = move |rest: u64| rest.min(rest.wrapping_sub(m));
    if size_of::<W>() == 4 {
        let Twiddle { root, companion } = shoup(factor.into(), m, 32);
        let rest = move |x| {
            mul_low_halves(x, root) - mul_low_halves(mul_low_halves(x, companion) >> 32, m)
        };
        vectorized(
            #[inline(always)]
            move || map(out, long, |x| least(rest(x))),
        );
    } else if m <= 1 << 63 {
        let Twiddle { root, companion } = shoup(factor.into(), m, 64);
        let multiple = |x| mul_high(x, companion).wrapping_mul(m);
        map(out, long, |x| least(x.wrapping_mul(root).wrapping_sub(multiple(x))));
    } else if m % 2 == 1 {
        let lanes = Canonical::new(m);
        let factor = lanes.constant(factor % m);
        map(out, long, |x| lanes.mul(x, &factor));
    } else {
        let (divisor, factor) = (Reciprocal::new(m), factor % m);
        map(out, long, |x| divisor.mul(x, factor));
    }
}

#[inline(always)]
fn map<W: Word>(out: &mut [W], long: &[W], residue: impl Fn(u64) -> u64) {
    for (slot, &x) in out.iter_mut().zip(long) {
        if size_of::<W>() == 8 {
            // Keeps the loop out of vector registers, which have no such products.
            std::hint::black_box(());
        }
        *slot = W::truncate(residue(x.into()));
    }
}
