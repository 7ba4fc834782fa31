//! `nmod_poly`. FLINT aborts on a zero divisor and on a series with the wrong constant term.

use flint3_sys::{self as ffi, nmod_poly_struct, slong};

type Series = unsafe extern "C" fn(*mut nmod_poly_struct, *const nmod_poly_struct, slong);

/// Always holds a valid polynomial.
pub struct ModularPoly(nmod_poly_struct);

impl ModularPoly {
    pub fn new(coefficients: &[u64], modulus: u64) -> Self {
        assert_ne!(modulus, 0);
        let mut poly = Self(nmod_poly_struct::default());
        // SAFETY: the modulus is not zero.
        unsafe { ffi::nmod_poly_init(&mut poly.0, modulus) };
        for (index, &coefficient) in coefficients.iter().enumerate().rev() {
            // SAFETY: the polynomial is valid, and FLINT grows it as needed.
            unsafe { ffi::nmod_poly_set_coeff_ui(&mut poly.0, index as _, coefficient) };
        }
        poly
    }

    /// Zero, with the same modulus, whose reciprocal is not computed again.
    fn zero(&self) -> Self {
        let mod_ = ffi::nmod_t { ..self.0.mod_ };
        Self(nmod_poly_struct { mod_, ..Default::default() })
    }

    pub fn coefficients(&self) -> Vec<u64> {
        // SAFETY: a valid polynomial has `length` coefficients.
        (0..self.0.length).map(|index| unsafe { *self.0.coeffs.offset(index as _) }).collect()
    }

    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Self {
        let mut product = self.zero();
        // SAFETY: all three polynomials are valid.
        unsafe { ffi::nmod_poly_mul(&mut product.0, &self.0, &other.0) };
        product
    }

    #[inline(never)]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (mut quotient, mut remainder) = (self.zero(), self.zero());
        // SAFETY: all four polynomials are valid.
        unsafe { ffi::nmod_poly_divrem(&mut quotient.0, &mut remainder.0, &self.0, &divisor.0) };
        (quotient, remainder)
    }

    #[inline(never)]
    fn series(&self, function: Series, len: usize) -> Self {
        let mut series = self.zero();
        // SAFETY: both polynomials are valid.
        unsafe { function(&mut series.0, &self.0, len as _) };
        series
    }

    pub fn inv_series(&self, len: usize) -> Self {
        self.series(ffi::nmod_poly_inv_series, len)
    }

    pub fn log_series(&self, len: usize) -> Self {
        self.series(ffi::nmod_poly_log_series, len)
    }

    pub fn exp_series(&self, len: usize) -> Self {
        self.series(ffi::nmod_poly_exp_series, len)
    }

    #[inline(never)]
    pub fn evaluate_many(&self, points: &[u64]) -> Vec<u64> {
        let mut values = vec![0; points.len()];
        let (out, len) = (values.as_mut_ptr(), points.len() as _);
        // SAFETY: the polynomial is valid, and both arrays have `len` words.
        unsafe { ffi::nmod_poly_evaluate_nmod_vec(out, &self.0, points.as_ptr(), len) };
        values
    }

    #[inline(never)]
    pub fn interpolate(xs: &[u64], ys: &[u64], modulus: u64) -> Self {
        assert_eq!(xs.len(), ys.len());
        let (mut poly, len) = (Self::new(&[], modulus), xs.len() as _);
        // SAFETY: the polynomial is valid, and both arrays have `len` words.
        unsafe { ffi::nmod_poly_interpolate_nmod_vec(&mut poly.0, xs.as_ptr(), ys.as_ptr(), len) };
        poly
    }
}

impl Drop for ModularPoly {
    fn drop(&mut self) {
        // SAFETY: the polynomial is valid, and is not used again.
        unsafe { ffi::nmod_poly_clear(&mut self.0) }
    }
}
