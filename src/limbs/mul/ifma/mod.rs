//! Products of short numbers by schoolbook with IFMA: to digits, down the columns, and back.

mod carries;
mod product;
mod square;
#[cfg(test)]
mod tests;

use super::chunking::Method;
use super::columns::MOST_DIGITS;
use super::pieces;
use crate::isa::Backend;
use crate::isa::avx512::Avx512;
use crate::isa::ifma_digits::{GROUP_LIMBS, Writer, overwrite, written};
use crate::recipe::tuning::UNCLEARED_LIMBS;

/// Repeats `body` with a constant for each value below `end`. The compiler unrolls only short
/// loops, and a sum stays in a register only where its index is known. A condition in a `const`
/// block drops code before it reaches the optimiser, which saves a seventh of the build.
macro_rules! unrolled {
    ($index:ident in ..$end:expr => $body:expr) => {
        unrolled!($index in 0 1 2 3 4 5 6 7, $end => $body)
    };
    ($index:ident in $($value:literal)*, $end:expr => $body:expr) => {$({
        const $index: usize = $value;
        if const { $index < $end } { $body }
    })*};
}
use unrolled;

/// out = long · short, where `out` has exactly the limbs of both. The back end is AVX-512.
#[inline(never)]
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    let isa = Avx512::chosen().expect("only AVX-512 has IFMA");
    pieces::mul(
        out,
        long,
        short,
        #[inline(always)]
        |out, long, short| overwrite(out, |out| write(isa, out, long, short)),
    );
}

/// The low half of a · b, in half the time. All three slices have one length.
pub(super) fn write_low_half(isa: Avx512, out: &mut [u64], a: &[u64], b: &[u64]) {
    debug_assert!(a.len() == out.len() && b.len() == out.len() && digit_count(a) <= MOST_DIGITS);
    overwrite(out, |out| {
        if std::ptr::eq(a, b) {
            square::in_memory(isa, out, a);
        } else {
            product::in_memory(isa, out, a, b);
        }
    });
}

/// a · b, if both are so short that clearing a result or looking for zeros would not pay.
/// Squares start where products do.
#[inline(always)]
pub(super) fn short_product(a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if long.len() > UNCLEARED_LIMBS
        || Method::choose(long.len(), short.len(), Backend::Avx512) != Method::Columns
    {
        return None;
    }
    let isa = Avx512::chosen()?;
    Some(written(
        a.len() + b.len(),
        #[inline(always)]
        |out| write(isa, out, long, short),
    ))
}

#[inline(always)]
fn write(isa: Avx512, out: &mut Writer<'_>, long: &[u64], short: &[u64]) {
    debug_assert!(long.len() >= short.len() && digit_count(short) <= MOST_DIGITS);
    if std::ptr::eq(long, short) {
        square::write(isa, out, long);
    } else {
        product::write(isa, out, long, short);
    }
}

#[inline(always)]
fn digit_count(limbs: &[u64]) -> usize {
    (16 * limbs.len()).div_ceil(GROUP_LIMBS)
}

/// How many vectors of 8 digits hold them.
#[inline(always)]
fn vector_count(limbs: &[u64]) -> usize {
    (2 * limbs.len()).div_ceil(GROUP_LIMBS)
}
