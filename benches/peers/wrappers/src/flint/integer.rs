//! `fmpz`.

use flint3_sys as ffi;
use std::ffi::{CStr, c_char};

/// Always holds a valid `fmpz`. The default, a zero word, is the integer 0.
#[derive(Default)]
#[repr(transparent)]
pub struct Integer(pub(super) ffi::fmpz);

impl Integer {
    pub fn new(limbs: &[u64]) -> Self {
        let mut number = Self::default();
        if !limbs.is_empty() {
            // SAFETY: the pointer and the length, which is positive, are one slice's.
            unsafe { ffi::fmpz_set_ui_array(&mut number.0, limbs.as_ptr(), limbs.len() as _) };
        }
        number
    }

    pub fn negated(&self) -> Self {
        let mut negated = Self::default();
        // SAFETY: both integers are valid.
        unsafe { ffi::fmpz_neg(&mut negated.0, &self.0) };
        negated
    }

    pub fn is_negative(&self) -> bool {
        // SAFETY: the integer is valid.
        unsafe { ffi::fmpz_sgn(&self.0) < 0 }
    }

    /// The limbs of the absolute value.
    pub fn limbs(&self) -> Vec<u64> {
        if self.is_negative() {
            return self.negated().limbs();
        }
        // SAFETY: the integer is valid.
        let len = unsafe { ffi::fmpz_size(&self.0) };
        let mut limbs = vec![0; len as usize];
        if len > 0 {
            // SAFETY: the integer is positive, and `limbs` is as long as it.
            unsafe { ffi::fmpz_get_ui_array(limbs.as_mut_ptr(), len, &self.0) };
        }
        limbs
    }

    #[inline(never)]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (mut quotient, mut remainder) = (Self::default(), Self::default());
        // SAFETY: all four integers are valid. FLINT aborts on a zero divisor.
        unsafe { ffi::fmpz_tdiv_qr(&mut quotient.0, &mut remainder.0, &self.0, &divisor.0) };
        (quotient, remainder)
    }

    #[inline(never)]
    pub fn root(&self, n: u32) -> Self {
        let mut root = Self::default();
        // SAFETY: both integers are valid. FLINT aborts if there is no such root.
        unsafe { ffi::fmpz_root(&mut root.0, &self.0, n.into()) };
        root
    }

    #[inline(never)]
    pub fn remainders(&self, moduli: &[Self]) -> Vec<Self> {
        let mut remainders = Vec::from_iter(moduli.iter().map(|_| Self::default()));
        let mut tree = std::mem::MaybeUninit::uninit();
        let tree = tree.as_mut_ptr();
        // SAFETY: the first call initialises the tree. Both lists hold so many valid integers.
        unsafe {
            ffi::fmpz_multi_mod_init(tree);
            let status =
                ffi::fmpz_multi_mod_precompute(tree, moduli.as_ptr().cast(), moduli.len() as _);
            assert_ne!(status, 0, "a modulus is zero");
            ffi::fmpz_multi_mod_precomp(remainders.as_mut_ptr().cast(), tree, &self.0, 0);
            ffi::fmpz_multi_mod_clear(tree);
        }
        remainders
    }

    #[inline(never)]
    pub fn crt(residues: &[Self], moduli: &[Self]) -> Self {
        assert!(residues.len() == moduli.len() && !moduli.is_empty());
        let (mut x, len) = (Self::default(), moduli.len() as _);
        // SAFETY: x is valid, and both lists hold `len` valid integers.
        let status = unsafe {
            ffi::fmpz_multi_CRT(&mut x.0, moduli.as_ptr().cast(), residues.as_ptr().cast(), len, 0)
        };
        assert_ne!(status, 0, "a factor is shared");
        x
    }

    #[inline(never)]
    pub fn factorial(n: u32) -> Self {
        let mut number = Self::default();
        // SAFETY: the integer is valid.
        unsafe { ffi::fmpz_fac_ui(&mut number.0, n.into()) };
        number
    }

    #[inline(never)]
    pub fn to_decimal(&self) -> Decimal {
        // SAFETY: the integer is valid, and the null pointer asks FLINT to allocate.
        Decimal(unsafe { ffi::fmpz_get_str(std::ptr::null_mut(), 10, &self.0) })
    }

    #[inline(never)]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        let mut power = Self::default();
        // SAFETY: all four integers are valid. FLINT aborts unless the modulus is positive.
        unsafe { ffi::fmpz_powm(&mut power.0, &self.0, &exponent.0, &modulus.0) };
        power
    }

    #[inline(never)]
    pub fn is_probable_prime(&self) -> bool {
        // SAFETY: the integer is valid.
        unsafe { ffi::fmpz_is_probabprime_BPSW(&self.0) != 0 }
    }

    #[inline(never)]
    pub fn from_decimal(text: &CStr) -> Self {
        let mut number = Self::default();
        // SAFETY: `number` is valid, and `text` ends in a zero byte.
        let status = unsafe { ffi::fmpz_set_str(&mut number.0, text.as_ptr(), 10) };
        assert_eq!(status, 0, "FLINT refuses the digits");
        number
    }
}

impl Drop for Integer {
    fn drop(&mut self) {
        // SAFETY: the integer is valid, and is not used again.
        unsafe { ffi::fmpz_clear(&mut self.0) }
    }
}

/// Digits in a C string that FLINT allocated.
pub struct Decimal(*mut c_char);

impl AsRef<[u8]> for Decimal {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: the string lives until `self` is dropped.
        unsafe { CStr::from_ptr(self.0) }.to_bytes()
    }
}

impl Drop for Decimal {
    fn drop(&mut self) {
        // SAFETY: FLINT allocated the string, and it is not used again.
        unsafe { ffi::flint_free(self.0.cast()) }
    }
}
