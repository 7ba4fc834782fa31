//! Products of short numbers by schoolbook in integer lanes: to digits, down the columns, and back.

use super::columns::{self, MOST_DIGITS, Padded};
use super::digits::Carries;
use super::pieces;
use super::registers::{self, Digits, MOST_VECTORS};
use crate::simd::memory::with_scratch;
use crate::simd::{Isa, Kernel, dispatch};
use bytemuck::cast_slice_mut;

/// out = long · short, where `out` has exactly the limbs of both. Chosen only on AVX-512.
#[inline(never)]
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    pieces::mul(
        out,
        long,
        short,
        #[inline(always)]
        |out, long, short| dispatch(Job { out, long, short }),
    );
}

struct Job<'a> {
    out: &'a mut [u64],
    long: &'a [u64],
    short: &'a [u64],
}

impl Kernel for Job<'_> {
    type Output = ();

    fn run<I: Isa>(self, isa: I) {
        let Self { out, long, short } = self;
        debug_assert!(long.len() >= short.len());
        if I::WIDTH == 1 {
            return super::bands::mul(out, long, short);
        }
        let (long_len, short_len) = (digit_count::<I>(long), digit_count::<I>(short));
        debug_assert!(short_len <= MOST_DIGITS);
        if I::WIDTH == 8 {
            macro_rules! in_registers {
                ($square:literal: $($vectors:literal)*) => {$(
                    if long_len <= $vectors * I::WIDTH {
                        return in_registers::<I, $vectors, $square>(isa, out, long, short);
                    }
                )*};
            }
            if std::ptr::eq(long, short) {
                in_registers!(true: 2 3 4 5 6 7 8 9 10);
            } else {
                in_registers!(false: 2 3 4 5 6 7 8);
            }
        }
        let (long_room, short_room) = (Padded::room::<I>(long_len), Padded::room::<I>(short_len));
        let vectors = digit_count::<I>(out).div_ceil(2 * I::WIDTH) * 2;
        with_scratch::<I::Reg>(
            long_room + short_room + vectors,
            #[inline(always)]
            move |scratch| {
                let (factors, digits) = scratch.split_at_mut(long_room + short_room);
                isa.enter(
                    #[inline(always)]
                    move || {
                        let (long_room, short_room) = factors.split_at_mut(long_room);
                        let x = to_digits(isa, long, long_len, long_room);
                        if std::ptr::eq(long, short) {
                            resolve(
                                isa,
                                digits,
                                #[inline(always)]
                                |first| columns::square(isa, x, first),
                            );
                        } else {
                            let y = to_digits(isa, short, short_len, short_room);
                            resolve(
                                isa,
                                digits,
                                #[inline(always)]
                                |first| columns::product(isa, x, y, first),
                            );
                        }
                        // The factors' digits are spent, and their padding is the room that packing needs.
                        isa.pack_exactly(digits, cast_slice_mut(factors), out);
                    },
                );
            },
        );
    }
}

#[inline(always)]
fn digit_count<I: Isa>(limbs: &[u64]) -> usize {
    (64 * limbs.len()).div_ceil(I::DIGIT_BITS as usize)
}

/// For numbers whose digits fit `V` vectors of 8 lanes, which pack without room. If `SQUARE` is
/// set, they are the same.
#[inline(always)]
fn in_registers<I: Isa, const V: usize, const SQUARE: bool>(
    isa: I,
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
) {
    isa.enter(
        #[inline(always)]
        move || {
            let x = Digits { vectors: &to_vectors(isa, long), len: digit_count::<I>(long) };
            let y = Digits {
                vectors: &if SQUARE { *x.vectors } else { to_vectors(isa, short) },
                len: digit_count::<I>(short),
            };
            let sums = registers::columns::<I, V, SQUARE>(isa, x, y);
            let mut digits = [[isa.splat(0); 2]; V];
            resolve(
                isa,
                digits.as_flattened_mut(),
                #[inline(always)]
                |first| sums[first / (2 * I::WIDTH)],
            );
            isa.pack_exactly(digits.as_flattened(), &mut [], out);
        },
    );
}

#[inline(always)]
fn to_vectors<I: Isa, const V: usize>(isa: I, limbs: &[u64]) -> [I::Reg; V] {
    debug_assert!(digit_count::<I>(limbs) <= V * I::WIDTH);
    let mut digits = [isa.splat(0); MOST_VECTORS];
    write_digits(isa, limbs, &mut digits[..V.next_multiple_of(2)]);
    *digits.first_chunk().expect("V is in range")
}

#[inline(always)]
fn to_digits<'a, I: Isa>(isa: I, limbs: &[u64], len: usize, room: &'a mut [I::Reg]) -> Padded<'a> {
    Padded::new::<I>(
        room,
        len,
        #[inline(always)]
        |digits| write_digits(isa, limbs, digits),
    )
}

/// Fills pairs of vectors. At the full `DIGIT_BITS`, multipliers and multiplicands have one form.
#[inline(always)]
fn write_digits<I: Isa>(isa: I, limbs: &[u64], digits: &mut [I::Reg]) {
    let (layout, mask) = (isa.layout(I::DIGIT_BITS), isa.splat((1 << I::DIGIT_BITS) - 1));
    for (index, pair) in digits.as_chunks_mut::<2>().0.iter_mut().enumerate() {
        let position = (2 * index * I::WIDTH) as u64 * u64::from(I::DIGIT_BITS);
        let [even, odd] = isa.fields(&layout, limbs, position);
        *pair = isa.interleave(
            isa.multiplicand(isa.and(even, mask)),
            isa.multiplicand(isa.and(odd, mask)),
        );
    }
}

#[inline(always)]
fn resolve<I: Isa>(isa: I, digits: &mut [I::Reg], columns: impl Fn(usize) -> [[I::Reg; 2]; 2]) {
    let (mut carries, mut previous) = (Carries::new(isa, I::DIGIT_BITS), isa.splat(0));
    for (index, pair) in digits.as_chunks_mut::<2>().0.iter_mut().enumerate() {
        for (digit, [low, high]) in pair.iter_mut().zip(columns(2 * I::WIDTH * index)) {
            *digit = carries.resolve(isa.add(low, isa.slide(previous, high)));
            previous = high;
        }
    }
}
