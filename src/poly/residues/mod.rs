//! Each algorithm on polynomials modulo m, written once over a [`Ring`] that is passed as a value.

mod blocks;
mod calculus;
mod composition;
mod division;
mod exponential;
mod gcd;
mod half_gcd;
mod points;
mod power;
mod products;
mod progressions;
mod recurrence;
mod roots;
mod square_root;

use super::ring::Ring;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
use super::ring::wide::WideRing;
use super::ring::words::WordRing;
use crate::Result;
use std::ops::Range;

/// A ring, with the algorithms as methods that are not generic. So they are compiled in this
/// crate, and a user's crate holds only the conversions.
#[derive(Clone, Copy)]
pub(super) struct Compiled<R>(pub R);

/// Makes each listed function a method of each ring. `E` stands for its element.
macro_rules! compile {
    ($($signatures:tt)*) => {
        compile_for!(WordRing<u32>, WordRing<u32>; $($signatures)*);
        compile_for!(WordRing<u64>, WordRing<u64>; $($signatures)*);
        #[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
        compile_for!(&WideRing, &'static WideRing; $($signatures)*);
    };
}

macro_rules! compile_for {
    (
        $ring:ty, $named:ty;
        $($module:ident::$name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*
    ) => {
        const _: () = {
            type E = <$named as Ring>::Element;
            type Buffer = <$named as Ring>::Buffer;
            impl Compiled<$ring> {
                $(#[inline(never)]
                pub fn $name(self, $($argument: $type),*) -> $result {
                    $module::$name(self.0, $($argument),*)
                })*
            }
        };
    };
}

compile! {
    products::add(a: &[E], b: &[E]) -> Vec<E>;
    products::sub(a: &[E], b: &[E]) -> Vec<E>;
    products::mul_scalar(a: &[E], c: &E) -> Buffer;
    products::mul_range(a: &[E], b: &[E], range: Range<usize>) -> Buffer;
    products::mul_cyclic(a: &[E], b: &[E], n: usize) -> Result<Vec<E>>;
    products::mul_negacyclic(a: &[E], b: &[E], n: usize) -> Result<Vec<E>>;
    products::product(factors: &[&[E]]) -> Vec<E>;
    division::div_rem(a: &[E], b: &[E]) -> Result<[Buffer; 2]>;
    division::inv_series(f: &[E], n: usize) -> Result<Buffer>;
    exponential::log_series(f: &[E], n: usize) -> Result<Buffer>;
    exponential::exp_series(f: &[E], n: usize) -> Result<Buffer>;
    square_root::sqrt_series(f: &[E], n: usize) -> Result<Vec<E>>;
    power::pow_series(f: &[E], k: u64, n: usize) -> Result<Vec<E>>;
    power::modpow(f: &[E], k: &[u64], m: &[E]) -> Result<Vec<E>>;
    composition::compose_series(f: &[E], g: &[E], n: usize) -> Result<Buffer>;
    composition::revert_series(f: &[E], n: usize) -> Result<Vec<E>>;
    calculus::derivative(f: &[E]) -> Vec<E>;
    calculus::integral(f: &[E]) -> Result<Buffer>;
    calculus::taylor_shift(f: &[E], c: &E) -> Vec<E>;
    points::evaluate_many(f: &[E], xs: &[E]) -> Vec<E>;
    points::interpolate(xs: &[E], ys: &[E]) -> Result<Vec<E>>;
    progressions::evaluate_geometric(f: &[E], a: &E, r: &E, count: usize) -> Vec<E>;
    progressions::interpolate_geometric(a: &E, r: &E, ys: &[E]) -> Result<Vec<E>>;
    progressions::shift_samples(samples: &[E], start: &E, count: usize) -> Result<Vec<E>>;
    gcd::gcd(a: &[E], b: &[E]) -> Result<Vec<E>>;
    gcd::extended_gcd(a: &[E], b: &[E]) -> Result<[Vec<E>; 3]>;
    gcd::modinv(f: &[E], m: &[E]) -> Result<Vec<E>>;
    roots::roots(f: &[E]) -> Result<Vec<E>>;
    recurrence::nth_term(initial: &[E], rule: &[E], k: u64) -> Result<E>;
    recurrence::consecutive_terms(initial: &[E], rule: &[E], k: u64, count: usize) -> Result<Vec<E>>;
    recurrence::find_recurrence(terms: &[E]) -> Result<Vec<E>>;
}
