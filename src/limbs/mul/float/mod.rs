//! Short products on AVX2 and NEON: limbs to digits, to column sums, and back with one pass of carries.

mod bands;
pub(super) mod digits;
pub(super) mod karatsuba;

use super::carries::Carries;
use super::karatsuba::spare_len;
use super::pieces::{self, PIECE};
use crate::isa::{FloatIsa, with_float_isa};
use crate::recipe::Operands;
use crate::runtime::memory::with_scratch;
use bands::{write_product, write_square};
use digits::{DIGIT_BITS, Run, to_digits, to_last_digits, to_limbs};
use karatsuba::shortest_split;

/// out = long · short, where `out` has exactly the limbs of both. `short` is at most a [`PIECE`].
#[inline(never)]
pub(super) fn mul(out: &mut [u64], factors: Operands<&[u64]>) {
    debug_assert!(factors.short.len() <= PIECE);
    pieces::mul(
        out,
        factors,
        #[inline(always)]
        |out, factors| with_float_isa!(|isa| mul_piece(isa, out, factors)),
    );
}

#[inline(always)]
fn mul_piece<I: FloatIsa>(isa: I, out: &mut [u64], factors: Operands<&[u64]>) {
    let (long_len, short_len) = (vectors(factors.long), vectors(factors.short));
    let splits = short_len >= shortest_split(factors.is_square);
    let len = long_len + short_len;
    with_scratch::<I::Reg>(
        2 * len + if splits { spare_len(long_len, short_len) } else { 1 },
        #[inline(always)]
        move |scratch| {
            let (sums, spare) = scratch.split_at_mut(len);
            if splits {
                by_halves(isa, sums, factors, spare);
            } else {
                in_bands(isa, sums, factors, spare);
            }
            isa.enter(
                #[inline(always)]
                move || write_limbs(isa, sums, out),
            );
        },
    );
}

/// `spare` has one vector more than `sums`.
#[inline(always)]
fn in_bands<I: FloatIsa>(
    isa: I,
    sums: &mut [I::Reg],
    Operands { long, short, is_square }: Operands<&[u64]>,
    spare: &mut [I::Reg],
) {
    let len = vectors(long);
    // Each missing limb leaves a whole digit unused.
    let unused = 3 * len - long.len();
    if is_square {
        isa.enter(
            #[inline(always)]
            move || {
                let x = write_digits(isa, long, &mut spare[..len]);
                write_square(isa, Run::empty(isa, false), sums, x, unused);
            },
        );
    } else {
        isa.enter(
            #[inline(always)]
            move || {
                let (x, y) = spare[..sums.len() + 1].split_at_mut(len + 1);
                x[0] = isa.splat(0);
                write_digits(isa, long, &mut x[1..]);
                let y = write_digits(isa, short, y);
                write_product::<I, true>(isa, Run::empty(isa, false), sums, x, unused, y);
            },
        );
    }
}

/// `spare` has as many vectors as `sums`, and then the [`spare_len`] of Karatsuba.
#[inline(never)]
fn by_halves<I: FloatIsa>(
    isa: I,
    sums: &mut [I::Reg],
    Operands { long, short, is_square }: Operands<&[u64]>,
    spare: &mut [I::Reg],
) {
    isa.enter(
        #[inline(always)]
        move || {
            let (digits, spare) = spare.split_at_mut(sums.len());
            let (x, y) = digits.split_at_mut(vectors(long));
            let x = write_digits(isa, long, x);
            let y = if is_square { x } else { write_digits(isa, short, y) };
            karatsuba::mul(isa, sums, Operands { long: x, short: y, is_square }, spare);
        },
    );
}

#[inline(always)]
#[allow(clippy::manual_div_ceil)]
fn vectors(limbs: &[u64]) -> usize {
    // A slice is too short to overflow, and `div_ceil` takes twice the instructions.
    (limbs.len() + 2) / 3
}

#[inline(always)]
fn write_digits<'a, I: FloatIsa>(isa: I, limbs: &[u64], digits: &'a mut [I::Reg]) -> &'a [I::Reg] {
    let (triples, rest) = limbs.as_chunks::<3>();
    for (digits, triple) in digits.iter_mut().zip(triples) {
        *digits = to_digits(isa, triple);
    }
    if let Some(&first) = rest.first() {
        digits[triples.len()] = to_last_digits(isa, first, rest.get(1).copied().unwrap_or(0));
    }
    digits
}

#[inline(always)]
fn write_limbs<I: FloatIsa>(isa: I, sums: &[I::Reg], out: &mut [u64]) {
    let mut carries = Carries::new(isa, DIGIT_BITS);
    let (triples, rest) = out.as_chunks_mut::<3>();
    for (triple, &sum) in triples.iter_mut().zip(sums) {
        to_limbs(isa, carries.resolve(sum), triple);
    }
    if let Some((first, rest)) = rest.split_first_mut() {
        let mut triple = [0; 3];
        to_limbs(isa, carries.resolve(sums[triples.len()]), &mut triple);
        *first = triple[0];
        if let Some(second) = rest.first_mut() {
            *second = triple[1];
        }
    }
}
