//! Products of short numbers by schoolbook with IFMA: to digits, down the columns, and back.

mod carries;
mod product;
mod square;
#[cfg(test)]
mod tests;

use super::columns::MOST_DIGITS;
use super::pieces;
use crate::isa::avx512::Avx512;
use crate::isa::ifma_digits::{GROUP_LIMBS, Writer};
use crate::recipe::Operands;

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
pub(super) fn mul(out: &mut [u64], factors: Operands<&[u64]>) {
    debug_assert!(digit_count(factors.short) <= MOST_DIGITS);
    let isa = Avx512::chosen().expect("only AVX-512 has IFMA");
    pieces::mul(
        out,
        factors,
        #[inline(always)]
        |out, Operands { long, short, is_square }| {
            let out = &mut Writer::new(out);
            if is_square {
                square::write(isa, out, long)
            } else {
                product::write(isa, out, long, short)
            }
        },
    );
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
