//! An integer of any type, read as a sign and limbs.

use super::carry::trimmed;

/// A bound on `Integer` or `Big` brings these names into scope, so they avoid those of num-traits.
pub trait SignedLimbs: Sync {
    fn has_minus_sign(&self) -> bool;

    /// The bit length of the absolute value.
    fn magnitude_bits(&self) -> u64;

    /// The absolute value, lowest limb first, with no high zeros.
    fn magnitude_limbs(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator;
}

/// A natural number, which may have high zeros.
impl SignedLimbs for &[u64] {
    #[inline]
    fn has_minus_sign(&self) -> bool {
        false
    }

    #[inline]
    fn magnitude_bits(&self) -> u64 {
        let limbs = trimmed(self);
        limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    #[inline]
    fn magnitude_limbs(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator {
        trimmed(self).iter().copied()
    }
}

macro_rules! primitive {
    ($($type:ty)*) => {$(
        impl SignedLimbs for $type {
            #[inline]
            fn has_minus_sign(&self) -> bool {
                self.cmp(&0).is_lt()
            }

            #[inline]
            fn magnitude_bits(&self) -> u64 {
                u64::from(u128::BITS - (self.abs_diff(0) as u128).leading_zeros())
            }

            #[inline]
            fn magnitude_limbs(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator {
                let magnitude = self.abs_diff(0) as u128;
                let len = usize::from(magnitude != 0) + usize::from(magnitude >> 64 != 0);
                (0..len).map(move |limb| (magnitude >> (64 * limb)) as u64)
            }
        }
    )*};
}

primitive!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
