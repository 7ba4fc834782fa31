//! `fmpz_mod_poly`. FLINT aborts on a divisor whose leading coefficient has no inverse.

use super::Integer;
use flint3_sys as ffi;

/// Always holds a valid context.
pub struct WideModulus(ffi::fmpz_mod_ctx_struct);

impl WideModulus {
    pub fn new(limbs: &[u64]) -> Self {
        assert!(limbs.iter().any(|&limb| limb != 0));
        let mut context = ffi::fmpz_mod_ctx_struct::default();
        // SAFETY: the modulus is a valid integer, and is positive.
        unsafe { ffi::fmpz_mod_ctx_init(&mut context, &Integer::new(limbs).0) };
        Self(context)
    }

    /// Zero bytes are what `fmpz_mod_poly_init` makes.
    fn zero(&self) -> WidePoly<'_> {
        WidePoly { poly: Default::default(), context: &self.0 }
    }

    pub fn poly(&self, coefficients: &[Integer]) -> WidePoly<'_> {
        let mut f = self.zero();
        for (index, x) in coefficients.iter().enumerate().rev() {
            // SAFETY: all three are valid, and FLINT grows the polynomial as needed.
            unsafe { ffi::fmpz_mod_poly_set_coeff_fmpz(&mut f.poly, index as _, &x.0, &self.0) };
        }
        f
    }

    #[inline(never)]
    pub fn mul(&self, a: &WidePoly, b: &WidePoly) -> WidePoly<'_> {
        let mut product = self.zero();
        // SAFETY: the context and all three polynomials are valid.
        unsafe { ffi::fmpz_mod_poly_mul(&mut product.poly, &a.poly, &b.poly, &self.0) };
        product
    }

    #[inline(never)]
    pub fn div_rem(&self, a: &WidePoly, b: &WidePoly) -> (WidePoly<'_>, WidePoly<'_>) {
        let (mut q, mut r) = (self.zero(), self.zero());
        // SAFETY: the context and all four polynomials are valid.
        unsafe { ffi::fmpz_mod_poly_divrem(&mut q.poly, &mut r.poly, &a.poly, &b.poly, &self.0) };
        (q, r)
    }
}

impl Drop for WideModulus {
    fn drop(&mut self) {
        // SAFETY: the context is valid, and is not used again.
        unsafe { ffi::fmpz_mod_ctx_clear(&mut self.0) }
    }
}

/// Always holds a valid polynomial.
pub struct WidePoly<'a> {
    poly: ffi::fmpz_mod_poly_struct,
    context: &'a ffi::fmpz_mod_ctx_struct,
}

impl WidePoly<'_> {
    pub fn coefficients(&self) -> impl Iterator<Item = Integer> {
        (0..self.poly.length).map(|index| {
            let mut x = Integer::default();
            // SAFETY: all three are valid.
            unsafe { ffi::fmpz_mod_poly_get_coeff_fmpz(&mut x.0, &self.poly, index, self.context) };
            x
        })
    }
}

impl Drop for WidePoly<'_> {
    fn drop(&mut self) {
        // SAFETY: the polynomial is valid, and is not used again.
        unsafe { ffi::fmpz_mod_poly_clear(&mut self.poly, self.context) }
    }
}
