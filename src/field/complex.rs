//! `Field` for num-complex's floating-point numbers.

use super::Field;
use num_complex_04::Complex;
use num_traits::Zero;

// ω^(n/2) is off by about n/2 roundings of ω. The tolerances admit a correctly rounded ω up to
// n = 2^18 in `f32` and 2^32 in `f64`, while a root of another power-of-two order is off by 1 or more.
macro_rules! complex_field {
    ($float:ty, $tolerance:expr) => {
        impl Field for Complex<$float> {
            fn inverse(&self) -> Option<Self> {
                (!self.is_zero()).then(|| self.finv())
            }

            fn is_close(&self, other: &Self) -> bool {
                (self - other).norm() <= $tolerance * other.norm().max(1.0)
            }
        }
    };
}

complex_field!(f32, 2e-2);
complex_field!(f64, 1e-6);
