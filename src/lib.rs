//! Exact products of polynomials and big integers, by the number-theoretic transform.
//!
//! ```
//! use exact_ntt::{convolve, convolve_mod};
//!
//! // (x² + 3x + 1)(2x² − x + 3), lowest coefficient first.
//! let product: Vec<i64> = convolve(&[1, 3, 1], &[3, -1, 2])?;
//! assert_eq!(product, [3, 8, 2, 5, 2]);
//! assert_eq!(convolve_mod(&[1, 2, 3], &[4, 5], 7_u32)?, [4, 6, 1, 1]);
//! # Ok::<(), exact_ntt::Error>(())
//! ```
//!
//! | To work with | Use |
//! | --- | --- |
//! | Lists of coefficients | [`convolve()`], [`convolve_mod`], [`convolve_wrapping`], [`convolve_nd`] |
//! | num-bigint's integers | The module `drop_in` for one changed import, or `big` for functions on them |
//! | Integers as slices of `u64` | [`limbs`] |
//! | Polynomials, power series and recurrences | [`Poly`], [`Zp`], [`nth_term`], [`find_recurrence`] |
//! | The same modulo any number that is chosen at run time | [`PolyRing`] |
//! | Many transforms of one length modulo one prime | [`Plan`], [`PointValues`] |
//! | Transforms over any field | [`fft`], [`ifft`], [`Field`] |
//!
//! Coefficients and limbs are lowest first. What can be handed invalid data returns an [`Error`]
//! that names the cause. Only `/` and `%` by zero panic, and the types of `drop_in` where num-bigint's
//! do. Running out of memory aborts the process, as in `Vec`, and a size past `isize::MAX` bytes
//! panics. Nothing runs in constant time, so keep secrets away from it.
//!
//! The CPU's vector unit is detected at run time: see [`backend`]. Between calls, a thread keeps at
//! most 32 MiB of scratch space, and the tables of its last eight moduli, at most 0.7 MiB each.
//! The process keeps at most 5 MiB of tables for the built-in primes, and about 0.3 MiB for each base in
//! which it prints. Decimal numbers of up to 36 million limbs take three bases.
//!
//! # Features
//!
//! | Feature | Brings |
//! | --- | --- |
//! | `num-bigint` (default) | `drop_in`; and `big`, [`convolve()`] and [`Poly`] for num-bigint 0.5 |
//! | `num-bigint-04` | The last three for num-bigint 0.4, alone or beside 0.5 |
//! | `num-complex-04` | [`Field`] for num-complex 0.4's `Complex<f32>` and `Complex<f64>` |
//! | `rand-010` | Uniform sampling of [`Zp`] with rand 0.10 |
//! | `serde` | The types of `drop_in` in serde, in num-bigint's format |
//! | `parallel` | Long calls share their work on the caller's rayon pool, with identical results. They are safe under a lock. A forked child, or a process that cannot start threads, works on one |
//! | `cli` | The `ntt` program |
#![deny(unsafe_code)]
#![cfg_attr(
    not(any(feature = "num-bigint", feature = "num-bigint-04")),
    allow(dead_code, reason = "some of the core serves only `big`")
)]
#![cfg_attr(
    not(any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )),
    allow(unused, reason = "without a vector instruction set, most lanes are never built")
)]

mod error;
mod field;
#[allow(unsafe_code)]
mod runtime;

#[allow(unsafe_code)]
mod isa;
mod lanes;

mod recipe;
mod transform;

mod crt;

pub mod limbs;

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub mod big;
#[cfg(feature = "num-bigint")]
pub mod drop_in;

mod convolve;
mod poly;

pub use convolve::{Integer, convolve, convolve_mod, convolve_nd, convolve_wrapping};
pub use error::{Error, Result};
pub use field::{Field, Word, Zp};
pub use isa::{Backend, backend};
pub use poly::{Coefficient, Poly, PolyRing, Residue};
pub use poly::{consecutive_terms, find_recurrence, nth_term, shift_samples};
pub use transform::{Plan, PointValues, fft, ifft};

/// Runs the code in the manual as tests.
#[cfg(all(doctest, feature = "num-bigint"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/num-bigint.md")]
    struct NumBigint;
    #[doc = include_str!("../docs/polynomials.md")]
    struct Polynomials;
}
