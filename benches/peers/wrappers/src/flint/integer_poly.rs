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

    #[inline(never)]
    pub fn pow(&self, k: u64) -> Self {
        let mut power = Self::default();
        // SAFETY: both polynomials are valid.
        unsafe { ffi::fmpz_poly_pow(&mut power.0, &self.0, k) };
        power
    }

    #[inline(never)]
    pub fn pow_series(&self, k: u64, n: usize) -> Self {
        let mut power = Self::default();
        // SAFETY: both polynomials are valid.
        unsafe { ffi::fmpz_poly_pow_trunc(&mut power.0, &self.0, k, n as _) };
        power
    }

    /// For n from 1, and a constant term of ±1.
    #[inline(never)]
    pub fn inv_series(&self, n: usize) -> Self {
        assert!(n > 0 && self.coefficient(0).limbs() == [1]);
        let mut inverse = Self::default();
        // SAFETY: both polynomials are valid, and the inverse exists.
        unsafe { ffi::fmpz_poly_inv_series(&mut inverse.0, &self.0, n as _) };
        inverse
    }

    /// The call that checks its result, as ours does.
    #[inline(never)]
    pub fn interpolate(xs: &[Integer], ys: &[Integer]) -> Self {
        assert_eq!(xs.len(), ys.len());
        let [xs, ys] = [xs, ys].map(|all| Vec::from_iter(all.iter().map(|x| x.0)));
        let mut poly = Self::default();
        // SAFETY: both lists hold that many borrowed integers, which FLINT only reads.
        let found = unsafe {
            ffi::fmpz_poly_interpolate(&mut poly.0, xs.as_ptr(), ys.as_ptr(), xs.len() as _)
        };
        assert!(found != 0, "no polynomial over the integers has these values");
        poly
    }
}

impl Drop for IntegerPoly {
    fn drop(&mut self) {
        // SAFETY: the polynomial is valid, and is not used again.
        unsafe { ffi::fmpz_poly_clear(&mut self.0) }
    }
}
