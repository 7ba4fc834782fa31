//! GMP: `mpn` for limb products, and `mpz` for the rest.

use gmp_mpfr_sys::gmp;
use rug::{Complete, integer::Order};
use std::ffi::CStr;

pub fn version() -> String {
    format!("{}.{}.{}", gmp::VERSION, gmp::VERSION_MINOR, gmp::VERSION_PATCHLEVEL)
}

/// A new product of `a` and `b`, which `fill` writes. It is not zeroed first.
///
/// # Safety
/// `fill` must write all `a.len() + b.len()` limbs.
pub(crate) unsafe fn new_product(a: &[u64], b: &[u64], fill: impl FnOnce(*mut u64)) -> Vec<u64> {
    assert!(a.len() >= b.len() && !b.is_empty(), "the longer operand comes first");
    let mut product = Vec::with_capacity(a.len() + b.len());
    fill(product.as_mut_ptr());
    // SAFETY: the caller's `fill` has written this many limbs.
    unsafe { product.set_len(a.len() + b.len()) };
    product
}

#[inline(never)]
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    // SAFETY: `new_product` checks the order of the lengths, and `mpn_mul` writes their sum.
    unsafe {
        new_product(a, b, |out| {
            gmp::mpn_mul(out, a.as_ptr(), a.len() as _, b.as_ptr(), b.len() as _);
        })
    }
}

#[inline(never)]
pub fn square(a: &[u64]) -> Vec<u64> {
    // SAFETY: `new_product` checks that `a` is not empty, and `mpn_sqr` writes twice its length.
    unsafe { new_product(a, a, |out| gmp::mpn_sqr(out, a.as_ptr(), a.len() as _)) }
}

pub fn remainder(limbs: &[u64], modulus: u64) -> u64 {
    assert_ne!(modulus, 0);
    // SAFETY: the pointer and the length are one slice's, and the modulus is not zero.
    unsafe { gmp::mpn_mod_1(limbs.as_ptr(), limbs.len() as _, modulus) }
}

pub struct Integer(rug::Integer);

impl Integer {
    pub fn new(limbs: &[u64]) -> Self {
        Self(rug::Integer::from_digits(limbs, Order::Lsf))
    }

    pub fn limbs(&self) -> Vec<u64> {
        self.0.to_digits(Order::Lsf)
    }

    #[inline(never)]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.0.div_rem_ref(&divisor.0).complete();
        (Self(quotient), Self(remainder))
    }

    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Self {
        Self((&self.0 * &other.0).complete())
    }

    #[inline(never)]
    pub fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd_ref(&other.0).complete())
    }

    #[inline(never)]
    pub fn extended_gcd(&self, other: &Self) -> [Self; 3] {
        let (gcd, s, t) = self.0.extended_gcd_ref(&other.0).complete();
        [gcd, s, t].map(Self)
    }

    #[inline(never)]
    pub fn root(&self, n: u32) -> Self {
        Self(self.0.root_ref(n).complete())
    }

    #[inline(never)]
    pub fn binomial(n: u32, k: u32) -> Self {
        Self(rug::Integer::binomial_u(n, k).complete())
    }

    #[inline(never)]
    pub fn factorial(n: u32) -> Self {
        Self(rug::Integer::factorial(n).complete())
    }

    #[inline(never)]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        Self(self.0.pow_mod_ref(&exponent.0, &modulus.0).expect("no inverse exists").complete())
    }

    /// With up to 24 rounds, GMP runs the Baillie–PSW test and nothing more.
    #[inline(never)]
    pub fn is_probable_prime(&self) -> bool {
        self.0.is_probably_prime(24) != rug::integer::IsPrime::No
    }

    pub fn next_prime(self) -> Self {
        Self(self.0.next_prime())
    }

    #[inline(never)]
    pub fn to_decimal(&self) -> String {
        self.0.to_string_radix(10)
    }

    #[inline(never)]
    pub fn from_decimal(text: &CStr) -> Self {
        let mut number = rug::Integer::new();
        // SAFETY: `number` is initialised, and `text` ends in a zero byte.
        let status = unsafe { gmp::mpz_set_str(number.as_raw_mut(), text.as_ptr(), 10) };
        assert_eq!(status, 0, "GMP refuses the digits");
        Self(number)
    }
}
