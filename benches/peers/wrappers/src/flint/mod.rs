//! FLINT, which uses one thread unless it is told otherwise.

mod integer;
mod integer_poly;
mod modular_poly;
mod wide_poly;

pub use integer::{Decimal, Integer};
pub use integer_poly::IntegerPoly;
pub use modular_poly::ModularPoly;
pub use wide_poly::{WideModulus, WidePoly};

use crate::gmp::new_product;
use std::ffi::{CStr, c_char, c_long, c_void};

// flint3-sys has no bindings for the headers that declare these.
unsafe extern "C" {
    static flint_version: c_char;
    safe fn get_default_mpn_ctx() -> *mut c_void;
    fn flint_mpn_mul(out: *mut u64, a: *const u64, n: c_long, b: *const u64, m: c_long) -> u64;
    fn flint_mpn_mul_n(out: *mut u64, a: *const u64, b: *const u64, n: c_long);
    fn flint_mpn_sqr(out: *mut u64, a: *const u64, n: c_long) -> u64;
}

/// Names this build. The race links only if FLINT has `fft_small`, which defines the context.
pub fn version() -> String {
    assert!(!get_default_mpn_ctx().is_null(), "fft_small has no context");
    // SAFETY: the symbol is the first byte of a constant C string.
    let version = unsafe { CStr::from_ptr(&raw const flint_version) };
    format!("{} with `fft_small`", version.to_string_lossy())
}

#[inline(never)]
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    // SAFETY: `new_product` checks the order of the lengths, and both calls write their sum.
    unsafe {
        new_product(a, b, |out| {
            if a.len() == b.len() {
                flint_mpn_mul_n(out, a.as_ptr(), b.as_ptr(), a.len() as _);
            } else {
                flint_mpn_mul(out, a.as_ptr(), a.len() as _, b.as_ptr(), b.len() as _);
            }
        })
    }
}

#[inline(never)]
pub fn square(a: &[u64]) -> Vec<u64> {
    // SAFETY: `new_product` checks that `a` is not empty, and the call writes twice its length.
    unsafe { new_product(a, a, |out| _ = flint_mpn_sqr(out, a.as_ptr(), a.len() as _)) }
}
