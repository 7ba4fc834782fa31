//! `fmpz_poly`.

use super::Integer;
use flint3_sys as ffi;

/// Always holds a valid polynomial. The default, all zero bytes, is what `fmpz_poly_init` makes.
#[derive(Default)]
pub struct IntegerPoly(ffi::fmpz_poly_struct);

impl IntegerPoly {
    pub fn new(coefficients: &[Integer]) -> Self {
        let mut poly = Self::default();
        for (index, coefficient) in coefficients.iter().enumerate().rev() {
            // SAFETY: both are valid, and FLINT grows the polynomial as needed.
            unsafe { ffi::fmpz_poly_set_coeff_fmpz(&mut poly.0, index as _, &coefficient.0) };
        }
        poly
    }

    pub fn coefficient(&self, index: usize) -> Integer {
        let mut coefficient = Integer::default();
        // SAFETY: both are valid, and an index past the end gives zero.
        unsafe { ffi::fmpz_poly_get_coeff_fmpz(&mut coefficient.0, &self.0, index as _) };
        coefficient
    }

    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Self {
        let mut product = Self::default();
        // SAFETY: all three polynomials are valid.
        unsafe { ffi::fmpz_poly_mul(&mut product.0, &self.0, &other.0) };
        product
    }
}

impl Drop for IntegerPoly {
    fn drop(&mut self) {
        // SAFETY: the polynomial is valid, and is not used again.
        unsafe { ffi::fmpz_poly_clear(&mut self.0) }
    }
}
