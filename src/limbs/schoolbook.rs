//! Products of short numbers by schoolbook in lanes: to digits, down the columns, and back.

use super::carry::add_assign;
use super::columns::{self, MOST_DIGITS, Padded};
use super::digits::Carries;
use super::register_square;
use crate::simd::memory::{Scratch, with_scratch};
use crate::simd::{Isa, Kernel, dispatch};
use bytemuck::cast_slice_mut;

/// A long factor is taken in pieces of this many limbs, which keep the work in the level 1 cache.
const PIECE: usize = 650;

/// out = long · short, where `out` has exactly the limbs of both. Only for vector back ends.
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    if long.len() <= PIECE {
        return dispatch(Job { out, long, short });
    }
    let mut overlap = Scratch::new(short.len());
    overlap.fill(0);
    for (start, piece) in (0..).step_by(PIECE).zip(long.chunks(PIECE)) {
        let out = &mut out[start..][..piece.len() + short.len()];
        dispatch(Job { out, long: piece, short });
        add_assign(out, &overlap);
        overlap.copy_from_slice(&out[piece.len()..]);
    }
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
        if I::WIDTH == 1 {
            return super::karatsuba::mul(out, long, short);
        }
        let digit_count = |limbs: &[u64]| (64 * limbs.len()).div_ceil(I::DIGIT_BITS as usize);
        let (long_len, short_len) = (digit_count(long), digit_count(short));
        debug_assert!(short_len <= MOST_DIGITS);
        if I::WIDTH == 8 && std::ptr::eq(long, short) {
            match long_len.div_ceil(I::WIDTH) {
                ..=2 => return square_in_registers::<I, 2>(isa, out, long),
                3 => return square_in_registers::<I, 3>(isa, out, long),
                4 => return square_in_registers::<I, 4>(isa, out, long),
                5 => return square_in_registers::<I, 5>(isa, out, long),
                6 => return square_in_registers::<I, 6>(isa, out, long),
                7 => return square_in_registers::<I, 7>(isa, out, long),
                8 => return square_in_registers::<I, 8>(isa, out, long),
                9 => return square_in_registers::<I, 9>(isa, out, long),
                10 => return square_in_registers::<I, 10>(isa, out, long),
                _ => {}
            }
        }
        let (long_room, short_room) = (Padded::room::<I>(long_len), Padded::room::<I>(short_len));
        let vectors = digit_count(out).div_ceil(2 * I::WIDTH) * 2;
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
                        let limbs = cast_slice_mut(factors);
                        isa.pack(digits, I::DIGIT_BITS, limbs);
                        out.copy_from_slice(&limbs[..out.len()]);
                    },
                );
            },
        );
    }
}

/// For a number whose digits fit `V` vectors.
fn square_in_registers<I: Isa, const V: usize>(isa: I, out: &mut [u64], limbs: &[u64]) {
    isa.enter(
        #[inline(always)]
        move || {
            let mut x = [isa.splat(0); register_square::MOST_VECTORS];
            write_digits(isa, limbs, &mut x[..V.next_multiple_of(2)]);
            let sums =
                register_square::columns::<I, V>(isa, x.first_chunk().expect("V is in range"));
            let mut digits = [[isa.splat(0); 2]; V];
            resolve(
                isa,
                digits.as_flattened_mut(),
                #[inline(always)]
                |first| sums[first / (2 * I::WIDTH)],
            );
            // Limbs take less room than digits, and the difference is what packing needs to spare.
            let mut room = [[isa.splat(0); 2]; register_square::MOST_VECTORS];
            let limbs = cast_slice_mut(&mut room[..(V + 1).min(register_square::MOST_VECTORS)]);
            isa.pack(digits.as_flattened(), I::DIGIT_BITS, limbs);
            out.copy_from_slice(&limbs[..out.len()]);
        },
    );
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
