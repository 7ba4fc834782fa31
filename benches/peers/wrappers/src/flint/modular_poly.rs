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

    pub fn revert_series(&self, len: usize) -> Self {
        self.series(ffi::nmod_poly_revert_series, len)
    }

    #[inline(never)]
    pub fn compose_series(&self, inner: &Self, len: usize) -> Self {
        let mut series = self.zero();
        // SAFETY: all three polynomials are valid.
        unsafe { ffi::nmod_poly_compose_series(&mut series.0, &self.0, &inner.0, len as _) };
        series
    }

    #[inline(never)]
    pub fn gcd(&self, other: &Self) -> Self {
        let mut gcd = self.zero();
        // SAFETY: all three polynomials are valid.
        unsafe { ffi::nmod_poly_gcd(&mut gcd.0, &self.0, &other.0) };
        gcd
    }

    #[inline(never)]
    pub fn extended_gcd(&self, other: &Self) -> [Self; 3] {
        let [mut g, mut s, mut t] = [(); 3].map(|()| self.zero());
        // SAFETY: all five polynomials are valid.
        unsafe { ffi::nmod_poly_xgcd(&mut g.0, &mut s.0, &mut t.0, &self.0, &other.0) };
        [g, s, t]
    }

    /// By the faster form, with the inverse of the reversed modulus.
    #[inline(never)]
    pub fn modpow(&self, k: u64, m: &Self) -> Self {
        let (mut reversed, mut power) = (self.zero(), self.zero());
        // SAFETY: both polynomials are valid.
        unsafe { ffi::nmod_poly_reverse(&mut reversed.0, &m.0, m.0.length) };
        let inverse = reversed.inv_series(m.0.length as _);
        // SAFETY: all four polynomials are valid.
        unsafe {
            ffi::nmod_poly_powmod_ui_binexp_preinv(&mut power.0, &self.0, k, &m.0, &inverse.0)
        };
        power
    }

    /// The distinct roots, in rising order.
    #[inline(never)]
    pub fn roots(&self) -> Vec<u64> {
        let mut factors = ffi::nmod_poly_factor_struct::default();
        // SAFETY: the list lives from its `init` to its `clear`, and holds `num` factors x − root.
        let mut roots = unsafe {
            ffi::nmod_poly_factor_init(&mut factors);
            ffi::nmod_poly_roots(&mut factors, &self.0, 0);
            let constants = (0..factors.num).map(|i| *(*factors.p.offset(i as _)).coeffs);
            let roots = Vec::from_iter(constants.map(|c| (self.0.mod_.n - c) % self.0.mod_.n));
            ffi::nmod_poly_factor_clear(&mut factors);
            roots
        };
        roots.sort_unstable();
        roots
    }

    /// The shortest recurrence c_1 … c_d of the terms, modulo a prime.
    #[inline(never)]
    pub fn find_recurrence(terms: &[u64], prime: u64) -> Vec<u64> {
        let mut state = ffi::nmod_berlekamp_massey_struct::default();
        let mut monic = Self::new(&[], prime);
        // SAFETY: the state lives from its `init` to its `clear`, and `V1` is never zero.
        unsafe {
            ffi::nmod_berlekamp_massey_init(&mut state, prime);
            ffi::nmod_berlekamp_massey_add_points(&mut state, terms.as_ptr(), terms.len() as _);
            ffi::nmod_berlekamp_massey_reduce(&mut state);
            ffi::nmod_poly_make_monic(&mut monic.0, state.V1.as_ptr());
            ffi::nmod_berlekamp_massey_clear(&mut state);
        }
        monic.coefficients().iter().rev().skip(1).map(|c| (prime - c) % prime).collect()
    }

    /// The values at the first `len` powers of r², which must be distinct.
    #[inline(never)]
    pub fn evaluate_geometric(&self, r: u64, len: usize) -> Vec<u64> {
        let mut values = vec![0; len];
        let out = values.as_mut_ptr();
        // SAFETY: the polynomial is valid, and the array has `len` words.
        unsafe { ffi::nmod_poly_evaluate_geometric_nmod_vec_fast(out, &self.0, r, len as _) };
        values
    }

    /// The polynomial with these values at the powers of r², which must be distinct.
    #[inline(never)]
    pub fn interpolate_geometric(r: u64, ys: &[u64], modulus: u64) -> Self {
        let (mut poly, len) = (Self::new(&[], modulus), ys.len() as _);
        // SAFETY: the polynomial is valid, and the array has `len` words.
        unsafe {
            ffi::nmod_poly_interpolate_geometric_nmod_vec_fast(&mut poly.0, r, ys.as_ptr(), len)
        };
        poly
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
