//! Montgomery's reduction, which adds the multiple of an odd m that clears the low limbs.

use crate::field::modular::word_inverse;
use crate::isa::rows::{LONGEST_ROW, Plain, Rows};
use crate::limbs::carry::{add_assign, is_less, sub_assign};

#[derive(Clone, Copy)]
pub(super) struct Montgomery {
    /// −1/m modulo B.
    factor: u64,
}

impl Montgomery {
    pub(super) fn new(m: &[u64]) -> Self {
        Self { factor: word_inverse(m[0]).wrapping_neg() }
    }

    /// Leaves t / B^n mod m in the low half of t, which has 2n limbs and is below m · B^n.
    pub(super) fn reduce(self, t: &mut [u64], m: &[u64]) {
        #[cfg(target_arch = "x86_64")]
        if let Some(rows) = crate::isa::adx::Adx::chosen() {
            return self.reduce_by(rows, t, m);
        }
        self.reduce_by(Plain, t, m);
    }

    #[inline(always)]
    fn reduce_by<R: Rows>(self, rows: R, t: &mut [u64], m: &[u64]) {
        let n = m.len();
        for start in (0..n).step_by(R::LIMBS) {
            let clear = match (n - start).min(R::LIMBS) {
                1 => Self::clear_band::<R, 1>,
                2 => Self::clear_band::<R, 2>,
                3 => Self::clear_band::<R, 3>,
                4 => Self::clear_band::<R, 4>,
                5 => Self::clear_band::<R, 5>,
                6 => Self::clear_band::<R, 6>,
                7 => Self::clear_band::<R, 7>,
                _ => Self::clear_band::<R, LONGEST_ROW>,
            };
            clear(self, rows, &mut t[start..][..n], m);
        }
        // The sum is (t + q · m) / B^n with q < B^n, so it is below 2m.
        let (sum, high) = t.split_at_mut(n);
        if add_assign(sum, high) || !is_less(sum, m) {
            sub_assign(sum, m);
        }
        debug_assert!(is_less(sum, m));
    }

    /// Adds the q · m that clears the low N limbs of t, which is as long as m. The N limbs that
    /// carry out of t take their place, to be added after the last band.
    fn clear_band<R: Rows, const N: usize>(self, rows: R, t: &mut [u64], m: &[u64]) {
        let (t_low, t_high) = t.split_first_chunk_mut::<N>().expect("a band fits in t");
        let (m_low, m_high) = m.split_first_chunk::<N>().expect("a band fits in m");
        let (mut window, mut q) = ([0; LONGEST_ROW], [0; N]);
        for (q, &limb) in q.iter_mut().zip(&*t_low) {
            *q = limb.wrapping_add(window[0]).wrapping_mul(self.factor);
            let cleared = rows.add(&mut window, limb, *q, m_low);
            debug_assert_eq!(cleared, 0);
        }
        for (limb, &m) in t_high.iter_mut().zip(m_high) {
            *limb = rows.add(&mut window, *limb, m, &q);
        }
        t_low.copy_from_slice(&window[..N]);
    }
}
