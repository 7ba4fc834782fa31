//! Products of two different numbers.

use super::carries::Carries;
use super::{digit_count, unrolled, vector_count};
use crate::isa::avx512::{Avx512, Reg};
use crate::isa::ifma_digits::Writer;
use crate::isa::{Registers, SplitProducts};
use crate::limbs::mul::columns::{self, Padded};
use crate::runtime::memory::with_scratch;
use bytemuck::cast_slice;

/// The most vectors of digits for which enough of the sums stay in 32 registers.
const MOST_VECTORS: usize = 8;

#[inline(always)]
pub(super) fn write(isa: Avx512, out: &mut Writer<'_>, long: &[u64], short: &[u64]) {
    unrolled!(LAST in ..MOST_VECTORS => if vector_count(long) == LAST + 1 {
        return in_registers::<{ LAST + 1 }>(isa, out, long, short);
    });
    in_memory(isa, out, long, short);
}

/// Adds a row for each digit of `short`. Rows of one lane go together, as they share their windows.
#[inline(always)]
fn in_registers<const V: usize>(isa: Avx512, out: &mut Writer<'_>, long: &[u64], short: &[u64]) {
    isa.enter(
        #[inline(always)]
        move || {
            assert!(long.len() > 13 * (V - 1) / 2 && long.len() <= 13 * V / 2);
            let (zero, long_len, short_len) = (isa.splat(0), digit_count(long), digit_count(short));
            let (mut windows, mut y) = ([zero; MOST_VECTORS + 1], [zero; V]);
            for vector in 0..V {
                (y[vector], windows[vector]) =
                    (isa.digits(short, vector), isa.digits(long, vector));
            }
            // Hidden from the optimiser, which would otherwise trade cheap loads for shuffles.
            let y: &[u64] = cast_slice(std::hint::black_box::<&[_; V]>(&y));
            let mut sums = [[zero; 2]; 2 * MOST_VECTORS];
            for lane in 0..8 {
                unrolled!(ROW in ..V => if 8 * ROW + lane < short_len {
                    let digit = isa.splat(y[8 * ROW + lane]);
                    for vector in 0..V + 1 {
                        if vector < V || long_len + lane > 8 * V {
                            let sum = &mut sums[ROW + vector];
                            *sum = isa.split_product(*sum, windows[vector], digit, 52);
                        }
                    }
                });
                let mut before = zero;
                for window in &mut windows[..V + 1] {
                    (*window, before) = (isa.slide(before, *window), *window);
                }
            }
            let mut carries = Carries::new(isa);
            unrolled!(K in ..V => if out.remaining() > 0 {
                carries.write_halves(out, [sums[2 * K], sums[2 * K + 1]]);
            });
        },
    );
}

#[inline(never)]
fn in_memory(isa: Avx512, out: &mut Writer<'_>, long: &[u64], short: &[u64]) {
    let [long_vectors, short_vectors] =
        [long, short].map(|x| Padded::vectors::<Avx512>(digit_count(x)));
    with_scratch::<Reg>(
        long_vectors + short_vectors,
        #[inline(always)]
        move |scratch| {
            isa.enter(
                #[inline(always)]
                move || {
                    let (x, y) = scratch.split_at_mut(long_vectors);
                    let (x, y) = (padded(isa, long, x), padded(isa, short, y));
                    let (mut carries, mut first) = (Carries::new(isa), 0);
                    while out.remaining() > 0 {
                        carries.write_halves(out, columns::product(isa, x, y, first));
                        first += 16;
                    }
                },
            );
        },
    );
}

/// IFMA ignores the bits that are left above each digit.
#[inline(always)]
fn padded<'a>(isa: Avx512, limbs: &[u64], space: &'a mut [Reg]) -> Padded<'a> {
    Padded::new::<Avx512>(
        space,
        digit_count(limbs),
        #[inline(always)]
        |vectors| {
            for (vector, digits) in vectors.iter_mut().enumerate() {
                *digits = isa.digits(limbs, vector);
            }
        },
    )
}
