//! `Field` for num-complex's floating-point numbers.

use super::Field;
use num_complex_04::{Complex, Complex64};
use num_traits::Zero;
use std::f64::consts::TAU;

macro_rules! complex_field {
    ($float:ty, $tolerance:expr) => {
        impl Field for Complex<$float> {
            fn inverse(&self) -> Option<Self> {
                (!self.is_zero()).then(|| self.finv())
            }

            fn is_close(&self, other: &Self) -> bool {
                (self - other).norm() <= $tolerance * other.norm().max(1.0)
            }

            fn twiddles(&self, order: usize) -> Option<Vec<Self>> {
                // ω^(n/2) must be close to −1, as far as the rounding of ω itself allows.
                let slack = (2.0 * $tolerance / order as f64).max(8.0 * <$float>::EPSILON as f64);
                let omega = Complex64::new(self.re.into(), self.im.into());
                let powers = powers_of_nearest_root(omega, order, slack)?;
                Some(powers.map(|power| Self::new(power.re as _, power.im as _)).collect())
            }
        }
    };
}

complex_field!(f32, 2e-2);
complex_field!(f64, 1e-6);

/// The first half of the powers of the n-th root of unity that is nearest to `omega`, if that root
/// is primitive and at most `slack` away.
fn powers_of_nearest_root(
    omega: Complex64,
    n: usize,
    slack: f64,
) -> Option<impl Iterator<Item = Complex64>> {
    // The root is e^(2πik/n). Wrapping keeps k and its multiples right modulo n, a power of two.
    let k = (omega.arg() / TAU * n as f64).round() as isize as usize;
    let power = move |j: usize| turn((j.wrapping_mul(k) % n) as f64 / n as f64);
    let is_primitive = n.is_power_of_two() && (k % 2 == 1 || n == 1);
    (is_primitive && (omega - power(1)).norm() <= slack).then(|| (0..n.div_ceil(2)).map(power))
}

/// e^(2πi·`fraction`). Whole quarter turns are exact, so only an angle up to π/4 is rounded.
fn turn(fraction: f64) -> Complex64 {
    let quarters = (4.0 * fraction).round();
    Complex64::cis(TAU * (fraction - quarters / 4.0)) * Complex64::i().powu(quarters as u32)
}
