//! Squares, in half the products.
//!
//! Column 2m sums x[m − e] · x[m + e], and column 2m + 1 sums x[m − e] · x[m + 1 + e]. With a lane
//! for each m, both factors are windows of x, and no lane passes the diagonal.

use super::carries::Carries;
use super::{digit_count, unrolled, vector_count};
use crate::isa::avx512::{Avx512, Reg};
use crate::isa::ifma_digits::Writer;
use crate::isa::{Registers, SplitProducts};
use crate::limbs::mul::columns;
use crate::runtime::memory::with_scratch;

/// The most vectors of digits for which the sums and most windows stay in registers.
const MOST_VECTORS: usize = 8;

/// For the even and for the odd columns of a vector: the low and high halves of unlike digits' products.
type Sums = [[Reg; 2]; 2];

#[inline(always)]
pub(super) fn write(isa: Avx512, out: &mut Writer<'_>, x: &[u64]) {
    unrolled!(LAST in ..MOST_VECTORS => if vector_count(x) == LAST + 1 {
        return in_registers::<{ LAST + 1 }>(isa, out, x);
    });
    in_memory(isa, out, x);
}

/// Takes the upper windows in order, so that it can stop at the last digit.
#[inline(always)]
fn in_registers<const V: usize>(isa: Avx512, out: &mut Writer<'_>, limbs: &[u64]) {
    isa.enter(
        #[inline(always)]
        move || {
            assert!(limbs.len() > 13 * (V - 1) / 2 && limbs.len() <= 13 * V / 2);
            assert!(out.remaining() == 2 * limbs.len());
            let (zero, len) = (isa.splat(0), digit_count(limbs));
            // Digit i is in lane i + 8.
            let mut x = [zero; MOST_VECTORS + 3];
            unrolled!(K in ..V => x[K + 1] = isa.digits(limbs, K));
            let (mut sums, mut carries) = ([[[zero; 2]; 2]; 8], Carries::new(isa));
            unrolled!(VECTOR in ..V => {
                'windows: {
                    unrolled!(LANE in ..8 => {
                        if VECTOR + 1 == V && 8 * VECTOR + LANE + 1 > len {
                            break 'windows;
                        }
                        add_window::<V, VECTOR, LANE>(isa, &mut sums, &x);
                    });
                }
                unrolled!(K in ..V => if const { VECTOR == last_vector(K, V) } {
                    finish(isa, &mut carries, out, sums[K], x[K + 1]);
                });
            });
        },
    );
}

/// Adds the products of the window from `LANE` of `VECTOR` and all lower windows that it meets.
/// Unoptimised code never reuses a stack slot, so there each window keeps a frame of its own.
#[cfg_attr(not(debug_assertions), inline(always))]
fn add_window<const V: usize, const VECTOR: usize, const LANE: usize>(
    isa: Avx512,
    sums: &mut [Sums; 8],
    x: &[Reg; MOST_VECTORS + 3],
) {
    let upper = isa.words_from(x, 8 * (VECTOR + 1) + LANE);
    unrolled!(K in ..V => {
        unrolled!(PARITY in 0 1, 2 => if const { partner(VECTOR, LANE, K, PARITY) > 0 } {
            let lower = isa.words_from(x, const { partner(VECTOR, LANE, K, PARITY) });
            sums[K][PARITY] = isa.split_product(sums[K][PARITY], lower, upper, 52);
        });
    });
}

/// The last of so many `vectors` whose windows meet the columns of `sums[k]`.
const fn last_vector(k: usize, vectors: usize) -> usize {
    if 2 * k + 1 < vectors { 2 * k + 1 } else { vectors - 1 }
}

/// Where the lower window starts that meets an upper one in `sums[k][parity]`, or 0 if none does.
const fn partner(vector: usize, lane: usize, k: usize, parity: usize) -> usize {
    let upper = 8 * (vector + 1) + lane;
    let lower = (16 * (k + 1) + parity).saturating_sub(upper);
    if lower < upper { lower } else { 0 }
}

/// Stores every window in a cache line of its own. A load across two lines would cost as much as
/// the products that it feeds.
#[inline(never)]
fn in_memory(isa: Avx512, out: &mut Writer<'_>, limbs: &[u64]) {
    let (len, vectors) = (digit_count(limbs), vector_count(limbs));
    with_scratch::<Reg>(
        8 * (vectors + 1) + 2,
        #[inline(always)]
        move |windows| {
            isa.enter(
                #[inline(always)]
                move || {
                    // Window i starts at digit i − 8.
                    let (zero, (groups, rest)) = (isa.splat(0), windows.as_chunks_mut::<8>());
                    let mut pair = [zero; 2];
                    for (vector, group) in groups.iter_mut().enumerate() {
                        let next = if vector < vectors { isa.digits(limbs, vector) } else { zero };
                        pair = [pair[1], next];
                        unrolled!(LANE in ..8 => group[LANE] = isa.words_from(&pair, LANE));
                    }
                    rest[..2].fill(zero);
                    let (mut carries, mut first) = (Carries::new(isa), 0);
                    while out.remaining() > 0 {
                        let steps = (first + 7).min(len - 1 - first);
                        let sums = sums_around(isa, windows, first + 8, steps.div_ceil(2));
                        finish(isa, &mut carries, out, sums, windows[first + 8]);
                        first += 8;
                    }
                },
            );
        },
    );
}

/// Goes outwards from the `middle` window. Two steps at a time keep eight sums in flight.
#[inline(always)]
fn sums_around(isa: Avx512, windows: &[Reg], middle: usize, pairs: usize) -> Sums {
    let below = windows[middle - 2 * pairs..middle].as_chunks::<2>().0;
    let above = windows[middle + 2..][..2 * pairs].as_chunks::<2>().0;
    let (zeros, mut upper) = ([isa.splat(0); 2], windows[middle + 1]);
    let mut near = [zeros, isa.split_product(zeros, windows[middle], upper, 52)];
    let mut far = [zeros; 2];
    for (&[farther, lower], &[next, last]) in below.iter().rev().zip(above) {
        near[0] = isa.split_product(near[0], lower, upper, 52);
        near[1] = isa.split_product(near[1], lower, next, 52);
        far[0] = isa.split_product(far[0], farther, next, 52);
        far[1] = isa.split_product(far[1], farther, last, 52);
        upper = last;
    }
    [columns::add(isa, near[0], far[0]), columns::add(isa, near[1], far[1])]
}

/// Doubles the sums, and adds the squares of the `digits` whose columns they are.
#[cfg_attr(not(debug_assertions), inline(always))]
fn finish(isa: Avx512, carries: &mut Carries, out: &mut Writer<'_>, sums: Sums, digits: Reg) {
    let [[even_low, even_high], [odd_low, odd_high]] = sums;
    let (even, odd) = (carries.join(even_low, odd_high), isa.add(odd_low, even_high));
    let doubled = [isa.add(even, even), isa.add(odd, odd)];
    carries.write(out, isa.split_product(doubled, digits, digits, 52));
}
